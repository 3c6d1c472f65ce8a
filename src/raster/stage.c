#include "raster/stage.h"

#include "answers/questions.h"
#include "base/i18n.h"
#include "patch/indexed-mesh.h"
#include "patch/patch-lines.h"
#include "raster/environment.h"
#include "raster/stage-parts.h"
#include "raster/wireframe.h"
#include "topology/crossings.h"

#include <string.h>

static const double USUAL_OCCLUSION = 0.6;

BurinSettings burin_settings_for_mode(const BurinSettings *settings)
{
    BurinSettings decided = *settings;
    decided.curves = burin_curve_settings_decided(&settings->curves);
    if (decided.model.lines == BURIN_LINES_AUTO)
        decided.model.lines =
            decided.picture.mode == BURIN_MODE_WIREFRAME ? BURIN_LINES_ALL : BURIN_LINES_FEATURE;
    /* Who turns these off wants colours that follow from the lights alone. */
    if (isnan(decided.picture.occlusion))
        decided.picture.occlusion = decided.picture.antialias != BURIN_ANTIALIAS_OFF &&
                                            decided.picture.rig != BURIN_RIG_NONE
                                        ? USUAL_OCCLUSION
                                        : 0;
    /* A full wireframe shows the mesh as it is. */
    if (decided.picture.mode == BURIN_MODE_WIREFRAME && decided.model.lines == BURIN_LINES_ALL)
        decided.model.intersections = false;
    return decided;
}

static bool same_creases(const BurinModelSettings *a, const BurinModelSettings *b)
{
    return burin_are_same(a->crease_deg, b->crease_deg) && a->arcs == b->arcs &&
           a->without_faces == b->without_faces;
}

static bool attributes_suit(const BurinStage *stage, const BurinSettings *settings)
{
    const BurinPictureSettings *own = &stage->attributes_settings.picture,
                               *asked = &settings->picture;
    return stage->attributes && same_creases(&stage->attributes_settings.model, &settings->model) &&
           own->smoothing == asked->smoothing && own->colouring == asked->colouring &&
           (own->shading == BURIN_SHADING_FLAT) == (asked->shading == BURIN_SHADING_FLAT);
}

static bool is_wireframe(const BurinSettings *settings)
{
    return settings->picture.mode == BURIN_MODE_WIREFRAME;
}

static bool lines_suit(const BurinStage *stage, const BurinSettings *settings)
{
    const BurinModelSettings *own = &stage->line_settings.model, *asked = &settings->model;
    return stage->lines && (is_wireframe(settings) || !is_wireframe(&stage->line_settings)) &&
           stage->lines->strips.by_class == burin_widths_differ(&settings->picture) &&
           same_creases(own, asked) && own->lines == asked->lines &&
           own->intersections == asked->intersections &&
           own->tangent_edges == asked->tangent_edges &&
           own->colour_borders == asked->colour_borders;
}

static bool environment_suits(const BurinStage *stage, const BurinSettings *settings)
{
    return g_strcmp0(stage->environment_name, settings->picture.environment) == 0;
}

/* An answer needs the faces, so a first picture goes without. */
static bool asks_question(const BurinSettings *settings)
{
    return burin_is_question(settings->picture.colouring) &&
           settings->picture.mode == BURIN_MODE_SHADED && !settings->model.without_faces;
}

static bool answer_suits(const BurinStage *stage, const BurinSettings *settings)
{
    if (!stage->answer || !asks_question(settings))
        return !stage->answer && !asks_question(settings);
    return stage->answer->question == settings->picture.colouring &&
           !burin_answers_differ(&stage->answer_settings, settings);
}

bool burin_draws_folded(const BurinSettings *settings)
{
    return !burin_shows_lines(&settings->picture) &&
           !burin_is_question(settings->picture.colouring) &&
           !burin_section_is_on(&settings->model.section);
}

static const BurinScene *folded_if_it_serves(const BurinScene *scene, const BurinSettings *settings)
{
    return scene->folded && burin_draws_folded(settings) ? scene->folded : scene;
}

const BurinScene *burin_stage_source(const BurinScene *scene, const BurinSettings *settings)
{
    return burin_scene_shapes(folded_if_it_serves(scene, settings));
}

