/* A chain is first reduced to its facets, by passing over vertices that lie on a straight run. An
 * arc then grows from each corner for as long as the next one lies on its circle. */
#include "topology/circles.h"

#include "base/parallel.h"
#include "topology/arc-ends.h"

enum { GRAIN = 256, LEAST_FACETS = 4 };

/* Four corners of any symmetric shape lie on a circle, such as a side and the facet at each of its
 * ends. Facets inside an arc must therefore be of like length; only those at its ends may be short.
 */
static const double MOST_FACET_RATIO = 2.5;

/* Corners lie this near the circle. An arc must bulge much more than that to be told from any other
 * gentle curve. */
static const double FIT_IN_EPS = 3, LEAST_BULGE_IN_FITS = 30;

/* Many programs snap corners to a grid that is coarser than eps. A wide arc may be off by this
 * share of its length, up to a limit, and still be a circle: no other curve comes so near. */
static const double NOISE_OF_LENGTH = 5e-4, MOST_NOISE_IN_EPS = 60, LEAST_NOISY_SPAN = 1.4;

typedef struct {
    BurinVec3 point;
    uint32_t vertex;
    uint32_t edge; /* how many of the chain's edges come before it */
    double facet;  /* the distance to the next */
} Corner;

typedef struct {
    const BurinTopology *topology;
    const BurinChains *chains;
    BurinCircles *found; /* for each range of chains */
} Search;

typedef struct {
    const BurinTopology *topology;
    uint32_t index;
    const BurinChain *chain;
    const uint32_t *edges;
    BURIN_ARRAY(Corner) corners; /* a closed chain's go round twice */
    uint32_t n_facets;
    BurinCircles *found;
} Fitting;

static bool is_straight(BurinVec3 before, BurinVec3 point, BurinVec3 after, double eps)
{
    BurinVec3 chord = burin_vec3_sub(after, before),
              cross = burin_triangle_cross(before, point, after);
    return burin_vec3_dot(cross, cross) <= eps * eps * burin_vec3_dot(chord, chord);
}

static void list_corners(Fitting *fitting)
{
    const BurinTopology *topology = fitting->topology;
    uint32_t n_edges = fitting->chain->edges.n, vertex = fitting->chain->first_vertex;
    bool closed = fitting->chain->closed;
    BurinVec3 before = topology->vertices[vertex];
    if (closed)
        before =
            topology
                ->vertices[burin_half_edge_across(topology, fitting->edges[n_edges - 1], vertex)];
    fitting->corners.n = 0;
    for (uint32_t i = 0; i < n_edges; i++) {
        uint32_t next = burin_half_edge_across(topology, fitting->edges[i], vertex);
        BurinVec3 point = topology->vertices[vertex];
        if ((i == 0 && !closed) ||
            !is_straight(before, point, topology->vertices[next], topology->eps)) {
            burin_array_push(&fitting->corners, (Corner){point, vertex, i});
            before = point;
        }
        vertex = next;
    }
    fitting->n_facets = (uint32_t)fitting->corners.n;
    if (!closed)
        burin_array_push(&fitting->corners, (Corner){topology->vertices[vertex], vertex, n_edges});
    for (uint32_t i = 0; closed && i < fitting->n_facets; i++) {
        Corner again = fitting->corners.items[i];
        again.edge += n_edges;
        burin_array_push(&fitting->corners, again);
    }
    Corner *corners = fitting->corners.items;
    for (size_t i = 0; i + 1 < fitting->corners.n; i++)
        corners[i].facet = burin_vec3_distance(corners[i].point, corners[i + 1].point);
}

static bool circle_through(BurinVec3 a, BurinVec3 b, BurinVec3 c, BurinCircle *circle)
{
    BurinVec3 first = burin_vec3_sub(b, a), second = burin_vec3_sub(c, a);
    BurinVec3 normal = burin_vec3_cross(first, second);
    double squared = burin_vec3_dot(normal, normal);
    if (squared == 0)
        return false;
    BurinVec3 pull = burin_vec3_step(burin_vec3_scale(second, burin_vec3_dot(first, first)), first,
                                     -burin_vec3_dot(second, second));
    BurinVec3 arm = burin_vec3_scale(burin_vec3_cross(pull, normal), 1 / (2 * squared));
    circle->centre = burin_vec3_add(a, arm);
    circle->axis = burin_vec3_unit(normal);
    circle->radius = burin_vec3_length(arm);
    circle->start = burin_vec3_scale(arm, -1 / circle->radius);
    return true;
}

