#include "read/formats/3mf-model.h"

#include "read/formats/3mf-xml.h"

static const char USUAL_ROOT[] = "/3D/3dmodel.model", RELATIONSHIPS[] = "/_rels/.rels";

typedef struct {
    Burin3mfModel *model;
    const char *part;
    const Burin3mfElement *element; /* the one in hand */
    const char *setting_omits;      /* what the resource is, if the setting in hand is true */
    Burin3mfResource *resource;     /* the last one to start */
    uint32_t group, default_property, texture_material;
} Parser;

/* A namespace that is not declared gets the benefit of the doubt. */
static bool is_read(const char *space)
{
    static const char *const READ[] = {"/3dmanufacturing/core/2015/", "/3dmanufacturing/material/",
                                       "/3dmanufacturing/production/2", "/3dmanufacturing/2013/01",
                                       "/package/2006/relationships"};
    for (size_t i = 0; i < G_N_ELEMENTS(READ); i++) {
        if (strstr(space, READ[i]))
            return true;
    }
    return !*space;
}

static const char *attribute(const Parser *parser, const char *name)
{
    return burin_3mf_attribute(parser->element, name);
}

static const char *kept_attribute(const Parser *parser, const char *name)
{
    const char *value = attribute(parser, name);
    return value ? g_string_chunk_insert_const(parser->model->strings, value) : NULL;
}

static bool get_numbers(const Parser *parser, const char *name, double *values, size_t count,
                        BurinPrecision *precision)
{
    const char *text = attribute(parser, name);
    if (!text)
        return false;
    BurinScanner scanner = burin_scanner(text, strlen(text), '\0');
    for (size_t i = 0; i < count; i++) {
        if (!burin_scan_coordinate(&scanner, &values[i]))
            return false;
    }
    if (precision)
        *precision = burin_precision_join(*precision, scanner.precision);
    return true;
}

static uint32_t get_index(const Parser *parser, const char *name, uint32_t otherwise)
{
    double value;
    return get_numbers(parser, name, &value, 1, NULL) && value >= 0 && value < BURIN_NONE
               ? (uint32_t)value
               : otherwise;
}

static char *key_of(const char *part, uint32_t id)
{
    return g_strdup_printf("%u %s", id, part + (*part == '/'));
}

Burin3mfResource *burin_3mf_model_find(const Burin3mfModel *model, const char *part, uint32_t id)
{
    g_autofree char *key = key_of(part, id);
    return g_hash_table_lookup(model->resources, key);
}

static bool start_relationship(Parser *parser)
{
    const char *type = attribute(parser, "Type"), *target = kept_attribute(parser, "Target");
    if (type && target && !parser->model->root && g_str_has_suffix(type, "/3dmodel"))
        parser->model->root = target;
    return true;
}

static bool start_model(Parser *parser)
{
    static const struct {
        const char *name;
        double mm;
    } UNITS[] = {{"micron", 0.001}, {"millimeter", 1}, {"centimeter", 10},
                 {"inch", 25.4},    {"foot", 304.8},   {"meter", 1000}};
    for (size_t i = 0; i < G_N_ELEMENTS(UNITS) && parser->part == parser->model->root; i++) {
        if (g_strcmp0(attribute(parser, "unit"), UNITS[i].name) == 0)
            parser->model->reader->builder.scene->unit_mm = UNITS[i].mm;
    }
    const char *prefix = attribute(parser, "requiredextensions");
    for (; prefix && *(prefix += strspn(prefix, " ")); prefix += strcspn(prefix, " ")) {
        const char *space = burin_3mf_namespace(parser->element, prefix, strcspn(prefix, " "));
        if (!is_read(space))
            burin_reader_omit(parser->model->reader, _("extensions that the file requires"), space);
    }
    return true;
}

/* Kinds of group that Burin does not know, such as composites, give none. */
static uint32_t find_property(Parser *parser, uint32_t group_id, uint32_t index)
{
    const Burin3mfResource *group =
        group_id == BURIN_NONE ? NULL : burin_3mf_model_find(parser->model, parser->part, group_id);
    return group && index < group->properties.n ? group->properties.first + index : 0;
}

static bool start_resource(Parser *parser)
{
    Burin3mfModel *model = parser->model;
    Burin3mfResource resource = {kept_attribute(parser, "name"),  {(uint32_t)model->vertices.n},
                                 {(uint32_t)model->triangles.n},  {(uint32_t)model->components.n},
                                 {(uint32_t)model->properties.n}, kept_attribute(parser, "path")};
    parser->group = get_index(parser, "pid", BURIN_NONE);
    parser->default_property = find_property(parser, parser->group, get_index(parser, "pindex", 0));
    parser->texture_material = 0;
    parser->resource = g_memdup2(&resource, sizeof resource);
    uint32_t id = get_index(parser, "id", BURIN_NONE);
    g_hash_table_insert(model->resources, key_of(parser->part, id), parser->resource);
    return id != BURIN_NONE;
}

