/* Skins: the faces that stand for a smooth surface which has no formula. Their lines are drawn as
 * curves; docs/smooth-lines.md gives the rules. */
#pragma once

#include "faces/faces.h"

/* The cosine of 61 degrees: a file may smooth a six-sided bar, but nothing sharper that is flat. */
#define BURIN_LEAST_FLATNESS_OF_FACETS 0.485

typedef enum {
    BURIN_SKIN_NONE,
    BURIN_SKIN_DESIGNED, /* a free face of a part: its borders are just where the mesh has them */
    BURIN_SKIN_SCULPTED, /* scanned, or modelled by hand: no vertex or edge is meant exactly */
} BurinSkin;

/* Whether its whole shell is next to nothing. On a sculpted skin, that is a flaw of the scan. */
static inline bool burin_is_fin(const BurinFaces *faces, const BurinFace *face)
{
    return faces->topology->shells.items[face->shell].triangles.n <= 3;
}

/* A BurinSkin for each face, or NULL if none is free or a skin. Free with g_free(). */
uint8_t *burin_skins_find(const BurinScene *scene, const BurinFaces *faces);

/* Takes the edges inside skins that are no true creases out of `classes`, and puts in those that
 * the file calls sharp. */
void burin_skins_judge_creases(const BurinScene *scene, const BurinFaces *faces,
                               const uint8_t *skins, uint8_t *classes);
