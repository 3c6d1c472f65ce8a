/* Threads and knurls: hundreds of faces that are one thing. A thread shows as borders that are
 * helices on one axis; a knurl, as a ring of small faces that repeat. */
#include "faces/extent.h"
#include "faces/feature-search.h"
#include "faces/surface-fit.h"

#include <stdlib.h>

enum { LEAST_HELIX_EDGES = 5, LEAST_REPEATS = 10, LEAST_KNURL_FACES = 20, MAX_AXES = 12 };

/* In turns: of one helix, and of all those of a thread. */
static const double LEAST_HELIX = 0.2, LEAST_THREAD = 2;

/* How far a helix may stray, as shares of its radius and of its lead; a pipe thread tapers. */
static const double OFF_RADIUS = 0.15, OFF_LEAD = 0.02;

/* Faces repeat if their areas agree to this share. A knurl is no deeper than the other share of its
 * radius. */
static const double SAME_AREA = 0.01, MOST_KNURL_DEPTH = 0.3;

typedef struct {
    const BurinBorder *border;
    BurinSurface about;
    double lead, turns;
    bool is_taken;
} Helix;

/* A helix's direction changes only at a right angle to its axis. */
static BurinVec3 direction_of_helix(BurinPoints points)
{
    BurinVec3 sum = {0}, heading = {0}, change = {0};
    for (size_t i = 1; i < points.n; i++) {
        BurinVec3 now = burin_vec3_unit(burin_vec3_sub(points.items[i], points.items[i - 1]));
        BurinVec3 turn = i > 1 ? burin_vec3_sub(now, heading) : change;
        sum = burin_vec3_add(sum, burin_vec3_cross(change, turn));
        heading = now;
        change = turn;
    }
    return burin_vec3_unit(sum);
}

static bool fit_helix(Helix *helix, BurinPoints points, BurinVec3 direction)
{
    helix->about = burin_cylinder_along(direction, points);
    if (burin_surface_error(&helix->about, points) > OFF_RADIUS * helix->about.radius)
        return false;
    g_autofree BurinVec2 *unrolled = burin_alloc(BurinVec2, points.n);
    BurinVec3 before = burin_surface_arm(&helix->about, points.items[0]);
    double angle = 0;
    for (size_t i = 0; i < points.n; i++) {
        BurinVec3 arm = burin_surface_arm(&helix->about, points.items[i]);
        angle += atan2(burin_vec3_dot(burin_vec3_cross(before, arm), direction),
                       burin_vec3_dot(before, arm));
        unrolled[i] =
            burin_vec2(angle / (2 * G_PI), burin_surface_height(&helix->about, points.items[i]));
        before = arm;
    }
    BurinVec2 run = burin_vec2_sub(unrolled[points.n - 1], unrolled[0]);
    helix->turns = fabs(run.x);
    helix->lead = run.y / run.x;
    double allowed = OFF_LEAD * burin_min(fabs(helix->lead), fabs(run.y));
    for (size_t i = 0; i < points.n; i++) {
        if (!(fabs(unrolled[i].y - unrolled[0].y - helix->lead * unrolled[i].x) < allowed))
            return false;
    }
    return helix->turns >= LEAST_HELIX && fabs(helix->lead) > helix->about.radius / 100 &&
           fabs(helix->lead) < 2 * G_PI * helix->about.radius;
}

static bool find_helix(const BurinFaces *faces, Helix *helix, BurinVec3Array *points)
{
    const BurinBorder *border = helix->border;
    if (border->curve != BURIN_BORDER_POLYLINE || border->closed ||
        border->joint == BURIN_JOINT_OPEN || border->edges.n < LEAST_HELIX_EDGES)
        return false;
    points->n = 0;
    for (uint32_t k = 0; k <= border->edges.n; k++)
        burin_array_push(points, burin_border_point(faces, border, k));
    BurinPoints all = {points->items, points->n};
    for (int k = 0; k < 2; k++) {
        const BurinSurface *surface = &faces->all.items[border->faces[k]].surface;
        if (surface->kind == BURIN_FACE_PLANE)
            return false;
        if (burin_surface_is_ruled(surface))
            return fit_helix(helix, all, surface->axis);
    }
    return fit_helix(helix, all, direction_of_helix(all));
}

static bool is_of_thread(const BurinFaces *faces, const Helix *first, const Helix *other)
{
    return !other->is_taken &&
           faces->all.items[first->border->faces[0]].shell ==
               faces->all.items[other->border->faces[0]].shell &&
           fabs(other->lead / first->lead - 1) < 5 * OFF_LEAD &&
           fabs(burin_vec3_dot(first->about.axis, other->about.axis)) > 0.999 &&
           burin_vec3_length(burin_surface_arm(&first->about, other->about.point)) <
               OFF_RADIUS * first->about.radius;
}

static int compare_helices(const void *a, const void *b)
{
    const Helix *one = a, *other = b;
    int order = burin_order(other->turns, one->turns);
    return order ? order : (one->border > other->border) - (one->border < other->border);
}

