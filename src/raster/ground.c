#include "raster/ground.h"

enum { SIDE = BURIN_GROUND_SIDE, N_BLURS = 3 /* boxes, which make nearly a bell */ };

/* The map is this many times as wide as the scene, which leaves room for the widest blur. */
static const double SPREAD = 1.4;

/* The shadow is sharp and dark under what nearly touches, and wide and faint under the rest. */
static const struct {
    double height; /* as a share of the map's side: what is this far up counts for 1 / e */
    int reach;     /* of each box */
    float strength;
} LAYERS[] = {{0.02, 1, 0.3F}, {0.12, 4, 0.22F}, {1, 8, 0.18F}};

BurinCamera burin_ground_camera(const BurinScene *scene)
{
    BurinCamera camera = burin_camera_on_bearing(scene, (BurinBearing){0, -90});
    BurinVec3 size = burin_box_size(scene->bounds);
    camera.target = burin_box_centre(scene->bounds);
    camera.height = SPREAD * burin_max(burin_max(size.x, size.y), 1e-3 * camera.height);
    return camera;
}

/* Blurs the rows of one, and writes them as the columns of the other. */
static void blur_across(float (*from)[SIDE], float (*to)[SIDE], int reach)
{
    for (int y = 0; y < SIDE; y++) {
        double sum = 0;
        for (int x = -reach; x < SIDE; x++) {
            sum += x + reach < SIDE ? (double)from[y][x + reach] : 0;
            sum -= x > reach ? (double)from[y][x - reach - 1] : 0;
            if (x >= 0)
                to[x][y] = (float)(sum / (2 * reach + 1));
        }
    }
}

BurinGround *burin_ground_new(const BurinScene *scene, const BurinDepthMap *underside)
{
    BurinGround *ground = g_new0(BurinGround, 1);
    ground->viewport = underside->viewport;
    ground->level = scene->bounds.min.z;
    double nearest = burin_viewport_project(&ground->viewport, scene->bounds.min).z +
                     (double)underside->depth_shift;
    g_autofree void *memory = g_malloc(2 * sizeof ground->shades);
    float(*layer)[SIDE] = memory, (*turned)[SIDE] = layer + SIDE;
    for (size_t i = 0; i < G_N_ELEMENTS(LAYERS); i++) {
        for (int y = 0; y < SIDE; y++) {
            const float *depths = burin_depth_map_row(underside, y);
            for (int x = 0; x < SIDE; x++)
                layer[y][x] =
                    depths[x] > 0
                        ? (float)exp(((double)depths[x] - nearest) / (LAYERS[i].height * SIDE))
                        : 0;
        }
        for (int k = 0; k < N_BLURS; k++) {
            blur_across(layer, turned, LAYERS[i].reach);
            blur_across(turned, layer, LAYERS[i].reach);
        }
        for (int y = 1; y < SIDE - 1; y++) {
            for (int x = 1; x < SIDE - 1; x++)
                ground->shades[y][x] += 255 * LAYERS[i].strength * CLAMP(layer[y][x], 0, 1);
        }
    }
    return ground;
}

BurinBox burin_ground_box(const BurinGround *ground)
{
    BurinVec3 middle = {ground->viewport.target.x, ground->viewport.target.y, ground->level};
    double reach = SIDE / ground->viewport.px_per_unit / 2;
    return (BurinBox){burin_vec3_sub(middle, burin_vec3(reach, reach, 0)),
                      burin_vec3_add(middle, burin_vec3(reach, reach, 0))};
}

/* Where the sight line through a pixel meets the ground, in homogeneous map coordinates. The weight
 * is positive if it comes down to it from above. */
static BurinVec4 meet_ground(const BurinGround *ground, const BurinViewport *viewport,
                             BurinVec2 pixel)
{
    BurinVec3 point =
        burin_vec3_step(burin_vec3_step(viewport->target, viewport->right,
                                        (pixel.x - viewport->centre_px.x) / viewport->px_per_unit),
                        viewport->up, (viewport->centre_px.y - pixel.y) / viewport->px_per_unit);
    BurinVec3 to_eye = burin_viewport_to_eye(viewport, point);
    BurinVec3 met =
        burin_vec3_step(burin_vec3_scale(point, to_eye.z), to_eye, ground->level - point.z);
    return burin_viewport_homogeneous(&ground->viewport,
                                      (BurinVec4){met.x, met.y, met.z, to_eye.z});
}

void burin_ground_shade_row(const BurinGround *ground, const BurinViewport *viewport,
                            BurinVec2 first, double step, uint8_t *shades, int n)
{
    BurinVec4 start = meet_ground(ground, viewport, first);
    BurinVec4 run = burin_vec4_step(
        meet_ground(ground, viewport, burin_vec2(first.x + step, first.y)), start, -1);
    for (int i = 0; i < n; i++) {
        BurinVec4 met = burin_vec4_step(start, run, i);
        float x = (float)(met.x / met.w - 0.5), y = (float)(met.y / met.w - 0.5);
        shades[i] = 0;
        if (!(met.w > 0 && x >= 0 && y >= 0 && x < SIDE - 1 && y < SIDE - 1))
            continue;
        const float *upper = &ground->shades[(int)y][(int)x],
                    *lower = &ground->shades[(int)y + 1][(int)x];
        float right = x - (float)(int)x, down = y - (float)(int)y;
        float above = upper[0] + (upper[1] - upper[0]) * right,
              below = lower[0] + (lower[1] - lower[0]) * right;
        shades[i] = (uint8_t)(above + (below - above) * down + 0.5F);
    }
}
