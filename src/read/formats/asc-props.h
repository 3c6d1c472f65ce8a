/* The lines of an ASC file that are not geometry: names, lights and cameras. */
#pragma once

#include "read/reader.h"

typedef struct {
    char *name; /* of the named object, until a mesh, light or camera takes it */
    enum { BURIN_ASC_OTHER, BURIN_ASC_LIGHT, BURIN_ASC_CAMERA } kind;
} BurinAscProps;

/* Unknown lines are passed over. */
bool burin_asc_read_prop(BurinAscProps *props, BurinReader *reader, BurinScanner *line);

/* Takes two words with any blanks between them. */
bool burin_asc_scan_phrase(BurinScanner *text, const char *first, const char *second);

/* Takes a colon and the name after it, quoted or not. */
BurinSpan burin_asc_scan_name(BurinScanner *text);
