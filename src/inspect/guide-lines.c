#include "inspect/guide-lines.h"

#include "inspect/ray.h"

enum {
    SAMPLE_PX = 14,  /* between the rays that find where a line is hidden */
    N_HALVINGS = 4,  /* to find that place within a pixel */
    LEAST_CELLS = 8, /* along the grid's longer side */
    MAX_NORMALS = 2500,
};

static const double NORMAL_PX = 16;

static void add_line(BurinVec3Array *ends, BurinVec3 from, BurinVec3 to)
{
    burin_array_push(ends, from);
    burin_array_push(ends, to);
}

static bool is_seen(const BurinShownModel *shown, BurinVec3 point)
{
    /* Clear of the surface that the point is on, and of the facets that stand in for a patch. */
    static const double CLEARANCE = 1e-3;
    if (!shown->mesh)
        return true;
    const BurinViewport *viewport = shown->viewport;
    BurinVec3 to_eye = burin_viewport_to_eye(viewport, point), direction = burin_vec3_unit(to_eye);
    BurinRay ray = {burin_vec3_step(point, direction, CLEARANCE * shown->scene->radius), direction};
    BurinRayHit hit;
    return !burin_ray_cast(shown->mesh, ray, shown->cut, &hit) ||
           (viewport->perspective && hit.distance > burin_vec3_length(to_eye));
}

static BurinVec3 find_change(const BurinShownModel *shown, BurinVec3 seen, BurinVec3 hidden)
{
    for (int i = 0; i < N_HALVINGS; i++) {
        BurinVec3 middle = burin_vec3_lerp(seen, hidden, 0.5);
        *(is_seen(shown, middle) ? &seen : &hidden) = middle;
    }
    return seen;
}

void burin_guide_seen_parts(const BurinShownModel *shown, BurinVec3 from, BurinVec3 to,
                            BurinVec3Array *ends)
{
    BurinVec3 span_px = burin_vec3_sub(burin_viewport_project(shown->viewport, to),
                                       burin_viewport_project(shown->viewport, from));
    int n_steps = (int)(hypot(span_px.x, span_px.y) / SAMPLE_PX) + 1;
    BurinVec3 start = from, last = from;
    bool was_seen = is_seen(shown, from);
    for (int i = 1; i <= n_steps; i++) {
        BurinVec3 point = burin_vec3_lerp(from, to, (double)i / n_steps);
        bool seen = is_seen(shown, point);
        if (seen && !was_seen)
            start = find_change(shown, point, last);
        if (was_seen && !seen)
            add_line(ends, start, find_change(shown, last, point));
        was_seen = seen;
        last = point;
    }
    if (was_seen)
        add_line(ends, start, to);
}

/* The largest of 1, 2 and 5 times a power of ten that is no more than `most`. */
static double round_step(double most)
{
    double power = pow(10, floor(log10(most)));
    if (most >= 5 * power)
        return 5 * power;
    return most >= 2 * power ? 2 * power : power;
}

double burin_guide_grid(BurinBox box, double per_model_unit, BurinVec3Array *ends)
{
    double step =
        round_step(burin_box_diagonal(box) / LEAST_CELLS * per_model_unit) / per_model_unit;
    BurinVec2 low = {step * floor(box.min.x / step - 1), step * floor(box.min.y / step - 1)};
    BurinVec2 high = {step * ceil(box.max.x / step + 1), step * ceil(box.max.y / step + 1)};
    double z = box.min.z;
    for (int i = 0; i <= lround((high.x - low.x) / step); i++)
        add_line(ends, burin_vec3(low.x + i * step, low.y, z),
                 burin_vec3(low.x + i * step, high.y, z));
    for (int i = 0; i <= lround((high.y - low.y) / step); i++)
        add_line(ends, burin_vec3(low.x, low.y + i * step, z),
                 burin_vec3(high.x, low.y + i * step, z));
    return step;
}

void burin_guide_box(BurinBox box, const BurinViewport *viewport, BurinVec3Array *ends,
                     BurinVec3 places[3])
{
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
            add_line(ends, from, to);
            if (burin_vec3_dot(from, direction) > best) {
                best = burin_vec3_dot(from, direction);
                places[axis] = burin_vec3_lerp(from, to, 0.5);
            }
        }
    }
}

void burin_guide_normals(const BurinShownModel *shown, bool away, BurinVec3Array *ends)
{
    const BurinScene *mesh = shown->mesh ? shown->mesh->facets : shown->scene;
    const BurinViewport *viewport = shown->viewport;
    size_t stride = (mesh->triangles.n / MAX_NORMALS) | 1;
    for (size_t i = 0; i < mesh->triangles.n; i += stride) {
        BurinVec3 at[3];
        for (int k = 0; k < 3; k++)
            at[k] = mesh->vertices.items[mesh->triangles.items[i].corners[k]];
        BurinVec3 middle = burin_vec3_lerp(burin_vec3_lerp(at[0], at[1], 0.5), at[2], 1.0 / 3);
        BurinVec3 normal = burin_vec3_unit(burin_triangle_cross(at[0], at[1], at[2]));
        bool is_cut_away = shown->cut && burin_plane_distance(*shown->cut, middle) > 0;
        if ((burin_vec3_dot(normal, burin_viewport_to_eye(viewport, middle)) < 0) == away &&
            !is_cut_away && is_seen(shown, middle))
            add_line(ends, middle,
                     burin_vec3_step(middle, normal, NORMAL_PX / viewport->px_per_unit));
    }
}
