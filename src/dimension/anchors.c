#include "dimension/anchors.h"

/* How far apart two points of one place may be, as a share of the scene's radius. It allows for a
 * point typed to a hundredth of a millimetre on a small part. */
static const double SAME_PLACE = 2e-4;

/* A direction counts by the signs of its parts, so that a shape outlasts a change of slope. */
static const double LEAST_PART = 0.05;

enum { N_COORDINATES = 4, CIRCLE_SHAPES = 1 << 16, SHAPE_MASK = CIRCLE_SHAPES - 1 };

static uint32_t code_of(BurinVec3 direction)
{
    uint32_t code = 0;
    for (int axis = 0; axis < 3; axis++) {
        double part = burin_vec3_axis(direction, axis);
        code = 3 * code + 1 + (part > LEAST_PART) - (part < -LEAST_PART);
    }
    return code;
}

/* A corner's shape is a sum over the lines that leave it, in whatever order they come. */
static void add_direction(uint32_t *shape, BurinVec3 direction)
{
    uint32_t mixed = (code_of(burin_vec3_unit(direction)) + 1) * 0x9e3779b1;
    *shape = ((*shape + ((mixed ^ mixed >> 15) * 0x85ebca6b >> 16)) & SHAPE_MASK) | CIRCLE_SHAPES
                                                                                        << 1;
}

static void mark_chain_ends(const BurinLandmarks *landmarks, const BurinChain *chain,
                            uint32_t *shapes)
{
    const BurinTopology *topology = landmarks->topology;
    uint32_t vertex = chain->first_vertex;
    for (uint32_t i = 0; i < chain->edges.n && !chain->closed; i++) {
        uint32_t edge = landmarks->lines->chains->chain_edges.items[chain->edges.first + i];
        uint32_t next = burin_half_edge_across(topology, edge, vertex);
        BurinVec3 direction = burin_vec3_sub(topology->vertices[next], topology->vertices[vertex]);
        if (i == 0)
            add_direction(&shapes[vertex], direction);
        if (i + 1 == chain->edges.n)
            add_direction(&shapes[next], burin_vec3_scale(direction, -1));
        vertex = next;
    }
}

static void add_circle(BurinHolds *holds, const BurinLandmarks *landmarks,
                       const BurinCircle *circle, uint32_t *shapes)
{
    BurinVec3 arm = burin_vec3_unit(
        burin_vec3_sub(burin_circle_point(circle, circle->span / 2), circle->centre));
    uint32_t axis = MIN(code_of(circle->axis), code_of(burin_vec3_scale(circle->axis, -1)));
    uint32_t shape = CIRCLE_SHAPES + 32 * axis + (circle->closed ? 0 : 1 + code_of(arm));
    burin_array_push(&holds->all, (BurinHold){circle->centre, circle->radius, circle->axis, arm,
                                              circle->span, shape});
    if (circle->closed)
        return;
    /* Where an arc runs out is as good as a corner. */
    for (int i = 0; i < 2; i++) {
        uint32_t end =
            burin_circle_vertex(landmarks->topology, &landmarks->lines->circles, circle, i);
        add_direction(&shapes[end],
                      burin_vec3_sub(landmarks->topology->vertices[end], circle->centre));
    }
}

static void *find_holds(const BurinScene *scene, double crease_deg, BurinJob *job)
{
    const BurinLandmarks *landmarks = burin_landmarks_of(scene, crease_deg, job);
    if (!landmarks)
        return NULL;
    const BurinTopology *topology = landmarks->topology;
    BurinHolds *holds = g_new0(BurinHolds, 1);
    holds->landmarks = landmarks;
    g_autofree uint32_t *shapes = burin_alloc0(uint32_t, topology->n_vertices);
    for (size_t i = 0; i < landmarks->lines->chains->chains.n; i++)
        mark_chain_ends(landmarks, &landmarks->lines->chains->chains.items[i], shapes);
    for (size_t i = 0; i < landmarks->lines->circles.circles.n; i++)
        add_circle(holds, landmarks, &landmarks->lines->circles.circles.items[i], shapes);
    for (uint32_t i = 0; i < topology->n_vertices; i++) {
        if (shapes[i])
            burin_array_push(&holds->all,
                             (BurinHold){topology->vertices[i], .shape = shapes[i] & SHAPE_MASK});
    }
    return holds;
}

static void free_holds(void *holds)
{
    g_free(((BurinHolds *)holds)->all.items);
    g_free(holds);
}

static const BurinRecipe HOLDS = {.build_for = find_holds, .free = free_holds};

const BurinHolds *burin_holds_of(const BurinScene *scene, double crease_deg, BurinJob *job)
{
    return burin_scene_derive_for(scene, &HOLDS, crease_deg, job);
}

const BurinHolds *burin_holds_peek(const BurinScene *scene, double crease_deg)
{
    return burin_scene_peek_for(scene, &HOLDS, crease_deg);
}

static double tolerance_of(const BurinHolds *holds)
{
    return SAME_PLACE * holds->landmarks->mesh->scene->radius;
}

static double coordinate_of(const BurinHold *hold, int index)
{
    return index < 3 ? burin_vec3_axis(hold->point, index) : hold->radius;
}