static double distance_from(const BurinCircle *circle, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, circle->centre);
    double height = burin_vec3_dot(arm, circle->axis),
           out = burin_vec3_length(arm) - circle->radius;
    return sqrt(height * height + out * out);
}

static bool facets_are_alike(const Corner *corners, uint32_t n, bool closed, double radius,
                             double fit)
{
    double longest = 0, shortest = HUGE_VAL;
    for (uint32_t i = 0; i < n; i++) {
        longest = burin_max(longest, corners[i].facet);
        if (closed || n < LEAST_FACETS || (i > 0 && i + 1 < n))
            shortest = burin_min(shortest, corners[i].facet);
    }
    if (longest > 2 * radius * sin(BURIN_MOST_FACET_ANGLE / 2))
        return false;
    if (n < LEAST_FACETS)
        return longest - shortest <= 2 * fit;
    /* So many corners are on no circle by chance. */
    return n >= 3 * LEAST_FACETS || longest <= MOST_FACET_RATIO * shortest;
}

/* Fits the `n` facets from `corners`, through three corners that are far apart. */
static bool fit_circle(const Fitting *fitting, const Corner *corners, uint32_t n, bool noisy,
                       BurinCircle *circle)
{
    bool closed = fitting->chain->closed && n == fitting->n_facets;
    uint32_t last = n;
    if (n > 3 && burin_vec3_distance(corners[0].point, corners[n].point) <
                     burin_vec3_distance(corners[0].point, corners[2 * n / 3].point))
        last = 2 * n / 3;
    if (!circle_through(corners[0].point, corners[last / 2].point, corners[last].point, circle))
        return false;
    double eps = fitting->topology->eps, fit = FIT_IN_EPS * eps;
    double noise = burin_max(MOST_NOISE_IN_EPS * eps, FIT_IN_EPS * fitting->topology->rounding);
    if (noisy)
        fit = burin_max(fit, burin_min(noise, NOISE_OF_LENGTH * n * corners[n / 2].facet));
    circle->error = 0;
    for (uint32_t i = 1; i <= n && circle->error <= fit; i++)
        circle->error = burin_max(circle->error, distance_from(circle, corners[i].point));
    circle->n_facets = n;
    circle->closed = closed;
    return circle->error <= fit && facets_are_alike(corners, n, closed, circle->radius, fit);
}

/* The longest arc from a corner, by doubling and then halving. It has no facets if there is none.
 */
static BurinCircle grow_arc(const Fitting *fitting, uint32_t first, uint32_t most, bool noisy)
{
    const Corner *corners = fitting->corners.items + first;
    BurinCircle best = {0}, trial = {0};
    if (most >= LEAST_FACETS - 1 && fit_circle(fitting, corners, LEAST_FACETS - 1, noisy, &trial))
        best = trial;
    uint32_t good = LEAST_FACETS - 1, bad = most + 1;
    while (good + 1 < bad) {
        uint32_t n = bad > most ? MIN(good < LEAST_FACETS ? LEAST_FACETS : 2 * good, most)
                                : (good + bad) / 2;
        if (fit_circle(fitting, corners, n, noisy, &trial)) {
            best = trial;
            good = n;
        } else {
            bad = n;
        }
    }
    return best;
}

static double span_of(const BurinCircle *circle, const Corner *corners)
{
    if (circle->closed)
        return 2 * G_PI;
    BurinVec3 arm = burin_vec3_sub(corners[circle->n_facets].point, circle->centre);
    return G_PI + atan2(-burin_vec3_dot(burin_vec3_cross(circle->start, arm), circle->axis),
                        -burin_vec3_dot(circle->start, arm));
}

