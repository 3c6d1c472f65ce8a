/* Whatever is still open is fixed by its edges, its corners or its centre. */
#include "dimension/planner.h"

/* An arc's centre is dimensioned if it lies no further outside the part than this share of its
 * size. */
static const double FURTHEST_CENTRE = 0.15;

/* Two flat faces that differ by less, as a sine, meet too far away or too vaguely. */
static const double LEAST_LOST_CORNER = 0.17;

enum { MAX_BORDERS = 24 };

typedef struct {
    uint32_t vertex;
    const BurinBorder *border;
} BorderEnd;

typedef struct {
    BurinPlanner *planner;
    BURIN_ARRAY(BorderEnd) ends; /* by vertex */
    BurinPlaceTerms terms;
} Fixing;

static uint32_t vertex_of(const BurinFaces *faces, const BurinBorder *border, int end)
{
    const uint32_t *edges = faces->border_edges.items + border->edges.first;
    return faces->topology
        ->corners[end ? burin_next_half_edge(edges[border->edges.n - 1]) : edges[0]];
}

static int compare_ends(const void *one, const void *other)
{
    const BorderEnd *a = one, *b = other;
    return a->vertex != b->vertex ? burin_order(a->vertex, b->vertex)
                                  : (a->border > b->border) - (a->border < b->border);
}

static void list_ends(Fixing *fixing)
{
    const BurinGeometry *geometry = fixing->planner->geometry;
    BurinStation edge;
    for (size_t i = 0; i < 2 * geometry->faces->borders.n; i++) {
        const BurinBorder *border = &geometry->faces->borders.items[i / 2];
        if (!border->closed && burin_station_edge(&edge, geometry, border))
            burin_array_push(&fixing->ends,
                             (BorderEnd){vertex_of(geometry->faces, border, (int)(i % 2)), border});
    }
    burin_array_sort(&fixing->ends, compare_ends);
}

/* With every face that meets there. */
static BurinLocus locus_of_vertex(const Fixing *fixing, const BurinBorder *border, int end)
{
    const BurinGeometry *geometry = fixing->planner->geometry;
    BorderEnd wanted = {vertex_of(geometry->faces, border, end), border};
    const BorderEnd *all = fixing->ends.items;
    const BorderEnd *at =
        all ? bsearch(&wanted, all, fixing->ends.n, sizeof wanted, compare_ends) : NULL;
    BurinLocus locus = {burin_border_point(geometry->faces, border, end ? border->edges.n : 0)};
    while (at && at > all && at[-1].vertex == wanted.vertex)
        at--;
    for (; at && at < all + fixing->ends.n && at->vertex == wanted.vertex; at++) {
        for (int k = 0; k < 2; k++)
            burin_locus_add(&locus, &geometry->elements.items[at->border->faces[k]]);
    }
    return locus;
}

static void accept_if_firm(BurinPlanner *planner)
{
    if (burin_planner_gain(planner) >= BURIN_FIRM_GAIN)
        burin_planner_accept(planner, BURIN_NONE);
    burin_planner_withdraw(planner);
}

/* More than three faces that meet in one point are seen to do so. */
static void accept_meetings(Fixing *fixing)
{
    const BurinFaces *faces = fixing->planner->geometry->faces;
    for (size_t i = 0; i < fixing->ends.n; i++) {
        const BorderEnd *end = &fixing->ends.items[i];
        if (i > 0 && end[-1].vertex == end->vertex)
            continue;
        BurinLocus all =
            locus_of_vertex(fixing, end->border, vertex_of(faces, end->border, 1) == end->vertex);
        for (int k = 0; all.n > 3 && k < all.n; k++) {
            BurinLocus others = all;
            const BurinElement *own = all.elements[k];
            BurinVec3 normal = burin_element_normal(own, all.point);
            BurinRow row = {0};
            others.elements[k] = others.elements[--others.n];
            if (!burin_row_add_locus(&row, &others, normal, 1))
                continue;
            burin_row_add_shift(&row, own, all.point, normal, -1);
            burin_row_normalise(&row);
            burin_planner_offer(fixing->planner, &row);
            accept_if_firm(fixing->planner);
        }
    }
}

