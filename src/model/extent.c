#include "model/extent.h"

/* Along each side of a patch. The gaps between them hide under a hundredth of its size. */
enum { N_SAMPLES = 17 };

static BurinVec4 de_casteljau(const BurinVec4 *points, size_t stride, int degree, double t)
{
    BurinVec4 level[BURIN_MAX_DEGREE + 1] = {points[0]};
    for (int i = 1; i <= degree; i++)
        level[i] = points[(size_t)i * stride];
    for (int n = degree; n > 0; n--) {
        for (int i = 0; i < n; i++) {
            BurinVec4 a = level[i], b = level[i + 1];
            level[i] = (BurinVec4){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t,
                                   a.z + (b.z - a.z) * t, a.w + (b.w - a.w) * t};
        }
    }
    return level[0];
}

static void visit_patch(const BurinPatch *patch, const BurinVec4 *points, BurinPointsFunc visit,
                        void *context)
{
    BurinVec3 samples[N_SAMPLES * N_SAMPLES];
    size_t n_samples = 0;
    for (int i = 0; i < N_SAMPLES; i++) {
        BurinVec4 row[BURIN_MAX_DEGREE + 1];
        for (int u = 0; u <= patch->degree_u; u++)
            row[u] = de_casteljau(points + u, patch->degree_u + 1U, patch->degree_v,
                                  i / (N_SAMPLES - 1.0));
        for (int j = 0; j < N_SAMPLES; j++) {
            BurinVec4 p = de_casteljau(row, 1, patch->degree_u, j / (N_SAMPLES - 1.0));
            BurinVec3 sample = {p.x / p.w, p.y / p.w, p.z / p.w};
            if (isfinite(sample.x + sample.y + sample.z))
                samples[n_samples++] = sample;
        }
    }
    visit(context, samples, n_samples);
}

void burin_scene_visit_points(const BurinScene *scene, BurinPointsFunc visit, void *context)
{
    visit(context, scene->vertices.items, scene->vertices.n);
    for (size_t i = 0; i < scene->patches.n; i++) {
        const BurinPatch *patch = &scene->patches.items[i];
        visit_patch(patch, scene->patch_points.items + patch->first_point, visit, context);
    }
}

typedef struct {
    BurinVec3 origin, axes[3];
    BurinBox box;
    double reach_squared;
} Survey;

static void grow_box(void *context, const BurinVec3 *points, size_t n_points)
{
    Survey survey = *(Survey *)context;
    for (size_t i = 0; i < n_points; i++) {
        BurinVec3 arm = burin_vec3_sub(points[i], survey.origin);
        survey.box = burin_box_grow(survey.box, burin_vec3(burin_vec3_dot(arm, survey.axes[0]),
                                                           burin_vec3_dot(arm, survey.axes[1]),
                                                           burin_vec3_dot(arm, survey.axes[2])));
    }
    *(Survey *)context = survey;
}

static void grow_reach(void *context, const BurinVec3 *points, size_t n_points)
{
    Survey survey = *(Survey *)context;
    for (size_t i = 0; i < n_points; i++) {
        BurinVec3 arm = burin_vec3_sub(points[i], survey.origin);
        survey.reach_squared = burin_max(survey.reach_squared, burin_vec3_dot(arm, arm));
    }
    *(Survey *)context = survey;
}

BurinBox burin_scene_extent(const BurinScene *scene, BurinVec3 origin, const BurinVec3 axes[3])
{
    Survey survey = {origin, {axes[0], axes[1], axes[2]}, burin_box_empty(), 0};
    burin_scene_visit_points(scene, grow_box, &survey);
    return survey.box;
}

double burin_scene_reach(const BurinScene *scene, BurinVec3 centre)
{
    Survey survey = {.origin = centre};
    burin_scene_visit_points(scene, grow_reach, &survey);
    return sqrt(survey.reach_squared);
}

BurinBox burin_object_box(const BurinScene *scene, const BurinObject *object)
{
    BurinBox box = burin_box_empty();
    for (uint32_t i = 0; i < object->vertices.n; i++)
        box = burin_box_grow(box, scene->vertices.items[object->vertices.first + i]);
    for (uint32_t i = 0; i < object->patches.n; i++) {
        const BurinPatch *patch = &scene->patches.items[object->patches.first + i];
        for (size_t k = 0; k < burin_patch_n_points(patch); k++) {
            BurinVec4 p = scene->patch_points.items[patch->first_point + k];
            if (p.w != 0)
                box = burin_box_grow(box, burin_vec3(p.x / p.w, p.y / p.w, p.z / p.w));
        }
    }
    return box;
}
