#include "export/idle.h"

#include "base/i18n.h"
#include "drawing/style.h"
#include "patch/patch-lines.h"
#include "raster/stage.h"
#include "sheet/views.h"

static const char *const REASONS[BURIN_N_NEEDS] = {
    [BURIN_NEED_PATCHES] = N_("This model has no curved patches."),
    [BURIN_NEED_SHADED] = N_("This acts in Shaded mode only."),
    [BURIN_NEED_SURFACES] = N_("A wireframe has no surfaces."),
    [BURIN_NEED_LINES] = N_("A shaded model has no lines until its edges are switched on."),
    [BURIN_NEED_INK] = N_("A shaded model has no lines until its edges are switched on."),
    [BURIN_NEED_HIDDEN_LINES] = N_("Hidden lines show in the Dotted and Dashed modes."),
    [BURIN_NEED_DASHES] = N_("Dashes show in Dashed mode."),
    [BURIN_NEED_MESH] = N_("This model is made of true curves, and has no facets."),
    [BURIN_NEED_CREASES] = N_("The crease angle decides neither lines nor shading here."),
    [BURIN_NEED_SOME_EDGES] = N_("Every edge is drawn already."),
    [BURIN_NEED_CROSSINGS] = N_("A full wireframe shows the mesh alone."),
    [BURIN_NEED_TANGENT_EDGES] = N_("No lines are drawn where fillets run out."),
    [BURIN_NEED_MESH_LINES] = N_("No mesh edges or isocurves are drawn."),
    [BURIN_NEED_SMOOTH] = N_("Flat shading smooths nothing."),
    [BURIN_NEED_SMOOTHING_GROUPS] = N_("This file has no smoothing groups."),
    [BURIN_NEED_TEXTURES] = N_("This model has no textures."),
    [BURIN_NEED_COLOURS] = N_("This model is all of one colour."),
    [BURIN_NEED_CAD_FILE] = N_("The model is no STEP or IGES file."),
    [BURIN_NEED_WIRES] = N_("This model has no loose curves, lines or points."),
    [BURIN_NEED_PLAIN_FACES] = N_("Every face has a material of its own."),
    [BURIN_NEED_ENVIRONMENT] = N_("There is no environment map to reflect."),
    [BURIN_NEED_LIT] = N_("A full reflection leaves nothing for lights and colours to do."),
    [BURIN_NEED_OWN_AMBIENT] = N_("The file’s own ambient light is in use."),
    [BURIN_NEED_HEADLIGHTS] = N_("The headlights are off."),
    [BURIN_NEED_STEPPED] = N_("Steps under 2 px act on lines alone, and none are drawn."),
    [BURIN_NEED_DOUBLING] = N_("The minimum step is too short for any step to be doubled."),
    [BURIN_NEED_SHORT_STEPS] = N_("Steps of 2 px or more decide the surface themselves."),
    [BURIN_NEED_TESSELLATED] = N_("No tolerance in pixels is in use."),
    [BURIN_NEED_PERSPECTIVE] = N_("An orthographic view has no lens."),
    [BURIN_NEED_SEVERAL_OBJECTS] = N_("There is only one object to show."),
    [BURIN_NEED_FORMER] = N_("The model is compared with no other."),
    [BURIN_NEED_CUT_FILE] = N_("The drawing is no cut file."),
    [BURIN_NEED_ASSEMBLY] = N_("The drawing is not of the Assembly style."),
    [BURIN_NEED_NO_UNIT] = N_("The file gives its own unit."),
    [BURIN_NEED_NO_CUT_FILE] = N_("A cut file has only closed contours, at 1:1."),
    [BURIN_NEED_NO_WIDTH] = N_("The width decides the scale."),
    [BURIN_NEED_NO_PAPER] = N_("The paper decides the width."),
    [BURIN_NEED_PAPER] = N_("The drawing is not on paper."),
    [BURIN_NEED_TITLE_BLOCK] = N_("A patent figure has no title block."),
    [BURIN_NEED_ALIGNED_VIEWS] = N_("It takes two principal views to arrange."),
    [BURIN_NEED_PICTORIAL_VIEW] = N_("There is no pictorial view."),
    [BURIN_NEED_LETTERING] = N_("The drawing has no lettering."),
    [BURIN_NEED_DRAWN_DASHES] = N_("Hidden lines are not drawn as dashes."),
    [BURIN_NEED_DRAWN_GAPS] = N_("Hidden lines are not drawn as dashes or dots."),
    [BURIN_NEED_DRAWN_HIDDEN] = N_("Hidden lines are not drawn."),
    [BURIN_NEED_OWN_DIMENSIONS] = N_("The drawing has no automatic dimensions."),
    [BURIN_NEED_SIZES] = N_("The drawing gives no sizes."),
    [BURIN_NEED_CAMERA_VIEW] = N_("None of the drawing’s views is the camera’s."),
    [BURIN_NEED_SECTION] = N_("There is no section."),
    [BURIN_NEED_UPRIGHT] = N_("Sizes are given along the file’s own axes."),
    [BURIN_NEED_ROUNDED] = N_("JSON is always in the file’s own unit."),
    [BURIN_NEED_RESOLUTION] = N_("This drawing has no pixels."),
    [BURIN_NEED_DXF] = N_("The file is no DXF."),
    [BURIN_NEED_LAYERS] = N_("Only SVG and DXF have layers."),
};

