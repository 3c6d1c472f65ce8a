#include "raster/ambient-occlusion.h"

#include "base/parallel.h"
#include "raster/simd.h"

enum {
    LONGEST_SIDE = 1600,
    LEAST_SHRINK = 2,
    N_PATTERNS = 4, /* rows take them in turn, and the blur mixes them */
    N_PROBES = 12,  /* in each */
    ROW_GRAIN = 16,
    LEAST_RADIUS_PX = 3,
};

/* How far round a point is searched: a share of the scene's radius, and at most one of the map. */
static const double RADIUS_SHARE = 0.16, MOST_RADIUS_SHARE = 0.07;

/* What is this many radii away shades nothing, so that a part casts no halo on a distant one. */
static const float RANGE = 4;

/* The sine below which nothing counts as above a surface: facets meet at less. */
static const float LEAST_RISE = 0.12F;

/* The foot of a wall gets about a third of full shade without it. */
static const float GAIN = 2.6F;

/* Neighbours whose depths differ by more than this are of different surfaces. */
static const float SAME_SURFACE_PX = 8;

typedef struct {
    ptrdiff_t offset;
    float x, y;
} Probe;

typedef struct {
    BurinOcclusion *occlusion;
    Probe patterns[N_PATTERNS][N_PROBES];
    float fading, scale;
} Search;

BurinSize burin_occlusion_size(BurinSize picture)
{
    int shrink = MAX((MAX(picture.width, picture.height) - 1) / LONGEST_SIDE + 1, LEAST_SHRINK);
    return (BurinSize){(picture.width - 1) / shrink + 1, (picture.height - 1) / shrink + 1};
}

static int most_radius(int width, int height)
{
    return MAX((int)(MOST_RADIUS_SHARE * MAX(width, height)), LEAST_RADIUS_PX);
}

int burin_occlusion_margin(BurinSize size)
{
    return most_radius(size.width, size.height) + LANES + 2;
}

/* A sunflower's spiral, in opposite pairs, so that every pattern is balanced. */
static void lay_probes(Search *search, double radius)
{
    const double golden_angle = G_PI * (3 - sqrt(5));
    const int n_pairs = N_PATTERNS * N_PROBES / 2;
    for (int i = 0; i < n_pairs; i++) {
        double reach = 1 + (radius - 1) * pow((i + 0.5) / n_pairs, 1.3);
        long x = lround(reach * cos(i * golden_angle)), y = lround(reach * sin(i * golden_angle));
        ptrdiff_t offset = y * (ptrdiff_t)search->occlusion->map.stride + x;
        Probe *pair = &search->patterns[i % N_PATTERNS][(size_t)(i / N_PATTERNS) * 2];
        pair[0] = (Probe){offset, (float)x, (float)y};
        pair[1] = (Probe){-offset, (float)-x, (float)-y};
    }
}

/* From the side on which the surface carries straight on. */
INLINE Floats slope_at(const float *depths, ptrdiff_t step)
{
    Floats here = load(depths), before = here - load(depths - step),
           after = load(depths + step) - here;
    Floats bend_before = before - (load(depths - step) - load(depths - 2 * step)),
           bend_after = after - (load(depths + 2 * step) - load(depths + step));
    Floats shorter = pick(before * before < after * after, before, after);
    Floats straighter = pick(bend_before * bend_before < bend_after * bend_after, before, after);
    return pick((load(depths - step) > 0) & (load(depths + step) > 0), straighter, shorter);
}

INLINE Floats search_round(const Search *search, const Probe *probes, const float *depths)
{
    Floats here = load(depths), per_x = slope_at(depths, 1),
           per_y = slope_at(depths, (ptrdiff_t)search->occlusion->map.stride);
    Floats slant = per_x * per_x + per_y * per_y + 1, sum = splat(0);
    for (const Probe *probe = probes; probe < probes + N_PROBES; probe++) {
        Floats there = load(depths + probe->offset), rise = there - here;
        Floats squared = rise * rise + (probe->x * probe->x + probe->y * probe->y);
        Floats sine = (rise - per_x * probe->x - per_y * probe->y) / root(squared * slant);
        Floats share =
            most(sine - LEAST_RISE, splat(0)) * most(1 - squared * search->fading, splat(0));
        sum += (Floats)((Ints)share & (there > 0));
    }
    return sum;
}

