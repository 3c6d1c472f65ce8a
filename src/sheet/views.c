#include "sheet/views.h"

#include "base/i18n.h"
#include "drawing/figure.h"
#include "drawing/style.h"
#include "model/settings/sheet-entries.h"

enum { MAX_VIEWS = 40 };

/* Where each principal view stands in third angle. First angle has them the other way about. */
static const struct {
    BurinBearing bearing;
    int column, row;
} PRINCIPALS[] = {{{0, 0}, 0, 0},    {{0, 90}, 0, 1},   {{90, 0}, 1, 0},
                  {{-90, 0}, -1, 0}, {{0, -90}, 0, -1}, {{180, 0}, 2, 0}};

typedef struct {
    const BurinScene *scene;
    const BurinSettings *settings;
    BurinStyle style;
    BurinCache *cache;
    BurinViews *views;
} Chooser;

char **burin_view_names(const BurinSettings *settings)
{
    const char *list = settings->sheet.views;
    if (!*list)
        list =
            burin_style_of(settings).paper == BURIN_PAPER_NONE ? "camera" : "front,top,right,iso";
    char **names = g_strsplit(list, ",", -1);
    for (char **name = names; *name; name++)
        g_strstrip(*name);
    return names;
}

static BurinView *add_view(Chooser *chooser, const char *name, BurinViewKind kind)
{
    burin_array_push(chooser->views, (BurinView){g_strdup(name), kind, .parent = BURIN_NONE,
                                                 .own_scale = {NAN, NAN}});
    return burin_array_last(chooser->views);
}

/* An index into PRINCIPALS, or -1. */
static int principal_of(const BurinCamera *camera)
{
    for (int i = 0; i < (int)G_N_ELEMENTS(PRINCIPALS); i++) {
        BurinBearing bearing = PRINCIPALS[i].bearing;
        if (camera->projection == BURIN_ORTHO && camera->roll_deg == 0 &&
            remainder(camera->bearing.azimuth_deg - bearing.azimuth_deg, 360) == 0 &&
            camera->bearing.elevation_deg == bearing.elevation_deg)
            return i;
    }
    return -1;
}

static bool cut_view(const Chooser *chooser, BurinView *view, BurinJob *job, GError **error)
{
    view->is_cut = true;
    view->with_hidden = view->with_hidden && chooser->style.hidden_on_request;
    g_clear_pointer(&view->shown, burin_scene_unref);
    view->shown =
        burin_figure_cut(chooser->scene, view->cut,
                         burin_rims_for(chooser->settings, &view->camera), chooser->cache, job);
    if (view->shown && view->shown->triangles.n == 0)
        return burin_fail(error, BURIN_ERROR_USAGE, _("the section %s leaves nothing of the model"),
                          view->name);
    return burin_job_continue(job, error);
}

static BurinView *add_model_view(Chooser *chooser, const char *name, BurinCamera camera)
{
    bool principal = principal_of(&camera) >= 0;
    BurinView *view =
        add_view(chooser, name, principal ? BURIN_VIEW_PRINCIPAL : BURIN_VIEW_PICTORIAL);
    view->camera = camera;
    view->is_axis_aligned = principal;
    if (camera.projection == BURIN_ORTHO)
        view->camera.target = burin_box_centre(chooser->scene->bounds);
    view->shown = burin_scene_ref(chooser->scene);
    view->with_hidden = principal && chooser->style.hidden != BURIN_HIDDEN_NONE;
    return view;
}

static bool add_section(Chooser *chooser, const char *name, const BurinSection *section,
                        BurinVec3 to_eye, BurinJob *job, GError **error)
{
    BurinPlane plane;
    burin_section_plane(chooser->scene, section, to_eye, &plane);
    BurinView *view =
        add_model_view(chooser, name, burin_camera_facing(chooser->scene, plane.normal));
    view->kind = BURIN_VIEW_SECTION;
    view->cut = plane;
    return cut_view(chooser, view, job, error);
}

static bool is_section_name(const char *name, BurinSection *section)
{
    return burin_section_parse(name, section, NULL) && burin_section_is_on(section);
}