/* Even steps along a curve seldom differ by more than this share of the greatest step. */
static const double LEAST_DOUBLING_SHARE = 0.125;

/* Finding them takes a look at every face, so the scene keeps them. */
typedef struct {
    bool has_plain_faces, has_ungrouped_faces, has_textures, has_environments;
} Traits;

static void *find_traits(const BurinScene *scene, BurinJob *job)
{
    Traits *traits = g_new0(Traits, 1);
    traits->has_plain_faces = scene->triangle_materials.n < scene->triangles.n;
    for (size_t i = 0; i < scene->triangle_materials.n; i++)
        traits->has_plain_faces |= scene->triangle_materials.items[i] == 0;
    traits->has_ungrouped_faces = scene->smoothing.n < scene->triangles.n;
    for (size_t i = 0; i < scene->smoothing.n; i++)
        traits->has_ungrouped_faces |= scene->smoothing.items[i] == 0;
    for (size_t i = 0; i < scene->patches.n; i++)
        traits->has_plain_faces |= scene->patches.items[i].material == 0;
    for (size_t i = 0; i < scene->materials.n; i++) {
        traits->has_textures |= scene->materials.items[i].texture != NULL;
        traits->has_environments |= scene->materials.items[i].environment != NULL;
    }
    return traits;
}

static const Traits *traits_of(const BurinScene *scene)
{
    static const BurinRecipe TRAITS = {find_traits, g_free};
    return burin_scene_derive(scene, &TRAITS, NULL);
}

static bool has_several_objects(const BurinScene *scene)
{
    size_t count = 0;
    for (size_t i = 0; i < scene->objects.n && count < 2; i++)
        count += scene->shapes ? scene->instances.items[i].shape != BURIN_NONE
                               : !burin_object_is_empty(&scene->objects.items[i]);
    return count > 1;
}

static bool meets_of_model(BurinNeed need, const BurinScene *whole, const BurinSettings *settings)
{
    const BurinScene *scene = burin_scene_shapes(whole);
    switch (need) {
    case BURIN_NEED_PATCHES:
        return scene->patches.n > 0;
    case BURIN_NEED_MESH:
        return scene->triangles.n > 0;
    case BURIN_NEED_SMOOTHING_GROUPS:
        return scene->smoothing.n > 0;
    case BURIN_NEED_TEXTURES:
        return traits_of(scene)->has_textures;
    case BURIN_NEED_COLOURS:
        return scene->triangle_materials.n + scene->colours.n > 0;
    case BURIN_NEED_CAD_FILE:
        return scene->paths.n > 1 || g_str_equal(scene->format, "step") ||
               g_str_equal(scene->format, "iges");
    case BURIN_NEED_WIRES:
        return scene->wires.n > 0;
    case BURIN_NEED_PLAIN_FACES:
        return traits_of(scene)->has_plain_faces;
    case BURIN_NEED_SEVERAL_OBJECTS:
        return has_several_objects(whole);
    case BURIN_NEED_FORMER:
        return scene->former != NULL;
    case BURIN_NEED_NO_UNIT:
        return scene->paths.n > 1 || scene->unit_mm == 0 ||
               (settings->model.units != BURIN_UNIT_AUTO &&
                scene->unit_mm == burin_length_of_unit_mm(settings->model.units));
    default:
        return true;
    }
}

