/* Measures each sleeve, joins the pieces of one that a slit or a pocket has parted, and drops those
 * that are only a few facets of some other curve. */
#include "inspect/cylinders.h"

#include "base/i18n.h"
#include "inspect/sleeve.h"
#include "patch/patch-mesh.h"

#include <stdlib.h>

/* A teardrop for printing keeps 270 degrees of its circle, and the end of a slot 180. */
static const double LEAST_HOLE_DEG = 255, LEAST_ARC_DEG = 25;

/* Any three facets that mirror each other lie on a circle, so few facets must also be even. */
enum { FEW_FACETS = 6 };
static const double MOST_UNEVEN = 1.3;

/* Pieces of one cylinder agree to this share of the radius, and are this near in sorted order. */
static const double AGREEMENT = 0.005;
enum { MAX_PIECES_APART = 64 };

/* The share of a rim that a floor must cover. It is clearly over half, since many a hole ends
 * exactly half open. */
static const double LEAST_FLOOR = 0.53, LEAST_HALF_FLOOR = 0.4;

/* An axis that is nearer a coordinate plane than this is in it. */
static const double AXIS_NOISE = 1e-6;

typedef struct {
    double start, end;
} Span;

typedef struct {
    const BurinNesting *nesting;
    uint32_t *owners; /* for each triangle, the sleeve that it is in, plus 1 */
    BURIN_ARRAY(Span) spans;
} Scan;

typedef struct {
    BurinSleeve sleeve;
    BurinCylinder cylinder;
    double widest_deg;
    double order;
} Piece;

static int compare_spans(const void *a, const void *b)
{
    double one = ((const Span *)a)->start, other = ((const Span *)b)->start;
    return (one > other) - (one < other);
}

static double angle_of(const BurinRod *rod, BurinVec3 right, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, rod->point);
    return atan2(burin_vec3_dot(arm, burin_vec3_cross(rod->axis, right)),
                 burin_vec3_dot(arm, right));
}

/* The angle that the spans cover, and the middle of their widest gap. */
static double unite_spans(Span *spans, size_t n_spans, double least_gap, double *gap_middle)
{
    qsort(spans, n_spans, sizeof *spans, compare_spans);
    double reach = -HUGE_VAL, covered = 2 * G_PI, widest = 0;
    for (size_t i = 0; i < n_spans; i++)
        reach = burin_max(reach, spans[i].end - 2 * G_PI);
    *gap_middle = G_PI;
    for (size_t i = 0; i < n_spans; i++) {
        double gap = spans[i].start - reach;
        if (gap > least_gap)
            covered -= gap;
        if (gap > burin_max(widest, least_gap)) {
            widest = gap;
            *gap_middle = reach + gap / 2;
        }
        reach = burin_max(reach, spans[i].end);
    }
    return covered;
}

static void measure_arc(Scan *scan, Piece *piece)
{
    const BurinSleeve *sleeve = &piece->sleeve;
    const BurinRod *rod = &sleeve->rod;
    BurinVec3 right = burin_vec3_perpendicular(rod->axis);
    scan->spans.n = 0;
    piece->widest_deg = 0;
    for (size_t i = 0; i < sleeve->triangles.n; i++) {
        Span span = {0};
        for (uint32_t k = 0; k < 3; k++) {
            uint32_t half_edge = 3 * sleeve->triangles.items[i] + k;
            double angle =
                angle_of(rod, right, burin_half_edge_start(scan->nesting->topology, half_edge));
            angle = k == 0 ? angle : span.start + remainder(angle - span.start, 2 * G_PI);
            span = k == 0 ? (Span){angle, angle}
                          : (Span){burin_min(span.start, angle), burin_max(span.end, angle)};
        }
        if (span.start < -G_PI)
            span = (Span){span.start + 2 * G_PI, span.end + 2 * G_PI};
        piece->widest_deg = burin_max(piece->widest_deg, burin_degrees(span.end - span.start));
        burin_array_push(&scan->spans, span);
    }
    double gap, least_gap = sleeve->tolerance / rod->radius;
    piece->cylinder.sweep_deg =
        burin_degrees(unite_spans(scan->spans.items, scan->spans.n, least_gap, &gap));
    piece->cylinder.middle = burin_vec3_step(burin_vec3_scale(right, -cos(gap)),
                                             burin_vec3_cross(rod->axis, right), -sin(gap));
}

