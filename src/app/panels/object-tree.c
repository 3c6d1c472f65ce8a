#include "app/panels/object-tree.h"

#include "app/session/signals.h"
#include "app/widgets/context-menu.h"
#include "base/i18n.h"

enum { COLUMN_NAME, COLUMN_OBJECT, N_COLUMNS };

/* A larger tree starts folded. */
enum { MOST_UNFOLDED = 200 };

/* Keeps the boxes clear of the scroll bar that lies over them. */
enum { BOX_COLUMN_PX = 48 };

struct _BurinObjectTree {
    GtkTreeView parent;
    BurinScene *scene;
    BurinEdit *edits;
    bool *shown, *partly_shown; /* for each object; the second if one inside it shows */
    GtkTreeIter *rows;          /* for each object; a tree store's iterators last */
};

G_DEFINE_FINAL_TYPE(BurinObjectTree, burin_object_tree, GTK_TYPE_TREE_VIEW)

static bool have_same_objects(const BurinScene *one, const BurinScene *other)
{
    if (!one || one->objects.n != other->objects.n)
        return false;
    for (size_t i = 0; i < one->objects.n; i++) {
        if (!g_str_equal(one->objects.items[i].name, other->objects.items[i].name))
            return false;
    }
    return true;
}

static bool have_same_parents(const BurinEdit *one, const BurinEdit *other, size_t n)
{
    for (size_t i = 0; i < n; i++) {
        if (one[i].parent != other[i].parent)
            return false;
    }
    return true;
}

/* A body is in the row of the part that it shapes, unless a document has parted the two. */
static bool *find_rows(const BurinScene *scene, const BurinEdit *edits)
{
    bool *has_row = g_new0(bool, scene->objects.n);
    for (size_t i = 0; i < scene->objects.n; i++) {
        const BurinObject *object = &scene->objects.items[i];
        has_row[i] |= !object->is_body || edits[i].parent != object->parent || edits[i].hidden ||
                      edits[i].isolated;
        if (edits[i].parent != BURIN_NONE)
            has_row[edits[i].parent] = true;
    }
    return has_row;
}

/* A tree store counts a row's elder siblings to add it, so each goes in first, from the youngest.
 */
static GtkTreeStore *new_store(const BurinScene *scene, const BurinEdit *edits, GtkTreeIter *rows)
{
    uint32_t n = (uint32_t)scene->objects.n;
    g_autofree uint32_t *youngest = g_new(uint32_t, n + 1); /* the last entry is the root's */
    g_autofree uint32_t *elder = g_new(uint32_t, n);
    memset(youngest, 0xff, (n + 1) * sizeof *youngest);
    g_autofree bool *has_row = find_rows(scene, edits);
    for (uint32_t i = 0; i < n; i++) {
        uint32_t parent = MIN(edits[i].parent, n);
        if (!has_row[i])
            continue;
        elder[i] = youngest[parent];
        youngest[parent] = i;
    }
    GtkTreeStore *store = gtk_tree_store_new(N_COLUMNS, G_TYPE_STRING, G_TYPE_UINT);
    g_autofree uint32_t *order = burin_edits_order(edits, n);
    for (uint32_t turn = 0; turn <= n; turn++) {
        uint32_t parent = turn == 0 ? n : order[turn - 1];
        for (uint32_t i = youngest[parent]; i != BURIN_NONE; i = elder[i]) {
            const char *name = burin_object_title(scene, i);
            gtk_tree_store_insert_with_values(store, &rows[i], parent < n ? &rows[parent] : NULL, 0,
                                              COLUMN_NAME, *name ? name : _("Unnamed"),
                                              COLUMN_OBJECT, i, -1);
        }
    }
    for (uint32_t i = 0; i < n; i++)
        rows[i] = rows[has_row[i] ? i : edits[i].parent];
    return store;
}

static void find_shown(BurinObjectTree *self)
{
    const BurinScene *scene = self->scene;
    g_free(self->shown);
    g_free(self->partly_shown);
    self->shown = burin_edits_shown(scene, self->edits);
    self->partly_shown = g_new0(bool, scene->objects.n);
    g_autofree uint32_t *order = burin_edits_order(self->edits, scene->objects.n);
    for (size_t k = scene->objects.n; k-- > 0;) {
        uint32_t i = order[k], parent = self->edits[i].parent;
        if (parent != BURIN_NONE)
            self->partly_shown[parent] |= self->shown[i] || self->partly_shown[i];
    }
}

