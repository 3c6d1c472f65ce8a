#include "answers/walls.h"

#include "answers/shards.h"
#include "base/i18n.h"
#include "base/parallel.h"
#include "faces/extent.h"

enum { GRAIN = 2048, MAX_BORDERS_TRIED = 64 };

/* Cosines. The two sides of a wall are within 14° of parallel; or within 3°, if they meet at an
 * edge and so make a wedge. */
static const double PARALLEL = 0.97, PARALLEL_IN_WEDGE = 0.9986;

/* A ball of this share of its thickness must fit in a wall. A ridge lower than that is a mark on a
 * surface. */
static const double LEAST_BALL = 0.8;

/* As a share. */
static const double SAME_THICKNESS = 0.005;

/* Rays leave a hollow corner this many radians apart. */
static const double FAN_STEP = 0.3;

static bool make_wedge(const BurinFaces *faces, const BurinFace *one, const BurinFace *other)
{
    if (one->borders.n > other->borders.n)
        return make_wedge(faces, other, one);
    for (uint32_t k = 0; one != other && k < MIN(one->borders.n, MAX_BORDERS_TRIED); k++) {
        if (burin_face_neighbour(faces, one, k) == other &&
            burin_face_border(faces, one, k)->joint == BURIN_JOINT_CONVEX)
            return true;
    }
    return false;
}

/* `wall` has its near end, and the ray starts on a facet. */
static bool cast_wall(const BurinShape *shape, BurinVec3 start, double reach, BurinWall *wall)
{
    const BurinTrueMesh *mesh = shape->mesh;
    BurinVec3 inwards = burin_vec3_scale(wall->ends[0].normal, -1);
    BurinHit hit = burin_shape_cast(shape, start, inwards, mesh->topology->eps, reach);
    wall->thickness = HUGE_VAL;
    if (hit.triangle == BURIN_NONE)
        return false;
    wall->ends[1] =
        burin_sample_at(mesh, hit.triangle, burin_vec3_step(start, inwards, hit.distance));
    wall->thickness = burin_vec3_distance(wall->ends[0].point, wall->ends[1].point);
    double facing = burin_vec3_dot(wall->ends[1].normal, inwards);
    return facing > PARALLEL_IN_WEDGE ||
           (facing > PARALLEL &&
            !make_wedge(mesh->faces, burin_face_at(mesh->faces, wall->ends[0].triangle),
                        burin_face_at(mesh->faces, hit.triangle)));
}

bool burin_wall_behind(const BurinComponents *components, uint32_t triangle, BurinVec3 point,
                       BurinWall *wall)
{
    const BurinComponent *component =
        &components->all.items[burin_component_at(components, triangle)];
    *wall = (BurinWall){NAN, {burin_sample_at(components->mesh, triangle, point)}};
    return burin_bounds_solid(components, triangle) &&
           cast_wall(&component->shape, point, HUGE_VAL, wall);
}

typedef struct {
    const BurinComponents *components;
    BurinShardGrid grid;
    BurinWalls *found; /* for each task */
    BurinJob *job;
} Scan;

/* The search for the thinnest place behind one face. */
typedef struct {
    const BurinShape *shape;
    BurinWall thinnest;
    BurinVec3 middle; /* of the face; an even wall is marked as near to that as can be */
} Probe;

static void try_wall(Probe *probe, BurinVec3 start, BurinSample near)
{
    const BurinTrueMesh *mesh = probe->shape->mesh;
    BurinWall wall = {.ends = {near}, probe->thinnest.is_neck};
    bool is_nearer = burin_vec3_distance(near.point, probe->middle) <
                     burin_vec3_distance(probe->thinnest.ends[0].point, probe->middle);
    if (!cast_wall(probe->shape, start, probe->thinnest.thickness + 2 * mesh->most_slack, &wall) ||
        wall.thickness >= probe->thinnest.thickness + (is_nearer ? 0.1 : -1) * mesh->topology->eps)
        return;
    double radius = LEAST_BALL * wall.thickness / 2 -
                    (double)(mesh->sags[near.triangle] + mesh->sags[wall.ends[1].triangle]);
    if (burin_shape_closest(probe->shape, burin_wall_middle(&wall), burin_max(radius, 0))
            .triangle == BURIN_NONE)
        probe->thinnest = wall;
}

