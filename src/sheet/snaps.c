/* What the pointer takes on a sheet's views. */
#include "sheet/editing.h"
#include "sheet/face-sights.h"

/* Things this many paper millimetres apart are in one place, and the nearer to the eye wins. */
static const double SAME_PLACE = 0.02;

/* How far beside a view a point is still on it, in paper millimetres. */
static const double VIEW_MARGIN = 2;

void burin_sheet_prepare_snaps(const BurinSheet *sheet, BurinJob *job)
{
    const BurinPart *part = sheet->part;
    burin_holds_of(part->scene, part->crease_deg, job);
    for (const BurinView *view = part->views.items; view < part->views.items + part->views.n;
         view++) {
        burin_holds_of(view->shown, part->crease_deg, job);
        for (size_t i = 0; i < view->zones.n; i++)
            burin_holds_of(view->zones.items[i].shown, part->crease_deg, job);
    }
}

/* To a corner, or to a circle's centre or rim. A rim is never nearer than half of `reach`, so that
 * points on it can be taken. `touched` gets the point of it that is nearest. */
static double distance_to(const BurinSheetItem *item, const BurinHold *hold, BurinVec2 point,
                          double reach, BurinVec3 *touched)
{
    BurinVec2 centre = burin_project(&item->projector, hold->point);
    double distance = burin_vec2_distance(centre, point), angle;
    *touched = hold->point;
    if (hold->radius == 0)
        return distance;
    BurinVec3 arm = burin_vec3_scale(hold->arm, hold->radius);
    BurinArc rim = burin_project_arc(&item->projector, hold->point, hold->axis, arm,
                                     -hold->sweep / 2, hold->sweep);
    if (!burin_rim_angle(&rim, burin_vec2_sub(point, centre), &angle))
        return distance;
    /* Seen edge on, a whole circle is a line, and is taken by the end on the point's side. */
    if (hold->sweep > 1.99 * G_PI && burin_are_perpendicular(hold->axis, item->projector.back)) {
        BurinVec2 direction = burin_vec2_sub(point, centre);
        angle = atan2(burin_vec2_dot(direction, rim.v), burin_vec2_dot(direction, rim.u));
    }
    double to_rim = (burin_vec2_distance(burin_arc_point(&rim, angle), point) + reach) / 2;
    if (to_rim < distance)
        *touched = burin_vec3_step(burin_vec3_step(hold->point, arm, cos(angle)),
                                   burin_vec3_cross(hold->axis, arm), sin(angle));
    return burin_min(distance, to_rim);
}

static void snap_in_view(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 point,
                         bool circles_only, double full_reach, double *reach, BurinSnap *snap)
{
    const BurinHolds *holds =
        item->view
            ? burin_holds_peek(
                  burin_view_zone_at(item->view, burin_unproject(&item->projector, point)).shown,
                  sheet->part->crease_deg)
            : NULL;
    if (!holds || !burin_rect_is_near(item->clearance.body, point, *reach))
        return;
    for (const BurinHold *hold = holds->all.items; hold < holds->all.items + holds->all.n; hold++) {
        BurinVec3 touched;
        double distance = circles_only && hold->radius == 0
                              ? HUGE_VAL
                              : distance_to(item, hold, point, full_reach, &touched);
        if (!(distance <= *reach + SAME_PLACE))
            continue;
        /* A corner or a centre comes before the middle of an edge, unless that is plainly nearer.
         */
        if (hold->is_middle && snap->item && !snap->hold.is_middle && *reach < full_reach / 2 &&
            distance > *reach / 2 - SAME_PLACE)
            continue;
        bool is_behind = snap->item == item && distance > *reach - SAME_PLACE &&
                         burin_vec3_dot(burin_vec3_sub(hold->point, snap->hold.point),
                                        item->projector.back) <= 0;
        /* The holds are there, so the scene is already indexed. */
        if (!is_behind && (item->view->with_hidden || burin_view_sees(item->view, touched, NULL))) {
            *snap = (BurinSnap){item, *hold};
            *reach = distance;
        }
    }
}

