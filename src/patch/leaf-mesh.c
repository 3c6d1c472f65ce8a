/* No cracks: every grid has all of its neighbours' vertices along its sides, a vertex depends only
 * on its parameters, and one on a patch's side comes from the curve that owns that side. */
#include "patch/leaf-mesh.h"

#include <string.h>

typedef struct {
    BurinLeafMesh *mesh;
    const BurinLeaf *leaf;
    const BurinSubpatch *subpatch;
    uint32_t spacing[2];
    bool on_side[4]; /* of the patch */
    bool pinched;    /* some of its vertices coincide */
    BurinBezier owners[4];
} Builder;

void burin_leaf_mesh_clear(BurinLeafMesh *mesh)
{
    burin_array_clear(&mesh->vertices);
    burin_array_clear(&mesh->triangles);
    for (int k = 0; k < 4; k++)
        burin_array_clear(&mesh->stitches[k]);
    burin_array_clear(&mesh->rim);
    burin_array_clear(&mesh->renumbered);
}

static inline BurinMeshletVertex make_vertex(const BurinSubpatch *subpatch, BurinVec2 at,
                                             const BurinSurfacePoint *point)
{
    BurinVec3 normal = burin_subpatch_normal(subpatch, at, point);
    at = burin_subpatch_to_patch(subpatch, at);
    return (BurinMeshletVertex){point->position,
                                {(float)normal.x, (float)normal.y, (float)normal.z},
                                (float)at.x,
                                (float)at.y};
}

static BurinVec3 side_position(const Builder *builder, uint32_t k, uint32_t place)
{
    const BurinSubpatch *subpatch = builder->subpatch;
    if (place == 0 || place == BURIN_CELL_ONE || subpatch->sides[k].collapsed)
        return subpatch->corners[(k + ((place == 0) != (k < 2))) % 4];
    double t = burin_cell_parameter(subpatch->sides[k].reversed ? BURIN_CELL_ONE - place : place);
    return burin_vec4_divide(burin_bezier_point(&builder->owners[k], t));
}

static uint32_t grid_place(const Builder *builder, int axis, uint32_t i)
{
    return builder->leaf->cell->low[axis] + i * builder->spacing[axis];
}

static void add_grid_vertices(const Builder *builder)
{
    const uint32_t *grid = builder->leaf->grid;
    const BurinNet *net = &builder->subpatch->net;
    uint32_t stride = grid[BURIN_U] + 1;
    BurinBasis bases[BURIN_MAX_GRID + 1];
    double us[BURIN_MAX_GRID + 1];
    for (uint32_t i = 0; i < stride; i++) {
        us[i] = burin_cell_parameter(grid_place(builder, BURIN_U, i));
        burin_basis_at(&bases[i], net->degree[BURIN_U], us[i]);
    }
    burin_array_resize(&builder->mesh->vertices, stride * (grid[BURIN_V] + 1));
    BurinMeshletVertex *vertices = builder->mesh->vertices.items;
    for (uint32_t j = 0; j <= grid[BURIN_V]; j++) {
        BurinNetRow row;
        double v = burin_cell_parameter(grid_place(builder, BURIN_V, j));
        burin_net_row(net, v, &row);
        for (uint32_t i = 0; i < stride; i++) {
            BurinSurfacePoint point = burin_net_row_point(&row, &bases[i]);
            vertices[j * stride + i] = make_vertex(builder->subpatch, burin_vec2(us[i], v), &point);
        }
    }
    for (uint32_t k = 0; k < 4; k++) {
        int axis = burin_side_axis(k);
        uint32_t along = axis == BURIN_U ? 1 : stride, across = axis == BURIN_U ? stride : 1;
        uint32_t first = burin_side_is_high(k) ? grid[!axis] * across : 0;
        for (uint32_t i = 0; builder->on_side[k] && i <= grid[axis]; i++)
            vertices[first + i * along].position =
                side_position(builder, k, grid_place(builder, axis, i));
    }
}

