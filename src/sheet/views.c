#include "sheet/views.h"

#include "base/i18n.h"
#include "dimension/survey.h"
#include "drawing/figure.h"
#include "inspect/face-facts.h"
#include "model/settings/view-entries.h"
#include "sheet/arranging.h"
#include "sheet/assembly-views.h"
#include "sheet/auto-views.h"
#include "sheet/derived-views.h"
#include "sheet/listing.h"

#include <string.h>

enum { MAX_VIEWS = 40 };

static bool has_auto_views(const BurinSettings *settings)
{
    g_auto(GStrv) names = burin_view_names(settings);
    g_auto(GStrv) saved = burin_saved_view_names(settings);
    return g_strv_contains((const char **)names, BURIN_AUTO_VIEWS) &&
           !g_strv_contains((const char **)saved, BURIN_AUTO_VIEWS);
}

static bool add_section(const BurinViewMaker *maker, const char *name, const BurinSection *section,
                        BurinVec3 to_eye, BurinJob *job, GError **error)
{
    BurinPlane plane;
    burin_section_plane(maker->part->scene, section, to_eye, &plane);
    BurinView *view = burin_add_view(maker, name, burin_posed_camera_facing(maker, plane.normal));
    view->kind = BURIN_VIEW_SECTION;
    view->cut = plane;
    return burin_cut_view(maker, view, job, error);
}

static bool find_parents(BurinViews *views, GError **error)
{
    for (BurinView *view = views->items; view < views->items + views->n; view++) {
        const char *name = view->kind == BURIN_VIEW_SECTION ? strchr(view->name, '@') : NULL;
        const BurinView *parent = name ? burin_views_find(views, name + 1) : NULL;
        if (name &&
            (!parent || parent == view || parent->kind == BURIN_VIEW_PICTORIAL ||
             !burin_are_perpendicular(burin_projector(&parent->camera, 1).back, view->cut.normal)))
            return burin_fail_with(
                error, BURIN_AT_FAULT("views", view->name),
                _("the sheet has no view of that name which shows the plane edge on"));
        view->parent = parent ? (uint32_t)(parent - views->items) : view->parent;
    }
    return true;
}

static bool add_named(const BurinViewMaker *maker, const char *name, BurinJob *job, GError **error)
{
    const BurinSettings *settings = maker->settings;
    BurinBearing bearing;
    BurinSection section;
    if (burin_bearing_parse(name, &bearing)) {
        burin_add_view(maker, name, burin_posed_camera(maker, bearing));
        return true;
    }
    if (burin_is_section_name(name, &section))
        return add_section(maker, name, &section, burin_usual_side(maker), job, error);

    g_auto(BurinSettings) plain = burin_settings_default();
    BurinSettings chosen = *settings;
    if (strcmp(name, "camera") != 0) {
        chosen.camera = plain.camera;
        chosen.camera.name = (char *)name;
        chosen.camera.saved_views = settings->camera.saved_views;
    }
    BurinCamera camera;
    bool is_camera = *name && burin_drawing_camera(&camera, maker->part->scene, &chosen, NULL);
    if (!is_camera && g_str_equal(name, BURIN_EXPLODED_VIEW))
        return burin_add_exploded_view(maker, job) || burin_job_continue(job, error);
    if (!is_camera)
        return burin_fail_with(
            error, BURIN_AT_FAULT("views", name),
            _("expected a saved view, a plane such as y=12.5, or one of: %s"),
            "front, right, back, left, top, bottom, iso, camera, auto, design, exploded");
    burin_add_view(maker, name, camera);
    return true;
}

/* --section cuts a lone view as it stands. Among several, it is a view of its own. */
static bool apply_section(const BurinViewMaker *maker, BurinJob *job, GError **error)
{
    const BurinSettings *settings = maker->settings;
    const BurinSection *section = &settings->model.section;
    BurinCamera camera;
    if (!burin_section_is_on(section))
        return true;
    if (!burin_drawing_camera(&camera, maker->part->scene, settings, error))
        return false;
    BurinVec3 to_eye = burin_projector(&camera, 1).back;
    if (maker->style.paper != BURIN_PAPER_NONE || *settings->sheet.views ||
        maker->style.defines_part)
        return add_section(maker, "section", section, to_eye, job, error);
    burin_section_plane(maker->part->scene, section, to_eye, &maker->part->views.items[0].cut);
    return burin_cut_view(maker, &maker->part->views.items[0], job, error);
}

static bool add_detail(const BurinViewMaker *maker, const char *text, GError **error)
{
    const BurinViews *views = &maker->part->views;
    g_auto(BurinDetailEntry) detail = {0};
    burin_detail_parse(text, &detail, NULL);
    const BurinView *found = burin_views_find(views, detail.parent);
    if (!found || found->kind == BURIN_VIEW_DETAIL || found->offsets ||
        found->camera.projection != BURIN_ORTHO)
        return burin_fail_with(error, BURIN_AT_FAULT("detail", detail.parent),
                               _("the sheet has no parallel view of that name"));
    if (detail.radius > 2 * maker->part->scene->radius)
        return burin_fail_with(error, BURIN_AT_FAULT("detail", detail.parent),
                               _("the radius is larger than the model"));
    burin_add_detail(maker, detail.name, (uint32_t)(found - views->items), detail.at, detail.radius)
        ->own_scale = detail.scale;
    return true;
}

