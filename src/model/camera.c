#include "model/camera.h"

#include "base/matrix.h"
#include "model/extent.h"

/* The height of the frame that focal lengths refer to. */
static const double FRAME_MM = 24;

/* The picture's size over that of a fitted model. */
static const double FIT_MARGIN = 1.1;

BurinCamera burin_camera_on_bearing(const BurinScene *scene, BurinBearing bearing)
{
    return (BurinCamera){.target = burin_box_centre(scene->bounds),
                         .bearing = bearing,
                         .height = scene->radius > 0 ? 2 * scene->radius : 1,
                         .focal_mm = 50,
                         .near = NAN,
                         .far = NAN};
}

void burin_camera_axes(const BurinCamera *camera, BurinVec3 axes[3])
{
    BurinVec2 azimuth = burin_direction(camera->bearing.azimuth_deg);
    BurinVec2 elevation = burin_direction(camera->bearing.elevation_deg);
    BurinVec2 roll = burin_direction(camera->roll_deg);
    BurinVec3 right = {azimuth.x, azimuth.y, 0};
    BurinVec3 back = {azimuth.y * elevation.x, -azimuth.x * elevation.x, elevation.y};
    BurinVec3 up = {-azimuth.y * elevation.y, azimuth.x * elevation.y, elevation.x};
    axes[0] = burin_vec3_step(burin_vec3_scale(right, roll.x), up, -roll.y);
    axes[1] = burin_vec3_step(burin_vec3_scale(up, roll.x), right, roll.y);
    axes[2] = back;
}

static BurinMatrix frame_of(const BurinCamera *camera)
{
    BurinVec3 axes[3];
    burin_camera_axes(camera, axes);
    return (BurinMatrix){axes[0], axes[1], axes[2], camera->target};
}

static BurinVec3 to_frame(const BurinMatrix *frame, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, frame->origin);
    return burin_vec3(burin_vec3_dot(arm, frame->x), burin_vec3_dot(arm, frame->y),
                      burin_vec3_dot(arm, frame->z));
}

double burin_camera_distance(const BurinCamera *camera)
{
    return camera->height * camera->focal_mm / FRAME_MM;
}

BurinVec3 burin_camera_eye(const BurinCamera *camera)
{
    return burin_vec3_step(camera->target, frame_of(camera).z, burin_camera_distance(camera));
}

void burin_camera_look(BurinCamera *camera, BurinVec3 eye, BurinVec3 target)
{
    BurinVec3 back = burin_vec3_sub(eye, target);
    double level = hypot(back.x, back.y);
    camera->target = target;
    camera->bearing.azimuth_deg = level > 0 ? burin_degrees(atan2(back.x, -back.y)) : 0;
    camera->bearing.elevation_deg = burin_degrees(atan2(back.z, level));
    camera->height = burin_vec3_length(back) * FRAME_MM / camera->focal_mm;
}

/* The four planes of the viewing pyramid, each pushed in until it touches the model. */
typedef struct {
    BurinMatrix frame;
    BurinVec2 slope; /* sideways for each unit of depth; zero in a parallel view */
    BurinRect touch; /* where they cross the target's plane */
} Pyramid;

static void widen_pyramid(void *context, const BurinVec3 *points, size_t n_points)
{
    Pyramid pyramid = *(Pyramid *)context;
    for (size_t i = 0; i < n_points; i++) {
        BurinVec3 p = to_frame(&pyramid.frame, points[i]);
        BurinVec2 flat = {p.x, p.y};
        BurinRect needed = {burin_vec2_step(flat, pyramid.slope, -p.z),
                            burin_vec2_step(flat, pyramid.slope, p.z)};
        pyramid.touch = burin_rect_union(pyramid.touch, needed);
    }
    *(Pyramid *)context = pyramid;
}

static bool pyramid_holds(const void *context, const BurinVec3 corners[8])
{
    const Pyramid *pyramid = context;
    Pyramid wider = *pyramid;
    widen_pyramid(&wider, corners, 8);
    return burin_rect_holds(pyramid->touch, wider.touch);
}

static Pyramid empty_pyramid(const BurinCamera *camera, double aspect, double margin)
{
    double slope =
        camera->projection == BURIN_PERSPECTIVE ? FRAME_MM / 2 / camera->focal_mm / margin : 0;
    return (Pyramid){frame_of(camera), {slope * aspect, slope}, burin_rect_empty()};
}

