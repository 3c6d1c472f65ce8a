/* Adding to a studio's scene. What the caller builds is checked as a file would be. */
#include "library/studio.h"

#include "base/i18n.h"
#include "read/read-limits.h"
#include "read/read.h"

static bool add_source(BurinStudio *studio, BurinScene *source)
{
    if (source) {
        g_ptr_array_add(studio->sources, source);
        for (size_t i = 0; i < source->objects.n; i++)
            g_ptr_array_add(studio->object_names, source->objects.items[i].name);
        g_clear_pointer(&studio->loaded, burin_loaded_unref);
    }
    return burin_studio_leave(studio);
}

bool burin_add_file(BurinStudio *studio, const char *path)
{
    return burin_studio_enter(studio, path != NULL, __func__) &&
           add_source(
               studio,
               burin_read(&(BurinReadRequest){path, NULL, studio->settings.model.wire_bodies, true},
                          studio->job, &studio->error));
}

bool burin_add_bytes(BurinStudio *studio, const char *name, const void *bytes, size_t size)
{
    if (!burin_studio_enter(studio, name && bytes, __func__))
        return false;
    g_autoptr(GBytes) borrowed = g_bytes_new_static(bytes, size);
    return add_source(
        studio,
        burin_read(&(BurinReadRequest){name, borrowed, studio->settings.model.wire_bodies, true},
                   studio->job, &studio->error));
}

static bool check_numbers(BurinStudio *studio, const char *name, const double *numbers,
                          size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!(fabs(numbers[i]) <= BURIN_MAX_COORDINATE))
            return burin_fail(&studio->error, BURIN_ERROR_CONTENT,
                              _("%s: number %zu is not finite, or is too large"), name, i);
    }
    return true;
}

static BurinScene *new_source(const char *name)
{
    BurinScene *source = burin_scene_new();
    burin_scene_begin_object(source, name, BURIN_NONE);
    return source;
}

bool burin_add_mesh(BurinStudio *studio, const char *name, const double *vertices, const float *uvs,
                    size_t n_vertices, const uint32_t *triangles, size_t n_triangles)
{
    bool valid = name && vertices && triangles && n_triangles > 0 &&
                 n_triangles <= BURIN_MAX_TRIANGLES && n_vertices <= BURIN_MAX_VERTICES;
    if (!burin_studio_enter(studio, valid, __func__) ||
        !check_numbers(studio, name, vertices, 3 * n_vertices))
        return false;

    /* A scene holds only the vertices that are used; these are their places in it, from 1. */
    g_autofree uint32_t *places = burin_alloc0(uint32_t, n_vertices);
    g_autoptr(BurinScene) source = new_source(name);
    burin_array_resize(&source->triangles, n_triangles);
    burin_array_resize(&source->uvs, uvs ? n_triangles : 0);
    for (size_t i = 0; i < 3 * n_triangles; i++) {
        size_t vertex = triangles[i];
        if (vertex >= n_vertices)
            return burin_fail(&studio->error, BURIN_ERROR_CONTENT,
                              _("%s: triangle %zu uses vertex %zu, and there are %zu"), name, i / 3,
                              vertex, n_vertices);
        if (places[vertex] == 0) {
            burin_array_push(&source->vertices,
                             burin_vec3(vertices[3 * vertex], vertices[3 * vertex + 1],
                                        vertices[3 * vertex + 2]));
            places[vertex] = (uint32_t)source->vertices.n;
        }
        source->triangles.items[i / 3].corners[i % 3] = places[vertex] - 1;
        for (size_t axis = 0; uvs && axis < 2; axis++) {
            float value = uvs[2 * vertex + axis];
            source->uvs.items[i / 3].at[i % 3][axis] = isfinite(value) ? value : 0;
        }
    }
    burin_scene_finish(source);
    return add_source(studio, g_steal_pointer(&source));
}

bool burin_add_patches(BurinStudio *studio, const char *name, const double *points, int degree_u,
                       int degree_v, size_t n_patches)
{
    BurinPatch patch = {0, (uint8_t)degree_u, (uint8_t)degree_v};
    size_t n_points = n_patches * burin_patch_n_points(&patch);
    bool valid = name && points && MIN(degree_u, degree_v) >= 1 &&
                 MAX(degree_u, degree_v) <= BURIN_MAX_DEGREE && n_patches > 0 &&
                 n_patches <= BURIN_MAX_PATCHES && n_points <= BURIN_MAX_PATCH_POINTS;
    if (!burin_studio_enter(studio, valid, __func__) ||
        !check_numbers(studio, name, points, 4 * n_points))
        return false;
    BurinScene *source = new_source(name);
    for (const double *point = points; point < points + 4 * n_points; point += 4)
        burin_array_push(&source->patch_points,
                         (BurinVec4){point[0], point[1], point[2], point[3]});
    for (; patch.first_point < n_points;
         patch.first_point += (uint32_t)burin_patch_n_points(&patch))
        burin_array_push(&source->patches, patch);
    burin_scene_finish(source);
    return add_source(studio, source);
}

size_t burin_count_objects(const BurinStudio *studio)
{
    return studio ? studio->object_names->len : 0;
}

const char *burin_object_name(const BurinStudio *studio, size_t object)
{
    return object < burin_count_objects(studio) ? studio->object_names->pdata[object] : NULL;
}
