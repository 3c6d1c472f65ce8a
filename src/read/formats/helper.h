/* Formats that need a large library are read by helper programs. That keeps the libraries' start-up
 * time, memory and crashes out of Burin, and makes cancelling a matter of one signal. */
#pragma once

#include "read/reader.h"

/* Each reads the format that the builder's scene names. */
bool burin_read_gltf(BurinReader *reader);
bool burin_read_with_assimp(BurinReader *reader);
bool burin_read_with_occt(BurinReader *reader);

/* Fills the builder from all that a helper wrote. */
bool burin_read_helper_stream(BurinReader *reader, BurinSpan bytes);

bool burin_is_glb(const BurinReader *reader);
bool burin_is_gltf(const BurinReader *reader);
bool burin_is_3ds(const BurinReader *reader);
bool burin_is_collada(const BurinReader *reader);
bool burin_is_fbx(const BurinReader *reader);
bool burin_is_step(const BurinReader *reader);
bool burin_is_iges(const BurinReader *reader);