static uint32_t add_vertex(const Builder *builder, const uint32_t place[2])
{
    BurinVec2 at = {burin_cell_parameter(place[BURIN_U]), burin_cell_parameter(place[BURIN_V])};
    BurinSurfacePoint point = burin_net_point(&builder->subpatch->net, at);
    burin_array_push(&builder->mesh->vertices, make_vertex(builder->subpatch, at, &point));
    return (uint32_t)builder->mesh->vertices.n - 1;
}

static bool coincide(const BurinLeafMesh *mesh, uint32_t a, uint32_t b)
{
    BurinVec3 p = mesh->vertices.items[a].position, q = mesh->vertices.items[b].position;
    return p.x == q.x && p.y == q.y && p.z == q.z;
}

/* The corners run anticlockwise in the plane of the parameters. */
static inline void add_triangle(const Builder *builder, uint32_t a, uint32_t b, uint32_t c)
{
    BurinLeafMesh *mesh = builder->mesh;
    if (builder->pinched && (coincide(mesh, a, b) || coincide(mesh, b, c) || coincide(mesh, c, a)))
        return;
    bool flipped = builder->subpatch->flipped;
    burin_array_push(&mesh->triangles, (BurinTriangle){{a, flipped ? c : b, flipped ? b : c}});
}

/* Adds to the rim, anticlockwise, the stitches within quad `i` along side `k` of the grid. */
static void add_stitches(const Builder *builder, uint32_t k, uint32_t i)
{
    const BurinIndexArray *stitches = &builder->mesh->stitches[k];
    const BurinCell *cell = builder->leaf->cell;
    int axis = burin_side_axis(k);
    uint32_t from = grid_place(builder, axis, i), place[2];
    place[!axis] = burin_side_is_high(k) ? cell->high[!axis] : cell->low[!axis];
    for (size_t n = 0; n < stitches->n; n++) {
        place[axis] = stitches->items[k < 2 ? n : stitches->n - 1 - n];
        if (place[axis] - from >= builder->spacing[axis])
            continue;
        uint32_t vertex = add_vertex(builder, place);
        if (builder->on_side[k])
            builder->mesh->vertices.items[vertex].position = side_position(builder, k, place[axis]);
        burin_array_push(&builder->mesh->rim, vertex);
    }
}

/* A fan from the middle of the quad. False, with nothing added, if it has no stitches. */
static bool add_stitched_quad(const Builder *builder, const uint32_t at[2],
                              const uint32_t corners[4])
{
    BurinIndexArray *rim = &builder->mesh->rim;
    rim->n = 0;
    for (uint32_t k = 0; k < 4; k++) {
        int axis = burin_side_axis(k);
        burin_array_push(rim, corners[k]);
        if (at[!axis] == (burin_side_is_high(k) ? builder->leaf->grid[!axis] - 1 : 0))
            add_stitches(builder, k, at[axis]);
    }
    if (rim->n == 4)
        return false;
    uint32_t place[2];
    for (int axis = 0; axis < 2; axis++)
        place[axis] = grid_place(builder, axis, at[axis]) + builder->spacing[axis] / 2;
    uint32_t middle = add_vertex(builder, place);
    for (size_t i = 0; i < rim->n; i++)
        add_triangle(builder, middle, rim->items[i], rim->items[i + 1 < rim->n ? i + 1 : 0]);
    return true;
}

static void add_quads(const Builder *builder)
{
    const BurinIndexArray *stitches = builder->mesh->stitches;
    uint32_t m = builder->leaf->grid[BURIN_U], n = builder->leaf->grid[BURIN_V];
    builder->mesh->triangles.n = 0;
    for (uint32_t j = 0; j < n; j++) {
        bool row_stitched = (j == 0 && stitches[0].n > 0) || (j == n - 1 && stitches[2].n > 0);
        for (uint32_t i = 0; i < m; i++) {
            uint32_t first = j * (m + 1) + i;
            uint32_t corners[4] = {first, first + 1, first + m + 2, first + m + 1};
            bool stitched =
                row_stitched || (i == 0 && stitches[3].n > 0) || (i == m - 1 && stitches[1].n > 0);
            if (stitched && add_stitched_quad(builder, (const uint32_t[]){i, j}, corners))
                continue;
            add_triangle(builder, corners[0], corners[1], corners[2]);
            add_triangle(builder, corners[0], corners[2], corners[3]);
        }
    }
}

