/* Inks coincident strokes once. In each cell, every stroke gives way to the earlier ones that are
 * themselves kept there, so a band of close lines is thinned out and never wiped away. */
#include "base/i18n.h"
#include "visibility/cells.h"

/* Strokes at a slope below the first coincide wherever they are within the tolerance. Up to the
 * second, they coincide only if they stay so, as short ones do; steeper ones merely cross. */
static const double SLOPE_OF_PARALLELS = 0.01, MOST_SLOPE = 0.2;

/* The stretch of `stroke` that `cover` lies on. */
static bool find_cover(const BurinStroke *stroke, const BurinStroke *cover, double tolerance,
                       BurinTrim *trim)
{
    /* Distances along and aside are multiplied by the stroke's length. */
    BurinVec2 run = burin_vec2_sub(stroke->ends[1], stroke->ends[0]);
    BurinVec2 arm = burin_vec2_sub(cover->ends[0], stroke->ends[0]);
    BurinVec2 cover_run = burin_vec2_sub(cover->ends[1], cover->ends[0]);
    double along = burin_vec2_dot(run, arm), advance = burin_vec2_dot(run, cover_run);
    double slope = burin_vec2_cross(run, cover_run) / advance, squared = burin_vec2_dot(run, run);
    double aside = burin_vec2_cross(run, arm) - along * slope, band = tolerance * sqrt(squared);
    double from = burin_max(burin_min(along, along + advance), 0);
    double to = burin_min(burin_max(along, along + advance), squared);
    if (!(fabs(slope) < MOST_SLOPE))
        return false;
    if (burin_max(fabs(aside + from * slope), fabs(aside + to * slope)) > band) {
        if (slope == 0 || fabs(slope) > SLOPE_OF_PARALLELS)
            return false;
        from = burin_max(from, -aside / slope - band / fabs(slope));
        to = burin_min(to, -aside / slope + band / fabs(slope));
    }
    trim->from = from / squared;
    trim->to = to / squared;
    return to > from;
}

static bool is_chord(const BurinStroke *stroke)
{
    return stroke->track >= BURIN_TRACK_ELLIPSE;
}

static double length_of(const BurinStroke *stroke)
{
    return burin_vec2_distance(stroke->ends[0], stroke->ends[1]);
}

/* Whether they will still coincide when chords have become arcs. A straight stroke that lies wholly
 * on a chord is taken for a facet of the same surface. */
static bool stay_together(const BurinStroke *stroke, const BurinStroke *cover,
                          const BurinTrim *trim, double tolerance)
{
    if (is_chord(stroke) == is_chord(cover))
        return !is_chord(stroke) || stroke->track == cover->track;
    const BurinStroke *straight = is_chord(stroke) ? cover : stroke;
    return straight->track == BURIN_TRACK_STRAIGHT &&
           length_of(straight) <= (trim->to - trim->from) * length_of(stroke) + tolerance;
}

/* Whether the trims leave nothing of the stroke in this cell. */
static bool is_all_trim(const BurinCells *cells, const BurinShred *shred, const BurinTrim *trims,
                        size_t n_trims)
{
    const BurinStroke *stroke = &cells->strokes->items[shred->stroke];
    BurinVec2 run = burin_vec2_sub(stroke->ends[1], stroke->ends[0]);
    double length = burin_vec2_length(run), shares[2];
    for (int k = 0; k < 2; k++) {
        BurinVec2 at = {cells->origin.x + (double)shred->ends[k][0],
                        cells->origin.y + (double)shred->ends[k][1]};
        shares[k] = burin_vec2_dot(burin_vec2_sub(at, stroke->ends[0]), run) / (length * length);
    }
    double slack = burin_min((double)cells->margin / length, 1) / 8, reached = shares[0];
    for (bool moved = true; moved;) {
        moved = false;
        for (size_t i = 0; i < n_trims; i++) {
            if (trims[i].from <= reached + slack && trims[i].to > reached) {
                reached = trims[i].to;
                moved = true;
            }
        }
    }
    return reached > shares[0] && reached + slack >= shares[1];
}

/* A bit for each kept line that the shred may run along. It rules out those that only cross it, or
 * that meet it end to end. */
