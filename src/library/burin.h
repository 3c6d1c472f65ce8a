/* libburin: load or build a scene, place it, light it, and render or export it.
 *
 * A function that returns bool returns false on any failure, misuse included, and changes nothing;
 * burin_error() then gives the cause. The library never prints or exits. A studio belongs to one
 * thread at a time; different studios may work at once.
 *
 * Z is up. Lengths are in the first model's unit, angles in degrees, texts in UTF-8, and colours
 * in any CSS form. Arrays and texts that are passed in are copied. */
#ifndef BURIN_H
#define BURIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* A scene, a camera, lights, and every option that burin-cli has. */
typedef struct BurinStudio BurinStudio;

/* "MAJOR.MINOR.PATCH". */
const char *burin_version(void);

BurinStudio *burin_new(void);
void burin_free(BurinStudio *studio);

/* One line on why the last call failed, or "". The studio's until the next call. */
const char *burin_error(const BurinStudio *studio);

/* What the last call had to guess or drop, counted from 0; NULL past the last. Likewise. */
const char *burin_warning(const BurinStudio *studio, size_t index);

/* The scene. Objects are numbered from 0 in the order in which they were added. */

/* Adds the objects of a model in any format that Burin reads. */
bool burin_add_file(BurinStudio *studio, const char *path);

/* The same from memory. `name` stands for the path in messages and in finding materials. */
bool burin_add_bytes(BurinStudio *studio, const char *name, const void *bytes, size_t size);

/* Adds one object: x, y, z for each vertex and three vertex numbers for each triangle. `uvs` has u
 * and v for each vertex, or is NULL. */
bool burin_add_mesh(BurinStudio *studio, const char *name, const double *vertices, const float *uvs,
                    size_t n_vertices, const uint32_t *triangles, size_t n_triangles);

/* Adds one object of Bézier patches: for each, (degree_u + 1)(degree_v + 1) points row by row, as
 * wx, wy, wz, w. */
bool burin_add_patches(BurinStudio *studio, const char *name, const double *points, int degree_u,
                       int degree_v, size_t n_patches);

size_t burin_count_objects(const BurinStudio *studio);

/* The studio's until it is freed; NULL if there is no such object. */
const char *burin_object_name(const BurinStudio *studio, size_t object);

/* The least x, y and z and then the greatest, of all that shows, as it is placed. */
bool burin_get_bounds(BurinStudio *studio, double bounds[6]);

/* Objects. Each call replaces what the same call set before. Children follow their parents. */

/* Scales it and turns it about X, Y and then Z, both about `pivot`, and then moves it. A NULL
 * `pivot` is the object's middle; any other NULL leaves that step out. */
bool burin_place(BurinStudio *studio, size_t object, const double scale[3],
                 const double rotation[3], const double pivot[3], const double translation[3]);

/* Fails if the object would follow itself. */
#define BURIN_NO_PARENT ((size_t)-1)
bool burin_set_parent(BurinStudio *studio, size_t object, size_t parent);

bool burin_set_visible(BurinStudio *studio, size_t object, bool visible);

/* A NULL colour, or a negative number, is as the file has it. Opacity runs from 0 to 1. */
bool burin_set_material(BurinStudio *studio, size_t object, const char *ambient,
                        const char *diffuse, const char *specular, double shininess,
                        double opacity);

/* A PNG or JPEG file; NULL is as the model has it. */
bool burin_set_texture(BurinStudio *studio, size_t object, const char *path);

/* The camera. At first it is isometric, parallel and fitted to the scene. */

/* Fits the scene, from a bearing. */
bool burin_look_from(BurinStudio *studio, double azimuth, double elevation);

bool burin_look_at(BurinStudio *studio, const double eye[3], const double target[3]);

/* A focal length in millimetres gives perspective; 0 gives a parallel view. */
bool burin_set_lens(BurinStudio *studio, double focal_length);

/* Lights. At first there is a rig that moves with the camera. */

/* Removes that rig too, which leaves ambient light. */
bool burin_remove_lights(BurinStudio *studio);

bool burin_add_directional_light(BurinStudio *studio, const double towards_light[3],
                                 const char *colour, double intensity);
bool burin_add_point_light(BurinStudio *studio, const double position[3], const char *colour,
                           double intensity);

/* Full light within the `hotspot` cone, and none outside the `falloff` cone. */
bool burin_add_spot_light(BurinStudio *studio, const double position[3], const double target[3],
                          double hotspot, double falloff, const char *colour, double intensity);

/* Options. A name is a flag of burin-cli's render, draw or convert, without its dashes, and a value
 * is spelt as it is there. A flag that can be repeated takes its values a line each, in
 * place of all it had: also those that the calls above keep in `edit`, `hide` and `light`. */

bool burin_set_option(BurinStudio *studio, const char *name, const char *value);

/* The studio's until the next call; NULL if there is no such option. */
const char *burin_get_option(BurinStudio *studio, const char *name);

/* For the whole process; 0 is every core. Results never depend on it. */
void burin_set_threads(unsigned n_threads);

/* Results. */

/* Into rows that start `stride` pixels apart, top row first. A pixel is 0xAARRGGBB, in sRGB with
 * premultiplied alpha, as in cairo. */
bool burin_render(BurinStudio *studio, uint32_t *pixels, int width, int height, size_t stride);

/* The files of burin-cli's render (.png, .svg, .pdf), draw (.svg, .pdf, .dxf, .png) and convert
 * (.stl, .obj, .asc), byte for byte. */
bool burin_write_picture(BurinStudio *studio, const char *path);
bool burin_write_drawing(BurinStudio *studio, const char *path);
bool burin_write_mesh(BurinStudio *studio, const char *path);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
