#include "drawing/picture-ink.h"

#include "base/path.h"
#include "base/sort.h"
#include "drawing/dashes.h"

/* A path is looked at this often, and starts anew where its dashes have drifted this far. */
static const double SAMPLE_PX = 3, MOST_DRIFT_PX = 1;

/* Steps of opacity: enough for the fade to look smooth. */
enum { N_TONES = 24 };

/* How a stretch of a path is inked. */
typedef struct {
    double phase; /* at the start of the whole path */
    int tone;
} Look;

typedef struct {
    const BurinLineProbe *probe;
    double height, period;
    bool cued;
    BurinPen made;

    Look look;
    double travelled;
    bool started; /* the last made path is the one being followed */
} Follower;

static bool same_look(const Follower *follower, Look look)
{
    return look.tone == follower->look.tone &&
           (follower->period == 0 ||
            fabs(remainder(look.phase - follower->look.phase, follower->period)) <= MOST_DRIFT_PX);
}

/* Where the picture has no such line, it carries on as it was. */
static Look look_along(const Follower *follower, BurinVec2 from, BurinVec2 middle, BurinVec2 to)
{
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(to, from));
    BurinLineInk ink;
    if (!burin_line_probe_find(follower->probe, burin_vec2(middle.x, follower->height - middle.y),
                               burin_vec2(direction.x, -direction.y), &ink))
        return follower->look;
    return (Look){ink.phase - follower->travelled - burin_vec2_distance(from, middle),
                  follower->cued ? (int)lround(ink.strength * N_TONES) : N_TONES};
}

static void start_path(Follower *follower, BurinVec2 start, Look look)
{
    BurinPen *made = &follower->made;
    burin_paths_move_to(&made->paths, start);
    follower->look = look;
    follower->started = true;
    if (follower->period > 0) {
        /* The picture's dashes are centred on whole periods, and a pen's start on them. */
        double phase = look.phase + follower->travelled + made->dashes.lengths[0] / 2;
        phase -= follower->period * floor(phase / follower->period);
        burin_array_push(&made->fits, (BurinDashFit){1, (float)phase});
    }
    BurinColour colour = made->colour;
    colour.alpha *= (float)look.tone / N_TONES;
    if (follower->cued)
        burin_array_push(&made->colours, colour);
}

static void add_slice(Follower *follower, const BurinPiece *piece, double begin, double end)
{
    if (end <= begin)
        return;
    BurinPiece slice = begin == 0 && end == 1 ? *piece : burin_piece_slice(piece, begin, end);
    burin_paths_add_piece(&follower->made.paths, &slice);
}

static void follow_piece(Follower *follower, const BurinPiece *piece)
{
    int n = 1 + (int)(burin_piece_length(piece) / SAMPLE_PX);
    double begin = 0;
    BurinVec2 from = piece->from;
    for (int i = 0; i < n; i++) {
        BurinVec2 middle = burin_piece_point(piece, (i + 0.5) / n),
                  to = burin_piece_point(piece, (i + 1.0) / n);
        Look look = look_along(follower, from, middle, to);
        if (!follower->started || !same_look(follower, look)) {
            add_slice(follower, piece, begin, (double)i / n);
            begin = (double)i / n;
            start_path(follower, from, look);
        }
        follower->travelled += burin_vec2_distance(from, middle) + burin_vec2_distance(middle, to);
        from = to;
    }
    add_slice(follower, piece, begin, 1);
}

/* Faint lines that cross must not darken each other. On plain paper they can be opaque, in paler
 * colours, with the darker ones on top. */
static void mix_with_paper(BurinPen *pen, BurinColour paper)
{
    size_t n = pen->paths.paths.n;
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, n);
    for (uint32_t i = 0; i < n; i++)
        order[i] = (BurinKeyed){burin_colour_pack(pen->colours.items[i]) >> 24, i};
    burin_sort_keyed(order, n, 8);
    g_autofree BurinPath *paths = burin_memdup(pen->paths.paths.items, n * sizeof *paths);
    g_autofree BurinDashFit *fits = burin_memdup(pen->fits.items, pen->fits.n * sizeof *fits);
    for (size_t i = 0; i < n; i++) {
        pen->paths.paths.items[i] = paths[order[i].index];
        pen->colours.items[i] = burin_colour_mix(paper, pen->colour, (float)order[i].key / 255);
        if (fits)
            pen->fits.items[i] = fits[order[i].index];
    }
}

void burin_pen_match_picture(BurinPen *pen, const BurinDrawing *picture,
                             const BurinLineProbe *probe, bool cued, BurinJob *job)
{
    Follower follower = {probe, picture->size.y, burin_dashes_period(&pen->dashes), cued,
                         .made = *pen};
    BurinPaths *made = &follower.made.paths;
    *made = (BurinPaths){0};
    for (size_t i = 0; i < pen->paths.paths.n && !burin_job_is_cancelled(job); i++) {
        const BurinPath *path = &pen->paths.paths.items[i];
        size_t n_before = made->paths.n;
        follower.look = (Look){.tone = cued ? N_TONES / 2 : N_TONES};
        follower.travelled = 0;
        follower.started = false;
        for (uint32_t k = 0; k < path->n_steps; k++) {
            BurinPiece piece = burin_paths_piece(&pen->paths, path, k);
            follow_piece(&follower, &piece);
        }
        if (path->closed && made->paths.n == n_before + 1)
            burin_paths_close(made);
    }
    burin_paths_clear(&pen->paths);
    *pen = follower.made;
    if (cued && picture->background.alpha == 1 && picture->insets.n == 0) {
        mix_with_paper(pen, picture->background);
    } else if (cued && pen->dashes.n == 0) {
        /* Round ends would overlap between tones, and show as beads. */
        pen->round_caps = false;
    }
}
