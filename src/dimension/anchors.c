#include "dimension/anchors.h"

#include "base/direction.h"
#include "faces/extent.h"

/* How far apart two points of one place may be, as a share of the scene's radius. It allows for a
 * point typed to a hundredth of a millimetre on a small part. */
static const double SAME_PLACE = 2e-4;

/* A direction counts by the signs of its parts, so that a shape outlasts a change of slope. */
static const double LEAST_PART = 0.05;

enum { N_COORDINATES = 4, CIRCLE_SHAPES = 1 << 16, SHAPE_MASK = CIRCLE_SHAPES - 1 };
enum { FACE_CODES = 512, NEIGHBOUR_BITS = 22, MIDDLE_SHAPES = 1 << 18, MOUTH_SHAPES = 1 << 19 };

static uint32_t code_of(BurinVec3 direction)
{
    uint32_t code = 0;
    for (int axis = 0; axis < 3; axis++) {
        double part = burin_vec3_axis(direction, axis);
        code = 3 * code + 1 + (part > LEAST_PART) - (part < -LEAST_PART);
    }
    return code;
}

static uint32_t code_of_line(BurinVec3 direction)
{
    return MIN(code_of(direction), code_of(burin_vec3_scale(direction, -1)));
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

static void add_middle(BurinHolds *holds, BurinVec3 point, uint32_t code)
{
    burin_array_push(&holds->all,
                     (BurinHold){point, .is_middle = true, .shape = MIDDLE_SHAPES + code});
}

static void add_line_middles(BurinHolds *holds, const BurinFaces *faces)
{
    for (const BurinBorder *border = faces->borders.items;
         border < faces->borders.items + faces->borders.n; border++) {
        if (border->curve != BURIN_BORDER_LINE || border->joint == BURIN_JOINT_TANGENT)
            continue;
        BurinVec3 from = burin_border_point(faces, border, 0),
                  to = burin_border_point(faces, border, border->edges.n);
        add_middle(holds, burin_vec3_lerp(from, to, 0.5),
                   code_of_line(burin_vec3_unit(burin_vec3_sub(to, from))));
    }
}

static void add_circle(BurinHolds *holds, const BurinLandmarks *landmarks,
                       const BurinCircle *circle, uint32_t *shapes)
{
    BurinVec3 arm = burin_vec3_unit(
        burin_vec3_sub(burin_circle_point(circle, circle->span / 2), circle->centre));
    uint32_t axis = code_of_line(circle->axis);
    uint32_t shape = CIRCLE_SHAPES + 32 * axis + (circle->closed ? 0 : 1 + code_of(arm));
    burin_array_push(&holds->all, (BurinHold){circle->centre, circle->radius, circle->axis, arm,
                                              circle->span, shape});
    if (circle->closed)
        return;
    add_middle(holds, burin_vec3_step(circle->centre, arm, circle->radius), shape);
    /* Where an arc runs out is as good as a corner. */
    for (int i = 0; i < 2; i++) {
        uint32_t end =
            burin_circle_vertex(landmarks->topology, &landmarks->lines->circles, circle, i);
        add_direction(&shapes[end],
                      burin_vec3_sub(landmarks->topology->vertices[end], circle->centre));
    }
}

static bool has_round_rim(const BurinCylinders *cylinders, const BurinCylinder *hole)
{
    const BurinFace *face = burin_cylinder_face(cylinders, hole, 0);
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinFace *other = burin_face_neighbour(cylinders->faces, face, k);
        if (other &&
            (other->surface.kind == BURIN_FACE_PLANE || burin_surface_has_axis(&other->surface)) &&
            other->surface.kind != BURIN_FACE_CYLINDER &&
            burin_are_parallel(other->surface.axis, hole->axis))
            return true;
    }
    return false;
}