static inline uint32_t find_suspects(const BurinShredLines *kept, const BurinShred *shred,
                                     float margin)
{
    uint32_t suspects = 0;
    for (unsigned four = 0; 4 * four < kept->n; four++) {
        BurinShredReach reach = burin_shred_reach(kept, four, shred);
        BurinFloat4 advance = reach.most_along - reach.least_along,
                    length = kept->fours[four].length;
        BurinFloat4 shared = burin_float4_min(reach.most_along, length) -
                             burin_float4_max(reach.least_along, (BurinFloat4){0});
        BurinMask4 beside =
            (reach.most_aside - reach.least_aside <= advance * (float)MOST_SLOPE) &
            (shared >
             burin_float4_min(burin_float4_min(advance, length), (BurinFloat4){0} + margin) / 8);
        suspects |= burin_mask4_bits(beside & burin_shred_touches(kept, four, reach, margin))
                    << 4 * four;
    }
    return suspects;
}

static size_t thin_cell(const BurinCells *cells, BurinShred *shreds, size_t n_shreds,
                        BurinTrims *trims)
{
    const BurinStroke *strokes = cells->strokes->items;
    double tolerance = *(const double *)cells->context;
    BurinShredLines kept = {0};
    size_t n_kept = 0;
    for (size_t i = 0; i < n_shreds; i++) {
        BurinTrim trim = {shreds[i].stroke};
        size_t first_trim = trims->n;
        bool covered = false;
        uint32_t met = find_suspects(&kept, &shreds[i], cells->margin);
        for (; met && !covered; met &= met - 1) {
            trim.by = shreds[__builtin_ctz(met)].stroke;
            if (find_cover(&strokes[trim.stroke], &strokes[trim.by], tolerance, &trim) &&
                stay_together(&strokes[trim.stroke], &strokes[trim.by], &trim, tolerance)) {
                burin_array_push(trims, trim);
                covered = is_all_trim(cells, &shreds[i], trims->items + first_trim,
                                      trims->n - first_trim);
            }
        }
        if (covered)
            continue;
        if (n_kept < BURIN_CELL_CAPACITY)
            burin_shred_lines_add(&kept, &shreds[i]);
        shreds[n_kept++] = shreds[i];
    }
    return n_kept;
}

/* A stroke that lies wholly on a circle's chord takes over its line, so that it becomes the arc:
 * the slanted mouth of a bore, seen along it. */
static void adopt_chord(BurinStroke *cover, const BurinStroke *chord, double tolerance)
{
    BurinVec2 run = burin_vec2_sub(chord->ends[1], chord->ends[0]);
    BurinVec2 cover_run = burin_vec2_sub(cover->ends[1], cover->ends[0]);
    bool reversed = burin_vec2_dot(run, cover_run) < 0;
    *cover = (BurinStroke){{cover->ends[reversed], cover->ends[!reversed]},
                           chord->line,
                           {cover->edges_in_front[reversed], cover->edges_in_front[!reversed]},
                           cover->style,
                           chord->track};
    for (int k = 0; k < 2; k++)
        if (cover->edges_in_front[k] == BURIN_END_OF_LINE &&
            (chord->edges_in_front[k] != BURIN_END_OF_LINE ||
             burin_vec2_distance(cover->ends[k], chord->ends[k]) > tolerance))
            cover->edges_in_front[k] = BURIN_NONE;
}

void burin_strokes_remove_overlaps(BurinStrokes *strokes, double tolerance, BurinJob *job)
{
    burin_job_begin(job, _("Removing doubled lines"), 0);
    BurinTrims trims = burin_cells_visit(strokes, tolerance, thin_cell, &tolerance, job);
    g_autofree bool *is_trim = burin_alloc0(bool, strokes->n);
    for (size_t i = 0; i < trims.n; i++)
        is_trim[trims.items[i].stroke] = true;
    for (size_t i = 0; i < trims.n; i++) {
        BurinStroke *chord = &strokes->items[trims.items[i].stroke],
                    *cover = &strokes->items[trims.items[i].by];
        if (is_chord(chord) && !is_chord(cover) && !is_trim[trims.items[i].by])
            adopt_chord(cover, chord, tolerance);
    }
    burin_strokes_trim(strokes, &trims, tolerance / 8);
    burin_array_clear(&trims);
}
