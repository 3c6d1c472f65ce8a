/* From the id buffer to colours, a row at a time. Each run of one id first spreads its triangle's
 * attributes along the row, which is then lit in full vectors, however small the triangles.
 * Runs are written in whole vectors from left to right: each overwrites what the last spilt. */
#include "raster/kernels/light.h"
#include "raster/kernels/row.h"

INLINE void spread_attribute(const Facets *facets, size_t facet, int attribute, Floats dx, float dy,
                             Row *row, int x)
{
    const Gradients *gradients = &facets->attributes[attribute];
    store(row->attributes[attribute] + x,
          (gradients->at[facet] + gradients->per_y[facet] * splat(dy)) +
              gradients->per_x[facet] * dx);
}

INLINE void spread_run(const Facets *restrict facets, size_t facet, unsigned extras, bool sloped,
                       int apron, int x, int end, Row *restrict row)
{
    float dy = (float)row->y - facets->y[facet];
    Floats dx = to_floats(LANE_NUMBERS + (x + apron)) - facets->x[facet];
    do {
#pragma GCC unroll 15
        for (int attribute = 0; attribute < N_ATTRIBUTES; attribute++) {
            if (attribute < ATTRIBUTE_UNIT || extras >> attribute & 1)
                spread_attribute(facets, facet, attribute, dx, dy, row, x);
        }
#pragma GCC unroll 3
        for (int i = 0; i < 3 * sloped; i++) {
            store(row->slopes[i][0] + x,
                  splat(facets->attributes[ATTRIBUTE_UNIT + i].per_x[facet]));
            store(row->slopes[i][1] + x,
                  splat(facets->attributes[ATTRIBUTE_UNIT + i].per_y[facet]));
        }
        store_ints(row->looks + x, splat_int(facets->looks[facet]));
        x += LANES;
        dx += LANES;
    } while (x < end);
}

/* A cap, or samples of a patch. They have no corners, so they are lit at each pixel. */
static void spread_without_triangle(const BurinTile *tile, const BurinPass *pass, int first,
                                    int end, Row *row)
{
    const BurinLighting *lighting = &pass->lighting;
    uint32_t id = row->ids[first];
    bool cap = id >= BURIN_ID_FIRST_CAP;
    uint32_t look = cap ? burin_lighting_cap_look(lighting)
                        : pass->scene->patches.items[id - BURIN_ID_FIRST_SAMPLE].material;
    const BurinSurfaceSample *samples = tile->samples + (size_t)row->y * tile->stride + tile->apron;
    for (int x = first; x < end; x++) {
        BurinSurfaceSample sample =
            cap ? (BurinSurfaceSample){.normal = pass->caps.normal} : samples[x];
        row->attributes[ATTRIBUTE_NORMAL][x] = sample.normal.x;
        row->attributes[ATTRIBUTE_NORMAL + 1][x] = sample.normal.y;
        row->attributes[ATTRIBUTE_NORMAL + 2][x] = sample.normal.z;
        row->attributes[ATTRIBUTE_UV][x] = sample.u;
        row->attributes[ATTRIBUTE_UV + 1][x] = sample.v;
        row->looks[x] = (int32_t)look;
    }
    for (int x = first; extra_attributes(lighting) && x < end; x += LANES) {
        store(row->attributes[ATTRIBUTE_UNIT] + x, splat(1));
        for (int i = 0; i < 3; i++) {
            store(row->attributes[ATTRIBUTE_TINT + i] + x, splat(1));
            store(row->slopes[i][0] + x, splat(0));
            store(row->slopes[i][1] + x, splat(0));
        }
        if (lighting->shading == BURIN_SHADING_PHONG)
            continue;
        Vectors normal = {load(row->attributes[0] + x), load(row->attributes[1] + x),
                          load(row->attributes[2] + x)};
        Light light = gather_light(lighting, &lighting->looks.items[look], true, normal,
                                   pixel_positions(tile, pass, x, row->y));
        for (int i = 0; i < 3; i++) {
            store(row->attributes[ATTRIBUTE_LIGHT + i] + x, light.diffuse[i]);
            store(row->attributes[ATTRIBUTE_LIGHT + 3 + i] + x, light.specular[i]);
        }
    }
}

