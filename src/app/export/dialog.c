#include "app/export/dialog.h"

#include "app/export/preview.h"
#include "app/session/signals.h"
#include "app/session/wording.h"
#include "app/session/worker.h"
#include "app/sheet/sheet-page.h"
#include "app/widgets/chooser.h"
#include "app/widgets/cure-buttons.h"
#include "app/widgets/field-group.h"
#include "app/widgets/widgets.h"
#include "app/window/status-bar.h"
#include "base/i18n.h"
#include "drawing/scale.h"
#include "export/export.h"

static const char *const KINDS[] = {[BURIN_EXPORT_PICTURE] = "picture",
                                    [BURIN_EXPORT_DRAWING] = "drawing",
                                    [BURIN_EXPORT_MESH] = "mesh"};

static const BurinExportFunc EXPORTS[] = {[BURIN_EXPORT_PICTURE] = burin_export_picture,
                                          [BURIN_EXPORT_DRAWING] = burin_export_drawing,
                                          [BURIN_EXPORT_MESH] = burin_export_mesh};

/* Not the setting, which would turn the document's every later picture into a sequence. */
static const BurinParam FRAMES = {"frames",
                                  &burin_param_integer,
                                  .initial = "36",
                                  .help = N_("How many pictures make one turn"),
                                  2,
                                  9999};

struct _BurinExportDialog {
    GtkDialog parent;
    BurinWindow *window;
    BurinSession *session;
    BurinWorker *writer;
    int n_frames, n_polls;
    BurinOptions *options; /* a copy of the session's */
    BurinSettings first;
    guint poll_timeout;

    GtkComboBoxText *format;
    BurinExportPreview *preview;
    BurinField *frames, *picture_dpi, *drawing_dpi;
    GtkWidget *choices, *cures, *job_box;
    GtkSwitch *transparent;
    GtkLabel *caption, *stage;
    GtkProgressBar *progress;
};

G_DEFINE_FINAL_TYPE(BurinExportDialog, burin_export_dialog, GTK_TYPE_DIALOG)

typedef struct {
    BurinExportKind kind;
    char *path;
    BurinStaged *staged;
} Export;

static void free_export(void *data)
{
    Export *export = data;
    g_free(export->path);
    burin_staged_unref(export->staged);
    g_free(export);
}

static void *write_file(const BurinWork *work, BurinJob *job, GError **error)
{
    const Export *export = work->data;
    /* The preview may not have caught up with the last choice. */
    const BurinLoaded *previewed = export->staged->loaded;
    g_autoptr(BurinLoaded) loaded =
        burin_load(previewed->document->paths, &work->settings, previewed, job, error);
    if (loaded)
        EXPORTS[export->kind](&(BurinExport){loaded->scene, &work->settings, export->path,
                                             loaded->cache, export->staged->stage},
                              job, error);
    return NULL;
}

static BurinJob *job_of(BurinExportDialog *self)
{
    return burin_worker_is_busy(self->writer) ? burin_worker_get_job(self->writer)
                                              : burin_export_preview_get_job(self->preview);
}

static void show_job(BurinExportDialog *self, bool shown)
{
    gtk_widget_set_visible(self->job_box, shown);
    gtk_widget_set_visible(GTK_WIDGET(self->caption), !shown);
}

static gboolean poll_job(void *data)
{
    BurinExportDialog *self = data;
    if (++self->n_polls >= BURIN_PATIENCE_POLLS) {
        burin_show_progress(job_of(self), self->stage, self->progress);
        show_job(self, true);
    }
    return G_SOURCE_CONTINUE;
}

static void on_jobs_changed(BurinExportDialog *self)
{
    if (!job_of(self)) {
        g_clear_handle_id(&self->poll_timeout, g_source_remove);
        show_job(self, false);
    } else if (!self->poll_timeout) {
        self->n_polls = 0;
        self->poll_timeout = g_timeout_add(BURIN_POLL_MS, poll_job, self);
    }
}

static void set_writing(BurinExportDialog *self, bool writing)
{
    gtk_widget_set_sensitive(self->choices, !writing);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(self), GTK_RESPONSE_ACCEPT, !writing);
}

/* `size` may be NULL. There is room for the first message alone. */
static void set_caption(BurinExportDialog *self, const char *size, const GPtrArray *messages,
                        bool is_error)
{
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(self->caption));
    (is_error ? gtk_style_context_add_class : gtk_style_context_remove_class)(style, "failed");
    g_autofree char *first = messages->len > 0 ? burin_word_for_window(messages->pdata[0]) : NULL;
    g_autofree char *text = size ? g_strjoin("\n", size, first, NULL) : g_strdup(first);
    gtk_label_set_text(self->caption, text ? text : "");
    burin_cure_buttons_show(self->cures, messages, self->options);
}