static void try_shard(void *context, uint32_t triangle, const BurinShard *shard)
{
    Probe *probe = context;
    BurinVec3 middle = burin_shard_middle(shard);
    try_wall(probe, middle, burin_sample_at(probe->shape->mesh, triangle, middle));
}

/* The corner of a pocket may come nearer to the outside than either of its walls does. */
static void try_hollow_edge(Probe *probe, const BurinShardGrid *grid, uint32_t side)
{
    const BurinTrueMesh *mesh = probe->shape->mesh;
    const BurinTopology *topology = mesh->topology;
    uint32_t twin = topology->twins[side];
    if (!burin_half_edge_leads(topology, side) || twin == BURIN_NONE ||
        mesh->faces->face_of[twin / 3] == mesh->faces->face_of[side / 3])
        return;
    BurinVec3 start = burin_half_edge_start(topology, side),
              along = burin_half_edge_vector(topology, side);
    BurinVec3 normals[] = {burin_sample_at(mesh, side / 3, start).normal,
                           burin_sample_at(mesh, twin / 3, start).normal};
    if (burin_vec3_dot(burin_half_edge_outwards(topology, side), normals[1]) >= 0)
        return;
    int n_rays = (int)(burin_half_edge_bend(topology, side) / FAN_STEP),
        n_places = (int)(burin_vec3_length(along) / grid->pitch) + 1;
    for (int i = 0; i < n_rays * n_places; i++) {
        int place = i / n_rays;
        BurinVec3 point = burin_vec3_step(start, along, (place + 0.5) / n_places);
        BurinVec3 normal = burin_vec3_unit(
            burin_vec3_lerp(normals[0], normals[1], (i % n_rays + 1.0) / (n_rays + 1)));

        /* Aimed again, square to what it first meets. */
        BurinWall first = {.ends = {{point, normal, side / 3}}};
        if (!cast_wall(probe->shape, point, probe->thinnest.thickness + 2 * mesh->most_slack,
                       &first))
            continue;
        normal = burin_vec3_scale(burin_sample_at(mesh, first.ends[1].triangle, point).normal, -1);
        try_wall(probe, point, (BurinSample){point, normal, side / 3});
    }
}

/* Over the triangles as they are listed face by face. */
static void scan_range(void *context, size_t begin, size_t end)
{
    const Scan *scan = context;
    const BurinFaces *faces = scan->components->mesh->faces;
    for (size_t i = begin; i < end && !burin_job_is_cancelled(scan->job);) {
        const BurinFace *face = burin_face_at(faces, faces->triangles[i]);
        const BurinComponent *component =
            &scan->components->all.items[scan->components->of_shell[face->shell]];
        Probe probe = {&component->shape, {HUGE_VAL}},
              neck = {&component->shape, {HUGE_VAL, .is_neck = true}};
        if (face->triangles.n <= GRAIN)
            probe.middle = neck.middle = burin_face_centroid(faces, face, NULL);
        for (; i < end && burin_face_at(faces, faces->triangles[i]) == face; i++) {
            if (!burin_bounds_solid(scan->components, faces->triangles[i]))
                continue;
            burin_shards_visit(&scan->grid, faces->triangles[i], try_shard, &probe);
            for (uint32_t k = 0; k < 3; k++)
                try_hollow_edge(&neck, &scan->grid, 3 * faces->triangles[i] + k);
        }
        if (probe.thinnest.thickness < HUGE_VAL)
            burin_array_push(&scan->found[begin / GRAIN], probe.thinnest);
        if (neck.thinnest.thickness < HUGE_VAL)
            burin_array_push(&scan->found[begin / GRAIN], neck.thinnest);
    }
    burin_job_advance(scan->job, end - begin);
}