void burin_camera_fit(BurinCamera *camera, const BurinScene *scene, double aspect, bool with_nets)
{
    camera->target = burin_box_centre(scene->bounds);
    Pyramid pyramid = empty_pyramid(camera, aspect, FIT_MARGIN);
    burin_scene_visit_outer_points(scene, widen_pyramid, pyramid_holds, &pyramid);
    if (with_nets)
        burin_scene_visit_nets(scene, widen_pyramid, &pyramid);

    BurinVec2 size = burin_rect_size(pyramid.touch), centre = burin_rect_centre(pyramid.touch);
    camera->height = FIT_MARGIN * burin_max(size.y, size.x / aspect);
    if (!(camera->height > 0)) {
        camera->height = burin_camera_on_bearing(scene, camera->bearing).height;
        return;
    }
    camera->target = burin_matrix_point(&pyramid.frame, burin_vec3(centre.x, centre.y, 0));
}

double burin_camera_height_to_hold(const BurinCamera *camera, const BurinScene *scene,
                                   double aspect)
{
    Pyramid pyramid = empty_pyramid(camera, aspect, 1);
    burin_scene_visit_outer_points(scene, widen_pyramid, pyramid_holds, &pyramid);
    BurinRect touch =
        burin_rect_move(pyramid.touch, burin_vec2_scale(camera->shift, -camera->height));
    return 2 * burin_max(burin_max(touch.max.x, -touch.min.x) / aspect,
                         burin_max(touch.max.y, -touch.min.y));
}

double burin_camera_height_for_sphere(const BurinScene *scene, const BurinCameraSettings *settings,
                                      double aspect)
{
    double narrow = burin_min(aspect, 1) / FIT_MARGIN;
    double slope =
        settings->projection == BURIN_PERSPECTIVE ? narrow * FRAME_MM / 2 / settings->focal_mm : 0;
    return burin_camera_on_bearing(scene, settings->view).height / narrow * hypot(1, slope);
}

void burin_camera_orbit(BurinCamera *camera, BurinVec3 pivot, BurinBearing bearing)
{
    BurinMatrix before = frame_of(camera);
    camera->bearing = bearing;
    BurinMatrix after = frame_of(camera);
    camera->target = burin_vec3_sub(pivot, burin_matrix_vector(&after, to_frame(&before, pivot)));
}

void burin_camera_dolly(BurinCamera *camera, BurinVec3 pivot, double factor)
{
    camera->target = burin_vec3_lerp(pivot, camera->target, 1 / factor);
    camera->height /= factor;
}

void burin_camera_pan(BurinCamera *camera, BurinVec2 move)
{
    BurinMatrix frame = frame_of(camera);
    camera->target = burin_matrix_point(
        &frame, burin_vec3(-move.x * camera->height, -move.y * camera->height, 0));
}

static double blend_angle(double from_deg, double to_deg, double t)
{
    return from_deg + remainder(to_deg - from_deg, 360) * t;
}

BurinCamera burin_camera_blend(const BurinCamera *from, const BurinCamera *to, double t)
{
    BurinCamera camera = *to;
    if (t >= 1)
        return camera;
    camera.target = burin_vec3_lerp(from->target, to->target, t);
    camera.bearing.azimuth_deg = blend_angle(from->bearing.azimuth_deg, to->bearing.azimuth_deg, t);
    camera.bearing.elevation_deg =
        blend_angle(from->bearing.elevation_deg, to->bearing.elevation_deg, t);
    camera.roll_deg = blend_angle(from->roll_deg, to->roll_deg, t);
    camera.height = from->height * pow(to->height / from->height, t);
    camera.focal_mm = from->focal_mm * pow(to->focal_mm / from->focal_mm, t);
    camera.shift = burin_vec2_lerp(from->shift, to->shift, t);
    return camera;
}

void burin_camera_add_to_key(const BurinCamera *camera, BurinBuffer *key)
{
    burin_key_add(key, camera->target);
    burin_key_add(key, camera->bearing);
    burin_key_add(key, camera->roll_deg);
    burin_key_add(key, camera->height);
    burin_key_add(key, camera->focal_mm);
    burin_key_add(key, camera->projection);
    burin_key_add(key, camera->near);
    burin_key_add(key, camera->far);
    burin_key_add(key, camera->shift);
}
