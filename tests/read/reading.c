#include "reading.h"
#include "support/support.h"

void assert_matches(const char *text, const char *glob)
{
    if (!g_pattern_match_simple(glob, text))
        g_assert_cmpstr(text, ==, glob);
}

BurinScene *read_bytes(GBytes *bytes, const char *warning)
{
    g_autoptr(BurinJob) job = burin_job_new();
    g_autoptr(GError) error = NULL;
    g_autofree char *path = test_fixture_path("model");
    BurinScene *scene = burin_read_bytes(bytes, path, job, &error);
    g_assert_no_error(error);
    test_check_scene(scene);
    g_auto(GStrv) warnings = test_take_warnings(job);
    g_autofree char *all = g_strjoinv("\n", warnings);
    assert_matches(all, warning ? warning : "");
    g_assert_cmpuint(g_strv_length(warnings), <=, 1);
    return scene;
}

BurinScene *read_text(const char *text, const char *warning)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return read_bytes(bytes, warning);
}

BurinScene *read_fixture(const char *name)
{
    g_autoptr(GBytes) bytes = test_fixture(name);
    return read_bytes(bytes, NULL);
}

void assert_bytes_refused(GBytes *bytes, const char *message)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(burin_read_bytes(bytes, "model", NULL, &error));
    g_assert_error(error, BURIN_ERROR, BURIN_ERROR_CONTENT);
    assert_matches(error->message, message);
}

void assert_refused(const char *text, const char *message)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    assert_bytes_refused(bytes, message);
}

char *edit_fixture(const char *name, const char *from, const char *to)
{
    g_autoptr(GBytes) bytes = test_fixture(name);
    g_autoptr(GRegex) pattern = g_regex_new(from, G_REGEX_MULTILINE, 0, NULL);
    return g_regex_replace(pattern, g_bytes_get_data(bytes, NULL), -1, 0, to, 0, NULL);
}

void assert_point(BurinVec3 point, double x, double y, double z)
{
    g_assert_cmpfloat_with_epsilon(point.x, x, 1e-9);
    g_assert_cmpfloat_with_epsilon(point.y, y, 1e-9);
    g_assert_cmpfloat_with_epsilon(point.z, z, 1e-9);
}

#define ASSERT_SAME(member)                                                                        \
    g_assert_cmpmem(one->member.items, one->member.n * sizeof *one->member.items,                  \
                    other->member.items, other->member.n * sizeof *other->member.items)

void assert_same_geometry(const BurinScene *one, const BurinScene *other)
{
    g_assert_cmpuint(one->objects.n, ==, other->objects.n);
    ASSERT_SAME(vertices);
    ASSERT_SAME(triangles);
    ASSERT_SAME(sides);
    ASSERT_SAME(uvs);
    ASSERT_SAME(colours);
    ASSERT_SAME(smoothing);
    ASSERT_SAME(triangle_materials);
    ASSERT_SAME(patch_points);
}

const BurinMaterial *material_of(const BurinScene *scene, size_t triangle)
{
    g_assert_cmpuint(triangle, <, scene->triangle_materials.n);
    return &scene->materials.items[scene->triangle_materials.items[triangle]];
}
