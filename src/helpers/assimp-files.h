/* The only files that assimp sees: the model, and regular files that it names. */
#pragma once

#include "helpers/send.h"

#include <assimp/scene.h>

/* Fails the reading if assimp cannot make a scene of it. `model` is set to the file's bytes. */
const struct aiScene *burin_assimp_import(BurinSender *sender, GBytes **model);
