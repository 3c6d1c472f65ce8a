/* A helper's output, which is trusted no more than the file that it came from. */
#include "read/formats/helper-stream.h"

#include "read/formats/helper.h"
#include "read/materials.h"

typedef struct {
    BurinReader *reader;
    BurinMaterials materials;
    BURIN_ARRAY(BurinImage *) images;
    BurinIndexArray corners;
    size_t first_vertex, first_triangle; /* of the last record of each */
    size_t n_wire_bodies;
} Stream;

static bool take(BurinSpan *bytes, void *out, size_t size)
{
    if (bytes->length < size)
        return false;
    memcpy(out, bytes->text, size);
    *bytes = (BurinSpan){bytes->text + size, bytes->length - size};
    return true;
}

static bool read_file(Stream *stream, BurinSpan body)
{
    BurinFileRecord file;
    if (!take(&body, &file, sizeof file))
        return false;
    BurinSceneBuilder *builder = &stream->reader->builder;
    bool has_unit = file.unit_mm > 1 / BURIN_MAX_COORDINATE && file.unit_mm < BURIN_MAX_COORDINATE;
    builder->scene->unit_mm = has_unit ? file.unit_mm : 0;
    builder->scene->rounding =
        file.rounding > 0 && file.rounding < BURIN_MAX_COORDINATE ? file.rounding : 0;
    builder->scene->up = file.up < BURIN_N_UP_AXES ? file.up : BURIN_UP_AUTO;
    builder->is_single_precision = file.is_single_precision;
    return true;
}

static bool read_image_file(Stream *stream, BurinSpan body)
{
    g_autofree char *name = burin_span_to_name(body);
    burin_array_push(&stream->images,
                     burin_materials_load_texture(&stream->materials, stream->reader->path, name));
    return true;
}

static bool read_image_data(Stream *stream, BurinSpan body)
{
    burin_array_push(&stream->images, burin_materials_decode_texture(&stream->materials, body,
                                                                     _("embedded picture")));
    return true;
}

static BurinColour clamped(BurinColour colour)
{
    double rgb[3] = {(double)colour.red, (double)colour.green, (double)colour.blue};
    return burin_colour_with_opacity(burin_colour_from(rgb, 1), (double)colour.alpha);
}

static bool read_material(Stream *stream, BurinSpan body)
{
    BurinMaterialRecord record;
    if (!take(&body, &record, sizeof record))
        return false;
    BurinScene *scene = stream->reader->builder.scene;
    g_autofree char *name = burin_span_to_name(body);
    burin_scene_add_material(scene, name, clamped(record.diffuse));
    BurinMaterial *material = burin_array_last(&scene->materials);
    if (record.shininess >= 1) {
        material->specular = clamped(record.specular);
        material->shininess = MIN(record.shininess, BURIN_MAX_SHININESS);
    }
    if (record.image < stream->images.n)
        material->texture = burin_image_ref(stream->images.items[record.image]);
    return true;
}

/* A builder starts with a part of its own, so object n is part n + 1. */
static bool read_object(Stream *stream, BurinSpan body)
{
    BurinSceneBuilder *builder = &stream->reader->builder;
    uint32_t parent;
    if (!take(&body, &parent, sizeof parent) ||
        (parent != BURIN_NONE && parent + 1 >= builder->parts.n))
        return false;
    burin_scene_builder_begin_object(builder, burin_span_to_name(body),
                                     parent == BURIN_NONE ? BURIN_NONE : parent + 1);
    return true;
}

static bool read_vertices(Stream *stream, BurinSpan body)
{
    BurinVec3Array *vertices = &stream->reader->builder.scene->vertices;
    stream->first_vertex = vertices->n;
    for (BurinVec3 point; take(&body, &point, sizeof point);)
        burin_array_push(vertices, point);
    return body.length == 0;
}

static bool read_uvs(Stream *stream, BurinSpan body)
{
    BurinSceneBuilder *builder = &stream->reader->builder;
    size_t index = stream->first_vertex;
    for (float uv[2]; take(&body, uv, sizeof uv); index++)
        burin_array_put(&builder->vertex_uvs, index, 0, burin_uv((double)uv[0], (double)uv[1]));
    return index == builder->scene->vertices.n;
}

