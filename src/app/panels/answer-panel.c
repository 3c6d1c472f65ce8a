#include "app/panels/answer-panel.h"

#include "answers/questions.h"
#include "app/canvas/input.h"
#include "app/canvas/overlay.h"
#include "app/session/choice-labels.h"
#include "app/session/signals.h"
#include "app/session/worker.h"
#include "app/widgets/fact-list.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

/* The picture is this many times as high as a finding is large. */
static const double ROOM = 2;

/* On a question's button and its controls. */
static const char QUESTION[] = "question";

struct _BurinAnswerPanel {
    GtkBox parent;
    BurinCanvas *canvas;
    BurinSession *session;
    BurinWorker *worker;
    BurinColouring question;
    BurinColouring lent, own; /* the model has the first in place of the second */

    BurinSettings asked;
    BurinAnswer *answer;
    bool is_current;
    const BurinFinding *chosen;

    GtkContainer *switcher, *limits, *extras;
    GtkLabel *summary;
    GtkWidget *table;
    GtkListBox *list;
    GtkBox *facts;
};

G_DEFINE_FINAL_TYPE(BurinAnswerPanel, burin_answer_panel, GTK_TYPE_BOX)

static BurinColouring question_of(void *widget)
{
    return (BurinColouring)GPOINTER_TO_INT(g_object_get_data(widget, QUESTION));
}

static void show_facts(BurinAnswerPanel *self)
{
    const BurinFacts *whole = self->answer ? &self->answer->facts : &(BurinFacts){0};
    burin_fact_list_show(self->facts,
                         self->chosen && self->chosen->facts.n > 0 ? &self->chosen->facts : whole,
                         self->session);
    gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
}

static void add_row(BurinAnswerPanel *self, const BurinFinding *finding)
{
    GtkWidget *detail = burin_row_label_new(finding->detail);
    gtk_style_context_add_class(gtk_widget_get_style_context(detail), "dim-label");
    g_autofree char *whole = g_strjoin("\n", finding->title, finding->detail, NULL);
    gtk_container_add(GTK_CONTAINER(self->list),
                      g_object_new(GTK_TYPE_BOX, "visible", TRUE, "orientation",
                                   GTK_ORIENTATION_VERTICAL, "margin", 4, "tooltip-text", whole,
                                   "child", burin_row_label_new(finding->title), "child", detail,
                                   NULL));
}

/* It takes the answer. Without one, it says `text`. */
static void show_answer(BurinAnswerPanel *self, BurinAnswer *answer, const char *text)
{
    gtk_list_box_unselect_all(self->list);
    burin_container_empty(GTK_CONTAINER(self->list));
    burin_answer_unref(self->answer);
    self->answer = answer;
    for (size_t i = 0; answer && i < answer->findings.n; i++)
        add_row(self, &answer->findings.items[i]);
    g_autofree char *cut_short =
        answer && answer->n_found > BURIN_MAX_FINDINGS
            ? g_strdup_printf(_("%s The first %d are listed."), answer->summary, BURIN_MAX_FINDINGS)
            : NULL;
    gtk_label_set_text(self->summary, cut_short ? cut_short : answer ? answer->summary : text);
    GtkScrolledWindow *table = GTK_SCROLLED_WINDOW(self->table);
    int height_px;
    gtk_widget_get_preferred_height(GTK_WIDGET(self->list), NULL, &height_px);
    gtk_scrolled_window_set_min_content_height(
        table, MIN(height_px, gtk_scrolled_window_get_max_content_height(table)));
    gtk_widget_set_visible(self->table, answer && answer->findings.n > 0);
    show_facts(self);
}

static void *find_answer(const BurinWork *work, BurinJob *job, GError **error)
{
    BurinAnswer *answer =
        burin_answer_get(work->scene, &work->settings, *(BurinColouring *)work->data, job);
    return answer || burin_job_continue(job, error) ? answer : NULL;
}

static void on_answered(void *owner, const BurinWork *work, void *answer, const GError *error)
{
    BurinAnswerPanel *self = owner;
    show_answer(self, answer, _("Cancelled"));
    self->is_current = answer != NULL;
}

