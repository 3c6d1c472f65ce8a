#include "drawing/flat-plates.h"

#include "assembly/kinds.h"
#include "assembly/parts-list.h"
#include "base/i18n.h"
#include "drawing/cut-file.h"
#include "drawing/lettering.h"
#include "model/surroundings.h"

/* In millimetres: between contours, between groups; and of their names. */
static const double GAP = 3, GROUP_GAP = 10, TEXT_HEIGHT = 5;

/* Thicknesses are told apart to this many places, in millimetres. */
enum { THICKNESS_DECIMALS = 2 };

/* A group is about this many times as wide as it is high. */
static const double ASPECT = 1.5;

typedef struct {
    size_t part;
    uint32_t quantity;
    double thickness_mm;
    BurinFigure figure;
} Blank;

typedef BURIN_ARRAY(Blank) Blanks;

static void clear_blanks(Blanks *blanks)
{
    for (size_t i = 0; i < blanks->n; i++)
        burin_figure_clear(&blanks->items[i].figure);
    burin_array_clear(blanks);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Blanks, clear_blanks)

/* Its shadow, which is as wide as the plate anywhere is and has only the holes that go through. */
static bool draw_blank(Blank *blank, const BurinPartsList *list, const BurinPlate *plate,
                       BurinFigureRequest request, BurinJob *job)
{
    g_autoptr(BurinScene) scene = burin_scene_new_like(list->components->mesh->facets);
    BurinMatrix flat = burin_matrix_invert_rigid(plate->frame);
    burin_scene_begin_object(scene, list->parts.items[blank->part].name, BURIN_NONE);
    burin_component_copy(scene, list->components, burin_part_copy(list, blank->part, 0), &flat);
    burin_scene_finish(scene);
    request.scene = request.shown = scene;
    request.cut = NULL;
    request.camera = burin_camera_facing(scene, burin_vec3(0, 0, 1));
    return burin_cut_file_draw(&blank->figure, &request, job);
}

static void warn_of(const GPtrArray *names, const char *what, BurinJob *job)
{
    for (guint first = 0; first < names->len; first += BURIN_MOST_QUOTED) {
        g_autofree char *quoted = burin_quote_names(
            &(GPtrArray){names->pdata + first, MIN(names->len - first, BURIN_MOST_QUOTED)});
        burin_job_warn(job, "%s: %s", what, quoted);
    }
}

static bool find_blanks(Blanks *blanks, const BurinFigureRequest *request, BurinJob *job)
{
    const BurinPartsList *list = burin_parts_list_of(burin_scene_assembled(request->scene), job);
    g_autoptr(GPtrArray) others = g_ptr_array_new(), worked = g_ptr_array_new();
    double places = pow(10, THICKNESS_DECIMALS);
    for (size_t i = 0; list && i < list->parts.n; i++) {
        BurinPlate plate;
        if (!burin_plate_of(burin_part_component(list, i), &plate)) {
            if (burin_part_component(list, i)->is_closed)
                g_ptr_array_add(others, list->parts.items[i].name);
            continue;
        }
        if (!plate.is_plain)
            g_ptr_array_add(worked, list->parts.items[i].name);
        burin_array_push(
            blanks,
            (Blank){i, list->parts.items[i].copies.n,
                    round(burin_box_size(plate.box).z * request->mm_per_unit * places) / places});
        if (!draw_blank(burin_array_last(blanks), list, &plate, *request, job))
            return false;
    }
    if (list)
        burin_warn_of_open_parts(list, _("are not cut"), job);
    warn_of(others, _("parts that are not plates, left out"), job);
    warn_of(worked,
            _("plates with pockets, countersinks or shaped edges, which the cut does not make"),
            job);
    return list != NULL;
}

/* The thinnest first, and of those the highest. */
static int compare_blanks(const void *one, const void *other)
{
    const Blank *a = one, *b = other;
    int order = burin_order(a->thickness_mm, b->thickness_mm);
    order = order ? order
                  : burin_order((float)burin_rect_size(b->figure.bounds).y,
                                (float)burin_rect_size(a->figure.bounds).y);
    return order ? order : burin_order((double)a->part, (double)b->part);
}

/* In rows from `top` down. Returns where they end. */
static double lay_out_group(BurinFigure *figure, const Blank *blanks, size_t n, double top)
{
    double area = 0, width = 0, row_height = 0;
    for (size_t i = 0; i < n; i++) {
        BurinVec2 size = burin_rect_size(blanks[i].figure.bounds);
        area += blanks[i].quantity * (size.x + GAP) * (size.y + GAP);
        width = burin_max(width, 2 * size.x + GAP);
    }
    width = burin_max(width, sqrt(ASPECT * area));
    BurinVec2 at = {0, top};
    for (const Blank *blank = blanks; blank < blanks + n; blank++) {
        BurinRect bounds = blank->figure.bounds;
        for (uint32_t k = 0; k < blank->quantity && !burin_rect_is_empty(bounds); k++) {
            if (at.x + burin_rect_size(bounds).x > width + BURIN_PAPER_TOLERANCE) {
                at = burin_vec2(0, at.y - row_height - GAP);
                row_height = 0;
            }
            g_auto(BurinFigure) copy = burin_figure_copy(&blank->figure);
            burin_figure_take(figure, &copy, burin_vec2(at.x - bounds.min.x, at.y - bounds.max.y));
            at.x += burin_rect_size(bounds).x + GAP;
            row_height = burin_max(row_height, burin_rect_size(bounds).y);
        }
    }
    return at.y - row_height;
}

bool burin_flat_plates_draw(BurinFigure *figure, BurinLabelArray *labels,
                            const BurinFigureRequest *request, BurinJob *job)
{
    g_auto(Blanks) blanks = {0};
    if (!find_blanks(&blanks, request, job))
        return false;
    burin_array_sort(&blanks, compare_blanks);
    double top = 0;
    for (size_t first = 0, end = 0; first < blanks.n; first = end) {
        while (end < blanks.n && blanks.items[end].thickness_mm == blanks.items[first].thickness_mm)
            end++;
        g_autofree char *digits =
            burin_format_fixed(blanks.items[first].thickness_mm, THICKNESS_DECIMALS);
        g_autofree char *name = g_strconcat(digits, " mm", NULL);
        BurinLabel label = burin_label_new(name, TEXT_HEIGHT, BURIN_PEN_DIMENSION);
        label.at = burin_vec2(label.width / 2, top - TEXT_HEIGHT);
        burin_array_push(labels, label);
        figure->bounds = burin_rect_union(figure->bounds, burin_label_bounds(&label));
        top =
            lay_out_group(figure, blanks.items + first, end - first, label.at.y - GAP) - GROUP_GAP;
    }
    return true;
}
