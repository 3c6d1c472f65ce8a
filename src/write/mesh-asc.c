/* 3D Studio ASCII: objects with edge flags, materials, smoothing groups and texture coordinates,
 * then lights and cameras. */
#include "write/mesh.h"

enum { DECIMALS = 6 }; /* for all but positions */

static const char *const XYZ[] = {"X: ", " Y: ", " Z: "};

/* The format keeps texture coordinates with the vertex, so one on a seam is written twice. */
typedef struct {
    uint32_t vertex;
    float uv[2];
} Vertex;

typedef struct {
    const BurinMeshSource *source;
    const BurinObject *object;
    BURIN_ARRAY(Vertex) vertices;
    uint32_t *corners; /* in `vertices` */
} Part;

static guint hash_vertex(gconstpointer key)
{
    uint32_t words[3];
    memcpy(words, key, sizeof words);
    return (words[0] * 31 + words[1]) * 31 + words[2];
}

static gboolean is_same_vertex(gconstpointer a, gconstpointer b)
{
    const Vertex *one = a, *other = b;
    return one->vertex == other->vertex && one->uv[0] == other->uv[0] && one->uv[1] == other->uv[1];
}

static void number_vertices(Part *part)
{
    const BurinScene *scene = part->source->scene;
    BurinRange vertices = part->object->vertices, triangles = part->object->triangles;
    size_t n_corners = 3 * (size_t)triangles.n;
    part->corners = burin_alloc(uint32_t, n_corners);
    if (scene->uvs.n == 0) {
        for (uint32_t i = 0; i < vertices.n; i++)
            burin_array_push(&part->vertices, (Vertex){vertices.first + i});
        for (size_t i = 0; i < n_corners; i++)
            part->corners[i] =
                scene->triangles.items[triangles.first + i / 3].corners[i % 3] - vertices.first;
        return;
    }
    /* The table points into the array, which therefore must not move. */
    burin_array_reserve(&part->vertices, n_corners);
    g_autoptr(GHashTable) known = g_hash_table_new(hash_vertex, is_same_vertex);
    for (size_t i = 0; i < n_corners; i++) {
        size_t triangle = triangles.first + i / 3;
        const float *uv = scene->uvs.items[triangle].at[i % 3];
        Vertex vertex = {scene->triangles.items[triangle].corners[i % 3], {uv[0], uv[1]}};
        Vertex *found = g_hash_table_lookup(known, &vertex);
        if (!found) {
            burin_array_push(&part->vertices, vertex);
            found = burin_array_last(&part->vertices);
            g_hash_table_add(known, found);
        }
        part->corners[i] = (uint32_t)(found - part->vertices.items);
    }
}

static void print_integer(BurinBuffer *buffer, const char *label, size_t value)
{
    burin_print(buffer, label);
    burin_print_integer(buffer, (int64_t)value);
}

static void print_number(BurinBuffer *buffer, const char *label, double value, const char *after)
{
    burin_print(buffer, label);
    burin_print_fixed(buffer, value, DECIMALS);
    burin_print(buffer, after);
}

static void print_quoted(BurinBuffer *buffer, const char *label, const char *name)
{
    burin_print(buffer, label);
    burin_print_char(buffer, '"');
    burin_print_name(buffer, name, "\"");
    burin_print(buffer, "\"\n");
}

static void print_vertices(void *context, size_t begin, size_t end, BurinBuffer *buffer)
{
    const Part *part = context;
    const BurinScene *scene = part->source->scene;
    for (size_t i = begin; i < end; i++) {
        const Vertex *vertex = &part->vertices.items[i];
        print_integer(buffer, "Vertex ", i);
        burin_print(buffer, ":  ");
        burin_print_point(buffer, XYZ, scene->vertices.items[vertex->vertex],
                          part->source->decimals);
        if (scene->uvs.n > 0) {
            print_number(buffer, " U: ", (double)vertex->uv[0], "");
            print_number(buffer, " V: ", (double)vertex->uv[1], "");
        }
        burin_print_char(buffer, '\n');
    }
}

/* A material is only a name here, so by custom the name spells its colour. */
static void print_material(BurinBuffer *buffer, const BurinScene *scene, uint32_t index)
{
    const BurinMaterial *material = &scene->materials.items[index];
    if (strcmp(scene->format, "asc") == 0 && *material->name) {
        print_quoted(buffer, "Material:", material->name);
        return;
    }
    uint32_t argb = burin_colour_pack(material->diffuse);
    burin_print_format(buffer, "Material:\"r%ug%ub%ua0\"\n", argb >> 16 & 255, argb >> 8 & 255,
                       argb & 255);
}

static void print_smoothing(BurinBuffer *buffer, uint32_t groups)
{
    const char *label = "Smoothing: ";
    for (unsigned group = 0; group < 32; group++) {
        if (groups >> group & 1) {
            print_integer(buffer, label, group + 1);
            label = ", ";
        }
    }
    if (groups)
        burin_print_char(buffer, '\n');
}

