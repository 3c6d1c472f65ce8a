/* Holes, slots and bosses that are alike, and open the same way at one height, are a pattern if
 * they are evenly spaced along a line, over a rectangle or round a circle. */
#include "base/direction.h"
#include "faces/feature-search.h"
#include "faces/surface-fit.h"

#include <stdlib.h>

enum { LEAST_MEMBERS = 3, N_KEYS = 9 };

typedef struct {
    uint32_t feature;
    double keys[N_KEYS]; /* equal for features that are alike */
} Member;

typedef struct {
    BurinPoints points;
    BurinVec3 axis;
    double slack;
} Group;

static Member member_of(const BurinFeatures *features, uint32_t index)
{
    const BurinFeature *feature = &features->all.items[index];
    const BurinFace *face = burin_feature_face(features, feature, 0);
    const BurinSurface *direction = &features->faces->all.items[face->direction].surface;
    /* The odd offset keeps round numbers, with their noise, away from the steps' borders. */
    double grain = pow(10, ceil(log10(30 * features->faces->topology->eps))), offset = 0.37;
    return (Member){index,
                    {feature->kind, face->direction, feature->faces.n, feature->through,
                     burin_vec3_dot(feature->axis, direction->axis) > 0,
                     floor(burin_surface_height(direction, feature->point) / grain + offset),
                     floor(feature->width / grain + offset),
                     floor(feature->length / grain + offset),
                     floor(feature->depth / grain + offset)}};
}

static int compare_keys(const Member *one, const Member *other)
{
    int order = 0;
    for (int k = 0; k < N_KEYS && order == 0; k++)
        order = burin_order(one->keys[k], other->keys[k]);
    return order;
}

static int compare_members(const void *a, const void *b)
{
    const Member *one = a, *other = b;
    int order = compare_keys(one, other);
    return order ? order : burin_order(one->feature, other->feature);
}

/* Whether the numbers are `count` different ones, from 0 up. */
static bool fill_every_place(const size_t *places, size_t count)
{
    g_autofree bool *is_filled = burin_alloc0(bool, count);
    for (size_t i = 0; i < count; i++) {
        if (places[i] >= count || is_filled[places[i]])
            return false;
        is_filled[places[i]] = true;
    }
    return true;
}

/* The nearest point to `corner` that is off the line along `unless`, from that corner; or zero. */
static BurinVec3 step_from(const Group *group, BurinVec3 corner, BurinVec3 unless)
{
    BurinVec3 best = {0};
    double least = HUGE_VAL;
    for (size_t i = 0; i < group->points.n; i++) {
        BurinVec3 step = burin_vec3_sub(group->points.items[i], corner);
        BurinVec3 aside = burin_vec3_step(step, unless, -burin_vec3_dot(step, unless));
        if (burin_vec3_length(aside) > 8 * group->slack &&
            burin_vec3_length(step) < least - group->slack) {
            least = burin_vec3_length(step);
            best = step;
        }
    }
    return best;
}

static bool find_lattice(const Group *group, BurinPattern *pattern)
{
    const BurinVec3 *points = group->points.items;
    BurinVec3 corner = points[0], *pitches = pattern->pitches;
    for (size_t i = 1; i < group->points.n; i++)
        corner =
            burin_vec3_dot(burin_vec3_sub(points[i], corner), BURIN_ASKEW) < 0 ? points[i] : corner;
    pitches[0] = step_from(group, corner, (BurinVec3){0});
    pitches[1] = step_from(group, corner, burin_vec3_unit(pitches[0]));
    if (fabs(burin_vec3_dot(burin_vec3_unit(pitches[0]), pitches[1])) > 8 * group->slack)
        return false;
    g_autofree size_t *places = burin_alloc0(size_t, group->points.n);
    for (int way = 0; way < 2; way++) {
        double pitch = burin_vec3_length(pitches[way]);
        size_t stride = way ? pattern->counts[0] : 1;
        pattern->counts[way] = 1;
        for (size_t i = 0; pitch > 0 && i < group->points.n; i++) {
            double steps =
                burin_vec3_dot(burin_vec3_sub(points[i], corner), pitches[way]) / (pitch * pitch);
            if (steps < -0.5 || steps > (double)group->points.n ||
                fabs(steps - round(steps)) * pitch > group->slack * (1 + fabs(steps)))
                return false;
            places[i] += stride * (size_t)lround(steps);
            pattern->counts[way] = MAX(pattern->counts[way], (uint32_t)lround(steps) + 1);
        }
    }
    pattern->kind = pattern->counts[1] > 1 ? BURIN_PATTERN_GRID : BURIN_PATTERN_ROW;
    return (size_t)pattern->counts[0] * pattern->counts[1] == group->points.n &&
           fill_every_place(places, group->points.n);
}

