/* The part is planned once with every view that it might have, which says what each dimension
 * needs. A few views that meet all those needs are then found greedily. */
#include "dimension/choose-views.h"

#include "dimension/candidates.h"
#include "dimension/planner.h"

enum { MAX_CHOSEN = 16 };

/* Beside 1 for a principal view. A turned part's section takes the place of its side view. */
static const double PRICE_OF_EXTRA = 1.4, PRICE_OF_TURNED_SECTION = 0.9;

typedef struct {
    const BurinGeometry *geometry;
    BurinEyes eyes;
    uint64_t chosen;
    double loads[BURIN_MAX_EYES]; /* how many dimensions each has */
} Choosing;

static bool is_chosen(const Choosing *choosing, size_t view)
{
    return choosing->chosen >> view & 1;
}

static bool is_turned_section(const BurinGeometry *geometry, const BurinEye *eye)
{
    return geometry->trade == BURIN_TRADE_TURNED &&
           burin_eye_cuts_along(eye, geometry->spindle->surface.point,
                                geometry->spindle->surface.axis, geometry->slack);
}

/* Of equals, those from the file's front, top and right are cheapest. */
static double price_of(const Choosing *choosing, size_t view)
{
    const BurinEye *eye = &choosing->eyes.items[view];
    double price = view < BURIN_N_PRINCIPAL_EYES ? 1 : PRICE_OF_EXTRA;
    if (is_turned_section(choosing->geometry, eye))
        price = PRICE_OF_TURNED_SECTION;
    return price - 1e-3 * burin_vec3_dot(eye->back, burin_vec3(1, -3, 2));
}

static int count_turned_sections(const Choosing *choosing, uint64_t views)
{
    int count = 0;
    for (size_t view = 0; view < choosing->eyes.n; view++)
        count +=
            views >> view & 1 && is_turned_section(choosing->geometry, &choosing->eyes.items[view]);
    return count;
}

static size_t count_unmet(const BurinNeeds *needs, uint64_t views)
{
    size_t count = 0;
    for (size_t i = 0; i < needs->n; i++)
        count += !(needs->items[i] & views);
    return count;
}

static uint64_t cover_from(const Choosing *choosing, const BurinNeeds *needs, uint64_t views)
{
    for (size_t n_unmet;
         (n_unmet = count_unmet(needs, views)) > 0 && __builtin_popcountll(views) < MAX_CHOSEN;) {
        size_t best = 0;
        double most = 0;
        for (size_t view = 0; view < choosing->eyes.n; view++) {
            double worth = (double)(n_unmet - count_unmet(needs, views | (uint64_t)1 << view)) /
                           price_of(choosing, view);
            best = worth > most ? view : best;
            most = burin_max(most, worth);
        }
        views |= (uint64_t)1 << best;
    }
    size_t n_unmet = count_unmet(needs, views);
    for (size_t view = choosing->eyes.n; view-- > 0;) {
        uint64_t fewer = views & ~((uint64_t)1 << view);
        views = count_unmet(needs, fewer) == n_unmet ? fewer : views;
    }
    return views;
}

static int compare_needs(const void *one, const void *other)
{
    uint64_t a = *(const uint64_t *)one, b = *(const uint64_t *)other;
    return (a > b) - (a < b);
}

/* A greedy cover is led astray by its first choice, so each principal view is tried as that. */
static uint64_t cover(const Choosing *choosing, BurinNeeds *needs)
{
    size_t n_distinct = 0;
    burin_array_sort(needs, compare_needs);
    for (size_t i = 0; i < needs->n; i++) {
        if (i == 0 || needs->items[i] != needs->items[i - 1])
            needs->items[n_distinct++] = needs->items[i];
    }
    needs->n = n_distinct;
    uint64_t best = 0;
    double least = HUGE_VAL;
    for (int first = 0; first <= BURIN_N_PRINCIPAL_EYES; first++) {
        uint64_t views = cover_from(choosing, needs, ((uint64_t)1 << first) / 2);
        double price = (double)count_unmet(needs, views);
        for (size_t view = 0; view < choosing->eyes.n; view++)
            price += views >> view & 1 ? price_of(choosing, view) : 0;
        price += count_turned_sections(choosing, views) > 1;
        best = price < least ? views : best;
        least = burin_min(least, price);
    }
    return best;
}

