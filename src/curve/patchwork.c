#include "curve/patchwork.h"

#include "curve/merge.h"

#include <string.h>

/* Of the scene's diagonal, as for meshes. */
static const double LEAST_EPS = 1e-6, GREATEST_EPS = 1e-4;

/* Likewise. Gaps this wide are closed too, if that leaves no side open in the whole scene. */
static const double GAPS[] = {3e-4, 1.5e-3};

/* Of a patch's size and of its distance from the origin: what evaluating it may get wrong. */
static const double SIZE_NOISE = 1e-10, PLACE_NOISE = 1e-13;

/* Of the distance that a corner moves: a control point this near it is a repeat of it. */
static const double REPEAT_SHARE = 1e-3;

enum {
    N_PROBES = 4,     /* each way across a patch, to judge its size and which way it faces */
    N_SIDE_PROBES = 8 /* along a side, to compare it with another */
};

void burin_side_curve(const BurinPatchwork *patchwork, uint32_t side, BurinBezier *curve)
{
    burin_net_isocurve(&patchwork->faces[side / 4].net, burin_side_axis(side),
                       burin_side_is_high(side), curve);
}

/* Whether going round its face, anticlockwise from the front, follows the owner's parameter. */
static bool runs_with_owner(const BurinPatchwork *patchwork, uint32_t side)
{
    return (side % 4 < 2) ^ burin_patchwork_side(patchwork, side)->reversed ^
           patchwork->faces[side / 4].flipped;
}

bool burin_sides_disagree(const BurinPatchwork *patchwork, uint32_t a, uint32_t b)
{
    return runs_with_owner(patchwork, a) == runs_with_owner(patchwork, b);
}

BurinVec3 burin_face_inner_normal(const BurinFace *face, BurinVec2 at)
{
    static const double WAY_IN[] = {1e-6, 1e-4, 1e-2, 0.1, 1};
    for (size_t i = 0; i < G_N_ELEMENTS(WAY_IN); i++) {
        BurinSurfacePoint point =
            burin_net_point(&face->net, burin_vec2_lerp(at, burin_vec2(0.5, 0.5), WAY_IN[i]));
        BurinVec3 normal = burin_face_plain_normal(face, &point);
        if (burin_vec3_dot(normal, normal) > 0)
            return normal;
    }
    return burin_vec3(0, 0, 1);
}

BurinPlane burin_face_tangent_plane(const BurinFace *face, BurinVec2 at)
{
    BurinSurfacePoint point = burin_net_point(&face->net, at);
    BurinVec3 normal = burin_face_normal(face, at, &point);
    return (BurinPlane){normal, burin_vec3_dot(normal, point.position)};
}

static BurinSurfacePoint probe(const BurinFace *face, int index)
{
    int column = index % N_PROBES, row = index / N_PROBES;
    return burin_net_point(&face->net,
                           burin_vec2((column + 0.5) / N_PROBES, (row + 0.5) / N_PROBES));
}

static void measure_face(BurinFace *face)
{
    /* The shortest tangents, since those beside a pole of the weights can be of any length. */
    double size = HUGE_VAL, reach = HUGE_VAL, widest = 0;
    for (int i = 0; i < N_PROBES * N_PROBES; i++) {
        BurinSurfacePoint point = probe(face, i);
        double longer = burin_max(burin_vec3_length(point.du), burin_vec3_length(point.dv));
        size = fmin(size, longer);
        reach = fmin(reach, burin_vec3_length(point.position));
        widest = fmax(widest, burin_vec3_length(burin_vec3_cross(point.du, point.dv)));
    }
    face->noise = size * (SIZE_NOISE * size + PLACE_NOISE * reach);
    face->unused = !(widest > face->noise && isfinite(widest));
}

/* The control point `i` places along a side. */
static BurinVec4 *side_control(const BurinFace *face, uint32_t side, int i)
{
    const BurinNet *net = &face->net;
    int axis = burin_side_axis(side), across = burin_side_is_high(side) ? net->degree[!axis] : 0;
    return net->points + (size_t)i * burin_net_stride(net, axis) +
           (size_t)across * burin_net_stride(net, !axis);
}

