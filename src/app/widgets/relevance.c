#include "app/widgets/relevance.h"

#include "base/i18n.h"
#include "drawing/style.h"
#include "raster/stage.h"
#include "sheet/views.h"

/* What a control may need. The first that it lacks is the one that the user is told of. */
typedef enum {
    PATCHES,
    SHADED,
    SURFACES,
    LINES,
    INK,
    HIDDEN_LINES,
    DASHES,
    MESH,
    CREASES,
    SOME_EDGES,
    CROSSINGS,
    SMOOTH,
    SMOOTHING_GROUPS,
    TEXTURES,
    PLAIN_FACES,
    ENVIRONMENT,
    LIT,
    OWN_AMBIENT,
    HEADLIGHTS,
    STEPPED,
    DOUBLING,
    SHORT_STEPS,
    TESSELLATED,
    PERSPECTIVE,
    SEVERAL_OBJECTS,
    NO_UNIT,
    NO_CUT_FILE,
    NO_WIDTH,
    NO_PAPER,
    PAPER,
    TITLE_BLOCK,
    ALIGNED_VIEWS,
    PICTORIAL_VIEW,
    LETTERING,
    DRAWN_DASHES,
    DRAWN_GAPS,
    N_NEEDS,
} Need;

static const char *const REASONS[N_NEEDS] = {
    [PATCHES] = N_("This model has no curved patches."),
    [SHADED] = N_("This acts in Shaded mode only."),
    [SURFACES] = N_("A wireframe has no surfaces."),
    [LINES] = N_("A shaded model has no lines until its edges are switched on."),
    [INK] = N_("A shaded model has no lines until its edges are switched on."),
    [HIDDEN_LINES] = N_("Hidden lines show in the Dotted and Dashed modes."),
    [DASHES] = N_("Dashes show in Dashed mode."),
    [MESH] = N_("This model is made of true curves, and has no facets."),
    [CREASES] = N_("The crease angle decides neither lines nor shading here."),
    [SOME_EDGES] = N_("Every edge is drawn already."),
    [CROSSINGS] = N_("A full wireframe shows the mesh alone."),
    [SMOOTH] = N_("Flat shading smooths nothing."),
    [SMOOTHING_GROUPS] = N_("This file has no smoothing groups."),
    [TEXTURES] = N_("This model has no textures."),
    [PLAIN_FACES] = N_("Every face has a material of its own."),
    [ENVIRONMENT] = N_("There is no environment map to reflect."),
    [LIT] = N_("A full reflection leaves nothing for lights and colours to do."),
    [OWN_AMBIENT] = N_("The file’s own ambient light is in use."),
    [HEADLIGHTS] = N_("The headlights are off."),
    [STEPPED] = N_("Steps under 2 px act on lines alone, and none are drawn."),
    [DOUBLING] = N_("The minimum step is too short for any step to be doubled."),
    [SHORT_STEPS] = N_("Steps of 2 px or more decide the surface themselves."),
    [TESSELLATED] = N_("No tolerance in pixels is in use."),
    [PERSPECTIVE] = N_("An orthographic view has no lens."),
    [SEVERAL_OBJECTS] = N_("There is only one object to show."),
    [NO_UNIT] = N_("The file gives its own unit."),
    [NO_CUT_FILE] = N_("A cut file has only closed contours, at 1:1."),
    [NO_WIDTH] = N_("The width decides the scale."),
    [NO_PAPER] = N_("The paper decides the width."),
    [PAPER] = N_("The drawing is not on paper."),
    [TITLE_BLOCK] = N_("A patent figure has no title block."),
    [ALIGNED_VIEWS] = N_("It takes two principal views to arrange."),
    [PICTORIAL_VIEW] = N_("There is no pictorial view."),
    [LETTERING] = N_("The drawing has no lettering."),
    [DRAWN_DASHES] = N_("Hidden lines are not drawn as dashes."),
    [DRAWN_GAPS] = N_("Hidden lines are not drawn as dashes or dots."),
};

/* Even steps along a curve seldom differ by more than this share of the greatest step. */
static const double LEAST_DOUBLING_SHARE = 0.125;

#define NEEDS(need) (UINT64_C(1) << (need))
#define LIGHT (NEEDS(SHADED) | NEEDS(LIT))
#define ON_PAPER (NEEDS(NO_CUT_FILE) | NEEDS(PAPER))

