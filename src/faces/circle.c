#include "faces/circle.h"

#include "topology/facet-rule.h"

/* The cosine below which a plane runs along a cylinder, and cuts it in lines. */
static const double LEAST_CROSSING = 0.01;

static BurinCircle circle_about(BurinVec3 centre, BurinVec3 axis, double radius)
{
    return (BurinCircle){
        centre,   axis,          burin_vec3_perpendicular(axis), radius > 0 ? radius : 0,
        2 * G_PI, .closed = true};
}

static double other_leg(double hypotenuse, double leg)
{
    return sqrt(burin_max(hypotenuse * hypotenuse - leg * leg, 0));
}

static BurinCircle cut_across_axis(const BurinSurface *surface, double height, double near_radius,
                                   double slack)
{
    BurinVec3 centre = burin_vec3_step(surface->point, surface->axis, height);
    if (burin_surface_is_ruled(surface))
        return circle_about(centre, surface->axis, burin_surface_radius_at(surface, height));
    /* Near the top of the tube, the height says little of the radius. */
    double aside = other_leg(surface->radius, height);
    bool is_on_it = fabs(burin_profile_distance(surface, burin_vec2(near_radius, height))) <= slack;
    return circle_about(centre, surface->axis,
                        is_on_it && 2 * aside < surface->radius
                            ? near_radius
                            : surface->ring_radius +
                                  copysign(aside, near_radius - surface->ring_radius));
}

BurinCircle burin_circle_of_cut(const BurinSurface *surface, BurinPlane plane, BurinVec3 near,
                                double slack)
{
    double offset = burin_plane_distance(plane, surface->point);
    if (surface->kind == BURIN_FACE_SPHERE)
        return circle_about(burin_vec3_step(surface->point, plane.normal, -offset), plane.normal,
                            other_leg(surface->radius, offset));
    BurinMeridian at = burin_surface_meridian(surface, near);
    double along = burin_vec3_dot(plane.normal, surface->axis);
    BurinVec3 aside = burin_vec3_step(plane.normal, surface->axis, -along);
    if (burin_vec3_length(aside) * at.profile.x <= slack && fabs(along) > LEAST_CROSSING)
        return cut_across_axis(surface, -offset / along, at.profile.x, slack);
    if (surface->kind == BURIN_FACE_CYLINDER && fabs(along) > LEAST_CROSSING) {
        BurinCircle ellipse = cut_across_axis(surface, -offset / along, at.profile.x, slack);
        ellipse.slant = burin_vec3_scale(aside, -1 / along);
        return ellipse;
    }
    if (surface->kind != BURIN_FACE_TORUS || fabs(offset) + fabs(along) * surface->radius > slack)
        return (BurinCircle){0};
    BurinVec3 radial = burin_vec3_unit(burin_vec3_cross(plane.normal, surface->axis));
    double reach = surface->ring_radius * copysign(1, burin_vec3_dot(radial, at.radial));
    return circle_about(burin_vec3_step(surface->point, radial, reach), plane.normal,
                        surface->radius);
}

double burin_circle_meet(const BurinCircle *circle, BurinVec3 tip, BurinVec3 direction)
{
    BurinVec3 arm = burin_vec3_sub(tip, circle->centre);
    BurinVec3 quarter = burin_vec3_cross(circle->axis, circle->start);
    BurinVec2 at = {burin_vec3_dot(arm, circle->start), burin_vec3_dot(arm, quarter)};
    BurinVec2 run = burin_vec2_unit(
        burin_vec2(burin_vec3_dot(direction, circle->start), burin_vec3_dot(direction, quarter)));
    double along = burin_vec2_dot(at, run);
    double half_chord =
        sqrt(along * along + circle->radius * circle->radius - burin_vec2_dot(at, at));
    BurinVec2 end = burin_vec2_step(at, run, copysign(half_chord, along) - along);
    double turn = atan2(burin_vec2_cross(at, end), burin_vec2_dot(at, end));
    return atan2(at.y, at.x) + (fabs(turn) < BURIN_MOST_FACET_ANGLE / 2 ? turn : 0);
}

uint32_t burin_circle_vertex(const BurinTopology *topology, const BurinCircles *circles,
                             const BurinCircle *circle, int end)
{
    uint32_t vertex = circle->first_vertex;
    for (uint32_t k = 0; end && k < circle->edges.n; k++)
        vertex = burin_half_edge_across(
            topology, circles->circle_edges.items[circle->edges.first + k], vertex);
    return vertex;
}
