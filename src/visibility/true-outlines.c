#include "visibility/true-outlines.h"

#include "base/parallel.h"

enum { GRAIN = 64, ROOT_STEPS = 12, SETTLING_STEPS = 4, MAX_HALVINGS = 6 };

/* The cosine below which a surface is edge-on: a hundredth of a degree. */
static const double EDGE_ON = 1e-4;

/* The share of the tolerance that a step may stray by; fitting curves has the rest. */
static const double STRAY = 0.2;

/* The steps of a range of faces, and the circles that they are arcs of. */
typedef struct {
    BURIN_ARRAY(BurinOutlineStep) steps;
    BURIN_ARRAY(BurinOutlineEnd) ends;
    BurinCircleArray circles;
} Found;

typedef struct {
    const BurinTrueOutlines *outlines;
    const BurinFaces *faces;
    const int8_t *facings;
    Found *found; /* for each range */
} Work;

typedef struct {
    const Work *work;
    const BurinFace *face;
    Found *found;
    double sags[2]; /* how far its facets lie on the inner side of it, and on the outer; or NaN */
} Tracing;

static BurinVec3 to_eye(const Work *work, BurinVec3 point)
{
    const BurinViewport *viewport = work->outlines->viewport;
    return viewport->perspective ? burin_vec3_unit(burin_vec3_sub(viewport->eye, point))
                                 : viewport->back;
}

/* Positive where the triangles, as they are wound, face the eye. */
static inline double facing_at(const Work *work, const BurinFace *face, BurinVec3 point)
{
    const BurinSurface *surface = &face->surface;
    BurinMeridian at = burin_surface_meridian(surface, point);
    if (surface->kind == BURIN_FACE_CONE && at.profile.x < work->faces->topology->eps)
        return 0;
    BurinVec3 normal =
        burin_meridian_vector(surface, &at, burin_profile_normal(surface, at.profile));
    if (work->outlines->viewport->perspective)
        point = burin_vec3_step(point, normal, -burin_profile_distance(surface, at.profile));
    double facing = burin_vec3_dot(normal, to_eye(work, point));
    return face->is_hollow != burin_is_cavity(work->faces->nesting, face->shell) ? -facing : facing;
}

static void find_sags(const BurinFaces *faces, const BurinFace *face, double sags[2])
{
    sags[0] = sags[1] = 0;
    for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
        uint32_t side = burin_face_half_edge(faces, face, k);
        BurinVec3 middle = burin_vec3_lerp(burin_half_edge_start(faces->topology, side),
                                           burin_half_edge_end(faces->topology, side), 0.5);
        double distance = burin_surface_distance(&face->surface, middle);
        sags[distance > 0] = burin_max(sags[distance > 0], fabs(distance));
    }
}

static void sign_corners(void *context, size_t begin, size_t end)
{
    const Work *work = context;
    const BurinTrueOutlines *outlines = work->outlines;
    for (size_t i = begin; i < end; i++) {
        const BurinFace *face = &work->faces->all.items[i];
        double sags[2] = {0};
        if (!(outlines->with_arcs ? burin_surface_is_curved
                                  : burin_surface_is_doubly_curved)(&face->surface) ||
            (outlines->skins->normals && outlines->edges->skins[i] != BURIN_SKIN_NONE))
            continue;
        if (isfinite(outlines->most_sag))
            find_sags(work->faces, face, sags);
        outlines->is_true[i] = burin_max(sags[0], sags[1]) <= outlines->most_sag;
        for (size_t k = 0; outlines->is_true[i] && k < 3 * (size_t)face->triangles.n; k++) {
            uint32_t corner = burin_face_half_edge(work->faces, face, k);
            double facing =
                facing_at(work, face, burin_half_edge_start(work->faces->topology, corner));
            outlines->signs[corner] = (int8_t)((facing > EDGE_ON) - (facing < -EDGE_ON));
        }
    }
}

/* The true course of an edge, from the start of the half-edge that leads. */
typedef struct {
    BurinVec3 ends[2];
    const BurinCircle *circle; /* or NULL */
    double angles[2];
    const BurinSurface *surfaces[2]; /* that it is put on, or NULL */
} Course;

