#include "patch/indexed-mesh.h"

#include "patch/patch-mesh.h"

static void *build_index(const BurinScene *scene, BurinJob *job)
{
    const BurinScene *facets = burin_patch_mesh_of(scene, job);
    if (!facets)
        return NULL;
    BurinIndexedMesh mesh = {scene, facets,
                             scene->patches.n > 0 ? burin_patchwork_of(scene, job) : NULL};
    mesh.bvh = burin_bvh_of(facets, job);
    mesh.nesting = burin_nesting_of(facets, job);
    return g_memdup2(&mesh, sizeof mesh);
}

static const BurinRecipe INDEXED_MESH = {build_index, g_free};

const BurinIndexedMesh *burin_indexed_mesh_of(const BurinScene *scene, BurinJob *job)
{
    return burin_scene_derive(scene, &INDEXED_MESH, job);
}

const BurinIndexedMesh *burin_indexed_mesh_peek(const BurinScene *scene)
{
    return burin_scene_peek(scene, &INDEXED_MESH);
}
