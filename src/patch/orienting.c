#include "patch/joining.h"

/* Turns each subpatch to agree with the neighbour from which it is reached. True if the shell is
 * closed and they all agree. */
static bool flood_shell(BurinPatchwork *patchwork, BurinIndexArray *members)
{
    bool solid = true;
    for (size_t i = 0; i < 4 * members->n; i++) {
        uint32_t index = 4 * members->items[i / 4] + i % 4;
        const BurinSide *side = burin_patchwork_side(patchwork, index);
        if (side->next == index || burin_patchwork_side(patchwork, side->next)->next != index) {
            solid = solid && side->collapsed;
            continue;
        }
        BurinSubpatch *neighbour = &patchwork->subpatches[side->next / 4];
        bool disagrees = burin_sides_disagree(patchwork, index, side->next);
        if (neighbour->shell == BURIN_NONE) {
            neighbour->shell = patchwork->n_shells;
            neighbour->flipped = disagrees;
            burin_array_push(members, side->next / 4);
        } else if (disagrees) {
            solid = false;
        }
    }
    return solid;
}

/* By the sign of the volume that it holds about its own middle, which suits a bowl too. */
static bool subpatches_inwards(const BurinPatchwork *patchwork, const BurinIndexArray *members)
{
    BurinVec3 origin = burin_subpatch_probe(&patchwork->subpatches[members->items[0]], 0).position;
    BurinVec3 moment = {0}, flux = {0};
    double area = 0, volume = 0;
    for (size_t i = 0; i < members->n; i++) {
        const BurinSubpatch *subpatch = &patchwork->subpatches[members->items[i]];
        for (int j = 0; j < BURIN_N_PROBES; j++) {
            BurinSurfacePoint point = burin_subpatch_probe(subpatch, j);
            BurinVec3 arm = burin_vec3_sub(point.position, origin);
            BurinVec3 cross =
                burin_vec3_scale(burin_vec3_cross(point.du, point.dv), subpatch->flipped ? -1 : 1);
            area += burin_vec3_length(cross);
            moment = burin_vec3_step(moment, arm, burin_vec3_length(cross));
            flux = burin_vec3_add(flux, cross);
            volume += burin_vec3_dot(arm, cross);
        }
    }
    /* A flat sheet holds only rounding, and stays as the file has it. */
    return volume - burin_vec3_dot(moment, flux) / area < -patchwork->eps * area;
}

void burin_subpatches_orient(BurinPatchwork *patchwork)
{
    BurinIndexArray members = {0};
    for (uint32_t seed = 0; seed < patchwork->n_subpatches; seed++) {
        if (patchwork->subpatches[seed].unused || patchwork->subpatches[seed].shell != BURIN_NONE)
            continue;
        patchwork->subpatches[seed].shell = patchwork->n_shells;
        members.n = 0;
        burin_array_push(&members, seed);
        bool solid = flood_shell(patchwork, &members);
        bool inwards = subpatches_inwards(patchwork, &members);
        for (size_t i = 0; i < members.n; i++) {
            patchwork->subpatches[members.items[i]].solid = solid;
            patchwork->subpatches[members.items[i]].flipped ^= inwards;
        }
        patchwork->n_shells++;
    }
    burin_array_clear(&members);
}
