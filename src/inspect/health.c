#include "inspect/health.h"

#include "assembly/clashes.h"
#include "base/i18n.h"
#include "faces/extent.h"
#include "model/extent.h"
#include "patch/patch-measure.h"
#include "patch/patch-mesh.h"
#include "topology/crossings.h"
#include "topology/nesting.h"

const BurinFaultName burin_fault_names[BURIN_N_FAULTS] = {
    {"border_edges", N_("Border edges")},
    {"non_manifold_edges", N_("Non-manifold edges")},
    {"flipped_edges", N_("Flipped edges")},
    {"degenerate_faces", N_("Degenerate faces")},
    {"repeated_faces", N_("Repeated faces")},
    {"inside_out_parts", N_("Inside-out parts")},
    {"self_intersections", N_("Self-intersections")},
};

/* Moments are about a corner of the shell, so that one far from the origin loses no digits. */
typedef struct {
    double area, volume;
    BurinVec3 area_moment, volume_moment;
} Sums;

static Sums sum_shell(const BurinTopology *topology, const BurinShell *shell)
{
    Sums sums = {0};
    for (uint32_t i = shell->triangles.first; i < shell->triangles.first + shell->triangles.n;
         i++) {
        BurinVec3 corners = {0}, cross = burin_cross_of(topology, i), arm = {0};
        for (uint32_t k = 0; k < 3; k++) {
            arm = burin_vec3_sub(burin_half_edge_start(topology, 3 * i + k), shell->bounds.min);
            corners = burin_vec3_add(corners, arm);
        }
        double area = burin_vec3_length(cross) / 2, volume = burin_vec3_dot(cross, arm) / 6;
        sums.area += area;
        sums.volume += volume;
        sums.area_moment = burin_vec3_step(sums.area_moment, corners, area / 3);
        sums.volume_moment = burin_vec3_step(sums.volume_moment, corners, volume / 4);
    }
    return sums;
}

typedef struct {
    BurinHealth *health;
    const BurinScene *scene, *facets;
    const BurinNesting *nesting;
    bool true_patches; /* they are measured themselves: no object also has triangles to join them */
} Examination;

static bool is_of_patch(const Examination *exam, uint32_t scene_triangle)
{
    return exam->true_patches &&
           burin_patch_of_triangle(exam->scene, exam->facets, scene_triangle) != BURIN_NONE;
}

static bool has_only_whole_patches(const BurinScene *scene)
{
    for (size_t i = 0; i < scene->objects.n; i++) {
        if (scene->objects.items[i].patches.n > 0 && scene->objects.items[i].triangles.n > 0)
            return false;
    }
    return scene->patches.n > 0;
}

/* `arm` leads to the point that the part's moments are about. */
static void add_sums(Sums *all, Sums part, BurinVec3 arm, double volume_sign)
{
    all->area += part.area;
    all->volume += volume_sign * part.volume;
    all->area_moment =
        burin_vec3_add(all->area_moment, burin_vec3_step(part.area_moment, arm, part.area));
    all->volume_moment = burin_vec3_step(
        all->volume_moment, burin_vec3_step(part.volume_moment, arm, part.volume), volume_sign);
}

static void measure_patches(BurinHealth *health, const BurinScene *scene, Sums *all, BurinJob *job)
{
    BurinPatchMeasures patches = burin_patch_measure(scene, job);
    health->bounds = patches.bounds;
    for (size_t i = 0; i < scene->vertices.n; i++)
        health->bounds = burin_box_grow(health->bounds, scene->vertices.items[i]);
    add_sums(all, (Sums){patches.area, patches.closed ? patches.volume : 0},
             burin_vec3_sub(patches.centroid, scene->bounds.min), 1);
    health->closed &= patches.closed;
    health->n_faults[BURIN_FAULT_BORDER] += patches.n_border_sides;
    health->n_faults[BURIN_FAULT_NON_MANIFOLD] += patches.n_non_manifold_sides;
}

static void grow_box(void *box, const BurinFace *face, BurinVec3 crown)
{
    if (face->origin == BURIN_GIVEN_BY_FILE)
        *(BurinBox *)box = burin_box_grow(*(BurinBox *)box, crown);
}

static bool has_true_solid(const Examination *exam, const BurinShell *shell)
{
    return exam->scene->objects.items[shell->object].solid.volume > 0;
}

