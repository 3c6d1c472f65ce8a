#include "read/formats/asc-props.h"

/* 3D Studio's own defaults. */
static const double DEFAULT_FOCAL_MM = 50, DEFAULT_HOTSPOT_DEG = 44, DEFAULT_FALLOFF_DEG = 45;
static const double MAX_CONE_DEG = 179, MAX_FOCAL_MM = 100000;

bool burin_asc_scan_phrase(BurinScanner *text, const char *first, const char *second)
{
    const char *start = text->at;
    if (burin_scan_keyword(text, first) && burin_scan_more_on_line(text) &&
        burin_scan_prefix(text, second))
        return true;
    text->at = start;
    return false;
}

BurinSpan burin_asc_scan_name(BurinScanner *text)
{
    burin_scan_more_on_line(text);
    burin_scan_char(text, ':');
    BurinSpan name = burin_scan_rest(text);
    if (name.length == 0 || name.text[0] != '"')
        return name;
    /* Names hold quotes unescaped, so the last one closes. More fields may follow it. */
    const char *close = memrchr(name.text + 1, '"', name.length - 1);
    if (!close)
        return (BurinSpan){name.text + 1, name.length - 1};
    text->at = close + 1;
    return (BurinSpan){name.text + 1, (size_t)(close - name.text) - 1};
}

/* The number after the next colon, equals sign or bracket. */
static bool scan_value(BurinScanner *line, double *value)
{
    while (burin_scan_more_on_line(line) && !strchr(":=(", *line->at))
        line->at++;
    if (!burin_scan_more_on_line(line))
        return false;
    line->at++;
    burin_scan_more_on_line(line);
    const char *end =
        burin_number_parse(line->at, line->end, line->mark, value, &(BurinPrecision){0});
    if (!end || !(fabs(*value) <= BURIN_MAX_COORDINATE))
        return false;
    line->at = end;
    return true;
}

/* Three named values in any order, which may wrap over lines. */
static bool read_triple(BurinReader *reader, BurinScanner *line, const char initials[3],
                        double values[3])
{
    burin_scan_find(line, ":");
    for (unsigned seen = 0; seen != 7;) {
        const char *initial =
            burin_scan_more(line) ? memchr(initials, g_ascii_tolower(*line->at), 3) : NULL;
        if (!initial || seen >> (initial - initials) & 1 ||
            !scan_value(line, &values[initial - initials]))
            return burin_reader_expected(reader, line, _("three numbers"));
        seen |= 1U << (initial - initials);
        burin_scan_char(line, ',');
    }
    return true;
}

static bool read_point(BurinReader *reader, BurinScanner *line, BurinVec3 *point)
{
    double xyz[3] = {0};
    bool done = read_triple(reader, line, "xyz", xyz);
    *point = burin_vec3(xyz[0], xyz[1], xyz[2]);
    return done;
}

static bool read_colour(BurinReader *reader, BurinScanner *line, BurinColour *colour)
{
    double rgb[3] = {0};
    bool done = read_triple(reader, line, "rgb", rgb);
    *colour = burin_colour_from(rgb, 1);
    return done;
}

static bool read_light_line(BurinLight *light, BurinReader *reader, BurinScanner *line)
{
    double angle;
    if (burin_scan_keyword(line, "position"))
        return read_point(reader, line, &light->position);
    if (burin_asc_scan_phrase(line, "light", "colo"))
        return read_colour(reader, line, &light->colour);
    if (burin_asc_scan_phrase(line, "spotlight", "to")) {
        light->kind = BURIN_LIGHT_SPOT;
        return read_point(reader, line, &light->target);
    }
    if (burin_scan_keyword(line, "hotspot") && scan_value(line, &angle))
        light->hotspot_deg = CLAMP(angle, 0, MAX_CONE_DEG);
    else if (burin_scan_keyword(line, "falloff") && scan_value(line, &angle))
        light->falloff_deg = CLAMP(angle, 0, MAX_CONE_DEG);
    return true;
}

static bool read_camera_line(BurinFileCamera *camera, BurinReader *reader, BurinScanner *line)
{
    double angle;
    if (burin_scan_keyword(line, "position"))
        return read_point(reader, line, &camera->eye);
    if (burin_scan_keyword(line, "target"))
        return read_point(reader, line, &camera->target);
    if (burin_scan_keyword(line, "bank") && scan_value(line, &angle))
        camera->roll_deg = remainder(angle, 360);
    return true;
}

static void begin_camera(BurinAscProps *props, BurinScene *scene, BurinScanner *line)
{
    BurinFileCamera camera = {props->name ? g_steal_pointer(&props->name) : g_strdup("Camera")};
    if (!scan_value(line, &camera.focal_mm) || camera.focal_mm < 1 ||
        camera.focal_mm > MAX_FOCAL_MM)
        camera.focal_mm = DEFAULT_FOCAL_MM;
    burin_array_push(&scene->cameras, camera);
    props->kind = BURIN_ASC_CAMERA;
}

/* In spite of its name, a "direct light" shines all round from its position. */
static void begin_light(BurinAscProps *props, BurinScene *scene)
{
    BurinLight light = {BURIN_LIGHT_POINT, .colour = {1, 1, 1, 1}, .intensity = 1,
                        .hotspot_deg = DEFAULT_HOTSPOT_DEG, .falloff_deg = DEFAULT_FALLOFF_DEG};
    burin_array_push(&scene->lights, light);
    g_clear_pointer(&props->name, g_free);
    props->kind = BURIN_ASC_LIGHT;
}

bool burin_asc_read_prop(BurinAscProps *props, BurinReader *reader, BurinScanner *line)
{
    BurinScene *scene = reader->builder.scene;
    if (burin_asc_scan_phrase(line, "named", "object")) {
        g_free(props->name);
        *props = (BurinAscProps){burin_span_to_name(burin_asc_scan_name(line))};
    } else if (burin_asc_scan_phrase(line, "ambient", "light")) {
        return read_colour(reader, line, &scene->ambient);
    } else if (burin_asc_scan_phrase(line, "direct", "light")) {
        begin_light(props, scene);
    } else if (burin_scan_keyword(line, "camera")) {
        begin_camera(props, scene, line);
    } else if (props->kind == BURIN_ASC_LIGHT) {
        return read_light_line(burin_array_last(&scene->lights), reader, line);
    } else if (props->kind == BURIN_ASC_CAMERA) {
        return read_camera_line(burin_array_last(&scene->cameras), reader, line);
    }
    return true;
}
