#include "section/plane.h"

/* The limits of the slack, as shares of the diagonal. The least is well above the rasteriser's
 * floats, and the most keeps a file of round numbers from losing its thin walls. */
static const double LEAST_SLACK = 4e-6, MOST_SLACK = 1e-5;

/* How far a plane moves in from the far side of a scene, in slacks, so as to keep something. */
static const double SLIVER = 3;

/* Decides the side where the plane is seen edge on: the one that the isometric view would. */
static const BurinVec3 USUAL_EYE = {1, -1.001, 1.0001};

double burin_section_slack(const BurinScene *scene)
{
    double diagonal = burin_box_diagonal(scene->bounds);
    return CLAMP(2 * scene->rounding, LEAST_SLACK * diagonal, MOST_SLACK * diagonal);
}

bool burin_section_plane(const BurinScene *scene, const BurinSection *section, BurinVec3 to_eye,
                         BurinPlane *plane)
{
    if (!burin_section_is_on(section))
        return false;
    BurinVec3 normal = burin_vec3_unit(section->normal);
    double offset = isnan(section->offset) ? burin_vec3_dot(normal, burin_box_centre(scene->bounds))
                                           : section->offset / burin_vec3_length(section->normal);
    double facing = burin_vec3_dot(normal, burin_vec3_unit(to_eye));
    if (fabs(facing) < 1e-9)
        facing = burin_vec3_dot(normal, USUAL_EYE);
    if (section->side != BURIN_SIDE_NEAR)
        facing = section->side == BURIN_SIDE_POSITIVE ? 1 : -1;
    double sign = facing < 0 ? -1 : 1;
    *plane = (BurinPlane){burin_vec3_scale(normal, sign), offset * sign};

    /* A plane on the face that a part stands on is asking for its footprint. */
    double lowest = HUGE_VAL, slack = burin_section_slack(scene);
    for (int corner = 0; corner < 8; corner++)
        lowest = burin_min(lowest,
                           burin_plane_distance(*plane, burin_box_corner(scene->bounds, corner)));
    if (fabs(lowest) <= slack)
        plane->offset += lowest + SLIVER * slack;
    return true;
}
