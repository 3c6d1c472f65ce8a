/* The state of recognition within one shell, and its stages. Private to this folder.
 *
 * Triangles that lie in one plane are a facet. Candidates are surfaces with the facets that lie on
 * them. They may overlap until they claim their facets. */
#pragma once

#include "faces/surface-fit.h"
#include "topology/half-edges.h"

/* How a half-edge joins its triangle to the next. */
typedef enum {
    BURIN_LINK_NONE, /* the mesh ends, or the file says that a face does */
    BURIN_LINK_SHARP,
    BURIN_LINK_GENTLE, /* it bends no more than facets do */
} BurinLink;

/* In place of a facet, for a triangle whose face is known without one. */
#define BURIN_NO_FACET (BURIN_NONE - 1)

typedef struct {
    BurinRange triangles, sides; /* in the search's arrays; the sides are its border */
    BurinVec3 centre, normal;
    double area;
    bool is_thin;      /* so much so that rounding may have turned its normal anywhere */
    uint32_t owner;    /* the candidate that has claimed it, or BURIN_NONE */
    uint32_t visit;    /* the last flood to reach it */
    uint8_t covered;   /* the last pass in which a candidate made it needless as a seed */
    uint32_t n_trials; /* how often a growing surface has taken it in this pass */
    bool is_hopeless;  /* as a seed after the first pass */
    bool is_stray;     /* its owner has it although a corner is off the surface */
    float least_error; /* of any surface through a seed that started from it */
} BurinFacet;

typedef enum {
    BURIN_EVIDENCE_NONE,
    BURIN_EVIDENCE_WEAK, /* any curve would fit so few points: it needs a neighbour's support */
    BURIN_EVIDENCE_EVEN, /* likewise, but for its three facets of one width */
    BURIN_EVIDENCE_STRONG,
    BURIN_EVIDENCE_OVERWHELMING, /* it need not wait for its rivals */
} BurinEvidence;

typedef struct {
    BurinSurface surface;
    double sign; /* 1 if the triangles are wound as the surface's normal points, or -1 */
    double error, area;
    double facet_angle; /* by how much the surface turns across a typical facet */
    double sag;         /* and how far that facet's middle lies from it */
    BurinRange members; /* in the search's `members` */
    BurinEvidence evidence;
    bool is_band; /* one row of facets, between others of their size */
    bool has_claimed;
    bool is_outdone; /* by the rival that was last compared with it */
} BurinCandidate;

/* Triangles of one surface, as recognition hands them on. */
typedef struct {
    BurinGivenFace given;
    uint32_t joined; /* to an earlier one of the same face, or else itself */
} BurinFacePiece;

typedef struct {
    const BurinScene *scene;
    const BurinTopology *topology;
    BurinJob *job;
    double rounding;
    const uint8_t *links;
    const float *areas; /* for each triangle, as a share of the square of eps */
    uint32_t *facet_of; /* for each triangle; BURIN_NONE until it is needed */
    uint32_t *piece_of; /* for each triangle; the result */

    BurinRange shell;
    double size;      /* its diagonal */
    double noise;     /* how far rounding alone may put a vertex from its surface */
    double tolerance; /* the same, in this pass */
    double loosest;   /* and in the last */
    double free_area; /* of the regions that were set aside as free */
    uint8_t pass;     /* from 1 */
    uint32_t visit;
    size_t n_trials; /* of all facets */

    BURIN_ARRAY(BurinFacet) facets;
    BurinIndexArray triangles, sides;
    BURIN_ARRAY(BurinCandidate) candidates;
    BurinIndexArray members;
    BURIN_ARRAY(BurinFacePiece) pieces;

    BurinIndexArray flood, region;
    BurinVec3Array points;
} BurinFaceSearch;

void burin_face_search_clear(BurinFaceSearch *search);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinFaceSearch, burin_face_search_clear)

void burin_begin_shell(BurinFaceSearch *search, const BurinShell *shell);

/* Fills `pieces`, and `piece_of` for the shell's triangles. */
void burin_recognise_shell(BurinFaceSearch *search);

