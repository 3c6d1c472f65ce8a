#include "dimension/details.h"

/* As shares of the part's size: what is fine, what needs a detail even alone, and how large a
 * detail's radius may be. */
static const double FINE = 1.0 / 55, VERY_FINE = 1.0 / 400, LARGEST = 1.0 / 9;

/* A detail's radius is no more than so many times its finest feature, which then shows. */
static const double GREATEST_RATIO = 16;

static double distance_in(const BurinEye *eye, BurinVec3 a, BurinVec3 b)
{
    return burin_vec3_length(burin_vec3_cross(burin_vec3_sub(a, b), eye->back));
}

static BurinVec3 rim_point(const BurinDimension *dimension, size_t i)
{
    return burin_vec3_add(dimension->rims[i].centre, dimension->rims[i].arm);
}

static size_t nearest_rim(const BurinDimension *dimension, const BurinEye *eye, BurinVec3 near)
{
    size_t best = 0;
    for (size_t i = 1; i < dimension->n_rims; i++)
        best = distance_in(eye, rim_point(dimension, i), near) <
                       distance_in(eye, rim_point(dimension, best), near)
                   ? i
                   : best;
    return best;
}

/* The points of it that have to be in a detail, as near to `near` as they can be. False if it
 * cannot go into one. */
static bool find_points(const BurinDimension *dimension, const BurinEye *eye, BurinVec3 near,
                        BurinVec3 points[2])
{
    BurinVec3 across = burin_vec3_cross(eye->back, dimension->direction);
    if (dimension->form == BURIN_FORM_CALL_OUT) {
        points[0] = points[1] = rim_point(dimension, nearest_rim(dimension, eye, near));
        return dimension->feature_size > 0;
    }
    for (int i = 0; i < 2; i++) {
        const BurinVec3 *starts =
            dimension->ends[dimension->form == BURIN_FORM_ORDINATE ? 1 : i].starts;
        double length = burin_vec3_dot(burin_vec3_sub(starts[1], starts[0]), across);
        double along = burin_vec3_dot(burin_vec3_sub(near, starts[0]), across);
        points[i] = dimension->form == BURIN_FORM_ANGLE
                        ? dimension->line[i]
                        : burin_vec3_step(starts[0], across, CLAMP(along, 0, burin_max(length, 0)));
        /* An extension line that runs through several things stays with them. */
        if (dimension->form <= BURIN_FORM_ORDINATE && length < -dimension->feature_size)
            return false;
    }
    return dimension->feature_size > 0;
}

/* Where the shorter of its two ends is. */
static BurinVec3 seat_of(const BurinDimension *dimension)
{
    const BurinEnd *ends = dimension->ends;
    if (dimension->form == BURIN_FORM_CALL_OUT)
        return rim_point(dimension, 0);
    if (dimension->form == BURIN_FORM_ANGLE)
        return burin_vec3_lerp(dimension->line[0], dimension->line[1], 0.5);
    int shorter = dimension->form == BURIN_FORM_ORDINATE ||
                  burin_vec3_distance(ends[1].starts[0], ends[1].starts[1]) <=
                      burin_vec3_distance(ends[0].starts[0], ends[0].starts[1]);
    return ends[shorter].starts[1];
}

static bool fits_in(const BurinDimension *dimension, const BurinEye *eye, const BurinDetail *detail,
                    BurinVec3 points[2])
{
    const double inner_share = 0.85;
    return dimension->view == detail->parent &&
           find_points(dimension, eye, detail->centre, points) &&
           distance_in(eye, points[0], detail->centre) < inner_share * detail->radius &&
           distance_in(eye, points[1], detail->centre) < inner_share * detail->radius;
}

/* Draws the circle in round the fine things that it holds, and returns how much they need it. */
static double tighten(BurinDetail *detail, const BurinPlan *plan, const BurinGeometry *geometry,
                      const BurinEye *eye)
{
    BurinRect held = burin_rect_empty();
    double need = 0, finest = HUGE_VAL;
    for (size_t i = 0; i < plan->dimensions.n; i++) {
        const BurinDimension *dimension = &plan->dimensions.items[i];
        BurinVec3 points[2];
        if (dimension->feature_size > FINE * geometry->size ||
            !fits_in(dimension, eye, detail, points))
            continue;
        if (dimension->form == BURIN_FORM_CALL_OUT || dimension->form == BURIN_FORM_ORDINATE)
            need += 0.3;
        else
            need += dimension->feature_size < VERY_FINE * geometry->size ? 2 : 1;
        finest = burin_min(finest, dimension->feature_size);
        for (int k = 0; k < 2; k++) {
            BurinVec3 arm = burin_vec3_sub(points[k], detail->centre);
            held = burin_rect_grow(
                held, burin_vec2(burin_vec3_dot(arm, eye->right), burin_vec3_dot(arm, eye->up)));
        }
    }
    if (need == 0)
        return 0;
    BurinVec2 middle = burin_rect_centre(held);
    detail->centre =
        burin_vec3_step(burin_vec3_step(detail->centre, eye->right, middle.x), eye->up, middle.y);
    detail->radius = burin_max(0.75 * burin_vec2_length(burin_rect_size(held)),
                               burin_min(5 * finest, detail->radius));
    return need;
}

static void move_into(BurinDimension *dimension, const BurinEye *eye, const BurinDetail *detail,
                      size_t view)
{
    BurinVec3 points[2];
    if (!fits_in(dimension, eye, detail, points))
        return;
    if (view == BURIN_NONE) {
        dimension->feature_size = 0;
        return;
    }
    for (int i = 0; i < 4; i++)
        dimension->ends[i / 2].starts[i % 2] = points[i / 2];
    dimension->rims[0] = dimension->rims[nearest_rim(dimension, eye, detail->centre)];
    dimension->n_rims = MIN(dimension->n_rims, 1);
    dimension->view = view;
}

bool burin_choose_detail(BurinDetail *detail, BurinPlan *plan, const BurinGeometry *geometry,
                         const BurinEyes *eyes, size_t view)
{
    double most = 1;
    if (geometry->has_too_many_faces)
        return false;
    for (const BurinDimension *seed = plan->dimensions.items;
         seed < plan->dimensions.items + plan->dimensions.n; seed++) {
        if (seed->view >= eyes->n || eyes->items[seed->view].is_pictorial ||
            seed->feature_size == 0 || seed->feature_size > FINE * geometry->size)
            continue;
        BurinDetail trial = {
            seed->view, seat_of(seed),
            burin_min(LARGEST * geometry->size, GREATEST_RATIO * seed->feature_size)};
        double need = tighten(&trial, plan, geometry, &eyes->items[seed->view]);
        *detail = need > most ? trial : *detail;
        most = burin_max(most, need);
    }
    for (size_t i = 0; i < plan->dimensions.n && most > 1; i++)
        move_into(&plan->dimensions.items[i], &eyes->items[detail->parent], detail, view);
    return most > 1;
}
