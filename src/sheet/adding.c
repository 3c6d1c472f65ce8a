/* Adding to a sheet: snapping to its views, and making entries of the snaps. */
#include "sheet/editing.h"
#include "sheet/views.h"

/* Paper millimetres: things this near together are in one place, and the nearer to the eye wins. */
static const double SAME_PLACE = 0.02;

void burin_sheet_prepare_snaps(const BurinSheet *sheet, BurinJob *job)
{
    for (size_t i = 0; i < sheet->views.n; i++) {
        if (sheet->views.items[i].shown)
            burin_holds_of(sheet->views.items[i].shown, job);
    }
}

/* To a corner, or to a circle's centre or rim. `touched` gets the point of it that is nearest. */
static double distance_to(const BurinSheetView *view, const BurinHold *hold, BurinVec2 point,
                          BurinVec3 *touched)
{
    BurinVec2 centre = burin_project(&view->projector, hold->point);
    double distance = burin_vec2_distance(centre, point), angle;
    *touched = hold->point;
    if (hold->radius == 0)
        return distance;
    BurinVec3 arm = burin_vec3_scale(hold->arm, hold->radius);
    BurinArc rim = burin_project_arc(&view->projector, hold->point, hold->axis, arm,
                                     -hold->sweep / 2, hold->sweep);
    if (!burin_rim_angle(&rim, burin_vec2_sub(point, centre), &angle))
        return distance;
    /* Seen edge on, a whole circle is a line, and is taken by the end on the point's side. */
    if (hold->sweep > 1.99 * G_PI && burin_are_perpendicular(hold->axis, view->projector.back)) {
        BurinVec2 direction = burin_vec2_sub(point, centre);
        angle = atan2(burin_vec2_dot(direction, rim.v), burin_vec2_dot(direction, rim.u));
    }
    double to_rim = burin_vec2_distance(burin_arc_point(&rim, angle), point);
    if (to_rim < distance)
        *touched = burin_vec3_step(burin_vec3_step(hold->point, arm, cos(angle)),
                                   burin_vec3_cross(hold->axis, arm), sin(angle));
    return burin_min(distance, to_rim);
}

static void snap_in_view(const BurinSheetView *view, BurinVec2 point, bool circles_only,
                         double *reach, BurinSnap *snap)
{
    const BurinHolds *holds = view->shown ? burin_holds_peek(view->shown) : NULL;
    if (!holds ||
        !burin_rect_holds(burin_rect_pad(view->clearance.body, *reach), (BurinRect){point, point}))
        return;
    for (const BurinHold *hold = holds->all.items; hold < holds->all.items + holds->all.n; hold++) {
        BurinVec3 touched;
        double distance =
            circles_only && hold->radius == 0 ? HUGE_VAL : distance_to(view, hold, point, &touched);
        if (!(distance <= *reach + SAME_PLACE))
            continue;
        bool is_behind = snap->view == view && distance > *reach - SAME_PLACE &&
                         burin_vec3_dot(burin_vec3_sub(hold->point, snap->hold.point),
                                        view->projector.back) <= 0;
        if (!is_behind && (view->with_hidden || burin_view_sees(view, touched))) {
            *snap = (BurinSnap){view, *hold};
            *reach = distance;
        }
    }
}

bool burin_sheet_snap(const BurinSheet *sheet, const BurinSheetView *view, BurinVec2 point,
                      double reach, bool circles_only, BurinSnap *snap)
{
    *snap = (BurinSnap){0};
    for (const BurinSheetView *other = sheet->views.items;
         other < sheet->views.items + sheet->views.n; other++) {
        if (!view || other == view)
            snap_in_view(other, burin_vec2_sub(point, other->at), circles_only, &reach, snap);
    }
    return snap->view != NULL;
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
static BurinAlong choose_along(const BurinSheetView *view, const BurinHold *holds,
                               BurinVec2 pointer)
{
    const BurinProjector *projector = &view->projector;
    BurinVec2 from = burin_project(projector, holds[BURIN_FROM].point);
    BurinRect box =
        burin_rect_grow((BurinRect){from, from}, burin_project(projector, holds[BURIN_TO].point));
    BurinVec2 size = burin_rect_size(box);
    if (!burin_is_along_an_axis(projector->back) || !burin_is_along_an_axis(projector->right) ||
        projector->distance > 0)
        return view->kind == BURIN_VIEW_SECTION ? BURIN_ALONG_VIEW : BURIN_ALONG_AUTO;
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
    BurinUserMark proposal = {burin_mark_entry(kind), .view = BURIN_NONE};
    proposal.entry.text = (char *)text;
    proposal.entry.offset = burin_vec2(0, 0);
    for (int i = 0; i < n_snaps; i++) {
        int anchor = kind == BURIN_MARK_ANGLE ? (i + BURIN_VERTEX) % BURIN_N_ANCHORS : i;
        proposal.holds[anchor] = snaps[i].hold;
        proposal.entry.anchors[anchor] = (BurinAnchor){snaps[i].hold.point, snaps[i].hold.radius};
    }
    if (n_snaps > 0) {
        const BurinSheetView *view = snaps[0].view;
        pointer = burin_vec2_sub(pointer, view->at);
        proposal.view = (size_t)(view - sheet->views.items);
        proposal.entry.view = view->name;
        if (kind == BURIN_MARK_LINEAR)
            proposal.entry.along = choose_along(view, proposal.holds, pointer);
        else if (kind == BURIN_MARK_ANGLE && view->kind != BURIN_VIEW_PICTORIAL)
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
                    proposal->view == BURIN_NONE ? burin_vec2(0, 0)
                                                 : sheet->views.items[proposal->view].at);
}

void burin_proposal_add(const BurinSheet *sheet, const BurinUserMark *proposal,
                        BurinSettings *settings)
{
    BurinMarkEntry entry = proposal->entry;
    /* A point that was taken before there was anything to snap to has nothing to be tied to. */
    const BurinHolds *holds = burin_anchor_is_set(&entry.anchors[BURIN_FROM])
                                  ? burin_holds_peek(sheet->views.items[proposal->view].shown)
                                  : NULL;
    if (holds)
        burin_anchors_tie(holds, &entry);
    g_autofree char *text = burin_mark_entry_format(&entry);
    burin_settings_apply(settings, entry.kind == BURIN_MARK_NOTE ? "note" : "dimension", text,
                         NULL);
}

bool burin_sheet_add_detail(const BurinSheet *sheet, const BurinSheetView *view, BurinVec2 centre,
                            double radius, BurinSettings *settings)
{
    if (view->kind == BURIN_VIEW_DETAIL || view->kind == BURIN_VIEW_TEXT ||
        view->projector.distance > 0)
        return false;
    char name[BURIN_MAX_KEY];
    int number = 0;
    do
        g_snprintf(name, sizeof name, "detail%d", ++number);
    while (burin_sheet_find_view(sheet, name));
    BurinDetailEntry detail = {view->name,
                               name,
                               burin_unproject(&view->projector, burin_vec2_sub(centre, view->at)),
                               radius / view->projector.mm_per_unit,
                               {NAN, NAN}};
    g_autofree char *text = burin_detail_format(&detail);
    return burin_settings_apply(settings, "detail", text, NULL);
}
