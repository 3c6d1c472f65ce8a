#include "sheet/views.h"

#include "base/i18n.h"
#include "model/settings/sheet-entries.h"
#include "section/section.h"

enum { MAX_VIEWS = 40 };

/* Where each principal view stands in third angle. First angle has them the other way about. */
static const struct {
    BurinBearing bearing;
    int column, row;
} PRINCIPALS[] = {{{0, 0}, 0, 0},    {{0, 90}, 0, 1},   {{90, 0}, 1, 0},
                  {{-90, 0}, -1, 0}, {{0, -90}, 0, -1}, {{180, 0}, 2, 0}};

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

BurinSheetView *burin_sheet_find_view(const BurinSheet *sheet, const char *name)
{
    for (size_t i = 0; i < sheet->views.n; i++) {
        if (g_ascii_strcasecmp(sheet->views.items[i].name, name) == 0)
            return &sheet->views.items[i];
    }
    return NULL;
}

static BurinSheetView *add_view(BurinSheet *sheet, const char *name, BurinViewKind kind)
{
    burin_array_push(&sheet->views, (BurinSheetView){g_strdup(name), kind, .parent = BURIN_NONE,
                                                     .own_scale = {NAN, NAN}});
    return burin_array_last(&sheet->views);
}

BurinSheetView *burin_sheet_add_text_view(BurinSheet *sheet, const char *name)
{
    return add_view(sheet, name, BURIN_VIEW_TEXT);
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

static bool cut_view(const BurinSheet *sheet, BurinSheetView *view, BurinJob *job, GError **error)
{
    view->is_cut = true;
    view->with_hidden = view->with_hidden && sheet->style.hidden_on_request;
    burin_scene_unref(view->shown);
    view->shown = burin_section_cut(sheet->scene, view->cut,
                                    burin_rims_for(&sheet->settings, &view->camera), job);
    if (view->shown && view->shown->triangles.n == 0)
        return burin_fail(error, BURIN_ERROR_USAGE, _("the section %s leaves nothing of the model"),
                          view->name);
    return burin_job_continue(job, error);
}

static BurinSheetView *add_model_view(BurinSheet *sheet, const char *name, BurinCamera camera)
{
    bool principal = principal_of(&camera) >= 0;
    BurinSheetView *view =
        add_view(sheet, name, principal ? BURIN_VIEW_PRINCIPAL : BURIN_VIEW_PICTORIAL);
    view->camera = camera;
    if (camera.projection == BURIN_ORTHO)
        view->camera.target = burin_box_centre(sheet->scene->bounds);
    view->shown = burin_scene_ref(sheet->scene);
    view->with_hidden = principal && sheet->style.hidden != BURIN_HIDDEN_NONE;
    return view;
}

static bool add_section(BurinSheet *sheet, const char *name, const BurinSection *section,
                        BurinVec3 to_eye, BurinJob *job, GError **error)
{
    BurinPlane plane;
    burin_section_plane(sheet->scene, section, to_eye, &plane);
    BurinSheetView *view =
        add_model_view(sheet, name, burin_camera_facing(sheet->scene, plane.normal));
    view->kind = BURIN_VIEW_SECTION;
    view->cut = plane;
    return cut_view(sheet, view, job, error);
}

static bool is_section_name(const char *name, BurinSection *section)
{
    return burin_section_parse(name, section, NULL) && burin_section_is_on(section);
}

static bool add_named(BurinSheet *sheet, const char *name, BurinJob *job, GError **error)
{
    const BurinSettings *settings = &sheet->settings;
    BurinBearing bearing;
    BurinSection section;
    if (burin_bearing_parse(name, &bearing)) {
        add_model_view(sheet, name, burin_camera_on_bearing(sheet->scene, bearing));
        return true;
    }
    if (is_section_name(name, &section))
        return add_section(sheet, name, &section, burin_vec3(1, -1, 1), job, error);

    g_auto(BurinSettings) plain = burin_settings_default();
    BurinSettings chosen = *settings;
    if (strcmp(name, "camera") != 0) {
        chosen.camera = plain.camera;
        chosen.camera.name = (char *)name;
        chosen.camera.saved_views = settings->camera.saved_views;
    }
    BurinCamera camera;
    if (!*name || !burin_drawing_camera(&camera, sheet->scene, &chosen, NULL))
        return burin_fail_with(error, BURIN_AT_FAULT("views", name),
                               _("expected a saved view, a plane such as y=12.5, or one of: %s"),
                               "front, right, back, left, top, bottom, iso, camera");
    add_model_view(sheet, name, camera);
    return true;
}

/* --section cuts a lone view as it stands. Among several, it is a view of its own. */
static bool apply_section(BurinSheet *sheet, BurinJob *job, GError **error)
{
    const BurinSettings *settings = &sheet->settings;
    const BurinSection *section = &settings->model.section;
    BurinCamera camera;
    if (!burin_section_is_on(section))
        return true;
    if (!burin_drawing_camera(&camera, sheet->scene, settings, error))
        return false;
    BurinVec3 to_eye = burin_projector(&camera, 1).back;
    if (sheet->style.paper != BURIN_PAPER_NONE || *settings->sheet.views)
        return add_section(sheet, "section", section, to_eye, job, error);
    burin_section_plane(sheet->scene, section, to_eye, &sheet->views.items[0].cut);
    return cut_view(sheet, &sheet->views.items[0], job, error);
}

static bool add_detail(BurinSheet *sheet, const char *text, GError **error)
{
    g_auto(BurinDetailEntry) detail = {0};
    burin_detail_parse(text, &detail, NULL);
    const BurinSheetView *found = burin_sheet_find_view(sheet, detail.parent);
    if (!found || found->kind == BURIN_VIEW_DETAIL || found->camera.projection != BURIN_ORTHO)
        return burin_fail_with(error, BURIN_AT_FAULT("detail", detail.parent),
                               _("the sheet has no parallel view of that name"));
    if (detail.radius > 2 * sheet->scene->radius)
        return burin_fail_with(error, BURIN_AT_FAULT("detail", detail.parent),
                               _("the radius is larger than the model"));
    uint32_t index = (uint32_t)(found - sheet->views.items);
    BurinSheetView parent = *found, *view = add_view(sheet, detail.name, BURIN_VIEW_DETAIL);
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
static void align_views(BurinSheet *sheet, BurinViewKind kind, unsigned *taken)
{
    int sign = sheet->settings.sheet.angle == BURIN_THIRD_ANGLE ? 1 : -1;
    for (size_t i = 0; i < sheet->views.n; i++) {
        BurinSheetView *view = &sheet->views.items[i];
        int place = principal_of(&view->camera);
        if (view->kind != kind || place < 0 || *taken & 1U << place)
            continue;
        *taken |= 1U << place;
        view->aligned = true;
        view->column = PRINCIPALS[place].column * (PRINCIPALS[place].column > 1 ? 1 : sign);
        view->row = PRINCIPALS[place].row * sign;
    }
}

bool burin_sheet_choose_views(BurinSheet *sheet, BurinJob *job, GError **error)
{
    g_auto(GStrv) names = burin_view_names(&sheet->settings);
    g_auto(GStrv) details = burin_list_entries(sheet->settings.sheet.details);
    if (g_strv_length(names) + g_strv_length(details) > MAX_VIEWS)
        return burin_fail(error, BURIN_ERROR_USAGE, _("a sheet can have at most %d views"),
                          MAX_VIEWS);
    bool has_section = burin_section_is_on(&sheet->settings.model.section);
    for (char **name = names; *name; name++) {
        bool comes_later = has_section && strcmp(*name, "section") == 0;
        if (!comes_later && !burin_sheet_find_view(sheet, *name) &&
            !add_named(sheet, *name, job, error))
            return false;
    }
    if (!apply_section(sheet, job, error))
        return false;
    for (size_t i = 0; i < sheet->views.n; i++)
        burin_view_measure(&sheet->views.items[i]);
    if (sheet->views.n == 1 && !sheet->views.items[0].is_cut && sheet->style.hidden_on_request)
        sheet->views.items[0].with_hidden = sheet->style.hidden != BURIN_HIDDEN_NONE;
    for (char **detail = details; *detail; detail++) {
        if (!add_detail(sheet, *detail, error))
            return false;
    }

    unsigned taken = 0;
    align_views(sheet, BURIN_VIEW_PRINCIPAL, &taken);
    align_views(sheet, BURIN_VIEW_SECTION, &taken);
    for (size_t i = 0; i < sheet->views.n; i++) {
        BurinSheetView *view = &sheet->views.items[i];
        if (view->kind != BURIN_VIEW_SECTION && view->kind != BURIN_VIEW_DETAIL)
            continue;
        /* A patent's cutting line bears the number of the figure that shows the cut. */
        if (sheet->style.patent)
            g_snprintf(view->letter, sizeof view->letter, "%zu", i + 1);
        else
            burin_name_letter(burin_sheet_n_letters(sheet), view->letter);
    }
    return true;
}

bool burin_view_is_axis_aligned(const BurinSheetView *view)
{
    return (view->kind == BURIN_VIEW_PRINCIPAL || view->kind == BURIN_VIEW_SECTION) &&
           principal_of(&view->camera) >= 0;
}

void burin_name_letter(size_t index, char letter[4])
{
    static const char LETTERS[] = "ABCDEFGHJKLMNPRSTUVWXYZ";
    const size_t n = sizeof LETTERS - 1;
    char *end = letter;
    if (index >= n)
        *end++ = LETTERS[(index / n - 1) % n];
    *end++ = LETTERS[index % n];
    *end = '\0';
}

size_t burin_sheet_n_letters(const BurinSheet *sheet)
{
    size_t count = 0;
    for (size_t i = 0; i < sheet->views.n; i++)
        count += sheet->views.items[i].letter[0] != '\0';
    return count;
}