static bool read_vertex_words(const Stream *stream, BurinSpan body, BurinIndexArray *words)
{
    size_t index = stream->first_vertex;
    for (uint32_t word; take(&body, &word, sizeof word); index++)
        burin_array_put(words, index, 0, word);
    return index == stream->reader->builder.scene->vertices.n;
}

static bool read_colours(Stream *stream, BurinSpan body)
{
    return read_vertex_words(stream, body, &stream->reader->builder.vertex_colours);
}

static bool read_normals(Stream *stream, BurinSpan body)
{
    return read_vertex_words(stream, body, &stream->reader->builder.vertex_normals);
}

/* A count, and that many of the last vertices. */
static bool take_corners(Stream *stream, BurinSpan *body)
{
    uint32_t n_corners, index;
    if (!take(body, &n_corners, sizeof n_corners))
        return false;
    for (stream->corners.n = 0; stream->corners.n < n_corners;) {
        if (!take(body, &index, sizeof index) ||
            index >= stream->reader->builder.scene->vertices.n - stream->first_vertex)
            return false;
        burin_array_push(&stream->corners, (uint32_t)stream->first_vertex + index);
    }
    return true;
}

static bool read_faces(Stream *stream, BurinSpan body)
{
    BurinSceneBuilder *builder = &stream->reader->builder;
    BurinScene *scene = builder->scene;
    uint32_t material;
    if (!take(&body, &material, sizeof material) || material >= scene->materials.n)
        return false;
    stream->first_triangle = scene->triangles.n;
    while (body.length > 0) {
        if (!take_corners(stream, &body))
            return false;
        burin_scene_builder_add_polygon(
            builder,
            &(BurinPolygon){stream->corners.items, stream->corners.n, .material = material});
    }
    return true;
}

static bool read_polylines(Stream *stream, BurinSpan body)
{
    while (body.length > 0) {
        if (!take_corners(stream, &body))
            return false;
        burin_scene_builder_add_polyline(&stream->reader->builder, stream->corners.items,
                                         stream->corners.n);
    }
    return true;
}

static bool read_wire_body(Stream *stream, BurinSpan body)
{
    BurinVec4 points[BURIN_MAX_DEGREE + 1];
    stream->n_wire_bodies++;
    for (BurinWireRecord wire; take(&body, &wire, sizeof wire);) {
        if (wire.degree > BURIN_MAX_DEGREE ||
            !take(&body, points, (wire.degree + 1) * sizeof *points))
            return false;
        burin_scene_add_wire(stream->reader->builder.scene, points, (int)wire.degree,
                             wire.continues != 0);
    }
    return true;
}

/* Beside faces, they are most often what a designer drew in order to make those. */
static void drop_wire_bodies(const Stream *stream)
{
    BurinSceneBuilder *builder = &stream->reader->builder;
    if (stream->n_wire_bodies == 0 || stream->reader->with_wire_bodies ||
        builder->scene->triangles.n == 0)
        return;
    builder->scene->wires.n = builder->scene->wire_points.n = 0;
    for (size_t i = 0; i < builder->parts.n; i++)
        builder->parts.items[i].first_wire = 0;
    burin_job_warn_with(
        stream->reader->job, &(BurinAdvice){.cures = {{"wire-bodies", BURIN_CURE_TRY, "on"}}},
        _("%s: wire bodies, left out: %zu"), stream->reader->input->name, stream->n_wire_bodies);
}

static bool read_true_face(Stream *stream, BurinSpan body)
{
    BurinScene *scene = stream->reader->builder.scene;
    BurinTrueFaceRecord record;
    if (!take(&body, &record, sizeof record))
        return false;
    BurinGivenFace face = {record.surface, BURIN_GIVEN_BY_FILE};
    if (!burin_surface_is_valid(&face.surface))
        face.surface = (BurinSurface){BURIN_FACE_FREE};
    face.area = record.area > 0 && isfinite(record.area) ? record.area : 0;
    for (; stream->first_triangle < scene->triangles.n; stream->first_triangle++)
        burin_array_put(&scene->triangle_faces, stream->first_triangle, 0xff,
                        (uint32_t)scene->given_faces.n);
    burin_array_push(&scene->given_faces, face);
    return true;
}