/* A prism has as many as lines between them. Other meshes have no facets as such: the widest
 * triangle stands for one. */
static uint32_t count_facets(Scan *scan, const Piece *piece)
{
    const BurinSleeve *sleeve = &piece->sleeve;
    const BurinVec3 *corners = sleeve->corners.items;
    BurinVec3 right = burin_vec3_perpendicular(sleeve->rod.axis);
    double near = burin_radians(piece->widest_deg) / 20;
    scan->spans.n = 0;
    for (size_t i = 0; i < sleeve->corners.n; i += 2) {
        double angle = angle_of(&sleeve->rod, right, corners[i]);
        if (fabs(remainder(angle_of(&sleeve->rod, right, corners[i + 1]) - angle, 2 * G_PI)) > near)
            return (uint32_t)lround(piece->cylinder.sweep_deg / piece->widest_deg);
        burin_array_push(&scan->spans, (Span){angle});
    }
    const Span *lines = scan->spans.items;
    size_t n = scan->spans.n;
    qsort(scan->spans.items, n, sizeof *lines, compare_spans);
    uint32_t count = piece->cylinder.sweep_deg < 360;
    for (size_t i = 0; i < n; i++)
        count +=
            lines[i].start - (i > 0 ? lines[i - 1].start : lines[n - 1].start - 2 * G_PI) > near;
    return count;
}

static void measure(Scan *scan, Piece *piece)
{
    const BurinTopology *topology = scan->nesting->topology;
    const BurinSleeve *sleeve = &piece->sleeve;
    const BurinRod *rod = &sleeve->rod;
    BurinCylinder *cylinder = &piece->cylinder;
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (size_t i = 0; i < 3 * sleeve->triangles.n; i++) {
        BurinVec3 point =
            burin_half_edge_start(topology, 3 * sleeve->triangles.items[i / 3] + i % 3);
        double along = burin_vec3_dot(burin_vec3_sub(point, rod->point), rod->axis);
        low = burin_min(low, along);
        high = burin_max(high, along);
    }
    uint32_t shell = burin_shell_of_triangle(topology, sleeve->triangles.items[0]);
    *cylinder = (BurinCylinder){.centre = burin_vec3_step(rod->point, rod->axis, (low + high) / 2),
                                .axis = rod->axis,
                                .diameter = 2 * rod->radius,
                                .depth = high - low,
                                .object = topology->shells.items[shell].object};
    for (size_t i = 0; i < sleeve->corners.n; i++)
        cylinder->fit_error =
            burin_max(cylinder->fit_error, fabs(burin_rod_distance(rod, sleeve->corners.items[i])));
    measure_arc(scan, piece);
    cylinder->n_facets = count_facets(scan, piece);
    bool hollow = sleeve->faces_axis != burin_is_cavity(scan->nesting, shell);
    if (cylinder->sweep_deg >= LEAST_HOLE_DEG)
        cylinder->kind = hollow ? BURIN_CYLINDER_HOLE : BURIN_CYLINDER_BOSS;
    else
        cylinder->kind = hollow ? BURIN_CYLINDER_FILLET : BURIN_CYLINDER_ROUND;
}

static bool is_credible(const Piece *piece)
{
    const BurinCylinder *cylinder = &piece->cylinder;
    bool even = piece->widest_deg * cylinder->n_facets <= MOST_UNEVEN * cylinder->sweep_deg;
    return cylinder->sweep_deg >= LEAST_ARC_DEG && cylinder->n_facets >= 3 &&
           (even || cylinder->n_facets >= FEW_FACETS);
}

static bool are_one(const Piece *piece, const Piece *other)
{
    const BurinCylinder *a = &piece->cylinder, *b = &other->cylinder;
    double slack = AGREEMENT * piece->sleeve.rod.radius + piece->sleeve.tolerance;
    double apart = fabs(burin_vec3_dot(burin_vec3_sub(b->centre, a->centre), a->axis));
    return a->object == b->object && piece->sleeve.faces_axis == other->sleeve.faces_axis &&
           fabs(a->diameter - b->diameter) <= 2 * slack &&
           burin_vec3_length(burin_rod_arm(&piece->sleeve.rod, b->centre)) <= slack &&
           burin_vec3_length(burin_vec3_cross(a->axis, b->axis)) <= AGREEMENT &&
           apart < (a->depth + b->depth) / 2 - slack;
}

