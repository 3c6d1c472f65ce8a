#include "model/settings/edit.h"

#include "base/i18n.h"
#include "model/settings/entry.h"

#include <string.h>

static bool parse_tint(const BurinParam *param, const char *text, void *value, GError **error)
{
    if (g_ascii_strcasecmp(text, "auto") != 0)
        return burin_param_colour.parse(param, text, value, error);
    *(BurinColour *)value = (BurinColour){NAN};
    return true;
}

static char *format_tint(const BurinParam *param, const void *value)
{
    return isnan(((const BurinColour *)value)->red) ? g_strdup("auto")
                                                    : burin_param_colour.format(param, value);
}

/* Interned, so that an edit is a plain value. */
static bool parse_word(const BurinParam *param, const char *text, void *value, GError **error)
{
    *(const char **)value = g_intern_string(text);
    return true;
}

static char *format_word(const BurinParam *param, const void *value)
{
    return g_strdup(*(const char *const *)value);
}

/* One factor, or one for each axis. */
static bool parse_factors(const BurinParam *param, const char *text, void *value, GError **error)
{
    g_autofree char *three = strchr(text, ',') ? NULL : g_strjoin(",", text, text, text, NULL);
    return burin_param_point.parse(param, three ? three : text, value, error);
}

static char *format_factors(const BurinParam *param, const void *value)
{
    const BurinVec3 *factors = value;
    bool alike = factors->x == factors->y && factors->x == factors->z;
    return (alike ? burin_param_number : burin_param_point).format(param, value);
}

static const BurinParamType TINT = {parse_tint, format_tint}, WORD = {parse_word, format_word},
                            FACTORS = {parse_factors, format_factors};

#define AT(member) offsetof(BurinEdit, member)

const BurinParam burin_edit_params[] = {
    {"colour", &TINT, AT(colour), "auto", 0, "COLOUR", N_("Its diffuse colour")},
    {"ambient", &TINT, AT(ambient), "auto", 0, "COLOUR", N_("Its colour in ambient light")},
    {"specular", &TINT, AT(specular), "auto", 0, "COLOUR", N_("The colour of its highlights")},
    {"shininess", &burin_param_number, AT(shininess), "auto", 0, "EXPONENT",
     N_("How tight its highlights are"), 1, 1000},
    {"opacity", &burin_param_number, AT(opacity), "auto", 0, "AMOUNT",
     N_("How much of what is behind it it hides"), 0, 1},
    {"image", &WORD, AT(image), "", 0, "FILE", N_("A PNG or JPEG to wrap it in")},
    {"environment", &WORD, AT(environment), "auto", 0, "FILE",
     N_("What it mirrors; auto is what the rest of the picture does"),
     .choices = BURIN_CHOICES("auto", "none", "studio", "zebra")},
    {"reflection", &burin_param_number, AT(reflection), "auto", 0, "AMOUNT",
     N_("The environment's share of its colour"), 0, 1},
    {"parent", &WORD, AT(parent_name), "auto", 0, "OBJECT",
     N_("The object that it follows, or none; auto is as the file has it")},
    {"scale", &FACTORS, AT(scale), "1", 0, "X,Y,Z", N_("One factor, or one for each axis"), 1e-6,
     1e6},
    {"rotate", &burin_param_point, AT(rotate_deg), "0,0,0", 0, "X,Y,Z",
     N_("Degrees about each axis in turn"), -360, 360},
    {"translate", &burin_param_point, AT(translate), "0,0,0", 0, "X,Y,Z", N_("How far it moves"),
     -1e30, 1e30},
    {"about", &burin_param_point, AT(about), "auto", 0, "X,Y,Z",
     N_("The point that scaling and turning leave in place; auto is its middle"), -1e30, 1e30},
    {NULL},
};

BurinEdit burin_edit_default(void)
{
    BurinEdit edit = {.parent = BURIN_NONE};
    g_free(burin_entry_parse("*", burin_edit_params, &edit, NULL));
    return edit;
}

bool burin_edit_check(const char *entry, GError **error)
{
    BurinEdit edit;
    g_autofree char *selector = burin_entry_parse(entry, burin_edit_params, &edit, error);
    return selector != NULL;
}

/* From each name to a GArray of the objects that have it. */
static GHashTable *index_names(const BurinScene *scene)
{
    GHashTable *names =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_array_unref);
    for (uint32_t i = 0; i < scene->objects.n; i++) {
        char *name = scene->objects.items[i].name;
        GArray *objects = g_hash_table_lookup(names, name);
        if (!objects) {
            objects = g_array_new(FALSE, FALSE, sizeof i);
            g_hash_table_insert(names, name, objects);
        }
        g_array_append_val(objects, i);
    }
    return names;
}

