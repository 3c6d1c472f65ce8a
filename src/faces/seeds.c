/* A seed is a few neighbouring facets, in the hope that they are of one face: a strip of them for a
 * cylinder or a cone, and a fan round a vertex for a sphere or a torus. Given an axis, each of
 * these is a line or a circle in the plane of its profile, so the work lies in guessing the axis.
 */
#include "faces/search.h"
#include "topology/facet-rule.h"

enum { MAX_FACETS = 24, MAX_POINTS = 40, MAX_CORNERS = 8, MAX_AXES = 16, MAX_EDGES = 64 };

/* The corners of two four-sided facets, of three, and enough to settle any strip or patch. */
enum { TWO_FACETS = 6, THREE_FACETS = 8, LONG_STRIP = 11, WIDE_PATCH = 14 };

/* Two chords are steps along one circle if they differ by less than this share. */
static const double EVEN_CHORDS = 1e-4;

/* The squared chord of the least turn between such steps. */
static const double LEAST_TURN = 1e-6;

/* A guess that is further off than this share of the seed's bulge is not worth refining. */
static const double PROMISING = 0.5;

/* Facets may be copies of each other if their areas differ by less than this share. */
static const double CONGRUENT = 2e-3;

/* No face's radius is so many times the size of its body. */
static const double MOST_RADIUS = 200;

typedef struct {
    BurinFaceSearch *search;
    uint32_t facets[MAX_FACETS], vertices[MAX_POINTS];
    BurinVec3 points[MAX_POINTS];
    unsigned n_facets, n_points;
    BurinSurface axes[MAX_AXES];
    unsigned n_axes;
    BurinEvidence evidence; /* the best so far */
} Seed;

static BurinPoints points_of(const Seed *seed)
{
    return (BurinPoints){seed->points, seed->n_points};
}

static bool holds(const uint32_t *items, unsigned n, uint32_t item)
{
    for (unsigned i = 0; i < n; i++) {
        if (items[i] == item)
            return true;
    }
    return false;
}

static void add_vertex(Seed *seed, uint32_t vertex)
{
    if (seed->n_points == MAX_POINTS || holds(seed->vertices, seed->n_points, vertex))
        return;
    seed->vertices[seed->n_points] = vertex;
    seed->points[seed->n_points++] = seed->search->topology->vertices[vertex];
}

static bool is_seed_facet(const BurinFaceSearch *search, uint32_t facet)
{
    const BurinFacet *own = burin_facet(search, facet);
    return own->owner == BURIN_NONE && own->sides.n <= MAX_EDGES;
}

/* A facet with many corners has been cut or divided. Only the ends of its gentle sides are sure to
 * be on its surface, and the four outermost say all. */