/* noise.c: the last place that the coordinates have been rounded to, at any time. */
double burin_true_rounding(const BurinScene *scene);

/* facets.c */

uint32_t burin_facet_new(BurinFaceSearch *search, uint32_t triangle);

/* The facet on the other side of a half-edge, or BURIN_NONE. It may move the search's arrays. */
static inline uint32_t burin_facet_across(BurinFaceSearch *search, uint32_t side)
{
    if (search->links[side] == BURIN_LINK_NONE)
        return BURIN_NONE;
    uint32_t triangle = search->topology->twins[side] / 3, facet = search->facet_of[triangle];
    if (facet == BURIN_NONE)
        return burin_facet_new(search, triangle);
    return facet == BURIN_NO_FACET ? BURIN_NONE : facet;
}

/* The same, but only if the edge bends gently. */
static inline uint32_t burin_gentle_neighbour(BurinFaceSearch *search, uint32_t side)
{
    return search->links[side] == BURIN_LINK_GENTLE ? burin_facet_across(search, side) : BURIN_NONE;
}

static inline BurinFacet *burin_facet(const BurinFaceSearch *search, uint32_t facet)
{
    return &search->facets.items[facet];
}

static inline uint32_t burin_facet_side(const BurinFaceSearch *search, uint32_t facet, uint32_t k)
{
    return search->sides.items[search->facets.items[facet].sides.first + k];
}

/* How a facet lies on a surface. */
typedef struct {
    double low, high; /* the range of its corners' distances */
    double nearest;   /* and the least size of one */
    double span;   /* the chord, on a unit circle, of the angle that the surface turns across it */
    double facing; /* the cosine between its normal and the surface's */
} BurinLie;

static inline double burin_lie_furthest(const BurinLie *lie)
{
    return burin_max(-lie->low, lie->high);
}

/* Stops at a corner that is further off than `reach`. */
BurinLie burin_facet_lie(const BurinFaceSearch *search, uint32_t facet, const BurinSurface *surface,
                         double reach);

/* seeds.c: adds the candidates that grow from round a facet. Returns the best evidence of any;
 * a band's counts as less than strong, since every smooth surface has some. */
BurinEvidence burin_propose_surfaces(BurinFaceSearch *search, uint32_t facet);

/* grow.c: adds the candidate that grows from a fit near `facet`, unless there is no evidence for
 * it. */
void burin_grow_candidate(BurinFaceSearch *search, BurinSurfaceFit fit, uint32_t facet);

/* evidence.c */

enum { BURIN_PLENTY_OF_VERTICES = 18 };

/* What growing found at a candidate's border. */
typedef struct {
    uint32_t n_triangles, n_sides;
    uint32_t n_vertices; /* on the surface, each once; counted only up to plenty */
    double length;
    double alike;    /* of that length: where it bends gently on to facets of a like size */
    double drifting; /* the area beyond it that leaves the surface only by degrees */
} BurinFringe;

BurinEvidence burin_weigh_evidence(const BurinFaceSearch *search, const BurinCandidate *candidate,
                                   BurinPoints points, const BurinFringe *fringe);

/* claim.c */

/* Gives facets to the candidates from `first` on that have at least that evidence, the best first.
 * Each also gets the neighbours that were cut, or that a mesher has left askew. */
void burin_claim_facets(BurinFaceSearch *search, size_t first, BurinEvidence least);

/* absorb.c: gives a candidate that has just claimed its facets those neighbours. */
void burin_absorb_facets(BurinFaceSearch *search, uint32_t candidate);

/* planes.c: gives every other facet to a plane. */
void burin_claim_planes(BurinFaceSearch *search);

/* leftovers.c: tells true faces from the facets of free ones, and fills in the pieces. */
void burin_settle_leftovers(BurinFaceSearch *search);

/* The first of the pieces that `piece` has been joined to. */
uint32_t burin_piece_root(BurinFaceSearch *search, uint32_t piece);
void burin_join_pieces(BurinFaceSearch *search, uint32_t one, uint32_t other);
uint32_t burin_add_piece(BurinFaceSearch *search, BurinGivenFace given);
