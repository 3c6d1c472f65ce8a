#include "sheet/annotate.h"

/* How far a centre line runs past its bore, and the least bore that has one, in paper millimetres.
 */
static const double OVERRUN = 2, LEAST_DIAMETER = 0.8;

/* Leaders avoid only so many circles, or aiming one would take quadratic time. */
enum { MAX_RIMS_AVOIDED = 300 };

static void add_line(BurinSheetItem *item, BurinVec2 from, BurinVec2 to, double overrun)
{
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(to, from));
    BurinSegment line = {burin_vec2_step(from, direction, -overrun),
                         burin_vec2_step(to, direction, overrun)};
    burin_paths_add_line(&item->figure.ink[BURIN_PEN_CENTRE], line.from, line.to);
    if (item->view->kind != BURIN_VIEW_DETAIL &&
        !burin_rect_holds(item->clearance.body,
                          burin_rect_grow((BurinRect){line.from, line.from}, line.to)))
        burin_clearance_add_line(&item->clearance, line);
}

static void mark_centre(BurinSheetItem *item, const BurinBore *bore, BurinJob *job)
{
    bool facing = burin_vec3_dot(bore->axis, item->projector.back) > 0;
    BurinVec3 near = facing ? bore->mouth : burin_bore_foot(bore);
    BurinVec3 far = facing ? burin_bore_foot(bore) : bore->mouth;
    bool cut_away = item->view->is_cut && burin_plane_distance(item->view->cut, far) >= 0;
    bool cut_open = item->view->is_cut && burin_plane_distance(item->view->cut, near) >= 0;
    BurinVec3 rim =
        burin_vec3_step(near, item->projector.right, (bore->boss ? 0.51 : 0.4) * bore->diameter);
    if (cut_away || !(item->view->with_hidden || cut_open || burin_view_sees(item->view, rim, job)))
        return;
    BurinVec2 centre = burin_project(&item->projector, near);
    double radius = bore->widest / 2 * item->projector.mm_per_unit;
    for (int axis = 0; axis < 2; axis++) {
        BurinVec2 arm = {axis ? 0 : radius, axis ? radius : 0};
        add_line(item, burin_vec2_sub(centre, arm), burin_vec2_add(centre, arm),
                 burin_min(OVERRUN, OVERRUN / 2 + radius / 2));
    }
    if (!bore->boss && item->clearance.rims.n < MAX_RIMS_AVOIDED)
        burin_array_push(&item->clearance.rims, (BurinArc){centre, {radius, 0}, {0, radius}});
}

static bool shows_side(const BurinSheetItem *item, const BurinBore *bore, BurinJob *job)
{
    BurinVec3 middle = burin_vec3_step(bore->mouth, bore->axis, -bore->length / 2);
    double beyond_cut =
        item->view->is_cut ? burin_plane_distance(item->view->cut, middle) : -HUGE_VAL;
    if (beyond_cut > -bore->diameter / 2)
        return beyond_cut < bore->diameter / 2;
    return item->view->with_hidden ||
           (bore->boss &&
            burin_view_sees(item->view,
                            burin_vec3_step(middle, item->projector.back, bore->diameter / 2),
                            job));
}

static void mark_bore(BurinSheetItem *item, const BurinBore *bore, BurinJob *job)
{
    const BurinProjector *projector = &item->projector;
    if (bore->widest * projector->mm_per_unit < LEAST_DIAMETER)
        return;
    if (burin_are_parallel(bore->axis, projector->back))
        mark_centre(item, bore, job);
    else if (burin_are_perpendicular(bore->axis, projector->back) && shows_side(item, bore, job))
        add_line(item, burin_project(projector, bore->mouth),
                 burin_project(projector, burin_bore_foot(bore)), OVERRUN);
}

void burin_draw_centre_lines(BurinSheetItem *item, const BurinBores *bores, const BurinPlan *plan,
                             BurinJob *job)
{
    if (item->view->kind == BURIN_VIEW_PICTORIAL)
        return;
    for (size_t i = 0; i < bores->n; i++)
        mark_bore(item, &bores->items[i], job);
    mark_bore(item, &plan->outer_diameter, job);
}
