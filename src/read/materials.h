/* Materials by name, and the files that a model names beside itself. */
#pragma once

#include "read/reader.h"

typedef struct {
    BurinReader *reader;
    GHashTable *indices;          /* name to material */
    GHashTable *textures;         /* path to image, or to NULL if it cannot be read */
    BURIN_ARRAY(bool) is_defined; /* may stop short */
    size_t n_searches;
    GString *last_name; /* as the file spells it: most faces repeat the one before */
    uint32_t last_index;
} BurinMaterials;

BurinMaterials burin_materials_new(BurinReader *reader);
void burin_materials_clear(BurinMaterials *materials);

/* The material of that name, added as a plain one if it is new. An empty name gives 0. */
uint32_t burin_materials_find(BurinMaterials *materials, BurinSpan name);

/* The material of that name, for the caller to fill; NULL if unused or defined already. */
BurinMaterial *burin_materials_define(BurinMaterials *materials, BurinSpan name);

uint32_t burin_materials_of_colour(BurinMaterials *materials, BurinColour colour);

/* A material that shows that picture; 0 if the name is empty or the picture cannot be read. */
uint32_t burin_materials_of_texture(BurinMaterials *materials, BurinSpan file);

/* Where a file named in `naming_path` is. Names come from other machines: slashes lean either way,
 * and folders and case may be wrong. Where nothing is found, the path as it was given. */
char *burin_materials_locate(BurinMaterials *materials, const char *naming_path, const char *name);

/* A new reference to a picture named in `naming_path`, or NULL after a warning. */
BurinImage *burin_materials_load_texture(BurinMaterials *materials, const char *naming_path,
                                         const char *name);

/* The same for a picture that the model holds. */
BurinImage *burin_materials_decode_texture(BurinMaterials *materials, BurinSpan bytes,
                                           const char *name);

/* Defines materials from the MTL files in `names`, the rest of an "mtllib" line. */
void burin_materials_read_libraries(BurinMaterials *materials, const char *names);

/* Ends the reading. A material that no library defined gets what its name states: a colour, as in
 * "r6g16b255a0" and "YELLOW PLASTIC", or a texture. If it states nothing, it gives way to 0. */
void burin_materials_guess_rest(BurinMaterials *materials);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinMaterials, burin_materials_clear)