/* Puts what the file says of its solids in place of what their triangles give. */
static void measure_true_solids(const Examination *exam, Sums *all, BurinJob *job)
{
    const BurinFaces *faces = burin_faces_of(exam->facets, job);
    if (!faces)
        return;
    for (int side = 0; side < 6; side++)
        burin_visit_crowns(faces,
                           burin_vec3_scale(burin_axis_direction(side / 2), side % 2 ? 1 : -1),
                           grow_box, &exam->health->bounds);
    for (size_t i = 0; i < exam->scene->objects.n; i++) {
        BurinTrueSolid solid = exam->scene->objects.items[i].solid;
        add_sums(all, (Sums){.volume = solid.volume},
                 burin_vec3_sub(solid.centroid, exam->scene->bounds.min), 1);
    }
    for (size_t i = 0; i < faces->all.n; i++) {
        const BurinFace *face = &faces->all.items[i];
        if (face->origin == BURIN_GIVEN_BY_FILE)
            exam->health->area += face->area - burin_face_mesh_area(faces, face);
    }
}

static void measure(const Examination *exam, BurinJob *job)
{
    BurinHealth *health = exam->health;
    const BurinTopology *topology = exam->nesting->topology;
    BurinVec3 origin = exam->scene->bounds.min;
    Sums all = {0};
    health->bounds = exam->facets->bounds;
    health->closed = topology->shells.n > 0;
    if (exam->true_patches && health->closed)
        measure_patches(health, exam->scene, &all, job);
    for (uint32_t i = 0; i < topology->shells.n; i++) {
        const BurinShell *shell = &topology->shells.items[i];
        bool is_cavity = burin_is_cavity(exam->nesting, i);
        health->n_parts += !is_cavity;
        if (is_of_patch(exam, topology->sources[shell->triangles.first]))
            continue;
        double sign = is_cavity ? -1 : 1;
        add_sums(&all, sum_shell(topology, shell), burin_vec3_sub(shell->bounds.min, origin),
                 has_true_solid(exam, shell) ? 0 : sign);
        health->closed &= shell->solid;
    }
    health->bounds = burin_box_union(
        health->bounds,
        burin_wires_box(exam->scene, (BurinRange){0, (uint32_t)exam->scene->wires.n}));
    health->area = all.area;
    if (exam->scene->given_faces.n > 0)
        measure_true_solids(exam, &all, job);
    health->volume = health->closed ? fabs(all.volume) : (double)NAN;
    health->centroid = topology->shells.n > 0 ? origin : burin_vec3(NAN, NAN, NAN);
    if (health->volume > all.area * topology->eps)
        health->centroid = burin_vec3_step(origin, all.volume_moment, 1 / all.volume);
    else if (all.area > 0)
        health->centroid = burin_vec3_step(origin, all.area_moment, 1 / all.area);
}

/* BURIN_N_FAULTS for a sound edge. `flipped` marks the scene's triangles. */
static BurinFault judge_edge(const BurinTopology *topology, uint32_t half_edge, const bool *flipped)
{
    uint32_t twin = topology->twins[half_edge];
    if (twin == BURIN_NONE)
        return BURIN_FAULT_BORDER;
    if (topology->flags[half_edge] & BURIN_HALF_EDGE_NON_MANIFOLD)
        return BURIN_FAULT_NON_MANIFOLD;
    bool against = topology->flags[half_edge] & BURIN_HALF_EDGE_SAME_DIRECTION;
    if (flipped)
        against ^=
            flipped[topology->sources[half_edge / 3]] != flipped[topology->sources[twin / 3]];
    return against ? BURIN_FAULT_FLIPPED : BURIN_N_FAULTS;
}

static void check_edges(const Examination *exam)
{
    BurinHealth *health = exam->health;
    const BurinTopology *topology = exam->nesting->topology;
    const BurinIndexArray *list = &topology->repairs.flipped;
    g_autofree bool *flipped = list->n > 0 ? burin_alloc0(bool, exam->facets->triangles.n) : NULL;
    for (size_t i = 0; i < list->n; i++)
        flipped[list->items[i]] = true;
    for (uint32_t i = 0; i < 3 * topology->n_triangles; i++) {
        BurinFault fault = judge_edge(topology, i, flipped);
        if (fault != BURIN_N_FAULTS && burin_half_edge_leads(topology, i)) {
            health->n_faults[fault] += !is_of_patch(exam, topology->sources[i / 3]);
            burin_polylines_add_line(&health->places[fault], burin_half_edge_start(topology, i),
                                     burin_half_edge_end(topology, i));
        }
    }
}

static void note_faces(const Examination *exam, BurinFault fault, const BurinIndexArray *faces)
{
    BurinPolylines *places = &exam->health->places[fault];
    for (size_t i = 0; i < faces->n; i++) {
        if (is_of_patch(exam, faces->items[i]))
            continue;
        const uint32_t *corners = exam->facets->triangles.items[faces->items[i]].corners;
        exam->health->n_faults[fault]++;
        burin_polylines_begin(places, 0);
        for (int k = 0; k <= 3; k++)
            burin_polylines_add(places, exam->facets->vertices.items[corners[k % 3]]);
    }
}

