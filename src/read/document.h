/* Reads a saved document; docs/document.md gives the format. */
#pragma once

#include "model/document.h"

/* Whether the path is a regular file that begins as a document does, or is named as one. */
bool burin_is_document(const char *path);

/* The models are not read, and need not exist. Errors read "FILE:LINE: cause". */
BurinDocument *burin_read_document(const char *path, GError **error);

/* `path` names it in messages, and is what the paths in it are relative to. */
BurinDocument *burin_read_document_bytes(GBytes *bytes, const char *path, GError **error);

/* A document with no model, and no parameter but those that are BURIN_FOR_TEMPLATE. */
BurinDocument *burin_read_template(const char *path, GError **error);
