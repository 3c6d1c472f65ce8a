#include "patch/swatch.h"

#include "base/parallel.h"
#include "patch/afd.h"
#include "patch/layout.h"

/* Floats are good to a ten-thousandth of a pixel over this. Depth may run much further. */
static const double LARGEST_PX = 512, DEEPEST_PX = 16384;

static const double TOLERANCE_PX = 0.01;

/* The layout has only to cull, and to keep clear of poles. */
static const double LAYOUT_TOLERANCE_PX = 16;

enum {
    MAX_HALVINGS = 64,
    MAX_PARTS = 1 << 16, /* of one cell: a patch that grazes the eye could take any number */
    N_TASKS = 16,
};

struct BurinSwatchSplitter {
    BurinCellLayout layout;
    const BurinViewport *viewport;
    BurinVec4 planes[6]; /* in homogeneous device coordinates, positive inside */
    BurinSwatches shares[N_TASKS], all;
};

/* The splitting of one cell. */
typedef struct {
    const BurinSwatchSplitter *splitter;
    BurinNet net; /* the whole subpatch, in homogeneous device coordinates */
    const BurinSubpatch *subpatch;
    BurinSwatch swatch;
    BurinSwatches made;
    int parts_left;
} Split;

BurinSwatchSplitter *burin_swatch_splitter_new(const BurinPatchwork *patchwork)
{
    BurinSwatchSplitter *splitter = g_new0(BurinSwatchSplitter, 1);
    splitter->layout = burin_cell_layout_new(patchwork);
    return splitter;
}

void burin_swatch_splitter_free(BurinSwatchSplitter *splitter)
{
    if (!splitter)
        return;
    for (int i = 0; i < N_TASKS; i++)
        burin_array_clear(&splitter->shares[i]);
    burin_array_clear(&splitter->all);
    burin_cell_layout_clear(&splitter->layout);
    g_free(splitter);
}

static bool is_out_of_view(const BurinSwatchSplitter *splitter, const BurinNet *net)
{
    for (size_t k = 0; k < G_N_ELEMENTS(splitter->planes); k++) {
        BurinVec4 plane = splitter->planes[k];
        const BurinVec4 *p = net->points, *end = p + burin_net_n_points(net);
        while (p < end && !(plane.x * p->x + plane.y * p->y + plane.z * p->z + plane.w * p->w >= 0))
            p++;
        if (p == end)
            return true;
    }
    return false;
}

/* The lengths of the net's longest row and column, with depth scaled to count as the screen does.
 * False if the net reaches behind the eye: they are then only good for comparing. */
static bool measure_net(const BurinNet *net, double lengths[2])
{
    bool ahead = true;
    for (size_t i = 0; i < burin_net_n_points(net); i++)
        ahead &= net->points[i].w > 0;
    for (int axis = 0; axis < 2; axis++) {
        lengths[axis] = 0;
        for (int row = 0; row <= net->degree[!axis]; row++) {
            BurinVec3 before = {0};
            double length = 0;
            for (int i = 0; i <= net->degree[axis]; i++) {
                BurinVec4 p = net->points[(size_t)row * burin_net_stride(net, !axis) +
                                          (size_t)i * burin_net_stride(net, axis)];
                BurinVec3 point = ahead ? burin_vec4_divide(p) : burin_vec3(p.x, p.y, p.z);
                point.z *= ahead ? LARGEST_PX / DEEPEST_PX : 1;
                length += i > 0 ? burin_vec3_distance(before, point) : 0;
                before = point;
            }
            lengths[axis] = burin_max(lengths[axis], length);
        }
    }
    return ahead;
}

/* Fits the swatch through sixteen of the net's points. False if it strays between them. */
static bool fit_swatch(BurinSwatch *swatch, const BurinNet *net)
{
    /* A cubic through four even points is furthest out at these. */
    static const double WORST[] = {0.127, 0.5, 0.873};
    BurinVec4 controls[16];
    BurinBezier row, fitted_row;
    for (int j = 0; j < 4; j++) {
        burin_net_isocurve(net, BURIN_U, j / 3.0, &row);
        for (int i = 0; i < 4; i++)
            controls[4 * j + i] =
                burin_vec4_weighted(burin_vec4_divide(burin_bezier_point(&row, i / 3.0)), 1);
        burin_cubic_through(&controls[4 * j], 1);
    }
    for (int i = 0; i < 4; i++)
        burin_cubic_through(&controls[i], 4);

    swatch->error_px = 0;
    for (int j = 0; j < 3; j++) {
        burin_net_isocurve(net, BURIN_U, WORST[j], &row);
        burin_net_isocurve(&(BurinNet){controls, {3, 3}}, BURIN_U, WORST[j], &fitted_row);
        for (int i = 0; i < 3; i++) {
            BurinVec3 wanted = burin_vec4_divide(burin_bezier_point(&row, WORST[i]));
            BurinVec3 got = burin_vec4_divide(burin_bezier_point(&fitted_row, WORST[i]));
            swatch->error_px = burin_max(swatch->error_px, burin_vec3_distance(wanted, got));
            if (!(swatch->error_px <= TOLERANCE_PX))
                return false;
        }
    }
    swatch->box = burin_box_empty();
    for (int i = 0; i < 16; i++) {
        swatch->points[i] = burin_vec3(controls[i].x, controls[i].y, controls[i].z);
        swatch->box = burin_box_grow(swatch->box, swatch->points[i]);
    }
    return true;
}

