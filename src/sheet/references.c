/* What ties a section or a detail to the view that it is taken from, and the views' captions. */
#include "sheet/annotate.h"
#include "sheet/leaders.h"

/* The sizes of cutting lines and the spacing of their letters, in paper millimetres. */
static const double OVERRUN = 6, ARROW_SHAFT = 9, ARROW_HEAD = 4.5, LETTER_STEP = 1,
                    CAPTION_GAP = 5;

/* Across the view and a little beyond. `looking` is the direction in which the section is seen. */
static bool find_cutting_line(const BurinSheetItem *item, const BurinSheetItem *section,
                              BurinVec2 ends[2], BurinVec2 *looking)
{
    const BurinProjector *projector = &item->projector;
    *looking = burin_vec2_unit(
        burin_project_direction(projector, burin_vec3_scale(section->view->cut.normal, -1)));
    BurinVec2 foot =
        burin_vec2_scale(*looking, burin_plane_distance(section->view->cut, projector->origin) *
                                       projector->mm_per_unit);
    BurinClip around = {burin_rect_pad(item->clearance.body, OVERRUN)};
    BurinVec2 arm = burin_vec2_scale(burin_vec2_perpendicular(*looking),
                                     burin_vec2_length(burin_rect_size(around.rect)));
    BurinVec2 from = burin_vec2_sub(foot, arm), to = burin_vec2_add(foot, arm);
    double inside[2];
    if (!burin_clip_line(&around, from, to, inside))
        return false;
    for (int i = 0; i < 2; i++)
        ends[i] = burin_vec2_lerp(from, to, inside[i]);
    return true;
}

static void draw_cutting_line(BurinSheetItem *item, const BurinSheetItem *section)
{
    BurinVec2 ends[2], looking;
    if (!find_cutting_line(item, section, ends, &looking))
        return;
    BurinPaths *ink = item->figure.ink;
    burin_paths_add_line(&ink[BURIN_PEN_CUTTING_PLANE], ends[0], ends[1]);
    burin_clearance_add_line(&item->clearance, (BurinSegment){ends[0], ends[1]});
    for (int i = 0; i < 2; i++) {
        BurinVec2 tail = burin_vec2_step(ends[i], looking, -ARROW_SHAFT);
        burin_paths_add_line(&ink[BURIN_PEN_DIMENSION], tail, ends[i]);
        burin_paths_add_arrow(&ink[BURIN_PEN_ARROW], (BurinArrow){ends[i], looking}, ARROW_HEAD);
        burin_clearance_add_line(&item->clearance, (BurinSegment){tail, ends[i]});
        /* The rows of dimensions must start beyond the letter that is to come. */
        item->clearance.room = burin_rect_union(
            item->clearance.room, burin_rect_pad((BurinRect){tail, tail}, BURIN_LETTER_HEIGHT / 2));
    }
}

static BurinArc circle_of(const BurinSheetItem *item, const BurinSheetItem *detail)
{
    double radius = detail->view->detail_radius * item->projector.mm_per_unit;
    return (BurinArc){burin_project(&item->projector, detail->view->camera.target),
                      {radius, 0},
                      {0, radius},
                      0,
                      2 * G_PI};
}

static void draw_circle(BurinSheetItem *item, BurinArc circle)
{
    enum { N_CHORDS = 24 };
    burin_paths_add_circle(&item->figure.ink[BURIN_PEN_DIMENSION], circle.centre, circle.u.x);
    for (int i = 0; i < N_CHORDS; i++)
        burin_clearance_add_line(
            &item->clearance,
            (BurinSegment){burin_arc_point(&circle, circle.sweep * i / N_CHORDS),
                           burin_arc_point(&circle, circle.sweep * (i + 1) / N_CHORDS)});
}

static bool is_child(const BurinSheet *sheet, const BurinSheetItem *child,
                     const BurinSheetItem *item)
{
    return child->view && child->view->parent == (uint32_t)(item - sheet->items.items);
}

