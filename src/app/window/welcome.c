#include "app/window/welcome.h"

#include "app/canvas/screen.h"
#include "app/session/samples.h"
#include "app/session/worker.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

enum { THUMBNAIL_WIDTH = 176, THUMBNAIL_HEIGHT = 132 };

struct _BurinWelcome {
    GtkBox parent;
    GtkBox *samples;
    GtkImage *thumbnails[BURIN_N_SAMPLES];
    BurinWorker *painter;
};

G_DEFINE_FINAL_TYPE(BurinWelcome, burin_welcome, GTK_TYPE_BOX)

typedef struct {
    int sample, scale;
} Thumbnail;

static void *paint_thumbnail(const BurinWork *work, BurinJob *job, GError **error)
{
    const Thumbnail *thumbnail = work->data;
    g_autofree char *path = burin_sample_path(&burin_samples[thumbnail->sample]);
    g_autoptr(BurinStaged) staged =
        burin_staged_new((char *[]){path, NULL}, &work->settings, NULL, NULL, job, error);
    if (!staged)
        return NULL;
    return burin_render_picture(staged->stage, &work->settings, thumbnail->scale, job, error);
}

static void start_thumbnail(BurinWelcome *self, int sample)
{
    g_auto(BurinSettings) settings = burin_settings_default();
    settings.picture.size = (BurinSize){THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT};
    settings.picture.background = (BurinColour){0};
    Thumbnail thumbnail = {sample, gtk_widget_get_scale_factor(GTK_WIDGET(self))};
    burin_worker_start(self->painter, NULL, &settings, g_memdup2(&thumbnail, sizeof thumbnail));
}

static void on_painted(void *owner, const BurinWork *work, void *surface, const GError *error)
{
    BurinWelcome *self = owner;
    const Thumbnail *thumbnail = work->data;
    if (surface) {
        cairo_surface_set_device_scale(surface, thumbnail->scale, thumbnail->scale);
        gtk_image_set_from_surface(self->thumbnails[thumbnail->sample], surface);
        cairo_surface_destroy(surface);
    }
    if (thumbnail->sample + 1 < BURIN_N_SAMPLES && gtk_widget_get_mapped(GTK_WIDGET(self)))
        start_thumbnail(self, thumbnail->sample + 1);
}

static const BurinWorkKind PAINTING = {paint_thumbnail, on_painted, g_free,
                                       (GDestroyNotify)cairo_surface_destroy, .quiet = true};

static void add_sample(BurinWelcome *self, int sample)
{
    g_autofree char *path = burin_sample_path(&burin_samples[sample]);
    self->thumbnails[sample] = g_object_new(GTK_TYPE_IMAGE, "width-request", THUMBNAIL_WIDTH,
                                            "height-request", THUMBNAIL_HEIGHT, NULL);
    GtkWidget *button = g_object_new(
        GTK_TYPE_BUTTON, "label", _(burin_samples[sample].title), "image", self->thumbnails[sample],
        "always-show-image", TRUE, "image-position", GTK_POS_TOP, "relief", GTK_RELIEF_NONE,
        "action-target", g_variant_new_bytestring_array((const char *[]){path}, 1), "action-name",
        "win.open-paths", "visible", TRUE, NULL);
    gtk_container_add(GTK_CONTAINER(self->samples), button);
}

GtkWidget *burin_welcome_new(BurinSession *session)
{
    BurinWelcome *self = g_object_new(BURIN_TYPE_WELCOME, NULL);
    self->painter = burin_worker_new(&PAINTING, burin_session_get_activity(session), self);
    for (int sample = 0; sample < BURIN_N_SAMPLES; sample++)
        add_sample(self, sample);
    return GTK_WIDGET(self);
}

static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(burin_welcome_parent_class)->map(widget);
    start_thumbnail(BURIN_WELCOME(widget), 0);
}

static void dispose(GObject *object)
{
    g_clear_pointer(&BURIN_WELCOME(object)->painter, burin_worker_free);
    G_OBJECT_CLASS(burin_welcome_parent_class)->dispose(object);
}

static void burin_welcome_class_init(BurinWelcomeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->map = map;
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("welcome.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinWelcome, samples);
}

static void burin_welcome_init(BurinWelcome *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