static void pour(BurinSleeve *into, const BurinSleeve *from)
{
    for (size_t i = 0; i < from->triangles.n; i++)
        burin_array_push(&into->triangles, from->triangles.items[i]);
    for (size_t i = 0; i < from->corners.n; i++)
        burin_array_push(&into->corners, from->corners.items[i]);
}

/* Joins later pieces to the first if together they go round, and empties those. */
static void join(Scan *scan, Piece *pieces, size_t n_pieces)
{
    size_t partners[MAX_PIECES_APART], n_partners = 0;
    for (size_t i = 1; i < MIN(n_pieces, MAX_PIECES_APART); i++) {
        if (pieces[i].sleeve.triangles.n > 0 && are_one(&pieces[0], &pieces[i]))
            partners[n_partners++] = i;
    }
    if (n_partners == 0)
        return;
    const BurinSleeve *first = &pieces[0].sleeve;
    Piece whole = {{first->rod, first->tolerance, first->faces_axis}};
    pour(&whole.sleeve, first);
    for (size_t i = 0; i < n_partners; i++)
        pour(&whole.sleeve, &pieces[partners[i]].sleeve);
    burin_rod_refine(&whole.sleeve.rod, whole.sleeve.corners.items, whole.sleeve.corners.n);
    measure(scan, &whole);
    if (whole.cylinder.sweep_deg < LEAST_HOLE_DEG) {
        burin_sleeve_clear(&whole.sleeve);
        return;
    }
    for (size_t i = 0; i < n_partners; i++)
        burin_sleeve_clear(&pieces[partners[i]].sleeve);
    burin_sleeve_clear(&pieces[0].sleeve);
    pieces[0] = whole;
}

/* An end is shut where enough of its rim is an inside corner: a hole's floor, or a boss's root. */
static void judge_ends(const Scan *scan, Piece *piece)
{
    const BurinTopology *topology = scan->nesting->topology;
    const BurinIndexArray *triangles = &piece->sleeve.triangles;
    BurinCylinder *cylinder = &piece->cylinder;
    bool in_cavity =
        burin_is_cavity(scan->nesting, burin_shell_of_triangle(topology, triangles->items[0]));
    double rim_length = cylinder->diameter / 2 * burin_radians(cylinder->sweep_deg);
    double shares[2] = {0};
    for (size_t i = 0; i < 3 * triangles->n; i++) {
        uint32_t side = 3 * triangles->items[i / 3] + i % 3, twin = topology->twins[side];
        if (twin == BURIN_NONE || scan->owners[twin / 3] == scan->owners[side / 3])
            continue;
        BurinVec3 away = burin_half_edge_outwards(topology, side);
        double rim = burin_vec3_dot(away, cylinder->axis);
        bool inside_corner = burin_vec3_dot(burin_triangle_normal(topology, twin / 3), away) < 0;
        shares[rim > 0] += inside_corner != in_cavity ? fabs(rim) / rim_length : 0;
    }
    cylinder->through =
        cylinder->kind == BURIN_CYLINDER_HOLE && burin_max(shares[0], shares[1]) <= LEAST_FLOOR;
    double least = cylinder->through ? LEAST_HALF_FLOOR : LEAST_FLOOR;
    const bool shut[2] = {shares[0] > least, shares[1] > least};
    cylinder->half_shut = cylinder->through && shut[0] != shut[1];

    double parts[] = {cylinder->axis.x, cylinder->axis.y, cylinder->axis.z}, largest = 0;
    for (int k = 0; k < 3; k++) {
        parts[k] = fabs(parts[k]) < AXIS_NOISE ? 0 : parts[k];
        largest = fabs(parts[k]) > fabs(largest) + AXIS_NOISE ? parts[k] : largest;
    }
    bool turn_round = shut[0] == shut[1] ? largest < 0 : shut[1];
    cylinder->axis = burin_vec3_scale(burin_vec3_unit(burin_vec3(parts[0], parts[1], parts[2])),
                                      turn_round ? -1 : 1);
}

static int compare_pieces(const void *a, const void *b)
{
    const Piece *one = a, *other = b;
    if (one->order != other->order)
        return one->order < other->order ? -1 : 1;
    return one->sleeve.triangles.items[0] < other->sleeve.triangles.items[0] ? -1 : 1;
}