void burin_draw_references(const BurinSheet *sheet, BurinSheetItem *item)
{
    if (burin_item_is(item, BURIN_VIEW_DETAIL))
        draw_circle(item, circle_of(item, item));
    for (size_t i = 0; i < sheet->items.n; i++) {
        const BurinSheetItem *child = &sheet->items.items[i];
        if (is_child(sheet, child, item) && child->view->kind == BURIN_VIEW_SECTION)
            draw_cutting_line(item, child);
        else if (is_child(sheet, child, item))
            draw_circle(item, circle_of(item, child));
    }
}

static BurinSheetMark letter_mark(const BurinSheetItem *child, int number)
{
    BurinSheetMark mark = {BURIN_SHAPE_TEXT};
    g_snprintf(mark.key, sizeof mark.key, "letter-%s-%d", child->view->letter, number);
    burin_mark_set_text(&mark, child->view->letter, BURIN_LETTER_HEIGHT);
    return mark;
}

static void letter_cutting_line(BurinSheetItem *item, const BurinSheetItem *section)
{
    BurinVec2 ends[2], looking;
    if (!find_cutting_line(item, section, ends, &looking))
        return;
    for (int i = 0; i < 2; i++) {
        BurinSheetMark mark = letter_mark(section, i + 1);
        mark.at = burin_vec2_step(ends[i], looking, -ARROW_SHAFT - BURIN_LETTER_HEIGHT / 2);
        burin_clearance_slide(&item->clearance, &mark, burin_vec2_scale(looking, -LETTER_STEP));
        burin_item_add_mark(item, &mark);
    }
}

static void letter_circle(BurinSheetItem *item, const BurinSheetItem *detail)
{
    g_auto(BurinSheetMark) mark = letter_mark(detail, 1);
    BurinLeaderTarget target = {circle_of(item, detail)};
    bool placed = burin_nestle_text(&item->clearance, &mark, target.arc.centre, target.arc.u.x);
    if (!placed) {
        mark.shape = BURIN_SHAPE_LEADER;
        placed = burin_aim_leader(&item->clearance, &mark, &target, 1);
    }
    if (placed)
        burin_item_add_mark(item, &mark);
}

void burin_letter_references(const BurinSheet *sheet, BurinSheetItem *item)
{
    for (size_t i = 0; i < sheet->items.n; i++) {
        const BurinSheetItem *child = &sheet->items.items[i];
        if (is_child(sheet, child, item) && child->view->kind == BURIN_VIEW_SECTION)
            letter_cutting_line(item, child);
        else if (is_child(sheet, child, item))
            letter_circle(item, child);
    }
}

static char *caption_of(const BurinSheet *sheet, const BurinSheetItem *item)
{
    if (sheet->style.patent) {
        return sheet->part->views.n > 1 ? g_strdup_printf("FIG. %td", item - sheet->items.items + 1)
                                        : NULL;
    }
    g_autofree char *scale = burin_scale_format(item->scale);
    if (burin_item_is(item, BURIN_VIEW_SECTION))
        return g_strdup_printf("%s–%s", item->view->letter, item->view->letter);
    if (burin_item_is(item, BURIN_VIEW_DETAIL))
        return g_strdup_printf("%s (%s)", item->view->letter, scale);
    bool reduced = burin_scale_factor(item->scale) != burin_scale_factor(sheet->scale);
    return reduced ? g_strdup_printf("(%s)", scale) : NULL;
}

void burin_place_caption(const BurinSheet *sheet, BurinSheetItem *item)
{
    g_autofree char *text = !item->view ? NULL : caption_of(sheet, item);
    if (!text)
        return;
    BurinSheetMark mark = {BURIN_SHAPE_TEXT};
    bool below = sheet->style.patent || !item->view->letter[0];
    double height = below && !sheet->style.patent ? BURIN_TEXT_HEIGHT : BURIN_LETTER_HEIGHT;
    BurinRect room = item->clearance.room;
    g_snprintf(mark.key, sizeof mark.key, "caption-%s", item->name);
    burin_mark_set_text(&mark, text, height);
    mark.at = burin_vec2(burin_rect_centre(item->clearance.body).x,
                         below ? room.min.y - CAPTION_GAP - height / 2
                               : room.max.y + CAPTION_GAP + height / 2);
    burin_item_add_mark(item, &mark);
}
