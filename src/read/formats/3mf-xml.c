#include "read/formats/3mf-xml.h"

enum { MAX_BINDINGS = 256 };

typedef struct {
    char *prefix, *space;
    unsigned depth;
} Binding;

struct Burin3mfXml {
    BurinReader *reader;
    const char *part;
    const Burin3mfHandler *handler;
    void *context;
    GMarkupParseContext *markup;
    bool has_begun;
    unsigned depth, skipped_depth; /* the second is 0 while nothing is being skipped */
    BURIN_ARRAY(Binding) bindings;
};

const char *burin_3mf_attribute(const Burin3mfElement *element, const char *name)
{
    for (size_t i = 0; element->attributes[i]; i++) {
        if (g_str_equal(element->attributes[i], name))
            return element->values[i];
    }
    return NULL;
}

const char *burin_3mf_namespace(const Burin3mfElement *element, const char *prefix, size_t length)
{
    for (size_t i = element->xml->bindings.n; i-- > 0;) {
        const Binding *binding = &element->xml->bindings.items[i];
        if (strncmp(binding->prefix, prefix, length) == 0 && !binding->prefix[length])
            return binding->space;
    }
    return "";
}

static void unbind_below(Burin3mfXml *xml, unsigned depth)
{
    for (; xml->bindings.n > 0 && burin_array_last(&xml->bindings)->depth > depth;
         xml->bindings.n--) {
        g_free(burin_array_last(&xml->bindings)->prefix);
        g_free(burin_array_last(&xml->bindings)->space);
    }
}

static void start_element(GMarkupParseContext *markup, const char *name, const char **attributes,
                          const char **values, void *data, GError **error)
{
    Burin3mfXml *xml = data;
    if (++xml->depth > BURIN_MAX_NESTING) {
        burin_error_set(error, BURIN_ERROR_CONTENT, _("nested too deeply: the limit is %d levels"),
                        BURIN_MAX_NESTING);
        return;
    }
    if (xml->skipped_depth > 0)
        return;
    for (size_t i = 0; attributes[i] && xml->bindings.n < MAX_BINDINGS; i++) {
        if (!g_str_has_prefix(attributes[i], "xmlns"))
            continue;
        const char *rest = attributes[i] + strlen("xmlns");
        burin_array_push(&xml->bindings, (Binding){g_strdup(rest + (*rest == ':')),
                                                   g_strdup(values[i]), xml->depth});
    }
    const char *colon = strchr(name, ':');
    Burin3mfElement element = {colon ? colon + 1 : name, NULL, attributes, values, xml};
    element.space = burin_3mf_namespace(&element, name, colon ? (size_t)(colon - name) : 0);
    if (!xml->handler->start(xml->context, &element, error))
        xml->skipped_depth = xml->depth;
}

static void end_element(GMarkupParseContext *markup, const char *name, void *data, GError **error)
{
    Burin3mfXml *xml = data;
    if (xml->depth-- == xml->skipped_depth)
        xml->skipped_depth = 0;
    unbind_below(xml, xml->depth);
}

static void take_text(GMarkupParseContext *markup, const char *text, size_t length, void *data,
                      GError **error)
{
    const Burin3mfXml *xml = data;
    if (xml->handler->text && xml->skipped_depth == 0)
        xml->handler->text(xml->context, (BurinSpan){text, length});
}

static bool fail_in_part(Burin3mfXml *xml, const GError *error)
{
    int line;
    g_markup_parse_context_get_position(xml->markup, &line, NULL);
    g_autofree char *text = g_strdup_printf("%s:%d: %s", xml->part, line, error->message);
    g_autofree char *shown = burin_span_to_name((BurinSpan){text, strlen(text)});
    return burin_reader_fail(xml->reader, BURIN_WHOLE_FILE, "%s", shown);
}

static bool parse_piece(void *context, BurinSpan piece)
{
    Burin3mfXml *xml = context;
    bool has_mark =
        !xml->has_begun && piece.length >= 3 && memcmp(piece.text, "\xef\xbb\xbf", 3) == 0;
    size_t skipped = has_mark ? 3 : 0;
    xml->has_begun = true;
    g_autoptr(GError) error = NULL;
    return g_markup_parse_context_parse(xml->markup, piece.text + skipped,
                                        (gssize)(piece.length - skipped), &error) ||
           fail_in_part(xml, error);
}

bool burin_3mf_read_xml(BurinReader *reader, BurinZip *zip, const char *part,
                        const Burin3mfHandler *handler, void *context)
{
    static const GMarkupParser CALLBACKS = {start_element, end_element, take_text};
    Burin3mfXml xml = {reader, part, handler, context};
    g_autoptr(GMarkupParseContext) markup = xml.markup =
        g_markup_parse_context_new(&CALLBACKS, 0, &xml, NULL);
    g_autoptr(GError) error = NULL;
    bool done = burin_zip_read(zip, part, parse_piece, &xml) &&
                (g_markup_parse_context_end_parse(markup, &error) || fail_in_part(&xml, error));
    unbind_below(&xml, 0);
    burin_array_clear(&xml.bindings);
    return done;
}