static BurinVec4 *corner_control(const BurinFace *face, uint32_t corner)
{
    return side_control(face, corner, corner < 2 ? 0 : face->net.degree[burin_side_axis(corner)]);
}

/* Its repeats go with it, or a straight side would bend. */
static void move_corner(BurinFace *face, uint32_t k, BurinVec3 to)
{
    BurinVec3 from = burin_vec4_divide(*corner_control(face, k));
    double near = REPEAT_SHARE * burin_vec3_distance(from, to);
    for (size_t i = 0; i < burin_net_n_points(&face->net); i++) {
        BurinVec4 *control = &face->net.points[i];
        if (burin_vec3_distance(burin_vec4_divide(*control), from) <= near)
            *control = burin_vec4_weighted(to, control->w);
    }
    face->corners[k] = to;
}

static void weld_corners(BurinPatchwork *patchwork, uint32_t index, BurinPointGrid *corners)
{
    BurinFace *face = &patchwork->faces[index];
    for (uint32_t k = 0; k < 4; k++) {
        face->corners[k] = burin_vec4_divide(*corner_control(face, k));
        uint32_t first = burin_merge_point(corners, face->corners[k], 4 * index + k);
        if (first != 4 * index + k)
            move_corner(face, k, patchwork->faces[first / 4].corners[first % 4]);
    }
}

static BurinVec3 curve_probe(const BurinBezier *curve, int index)
{
    return burin_vec4_divide(burin_bezier_point(curve, (double)index / N_SIDE_PROBES));
}

static bool is_point(const BurinBezier *curve, double eps)
{
    for (int i = 1; i <= N_SIDE_PROBES; i++) {
        if (!(burin_vec3_distance(curve_probe(curve, 0), curve_probe(curve, i)) <= eps))
            return false;
    }
    return true;
}

static bool curves_match(const BurinBezier *a, const BurinBezier *b, bool reversed, double eps)
{
    for (int i = 0; i <= N_SIDE_PROBES; i++) {
        BurinVec3 on_b = curve_probe(b, reversed ? N_SIDE_PROBES - i : i);
        if (!(burin_vec3_distance(curve_probe(a, i), on_b) <= eps))
            return false;
    }
    return true;
}

static void collapse_side(BurinFace *face, uint32_t k)
{
    face->sides[k].collapsed = true;
    for (int i = 0; i <= face->net.degree[burin_side_axis(k)]; i++) {
        BurinVec4 *control = side_control(face, k, i);
        *control = burin_vec4_weighted(face->corners[k], control->w);
    }
}

/* Closes the gap that rounding left, where the two sides have control points in common. */
static void copy_owner_controls(const BurinFace *face, uint32_t k, const BurinBezier *owner)
{
    int degree = face->net.degree[burin_side_axis(k)];
    bool reversed = face->sides[k].reversed, alike = degree == owner->degree;
    for (int i = 0; alike && i <= degree; i++)
        alike = side_control(face, k, i)->w == owner->points[reversed ? degree - i : i].w;
    for (int i = 1; alike && i < degree; i++)
        *side_control(face, k, i) = owner->points[reversed ? degree - i : i];
}

static bool join_side(BurinPatchwork *patchwork, uint32_t index, const BurinBezier *curve,
                      uint32_t owner_index)
{
    BurinBezier owner_curve;
    burin_side_curve(patchwork, owner_index, &owner_curve);
    bool forwards = curves_match(curve, &owner_curve, false, patchwork->eps);
    if (!forwards && !curves_match(curve, &owner_curve, true, patchwork->eps))
        return false;
    BurinSide *owner = burin_patchwork_side(patchwork, owner_index);
    *burin_patchwork_side(patchwork, index) = (BurinSide){owner->next, owner_index, !forwards};
    owner->next = index;
    copy_owner_controls(&patchwork->faces[index / 4], index % 4, &owner_curve);
    return true;
}

/* The latest few sides, or faces, that have one middle. */
enum { N_RIVALS = 4 };
typedef struct {
    uint32_t ids[N_RIVALS];
    uint32_t n;
} Rivals;

typedef struct {
    BurinPointGrid middles;
    BURIN_ARRAY(Rivals) rivals;
} Register;