/* So is an arc that has its centre on a centre line, or on that of another arc beside it. */
static void accept_concentric(BurinPlanner *planner)
{
    BurinMatrix same = burin_matrix_identity();
    burin_each_element (element, planner->geometry) {
        if (element->exemption || !burin_surface_has_axis(&element->surface) || element->is_centred)
            continue;
        const BurinElement *hub = element->carrier;
        for (const BurinElement *other = hub; other && !hub->is_centred;
             other = other->next_on_carrier)
            hub = other->is_centred ? other : hub;
        if (hub != element) {
            burin_keep_coaxial(&planner->offer, element, hub, &same);
            accept_if_firm(planner);
        }
    }
}

static bool keeps_level(const BurinGeometry *geometry, const BurinBorder *border,
                        BurinVec3 direction)
{
    double first = burin_vec3_dot(burin_border_point(geometry->faces, border, 0), direction);
    for (uint32_t k = 1; k <= border->edges.n; k++) {
        if (!burin_geometry_same(
                geometry, burin_vec3_dot(burin_border_point(geometry->faces, border, k), direction),
                first))
            return false;
    }
    return true;
}

static void try_axes(Fixing *fixing, const BurinStation *station)
{
    const BurinGeometry *geometry = fixing->planner->geometry;
    for (int axis = 0; axis < 3; axis++) {
        if (station->kind != BURIN_STATION_EDGE ||
            keeps_level(geometry, station->border, geometry->axes[axis]))
            burin_planner_give_place(fixing->planner, station, geometry->axes[axis], fixing->terms);
    }
}

static void try_edges(Fixing *fixing, const BurinElement *element)
{
    const BurinGeometry *geometry = fixing->planner->geometry;
    for (uint32_t k = 0; k < MIN(element->face->borders.n, MAX_BORDERS); k++) {
        const BurinBorder *border = burin_face_border(geometry->faces, element->face, k);
        BurinStation edge;
        if (!burin_planner_wants(fixing->planner, element) ||
            border->joint == BURIN_JOINT_TANGENT || !burin_station_edge(&edge, geometry, border))
            continue;
        try_axes(fixing, &edge);
        if (border->curve != BURIN_BORDER_CIRCLE ||
            (!element->is_centred && element->surface.kind != BURIN_FACE_SPHERE))
            continue;
        if (burin_axis_along(geometry, element->surface.axis) < 0 &&
            keeps_level(geometry, border, element->surface.axis))
            burin_planner_give_place(fixing->planner, &edge, element->surface.axis, fixing->terms);
        burin_planner_give_rim(fixing->planner, &edge, fixing->terms);
    }
}

static void try_corners(Fixing *fixing, const BurinElement *element)
{
    const BurinGeometry *geometry = fixing->planner->geometry;
    for (uint32_t k = 0; k < 2 * MIN(element->face->borders.n, MAX_BORDERS); k++) {
        const BurinBorder *border = burin_face_border(geometry->faces, element->face, k / 2);
        BurinStation corner = {BURIN_STATION_CORNER, locus_of_vertex(fixing, border, (int)(k % 2)),
                               border};
        if (border->joint != BURIN_JOINT_TANGENT && corner.locus.n >= 3 &&
            burin_planner_wants(fixing->planner, element))
            try_axes(fixing, &corner);
    }
}

static void try_lost_corner(Fixing *fixing, const BurinElement *flat, const BurinElement *fillet)
{
    const BurinGeometry *geometry = fixing->planner->geometry;
    for (uint32_t k = 0; k < fillet->face->borders.n; k++) {
        const BurinElement *other = burin_element_neighbour(geometry, fillet, k);
        if (!burin_element_is(other, BURIN_FACE_PLANE) ||
            burin_face_border(geometry->faces, fillet->face, k)->joint != BURIN_JOINT_TANGENT)
            continue;
        BurinVec3 edge = burin_vec3_cross(flat->surface.axis, other->surface.axis);
        if (burin_vec3_length(edge) < LEAST_LOST_CORNER)
            continue;
        BurinVec3 start = burin_surface_nearest(&flat->surface, fillet->surface.point);
        BurinVec3 along = burin_vec3_cross(edge, flat->surface.axis);
        BurinVec3 point = burin_vec3_step(start, along,
                                          -burin_surface_height(&other->surface, start) /
                                              burin_vec3_dot(along, other->surface.axis));
        try_axes(fixing, &(BurinStation){BURIN_STATION_LOST_CORNER,
                                         {point, {flat, other}, 2},
                                         .fillet = fillet});
    }
}

