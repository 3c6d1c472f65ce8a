#include "sheet/views.h"

#include "base/i18n.h"
#include "curve/patch-mesh.h"
#include "inspect/section.h"
#include "model/extent.h"
#include "model/sheet-entries.h"
#include "topology/bvh.h"

enum { MAX_VIEWS = 40 };

/* Square to the edges that slope in an isometric view. */
static const BurinVec2 SLANT = {0.5, 0.8660254037844386};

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
    view->shown = burin_section_cut(sheet->scene, view->cut, job);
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
        return burin_fail(
            error, BURIN_ERROR_USAGE,
            _("--views %s: expected a saved view, a plane such as y=12.5, or one of: %s"), name,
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
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("--detail %s: the sheet has no parallel view of that name"),
                          detail.parent);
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

static void measure(BurinSheetView *view)
{
    BurinVec3 axes[3];
    burin_camera_axes(&view->camera, axes);
    BurinBox box = burin_scene_extent(view->shown, view->camera.target, axes);
    view->extent = (BurinRect){{box.min.x, box.min.y}, {box.max.x, box.max.y}};
    if (view->kind == BURIN_VIEW_PICTORIAL) {
        BurinVec3 up = burin_vec3_scale(axes[1], SLANT.y);
        BurinVec3 slants[3] = {burin_vec3_step(up, axes[0], SLANT.x),
                               burin_vec3_step(up, axes[0], -SLANT.x)};
        BurinBox slanted = burin_scene_extent(view->shown, view->camera.target, slants);
        view->slant_extent =
            (BurinRect){{slanted.min.x, slanted.min.y}, {slanted.max.x, slanted.max.y}};
    }
    /* A perspective is known only once it is drawn. */
    if (view->camera.projection == BURIN_PERSPECTIVE) {
        double least = burin_min(view->camera.height, burin_box_diagonal(box)) / 8;
        view->extent = burin_rect_pad((BurinRect){{0, 0}, {0, 0}}, least);
    }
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
        measure(&sheet->views.items[i]);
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
        if (view->kind == BURIN_VIEW_SECTION || view->kind == BURIN_VIEW_DETAIL)
            burin_name_letter(burin_sheet_n_letters(sheet), view->letter);
    }
    return true;
}

bool burin_view_is_square(const BurinSheetView *view)
{
    return (view->kind == BURIN_VIEW_PRINCIPAL || view->kind == BURIN_VIEW_SECTION) &&
           principal_of(&view->camera) >= 0;
}

bool burin_view_sees(const BurinSheetView *view, BurinVec3 point)
{
    /* Of the scene's radius: enough to get clear of the faces that the point lies on. */
    const double head_start = 2e-3;
    double clear = head_start * view->shown->radius;
    BurinProjector projector = burin_projector(&view->camera, 1);
    if ((view->is_cut && burin_plane_distance(view->cut, point) > clear) ||
        (view->kind == BURIN_VIEW_DETAIL &&
         burin_vec2_length(burin_project(&projector, point)) > view->detail_radius))
        return false;
    BurinVec3 to_eye = projector.back;
    double reach = HUGE_VAL;
    if (projector.distance > 0) {
        to_eye = burin_vec3_sub(burin_camera_eye(&view->camera), point);
        reach = burin_vec3_length(to_eye);
    }
    const BurinBvh *bvh = burin_bvh_of(burin_patch_mesh_of(view->shown, NULL), NULL);
    return burin_vec3_dot(to_eye, projector.back) > 0 &&
           burin_bvh_cast(bvh, point, burin_vec3_unit(to_eye), clear, reach).triangle == BURIN_NONE;
}

BurinBlock burin_view_block(const BurinSheetView *view)
{
    BurinBlock block = {view->clearance.room, view->aligned, view->column, view->row};
    if (view->kind != BURIN_VIEW_PICTORIAL || view->projector.distance > 0 ||
        view->clearance.lines.n > 0)
        return block;
    BurinRect body = view->clearance.body;
    BurinVec2 low = burin_vec2_scale(view->slant_extent.min, view->projector.mm_per_unit);
    BurinVec2 high = burin_vec2_scale(view->slant_extent.max, view->projector.mm_per_unit);
    const int n_strips = BURIN_MAX_BLOCK_PARTS - 1;
    for (int i = 0; i < n_strips; i++) {
        double left = body.min.x + burin_rect_size(body).x * i / n_strips;
        double right = left + burin_rect_size(body).x / n_strips;
        double bottom = burin_max(low.x - SLANT.x * right, low.y + SLANT.x * left) / SLANT.y;
        double top = burin_min(high.x - SLANT.x * left, high.y + SLANT.x * right) / SLANT.y;
        block.parts[block.n_parts++] =
            (BurinRect){{left, burin_max(bottom, body.min.y)}, {right, burin_min(top, body.max.y)}};
    }
    BurinRect texts = burin_rect_empty();
    for (size_t i = 0; i < view->clearance.texts.n; i++)
        texts = burin_rect_union(texts, view->clearance.texts.items[i]);
    if (!burin_rect_is_empty(texts))
        block.parts[block.n_parts++] = texts;
    return block;
}

void burin_view_reset(BurinSheetView *view)
{
    burin_figure_clear(&view->figure);
    burin_sheet_marks_clear(&view->marks);
    burin_clearance_clear(&view->clearance);
}

void burin_view_clear(BurinSheetView *view)
{
    burin_view_reset(view);
    g_clear_pointer(&view->shown, burin_scene_unref);
    g_clear_pointer(&view->name, g_free);
}

void burin_view_add_mark(BurinSheetView *view, BurinSheetMark *mark)
{
    if (mark->maker == BURIN_MADE_BY_SHEET)
        mark->home = mark->at;
    burin_clearance_add(&view->clearance, mark);
    burin_array_push(&view->marks, *mark);
    mark->n_lines = 0;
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
