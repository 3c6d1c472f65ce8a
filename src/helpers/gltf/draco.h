/* Draco's decoder, for C. */
#pragma once

#include <glib.h>
#include <stdint.h>

G_BEGIN_DECLS

typedef struct BurinDracoMesh BurinDracoMesh;

/* NULL if it is damaged. */
BurinDracoMesh *burin_draco_decode(const void *bytes, size_t size);
void burin_draco_free(BurinDracoMesh *mesh);

/* Three for each triangle; free with g_free(). */
double *burin_draco_corners(const BurinDracoMesh *mesh, size_t *count);

/* `width` numbers for each of `count` vertices, or NULL; free with g_free(). */
double *burin_draco_attribute(BurinDracoMesh *mesh, uint32_t id, size_t *count, size_t *width);

G_END_DECLS