static void try_flat(Fixing *fixing, const BurinElement *flat)
{
    const BurinGeometry *geometry = fixing->planner->geometry;
    BurinStation station = burin_station_flat(flat);
    BurinPlaceTerms terms = fixing->terms;
    terms.kind = BURIN_DIMENSION_STEP;
    station.is_lone = true;
    /* A thickness means something only once the face's angle is fixed. */
    if ((terms.only_round || burin_axis_along(geometry, flat->surface.axis) >= 0) &&
        burin_rank_fixes(&fixing->planner->rank, burin_element_unknown(flat, BURIN_UNKNOWN_TILT)) &&
        burin_rank_fixes(&fixing->planner->rank,
                         burin_element_unknown(flat, BURIN_UNKNOWN_TILT + 1)))
        burin_planner_give_place(fixing->planner, &station, flat->surface.axis, terms);
    try_edges(fixing, flat);
    for (uint32_t k = 0;
         k < MIN(flat->face->borders.n, MAX_BORDERS) && burin_planner_wants(fixing->planner, flat);
         k++) {
        const BurinElement *fillet = burin_element_neighbour(geometry, flat, k);
        if (burin_element_is(fillet, BURIN_FACE_CYLINDER) &&
            burin_face_border(geometry->faces, flat->face, k)->joint == BURIN_JOINT_TANGENT)
            try_lost_corner(fixing, flat, fillet);
    }
}

static bool is_near_part(const BurinGeometry *geometry, BurinVec3 point)
{
    for (int axis = 0; axis < 3; axis++) {
        double at = burin_vec3_dot(point, geometry->axes[axis]);
        if (burin_max(geometry->extremes[axis][0].at - at, at - geometry->extremes[axis][1].at) >
            FURTHEST_CENTRE * geometry->size)
            return false;
    }
    return true;
}

static void try_curved(Fixing *fixing, const BurinElement *element)
{
    const BurinGeometry *geometry = fixing->planner->geometry;
    const BurinSurface *surface = &element->surface;
    BurinStation centre = burin_station_centre(element);
    int hinge = burin_axis_across(geometry, surface->axis);
    if (surface->kind != BURIN_FACE_TORUS && is_near_part(geometry, surface->point)) {
        BurinDimensionKind kind = fixing->terms.kind;
        fixing->terms.kind = element->is_centred ? BURIN_DIMENSION_POSITION : kind;
        try_axes(fixing, &centre);
        if (hinge >= 0 && burin_axis_along(geometry, surface->axis) < 0)
            burin_planner_give_place(fixing->planner, &centre,
                                     burin_vec3_cross(surface->axis, geometry->axes[hinge]),
                                     fixing->terms);
        fixing->terms.kind = kind;
    }
    try_edges(fixing, element);
}

/* A blend follows from its neighbours, so those go first. */
static void sweep(Fixing *fixing, BurinPlaceTerms terms, bool with_corners)
{
    BurinPlanner *planner = fixing->planner;
    fixing->terms = terms;
    for (int is_blend = 0; is_blend <= (with_corners || terms.only_round); is_blend++) {
        burin_each_element (element, planner->geometry) {
            bool follows = burin_element_is_in(element, BURIN_FEATURE_FILLET) ||
                           (planner->notes[element->index].is_sized &&
                            burin_element_is_in(element, BURIN_FEATURE_CHAMFER));
            if (follows != is_blend || (follows && !with_corners && !element->is_centred) ||
                burin_planner_is_full(planner) || !burin_planner_wants(planner, element) ||
                burin_job_is_cancelled(planner->planning->job))
                continue;
            (element->surface.kind == BURIN_FACE_PLANE ? try_flat : try_curved)(fixing, element);
            if (with_corners)
                try_corners(fixing, element);
        }
    }
}

void burin_plan_corners(BurinPlanner *planner, bool only_round)
{
    if (planner->geometry->has_too_many_faces)
        return;
    Fixing fixing = {planner};
    list_ends(&fixing);
    BurinPlaceTerms terms = {BURIN_DIMENSION_EDGE, BURIN_FIRM_GAIN, .only_round = only_round,
                             .only_old_views = true};
    if (only_round) {
        accept_concentric(planner);
        accept_meetings(&fixing);
        terms.only_joins = true;
        sweep(&fixing, terms, false);
        terms.only_joins = false;
    }
    sweep(&fixing, terms, false);
    if (!only_round) {
        terms.only_old_views = false;
        sweep(&fixing, terms, false);
        sweep(&fixing, terms, true);
        terms.least_gain = 2 * BURIN_LEAST_GAIN;
        sweep(&fixing, terms, true);
    }
    burin_array_clear(&fixing.ends);
}