/* The exact arc, unless allowing for noise gives a wide one that is clearly longer. */
static BurinCircle find_arc(const Fitting *fitting, uint32_t first, uint32_t most)
{
    BurinCircle exact = grow_arc(fitting, first, most, false),
                noisy = grow_arc(fitting, first, most, true);
    bool better = noisy.n_facets > exact.n_facets + 2 &&
                  span_of(&noisy, fitting->corners.items + first) >= LEAST_NOISY_SPAN;
    return better ? noisy : exact;
}

/* An arc, by its place among the corners. */
typedef struct {
    BurinCircle circle;
    uint32_t first;
} Arc;

/* Whether the facet beyond one end of the arc is a part of its next. */
static bool is_cut_short(const Fitting *fitting, const Arc *arc, int end)
{
    const Corner *last = fitting->corners.items + arc->first + (end ? arc->circle.n_facets : 0);
    int step = end ? 1 : -1;
    return burin_is_part_facet(&arc->circle, last[-step].point, last->point, last[step].point,
                               FIT_IN_EPS * fitting->topology->eps);
}

/* The direction in which the chain goes on beyond `tip`; or, where it ends there, the direction of
 * the face that cuts it. */
static BurinVec3 direction_of_cut(const Fitting *fitting, const BurinCircle *circle,
                                  const Corner *tip, int end)
{
    const Corner *corners = fitting->corners.items;
    uint32_t n = fitting->n_facets, index = (uint32_t)(tip - corners);
    uint32_t beyond = end ? index + 1 : index - 1;
    if (fitting->chain->closed)
        return burin_vec3_sub(corners[(beyond + n) % n].point, tip->point);
    if (index > 0 && index < n)
        return burin_vec3_sub(corners[beyond].point, tip->point);
    return burin_direction_of_cut(fitting->topology, circle,
                                  fitting->edges[tip->edge - (uint32_t)end], tip->vertex);
}

static void take_part_facet(const Fitting *fitting, Arc *arc, int end)
{
    BurinCircle *circle = &arc->circle;
    const Corner *last = fitting->corners.items + arc->first + (end ? circle->n_facets : 0);
    int step = end ? 1 : -1;
    const Corner *tip = last + step;
    BurinVec3 direction = direction_of_cut(fitting, circle, tip, end);
    double whole =
        2 * asin(burin_vec3_distance(last[-step].point, last->point) / (2 * circle->radius));
    double turn = burin_turn_to_cut(circle, last->point, tip->point, direction, whole);
    if (!end) {
        circle->start =
            burin_vec3_unit(burin_vec3_sub(burin_circle_point(circle, -turn), circle->centre));
        arc->first--;
    }
    circle->span += turn;
    circle->n_facets++;
    circle->cut_short[end] = true;
}

/* Two equal facets are an arc only beside a part facet. */
static BurinCircle fit_pair(const Fitting *fitting, uint32_t low, uint32_t first, uint32_t high)
{
    Arc arc = {.first = first};
    bool fits = first + 2 <= high &&
                fit_circle(fitting, fitting->corners.items + first, 2, false, &arc.circle) &&
                ((first > low && is_cut_short(fitting, &arc, 0)) ||
                 (first + 2 < high && is_cut_short(fitting, &arc, 1)));
    return fits ? arc.circle : (BurinCircle){0};
}

/* The arc from a corner, with those part facets at its ends that lie from `low` to `high`. */
static Arc find_whole_arc(const Fitting *fitting, uint32_t low, uint32_t first, uint32_t high)
{
    uint32_t most = fitting->n_facets - fitting->chain->closed;
    Arc arc = {find_arc(fitting, first, MIN(high - first, most)), first};
    if (arc.circle.n_facets == 0)
        arc.circle = fit_pair(fitting, low, first, high);
    if (arc.circle.n_facets == 0)
        return arc;
    arc.circle.span = span_of(&arc.circle, fitting->corners.items + first);
    for (int end = 1; end >= 0; end--) {
        bool has_room = end ? first + arc.circle.n_facets < high : first > low;
        if (has_room && arc.circle.n_facets < most && is_cut_short(fitting, &arc, end))
            take_part_facet(fitting, &arc, end);
    }
    return arc;
}

