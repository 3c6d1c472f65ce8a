/* A scene while it is being read. Readers add to it as the file comes: faces may use any vertex,
 * even one that is yet to come, and polygons wait as fans. burin_scene_builder_finish() then makes
 * of it what model/scene.h promises. */
#pragma once

#include "base/number-parse.h"
#include "model/normal-key.h"
#include "model/scene.h"

#include <string.h>

/* What becomes an object: the triangles, patches and wires up to the next part. */
typedef struct {
    char *name; /* NULL for the file's own */
    uint32_t parent;
    size_t first_triangle, first_patch, first_wire;
    bool is_group; /* joins the part before, if the two turn out to be one surface */
    BurinTrueSolid solid;
    uint32_t copy; /* 0, or 1 + an index into the builder's copies */
} BurinPendingObject;

typedef struct {
    float u, v;
} BurinUv;

typedef struct {
    BurinScene *scene; /* its arrays for each triangle may stop short: the rest are the default */
    BURIN_ARRAY(BurinPendingObject) parts;
    BURIN_ARRAY(BurinInstance) copies; /* their shapes are earlier parts */
    size_t n_copied_triangles;
    BURIN_ARRAY(BurinUv) vertex_uvs; /* these three may stop short too */
    BurinIndexArray vertex_colours, vertex_normals;
    BurinPrecision precision; /* of coordinates given as text */
    bool is_single_precision; /* the coordinates have been floats */
    bool is_compact;          /* every vertex is used */
    bool has_polygons;
} BurinSceneBuilder;

typedef struct {
    const uint32_t *corners; /* vertices; fewer than three add nothing */
    size_t n_corners;
    const BurinUv *uvs; /* for each corner, or NULL */
    uint32_t material, smoothing, colour;
    uint8_t unflagged;       /* for a triangle: bit k hides the side from corner k */
    const uint32_t *normals; /* burin_normal_key() for each corner, or NULL */
} BurinPolygon;

/* What assembling had to give up on. */
typedef struct {
    size_t n_not_finite; /* triangles, patches and wires dropped */
    size_t n_tangled;    /* polygons that cross themselves, left as fans */
} BurinBuildLosses;

/* Lengthens an array that stops short, repeating the byte `fill`. */
#define burin_array_pad(array, count, fill)                                                        \
    ((void)((array)->n < (count) && (burin_array_reserve(array, count),                            \
                                     memset((array)->items + (array)->n, fill,                     \
                                            ((count) - (array)->n) * sizeof *(array)->items),      \
                                     (array)->n = (count))))

/* Sets an element past the end of such an array. */
#define burin_array_put(array, index, fill, value)                                                 \
    (burin_array_pad(array, index, fill), burin_array_push(array, value))

/* Copies all of the array `from` to the place `index` past the end of one, with zeros between. */
#define burin_array_put_all(array, index, from)                                                    \
    ((void)((from)->n > 0 &&                                                                       \
            (burin_array_pad(array, index, 0), burin_array_resize(array, (index) + (from)->n),     \
             memcpy((array)->items + (index), (from)->items, (from)->n * sizeof *(from)->items))))

void burin_scene_builder_init(BurinSceneBuilder *builder);
void burin_scene_builder_clear(BurinSceneBuilder *builder);

/* These take the name, which may be NULL. A parent is the index of an earlier part. */
void burin_scene_builder_begin_object(BurinSceneBuilder *builder, char *name, uint32_t parent);
void burin_scene_builder_begin_group(BurinSceneBuilder *builder, char *name);

/* Makes the last part a copy of the triangles of an earlier one. False, and nothing is done, if it
 * is one already, or that is no such part, or no matrix that a folded scene can hold. */
bool burin_scene_builder_add_copy(BurinSceneBuilder *builder, BurinInstance original);

void burin_scene_builder_add_fan(BurinSceneBuilder *builder, const BurinPolygon *face);

static inline void burin_scene_builder_add_polygon(BurinSceneBuilder *builder,
                                                   const BurinPolygon *face)
{
    if (face->n_corners != 3 || face->uvs || face->normals ||
        (face->material | face->smoothing | face->colour | face->unflagged))
        burin_scene_builder_add_fan(builder, face);
    else
        burin_array_push(&builder->scene->triangles,
                         (BurinTriangle){{face->corners[0], face->corners[1], face->corners[2]}});
}

/* Returns the room for its points. The degrees lie between 1 and BURIN_MAX_DEGREE. */
BurinVec4 *burin_scene_builder_add_patch(BurinSceneBuilder *builder, int degree_u, int degree_v,
                                         uint32_t material);

/* A wire of straight steps through the points, or a point if there is only one. */
void burin_scene_builder_add_polyline(BurinSceneBuilder *builder, const uint32_t *vertices,
                                      size_t n_vertices);

/* Joins groups that are pieces of one surface. */
void burin_scene_builder_join_groups(BurinSceneBuilder *builder);

/* Every corner must by now be a vertex. `name` is given to objects that have none. The scene is
 * then folded if it has copies, and can be. */
BurinBuildLosses burin_scene_builder_finish(BurinSceneBuilder *builder, const char *name);

/* A colour channel in which NaN is 0. */
static inline float burin_channel(double value)
{
    return value > 0 ? (float)MIN(value, 1) : 0;
}

static inline BurinColour burin_colour_from(const double rgb[3], double full)
{
    return (BurinColour){burin_channel(rgb[0] / full), burin_channel(rgb[1] / full),
                         burin_channel(rgb[2] / full), 1};
}

/* Where a file does not say whether its channels run to 1 or to 255. */
static inline double burin_full_channel(const double rgb[3])
{
    return rgb[0] >= 2 || rgb[1] >= 2 || rgb[2] >= 2 ? 255 : 1;
}

/* Nobody saves a face that cannot be seen: an opacity of 0 is a writer's way to give none. */
static inline BurinColour burin_colour_with_opacity(BurinColour colour, double opacity)
{
    colour.alpha = opacity * 255 >= 1 ? burin_channel(opacity) : 1;
    return colour;
}

/* Texture coordinates so far out have no fraction left in a float. */
static inline BurinUv burin_uv(double u, double v)
{
    const double most = 1 << 23;
    return (BurinUv){fabs(u) < most ? (float)u : 0, fabs(v) < most ? (float)v : 0};
}

/* The triangles of part `index`. */
static inline BurinRange burin_scene_builder_triangles(const BurinSceneBuilder *builder,
                                                       size_t index)
{
    size_t first = builder->parts.items[index].first_triangle;
    size_t end = index + 1 < builder->parts.n ? builder->parts.items[index + 1].first_triangle
                                              : builder->scene->triangles.n;
    return (BurinRange){(uint32_t)first, (uint32_t)(end - first)};
}