static void add_outer_corners(Seed *seed, uint32_t facet)
{
    const BurinFaceSearch *search = seed->search;
    const BurinTopology *topology = search->topology;
    const BurinFacet *own = burin_facet(search, facet);
    BurinVec3 along = {0};
    for (uint32_t k = 0; k < own->sides.n; k++) {
        uint32_t side = burin_facet_side(search, facet, k);
        BurinVec3 run = burin_half_edge_vector(topology, side);
        if (search->links[side] == BURIN_LINK_GENTLE)
            along = burin_vec3_step(along, run,
                                    copysign(burin_vec3_length(run), burin_vec3_dot(run, along)));
    }
    BurinVec3 across = burin_vec3_cross(own->normal, along);
    uint32_t outermost[4] = {BURIN_NONE, BURIN_NONE, BURIN_NONE, BURIN_NONE};
    double reaches[4] = {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (uint32_t k = 0; k < 2 * own->sides.n; k++) {
        uint32_t side = burin_facet_side(search, facet, k / 2);
        uint32_t vertex = topology->corners[k % 2 ? burin_next_half_edge(side) : side];
        BurinVec3 arm = burin_vec3_sub(topology->vertices[vertex], own->centre);
        for (int end = 0; end < 2 && search->links[side] == BURIN_LINK_GENTLE; end++) {
            int slot = 2 * (burin_vec3_dot(arm, across) > 0) + end;
            double reach = (end ? 1 : -1) * burin_vec3_dot(arm, along);
            outermost[slot] = reach > reaches[slot] ? vertex : outermost[slot];
            reaches[slot] = burin_max(reach, reaches[slot]);
        }
    }
    for (int slot = 0; slot < 4; slot++) {
        if (outermost[slot] != BURIN_NONE)
            add_vertex(seed, outermost[slot]);
    }
}

static void add_facet(Seed *seed, uint32_t facet)
{
    const BurinFaceSearch *search = seed->search;
    uint32_t n_sides = burin_facet(search, facet)->sides.n;
    seed->facets[seed->n_facets++] = facet;
    if (n_sides > 4)
        add_outer_corners(seed, facet);
    for (uint32_t k = 0; n_sides <= 4 && k < n_sides; k++)
        add_vertex(seed, search->topology->corners[burin_facet_side(search, facet, k)]);
}

/* The seed's next facet across that side, or BURIN_NONE. */
static uint32_t newcomer_across(Seed *seed, uint32_t side)
{
    BurinFaceSearch *search = seed->search;
    uint32_t next = burin_gentle_neighbour(search, side);
    return next != BURIN_NONE && !holds(seed->facets, seed->n_facets, next) &&
                   is_seed_facet(search, next)
               ? next
               : BURIN_NONE;
}

/* Facets of one face are mostly of one size. A strip follows its long sides; a patch keeps compact,
 * by taking the facets that bring the fewest new corners. */
static double appeal_of(const Seed *seed, uint32_t side, uint32_t next, bool as_strip)
{
    const BurinFaceSearch *search = seed->search;
    const BurinFacet *facet = burin_facet(search, next);
    double ratio = facet->area / burin_facet(search, seed->facets[0])->area;
    double likeness = burin_min(ratio, 1 / ratio);
    if (as_strip)
        return likeness * likeness *
               burin_vec3_length(burin_half_edge_vector(search->topology, side));
    double n_new = 0.5;
    for (uint32_t k = 0; k < MIN(facet->sides.n, MAX_CORNERS); k++)
        n_new += !holds(seed->vertices, seed->n_points,
                        search->topology->corners[burin_facet_side(search, next, k)]);
    return sqrt(likeness) / n_new;
}

static bool extend(Seed *seed, unsigned n_points, bool as_strip)
{
    BurinFaceSearch *search = seed->search;
    unsigned n_before = seed->n_points;
    while (seed->n_points < n_points && seed->n_facets < MAX_FACETS) {
        uint32_t best = BURIN_NONE;
        double most = 0;
        for (unsigned i = 0; i < seed->n_facets; i++) {
            for (uint32_t k = 0; k < burin_facet(search, seed->facets[i])->sides.n; k++) {
                uint32_t side = burin_facet_side(search, seed->facets[i], k);
                uint32_t next = newcomer_across(seed, side);
                double appeal = next == BURIN_NONE ? 0 : appeal_of(seed, side, next, as_strip);
                best = appeal > 1.001 * most ? next : best;
                most = burin_max(most, appeal);
            }
        }
        if (best == BURIN_NONE)
            break;
        add_facet(seed, best);
    }
    return seed->n_points > n_before;
}

/* Adds the facets round the start of one of the seed's sides, as far as they join gently. */
static void add_fan(Seed *seed, uint32_t start)
{
    BurinFaceSearch *search = seed->search;
    const BurinTopology *topology = search->topology;
    uint32_t at = start;
    for (int i = 0; i < MAX_EDGES && search->links[at] == BURIN_LINK_GENTLE; i++) {
        uint32_t next = newcomer_across(seed, at);
        if (next != BURIN_NONE && seed->n_facets < MAX_FACETS)
            add_facet(seed, next);
        at = burin_next_half_edge(topology->twins[at]);
        if (at == start)
            return;
    }
}

/* How alike the facets round the start of a side are: 1 at best, and 0 if they do not close. */
static double evenness_of_fan(BurinFaceSearch *search, uint32_t start)
{
    double least = HUGE_VAL, most = 0;
    uint32_t at = start;
    for (int i = 0; i < MAX_EDGES && search->links[at] == BURIN_LINK_GENTLE; i++) {
        uint32_t next = burin_facet_across(search, at);
        if (next == BURIN_NONE || !is_seed_facet(search, next))
            break;
        least = burin_min(least, burin_facet(search, next)->area);
        most = burin_max(most, burin_facet(search, next)->area);
        at = burin_next_half_edge(search->topology->twins[at]);
        if (at == start)
            return least / most;
    }
    return 0;
}

static void add_axis(Seed *seed, BurinSurface axis)
{
    const double near = 1e-3;
    if (axis.kind == BURIN_FACE_FREE || seed->n_axes == MAX_AXES)
        return;
    double reach = burin_vec3_distance(axis.point, seed->points[0]);
    for (const BurinSurface *known = seed->axes; known < seed->axes + seed->n_axes; known++) {
        if (burin_vec3_length(burin_vec3_cross(known->axis, axis.axis)) < near &&
            burin_vec3_length(burin_surface_arm(known, axis.point)) < near * reach)
            return;
    }
    seed->axes[seed->n_axes++] = axis;
}

/* Meshers divide a circle evenly, so two equal steps in a row give one away. */
static void add_axes_of_circles(Seed *seed)
{
    const BurinFaceSearch *search = seed->search;
    const BurinTopology *topology = search->topology;
    uint32_t edges[MAX_EDGES];
    double lengths[MAX_EDGES];
    unsigned n = 0;
    for (unsigned i = 0; i < seed->n_facets; i++) {
        for (uint32_t k = 0; k < burin_facet(search, seed->facets[i])->sides.n && n < MAX_EDGES;
             k++) {
            edges[n] = burin_facet_side(search, seed->facets[i], k);
            lengths[n] = burin_vec3_length(burin_half_edge_vector(topology, edges[n]));
            n++;
        }
    }
    double most_turn = 2 - 2 * cos(1.2 * BURIN_MOST_FACET_ANGLE);
    for (unsigned i = 0; i < n; i++) {
        uint32_t middle = topology->corners[burin_next_half_edge(edges[i])];
        for (unsigned k = 0; k < n; k++) {
            if (topology->corners[edges[k]] != middle ||
                fabs(lengths[i] - lengths[k]) > EVEN_CHORDS * lengths[i] + 2 * search->tolerance)
                continue;
            BurinVec3 a = burin_half_edge_start(topology, edges[i]), b = topology->vertices[middle];
            BurinVec3 c = burin_half_edge_end(topology, edges[k]);
            BurinVec3 change = burin_vec3_step(burin_vec3_add(a, c), b, -2);
            double turn = burin_vec3_dot(change, change) / (lengths[i] * lengths[i]);
            if (turn > LEAST_TURN && turn < most_turn)
                add_axis(seed, burin_circle_through(a, b, c));
        }
    }
}

static void add_axes_of_neighbours(Seed *seed)
{
    BurinFaceSearch *search = seed->search;
    for (unsigned i = 0; i < seed->n_facets; i++) {
        for (uint32_t k = 0; k < burin_facet(search, seed->facets[i])->sides.n; k++) {
            uint32_t next =
                burin_facet_across(search, burin_facet_side(search, seed->facets[i], k));
            uint32_t owner = next == BURIN_NONE ? next : burin_facet(search, next)->owner;
            if (owner != BURIN_NONE &&
                burin_surface_has_axis(&search->candidates.items[owner].surface))
                add_axis(seed, search->candidates.items[owner].surface);
        }
    }
}

static BurinVec3 normal_of(const Seed *seed, unsigned i)
{
    return burin_facet(seed->search, seed->facets[i])->normal;
}

/* A cone's normals lie on a circle about its axis, and each one's line meets that axis. */
static void add_axis_of_normals(Seed *seed)
{
    BurinVec3 direction = {0};
    for (unsigned i = 1; i < seed->n_facets; i++) {
        for (unsigned k = 1; k < i; k++) {
            BurinVec3 cross =
                burin_triangle_cross(normal_of(seed, 0), normal_of(seed, i), normal_of(seed, k));
            direction =
                burin_vec3_step(direction, cross, copysign(1, burin_vec3_dot(cross, direction)));
        }
    }
    direction = burin_vec3_unit(direction);
    BurinVec3 right = burin_vec3_perpendicular(direction), up = burin_vec3_cross(direction, right);
    double xx = 0, xy = 0, yy = 0;
    BurinVec2 pull = {0};
    for (unsigned i = 0; i < seed->n_facets; i++) {
        BurinVec3 aside = burin_vec3_cross(direction, normal_of(seed, i));
        BurinVec2 row = {burin_vec3_dot(aside, right), burin_vec3_dot(aside, up)};
        BurinVec3 centre = burin_facet(seed->search, seed->facets[i])->centre;
        xx += row.x * row.x;
        xy += row.x * row.y;
        yy += row.y * row.y;
        pull = burin_vec2_step(pull, row,
                               burin_vec3_dot(aside, burin_vec3_sub(centre, seed->points[0])));
    }
    double determinant = xx * yy - xy * xy;
    if (!(determinant > 0))
        return;
    BurinVec3 point =
        burin_vec3_step(seed->points[0], right, (pull.x * yy - pull.y * xy) / determinant);
    point = burin_vec3_step(point, up, (pull.y * xx - pull.x * xy) / determinant);
    add_axis(seed, (BurinSurface){BURIN_FACE_CYLINDER, point, direction});
}

static void find_axes(Seed *seed)
{
    seed->n_axes = 0;
    add_axes_of_neighbours(seed);
    add_axes_of_circles(seed);
    add_axis_of_normals(seed);
}

/* The direction that a cylinder's facets would all be parallel to. */
static BurinVec3 direction_of_rulings(const Seed *seed)
{
    BurinVec3 sum = {0};
    for (unsigned i = 1; i < seed->n_facets; i++) {
        BurinVec3 cross = burin_vec3_cross(normal_of(seed, 0), normal_of(seed, i));
        sum = burin_vec3_step(sum, cross, copysign(1, burin_vec3_dot(cross, sum)));
    }
    return burin_vec3_unit(sum);
}

static double bulge_of(const Seed *seed)
{
    const BurinFacet *first = burin_facet(seed->search, seed->facets[0]);
    return burin_surface_error(&(BurinSurface){BURIN_FACE_PLANE, first->centre, first->normal},
                               points_of(seed));
}

/* Refines a guess, and grows it if it then fits. */
static bool try_surface(Seed *seed, BurinSurface guess, bool may_refine)
{
    BurinFaceSearch *search = seed->search;
    double error = burin_surface_error(&guess, points_of(seed));
    BurinSurfaceFit fit = {.error = error};
    if (error <= search->tolerance || (may_refine && error < PROMISING * bulge_of(seed)))
        fit = burin_surface_fit(&guess, points_of(seed), 0, search->noise / 2);
    BurinFacet *first = burin_facet(search, seed->facets[0]);
    if (seed->n_points >= THREE_FACETS)
        first->least_error = MIN(first->least_error, (float)(fit.error / search->size));
    if (fit.error > search->tolerance || fit.surface.radius > MOST_RADIUS * search->size)
        return false;
    size_t n_before = search->candidates.n;
    burin_grow_candidate(search, fit, seed->facets[0]);
    if (search->candidates.n == n_before)
        return false;
    BurinEvidence evidence = burin_array_last(&search->candidates)->evidence;
    bool is_band = burin_array_last(&search->candidates)->is_band;
    seed->evidence = MAX(seed->evidence, is_band ? MIN(evidence, BURIN_EVIDENCE_EVEN) : evidence);
    return evidence >= BURIN_EVIDENCE_STRONG;
}

/* Tries the two best of the surfaces about the seed's axes. */
static bool try_axes(Seed *seed, BurinSurface (*about)(const BurinSurface *, BurinPoints),
                     bool may_refine)
{
    BurinSurface best[2] = {{BURIN_FACE_FREE}, {BURIN_FACE_FREE}};
    double least[2] = {HUGE_VAL, HUGE_VAL};
    for (unsigned i = 0; i < seed->n_axes; i++) {
        BurinSurface guess = about(&seed->axes[i], points_of(seed));
        double error = burin_surface_error(&guess, points_of(seed));
        for (int rank = 1; rank >= 0 && error < least[rank]; rank--) {
            best[1] = best[rank];
            least[1] = least[rank];
            best[rank] = guess;
            least[rank] = error;
        }
    }
    return try_surface(seed, best[0], may_refine) ||
           (least[0] > seed->search->tolerance && try_surface(seed, best[1], may_refine));
}

static BurinSurface cylinder_about(const BurinSurface *about, BurinPoints points)
{
    return burin_cylinder_along(about->axis, points);
}

static bool try_strip(Seed *seed)
{
    bool may_refine = seed->n_points >= THREE_FACETS - 1;
    size_t n_before = seed->search->candidates.n;
    if (try_surface(seed, burin_cylinder_along(direction_of_rulings(seed), points_of(seed)), true))
        return true;
    if (seed->search->candidates.n > n_before)
        return false;
    find_axes(seed);
    return try_axes(seed, cylinder_about, may_refine) ||
           try_axes(seed, burin_cone_about, may_refine);
}

static bool try_patch(Seed *seed)
{
    if (try_surface(seed, burin_sphere_through(points_of(seed)), false))
        return true;
    find_axes(seed);
    return try_axes(seed, burin_torus_about, seed->n_points > THREE_FACETS);
}

static void start_at(Seed *seed, uint32_t facet)
{
    seed->n_facets = seed->n_points = 0;
    add_facet(seed, facet);
}

/* The facets of a short band are wider than they are long, and a strip that follows long sides
 * leaves it. This one takes turned copies of the first facet. */
static bool extend_by_copies(Seed *seed)
{
    const BurinFaceSearch *search = seed->search;
    double area = burin_facet(search, seed->facets[0])->area;
    for (unsigned i = 0; i < seed->n_facets && seed->n_points < LONG_STRIP; i++) {
        if (burin_facet(search, seed->facets[i])->sides.n != 4)
            return false;
        for (uint32_t k = 0; k < 4; k++) {
            uint32_t next = newcomer_across(seed, burin_facet_side(search, seed->facets[i], k));
            if (next != BURIN_NONE && fabs(burin_facet(search, next)->area / area - 1) < CONGRUENT)
                add_facet(seed, next);
        }
    }
    return seed->n_points >= LONG_STRIP && seed->n_points == 2 * seed->n_facets + 2;
}

static void propose_ruled(Seed *seed, uint32_t facet)
{
    static const unsigned SIZES[] = {TWO_FACETS, THREE_FACETS, LONG_STRIP};
    start_at(seed, facet);
    for (size_t i = seed->search->pass > 1; i < G_N_ELEMENTS(SIZES); i++) {
        if (extend(seed, SIZES[i], true) && seed->n_points >= TWO_FACETS - 1 && try_strip(seed))
            return;
    }
    start_at(seed, facet);
    if (seed->search->pass == 1 && extend_by_copies(seed))
        try_strip(seed);
}

static void propose_doubly_curved(Seed *seed, uint32_t facet)
{
    BurinFaceSearch *search = seed->search;
    uint32_t best = BURIN_NONE;
    double most = 0;
    for (uint32_t k = 0; k < MIN(burin_facet(search, facet)->sides.n, MAX_CORNERS); k++) {
        uint32_t side = burin_facet_side(search, facet, k);
        double evenness = evenness_of_fan(search, side);
        best = evenness > 1.001 * most ? side : best;
        most = burin_max(most, evenness);
    }
    if (best == BURIN_NONE)
        return;
    start_at(seed, facet);
    add_fan(seed, best);
    unsigned n_in_fan = seed->n_facets;
    if (try_patch(seed) || (extend(seed, WIDE_PATCH, false) && try_patch(seed)) ||
        seed->evidence >= BURIN_EVIDENCE_STRONG)
        return;
    /* The triangles of a free face would each fail in the same way. */
    for (unsigned i = 1; i < n_in_fan; i++) {
        BurinFacet *other = burin_facet(search, seed->facets[i]);
        if (other->triangles.n == 1 && other->least_error == 0)
            other->least_error = MAX(burin_facet(search, facet)->least_error,
                                     (float)(2 * search->tolerance / search->size));
    }
}

BurinEvidence burin_propose_surfaces(BurinFaceSearch *search, uint32_t facet)
{
    if (!is_seed_facet(search, facet))
        return BURIN_EVIDENCE_NONE;
    Seed seed;
    seed.search = search;
    seed.evidence = BURIN_EVIDENCE_NONE;
    burin_facet(search, facet)->least_error = HUGE_VALF;
    propose_ruled(&seed, facet);
    /* One ring of a torus is a cone, so a strip that succeeds may be part of something more. */
    if (seed.evidence < BURIN_EVIDENCE_OVERWHELMING)
        propose_doubly_curved(&seed, facet);
    return seed.evidence;
}