bool burin_stage_suits(const BurinStage *stage, const BurinScene *scene,
                       const BurinSettings *settings)
{
    BurinSettings decided = burin_settings_for_mode(settings);
    bool shaded = decided.picture.mode == BURIN_MODE_SHADED;
    return stage->model == scene && answer_suits(stage, settings) &&
           (stage->answer || stage->scene == folded_if_it_serves(scene, settings)) &&
           (stage->can_cut || !burin_section_is_on(&decided.model.section)) &&
           (!shaded || (attributes_suit(stage, &decided) && environment_suits(stage, &decided))) &&
           (!burin_shows_lines(&decided.picture) || lines_suit(stage, &decided));
}

static void clear_attributes(void *attributes)
{
    burin_attributes_clear(attributes);
}

static void clear_lines(void *data)
{
    BurinStageLines *lines = data;
    burin_edges_unref(lines->edges);
    burin_strips_clear(&lines->strips);
}

static void release(void *part, GDestroyNotify clear)
{
    if (part)
        g_atomic_rc_box_release_full(part, clear);
}

static void *acquire(void *part)
{
    return part ? g_atomic_rc_box_acquire(part) : NULL;
}

static void remember(BurinSettings *kept, const BurinSettings *settings)
{
    burin_settings_clear(kept);
    *kept = burin_settings_copy(settings);
}

static bool make_attributes(BurinStage *stage, const BurinSettings *settings, BurinJob *job)
{
    const BurinScene *shapes = burin_scene_shapes(stage->scene);
    BurinModelSettings creases = settings->model;
    creases.lines = BURIN_LINES_FEATURE;
    creases.tangent_edges = false;
    g_autoptr(BurinEdges) edges = burin_edges_get(shapes, &creases, job);
    bool by_kind = settings->picture.colouring == BURIN_COLOUR_BY_FACE && !creases.without_faces;
    const BurinFaces *faces = by_kind ? burin_faces_of(shapes, job) : NULL;
    if (!edges || (by_kind && !faces))
        return false;
    burin_job_begin(job, _("Smoothing the surface"), 0);
    release(stage->attributes, clear_attributes);
    stage->attributes = g_atomic_rc_box_new0(BurinAttributes);
    burin_attributes_from_mesh(stage->attributes, shapes, edges, faces, settings);
    remember(&stage->attributes_settings, settings);
    return true;
}

static bool make_lines(BurinStage *stage, const BurinSettings *settings, BurinJob *job)
{
    const BurinScene *scene = stage->scene;
    if (settings->model.intersections && burin_edges_need_faces(scene, &settings->model))
        burin_faces_find_beside_crossings(scene, job);
    const BurinCrossings *crossings =
        settings->model.intersections ? burin_crossings_of(scene, job) : NULL;
    BurinEdges *edges = burin_edges_get(scene, &settings->model, job);
    if (!edges)
        return false;
    release(stage->lines, clear_lines);
    stage->lines = g_atomic_rc_box_new0(BurinStageLines);
    stage->lines->edges = edges;
    stage->lines->crossings = crossings;
    stage->lines->strips.by_class = burin_widths_differ(&settings->picture);

    BurinMatrix frame = burin_scene_frame(scene);
    if (is_wireframe(settings)) {
        burin_strips_add_wireframe(&stage->lines->strips, stage->clusters, edges);
    } else {
        burin_strips_add_chains(&stage->lines->strips, edges->topology, burin_edges_chains(edges),
                                &frame);
    }
    if (crossings)
        burin_strips_add_crossings(&stage->lines->strips, crossings, settings->model.arcs, &frame);
    remember(&stage->line_settings, settings);
    return true;
}

static void make_environment(BurinStage *stage, const BurinSettings *settings, BurinJob *job)
{
    g_clear_pointer(&stage->environment, burin_texture_unref);
    g_free(stage->environment_name);
    stage->environment_name = g_strdup(settings->picture.environment);
    stage->environment = burin_environment_new(stage->environment_name, job);
}

