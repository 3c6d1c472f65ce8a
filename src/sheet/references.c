/* What ties a section or a detail to the view that it is taken from, and the views' captions. */
#include "sheet/annotate.h"
#include "sheet/leaders.h"

/* The sizes of cutting lines and the spacing of their letters, in paper millimetres. */
static const double OVERRUN = 4, ARROW_SHAFT = 8, ARROW_HEAD = 4.5, LETTER_STEP = 1,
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

/* The direction in which an auxiliary view looks. Its arrow points at the middle of the parent. */
static BurinArrow arrow_of(const BurinSheetItem *item, const BurinSheetItem *auxiliary)
{
    BurinVec2 back = burin_vec2_unit(burin_project_direction(
        &item->projector, burin_projector(&auxiliary->view->camera, 1).back));
    BurinClip around = {burin_rect_pad(item->clearance.body, OVERRUN)};
    BurinVec2 middle = burin_rect_centre(around.rect);
    BurinVec2 far = burin_vec2_step(middle, back, burin_vec2_length(burin_rect_size(around.rect)));
    double inside[2] = {0};
    burin_clip_line(&around, middle, far, inside);
    return (BurinArrow){burin_vec2_lerp(middle, far, inside[1]), burin_vec2_scale(back, -1)};
}

static void draw_arrow(BurinSheetItem *item, BurinArrow arrow)
{
    BurinVec2 tail = burin_vec2_step(arrow.tip, arrow.direction, -ARROW_SHAFT);
    burin_paths_add_line(&item->figure.ink[BURIN_PEN_DIMENSION], tail, arrow.tip);
    burin_paths_add_arrow(&item->figure.ink[BURIN_PEN_ARROW], arrow, ARROW_HEAD);
    burin_clearance_add_line(&item->clearance, (BurinSegment){tail, arrow.tip});
}

static void draw_cutting_line(BurinSheetItem *item, const BurinSheetItem *section)
{
    BurinVec2 ends[2], looking;
    if (!find_cutting_line(item, section, ends, &looking))
        return;
    burin_paths_add_line(&item->figure.ink[BURIN_PEN_CUTTING_PLANE], ends[0], ends[1]);
    burin_clearance_add_line(&item->clearance, (BurinSegment){ends[0], ends[1]});
    for (int i = 0; i < 2; i++)
        draw_arrow(item, (BurinArrow){ends[i], looking});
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
    burin_paths_add_circle(&item->figure.ink[BURIN_PEN_DIMENSION], circle.centre, circle.u.x);
    burin_clearance_add_circle(&item->clearance, circle.centre, circle.u.x);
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
        else if (is_child(sheet, child, item) && child->view->kind == BURIN_VIEW_AUXILIARY)
            draw_arrow(item, arrow_of(item, child));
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

/* By its tail, wherever there is room nearest to that. */
static void letter_arrow(BurinSheetItem *item, const BurinSheetItem *child, BurinArrow arrow,
                         int number)
{
    enum { MAX_RINGS = 80, N_WAYS = 8 };
    BurinSheetMark mark = letter_mark(child, number);
    BurinVec2 tail = burin_vec2_step(arrow.tip, arrow.direction, -ARROW_SHAFT);
    double behind_deg = burin_degrees(atan2(-arrow.direction.y, -arrow.direction.x));
    for (int i = 0; i < MAX_RINGS * N_WAYS; i++) {
        int turns = (i % N_WAYS + 1) / 2 * (i % 2 ? 1 : -1), ring = i / N_WAYS;
        mark.at = burin_vec2_step(tail, burin_direction(behind_deg + 45 * turns),
                                  0.75 * BURIN_LETTER_HEIGHT + ring * LETTER_STEP);
        BurinMarkInk ink = burin_mark_ink(&mark);
        if (!burin_rects_meet(burin_mark_text_bounds(&ink), item->clearance.body) &&
            burin_clearance_allows(&item->clearance, &ink))
            break;
    }
    burin_item_add_mark(item, &mark);
}

static void letter_cutting_line(BurinSheetItem *item, const BurinSheetItem *section)
{
    BurinVec2 ends[2], looking;
    for (int i = 0; i < 2 && find_cutting_line(item, section, ends, &looking); i++)
        letter_arrow(item, section, (BurinArrow){ends[i], looking}, i + 1);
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
        else if (is_child(sheet, child, item) && child->view->kind == BURIN_VIEW_AUXILIARY)
            letter_arrow(item, child, arrow_of(item, child), 1);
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
    const char *letter = item->view->letter;
    bool has_own_scale = burin_item_is(item, BURIN_VIEW_DETAIL) ||
                         burin_scale_factor(item->scale) != burin_scale_factor(sheet->scale);
    GString *caption = g_string_new(letter);
    if (*letter && burin_item_is(item, BURIN_VIEW_SECTION))
        g_string_append_printf(caption, "–%s", letter);
    if (has_own_scale)
        g_string_append_printf(caption, "%s(%s)", *letter ? " " : "", scale);
    return g_string_free(caption, caption->len == 0);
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
