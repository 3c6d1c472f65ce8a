#include "app/canvas/light-handles.h"

enum { N_RAYS = 8 };

static const double RADIUS_PX = 8, REACH_PX = 15, EDGE_PX = 20;

/* A directional light has no place, so it sits on a ball of this size, in picture heights. */
static const double BALL_RADIUS = 0.42;

/* The nearest that a handle comes to the eye, as a share of the target's distance. The near plane
 * would not do: it hugs the model. */
static const double LEAST_DEPTH = 1e-3;

static BurinVec2 picture_middle(const BurinViewport *viewport)
{
    return burin_vec2(viewport->width / 2.0, viewport->height / 2.0);
}

static double ball_radius_px(const BurinViewport *viewport)
{
    return BALL_RADIUS * MIN(viewport->width, viewport->height);
}

/* A point behind the eye counts as just in front of it. */
static BurinVec2 place_of(const BurinViewport *viewport, BurinVec3 point)
{
    double short_by = viewport->perspective
                          ? LEAST_DEPTH * viewport->distance - burin_viewport_depth(viewport, point)
                          : 0;
    BurinVec3 px = burin_viewport_project(
        viewport, burin_vec3_step(point, viewport->back, -burin_max(short_by, 0)));
    return burin_vec3_xy(px);
}

static BurinVec3 direction_of(const BurinLight *light)
{
    return burin_vec3_unit(burin_vec3_sub(light->position, light->target));
}

BurinVec2 burin_light_handle(const BurinLight *light, const BurinViewport *viewport)
{
    if (light->kind == BURIN_LIGHT_DIRECTIONAL) {
        BurinVec3 direction = direction_of(light);
        BurinVec2 flat = {burin_vec3_dot(direction, viewport->right),
                          -burin_vec3_dot(direction, viewport->up)};
        return burin_vec2_step(picture_middle(viewport), flat, ball_radius_px(viewport));
    }
    BurinVec2 at = place_of(viewport, light->position);
    return burin_vec2(CLAMP(at.x, EDGE_PX, viewport->width - EDGE_PX),
                      CLAMP(at.y, EDGE_PX, viewport->height - EDGE_PX));
}

bool burin_light_handle_holds(const BurinLight *light, const BurinViewport *viewport, BurinVec2 at)
{
    return burin_vec2_distance(burin_light_handle(light, viewport), at) <= REACH_PX;
}

/* Dark under light, to show on any model and any background. */
static void stroke_outlined(cairo_t *cr, bool selected)
{
    cairo_set_source_rgba(cr, 0, 0, 0, 0.55);
    cairo_set_line_width(cr, 3.5);
    cairo_stroke_preserve(cr);
    if (selected)
        cairo_set_source_rgb(cr, 1, 0.8, 0.2);
    else
        cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke(cr);
}

void burin_light_handle_draw(const BurinLight *light, const BurinViewport *viewport, bool selected,
                             cairo_t *cr)
{
    BurinVec2 at = burin_light_handle(light, viewport);
    cairo_new_path(cr);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    if (light->kind != BURIN_LIGHT_POINT && selected) {
        BurinVec2 aim = light->kind == BURIN_LIGHT_SPOT ? place_of(viewport, light->target)
                                                        : picture_middle(viewport);
        cairo_set_dash(cr, (double[]){1, 6}, 2, 0);
        cairo_move_to(cr, at.x, at.y);
        cairo_line_to(cr, aim.x, aim.y);
        stroke_outlined(cr, selected);
        cairo_set_dash(cr, NULL, 0, 0);
    }
    cairo_arc(cr, at.x, at.y, RADIUS_PX, 0, 2 * G_PI);
    cairo_set_source_rgb(cr, light->colour.red, light->colour.green, light->colour.blue);
    cairo_fill_preserve(cr);
    for (int i = 0; i < N_RAYS; i++) {
        BurinVec2 direction = {cos(2 * G_PI * i / N_RAYS), sin(2 * G_PI * i / N_RAYS)};
        cairo_move_to(cr, at.x + direction.x * (RADIUS_PX + 4),
                      at.y + direction.y * (RADIUS_PX + 4));
        cairo_line_to(cr, at.x + direction.x * REACH_PX, at.y + direction.y * REACH_PX);
    }
    stroke_outlined(cr, selected);
}

static void swing(BurinLight *light, const BurinPointer *pointer)
{
    const BurinViewport *viewport = &pointer->viewport;
    BurinVec2 flat = burin_vec2_scale(burin_vec2_sub(pointer->at, picture_middle(viewport)),
                                      1 / ball_radius_px(viewport));
    double depth = sqrt(burin_max(1 - burin_vec2_dot(flat, flat), 0));
    /* At the ball's rim it comes out in front. */
    bool behind = burin_vec3_dot(direction_of(light), viewport->back) < -1e-6;
    BurinVec3 direction = burin_vec3_scale(viewport->back, behind ? -depth : depth);
    direction =
        burin_vec3_step(burin_vec3_step(direction, viewport->right, flat.x), viewport->up, -flat.y);
    double distance = burin_vec3_distance(light->position, light->target);
    light->position =
        burin_vec3_step(light->target, burin_vec3_unit(direction), distance > 0 ? distance : 1);
}

void burin_light_handle_drag(BurinLight *light, const BurinPointer *pointer)
{
    if (light->kind == BURIN_LIGHT_DIRECTIONAL) {
        swing(light, pointer);
        return;
    }
    const BurinViewport *viewport = &pointer->viewport;
    double depth = burin_viewport_depth(viewport, light->position);
    if (viewport->perspective && depth <= 0)
        depth = viewport->distance / 2;
    double run = (burin_viewport_depth(viewport, pointer->ray.origin) - depth) /
                 burin_vec3_dot(pointer->ray.direction, viewport->back);
    light->position = burin_vec3_step(pointer->ray.origin, pointer->ray.direction, run);
}
