/* A polyline is first reduced to its facets, by passing over points that lie on a straight run. An
 * arc then grows from each corner for as long as the next one lies on its circle. */
#include "faces/arc-fit.h"

#include "topology/facet-rule.h"

enum { LEAST_FACETS = 4 };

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
    uint32_t edge; /* how many of the polyline's steps come before it */
    double facet;  /* the distance to the next */
} Corner;

typedef struct {
    const BurinTopology *topology;
    bool closed;
    BURIN_ARRAY(Corner) corners; /* a closed polyline's go round twice */
    uint32_t n_facets;
    BurinCircleArray *found;
} Fitting;

static bool is_straight(BurinVec3 before, BurinVec3 point, BurinVec3 after, double eps)
{
    BurinVec3 chord = burin_vec3_sub(after, before),
              cross = burin_triangle_cross(before, point, after);
    return burin_vec3_dot(cross, cross) <= eps * eps * burin_vec3_dot(chord, chord);
}

static void list_corners(Fitting *fitting, BurinPoints polyline)
{
    const BurinVec3 *points = polyline.items;
    uint32_t n_edges = (uint32_t)polyline.n - 1;
    bool closed = fitting->closed;
    BurinVec3 before = points[closed ? n_edges - 1 : 0];
    for (uint32_t i = 0; i < n_edges; i++) {
        if ((i == 0 && !closed) ||
            !is_straight(before, points[i], points[i + 1], fitting->topology->eps)) {
            burin_array_push(&fitting->corners, (Corner){points[i], i});
            before = points[i];
        }
    }
    fitting->n_facets = (uint32_t)fitting->corners.n;
    if (!closed)
        burin_array_push(&fitting->corners, (Corner){points[n_edges], n_edges});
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
    BurinSurface found = burin_circle_through(a, b, c);
    *circle = (BurinCircle){found.point, found.axis,
                            burin_vec3_unit(burin_vec3_sub(a, found.point)), found.radius};
    return found.kind != BURIN_FACE_FREE;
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
    bool closed = fitting->closed && n == fitting->n_facets;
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
        circle->error = burin_max(circle->error,
                                  burin_vec2_length(burin_circle_offset(circle, corners[i].point)));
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
    double angle = burin_circle_angle(circle, corners[circle->n_facets].point);
    return angle > 0 ? angle : angle + 2 * G_PI;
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

/* Whether the corner beyond one end of the arc lies inside what would be its next facet. */
static bool is_cut_short(const Fitting *fitting, const Arc *arc, int end)
{
    const Corner *last = fitting->corners.items + arc->first + (end ? arc->circle.n_facets : 0);
    int step = end ? 1 : -1;
    double fit = FIT_IN_EPS * fitting->topology->eps;
    BurinVec3 radial = burin_vec3_unit(burin_vec3_sub(last->point, arc->circle.centre));
    BurinVec3 facet = burin_vec3_sub(last->point, last[-step].point);
    BurinVec3 next =
        burin_vec3_unit(burin_vec3_step(facet, radial, -2 * burin_vec3_dot(facet, radial)));
    BurinVec3 part = burin_vec3_sub(last[step].point, last->point);
    double along = burin_vec3_dot(part, next);
    return along > fit && along < burin_vec3_length(facet) - fit &&
           burin_vec3_length(burin_vec3_cross(part, next)) <= fit + 2 * arc->circle.error;
}

/* The direction in which the polyline goes on beyond `tip`; zero where it ends there. */
static BurinVec3 direction_of_cut(const Fitting *fitting, const Corner *tip, int end)
{
    const Corner *corners = fitting->corners.items;
    uint32_t n = fitting->n_facets, index = (uint32_t)(tip - corners);
    uint32_t beyond = end ? index + 1 : index - 1;
    if (fitting->closed)
        return burin_vec3_sub(corners[(beyond + n) % n].point, tip->point);
    return index > 0 && index < n ? burin_vec3_sub(corners[beyond].point, tip->point)
                                  : (BurinVec3){0};
}

static void take_part_facet(const Fitting *fitting, Arc *arc, int end)
{
    BurinCircle *circle = &arc->circle;
    const Corner *last = fitting->corners.items + arc->first + (end ? circle->n_facets : 0);
    int step = end ? 1 : -1;
    const Corner *tip = last + step;
    double angle = burin_circle_meet(circle, tip->point, direction_of_cut(fitting, tip, end));
    double turn = step * remainder(angle - burin_circle_angle(circle, last->point), 2 * G_PI);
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
    uint32_t most = fitting->n_facets - fitting->closed;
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
    double bulge = burin_sag(circle.radius, circle.span);
    if (circle.n_facets == 0 || bulge < LEAST_BULGE_IN_FITS * FIT_IN_EPS * fitting->topology->eps)
        return false;
    circle.edges = (BurinRange){corners[0].edge, corners[circle.n_facets].edge - corners[0].edge};
    burin_array_push(fitting->found, circle);
    return true;
}

static void fit_corners(Fitting *fitting)
{
    uint32_t n = fitting->n_facets, first = 0;
    BurinCircle whole = {0};
    if (n < LEAST_FACETS - 1)
        return;
    if (fit_circle(fitting, fitting->corners.items, n, fitting->closed, &whole)) {
        whole.span = span_of(&whole, fitting->corners.items);
        if (add_circle(fitting, (Arc){whole}))
            return;
    }
    /* A loop is searched from the end of an arc, so as not to start in the middle of one. */
    if (fitting->closed) {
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

void burin_fit_arcs(BurinPoints polyline, bool closed, const BurinTopology *topology,
                    BurinCircleArray *arcs)
{
    if (polyline.n < LEAST_FACETS)
        return;
    Fitting fitting = {topology, closed, .found = arcs};
    list_corners(&fitting, polyline);
    fit_corners(&fitting);
    burin_array_clear(&fitting.corners);
}
