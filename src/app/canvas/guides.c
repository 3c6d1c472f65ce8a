#include "app/canvas/guides.h"

#include "app/canvas/measures.h"
#include "app/widgets/fact-list.h"
#include "base/i18n.h"
#include "inspect/ray.h"
#include "patch/patch-mesh.h"

enum {
    SAMPLE_PX = 14,  /* between the rays that find where a line is hidden */
    N_HALVINGS = 4,  /* to find that place within a pixel */
    LEAST_CELLS = 8, /* along the grid's longer side */
    MAX_NORMALS = 2500,
};

static const double NORMAL_PX = 16;
static const BurinColour GREY = {0.45F, 0.47F, 0.5F, 1};

typedef struct {
    const BurinOverlay *overlay;
    const BurinScene *scene;
    const BurinPlane *cut;
    BurinRuler ruler;
    bool can_hide;
} Guides;

static bool is_seen(const Guides *guides, BurinVec3 point)
{
    /* Clear of the surface that the point is on, and of the facets that stand in for a patch. */
    static const double CLEARANCE = 1e-3;
    if (!guides->can_hide)
        return true;
    const BurinViewport *viewport = guides->overlay->viewport;
    BurinVec3 to_eye = burin_viewport_to_eye(viewport, point), direction = burin_vec3_unit(to_eye);
    BurinRay ray = {burin_vec3_step(point, direction, CLEARANCE * guides->scene->radius),
                    direction};
    BurinRayHit hit;
    return !burin_ray_cast(guides->scene, ray, guides->cut, &hit) ||
           (viewport->perspective && hit.distance > burin_vec3_length(to_eye));
}

static BurinVec3 find_change(const Guides *guides, BurinVec3 seen, BurinVec3 hidden)
{
    for (int i = 0; i < N_HALVINGS; i++) {
        BurinVec3 middle = burin_vec3_lerp(seen, hidden, 0.5);
        *(is_seen(guides, middle) ? &seen : &hidden) = middle;
    }
    return seen;
}

static void add_seen_parts(const Guides *guides, BurinVec3 from, BurinVec3 to)
{
    const BurinOverlay *overlay = guides->overlay;
    if (!burin_overlay_clip(overlay, &from, &to))
        return;
    BurinVec3 span_px = burin_vec3_sub(burin_viewport_project(overlay->viewport, to),
                                       burin_viewport_project(overlay->viewport, from));
    int n_steps = (int)(hypot(span_px.x, span_px.y) / SAMPLE_PX) + 1;
    BurinVec3 start = from, last = from;
    bool was_seen = is_seen(guides, from);
    for (int i = 1; i <= n_steps; i++) {
        BurinVec3 point = burin_vec3_lerp(from, to, (double)i / n_steps);
        bool seen = is_seen(guides, point);
        if (seen && !was_seen)
            start = find_change(guides, point, last);
        if (was_seen && !seen)
            burin_overlay_line(overlay, start, find_change(guides, last, point));
        was_seen = seen;
        last = point;
    }
    if (was_seen)
        burin_overlay_line(overlay, start, to);
}

static void stroke_thin(const Guides *guides, BurinColour colour, double opacity)
{
    burin_overlay_set_colour(guides->overlay, colour, opacity);
    cairo_set_line_width(guides->overlay->cr, 1);
    cairo_stroke(guides->overlay->cr);
}

static char *format_length(const Guides *guides, double length)
{
    return burin_fact_format(&(BurinFact){.quantity = BURIN_QUANTITY_LENGTH, .value = {length}},
                             &guides->ruler);
}

/* The largest of 1, 2 and 5 times a power of ten that is no more than `most`. */
static double round_step(double most)
{
    double power = pow(10, floor(log10(most)));
    if (most >= 5 * power)
        return 5 * power;
    return most >= 2 * power ? 2 * power : power;
}

static void draw_grid(const Guides *guides)
{
    BurinBox box = guides->scene->bounds;
    double factor = guides->ruler.per_model_unit;
    double step = round_step(burin_box_diagonal(box) / LEAST_CELLS * factor) / factor;
    BurinVec2 low = {step * floor(box.min.x / step - 1), step * floor(box.min.y / step - 1)};
    BurinVec2 high = {step * ceil(box.max.x / step + 1), step * ceil(box.max.y / step + 1)};
    double z = box.min.z;
    for (int i = 0; i <= lround((high.x - low.x) / step); i++)
        add_seen_parts(guides, burin_vec3(low.x + i * step, low.y, z),
                       burin_vec3(low.x + i * step, high.y, z));
    for (int i = 0; i <= lround((high.y - low.y) / step); i++)
        add_seen_parts(guides, burin_vec3(low.x, low.y + i * step, z),
                       burin_vec3(high.x, low.y + i * step, z));
    stroke_thin(guides, GREY, 0.5);
    g_autofree char *length = format_length(guides, step);
    g_autofree char *label = g_strdup_printf(_("Grid: %s"), length);
    burin_overlay_label(guides->overlay, burin_vec3(low.x, low.y, z), -16, label, GREY);
}

