#include "app/canvas/navigation.h"

#include "app/widgets/gestures.h"
#include "base/matrix.h"

static const double ORBIT_DEG_PER_PX = 0.4;

static const double KEY_PAN_HEIGHTS = 0.05;
static const double KEY_TURN_DEG = 5;

/* The picture's height over the model's radius stays where doubles still resolve a pixel. */
static const double LEAST_HEIGHT = 1e-7, GREATEST_HEIGHT = 1e3;

static const BurinScene *scene_of(BurinCanvas *canvas)
{
    return burin_session_get_scene(burin_canvas_get_session(canvas));
}

static BurinCamera camera_of(BurinCanvas *canvas)
{
    return burin_viewpoint_get_shown(burin_canvas_get_viewpoint(canvas));
}

static BurinVec3 on_target_plane(const BurinViewport *viewport, BurinVec2 at)
{
    BurinVec2 arm =
        burin_vec2_scale(burin_vec2_sub(at, viewport->centre_px), 1 / viewport->px_per_unit);
    return burin_vec3_step(burin_vec3_step(viewport->target, viewport->right, arm.x), viewport->up,
                           -arm.y);
}

static bool is_in_picture(const BurinViewport *viewport, BurinVec2 at)
{
    return at.x >= 0 && at.x <= viewport->width && at.y >= 0 && at.y <= viewport->height;
}

/* Beside the model: its centre while that is in the picture, or else what the camera looks at. */
static BurinVec3 loose_pivot(const BurinScene *scene, const BurinViewport *viewport)
{
    BurinVec3 centre = burin_box_centre(scene->bounds);
    if (viewport->perspective && burin_viewport_depth(viewport, centre) <= viewport->near)
        return viewport->target;
    BurinVec3 px = burin_viewport_project(viewport, centre);
    return is_in_picture(viewport, burin_vec3_xy(px)) ? centre : viewport->target;
}

BurinDrag burin_drag_begin(BurinCanvas *canvas, BurinDragKind kind, BurinVec2 at)
{
    BurinViewport viewport = burin_canvas_get_viewport(canvas);
    BurinRayHit hit;
    bool holds =
        kind == BURIN_ORBIT && burin_viewpoint_holds_model(burin_canvas_get_viewpoint(canvas));
    bool on_model = !holds && burin_canvas_find_surface(canvas, at, &hit);
    return (BurinDrag){kind, at, on_model ? hit.point : loose_pivot(scene_of(canvas), &viewport),
                       holds};
}

static void orbit(BurinCamera *camera, BurinVec3 pivot, BurinVec2 turn_deg)
{
    BurinVec2 roll = burin_direction(camera->roll_deg);
    BurinVec2 upright = {turn_deg.x * roll.x - turn_deg.y * roll.y,
                         turn_deg.x * roll.y + turn_deg.y * roll.x};
    BurinBearing bearing = {remainder(camera->bearing.azimuth_deg - upright.x, 360),
                            CLAMP(camera->bearing.elevation_deg + upright.y, -90, 90)};
    burin_camera_orbit(camera, pivot, bearing);
}

static double angle_about_deg(BurinVec2 centre, BurinVec2 from, BurinVec2 to)
{
    BurinVec2 a = burin_vec2_sub(from, centre), b = burin_vec2_sub(to, centre);
    return burin_degrees(atan2(burin_vec2_cross(b, a), burin_vec2_dot(a, b)));
}

void burin_drag_to(BurinCanvas *canvas, BurinDrag *drag, BurinVec2 at)
{
    BurinViewport viewport = burin_canvas_get_viewport(canvas);
    BurinCamera camera = camera_of(canvas);
    BurinVec2 move = burin_vec2_sub(at, drag->last);
    if (drag->kind == BURIN_ORBIT) {
        orbit(&camera, drag->pivot, burin_vec2_scale(move, ORBIT_DEG_PER_PX));
    } else if (drag->kind == BURIN_ROLL) {
        camera.roll_deg += angle_about_deg(viewport.centre_px, drag->last, at);
    } else {
        /* So that the point that was grabbed stays under the pointer. */
        double depth = viewport.perspective
                           ? burin_viewport_depth(&viewport, drag->pivot) / viewport.distance
                           : 1;
        burin_camera_pan(&camera,
                         burin_vec2_scale(burin_vec2(move.x, -move.y), depth / viewport.height));
    }
    drag->last = at;
    burin_viewpoint_orbit_to(burin_canvas_get_viewpoint(canvas), camera, drag->holds_model);
}

void burin_zoom_at(BurinCanvas *canvas, BurinVec2 at, double factor)
{
    BurinViewport viewport = burin_canvas_get_viewport(canvas);
    BurinCamera camera = camera_of(canvas);
    double size = burin_camera_on_bearing(scene_of(canvas), camera.bearing).height;
    double height = camera.height / factor;
    if (factor > 1 ? height < size * LEAST_HEIGHT : height > size * GREATEST_HEIGHT)
        return;
    BurinRayHit hit;
    bool on_model = burin_canvas_find_surface(canvas, at, &hit);
    burin_camera_dolly(&camera, on_model ? hit.point : on_target_plane(&viewport, at), factor);
    burin_viewpoint_move(burin_canvas_get_viewpoint(canvas), &camera);
}

bool burin_navigate_by_key(BurinCanvas *canvas, const GdkEventKey *event)
{
    BurinVec2 direction;
    if (!burin_arrow_direction(event, &direction))
        return false;
    BurinViewport viewport = burin_canvas_get_viewport(canvas);
    BurinCamera camera = camera_of(canvas);
    if (event->state & GDK_CONTROL_MASK)
        camera.roll_deg -= direction.x * KEY_TURN_DEG;
    else if (event->state & GDK_SHIFT_MASK)
        orbit(&camera, loose_pivot(scene_of(canvas), &viewport),
              burin_vec2_scale(direction, KEY_TURN_DEG));
    else
        burin_camera_pan(&camera,
                         burin_vec2_scale(burin_vec2(direction.x, -direction.y), KEY_PAN_HEIGHTS));
    burin_viewpoint_orbit_to(burin_canvas_get_viewpoint(canvas), camera,
                             event->state & GDK_SHIFT_MASK &&
                                 burin_viewpoint_holds_model(burin_canvas_get_viewpoint(canvas)));
    return true;
}

BurinVec2 burin_direction_on_screen(const BurinViewport *viewport, BurinVec3 point,
                                    BurinVec3 direction)
{
    const double least_foreshortened = 0.2;
    BurinVec2 move = burin_vec3_xy(
        burin_vec3_sub(burin_viewport_project(
                           viewport, burin_vec3_step(point, direction, 1 / viewport->px_per_unit)),
                       burin_viewport_project(viewport, point)));
    return burin_vec2_scale(burin_vec2_length(move) > least_foreshortened ? move : burin_vec2(0, 1),
                            viewport->px_per_unit);
}

double burin_dragged_distance(const BurinViewport *viewport, BurinVec3 point, BurinVec3 direction,
                              BurinVec2 move_px)
{
    BurinVec2 along = burin_direction_on_screen(viewport, point, direction);
    return burin_vec2_dot(move_px, along) / burin_vec2_dot(along, along);
}