/* With no radius, a corner is preferred, and then the smallest circle. */
static const BurinHold *hold_at(const BurinHolds *holds, BurinVec3 point, double radius,
                                bool needs_circle)
{
    const BurinHold *best = NULL;
    double tolerance = tolerance_of(holds);
    for (const BurinHold *hold = holds->all.items; hold < holds->all.items + holds->all.n; hold++) {
        if (burin_vec3_distance(hold->point, point) <= tolerance &&
            (hold->radius > 0 || !needs_circle) &&
            (radius == 0 || fabs(hold->radius - radius) <= tolerance) &&
            (!best || hold->radius < best->radius))
            best = hold;
    }
    return best;
}

BurinAnchor burin_anchor_at(const BurinHolds *holds, BurinVec3 point, double radius)
{
    const BurinHold *hold = hold_at(holds, point, radius, radius > 0);
    if (!hold)
        return (BurinAnchor){point, radius};
    BurinAnchor anchor = {hold->point, hold->radius, {hold->shape}};
    for (const BurinHold *other = holds->all.items; other < holds->all.items + holds->all.n;
         other++) {
        anchor.same_kind.n_alike += other->shape == hold->shape;
        for (int i = 0; i < N_COORDINATES && other->shape == hold->shape; i++)
            anchor.same_kind.ranks[i] +=
                coordinate_of(other, i) < coordinate_of(hold, i) - tolerance_of(holds);
    }
    return anchor;
}

void burin_anchors_tie(const BurinHolds *holds, BurinMarkEntry *entry)
{
    for (BurinAnchor *anchor = entry->anchors; anchor < entry->anchors + BURIN_N_ANCHORS;
         anchor++) {
        if (burin_anchor_is_set(anchor))
            *anchor = burin_anchor_at(holds, anchor->point, anchor->radius);
    }
}

/* The one of its shape that has the anchor's place in their order, by every coordinate. */
static const BurinHold *hold_by_rank(const BurinHolds *holds, const BurinAnchor *anchor)
{
    const BurinHold *end = holds->all.items + holds->all.n;
    double tolerance = tolerance_of(holds), wanted[N_COORDINATES];
    for (int i = 0; i < N_COORDINATES; i++) {
        BurinDoubleArray values = {0};
        for (const BurinHold *hold = holds->all.items; hold < end; hold++) {
            if (hold->shape == anchor->same_kind.shape)
                burin_array_push(&values, coordinate_of(hold, i));
        }
        burin_array_sort(&values, burin_compare_doubles);
        uint32_t rank = anchor->same_kind.ranks[i];
        bool in_order = values.n == anchor->same_kind.n_alike &&
                        (rank == 0 || values.items[rank - 1] < values.items[rank] - tolerance);
        wanted[i] = in_order ? values.items[rank] : (double)NAN;
        burin_array_clear(&values);
    }
    for (const BurinHold *hold = holds->all.items; hold < end; hold++) {
        bool matches = hold->shape == anchor->same_kind.shape;
        for (int i = 0; i < N_COORDINATES; i++)
            matches = matches && fabs(coordinate_of(hold, i) - wanted[i]) <= tolerance;
        if (matches)
            return hold;
    }
    return NULL;
}

/* A point that was no corner stays where it is, for as long as a surface or an axis passes there.
 */
static bool find_in_place(const BurinHolds *holds, bool needs_circle, BurinHold *hold)
{
    const BurinLandmarks *landmarks = holds->landmarks;
    double tolerance = tolerance_of(holds);
    for (size_t i = 0; i < landmarks->features->cylinders->all.n; i++) {
        const BurinCylinder *cylinder = &landmarks->features->cylinders->all.items[i];
        BurinVec3 arm = burin_vec3_sub(hold->point, cylinder->centre);
        if (burin_vec3_length(burin_vec3_cross(arm, cylinder->axis)) > tolerance ||
            burin_vec3_length(arm) > cylinder->depth / 2 + tolerance ||
            (hold->radius > 0 && fabs(cylinder->diameter / 2 - hold->radius) > tolerance))
            continue;
        *hold = (BurinHold){hold->point, cylinder->diameter / 2, cylinder->axis, cylinder->middle,
                            burin_radians(cylinder->sweep_deg)};
        return true;
    }
    return !needs_circle && hold->radius == 0 &&
           burin_landmarks_near(landmarks, BURIN_SPOT_POINT, hold->point, tolerance).half_edge !=
               BURIN_NONE;
}

bool burin_anchor_find(const BurinHolds *holds, const BurinAnchor *anchor, bool needs_circle,
                       BurinHold *hold)
{
    bool has_same_kind = anchor->same_kind.n_alike > 0;
    const BurinHold *found =
        hold_at(holds, anchor->point, anchor->radius, needs_circle || anchor->radius > 0);
    /* Another corner may have come to stand where this one was. */
    if (has_same_kind && (!found || found->shape != anchor->same_kind.shape)) {
        const BurinHold *moved = hold_by_rank(holds, anchor);
        found = moved ? moved : found;
    }
    if (found && (found->radius > 0 || !needs_circle)) {
        *hold = *found;
        return true;
    }
    *hold = (BurinHold){anchor->point, anchor->radius};
    return !has_same_kind && find_in_place(holds, needs_circle, hold);
}
