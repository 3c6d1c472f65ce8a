#include "app/sheet/add-tool.h"

#include "app/session/worker.h"
#include "app/sheet/tasks.h"
#include "app/widgets/gestures.h"
#include "base/i18n.h"
#include "sheet/editing.h"

/* Less than the reach, so that no corner is stepped over. */
static const double KEY_STEP_PX = 5, LONG_KEY_STEP_PX = 40;

struct BurinAddTool {
    BurinSession *session;
    BurinLiveDrawing *live;
    BurinSheetCanvas *canvas;
    BurinFormPopover *popover;
    BurinWorker *preparer;
    BurinDrawnPage *drawn; /* which the snaps are on */
    const BurinTask *task;
    BurinSnap snaps[BURIN_MAX_WAYPOINTS];
    int n_snaps;
    BurinVec2 pointer;
    enum { AWAY, BY_HAND, BY_KEYS } pointing;
    bool waits;  /* for a sheet to add its product to */
    char *datum; /* the words of the next one */
};

static const BurinSheet *sheet_of(const BurinAddTool *tool)
{
    return tool->drawn ? tool->drawn->sheet : NULL;
}

static bool suits_view(const BurinTask *task, const BurinSheetItem *item)
{
    if (task->product == BURIN_MAKES_DETAIL)
        return item->view->kind != BURIN_VIEW_DETAIL && item->projector.distance == 0;
    return task->takes != BURIN_TAKES_POINTS || item->view->kind == BURIN_VIEW_PRINCIPAL ||
           (task->derived == BURIN_DERIVED_BREAK && item->view->aligned);
}

/* What a click would take. */
static bool find_snap(const BurinAddTool *tool, BurinSnap *snap)
{
    const BurinSheet *sheet = sheet_of(tool);
    const BurinTask *task = tool->task;
    const BurinSheetItem *item = tool->n_snaps ? tool->snaps[0].item : NULL;
    double reach = burin_sheet_canvas_get_reach(tool->canvas);
    bool is_found = task->takes == BURIN_TAKES_FACES
                        ? burin_sheet_snap_face(sheet, item, tool->pointer, reach, snap)
                        : burin_sheet_snap(sheet, item, tool->pointer, reach,
                                           task->takes == BURIN_TAKES_CIRCLES, snap) ||
                              (task->takes == BURIN_TAKES_POINTS &&
                               burin_sheet_point_at(sheet, tool->pointer, snap));
    return is_found && (!item || snap->item == item) && suits_view(task, snap->item);
}

static bool is_taken(const BurinAddTool *tool, const BurinSnap *snap)
{
    for (int i = 0; i < tool->n_snaps; i++) {
        if (snap->face ? snap->face == tool->snaps[i].face
                       : burin_snaps_coincide(&tool->snaps[i], snap) ||
                             (tool->task->takes == BURIN_TAKES_POINTS &&
                              burin_vec2_distance(burin_snap_place(&tool->snaps[i]),
                                                  burin_snap_place(snap)) <
                                  burin_sheet_canvas_get_reach(tool->canvas) / 2))
            return true;
    }
    return false;
}

static BurinUserMark proposal_of(const BurinAddTool *tool)
{
    BurinUserMark proposal =
        burin_sheet_propose(sheet_of(tool), tool->task->mark, tool->snaps, tool->n_snaps,
                            tool->pointer, tool->task->words ? tool->task->words : tool->datum);
    burin_proposal_guide(sheet_of(tool), &proposal, burin_sheet_canvas_get_reach(tool->canvas));
    return proposal;
}

static BurinDerivedEntry derived_of(const BurinAddTool *tool)
{
    return burin_derived_propose(sheet_of(tool), tool->task->derived, tool->snaps, tool->n_snaps,
                                 tool->pointer);
}

static double radius_of(const BurinAddTool *tool)
{
    return burin_max(burin_vec2_distance(burin_snap_place(tool->snaps), tool->pointer),
                     burin_sheet_canvas_get_reach(tool->canvas));
}

static void draw_product(const BurinAddTool *tool, BurinDrawing *overlay)
{
    if (tool->task->product == BURIN_MAKES_SECTION) {
        burin_cutting_line_draw(tool->snaps, tool->pointer, overlay);
    } else if (tool->task->product == BURIN_MAKES_DETAIL) {
        burin_paths_add_circle(&overlay->pens[BURIN_PEN_DIMENSION].paths,
                               burin_snap_place(tool->snaps), radius_of(tool));
    } else if (tool->task->product == BURIN_MAKES_DERIVED) {
        BurinDerivedEntry entry = derived_of(tool);
        burin_derived_draw(tool->snaps->item, &entry, overlay);
    } else {
        BurinUserMark proposal = proposal_of(tool);
        burin_proposal_draw(sheet_of(tool), &proposal, overlay);
    }
}

