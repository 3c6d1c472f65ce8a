#include "patch/patch-mesh.h"

#include "base/i18n.h"
#include "base/sort.h"
#include "model/surroundings.h"
#include "patch/merge.h"
#include "patch/tessellator.h"

/* The welding radius, as a share of the scene's diagonal. Meshlets share their vertices bit for
 * bit, so next to nothing will do. */
static const double WELDING_RADIUS = 1e-11;

/* What the per-triangle arrays hold for one triangle. */
typedef struct {
    uint8_t sides;
    uint32_t material, smoothing, face;
    BurinTriangleUvs uvs;
    BurinTriangleColours colours;
    BurinTriangleNormals normals;
} Traits;

/* `scene` has the columns that the mesh is to have, or is NULL for none. */
static void add_triangle(BurinScene *mesh, const BurinScene *scene, BurinTriangle triangle,
                         const Traits *traits)
{
    burin_array_push(&mesh->triangles, triangle);
    if (!scene)
        return;
    burin_array_push(&mesh->triangle_materials, traits->material);
    burin_array_push(&mesh->triangle_faces, traits->face);
    burin_array_push(&mesh->uvs, traits->uvs);
    if (scene->sides.n > 0)
        burin_array_push(&mesh->sides, traits->sides);
    if (scene->smoothing.n > 0)
        burin_array_push(&mesh->smoothing, traits->smoothing);
    if (scene->colours.n > 0)
        burin_array_push(&mesh->colours, traits->colours);
    if (scene->normals.n > 0)
        burin_array_push(&mesh->normals, traits->normals);
}

static void copy_triangles(BurinScene *mesh, const BurinScene *scene, const BurinObject *object)
{
    uint32_t shift = (uint32_t)mesh->vertices.n - object->vertices.first;
    for (uint32_t i = 0; i < object->vertices.n; i++)
        burin_array_push(&mesh->vertices, scene->vertices.items[object->vertices.first + i]);
    for (uint32_t i = 0; i < object->triangles.n; i++) {
        uint32_t t = object->triangles.first + i;
        Traits traits = {
            scene->sides.n > 0 ? scene->sides.items[t] : BURIN_ALL_SIDES,
            scene->triangle_materials.n > 0 ? scene->triangle_materials.items[t] : 0,
            scene->smoothing.n > 0 ? scene->smoothing.items[t] : 0,
            scene->triangle_faces.n > 0 ? scene->triangle_faces.items[t] : BURIN_NONE,
            scene->uvs.n > 0 ? scene->uvs.items[t] : (BurinTriangleUvs){{{0}}},
            scene->colours.n > 0 ? scene->colours.items[t] : (BurinTriangleColours){{0}},
            scene->normals.n > 0 ? scene->normals.items[t] : (BurinTriangleNormals){{0}},
        };
        BurinTriangle triangle = scene->triangles.items[t];
        for (int k = 0; k < 3; k++)
            triangle.corners[k] += shift;
        add_triangle(mesh, scene, triangle, &traits);
    }
}

/* Round a vertex within a meshlet, each neighbour comes once before it and once after it in some
 * triangle, so these sums are zero there. No other meshlet has such a vertex. */
static void find_rim(const BurinMeshletTriangle *triangles, uint32_t n_triangles, uint64_t *sums)
{
    for (uint32_t i = 0; i < n_triangles; i++) {
        const uint8_t *corners = triangles[i].corners;
        for (int k = 0; k < 3; k++)
            sums[corners[k]] +=
                burin_scramble(corners[(k + 1) % 3]) - burin_scramble(corners[(k + 2) % 3]);
    }
}

static void add_meshlet(BurinScene *mesh, const BurinScene *scene,
                        const BurinTessellation *tessellation, const BurinMeshlet *meshlet,
                        BurinPointGrid *welded)
{
    const BurinMeshletVertex *vertices = tessellation->vertices.items + meshlet->vertices.first;
    uint32_t numbers[BURIN_MESHLET_MAX_VERTICES];
    uint64_t on_rim[BURIN_MESHLET_MAX_VERTICES] = {0};
    find_rim(tessellation->triangles.items + meshlet->triangles.first, meshlet->triangles.n,
             on_rim);
    for (uint32_t i = 0; i < meshlet->vertices.n; i++) {
        numbers[i] = (uint32_t)mesh->vertices.n;
        if (on_rim[i])
            numbers[i] = burin_merge_point(welded, vertices[i].position, numbers[i]);
        if (numbers[i] == mesh->vertices.n)
            burin_array_push(&mesh->vertices, vertices[i].position);
    }
    Traits traits = {0};
    if (scene)
        traits = (Traits){BURIN_ALL_SIDES, scene->patches.items[meshlet->patch].material, 1,
                          (uint32_t)scene->given_faces.n + meshlet->patch};
    for (uint32_t i = 0; i < meshlet->triangles.n; i++) {
        const uint8_t *corners =
            tessellation->triangles.items[meshlet->triangles.first + i].corners;
        BurinTriangle triangle;
        for (int k = 0; k < 3; k++) {
            triangle.corners[k] = numbers[corners[k]];
            traits.uvs.at[k][0] = vertices[corners[k]].u;
            traits.uvs.at[k][1] = vertices[corners[k]].v;
        }
        add_triangle(mesh, scene, triangle, &traits);
    }
}