static void on_written(void *owner, const BurinWork *work, void *result, const GError *error)
{
    BurinExportDialog *self = owner;
    set_writing(self, false);
    if (error) {
        g_autoptr(GPtrArray) messages = burin_worker_take_messages(self->writer);
        set_caption(self, NULL, messages, true);
        return;
    }
    burin_export_keep_choices(&self->first, burin_options_get(self->options),
                              burin_window_get_canvas(self->window));
    g_autofree char *name = g_filename_display_basename(((const Export *)work->data)->path);
    burin_activity_say(burin_session_get_activity(self->session), BURIN_MESSAGE_NOTICE,
                       _("Exported %s"), name);
    gtk_widget_destroy(GTK_WIDGET(self));
}

static const BurinWorkKind WRITING = {write_file, on_written, free_export};

/* NULL while the list is being refilled. */
static const BurinExportFormat *format_of(BurinExportDialog *self)
{
    return burin_export_format_find(gtk_combo_box_get_active_id(GTK_COMBO_BOX(self->format)));
}

static BurinSettings settings_of(BurinExportDialog *self)
{
    return burin_export_settings(burin_options_get(self->options), format_of(self),
                                 burin_window_get_canvas(self->window));
}

static void on_path_chosen(GtkWidget *owner, char **paths)
{
    BurinExportDialog *self = BURIN_EXPORT_DIALOG(owner);
    const BurinExportFormat *format = format_of(self);
    BurinSettings settings = settings_of(self);
    settings.picture.turntable_frames = g_str_equal(format->id, "turntable") ? self->n_frames : 0;
    Export export = {format->kind, g_strdup(paths[0]),
                     burin_staged_ref(burin_export_preview_get_staged(self->preview))};
    burin_worker_start(self->writer, NULL, &settings, g_memdup2(&export, sizeof export));
    set_writing(self, true);
}

static void respond(GtkDialog *dialog, int response)
{
    BurinExportDialog *self = BURIN_EXPORT_DIALOG(dialog);
    if (response == GTK_RESPONSE_ACCEPT) {
        g_autofree char *path = burin_window_suggest_path(self->window, format_of(self)->extension);
        burin_choose_to_save(GTK_WIDGET(self), _("Export"), path, on_path_chosen);
    } else if (response == GTK_RESPONSE_CANCEL && burin_worker_is_busy(self->writer)) {
        burin_worker_cancel(self->writer);
        set_writing(self, false);
    } else {
        gtk_widget_destroy(GTK_WIDGET(self));
    }
}

/* A widget named "for png svg" shows only for those formats. */
static void show_if_for(GtkWidget *widget, void *id)
{
    g_auto(GStrv) words = g_strsplit(gtk_widget_get_name(widget), " ", -1);
    if (g_str_equal(words[0], "for"))
        gtk_widget_set_visible(widget, g_strv_contains((const char **)words, id));
}

static void show_preview(BurinExportDialog *self)
{
    BurinSettings settings = settings_of(self);
    burin_export_preview_show(self->preview, self->session, format_of(self)->kind, &settings);
}

static void on_format_changed(BurinExportDialog *self)
{
    const BurinExportFormat *format = format_of(self);
    if (!format)
        return;
    burin_widget_walk(self->choices, show_if_for, (void *)format->id);
    burin_field_show_automatic(self->picture_dpi, g_str_equal(format->extension, ".png")
                                                      ? _("none")
                                                      : G_STRINGIFY(BURIN_USUAL_PX_PER_INCH));
    burin_field_show_automatic(self->drawing_dpi, G_STRINGIFY(BURIN_USUAL_DRAWING_DPI));
    show_preview(self);
    g_action_group_change_action_state(G_ACTION_GROUP(self->window), "export-format",
                                       g_variant_new_string(format->id));
}

static void choose_kind(GSimpleAction *action, GVariant *kind, void *data)
{
    BurinExportDialog *self = data;
    GtkComboBox *list = GTK_COMBO_BOX(self->format);
    g_autoptr(GVariant) last =
        g_action_group_get_action_state(G_ACTION_GROUP(self->window), "export-format");
    g_simple_action_set_state(action, kind);
    gtk_combo_box_text_remove_all(self->format);
    for (const BurinExportFormat *format = burin_export_formats; format->id; format++) {
        if (g_str_equal(KINDS[format->kind], g_variant_get_string(kind, NULL)))
            gtk_combo_box_text_append(self->format, format->id, _(format->label));
    }
    bool wants_print = BURIN_IS_SHEET_PAGE(burin_window_get_page(self->window));
    if (!gtk_combo_box_set_active_id(list, g_variant_get_string(last, NULL)) &&
        !(wants_print && gtk_combo_box_set_active_id(list, "pdf")))
        gtk_combo_box_set_active(list, 0);
}