static void plan_once(Choosing *choosing, const BurinPlanning *planning, BurinNeeds *needs)
{
    g_auto(BurinPlan) plan = {0};
    for (size_t view = 0; view < choosing->eyes.n; view++) {
        bool is_cheap =
            choosing->chosen ? is_chosen(choosing, view) : price_of(choosing, view) < 1.1;
        choosing->eyes.items[view].cost =
            price_of(choosing, view) / 4 + (is_cheap ? 0 : BURIN_COST_OF_NEW_VIEW);
        choosing->loads[view] = 0;
    }
    burin_plan_make(&plan, planning, &choosing->eyes, needs);
    for (size_t i = 0; i < plan.dimensions.n; i++)
        choosing->loads[plan.dimensions.items[i].view] +=
            plan.dimensions.items[i].form != BURIN_FORM_NOTE;
}

/* The principal view, or the turned part's section, that looks from there; or BURIN_NONE. */
static size_t find_main_view(const Choosing *choosing, BurinVec3 back)
{
    for (size_t view = 0; view < choosing->eyes.n; view++) {
        const BurinEye *eye = &choosing->eyes.items[view];
        if (is_chosen(choosing, view) && burin_vec3_distance(eye->back, back) < BURIN_EXACT_ANGLE &&
            (view < BURIN_N_PRINCIPAL_EYES || is_turned_section(choosing->geometry, eye)))
            return view;
    }
    return BURIN_NONE;
}

/* A section's line and an auxiliary view's arrow have to be drawn somewhere, unless it is the one
 * section of a turned part. */
static void add_parents(Choosing *choosing)
{
    bool is_lone = count_turned_sections(choosing, choosing->chosen) == 1;
    for (size_t view = BURIN_N_PRINCIPAL_EYES; view < choosing->eyes.n; view++) {
        const BurinEye *eye = &choosing->eyes.items[view];
        if (!is_chosen(choosing, view) || (is_lone && is_turned_section(choosing->geometry, eye)))
            continue;
        uint64_t best = 0;
        double least = HUGE_VAL;
        for (size_t k = 0; k < BURIN_N_PRINCIPAL_EYES; k++) {
            const BurinGeometry *geometry = choosing->geometry;
            BurinVec3 back = choosing->eyes.items[k].back;
            bool is_end_view =
                geometry->spindle && burin_are_aligned(back, geometry->spindle->surface.axis);
            double price = price_of(choosing, k) - is_chosen(choosing, k) - 0.1 * is_end_view;
            best = burin_are_square(eye->back, back) && price < least ? (uint64_t)1 << k : best;
            least = best == (uint64_t)1 << k ? price : least;
        }
        choosing->chosen |= best;
    }
}

static double span_along(const BurinGeometry *geometry, BurinVec3 direction)
{
    return burin_geometry_span(geometry, burin_axis_along(geometry, direction)) / geometry->size;
}

/* The front view says most, the views make a cross that suits a sheet on its side, and the part
 * stands as it does in its file. A turned part lies level. */
