#include "topology/arc-ends.h"

enum { MAX_VALENCE = 64 };

/* The sine below which a face runs along the facet, or lies in the circle's plane. */
static const double LEAST_CROSSING = 0.02;

bool burin_is_part_facet(const BurinCircle *circle, BurinVec3 before, BurinVec3 last, BurinVec3 tip,
                         double fit)
{
    BurinVec3 radial = burin_vec3_unit(burin_vec3_sub(last, circle->centre)),
              facet = burin_vec3_sub(last, before);
    BurinVec3 next =
        burin_vec3_unit(burin_vec3_step(facet, radial, -2 * burin_vec3_dot(facet, radial)));
    BurinVec3 part = burin_vec3_sub(tip, last);
    double along = burin_vec3_dot(part, next);
    return along > fit && along < burin_vec3_length(facet) - fit &&
           burin_vec3_length(burin_vec3_cross(part, next)) <= fit + 2 * circle->error;
}

BurinVec3 burin_direction_of_cut(const BurinTopology *topology, const BurinCircle *circle,
                                 uint32_t half_edge, uint32_t vertex)
{
    BurinVec3 chord = burin_vec3_unit(burin_half_edge_vector(topology, half_edge));
    uint32_t at = half_edge;
    for (int i = 0; i < MAX_VALENCE; i++) {
        BurinVec3 direction =
            burin_vec3_cross(circle->axis, burin_triangle_normal(topology, at / 3));
        if (burin_vec3_length(burin_vec3_cross(direction, chord)) > LEAST_CROSSING)
            return direction;
        at = burin_half_edge_about(topology, at, vertex);
        if (at == BURIN_NONE || at == half_edge)
            break;
    }
    return (BurinVec3){0};
}

double burin_turn_to_cut(const BurinCircle *circle, BurinVec3 last, BurinVec3 tip,
                         BurinVec3 direction, double most)
{
    BurinVec3 radial = burin_vec3_unit(burin_vec3_sub(last, circle->centre));
    BurinVec3 arm = burin_vec3_sub(tip, circle->centre),
              onward = burin_vec3_cross(circle->axis, radial);
    onward = burin_vec3_scale(onward, burin_vec3_dot(onward, arm) < 0 ? -1 : 1);
    BurinVec2 at = {burin_vec3_dot(arm, radial), burin_vec3_dot(arm, onward)};
    BurinVec2 run = burin_vec2_unit(
        burin_vec2(burin_vec3_dot(direction, radial), burin_vec3_dot(direction, onward)));
    double along = burin_vec2_dot(at, run);
    double half_chord =
        sqrt(along * along + circle->radius * circle->radius - burin_vec2_dot(at, at));
    BurinVec2 end = burin_vec2_step(at, run, copysign(half_chord, along) - along);
    double turn = atan2(end.y, end.x);
    return turn > 0 && turn < most ? turn : atan2(at.y, at.x);
}