/* A hole in a curved or sloping face has no circle, but looks like one from its ends. */
static void add_mouths(BurinHolds *holds, const BurinCylinders *cylinders)
{
    for (const BurinCylinder *hole = cylinders->all.items;
         hole < cylinders->all.items + cylinders->n_holes; hole++) {
        if (has_round_rim(cylinders, hole))
            continue;
        for (int end = -1; end <= 1; end += 2)
            burin_array_push(
                &holds->all,
                (BurinHold){burin_vec3_step(hole->centre, hole->axis, end * hole->length / 2),
                            hole->diameter / 2, hole->axis, hole->middle, 2 * G_PI,
                            MOUTH_SHAPES + code_of_line(hole->axis)});
    }
}

static uint32_t code_of_face(const BurinFace *face)
{
    const BurinSurface *surface = &face->surface;
    uint32_t direction = surface->kind == BURIN_FACE_PLANE || surface->kind == BURIN_FACE_CONE
                             ? code_of(surface->axis)
                         : burin_surface_has_axis(surface) ? code_of_line(surface->axis)
                                                           : 0;
    return (direction * 2 + face->is_hollow) * 8 + surface->kind;
}

/* Its shape is its own kind and direction, and then which it has among its neighbours. Holes do not
 * count, as they come and go. */
static BurinHold hold_of_face(const BurinFeatures *features, const BurinFace *face)
{
    const BurinFaces *faces = features->faces;
    BurinHold hold = {burin_box_centre(burin_face_box(faces, face)), .shape = code_of_face(face)};
    if (burin_surface_has_axis(&face->surface))
        hold.point = burin_surface_foot(&face->surface, hold.point);
    if (face->surface.kind == BURIN_FACE_CYLINDER)
        hold.radius = face->surface.radius;
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinFace *other = burin_face_neighbour(faces, face, k);
        const BurinFeature *feature = burin_feature_of_face(features, other);
        if (other && (!feature || feature->kind != BURIN_FEATURE_HOLE ||
                      feature == burin_feature_of_face(features, face)))
            hold.shape |= FACE_CODES << (code_of_face(other) * 0x9e3779b1 >> 8) % NEIGHBOUR_BITS;
    }
    return hold;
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
    const BurinFaces *faces = landmarks->features->faces;
    add_line_middles(holds, faces);
    add_mouths(holds, landmarks->features->cylinders);
    for (size_t i = 0; i < faces->all.n; i++)
        burin_array_push(&holds->faces, hold_of_face(landmarks->features, &faces->all.items[i]));
    return holds;
}

static void free_holds(void *holds)
{
    g_free(((BurinHolds *)holds)->all.items);
    g_free(((BurinHolds *)holds)->faces.items);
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
            (!best || (hold->radius < best->radius && !hold->is_middle)))
            best = hold;
    }
    return best;
}

static BurinAnchor anchor_among(const BurinHolds *holds, const BurinHoldArray *all,
                                const BurinHold *hold)
{
    BurinAnchor anchor = {hold->point, hold->radius, {hold->shape}};
    for (const BurinHold *other = all->items; other < all->items + all->n; other++) {
        anchor.same_kind.n_alike += other->shape == hold->shape;
        for (int i = 0; i < N_COORDINATES && other->shape == hold->shape; i++)
            anchor.same_kind.ranks[i] +=
                coordinate_of(other, i) < coordinate_of(hold, i) - tolerance_of(holds);
    }
    return anchor;
}

