/* Which cells of each patch a tessellation uses, and how fine a grid each gets. The cells form a
 * tree for each subpatch that grows on demand and is kept from one view to the next; the choice
 * among them depends only on the present demand. */
#pragma once

#include "model/viewport.h"
#include "patch/afd.h"
#include "patch/cell.h"
#include "patch/patchwork.h"

/* Quads along each side of a grid, at most: 128 triangles make one of the rasteriser's clusters. */
enum { BURIN_MAX_GRID = 8 };

/* Where the tolerance matters. Cells that it does not `touch` may be as coarse as `elsewhere`. */
typedef struct BurinFocus {
    double elsewhere;
    bool (*touches)(const struct BurinFocus *focus, const BurinCellHull *hull);
} BurinFocus;

typedef struct {
    double tolerance;              /* in model units; in perspective, at the near plane */
    const BurinViewport *viewport; /* NULL for the whole of every patch */
    bool grows;                    /* the tolerance, with the distance from the view's eye */
    bool frugal;                   /* it gets a tenth of the usual memory */
    /* If not NULL, its steps in the view decide, and the tolerance only where they cannot. */
    const BurinCurveSettings *stepping;
    const BurinFocus *focus; /* or NULL */
    BurinJob *job; /* or NULL; cancelling it leaves no leaves, and the layout of no further use */
} BurinDemand;

typedef struct {
    uint32_t subpatch;
    const BurinCell *cell;
    uint32_t grid[2]; /* quads each way; powers of two */
} BurinLeaf;

typedef struct {
    const BurinPatchwork *patchwork;
    struct BurinCellTree *trees;
    BURIN_ARRAY(BurinLeaf) leaves; /* subpatch by subpatch */
    double least_area;             /* as for burin_cell_whole() */
    double coarsening; /* 1, or the factor by which the tolerance was raised to fit in memory */
    BurinStepCounts counts; /* a quad is a step; a cell or a grid's step may be halved */
} BurinCellLayout;

BurinCellLayout burin_cell_layout_new(const BurinPatchwork *patchwork);
void burin_cell_layout_clear(BurinCellLayout *layout);

/* False if the leaves and their grids are as they were. */
bool burin_cell_layout_update(BurinCellLayout *layout, const BurinDemand *demand);

/* Sets `places` to the rising parameters at which neighbouring grids, of this subpatch or another,
 * have a vertex on side `k` of the leaf and the leaf's own grid has none. */
void burin_cell_layout_stitches(const BurinCellLayout *layout, const BurinLeaf *leaf, uint32_t k,
                                BurinIndexArray *places);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinCellLayout, burin_cell_layout_clear)