static void print_faces(void *context, size_t begin, size_t end, BurinBuffer *buffer)
{
    static const char *const CORNERS[] = {":  A:", " B:", " C:"};
    static const char *const SIDES[] = {" AB:", " BC:", " CA:"};
    const unsigned drawn = BURIN_SIDE_OF_POLYGON | BURIN_SIDE_FLAGGED;
    const Part *part = context;
    const BurinScene *scene = part->source->scene;
    for (size_t i = begin; i < end; i++) {
        size_t triangle = part->object->triangles.first + i;
        unsigned sides = scene->sides.n > 0 ? scene->sides.items[triangle] : BURIN_ALL_SIDES;
        print_integer(buffer, "Face ", i);
        for (size_t k = 0; k < 3; k++)
            print_integer(buffer, CORNERS[k], part->corners[3 * i + k]);
        for (size_t k = 0; k < 3; k++)
            print_integer(buffer, SIDES[k], (sides >> k & drawn) == drawn);
        burin_print_char(buffer, '\n');
        if (scene->triangle_materials.n > 0 && scene->triangle_materials.items[triangle] > 0)
            print_material(buffer, scene, scene->triangle_materials.items[triangle]);
        print_smoothing(buffer, scene->smoothing.n > 0 ? scene->smoothing.items[triangle] : 1);
    }
}

static bool write_object(BurinOutput *output, const BurinMeshSource *source,
                         const BurinObject *object, BurinJob *job)
{
    Part part = {source, object};
    number_vertices(&part);
    g_auto(BurinBuffer) buffer = {0};
    print_quoted(&buffer, "\nNamed object: ", object->name);
    print_integer(&buffer, "Tri-mesh, Vertices: ", part.vertices.n);
    print_integer(&buffer, "     Faces: ", object->triangles.n);
    burin_print(&buffer,
                source->scene->uvs.n > 0 ? "\nMapped\nVertex list:\n" : "\nVertex list:\n");
    bool written = burin_output_drain(output, &buffer) &&
                   burin_output_parallel(output, part.vertices.n, BURIN_MESH_GRAIN, print_vertices,
                                         &part, job) &&
                   burin_output_write(output, "Face list:\n", strlen("Face list:\n")) &&
                   burin_output_parallel(output, object->triangles.n, BURIN_MESH_GRAIN, print_faces,
                                         &part, job);
    burin_array_clear(&part.vertices);
    g_free(part.corners);
    return written;
}

static void print_place(BurinBuffer *buffer, const char *label, BurinVec3 point, int decimals)
{
    burin_print(buffer, label);
    burin_print_point(buffer, XYZ, point, decimals);
    burin_print_char(buffer, '\n');
}

static void print_colour(BurinBuffer *buffer, const char *label, BurinColour colour)
{
    burin_print(buffer, label);
    print_number(buffer, " color: Red=", (double)colour.red, "");
    print_number(buffer, " Green=", (double)colour.green, "");
    print_number(buffer, " Blue=", (double)colour.blue, "\n");
}

static void print_light(BurinBuffer *buffer, const BurinLight *light, size_t number, int decimals)
{
    burin_print_format(buffer, "\nNamed object: \"Light%02zu\"\nDirect light\n", number);
    print_place(buffer, "Position:  ", light->position, decimals);
    print_colour(buffer, "Light", light->colour);
    if (light->kind == BURIN_LIGHT_SPOT) {
        print_place(buffer, "Spotlight to:  ", light->target, decimals);
        print_number(buffer, "Hotspot size: ", light->hotspot_deg, " degrees\n");
        print_number(buffer, "Falloff size: ", light->falloff_deg, " degrees\n");
    }
}

static void print_camera(BurinBuffer *buffer, const BurinFileCamera *camera, int decimals)
{
    print_quoted(buffer, "\nNamed object: ", camera->name);
    print_number(buffer, "Camera (", camera->focal_mm, "mm)\n");
    print_place(buffer, "Position:  ", camera->eye, decimals);
    print_place(buffer, "Target:  ", camera->target, decimals);
    print_number(buffer, "Bank angle: ", camera->roll_deg, " degrees\n");
}

void burin_write_asc(BurinOutput *output, const BurinMeshSource *source, BurinJob *job)
{
    const BurinScene *scene = source->scene;
    g_auto(BurinBuffer) buffer = {0};
    if (scene->ambient.alpha > 0)
        print_colour(&buffer, "Ambient light", scene->ambient);
    burin_output_drain(output, &buffer);
    for (size_t i = 0; i < scene->objects.n; i++) {
        const BurinObject *object = &scene->objects.items[i];
        if (object->triangles.n > 0 && !write_object(output, source, object, job))
            return;
    }
    for (size_t i = 0; i < scene->lights.n; i++)
        print_light(&buffer, &scene->lights.items[i], i + 1, source->decimals);
    for (size_t i = 0; i < scene->cameras.n; i++)
        print_camera(&buffer, &scene->cameras.items[i], source->decimals);
    burin_output_drain(output, &buffer);
}
