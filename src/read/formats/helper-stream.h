/* What a helper program writes to its standard output: records in the machine's own byte order,
 * each a header and then `size` bytes. A helper is run as `HELPER FORMAT PATH`, with the model's
 * bytes as a file on standard input; PATH only locates the files that the model names. */
#pragma once

#include "base/colour.h"
#include "model/instance.h"
#include "model/surface.h"
#include "model/up-axis.h"

typedef enum {
    BURIN_RECORD_FILE,       /* BurinFileRecord */
    BURIN_RECORD_IMAGE_FILE, /* a name, relative to the model; images count from 0 */
    BURIN_RECORD_IMAGE_DATA, /* a PNG or JPEG */
    BURIN_RECORD_MATERIAL,   /* BurinMaterialRecord, then a name; materials count from 1 */
    BURIN_RECORD_OBJECT,     /* the parent, as a uint32_t, then a name; objects count from 0 */
    BURIN_RECORD_VERTICES,   /* three doubles each, in world coordinates */
    BURIN_RECORD_UVS,        /* two floats for each of the last vertices */
    BURIN_RECORD_COLOURS,    /* a packed colour for each of them */
    BURIN_RECORD_NORMALS,    /* burin_normal_key() for each of them */
    BURIN_RECORD_FACES,      /* a material, then for each a count and that many of them */
    BURIN_RECORD_POLYLINES,  /* for each, a count and that many of them; one is a point */
    BURIN_RECORD_WIRE_BODY,  /* for each curve, BurinWireRecord and then its BurinVec4 points */
    BURIN_RECORD_TRUE_FACE,  /* BurinTrueFaceRecord, for the last record of faces */
    BURIN_RECORD_TRUE_SOLID, /* BurinTrueSolid, for the last object */
    BURIN_RECORD_SIDE_FILE,  /* the path of a further file that the helper looked for */
    BURIN_RECORD_OMISSION,   /* a kind, a NUL and a name, as read/omissions.h has them */
    BURIN_RECORD_COPY,       /* BurinInstance: the last object has the faces of that earlier one */
    BURIN_RECORD_WARNING,    /* text */
    BURIN_RECORD_ERROR,      /* text; the last record of a failure */
    BURIN_RECORD_END,        /* the last record of a success */
} BurinRecordKind;

typedef struct {
    uint64_t kind, size;
} BurinRecordHeader;

typedef struct {
    double unit_mm, rounding;
    uint32_t up; /* a BurinUpAxis */
    uint32_t is_single_precision;
} BurinFileRecord;

typedef struct {
    BurinColour diffuse, specular;
    float shininess; /* 0 leaves it and `specular` as they are by default */
    uint32_t image;  /* or UINT32_MAX, as for a parent */
} BurinMaterialRecord;

typedef struct {
    BurinSurface surface;
    double area;
} BurinTrueFaceRecord;

typedef struct {
    uint32_t degree, continues;
} BurinWireRecord;
