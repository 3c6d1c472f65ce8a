/* A knurl, or the teeth of a gear, is a ring of small faces that repeat. */
#include "faces/extent.h"
#include "faces/feature-search.h"

enum { LEAST_REPEATS = 10, LEAST_KNURL_FACES = 20 };

/* Faces repeat if their areas agree to this share. */
static const double SAME_AREA = 0.01;

/* And are turned copies if their stances agree to this share of their size. */
static const double SAME_STANCE = 0.1;

/* For each face, how many of its shell have its kind and its area. They are in order of area. */
static uint32_t *count_repeats(const BurinFaces *faces)
{
    uint32_t *repeats = burin_alloc(uint32_t, faces->all.n + 1);
    const BurinFace *all = faces->all.items;
    for (size_t first = 0, end = 0; first < faces->all.n; first = end) {
        uint32_t counts[BURIN_N_FACE_KINDS] = {0};
        do
            counts[all[end++].surface.kind]++;
        while (end < faces->all.n && all[end].shell == all[first].shell &&
               all[end].area >= (1 - SAME_AREA) * all[end - 1].area);
        for (size_t i = first; i < end; i++)
            repeats[i] = counts[all[i].surface.kind];
    }
    return repeats;
}

/* Where a face lies about an axis, and which way it leans round it: what turning does not change.
 */
static BurinVec3 stance_of(const BurinFaces *faces, const BurinFace *face, const BurinSurface *ring)
{
    BurinVec3 normal;
    BurinMeridian at = burin_surface_meridian(ring, burin_face_centroid(faces, face, &normal));
    double lean = burin_vec3_dot(normal, burin_vec3_cross(ring->axis, at.radial));
    return burin_vec3(at.profile.x, at.profile.y, lean * sqrt(face->area));
}

/* A tooth has two flanks of one area, and a knurl has many rows, so only turned copies count. */
static uint32_t count_teeth(const BurinFaces *faces, const BurinIndexArray *group,
                            const BurinSurface *ring)
{
    const BurinFace *first = &faces->all.items[group->items[0]];
    BurinVec3 stance = stance_of(faces, first, ring);
    uint32_t count = 0;
    for (size_t i = 0; i < group->n; i++) {
        const BurinFace *face = &faces->all.items[group->items[i]];
        count += fabs(face->area / first->area - 1) < SAME_AREA &&
                 burin_vec3_distance(stance_of(faces, face, ring), stance) <
                     SAME_STANCE * sqrt(first->area);
    }
    return count;
}

static void add_knurl(BurinFeatures *features, const BurinIndexArray *group)
{
    const BurinFaces *faces = features->faces;
    g_autofree BurinVec3 *centres = burin_alloc(BurinVec3, group->n);
    for (size_t i = 0; i < group->n; i++)
        centres[i] = burin_face_centroid(faces, &faces->all.items[group->items[i]], NULL);
    BurinSurface ring;
    if (!burin_find_ring(faces, &faces->all.items[group->items[0]],
                         (BurinPoints){centres, group->n}, &ring))
        return;
    burin_features_begin(
        features, (BurinFeature){BURIN_FEATURE_KNURL, .count = count_teeth(faces, group, &ring)});
    for (size_t i = 0; i < group->n; i++)
        burin_features_take(features, &faces->all.items[group->items[i]]);
    burin_measure_ring(features, &ring);
}

void burin_find_knurls(BurinFeatures *features)
{
    const BurinFaces *faces = features->faces;
    g_autofree uint32_t *repeats = count_repeats(faces);
    BurinIndexArray group = {0};
    for (uint32_t first = 0; first < faces->all.n; first++) {
        if (repeats[first] < LEAST_REPEATS || features->owners[first])
            continue;
        group.n = repeats[first] = 0;
        burin_array_push(&group, first);
        for (size_t i = 0; i < group.n; i++) {
            const BurinFace *face = &faces->all.items[group.items[i]];
            for (uint32_t k = 0; k < face->borders.n; k++) {
                const BurinFace *other = burin_face_neighbour(faces, face, k);
                uint32_t number = other ? burin_face_number(faces, other) : first;
                if (repeats[number] < LEAST_REPEATS || features->owners[number])
                    continue;
                repeats[number] = 0;
                burin_array_push(&group, number);
            }
        }
        if (group.n >= LEAST_KNURL_FACES)
            add_knurl(features, &group);
    }
    burin_array_clear(&group);
}
