#include "sheet/annotate.h"
#include "sheet/views.h"

/* Paper millimetres. */
static const double OVERRUN = 2, LEAST_DIAMETER = 0.8;

/* Leaders avoid only so many circles, or aiming one would take quadratic time. */
enum { MAX_RIMS_AVOIDED = 300 };

static void add_line(BurinSheetView *view, BurinVec2 from, BurinVec2 to, double overrun)
{
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(to, from));
    BurinSegment line = {burin_vec2_step(from, direction, -overrun),
                         burin_vec2_step(to, direction, overrun)};
    burin_paths_add_line(&view->figure.ink[BURIN_PEN_CENTRE], line.from, line.to);
    if (view->kind != BURIN_VIEW_DETAIL &&
        !burin_rect_holds(view->clearance.body,
                          burin_rect_grow((BurinRect){line.from, line.from}, line.to)))
        burin_clearance_add_line(&view->clearance, line);
}

static void mark_centre(BurinSheetView *view, const BurinBore *bore)
{
    bool facing = burin_vec3_dot(bore->axis, view->projector.back) > 0;
    BurinVec3 near = facing ? bore->mouth : burin_bore_foot(bore);
    BurinVec3 far = facing ? burin_bore_foot(bore) : bore->mouth;
    bool cut_away = view->is_cut && burin_plane_distance(view->cut, far) >= 0;
    bool cut_open = view->is_cut && burin_plane_distance(view->cut, near) >= 0;
    BurinVec3 rim =
        burin_vec3_step(near, view->projector.right, (bore->boss ? 0.51 : 0.4) * bore->diameter);
    if (cut_away || !(view->with_hidden || cut_open || burin_view_sees(view, rim)))
        return;
    BurinVec2 centre = burin_project(&view->projector, near);
    double radius = bore->widest / 2 * view->projector.mm_per_unit;
    for (int axis = 0; axis < 2; axis++) {
        BurinVec2 arm = {axis ? 0 : radius, axis ? radius : 0};
        add_line(view, burin_vec2_sub(centre, arm), burin_vec2_add(centre, arm),
                 burin_min(OVERRUN, OVERRUN / 2 + radius / 2));
    }
    if (!bore->boss && view->clearance.rims.n < MAX_RIMS_AVOIDED)
        burin_array_push(&view->clearance.rims, (BurinArc){centre, {radius, 0}, {0, radius}});
}

static bool shows_side(const BurinSheetView *view, const BurinBore *bore)
{
    BurinVec3 middle = burin_vec3_step(bore->mouth, bore->axis, -bore->length / 2);
    double beyond_cut = view->is_cut ? burin_plane_distance(view->cut, middle) : -HUGE_VAL;
    if (beyond_cut > -bore->diameter / 2)
        return beyond_cut < bore->diameter / 2;
    return view->with_hidden ||
           (bore->boss && burin_view_sees(view, burin_vec3_step(middle, view->projector.back,
                                                                bore->diameter / 2)));
}

static void mark_bore(BurinSheetView *view, const BurinBore *bore)
{
    const BurinProjector *projector = &view->projector;
    if (bore->widest * projector->mm_per_unit < LEAST_DIAMETER)
        return;
    if (burin_are_parallel(bore->axis, projector->back))
        mark_centre(view, bore);
    else if (burin_are_perpendicular(bore->axis, projector->back) && shows_side(view, bore))
        add_line(view, burin_project(projector, bore->mouth),
                 burin_project(projector, burin_bore_foot(bore)), OVERRUN);
}

void burin_draw_centre_lines(BurinSheetView *view, const BurinBores *bores, const BurinPlan *plan)
{
    if (view->kind == BURIN_VIEW_PICTORIAL || view->kind == BURIN_VIEW_TEXT)
        return;
    for (size_t i = 0; i < bores->n; i++)
        mark_bore(view, &bores->items[i]);
    mark_bore(view, &plan->outer_diameter);
}