static Course course_of(const Work *work, uint32_t half_edge)
{
    const BurinTrueOutlines *outlines = work->outlines;
    const BurinTopology *topology = work->faces->topology;
    uint32_t twin = topology->twins[half_edge],
             leader = twin == BURIN_NONE ? half_edge : MAX(twin, half_edge);
    Course course = {
        {burin_half_edge_start(topology, leader), burin_half_edge_end(topology, leader)}};
    bool is_drawn = outlines->edges->classes[leader] < BURIN_EDGE_MESH;
    if (outlines->circle_of && outlines->circle_of[leader]) {
        course.circle = &work->faces->circles.circles.items[outlines->circle_of[leader] - 1];
        course.angles[0] = burin_circle_angle(course.circle, course.ends[0]);
        course.angles[1] =
            course.angles[0] +
            remainder(burin_circle_angle(course.circle, course.ends[1]) - course.angles[0],
                      2 * G_PI);
        return course;
    }
    /* An outline has to end on the line that is drawn there, or on its neighbour's facets. */
    for (int k = 0; k < 2 && twin != BURIN_NONE; k++) {
        uint32_t face = work->faces->face_of[(k ? topology->twins[leader] : leader) / 3];
        course.surfaces[k] = outlines->is_true[face] ? &work->faces->all.items[face].surface : NULL;
    }
    bool is_border = twin == BURIN_NONE || course.surfaces[0] != course.surfaces[1];
    if (is_border && !outlines->with_arcs &&
        (is_drawn || !course.surfaces[0] || !course.surfaces[1]))
        course.surfaces[0] = course.surfaces[1] = NULL;
    if (twin == BURIN_NONE && outlines->with_arcs)
        course.surfaces[0] = &burin_face_at(work->faces, half_edge / 3)->surface;
    return course;
}

static BurinVec3 point_on(const Course *course, double share)
{
    if (course->circle)
        return burin_circle_point(
            course->circle, course->angles[0] + share * (course->angles[1] - course->angles[0]));
    BurinVec3 point = burin_vec3_lerp(course->ends[0], course->ends[1], share);
    for (int k = 0; k < 2; k++) {
        if (course->surfaces[k] && (k == 0 || course->surfaces[1] != course->surfaces[0]))
            point = burin_surface_nearest(course->surfaces[k], point);
    }
    return point;
}

/* How far along the course the face turns from the eye, by false position. */
static double find_root(const Work *work, const BurinFace *face, const Course *course)
{
    double shares[2] = {0, 1}, facings[2], share = 0.5;
    for (int k = 0; k < 2; k++)
        facings[k] = facing_at(work, face, point_on(course, k));
    for (int i = 0; i < ROOT_STEPS && (facings[0] > 0) != (facings[1] > 0); i++) {
        share = shares[0] + (shares[1] - shares[0]) * facings[0] / (facings[0] - facings[1]);
        double facing = facing_at(work, face, point_on(course, share));
        if (fabs(facing) < 1e-10)
            break;
        int side = (facing > 0) == (facings[1] > 0);
        shares[side] = share;
        facings[side] = facing;
    }
    return share;
}

/* How fast the surface curves away from its normal, along the line of sight. */
static double curvature_along_sight(const Tracing *tracing, BurinVec3 point)
{
    const BurinSurface *surface = &tracing->face->surface;
    if (surface->kind == BURIN_FACE_SPHERE)
        return 1 / surface->radius;
    BurinMeridian at = burin_surface_meridian(surface, point);
    double round =
        burin_vec3_dot(burin_vec3_cross(surface->axis, at.radial), to_eye(tracing->work, point));
    double curvature = round * round * burin_profile_normal(surface, at.profile).x /
                       burin_max(at.profile.x, tracing->work->faces->topology->eps);
    return surface->kind == BURIN_FACE_TORUS ? curvature + (1 - round * round) / surface->radius
                                             : curvature;
}

/* Where the material curves round it, an outline is hidden whatever the facets say. Elsewhere
 * facets that stand outside the surface must not hide it, as far as the line of sight runs among
 * them. */