/* Makes a meshlet of up to `most` triangles from `first` on, and returns where it stopped. */
static size_t cut_meshlet(const Builder *builder, size_t first, size_t most, BurinTessellation *out)
{
    BurinLeafMesh *mesh = builder->mesh;
    burin_array_resize(&mesh->renumbered, mesh->vertices.n);
    uint32_t *renumbered = mesh->renumbered.items;
    memset(renumbered, 0xff, mesh->vertices.n * sizeof *renumbered);
    burin_array_reserve(&out->vertices, out->vertices.n + BURIN_MESHLET_MAX_VERTICES);
    burin_array_reserve(&out->triangles, out->triangles.n + most);
    BurinMeshletVertex *vertices = out->vertices.items + out->vertices.n;
    BurinMeshletTriangle *triangles = out->triangles.items + out->triangles.n;
    const BurinMeshletVertex *all_vertices = mesh->vertices.items;
    const BurinTriangle *source = mesh->triangles.items + first;

    uint32_t n_vertices = 0, n_triangles = 0;
    most = MIN(most, mesh->triangles.n - first);
    for (; n_triangles < most && n_vertices + 3 <= BURIN_MESHLET_MAX_VERTICES; n_triangles++) {
        for (int k = 0; k < 3; k++) {
            uint32_t corner = source[n_triangles].corners[k];
            if (renumbered[corner] == BURIN_NONE) {
                vertices[n_vertices] = all_vertices[corner];
                renumbered[corner] = n_vertices++;
            }
            triangles[n_triangles].corners[k] = (uint8_t)renumbered[corner];
        }
    }
    burin_array_push(&out->meshlets, (BurinMeshlet){builder->subpatch->patch,
                                                    {(uint32_t)out->vertices.n, n_vertices},
                                                    {(uint32_t)out->triangles.n, n_triangles},
                                                    builder->subpatch->solid});
    out->vertices.n += n_vertices;
    out->triangles.n += n_triangles;
    return first + n_triangles;
}

void burin_leaf_mesh_add(BurinLeafMesh *mesh, const BurinCellLayout *layout, const BurinLeaf *leaf,
                         BurinTessellation *out)
{
    const BurinCell *cell = leaf->cell;
    Builder builder;
    builder.mesh = mesh;
    builder.leaf = leaf;
    builder.subpatch = &layout->patchwork->subpatches[leaf->subpatch];
    builder.pinched = false;
    for (uint32_t k = 0; k < 4; k++) {
        int axis = burin_side_axis(k);
        const BurinSide *side = &builder.subpatch->sides[k];
        builder.spacing[axis] = (cell->high[axis] - cell->low[axis]) / leaf->grid[axis];
        builder.on_side[k] =
            burin_side_is_high(k) ? cell->high[!axis] == BURIN_CELL_ONE : cell->low[!axis] == 0;
        if (builder.on_side[k]) {
            burin_side_curve(layout->patchwork, side->owner, &builder.owners[k]);
            builder.pinched |= side->collapsed;
        }
        burin_cell_layout_stitches(layout, leaf, k, &mesh->stitches[k]);
    }
    add_grid_vertices(&builder);
    add_quads(&builder);

    size_t n_triangles = mesh->triangles.n;
    size_t n_meshlets =
        (n_triangles + BURIN_MESHLET_MAX_TRIANGLES - 1) / BURIN_MESHLET_MAX_TRIANGLES;
    for (size_t first = 0; first < n_triangles;)
        first = cut_meshlet(&builder, first, (n_triangles + n_meshlets - 1) / n_meshlets, out);
}