/* Measured, and sorted so that those on one axis are together. Takes the sleeves' contents. */
static Piece *measure_pieces(Scan *scan, const BurinSleeves *sleeves, BurinVec3 origin)
{
    static const BurinVec3 ASKEW = {0.3713906764, 0.5570860145, 0.7427813527};
    Piece *pieces = burin_alloc(Piece, sleeves->n + 1);
    for (size_t i = 0; i < sleeves->n; i++) {
        pieces[i] = (Piece){sleeves->items[i]};
        measure(scan, &pieces[i]);
        pieces[i].order = burin_vec3_dot(burin_rod_arm(&pieces[i].sleeve.rod, origin), ASKEW) +
                          pieces[i].cylinder.diameter;
    }
    qsort(pieces, sleeves->n, sizeof *pieces, compare_pieces);
    return pieces;
}

/* Sizes are compared in steps of `grain`, so that noise does not part equal holes. */
static int compare_cylinders(const void *a, const void *b, void *grain)
{
    double keys[2][6];
    for (int i = 0; i < 2; i++) {
        const BurinCylinder *cylinder = i == 0 ? a : b;
        double sizes[] = {cylinder->diameter, cylinder->depth, cylinder->centre.x,
                          cylinder->centre.y, cylinder->centre.z};
        keys[i][0] = cylinder->kind;
        for (int k = 0; k < 5; k++)
            keys[i][k + 1] = round(sizes[k] / *(double *)grain);
    }
    for (int k = 0; k < 6; k++) {
        if (keys[0][k] != keys[1][k])
            return keys[0][k] < keys[1][k] ? -1 : 1;
    }
    return ((const BurinCylinder *)a)->triangles.first < ((const BurinCylinder *)b)->triangles.first
               ? -1
               : 1;
}

/* A hole with slanted ends is as deep as its longest straight line, not from tip to tip. A mesh
 * whose vertices stand on no such lines is left as it is. */
static void measure_along_wall(Piece *piece)
{
    const BurinSleeve *sleeve = &piece->sleeve;
    const BurinRod *rod = &sleeve->rod;
    BurinVec3 right = burin_vec3_perpendicular(rod->axis);
    size_t n = sleeve->corners.n;
    double near = burin_radians(piece->widest_deg) / 20, longest = 0;
    g_autofree Span *places = burin_alloc(Span, n); /* each is an angle and a height */
    for (size_t i = 0; i < n; i++) {
        BurinVec3 corner = sleeve->corners.items[i];
        places[i] = (Span){angle_of(rod, right, corner),
                           burin_vec3_dot(burin_vec3_sub(corner, rod->point), rod->axis)};
        if (i % 2 && fabs(remainder(places[i].start - places[i - 1].start, 2 * G_PI)) > near)
            return;
    }
    qsort(places, n, sizeof *places, compare_spans);
    for (size_t first = 0, end = 0; first < n; first = end) {
        double low = HUGE_VAL, high = -HUGE_VAL;
        for (; end < n && places[end].start - places[first].start <= near; end++) {
            low = burin_min(low, places[end].end);
            high = burin_max(high, places[end].end);
        }
        longest = burin_max(longest, high - low);
    }
    if (longest < piece->cylinder.depth - sleeve->tolerance)
        piece->cylinder.depth = longest;
}

static void keep(BurinCylinders *cylinders, Scan *scan, Piece *piece)
{
    const BurinIndexArray *triangles = &piece->sleeve.triangles;
    piece->cylinder.triangles =
        (BurinRange){(uint32_t)cylinders->triangles.n, (uint32_t)triangles->n};
    for (size_t i = 0; i < triangles->n; i++) {
        burin_array_push(&cylinders->triangles, triangles->items[i]);
        scan->owners[triangles->items[i]] = (uint32_t)cylinders->all.n + 1;
    }
    judge_ends(scan, piece);
    if (piece->cylinder.through)
        measure_along_wall(piece);
    burin_array_push(&cylinders->all, piece->cylinder);
    cylinders->n_holes += piece->cylinder.kind == BURIN_CYLINDER_HOLE;
}