static bool find_circle(const Group *group, BurinPattern *pattern)
{
    size_t n = group->points.n;
    BurinSurface ring = burin_cylinder_along(group->axis, group->points);
    if (burin_surface_error(&ring, group->points) > group->slack)
        return false;
    BurinVec3 arm = burin_surface_arm(&ring, group->points.items[0]);
    BurinCircle circle = {ring.point, ring.axis, burin_vec3_unit(arm), ring.radius};
    g_autofree size_t *places = burin_alloc(size_t, n);
    for (size_t i = 0; i < n; i++) {
        double steps = burin_circle_angle(&circle, group->points.items[i]) / (2 * G_PI) * (double)n;
        if (fabs(steps - round(steps)) * 2 * G_PI * ring.radius / (double)n > group->slack)
            return false;
        places[i] = (size_t)(lround(steps) + (long)n) % n;
    }
    *pattern = (BurinPattern){BURIN_PATTERN_CIRCLE, .counts = {(uint32_t)n, 1}, .pitches = {arm}};
    return fill_every_place(places, n);
}

/* The corners of a square are a circle only about something round. */
static bool has_hub(const BurinFeatures *features, const BurinFace *face, BurinVec3 centre,
                    double slack)
{
    const BurinFace *end = features->faces->all.items + features->faces->all.n;
    for (const BurinFace *other = &features->faces->all.items[face->direction];
         other < end && other->shell == face->shell; other++) {
        if (other->axis != BURIN_NONE && other->direction == face->direction &&
            burin_vec3_length(burin_surface_arm(&other->surface, centre)) < slack)
            return true;
    }
    return false;
}

static void add_pattern(BurinFeatures *features, const Member *members, size_t n)
{
    const BurinFeature *first = &features->all.items[members[0].feature];
    const BurinFace *face = burin_feature_face(features, first, 0);
    g_autofree BurinVec3 *points = burin_alloc(BurinVec3, n);
    BurinVec3 centre = {0};
    for (size_t i = 0; i < n; i++) {
        points[i] = features->all.items[members[i].feature].point;
        centre = burin_vec3_step(centre, points[i], 1 / (double)n);
    }
    Group group = {{points, n}, first->axis, burin_features_slack(features, face)};
    BurinPattern pattern = {0};
    if (!((n != 4 || has_hub(features, face, centre, group.slack)) &&
          find_circle(&group, &pattern)) &&
        !find_lattice(&group, &pattern))
        return;
    pattern.members = (BurinRange){(uint32_t)features->members.n, (uint32_t)n};
    pattern.centre = centre;
    pattern.axis = group.axis;
    for (size_t i = 0; i < n; i++)
        burin_array_push(&features->members, members[i].feature);
    burin_array_push(&features->patterns, pattern);
}

void burin_find_patterns(BurinFeatures *features)
{
    g_autofree Member *members = burin_alloc(Member, features->all.n + 1);
    size_t n = 0;
    for (uint32_t i = 0; i < features->all.n; i++) {
        const BurinFeature *feature = &features->all.items[i];
        if (feature->faces.n > 0 && burin_feature_face(features, feature, 0)->axis != BURIN_NONE &&
            (feature->kind == BURIN_FEATURE_HOLE || feature->kind == BURIN_FEATURE_SLOT ||
             feature->kind == BURIN_FEATURE_BOSS))
            members[n++] = member_of(features, i);
    }
    qsort(members, n, sizeof *members, compare_members);
    for (size_t first = 0, end = 0; first < n; first = end) {
        while (end < n && compare_keys(&members[first], &members[end]) == 0)
            end++;
        if (end - first >= LEAST_MEMBERS)
            add_pattern(features, members + first, end - first);
    }
}
