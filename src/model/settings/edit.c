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
static bool parse_path(const BurinParam *param, const char *text, void *value, GError **error)
{
    *(const char **)value = g_intern_string(text);
    return true;
}

static char *format_path(const BurinParam *param, const void *value)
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

static const BurinParamType TINT = {parse_tint, format_tint}, PATH = {parse_path, format_path},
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
    {"image", &PATH, AT(image), "", 0, "FILE", N_("A PNG or JPEG to wrap it in")},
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
    BurinEdit edit = {0};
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

static GArray *select_objects(const BurinScene *scene, GHashTable *names, const char *selector,
                              BurinJob *job)
{
    guint64 number;
    bool is_number = selector[0] == '@' &&
                     g_ascii_string_to_unsigned(selector + 1, 10, 1, UINT32_MAX, &number, NULL);
    bool is_all = strcmp(selector, "*") == 0;
    if (!is_number && !is_all && g_hash_table_contains(names, selector))
        return g_array_ref(g_hash_table_lookup(names, selector));

    /* Children follow, so the roots are enough for all. */
    GArray *objects = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (uint32_t i = 0; is_all && i < scene->objects.n; i++) {
        if (scene->objects.items[i].parent == BURIN_NONE)
            g_array_append_val(objects, i);
    }
    if (is_number && number <= scene->objects.n)
        g_array_append_vals(objects, &(uint32_t){(uint32_t)number - 1}, 1);
    if (objects->len == 0)
        burin_job_warn(job, _("there is no object “%s” in the model"), selector);
    return objects;
}

static void mark(const BurinScene *scene, GHashTable *names, const char *list, size_t flag_offset,
                 BurinEdit *edits, BurinJob *job)
{
    g_auto(GStrv) entries = burin_list_entries(list);
    for (char **entry = entries; *entry; entry++) {
        g_autoptr(GArray) objects = select_objects(scene, names, *entry, job);
        for (guint i = 0; i < objects->len; i++)
            G_STRUCT_MEMBER(bool, &edits[g_array_index(objects, uint32_t, i)], flag_offset) = true;
    }
}

static void apply(const BurinScene *scene, GHashTable *names, const char *entry, BurinEdit *edits,
                  BurinJob *job)
{
    BurinEdit given;
    g_autofree char *selector = burin_entry_parse(entry, burin_edit_params, &given, NULL);
    g_autoptr(GArray) objects = select_objects(scene, names, selector, job);
    for (const BurinParam *field = burin_edit_params; field->name; field++) {
        g_autofree char *text =
            field->type->format(field, G_STRUCT_MEMBER_P(&given, field->offset));
        for (guint i = 0; strcmp(text, field->initial) != 0 && i < objects->len; i++) {
            BurinEdit *edit = &edits[g_array_index(objects, uint32_t, i)];
            field->type->parse(field, text, G_STRUCT_MEMBER_P(edit, field->offset), NULL);
        }
    }
}

BurinEdit *burin_edits_of(const BurinScene *scene, const BurinModelSettings *settings,
                          BurinJob *job)
{
    BurinEdit *edits = g_new(BurinEdit, scene->objects.n), plain = burin_edit_default();
    for (size_t i = 0; i < scene->objects.n; i++)
        edits[i] = plain;
    g_autoptr(GHashTable) names = index_names(scene);
    mark(scene, names, settings->hidden, AT(hidden), edits, job);
    mark(scene, names, settings->isolated, AT(isolated), edits, job);
    g_auto(GStrv) entries = burin_list_entries(settings->edits);
    for (char **entry = entries; *entry; entry++)
        apply(scene, names, *entry, edits, job);
    return edits;
}

/* A name outlasts changes to the file, so a number stands in only where the name would not do. */
static char *selector_for(const BurinScene *scene, GHashTable *names, size_t object)
{
    const char *name = scene->objects.items[object].name;
    bool will_do = ((GArray *)g_hash_table_lookup(names, name))->len == 1 &&
                   !strchr("@*", name[0]) && !strpbrk(name, "\r\n");
    return will_do ? g_strdup(name) : g_strdup_printf("@%zu", object + 1);
}

static void add_entry(GString *list, const char *entry)
{
    g_string_append_printf(list, "%s%s", list->len > 0 ? "\n" : "", entry);
}

void burin_edits_store(const BurinScene *scene, const BurinEdit *edits, BurinSettings *settings)
{
    g_autoptr(GHashTable) names = index_names(scene);
    g_autoptr(GString) hidden = g_string_new(NULL), isolated = g_string_new(NULL),
                       changes = g_string_new(NULL);
    static const BurinParam NO_FIELDS[] = {{NULL}};
    for (size_t i = 0; i < scene->objects.n; i++) {
        g_autofree char *selector = selector_for(scene, names, i);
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

bool *burin_edits_shown(const BurinScene *scene, const BurinEdit *edits)
{
    size_t n = scene->objects.n;
    bool *shown = g_new(bool, n), any_isolated = false;
    g_autofree bool *isolated = g_new(bool, n);
    for (size_t i = 0; i < n; i++) {
        uint32_t parent = scene->objects.items[i].parent;
        shown[i] = !edits[i].hidden && (parent == BURIN_NONE || shown[parent]);
        isolated[i] = edits[i].isolated || (parent != BURIN_NONE && isolated[parent]);
        any_isolated |= isolated[i];
    }
    for (size_t i = 0; i < n && any_isolated; i++)
        shown[i] = shown[i] && isolated[i];
    return shown;
}

void burin_edits_reveal(const BurinScene *scene, BurinEdit *edits, uint32_t object)
{
    g_autofree bool *above = g_new0(bool, scene->objects.n);
    for (uint32_t i = scene->objects.items[object].parent; i != BURIN_NONE;
         i = scene->objects.items[i].parent)
        above[i] = true;
    /* What hid it moves down to its siblings, and to those of its parents. */
    for (size_t i = 0; i < scene->objects.n; i++) {
        uint32_t parent = scene->objects.items[i].parent;
        edits[i].hidden |= parent != BURIN_NONE && above[parent] && edits[parent].hidden;
    }
    for (size_t i = 0; i < scene->objects.n; i++)
        edits[i].hidden = edits[i].hidden && !above[i] && i != object;
    g_autofree bool *shown = burin_edits_shown(scene, edits);
    edits[object].isolated |= !shown[object];
}
