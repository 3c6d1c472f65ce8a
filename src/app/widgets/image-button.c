#include "app/widgets/image-button.h"

#include "app/session/choice-labels.h"
#include "app/session/signals.h"
#include "app/widgets/chooser.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

struct _BurinImageButton {
    GtkBox parent;
    const char *const *built_in;
    GtkComboBoxText *combo;
    char *value;
    bool showing;
};

G_DEFINE_FINAL_TYPE(BurinImageButton, burin_image_button, GTK_TYPE_BOX)

const char *burin_image_button_get(BurinImageButton *self)
{
    return self->value;
}

void burin_image_button_set(BurinImageButton *self, const char *value)
{
    G_GNUC_UNUSED g_autofree char *old_value = self->value;
    self->value = g_strdup(value);
    self->showing = true;
    gtk_combo_box_text_remove_all(self->combo);
    if (!self->built_in)
        gtk_combo_box_text_append(self->combo, "", burin_choice_label("", "none"));
    for (const char *const *word = self->built_in; word && *word; word++)
        gtk_combo_box_text_append(self->combo, *word, burin_choice_label("", *word));
    if (!gtk_combo_box_set_active_id(GTK_COMBO_BOX(self->combo), self->value)) {
        g_autofree char *name = g_filename_display_basename(self->value);
        gtk_combo_box_text_append(self->combo, self->value, name);
        gtk_combo_box_set_active_id(GTK_COMBO_BOX(self->combo), self->value);
    }
    int n_choices =
        gtk_tree_model_iter_n_children(gtk_combo_box_get_model(GTK_COMBO_BOX(self->combo)), NULL);
    burin_widget_set_idle(GTK_WIDGET(self->combo),
                          n_choices > 1 ? NULL : _("No image has been chosen."));
    self->showing = false;
}

static void on_chosen(GtkWidget *owner, char **paths)
{
    burin_image_button_set(BURIN_IMAGE_BUTTON(owner), paths[0]);
    g_signal_emit_by_name(owner, "edited");
}

static void choose(GtkWidget *self)
{
    burin_choose_to_open(self, _("Choose an Image"), BURIN_FILES_IMAGES, false, NULL, on_chosen);
}

static void on_changed(BurinImageButton *self)
{
    if (self->showing)
        return;
    g_free(self->value);
    self->value = g_strdup(gtk_combo_box_get_active_id(GTK_COMBO_BOX(self->combo)));
    g_signal_emit_by_name(self, "edited");
}

GtkWidget *burin_image_button_new(const char *name, const char *const *built_in)
{
    BurinImageButton *self = g_object_new(BURIN_TYPE_IMAGE_BUTTON, NULL);
    self->built_in = built_in;
    burin_widget_set_accessible_name(GTK_WIDGET(self->combo), name);
    burin_image_button_set(self, "");
    return GTK_WIDGET(self);
}

static void finalize(GObject *object)
{
    g_free(BURIN_IMAGE_BUTTON(object)->value);
    G_OBJECT_CLASS(burin_image_button_parent_class)->finalize(object);
}

static void burin_image_button_class_init(BurinImageButtonClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    burin_signal_new(BURIN_TYPE_IMAGE_BUTTON, "edited");
}

static void burin_image_button_init(BurinImageButton *self)
{
    self->combo = burin_combo_new();
    burin_follow(self->combo, "changed", on_changed, self);
    gtk_container_add(GTK_CONTAINER(self), GTK_WIDGET(self->combo));

    GtkWidget *button = burin_icon_button_new("document-open-symbolic", _("Choose an image file"));
    g_object_set(button, "relief", GTK_RELIEF_NORMAL, "valign", GTK_ALIGN_FILL, NULL);
    burin_follow(button, "clicked", choose, self);
    gtk_container_add(GTK_CONTAINER(self), button);
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self)), "linked");
}