static double merit_of(const Choosing *choosing, BurinVec3 up, BurinVec3 back)
{
    const double room_for_dimensions = 0.45, sheet_aspect = 1.6;
    const BurinGeometry *geometry = choosing->geometry;
    BurinVec3 right = burin_vec3_cross(up, back);
    size_t front = find_main_view(choosing, back);
    if (front == BURIN_NONE)
        return -HUGE_VAL;
    double wide = span_along(geometry, right), high = span_along(geometry, up),
           deep = span_along(geometry, back);
    double n_beside = 0, n_above = 0, load = 1;
    for (int sign = -1; sign < 2; sign += 2) {
        n_beside += find_main_view(choosing, burin_vec3_scale(right, sign)) != BURIN_NONE;
        n_above += find_main_view(choosing, burin_vec3_scale(up, sign)) != BURIN_NONE;
    }
    for (size_t view = 0; view < choosing->eyes.n; view++)
        load += choosing->loads[view];
    bool has_back = find_main_view(choosing, burin_vec3_scale(back, -1)) != BURIN_NONE;
    double width =
        (1 + has_back) * (wide + room_for_dimensions) + n_beside * (deep + room_for_dimensions);
    double height = high + room_for_dimensions + n_above * (deep + room_for_dimensions);
    double merit = choosing->loads[front] / load + 0.5 * wide * high -
                   2 * log(burin_max(width / sheet_aspect, height)) -
                   has_back * (n_beside > 0 ? 0.2 : 9) + 0.3 * up.z + 0.05 * up.y - 0.05 * back.y +
                   0.02 * back.z + 0.1 * (find_main_view(choosing, up) != BURIN_NONE);
    if (geometry->trade == BURIN_TRADE_TURNED &&
        burin_are_aligned(right, geometry->spindle->surface.axis))
        merit += 10;
    return merit;
}

static BurinMatrix choose_pose(const Choosing *choosing)
{
    const BurinEye *eyes = choosing->eyes.items;
    BurinMatrix best = burin_matrix_identity();
    double most = -HUGE_VAL;
    for (int i = 0; i < BURIN_N_PRINCIPAL_EYES * BURIN_N_PRINCIPAL_EYES; i++) {
        BurinVec3 up = eyes[i / BURIN_N_PRINCIPAL_EYES].back,
                  back = eyes[i % BURIN_N_PRINCIPAL_EYES].back;
        double merit = burin_are_square(up, back) ? merit_of(choosing, up, back) : -HUGE_VAL;
        if (merit > most)
            best = (BurinMatrix){burin_vec3_cross(up, back), burin_vec3_scale(back, -1), up};
        most = burin_max(most, merit);
    }
    return best;
}

BurinMatrix burin_choose_views(BurinEyes *chosen, const BurinPlanning *planning)
{
    enum { FRONT = 3, TOP = 4, RIGHT = 0 };
    const BurinGeometry *geometry = planning->geometry;
    Choosing choosing = {geometry, burin_candidate_views(planning)};
    BurinNeeds needs = {0};
    plan_once(&choosing, planning, &needs);
    choosing.chosen = cover(&choosing, &needs);
    plan_once(&choosing, planning, &needs);
    burin_array_clear(&needs);
    for (size_t view = 0; view < choosing.eyes.n; view++) {
        if (choosing.loads[view] > 0 && __builtin_popcountll(choosing.chosen) < MAX_CHOSEN)
            choosing.chosen |= (uint64_t)1 << view;
    }
    /* What no dimension defines is at least shown from all three sides. */
    burin_each_element (element, geometry) {
        for (int axis = 0; element->exemption == BURIN_EXEMPT_FREE_FORM &&
                           geometry->trade == BURIN_TRADE_MILLED && axis < 3;
             axis++) {
            if (!(choosing.chosen >> 2 * axis & 3))
                choosing.chosen |= 1U << (int[]){RIGHT, FRONT, TOP}[axis];
        }
    }
    choosing.chosen = choosing.chosen ? choosing.chosen : 1U << FRONT;
    add_parents(&choosing);
    BurinMatrix pose = choose_pose(&choosing);
    for (size_t view = 0; view < choosing.eyes.n; view++) {
        if (is_chosen(&choosing, view))
            burin_array_push(chosen, choosing.eyes.items[view]);
    }
    burin_array_clear(&choosing.eyes);
    return pose;
}
