/* The resources of a 3MF package, as its model parts define them. */
#pragma once

#include "base/matrix.h"
#include "model/folding.h"
#include "read/materials.h"
#include "read/zip.h"

/* An entry of a group of base materials, colours or texture coordinates. */
typedef struct {
    uint32_t material; /* 0 for a colour */
    uint32_t colour;   /* 0 for the others */
    bool has_uv;
    BurinUv uv;
} Burin3mfProperty;

typedef struct {
    uint32_t corners[3]; /* count from the object's first vertex; BURIN_NONE if it is no material */
    uint32_t properties[3]; /* 0 for none */
} Burin3mfTriangle;

/* A component of an object, or an item of the build. */
typedef struct {
    const char *part; /* the member of the archive that defines the object */
    uint32_t id;
    BurinMatrix transform;
    const char *name, *omitted_as; /* where a slicer says so; see read/omissions.h */
} Burin3mfUse;

typedef struct {
    const char *name;
    BurinRange vertices, triangles, components; /* of an object */
    BurinRange properties;                      /* of a group */
    const char *picture;                        /* of a texture: a member of the archive */
    const char *omitted_as;                     /* of an object that is not shown */
    const char *lacks;                          /* of one that is shown in part */
    uint32_t material;                          /* of a texture, once it is loaded */
    size_t cost;                                /* of an object, once it is known */
    unsigned height;                            /* likewise: the levels of objects below it */
    BurinOriginals originals;
} Burin3mfResource;

typedef struct {
    BurinReader *reader;
    BurinZip *zip;
    BurinMaterials materials;
    GStringChunk *strings;
    const char *root;      /* the part that has the build */
    GHashTable *resources; /* by part and id */
    BurinVec3Array vertices;
    BURIN_ARRAY(Burin3mfTriangle) triangles;
    BURIN_ARRAY(Burin3mfProperty) properties; /* the first stands for none */
    BURIN_ARRAY(Burin3mfUse) components, items;
} Burin3mfModel;

/* Reads the root part and those that it uses. Clear the model whether or not that succeeds. */
bool burin_3mf_model_read(Burin3mfModel *model, BurinReader *reader, BurinZip *zip);
void burin_3mf_model_clear(Burin3mfModel *model);

/* Takes names, and which volumes are no material, from the settings that slicers save. */
bool burin_3mf_apply_slicer_settings(Burin3mfModel *model);

/* The kind of omission for a slicer's type of volume or setting; NULL for material. */
const char *burin_3mf_slicer_omission(const char *type);

/* NULL if there is none. */
Burin3mfResource *burin_3mf_model_find(const Burin3mfModel *model, const char *part, uint32_t id);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Burin3mfModel, burin_3mf_model_clear)