static void put_in_order(BurinCylinders *cylinders, double eps)
{
    double grain = pow(10, ceil(log10(10 * eps)));
    if (cylinders->all.n > 0)
        qsort_r(cylinders->all.items, cylinders->all.n, sizeof *cylinders->all.items,
                compare_cylinders, &grain);
    for (uint32_t i = 0; i < cylinders->all.n; i++) {
        BurinRange range = cylinders->all.items[i].triangles;
        for (uint32_t k = 0; k < range.n; k++)
            cylinders->owners[cylinders->triangles.items[range.first + k]] = i + 1;
    }
}

static void free_cylinders(void *data)
{
    BurinCylinders *cylinders = data;
    burin_array_clear(&cylinders->all);
    burin_array_clear(&cylinders->triangles);
    g_free(cylinders->owners);
    g_free(cylinders);
}

static void *build_cylinders(const BurinScene *scene, BurinJob *job)
{
    const BurinScene *facets = burin_patch_mesh_of(scene, job);
    const BurinNesting *nesting = facets ? burin_nesting_of(facets, job) : NULL;
    if (!nesting)
        return NULL;
    BurinSleeves sleeves = {0};
    burin_find_sleeves(facets, nesting->topology, &sleeves, job);

    BurinCylinders *cylinders = g_new0(BurinCylinders, 1);
    cylinders->owners = burin_alloc0(uint32_t, nesting->topology->n_triangles);
    Scan scan = {nesting, cylinders->owners};
    g_autofree Piece *pieces = measure_pieces(&scan, &sleeves, burin_box_centre(scene->bounds));
    for (size_t i = 0; i < sleeves.n; i++) {
        if (pieces[i].sleeve.triangles.n > 0)
            join(&scan, pieces + i, sleeves.n - i);
        if (pieces[i].sleeve.triangles.n > 0 && is_credible(&pieces[i]))
            keep(cylinders, &scan, &pieces[i]);
        burin_sleeve_clear(&pieces[i].sleeve);
    }
    put_in_order(cylinders, nesting->topology->eps);
    burin_array_clear(&scan.spans);
    burin_array_clear(&sleeves);
    if (burin_job_is_cancelled(job))
        g_clear_pointer(&cylinders, free_cylinders);
    return cylinders;
}

const BurinCylinders *burin_cylinders_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_cylinders, free_cylinders};
    return burin_scene_derive(scene, &RECIPE, job);
}

void burin_cylinder_facts(const BurinCylinder *cylinder, BurinFacts *facts)
{
    bool is_hole = cylinder->kind == BURIN_CYLINDER_HOLE;
    bool is_part = !is_hole && cylinder->kind != BURIN_CYLINDER_BOSS;
    if (is_part)
        burin_facts_add(facts, "radius", N_("Radius"), BURIN_QUANTITY_LENGTH,
                        cylinder->diameter / 2);
    burin_facts_add(facts, "diameter", N_("Diameter"), BURIN_QUANTITY_LENGTH, cylinder->diameter);
    burin_facts_add(facts, "depth", is_hole ? N_("Depth") : N_("Length"), BURIN_QUANTITY_LENGTH,
                    cylinder->depth);
    if (is_hole)
        burin_facts_add(facts, "through", N_("Through"), BURIN_QUANTITY_YES_NO, cylinder->through);
    burin_facts_add_vector(facts, "centre", N_("Centre"), BURIN_QUANTITY_POINT, cylinder->centre);
    burin_facts_add_vector(facts, "axis", N_("Axis"), BURIN_QUANTITY_DIRECTION, cylinder->axis);
    burin_facts_add(facts, "sweep", N_("Sweep"), BURIN_QUANTITY_ANGLE, cylinder->sweep_deg);
    burin_facts_add(facts, "facets", N_("Facets"), BURIN_QUANTITY_COUNT, cylinder->n_facets);
    burin_facts_add(facts, "fit_error", N_("Fit error"), BURIN_QUANTITY_ERROR, cylinder->fit_error);
}

char *burin_hole_callout(const BurinCylinder *hole, const BurinRuler *ruler)
{
    g_autofree char *diameter = burin_ruler_length(ruler, hole->diameter);
    g_autofree char *depth = burin_ruler_length(ruler, hole->depth);
    return g_strdup_printf(hole->through ? _("⌀%s × %s through") : _("⌀%s × %s deep"), diameter,
                           depth);
}