static bool read_true_solid(Stream *stream, BurinSpan body)
{
    BurinTrueSolid solid;
    if (!take(&body, &solid, sizeof solid))
        return false;
    if (solid.volume > 0 && isfinite(solid.volume + burin_vec3_length(solid.centroid)))
        burin_array_last(&stream->reader->builder.parts)->solid = solid;
    return true;
}

static bool read_copy(Stream *stream, BurinSpan body)
{
    BurinInstance original;
    if (!take(&body, &original, sizeof original))
        return false;
    original.shape++;
    return burin_scene_builder_add_copy(&stream->reader->builder, original);
}

static bool read_side_file(Stream *stream, BurinSpan body)
{
    g_autofree char *path = g_strndup(body.text, body.length);
    burin_reader_note_side_file(stream->reader, path);
    return true;
}

static bool read_omission(Stream *stream, BurinSpan body)
{
    size_t length = strnlen(body.text, body.length);
    if (length == body.length)
        return false;
    g_autofree char *kind = burin_span_to_name((BurinSpan){body.text, length});
    g_autofree char *name = g_strndup(body.text + length + 1, body.length - length - 1);
    burin_reader_omit(stream->reader, kind, name);
    return true;
}

static bool read_warning(Stream *stream, BurinSpan body)
{
    g_autofree char *text = burin_span_to_name(body);
    burin_reader_warn(stream->reader, BURIN_WHOLE_FILE, "%s", text);
    return true;
}

static bool read_records(Stream *stream, BurinSpan bytes)
{
    static bool (*const READERS[])(Stream *, BurinSpan) = {
        [BURIN_RECORD_FILE] = read_file,
        [BURIN_RECORD_IMAGE_FILE] = read_image_file,
        [BURIN_RECORD_IMAGE_DATA] = read_image_data,
        [BURIN_RECORD_MATERIAL] = read_material,
        [BURIN_RECORD_OBJECT] = read_object,
        [BURIN_RECORD_VERTICES] = read_vertices,
        [BURIN_RECORD_UVS] = read_uvs,
        [BURIN_RECORD_COLOURS] = read_colours,
        [BURIN_RECORD_NORMALS] = read_normals,
        [BURIN_RECORD_FACES] = read_faces,
        [BURIN_RECORD_POLYLINES] = read_polylines,
        [BURIN_RECORD_WIRE_BODY] = read_wire_body,
        [BURIN_RECORD_TRUE_FACE] = read_true_face,
        [BURIN_RECORD_TRUE_SOLID] = read_true_solid,
        [BURIN_RECORD_SIDE_FILE] = read_side_file,
        [BURIN_RECORD_OMISSION] = read_omission,
        [BURIN_RECORD_COPY] = read_copy,
        [BURIN_RECORD_WARNING] = read_warning,
    };
    for (BurinRecordHeader header;
         take(&bytes, &header, sizeof header) && header.size <= bytes.length;) {
        BurinSpan body = {bytes.text, header.size};
        bytes = (BurinSpan){bytes.text + header.size, bytes.length - header.size};
        if (header.kind == BURIN_RECORD_END)
            return true;
        if (header.kind == BURIN_RECORD_ERROR) {
            g_autofree char *text = burin_span_to_name(body);
            return burin_reader_fail(stream->reader, BURIN_WHOLE_FILE, "%s", text);
        }
        if (header.kind >= G_N_ELEMENTS(READERS) || !READERS[header.kind](stream, body))
            break;
        if (!burin_reader_continue(stream->reader))
            return false;
    }
    return burin_reader_fail(stream->reader, BURIN_WHOLE_FILE,
                             _("the helper program's answer is damaged or cut short"));
}

bool burin_read_helper_stream(BurinReader *reader, BurinSpan bytes)
{
    Stream stream = {reader, burin_materials_new(reader)};
    bool done = read_records(&stream, bytes);
    if (done)
        drop_wire_bodies(&stream);
    for (size_t i = 0; i < stream.images.n; i++)
        burin_image_unref(stream.images.items[i]);
    burin_array_clear(&stream.images);
    burin_array_clear(&stream.corners);
    burin_materials_clear(&stream.materials);
    return done;
}