static void push_step(Tracing *tracing, BurinOutlineStep step)
{
    const BurinFace *face = tracing->face;
    const BurinFaces *faces = tracing->work->faces;
    BurinVec3 middle = burin_vec3_lerp(step.ends[0], step.ends[1], 0.5);
    double curvature = curvature_along_sight(tracing, middle);
    double size = burin_surface_is_ruled(&face->surface)
                      ? burin_vec3_length(burin_surface_arm(&face->surface, middle))
                      : face->surface.radius;
    step.face = burin_face_number(faces, face);
    step.line.half_edge = BURIN_NONE;
    step.line.edge_class = BURIN_EDGE_OUTLINE;
    step.line.is_buried = faces->topology->shells.items[face->shell].has_inside &&
                          (face->is_hollow ? curvature : -curvature) * size > EDGE_ON;
    double poke =
        fabs(burin_surface_distance(&face->surface, middle)) + face->error + faces->topology->eps;
    if (face->surface.kind == BURIN_FACE_TORUS) {
        if (isnan(tracing->sags[0]))
            find_sags(faces, face, tracing->sags);
        poke += tracing->sags[curvature > 0];
    }
    step.line.slack = (float)burin_min(2 * sqrt(2 * poke / fabs(curvature)), 2 * size);
    burin_array_push(&tracing->found->steps, step);
}

/* The circle of the surface that both points lie on, if that is its outline. */
static BurinCircle circle_between(const Tracing *tracing, BurinVec3 from, BurinVec3 to)
{
    const BurinSurface *surface = &tracing->face->surface;
    BurinVec3 back = tracing->work->outlines->viewport->back;
    double along = fabs(burin_vec3_dot(surface->axis, back));
    if (surface->kind == BURIN_FACE_TORUS && along > EDGE_ON &&
        burin_vec3_length(burin_vec3_cross(surface->axis, back)) > EDGE_ON)
        return (BurinCircle){0};
    double slack = EDGE_ON * (surface->radius + fabs(surface->ring_radius)) * 2;
    BurinCircle circle = burin_circle_of_cut(
        surface, (BurinPlane){back, burin_vec3_dot(back, surface->point)}, from, slack);
    if (burin_vec2_length(burin_circle_offset(&circle, from)) +
            burin_vec2_length(burin_circle_offset(&circle, to)) >
        2 * slack)
        circle.radius = 0;
    return circle;
}

static void push_arc(Tracing *tracing, BurinCircle circle, BurinVec3 from, BurinVec3 to)
{
    BurinVec3 turn = burin_triangle_cross(circle.centre, from, to);
    bool is_forwards = burin_vec3_dot(turn, circle.axis) >= 0;
    BurinOutlineStep step = {{is_forwards ? from : to, is_forwards ? to : from},
                             .line.circle = (uint32_t)tracing->found->circles.n};
    circle.start = burin_surface_meridian(
                       &(BurinSurface){.point = circle.centre, .axis = circle.axis}, step.ends[0])
                       .radial;
    circle.span = burin_circle_angle(&circle, step.ends[1]);
    circle.closed = circle.cut_short[0] = circle.cut_short[1] = false;
    circle.n_facets = 1;
    circle.edges = (BurinRange){0};
    burin_array_push(&tracing->found->circles, circle);
    push_step(tracing, step);
}

/* Moves a point that is near the outline onto it, at a right angle to `along`. */
static BurinVec3 settle(const Tracing *tracing, BurinVec3 point, BurinVec3 along)
{
    const BurinSurface *surface = &tracing->face->surface;
    BurinVec3 start = point = burin_surface_nearest(surface, point);
    BurinVec3 aside =
        burin_vec3_scale(burin_vec3_cross(along, burin_surface_normal(surface, point)), 1e-3);
    for (int i = 0; i < SETTLING_STEPS; i++) {
        double facing = facing_at(tracing->work, tracing->face, point);
        double slope =
            facing_at(tracing->work, tracing->face, burin_vec3_add(point, aside)) - facing;
        point = burin_surface_nearest(surface, burin_vec3_step(point, aside, -facing / slope));
    }
    return burin_vec3_distance(point, start) < burin_vec3_length(along) / 2 ? point : start;
}

