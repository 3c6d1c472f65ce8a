/* Adding to a sheet: snapping to its views, and making entries of the snaps. */
#include "sheet/editing.h"

/* Things this many paper millimetres apart are in one place, and the nearer to the eye wins. */
static const double SAME_PLACE = 0.02;

void burin_sheet_prepare_snaps(const BurinSheet *sheet, BurinJob *job)
{
    for (size_t i = 0; i < sheet->items.n; i++) {
        if (sheet->items.items[i].view)
            burin_holds_of(sheet->items.items[i].view->shown, sheet->part->crease_deg, job);
    }
}

/* To a corner, or to a circle's centre or rim. `touched` gets the point of it that is nearest. */
static double distance_to(const BurinSheetItem *item, const BurinHold *hold, BurinVec2 point,
                          BurinVec3 *touched)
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
    double to_rim = burin_vec2_distance(burin_arc_point(&rim, angle), point);
    if (to_rim < distance)
        *touched = burin_vec3_step(burin_vec3_step(hold->point, arm, cos(angle)),
                                   burin_vec3_cross(hold->axis, arm), sin(angle));
    return burin_min(distance, to_rim);
}

static void snap_in_view(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 point,
                         bool circles_only, double *reach, BurinSnap *snap)
{
    const BurinHolds *holds =
        item->view ? burin_holds_peek(item->view->shown, sheet->part->crease_deg) : NULL;
    if (!holds ||
        !burin_rect_holds(burin_rect_pad(item->clearance.body, *reach), (BurinRect){point, point}))
        return;
    for (const BurinHold *hold = holds->all.items; hold < holds->all.items + holds->all.n; hold++) {
        BurinVec3 touched;
        double distance =
            circles_only && hold->radius == 0 ? HUGE_VAL : distance_to(item, hold, point, &touched);
        if (!(distance <= *reach + SAME_PLACE))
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

bool burin_sheet_snap(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 point,
                      double reach, bool circles_only, BurinSnap *snap)
{
    *snap = (BurinSnap){0};
    for (const BurinSheetItem *other = sheet->items.items;
         other < sheet->items.items + sheet->items.n; other++) {
        if (!item || other == item)
            snap_in_view(sheet, other, burin_vec2_sub(point, other->at), circles_only, &reach,
                         snap);
    }
    return snap->item != NULL;
}

int burin_mark_n_snaps(BurinMarkKind kind)
{
    if (kind == BURIN_MARK_ANGLE)
        return 3;
    return kind == BURIN_MARK_LINEAR ? 2 : 1;
}

static BurinAlong axis_along(BurinVec3 direction)
{
    int axis = 0;
    while (axis < 2 && !burin_are_parallel(direction, burin_axis_direction(axis)))
        axis++;
    return (BurinAlong)axis;
}

/* As in any drawing program: pulled out above or below, it is level; to one side, upright. */
static BurinAlong choose_along(const BurinSheetItem *item, const BurinHold *holds,
                               BurinVec2 pointer)
{
    const BurinProjector *projector = &item->projector;
    BurinVec2 from = burin_project(projector, holds[BURIN_FROM].point);
    BurinRect box =
        burin_rect_grow((BurinRect){from, from}, burin_project(projector, holds[BURIN_TO].point));
    BurinVec2 size = burin_rect_size(box);
    if (!burin_is_along_an_axis(projector->back) || !burin_is_along_an_axis(projector->right) ||
        projector->distance > 0)
        return burin_item_is(item, BURIN_VIEW_PICTORIAL) || burin_item_is(item, BURIN_VIEW_DETAIL)
                   ? BURIN_ALONG_AUTO
                   : BURIN_ALONG_VIEW;
    bool within_x = pointer.x > box.min.x && pointer.x < box.max.x;
    bool within_y = pointer.y > box.min.y && pointer.y < box.max.y;
    if (size.y < SAME_PLACE || (within_x && !within_y && size.x >= SAME_PLACE))
        return axis_along(projector->right);
    if (size.x < SAME_PLACE || (within_y && !within_x))
        return axis_along(projector->up);
    return BURIN_ALONG_VIEW;
}

BurinUserMark burin_sheet_propose(const BurinSheet *sheet, BurinMarkKind kind,
                                  const BurinSnap *snaps, int n_snaps, BurinVec2 pointer,
                                  const char *text)
{
    BurinUserMark proposal = {burin_mark_entry(kind), .item = BURIN_NONE};
    proposal.entry.text = (char *)text;
    proposal.entry.offset = burin_vec2(0, 0);
    for (int i = 0; i < n_snaps; i++) {
        int anchor = kind == BURIN_MARK_ANGLE ? (i + BURIN_VERTEX) % BURIN_N_ANCHORS : i;
        proposal.holds[anchor] = snaps[i].hold;
        proposal.entry.anchors[anchor] = (BurinAnchor){snaps[i].hold.point, snaps[i].hold.radius};
    }
    if (n_snaps > 0) {
        const BurinSheetItem *item = snaps[0].item;
        pointer = burin_vec2_sub(pointer, item->at);
        proposal.item = (size_t)(item - sheet->items.items);
        proposal.entry.view = item->view->name;
        if (kind == BURIN_MARK_LINEAR)
            proposal.entry.along = choose_along(item, proposal.holds, pointer);
        else if (kind == BURIN_MARK_ANGLE && item->view->kind != BURIN_VIEW_PICTORIAL)
            proposal.entry.along = BURIN_ALONG_VIEW;
    }
    g_auto(BurinSheetMark) mark = burin_user_mark_make(&proposal, sheet);
    proposal.entry.offset = burin_tidy_offset(burin_vec2_sub(pointer, mark.home));
    return proposal;
}

void burin_proposal_draw(const BurinSheet *sheet, const BurinUserMark *proposal,
                         BurinDrawing *overlay)
{
    g_auto(BurinSheetMark) mark = burin_user_mark_make(proposal, sheet);
    burin_mark_draw(&mark, overlay,
                    proposal->item == BURIN_NONE ? burin_vec2(0, 0)
                                                 : sheet->items.items[proposal->item].at);
}

void burin_proposal_add(const BurinSheet *sheet, const BurinUserMark *proposal,
                        BurinSettings *settings)
{
    BurinMarkEntry entry = proposal->entry;
    /* A point that was taken before there was anything to snap to has nothing to be tied to. */
    const BurinHolds *holds = burin_anchor_is_set(&entry.anchors[BURIN_FROM])
                                  ? burin_holds_peek(sheet->items.items[proposal->item].view->shown,
                                                     sheet->part->crease_deg)
                                  : NULL;
    if (holds)
        burin_anchors_tie(holds, &entry);
    g_autofree char *text = burin_mark_entry_format(&entry);
    burin_settings_apply(settings, entry.kind == BURIN_MARK_NOTE ? "note" : "dimension", text,
                         NULL);
}

bool burin_sheet_add_detail(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 centre,
                            double radius, BurinSettings *settings)
{
    if (burin_item_is(item, BURIN_VIEW_DETAIL) || !item->view || item->projector.distance > 0)
        return false;
    char name[BURIN_MAX_KEY];
    int number = 0;
    do
        g_snprintf(name, sizeof name, "detail%d", ++number);
    while (burin_sheet_find_item(sheet, name));
    BurinDetailEntry detail = {item->view->name,
                               name,
                               burin_unproject(&item->projector, burin_vec2_sub(centre, item->at)),
                               radius / item->projector.mm_per_unit,
                               {NAN, NAN}};
    g_autofree char *text = burin_detail_format(&detail);
    burin_sheet_pin(sheet, settings);
    return burin_settings_apply(settings, "detail", text, NULL);
}