static Rivals *rivals_at(Register *known, BurinVec3 middle)
{
    uint32_t index = burin_merge_point(&known->middles, middle, (uint32_t)known->rivals.n);
    if (index == known->rivals.n)
        burin_array_push(&known->rivals, (Rivals){{0}});
    return &known->rivals.items[index];
}

static void clear_register(Register *known)
{
    burin_point_grid_clear(&known->middles);
    burin_array_clear(&known->rivals);
}

static void find_ring(BurinPatchwork *patchwork, uint32_t side, Register *owners)
{
    BurinBezier curve;
    burin_side_curve(patchwork, side, &curve);
    if (is_point(&curve, patchwork->eps)) {
        collapse_side(&patchwork->faces[side / 4], side % 4);
        return;
    }
    Rivals *rivals = rivals_at(owners, curve_probe(&curve, N_SIDE_PROBES / 2));
    for (uint32_t i = 0; i < MIN(rivals->n, N_RIVALS); i++) {
        if (join_side(patchwork, side, &curve, rivals->ids[i]))
            return;
    }
    rivals->ids[rivals->n++ % N_RIVALS] = side;
}

static bool covers_probes(const BurinFace *a, const BurinFace *b, double eps)
{
    for (int i = 0; i < N_PROBES * N_PROBES; i++) {
        BurinVec3 point = probe(b, i).position;
        bool found = false;
        for (int j = 0; j < N_PROBES * N_PROBES && !found; j++)
            found = burin_vec3_distance(probe(a, j).position, point) <= eps;
        if (!found)
            return false;
    }
    return true;
}

static bool is_repeat(const BurinPatchwork *patchwork, uint32_t index, Register *faces)
{
    const BurinFace *face = &patchwork->faces[index];
    Rivals *rivals = rivals_at(faces, burin_net_point(&face->net, burin_vec2(0.5, 0.5)).position);
    for (uint32_t i = 0; i < MIN(rivals->n, N_RIVALS); i++) {
        if (covers_probes(&patchwork->faces[rivals->ids[i]], face, patchwork->eps))
            return true;
    }
    rivals->ids[rivals->n++ % N_RIVALS] = index;
    return false;
}

static void join_object(BurinPatchwork *patchwork, BurinRange patches, BurinVec3 origin)
{
    size_t n_sides = 4 * (size_t)patches.n;
    g_auto(BurinPointGrid) corners = burin_point_grid(origin, patchwork->eps, n_sides);
    Register owners = {burin_point_grid(origin, patchwork->eps, n_sides)};
    Register faces = {burin_point_grid(origin, patchwork->eps, patches.n)};
    for (uint32_t index = patches.first; index < patches.first + patches.n; index++) {
        BurinFace *face = &patchwork->faces[index];
        measure_face(face);
        face->unused = face->unused || is_repeat(patchwork, index, &faces);
        if (face->unused)
            continue;
        weld_corners(patchwork, index, &corners);
        for (uint32_t k = 0; k < 4; k++)
            find_ring(patchwork, 4 * index + k, &owners);
    }
    clear_register(&owners);
    clear_register(&faces);
}

/* Turns each face to agree with the neighbour from which it is reached. True if the shell is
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
        BurinFace *neighbour = &patchwork->faces[side->next / 4];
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
static bool faces_inwards(const BurinPatchwork *patchwork, const BurinIndexArray *members)
{
    BurinVec3 origin = probe(&patchwork->faces[members->items[0]], 0).position;
    BurinVec3 moment = {0}, flux = {0};
    double area = 0, volume = 0;
    for (size_t i = 0; i < members->n; i++) {
        const BurinFace *face = &patchwork->faces[members->items[i]];
        for (int j = 0; j < N_PROBES * N_PROBES; j++) {
            BurinSurfacePoint point = probe(face, j);
            BurinVec3 arm = burin_vec3_sub(point.position, origin);
            BurinVec3 cross =
                burin_vec3_scale(burin_vec3_cross(point.du, point.dv), face->flipped ? -1 : 1);
            area += burin_vec3_length(cross);
            moment = burin_vec3_step(moment, arm, burin_vec3_length(cross));
            flux = burin_vec3_add(flux, cross);
            volume += burin_vec3_dot(arm, cross);
        }
    }
    /* A flat sheet holds only rounding, and stays as the file has it. */
    return volume - burin_vec3_dot(moment, flux) / area < -patchwork->eps * area;
}