static bool meets_of_lines(BurinNeed need, const BurinScene *scene, const BurinSettings *settings)
{
    const BurinPictureSettings *picture = &settings->picture;
    switch (need) {
    case BURIN_NEED_LINES:
        return burin_shows_lines(picture);
    case BURIN_NEED_INK:
        return burin_shows_lines(picture) || burin_section_is_on(&settings->model.section) ||
               scene->wires.n > 0;
    case BURIN_NEED_HIDDEN_LINES:
        return picture->mode == BURIN_MODE_DOTTED || picture->mode == BURIN_MODE_DASHED;
    case BURIN_NEED_DASHES:
        return picture->mode == BURIN_MODE_DASHED;
    case BURIN_NEED_CREASES:
        return (burin_shows_lines(picture) && settings->model.lines == BURIN_LINES_FEATURE) ||
               (picture->mode == BURIN_MODE_SHADED && picture->shading != BURIN_SHADING_FLAT &&
                scene->triangles.n > 0 &&
                (picture->smoothing != BURIN_SMOOTH_BY_FILE ||
                 traits_of(scene)->has_ungrouped_faces));
    case BURIN_NEED_SOME_EDGES:
        return settings->model.lines != BURIN_LINES_ALL;
    case BURIN_NEED_TANGENT_EDGES:
        return settings->model.tangent_edges;
    case BURIN_NEED_MESH_LINES:
        return settings->model.lines != BURIN_LINES_FEATURE ||
               (scene->patches.n > 0 && burin_count_isocurves(settings) > 0);
    case BURIN_NEED_CROSSINGS:
        return settings->model.lines != BURIN_LINES_ALL || picture->mode != BURIN_MODE_WIREFRAME;
    default:
        return true;
    }
}

static bool meets_of_surfaces(BurinNeed need, const BurinScene *scene,
                              const BurinSettings *settings)
{
    const BurinPictureSettings *picture = &settings->picture;
    const BurinCurveSettings *curves = &settings->curves;
    bool mirrors = !g_str_equal(picture->environment, "none") && *picture->environment;
    switch (need) {
    case BURIN_NEED_SHADED:
        return picture->mode == BURIN_MODE_SHADED;
    case BURIN_NEED_SURFACES:
        return picture->mode != BURIN_MODE_WIREFRAME;
    case BURIN_NEED_SMOOTH:
        return picture->shading != BURIN_SHADING_FLAT;
    case BURIN_NEED_ENVIRONMENT:
        return mirrors || traits_of(scene)->has_environments;
    case BURIN_NEED_LIT:
        return !mirrors || picture->reflection < 1 || traits_of(scene)->has_environments;
    case BURIN_NEED_OWN_AMBIENT:
        return picture->rig != BURIN_RIG_FILE || scene->ambient.alpha == 0;
    case BURIN_NEED_HEADLIGHTS:
        return picture->rig == BURIN_RIG_HEADLIGHT ||
               (picture->rig == BURIN_RIG_FILE && scene->lights.n == 0);
    case BURIN_NEED_STEPPED:
        return burin_shows_lines(picture) || curves->show_samples || burin_steps_are_long(curves);
    case BURIN_NEED_DOUBLING:
        return curves->step_min_px >= LEAST_DOUBLING_SHARE * curves->step_max_px;
    case BURIN_NEED_SHORT_STEPS:
        return !burin_steps_are_long(curves);
    case BURIN_NEED_TESSELLATED:
        return curves->surface == BURIN_SURFACE_MESH && isnan(curves->tolerance);
    default:
        return true;
    }
}

/* Counts the principal views and sections, or else the others. */
static unsigned count_views(const BurinSettings *settings, bool principal)
{
    static const char *const PRINCIPAL[] = {"front", "back",   "left", "right",
                                            "top",   "bottom", NULL};
    g_auto(GStrv) names = burin_view_names(settings);
    unsigned count = 0;
    for (char **name = names; *name; name++) {
        BurinSection section;
        if (g_str_equal(*name, BURIN_AUTO_VIEWS))
            count += 2;
        else if (!g_str_has_prefix(*name, BURIN_WITHOUT_VIEW))
            count += principal ==
                     (g_strv_contains(PRINCIPAL, *name) || burin_is_section_name(*name, &section));
    }
    return count;
}

static bool has_camera_view(const BurinSettings *settings)
{
    g_auto(GStrv) names = burin_view_names(settings);
    if (settings->drawing.cut_file == BURIN_CUT_NONE)
        return g_strv_contains((const char **)names, "camera");
    return settings->drawing.cut_file == BURIN_CUT_OUTLINE ||
           (settings->drawing.cut_file == BURIN_CUT_SLICE &&
            burin_section_is_on(&settings->model.section));
}

