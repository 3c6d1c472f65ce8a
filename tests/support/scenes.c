#include "support/scenes.h"

#include <zlib.h>

static bool is_finite(BurinVec3 point)
{
    return isfinite(point.x + point.y + point.z);
}

static void check_object(const BurinScene *scene, size_t index)
{
    const BurinObject *object = &scene->objects.items[index];
    g_assert_true(g_utf8_validate(object->name, -1, NULL));
    g_assert_true(object->parent == BURIN_NONE || object->parent < index);
    g_autofree bool *is_used = g_new0(bool, object->vertices.n);
    for (size_t i = 0; i < 3 * (size_t)object->triangles.n; i++) {
        uint32_t vertex = scene->triangles.items[object->triangles.first + i / 3].corners[i % 3];
        g_assert_cmpuint(vertex - object->vertices.first, <, object->vertices.n);
        is_used[vertex - object->vertices.first] = true;
    }
    for (size_t i = 0; i < object->vertices.n; i++)
        g_assert_true(is_used[i] && is_finite(scene->vertices.items[object->vertices.first + i]));
}

static void check_attributes(const BurinScene *scene)
{
    const size_t lengths[] = {scene->sides.n,     scene->triangle_materials.n,
                              scene->smoothing.n, scene->triangle_faces.n,
                              scene->uvs.n,       scene->colours.n};
    for (size_t i = 0; i < G_N_ELEMENTS(lengths); i++)
        g_assert_true(lengths[i] == 0 || lengths[i] == scene->triangles.n);
    for (size_t i = 0; i < scene->triangle_materials.n; i++)
        g_assert_cmpuint(scene->triangle_materials.items[i], <, scene->materials.n);
    for (size_t i = 0; i < 6 * scene->uvs.n; i++)
        g_assert_true(isfinite(scene->uvs.items[i / 6].at[i / 2 % 3][i % 2]));
}

static void check_patch(const BurinScene *scene, const BurinPatch *patch)
{
    g_assert_true(MIN(patch->degree_u, patch->degree_v) >= 1);
    g_assert_true(MAX(patch->degree_u, patch->degree_v) <= BURIN_MAX_DEGREE);
    g_assert_cmpuint(patch->material, <, scene->materials.n);
    g_assert_cmpuint(patch->first_point + burin_patch_n_points(patch), <=, scene->patch_points.n);
    for (size_t i = 0; i < burin_patch_n_points(patch); i++) {
        BurinVec4 point = scene->patch_points.items[patch->first_point + i];
        g_assert_true(isfinite(point.x + point.y + point.z + point.w));
    }
}

void test_check_scene(const BurinScene *scene)
{
    size_t n_vertices = 0, n_triangles = 0, n_patches = 0;
    for (size_t i = 0; i < scene->objects.n; i++) {
        const BurinObject *object = &scene->objects.items[i];
        g_assert_true(object->vertices.first == n_vertices &&
                      object->triangles.first == n_triangles && object->patches.first == n_patches);
        n_vertices += object->vertices.n;
        n_triangles += object->triangles.n;
        n_patches += object->patches.n;
        check_object(scene, i);
    }
    g_assert_true(n_vertices == scene->vertices.n && n_triangles == scene->triangles.n &&
                  n_patches == scene->patches.n);
    check_attributes(scene);
    for (size_t i = 0; i < scene->patches.n; i++)
        check_patch(scene, &scene->patches.items[i]);
    g_assert_true(is_finite(scene->bounds.min) && is_finite(scene->bounds.max));
    g_assert_true(isfinite(scene->radius) && isfinite(scene->rounding));
}

static BurinVec3 cross_of(const BurinScene *scene, size_t triangle)
{
    const uint32_t *corners = scene->triangles.items[triangle].corners;
    const BurinVec3 *at = scene->vertices.items;
    return burin_triangle_cross(at[corners[0]], at[corners[1]], at[corners[2]]);
}

double test_scene_area(const BurinScene *scene)
{
    double sum = 0;
    for (size_t i = 0; i < scene->triangles.n; i++)
        sum += burin_vec3_length(cross_of(scene, i));
    return sum / 2;
}

double test_scene_volume(const BurinScene *scene)
{
    double sum = 0;
    for (size_t i = 0; i < scene->triangles.n; i++)
        sum += burin_vec3_dot(cross_of(scene, i),
                              scene->vertices.items[scene->triangles.items[i].corners[0]]);
    return sum / 6;
}

char *test_fixture_path(const char *name)
{
    const char *project = g_getenv("BURIN_SOURCE_DIR");
    return g_build_filename(project ? project : ".", "tests", "read", "fixtures", name, NULL);
}

GBytes *test_fixture(const char *name)
{
    g_autofree char *path = test_fixture_path(name);
    char *content;
    size_t size;
    g_assert_true(g_file_get_contents(path, &content, &size, NULL));
    return g_bytes_new_take(content, size);
}

static void put(GString *out, uint64_t value, int n_bytes)
{
    for (int i = 0; i < n_bytes; i++, value >>= 8)
        g_string_append_c(out, (char)value);
}

/* What a member's own header and the directory both say of it. It is stored, not packed. */
static void put_member(GString *out, const char *name, GBytes *content)
{
    size_t size;
    const Bytef *bytes = g_bytes_get_data(content, &size);
    put(out, 10, 10); /* the version, then no flags, method or time */
    put(out, crc32(0, bytes, (uInt)size), 4);
    put(out, size, 4);
    put(out, size, 4);
    put(out, strlen(name), 4);
}

GBytes *test_zip(const char *name, GBytes *content, ...)
{
    GString *zip = g_string_new("");
    g_autoptr(GString) directory = g_string_new("");
    size_t n_members = 0;
    va_list rest;
    va_start(rest, content);
    for (; name; n_members++) {
        g_string_append_len(directory, "PK\1\2\0\0", 6);
        put_member(directory, name, content);
        put(directory, 0, 10);
        put(directory, zip->len, 4);
        g_string_append(directory, name);
        g_string_append(zip, "PK\3\4");
        put_member(zip, name, content);
        g_string_append(zip, name);
        g_string_append_len(zip, g_bytes_get_data(content, NULL),
                            (gssize)g_bytes_get_size(content));
        name = va_arg(rest, const char *);
        content = name ? va_arg(rest, GBytes *) : NULL;
    }
    va_end(rest);
    size_t start = zip->len;
    g_string_append_len(zip, directory->str, (gssize)directory->len);
    g_string_append_len(zip, "PK\5\6\0\0\0\0", 8);
    put(zip, n_members, 2);
    put(zip, n_members, 2);
    put(zip, directory->len, 4);
    put(zip, start, 6);
    return g_string_free_to_bytes(zip);
}
