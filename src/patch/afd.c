#include "patch/afd.h"

enum {
    MAX_DEPTH = 36, /* of halving; a curve through a clipping plane or a pole never comes clear */
    MAX_PARTS =
        8192,       /* of one curve; one that lies in a clipping plane would have no end of them */
    MAX_LEVEL = 16, /* a walk counts its way in steps of 2^-MAX_LEVEL */
    MAX_STEPS = 1024, /* about, in one walk: rounding grows with their cube */
};

/* Wide lines just outside the picture still show in it. */
static const double MARGIN_PX = 32;

/* How far a cubic may lie from the part of higher degree that it stands for. */
static const double CUBIC_ERROR_PX = 0.002;

/* What a chord beside the picture may lose of its curve's length, so that dashes hold still. */
static const double LENGTH_ERROR_PX = 0.05, LENGTH_ERROR_SHARE = 1e-5;

/* The greatest weight of a part over its least, which keeps the speed along it fairly even. */
static const double EVEN_WEIGHTS = 4;

/* One curve's way through the stepper. */
typedef struct {
    BurinStepper *stepper;
    double nearest, farthest; /* the nearness of the clipping planes */
    int parts_left;
} Walk;

/* What the control points of a part say about it on the screen. */
typedef struct {
    BurinRect box;
    double polygon_px, chord_px;
    double longest_leg_px; /* along either axis */
    double weight_ratio;
} Outline;

typedef enum { INSIDE, OUTSIDE, ACROSS } Clipping;

BurinDifferences burin_differences_of(const BurinVec4 controls[4])
{
    BurinVec4 legs[3];
    for (int i = 0; i < 3; i++)
        legs[i] = burin_vec4_step(controls[i + 1], controls[i], -1);
    BurinVec4 first_turn = burin_vec4_step(legs[1], legs[0], -1);
    BurinVec4 second_turn = burin_vec4_step(legs[2], legs[1], -1);
    return (BurinDifferences){{controls[0], burin_vec4_step(controls[3], controls[0], -1),
                               burin_vec4_scale(second_turn, 6),
                               burin_vec4_scale(burin_vec4_step(second_turn, first_turn, -1), 6)}};
}

double burin_viewport_nearness(const BurinViewport *viewport, double depth)
{
    double nearness = (viewport->distance - depth) * viewport->px_per_unit;
    return viewport->perspective ? nearness * viewport->distance / depth : nearness;
}

BurinVec3 burin_viewport_unproject(const BurinViewport *viewport, BurinVec3 device)
{
    double scale =
        1 / (viewport->px_per_unit + (viewport->perspective ? device.z / viewport->distance : 0));
    BurinVec3 point = burin_vec3_step(viewport->target, viewport->back, device.z * scale);
    point = burin_vec3_step(point, viewport->right, (device.x - viewport->centre_px.x) * scale);
    return burin_vec3_step(point, viewport->up, (viewport->centre_px.y - device.y) * scale);
}

static inline double move_px(BurinVec3 from, BurinVec3 to)
{
    return burin_max(fabs(to.x - from.x), fabs(to.y - from.y));
}

/* floor() is a call on plain x86-64; the offset makes truncation do, for anything near the view. */
static inline bool same_pixel(BurinVec3 a, BurinVec3 b)
{
    const double offset = 1 << 20;
    return move_px(a, b) < 1 && fabs(a.x) + fabs(a.y) < INT32_MAX &&
           (int64_t)(a.x + offset) == (int64_t)(b.x + offset) &&
           (int64_t)(a.y + offset) == (int64_t)(b.y + offset);
}

/* The later of two samples in a pixel takes the place of the earlier, unless that starts a run. */
static inline void add_sample(BurinStepper *stepper, BurinVec3 device, int level, double step_px)
{
    BurinCurveSample *last = burin_array_last(&stepper->samples);
    if (!last->starts && (same_pixel(last->device, device) ||
                          (last[-1].starts && same_pixel(last[-1].device, last->device))))
        stepper->samples.n--;
    burin_array_push(&stepper->samples, (BurinCurveSample){device, level, (float)step_px});
}

