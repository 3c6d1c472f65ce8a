/* 3MF: the items of the build, in world coordinates. Burin reads it itself because assimp 5.2 drops
 * the unit, the names, colour groups and textures. */
#include "read/formats/3mf-model.h"
#include "read/formats/formats.h"

bool burin_is_zip(const BurinReader *reader)
{
    return g_str_has_prefix(reader->head.items, "PK\x03\x04");
}

/* Adds what a use would cost, in triangles, so that a runaway is refused before it is made. */
static bool add_cost(Burin3mfModel *model, const Burin3mfUse *use, unsigned depth, size_t *sum)
{
    BurinReader *reader = model->reader;
    Burin3mfResource *object = burin_3mf_model_find(model, use->part, use->id);
    if (!object)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE, _("there is no object %u"), use->id);
    if (depth + object->height >= BURIN_MAX_NESTING)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                                 _("nested too deeply: the limit is %d levels"), BURIN_MAX_NESTING);
    if (object->cost == 0) {
        size_t cost = BURIN_OBJECT_COST + MAX(object->triangles.n, object->vertices.n);
        unsigned height = 0;
        for (size_t i = 0; i < object->components.n; i++) {
            const Burin3mfUse *inner = &model->components.items[object->components.first + i];
            if (!add_cost(model, inner, depth + 1, &cost))
                return false;
            height = MAX(height, 1 + burin_3mf_model_find(model, inner->part, inner->id)->height);
        }
        object->cost = cost;
        object->height = height;
    }
    *sum += object->cost;
    size_t most = burin_most_triangles(reader->input->size);
    return *sum <= most ||
           burin_reader_fail(reader, BURIN_WHOLE_FILE,
                             _("too large: its copies of parts come to more than %zu triangles"),
                             most);
}

static void add_triangle(Burin3mfModel *model, const Burin3mfTriangle *triangle,
                         size_t first_vertex, bool is_mirrored)
{
    if (triangle->corners[0] == BURIN_NONE)
        return;
    BurinSceneBuilder *builder = &model->reader->builder;
    const Burin3mfProperty *first = &model->properties.items[triangle->properties[0]];
    uint32_t corners[3];
    BurinUv uvs[3];
    BurinTriangleColours colours;
    for (int k = 0; k < 3; k++) {
        int from = is_mirrored ? (3 - k) % 3 : k;
        const Burin3mfProperty *property = &model->properties.items[triangle->properties[from]];
        corners[k] = (uint32_t)first_vertex + triangle->corners[from];
        uvs[k] = property->uv;
        colours.at[k] = property->colour;
    }
    burin_scene_builder_add_polygon(builder,
                                    &(BurinPolygon){corners, 3, first->has_uv ? uvs : NULL,
                                                    first->material, .colour = first->colour});
    if (first->colour)
        *burin_array_last(&builder->scene->colours) = colours;
}

static void add_mesh(Burin3mfModel *model, const Burin3mfResource *object, BurinMatrix placement)
{
    BurinSceneBuilder *builder = &model->reader->builder;
    size_t first_vertex = builder->scene->vertices.n;
    for (size_t i = 0; i < object->vertices.n; i++)
        burin_array_push(
            &builder->scene->vertices,
            burin_matrix_point(&placement, model->vertices.items[object->vertices.first + i]));
    bool is_mirrored = burin_matrix_determinant(placement) < 0;
    for (size_t i = 0; i < object->triangles.n; i++)
        add_triangle(model, &model->triangles.items[object->triangles.first + i], first_vertex,
                     is_mirrored);
}

static bool add_use(Burin3mfModel *model, const Burin3mfUse *use, BurinMatrix placement,
                    uint32_t parent, const char *name)
{
    BurinSceneBuilder *builder = &model->reader->builder;
    Burin3mfResource *object = burin_3mf_model_find(model, use->part, use->id);
    placement = burin_matrix_then(use->transform, placement);
    name = name ? name : object->name ? object->name : use->name;
    const char *omitted_as = use->omitted_as ? use->omitted_as : object->omitted_as;
    if (omitted_as || object->lacks)
        burin_reader_omit(model->reader, omitted_as ? omitted_as : object->lacks, name);
    if (omitted_as)
        return true;
    /* Writers wrap each body in an object of its own, which would double the tree. */
    if (object->components.n == 1 && object->triangles.n == 0)
        return add_use(model, &model->components.items[object->components.first], placement, parent,
                       name);

    burin_scene_builder_begin_object(
        builder, name ? burin_span_to_name((BurinSpan){name, strlen(name)}) : NULL, parent);
    uint32_t index = (uint32_t)builder->parts.n - 1;
    BurinInstance copy;
    if (object->triangles.n == 0 ||
        !burin_originals_find(&object->originals, (BurinInstance){index, placement}, &copy) ||
        !burin_scene_builder_add_copy(builder, copy))
        add_mesh(model, object, placement);
    for (size_t i = 0; i < object->components.n; i++) {
        if (!add_use(model, &model->components.items[object->components.first + i], placement,
                     index, NULL))
            return false;
    }
    return burin_reader_continue(model->reader);
}

static bool load_texture(Burin3mfModel *model, const Burin3mfResource *texture)
{
    BurinMaterial *material = &model->reader->builder.scene->materials.items[texture->material];
    g_auto(BurinBuffer) picture = {0};
    if (texture->material == 0 || material->texture)
        return true;
    if (burin_zip_has(model->zip, texture->picture) &&
        !burin_zip_load(model->zip, texture->picture, &picture))
        return false;
    material->texture = burin_materials_decode_texture(
        &model->materials, (BurinSpan){picture.items, picture.n}, material->name);
    if (material->texture)
        material->ambient = material->diffuse = (BurinColour){1, 1, 1, 1};
    return true;
}

static bool build(Burin3mfModel *model)
{
    size_t cost = 0;
    for (size_t i = 0; i < model->items.n; i++) {
        if (!add_cost(model, &model->items.items[i], 0, &cost))
            return false;
    }
    for (size_t i = 0; i < model->items.n; i++) {
        if (!add_use(model, &model->items.items[i], burin_matrix_identity(), BURIN_NONE, NULL))
            return false;
    }
    GHashTableIter resources;
    g_hash_table_iter_init(&resources, model->resources);
    for (void *resource; g_hash_table_iter_next(&resources, NULL, &resource);) {
        if (!load_texture(model, resource))
            return false;
    }
    return true;
}

bool burin_read_3mf(BurinReader *reader)
{
    g_autoptr(BurinZip) zip = burin_zip_open(reader);
    if (!zip)
        return false;
    reader->builder.scene->unit_mm = 1;
    reader->builder.scene->up = BURIN_UP_Z;
    reader->builder.is_single_precision = true;
    g_auto(Burin3mfModel) model = {0};
    return burin_3mf_model_read(&model, reader, zip) && burin_3mf_apply_slicer_settings(&model) &&
           build(&model);
}
