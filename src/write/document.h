/* Writes a saved document; docs/document.md gives the format. */
#pragma once

#include "model/document.h"

/* A failure leaves an existing file whole. It never overwrites one of the document's models. */
bool burin_write_document(const BurinDocument *document, const char *path, GError **error);
