#include "app/sheet/add-tool.h"

#include "app/session/worker.h"
#include "app/widgets/gestures.h"
#include "base/i18n.h"
#include "sheet/editing.h"
#include "sheet/views.h"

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

struct BurinDrafter {
    BurinSession *session;
    BurinProofs *proofs;
    BurinDesk *desk;
    GtkEntry *words;
    BurinWorker *preparer;
    BurinProof *proof; /* which the snaps are on */
    const Task *task;
    BurinSnap snaps[BURIN_N_ANCHORS];
    int n_snaps;
    BurinVec2 pointer;
    enum { AWAY, BY_HAND, BY_KEYS } pointing;
};

static const BurinSheet *sheet_of(const BurinDrafter *drafter)
{
    return drafter->proof ? drafter->proof->drawing->sheet : NULL;
}

static bool is_mark(const BurinDrafter *drafter, BurinMarkKind kind)
{
    return drafter->task->product == MARK && drafter->task->kind == kind;
}

static bool has_every_snap(const BurinDrafter *drafter)
{
    const Task *task = drafter->task;
    return drafter->n_snaps == (task->product == MARK ? burin_mark_n_snaps(task->kind) : 1);
}

static bool lacks_words(const BurinDrafter *drafter)
{
    return is_mark(drafter, BURIN_MARK_NOTE) && gtk_entry_get_text_length(drafter->words) == 0;
}

/* What a click would take next. */
static bool find_snap(const BurinDrafter *drafter, BurinSnap *snap)
{
    Product product = drafter->task->product;
    bool round = is_mark(drafter, BURIN_MARK_DIAMETER) || is_mark(drafter, BURIN_MARK_RADIUS);
    double reach = burin_desk_get_reach(drafter->desk);
    if (!burin_sheet_snap(sheet_of(drafter), drafter->n_snaps ? drafter->snaps[0].view : NULL,
                          drafter->pointer, reach, round, snap) &&
        (product == MARK || !burin_sheet_point_at(sheet_of(drafter), drafter->pointer, snap)))
        return false;
    for (int i = 0; i < drafter->n_snaps; i++) {
        if (burin_snaps_coincide(&drafter->snaps[i], snap))
            return false;
    }
    if (product == SECTION)
        return snap->view->kind == BURIN_VIEW_PRINCIPAL;
    return product == MARK ||
           (snap->view->kind != BURIN_VIEW_DETAIL && snap->view->projector.distance == 0);
}

static BurinUserMark draft_of(const BurinDrafter *drafter)
{
    BurinUserMark draft =
        burin_sheet_draft(sheet_of(drafter), drafter->task->kind, drafter->snaps, drafter->n_snaps,
                          drafter->pointer, gtk_entry_get_text(drafter->words));
    burin_draft_guide(sheet_of(drafter), &draft, burin_desk_get_reach(drafter->desk));
    return draft;
}

static double radius_of(const BurinDrafter *drafter)
{
    return burin_max(burin_vec2_distance(burin_snap_place(drafter->snaps), drafter->pointer),
                     burin_desk_get_reach(drafter->desk));
}

static void draw_product(const BurinDrafter *drafter, BurinDrawing *overlay)
{
    if (drafter->task->product == SECTION) {
        burin_cut_draw(drafter->snaps, drafter->pointer, overlay);
    } else if (drafter->task->product == DETAIL) {
        burin_paths_add_circle(&overlay->pens[BURIN_PEN_DIMENSION].paths,
                               burin_snap_place(drafter->snaps), radius_of(drafter));
    } else {
        BurinUserMark draft = draft_of(drafter);
        burin_draft_draw(sheet_of(drafter), &draft, overlay);
    }
}

static void draw(void *owner, BurinDrawing *taken, BurinDrawing *hovered)
{
    const BurinDrafter *drafter = owner;
    double reach = burin_desk_get_reach(drafter->desk);
    BurinSnap snap;
    for (int i = 0; i < drafter->n_snaps; i++)
        burin_snap_draw(&drafter->snaps[i], reach / 2, taken);
    if (drafter->pointing == AWAY || lacks_words(drafter))
        return;
    if (drafter->pointing == BY_KEYS)
        burin_paths_add_circle(&taken->pens[BURIN_PEN_DIMENSION].paths, drafter->pointer, reach);
    if (!has_every_snap(drafter) && find_snap(drafter, &snap))
        burin_snap_draw(&snap, reach / 2, hovered);
    else if (has_every_snap(drafter) || is_mark(drafter, BURIN_MARK_NOTE))
        draw_product(drafter, taken);
}

static void move(void *owner, const BurinVec2 *point)
{
    BurinDrafter *drafter = owner;
    drafter->pointing = point ? BY_HAND : AWAY;
    drafter->pointer = point ? *point : drafter->pointer;
    gtk_widget_queue_draw(GTK_WIDGET(drafter->desk));
}