void burin_object_tree_show(BurinObjectTree *self, const BurinScene *scene, const BurinEdit *edits)
{
    GtkTreeView *viewport = GTK_TREE_VIEW(self);
    g_autoptr(BurinScene) old_scene = self->scene;
    self->scene = burin_scene_ref(scene);
    BurinIndexArray selected = {0};
    bool same = have_same_objects(old_scene, scene);
    if (same && !have_same_parents(self->edits, edits, scene->objects.n)) {
        burin_object_tree_get_selected(self, &selected);
        same = false;
    }
    if (!same)
        gtk_tree_view_set_model(viewport, NULL);
    g_free(self->edits);
    self->edits = g_memdup2(edits, scene->objects.n * sizeof *edits);
    find_shown(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (same)
        return;
    self->rows = g_renew(GtkTreeIter, self->rows, scene->objects.n);
    g_autoptr(GtkTreeStore) store = new_store(scene, edits, self->rows);
    gtk_tree_view_set_model(viewport, GTK_TREE_MODEL(store));
    gtk_tree_view_set_search_column(viewport, COLUMN_NAME);
    if (scene->objects.n <= MOST_UNFOLDED)
        gtk_tree_view_expand_all(viewport);
    for (size_t i = 0; i < selected.n; i++)
        burin_object_tree_select(self, selected.items[i], true);
    burin_array_clear(&selected);
}

static guint object_of(GtkTreeModel *model, GtkTreeIter *row)
{
    guint object;
    gtk_tree_model_get(model, row, COLUMN_OBJECT, &object, -1);
    return object;
}

static void note_selected(GtkTreeModel *model, GtkTreePath *path, GtkTreeIter *row, void *objects)
{
    burin_array_push((BurinIndexArray *)objects, object_of(model, row));
}

void burin_object_tree_get_selected(BurinObjectTree *self, BurinIndexArray *objects)
{
    objects->n = 0;
    gtk_tree_selection_selected_foreach(gtk_tree_view_get_selection(GTK_TREE_VIEW(self)),
                                        note_selected, objects);
}

void burin_object_tree_select(BurinObjectTree *self, uint32_t object, bool toggle)
{
    GtkTreeView *viewport = GTK_TREE_VIEW(self);
    GtkTreeSelection *selection = gtk_tree_view_get_selection(viewport);
    if (!toggle)
        gtk_tree_selection_unselect_all(selection);
    if (!self->scene || object >= self->scene->objects.n)
        return;
    g_autoptr(GtkTreePath) path =
        gtk_tree_model_get_path(gtk_tree_view_get_model(viewport), &self->rows[object]);
    gtk_tree_view_expand_to_path(viewport, path);
    gtk_tree_view_scroll_to_cell(viewport, path, NULL, FALSE, 0, 0);
    if (gtk_tree_selection_path_is_selected(selection, path))
        gtk_tree_selection_unselect_path(selection, path);
    else
        gtk_tree_selection_select_path(selection, path);
}

static void fill_box(GtkTreeViewColumn *column, GtkCellRenderer *cell, GtkTreeModel *model,
                     GtkTreeIter *row, void *data)
{
    const BurinObjectTree *self = data;
    guint object = object_of(model, row);
    g_object_set(cell, "active", self->shown[object], "inconsistent",
                 !self->shown[object] && self->partly_shown[object], NULL);
}

static void fill_name(GtkTreeViewColumn *column, GtkCellRenderer *cell, GtkTreeModel *model,
                      GtkTreeIter *row, void *data)
{
    const BurinObjectTree *self = data;
    g_autofree char *name = NULL;
    gtk_tree_model_get(model, row, COLUMN_NAME, &name, -1);
    bool isolated = self->edits[object_of(model, row)].isolated;
    g_object_set(cell, "text", name, "weight", isolated ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL,
                 NULL);
}

static void on_toggled(BurinObjectTree *self, const char *path)
{
    GtkTreeModel *model = gtk_tree_view_get_model(GTK_TREE_VIEW(self));
    GtkTreeIter row;
    if (gtk_tree_model_get_iter_from_string(model, &row, path))
        g_signal_emit_by_name(self, "toggled", object_of(model, &row));
}

/* A right click on a selected row is for the whole selection. */
static gboolean button_press(GtkWidget *widget, GdkEventButton *event)
{
    GtkTreeView *viewport = GTK_TREE_VIEW(widget);
    if (!gdk_event_triggers_context_menu((GdkEvent *)event))
        return GTK_WIDGET_CLASS(burin_object_tree_parent_class)->button_press_event(widget, event);
    g_autoptr(GtkTreePath) path = NULL;
    if (gtk_tree_view_get_path_at_pos(viewport, (int)event->x, (int)event->y, &path, NULL, NULL,
                                      NULL) &&
        !gtk_tree_selection_path_is_selected(gtk_tree_view_get_selection(viewport), path))
        gtk_tree_view_set_cursor(viewport, path, NULL, FALSE);
    g_signal_emit_by_name(widget, "context", &(BurinVec2){event->x, event->y});
    return GDK_EVENT_STOP;
}

/* On a row it is that row's object, beside one its parent, and below them all none. False if one of
 * the selected objects holds it. */
static bool find_new_parent(BurinObjectTree *self, int x, int y, uint32_t *parent)
{
    GtkTreeModel *model = gtk_tree_view_get_model(GTK_TREE_VIEW(self));
    g_autoptr(GtkTreePath) path = NULL;
    GtkTreeViewDropPosition position;
    GtkTreeIter row;
    *parent = BURIN_NONE;
    if (gtk_tree_view_get_dest_row_at_pos(GTK_TREE_VIEW(self), x, y, &path, &position) &&
        gtk_tree_model_get_iter(model, &row, path)) {
        bool is_beside =
            position == GTK_TREE_VIEW_DROP_BEFORE || position == GTK_TREE_VIEW_DROP_AFTER;
        *parent = is_beside ? self->edits[object_of(model, &row)].parent : object_of(model, &row);
    }
    BurinIndexArray selected = {0};
    burin_object_tree_get_selected(self, &selected);
    bool will_do = true;
    for (size_t i = 0; i < selected.n; i++)
        will_do &= !burin_edits_holds(self->edits, selected.items[i], *parent);
    burin_array_clear(&selected);
    return will_do;
}

static gboolean drag_motion(GtkWidget *widget, GdkDragContext *context, int x, int y, guint time)
{
    uint32_t parent;
    if (find_new_parent(BURIN_OBJECT_TREE(widget), x, y, &parent))
        return GTK_WIDGET_CLASS(burin_object_tree_parent_class)
            ->drag_motion(widget, context, x, y, time);
    gtk_tree_view_set_drag_dest_row(GTK_TREE_VIEW(widget), NULL, GTK_TREE_VIEW_DROP_BEFORE);
    gdk_drag_status(context, 0, time);
    return TRUE;
}

/* The rows are not moved: they follow the edits. */
static gboolean drag_drop(GtkWidget *widget, GdkDragContext *context, int x, int y, guint time)
{
    uint32_t parent;
    bool will_do = gtk_drag_get_source_widget(context) == widget &&
                   find_new_parent(BURIN_OBJECT_TREE(widget), x, y, &parent);
    gtk_drag_finish(context, will_do, FALSE, time);
    if (will_do)
        g_signal_emit_by_name(widget, "dropped", parent);
    return TRUE;
}

static void finalize(GObject *object)
{
    BurinObjectTree *self = BURIN_OBJECT_TREE(object);
    g_clear_pointer(&self->scene, burin_scene_unref);
    g_free(self->edits);
    g_free(self->shown);
    g_free(self->partly_shown);
    g_free(self->rows);
    G_OBJECT_CLASS(burin_object_tree_parent_class)->finalize(object);
}

static void burin_object_tree_class_init(BurinObjectTreeClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->button_press_event = button_press;
    GTK_WIDGET_CLASS(class)->drag_motion = drag_motion;
    GTK_WIDGET_CLASS(class)->drag_drop = drag_drop;
    g_signal_new("dropped", BURIN_TYPE_OBJECT_TREE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_UINT);
    burin_context_signal_new(BURIN_TYPE_OBJECT_TREE);
    g_signal_new("toggled", BURIN_TYPE_OBJECT_TREE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void burin_object_tree_init(BurinObjectTree *self)
{
    GtkTreeView *viewport = GTK_TREE_VIEW(self);
    GtkCellRenderer *box = gtk_cell_renderer_toggle_new();
    GtkCellRenderer *name =
        g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_tree_view_insert_column_with_data_func(viewport, -1, _("Object"), name, fill_name, self,
                                               NULL);
    gtk_tree_view_insert_column_with_data_func(viewport, -1, _("Shown"), box, fill_box, self, NULL);
    g_object_set(gtk_tree_view_get_column(viewport, 0), "sizing", GTK_TREE_VIEW_COLUMN_FIXED,
                 "expand", TRUE, "fixed-width", 1, NULL);
    g_object_set(gtk_tree_view_get_column(viewport, 1), "sizing", GTK_TREE_VIEW_COLUMN_FIXED,
                 "fixed-width", BOX_COLUMN_PX, NULL);
    g_object_set(viewport, "headers-visible", FALSE, "fixed-height-mode", TRUE, NULL);
    gtk_tree_selection_set_mode(gtk_tree_view_get_selection(viewport), GTK_SELECTION_MULTIPLE);
    static const GtkTargetEntry OBJECTS = {(char *)"application/x-burin-objects",
                                           GTK_TARGET_SAME_WIDGET};
    gtk_tree_view_enable_model_drag_source(viewport, GDK_BUTTON1_MASK, &OBJECTS, 1,
                                           GDK_ACTION_MOVE);
    gtk_tree_view_enable_model_drag_dest(viewport, &OBJECTS, 1, GDK_ACTION_MOVE);
    burin_follow(box, "toggled", on_toggled, self);
    atk_object_set_name(gtk_widget_get_accessible(GTK_WIDGET(self)), _("Objects"));
}
