#include "app/sheet/select-tool.h"

#include "app/widgets/gestures.h"
#include "base/i18n.h"
#include "sheet/editing.h"

static const double NUDGE_MM = 1, LONG_NUDGE_MM = 10;

struct BurinSelectTool {
    BurinSession *session;
    BurinLiveDrawing *live;
    BurinSheetCanvas *canvas;
    BurinDrawnPage *drawn; /* which the grips are on */
    BurinGrip selected, hovered;

    enum { AT_REST, PRESSED, DRAGGED } state;
    BurinVec2 pressed_at;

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

static void choose(BurinSelectTool *tool, BurinGrip grip)
{
    tool->selected = grip;
    tool->state = AT_REST;
    tool->move = tool->stored = burin_vec2(0, 0);
}

/* While the sheet is out of date, the move waits for the next one. */
static void store_move(BurinSelectTool *tool)
{
    const BurinSheet *sheet = burin_live_drawing_get_sheet(tool->live);
    if (!sheet || tool->state != AT_REST || burin_vec2_length(tool->move) == 0)
        return;
    g_auto(BurinSettings) settings = copy_settings(tool);
    burin_grip_move(sheet, tool->selected, tool->move, &settings);
    tool->stored = tool->move;
    burin_options_edit(burin_session_get_options(tool->session), &settings);
    /* It could not go that way, so no new sheet is coming. */
    if (burin_live_drawing_get_sheet(tool->live))
        choose(tool, tool->selected);
}

void burin_select_tool_update(BurinSelectTool *tool)
{
    if (burin_live_drawing_is_stuck(tool->live))
        burin_select_tool_clear(tool);
    if (tool->drawn == burin_live_drawing_get(tool->live))
        return;
    G_GNUC_UNUSED g_autoptr(BurinDrawnPage) earlier = tool->drawn;
    tool->drawn = burin_drawn_page_ref(burin_live_drawing_get(tool->live));
    tool->hovered = (BurinGrip){0};
    tool->selected =
        sheet_of(tool) ? burin_sheet_regrip(sheet_of(tool), tool->selected) : (BurinGrip){0};
    tool->move = burin_vec2_sub(tool->move, tool->stored);
    tool->stored = burin_vec2(0, 0);
    if (burin_select_tool_is_empty(tool))
        burin_select_tool_clear(tool);
    store_move(tool);
}

static void draw(void *owner, BurinDrawing *taken, BurinDrawing *hovered)
{
    const BurinSelectTool *tool = owner;
    if (tool->hovered.item && tool->state == AT_REST)
        burin_grip_draw(sheet_of(tool), tool->hovered, burin_vec2(0, 0), hovered);
    if (tool->selected.item)
        burin_grip_draw(sheet_of(tool), tool->selected, tool->move, taken);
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
        if (grip.item == tool->hovered.item && grip.mark == tool->hovered.mark)
            return;
        tool->hovered = grip;
    } else if (point) {
        /* A hand that shakes as it clicks moves nothing. */
        BurinVec2 direction = burin_vec2_sub(*point, tool->pressed_at);
        double reach = burin_sheet_canvas_get_reach(tool->canvas);
        if (burin_vec2_length(direction) > reach / 2)
            tool->state = DRAGGED;
        if (tool->state == DRAGGED)
            tool->move = burin_grip_guide(tool->selected, direction, reach);
    }
    gtk_widget_queue_draw(GTK_WIDGET(tool->canvas));
}

static bool press(void *owner, BurinVec2 point)
{
    BurinSelectTool *tool = owner;
    choose(tool, grip_at(tool, point));
    if (burin_select_tool_is_empty(tool))
        return false;
    tool->state = PRESSED;
    tool->pressed_at = point;
    return true;
}

static void release(void *owner)
{
    BurinSelectTool *tool = owner;
    tool->state = AT_REST;
    tool->hovered = (BurinGrip){0};
    /* Unlike nudges, two quick drags are two steps of Undo. */
    burin_session_group_edits(tool->session, true);
    store_move(tool);
    burin_session_group_edits(tool->session, false);
}

