/* What ties a section or a detail to the view that it is taken from, and the views' captions. */
#include "sheet/annotate.h"
#include "sheet/leaders.h"

/* The sizes of cutting lines and the spacing of their letters, in paper millimetres. */
static const double OVERRUN = 4, ARROW_SHAFT = 8, ARROW_HEAD = 4.5, LETTER_STEP = 1,
                    CAPTION_GAP = 5;

/* Where one plane of a section crosses the view, and a little beyond. */
static bool find_ends(const BurinSheetItem *item, BurinPlane plane, BurinVec2 ends[2])
{
    const BurinProjector *projector = &item->projector;
    BurinVec2 foot =
        burin_project(projector, burin_vec3_step(projector->origin, plane.normal,
                                                 -burin_plane_distance(plane, projector->origin)));
    BurinClip around = {burin_rect_pad(item->clearance.body, OVERRUN)};
    BurinVec2 arm = burin_vec2_scale(
        burin_vec2_perpendicular(burin_vec2_unit(burin_project_direction(projector, plane.normal))),
        -burin_vec2_length(burin_rect_size(around.rect)));
    BurinVec2 from = burin_vec2_sub(foot, arm), to = burin_vec2_add(foot, arm);
    double inside[2];
    if (!burin_clip_line(&around, from, to, inside))
        return false;
    for (int i = 0; i < 2; i++)
        ends[i] = burin_vec2_lerp(from, to, inside[i]);
    return true;
}

/* `looking` is the direction in which the section is seen. An offset one ends on its last plane. */
static bool find_cutting_line(const BurinSheetItem *item, const BurinSheetItem *section,
                              BurinVec2 ends[2], BurinVec2 *looking)
{
    const BurinView *view = section->view;
    BurinVec2 last[2];
    *looking = burin_vec2_unit(
        burin_project_direction(&item->projector, burin_vec3_scale(view->cut.normal, -1)));
    if (view->waypoints.n == 0)
        return find_ends(item, view->cut, ends);
    if (!find_ends(item, view->cut, ends) ||
        !find_ends(item, burin_array_last(&view->zones)->cut, last))
        return false;
    ends[0] = last[0];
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

static void draw_stretch(BurinSheetItem *item, BurinVec2 *at, BurinVec2 to)
{
    if (burin_vec2_distance(*at, to) < BURIN_PAPER_TOLERANCE)
        return;
    burin_paths_add_line(&item->figure.ink[BURIN_PEN_CUTTING_PLANE], *at, to);
    burin_clearance_add_line(&item->clearance, (BurinSegment){*at, to});
    *at = to;
}

static void draw_cutting_line(BurinSheetItem *item, const BurinSheetItem *section)
{
    BurinVec2 ends[2], looking;
    if (!find_cutting_line(item, section, ends, &looking))
        return;
    const BurinWaypoints *points = &section->view->waypoints;
    BurinVec2 at = points->n > 0 ? ends[1] : ends[0];
    for (int i = 1; i < points->n; i++) {
        BurinVec2 middle = burin_project(&item->projector, section->view->steps[i]);
        for (int k = i - 1; k <= i; k++) {
            BurinVec2 aside =
                burin_vec2_sub(burin_project(&item->projector, points->items[k]), middle);
            draw_stretch(item, &at,
                         burin_vec2_step(middle, looking, burin_vec2_dot(aside, looking)));
        }
    }
    draw_stretch(item, &at, points->n > 0 ? ends[0] : ends[1]);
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
    /* Away from the others, its place no longer says which view it is. */
    bool is_apart = item->view->offsets ||
                    (burin_item_is(item, BURIN_VIEW_PRINCIPAL) &&
                     burin_placement_find(sheet->settings.sheet.placements, item->name).sheet > 1);
    g_autofree char *name = g_ascii_strup(item->name, -1);
    GString *caption = g_string_new(is_apart ? name : letter);
    if (*letter && burin_item_is(item, BURIN_VIEW_SECTION))
        g_string_append_printf(caption, "–%s", letter);
    if (has_own_scale)
        g_string_append_printf(caption, "%s(%s)", caption->len > 0 ? " " : "", scale);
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