static void start_run(BurinStepper *stepper, const BurinBezier *part, int level)
{
    if (stepper->lifted || stepper->samples.n == 0)
        burin_array_push(&stepper->samples, (BurinCurveSample){burin_vec4_divide(part->points[0]),
                                                               level, .starts = true});
    stepper->lifted = false;
}

static inline BurinVec3 next_point(const BurinDifferences *state)
{
    return burin_vec4_divide(burin_vec4_step(state->d[0], state->d[1], 1));
}

/* The most that the curve can move over its whole parameter, at its fastest. */
static double top_speed_px(const Outline *outline, int degree)
{
    return degree * outline->longest_leg_px * outline->weight_ratio;
}

static void walk_cubic(BurinStepper *stepper, const BurinBezier *cubic, double speed_px, int depth)
{
    const double least = stepper->settings->step_min_px, most = stepper->settings->step_max_px;
    const bool adaptive = stepper->settings->stepping == BURIN_STEPPING_ADAPTIVE;
    BurinStepCounts counts = stepper->counts;
    BurinDifferences state = burin_differences_of(cubic->points);
    int level = 0;
    /* A loop can end where it starts, so the first step comes from the control points. */
    for (; speed_px > most && level < MAX_LEVEL; speed_px /= 2, level++)
        burin_differences_halve(&state);
    start_run(stepper, cubic, depth + level);

    BurinVec3 here = burin_vec4_divide(state.d[0]);
    for (uint32_t done = 0; done < 1U << MAX_LEVEL;) {
        BurinVec3 next = next_point(&state);
        /* Only from an even step, so that the walk still ends at t = 1. */
        if (adaptive && move_px(here, next) < least && level > 0 &&
            !(done & (1U << (MAX_LEVEL - level)))) {
            BurinDifferences doubled = state;
            burin_differences_double(&doubled);
            BurinVec3 further = next_point(&doubled);
            if (move_px(here, further) <= most) {
                state = doubled;
                next = further;
                level--;
                counts.n_doublings++;
            }
        }
        for (; move_px(here, next) > most && level < MAX_LEVEL; level++) {
            burin_differences_halve(&state);
            next = next_point(&state);
            counts.n_halvings++;
        }
        burin_differences_step(&state);
        done += 1U << (MAX_LEVEL - level);
        double step_px = move_px(here, next);
        here = done < 1U << MAX_LEVEL ? next : burin_vec4_divide(cubic->points[3]);
        add_sample(stepper, here, depth + level, step_px);
        counts.n_steps++;
    }
    stepper->counts = counts;
}

/* A point is between the planes when its distances from them, times its weight, have one sign.
 * A part that is inside comes back with positive weights. */
static Clipping clip(const Walk *walk, BurinBezier *part)
{
    unsigned seen = 0;
    for (int i = 0; i <= part->degree; i++) {
        BurinVec4 p = part->points[i];
        if (!isfinite(p.x + p.y + p.z + p.w))
            return OUTSIDE;
        seen |= 1U << ((walk->nearest * p.w > p.z) + 2 * (p.z > walk->farthest * p.w));
    }
    if (seen == 1U << 1 || seen == 1U << 2)
        return OUTSIDE;
    if (seen != 1U << 0 && seen != 1U << 3)
        return ACROSS;
    for (int i = 0; i <= part->degree; i++) {
        if (seen == 1U << 0)
            part->points[i] = burin_vec4_scale(part->points[i], -1);
        if (!(part->points[i].w > 0))
            return ACROSS;
    }
    return INSIDE;
}

static Outline outline_of(const BurinBezier *part)
{
    BurinVec3 first = burin_vec4_divide(part->points[0]), before = first;
    Outline outline = {{{first.x, first.y}, {first.x, first.y}}};
    double lightest = part->points[0].w, heaviest = lightest;
    for (int i = 1; i <= part->degree; i++) {
        BurinVec3 point = burin_vec4_divide(part->points[i]);
        outline.box = burin_rect_grow(outline.box, burin_vec3_xy(point));
        outline.polygon_px += burin_vec2_length(burin_vec2(point.x - before.x, point.y - before.y));
        outline.longest_leg_px = burin_max(outline.longest_leg_px, move_px(before, point));
        lightest = burin_min(lightest, part->points[i].w);
        heaviest = burin_max(heaviest, part->points[i].w);
        before = point;
    }
    outline.chord_px = burin_vec2_length(burin_vec2(before.x - first.x, before.y - first.y));
    outline.weight_ratio = heaviest / lightest;
    return outline;
}