static bool add_named(Chooser *chooser, const char *name, BurinJob *job, GError **error)
{
    const BurinSettings *settings = chooser->settings;
    BurinBearing bearing;
    BurinSection section;
    if (burin_bearing_parse(name, &bearing)) {
        add_model_view(chooser, name, burin_camera_on_bearing(chooser->scene, bearing));
        return true;
    }
    if (is_section_name(name, &section))
        return add_section(chooser, name, &section, burin_vec3(1, -1, 1), job, error);

    g_auto(BurinSettings) plain = burin_settings_default();
    BurinSettings chosen = *settings;
    if (strcmp(name, "camera") != 0) {
        chosen.camera = plain.camera;
        chosen.camera.name = (char *)name;
        chosen.camera.saved_views = settings->camera.saved_views;
    }
    BurinCamera camera;
    if (!*name || !burin_drawing_camera(&camera, chooser->scene, &chosen, NULL))
        return burin_fail_with(error, BURIN_AT_FAULT("views", name),
                               _("expected a saved view, a plane such as y=12.5, or one of: %s"),
                               "front, right, back, left, top, bottom, iso, camera");
    add_model_view(chooser, name, camera);
    return true;
}

/* --section cuts a lone view as it stands. Among several, it is a view of its own. */
static bool apply_section(Chooser *chooser, BurinJob *job, GError **error)
{
    const BurinSettings *settings = chooser->settings;
    const BurinSection *section = &settings->model.section;
    BurinCamera camera;
    if (!burin_section_is_on(section))
        return true;
    if (!burin_drawing_camera(&camera, chooser->scene, settings, error))
        return false;
    BurinVec3 to_eye = burin_projector(&camera, 1).back;
    if (chooser->style.paper != BURIN_PAPER_NONE || *settings->sheet.views)
        return add_section(chooser, "section", section, to_eye, job, error);
    burin_section_plane(chooser->scene, section, to_eye, &chooser->views->items[0].cut);
    return cut_view(chooser, &chooser->views->items[0], job, error);
}

static bool add_detail(Chooser *chooser, const char *text, GError **error)
{
    g_auto(BurinDetailEntry) detail = {0};
    burin_detail_parse(text, &detail, NULL);
    const BurinView *found = burin_views_find(chooser->views, detail.parent);
    if (!found || found->kind == BURIN_VIEW_DETAIL || found->camera.projection != BURIN_ORTHO)
        return burin_fail_with(error, BURIN_AT_FAULT("detail", detail.parent),
                               _("the sheet has no parallel view of that name"));
    if (detail.radius > 2 * chooser->scene->radius)
        return burin_fail_with(error, BURIN_AT_FAULT("detail", detail.parent),
                               _("the radius is larger than the model"));
    uint32_t index = (uint32_t)(found - chooser->views->items);
    BurinView parent = *found, *view = add_view(chooser, detail.name, BURIN_VIEW_DETAIL);
    BurinProjector projector = burin_projector(&parent.camera, 1);
    view->camera = parent.camera;
    view->camera.target = burin_unproject(&projector, burin_project(&projector, detail.at));
    view->shown = burin_scene_ref(parent.shown);
    view->is_cut = parent.is_cut;
    view->cut = parent.cut;
    view->with_hidden = parent.with_hidden;
    view->parent = index;
    view->detail_radius = detail.radius;
    view->own_scale = detail.scale;
    view->extent = burin_rect_pad((BurinRect){{0, 0}, {0, 0}}, detail.radius);
    return true;
}

/* A section takes a principal view's place only if that view is not there. */
static void align_views(Chooser *chooser, BurinViewKind kind, unsigned *taken)
{
    int sign = chooser->settings->sheet.angle == BURIN_THIRD_ANGLE ? 1 : -1;
    for (size_t i = 0; i < chooser->views->n; i++) {
        BurinView *view = &chooser->views->items[i];
        int place = principal_of(&view->camera);
        if (view->kind != kind || place < 0 || *taken & 1U << place)
            continue;
        *taken |= 1U << place;
        view->aligned = true;
        view->column = PRINCIPALS[place].column * (PRINCIPALS[place].column > 1 ? 1 : sign);
        view->row = PRINCIPALS[place].row * sign;
    }
}

