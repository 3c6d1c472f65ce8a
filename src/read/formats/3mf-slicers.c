/* The settings that slicers save beside a 3MF model. PrusaSlicer's volumes are ranges of an
 * object's triangles; the parts of Bambu Studio and OrcaSlicer are its components. */
#include "read/formats/3mf-model.h"
#include "read/formats/3mf-xml.h"

typedef struct {
    Burin3mfModel *model;
    Burin3mfResource *object; /* the one in hand, or NULL */
    size_t n_volumes;         /* of it, so far */
    /* The volume in hand. */
    Burin3mfUse *component;
    BurinRange triangles;
    const char *name, *omitted_as;
} Settings;

const char *burin_3mf_slicer_omission(const char *type)
{
    static const char *const NEGATIVE[] = {"NegativeVolume", "negative_part", NULL};
    static const char *const MODIFIERS[] = {"ParameterModifier", "modifier_part",
                                            "cura:cutting_mesh", "cura:infill_mesh", NULL};
    static const char *const SUPPORTS[] = {"SupportBlocker",
                                           "SupportEnforcer",
                                           "support_blocker",
                                           "support_enforcer",
                                           "cura:anti_overhang_mesh",
                                           "cura:support_mesh",
                                           NULL};
    if (g_strv_contains(NEGATIVE, type))
        return _("negative volumes, which Burin does not subtract");
    if (g_strv_contains(MODIFIERS, type))
        return _("a slicer's modifiers");
    return g_strv_contains(SUPPORTS, type) ? _("a slicer's support blockers and enforcers") : NULL;
}

static uint32_t get_index(const Burin3mfElement *element, const char *name)
{
    const char *text = burin_3mf_attribute(element, name);
    guint64 value;
    return text && g_ascii_string_to_unsigned(text, 10, 0, BURIN_NONE, &value, NULL)
               ? (uint32_t)value
               : BURIN_NONE;
}

static void end_volume(Settings *settings)
{
    Burin3mfModel *model = settings->model;
    if (settings->component) {
        settings->component->name = settings->name;
        settings->component->omitted_as = settings->omitted_as;
    } else if (settings->omitted_as && settings->triangles.n > 0) {
        Burin3mfTriangle *first = model->triangles.items + settings->triangles.first;
        for (size_t i = 0; i < settings->triangles.n && first[i].corners[0] != BURIN_NONE; i++)
            first[i].corners[0] = BURIN_NONE;
        burin_reader_omit(model->reader, settings->omitted_as, settings->name);
    }
    *settings = (Settings){model, settings->object, settings->n_volumes};
}

/* Parts may share a mesh, and so an id; they come in the order of the components. */
static Burin3mfUse *find_component(const Settings *settings, uint32_t id)
{
    BurinRange range = settings->object->components;
    for (size_t i = 0; i < MIN(range.n, BURIN_MAX_NESTING); i++) {
        Burin3mfUse *use =
            &settings->model->components.items[range.first + (settings->n_volumes + i) % range.n];
        if (use->id == id)
            return use;
    }
    return NULL;
}

static void start_volume(Settings *settings, const Burin3mfElement *element)
{
    BurinRange all = settings->object->triangles;
    uint32_t first = get_index(element, "firstid"), last = get_index(element, "lastid");
    const char *type = burin_3mf_attribute(element, "subtype");
    if (first <= last && last < all.n)
        settings->triangles = (BurinRange){all.first + first, last - first + 1};
    else
        settings->component = find_component(settings, get_index(element, "id"));
    settings->omitted_as = type ? burin_3mf_slicer_omission(type) : NULL;
    settings->n_volumes++;
}

static void read_setting(Settings *settings, const char *key, const char *value)
{
    if (g_str_equal(key, "name") && settings->n_volumes > 0)
        settings->name = g_string_chunk_insert_const(settings->model->strings, value);
    else if (g_str_equal(key, "name") && !settings->object->name)
        settings->object->name = g_string_chunk_insert_const(settings->model->strings, value);
    else if (g_str_equal(key, "volume_type") || g_str_equal(key, "part_type"))
        settings->omitted_as = burin_3mf_slicer_omission(value);
    else if (g_str_equal(key, "modifier") && g_str_equal(value, "1") && !settings->omitted_as)
        settings->omitted_as = burin_3mf_slicer_omission("ParameterModifier");
}

static bool start_element(void *context, const Burin3mfElement *element, GError **error)
{
    Settings *settings = context;
    Burin3mfModel *model = settings->model;
    const char *key = burin_3mf_attribute(element, "key"),
               *value = burin_3mf_attribute(element, "value");
    if (g_str_equal(element->name, "object")) {
        end_volume(settings);
        *settings =
            (Settings){model, burin_3mf_model_find(model, model->root, get_index(element, "id"))};
        return settings->object != NULL;
    }
    if (settings->object &&
        (g_str_equal(element->name, "volume") || g_str_equal(element->name, "part"))) {
        end_volume(settings);
        start_volume(settings, element);
        return true;
    }
    if (settings->object && key && value)
        read_setting(settings, key, value);
    return g_str_equal(element->name, "config");
}

bool burin_3mf_apply_slicer_settings(Burin3mfModel *model)
{
    static const char *const PARTS[] = {"/Metadata/Slic3r_PE_model.config",
                                        "/Metadata/model_settings.config"};
    static const Burin3mfHandler HANDLER = {start_element};
    BurinReader *reader = model->reader;
    for (size_t i = 0; i < G_N_ELEMENTS(PARTS); i++) {
        Settings settings = {model};
        g_autoptr(GError) cause = NULL;
        GError **error = reader->error;
        reader->error = &cause;
        if (burin_zip_has(model->zip, PARTS[i]) &&
            !burin_3mf_read_xml(reader, model->zip, PARTS[i], &HANDLER, &settings))
            burin_job_warn(reader->job, _("%s; the slicer's modifiers may be counted as material"),
                           cause->message);
        reader->error = error;
        end_volume(&settings);
    }
    return burin_reader_continue(reader);
}
