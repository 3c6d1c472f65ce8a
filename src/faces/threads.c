/* A modelled thread shows as borders that are helices on one axis, or as one free face that a screw
 * motion leaves in place. */
#include "base/direction.h"
#include "faces/feature-search.h"

#include <stdlib.h>

enum { LEAST_HELIX_EDGES = 5 };

/* In turns: of one helix, and of all those of a thread. */
static const double LEAST_HELIX = 0.2, LEAST_THREAD = 2;

/* How far a helix may stray, as shares of its radius and of its lead; a pipe thread tapers. */
static const double OFF_RADIUS = 0.15, OFF_LEAD = 0.02;

/* The mean square of a thread's normals along its axis, at the least; and the share of their
 * turning that its lead accounts for. */
static const double LEAST_FLANKS = 0.1, SCREWING = 0.5;

/* In radii. The grooves of a diamond knurl are helices too, but steeper. */
static const double MOST_LEAD = 3;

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
        angle += burin_turn_about(direction, before, arm);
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
           fabs(helix->lead) < MOST_LEAD * helix->about.radius;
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

/* The lead of the screw motion that leaves a face in place, or 0 if there is none. Each triangle's
 * normal is then at a right angle to that motion. */
static double lead_of(const BurinFaces *faces, const BurinFace *face, const BurinSurface *ring)
{
    double both = 0, along = 0, round = 0, area = 0;
    for (uint32_t i = 0; i < face->triangles.n; i++) {
        uint32_t triangle = faces->triangles[face->triangles.first + i];
        BurinVec3 middle = burin_triangle_middle(faces->topology, triangle);
        BurinVec3 normal = burin_triangle_normal(faces->topology, triangle);
        double weight = burin_vec3_length(burin_cross_of(faces->topology, triangle));
        double axial = burin_vec3_dot(normal, ring->axis);
        double turning =
            burin_vec3_dot(normal, burin_vec3_cross(ring->axis, burin_surface_arm(ring, middle)));
        both += weight * axial * turning;
        along += weight * axial * axial;
        round += weight * turning * turning;
        area += weight;
    }
    return along > LEAST_FLANKS * area && both * both > SCREWING * along * round
               ? -2 * G_PI * both / along
               : 0;
}

/* A thread's crest reaches equally far on every side, however few turns it has. */
static void centre_ring(const BurinFaces *faces, const BurinFace *face, BurinSurface *ring)
{
    BurinRect seen = burin_rect_empty();
    for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
        BurinVec3 point = burin_face_vertex(faces, face, k);
        seen = burin_rect_grow(
            seen, burin_vec3_seen_along(burin_vec3_sub(point, ring->point), ring->axis));
    }
    BurinVec3 right = burin_vec3_perpendicular(ring->axis);
    ring->point = burin_vec3_step(burin_vec3_step(ring->point, right, burin_rect_centre(seen).x),
                                  burin_vec3_cross(ring->axis, right), burin_rect_centre(seen).y);
}

/* Facets' normals give a lead only roughly. This is the one nearby at which the radius repeats
 * best. */
static double refine_lead(BurinPoints points, const BurinSurface *ring, double lead)
{
    enum { MOST_TURNS = 12, N_STEPS = 12, N_ROUNDS = 4, MOST_POINTS = 20000 };
    BurinVec3Array waves = {0}; /* each is an angle, a height and a rise */
    for (size_t i = 0; i < points.n && waves.n < MOST_POINTS; i++) {
        BurinVec2 at = burin_surface_meridian(ring, points.items[i]).profile;
        BurinVec2 seen =
            burin_vec3_seen_along(burin_vec3_sub(points.items[i], ring->point), ring->axis);
        if (fabs(at.y) < MOST_TURNS * fabs(lead) / 2)
            burin_array_push(&waves, burin_vec3(atan2(seen.y, seen.x), at.y, at.x - ring->radius));
    }
    double step = 0.025;
    for (int round = 0; round < N_ROUNDS; round++, step /= N_STEPS) {
        double most = 0, middle = lead;
        for (int k = -N_STEPS; k <= N_STEPS; k++) {
            double trial = middle * (1 + k * step);
            BurinVec2 sum = {0};
            for (const BurinVec3 *at = waves.items; at < waves.items + waves.n; at++) {
                double phase = 2 * G_PI * at->y / trial - at->x;
                sum = burin_vec2_step(sum, burin_vec2(cos(phase), sin(phase)), at->z);
            }
            lead = burin_vec2_length(sum) > most ? trial : lead;
            most = burin_max(most, burin_vec2_length(sum));
        }
    }
    burin_array_clear(&waves);
    return lead;
}

static void add_middles(BurinVec3Array *points, const BurinFaces *faces, const BurinFace *face)
{
    for (uint32_t i = 0; i < face->triangles.n; i++)
        burin_array_push(points, burin_triangle_middle(
                                     faces->topology, faces->triangles[face->triangles.first + i]));
}

/* A sharp crest parts a thread's two flanks. */
static void take_other_flanks(BurinFeatures *features, const BurinFace *face,
                              const BurinSurface *ring, double lead, BurinVec3Array *points)
{
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinFace *other = burin_face_neighbour(features->faces, face, k);
        if (!other || other->surface.kind != BURIN_FACE_FREE ||
            burin_feature_of_face(features, other) || 2 * other->triangles.n < face->triangles.n ||
            fabs(lead_of(features->faces, other, ring) / lead - 1) > 5 * OFF_LEAD)
            continue;
        burin_features_take(features, other);
        add_middles(points, features->faces, other);
    }
}

/* A thread that was sampled on a grid is one free face, with no helices for borders. */
static void add_free_thread(BurinFeatures *features, const BurinFace *face)
{
    enum { LEAST_TRIANGLES = 200 };
    const BurinFaces *faces = features->faces;
    if (face->surface.kind != BURIN_FACE_FREE || face->triangles.n < LEAST_TRIANGLES ||
        burin_feature_of_face(features, face))
        return;
    BurinVec3Array points = {0};
    BurinSurface ring;
    add_middles(&points, faces, face);
    double lead = burin_find_ring(faces, face, (BurinPoints){points.items, points.n}, &ring)
                      ? lead_of(faces, face, &ring)
                      : 0;
    if (lead != 0 && fabs(lead) <= MOST_LEAD * ring.radius) {
        centre_ring(faces, face, &ring);
        BurinFeature *thread = burin_features_begin(features, (BurinFeature){BURIN_FEATURE_THREAD});
        burin_features_take(features, face);
        take_other_flanks(features, face, &ring, lead, &points);
        thread->length = refine_lead((BurinPoints){points.items, points.n}, &ring, lead);
        burin_measure_ring(features, &ring);
    }
    burin_array_clear(&points);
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
    for (size_t i = 0; i < faces->all.n; i++)
        add_free_thread(features, &faces->all.items[i]);
    burin_array_clear(&points);
    burin_array_clear(&helices);
}
