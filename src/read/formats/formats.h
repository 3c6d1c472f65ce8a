/* A test and a reader for each format. A test looks only at the reader's head and size. */
#pragma once

#include "read/reader.h"

bool burin_is_exact_binary_stl(const BurinReader *reader);
bool burin_is_damaged_binary_stl(const BurinReader *reader);
bool burin_read_binary_stl(BurinReader *reader);

bool burin_is_text_stl(const BurinReader *reader);
bool burin_read_text_stl(BurinReader *reader);

bool burin_is_asc(const BurinReader *reader);
bool burin_read_asc(BurinReader *reader);

bool burin_is_obj(const BurinReader *reader);
bool burin_read_obj(BurinReader *reader);

bool burin_is_ply(const BurinReader *reader);
bool burin_read_ply(BurinReader *reader);

bool burin_is_off(const BurinReader *reader);
bool burin_is_bare_off(const BurinReader *reader); /* one that starts with its counts */
bool burin_read_off(BurinReader *reader);

bool burin_is_geomview(const BurinReader *reader);
bool burin_read_geomview(BurinReader *reader);

bool burin_is_rib(const BurinReader *reader);
bool burin_read_rib(BurinReader *reader);

bool burin_is_patch_list(const BurinReader *reader);
bool burin_read_patch_list(BurinReader *reader);

bool burin_is_zip(const BurinReader *reader);
bool burin_read_3mf(BurinReader *reader);

/* What the file is, if it is something that people mistake for a model; otherwise NULL. */
const char *burin_name_foreign(const BurinReader *reader);