typedef struct {
    const BurinScene *scene;
    GHashTable *names;
    BurinEdit *edits;
    BurinJob *job;
} Editor;

static GArray *select_objects(const Editor *editor, const char *selector)
{
    size_t n = editor->scene->objects.n;
    guint64 number;
    bool is_number = selector[0] == '@' &&
                     g_ascii_string_to_unsigned(selector + 1, 10, 1, UINT32_MAX, &number, NULL);
    bool is_all = strcmp(selector, "*") == 0;
    if (!is_number && !is_all && g_hash_table_contains(editor->names, selector))
        return g_array_ref(g_hash_table_lookup(editor->names, selector));

    /* Children follow, so the roots are enough for all. */
    GArray *objects = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (uint32_t i = 0; is_all && i < n; i++) {
        if (editor->edits[i].parent == BURIN_NONE)
            g_array_append_val(objects, i);
    }
    if (is_number && number <= n)
        g_array_append_vals(objects, &(uint32_t){(uint32_t)number - 1}, 1);
    if (objects->len == 0)
        burin_job_warn(editor->job, _("there is no object “%s” in the model"), selector);
    return objects;
}

static void mark(const Editor *editor, const char *list, size_t flag_offset)
{
    g_auto(GStrv) entries = burin_list_entries(list);
    for (char **entry = entries; *entry; entry++) {
        g_autoptr(GArray) objects = select_objects(editor, *entry);
        for (guint i = 0; i < objects->len; i++)
            G_STRUCT_MEMBER(bool, &editor->edits[g_array_index(objects, uint32_t, i)],
                            flag_offset) = true;
    }
}

static void give_parent(const Editor *editor, const char *selector, const char *name)
{
    if (g_str_equal(name, "auto"))
        return;
    g_autoptr(GArray) parents = g_str_equal(name, "none") ? NULL : select_objects(editor, name);
    if (parents && parents->len > 1)
        burin_job_warn(editor->job,
                       _("“%s” picks %u objects, so it is no parent; give a number, such as @%u"),
                       name, parents->len, g_array_index(parents, uint32_t, 0) + 1);
    if (parents && parents->len != 1)
        return;
    uint32_t parent = parents ? g_array_index(parents, uint32_t, 0) : BURIN_NONE;
    g_autoptr(GArray) objects =
        select_objects(&(Editor){editor->scene, editor->names, editor->edits}, selector);
    for (guint i = 0; i < objects->len; i++) {
        uint32_t object = g_array_index(objects, uint32_t, i);
        /* "* parent=base" means all the others. */
        if (object != parent || objects->len == 1) {
            editor->edits[object].parent = parent;
            editor->edits[object].parent_name = name;
        }
    }
}

static void break_circles(const Editor *editor)
{
    BurinEdit *edits = editor->edits;
    g_autofree uint32_t *climber = g_new0(uint32_t, editor->scene->objects.n);
    for (uint32_t start = 0; start < editor->scene->objects.n; start++) {
        uint32_t at = start;
        for (; at != BURIN_NONE && !climber[at]; at = edits[at].parent)
            climber[at] = start + 1;
        if (at == BURIN_NONE || climber[at] != start + 1)
            continue;
        /* The file's own parents make no circle. */
        while (edits[at].parent == editor->scene->objects.items[at].parent)
            at = edits[at].parent;
        burin_job_warn(editor->job, _("“%s” would follow itself, so it is given no parent"),
                       editor->scene->objects.items[at].name);
        edits[at].parent = BURIN_NONE;
        edits[at].parent_name = "none";
    }
}

static void apply(const Editor *editor, const char *selector, BurinEdit *given)
{
    g_autoptr(GArray) objects = select_objects(editor, selector);
    given->parent_name = "auto";
    for (const BurinParam *field = burin_edit_params; field->name; field++) {
        g_autofree char *text = field->type->format(field, G_STRUCT_MEMBER_P(given, field->offset));
        for (guint i = 0; strcmp(text, field->initial) != 0 && i < objects->len; i++) {
            BurinEdit *edit = &editor->edits[g_array_index(objects, uint32_t, i)];
            field->type->parse(field, text, G_STRUCT_MEMBER_P(edit, field->offset), NULL);
        }
    }
}

