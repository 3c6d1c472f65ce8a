#include "raster/rounding.h"

/* A face that is turned away by less than this is edge-on. */
static const double EDGE_ON = 1e-9;

/* Slacks are whole multiples of this, so that like circles can share a batch. */
static const double SLACK_STEP_PX = 0.25;

typedef struct {
    const BurinRounding *rounding;
    const BurinTopology *topology;
    BurinEdgeClass edge_class; /* the chain's */
    BurinStrips *strips;
    BurinPointArray stretch; /* of one slack; not yet in the strips */
    bool begun;              /* the chain has a stretch there */
} Rounder;

/* 0 for facets that are left as they are. `turn` is the angle from one to the next. */
static double sag_px(const BurinRounding *rounding, BurinVec3 place, double radius, double turn)
{
    const BurinViewport *viewport = rounding->viewport;
    double sag = burin_sag(radius, turn) * viewport->px_per_unit;
    if (viewport->perspective)
        sag *= viewport->distance / burin_viewport_depth(viewport, place);
    return sag > rounding->least_sag_px && sag <= rounding->most_sag_px ? sag : 0;
}

static double circle_sag_px(const BurinRounding *rounding, const BurinCircle *circle)
{
    return sag_px(rounding, circle->centre, circle->radius, circle->span / circle->n_facets);
}

static float slack_for(double sag)
{
    return (float)(ceil(sag / SLACK_STEP_PX) * SLACK_STEP_PX);
}

static void flush(Rounder *rounder)
{
    BurinPointArray *stretch = &rounder->stretch;
    if (stretch->n < 2)
        return;
    if (rounder->begun)
        burin_strips_extend(rounder->strips, stretch->items, stretch->n);
    else
        burin_strips_add(rounder->strips, stretch->items, stretch->n, false);
    rounder->begun = true;
    stretch->items[0] = *burin_array_last(stretch);
    stretch->n = 1;
}

static void line_to(Rounder *rounder, BurinVec3 point, BurinEdgeClass edge_class, float slack_px)
{
    BurinLineKind kind = {slack_px, burin_strips_nib(rounder->strips, edge_class)};
    if (!burin_line_kinds_match(kind, rounder->strips->kind))
        flush(rounder);
    rounder->strips->kind = kind;
    burin_array_push(&rounder->stretch, burin_point_in_frame(rounder->rounding->frame, point));
}

typedef struct {
    /* Negative where an edge's own faces hide it. Its slack would let it show through a thin wall.
     */
    double exposure;
    bool is_silhouette;
} Sight;

static Sight sight_of(const Rounder *rounder, uint32_t half_edge, BurinVec3 point)
{
    const BurinTopology *topology = rounder->topology;
    const BurinFaces *faces = rounder->rounding->edges->faces;
    if (!topology->shells.items[burin_face_at(faces, half_edge / 3)->shell].solid)
        return (Sight){1};
    BurinVec3 to_eye = burin_vec3_unit(burin_viewport_to_eye(rounder->rounding->viewport, point)),
              flat[2];
    double facings[2];
    for (int side = 0; side < 2; side++) {
        uint32_t triangle = (side ? topology->twins[half_edge] : half_edge) / 3;
        const BurinFace *face = burin_face_at(faces, triangle);
        flat[side] = burin_triangle_normal(topology, triangle);
        BurinVec3 normal = burin_surface_is_curved(&face->surface)
                               ? burin_surface_normal(&face->surface, point)
                               : flat[side];
        facings[side] =
            burin_vec3_dot(normal, to_eye) * copysign(1, burin_vec3_dot(normal, flat[side]));
    }
    BurinVec3 run = burin_half_edge_vector(topology, half_edge);
    bool convex = burin_vec3_dot(burin_vec3_cross(flat[0], flat[1]), run) >= 0;
    return (Sight){EDGE_ON + (convex ? burin_max : burin_min)(facings[0], facings[1]),
                   (facings[0] > EDGE_ON) != (facings[1] > EDGE_ON)};
}

static void arc_step_to(Rounder *rounder, BurinVec3 point, Sight sight, float slack_px)
{
    line_to(rounder, point, sight.is_silhouette ? BURIN_EDGE_OUTLINE : rounder->edge_class,
            sight.exposure < 0 ? BURIN_BURIED_PX : slack_px);
}

static void arc_to(Rounder *rounder, uint32_t half_edge, BurinVec3 from, BurinVec3 to)
{
    const BurinRounding *rounding = rounder->rounding;
    const BurinCircle *circle =
        &rounding->edges->faces->circles.circles.items[rounding->circle_of[half_edge] - 1];
    double sag = circle_sag_px(rounding, circle), start = burin_circle_angle(circle, from);
    double turn = remainder(burin_circle_angle(circle, to) - start, 2 * G_PI);
    int n_steps = (int)ceil(sqrt(sag / rounding->least_sag_px));
    float slack_px = slack_for(sag);
    Sight before = sight_of(rounder, half_edge, from);
    for (int step = 1; step <= n_steps; step++) {
        BurinVec3 point = burin_circle_point(circle, start + turn * step / n_steps);
        Sight after = sight_of(rounder, half_edge, point);
        if ((before.exposure < 0) != (after.exposure < 0))
            arc_step_to(
                rounder,
                burin_circle_point(
                    circle,
                    start + turn * (step + after.exposure / (before.exposure - after.exposure)) /
                                n_steps),
                before, slack_px);
        arc_step_to(rounder, point, after, slack_px);
        before = after;
    }
}