static void choose_hidden_lines(const BurinViewMaker *maker)
{
    const BurinViews *views = &maker->part->views;
    for (BurinView *view = views->items; view < views->items + views->n; view++) {
        BurinHiddenStyle own =
            burin_placement_find(maker->settings->sheet.placements, view->name).hidden;
        view->hidden = own ? own : view->hidden;
        view->with_hidden = own ? own != BURIN_HIDDEN_NONE : view->with_hidden;
    }
}

static bool add_listed_views(BurinViewMaker *maker, BurinJob *job, GError **error)
{
    BurinViews *views = &maker->part->views;
    g_auto(GStrv) names = burin_view_names(maker->settings);
    g_auto(GStrv) details = burin_list_entries(maker->settings->sheet.details);
    g_auto(GStrv) derived = burin_list_entries(maker->settings->sheet.derived_views);
    if (views->n + g_strv_length(names) + g_strv_length(details) + g_strv_length(derived) >
        MAX_VIEWS)
        return burin_fail(error, BURIN_ERROR_USAGE, _("a sheet can have at most %d views"),
                          MAX_VIEWS);
    bool has_section = burin_section_is_on(&maker->settings->model.section),
         is_auto = has_auto_views(maker->settings);
    for (char **name = names; *name; name++) {
        bool is_elsewhere = (has_section && strcmp(*name, "section") == 0) ||
                            (is_auto && (g_str_equal(*name, BURIN_AUTO_VIEWS) ||
                                         g_str_has_prefix(*name, BURIN_WITHOUT_VIEW)));
        if (!is_elsewhere && !burin_views_find(views, *name) &&
            !add_named(maker, *name, job, error))
            return false;
    }
    if (!apply_section(maker, job, error) || !find_parents(views, error) ||
        !burin_add_derived_views(maker, job, error))
        return false;
    if (views->n == 0)
        return burin_fail_with(error, BURIN_AT_FAULT("views", NULL), _("no view is left"));
    burin_arrange_views(maker);
    if (!burin_cut_derived_views(maker, job, error))
        return false;
    for (size_t i = 0; i < views->n; i++)
        burin_view_measure(&views->items[i]);
    if (views->n == 1 && !views->items[0].is_cut && maker->style.hidden_on_request)
        views->items[0].with_hidden = maker->style.hidden != BURIN_HIDDEN_NONE;
    choose_hidden_lines(maker);
    for (char **detail = details; *detail; detail++) {
        if (!add_detail(maker, *detail, error))
            return false;
    }
    return true;
}

/* With no dimensions of its own, a sheet's plan has only what the picture shows. */
static bool add_views_and_plan(BurinViewMaker *maker, BurinJob *job, GError **error)
{
    BurinPart *part = maker->part;
    const BurinVec3 *axes = part->geometry->axes;
    g_autoptr(BurinSight) sight = burin_sight_new(part->geometry);
    BurinPlanning planning = {part->geometry, &part->bores, sight, !maker->style.defines_part, job};
    bool is_auto = has_auto_views(maker->settings);
    maker->pose = (BurinMatrix){axes[0], axes[1], axes[2]};
    if ((is_auto && !burin_add_auto_views(maker, &planning, error)) ||
        !add_listed_views(maker, job, error))
        return false;
    BurinEyes eyes = maker->style.dimensions ? burin_part_eyes(part) : (BurinEyes){0};
    burin_plan_make(&part->plan, &planning, &eyes, NULL);
    if (is_auto)
        burin_add_auto_details(maker, &eyes);
    burin_array_clear(&eyes);
    return true;
}

/* A picture or a patent's figure shows a thread as it is. */
static BurinPart *new_part(const BurinScene *model, const BurinSettings *settings, BurinJob *job)
{
    BurinStyle style = burin_style_of(settings);
    model = style.of_assembly ? burin_scene_assembled(model) : model;
    bool is_technical =
        (style.dimensions || style.centre_lines || style.of_assembly) && model->patches.n == 0;
    if (is_technical && settings->model.intersections)
        burin_faces_find_beside_crossings(model, job);
    return burin_part_new(model, is_technical ? burin_plain_threads_of(model, job) : NULL,
                          burin_lengths_of(model, settings), settings->model.crease_deg);
}

BurinPart *burin_part_for_sheet(const BurinScene *model, const BurinSettings *settings,
                                BurinCache *cache, BurinJob *job, GError **error)
{
    g_autoptr(BurinPart) part = new_part(model, settings, job);
    BurinViewMaker maker = {part, settings, burin_style_of(settings), cache,
                            burin_matrix_identity()};
    bool is_posed = maker.style.defines_part || has_auto_views(settings);
    bool is_planned = is_posed || maker.style.dimensions || settings->sheet.is_checked;
    const BurinFeatures *features =
        is_planned || maker.style.centre_lines || *settings->sheet.derived_views
            ? burin_scene_features(part->scene, job)
            : NULL;
    if (features)
        burin_bores_find(&part->bores, features, &part->lengths);
    if (is_planned)
        part->geometry = burin_geometry_new(part->scene, part->lengths, is_posed, job);
    if (!burin_job_continue(job, error) ||
        !(is_planned ? add_views_and_plan : add_listed_views)(&maker, job, error))
        return NULL;
    choose_hidden_lines(&maker);
    burin_letter_views(&maker);
    if (maker.style.of_assembly)
        burin_list_parts(&maker, job);
    else if (maker.style.has_list && !burin_list_changes(part, settings, job, error))
        return NULL;
    if (maker.style.overall_sizes && !is_planned)
        burin_plan_assembly_sizes(part, job);
    return burin_job_continue(job, error) ? g_steal_pointer(&part) : NULL;
}