/* A file's own colours tell its parts apart well enough, and cost nothing while they move. */
static void colour_model(BurinAnswerPanel *self)
{
    BurinSettings settings = *burin_session_get_settings(self->session);
    bool paints = gtk_widget_get_mapped(GTK_WIDGET(self)) &&
                  self->question != BURIN_COLOUR_BY_PART &&
                  (self->question != BURIN_COLOUR_BY_DEVIATION ||
                   burin_session_get_scene(self->session)->former);
    bool is_lent = burin_is_question(self->lent) && settings.picture.colouring == self->lent;
    if (!is_lent)
        self->own = settings.picture.colouring == self->question ? BURIN_COLOUR_BY_MATERIAL
                                                                 : settings.picture.colouring;
    self->lent = paints ? self->question : BURIN_COLOUR_BY_MATERIAL;
    settings.picture.colouring = paints ? self->question : self->own;
    if (paints || is_lent)
        burin_options_replace(burin_session_get_options(self->session), &settings);
}

/* The list that there is stays until the next comes, so that the controls under it keep still. */
static void ask(BurinAnswerPanel *self)
{
    const BurinScene *scene = self->worker ? burin_session_get_scene(self->session) : NULL;
    if (!scene || gtk_widget_in_destruction(gtk_widget_get_toplevel(GTK_WIDGET(self))))
        return;
    burin_settings_clear(&self->asked);
    self->asked = burin_settings_copy(burin_session_get_settings(self->session));
    self->is_current = false;
    burin_worker_cancel(self->worker);
    bool is_shown = gtk_widget_get_mapped(GTK_WIDGET(self));
    if (!is_shown || !self->answer || self->answer->question != self->question)
        show_answer(self, NULL, _("Working it out…"));
    if (is_shown)
        burin_worker_start(self->worker, scene, &self->asked,
                           g_memdup2(&self->question, sizeof self->question));
    colour_model(self);
    gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
}

static void forget_answer(BurinAnswerPanel *self)
{
    show_answer(self, NULL, "");
}

static void on_settings_changed(BurinAnswerPanel *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) &&
        burin_answers_differ(&self->asked, burin_session_get_settings(self->session)))
        ask(self);
}

static void on_chosen(BurinAnswerPanel *self, GtkListBoxRow *row)
{
    self->chosen =
        row && self->answer ? &self->answer->findings.items[gtk_list_box_row_get_index(row)] : NULL;
    if (self->worker)
        show_facts(self);
}

static void fly(BurinAnswerPanel *self)
{
    if (self->chosen && self->is_current)
        burin_viewpoint_fly_to(burin_canvas_get_viewpoint(self->canvas), self->chosen->point,
                               self->chosen->facing, ROOM * self->chosen->size);
}

static void draw(void *owner, cairo_t *cr, const BurinViewport *viewport)
{
    BurinAnswerPanel *self = owner;
    BurinOverlay overlay = {cr, viewport, GTK_WIDGET(self->canvas), &(BurinLabels){.n = 0}};
    if (self->is_current && self->chosen) {
        burin_overlay_polylines(&overlay, &self->chosen->outline);
        burin_overlay_stroke(&overlay, burin_accent_colour, 2);
    }
    for (size_t i = 0; self->is_current && i < self->answer->findings.n; i++) {
        const BurinFinding *finding = &self->answer->findings.items[i];
        if (self->chosen ? finding != self->chosen : !finding->label)
            continue;
        /* The middle of an outline may be in the air. */
        BurinVec3 at = finding->label || finding->outline.points.n == 0
                           ? finding->point
                           : finding->outline.points.items[0];
        burin_overlay_dot(&overlay, at, burin_accent_colour);
        burin_overlay_label(&overlay, at, 22, finding->label ? finding->label : finding->title,
                            burin_accent_colour);
    }
}

static void show_if_asked(GtkWidget *controls, void *self)
{
    gtk_widget_set_visible(controls, question_of(controls) == BURIN_ANSWER_PANEL(self)->question);
}