typedef struct {
    const BurinComponents *components;
    BurinWalls *walls;
} Settling;

static void settle_range(void *context, size_t begin, size_t end)
{
    const Settling *settling = context;
    for (BurinWall *wall = settling->walls->items + begin; wall < settling->walls->items + end;
         wall++) {
        const BurinShape *shape =
            &settling->components->all
                 .items[burin_component_at(settling->components, wall->ends[0].triangle)]
                 .shape;
        BurinWall settled = *wall;
        settled.thickness = burin_samples_settle(shape, shape, settled.ends);

        /* Where two faces run together, it would slide down to nothing. */
        const double least_share = 0.8;
        if (settled.thickness >
            least_share * wall->thickness - 2 * (double)shape->mesh->sags[wall->ends[1].triangle])
            *wall = settled;
    }
}

static int compare_walls(const void *one, const void *other)
{
    const BurinWall *a = one, *b = other;
    return a->thickness != b->thickness ? burin_order(a->thickness, b->thickness)
                                        : burin_order(a->ends[0].triangle, b->ends[0].triangle);
}

/* A wall that was found from both of its sides is kept once, and a neck only if no wall behind the
 * same face is as thin. */
static void drop_repeats(BurinWalls *walls, const BurinFaces *faces)
{
    g_autofree double *told =
        burin_alloc0(double, faces->all.n); /* for each face, a thickness or 0 */
    size_t n_kept = 0;
    burin_array_sort(walls, compare_walls);
    for (size_t turn = 0; turn < 2 * walls->n; turn++) {
        BurinWall *wall = &walls->items[turn % walls->n];
        double *near = &told[faces->face_of[wall->ends[wall->is_neck].triangle]],
               *far = &told[faces->face_of[wall->ends[1].triangle]];
        if (wall->is_neck != (turn >= walls->n))
            continue;
        if (*near > 0 && *near < (1 + SAME_THICKNESS) * wall->thickness)
            wall->thickness = 0;
        else
            *near = *far = *far > 0 ? burin_min(*far, wall->thickness) : wall->thickness;
    }
    for (size_t i = 0; i < walls->n; i++) {
        if (walls->items[i].thickness > 0)
            walls->items[n_kept++] = walls->items[i];
    }
    walls->n = n_kept;
}

static void free_walls(void *data)
{
    burin_array_clear((BurinWalls *)data);
    g_free(data);
}

static void *build_walls(const BurinScene *scene, BurinJob *job)
{
    enum { WALLS_PER_TASK = 64 };
    const BurinComponents *components = burin_components_of(scene, job);
    if (!components)
        return NULL;
    size_t n_triangles = components->mesh->topology->n_triangles,
           n_tasks = burin_range_count(n_triangles, GRAIN);
    g_autofree BurinWalls *found = burin_alloc0(BurinWalls, n_tasks);
    burin_job_begin(job, _("Measuring walls"), n_triangles);
    burin_parallel_ranges(n_triangles, GRAIN, scan_range,
                          &(Scan){components, burin_shard_grid(components->mesh), found, job});

    BurinWalls *walls = g_new0(BurinWalls, 1);
    for (size_t i = 0; i < n_tasks; i++) {
        for (size_t k = 0; k < found[i].n; k++)
            burin_array_push(walls, found[i].items[k]);
        burin_array_clear(&found[i]);
    }
    burin_parallel_ranges(walls->n, WALLS_PER_TASK, settle_range, &(Settling){components, walls});
    drop_repeats(walls, components->mesh->faces);
    return walls;
}

const BurinWalls *burin_walls_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_walls, free_walls};
    return burin_scene_derive(scene, &RECIPE, job);
}
