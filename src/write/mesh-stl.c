/* Binary STL: 80 bytes of title, a count, then a normal and three corners a triangle. */
#include "write/mesh.h"

static void print_word(BurinBuffer *buffer, uint32_t word)
{
    word = GUINT32_TO_LE(word);
    burin_print_bytes(buffer, &word, sizeof word);
}

static void print_vector(BurinBuffer *buffer, BurinVec3 vector)
{
    for (int axis = 0; axis < 3; axis++) {
        union {
            float number;
            uint32_t word;
        } bits = {(float)burin_vec3_axis(vector, axis) + 0.0F};
        print_word(buffer, bits.word);
    }
}

static void print_triangles(void *context, size_t begin, size_t end, BurinBuffer *buffer)
{
    const BurinScene *scene = context;
    for (size_t i = begin; i < end; i++) {
        BurinVec3 at[3];
        for (int k = 0; k < 3; k++)
            at[k] = scene->vertices.items[scene->triangles.items[i].corners[k]];
        print_vector(buffer, burin_vec3_unit(burin_triangle_cross(at[0], at[1], at[2])));
        for (int k = 0; k < 3; k++)
            print_vector(buffer, at[k]);
        burin_print_bytes(buffer, &(uint16_t){0}, sizeof(uint16_t));
    }
}

void burin_write_stl(BurinOutput *output, const BurinMeshSource *source, BurinJob *job)
{
    static const char TITLE[80] = "Binary STL written by Burin";
    const BurinScene *scene = source->scene;
    g_auto(BurinBuffer) buffer = {0};
    burin_print_bytes(&buffer, TITLE, sizeof TITLE);
    print_word(&buffer, (uint32_t)scene->triangles.n);
    burin_output_drain(output, &buffer);
    burin_job_advance(job, scene->vertices.n);
    burin_output_parallel(output, scene->triangles.n, BURIN_MESH_GRAIN, print_triangles,
                          (void *)scene, job);
}
