/* The entries of --light: "directional position=1,-1,2", "point position=0,0,50 colour=orange",
 * "spot position=0,0,50 target=0,0,0 hotspot=20 falloff=30 intensity=2". */
#pragma once

#include "model/scene.h"
#include "model/settings/param.h"

/* The fields of a BurinLight, for entry.h. */
extern const BurinParam burin_light_fields[];

bool burin_light_parse(const char *entry, BurinLight *light, GError **error);

/* Free with g_free(). */
char *burin_light_format(const BurinLight *light);
