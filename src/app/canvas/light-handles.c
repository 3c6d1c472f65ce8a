#include "app/canvas/light-handles.h"

enum { N_RAYS = 8 };

static const double RADIUS_PX = 8, REACH_PX = 15, EDGE_PX = 20;

/* A directional light has no place, so it sits on a ball of this size, in picture heights. */
static const double BALL_RADIUS = 0.42;

/* Of the target's distance. The near plane would not do: it hugs the model. */
static const double LEAST_DEPTH = 1e-3;

static BurinVec2 picture_middle(const BurinView *view)
{
    return burin_vec2(view->width / 2.0, view->height / 2.0);
}

static double ball_radius_px(const BurinView *view)
{
    return BALL_RADIUS * MIN(view->width, view->height);
}

/* A point behind the eye counts as just in front of it. */
static BurinVec2 place_of(const BurinView *view, BurinVec3 point)
{
    double short_by =
        view->perspective ? LEAST_DEPTH * view->distance - burin_view_depth(view, point) : 0;
    BurinVec3 px =
        burin_view_project(view, burin_vec3_step(point, view->back, -burin_max(short_by, 0)));
    return burin_vec3_xy(px);
}

static BurinVec3 direction_of(const BurinLight *light)
{
    return burin_vec3_unit(burin_vec3_sub(light->position, light->target));
}

BurinVec2 burin_light_handle(const BurinLight *light, const BurinView *view)
{
    if (light->kind == BURIN_LIGHT_DIRECTIONAL) {
        BurinVec3 way = direction_of(light);
        BurinVec2 flat = {burin_vec3_dot(way, view->right), -burin_vec3_dot(way, view->up)};
        return burin_vec2_step(picture_middle(view), flat, ball_radius_px(view));
    }
    BurinVec2 at = place_of(view, light->position);
    return burin_vec2(CLAMP(at.x, EDGE_PX, view->width - EDGE_PX),
                      CLAMP(at.y, EDGE_PX, view->height - EDGE_PX));
}

bool burin_light_handle_holds(const BurinLight *light, const BurinView *view, BurinVec2 at)
{
    return burin_vec2_distance(burin_light_handle(light, view), at) <= REACH_PX;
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

void burin_light_handle_draw(const BurinLight *light, const BurinView *view, bool selected,
                             cairo_t *cr)
{
    BurinVec2 at = burin_light_handle(light, view);
    cairo_new_path(cr);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    if (light->kind != BURIN_LIGHT_POINT && selected) {
        BurinVec2 aim =
            light->kind == BURIN_LIGHT_SPOT ? place_of(view, light->target) : picture_middle(view);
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
        BurinVec2 way = {cos(2 * G_PI * i / N_RAYS), sin(2 * G_PI * i / N_RAYS)};
        cairo_move_to(cr, at.x + way.x * (RADIUS_PX + 4), at.y + way.y * (RADIUS_PX + 4));
        cairo_line_to(cr, at.x + way.x * REACH_PX, at.y + way.y * REACH_PX);
    }
    stroke_outlined(cr, selected);
}

static void swing(BurinLight *light, const BurinPointer *pointer)
{
    const BurinView *view = &pointer->view;
    BurinVec2 flat = burin_vec2_scale(burin_vec2_sub(pointer->at, picture_middle(view)),
                                      1 / ball_radius_px(view));
    double depth = sqrt(burin_max(1 - burin_vec2_dot(flat, flat), 0));
    /* At the ball's rim it comes out in front. */
    bool behind = burin_vec3_dot(direction_of(light), view->back) < -1e-6;
    BurinVec3 way = burin_vec3_scale(view->back, behind ? -depth : depth);
    way = burin_vec3_step(burin_vec3_step(way, view->right, flat.x), view->up, -flat.y);
    double distance = burin_vec3_distance(light->position, light->target);
    light->position =
        burin_vec3_step(light->target, burin_vec3_unit(way), distance > 0 ? distance : 1);
}

void burin_light_handle_drag(BurinLight *light, const BurinPointer *pointer)
{
    if (light->kind == BURIN_LIGHT_DIRECTIONAL) {
        swing(light, pointer);
        return;
    }
    const BurinView *view = &pointer->view;
    double depth = burin_view_depth(view, light->position);
    if (view->perspective && depth <= 0)
        depth = view->distance / 2;
    double run = (burin_view_depth(view, pointer->ray.origin) - depth) /
                 burin_vec3_dot(pointer->ray.direction, view->back);
    light->position = burin_vec3_step(pointer->ray.origin, pointer->ray.direction, run);
}
