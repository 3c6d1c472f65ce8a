/* Adding to a sheet: making entries of the snaps. */
#include "sheet/editing.h"
#include "sheet/lists.h"

/* Things this many paper millimetres apart are in one place. */
static const double SAME_PLACE = 0.02;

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

static const BurinHolds *holds_of(const BurinSheet *sheet, const BurinScene *scene)
{
    return burin_holds_peek(scene, sheet->part->crease_deg);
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
        if (kind == BURIN_MARK_SYMBOL)
            proposal.faces[i] = (BurinFaceHold){snaps[i].face, snaps[i].hold.point};
    }
    if (kind == BURIN_MARK_SYMBOL) {
        burin_symbol_parse(text, &proposal.symbol, NULL);
        proposal.all_faces =
            n_snaps > 0 ? holds_of(sheet, sheet->part->scene)->landmarks->features->faces : NULL;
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

void burin_proposal_guide(const BurinSheet *sheet, BurinUserMark *proposal, double reach)
{
    g_auto(BurinSheetMark) mark = burin_user_mark_make(proposal, sheet);
    BurinVec2 move = burin_grip_guide(
        (BurinGrip){proposal->item != BURIN_NONE ? &sheet->items.items[proposal->item] : NULL,
                    &mark},
        burin_vec2(0, 0), reach);
    proposal->entry.offset = burin_tidy_offset(burin_vec2_add(proposal->entry.offset, move));
}

void burin_proposal_draw(const BurinSheet *sheet, const BurinUserMark *proposal,
                         BurinDrawing *overlay)
{
    g_auto(BurinSheetMark) mark = burin_user_mark_make(proposal, sheet);
    burin_mark_draw(&mark, overlay,
                    proposal->item == BURIN_NONE ? burin_vec2(0, 0)
                                                 : sheet->items.items[proposal->item].at);
}

BurinMarkEntry burin_proposal_entry(const BurinSheet *sheet, const BurinUserMark *proposal)
{
    BurinMarkEntry entry = proposal->entry;
    for (int i = 0; i < BURIN_N_ANCHORS && burin_anchor_is_set(&entry.anchors[i]); i++) {
        BurinAnchor *anchor = &entry.anchors[i];
        const BurinView *view = sheet->items.items[proposal->item].view;
        /* A point that was taken before there was anything to snap to has nothing to be tied to. */
        const BurinHolds *holds = holds_of(sheet, burin_view_zone_at(view, anchor->point).shown);
        if (entry.kind == BURIN_MARK_SYMBOL)
            *anchor = burin_anchor_on_face(holds_of(sheet, sheet->part->scene), proposal->faces[i]);
        else if (holds)
            *anchor = burin_anchor_at(holds, anchor->point, anchor->radius);
    }
    return entry;
}

void burin_proposal_add(const BurinSheet *sheet, const BurinUserMark *proposal,
                        BurinSettings *settings)
{
    BurinMarkEntry entry = burin_proposal_entry(sheet, proposal);
    burin_mark_store(settings, SIZE_MAX, &entry);
}

bool burin_sheet_add_detail(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 centre,
                            double radius, BurinSettings *settings)
{
    if (burin_item_is(item, BURIN_VIEW_DETAIL) || !item->view || item->projector.distance > 0)
        return false;
    char name[BURIN_MAX_KEY];
    burin_sheet_unused_name(sheet, "detail", name);
    BurinDetailEntry detail = {item->view->name,
                               name,
                               burin_unproject(&item->projector, burin_vec2_sub(centre, item->at)),
                               radius / item->projector.mm_per_unit,
                               {NAN, NAN}};
    g_autofree char *text = burin_detail_format(&detail);
    burin_sheet_pin(sheet, settings);
    return burin_settings_apply(settings, "detail", text, NULL);
}
