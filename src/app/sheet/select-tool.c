#include "app/sheet/select-tool.h"

#include "app/widgets/gestures.h"
#include "base/i18n.h"
#include "sheet/editing.h"

static const double NUDGE_MM = 1, LONG_NUDGE_MM = 10;

struct BurinSelectTool {
    BurinSession *session;
    BurinLiveDrawing *live;
    BurinSheetCanvas *canvas;
    BurinFormPopover *popover;
    BurinDrawnPage *drawn; /* which the grips are on */
    BurinGrips selected;
    BurinGrip hovered;
    bool keeps_last; /* the keyboard's next choice joins the selection */
    BurinSelectionCommand waiting;

    enum { AT_REST, PRESSED, DRAGGED, BANDING } state;
    BurinVec2 pressed_at;
    BurinRect band;

    /* How far the selection is from where the sheet has it, and how much of that is an edit yet. */
    BurinVec2 move, stored;
};

static const BurinSheet *sheet_of(const BurinSelectTool *tool)
{
    return tool->drawn ? tool->drawn->sheet : NULL;
}

static BurinSettings copy_settings(const BurinSelectTool *tool)
{
    return burin_settings_copy(burin_session_get_settings(tool->session));
}

static void rest(BurinSelectTool *tool)
{
    tool->state = AT_REST;
    tool->move = tool->stored = burin_vec2(0, 0);
}

static size_t find_selected(const BurinSelectTool *tool, BurinGrip grip)
{
    for (size_t i = 0; i < tool->selected.n; i++) {
        if (burin_grips_match(tool->selected.items[i], grip))
            return i;
    }
    return BURIN_NONE;
}

static void select_too(BurinSelectTool *tool, BurinGrip grip)
{
    if (!burin_grip_is_empty(grip) && find_selected(tool, grip) == BURIN_NONE)
        burin_array_push(&tool->selected, grip);
}

/* One that is in the selection stands for all of it, and comes first. */
static void take_hold(BurinSelectTool *tool, BurinGrip grip)
{
    size_t index = find_selected(tool, grip);
    if (index == BURIN_NONE) {
        burin_select_tool_clear(tool);
        select_too(tool, grip);
        return;
    }
    tool->selected.items[index] = tool->selected.items[0];
    tool->selected.items[0] = grip;
}

static void toggle(BurinSelectTool *tool, BurinGrip grip)
{
    BurinGrips *selected = &tool->selected;
    size_t index = find_selected(tool, grip);
    if (index == BURIN_NONE)
        select_too(tool, grip);
    else
        memmove(&selected->items[index], &selected->items[index + 1],
                (--selected->n - index) * sizeof grip);
}

/* While the sheet is out of date, the move waits for the next one. */
static void store_move(BurinSelectTool *tool)
{
    const BurinSheet *sheet = burin_live_drawing_get_sheet(tool->live);
    if (!sheet || tool->state != AT_REST || burin_vec2_length(tool->move) == 0)
        return;
    g_auto(BurinSettings) settings = copy_settings(tool);
    burin_grips_move(sheet, &tool->selected, tool->move, &settings);
    tool->stored = tool->move;
    burin_options_edit(burin_session_get_options(tool->session), &settings);
    /* It could not go that way, so no new sheet is coming. */
    if (burin_live_drawing_get_sheet(tool->live))
        rest(tool);
}

static bool store_form(void *owner, const BurinForm *form, BurinSettings *settings, GError **error)
{
    const BurinSelectTool *tool = owner;
    return burin_form_store(form, sheet_of(tool), &tool->selected, settings, error);
}

static void say(const BurinSelectTool *tool, const char *text)
{
    burin_activity_say(burin_session_get_activity(tool->session), BURIN_MESSAGE_NOTICE, "%s", text);
}

static void open_form(BurinSelectTool *tool)
{
    BurinGrip first = tool->selected.items[0];
    BurinForm form = burin_grip_form(sheet_of(tool), first);
    if (form.rows.n > 0) {
        burin_form_popover_open(tool->popover, burin_grip_bounds(first), form, store_form, tool);
        return;
    }
    burin_form_clear(&form);
    say(tool, _("There is nothing to type for this"));
}

void burin_select_tool_command(BurinSelectTool *tool, BurinSelectionCommand command)
{
    const BurinSheet *sheet = burin_live_drawing_get_sheet(tool->live);
    tool->waiting = sheet ? 0 : command;
    if (!sheet || !command || tool->selected.n == 0)
        return;
    g_auto(BurinSettings) settings = copy_settings(tool);
    if (command == BURIN_SELECTION_EDIT) {
        open_form(tool);
        return;
    }
    if (command == BURIN_SELECTION_ALIGN) {
        burin_grips_align(sheet, &tool->selected, &settings);
    } else if (burin_grips_delete(sheet, &tool->selected, &settings)) {
        burin_select_tool_clear(tool);
    } else {
        say(tool, _("The last view and the hole table cannot be deleted"));
        return;
    }
    burin_options_edit(burin_session_get_options(tool->session), &settings);
}

