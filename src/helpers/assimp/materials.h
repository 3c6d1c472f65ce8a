/* assimp's materials, with their textures. */
#pragma once

#include "helpers/assimp/import.h"

/* Returns the stream's number for each; free with g_free(). */
uint32_t *burin_assimp_send_materials(BurinSender *sender, const struct aiScene *scene);
