#include "raster/patch-overlay.h"

#include "base/parallel.h"
#include "patch/patch-lines.h"

enum { BAND_ROWS = 128 };

/* All show on white and on black. Steps run from blue when short to orange when long. */
static const BurinColour NET_COLOUR = {0.55F, 0.45F, 0.75F, 0.9F};
static const BurinColour POINT_COLOUR = {0.5F, 0.2F, 0.7F, 1};
static const BurinColour STEP_COLOURS[] = {
    {0, 0.45F, 0.85F, 1}, {0, 0.7F, 0.5F, 1}, {1, 0.5F, 0, 1}};

static const double NET_RADIUS_PX = 0.5, POINT_RADIUS_PX = 3;

/* A sample's dot grows with the greatest step, within these limits. */
static const double DOT_SHARE = 0.2, LEAST_DOT_PX = 1.2, GREATEST_DOT_PX = 3.5;

/* What is left of the furthest mark's opacity under depth cueing. */
static const double FAINTEST = 0.2;

typedef struct {
    BurinPatchOverlay *overlay;
    const BurinScene *scene;
    const BurinViewport *viewport;
    bool cued;
} Maker;

static void add_item(const Maker *maker, BurinVec3 from, BurinVec3 to, double radius,
                     BurinColour colour)
{
    if (maker->cued) {
        const BurinViewport *viewport = maker->viewport;
        double behind =
            burin_viewport_depth(
                viewport, burin_viewport_unproject(viewport, burin_vec3_lerp(from, to, 0.5))) -
            burin_viewport_depth(viewport, burin_box_centre(maker->scene->bounds));
        double share = 0.5 + behind / (1.5 * maker->scene->radius);
        colour.alpha *= (float)(1 - (1 - FAINTEST) * burin_min(burin_max(share, 0), 1));
    }
    burin_array_push(maker->overlay,
                     (BurinOverlayItem){{{from.x, from.y}, {to.x, to.y}}, (float)radius, colour});
}

/* Adds what is in view of the stroke between two homogeneous points. One of weight zero lies at
 * infinity, so the stroke runs off the picture towards it. */
static void add_clipped(const Maker *maker, BurinVec4 from, BurinVec4 to, double radius,
                        BurinColour colour)
{
    const BurinViewport *viewport = maker->viewport;
    BurinVec4 ends[2] = {from, to};
    double inside[2][5], first = 0, last = 1;
    for (int k = 0; k < 2; k++) {
        BurinVec4 p = ends[k] =
            burin_viewport_homogeneous(viewport, burin_vec4_scale(ends[k], ends[k].w < 0 ? -1 : 1));
        inside[k][0] = p.x + radius * p.w;
        inside[k][1] = p.y + radius * p.w;
        inside[k][2] = (viewport->width + radius) * p.w - p.x;
        inside[k][3] = (viewport->height + radius) * p.w - p.y;
        inside[k][4] = p.w - 1e-9 * (fabs(from.w) + fabs(to.w));
    }
    for (int side = 0; side < 5; side++) {
        double a = inside[0][side], b = inside[1][side];
        if (!(a > 0 || b > 0))
            return;
        first = a < 0 ? burin_max(first, a / (a - b)) : first;
        last = b < 0 ? burin_min(last, a / (a - b)) : last;
    }
    BurinVec3 start = burin_vec4_divide(burin_vec4_lerp(ends[0], ends[1], first));
    BurinVec3 end = burin_vec4_divide(burin_vec4_lerp(ends[0], ends[1], last));
    if (first < last && burin_vec3_is_finite(burin_vec3_add(start, end)))
        add_item(maker, start, end, radius, colour);
}

static void add_net(const Maker *maker, const BurinPatch *patch, double radius)
{
    const BurinVec4 *points = maker->scene->patch_points.items + patch->first_point;
    size_t up = patch->degree_u + 1U;
    for (size_t i = 0; i < burin_patch_n_points(patch); i++) {
        if (i % up > 0)
            add_clipped(maker, points[i - 1], points[i], radius, NET_COLOUR);
        if (i >= up)
            add_clipped(maker, points[i - up], points[i], radius, NET_COLOUR);
    }
}

BurinColour burin_step_colour(double place)
{
    place = 2 * burin_min(burin_max(place, 0), 1);
    return burin_colour_mix(STEP_COLOURS[place > 1], STEP_COLOURS[1 + (place > 1)],
                            (float)(place - (place > 1)));
}

static BurinColour step_colour(const BurinCurveSettings *settings, double step_px)
{
    double least = burin_least_step_px(settings);
    return burin_step_colour((step_px - least) / (settings->step_max_px - least));
}

