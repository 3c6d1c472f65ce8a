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

/* Ends the reading. A material that no library defined gets what its name states: a colour, as in
 * "r6g16b255a0" and "YELLOW PLASTIC", or a texture. If it states nothing, it gives way to 0. */
void burin_materials_guess_rest(BurinMaterials *materials);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinMaterials, burin_materials_clear)
