#include "app/export/choices.h"

#include "base/i18n.h"

const BurinExportFormat burin_export_formats[] = {
    {"png", N_("PNG picture"), ".png", BURIN_EXPORT_PICTURE},
    {"view-svg", N_("SVG vectors"), ".svg", BURIN_EXPORT_PICTURE},
    {"view-pdf", N_("PDF vectors"), ".pdf", BURIN_EXPORT_PICTURE},
    {"turntable", N_("Turntable (numbered PNGs)"), ".png", BURIN_EXPORT_PICTURE},
    {"svg", N_("SVG drawing"), ".svg", BURIN_EXPORT_DRAWING},
    {"pdf", N_("PDF drawing"), ".pdf", BURIN_EXPORT_DRAWING},
    {"dxf", N_("DXF drawing"), ".dxf", BURIN_EXPORT_DRAWING},
    {"drawing-png", N_("PNG of the drawing"), ".png", BURIN_EXPORT_DRAWING},
    {"stl", N_("STL mesh"), ".stl", BURIN_EXPORT_MESH},
    {"obj", N_("OBJ mesh"), ".obj", BURIN_EXPORT_MESH},
    {"asc", N_("3D Studio ASC mesh"), ".asc", BURIN_EXPORT_MESH},
    {NULL},
};

const BurinExportFormat *burin_export_format_find(const char *id)
{
    const BurinExportFormat *format = burin_export_formats;
    while (format->id && g_strcmp0(format->id, id) != 0)
        format++;
    return format->id ? format : NULL;
}

/* The canvas's size in the pixels that widths and dashes are given in. */
static BurinSize size_of(BurinCanvas *canvas)
{
    return (BurinSize){gtk_widget_get_allocated_width(GTK_WIDGET(canvas)),
                       gtk_widget_get_allocated_height(GTK_WIDGET(canvas))};
}

static const BurinSettings *settings_of(BurinCanvas *canvas)
{
    return burin_session_get_settings(burin_canvas_get_session(canvas));
}

BurinSettings burin_export_first_choices(BurinCanvas *canvas)
{
    BurinSettings settings = *settings_of(canvas);
    BurinSize shape = size_of(canvas), *size = &settings.picture.size;
    size->height = (int)CLAMP(lround((double)size->width * shape.height / shape.width), 1,
                              BURIN_MAX_PICTURE_SIDE);
    return settings;
}

/* How many times larger the model is in the picture than on the canvas, to three figures. */
static double enlargement(const BurinSettings *settings, BurinCanvas *canvas)
{
    const BurinScene *scene = burin_session_get_scene(burin_canvas_get_session(canvas));
    BurinSize size = settings->picture.size;
    BurinCamera shown = burin_viewpoint_get_goal(burin_canvas_get_viewpoint(canvas)),
                camera = shown;
    BurinCameraSettings asked = burin_picture_camera(settings);
    burin_camera_from_settings(&camera, scene, &asked, (double)size.width / size.height, NULL);
    double factor = size.height / camera.height * shown.height / size_of(canvas).height;
    const BurinParam *limits = burin_param_find("line-scale");
    return CLAMP(round(100 * factor) / 100, limits->min, limits->max);
}

BurinSettings burin_export_settings(const BurinSettings *chosen, const BurinExportFormat *format,
                                    BurinCanvas *canvas)
{
    BurinSettings settings = *chosen;
    if (format->kind == BURIN_EXPORT_PICTURE && !g_str_equal(format->extension, ".png"))
        settings.picture.size = size_of(canvas);
    if (format->kind == BURIN_EXPORT_PICTURE)
        settings.picture.line_scale = enlargement(&settings, canvas);
    else /* A perspective is framed as it is on the sheet's page. */
        settings.picture.size = settings_of(canvas)->picture.size;
    if (settings.drawing.cut_file != BURIN_CUT_NONE) {
        settings.drawing.scale = (BurinScale){NAN, NAN};
        settings.drawing.width = NAN;
    }
    return settings;
}

void burin_export_keep_choices(const BurinSettings *first, const BurinSettings *chosen,
                               BurinCanvas *canvas)
{
    g_auto(BurinSettings) settings = burin_settings_copy(settings_of(canvas));
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        /* A cut file would take the place of the sheet. */
        if (burin_settings_differ(first, chosen, param) && !g_str_equal(param->name, "cut-file"))
            burin_settings_take(&settings, chosen, param);
    }
    if (burin_settings_differ(first, chosen, burin_param_find("size")))
        settings.picture.line_scale = enlargement(chosen, canvas);
    burin_options_edit(burin_session_get_options(burin_canvas_get_session(canvas)), &settings);
}
