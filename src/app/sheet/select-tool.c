#include "app/sheet/select-tool.h"

#include "app/widgets/gestures.h"
#include "base/i18n.h"
#include "sheet/editing.h"

static const double NUDGE_MM = 1, LONG_NUDGE_MM = 10;

struct BurinSelector {
    BurinSession *session;
    BurinProofs *proofs;
    BurinDesk *desk;
    BurinProof *proof; /* which the grips are on */
    BurinGrip selected, hovered;

    enum { AT_REST, PRESSED, DRAGGED } state;
    BurinVec2 pressed_at;

    /* How far the selection is from where the sheet has it, and how much of that is an edit yet. */
    BurinVec2 move, stored;
};

static const BurinSheet *sheet_of(const BurinSelector *selector)
{
    return selector->proof ? selector->proof->drawing->sheet : NULL;
}

static BurinSettings copy_settings(const BurinSelector *selector)
{
    return burin_settings_copy(burin_session_get_settings(selector->session));
}

static void choose(BurinSelector *selector, BurinGrip grip)
{
    selector->selected = grip;
    selector->state = AT_REST;
    selector->move = selector->stored = burin_vec2(0, 0);
}

/* While the sheet is out of date, the move waits for the next one. */
static void store_move(BurinSelector *selector)
{
    const BurinSheet *sheet = burin_proofs_get_sheet(selector->proofs);
    if (!sheet || selector->state != AT_REST || burin_vec2_length(selector->move) == 0)
        return;
    g_auto(BurinSettings) settings = copy_settings(selector);
    burin_grip_move(sheet, selector->selected, selector->move, &settings);
    selector->stored = selector->move;
    burin_options_edit(burin_session_get_options(selector->session), &settings);
    /* It could not go that way, so no new sheet is coming. */
    if (burin_proofs_get_sheet(selector->proofs))
        choose(selector, selector->selected);
}

void burin_selector_update(BurinSelector *selector)
{
    if (burin_proofs_are_stuck(selector->proofs))
        burin_selector_clear(selector);
    if (selector->proof == burin_proofs_get(selector->proofs))
        return;
    G_GNUC_UNUSED g_autoptr(BurinProof) earlier = selector->proof;
    selector->proof = burin_proof_ref(burin_proofs_get(selector->proofs));
    selector->hovered = (BurinGrip){0};
    selector->selected = sheet_of(selector)
                             ? burin_sheet_regrip(sheet_of(selector), selector->selected)
                             : (BurinGrip){0};
    selector->move = burin_vec2_sub(selector->move, selector->stored);
    selector->stored = burin_vec2(0, 0);
    if (burin_selector_is_empty(selector))
        burin_selector_clear(selector);
    store_move(selector);
}

static void draw(void *owner, BurinDrawing *taken, BurinDrawing *hovered)
{
    const BurinSelector *selector = owner;
    if (selector->hovered.view && selector->state == AT_REST)
        burin_grip_draw(sheet_of(selector), selector->hovered, burin_vec2(0, 0), hovered);
    if (selector->selected.view)
        burin_grip_draw(sheet_of(selector), selector->selected, selector->move, taken);
}

static BurinGrip grip_at(const BurinSelector *selector, BurinVec2 point)
{
    return burin_sheet_grip(sheet_of(selector), point, burin_desk_get_reach(selector->desk));
}

static void move(void *owner, const BurinVec2 *point)
{
    BurinSelector *selector = owner;
    if (selector->state == AT_REST) {
        BurinGrip grip = point ? grip_at(selector, *point) : (BurinGrip){0};
        if (grip.view == selector->hovered.view && grip.mark == selector->hovered.mark)
            return;
        selector->hovered = grip;
    } else if (point) {
        /* A hand that shakes as it clicks moves nothing. */
        BurinVec2 way = burin_vec2_sub(*point, selector->pressed_at);
        double reach = burin_desk_get_reach(selector->desk);
        if (burin_vec2_length(way) > reach / 2)
            selector->state = DRAGGED;
        if (selector->state == DRAGGED)
            selector->move = burin_grip_guide(selector->selected, way, reach);
    }
    gtk_widget_queue_draw(GTK_WIDGET(selector->desk));
}