static bool choose_views(Chooser *chooser, BurinJob *job, GError **error)
{
    g_auto(GStrv) names = burin_view_names(chooser->settings);
    g_auto(GStrv) details = burin_list_entries(chooser->settings->sheet.details);
    if (g_strv_length(names) + g_strv_length(details) > MAX_VIEWS)
        return burin_fail(error, BURIN_ERROR_USAGE, _("a sheet can have at most %d views"),
                          MAX_VIEWS);
    bool has_section = burin_section_is_on(&chooser->settings->model.section);
    for (char **name = names; *name; name++) {
        bool comes_later = has_section && strcmp(*name, "section") == 0;
        if (!comes_later && !burin_views_find(chooser->views, *name) &&
            !add_named(chooser, *name, job, error))
            return false;
    }
    if (!apply_section(chooser, job, error))
        return false;
    for (size_t i = 0; i < chooser->views->n; i++)
        burin_view_measure(&chooser->views->items[i]);
    if (chooser->views->n == 1 && !chooser->views->items[0].is_cut &&
        chooser->style.hidden_on_request)
        chooser->views->items[0].with_hidden = chooser->style.hidden != BURIN_HIDDEN_NONE;
    for (char **detail = details; *detail; detail++) {
        if (!add_detail(chooser, *detail, error))
            return false;
    }

    unsigned taken = 0;
    align_views(chooser, BURIN_VIEW_PRINCIPAL, &taken);
    align_views(chooser, BURIN_VIEW_SECTION, &taken);
    for (size_t i = 0; i < chooser->views->n; i++) {
        BurinView *view = &chooser->views->items[i];
        if (view->kind != BURIN_VIEW_SECTION && view->kind != BURIN_VIEW_DETAIL)
            continue;
        /* A patent's cutting line bears the number of the figure that shows the cut. */
        if (chooser->style.patent)
            g_snprintf(view->letter, sizeof view->letter, "%zu", i + 1);
        else
            burin_name_letter(burin_views_n_letters(chooser->views), view->letter);
    }
    return true;
}

/* Gives each section the view that its cutting line is drawn in. */
static void choose_parents(BurinViews *views, const BurinBores *bores)
{
    for (size_t i = 0; i < views->n; i++) {
        BurinView *section = &views->items[i];
        size_t most = 0;
        for (uint32_t k = 0; k < views->n && section->kind == BURIN_VIEW_SECTION; k++) {
            const BurinView *view = &views->items[k];
            BurinVec3 back = burin_projector(&view->camera, 1).back;
            if (view->kind != BURIN_VIEW_PRINCIPAL ||
                !burin_are_perpendicular(back, section->cut.normal))
                continue;
            /* The best is the one where the line is seen to go through the most holes. */
            size_t score = 1;
            for (const BurinBore *bore = bores->items; bore < bores->items + bores->n; bore++)
                score += burin_are_parallel(bore->axis, back) &&
                         fabs(burin_plane_distance(section->cut, bore->mouth)) < bore->diameter / 2;
            section->parent = score > most ? k : section->parent;
            most = MAX(most, score);
        }
    }
}

BurinPart *burin_part_for_sheet(const BurinScene *scene, const BurinSettings *settings,
                                BurinCache *cache, BurinJob *job, GError **error)
{
    g_autoptr(BurinPart) part =
        burin_part_new(scene, burin_lengths_of(scene, settings), settings->model.crease_deg);
    Chooser chooser = {scene, settings, burin_style_of(settings), cache, &part->views};
    if (!choose_views(&chooser, job, error))
        return NULL;
    if (chooser.style.centre_lines || chooser.style.dimensions)
        burin_part_find_features(part, chooser.style.dimensions, job);
    choose_parents(&part->views, &part->bores);
    return burin_job_continue(job, error) ? g_steal_pointer(&part) : NULL;
}
