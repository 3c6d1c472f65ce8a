/* Wavefront OBJ: named objects, vertices, texture coordinates and triangles. */
#include "write/mesh.h"

enum { UV_DECIMALS = 6 };

typedef struct {
    const BurinMeshSource *source;
    const BurinObject *object;
} Part;

static void print_vertices(void *context, size_t begin, size_t end, BurinBuffer *buffer)
{
    static const char *const LABELS[] = {"v ", " ", " "};
    const Part *part = context;
    const BurinVec3 *vertices = part->source->scene->vertices.items + part->object->vertices.first;
    for (size_t i = begin; i < end; i++) {
        burin_print_point(buffer, LABELS, vertices[i], part->source->decimals);
        burin_print_char(buffer, '\n');
    }
}

static void print_uvs(BurinBuffer *buffer, const BurinTriangleUvs *uvs)
{
    for (int k = 0; k < 3; k++) {
        burin_print(buffer, "vt ");
        burin_print_fixed(buffer, (double)uvs->at[k][0], UV_DECIMALS);
        burin_print_char(buffer, ' ');
        burin_print_fixed(buffer, (double)uvs->at[k][1], UV_DECIMALS);
        burin_print_char(buffer, '\n');
    }
}

static void print_faces(void *context, size_t begin, size_t end, BurinBuffer *buffer)
{
    const Part *part = context;
    const BurinScene *scene = part->source->scene;
    size_t first = part->object->triangles.first;
    for (size_t i = first + begin; scene->uvs.n > 0 && i < first + end; i++)
        print_uvs(buffer, &scene->uvs.items[i]);
    for (size_t i = first + begin; i < first + end; i++) {
        burin_print_char(buffer, 'f');
        for (int k = 0; k < 3; k++) {
            burin_print_char(buffer, ' ');
            burin_print_integer(buffer, (int64_t)scene->triangles.items[i].corners[k] + 1);
            if (scene->uvs.n > 0) {
                burin_print_char(buffer, '/');
                burin_print_integer(buffer, 3 * (int64_t)i + k + 1);
            }
        }
        burin_print_char(buffer, '\n');
    }
}

void burin_write_obj(BurinOutput *output, const BurinMeshSource *source, BurinJob *job)
{
    g_auto(BurinBuffer) buffer = {0};
    burin_print(&buffer, "# Written by Burin\n");
    for (size_t i = 0; i < source->scene->objects.n; i++) {
        Part part = {source, &source->scene->objects.items[i]};
        if (part.object->triangles.n == 0)
            continue;
        /* A backslash would join the next line on, and # start a comment. */
        burin_print(&buffer, "o ");
        burin_print_name(&buffer, *part.object->name ? part.object->name : "Object", "\\#");
        burin_print_char(&buffer, '\n');
        if (!burin_output_drain(output, &buffer) ||
            !burin_output_parallel(output, part.object->vertices.n, BURIN_MESH_GRAIN,
                                   print_vertices, &part, job) ||
            !burin_output_parallel(output, part.object->triangles.n, BURIN_MESH_GRAIN, print_faces,
                                   &part, job))
            return;
    }
}