static void on_switched(BurinAnswerPanel *self, GtkToggleButton *button)
{
    if (!gtk_toggle_button_get_active(button))
        return;
    self->question = question_of(button);
    gtk_container_foreach(self->limits, show_if_asked, self);
    gtk_container_foreach(self->extras, show_if_asked, self);
    ask(self);
}

static void add_controls(GtkContainer *box, GtkBuilder *controls, BurinColouring question,
                         const char *suffix)
{
    g_autofree char *id =
        g_strconcat(burin_param_find("colour-by")->choices[question], suffix, NULL);
    GObject *widget = gtk_builder_get_object(controls, id);
    if (!widget)
        return;
    g_object_set_data(widget, QUESTION, GINT_TO_POINTER(question));
    gtk_container_add(box, GTK_WIDGET(widget));
}

GtkWidget *burin_answer_panel_new(BurinCanvas *canvas, BurinColouring first, BurinColouring last,
                                  GtkBuilder *controls)
{
    static const BurinCanvasTool TOOL = {draw};
    static const BurinWorkKind ANSWERING = {find_answer, on_answered, g_free,
                                            (GDestroyNotify)burin_answer_unref};
    BurinAnswerPanel *self = g_object_new(BURIN_TYPE_ANSWER_PANEL, NULL);
    self->canvas = canvas;
    self->session = burin_canvas_get_session(canvas);
    self->worker = burin_worker_new(&ANSWERING, burin_session_get_activity(self->session), self);
    self->asked = burin_settings_default();
    GtkWidget *button = NULL;
    for (BurinColouring question = first; question <= last; question++) {
        const char *word = burin_param_find("colour-by")->choices[question];
        button =
            g_object_new(GTK_TYPE_RADIO_BUTTON, "visible", TRUE, "draw-indicator", FALSE, "label",
                         burin_choice_label("colour-by", word), "group", button, NULL);
        g_object_set_data(G_OBJECT(button), QUESTION, GINT_TO_POINTER(question));
        gtk_container_add(self->switcher, button);
        add_controls(self->limits, controls, question, "-limits");
        add_controls(self->extras, controls, question, "-extras");
        burin_follow(button, "toggled", on_switched, self);
        on_switched(self, GTK_TOGGLE_BUTTON(button));
    }
    gtk_widget_set_visible(GTK_WIDGET(self->switcher), last > first);
    burin_canvas_add_tool(canvas, &TOOL, GTK_WIDGET(self));
    burin_follow(self->list, "row-selected", on_chosen, self);
    burin_follow(self->list, "row-activated", fly, self);
    burin_follow(self->session, "opened", forget_answer, self);
    burin_follow(self->session, "scene-changed", ask, self);
    burin_follow(burin_session_get_options(self->session), "changed", on_settings_changed, self);
    g_signal_connect_after(self, "map", G_CALLBACK(ask), NULL);
    g_signal_connect_after(self, "unmap", G_CALLBACK(ask), NULL);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    BurinAnswerPanel *self = BURIN_ANSWER_PANEL(object);
    g_clear_pointer(&self->worker, burin_worker_free);
    g_clear_pointer(&self->answer, burin_answer_unref);
    burin_settings_clear(&self->asked);
    G_OBJECT_CLASS(burin_answer_panel_parent_class)->dispose(object);
}

static void burin_answer_panel_class_init(BurinAnswerPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("answer-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinAnswerPanel, switcher);
    gtk_widget_class_bind_template_child(widget_class, BurinAnswerPanel, limits);
    gtk_widget_class_bind_template_child(widget_class, BurinAnswerPanel, extras);
    gtk_widget_class_bind_template_child(widget_class, BurinAnswerPanel, summary);
    gtk_widget_class_bind_template_child(widget_class, BurinAnswerPanel, table);
    gtk_widget_class_bind_template_child(widget_class, BurinAnswerPanel, list);
    gtk_widget_class_bind_template_child(widget_class, BurinAnswerPanel, facts);
}

static void burin_answer_panel_init(BurinAnswerPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