static bool add_circle(Fitting *fitting, Arc arc)
{
    const Corner *corners = fitting->corners.items + arc.first;
    BurinCircle circle = arc.circle;
    double bulge = circle.radius * (1 - cos(circle.span / 2));
    if (circle.n_facets == 0 || bulge < LEAST_BULGE_IN_FITS * FIT_IN_EPS * fitting->topology->eps)
        return false;
    circle.chain = fitting->index;
    circle.first_vertex = corners[0].vertex;
    circle.edges = (BurinRange){(uint32_t)fitting->found->circle_edges.n,
                                corners[circle.n_facets].edge - corners[0].edge};
    uint32_t n_edges = fitting->chain->edges.n;
    for (uint32_t i = corners[0].edge; i < corners[circle.n_facets].edge; i++)
        burin_array_push(&fitting->found->circle_edges,
                         fitting->edges[i < n_edges ? i : i - n_edges]);
    burin_array_push(&fitting->found->circles, circle);
    return true;
}

static void fit_chain(Fitting *fitting)
{
    list_corners(fitting);
    uint32_t n = fitting->n_facets, first = 0;
    BurinCircle whole = {0};
    if (n < LEAST_FACETS - 1)
        return;
    if (fit_circle(fitting, fitting->corners.items, n, fitting->chain->closed, &whole)) {
        whole.span = span_of(&whole, fitting->corners.items);
        if (add_circle(fitting, (Arc){whole}))
            return;
    }
    /* A loop is searched from the end of an arc, so as not to start in the middle of one. */
    if (fitting->chain->closed) {
        Arc arc = {0};
        for (uint32_t at = 0; at < n && arc.circle.n_facets == 0; at++)
            arc = find_whole_arc(fitting, at - (at > 0), at, at + n - 1);
        first = (arc.first + arc.circle.n_facets) % n;
    }
    for (uint32_t at = first, free_from = first; at < first + n;) {
        Arc arc = find_whole_arc(fitting, free_from, at, first + n);
        if (add_circle(fitting, arc))
            at = free_from = arc.first + arc.circle.n_facets;
        else
            at += MAX(arc.circle.n_facets / 2, 1);
    }
}

static void fit_chains(void *context, size_t begin, size_t end)
{
    const Search *search = context;
    Fitting fitting = {search->topology, .found = &search->found[begin / GRAIN]};
    for (fitting.index = (uint32_t)begin; fitting.index < end; fitting.index++) {
        fitting.chain = &search->chains->chains.items[fitting.index];
        fitting.edges = search->chains->chain_edges.items + fitting.chain->edges.first;
        if (fitting.chain->edge_class != BURIN_EDGE_MESH &&
            fitting.chain->edges.n >= LEAST_FACETS - 1)
            fit_chain(&fitting);
    }
    burin_array_clear(&fitting.corners);
}

BurinCircles *burin_circles_new(const BurinTopology *topology, const BurinChains *chains)
{
    size_t n_ranges = burin_range_count(chains->chains.n, GRAIN);
    g_autofree BurinCircles *found = burin_alloc0(BurinCircles, n_ranges);
    burin_parallel_ranges(chains->chains.n, GRAIN, fit_chains, &(Search){topology, chains, found});

    BurinCircles *all = g_new0(BurinCircles, 1);
    for (BurinCircles *some = found; some < found + n_ranges; some++) {
        for (size_t i = 0; i < some->circles.n; i++) {
            some->circles.items[i].edges.first += (uint32_t)all->circle_edges.n;
            burin_array_push(&all->circles, some->circles.items[i]);
        }
        for (size_t i = 0; i < some->circle_edges.n; i++)
            burin_array_push(&all->circle_edges, some->circle_edges.items[i]);
        burin_array_clear(&some->circles);
        burin_array_clear(&some->circle_edges);
    }
    return all;
}

void burin_circles_free(BurinCircles *circles)
{
    if (circles) {
        burin_array_clear(&circles->circles);
        burin_array_clear(&circles->circle_edges);
    }
    g_free(circles);
}

uint32_t burin_circle_vertex(const BurinTopology *topology, const BurinCircles *circles,
                             const BurinCircle *circle, int end)
{
    uint32_t vertex = circle->first_vertex;
    for (uint32_t k = 0; end && k < circle->edges.n; k++)
        vertex = burin_half_edge_across(
            topology, circles->circle_edges.items[circle->edges.first + k], vertex);
    return vertex;
}
