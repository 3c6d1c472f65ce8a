#include "sheet/annotate.h"
#include "sheet/planned.h"

/* How far a centre line runs past its bore, and the least bore that has one, in paper millimetres.
 */
static const double OVERRUN = 2, LEAST_DIAMETER = 0.8;

/* The arms of a centre mark, and the radius of the circle that tagged holes are measured from. */
static const double MARK_ARM = 2, ORIGIN_RADIUS = 1.5;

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
    BurinZone zone = burin_view_zone_at(item->view, near);
    bool cut_away = zone.is_cut && burin_plane_distance(zone.cut, far) >= 0;
    bool cut_open = zone.is_cut && burin_plane_distance(zone.cut, near) >= 0;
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
    BurinZone zone = burin_view_zone_at(item->view, middle);
    double beyond_cut = zone.is_cut ? burin_plane_distance(zone.cut, middle) : -HUGE_VAL;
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

/* Across the whole view, at `at` along a direction that lies in it. */
static void add_line_across(BurinSheetItem *item, BurinVec3 direction, double at)
{
    const BurinProjector *projector = &item->projector;
    BurinVec2 normal = burin_project_direction(projector, direction);
    BurinVec2 foot = burin_project(
        projector, burin_vec3_step(projector->origin, direction,
                                   at - burin_vec3_dot(projector->origin, direction)));
    BurinRect body = item->clearance.body;
    BurinVec2 arm = burin_vec2_scale(burin_vec2_perpendicular(normal),
                                     burin_vec2_length(body.min) + burin_vec2_length(body.max));
    BurinVec2 from = burin_vec2_sub(foot, arm), to = burin_vec2_add(foot, arm);
    double inside[2];
    if (burin_are_square(direction, projector->back) &&
        burin_clip_line(&(BurinClip){body}, from, to, inside))
        add_line(item, burin_vec2_lerp(from, to, inside[0]), burin_vec2_lerp(from, to, inside[1]),
                 OVERRUN);
}

static void mark_datums(const BurinGeometry *geometry, BurinSheetItem *item)
{
    for (int axis = 0; axis < 3; axis++) {
        BurinVec3 direction = geometry->axes[axis];
        bool is_about_spindle = burin_geometry_is_about_spindle(geometry) &&
                                burin_are_square(geometry->spindle->surface.axis, direction);
        if (!isnan(geometry->mirrors[axis]))
            add_line_across(item, direction, geometry->mirrors[axis]);
        else if (is_about_spindle)
            add_line_across(item, direction,
                            burin_vec3_dot(geometry->spindle->surface.point, direction));
    }
}

void burin_draw_centre_lines(const BurinSheet *sheet, BurinSheetItem *item, BurinJob *job)
{
    const BurinPart *part = sheet->part;
    if (item->view->kind == BURIN_VIEW_PICTORIAL)
        return;
    for (size_t i = 0; i < part->bores.n; i++)
        mark_bore(item, &part->bores.items[i], job);
    if (sheet->style.dimensions)
        mark_datums(part->geometry, item);
}

/* Once, however many kinds of hole share it. */
static void draw_pitch_circle(BurinSheetItem *item, BurinVec2 centre, double radius)
{
    BurinPaths *ink = &item->figure.ink[BURIN_PEN_CENTRE];
    for (size_t i = 0; i < ink->arcs.n; i++) {
        if (fabs(burin_vec2_length(ink->arcs.items[i].u) - radius) +
                burin_vec2_distance(ink->arcs.items[i].centre, centre) <
            BURIN_PAPER_TOLERANCE)
            return;
    }
    burin_paths_add_circle(ink, centre, radius);
    if (!burin_rect_holds(item->clearance.body,
                          burin_rect_pad((BurinRect){centre, centre}, radius)))
        burin_clearance_add_circle(&item->clearance, centre, radius);
}

static void draw_aid(BurinSheetItem *item, const BurinAid *aid)
{
    BurinVec2 from = burin_project(&item->projector, aid->from),
              to = burin_project(&item->projector, aid->to);
    if (aid->kind == BURIN_AID_CENTRE_LINE) {
        add_line(item, from, to, OVERRUN);
    } else if (aid->kind == BURIN_AID_PITCH_CIRCLE) {
        draw_pitch_circle(item, from, burin_vec2_distance(from, to));
    } else if (aid->kind == BURIN_AID_PROJECTION) {
        to = burin_vec2_step(to, burin_vec2_unit(burin_vec2_sub(to, from)), OVERRUN / 2);
        burin_paths_add_line(&item->figure.ink[BURIN_PEN_DIMENSION], from, to);
        burin_clearance_add_line(&item->clearance, (BurinSegment){from, to});
    }
    for (int i = 0; i < 2 && aid->kind == BURIN_AID_CENTRE_MARK; i++) {
        BurinVec2 arm = burin_vec2(i * MARK_ARM, !i * MARK_ARM);
        add_line(item, burin_vec2_sub(from, arm), burin_vec2_add(from, arm), 0);
    }
}

void burin_draw_aids(const BurinSheet *sheet, BurinSheetItem *item)
{
    const BurinPlan *plan = &sheet->part->plan;
    for (const BurinAid *aid = plan->aids.items; aid < plan->aids.items + plan->aids.n; aid++) {
        if (sheet->is_given[aid->dimension] &&
            &sheet->items.items[plan->dimensions.items[aid->dimension].view] == item)
            draw_aid(item, aid);
    }
    burin_each_dimension (dimension, sheet, item) {
        if (dimension->form == BURIN_FORM_TAG) {
            burin_paths_add_circle(&item->figure.ink[BURIN_PEN_DIMENSION],
                                   burin_project(&item->projector, plan->origin), ORIGIN_RADIUS);
            return;
        }
    }
}