void burin_select_tool_send(BurinSelectTool *tool, unsigned page)
{
    const BurinSheet *sheet = burin_live_drawing_get_sheet(tool->live);
    g_auto(BurinSettings) settings = copy_settings(tool);
    if (!sheet)
        return;
    burin_grips_send(sheet, &tool->selected, page, &settings);
    burin_options_edit(burin_session_get_options(tool->session), &settings);
}

void burin_select_tool_update(BurinSelectTool *tool)
{
    if (burin_live_drawing_is_stuck(tool->live))
        burin_select_tool_clear(tool);
    if (tool->drawn == burin_live_drawing_get(tool->live))
        return;
    G_GNUC_UNUSED g_autoptr(BurinDrawnPage) earlier = tool->drawn;
    BurinGrips before = tool->selected;
    tool->drawn = burin_drawn_page_ref(burin_live_drawing_get(tool->live));
    tool->hovered = (BurinGrip){0};
    tool->selected = (BurinGrips){0};
    for (size_t i = 0; i < before.n && sheet_of(tool); i++)
        select_too(tool, burin_sheet_regrip(sheet_of(tool), before.items[i]));
    if (tool->selected.n != before.n)
        burin_form_popover_drop(tool->popover, tool);
    burin_array_clear(&before);
    tool->move = burin_vec2_sub(tool->move, tool->stored);
    tool->stored = burin_vec2(0, 0);
    if (tool->selected.n == 0)
        burin_select_tool_clear(tool);
    store_move(tool);
    burin_select_tool_command(tool, tool->waiting);
}

static void draw(void *owner, BurinDrawing *taken, BurinDrawing *hovered)
{
    const BurinSelectTool *tool = owner;
    if (!burin_grip_is_empty(tool->hovered) && tool->state == AT_REST)
        burin_grip_draw(sheet_of(tool), tool->hovered, burin_vec2(0, 0), hovered);
    if (tool->state == BANDING)
        burin_paths_add_rect(&taken->pens[BURIN_PEN_DIMENSION].paths, tool->band);
    for (size_t i = 0; i < tool->selected.n; i++)
        burin_grip_draw(sheet_of(tool), tool->selected.items[i], tool->move, taken);
}

static BurinGrip grip_at(const BurinSelectTool *tool, BurinVec2 point)
{
    return burin_sheet_grip(sheet_of(tool), point, burin_sheet_canvas_get_reach(tool->canvas));
}

static void move(void *owner, const BurinVec2 *point)
{
    BurinSelectTool *tool = owner;
    if (tool->state == AT_REST) {
        BurinGrip grip = point ? grip_at(tool, *point) : (BurinGrip){0};
        if (burin_grips_match(grip, tool->hovered))
            return;
        tool->hovered = grip;
    } else if (point && tool->state == BANDING) {
        tool->band = burin_rect_grow((BurinRect){tool->pressed_at, tool->pressed_at}, *point);
    } else if (point) {
        /* A hand that shakes as it clicks moves nothing. */
        BurinVec2 direction = burin_vec2_sub(*point, tool->pressed_at);
        double reach = burin_sheet_canvas_get_reach(tool->canvas);
        if (burin_vec2_length(direction) > reach / 2 && tool->selected.items->item)
            tool->state = DRAGGED;
        if (tool->state == DRAGGED)
            tool->move = burin_grip_guide(tool->selected.items[0], direction, reach);
    }
    gtk_widget_queue_draw(GTK_WIDGET(tool->canvas));
}

static bool press(void *owner, BurinVec2 point, bool adds)
{
    BurinSelectTool *tool = owner;
    rest(tool);
    tool->pressed_at = point;
    tool->band = (BurinRect){point, point};
    if (!adds)
        take_hold(tool, grip_at(tool, point));
    tool->state = adds ? BANDING : tool->selected.n > 0 ? PRESSED : AT_REST;
    return tool->state != AT_REST;
}