/* Pictures are loaded after the part, since an archive reads one member at a time. */
static bool start_texture_group(Parser *parser)
{
    Burin3mfResource *texture =
        burin_3mf_model_find(parser->model, parser->part, get_index(parser, "texid", BURIN_NONE));
    uint32_t material = 0;
    if (texture && texture->picture)
        material = texture->material = burin_materials_find(
            &parser->model->materials, (BurinSpan){texture->picture, strlen(texture->picture)});
    bool done = start_resource(parser);
    parser->texture_material = material;
    return done;
}

static bool add_property(Parser *parser, Burin3mfProperty property)
{
    burin_array_push(&parser->model->properties, property);
    parser->resource->properties.n++;
    return true;
}

static bool get_colour(const Parser *parser, const char *name, BurinColour *colour)
{
    const char *text = attribute(parser, name);
    if (!text || !burin_colour_parse(text, colour))
        return false;
    *colour = burin_colour_with_opacity(*colour, (double)colour->alpha);
    return true;
}

static bool start_base(Parser *parser)
{
    BurinColour colour;
    bool has_colour = get_colour(parser, "displaycolor", &colour);
    return add_property(
        parser, (Burin3mfProperty){
                    has_colour ? burin_materials_of_colour(&parser->model->materials, colour) : 0});
}

static bool start_colour(Parser *parser)
{
    BurinColour colour;
    bool has_colour = get_colour(parser, "color", &colour);
    return add_property(parser,
                        (Burin3mfProperty){.colour = has_colour ? burin_colour_pack(colour) : 0});
}

static bool start_uv(Parser *parser)
{
    double u, v;
    return get_numbers(parser, "u", &u, 1, NULL) && get_numbers(parser, "v", &v, 1, NULL) &&
           add_property(parser,
                        (Burin3mfProperty){parser->texture_material, 0, true, burin_uv(u, v)});
}

static bool start_vertex(Parser *parser)
{
    BurinPrecision *precision = &parser->model->reader->builder.precision;
    BurinVec3 point;
    if (!get_numbers(parser, "x", &point.x, 1, precision) ||
        !get_numbers(parser, "y", &point.y, 1, precision))
        return false;
    /* The slice extension's vertices are flat. */
    if (!attribute(parser, "z"))
        return true;
    if (!get_numbers(parser, "z", &point.z, 1, precision))
        return false;
    burin_array_push(&parser->model->vertices, point);
    parser->resource->vertices.n++;
    return true;
}

static bool start_triangle(Parser *parser)
{
    static const char *const CORNERS[] = {"v1", "v2", "v3"}, *const PROPERTIES[] = {"p1", "p2",
                                                                                    "p3"};
    uint32_t group = get_index(parser, "pid", parser->group);
    uint32_t first = get_index(parser, "p1", BURIN_NONE);
    Burin3mfTriangle triangle;
    for (int k = 0; k < 3; k++) {
        triangle.corners[k] = get_index(parser, CORNERS[k], BURIN_NONE);
        if (triangle.corners[k] >= parser->resource->vertices.n)
            return false;
        triangle.properties[k] =
            first == BURIN_NONE
                ? parser->default_property
                : find_property(parser, group, get_index(parser, PROPERTIES[k], first));
    }
    burin_array_push(&parser->model->triangles, triangle);
    parser->resource->triangles.n++;
    return true;
}

/* The production extension's. */
static const char *part_of_use(const Parser *parser)
{
    const Burin3mfElement *element = parser->element;
    for (size_t i = 0; element->attributes[i]; i++) {
        const char *name = element->attributes[i];
        if (g_str_equal(name, "path") ||
            (g_str_has_suffix(name, ":path") &&
             is_read(burin_3mf_namespace(element, name, strcspn(name, ":")))))
            return g_string_chunk_insert_const(parser->model->strings, element->values[i]);
    }
    return parser->part;
}

static bool get_use(Parser *parser, Burin3mfUse *use)
{
    *use = (Burin3mfUse){part_of_use(parser), get_index(parser, "objectid", BURIN_NONE),
                         burin_matrix_identity()};
    double m[12];
    if (get_numbers(parser, "transform", m, 12, NULL))
        use->transform = (BurinMatrix){
            {m[0], m[1], m[2]}, {m[3], m[4], m[5]}, {m[6], m[7], m[8]}, {m[9], m[10], m[11]}};
    else if (attribute(parser, "transform"))
        return false;
    return use->id != BURIN_NONE;
}

static bool start_component(Parser *parser)
{
    Burin3mfUse use;
    if (!get_use(parser, &use))
        return false;
    burin_array_push(&parser->model->components, use);
    parser->resource->components.n++;
    return true;
}

