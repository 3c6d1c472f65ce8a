#include "app/sheet/add-tool.h"

#include "app/session/worker.h"
#include "app/widgets/gestures.h"
#include "base/i18n.h"
#include "sheet/editing.h"

/* Less than the reach, so that no corner is stepped over. */
static const double KEY_STEP_PX = 5, LONG_KEY_STEP_PX = 40;

typedef enum { MARK, SECTION, DETAIL } Product;

typedef struct {
    const char *name;
    Product product;
    BurinMarkKind kind;
    const char *hints[BURIN_N_ANCHORS + 1]; /* one for each click */
} Task;

static const Task TASKS[] = {
    {"linear",
     MARK,
     BURIN_MARK_LINEAR,
     {N_("Click a corner or a circle"), N_("Click a second one in the same view"),
      N_("Click where the dimension goes")}},
    {"angle",
     MARK,
     BURIN_MARK_ANGLE,
     {N_("Click the angle’s corner"), N_("Click a corner along one side"),
      N_("Click a corner along the other side"), N_("Click where the dimension goes")}},
    {"diameter",
     MARK,
     BURIN_MARK_DIAMETER,
     {N_("Click a circle or an arc"), N_("Click where the dimension goes")}},
    {"radius",
     MARK,
     BURIN_MARK_RADIUS,
     {N_("Click a circle or an arc"), N_("Click where the dimension goes")}},
    {"note",
     MARK,
     BURIN_MARK_NOTE,
     {N_("Click what it points at, or an empty place"), N_("Click where the note goes")}},
    {"section", SECTION,
     .hints = {N_("Click a point to cut through, in a view such as front or top"),
               N_("Click beside it or above it for the direction of the cut")}},
    {"detail", DETAIL,
     .hints = {N_("Click the middle of what to enlarge"), N_("Click where its circle passes")}},
};

struct BurinAddTool {
    BurinSession *session;
    BurinLiveDrawing *live;
    BurinSheetCanvas *canvas;
    GtkEntry *words;
    BurinWorker *preparer;
    BurinDrawnPage *drawn; /* which the snaps are on */
    const Task *task;
    BurinSnap snaps[BURIN_N_ANCHORS];
    int n_snaps;
    BurinVec2 pointer;
    enum { AWAY, BY_HAND, BY_KEYS } pointing;
    bool awaits_words; /* a note has its place, at `pointer` */
};

static const BurinSheet *sheet_of(const BurinAddTool *tool)
{
    return tool->drawn ? tool->drawn->sheet : NULL;
}

static bool is_mark(const BurinAddTool *tool, BurinMarkKind kind)
{
    return tool->task->product == MARK && tool->task->kind == kind;
}

static bool has_every_snap(const BurinAddTool *tool)
{
    const Task *task = tool->task;
    return tool->n_snaps == (task->product == MARK ? burin_mark_n_snaps(task->kind) : 1);
}

static bool lacks_words(const BurinAddTool *tool)
{
    return is_mark(tool, BURIN_MARK_NOTE) && gtk_entry_get_text_length(tool->words) == 0;
}

/* What a click would take next. */
static bool find_snap(const BurinAddTool *tool, BurinSnap *snap)
{
    Product product = tool->task->product;
    bool round = is_mark(tool, BURIN_MARK_DIAMETER) || is_mark(tool, BURIN_MARK_RADIUS);
    double reach = burin_sheet_canvas_get_reach(tool->canvas);
    if (!burin_sheet_snap(sheet_of(tool), tool->n_snaps ? tool->snaps[0].item : NULL, tool->pointer,
                          reach, round, snap) &&
        (product == MARK || !burin_sheet_point_at(sheet_of(tool), tool->pointer, snap)))
        return false;
    for (int i = 0; i < tool->n_snaps; i++) {
        if (burin_snaps_coincide(&tool->snaps[i], snap))
            return false;
    }
    if (product == SECTION)
        return snap->item->view->kind == BURIN_VIEW_PRINCIPAL;
    return product == MARK ||
           (snap->item->view->kind != BURIN_VIEW_DETAIL && snap->item->projector.distance == 0);
}

static BurinUserMark proposal_of(const BurinAddTool *tool)
{
    BurinUserMark proposal = burin_sheet_propose(
        sheet_of(tool), tool->task->kind, tool->snaps, tool->n_snaps, tool->pointer,
        lacks_words(tool) ? "…" : gtk_entry_get_text(tool->words));
    burin_proposal_guide(sheet_of(tool), &proposal, burin_sheet_canvas_get_reach(tool->canvas));
    return proposal;
}

static double radius_of(const BurinAddTool *tool)
{
    return burin_max(burin_vec2_distance(burin_snap_place(tool->snaps), tool->pointer),
                     burin_sheet_canvas_get_reach(tool->canvas));
}

static void draw_product(const BurinAddTool *tool, BurinDrawing *overlay)
{
    if (tool->task->product == SECTION) {
        burin_cutting_line_draw(tool->snaps, tool->pointer, overlay);
    } else if (tool->task->product == DETAIL) {
        burin_paths_add_circle(&overlay->pens[BURIN_PEN_DIMENSION].paths,
                               burin_snap_place(tool->snaps), radius_of(tool));
    } else {
        BurinUserMark proposal = proposal_of(tool);
        burin_proposal_draw(sheet_of(tool), &proposal, overlay);
    }
}

