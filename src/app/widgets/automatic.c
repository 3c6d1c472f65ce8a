#include "app/widgets/automatic.h"

#include "app/session/choice-labels.h"
#include "app/widgets/controls.h"
#include "base/i18n.h"
#include "drawing/style.h"
#include "inspect/facts.h"
#include "patch/patch-lines.h"
#include "patch/patch-mesh.h"
#include "raster/stage.h"

const char *burin_model_unit_symbol(const BurinScene *scene, const BurinSettings *settings)
{
    BurinModelSettings model = settings->model;
    model.shown_units = BURIN_UNIT_AUTO;
    BurinRuler ruler = burin_ruler_for(scene, &model);
    return fabs(ruler.per_model_unit - 1) < 1e-6 ? ruler.unit : "";
}

static const char *on_or_off(bool on)
{
    return on ? "on" : "off";
}

static bool is_lone_section(const BurinSettings *settings)
{
    return !burin_wants_sheet(settings) && burin_section_is_on(&settings->model.section);
}

/* `settings` leave the parameter automatic. */
static const char *automatic_choice(const BurinParam *param, const BurinStaged *staged,
                                    const BurinSettings *settings)
{
    const char *name = param->name;
    const BurinScene *file = staged->loaded->sources->pdata[0];
    BurinStyle style = burin_style_of(settings);
    if (g_str_equal(name, "up"))
        return file->up > BURIN_UP_Y ? NULL : param->choices[MAX(file->up, BURIN_UP_Z)];
    if (g_str_equal(name, "units"))
        return burin_model_unit_symbol(file, settings);
    if (g_str_equal(name, "shown-units"))
        return burin_ruler_for(staged->loaded->scene, &settings->model).unit;
    if (g_str_equal(name, "lines"))
        return param->choices[burin_settings_for_mode(settings).model.lines];
    if (g_str_equal(name, "cull"))
        return "unseen";
    if (g_str_equal(name, "hidden"))
        return is_lone_section(settings) ? "none" : param->choices[style.hidden];
    if (g_str_equal(name, "sheet"))
        return param->choices[style.paper];
    if (g_str_equal(name, "orientation"))
        return style.portrait ? "portrait" : "landscape";
    if (g_str_equal(name, "dimensions"))
        return style.dimensions ? "auto" : "none";
    if (g_str_equal(name, "depth-weights"))
        return on_or_off(style.tells_depth);
    if (g_str_equal(name, "thin-out"))
        return on_or_off(style.thins_crowds);
    if (g_str_equal(name, "line-shading"))
        return param->choices[style.shading];
    if (g_str_equal(name, "centre-lines"))
        return on_or_off(style.centre_lines);
    return g_str_equal(name, "stroke-letters") ? on_or_off(style.stroke_letters) : NULL;
}

static double automatic_of_pens(const BurinParam *param, const BurinSettings *settings)
{
    g_autoptr(BurinDrawing) blank = burin_drawing_new_blank(settings);
    const BurinPen *hidden = &blank->pens[BURIN_PEN_HIDDEN];
    for (size_t id = 0; id < BURIN_N_EDGE_CLASSES; id++) {
        if (param->offset == BURIN_AT(drawing.edge_pens) + id * sizeof(BurinPenChoice))
            return blank->pens[id].width;
    }
    if (g_str_equal(param->name, "hidden-pen"))
        return hidden->width;
    if (g_str_equal(param->name, "pen-dash") && hidden->dashes.n > 0)
        return hidden->dashes.lengths[0];
    if (g_str_equal(param->name, "pen-gap") && hidden->dashes.n > 0)
        return hidden->dashes.lengths[1] - (hidden->round_caps ? hidden->width : 0);
    return g_str_equal(param->name, "pen-width") ? burin_style_of(settings).width : (double)NAN;
}

static double automatic_number(const BurinParam *param, const BurinScene *scene,
                               const BurinSettings *settings)
{
    BurinSettings decided = burin_settings_for_mode(settings);
    if (g_str_equal(param->name, "isocurves"))
        return burin_count_isocurves(&decided);
    if (g_str_equal(param->name, "ambient-occlusion"))
        return decided.picture.occlusion;
    if (g_str_equal(param->name, "tolerance"))
        return BURIN_USUAL_TOLERANCE * burin_box_diagonal(scene->bounds);
    if (param->offset - BURIN_AT(picture.edge_widths_px) < sizeof settings->picture.edge_widths_px)
        return settings->picture.line_width_px;
    return strstr(param->name, "pen") ? automatic_of_pens(param, settings) : (double)NAN;
}

char *burin_automatic_value(const char *name, const BurinStaged *staged,
                            const BurinSettings *settings)
{
    const BurinParam *param = burin_param_find(name);
    if (!burin_param_can_be_automatic(param))
        return NULL;
    BurinSettings automatic = *settings;
    burin_settings_reset(&automatic, name);
    if (param->type == &burin_param_choice) {
        const char *word = automatic_choice(param, staged, &automatic);
        return word ? g_strdup(burin_choice_label(name, word)) : NULL;
    }
    if (g_str_equal(name, "near") || g_str_equal(name, "far"))
        return g_strdup(_("none"));
    double number = automatic_number(param, staged->loaded->scene, &automatic);
    return isnan(number) ? NULL : g_strdup_printf("%.3g", number);
}