BurinEdit *burin_edits_of(const BurinScene *scene, const BurinModelSettings *settings,
                          BurinJob *job)
{
    BurinEdit *edits = g_new(BurinEdit, scene->objects.n), plain = burin_edit_default();
    for (size_t i = 0; i < scene->objects.n; i++) {
        edits[i] = plain;
        edits[i].parent = scene->objects.items[i].parent;
    }
    g_autoptr(GHashTable) names = index_names(scene);
    const Editor editor = {scene, names, edits, job};

    /* Parents come first, as they decide what "*" picks. */
    g_auto(GStrv) selectors = burin_list_entries(settings->edits);
    g_autofree BurinEdit *given = g_new(BurinEdit, g_strv_length(selectors));
    for (size_t i = 0; selectors[i]; i++) {
        g_autofree char *entry = selectors[i];
        selectors[i] = burin_entry_parse(entry, burin_edit_params, &given[i], NULL);
        give_parent(&editor, selectors[i], given[i].parent_name);
    }
    break_circles(&editor);
    mark(&editor, settings->hidden, AT(hidden));
    mark(&editor, settings->isolated, AT(isolated));
    for (size_t i = 0; selectors[i]; i++)
        apply(&editor, selectors[i], &given[i]);
    return edits;
}

/* A name outlasts changes to the file, so a number stands in only where the name would not do. */
static char *selector_for(const BurinScene *scene, size_t object, size_t n_of_its_name)
{
    const char *name = scene->objects.items[object].name;
    bool will_do = n_of_its_name == 1 && !strchr("@*", name[0]) && !strpbrk(name, "\r\n") &&
                   !g_str_equal(name, "none") && !g_str_equal(name, "auto");
    return will_do ? g_strdup(name) : g_strdup_printf("@%zu", object + 1);
}

void burin_edits_set_parent(const BurinScene *scene, BurinEdit *edits, const uint32_t *objects,
                            size_t n_objects, uint32_t parent)
{
    size_t n_of_its_name = 0;
    for (size_t i = 0; parent != BURIN_NONE && i < scene->objects.n && n_of_its_name < 2; i++)
        n_of_its_name +=
            g_str_equal(scene->objects.items[i].name, scene->objects.items[parent].name);
    g_autofree char *name =
        parent == BURIN_NONE ? g_strdup("none") : selector_for(scene, parent, n_of_its_name);
    for (size_t i = 0; i < n_objects; i++) {
        edits[objects[i]].parent = parent;
        edits[objects[i]].parent_name =
            parent == scene->objects.items[objects[i]].parent ? "auto" : g_intern_string(name);
    }
}

static void add_entry(GString *list, const char *entry)
{
    g_string_append_printf(list, "%s%s", list->len > 0 ? "\n" : "", entry);
}

/* A quick sign that it says nothing. The spelling decides for the others. */
static bool is_plain(const BurinEdit *edit, const BurinEdit *plain)
{
    const char *own = (const char *)edit, *other = (const char *)plain;
    return !edit->hidden && !edit->isolated &&
           memcmp(own + AT(colour), other + AT(colour), AT(parent) - AT(colour)) == 0 &&
           memcmp(own + AT(scale), other + AT(scale), sizeof *edit - AT(scale)) == 0;
}

void burin_edits_store(const BurinScene *scene, const BurinEdit *edits, BurinSettings *settings)
{
    g_autoptr(GHashTable) names = index_names(scene);
    g_autoptr(GString) hidden = g_string_new(NULL), isolated = g_string_new(NULL),
                       changes = g_string_new(NULL);
    static const BurinParam NO_FIELDS[] = {{NULL}};
    const BurinEdit plain = burin_edit_default();
    for (size_t i = 0; i < scene->objects.n; i++) {
        if (is_plain(&edits[i], &plain))
            continue;
        const GArray *namesakes = g_hash_table_lookup(names, scene->objects.items[i].name);
        g_autofree char *selector = selector_for(scene, i, namesakes->len);
        g_autofree char *bare = burin_entry_format(selector, NO_FIELDS, NULL);
        g_autofree char *entry = burin_entry_format(selector, burin_edit_params, &edits[i]);
        if (edits[i].hidden)
            add_entry(hidden, selector);
        if (edits[i].isolated)
            add_entry(isolated, selector);
        if (strcmp(entry, bare) != 0)
            add_entry(changes, entry);
    }
    burin_settings_set(settings, "hide", hidden->str, NULL);
    burin_settings_set(settings, "isolate", isolated->str, NULL);
    burin_settings_set(settings, "edit", changes->str, NULL);
}