static bool key(void *owner, const GdkEventKey *event)
{
    BurinSelectTool *tool = owner;
    BurinVec2 direction;
    if (event->keyval == GDK_KEY_Page_Down || event->keyval == GDK_KEY_Page_Up) {
        choose(tool, burin_sheet_next_grip(sheet_of(tool), tool->selected,
                                           event->keyval == GDK_KEY_Page_Up));
        return true;
    }
    if (burin_select_tool_is_empty(tool))
        return false;
    if (event->keyval == GDK_KEY_Escape) {
        burin_select_tool_clear(tool);
    } else if (event->keyval == GDK_KEY_Delete || event->keyval == GDK_KEY_BackSpace) {
        burin_select_tool_delete(tool);
    } else if (burin_arrow_direction(event, &direction)) {
        tool->move = burin_vec2_step(tool->move, burin_vec2(direction.x, -direction.y),
                                     event->state & GDK_SHIFT_MASK ? LONG_NUDGE_MM : NUDGE_MM);
        store_move(tool);
    } else {
        return false;
    }
    return true;
}

const BurinSheetTool burin_select_tool = {draw, move, press, release, key};

void burin_select_tool_point_at(BurinSelectTool *tool, BurinVec2 point)
{
    BurinGrip grip = grip_at(tool, point);
    if (grip.item)
        choose(tool, grip);
    gtk_widget_queue_draw(GTK_WIDGET(tool->canvas));
}

void burin_select_tool_clear(BurinSelectTool *tool)
{
    choose(tool, (BurinGrip){0});
}

bool burin_select_tool_is_empty(const BurinSelectTool *tool)
{
    return !tool->selected.item;
}

static bool can_edit(const BurinSelectTool *tool)
{
    return tool->selected.item && burin_live_drawing_get_sheet(tool->live);
}

void burin_select_tool_delete(BurinSelectTool *tool)
{
    if (!can_edit(tool))
        return;
    g_auto(BurinSettings) settings = copy_settings(tool);
    if (!burin_grip_delete(sheet_of(tool), tool->selected, &settings)) {
        burin_activity_say(burin_session_get_activity(tool->session), BURIN_MESSAGE_NOTICE,
                           _("The last view and the hole table cannot be deleted"));
        return;
    }
    burin_select_tool_clear(tool);
    burin_options_edit(burin_session_get_options(tool->session), &settings);
}

char *burin_select_tool_get_text(const BurinSelectTool *tool)
{
    return tool->selected.item ? burin_grip_get_text(sheet_of(tool), tool->selected) : NULL;
}

bool burin_select_tool_set_text(BurinSelectTool *tool, const char *text)
{
    g_auto(BurinSettings) settings = copy_settings(tool);
    if (!can_edit(tool) || !burin_grip_set_text(sheet_of(tool), tool->selected, text, &settings))
        return false;
    burin_options_edit(burin_session_get_options(tool->session), &settings);
    return true;
}

const char *burin_select_tool_get_hint(const BurinSelectTool *tool)
{
    if (burin_select_tool_is_empty(tool))
        return _("Drag a view, a dimension or a note to move it");
    if (!tool->selected.mark && burin_item_is(tool->selected.item, BURIN_VIEW_DETAIL))
        return _("The detail’s scale, such as 5:1");
    return _("Arrow keys move it, and Delete removes it");
}

BurinSelectTool *burin_select_tool_new(BurinSession *session, BurinLiveDrawing *live,
                                       BurinSheetCanvas *canvas)
{
    return g_memdup2(&(BurinSelectTool){session, live, canvas}, sizeof(BurinSelectTool));
}

void burin_select_tool_free(BurinSelectTool *tool)
{
    burin_drawn_page_unref(tool->drawn);
    g_free(tool);
}