static void inherit(BurinStage *stage, const BurinStage *previous)
{
    stage->environment = burin_texture_ref(previous->environment);
    stage->environment_name = g_strdup(previous->environment_name);
    if (previous->attributes &&
        burin_scene_shapes(previous->scene) == burin_scene_shapes(stage->scene)) {
        stage->attributes = acquire(previous->attributes);
        remember(&stage->attributes_settings, &previous->attributes_settings);
    }
    if (previous->scene != stage->scene)
        return;
    stage->can_cut = previous->can_cut;
    stage->lines = acquire(previous->lines);
    if (stage->lines)
        remember(&stage->line_settings, &previous->line_settings);
}

static bool choose_scene(BurinStage *stage, const BurinSettings *settings, BurinJob *job)
{
    BurinColouring question = settings->picture.colouring;
    if (!asks_question(settings)) {
        stage->scene = burin_scene_ref(folded_if_it_serves(stage->model, settings));
        return true;
    }
    stage->answer = burin_answer_get(stage->model, settings, question, job);
    stage->scene = stage->answer ? burin_answer_paint(stage->model, settings, question, job) : NULL;
    remember(&stage->answer_settings, settings);
    if (question == BURIN_COLOUR_BY_DEVIATION && !stage->model->former)
        burin_job_warn_with(
            job, &(BurinAdvice){"colour-by", "deviation", {{"compare-with", BURIN_CURE_ANOTHER}}},
            _("there is no earlier revision to deviate from"));
    return stage->scene != NULL;
}

static void find_clusters(const BurinScene *scene, BurinJob *job)
{
    burin_clusters_of(scene, job);
}

BurinStage *burin_stage_new(const BurinScene *scene, const BurinSettings *settings,
                            const BurinStage *previous, BurinJob *job)
{
    g_autoptr(BurinStage) stage = g_atomic_rc_box_new0(BurinStage);
    stage->model = burin_scene_ref(scene);
    if (!choose_scene(stage, settings, job))
        return NULL;
    scene = stage->scene;
    if (previous)
        inherit(stage, previous);
    BurinSettings decided = burin_settings_for_mode(settings);
    bool shaded = decided.picture.mode == BURIN_MODE_SHADED;
    if (shaded && burin_edges_need_faces(scene, &decided.model))
        burin_faces_find_beside(burin_scene_shapes(scene), find_clusters, job);
    stage->clusters = burin_clusters_of(burin_scene_shapes(scene), job);
    if (scene->shapes)
        stage->placed = burin_placed_of(scene, job);
    if (scene->patches.n > 0)
        stage->patchwork = burin_patchwork_of(scene, job);
    if (burin_job_is_cancelled(job))
        return NULL;

    if (scene->patches.n > 0 && burin_shows_lines(&decided.picture) &&
        !burin_patch_lines_prepare(scene, &decided.model, job))
        return NULL;
    if (shaded && !attributes_suit(stage, &decided) && !make_attributes(stage, &decided, job))
        return NULL;
    if (shaded) {
        burin_textures_of(scene, job);
        burin_environments_of(scene, job);
    }
    if (shaded && !environment_suits(stage, &decided))
        make_environment(stage, &decided, job);
    if (burin_shows_lines(&decided.picture) && !lines_suit(stage, &decided) &&
        !make_lines(stage, &decided, job))
        return NULL;
    if (burin_section_is_on(&decided.model.section))
        stage->can_cut = burin_indexed_mesh_of(scene, job) != NULL;
    return burin_job_is_cancelled(job) ? NULL : g_steal_pointer(&stage);
}

BurinStage *burin_stage_ref(const BurinStage *stage)
{
    return acquire((BurinStage *)stage);
}

static void clear_stage(void *data)
{
    BurinStage *stage = data;
    release(stage->attributes, clear_attributes);
    release(stage->lines, clear_lines);
    burin_texture_unref(stage->environment);
    g_free(stage->environment_name);
    burin_settings_clear(&stage->attributes_settings);
    burin_settings_clear(&stage->line_settings);
    burin_settings_clear(&stage->answer_settings);
    burin_answer_unref(stage->answer);
    burin_scene_unref(stage->scene);
    burin_scene_unref(stage->model);
}

void burin_stage_unref(BurinStage *stage)
{
    release(stage, clear_stage);
}

const BurinScene *burin_stage_scene(const BurinStage *stage)
{
    return stage->model;
}

const BurinAnswer *burin_stage_answer(const BurinStage *stage)
{
    return stage->answer;
}