static bool meets_of_drawing(BurinNeed need, const BurinSettings *settings)
{
    BurinStyle style = burin_style_of(settings);
    const BurinSheetSettings *sheet = &settings->sheet;
    switch (need) {
    case BURIN_NEED_NO_CUT_FILE:
        return settings->drawing.cut_file == BURIN_CUT_NONE;
    case BURIN_NEED_CUT_FILE:
        return settings->drawing.cut_file != BURIN_CUT_NONE;
    case BURIN_NEED_ASSEMBLY:
        return settings->drawing.preset == BURIN_PRESET_ASSEMBLY;
    case BURIN_NEED_NO_WIDTH:
        return isnan(settings->drawing.width) || style.paper != BURIN_PAPER_NONE;
    case BURIN_NEED_NO_PAPER:
        return style.paper == BURIN_PAPER_NONE;
    case BURIN_NEED_PAPER:
        return style.paper != BURIN_PAPER_NONE;
    case BURIN_NEED_TITLE_BLOCK:
        return !style.patent;
    case BURIN_NEED_ALIGNED_VIEWS:
        return count_views(settings, true) > 1;
    case BURIN_NEED_PICTORIAL_VIEW:
        return count_views(settings, false) > 0;
    case BURIN_NEED_LETTERING:
        return style.paper != BURIN_PAPER_NONE || style.dimensions || *sheet->views ||
               *sheet->details || *sheet->dimensions || *sheet->notes || *sheet->symbols ||
               *sheet->table || *sheet->numbered_notes;
    case BURIN_NEED_DRAWN_DASHES:
        return style.hidden == BURIN_HIDDEN_DASHED;
    case BURIN_NEED_DRAWN_GAPS:
        return style.hidden == BURIN_HIDDEN_DASHED || style.hidden == BURIN_HIDDEN_DOTTED;
    case BURIN_NEED_DRAWN_HIDDEN:
        return style.hidden != BURIN_HIDDEN_NONE || settings->drawing.hidden_pen.off;
    case BURIN_NEED_OWN_DIMENSIONS:
        return style.dimensions || style.has_list;
    case BURIN_NEED_SIZES:
        return settings->drawing.cut_file == BURIN_CUT_NONE && burin_wants_sheet(settings);
    case BURIN_NEED_CAMERA_VIEW:
        return has_camera_view(settings);
    default:
        return true;
    }
}

static bool is_format(const BurinUse *use, const char *format)
{
    return !use->format || g_ascii_strcasecmp(use->format, format) == 0;
}

static bool meets_of_use(BurinNeed need, const BurinUse *use)
{
    const BurinSettings *settings = use->settings;
    switch (need) {
    case BURIN_NEED_SECTION:
        return burin_section_is_on(&settings->model.section) ||
               (use->command == BURIN_FOR_DRAW &&
                (*settings->sheet.views || settings->drawing.cut_file == BURIN_CUT_SLICE));
    case BURIN_NEED_PERSPECTIVE:
        /* The lens also decides where the eye is, and so what lies near and far. */
        return settings->camera.projection == BURIN_PERSPECTIVE ||
               (use->format &&
                (*settings->camera.name || !isnan(settings->camera.eye.x) ||
                 !isnan(settings->camera.near) || !isnan(settings->camera.far) ||
                 settings->camera.pitch_deg != 0 || settings->camera.swivel_deg != 0));
    case BURIN_NEED_UPRIGHT:
        return !use->keeps_axes;
    case BURIN_NEED_ROUNDED:
        return !use->format || !is_format(use, "json");
    case BURIN_NEED_RESOLUTION:
        return use->command != BURIN_FOR_DRAW || is_format(use, "png");
    case BURIN_NEED_DXF:
        return is_format(use, "dxf");
    case BURIN_NEED_LAYERS:
        return is_format(use, "svg") || is_format(use, "dxf") || burin_wants_sheet(settings);
    default:
        return true;
    }
}

const char *burin_why_idle(uint64_t needs, const BurinUse *use)
{
    BurinSettings decided = burin_settings_for_mode(use->settings);
    for (BurinNeed need = 0; need < BURIN_N_NEEDS; need++) {
        if (!(needs >> need & 1))
            continue;
        bool is_met = meets_of_model(need, use->scene, &decided) && meets_of_use(need, use);
        if (use->command == BURIN_FOR_RENDER)
            is_met = is_met && meets_of_lines(need, burin_scene_shapes(use->scene), &decided) &&
                     meets_of_surfaces(need, burin_scene_shapes(use->scene), &decided);
        if (use->command == BURIN_FOR_DRAW)
            is_met = is_met && meets_of_drawing(need, use->settings);
        if (!is_met)
            return _(REASONS[need]);
    }
    return NULL;
}
