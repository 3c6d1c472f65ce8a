#include "app/widgets/field-group.h"

#include "app/session/signals.h"
#include "app/widgets/widgets.h"

typedef struct {
    BurinField *field;
    GtkLabel *note; /* just after it */
} Row;

typedef struct {
    BurinOptions *options;
    BurinSession *session;
    BURIN_ARRAY(Row) rows;
} Group;

static const char GROUP[] = "field-group";

static void free_group(void *data)
{
    Group *group = data;
    g_object_unref(group->options);
    burin_array_clear(&group->rows);
    g_free(group);
}

static const char *reason_of(const Group *group, size_t index)
{
    GtkWidget *field = GTK_WIDGET(group->rows.items[index].field);
    return gtk_widget_is_visible(field) ? burin_widget_get_idle_reason(field) : NULL;
}

/* Each reason is given once, under the first run of fields that share it. */
static bool ends_first_run(const Group *group, size_t index)
{
    const char *reason = reason_of(group, index);
    if (!reason ||
        (index + 1 < group->rows.n && g_strcmp0(reason_of(group, index + 1), reason) == 0))
        return false;
    while (index > 0 && g_strcmp0(reason_of(group, index - 1), reason) == 0)
        index--;
    while (index-- > 0) {
        if (g_strcmp0(reason_of(group, index), reason) == 0)
            return false;
    }
    return true;
}

static void update(GtkWidget *root)
{
    const Group *group = g_object_get_data(G_OBJECT(root), GROUP);
    const BurinStaged *staged = burin_session_get_staged(group->session);
    if (!staged || gtk_widget_in_destruction(root))
        return;
    for (size_t i = 0; i < group->rows.n; i++)
        burin_field_update(group->rows.items[i].field, staged, burin_options_get(group->options));
    for (size_t i = 0; i < group->rows.n; i++) {
        GtkLabel *note = group->rows.items[i].note;
        bool shown = ends_first_run(group, i);
        if (shown && !g_str_equal(gtk_label_get_text(note), reason_of(group, i)))
            gtk_label_set_text(note, reason_of(group, i));
        gtk_widget_set_visible(GTK_WIDGET(note), shown);
    }
}

static void add_row(GtkWidget *widget, void *data)
{
    Group *group = data;
    if (!BURIN_IS_FIELD(widget))
        return;
    GtkContainer *box = GTK_CONTAINER(gtk_widget_get_parent(widget));
    GtkWidget *note =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 1, NULL);
    int position;
    gtk_style_context_add_class(gtk_widget_get_style_context(note), "dim-label");
    gtk_style_context_add_class(gtk_widget_get_style_context(note), "reason");
    gtk_container_child_get(box, widget, "position", &position, NULL);
    gtk_container_add_with_properties(box, note, "position", position + 1, NULL);
    burin_field_bind(BURIN_FIELD(widget), group->options);
    burin_array_push(&group->rows, (Row){BURIN_FIELD(widget), GTK_LABEL(note)});
}

void burin_fields_bind(GtkWidget *root, BurinOptions *options, BurinSession *session)
{
    Group *group = g_memdup2(&(Group){g_object_ref(options), session}, sizeof *group);
    g_object_set_data_full(G_OBJECT(root), GROUP, group, free_group);
    burin_widget_walk(root, add_row, group);
    burin_follow(options, "changed", update, root);
    burin_follow(session, "scene-changed", update, root);
    for (size_t i = 0; i < group->rows.n; i++)
        burin_follow(group->rows.items[i].field, "map", update, root);
    update(root);
}

void burin_fields_take(GtkWidget *root, BurinSettings *settings, const BurinSettings *from)
{
    const Group *group = g_object_get_data(G_OBJECT(root), GROUP);
    for (size_t i = 0; i < group->rows.n; i++) {
        const BurinParam *param = burin_field_get_bound(group->rows.items[i].field);
        if (param)
            burin_settings_take(settings, from, param);
    }
}