static void on_preview_changed(BurinExportDialog *self)
{
    set_caption(self, burin_export_preview_get_caption(self->preview),
                burin_export_preview_get_messages(self->preview), false);
    if (!(burin_export_preview_get_scale(self->preview) > 0))
        return;
    g_autofree char *scale = burin_scale_label(burin_export_preview_get_scale(self->preview));
    g_autofree char *width =
        g_strdup_printf("%.1f", burin_export_preview_get_width_mm(self->preview));
    burin_field_show_automatic(burin_field_find(self->choices, "scale"), scale);
    burin_field_show_automatic(burin_field_find(self->choices, "width"), width);
}

static void on_frames_edited(BurinExportDialog *self, const char *text)
{
    FRAMES.type->parse(&FRAMES, text, &self->n_frames, NULL);
}

static bool is_transparent(BurinExportDialog *self)
{
    return burin_options_get(self->options)->picture.background.alpha == 0;
}

static void show_transparency(BurinExportDialog *self)
{
    gtk_switch_set_active(self->transparent, is_transparent(self));
}

static void on_transparency_switched(BurinExportDialog *self)
{
    if (gtk_switch_get_active(self->transparent) != is_transparent(self))
        burin_options_set(self->options, "background",
                          is_transparent(self) ? "white" : "transparent", NULL);
}

static void match_canvas(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinExportDialog *self = data;
    BurinSettings settings = *burin_options_get(self->options);
    settings.picture.size = burin_canvas_get_size(burin_window_get_canvas(self->window));
    burin_options_edit(self->options, &settings);
}

static void fit(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinExportDialog *self = data;
    BurinSettings settings = *burin_options_get(self->options);
    settings.camera.target = burin_vec3(NAN, NAN, NAN);
    settings.camera.height = NAN;
    settings.camera.zoom = 1;
    settings.camera.shift = burin_vec2(0, 0);
    burin_options_edit(self->options, &settings);
}

GtkWidget *burin_export_dialog_new(BurinWindow *window)
{
    static const GActionEntry ACTIONS[] = {
        {"kind", NULL, "s", "''", choose_kind}, {"match-canvas", match_canvas}, {"fit", fit}};
    BurinExportDialog *self = g_object_new(BURIN_TYPE_EXPORT_DIALOG, "use-header-bar", TRUE,
                                           "transient-for", window, NULL);
    self->window = window;
    self->session = burin_window_get_session(window);
    self->writer = burin_worker_new(&WRITING, burin_session_get_activity(self->session), self);
    burin_widget_add_actions(GTK_WIDGET(self), "export", ACTIONS, G_N_ELEMENTS(ACTIONS));

    /* A turning model would never let the preview finish. */
    g_action_group_change_action_state(G_ACTION_GROUP(window), "turntable",
                                       g_variant_new_boolean(FALSE));
    BurinSettings first = burin_export_first_choices(burin_window_get_canvas(window));
    self->first = burin_settings_copy(&first);
    burin_options_replace(self->options, &first);
    burin_field_describe(self->frames, &FRAMES);
    burin_fields_bind(self->choices, self->options, self->session);
    on_frames_edited(self, FRAMES.initial);
    show_transparency(self);
    burin_follow(self->options, "notify::background", show_transparency, self);
    burin_follow(self->options, "changed", show_preview, self);
    burin_follow(self->transparent, "notify::active", on_transparency_switched, self);
    burin_follow(burin_session_get_activity(self->session), "jobs-changed", on_jobs_changed, self);
    burin_follow(self->frames, "edited", on_frames_edited, self);
    burin_follow(self->preview, "changed", on_preview_changed, self);
    burin_follow(self->format, "changed", on_format_changed, self);

    bool on_sheet = BURIN_IS_SHEET_PAGE(burin_window_get_page(window));
    g_action_group_activate_action(
        gtk_widget_get_action_group(GTK_WIDGET(self), "export"), "kind",
        g_variant_new_string(KINDS[on_sheet ? BURIN_EXPORT_DRAWING : BURIN_EXPORT_PICTURE]));
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    BurinExportDialog *self = BURIN_EXPORT_DIALOG(object);
    g_clear_pointer(&self->writer, burin_worker_free);
    if (self->options)
        g_object_run_dispose(G_OBJECT(self->options));
    g_clear_object(&self->options);
    burin_settings_clear(&self->first);
    g_clear_handle_id(&self->poll_timeout, g_source_remove);
    G_OBJECT_CLASS(burin_export_dialog_parent_class)->dispose(object);
}

static void burin_export_dialog_class_init(BurinExportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_DIALOG_CLASS(class)->response = respond;
    g_type_ensure(BURIN_TYPE_EXPORT_PREVIEW);
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("export-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, format);
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, frames);
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, picture_dpi);
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, drawing_dpi);
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, choices);
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, job_box);
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, transparent);
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, caption);
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, cures);
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, stage);
    gtk_widget_class_bind_template_child(widget_class, BurinExportDialog, progress);
}

static void burin_export_dialog_init(BurinExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    burin_widget_set_accessible_name(GTK_WIDGET(self->format), _("Format"));
    burin_widget_prepare_buttons(self->choices);
    self->options = burin_options_new();
}