static void push_curve(Tracing *tracing, BurinVec3 from, BurinVec3 to, int n_halvings)
{
    const BurinTrueOutlines *outlines = tracing->work->outlines;
    BurinVec3 middle = settle(tracing, burin_vec3_lerp(from, to, 0.5), burin_vec3_sub(to, from));
    BurinVec3 gap = burin_vec3_sub(middle, burin_nearest_on_segment(from, to, middle));
    if (n_halvings == MAX_HALVINGS ||
        burin_vec3_length(burin_vec3_cross(gap, to_eye(tracing->work, middle))) <=
            STRAY * outlines->tolerance) {
        push_step(tracing,
                  (BurinOutlineStep){{from, to}, .line = {.circle = BURIN_NONE, .of_curve = true}});
        return;
    }
    push_curve(tracing, from, middle, n_halvings + 1);
    push_curve(tracing, middle, to, n_halvings + 1);
}

static void add_step(Tracing *tracing, BurinVec3 from, BurinVec3 to, bool is_on_outline)
{
    const BurinTrueOutlines *outlines = tracing->work->outlines;
    const BurinSurface *surface = &tracing->face->surface;
    BurinVec3 sight = to_eye(tracing->work, from);
    if (burin_vec3_length(burin_vec3_cross(burin_vec3_sub(to, from), sight)) <=
        tracing->work->faces->topology->eps)
        return;
    BurinCircle circle = {0};
    if (is_on_outline && outlines->with_arcs && burin_surface_is_doubly_curved(surface))
        circle = circle_between(tracing, from, to);
    /* The top of a torus that is seen from the side is a straight line. */
    bool is_level =
        surface->kind == BURIN_FACE_TORUS &&
        fabs(burin_vec3_dot(surface->axis, sight)) <= EDGE_ON &&
        fabs(burin_vec3_dot(surface->axis, burin_vec3_sub(to, from))) <= EDGE_ON * surface->radius;
    if (circle.radius > 0)
        push_arc(tracing, circle, from, to);
    else if (is_on_outline && burin_surface_is_doubly_curved(surface) && !is_level)
        push_curve(tracing, from, to, 0);
    else
        push_step(tracing, (BurinOutlineStep){{from, to}, .line.circle = BURIN_NONE});
}

/* The end of an arc cannot move to the outline, so the stretch between them is drawn as outline. */
static void bridge_corner(Tracing *tracing, const BurinCircle *circle, const BurinOutlineEnd *end)
{
    const BurinFaces *faces = tracing->work->faces;
    for (int k = 0; k < 2 && !circle->closed && !burin_circle_is_slanted(circle); k++) {
        if (burin_circle_vertex(faces->topology, &faces->circles, circle, k) == end->vertex)
            push_arc(tracing, *circle, burin_circle_point(circle, k * circle->span), end->point);
    }
}

static void note_end(Tracing *tracing, uint32_t side, const BurinCircle *circle, BurinVec3 point)
{
    const Work *work = tracing->work;
    const BurinTopology *topology = work->faces->topology;
    if (work->outlines->edges->classes[side] >= BURIN_EDGE_MESH)
        return;
    /* The side of a facet that is edge-on is no longer in sight. */
    bool is_at_end = work->outlines->signs[side] == (work->facings[side / 3] > 0 ? 1 : -1);
    BurinOutlineEnd end = {point, topology->corners[is_at_end ? burin_next_half_edge(side) : side],
                           true};
    uint32_t twin = topology->twins[side];
    const BurinFace *other = twin != BURIN_NONE ? burin_face_at(work->faces, twin / 3) : NULL;
    if (other && burin_surface_is_curved(&other->surface)) {
        bool is_convex = burin_vec3_dot(burin_triangle_normal(topology, twin / 3),
                                        burin_half_edge_outwards(topology, side)) > 0;
        end.hides_border = (facing_at(work, other, point) < 0) == is_convex;
    }
    burin_array_push(&tracing->found->ends, end);
    if (circle && end.hides_border && work->facings[side / 3] <= 0)
        bridge_corner(tracing, circle, &end);
}

static void cross_triangle(Tracing *tracing, uint32_t triangle)
{
    const Work *work = tracing->work;
    const int8_t *signs = work->outlines->signs + 3 * (size_t)triangle;
    if (MIN(MIN(signs[0], signs[1]), signs[2]) >= 0 || MAX(MAX(signs[0], signs[1]), signs[2]) <= 0)
        return;
    BurinVec3 points[2];
    for (uint32_t k = 0, n = 0; k < 3; k++) {
        uint32_t side = 3 * triangle + k;
        if (signs[k] == 0) {
            points[n++] = burin_surface_nearest(&tracing->face->surface,
                                                burin_half_edge_start(work->faces->topology, side));
        } else if (signs[k] == -signs[(k + 1) % 3]) {
            Course course = course_of(work, side);
            points[n] = point_on(&course, find_root(work, tracing->face, &course));
            note_end(tracing, side, course.circle, points[n++]);
        }
    }
    add_step(tracing, points[0], points[1], true);
}