/* Takes the object's meshlets from `first` on, and returns where the next object's start. */
static size_t add_patches(BurinScene *mesh, const BurinScene *scene, const BurinObject *object,
                          const BurinTessellation *tessellation, size_t first, bool is_bare)
{
    const BurinMeshlet *meshlets = tessellation->meshlets.items;
    size_t end = first, n_vertices = 0;
    while (end < tessellation->meshlets.n &&
           meshlets[end].patch < object->patches.first + object->patches.n)
        n_vertices += meshlets[end++].vertices.n;
    if (end == first)
        return end;
    g_auto(BurinPointGrid) welded =
        burin_point_grid(burin_box_centre(scene->bounds),
                         WELDING_RADIUS * burin_box_diagonal(scene->bounds), n_vertices / 2);
    for (size_t i = first; i < end; i++)
        add_meshlet(mesh, is_bare ? NULL : scene, tessellation, &meshlets[i], &welded);
    return end;
}

/* Leaves in the demand the tolerance that it kept to. A bare mesh has only the patches' shape. */
static BurinScene *make_mesh(const BurinScene *scene, BurinDemand *demand, bool is_bare)
{
    BurinJob *job = demand->job;
    const BurinPatchwork *patchwork = burin_patchwork_of(scene, job);
    if (!patchwork)
        return NULL;
    g_autoptr(BurinTessellator) tessellator = burin_tessellator_new(patchwork);
    const BurinTessellation *tessellation = burin_tessellator_whole(tessellator, demand);
    if (burin_job_is_cancelled(job))
        return NULL;
    demand->tolerance = tessellation->error_px;

    BurinScene *mesh = burin_scene_new_like(scene);
    mesh->rounding = scene->triangles.n > 0 ? scene->rounding : 0;
    burin_array_init_copy(&mesh->given_faces, &scene->given_faces);
    for (uint32_t i = 0; i < scene->patches.n; i++)
        burin_array_push(&mesh->given_faces,
                         (BurinGivenFace){{BURIN_FACE_FREE}, BURIN_GIVEN_BY_PATCH, i});
    size_t next_meshlet = 0;
    for (size_t i = 0; i < scene->objects.n; i++) {
        const BurinObject *object = &scene->objects.items[i];
        burin_scene_begin_like(mesh, object, object->parent);
        if (!is_bare)
            copy_triangles(mesh, scene, object);
        next_meshlet = add_patches(mesh, scene, object, tessellation, next_meshlet, is_bare);
    }
    burin_scene_finish(mesh);
    return mesh;
}

BurinScene *burin_patch_mesh_new(const BurinScene *scene, double tolerance, BurinJob *job)
{
    if (scene->patches.n == 0)
        return burin_scene_ref(scene);
    if (isnan(tolerance))
        tolerance = BURIN_USUAL_TOLERANCE * burin_box_diagonal(scene->bounds);
    BurinDemand demand = {tolerance, .job = job};
    BurinScene *mesh = make_mesh(scene, &demand, false);
    if (mesh && demand.tolerance > tolerance)
        burin_job_warn(job, _("a tolerance of %g would take too many triangles; using %g"),
                       tolerance, demand.tolerance);
    return mesh;
}

BurinScene *burin_patch_mesh_bare(const BurinScene *scene, BurinDemand *demand)
{
    return make_mesh(scene, demand, true);
}

static void *build_usual_mesh(const BurinScene *scene, BurinJob *job)
{
    double tolerance = BURIN_USUAL_TOLERANCE * burin_box_diagonal(scene->bounds);
    return make_mesh(scene, &(BurinDemand){tolerance, .frugal = true, .job = job}, false);
}

static const BurinRecipe USUAL_MESH = {build_usual_mesh, (GDestroyNotify)burin_scene_unref};

const BurinScene *burin_patch_mesh_of(const BurinScene *scene, BurinJob *job)
{
    return scene->patches.n > 0 ? burin_scene_derive(scene, &USUAL_MESH, job) : scene;
}

BurinScene *burin_patch_mesh_borrow(const BurinScene *scene, BurinJob *job)
{
    const BurinScene *kept = burin_scene_peek(scene, &USUAL_MESH);
    return kept ? burin_scene_ref(kept) : build_usual_mesh(scene, job);
}

uint32_t burin_patch_of_triangle(const BurinScene *scene, const BurinScene *mesh, uint32_t triangle)
{
    const BurinGivenFace *face = burin_scene_given_face(mesh, triangle);
    return face && face->origin == BURIN_GIVEN_BY_PATCH && face->patch < scene->patches.n
               ? face->patch
               : BURIN_NONE;
}
