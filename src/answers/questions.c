#include "answers/questions.h"

#include "answers/asking.h"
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