static void check_shells(BurinHealth *health, const BurinNesting *nesting)
{
    for (uint32_t i = 0; i < nesting->topology->shells.n; i++) {
        const BurinShell *shell = &nesting->topology->shells.items[i];
        if (shell->solid && shell->inverted && !burin_is_cavity(nesting, i)) {
            health->n_faults[BURIN_FAULT_INSIDE_OUT]++;
            burin_polylines_add_box(&health->places[BURIN_FAULT_INSIDE_OUT], shell->bounds);
        }
    }
}

static void note_crossings(BurinHealth *health, const BurinPolylines *lines)
{
    BurinPolylines *places = &health->places[BURIN_FAULT_INTERSECTION];
    for (size_t i = 0; i < lines->lines.n; i++) {
        if (lines->lines.items[i].tag != BURIN_CROSSING_OF_FIT)
            burin_array_push(&places->lines, lines->lines.items[i]);
    }
    health->n_faults[BURIN_FAULT_INTERSECTION] = places->lines.n;
    for (size_t i = 0; i < lines->points.n; i++)
        burin_array_push(&places->points, lines->points.items[i]);
}

/* Parts may overlap with no face passing through another: one within the other, or with their ends
 * flush. */
static void note_clashes(BurinHealth *health, const BurinScene *scene, BurinJob *job)
{
    const BurinClashes *clashes = burin_clashes_of(scene, job);
    for (size_t i = 0; clashes && i < clashes->n; i++) {
        BurinVec3 point = clashes->items[i].point;
        burin_polylines_add_box(
            &health->places[BURIN_FAULT_INTERSECTION],
            burin_box_pad((BurinBox){point, point}, clashes->items[i].depth / 2));
        health->n_faults[BURIN_FAULT_INTERSECTION]++;
    }
}

static void *build_health(const BurinScene *scene, BurinJob *job)
{
    const BurinScene *facets = burin_patch_mesh_of(scene, job);
    const BurinNesting *nesting = facets ? burin_nesting_of(facets, job) : NULL;
    const BurinCrossings *crossings = nesting ? burin_crossings_of(facets, job) : NULL;
    if (!crossings)
        return NULL;
    const BurinTopology *topology = nesting->topology;
    BurinHealth *health = g_new0(BurinHealth, 1);
    Examination exam = {health, scene, facets, nesting, has_only_whole_patches(scene)};
    measure(&exam, job);
    check_edges(&exam);
    note_faces(&exam, BURIN_FAULT_DEGENERATE, &topology->repairs.degenerate);
    note_faces(&exam, BURIN_FAULT_REPEATED, &topology->repairs.repeated);
    check_shells(health, nesting);
    note_crossings(health, &crossings->lines);
    if (health->n_parts > 1 && health->n_faults[BURIN_FAULT_INTERSECTION] == 0)
        note_clashes(health, scene, job);
    if (crossings->incomplete)
        burin_job_warn(job,
                       _("so many faces overlap that some self-intersections are not counted"));
    return health;
}

static void free_health(void *data)
{
    BurinHealth *health = data;
    for (int fault = 0; fault < BURIN_N_FAULTS; fault++)
        burin_polylines_clear(&health->places[fault]);
    g_free(health);
}

const BurinHealth *burin_health_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_health, free_health};
    return burin_scene_derive(scene, &RECIPE, job);
}

bool burin_health_is_sound(const BurinHealth *health)
{
    for (int fault = 0; fault < BURIN_N_FAULTS; fault++) {
        if (health->n_faults[fault] > 0)
            return false;
    }
    return health->closed;
}

void burin_health_facts(const BurinHealth *health, BurinFacts *facts)
{
    burin_facts_add_vector(facts, "size", N_("Size"), BURIN_QUANTITY_SIZE,
                           burin_box_size(health->bounds));
    burin_facts_add(facts, "area", N_("Area"), BURIN_QUANTITY_AREA, health->area);
    burin_facts_add(facts, "volume", N_("Volume"), BURIN_QUANTITY_VOLUME, health->volume);
    burin_facts_add_vector(facts, "centroid", N_("Centroid"), BURIN_QUANTITY_POINT,
                           health->centroid);
    burin_facts_add(facts, "parts", N_("Parts"), BURIN_QUANTITY_COUNT, (double)health->n_parts);
    burin_facts_add(facts, "closed", N_("Closed"), BURIN_QUANTITY_YES_NO, health->closed);
    burin_facts_add(facts, "sound", N_("Sound solid"), BURIN_QUANTITY_YES_NO,
                    burin_health_is_sound(health));
}