typedef struct {
    uint8_t first, end;
    uint16_t facet; /* MAX_FACETS where there is no triangle */
} Run;

INLINE int find_runs(const BurinTile *tile, Facets *facets, const Row *row, Run *runs,
                     uint32_t *n_facets)
{
    const uint32_t *ids = row->ids;
    uint64_t last_pixels[2] = {0}, filled[2] = {0};
#pragma GCC unroll 30
    for (int next = 0; next < BURIN_TILE_SIDE; next += LANES) {
        int x = within_row(next);
        Ints here = load_ints(ids + x);
        last_pixels[x / 64] |=
            (uint64_t)(sign_bits(here == load_ints(ids + x + 1)) ^ ((1U << LANES) - 1)) << x % 64;
        filled[x / 64] |= (uint64_t)sign_bits(here > 0) << x % 64;
    }
    if (!(filled[0] | filled[1]))
        return 0;
    last_pixels[1] |= UINT64_C(1) << (BURIN_TILE_SIDE - 65);

    int n_runs = 0, first = 0;
    for (int half = 0; half < 2; half++) {
        while (last_pixels[half]) {
            int end = 64 * half + take_bit(&last_pixels[half]) + 1;
            uint32_t id = ids[first], facet = MAX_FACETS;
            if (id != BURIN_ID_NOTHING && id < BURIN_ID_FIRST_SAMPLE)
                facet =
                    claim_facet(facets, n_facets, id, (float)(first + tile->apron), (float)row->y);
            runs[n_runs] = (Run){(uint8_t)first, (uint8_t)end, (uint16_t)facet};
            n_runs += id != BURIN_ID_NOTHING;
            first = end;
        }
    }
    return n_runs;
}

INLINE void spread_runs(const BurinTile *tile, const BurinPass *pass, const Run *runs, int n_runs,
                        unsigned extras, bool sloped, Row *row)
{
    for (const Run *run = runs; run < runs + n_runs; run++) {
        if (G_LIKELY(run->facet < MAX_FACETS))
            spread_run(tile->facets, run->facet, extras, sloped, tile->apron, run->first, run->end,
                       row);
        else
            spread_without_triangle(tile, pass, run->first, run->end, row);
    }
}

/* False if the row is empty. */
static bool spread_row(const BurinTile *tile, const BurinPass *pass, Row *row)
{
    Facets *facets = tile->facets;
    if (facets->n + BURIN_TILE_SIDE > MAX_FACETS)
        forget_facets(facets);
    Run runs[BURIN_TILE_SIDE + 1];
    uint32_t n_facets = facets->n;
    int n_runs = find_runs(tile, facets, row, runs, &n_facets);
    if (n_facets > facets->n)
        KERNEL(complete_facets)(tile, pass, facets, n_facets);

    /* The two everyday cases get loops of their own. */
    const unsigned texture_only = 7U << ATTRIBUTE_UNIT, extras = extra_attributes(&pass->lighting);
    bool sloped = pass->lighting.textured && pass->lighting.filter == BURIN_FILTER_MIPMAP;
    if (extras == 0)
        spread_runs(tile, pass, runs, n_runs, 0, false, row);
    else if (extras == texture_only)
        spread_runs(tile, pass, runs, n_runs, texture_only, sloped, row);
    else
        spread_runs(tile, pass, runs, n_runs, extras, sloped, row);
    return n_runs > 0;
}

bool KERNEL(shade)(BurinTile *tile, const BurinPass *pass, uint32_t background, BurinTarget target)
{
    forget_facets(tile->facets);
    Row row = {0};
    bool translucent = false;
    for (row.y = tile->apron; row.y < tile->apron + BURIN_TILE_SIDE;
         row.y++, target.pixels += target.stride) {
        /* The image's next rows are far apart, so the processor does not fetch them by itself. */
        for (size_t x = 0; x < BURIN_TILE_SIDE; x += 16)
            __builtin_prefetch(target.pixels + 2 * target.stride + x, 1);
        row.ids = tile->ids + (size_t)row.y * tile->stride + tile->apron;
        if (spread_row(tile, pass, &row))
            translucent |= KERNEL(light_row)(tile, pass, &row, background, target.pixels);
        else
            KERNEL(fill)(target.pixels, BURIN_TILE_SIDE, background);
    }
    return translucent;
}