/* The signs beside a half-edge, at its start and at its end. Where it is edge-on there, the sign is
 * that of the nearest place in its triangle that is not. */
static void signs_beside(const Work *work, uint32_t side, int8_t signs[2])
{
    const int8_t *all = work->outlines->signs;
    if (!work->outlines->is_true[work->faces->face_of[side / 3]]) {
        signs[0] = signs[1] = work->facings[side / 3];
        return;
    }
    int8_t start = all[side], end = all[burin_next_half_edge(side)];
    if (start == 0 && end == 0)
        start = end = all[burin_previous_half_edge(side)];
    signs[0] = start ? start : end;
    signs[1] = end ? end : start;
}

/* The stretch of a smooth edge, if any, on whose two sides the surface faces differently. */
static void follow_edge(Tracing *tracing, uint32_t side)
{
    const Work *work = tracing->work;
    uint32_t twin = work->faces->topology->twins[side];
    int8_t own[2], other[2];
    signs_beside(work, side, own);
    signs_beside(work, twin, other);
    bool differ[] = {own[0] != other[1], own[1] != other[0]};
    if (!differ[0] && !differ[1])
        return;
    Course course = course_of(work, side);
    bool leads = side > twin;
    double shares[] = {leads ? 0 : 1, leads ? 1 : 0};
    if (differ[0] != differ[1])
        shares[differ[0]] = find_root(
            work, burin_face_at(work->faces, (own[0] != own[1] ? side : twin) / 3), &course);
    const int8_t *signs = work->outlines->signs;
    bool is_on_outline = signs[side] == 0 && signs[burin_next_half_edge(side)] == 0;
    if (course.circle && !burin_circle_is_slanted(course.circle))
        push_arc(tracing, *course.circle, point_on(&course, shares[0]),
                 point_on(&course, shares[1]));
    else
        add_step(tracing, point_on(&course, shares[0]), point_on(&course, shares[1]),
                 is_on_outline);
}

/* Of two true faces, the one that curves more has the edge between them. */
static bool has_edge(const Work *work, const BurinFace *face, uint32_t side)
{
    uint32_t twin = work->faces->topology->twins[side];
    if (!burin_edges_is_smooth(work->outlines->edges, side) ||
        burin_skins_cover(work->outlines->skins, side))
        return false;
    const BurinFace *other = burin_face_at(work->faces, twin / 3);
    if (!work->outlines->is_true[burin_face_number(work->faces, other)])
        return true;
    return other->surface.kind != face->surface.kind ? other->surface.kind < face->surface.kind
                                                     : side > twin;
}

static void trace_faces(void *context, size_t begin, size_t end)
{
    const Work *work = context;
    for (size_t i = begin; i < end; i++) {
        const BurinFace *face = &work->faces->all.items[i];
        Tracing tracing = {work, face, &work->found[begin / GRAIN], {NAN, NAN}};
        for (uint32_t k = 0; work->outlines->is_true[i] && k < face->triangles.n; k++) {
            uint32_t triangle = work->faces->triangles[face->triangles.first + k];
            cross_triangle(&tracing, triangle);
            for (uint32_t side = 3 * triangle; side < 3 * triangle + 3; side++) {
                if (has_edge(work, face, side))
                    follow_edge(&tracing, side);
            }
        }
    }
}

static void index_circles(BurinTrueOutlines *outlines)
{
    const BurinCircles *circles = &outlines->edges->faces->circles;
    outlines->circle_of =
        burin_alloc0(uint32_t, 3 * (size_t)outlines->edges->topology->n_triangles);
    for (uint32_t i = 0; i < circles->circles.n; i++) {
        BurinRange edges = circles->circles.items[i].edges;
        for (uint32_t k = edges.first; k < edges.first + edges.n; k++)
            outlines->circle_of[circles->circle_edges.items[k]] = i + 1;
    }
}

