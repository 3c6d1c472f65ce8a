#include "assembly/moments.h"

/* Each triangle, or the tetrahedron from the box's centre to it, has the second moment
 * (Σ a aᵀ + s sᵀ) / (n (n + 1)) of its amount, where s is the sum of its n corners a. */
static BurinMoments measure(const BurinShape *shape, bool is_solid)
{
    const BurinTrueMesh *mesh = shape->mesh;
    BurinVec3 origin = burin_box_centre(shape->box), first = {0};
    BurinMoments moments = {0};
    double n = is_solid ? 4 : 3;
    for (uint32_t k = 0; k < shape->n_shells; k++) {
        BurinRange range = burin_shape_triangles(shape, k);
        double sign = burin_is_cavity(mesh->faces->nesting, burin_shape_shell(shape, k)) ? -1 : 1;
        for (uint32_t i = range.first; i < range.first + range.n; i++) {
            BurinVec3 cross = burin_cross_of(mesh->topology, i), sum = {0};
            BurinVec3 lead = burin_vec3_sub(burin_half_edge_start(mesh->topology, 3 * i), origin);
            double amount =
                is_solid ? sign * burin_vec3_dot(cross, lead) / 6 : burin_vec3_length(cross) / 2;
            for (uint32_t corner = 3 * i; corner < 3 * i + 3; corner++) {
                BurinVec3 arm =
                    burin_vec3_sub(burin_half_edge_start(mesh->topology, corner), origin);
                burin_tensor_add_square(&moments.spread, arm, amount / (n * (n + 1)));
                sum = burin_vec3_add(sum, arm);
            }
            burin_tensor_add_square(&moments.spread, sum, amount / (n * (n + 1)));
            first = burin_vec3_step(first, sum, amount / n);
            moments.amount += amount;
        }
    }
    first = burin_vec3_scale(first, moments.amount != 0 ? 1 / moments.amount : 0);
    burin_tensor_add_square(&moments.spread, first, -moments.amount);
    moments.centre = burin_vec3_add(origin, first);
    return moments;
}

BurinMoments burin_surface_moments(const BurinShape *shape)
{
    return measure(shape, false);
}

BurinMoments burin_solid_moments(const BurinShape *shape)
{
    return measure(shape, true);
}

void burin_moments_add(BurinMoments *moments, const BurinMoments *other, double weight)
{
    double added = weight * other->amount, share = added / (moments->amount + added);
    if (!(added > 0))
        return;
    burin_tensor_add(&moments->spread, &other->spread, weight);
    burin_tensor_add_square(&moments->spread, burin_vec3_sub(other->centre, moments->centre),
                            moments->amount * share);
    moments->centre = burin_vec3_lerp(moments->centre, other->centre, share);
    moments->amount += added;
}