static void orient_shells(BurinPatchwork *patchwork)
{
    BurinIndexArray members = {0};
    for (uint32_t seed = 0; seed < patchwork->n_faces; seed++) {
        if (patchwork->faces[seed].unused || patchwork->faces[seed].shell != BURIN_NONE)
            continue;
        patchwork->faces[seed].shell = patchwork->n_shells;
        members.n = 0;
        burin_array_push(&members, seed);
        bool solid = flood_shell(patchwork, &members);
        bool inwards = faces_inwards(patchwork, &members);
        for (size_t i = 0; i < members.n; i++) {
            patchwork->faces[members.items[i]].solid = solid;
            patchwork->faces[members.items[i]].flipped ^= inwards;
        }
        patchwork->n_shells++;
    }
    burin_array_clear(&members);
}

static BurinPatchwork *join_patches(const BurinScene *scene, double eps)
{
    BurinPatchwork *patchwork = g_new0(BurinPatchwork, 1);
    patchwork->eps = eps;
    patchwork->n_faces = (uint32_t)scene->patches.n;
    patchwork->faces = g_new0(BurinFace, patchwork->n_faces);

    size_t n_points = 0;
    for (uint32_t i = 0; i < patchwork->n_faces; i++)
        n_points += burin_patch_n_points(&scene->patches.items[i]);
    BurinVec4 *points = patchwork->points = g_new(BurinVec4, n_points);
    for (uint32_t i = 0; i < patchwork->n_faces; i++) {
        const BurinPatch *patch = &scene->patches.items[i];
        BurinFace *face = &patchwork->faces[i];
        memcpy(points, scene->patch_points.items + patch->first_point,
               burin_patch_n_points(patch) * sizeof *points);
        face->net = (BurinNet){points, {patch->degree_u, patch->degree_v}};
        face->shell = BURIN_NONE;
        for (uint32_t k = 0; k < 4; k++)
            face->sides[k] = (BurinSide){.next = 4 * i + k, .owner = 4 * i + k};
        points += burin_patch_n_points(patch);
    }
    for (size_t i = 0; i < scene->objects.n; i++) {
        if (scene->objects.items[i].patches.n > 0)
            join_object(patchwork, scene->objects.items[i].patches,
                        burin_box_centre(scene->bounds));
    }
    orient_shells(patchwork);
    return patchwork;
}

static void free_patchwork(void *data)
{
    BurinPatchwork *patchwork = data;
    g_free(patchwork->faces);
    g_free(patchwork->points);
    g_free(patchwork);
}

static bool is_closed(const BurinPatchwork *patchwork)
{
    for (uint32_t i = 0; i < patchwork->n_faces; i++) {
        if (!patchwork->faces[i].unused && !patchwork->faces[i].solid)
            return false;
    }
    return true;
}

static uint32_t count_unused(const BurinPatchwork *patchwork)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < patchwork->n_faces; i++)
        count += patchwork->faces[i].unused;
    return count;
}

static void *build_patchwork(const BurinScene *scene, BurinJob *job)
{
    double diagonal = burin_box_diagonal(scene->bounds);
    BurinPatchwork *exact = join_patches(
        scene, CLAMP(4 * scene->rounding, LEAST_EPS * diagonal, GREATEST_EPS * diagonal));
    /* With no side shared to begin with, it is a stack of sheets and not a solid with gaps. */
    if (is_closed(exact) || exact->n_shells + count_unused(exact) == exact->n_faces)
        return exact;
    for (size_t i = 0; i < G_N_ELEMENTS(GAPS); i++) {
        BurinPatchwork *healed = join_patches(scene, GAPS[i] * diagonal);
        bool better = is_closed(healed) && count_unused(healed) == count_unused(exact);
        free_patchwork(better ? exact : healed);
        if (better)
            return healed;
    }
    return exact;
}

const BurinPatchwork *burin_patchwork_of(const BurinScene *scene)
{
    static const BurinRecipe RECIPE = {build_patchwork, free_patchwork};
    return burin_scene_derive(scene, &RECIPE, NULL);
}
