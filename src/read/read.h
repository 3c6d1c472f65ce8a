/* From a file to a scene, in the file's own axes and units. The content decides the format.
 * Errors and warnings read "FILE:LINE: cause". */
#pragma once

#include "read/aids.h"

typedef struct {
    /* "-" is standard input. With `bytes`, it only names them in messages, breaks ties between
     * formats, and locates their materials. */
    const char *path;
    GBytes *bytes;
    bool with_wire_bodies; /* of STEP and IGES, even beside faces */
    bool may_fold;         /* the scene is folded if the file has copies; see model/folding.h */
    BurinReadAids aids;
} BurinReadRequest;

BurinScene *burin_read(const BurinReadRequest *request, BurinJob *job, GError **error);

/* Whether it is worth offering as a model or a document: by its extension or, where that says
 * nothing, as with none or .txt, by its first bytes. */
bool burin_path_looks_like_model(const char *path);

/* A PNG or JPEG, from a regular file. */
BurinImage *burin_read_image(const char *path, GError **error);