static const struct {
    const char *name;
    uint64_t needs;
} CONTROLS[] = {
    {"line-width", NEEDS(INK)},
    {"line-colour", NEEDS(INK)},
    {"line-halo", NEEDS(LINES)},
    {"depth-cue", NEEDS(LINES)},
    {"edges", NEEDS(SHADED)},
    {"hidden-width", NEEDS(HIDDEN_LINES)},
    {"hidden-colour", NEEDS(HIDDEN_LINES)},
    {"dash", NEEDS(HIDDEN_LINES) | NEEDS(DASHES)},
    {"gap", NEEDS(HIDDEN_LINES)},
    {"dash-method", NEEDS(HIDDEN_LINES)},
    {"lines", NEEDS(LINES)},
    {"crease", NEEDS(CREASES)},
    {"arcs", NEEDS(MESH) | NEEDS(CREASES)},
    {"intersections", NEEDS(LINES) | NEEDS(CROSSINGS)},
    {"tangent-edges", NEEDS(LINES) | NEEDS(SOME_EDGES)},

    {"shading", LIGHT},
    {"smoothing", NEEDS(SHADED) | NEEDS(SMOOTH) | NEEDS(SMOOTHING_GROUPS)},
    {"cull", NEEDS(SURFACES)},
    {"texture-filter", LIGHT | NEEDS(TEXTURES)},
    {"colour", LIGHT | NEEDS(PLAIN_FACES)},
    {"specular", LIGHT | NEEDS(PLAIN_FACES)},
    {"shininess", LIGHT | NEEDS(PLAIN_FACES)},
    {"environment", NEEDS(SHADED)},
    {"reflection", NEEDS(SHADED) | NEEDS(ENVIRONMENT)},
    {"lighting", LIGHT},
    {"ambient", LIGHT | NEEDS(OWN_AMBIENT)},
    {"headlight", LIGHT | NEEDS(HEADLIGHTS)},
    {"headlight-from", LIGHT | NEEDS(HEADLIGHTS)},
    {"focal-length", NEEDS(PERSPECTIVE)},
    {"explode", NEEDS(SEVERAL_OBJECTS)},
    {"units", NEEDS(NO_UNIT)},

    {"stepping", NEEDS(PATCHES) | NEEDS(STEPPED) | NEEDS(DOUBLING)},
    {"step-min", NEEDS(PATCHES)},
    {"step-max", NEEDS(PATCHES)},
    {"show-samples", NEEDS(PATCHES)},
    {"surface", NEEDS(PATCHES) | NEEDS(SURFACES) | NEEDS(SHORT_STEPS)},
    {"pixel-tolerance", NEEDS(PATCHES) | NEEDS(SURFACES) | NEEDS(SHORT_STEPS) | NEEDS(TESSELLATED)},
    {"tolerance", NEEDS(PATCHES)},
    {"isocurves", NEEDS(PATCHES) | NEEDS(LINES)},
    {"control-net", NEEDS(PATCHES)},
    {"control-points", NEEDS(PATCHES)},

    {"drawing", NEEDS(NO_CUT_FILE)},
    {"drawn-arcs", NEEDS(MESH)},
    {"scale", NEEDS(NO_CUT_FILE) | NEEDS(NO_WIDTH)},
    {"width", NEEDS(NO_CUT_FILE) | NEEDS(NO_PAPER)},
    {"orientation", ON_PAPER},
    {"title", ON_PAPER | NEEDS(TITLE_BLOCK)},
    {"angle", NEEDS(NO_CUT_FILE) | NEEDS(ALIGNED_VIEWS)},
    {"shade-pictorial", NEEDS(NO_CUT_FILE) | NEEDS(PICTORIAL_VIEW)},
    {"stroke-letters", NEEDS(NO_CUT_FILE) | NEEDS(LETTERING)},
    {"pen-dash", NEEDS(NO_CUT_FILE) | NEEDS(DRAWN_GAPS) | NEEDS(DRAWN_DASHES)},
    {"pen-gap", NEEDS(NO_CUT_FILE) | NEEDS(DRAWN_GAPS)},
};

/* Finding them takes a look at every face, so the scene keeps them. */
typedef struct {
    bool has_plain_faces, has_ungrouped_faces, has_textures;
    size_t n_solid_objects;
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
    for (size_t i = 0; i < scene->materials.n; i++)
        traits->has_textures |= scene->materials.items[i].texture != NULL;
    for (size_t i = 0; i < scene->objects.n; i++)
        traits->n_solid_objects +=
            scene->objects.items[i].triangles.n + scene->objects.items[i].patches.n > 0;
    return traits;
}

static const Traits *traits_of(const BurinScene *scene)
{
    static const BurinRecipe TRAITS = {find_traits, g_free};
    return burin_scene_derive(scene, &TRAITS, NULL);
}

static bool meets_of_model(Need need, const BurinScene *scene, const BurinSettings *settings)
{
    const Traits *traits = traits_of(scene);
    switch (need) {
    case PATCHES:
        return scene->patches.n > 0;
    case MESH:
        return scene->triangles.n > 0;
    case SMOOTHING_GROUPS:
        return scene->smoothing.n > 0;
    case TEXTURES:
        return traits->has_textures;
    case PLAIN_FACES:
        return traits->has_plain_faces;
    case SEVERAL_OBJECTS:
        return traits->n_solid_objects > 1 || settings->model.explode > 0;
    case NO_UNIT:
        return scene->unit_mm == 0 || settings->model.units != BURIN_UNIT_AUTO;
    default:
        return true;
    }
}

