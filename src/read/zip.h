/* The members of a zip archive that is a reader's input. */
#pragma once

#include "read/reader.h"

typedef struct BurinZip BurinZip;

/* NULL, with the reader's error set, if it is damaged. */
BurinZip *burin_zip_open(BurinReader *reader);
void burin_zip_free(BurinZip *zip);

/* NULL-terminated. */
const char *const *burin_zip_names(const BurinZip *zip);

/* Takes a piece of a member. False, with the reader's error set, stops the reading. */
typedef bool (*BurinZipFunc)(void *context, BurinSpan piece);

/* Names match in any case, with or without a leading slash and percent escapes. */
bool burin_zip_has(BurinZip *zip, const char *name);
bool burin_zip_read(BurinZip *zip, const char *name, BurinZipFunc take, void *context);
bool burin_zip_load(BurinZip *zip, const char *name, BurinBuffer *content);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinZip, burin_zip_free)