/* False if no cubic is near enough. */
static bool as_cubic(const BurinBezier *part, BurinBezier *cubic)
{
    cubic->degree = MIN(part->degree, 3);
    for (int i = 0; i <= cubic->degree; i++)
        cubic->points[i] = part->degree > 3 ? burin_bezier_point(part, i / 3.0) : part->points[i];
    while (cubic->degree < 3)
        burin_bezier_elevate(cubic);
    if (part->degree <= 3)
        return true;

    burin_cubic_through(cubic->points, 1);
    BurinBezier raised = *cubic;
    while (raised.degree < part->degree)
        burin_bezier_elevate(&raised);
    for (int i = 0; i <= part->degree; i++) {
        BurinVec4 a = part->points[i], b = raised.points[i];
        double apart = burin_vec3_distance(burin_vec4_divide(a), burin_vec4_divide(b));
        double slide = fabs(a.w / b.w - 1) * burin_vec3_distance(burin_vec4_divide(part->points[0]),
                                                                 burin_vec4_divide(a));
        if (!(apart + slide < CUBIC_ERROR_PX))
            return false;
    }
    return true;
}

static bool is_flat(const BurinBezier *part, double flatness_px)
{
    BurinVec3 first = burin_vec4_divide(part->points[0]),
              last = burin_vec4_divide(part->points[part->degree]);
    for (int i = 1; i < part->degree; i++) {
        if (!(burin_distance_from_segment(burin_vec4_divide(part->points[i]), first, last) <=
              flatness_px))
            return false;
    }
    return true;
}

static bool add_chord(BurinStepper *stepper, const BurinBezier *part)
{
    start_run(stepper, part, -1);
    add_sample(stepper, burin_vec4_divide(part->points[part->degree]), -1, 0);
    return true;
}

/* False if the part must be halved first. */
static bool try_part(BurinStepper *stepper, const BurinBezier *part, int depth)
{
    const BurinViewport *viewport = stepper->viewport;
    Outline outline = outline_of(part);
    if (outline.box.max.x < -MARGIN_PX || outline.box.min.x > viewport->width + MARGIN_PX ||
        outline.box.max.y < -MARGIN_PX || outline.box.min.y > viewport->height + MARGIN_PX) {
        return outline.polygon_px - outline.chord_px <=
                   LENGTH_ERROR_PX + LENGTH_ERROR_SHARE * outline.chord_px &&
               add_chord(stepper, part);
    }
    if (stepper->flatness_px > 0)
        return is_flat(part, stepper->flatness_px) && add_chord(stepper, part);
    BurinBezier cubic;
    double speed_px = top_speed_px(&outline, part->degree);
    if (!(outline.weight_ratio <= EVEN_WEIGHTS &&
          speed_px <= MAX_STEPS * stepper->settings->step_max_px && as_cubic(part, &cubic)))
        return false;
    walk_cubic(stepper, &cubic, speed_px, depth);
    return true;
}

static void add_part(Walk *walk, BurinBezier *part, int depth)
{
    for (; depth <= MAX_DEPTH && walk->parts_left > 0; depth++) {
        Clipping clipping = clip(walk, part);
        if (clipping == OUTSIDE)
            break;
        if (clipping == INSIDE && try_part(walk->stepper, part, depth))
            return;
        BurinBezier first_half;
        burin_bezier_halve(part, &first_half);
        walk->parts_left--;
        add_part(walk, &first_half, depth + 1);
    }
    walk->stepper->lifted = true;
}

void burin_stepper_add(BurinStepper *stepper, const BurinBezier *curve)
{
    const BurinViewport *viewport = stepper->viewport;
    if (!(viewport->near < viewport->far))
        return;
    BurinBezier device;
    device.degree = curve->degree;
    for (int i = 0; i <= curve->degree; i++)
        device.points[i] = burin_viewport_homogeneous(viewport, curve->points[i]);
    Walk walk = {stepper, burin_viewport_nearness(viewport, viewport->near),
                 burin_viewport_nearness(viewport, viewport->far), MAX_PARTS};
    add_part(&walk, &device, 0);
}