static void search_rows(void *context, size_t begin, size_t end)
{
    const Search *search = context;
    const BurinDepthMap *map = &search->occlusion->map;
    for (int y = (int)begin; y < (int)end; y++) {
        const float *depths = burin_depth_map_row(map, y);
        uint8_t *raw = search->occlusion->raw.items + (depths - map->depths.items);
        for (int x = 0; x < map->viewport.width; x += LANES) {
            if (!sign_bits(load(depths + x) > 0))
                continue;
            Ints shades = nearest_ints(
                least(search_round(search, search->patterns[y % N_PATTERNS], depths + x) *
                          (GAIN / N_PROBES),
                      splat(1)) *
                search->scale);
            for (int k = 0; k < LANES; k++)
                raw[x + k] = (uint8_t)shades[k];
        }
    }
}

/* Over one row of each pattern, the outermost two at half weight, and three columns. */
static void blur_rows(void *context, size_t begin, size_t end)
{
    BurinOcclusion *occlusion = context;
    const BurinDepthMap *map = &occlusion->map;
    for (int y = (int)begin; y < (int)end; y++) {
        const float *depths = burin_depth_map_row(map, y);
        const uint8_t *raw = occlusion->raw.items + (depths - map->depths.items);
        uint8_t *shades = occlusion->shades.items + (depths - map->depths.items);
        for (int x = 0; x < map->viewport.width; x += LANES) {
            Floats here = load(depths + x), sum = splat(0), weights = splat(0);
            if (!sign_bits(here > 0))
                continue;
            for (int down = -N_PATTERNS / 2; down <= N_PATTERNS / 2; down++) {
                for (int right = -1; right <= 1; right++) {
                    ptrdiff_t place = x + right + down * (ptrdiff_t)map->stride;
                    Floats there = load(depths + place), gap = there - here;
                    Floats weight = (Floats)((Ints)splat(abs(down) == N_PATTERNS / 2 ? 1 : 2) &
                                             (gap * gap < SAME_SURFACE_PX * SAME_SURFACE_PX));
                    sum += weight * to_floats(load_bytes(raw + place));
                    weights += weight;
                }
            }
            Ints means = nearest_ints(sum / weights) & (here > 0);
            for (int k = 0; k < LANES; k++)
                shades[x + k] = (uint8_t)means[k];
        }
    }
}

void burin_occlusion_update(BurinOcclusion *occlusion, const BurinScene *scene, double amount)
{
    const BurinViewport *viewport = &occlusion->map.viewport;
    double radius = CLAMP(RADIUS_SHARE * scene->radius * viewport->px_per_unit, LEAST_RADIUS_PX,
                          most_radius(viewport->width, viewport->height));
    Search search = {occlusion, .fading = 1 / (RANGE * RANGE * (float)(radius * radius)),
                     .scale = 255 * (float)amount};
    lay_probes(&search, radius);
    size_t size = occlusion->map.depths.n;
    burin_array_resize(&occlusion->raw, size);
    burin_array_resize(&occlusion->shades, size);
    memset(occlusion->raw.items, 0, size);
    memset(occlusion->shades.items, 0, size);
    burin_parallel_ranges((size_t)viewport->height, ROW_GRAIN, search_rows, &search);
    burin_parallel_ranges((size_t)viewport->height, ROW_GRAIN, blur_rows, occlusion);
}

unsigned burin_occlusion_at(const BurinOcclusion *occlusion, float x, float y, float depth)
{
    const BurinDepthMap *map = &occlusion->map;
    int left = (int)(x + 2) - 2, top = (int)(y + 2) - 2;
    const float *depths = burin_depth_map_row(map, top) + left;
    const uint8_t *shades = occlusion->shades.items + (depths - map->depths.items);
    size_t below = map->stride;
    if (!(shades[0] | shades[1] | shades[below] | shades[below + 1]))
        return 0;
    float right = x - (float)left, down = y - (float)top;
    Quad gaps = (Quad){depths[0], depths[1], depths[below], depths[below + 1]} - depth;
    Quad weights =
        ((Quad){1 - right, right, 1 - right, right} * (Quad){1 - down, 1 - down, down, down} +
         0.01F) /
        (gaps * gaps + SAME_SURFACE_PX);
    Quad parts = weights * (Quad){shades[0], shades[1], shades[below], shades[below + 1]};
    return (unsigned)((parts[0] + parts[1] + parts[2] + parts[3]) /
                          (weights[0] + weights[1] + weights[2] + weights[3]) +
                      0.5F);
}

void burin_occlusion_clear(BurinOcclusion *occlusion)
{
    burin_array_clear(&occlusion->map.depths);
    burin_array_clear(&occlusion->raw);
    burin_array_clear(&occlusion->shades);
}
