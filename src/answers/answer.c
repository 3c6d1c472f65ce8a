#include "answers/asking.h"

#include "answers/difference-words.h"
#include "base/i18n.h"
#include "model/document.h"

#include <langinfo.h>

static const struct {
    void (*answer)(BurinAnswer *answer, const BurinAsking *asking);
    BurinScene *(*paint)(const BurinAsking *asking);
} QUESTIONS[] = {
    [BURIN_COLOUR_BY_PART] = {burin_answer_parts, burin_paint_parts},
    [BURIN_COLOUR_BY_CLASH] = {burin_answer_clashes, burin_paint_clashes},
    [BURIN_COLOUR_BY_THICKNESS] = {burin_answer_thickness, burin_paint_thickness},
    [BURIN_COLOUR_BY_DRAFT] = {burin_answer_slopes, burin_paint_slopes},
    [BURIN_COLOUR_BY_OVERHANG] = {burin_answer_slopes, burin_paint_slopes},
    [BURIN_COLOUR_BY_DEVIATION] = {burin_answer_changes, burin_paint_changes},
};

/* All that an answer depends on, besides its scene. */
static const char *const PARAMS[] = {"units",         "shown-units", "material",   "density",
                                     "part-material", "align",       "least-wall", "least-draft",
                                     "most-overhang", "direction"};

/* A painted scene is as large as the model. */
enum { KEPT_ANSWERS = 6, KEPT_SCENES = 1 };

bool burin_answers_differ(const BurinSettings *one, const BurinSettings *other)
{
    for (size_t i = 0; i < G_N_ELEMENTS(PARAMS); i++) {
        if (burin_settings_differ(one, other, burin_param_find(PARAMS[i])))
            return true;
    }
    return false;
}

static void *build_answer(const void *data, BurinJob *job, GError **error)
{
    BurinAsking asking = *(const BurinAsking *)data;
    g_autoptr(BurinAnswer) answer = g_atomic_rc_box_new0(BurinAnswer);
    asking.job = job;
    answer->question = asking.question;
    if (asking.components->all.n > 0)
        QUESTIONS[asking.question].answer(answer, &asking);
    else
        answer->summary = g_strdup(_("This model has no faces."));
    return burin_job_is_cancelled(job) ? NULL : g_steal_pointer(&answer);
}

static void *build_scene(const void *data, BurinJob *job, GError **error)
{
    BurinAsking asking = *(const BurinAsking *)data;
    asking.job = job;
    return QUESTIONS[asking.question].paint(&asking);
}

static void *ask(const BurinCacheKind *kind, const BurinScene *scene, const BurinSettings *settings,
                 BurinColouring question, BurinJob *job)
{
    BurinAsking asking = {scene, settings, question, burin_components_of(scene, job),
                          burin_ruler_for(scene, &settings->model)};
    g_auto(BurinBuffer) key = {0};
    asking.ruler.decimal_comma = g_str_equal(nl_langinfo(RADIXCHAR), ",");
    burin_key_add(&key, question);
    burin_key_add(&key, scene->has_plain_threads);
    for (size_t i = 0; i < G_N_ELEMENTS(PARAMS); i++) {
        g_autofree char *text = burin_settings_get(settings, burin_param_find(PARAMS[i]));
        burin_print_bytes(&key, text, strlen(text) + 1);
    }
    return asking.components ? burin_cache_get(scene->cache, kind, &key, &asking, job, NULL) : NULL;
}

BurinAnswer *burin_answer_get(const BurinScene *scene, const BurinSettings *settings,
                              BurinColouring question, BurinJob *job)
{
    static const BurinCacheKind ANSWERS = {build_answer, (GDestroyNotify)burin_answer_unref,
                                           KEPT_ANSWERS};
    return ask(&ANSWERS, scene, settings, question, job);
}

BurinScene *burin_answer_paint(const BurinScene *scene, const BurinSettings *settings,
                               BurinColouring question, BurinJob *job)
{
    static const BurinCacheKind SCENES = {build_scene, (GDestroyNotify)burin_scene_unref,
                                          KEPT_SCENES};
    bool has_colours = scene->triangles.n + scene->patches.n > 0 &&
                       (question != BURIN_COLOUR_BY_DEVIATION || scene->former);
    return has_colours ? ask(&SCENES, scene, settings, question, job) : burin_scene_ref(scene);
}

static void clear_answer(void *data)
{
    BurinAnswer *answer = data;
    for (BurinFinding *finding = answer->findings.items;
         finding < answer->findings.items + answer->findings.n; finding++) {
        g_free(finding->title);
        g_free(finding->detail);
        g_free(finding->label);
        burin_polylines_clear(&finding->outline);
        burin_facts_clear(&finding->facts);
    }
    for (size_t i = 0; i < answer->key.n; i++)
        g_free(answer->key.items[i].meaning);
    burin_array_clear(&answer->findings);
    burin_array_clear(&answer->key);
    burin_facts_clear(&answer->facts);
    g_free(answer->summary);
    g_free(answer->key_title);
}

void burin_answer_unref(BurinAnswer *answer)
{
    if (answer)
        g_atomic_rc_box_release_full(answer, clear_answer);
}

char *burin_asking_format(const BurinAsking *asking, BurinQuantity quantity, double value)
{
    if (quantity == BURIN_QUANTITY_AREA)
        return burin_fact_format(&(BurinFact){.quantity = quantity, .value = {value}},
                                 &asking->ruler);
    g_autofree char *digits = burin_ruler_brief(&asking->ruler, quantity, value);

    /* What would be rounded away is still no nothing. */
    g_autofree char *finer = burin_ruler_brief(&asking->ruler, BURIN_QUANTITY_ERROR, value);
    if (quantity == BURIN_QUANTITY_ANGLE)
        return g_strconcat(digits, "°", NULL);
    return g_strconcat(g_str_equal(digits, "0") ? finer : digits, " ", asking->ruler.unit, NULL);
}

char *burin_asking_place(const BurinAsking *asking, uint32_t component, BurinVec3 point)
{
    const BurinPartsList *list = asking->components->all.n > 1 && component != BURIN_NONE
                                     ? burin_parts_list_of(asking->scene, asking->job)
                                     : NULL;
    g_autofree char *place = burin_place_words(point, (BurinVec3){0}, &asking->ruler);
    return list ? g_strdup_printf(_("in “%s” at %s"), burin_component_name(list, component), place)
                : g_strdup_printf(_("at %s"), place);
}

bool burin_asking_refuses_open(const BurinAsking *asking, const char *consequence)
{
    bool has_open = false;
    for (size_t i = 0; i < asking->components->all.n; i++)
        has_open |= !asking->components->all.items[i].is_closed;
    const BurinPartsList *list = has_open ? burin_parts_list_of(asking->scene, asking->job) : NULL;
    if (list)
        burin_warn_of_open_parts(list, consequence, asking->job);
    return has_open;
}