static bool meets_of_lines(Need need, const BurinScene *scene, const BurinSettings *settings)
{
    const BurinPictureSettings *picture = &settings->picture;
    bool by_groups =
        picture->smoothing == BURIN_SMOOTH_BY_FILE && !traits_of(scene)->has_ungrouped_faces;
    switch (need) {
    case LINES:
        return burin_shows_lines(picture);
    case INK:
        return burin_shows_lines(picture) || burin_section_is_on(&settings->model.section);
    case HIDDEN_LINES:
        return picture->mode == BURIN_MODE_DOTTED || picture->mode == BURIN_MODE_DASHED;
    case DASHES:
        return picture->mode == BURIN_MODE_DASHED;
    case CREASES:
        return (burin_shows_lines(picture) && settings->model.lines == BURIN_LINES_FEATURE) ||
               (picture->mode == BURIN_MODE_SHADED && picture->shading != BURIN_SHADING_FLAT &&
                scene->triangles.n > 0 && !by_groups);
    case SOME_EDGES:
        return settings->model.lines != BURIN_LINES_ALL;
    case CROSSINGS:
        return settings->model.lines != BURIN_LINES_ALL || picture->mode != BURIN_MODE_WIREFRAME;
    default:
        return true;
    }
}

static bool meets_of_surfaces(Need need, const BurinScene *scene, const BurinSettings *settings)
{
    const BurinPictureSettings *picture = &settings->picture;
    const BurinCurveSettings *curves = &settings->curves;
    bool mirrors = !g_str_equal(picture->environment, "none") && *picture->environment;
    switch (need) {
    case SHADED:
        return picture->mode == BURIN_MODE_SHADED;
    case SURFACES:
        return picture->mode != BURIN_MODE_WIREFRAME;
    case SMOOTH:
        return picture->shading != BURIN_SHADING_FLAT;
    case ENVIRONMENT:
        return mirrors;
    case LIT:
        return !mirrors || picture->reflection < 1;
    case OWN_AMBIENT:
        return picture->rig != BURIN_RIG_FILE || scene->ambient.alpha == 0;
    case HEADLIGHTS:
        return picture->rig == BURIN_RIG_HEADLIGHT ||
               (picture->rig == BURIN_RIG_FILE && scene->lights.n == 0);
    case STEPPED:
        return burin_shows_lines(picture) || curves->show_samples || burin_steps_are_long(curves);
    case DOUBLING:
        return curves->step_min_px >= LEAST_DOUBLING_SHARE * curves->step_max_px;
    case SHORT_STEPS:
        return !burin_steps_are_long(curves);
    case TESSELLATED:
        return curves->surface == BURIN_SURFACE_MESH && isnan(curves->tolerance);
    case PERSPECTIVE:
        return settings->camera.projection == BURIN_PERSPECTIVE;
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
        count += principal ==
                 (g_strv_contains(PRINCIPAL, *name) || burin_section_parse(*name, &section, NULL));
    }
    return count;
}

static bool meets_of_drawing(Need need, const BurinSettings *settings)
{
    BurinStyle style = burin_style_of(settings);
    const BurinSheetSettings *sheet = &settings->sheet;
    switch (need) {
    case NO_CUT_FILE:
        return settings->drawing.cut_file == BURIN_CUT_NONE;
    case NO_WIDTH:
        return isnan(settings->drawing.width) || style.paper != BURIN_PAPER_NONE;
    case NO_PAPER:
        return style.paper == BURIN_PAPER_NONE || !isnan(settings->drawing.width);
    case PAPER:
        return style.paper != BURIN_PAPER_NONE;
    case TITLE_BLOCK:
        return !style.patent;
    case ALIGNED_VIEWS:
        return count_views(settings, true) > 1;
    case PICTORIAL_VIEW:
        return count_views(settings, false) > 0;
    case LETTERING:
        return style.paper != BURIN_PAPER_NONE || style.dimensions || *sheet->views ||
               *sheet->details || *sheet->dimensions || *sheet->notes;
    case DRAWN_DASHES:
        return style.hidden == BURIN_HIDDEN_DASHED;
    case DRAWN_GAPS:
        return style.hidden == BURIN_HIDDEN_DASHED || style.hidden == BURIN_HIDDEN_DOTTED;
    default:
        return true;
    }
}

const char *burin_why_idle(const char *name, const BurinScene *scene, const BurinSettings *settings)
{
    uint64_t needs = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(CONTROLS) && !needs; i++)
        needs = g_str_equal(CONTROLS[i].name, name) ? CONTROLS[i].needs : 0;
    BurinSettings decided = burin_settings_for_mode(settings);
    for (Need need = 0; need < N_NEEDS; need++) {
        if (needs & NEEDS(need) &&
            !(meets_of_model(need, scene, &decided) && meets_of_lines(need, scene, &decided) &&
              meets_of_surfaces(need, scene, &decided) && meets_of_drawing(need, &decided)))
            return _(REASONS[need]);
    }
    return NULL;
}
