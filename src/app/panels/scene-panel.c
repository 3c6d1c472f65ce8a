#include "app/panels/scene-panel.h"

#include "app/canvas/input.h"
#include "app/canvas/object-outline.h"
#include "app/panels/object-tree.h"
#include "app/session/object-actions.h"
#include "app/session/signals.h"
#include "app/widgets/context-menu.h"
#include "app/widgets/record-fields.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

struct _BurinScenePanel {
    GtkBox parent;
    BurinCanvas *canvas;
    BurinSession *session;

    /* These are kept up to date only while the panel shows. */
    BurinEdit *edits;
    BurinIndexArray selected;
    BurinBox selected_box;

    GtkContainer *files;
    BurinObjectTree *tree;
    GtkWidget *edit_fields, *hint, *hide_button, *isolate_button, *show_all_button;
};

G_DEFINE_FINAL_TYPE(BurinScenePanel, burin_scene_panel, GTK_TYPE_BOX)

static const BurinScene *scene_of(BurinScenePanel *self)
{
    return burin_session_get_scene(self->session);
}

static const BurinMaterial *first_material(const BurinScene *scene, uint32_t index)
{
    uint32_t body = index + 1;
    while (body < scene->objects.n && burin_scene_named_object(scene, body) != index)
        body++;
    const BurinObject *object = &scene->objects.items[body < scene->objects.n ? body : index];
    uint32_t material = 0;
    if (object->triangles.n > 0 && scene->triangle_materials.n > 0)
        material = scene->triangle_materials.items[object->triangles.first];
    else if (object->patches.n > 0)
        material = scene->patches.items[object->patches.first].material;
    return &scene->materials.items[material];
}

/* The object's edit, with what it looks like now in place of "as the file has it". */
static BurinEdit edit_as_seen(BurinScenePanel *self, uint32_t object)
{
    const BurinScene *scene = scene_of(self);
    const BurinPictureSettings *picture = &burin_session_get_settings(self->session)->picture;
    const BurinMaterial *own = first_material(scene, object);
    float gloss = burin_srgb_from_linear((float)picture->specular);
    BurinMaterial material = own != scene->materials.items
                                 ? *own
                                 : (BurinMaterial){NULL,
                                                   picture->colour,
                                                   picture->colour,
                                                   {gloss, gloss, gloss, 1},
                                                   (float)picture->shininess};
    BurinEdit edit = self->edits[object];
    edit.colour = isnan(edit.colour.red) ? material.diffuse : edit.colour;
    edit.ambient = isnan(edit.ambient.red) ? material.ambient : edit.ambient;
    edit.specular = isnan(edit.specular.red) ? material.specular : edit.specular;
    edit.shininess = isnan(edit.shininess) ? (double)material.shininess : edit.shininess;
    edit.opacity = isnan(edit.opacity) ? (double)material.diffuse.alpha : edit.opacity;
    edit.reflection = isnan(edit.reflection) ? picture->reflection : edit.reflection;
    return edit;
}

static void show_selection(BurinScenePanel *self)
{
    if (!self->edits)
        return;
    burin_object_tree_get_selected(self->tree, &self->selected);
    self->selected_box = burin_objects_box(scene_of(self), self->edits, &self->selected);
    bool any = self->selected.n > 0;
    const BurinModelSettings *model = &burin_session_get_settings(self->session)->model;
    const char *unselected = any ? NULL : _("No object is selected.");
    burin_widget_set_idle(self->hide_button, unselected);
    burin_widget_set_idle(self->isolate_button, scene_of(self)->objects.n > 1
                                                    ? unselected
                                                    : _("There is only one object to show."));
    burin_widget_set_idle(self->show_all_button, *model->hidden || *model->isolated
                                                     ? NULL
                                                     : _("Every object shows already."));
    burin_widget_enable_action(GTK_WIDGET(self), "objects.reset", any);
    burin_widget_enable_action(GTK_WIDGET(self), "objects.detach",
                               any && self->edits[self->selected.items[0]].parent != BURIN_NONE);
    gtk_widget_set_visible(self->edit_fields, any);
    gtk_widget_set_visible(self->hint, !any);
    gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
    if (any) {
        BurinEdit edit = edit_as_seen(self, self->selected.items[0]);
        burin_record_fields_show(self->edit_fields, burin_edit_params, &edit);
    }
}

static void read_edits(BurinScenePanel *self)
{
    g_clear_pointer(&self->edits, g_free);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    BurinEdit *edits =
        burin_edits_of(scene_of(self), &burin_session_get_settings(self->session)->model, NULL);
    burin_object_tree_show(self->tree, scene_of(self), edits);
    self->edits = edits;
    show_selection(self);
}

static void on_field_edited(BurinScenePanel *self, const char *text, BurinField *field)
{
    if (!self->edits)
        return;
    for (size_t i = 0; i < self->selected.n; i++)
        burin_record_fields_store(field, text, &self->edits[self->selected.items[i]]);
    burin_session_store_edits(self->session, self->edits);
    show_selection(self);
}

static void on_toggled(BurinScenePanel *self, guint object)
{
    g_autofree bool *shown = burin_edits_shown(scene_of(self), self->edits);
    if (shown[object])
        self->edits[object].hidden = true;
    else
        burin_edits_reveal(scene_of(self), self->edits, object);
    burin_session_store_edits(self->session, self->edits);
}