BurinAnchor burin_anchor_at(const BurinHolds *holds, BurinVec3 point, double radius)
{
    const BurinHold *hold = hold_at(holds, point, radius, radius > 0);
    return hold ? anchor_among(holds, &holds->all, hold) : (BurinAnchor){point, radius};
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
static const BurinHold *hold_by_rank(const BurinHolds *holds, const BurinHoldArray *all,
                                     const BurinAnchor *anchor)
{
    const BurinHold *end = all->items + all->n;
    double tolerance = tolerance_of(holds), wanted[N_COORDINATES];
    for (int i = 0; i < N_COORDINATES; i++) {
        BurinDoubleArray values = {0};
        for (const BurinHold *hold = all->items; hold < end; hold++) {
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
    for (const BurinHold *hold = all->items; hold < end; hold++) {
        bool matches = hold->shape == anchor->same_kind.shape;
        for (int i = 0; i < N_COORDINATES; i++)
            matches = matches && fabs(coordinate_of(hold, i) - wanted[i]) <= tolerance;
        if (matches)
            return hold;
    }
    return NULL;
}

const BurinCylinder *burin_cylinder_about(const BurinHolds *holds, BurinVec3 point, double radius)
{
    const BurinCylinders *cylinders = holds->landmarks->features->cylinders;
    double tolerance = tolerance_of(holds);
    for (const BurinCylinder *cylinder = cylinders->all.items;
         cylinder < cylinders->all.items + cylinders->all.n; cylinder++) {
        BurinVec3 arm = burin_vec3_sub(point, cylinder->centre);
        if (burin_vec3_length(burin_vec3_cross(arm, cylinder->axis)) <= tolerance &&
            burin_vec3_length(arm) <= cylinder->depth / 2 + tolerance &&
            (radius == 0 || fabs(cylinder->diameter / 2 - radius) <= tolerance))
            return cylinder;
    }
    return NULL;
}

/* A point that was no corner stays where it is, for as long as a surface or an axis passes there.
 */
static bool find_in_place(const BurinHolds *holds, bool needs_circle, BurinHold *hold)
{
    const BurinCylinder *cylinder = burin_cylinder_about(holds, hold->point, hold->radius);
    if (cylinder)
        *hold = (BurinHold){hold->point, cylinder->diameter / 2, cylinder->axis, cylinder->middle,
                            burin_radians(cylinder->sweep_deg)};
    return cylinder || (!needs_circle && hold->radius == 0 &&
                        burin_landmarks_near(holds->landmarks, BURIN_SPOT_POINT, hold->point,
                                             tolerance_of(holds))
                                .half_edge != BURIN_NONE);
}

bool burin_anchor_find(const BurinHolds *holds, const BurinAnchor *anchor, bool needs_circle,
                       BurinHold *hold)
{
    bool has_same_kind = anchor->same_kind.n_alike > 0;
    const BurinHold *found =
        hold_at(holds, anchor->point, anchor->radius, needs_circle || anchor->radius > 0);
    /* Another corner may have come to stand where this one was. */
    if (has_same_kind && (!found || found->shape != anchor->same_kind.shape)) {
        const BurinHold *moved = hold_by_rank(holds, &holds->all, anchor);
        found = moved ? moved : found;
    }
    if (found && (found->radius > 0 || !needs_circle)) {
        *hold = *found;
        return true;
    }
    *hold = (BurinHold){anchor->point, anchor->radius};
    return !has_same_kind && find_in_place(holds, needs_circle, hold);
}

BurinAnchor burin_anchor_on_face(const BurinHolds *holds, BurinFaceHold hold)
{
    uint32_t number = burin_face_number(holds->landmarks->features->faces, hold.face);
    BurinAnchor anchor = anchor_among(holds, &holds->faces, &holds->faces.items[number]);
    anchor.point = hold.point;
    return anchor;
}

/* How far the facets of a face may lie from its true surface. */
static double sag_of(const BurinHolds *holds, const BurinFace *face)
{
    const double share_of_radius = 0.1;
    return tolerance_of(holds) + (burin_surface_is_curved(&face->surface)
                                      ? share_of_radius * fabs(face->surface.radius)
                                      : 0);
}

static BurinVec3 on_surface(const BurinFace *face, BurinVec3 point)
{
    return face->surface.kind == BURIN_FACE_FREE ? point
                                                 : burin_surface_nearest(&face->surface, point);
}

/* Whether the point lies on the face, once it is moved on to its surface. */
static bool lands_on(const BurinHolds *holds, const BurinFace *face, BurinVec3 point)
{
    return burin_landmarks_near_face(holds->landmarks, face, on_surface(face, point)).distance <=
           sag_of(holds, face);
}

static const BurinFace *face_in_place(const BurinHolds *holds, const BurinAnchor *anchor)
{
    const double typing_leeway = 5;
    const BurinFaces *faces = holds->landmarks->features->faces;
    bool is_typed = anchor->same_kind.n_alike == 0;
    double least = tolerance_of(holds) * (is_typed ? typing_leeway : 1);
    const BurinFace *best = NULL;
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++) {
        if (!is_typed && code_of_face(face) != anchor->same_kind.shape % FACE_CODES)
            continue;
        double distance =
            face->surface.kind == BURIN_FACE_FREE
                ? burin_landmarks_near_face(holds->landmarks, face, anchor->point).distance
                : fabs(burin_surface_distance(&face->surface, anchor->point));
        if (distance < least &&
            (face->surface.kind == BURIN_FACE_FREE || lands_on(holds, face, anchor->point))) {
            best = face;
            least = distance;
        }
    }
    return best;
}

/* A face that has only moved along its normal, or a cylinder that has only changed its radius. If
 * any of its shape has gone, another could be taken for it. */
static const BurinFace *face_in_line(const BurinHolds *holds, const BurinAnchor *anchor)
{
    const BurinFace *faces = holds->landmarks->features->faces->all.items, *found = NULL;
    size_t n_alike = 0, n_found = 0;
    for (size_t i = 0; i < holds->faces.n; i++) {
        if (holds->faces.items[i].shape != anchor->same_kind.shape)
            continue;
        const BurinSurface *surface = &faces[i].surface;
        bool is_in_line = surface->kind == BURIN_FACE_PLANE ||
                          (surface->kind == BURIN_FACE_CYLINDER &&
                           fabs(burin_vec3_length(burin_surface_arm(surface, anchor->point)) -
                                anchor->radius) <= tolerance_of(holds));
        n_alike++;
        if (is_in_line && lands_on(holds, &faces[i], anchor->point)) {
            found = &faces[i];
            n_found++;
        }
    }
    return n_found == 1 && n_alike >= anchor->same_kind.n_alike ? found : NULL;
}

static BurinFaceHold hold_by_axis(const BurinHolds *holds, const BurinAnchor *anchor)
{
    const BurinCylinders *cylinders = holds->landmarks->features->cylinders;
    const BurinCylinder *cylinder = burin_cylinder_about(holds, anchor->point, anchor->radius);
    if (!cylinder)
        return (BurinFaceHold){NULL, anchor->point};
    /* Clear of its rim, which is as much another face's. */
    const double share_of_depth = 0.4;
    double height = burin_vec3_dot(burin_vec3_sub(anchor->point, cylinder->centre), cylinder->axis);
    double most = share_of_depth * cylinder->depth;
    return (BurinFaceHold){burin_cylinder_face(cylinders, cylinder, 0),
                           burin_vec3_step(burin_vec3_step(cylinder->centre, cylinder->axis,
                                                           CLAMP(height, -most, most)),
                                           cylinder->middle, cylinder->diameter / 2)};
}

BurinFaceHold burin_anchor_find_face(const BurinHolds *holds, const BurinAnchor *anchor)
{
    const BurinFaces *faces = holds->landmarks->features->faces;
    const BurinFace *face = face_in_place(holds, anchor);
    if (anchor->same_kind.n_alike == 0) {
        BurinFaceHold by_axis = hold_by_axis(holds, anchor);
        return !face || (anchor->radius > 0 && by_axis.face) ? by_axis
                                                             : (BurinFaceHold){face, anchor->point};
    }
    if (!face ||
        holds->faces.items[burin_face_number(faces, face)].shape != anchor->same_kind.shape) {
        const BurinHold *moved = hold_by_rank(holds, &holds->faces, anchor);
        face = moved  ? &faces->all.items[moved - holds->faces.items]
               : face ? face
                      : face_in_line(holds, anchor);
    }
    if (!face)
        return (BurinFaceHold){NULL, anchor->point};
    BurinVec3 point = on_surface(face, anchor->point);
    if (!lands_on(holds, face, point))
        point = on_surface(face, burin_landmarks_near_face(holds->landmarks, face, point).point);
    return (BurinFaceHold){face, point};
}
