#include "raster/transform.h"

#include <float.h>

BurinRow burin_row_in_frame(const BurinMatrix *frame, BurinVec3 gradient, BurinVec3 origin,
                            double value)
{
    return (BurinRow){
        (float)burin_vec3_dot(gradient, frame->x), (float)burin_vec3_dot(gradient, frame->y),
        (float)burin_vec3_dot(gradient, frame->z),
        (float)(burin_vec3_dot(gradient, burin_vec3_sub(frame->origin, origin)) + value)};
}

/* `scale` times the offset along `axis`, plus `shift` times w. */
static BurinRow make_device_row(const BurinViewport *viewport, const BurinMatrix *frame,
                                BurinVec3 axis, double scale, double shift)
{
    BurinVec3 gradient = burin_vec3_step(burin_vec3_scale(axis, scale), viewport->back,
                                         viewport->perspective ? -shift / viewport->distance : 0);
    return burin_row_in_frame(frame, gradient, viewport->target, shift);
}

BurinTransform burin_transform_new(const BurinScene *scene, const BurinViewport *viewport,
                                   BurinMatrix frame, const BurinPlane *cut)
{
    double scale = viewport->px_per_unit, far = burin_max(viewport->far, viewport->near);
    double far_w = viewport->perspective ? far / viewport->distance : 1;
    double span = scale * (scene->radius + fabs(far - viewport->distance));
    double shift = 1 + span * 1e-5 + scale * (far - viewport->distance) / far_w;
    BurinTransform transform = {
        .frame = frame,
        .x = make_device_row(viewport, &frame, viewport->right, scale, viewport->centre_px.x - 0.5),
        .y = make_device_row(viewport, &frame, viewport->up, -scale, viewport->centre_px.y - 0.5),
        .depth = make_device_row(viewport, &frame, viewport->back, scale, shift),
        .w = make_device_row(viewport, &frame, viewport->back, 0, 1),
        .planes = {burin_row_in_frame(&frame, burin_vec3_scale(viewport->back, -1),
                                      viewport->target, viewport->distance - viewport->near),
                   burin_row_in_frame(&frame, viewport->back, viewport->target,
                                      viewport->far - viewport->distance),
                   {.constant = FLT_MAX}},
        .eye = burin_row_in_frame(&frame, viewport->back, frame.origin, 0),
        .perspective = viewport->perspective,
        .least_w = viewport->perspective ? (float)(viewport->near / viewport->distance) : 1,
        .depth_shift = (float)shift,
        .depth_noise = (float)span * 4 * FLT_EPSILON,
    };
    /* A plane that misses the scene is put out of reach, so that nothing has to reckon with it. */
    double middle = burin_viewport_depth(viewport, burin_box_centre(scene->bounds));
    if (viewport->near < middle - 1.05 * scene->radius)
        transform.planes[BURIN_PLANE_NEAR] = transform.planes[BURIN_PLANE_CUT];
    if (cut)
        transform.planes[BURIN_PLANE_CUT] =
            burin_row_in_frame(&frame, burin_vec3_scale(cut->normal, -1), frame.origin,
                               -burin_plane_distance(*cut, frame.origin));
    if (viewport->perspective) {
        BurinPoint eye = burin_point_in_frame(&frame, viewport->eye);
        transform.eye = (BurinRow){eye.x, eye.y, eye.z, 1};
    }
    return transform;
}

typedef struct {
    float low, high;
} Interval;

static Interval row_over(BurinRow row, const BurinBounds *bounds)
{
    float middle = burin_row_at(row, bounds->centre);
    float reach = fabsf(row.x) * bounds->extent.x + fabsf(row.y) * bounds->extent.y +
                  fabsf(row.z) * bounds->extent.z;
    return (Interval){middle - reach, middle + reach};
}

/* Taking out a guess at row / w first keeps the bound tight away from the picture's corner. */
static Interval quotient_over(const BurinTransform *transform, BurinRow row,
                              const BurinBounds *bounds, float fallback)
{
    if (!transform->perspective)
        return row_over(row, bounds);
    BurinRow w = transform->w;
    Interval divisor = row_over(w, bounds);
    float guess = fallback;
    if (divisor.low > transform->least_w)
        guess = burin_row_at(row, bounds->centre) / burin_row_at(w, bounds->centre);
    divisor =
        (Interval){MAX(divisor.low, transform->least_w), MAX(divisor.high, transform->least_w)};
    Interval rest = row_over((BurinRow){row.x - guess * w.x, row.y - guess * w.y,
                                        row.z - guess * w.z, row.constant - guess * w.constant},
                             bounds);
    return (Interval){guess + rest.low / (rest.low < 0 ? divisor.low : divisor.high),
                      guess + rest.high / (rest.high > 0 ? divisor.low : divisor.high)};
}

/* Clamped to the picture and its margin; false if nothing is left. */
static bool pixels_of(Interval range, float slack, int side, int margin, int32_t *first,
                      int32_t *last)
{
    float low = range.low - slack, high = range.high + slack;
    if (!(high >= (float)-margin && low <= (float)(side + margin)))
        return false;
    *first = (int32_t)(MAX(low, (float)-margin) + (float)margin) - margin;
    *last = (int32_t)(MIN(high, (float)(side + margin)) + (float)margin) - margin + 1;
    return true;
}

BurinFootprint burin_transform_bounds(const BurinTransform *transform, const BurinBounds *bounds,
                                      BurinSize size, int margin)
{
    BurinFootprint footprint = {0};
    for (int i = 0; i < BURIN_N_PLANES; i++) {
        Interval distance = row_over(transform->planes[i], bounds);
        if (distance.high < 0)
            return BURIN_NO_FOOTPRINT;
        if (distance.low <= 0)
            footprint.flags = BURIN_FOOTPRINT_CLIPPED;
    }
    float noise = transform->depth_noise;
    Interval x = quotient_over(transform, transform->x, bounds, (float)size.width / 2);
    Interval y = quotient_over(transform, transform->y, bounds, (float)size.height / 2);
    if (!pixels_of(x, noise, size.width, margin, &footprint.left, &footprint.right) ||
        !pixels_of(y, noise, size.height, margin, &footprint.top, &footprint.bottom))
        return BURIN_NO_FOOTPRINT;
    footprint.nearest =
        quotient_over(transform, transform->depth, bounds, 0).high * (1 + 1e-5F) + noise;
    return footprint;
}
