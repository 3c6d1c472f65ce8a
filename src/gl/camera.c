#include "gl/camera.h"

#include "gl/program.h"

void burin_gl_set_camera(const BurinView *view, const BurinTransform *transform, double lift_px)
{
    const BurinRow rows[] = {transform->x, transform->y, transform->depth, transform->w};
    glUniformMatrix4fv(burin_gl_uniform("to_picture"), 1, GL_FALSE, (const float *)rows);
    glUniform2f(burin_gl_uniform("picture_size"), (float)view->width, (float)view->height);

    /* From the distance beyond the eye to -w at the near plane and w at the far one. */
    double near = view->near, far = burin_max(view->far, near + 1e-9 * view->distance);
    double slope = (view->perspective ? (far + near) / view->distance : 2) / (far - near);
    double at_near = view->perspective ? -near / view->distance : -1;
    double beyond_near = view->distance - near - lift_px / view->px_per_unit;
    BurinRow depth = burin_row_in_frame(&transform->frame, burin_vec3_scale(view->back, -slope),
                                        view->target, at_near + slope * beyond_near);
    glUniform4f(burin_gl_uniform("to_clip_depth"), depth.x, depth.y, depth.z, depth.constant);
}
