#include "raster/environment.h"

#include "base/i18n.h"
#include "base/parallel.h"
#include "read/read.h"

#include <string.h>

enum { SIDE = 1024, ROW_GRAIN = 64, N_STRIPES = 14 };

/* Linear light arriving from a direction in the eye's axes. */
typedef BurinVec3 (*Surroundings)(BurinVec3 direction);

static double ramp(double from, double to, double value)
{
    double t = CLAMP((value - from) / (to - from), 0, 1);
    return t * t * (3 - 2 * t);
}

/* A lit rectangle about `centre`, with half sizes as tangents. */
static double softbox(BurinVec3 direction, BurinVec3 centre, double half_width, double half_height)
{
    BurinVec3 ahead = burin_vec3_unit(centre),
              across = burin_vec3_unit(burin_vec3(ahead.z, 0, -ahead.x));
    double distance = burin_vec3_dot(direction, ahead);
    if (distance <= 0)
        return 0;
    double x = fabs(burin_vec3_dot(direction, across)) / distance;
    double y = fabs(burin_vec3_dot(direction, burin_vec3_cross(ahead, across))) / distance;
    return ramp(1.15, 0.85, x / half_width) * ramp(1.15, 0.85, y / half_height);
}

static BurinVec3 studio(BurinVec3 direction)
{
    double sky = ramp(-0.04, 0.04, direction.y);
    double floor_light = 0.03 + 0.22 * direction.y * direction.y,
           wall_light = 0.42 - 0.25 * direction.y;
    double lamps = 0.8 * softbox(direction, burin_vec3(-0.7, 0.6, 0.6), 0.45, 0.3) +
                   0.6 * softbox(direction, burin_vec3(1, 0.25, 0.1), 0.12, 0.6) +
                   0.5 * softbox(direction, burin_vec3(0, 1, -0.5), 0.7, 0.2);
    BurinVec3 room = burin_vec3_lerp(burin_vec3_scale(burin_vec3(1, 0.93, 0.85), floor_light),
                                     burin_vec3_scale(burin_vec3(0.85, 0.92, 1), wall_light), sky);
    return burin_vec3_add(room, burin_vec3(lamps, lamps, lamps));
}

/* Bands of latitude: they break where a surface has a kink, and bend sharply where its curvature
 * jumps. */
static BurinVec3 zebra(BurinVec3 direction)
{
    double light =
        0.01 + 0.89 * ramp(-0.12, 0.12, cos(2 * N_STRIPES * asin(CLAMP(direction.y, -1, 1))));
    return burin_vec3(light, light, light);
}

typedef struct {
    Surroundings surroundings;
    BurinImage *image;
} Ball;

static void paint_ball(void *context, size_t begin, size_t end)
{
    const Ball *ball = context;
    for (int y = (int)begin; y < (int)end; y++) {
        for (int x = 0; x < SIDE; x++) {
            BurinVec3 normal = {(2.0 * x + 1) / SIDE - 1, 1 - (2.0 * y + 1) / SIDE, 0};
            normal.z = sqrt(burin_max(1 - burin_vec3_dot(normal, normal), 0));
            BurinVec3 light =
                ball->surroundings(burin_vec3_step(burin_vec3(0, 0, -1), normal, 2 * normal.z));
            burin_image_row(ball->image, y)[x] = burin_colour_pack((BurinColour){
                burin_srgb_from_linear((float)light.x), burin_srgb_from_linear((float)light.y),
                burin_srgb_from_linear((float)light.z), 1});
        }
    }
}

static BurinImage *new_ball(Surroundings surroundings)
{
    Ball ball = {surroundings, burin_image_new(SIDE, SIDE)};
    burin_parallel_ranges(SIDE, ROW_GRAIN, paint_ball, &ball);
    return ball.image;
}

BurinTexture *burin_environment_new(const char *name, BurinJob *job)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BurinImage) image = NULL;
    if (strcmp(name, "studio") == 0)
        image = new_ball(studio);
    else if (strcmp(name, "zebra") == 0)
        image = new_ball(zebra);
    else if (*name && strcmp(name, "none") != 0)
        image = burin_read_image(name, &error);

    if (error)
        burin_job_warn(job, _("%s; the environment map is left out"), error->message);
    return image ? burin_texture_new(image) : NULL;
}

static void *build_environments(const BurinScene *scene, BurinJob *job)
{
    GPtrArray *maps = g_ptr_array_new_with_free_func((GDestroyNotify)burin_texture_unref);
    g_autoptr(GHashTable) by_name = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < scene->materials.n; i++) {
        const char *name = scene->materials.items[i].environment;
        BurinTexture *map = burin_texture_ref(g_hash_table_lookup(by_name, name));
        if (burin_has_own_environment(&scene->materials.items[i]) &&
            !g_hash_table_contains(by_name, name)) {
            map = burin_environment_new(name, job);
            g_hash_table_insert(by_name, (void *)name, map);
        }
        g_ptr_array_add(maps, map);
    }
    return maps;
}

const GPtrArray *burin_environments_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_environments, (GDestroyNotify)g_ptr_array_unref};
    return burin_scene_derive(burin_scene_shapes(scene), &RECIPE, job);
}