static void on_dropped(BurinScenePanel *self, guint parent)
{
    burin_edits_set_parent(scene_of(self), self->edits, self->selected.items, self->selected.n,
                           parent);
    burin_session_store_edits(self->session, self->edits);
}

static void show_menu(void *tree, const BurinVec2 *at)
{
    burin_context_menu_show(tree, "tree", *at);
}

static void act_on_objects(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinScenePanel *self = data;
    if (self->edits)
        burin_session_act_on_objects(self->session, G_ACTION(action), self->selected.items,
                                     self->selected.n);
}

static void remove_file(GSimpleAction *action, GVariant *index, void *data)
{
    BurinScenePanel *self = data;
    char **paths = burin_session_get_staged(self->session)->loaded->document->paths;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = 0; paths[i]; i++) {
        if (i != g_variant_get_uint32(index))
            g_strv_builder_add(builder, paths[i]);
    }
    g_auto(GStrv) kept = g_strv_builder_end(builder);
    if (kept[0])
        burin_session_set_paths(self->session, kept);
}

static void list_files(BurinScenePanel *self)
{
    char **paths = burin_session_get_staged(self->session)->loaded->document->paths;
    burin_container_empty(self->files);
    for (guint i = 0; paths[1] && paths[i]; i++) {
        g_autofree char *name = g_filename_display_basename(paths[i]);
        gtk_container_add(self->files,
                          burin_removable_row_new(burin_row_label_new(name), "objects.remove-file",
                                                  i, _("Remove this file from the scene")));
    }
}

static void draw_selection(void *owner, cairo_t *cr, const BurinViewport *viewport)
{
    BurinScenePanel *self = owner;
    if (self->edits && !burin_box_is_empty(self->selected_box))
        burin_overlay_box_corners(&(BurinOverlay){cr, viewport, owner}, self->selected_box);
}

static bool click(void *owner, const BurinPointer *pointer)
{
    BurinScenePanel *self = owner;
    if (!self->edits)
        return false;
    BurinRayHit hit;
    bool found = burin_canvas_find_surface(self->canvas, pointer->at, &hit);
    burin_object_tree_select(
        self->tree, found ? burin_scene_named_object(scene_of(self), hit.object) : BURIN_NONE,
        pointer->modifiers & GDK_CONTROL_MASK);
    return true;
}

GtkWidget *burin_scene_panel_new(BurinCanvas *canvas)
{
    static const GActionEntry ACTIONS[] = {
        {"hide", act_on_objects},  {"isolate", act_on_objects}, {"show-all", act_on_objects},
        {"reset", act_on_objects}, {"detach", act_on_objects},  {"remove-file", remove_file, "u"}};
    static const BurinCanvasTool SELECTING = {draw_selection, .click = click};
    BurinScenePanel *self = g_object_new(BURIN_TYPE_SCENE_PANEL, NULL);
    self->canvas = canvas;
    self->session = burin_canvas_get_session(canvas);
    burin_widget_add_actions(GTK_WIDGET(self), "objects", ACTIONS, G_N_ELEMENTS(ACTIONS));
    burin_record_fields_bind(self->edit_fields, burin_edit_params, G_CALLBACK(on_field_edited),
                             GTK_WIDGET(self));
    burin_canvas_add_tool(canvas, &SELECTING, GTK_WIDGET(self));

    BurinOptions *options = burin_session_get_options(self->session);
    burin_follow(options, "notify::hide", read_edits, self);
    burin_follow(options, "notify::isolate", read_edits, self);
    burin_follow(options, "notify::edit", read_edits, self);
    burin_follow(self->session, "scene-changed", read_edits, self);
    burin_follow(self->session, "scene-changed", list_files, self);
    burin_follow(self, "map", read_edits, self);
    burin_follow(self, "unmap", read_edits, self);
    burin_follow(self, "unmap", gtk_widget_queue_draw, canvas);
    burin_widget_on_context(GTK_WIDGET(self->tree), show_menu, self->tree);
    burin_follow(self->tree, "dropped", on_dropped, self);
    burin_follow(self->tree, "toggled", on_toggled, self);
    burin_follow(gtk_tree_view_get_selection(GTK_TREE_VIEW(self->tree)), "changed", show_selection,
                 self);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    BurinScenePanel *self = BURIN_SCENE_PANEL(object);
    g_clear_pointer(&self->edits, g_free);
    burin_array_clear(&self->selected);
    G_OBJECT_CLASS(burin_scene_panel_parent_class)->dispose(object);
}

static void burin_scene_panel_class_init(BurinScenePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_type_ensure(BURIN_TYPE_OBJECT_TREE);
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("scene-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinScenePanel, files);
    gtk_widget_class_bind_template_child(widget_class, BurinScenePanel, tree);
    gtk_widget_class_bind_template_child(widget_class, BurinScenePanel, edit_fields);
    gtk_widget_class_bind_template_child(widget_class, BurinScenePanel, hint);
    gtk_widget_class_bind_template_child(widget_class, BurinScenePanel, hide_button);
    gtk_widget_class_bind_template_child(widget_class, BurinScenePanel, isolate_button);
    gtk_widget_class_bind_template_child(widget_class, BurinScenePanel, show_all_button);
}

static void burin_scene_panel_init(BurinScenePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