static void add_thread(BurinFeatures *features, Helix *helices, size_t n)
{
    const BurinFaces *faces = features->faces;
    const Helix first = helices[0];
    double turns = 0, low = HUGE_VAL, high = -HUGE_VAL, radius = 0;
    for (size_t i = 0; i < n; i++)
        turns += is_of_thread(faces, &first, &helices[i]) ? helices[i].turns : 0;
    if (turns < LEAST_THREAD)
        return;
    BurinFeature *thread = burin_features_begin(
        features,
        (BurinFeature){BURIN_FEATURE_THREAD, .axis = first.about.axis, .length = first.lead});
    for (Helix *helix = helices; helix < helices + n; helix++) {
        if (!is_of_thread(faces, &first, helix))
            continue;
        helix->is_taken = true;
        radius = burin_max(radius, helix->about.radius);
        for (int k = 0; k < 2; k++) {
            burin_features_take(features, &faces->all.items[helix->border->faces[k]]);
            double height = burin_surface_height(
                &first.about,
                burin_border_point(faces, helix->border, k ? helix->border->edges.n : 0));
            low = burin_min(low, height);
            high = burin_max(high, height);
        }
    }
    thread->point = burin_vec3_step(first.about.point, first.about.axis, high);
    thread->width = 2 * radius;
    thread->depth = high - low;
}

void burin_find_threads(BurinFeatures *features)
{
    enum { MAX_THREADS_TRIED = 2000 };
    const BurinFaces *faces = features->faces;
    BURIN_ARRAY(Helix) helices = {0};
    BurinVec3Array points = {0};
    for (size_t i = 0; i < faces->borders.n; i++) {
        Helix helix = {&faces->borders.items[i]};
        if (find_helix(faces, &helix, &points))
            burin_array_push(&helices, helix);
    }
    burin_array_sort(&helices, compare_helices);
    for (size_t i = 0, n_tried = 0; i < helices.n && n_tried < MAX_THREADS_TRIED; i++) {
        n_tried += !helices.items[i].is_taken;
        if (!helices.items[i].is_taken)
            add_thread(features, helices.items + i, helices.n - i);
    }
    burin_array_clear(&points);
    burin_array_clear(&helices);
}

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

/* Whether the points lie in a thin ring along that direction, and go all the way round. */
static bool is_ring(BurinPoints points, BurinVec3 direction, BurinSurface *ring)
{
    *ring = burin_cylinder_along(direction, points);
    if (burin_surface_error(ring, points) > MOST_KNURL_DEPTH / 2 * ring->radius)
        return false;
    BurinVec3 sum = {0};
    for (size_t i = 0; i < points.n; i++)
        sum = burin_vec3_add(sum, burin_surface_meridian(ring, points.items[i]).radial);
    return burin_vec3_length(sum) < MOST_KNURL_DEPTH * (double)points.n;
}

static void add_knurl(BurinFeatures *features, const BurinIndexArray *group, uint32_t count)
{
    const BurinFaces *faces = features->faces;
    g_autofree BurinVec3 *centres = burin_alloc(BurinVec3, group->n);
    for (size_t i = 0; i < group->n; i++)
        centres[i] = burin_box_centre(burin_face_box(faces, &faces->all.items[group->items[i]]));
    const BurinFace *face = &faces->all.items[group->items[0]],
                    *end = faces->all.items + faces->all.n;
    uint32_t shell = face->shell;
    while (face > faces->all.items && face[-1].shell == shell)
        face--;
    BurinSurface ring;
    for (int n_tried = 0;; face++) {
        if (face == end || face->shell != shell || n_tried == MAX_AXES)
            return;
        if (face->direction != burin_face_number(faces, face))
            continue;
        if (is_ring((BurinPoints){centres, group->n}, face->surface.axis, &ring))
            break;
        n_tried++;
    }
    BurinFeature *knurl = burin_features_begin(
        features, (BurinFeature){BURIN_FEATURE_KNURL, .axis = ring.axis, .count = count});
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (size_t i = 0; i < group->n; i++) {
        face = &faces->all.items[group->items[i]];
        burin_features_take(features, face);
        for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
            BurinVec2 at = burin_surface_meridian(
                               &ring, burin_half_edge_start(faces->topology,
                                                            burin_face_half_edge(faces, face, k)))
                               .profile;
            knurl->width = burin_max(knurl->width, 2 * at.x);
            low = burin_min(low, at.y);
            high = burin_max(high, at.y);
        }
    }
    knurl->point = burin_vec3_step(ring.point, ring.axis, high);
    knurl->depth = high - low;
}

void burin_find_knurls(BurinFeatures *features)
{
    const BurinFaces *faces = features->faces;
    g_autofree uint32_t *repeats = count_repeats(faces);
    BurinIndexArray group = {0};
    for (uint32_t first = 0; first < faces->all.n; first++) {
        if (repeats[first] < LEAST_REPEATS || features->owners[first])
            continue;
        uint32_t count = repeats[first];
        group.n = repeats[first] = 0;
        burin_array_push(&group, first);
        for (size_t i = 0; i < group.n; i++) {
            const BurinFace *face = &faces->all.items[group.items[i]];
            for (uint32_t k = 0; k < face->borders.n; k++) {
                const BurinFace *other =
                    burin_face_across(faces, face, burin_face_border(faces, face, k));
                uint32_t number = other ? burin_face_number(faces, other) : first;
                if (repeats[number] < LEAST_REPEATS || features->owners[number])
                    continue;
                count = MIN(count, repeats[number]);
                repeats[number] = 0;
                burin_array_push(&group, number);
            }
        }
        if (group.n >= LEAST_KNURL_FACES)
            add_knurl(features, &group, count);
    }
    burin_array_clear(&group);
}
