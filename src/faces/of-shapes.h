/* An unfolded scene takes its faces from its shapes, so that a part is recognised once however
 * often it is used, and not again when it is moved. */
#pragma once

#include "faces/faces.h"
#include "faces/search.h"

typedef struct {
    const BurinFaces *faces; /* of the shapes; NULL if they are not to be used */
    uint32_t *face_of;       /* for each of the shapes' own triangles, or BURIN_NONE */
} BurinShapeFaces;

/* Free `face_of` with g_free(). */
BurinShapeFaces burin_shape_faces_for(const BurinScene *scene, BurinJob *job);

/* In place of burin_recognise_shell(), for a shell of that object. False if it has to be recognised
 * after all. */
bool burin_take_shape_faces(BurinFaceSearch *search, const BurinShapeFaces *shapes,
                            uint32_t object);
