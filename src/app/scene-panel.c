#include "app/scene-panel.h"

#include "app/object-outline.h"
#include "app/object-tree.h"
#include "app/record-fields.h"
#include "app/signals.h"
#include "app/widgets.h"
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
    GtkWidget *edit_fields, *hint;
};

G_DEFINE_FINAL_TYPE(BurinScenePanel, burin_scene_panel, GTK_TYPE_BOX)

static const BurinScene *scene_of(BurinScenePanel *self)
{
    return burin_session_get_scene(self->session);
}

static const BurinMaterial *first_material(const BurinScene *scene, const BurinObject *object)
{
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
    const BurinMaterial *own = first_material(scene, &scene->objects.items[object]);
    float gloss = (float)picture->specular;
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
    return edit;
}

static void show_selection(BurinScenePanel *self)
{
    if (!self->edits)
        return;
    burin_object_tree_get_selected(self->tree, &self->selected);
    self->selected_box = burin_objects_box(scene_of(self), &self->selected);
    bool any = self->selected.n > 0;
    GActionMap *actions = G_ACTION_MAP(gtk_widget_get_action_group(GTK_WIDGET(self), "objects"));
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, "hide")), any);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, "isolate")),
                                any);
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

static void store_edits(BurinScenePanel *self)
{
    g_auto(BurinSettings) settings = burin_settings_copy(burin_session_get_settings(self->session));
    burin_edits_store(scene_of(self), self->edits, &settings);
    burin_options_edit(burin_session_get_options(self->session), &settings);
}

static void on_field_edited(BurinScenePanel *self, const char *text, BurinField *field)
{
    if (!self->edits)
        return;
    for (size_t i = 0; i < self->selected.n; i++)
        burin_record_fields_store(field, text, &self->edits[self->selected.items[i]]);
    store_edits(self);
    show_selection(self);
}

static void on_toggled(BurinScenePanel *self, guint object)
{
    self->edits[object].hidden = !self->edits[object].hidden;
    store_edits(self);
}

static void act_on_objects(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinScenePanel *self = data;
    const char *name = g_action_get_name(G_ACTION(action));
    bool showing = g_str_equal(name, "show-all"), isolating = g_str_equal(name, "isolate");
    if (!self->edits)
        return;
    for (size_t i = 0; (showing || isolating) && i < scene_of(self)->objects.n; i++) {
        self->edits[i].isolated = false;
        self->edits[i].hidden = self->edits[i].hidden && !showing;
    }
    for (size_t i = 0; !showing && i < self->selected.n; i++) {
        BurinEdit *edit = &self->edits[self->selected.items[i]];
        if (g_str_equal(name, "reset"))
            *edit = burin_edit_default();
        edit->hidden = g_str_equal(name, "hide");
        edit->isolated = edit->isolated || isolating;
    }
    store_edits(self);
}

static void remove_file(GSimpleAction *action, GVariant *index, void *data)
{
    BurinScenePanel *self = data;
    char **paths = burin_session_get_loaded(self->session)->document->paths;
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
    char **paths = burin_session_get_loaded(self->session)->document->paths;
    burin_container_empty(self->files);
    for (guint i = 0; paths[1] && paths[i]; i++) {
        g_autofree char *name = g_filename_display_basename(paths[i]);
        gtk_container_add(self->files,
                          burin_removable_row_new(burin_row_label_new(name), "objects.remove-file",
                                                  i, _("Remove this file from the scene")));
    }
}

static void draw_selection(void *owner, cairo_t *cr, const BurinView *view)
{
    BurinScenePanel *self = owner;
    if (self->edits && !burin_box_is_empty(self->selected_box))
        burin_overlay_box_corners(&(BurinOverlay){cr, view, owner}, self->selected_box);
}

static bool click(void *owner, const BurinPointer *pointer)
{
    BurinScenePanel *self = owner;
    if (!self->edits)
        return false;
    BurinRayHit hit;
    bool found = burin_canvas_find_surface(self->canvas, pointer->at, &hit);
    burin_object_tree_select(self->tree, found ? hit.object : BURIN_NONE,
                             pointer->modifiers & GDK_CONTROL_MASK);
    return true;
}

GtkWidget *burin_scene_panel_new(BurinCanvas *canvas)
{
    static const GActionEntry ACTIONS[] = {{"hide", act_on_objects},
                                           {"isolate", act_on_objects},
                                           {"show-all", act_on_objects},
                                           {"reset", act_on_objects},
                                           {"remove-file", remove_file, "u"}};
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
}

static void burin_scene_panel_init(BurinScenePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