static void add_product(BurinDrafter *drafter, const BurinSheet *sheet)
{
    g_auto(BurinSettings) settings =
        burin_settings_copy(burin_session_get_settings(drafter->session));
    if (drafter->task->product == SECTION) {
        burin_cut_add(drafter->snaps, drafter->pointer, &settings);
    } else if (drafter->task->product == DETAIL) {
        burin_sheet_add_detail(sheet, drafter->snaps[0].view, burin_snap_place(drafter->snaps),
                               radius_of(drafter), &settings);
    } else {
        BurinUserMark draft = draft_of(drafter);
        burin_draft_add(sheet, &draft, &settings);
    }
    drafter->n_snaps = 0;
    if (is_mark(drafter, BURIN_MARK_NOTE))
        gtk_entry_set_text(drafter->words, "");
    burin_options_edit(burin_session_get_options(drafter->session), &settings);
}

static bool press(void *owner, BurinVec2 point)
{
    BurinDrafter *drafter = owner;
    const BurinSheet *sheet = burin_proofs_get_sheet(drafter->proofs);
    BurinSnap snap;
    drafter->pointer = point;
    if (lacks_words(drafter))
        gtk_widget_grab_focus(GTK_WIDGET(drafter->words));
    else if (!has_every_snap(drafter) && find_snap(drafter, &snap))
        drafter->snaps[drafter->n_snaps++] = snap;
    else if (sheet && (has_every_snap(drafter) || is_mark(drafter, BURIN_MARK_NOTE)))
        add_product(drafter, sheet);
    else
        return false;
    return true;
}

static bool key(void *owner, const GdkEventKey *event)
{
    BurinDrafter *drafter = owner;
    BurinVec2 way;
    if (event->keyval == GDK_KEY_Escape && drafter->n_snaps > 0) {
        drafter->n_snaps = 0;
    } else if (event->keyval == GDK_KEY_Return && drafter->pointing != AWAY) {
        press(drafter, drafter->pointer);
    } else if (burin_arrow_way(event, &way)) {
        BurinVec2 px = drafter->pointing == AWAY
                           ? burin_zoom_centre(GTK_WIDGET(drafter->desk))
                           : burin_desk_to_px(drafter->desk, drafter->pointer);
        double step = event->state & GDK_SHIFT_MASK ? LONG_KEY_STEP_PX : KEY_STEP_PX;
        drafter->pointer = burin_desk_to_page(drafter->desk, burin_vec2_step(px, way, step));
        drafter->pointing = BY_KEYS;
    } else {
        return false;
    }
    return true;
}

const BurinDeskTool burin_drafter_tool = {draw, move, press, NULL, key};

static void *prepare(const BurinWork *work, BurinJob *job, GError **error)
{
    burin_sheet_prepare_snaps(((const BurinProof *)work->data)->drawing->sheet, job);
    return NULL;
}

static void on_prepared(void *owner, const BurinWork *work, void *result, const GError *error)
{
    gtk_widget_queue_draw(GTK_WIDGET(((BurinDrafter *)owner)->desk));
}

static const BurinWorkKind PREPARING = {prepare, on_prepared, (GDestroyNotify)burin_proof_unref,
                                        .finishes = true};

static void prepare_snaps(BurinDrafter *drafter)
{
    if (drafter->task && sheet_of(drafter))
        burin_worker_start(drafter->preparer, NULL, &sheet_of(drafter)->settings,
                           burin_proof_ref(drafter->proof));
}

bool burin_drafter_begin(BurinDrafter *drafter, const char *name)
{
    drafter->task = NULL;
    drafter->n_snaps = 0;
    drafter->pointing = AWAY;
    for (const Task *task = TASKS; task < TASKS + G_N_ELEMENTS(TASKS); task++) {
        if (g_str_equal(task->name, name))
            drafter->task = task;
    }
    prepare_snaps(drafter);
    return drafter->task != NULL;
}

void burin_drafter_update(BurinDrafter *drafter)
{
    if (drafter->proof == burin_proofs_get(drafter->proofs))
        return;
    g_autoptr(BurinProof) earlier = drafter->proof;
    drafter->proof = burin_proof_ref(burin_proofs_get(drafter->proofs));
    const BurinSheet *sheet = sheet_of(drafter);
    const BurinSheetView *view = NULL;
    if (drafter->n_snaps > 0 && sheet && sheet->scene == earlier->drawing->sheet->scene)
        view = burin_sheet_find_view(sheet, drafter->snaps[0].view->name);
    /* A cut view has a new scene, whose corners are not found yet. */
    if (!view || view->is_cut)
        drafter->n_snaps = 0;
    for (int i = 0; i < drafter->n_snaps; i++)
        drafter->snaps[i].view = view;
    prepare_snaps(drafter);
}

const char *burin_drafter_get_hint(const BurinDrafter *drafter)
{
    if (!drafter->task)
        return NULL;
    return lacks_words(drafter) ? _("Type the note") : _(drafter->task->hints[drafter->n_snaps]);
}

BurinDrafter *burin_drafter_new(BurinSession *session, BurinProofs *proofs, BurinDesk *desk,
                                GtkEntry *words)
{
    BurinDrafter *drafter = g_new(BurinDrafter, 1);
    *drafter =
        (BurinDrafter){session, proofs, desk, words,
                       burin_worker_new(&PREPARING, burin_session_get_activity(session), drafter)};
    return drafter;
}

void burin_drafter_free(BurinDrafter *drafter)
{
    burin_worker_free(drafter->preparer);
    burin_proof_unref(drafter->proof);
    g_free(drafter);
}
