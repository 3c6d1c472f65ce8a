#include "gl/camera.h"

#include "gl/program.h"

void burin_gl_set_camera(const BurinViewport *viewport, const BurinTransform *transform,
                         double lift_px)
{
    const BurinRow rows[] = {transform->x, transform->y, transform->depth, transform->w};
    glUniformMatrix4fv(burin_gl_uniform("to_picture"), 1, GL_FALSE, (const float *)rows);
    glUniform2f(burin_gl_uniform("picture_size"), (float)viewport->width, (float)viewport->height);

    /* From the distance beyond the eye to -w at the near plane and w at the far one. */
    double near = viewport->near, far = burin_max(viewport->far, near + 1e-9 * viewport->distance);
    double slope = (viewport->perspective ? (far + near) / viewport->distance : 2) / (far - near);
    double at_near = viewport->perspective ? -near / viewport->distance : -1;
    double beyond_near = viewport->distance - near - lift_px / viewport->px_per_unit;
    BurinRow depth = burin_row_in_frame(&transform->frame, burin_vec3_scale(viewport->back, -slope),
                                        viewport->target, at_near + slope * beyond_near);
    glUniform4f(burin_gl_uniform("to_clip_depth"), depth.x, depth.y, depth.z, depth.constant);
}