/* It takes the marks whose text it holds, or else the views. A band of no size is a click. */
static void select_in_band(BurinSelectTool *tool)
{
    if (burin_vec2_length(burin_rect_size(tool->band)) <
        burin_sheet_canvas_get_reach(tool->canvas)) {
        toggle(tool, grip_at(tool, tool->pressed_at));
        return;
    }
    BurinGrips all = burin_sheet_grips(sheet_of(tool));
    size_t n_before = tool->selected.n;
    for (int of_marks = 1; of_marks >= 0 && tool->selected.n == n_before; of_marks--) {
        for (const BurinGrip *grip = all.items; grip < all.items + all.n; grip++) {
            if (grip->item && (grip->mark != NULL) == of_marks &&
                burin_rect_holds(tool->band, burin_grip_bounds(*grip)))
                select_too(tool, *grip);
        }
    }
    burin_array_clear(&all);
}

static void release(void *owner)
{
    BurinSelectTool *tool = owner;
    if (tool->state == BANDING)
        select_in_band(tool);
    tool->state = AT_REST;
    tool->hovered = (BurinGrip){0};
    /* Unlike nudges, two quick drags are two steps of Undo. */
    burin_session_group_edits(tool->session, true);
    store_move(tool);
    burin_session_group_edits(tool->session, false);
}

static void select_next(BurinSelectTool *tool, bool backwards)
{
    BurinGrips *selected = &tool->selected;
    BurinGrip last = selected->n > 0 ? selected->items[selected->n - 1] : (BurinGrip){0};
    BurinGrip next = burin_sheet_next_grip(sheet_of(tool), last, backwards);
    while (find_selected(tool, next) != BURIN_NONE && !burin_grips_match(next, last))
        next = burin_sheet_next_grip(sheet_of(tool), next, backwards);
    selected->n -= selected->n > 0 && !tool->keeps_last;
    tool->keeps_last = false;
    rest(tool);
    select_too(tool, next);
    if (!burin_grip_is_empty(next))
        burin_sheet_canvas_reveal(tool->canvas, burin_grip_bounds(next));
}

static bool key(void *owner, const GdkEventKey *event)
{
    BurinSelectTool *tool = owner;
    BurinVec2 direction;
    if (event->keyval == GDK_KEY_Page_Down || event->keyval == GDK_KEY_Page_Up) {
        select_next(tool, event->keyval == GDK_KEY_Page_Up);
        return true;
    }
    if (tool->selected.n == 0)
        return false;
    if (event->keyval == GDK_KEY_Escape) {
        burin_select_tool_clear(tool);
    } else if (event->keyval == GDK_KEY_space) {
        tool->keeps_last = true;
    } else if (event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_KP_Enter) {
        burin_select_tool_command(tool, BURIN_SELECTION_EDIT);
    } else if (event->keyval == GDK_KEY_Delete || event->keyval == GDK_KEY_BackSpace) {
        burin_select_tool_command(tool, BURIN_SELECTION_DELETE);
    } else if (burin_arrow_direction(event, &direction)) {
        tool->move = burin_vec2_step(tool->move, burin_vec2(direction.x, -direction.y),
                                     event->state & GDK_SHIFT_MASK ? LONG_NUDGE_MM : NUDGE_MM);
        store_move(tool);
    } else {
        return false;
    }
    return true;
}

static void open_selected(void *owner)
{
    burin_select_tool_command(owner, BURIN_SELECTION_EDIT);
}

const BurinSheetTool burin_select_tool = {draw, move, press, release, key, open_selected};

void burin_select_tool_point_at(BurinSelectTool *tool, BurinVec2 point)
{
    BurinGrip grip = grip_at(tool, point);
    if (!burin_grip_is_empty(grip))
        take_hold(tool, grip);
    gtk_widget_queue_draw(GTK_WIDGET(tool->canvas));
}

void burin_select_tool_clear(BurinSelectTool *tool)
{
    burin_form_popover_drop(tool->popover, tool);
    tool->selected.n = 0;
    tool->keeps_last = false;
    tool->waiting = 0;
    rest(tool);
}

const BurinGrips *burin_select_tool_get(const BurinSelectTool *tool)
{
    return &tool->selected;
}

const char *burin_select_tool_get_hint(const BurinSelectTool *tool)
{
    if (tool->selected.n == 0)
        return _("Drag something to move it, or double-click it to edit it");
    if (tool->selected.n > 1)
        return _("Ctrl+L aligns them with the first, and Enter edits them together");
    return _("Enter edits it, arrow keys move it, and Ctrl+click selects more");
}

BurinSelectTool *burin_select_tool_new(BurinSession *session, BurinLiveDrawing *live,
                                       BurinSheetCanvas *canvas, BurinFormPopover *popover)
{
    return g_memdup2(&(BurinSelectTool){session, live, canvas, popover}, sizeof(BurinSelectTool));
}

void burin_select_tool_free(BurinSelectTool *tool)
{
    burin_form_popover_drop(tool->popover, tool);
    burin_array_clear(&tool->selected);
    burin_drawn_page_unref(tool->drawn);
    g_free(tool);
}