/* Its parts are not where they belong, so nothing is measured from it. */
static bool is_exploded(const BurinSheetItem *item)
{
    return item->view && item->view->offsets;
}

bool burin_sheet_snap(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 point,
                      double reach, bool circles_only, BurinSnap *snap)
{
    double nearest = reach;
    *snap = (BurinSnap){0};
    for (const BurinSheetItem *other = sheet->items.items;
         other < sheet->items.items + sheet->items.n; other++) {
        if ((!item || other == item) && !is_exploded(other))
            snap_in_view(sheet, other, burin_vec2_sub(point, other->at), circles_only, reach,
                         &nearest, snap);
    }
    return snap->item != NULL;
}

bool burin_sheet_snap_face(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 point,
                           double reach, BurinSnap *snap)
{
    for (const BurinSheetItem *other = sheet->items.items;
         other < sheet->items.items + sheet->items.n; other++) {
        BurinVec2 local = burin_vec2_sub(point, other->at);
        if ((item && other != item) || is_exploded(other) ||
            !burin_rect_is_near(other->clearance.body, local, reach))
            continue;
        BurinFaceHold hold = burin_face_at_point(sheet, other, local, reach);
        *snap = (BurinSnap){other, {hold.point}, hold.face};
        if (hold.face)
            return true;
    }
    return false;
}

bool burin_sheet_point_at(const BurinSheet *sheet, BurinVec2 point, BurinSnap *snap)
{
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        BurinVec2 local = burin_vec2_sub(point, item->at);
        if (item->view && burin_rect_is_near(item->clearance.body, local, VIEW_MARGIN)) {
            *snap = (BurinSnap){item, {burin_unproject(&item->projector, local)}};
            return true;
        }
    }
    return false;
}

BurinVec2 burin_snap_place(const BurinSnap *snap)
{
    return burin_vec2_add(snap->item->at, burin_project(&snap->item->projector, snap->hold.point));
}

bool burin_snaps_coincide(const BurinSnap *one, const BurinSnap *other)
{
    return burin_vec2_distance(burin_snap_place(one), burin_snap_place(other)) < SAME_PLACE;
}

void burin_snap_draw(const BurinSheet *sheet, const BurinSnap *snap, double size,
                     BurinDrawing *overlay)
{
    BurinPaths *paths = &overlay->pens[BURIN_EDGE_OUTLINE].paths;
    BurinVec2 place = burin_snap_place(snap);
    burin_paths_add_rect(&overlay->pens[BURIN_PEN_DIMENSION].paths,
                         burin_rect_pad((BurinRect){place, place}, size));
    const BurinHold *hold = &snap->hold;
    if (snap->face) {
        const BurinFaces *faces = burin_holds_peek(sheet->part->scene, sheet->part->crease_deg)
                                      ->landmarks->features->faces;
        BurinFaceSight sight = burin_face_sight(faces, (BurinFaceHold){snap->face, hold->point},
                                                snap->item->view, &snap->item->projector);
        BurinArc rim = sight.target.arc;
        burin_paths_add_line(paths, burin_vec2_add(sight.line.from, snap->item->at),
                             burin_vec2_add(sight.line.to, snap->item->at));
        if (burin_vec2_length(rim.u) > 0)
            burin_paths_add_circle(paths, burin_vec2_add(rim.centre, snap->item->at),
                                   burin_vec2_length(rim.u));
    }
    if (hold->radius == 0)
        return;
    BurinArc rim =
        burin_project_arc(&snap->item->projector, hold->point, hold->axis,
                          burin_vec3_scale(hold->arm, hold->radius), -hold->sweep / 2, hold->sweep);
    rim.centre = place;
    burin_paths_move_to(paths, burin_arc_point(&rim, rim.start));
    burin_paths_arc_to(paths, rim);
}