static bool press(void *owner, BurinVec2 point)
{
    BurinSelector *selector = owner;
    choose(selector, grip_at(selector, point));
    if (burin_selector_is_empty(selector))
        return false;
    selector->state = PRESSED;
    selector->pressed_at = point;
    return true;
}

static void release(void *owner)
{
    BurinSelector *selector = owner;
    selector->state = AT_REST;
    selector->hovered = (BurinGrip){0};
    /* Unlike nudges, two quick drags are two steps of Undo. */
    burin_session_group_edits(selector->session, true);
    store_move(selector);
    burin_session_group_edits(selector->session, false);
}

static bool key(void *owner, const GdkEventKey *event)
{
    BurinSelector *selector = owner;
    BurinVec2 way;
    if (event->keyval == GDK_KEY_Page_Down || event->keyval == GDK_KEY_Page_Up) {
        choose(selector, burin_sheet_next_grip(sheet_of(selector), selector->selected,
                                               event->keyval == GDK_KEY_Page_Up));
        return true;
    }
    if (burin_selector_is_empty(selector))
        return false;
    if (event->keyval == GDK_KEY_Escape) {
        burin_selector_clear(selector);
    } else if (event->keyval == GDK_KEY_Delete || event->keyval == GDK_KEY_BackSpace) {
        burin_selector_delete(selector);
    } else if (burin_arrow_way(event, &way)) {
        selector->move = burin_vec2_step(selector->move, burin_vec2(way.x, -way.y),
                                         event->state & GDK_SHIFT_MASK ? LONG_NUDGE_MM : NUDGE_MM);
        store_move(selector);
    } else {
        return false;
    }
    return true;
}

const BurinDeskTool burin_selector_tool = {draw, move, press, release, key};

void burin_selector_point_at(BurinSelector *selector, BurinVec2 point)
{
    BurinGrip grip = grip_at(selector, point);
    if (grip.view)
        choose(selector, grip);
    gtk_widget_queue_draw(GTK_WIDGET(selector->desk));
}

void burin_selector_clear(BurinSelector *selector)
{
    choose(selector, (BurinGrip){0});
}

bool burin_selector_is_empty(const BurinSelector *selector)
{
    return !selector->selected.view;
}

static bool can_edit(const BurinSelector *selector)
{
    return selector->selected.view && burin_proofs_get_sheet(selector->proofs);
}

void burin_selector_delete(BurinSelector *selector)
{
    if (!can_edit(selector))
        return;
    g_auto(BurinSettings) settings = copy_settings(selector);
    if (!burin_grip_delete(sheet_of(selector), selector->selected, &settings)) {
        burin_activity_say(burin_session_get_activity(selector->session), BURIN_MESSAGE_NOTICE,
                           _("The last view and the hole table cannot be deleted"));
        return;
    }
    burin_selector_clear(selector);
    burin_options_edit(burin_session_get_options(selector->session), &settings);
}

char *burin_selector_get_text(const BurinSelector *selector)
{
    return selector->selected.view ? burin_grip_get_text(sheet_of(selector), selector->selected)
                                   : NULL;
}

bool burin_selector_set_text(BurinSelector *selector, const char *text)
{
    g_auto(BurinSettings) settings = copy_settings(selector);
    if (!can_edit(selector) ||
        !burin_grip_set_text(sheet_of(selector), selector->selected, text, &settings))
        return false;
    burin_options_edit(burin_session_get_options(selector->session), &settings);
    return true;
}

const char *burin_selector_get_hint(const BurinSelector *selector)
{
    if (burin_selector_is_empty(selector))
        return _("Drag a view, a dimension or a note to move it");
    if (!selector->selected.mark && selector->selected.view->kind == BURIN_VIEW_DETAIL)
        return _("The detail’s scale, such as 5:1");
    return _("Arrow keys move it, and Delete removes it");
}

BurinSelector *burin_selector_new(BurinSession *session, BurinProofs *proofs, BurinDesk *desk)
{
    return g_memdup2(&(BurinSelector){session, proofs, desk}, sizeof(BurinSelector));
}

void burin_selector_free(BurinSelector *selector)
{
    burin_proof_unref(selector->proof);
    g_free(selector);
}
