/* How far each triangle and face may lie from what it stands for. */
#include "assembly/shape.h"

#include "base/parallel.h"
#include "faces/skins.h"
#include "patch/patch-mesh.h"
#include "topology/facet-rule.h"
#include "topology/runs.h"
#include "topology/triangle-crossing.h"

enum { GRAIN = 1 << 13 };

/* A curved face sags a little more between the points at which it is measured. */
static const double SAG_MARGIN = 1.25;

/* Of a flat face's width times its bend to the next, as topology/fits.c reckons a facet's. */
static const double SAG_PER_WIDTH_AND_BEND = 0.2;

static double measure_sag(const BurinTrueMesh *mesh, uint32_t triangle)
{
    const BurinTopology *topology = mesh->topology;
    const BurinFace *face = burin_face_at(mesh->faces, triangle);
    if (!mesh->leeways[mesh->faces->face_of[triangle]].is_exact)
        return burin_facet_sag(topology, triangle);
    if (face->surface.kind == BURIN_FACE_PLANE)
        return 0;
    double sag =
        fabs(burin_surface_distance(&face->surface, burin_triangle_middle(topology, triangle)));
    for (uint32_t side = 3 * triangle; side < 3 * triangle + 3; side++) {
        BurinVec3 middle = burin_vec3_step(burin_half_edge_start(topology, side),
                                           burin_half_edge_vector(topology, side), 0.5);
        sag = burin_max(sag, fabs(burin_surface_distance(&face->surface, middle)));
    }
    return SAG_MARGIN * sag;
}

static void measure_sags(void *context, size_t begin, size_t end)
{
    const BurinTrueMesh *mesh = context;
    for (size_t i = begin; i < end; i++)
        mesh->sags[i] = (float)measure_sag(mesh, (uint32_t)i);
}

/* A triangle between two that lie flat beside it shows nothing of how its skin bends. */
static void spread_sags(const BurinTrueMesh *mesh)
{
    const BurinTopology *topology = mesh->topology;
    g_autofree float *own = burin_memdup(mesh->sags, topology->n_triangles * sizeof *own);
    for (uint32_t side = 0; side < 3 * topology->n_triangles; side++) {
        uint32_t twin = topology->twins[side];
        if (twin != BURIN_NONE && !mesh->leeways[mesh->faces->face_of[side / 3]].is_exact)
            mesh->sags[side / 3] = MAX(mesh->sags[side / 3], own[twin / 3]);
    }
}

/* A flat face that was found in a mesh may be a facet of something round that was not. */
static double sag_as_facet(const BurinFaces *faces, const BurinFace *face)
{
    double sag = 0;
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinBorder *border = burin_face_border(faces, face, k);
        const BurinFace *next = burin_face_across(faces, face, border);
        if (!next || !(border->length > 0))
            continue;
        double bend =
            burin_half_edge_bend(faces->topology, faces->border_edges.items[border->edges.first]);
        if (bend < BURIN_MOST_FACET_ANGLE)
            sag = burin_max(sag, SAG_PER_WIDTH_AND_BEND * bend * 2 *
                                     burin_min(face->area, next->area) / border->length);
    }
    return sag;
}

static void measure_faces(BurinTrueMesh *mesh)
{
    const BurinFaces *faces = mesh->faces;
    for (uint32_t i = 0; i < mesh->topology->n_triangles; i++) {
        BurinFaceLeeway *leeway = &mesh->leeways[faces->face_of[i]];
        leeway->sag = MAX(leeway->sag, mesh->sags[i]);
    }
    for (size_t i = 0; i < faces->all.n; i++) {
        const BurinFace *face = &faces->all.items[i];
        if (face->surface.kind == BURIN_FACE_PLANE && face->origin == BURIN_GIVEN_BY_MESH &&
            mesh->leeways[i].is_exact)
            mesh->leeways[i].sag = (float)sag_as_facet(faces, face);
    }
    for (size_t i = 0; i < faces->all.n; i++) {
        const BurinFace *face = &faces->all.items[i];
        BurinFaceLeeway *leeway = &mesh->leeways[i];
        leeway->slack = leeway->sag;
        for (uint32_t k = 0; k < face->borders.n; k++) {
            const BurinFace *next = burin_face_neighbour(faces, face, k);
            if (next)
                leeway->slack =
                    MAX(leeway->slack, mesh->leeways[burin_face_number(faces, next)].sag);
        }
        mesh->most_slack = burin_max(mesh->most_slack, (double)leeway->slack);
    }
}

static void free_true_mesh(void *data)
{
    BurinTrueMesh *mesh = data;
    g_free(mesh->sags);
    g_free(mesh->leeways);
    g_free(mesh);
}

static void *build_true_mesh(const BurinScene *scene, BurinJob *job)
{
    const BurinScene *whole = burin_patch_mesh_of(scene, job),
                     *facets = whole ? burin_runs_parted(whole, job) : NULL;
    const BurinBvh *bvh = facets ? burin_bvh_of(facets, job) : NULL;
    const BurinFaces *faces = bvh ? burin_faces_of(facets, job) : NULL;
    if (!faces)
        return NULL;
    g_autofree uint8_t *skins = burin_skins_find(facets, faces);
    BurinTrueMesh *mesh = g_new(BurinTrueMesh, 1);
    *mesh = (BurinTrueMesh){facets,
                            faces->topology,
                            bvh,
                            faces,
                            burin_alloc(float, faces->topology->n_triangles),
                            burin_alloc0(BurinFaceLeeway, faces->all.n)};
    for (size_t i = 0; i < faces->all.n; i++)
        mesh->leeways[i].is_exact =
            faces->all.items[i].surface.kind != BURIN_FACE_FREE && !(skins && skins[i]);
    burin_parallel_ranges(mesh->topology->n_triangles, GRAIN, measure_sags, mesh);
    spread_sags(mesh);
    measure_faces(mesh);
    return mesh;
}

const BurinTrueMesh *burin_true_mesh_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_true_mesh, free_true_mesh};
    return burin_scene_derive(scene, &RECIPE, job);
}

BurinSample burin_sample_at(const BurinTrueMesh *mesh, uint32_t triangle, BurinVec3 point)
{
    const BurinFace *face = burin_face_at(mesh->faces, triangle);
    const BurinFaceLeeway *leeway = &mesh->leeways[mesh->faces->face_of[triangle]];
    BurinSample sample = {point, face->surface.axis, triangle,
                          (double)(leeway->is_exact ? leeway->sag : mesh->sags[triangle]),
                          face->surface.axis};
    if (face->surface.kind == BURIN_FACE_PLANE)
        return sample;
    if (leeway->is_exact)
        return (BurinSample){burin_surface_nearest(&face->surface, point),
                             burin_face_normal(face, point), triangle, 0, sample.axis};
    sample.normal = burin_vec3_scale(burin_triangle_normal(mesh->topology, triangle),
                                     burin_is_cavity(mesh->faces->nesting, face->shell) ? -1 : 1);
    return sample;
}