static void draw(void *owner, BurinDrawing *taken, BurinDrawing *hovered)
{
    const BurinAddTool *tool = owner;
    double reach = burin_sheet_canvas_get_reach(tool->canvas);
    BurinSnap snap;
    for (int i = 0; i < tool->n_snaps; i++)
        burin_snap_draw(&tool->snaps[i], reach / 2, taken);
    if (tool->awaits_words)
        draw_product(tool, taken);
    if (tool->pointing == AWAY || tool->awaits_words)
        return;
    if (tool->pointing == BY_KEYS)
        burin_paths_add_circle(&taken->pens[BURIN_PEN_DIMENSION].paths, tool->pointer, reach);
    if (!has_every_snap(tool) && find_snap(tool, &snap))
        burin_snap_draw(&snap, reach / 2, hovered);
    else if (has_every_snap(tool) || is_mark(tool, BURIN_MARK_NOTE))
        draw_product(tool, taken);
}

static void move(void *owner, const BurinVec2 *point)
{
    BurinAddTool *tool = owner;
    tool->pointing = point ? BY_HAND : AWAY;
    tool->pointer = point && !tool->awaits_words ? *point : tool->pointer;
    gtk_widget_queue_draw(GTK_WIDGET(tool->canvas));
}

static void add_product(BurinAddTool *tool, const BurinSheet *sheet)
{
    g_auto(BurinSettings) settings = burin_settings_copy(burin_session_get_settings(tool->session));
    if (tool->task->product == SECTION) {
        burin_cutting_line_add(sheet, tool->snaps, tool->pointer, &settings);
    } else if (tool->task->product == DETAIL) {
        burin_sheet_add_detail(sheet, tool->snaps[0].item, burin_snap_place(tool->snaps),
                               radius_of(tool), &settings);
    } else {
        BurinUserMark proposal = proposal_of(tool);
        burin_proposal_add(sheet, &proposal, &settings);
    }
    tool->n_snaps = 0;
    tool->awaits_words = false;
    if (is_mark(tool, BURIN_MARK_NOTE))
        gtk_entry_set_text(tool->words, "");
    burin_options_edit(burin_session_get_options(tool->session), &settings);
}

void burin_add_tool_take_words(BurinAddTool *tool)
{
    const BurinSheet *sheet = burin_live_drawing_get_sheet(tool->live);
    if (tool->awaits_words && sheet && !lacks_words(tool))
        add_product(tool, sheet);
}

static bool press(void *owner, BurinVec2 point)
{
    BurinAddTool *tool = owner;
    const BurinSheet *sheet = burin_live_drawing_get_sheet(tool->live);
    BurinSnap snap;
    /* A click elsewhere ends the typing, as Enter does. */
    if (tool->awaits_words && !lacks_words(tool)) {
        burin_add_tool_take_words(tool);
        return true;
    }
    tool->pointer = point;
    if (!tool->awaits_words && !has_every_snap(tool) && find_snap(tool, &snap)) {
        tool->snaps[tool->n_snaps++] = snap;
    } else if (lacks_words(tool)) {
        tool->awaits_words = true;
        gtk_widget_grab_focus(GTK_WIDGET(tool->words));
    } else if (sheet && (has_every_snap(tool) || is_mark(tool, BURIN_MARK_NOTE))) {
        add_product(tool, sheet);
    } else {
        return false;
    }
    return true;
}

static bool key(void *owner, const GdkEventKey *event)
{
    BurinAddTool *tool = owner;
    BurinVec2 direction;
    if (event->keyval == GDK_KEY_Escape && tool->n_snaps > 0) {
        tool->n_snaps = 0;
    } else if (event->keyval == GDK_KEY_Return && tool->pointing != AWAY) {
        press(tool, tool->pointer);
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
    tool->task = NULL;
    tool->n_snaps = 0;
    tool->pointing = AWAY;
    tool->awaits_words = false;
    for (const Task *task = TASKS; task < TASKS + G_N_ELEMENTS(TASKS); task++) {
        if (g_str_equal(task->name, name))
            tool->task = task;
    }
    prepare_snaps(tool);
    return tool->task != NULL;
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
    /* A cut view has a new scene, whose corners are not found yet. */
    if (!item || !item->view || item->view->is_cut)
        tool->n_snaps = 0;
    for (int i = 0; i < tool->n_snaps; i++)
        tool->snaps[i].item = item;
    prepare_snaps(tool);
}

const char *burin_add_tool_get_hint(const BurinAddTool *tool)
{
    if (!tool->task)
        return NULL;
    return tool->awaits_words ? _("Type the note, and press Enter")
                              : _(tool->task->hints[tool->n_snaps]);
}

BurinAddTool *burin_add_tool_new(BurinSession *session, BurinLiveDrawing *live,
                                 BurinSheetCanvas *canvas, GtkEntry *words)
{
    BurinAddTool *tool = g_new(BurinAddTool, 1);
    *tool = (BurinAddTool){session, live, canvas, words,
                           burin_worker_new(&PREPARING, burin_session_get_activity(session), tool)};
    return tool;
}

void burin_add_tool_free(BurinAddTool *tool)
{
    burin_worker_free(tool->preparer);
    burin_drawn_page_unref(tool->drawn);
    g_free(tool);
}