static bool start_item(Parser *parser)
{
    Burin3mfUse use;
    if (!get_use(parser, &use))
        return false;
    if (parser->part == parser->model->root)
        burin_array_push(&parser->model->items, use);
    return true;
}

/* Cura keeps an object's settings in the model. */
static bool start_metadata(Parser *parser)
{
    const char *name = attribute(parser, "name");
    parser->setting_omits = name ? burin_3mf_slicer_omission(name) : NULL;
    return true;
}

static void take_text(void *context, BurinSpan text)
{
    Parser *parser = context;
    if (parser->setting_omits && burin_span_is(text, "true"))
        parser->resource->omitted_as = parser->setting_omits;
    parser->setting_omits = NULL;
}

/* The shapes of extensions, which an object may have beside its triangles or in their place. */
static void note_unread(Parser *parser)
{
    static const struct {
        const char *name, *kind;
    } SHAPES[] = {
        {"beamlattice", N_("beam lattices")},
        {"booleanshape", N_("boolean shapes")},
        {"displacementmesh", N_("displaced meshes")},
        {"levelset", N_("implicit shapes")},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(SHAPES) && parser->resource; i++) {
        if (g_str_equal(parser->element->name, SHAPES[i].name))
            parser->resource->lacks = _(SHAPES[i].kind);
    }
}

static bool start_element(void *context, const Burin3mfElement *element, GError **error)
{
    static const struct {
        const char *name;
        bool (*start)(Parser *parser);
        bool needs_resource;
    } ELEMENTS[] = {
        {"triangle", start_triangle, true},
        {"vertex", start_vertex, true},
        {"color", start_colour, true},
        {"tex2coord", start_uv, true},
        {"base", start_base, true},
        {"component", start_component, true},
        {"metadata", start_metadata, true},
        {"item", start_item},
        {"object", start_resource},
        {"basematerials", start_resource},
        {"colorgroup", start_resource},
        {"texture2d", start_resource},
        {"texture2dgroup", start_texture_group},
        {"model", start_model},
        {"Relationship", start_relationship},
    };
    Parser *parser = context;
    parser->element = element;
    if (!is_read(element->space)) {
        note_unread(parser);
        return false;
    }
    size_t i = 0;
    while (i < G_N_ELEMENTS(ELEMENTS) && !g_str_equal(element->name, ELEMENTS[i].name))
        i++;
    return i == G_N_ELEMENTS(ELEMENTS) || (ELEMENTS[i].needs_resource && !parser->resource) ||
           ELEMENTS[i].start(parser) ||
           burin_fail(error, BURIN_ERROR_CONTENT, _("a “%s” has a wrong or missing number"),
                      element->name);
}

static bool read_part(Burin3mfModel *model, const char *part)
{
    static const Burin3mfHandler HANDLER = {start_element, take_text};
    return burin_3mf_read_xml(model->reader, model->zip, part, &HANDLER, &(Parser){model, part});
}

/* Only the root part may use others. */
static bool read_other_parts(Burin3mfModel *model)
{
    const char *root = model->root;
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_add(seen, (char *)root + (*root == '/'));
    size_t n_items = model->items.n, n_uses = n_items + model->components.n;
    for (size_t i = 0; i < n_uses; i++) {
        const char *part =
            i < n_items ? model->items.items[i].part : model->components.items[i - n_items].part;
        if (g_hash_table_add(seen, (char *)part + (*part == '/')) && !read_part(model, part))
            return false;
    }
    return true;
}

bool burin_3mf_model_read(Burin3mfModel *model, BurinReader *reader, BurinZip *zip)
{
    *model = (Burin3mfModel){reader,
                             zip,
                             burin_materials_new(reader),
                             g_string_chunk_new(BURIN_MAX_NAME_BYTES),
                             NULL,
                             g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
    burin_array_push(&model->properties, (Burin3mfProperty){0});
    if (burin_zip_has(zip, RELATIONSHIPS) && !read_part(model, RELATIONSHIPS))
        return false;
    if (!model->root && !burin_zip_has(zip, USUAL_ROOT))
        return burin_reader_refuse(reader, _("a zip archive with no 3MF model in it"));
    model->root = model->root ? model->root : USUAL_ROOT;
    return read_part(model, model->root) && read_other_parts(model);
}

void burin_3mf_model_clear(Burin3mfModel *model)
{
    burin_materials_clear(&model->materials);
    g_string_chunk_free(model->strings);
    g_hash_table_unref(model->resources);
    burin_array_clear(&model->vertices);
    burin_array_clear(&model->triangles);
    burin_array_clear(&model->properties);
    burin_array_clear(&model->components);
    burin_array_clear(&model->items);
}