static void draw(void *owner, BurinDrawing *taken, BurinDrawing *hovered)
{
    BurinAddTool next = *(const BurinAddTool *)owner; /* as it would be after a click */
    const BurinTask *task = next.task;
    double reach = burin_sheet_canvas_get_reach(next.canvas);
    bool is_typing = burin_form_popover_serves(next.popover, owner);
    BurinSnap snap;
    for (int i = 0; i < next.n_snaps; i++)
        burin_snap_draw(sheet_of(&next), &next.snaps[i], reach / 2, taken);
    if (next.pointing == AWAY && !is_typing)
        return;
    if (next.pointing == BY_KEYS)
        burin_paths_add_circle(&taken->pens[BURIN_PEN_DIMENSION].paths, next.pointer, reach);
    if (!is_typing && next.n_snaps < task->usual_snaps && find_snap(&next, &snap) &&
        !is_taken(&next, &snap)) {
        burin_snap_draw(sheet_of(&next), &snap, reach / 2, hovered);
        next.snaps[next.n_snaps++] = snap;
        if (task->is_placed)
            return;
    }
    if (next.n_snaps >= task->least_snaps)
        draw_product(&next, taken);
}

static void move(void *owner, const BurinVec2 *point)
{
    BurinAddTool *tool = owner;
    if (burin_form_popover_serves(tool->popover, tool) || tool->waits)
        return;
    tool->pointing = point ? BY_HAND : AWAY;
    tool->pointer = point ? *point : tool->pointer;
    gtk_widget_queue_draw(GTK_WIDGET(tool->canvas));
}

static bool store_form(void *owner, const BurinForm *form, BurinSettings *settings, GError **error)
{
    const BurinAddTool *tool = owner;
    BurinUserMark proposal = proposal_of(tool);
    return burin_entry_form_store(form, sheet_of(tool),
                                  burin_proposal_entry(sheet_of(tool), &proposal), SIZE_MAX,
                                  settings, error);
}

static void start_again(BurinAddTool *tool)
{
    tool->n_snaps = 0;
    tool->pointing = tool->pointing == BY_KEYS ? BY_KEYS : AWAY;
    gtk_widget_queue_draw(GTK_WIDGET(tool->canvas));
    g_signal_emit_by_name(tool->canvas, "used");
}

static void ask_for_words(BurinAddTool *tool)
{
    BurinUserMark proposal = proposal_of(tool);
    BurinRect over = burin_rect_pad((BurinRect){tool->pointer, tool->pointer},
                                    burin_sheet_canvas_get_reach(tool->canvas));
    for (int i = 0; i < tool->n_snaps; i++)
        over = burin_rect_grow(over, burin_snap_place(&tool->snaps[i]));
    burin_form_popover_open(tool->popover, over,
                            burin_entry_form(sheet_of(tool), &proposal.entry, true), store_form,
                            tool);
}

/* While the sheet is out of date, it waits for the next one. */
static void add_product(BurinAddTool *tool)
{
    const BurinSheet *sheet = burin_live_drawing_get_sheet(tool->live);
    g_auto(BurinSettings) settings = burin_settings_copy(burin_session_get_settings(tool->session));
    tool->waits = !sheet;
    if (!sheet)
        return;
    if (tool->task->words) {
        ask_for_words(tool);
        return;
    }
    if (tool->task->product == BURIN_MAKES_SECTION) {
        burin_cutting_line_add(sheet, tool->snaps, tool->pointer, &settings);
    } else if (tool->task->product == BURIN_MAKES_DETAIL) {
        burin_sheet_add_detail(sheet, tool->snaps[0].item, burin_snap_place(tool->snaps),
                               radius_of(tool), &settings);
    } else if (tool->task->product == BURIN_MAKES_DERIVED) {
        burin_derived_add(sheet, derived_of(tool), &settings);
    } else {
        BurinUserMark proposal = proposal_of(tool);
        burin_proposal_add(sheet, &proposal, &settings);
    }
    tool->n_snaps = 0;
    burin_options_edit(burin_session_get_options(tool->session), &settings);
}

static bool press(void *owner, BurinVec2 point, bool adds)
{
    BurinAddTool *tool = owner;
    const BurinTask *task = tool->task;
    BurinSnap snap;
    if (burin_form_popover_serves(tool->popover, tool) || tool->waits)
        return true;
    tool->pointer = point;
    bool is_on_snap =
        tool->n_snaps < (adds ? task->most_snaps : task->usual_snaps) && find_snap(tool, &snap);
    if (is_on_snap && !is_taken(tool, &snap)) {
        tool->snaps[tool->n_snaps++] = snap;
        if (task->is_placed || tool->n_snaps < task->most_snaps)
            return true;
    } else if (tool->n_snaps < task->least_snaps || (task->is_placed ? adds : !is_on_snap)) {
        return false;
    }
    add_product(tool);
    return true;
}

