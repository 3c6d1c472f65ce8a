/* From a file to a scene, in the file's own axes and units. The content decides the format.
 * Errors and warnings read "FILE:LINE: cause". */
#pragma once

#include "model/scene.h"

/* "-" is standard input. */
BurinScene *burin_read_file(const char *path, BurinJob *job, GError **error);

/* `path` names it in messages, breaks ties between formats, and locates its materials. */
BurinScene *burin_read_bytes(GBytes *bytes, const char *path, BurinJob *job, GError **error);

/* Whether it is worth offering as a model or a document: by its extension or, where that says
 * nothing, as with none or .txt, by its first bytes. */
bool burin_path_looks_like_model(const char *path);

/* A PNG or JPEG, from a regular file. */
BurinImage *burin_read_image(const char *path, GError **error);