static void add_samples(const Maker *maker, const BurinSettings *settings, double scale,
                        BurinJob *job)
{
    BurinCurveSamples samples = {0};
    burin_patch_samples(maker->scene, maker->viewport, settings, &samples, job);
    double radius = CLAMP(DOT_SHARE * settings->curves.step_max_px, LEAST_DOT_PX * scale,
                          GREATEST_DOT_PX * scale);
    for (const BurinCurveSample *sample = samples.items; sample < samples.items + samples.n;
         sample++) {
        /* No step leads to the start of a run, so it shows the one that leaves it. */
        if (sample->level >= 0)
            add_item(maker, sample->device, sample->device, radius,
                     step_colour(&settings->curves, (double)sample[sample->starts].step_px));
    }
    burin_array_clear(&samples);
}

void burin_patch_overlay_update(BurinPatchOverlay *overlay, const BurinScene *scene,
                                const BurinViewport *viewport, const BurinSettings *settings,
                                double scale, BurinJob *job)
{
    const Maker maker = {overlay, scene, viewport, settings->curves.depth_cue};
    overlay->n = 0;
    for (size_t i = 0; settings->curves.control_net && i < scene->patches.n; i++)
        add_net(&maker, &scene->patches.items[i], NET_RADIUS_PX * scale);
    if (settings->curves.show_samples)
        add_samples(&maker, settings, scale, job);
    for (size_t i = 0; settings->curves.control_points && i < scene->patch_points.n; i++)
        add_clipped(&maker, scene->patch_points.items[i], scene->patch_points.items[i],
                    POINT_RADIUS_PX * scale, POINT_COLOUR);
}

static void blend(uint32_t *pixel, BurinColour colour, float alpha)
{
    const float channels[4] = {colour.blue, colour.green, colour.red, 1};
    uint32_t blended = 0;
    for (int k = 0; k < 4; k++) {
        float under = (float)(*pixel >> 8 * k & 255);
        blended |= (uint32_t)lrintf(under + (255 * channels[k] - under) * alpha) << 8 * k;
    }
    *pixel = blended;
}

static void paint_row(const BurinOverlayItem *item, uint32_t *pixels, int width, int y)
{
    BurinVec2 start = item->ends[0], run = burin_vec2_sub(item->ends[1], start);
    double reach = (double)item->radius + 0.5, squared = burin_vec2_dot(run, run), xs[2];
    /* Only the stretch of the stroke that comes within reach of this row. */
    for (int k = 0; k < 2; k++) {
        double t = run.y != 0 ? (y + 0.5 + (k ? reach : -reach) - start.y) / run.y : k;
        xs[k] = start.x + run.x * CLAMP(t, 0, 1);
    }
    int end = (int)CLAMP(burin_max(xs[0], xs[1]) + reach + 1, 0, width);
    for (int x = (int)CLAMP(burin_min(xs[0], xs[1]) - reach, 0, width); x < end; x++) {
        BurinVec2 arm = burin_vec2_sub(burin_vec2(x + 0.5, y + 0.5), start);
        double along = squared > 0 ? burin_vec2_dot(arm, run) / squared : 0;
        double cover = reach - burin_vec2_length(burin_vec2_step(arm, run, -CLAMP(along, 0, 1)));
        if (cover > 0)
            blend(&pixels[x], item->colour, item->colour.alpha * (float)burin_min(cover, 1));
    }
}

typedef struct {
    const BurinPatchOverlay *overlay;
    BurinImage *image;
    int top;
} Painting;

static void paint_band(void *context, size_t begin, size_t end)
{
    const Painting *painting = context;
    double low = painting->top + (double)begin, high = painting->top + (double)end;
    for (size_t i = 0; i < painting->overlay->n; i++) {
        const BurinOverlayItem *item = &painting->overlay->items[i];
        double reach = (double)item->radius + 1;
        int last = (int)CLAMP(burin_max(item->ends[0].y, item->ends[1].y) + reach, low, high);
        for (int y = (int)CLAMP(burin_min(item->ends[0].y, item->ends[1].y) - reach, low, high);
             y < last; y++)
            paint_row(item, burin_image_row(painting->image, y - painting->top),
                      painting->image->width, y);
    }
}

void burin_patch_overlay_paint(const BurinPatchOverlay *overlay, BurinImage *image, int top)
{
    if (overlay->n > 0)
        burin_parallel_ranges((size_t)image->height, BAND_ROWS, paint_band,
                              &(Painting){overlay, image, top});
}