/* Each size stands on the one of its four edges that is lowest in the picture, or furthest right.
 */
static void draw_box(const Guides *guides)
{
    const BurinViewport *viewport = guides->overlay->viewport;
    BurinBox box = guides->scene->bounds;
    BurinVec3 places[3];
    for (int axis = 0; axis < 3; axis++) {
        bool upright = fabs(burin_vec3_axis(viewport->up, axis)) > G_SQRT2 / 2;
        BurinVec3 direction = burin_vec3_step(
            upright ? viewport->right : burin_vec3_scale(viewport->up, -1), viewport->back, 0.01);
        double best = -HUGE_VAL;
        for (int corner = 0; corner < 8; corner++) {
            if (corner >> axis & 1)
                continue;
            BurinVec3 from = burin_box_corner(box, corner),
                      to = burin_box_corner(box, corner | 1 << axis);
            add_seen_parts(guides, from, to);
            if (burin_vec3_dot(from, direction) > best) {
                best = burin_vec3_dot(from, direction);
                places[axis] = burin_vec3_lerp(from, to, 0.5);
            }
        }
    }
    stroke_thin(guides, burin_accent_colour, 0.9);
    for (int axis = 0; axis < 3; axis++) {
        g_autofree char *length = format_length(guides, burin_vec3_axis(burin_box_size(box), axis));
        g_autofree char *label = g_strdup_printf("%c  %s", "XYZ"[axis], length);
        if (fabs(burin_vec3_axis(viewport->back, axis)) < 0.99)
            burin_overlay_label(guides->overlay, places[axis], 0, label, burin_accent_colour);
    }
}

/* Of the faces that show, those that point away from the eye or those that do not. */
static void draw_normals(const Guides *guides, bool away)
{
    const BurinScene *mesh =
        guides->can_hide ? burin_patch_mesh_of(guides->scene, NULL) : guides->scene;
    const BurinViewport *viewport = guides->overlay->viewport;
    size_t stride = (mesh->triangles.n / MAX_NORMALS) | 1;
    for (size_t i = 0; i < mesh->triangles.n; i += stride) {
        BurinVec3 at[3];
        for (int k = 0; k < 3; k++)
            at[k] = mesh->vertices.items[mesh->triangles.items[i].corners[k]];
        BurinVec3 middle = burin_vec3_lerp(burin_vec3_lerp(at[0], at[1], 0.5), at[2], 1.0 / 3);
        BurinVec3 normal = burin_vec3_unit(burin_triangle_cross(at[0], at[1], at[2]));
        bool is_cut_away = guides->cut && burin_plane_distance(*guides->cut, middle) > 0;
        if ((burin_vec3_dot(normal, burin_viewport_to_eye(viewport, middle)) < 0) == away &&
            !is_cut_away && is_seen(guides, middle))
            burin_overlay_line(guides->overlay, middle,
                               burin_vec3_step(middle, normal, NORMAL_PX / viewport->px_per_unit));
    }
    stroke_thin(guides, away ? burin_fault_colour : burin_accent_colour, 1);
}

void burin_guides_draw(BurinCanvas *canvas, const BurinOverlay *overlay)
{
    BurinSession *session = burin_canvas_get_session(canvas);
    const BurinModelSettings *settings = &burin_session_get_settings(session)->model;
    const BurinScene *scene = burin_session_get_scene(session);
    if (scene->radius == 0 ||
        !(settings->show_grid || settings->show_box || settings->show_normals))
        return;
    BurinPlane plane;
    Guides guides = {overlay, scene, burin_canvas_get_section(canvas, &plane) ? &plane : NULL,
                     burin_session_ruler(session), burin_rays_ready(scene)};
    if (settings->show_grid)
        draw_grid(&guides);
    if (settings->show_normals) {
        draw_normals(&guides, false);
        draw_normals(&guides, true);
    }
    if (settings->show_box)
        draw_box(&guides);
}