void burin_true_outlines_find(BurinTrueOutlines *outlines, const int8_t *facings)
{
    const BurinFaces *faces = outlines->edges->faces;
    size_t n_ranges = burin_range_count(faces->all.n, GRAIN);
    g_autofree Found *found = burin_alloc0(Found, n_ranges + 1);
    outlines->is_true = burin_alloc0(bool, faces->all.n + 1);
    outlines->signs = burin_alloc(int8_t, 3 * (size_t)faces->topology->n_triangles);
    if (outlines->with_arcs && faces->circles.circles.n > 0)
        index_circles(outlines);
    Work work = {outlines, faces, facings, found};
    burin_parallel_ranges(faces->all.n, GRAIN, sign_corners, &work);
    burin_parallel_ranges(faces->all.n, GRAIN, trace_faces, &work);
    for (Found *some = found; some < found + n_ranges; some++) {
        BurinCircleArray *circles = &outlines->circles->circles;
        for (size_t i = 0; i < some->steps.n; i++) {
            BurinOutlineStep step = some->steps.items[i];
            if (step.line.circle != BURIN_NONE) {
                burin_array_push(circles, some->circles.items[step.line.circle]);
                step.line.circle = (uint32_t)circles->n - 1;
            }
            burin_array_push(&outlines->steps, step);
        }
        for (size_t i = 0; i < some->ends.n; i++)
            burin_array_push(&outlines->ends, some->ends.items[i]);
        burin_array_clear(&some->ends);
        burin_array_clear(&some->steps);
        burin_array_clear(&some->circles);
    }
}

void burin_true_outlines_add_lines(BurinTrueOutlines *outlines, BurinLineArray *lines)
{
    outlines->first_line = (uint32_t)lines->n;
    for (size_t i = 0; i < outlines->steps.n; i++) {
        BurinOutlineStep *step = &outlines->steps.items[i];
        step->line.ends[0] = &step->ends[0];
        step->line.ends[1] = &step->ends[1];
        burin_array_push(lines, step->line);
    }
}

BurinVec3 burin_true_outlines_meet(const BurinTrueOutlines *outlines, uint32_t half_edge,
                                   double share)
{
    const Work work = {outlines, outlines->edges->faces};
    Course course = course_of(&work, half_edge);
    if (!burin_edges_is_smooth(outlines->edges, half_edge)) {
        course.surfaces[0] = course.surfaces[1] = NULL;
        return point_on(&course, share);
    }
    for (int k = 0; k < 2; k++) {
        uint32_t side = k ? work.faces->topology->twins[half_edge] : half_edge;
        if (outlines->is_true[work.faces->face_of[side / 3]] &&
            outlines->signs[side] * outlines->signs[burin_next_half_edge(side)] < 0)
            share = find_root(&work, burin_face_at(work.faces, side / 3), &course);
    }
    return point_on(&course, share);
}

uint32_t burin_true_outlines_near(const BurinTrueOutlines *outlines, uint32_t triangle,
                                  BurinVec2 point, double *distance)
{
    const BurinOutlineStep *steps = outlines->steps.items;
    size_t low = 0, high = outlines->steps.n;
    uint32_t face = high > 0 ? outlines->edges->faces->face_of[triangle] : 0, line = BURIN_NONE;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (steps[middle].face < face)
            low = middle + 1;
        else
            high = middle;
    }
    *distance = HUGE_VAL;
    for (size_t i = low; i < outlines->steps.n && steps[i].face == face; i++) {
        BurinVec3 ends[2], at = {point.x, point.y, 0};
        for (int k = 0; k < 2; k++) {
            ends[k] = burin_viewport_flatten(outlines->viewport, steps[i].ends[k]);
            ends[k].z = 0;
        }
        double gap = burin_vec3_distance(burin_nearest_on_segment(ends[0], ends[1], at), at);
        line = gap < *distance ? outlines->first_line + (uint32_t)i : line;
        *distance = burin_min(gap, *distance);
    }
    return line;
}

void burin_true_outlines_clear(BurinTrueOutlines *outlines)
{
    g_clear_pointer(&outlines->is_true, g_free);
    g_clear_pointer(&outlines->circle_of, g_free);
    g_clear_pointer(&outlines->signs, g_free);
    burin_array_clear(&outlines->steps);
    burin_array_clear(&outlines->ends);
}
