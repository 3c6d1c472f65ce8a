#include "faces/search.h"

/* Rounding in a seed's corners is magnified away from it, but by then the facet's other triangles
 * have steadied its plane. */
static const double MOST_LEVERAGE = 8;

/* In noises: a triangle that is no higher than this has no normal to speak of. */
static const double THIN = 8;

typedef struct {
    BurinVec3 corner, duals[2]; /* which give a point's place in the seed's own coordinates */
    BurinVec3 cross, moment;    /* summed over the triangles; the moment is about `corner` */
    double weight;
} Flat;

static Flat flat_at(const BurinTopology *topology, uint32_t triangle)
{
    BurinVec3 one = burin_half_edge_vector(topology, 3 * triangle);
    BurinVec3 other = burin_vec3_scale(burin_half_edge_vector(topology, 3 * triangle + 2), -1);
    BurinVec3 cross = burin_vec3_cross(one, other);
    cross = burin_vec3_scale(cross, 1 / burin_vec3_dot(cross, cross));
    return (Flat){burin_half_edge_start(topology, 3 * triangle),
                  {burin_vec3_cross(other, cross), burin_vec3_cross(cross, one)}};
}

static void add_triangle(BurinFaceSearch *search, Flat *flat, uint32_t triangle)
{
    BurinVec3 arms[3];
    for (uint32_t k = 0; k < 3; k++)
        arms[k] =
            burin_vec3_sub(burin_half_edge_start(search->topology, 3 * triangle + k), flat->corner);
    BurinVec3 cross = burin_triangle_cross(arms[0], arms[1], arms[2]);
    double weight = (double)search->areas[triangle] + 1e-30;
    flat->cross = burin_vec3_add(flat->cross, cross);
    flat->moment = burin_vec3_step(
        flat->moment, burin_vec3_add(burin_vec3_add(arms[0], arms[1]), arms[2]), weight / 3);
    flat->weight += weight;
    burin_array_push(&search->triangles, triangle);
    search->facet_of[triangle] = (uint32_t)search->facets.n;
}

static bool is_in_plane(const BurinFaceSearch *search, const Flat *flat, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, flat->corner);
    double height =
        burin_vec3_dot(burin_vec3_step(arm, flat->moment, -1 / flat->weight), flat->cross);
    double u = burin_vec3_dot(arm, flat->duals[0]), v = burin_vec3_dot(arm, flat->duals[1]);
    double slack =
        search->noise * burin_min(1 + fabs(u) + fabs(v) + fabs(1 - u - v), MOST_LEVERAGE) / 2;
    return height * height < slack * slack * burin_vec3_dot(flat->cross, flat->cross);
}

static void list_sides(BurinFaceSearch *search, BurinFacet *facet)
{
    const BurinTopology *topology = search->topology;
    double longest = 0;
    facet->sides.first = (uint32_t)search->sides.n;
    for (uint32_t i = 0; i < 3 * facet->triangles.n; i++) {
        uint32_t side = 3 * search->triangles.items[facet->triangles.first + i / 3] + i % 3;
        if (search->links[side] != BURIN_LINK_NONE &&
            search->facet_of[topology->twins[side] / 3] == search->facets.n)
            continue;
        BurinVec3 run = burin_half_edge_vector(topology, side);
        longest = burin_max(longest, burin_vec3_dot(run, run));
        burin_array_push(&search->sides, side);
    }
    facet->sides.n = (uint32_t)search->sides.n - facet->sides.first;
    facet->is_thin = 2 * facet->area <= THIN * search->noise * sqrt(longest);
}

uint32_t burin_facet_new(BurinFaceSearch *search, uint32_t triangle)
{
    const BurinTopology *topology = search->topology;
    size_t first = search->triangles.n;
    Flat flat = flat_at(topology, triangle);
    add_triangle(search, &flat, triangle);
    for (size_t i = 3 * first; i < 3 * search->triangles.n; i++) {
        uint32_t side = 3 * search->triangles.items[i / 3] + i % 3, twin = topology->twins[side];
        if (search->links[side] == BURIN_LINK_GENTLE && search->facet_of[twin / 3] == BURIN_NONE &&
            is_in_plane(search, &flat,
                        burin_half_edge_start(topology, burin_previous_half_edge(twin))))
            add_triangle(search, &flat, twin / 3);
    }
    BurinFacet facet = {{(uint32_t)first, (uint32_t)(search->triangles.n - first)},
                        .centre = burin_vec3_step(flat.corner, flat.moment, 1 / flat.weight),
                        .area = burin_vec3_length(flat.cross) / 2,
                        .owner = BURIN_NONE};
    list_sides(search, &facet);
    facet.normal = facet.is_thin ? burin_vec3_unit(burin_triangle_normal(topology, triangle))
                                 : burin_vec3_scale(flat.cross, 0.5 / facet.area);
    burin_array_push(&search->facets, facet);
    return (uint32_t)search->facets.n - 1;
}

static double squared_gap(BurinVec3 a, BurinVec3 b)
{
    BurinVec3 gap = burin_vec3_sub(a, b);
    return burin_vec3_dot(gap, gap);
}

BurinLie burin_facet_lie(const BurinFaceSearch *search, uint32_t facet, const BurinSurface *surface,
                         double reach)
{
    const BurinFacet *own = burin_facet(search, facet);
    BurinLie lie = {HUGE_VAL, -HUGE_VAL, HUGE_VAL};
    /* Round the axis and along the profile: at the first corner, and at the last so far. */
    BurinVec3 turns[2][2];
    int n_turned = 0;
    for (uint32_t k = 0; k < own->sides.n; k++) {
        BurinMeridian at = burin_surface_meridian(
            surface, burin_half_edge_start(search->topology, burin_facet_side(search, facet, k)));
        double distance = burin_profile_distance(surface, at.profile);
        lie.low = burin_min(lie.low, distance);
        lie.high = burin_max(lie.high, distance);
        lie.nearest = burin_min(lie.nearest, fabs(distance));
        if (!(fabs(distance) <= reach))
            return lie;
        BurinVec2 normal = burin_profile_normal(surface, at.profile);
        BurinVec3 now[2] = {at.radial, {normal.x, normal.y, 0}};
        if (surface->kind == BURIN_FACE_SPHERE)
            now[0] = now[1] = burin_meridian_vector(surface, &at, normal);
        else if (surface->kind == BURIN_FACE_PLANE || at.profile.x < search->loosest)
            continue;
        for (int way = 0; way < 2; way++) {
            if (n_turned == 0)
                turns[way][0] = turns[way][1] = now[way];
            lie.span = burin_max(lie.span, burin_max(squared_gap(now[way], turns[way][0]),
                                                     squared_gap(now[way], turns[way][1])));
            turns[way][1] = now[way];
        }
        n_turned++;
    }
    lie.span = sqrt(lie.span);
    lie.facing = burin_vec3_dot(own->normal, burin_surface_normal(surface, own->centre));
    return lie;
}
