#include "app/canvas/section-handle.h"

#include "app/canvas/navigation.h"

static const double KNOB_PX = 11, ARROW_PX = 34, BARB_PX = 7, REACH_PX = 6;

/* How far the frame stands off the model, in radii. */
static const double FRAME_MARGIN = 0.06;

BurinVec3 burin_section_handle_place(const BurinScene *scene, BurinPlane plane)
{
    BurinVec3 middle = burin_box_centre(scene->bounds);
    return burin_vec3_step(middle, plane.normal, -burin_plane_distance(plane, middle));
}

static void find_frame(const BurinScene *scene, BurinPlane plane, BurinVec3 corners[4])
{
    BurinVec3 level = burin_vec3_unit(burin_vec3_cross(burin_vec3(0, 0, 1), plane.normal));
    BurinVec3 sides[2] = {burin_vec3_length(level) > 0 ? level : burin_vec3(1, 0, 0)};
    sides[1] = burin_vec3_cross(plane.normal, sides[0]);
    BurinVec3 size = burin_box_size(scene->bounds),
              place = burin_section_handle_place(scene, plane);
    for (int k = 0; k < 2; k++) {
        double across =
            fabs(sides[k].x) * size.x + fabs(sides[k].y) * size.y + fabs(sides[k].z) * size.z;
        sides[k] = burin_vec3_scale(sides[k], across / 2 + FRAME_MARGIN * scene->radius);
    }
    for (int k = 0; k < 4; k++)
        corners[k] = burin_vec3_step(burin_vec3_step(place, sides[0], k % 3 == 0 ? -1 : 1),
                                     sides[1], k < 2 ? -1 : 1);
}

static BurinVec2 direction_on_screen(const BurinScene *scene, BurinPlane plane,
                                     const BurinViewport *viewport)
{
    return burin_direction_on_screen(viewport, burin_section_handle_place(scene, plane),
                                     plane.normal);
}

void burin_section_handle_draw(const BurinOverlay *overlay, const BurinScene *scene,
                               BurinPlane plane, bool lit)
{
    cairo_t *cr = overlay->cr;
    BurinColour colour = lit ? burin_hover_colour : burin_accent_colour;
    BurinVec3 corners[4];
    find_frame(scene, plane, corners);
    for (int k = 0; k < 4; k++)
        burin_overlay_line(overlay, corners[k], corners[(k + 1) % 4]);
    burin_overlay_stroke(overlay, colour, 1.5);

    BurinVec2 at, direction = burin_vec2_unit(direction_on_screen(scene, plane, overlay->viewport));
    if (!burin_overlay_place(overlay, burin_section_handle_place(scene, plane), &at))
        return;
    cairo_save(cr);
    cairo_translate(cr, at.x, at.y);
    cairo_rotate(cr, atan2(direction.y, direction.x));
    for (int end = -1; end <= 1; end += 2) {
        cairo_move_to(cr, 0, 0);
        cairo_line_to(cr, end * ARROW_PX, 0);
        cairo_move_to(cr, end * (ARROW_PX - BARB_PX), -BARB_PX);
        cairo_line_to(cr, end * ARROW_PX, 0);
        cairo_line_to(cr, end * (ARROW_PX - BARB_PX), BARB_PX);
    }
    burin_overlay_stroke(overlay, colour, 3);
    cairo_arc(cr, 0, 0, KNOB_PX / 4, 0, 2 * G_PI);
    burin_overlay_stroke(overlay, colour, KNOB_PX);
    cairo_restore(cr);
}

static bool is_near_line(BurinVec2 from, BurinVec2 to, BurinVec2 point, double reach)
{
    BurinVec2 along = burin_vec2_sub(to, from);
    double t = burin_vec2_dot(burin_vec2_sub(point, from), along) / burin_vec2_dot(along, along);
    return burin_vec2_distance(burin_vec2_step(from, along, t > 0 ? burin_min(t, 1) : 0), point) <=
           reach;
}

bool burin_section_handle_holds(const BurinScene *scene, BurinPlane plane,
                                const BurinPointer *pointer)
{
    BurinOverlay overlay = {.viewport = &pointer->viewport};
    BurinVec2 at, end,
        direction = burin_vec2_unit(direction_on_screen(scene, plane, &pointer->viewport));
    bool holds = burin_overlay_place(&overlay, burin_section_handle_place(scene, plane), &at) &&
                 is_near_line(burin_vec2_step(at, direction, -ARROW_PX),
                              burin_vec2_step(at, direction, ARROW_PX), pointer->at, KNOB_PX);
    BurinVec3 corners[4];
    find_frame(scene, plane, corners);
    for (int k = 0; k < 4; k++) {
        BurinVec3 from = corners[k], to = corners[(k + 1) % 4];
        if (burin_overlay_clip(&overlay, &from, &to)) {
            burin_overlay_place(&overlay, from, &at);
            burin_overlay_place(&overlay, to, &end);
            holds |= is_near_line(at, end, pointer->at, REACH_PX);
        }
    }
    return holds;
}

double burin_section_handle_distance(const BurinScene *scene, BurinPlane plane,
                                     const BurinViewport *viewport, BurinVec2 move_px)
{
    return burin_dragged_distance(viewport, burin_section_handle_place(scene, plane), plane.normal,
                                  move_px);
}