/* Returns the axis along which the part must be halved, or -1 if it is dealt with. Its net is too
 * large to keep on the stack all the way down. */
G_GNUC_NO_INLINE static int try_part(Split *split, BurinRect part)
{
    BurinVec4 storage[BURIN_MAX_NET_POINTS];
    BurinNet net = burin_net_part(&split->net, part, storage);
    double lengths[2];
    if (is_out_of_view(split->splitter, &net))
        return -1;
    if (!measure_net(&net, lengths) || burin_max(lengths[0], lengths[1]) > LARGEST_PX ||
        !fit_swatch(&split->swatch, &net))
        return lengths[BURIN_V] > lengths[BURIN_U];
    split->swatch.part = (BurinRect){burin_subpatch_to_patch(split->subpatch, part.min),
                                     burin_subpatch_to_patch(split->subpatch, part.max)};
    split->swatch.patch = split->subpatch->patch;
    split->swatch.flipped = split->subpatch->flipped;
    burin_array_push(&split->made, split->swatch);
    return -1;
}

static void split_part(Split *split, BurinRect part, int halvings_left)
{
    int axis = split->parts_left-- > 0 ? try_part(split, part) : -1;
    for (int which = 0; axis >= 0 && halvings_left > 0 && which < 2; which++)
        split_part(split, burin_rect_half(part, axis, which), halvings_left - 1);
}

static void split_share(void *context, size_t task, unsigned worker)
{
    BurinSwatchSplitter *splitter = context;
    BurinVec4 points[BURIN_MAX_NET_POINTS];
    Split split = {splitter, {points}, .made = splitter->shares[task]};
    split.made.n = 0;
    for (size_t i = task; i < splitter->layout.leaves.n; i += N_TASKS) {
        const BurinLeaf *leaf = &splitter->layout.leaves.items[i];
        const BurinSubpatch *subpatch = &splitter->layout.patchwork->subpatches[leaf->subpatch];
        BurinRect part = burin_cell_rect(leaf->cell);
        /* A cell's weights all have one sign, and culling wants them positive. */
        BurinBezier row;
        burin_net_isocurve(&subpatch->net, BURIN_U, part.min.y, &row);
        double sign = copysign(1, burin_bezier_point(&row, part.min.x).w);
        split.net =
            (BurinNet){points, {subpatch->net.degree[BURIN_U], subpatch->net.degree[BURIN_V]}};
        for (size_t k = 0; k < burin_net_n_points(&subpatch->net); k++)
            points[k] = burin_viewport_homogeneous(splitter->viewport,
                                                   burin_vec4_scale(subpatch->net.points[k], sign));
        split.subpatch = subpatch;
        split.parts_left = MAX_PARTS;
        split_part(&split, part, MAX_HALVINGS);
    }
    splitter->shares[task] = split.made;
}

const BurinSwatches *burin_swatch_splitter_split(BurinSwatchSplitter *splitter,
                                                 const BurinViewport *viewport, BurinRect window)
{
    splitter->viewport = viewport;
    splitter->planes[0] = (BurinVec4){1, 0, 0, -window.min.x};
    splitter->planes[1] = (BurinVec4){-1, 0, 0, window.max.x};
    splitter->planes[2] = (BurinVec4){0, 1, 0, -window.min.y};
    splitter->planes[3] = (BurinVec4){0, -1, 0, window.max.y};
    splitter->planes[4] = (BurinVec4){0, 0, -1, burin_viewport_nearness(viewport, viewport->near)};
    splitter->planes[5] = (BurinVec4){0, 0, 1, -burin_viewport_nearness(viewport, viewport->far)};
    burin_cell_layout_update(&splitter->layout,
                             &(BurinDemand){LAYOUT_TOLERANCE_PX / viewport->px_per_unit, viewport});
    burin_parallel_for(N_TASKS, split_share, splitter);

    splitter->all.n = 0;
    for (int task = 0; task < N_TASKS; task++) {
        for (size_t i = 0; i < splitter->shares[task].n; i++)
            burin_array_push(&splitter->all, splitter->shares[task].items[i]);
    }
    return &splitter->all;
}