static void add_chain(Rounder *rounder, const BurinChains *chains, const BurinChain *chain)
{
    const BurinTopology *topology = rounder->topology;
    uint32_t vertex = chain->first_vertex;
    rounder->edge_class = chain->edge_class;
    rounder->stretch.n = 0;
    rounder->begun = false;
    line_to(rounder, topology->vertices[vertex], chain->edge_class, 0);
    for (uint32_t k = 0; k < chain->edges.n; k++) {
        uint32_t half_edge = chains->chain_edges.items[chain->edges.first + k];
        BurinVec3 from = topology->vertices[vertex];
        vertex = burin_half_edge_across(topology, half_edge, vertex);
        if (rounder->rounding->circle_of[half_edge])
            arc_to(rounder, half_edge, from, topology->vertices[vertex]);
        else
            line_to(rounder, topology->vertices[vertex], chain->edge_class, 0);
    }
    flush(rounder);
}

void burin_rounding_choose_circles(BurinRounding *rounding)
{
    const BurinEdges *edges = rounding->edges;
    const BurinCircles *all = &edges->faces->circles;
    for (uint32_t i = 0; i < all->circles.n; i++) {
        const BurinCircle *circle = &all->circles.items[i];
        if (circle_sag_px(rounding, circle) == 0 || !burin_edges_draw_circle(edges, circle))
            continue;
        if (!rounding->circle_of)
            rounding->circle_of = burin_alloc0(uint32_t, 3 * (size_t)edges->topology->n_triangles);
        for (uint32_t k = 0; k < circle->edges.n; k++) {
            uint32_t half_edge = all->circle_edges.items[circle->edges.first + k],
                     twin = edges->topology->twins[half_edge];
            rounding->circle_of[half_edge] =
                rounding->circle_of[twin == BURIN_NONE ? half_edge : twin] = i + 1;
        }
    }
}

void burin_rounding_add_chains(const BurinRounding *rounding, BurinStrips *strips)
{
    Rounder rounder = {rounding, rounding->edges->topology, .strips = strips};
    const BurinChains *chains = burin_edges_chains(rounding->edges);
    for (size_t i = 0; i < chains->chains.n; i++)
        add_chain(&rounder, chains, &chains->chains.items[i]);
    strips->kind.slack_px = 0;
    burin_array_clear(&rounder.stretch);
}

/* Turns the point about the axis to where the surface is edge-on, if it anywhere is. */
static BurinVec3 turn_to_outline(const BurinViewport *viewport, const BurinSurface *surface,
                                 BurinVec3 point)
{
    BurinMeridian at = burin_surface_meridian(surface, point);
    BurinVec3 foot = burin_surface_foot(surface, point),
              to_eye = burin_viewport_to_eye(viewport, foot);
    double along = burin_vec3_dot(to_eye, surface->axis);
    BurinVec3 across = burin_vec3_step(to_eye, surface->axis, -along);
    double cosine =
        ((viewport->perspective ? at.profile.x : 0) + along * surface->slope.y / surface->slope.x) /
        burin_vec3_length(across);
    if (!(fabs(cosine) < 1))
        return point;
    across = burin_vec3_unit(across);
    BurinVec3 aside = burin_vec3_cross(surface->axis, across);
    double sine = copysign(sqrt(1 - cosine * cosine), burin_vec3_dot(aside, at.radial));
    return burin_vec3_step(burin_vec3_step(foot, across, at.profile.x * cosine), aside,
                           at.profile.x * sine);
}

float burin_rounding_move_ruling(const BurinRounding *rounding, uint32_t half_edge,
                                 BurinPoint ends[2])
{
    const BurinTopology *topology = rounding->edges->topology;
    uint32_t other = topology->twins[half_edge] / 3;
    const BurinFace *face = burin_face_at(rounding->edges->faces, half_edge / 3);
    if (!burin_surface_is_ruled(&face->surface) ||
        burin_face_at(rounding->edges->faces, other) != face)
        return 0;
    BurinVec3 points[2] = {burin_half_edge_start(topology, half_edge),
                           burin_half_edge_end(topology, half_edge)};
    double radius = burin_max(burin_vec3_length(burin_surface_arm(&face->surface, points[0])),
                              burin_vec3_length(burin_surface_arm(&face->surface, points[1])));
    double bend = acos(burin_min(burin_vec3_dot(burin_triangle_normal(topology, half_edge / 3),
                                                burin_triangle_normal(topology, other)),
                                 1));
    double sag = sag_px(rounding, points[0], radius, bend / face->surface.slope.x);
    if (sag == 0)
        return 0;
    for (int k = 0; k < 2; k++)
        ends[k] = burin_point_in_frame(
            rounding->frame, turn_to_outline(rounding->viewport, &face->surface, points[k]));
    return face->is_hollow && topology->shells.items[face->shell].solid ? BURIN_BURIED_PX
                                                                        : slack_for(sag);
}