static bool key(void *owner, const GdkEventKey *event)
{
    BurinAddTool *tool = owner;
    BurinVec2 direction;
    if (event->keyval == GDK_KEY_Escape && tool->n_snaps > 0) {
        tool->n_snaps = 0;
        tool->waits = false;
    } else if ((event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_space) &&
               tool->pointing != AWAY) {
        press(tool, tool->pointer, event->keyval == GDK_KEY_space);
    } else if (burin_arrow_direction(event, &direction)) {
        BurinVec2 px = tool->pointing == AWAY
                           ? burin_zoom_centre(GTK_WIDGET(tool->canvas))
                           : burin_sheet_canvas_to_px(tool->canvas, tool->pointer);
        double step = event->state & GDK_SHIFT_MASK ? LONG_KEY_STEP_PX : KEY_STEP_PX;
        tool->pointer =
            burin_sheet_canvas_to_page(tool->canvas, burin_vec2_step(px, direction, step));
        tool->pointing = BY_KEYS;
    } else {
        return false;
    }
    return true;
}

const BurinSheetTool burin_add_tool = {draw, move, press, NULL, key};

static void *prepare(const BurinWork *work, BurinJob *job, GError **error)
{
    burin_sheet_prepare_snaps(((const BurinDrawnPage *)work->data)->sheet, job);
    return NULL;
}

static void on_prepared(void *owner, const BurinWork *work, void *result, const GError *error)
{
    gtk_widget_queue_draw(GTK_WIDGET(((BurinAddTool *)owner)->canvas));
}

static const BurinWorkKind PREPARING = {prepare, on_prepared,
                                        (GDestroyNotify)burin_drawn_page_unref, .finishes = true};

static void prepare_snaps(BurinAddTool *tool)
{
    if (tool->task && sheet_of(tool))
        burin_worker_start(tool->preparer, NULL, &sheet_of(tool)->settings,
                           burin_drawn_page_ref(tool->drawn));
}

bool burin_add_tool_begin(BurinAddTool *tool, const char *name)
{
    burin_form_popover_drop(tool->popover, tool);
    tool->task = burin_task_find(name);
    tool->n_snaps = 0;
    tool->pointing = AWAY;
    tool->waits = false;
    prepare_snaps(tool);
    return tool->task != NULL;
}

/* It may have gone on to another sheet. */
static void reveal_new_view(const BurinAddTool *tool, const BurinSheet *earlier)
{
    const BurinSheet *sheet = sheet_of(tool);
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->part->views.n; item++) {
        if (!burin_sheet_find_item(earlier, item->name))
            burin_sheet_canvas_reveal(tool->canvas, burin_grip_bounds((BurinGrip){item}));
    }
}

void burin_add_tool_update(BurinAddTool *tool)
{
    if (tool->drawn == burin_live_drawing_get(tool->live))
        return;
    g_autoptr(BurinDrawnPage) earlier = tool->drawn;
    tool->drawn = burin_drawn_page_ref(burin_live_drawing_get(tool->live));
    const BurinSheet *sheet = sheet_of(tool);
    const BurinSheetItem *item = NULL;
    if (tool->n_snaps > 0 && sheet && sheet->part->scene == earlier->sheet->part->scene)
        item = burin_sheet_find_item(sheet, tool->snaps[0].item->name);
    if (!sheet || (tool->n_snaps > 0 && (!item || !item->view))) {
        burin_form_popover_drop(tool->popover, tool);
        tool->n_snaps = 0;
        tool->waits = false;
    }
    for (int i = 0; i < tool->n_snaps; i++)
        tool->snaps[i].item = item;
    if (tool->task && tool->task->product != BURIN_MAKES_MARK && sheet && earlier && earlier->sheet)
        reveal_new_view(tool, earlier->sheet);
    g_free(tool->datum);
    tool->datum = sheet ? burin_next_datum(sheet) : NULL;
    prepare_snaps(tool);
    if (tool->waits)
        add_product(tool);
}

const char *burin_add_tool_get_hint(const BurinAddTool *tool)
{
    if (!tool->task)
        return NULL;
    int click = MIN(tool->n_snaps, BURIN_N_ANCHORS);
    while (!tool->task->hints[click])
        click--;
    return _(tool->task->hints[click]);
}

BurinAddTool *burin_add_tool_new(BurinSession *session, BurinLiveDrawing *live,
                                 BurinSheetCanvas *canvas, BurinFormPopover *popover)
{
    BurinAddTool *tool = g_new(BurinAddTool, 1);
    *tool = (BurinAddTool){session, live, canvas, popover,
                           burin_worker_new(&PREPARING, burin_session_get_activity(session), tool)};
    g_signal_connect_swapped(popover, "finished", G_CALLBACK(start_again), tool);
    return tool;
}

void burin_add_tool_free(BurinAddTool *tool)
{
    burin_form_popover_drop(tool->popover, tool);
    g_signal_handlers_disconnect_by_data(tool->popover, tool);
    g_free(tool->datum);
    burin_worker_free(tool->preparer);
    burin_drawn_page_unref(tool->drawn);
    g_free(tool);
}
