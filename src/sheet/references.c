/* What ties a section or a detail to the view that it is taken from, and the views' captions. */
#include "sheet/annotate.h"
#include "sheet/leaders.h"
#include "sheet/views.h"

/* Paper millimetres. */
static const double OVERRUN = 6, ARROW_SHAFT = 9, ARROW_HEAD = 4.5, LETTER_STEP = 1,
                    CAPTION_GAP = 5;

void burin_choose_parents(BurinSheet *sheet, const BurinBores *bores)
{
    for (size_t i = 0; i < sheet->views.n; i++) {
        BurinSheetView *section = &sheet->views.items[i];
        size_t most = 0;
        for (uint32_t k = 0; k < sheet->views.n && section->kind == BURIN_VIEW_SECTION; k++) {
            const BurinSheetView *view = &sheet->views.items[k];
            BurinVec3 back = burin_projector(&view->camera, 1).back;
            if (view->kind != BURIN_VIEW_PRINCIPAL ||
                !burin_are_perpendicular(back, section->cut.normal))
                continue;
            /* The best is the one where the line is seen to go through the most holes. */
            size_t score = 1;
            for (const BurinBore *bore = bores->items; bore < bores->items + bores->n; bore++)
                score += burin_are_parallel(bore->axis, back) &&
                         fabs(burin_plane_distance(section->cut, bore->mouth)) < bore->diameter / 2;
            section->parent = score > most ? k : section->parent;
            most = MAX(most, score);
        }
    }
}

/* Across the view and a little beyond. `looking` is the way in which the section is seen. */
static bool find_cutting_line(const BurinSheetView *view, const BurinSheetView *section,
                              BurinVec2 ends[2], BurinVec2 *looking)
{
    const BurinProjector *projector = &view->projector;
    *looking = burin_vec2_unit(
        burin_project_direction(projector, burin_vec3_scale(section->cut.normal, -1)));
    BurinVec2 foot = burin_vec2_scale(
        *looking, burin_plane_distance(section->cut, projector->origin) * projector->mm_per_unit);
    BurinClip around = {burin_rect_pad(view->clearance.body, OVERRUN)};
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

static void draw_cutting_line(BurinSheetView *view, const BurinSheetView *section)
{
    BurinVec2 ends[2], looking;
    if (!find_cutting_line(view, section, ends, &looking))
        return;
    BurinPaths *ink = view->figure.ink;
    burin_paths_add_line(&ink[BURIN_PEN_CUTTING_PLANE], ends[0], ends[1]);
    burin_clearance_add_line(&view->clearance, (BurinSegment){ends[0], ends[1]});
    for (int i = 0; i < 2; i++) {
        BurinVec2 tail = burin_vec2_step(ends[i], looking, -ARROW_SHAFT);
        burin_paths_add_line(&ink[BURIN_PEN_DIMENSION], tail, ends[i]);
        burin_paths_add_arrow(&ink[BURIN_PEN_ARROW], (BurinArrow){ends[i], looking}, ARROW_HEAD);
        burin_clearance_add_line(&view->clearance, (BurinSegment){tail, ends[i]});
        /* The rows of dimensions must start beyond the letter that is to come. */
        view->clearance.room = burin_rect_union(
            view->clearance.room, burin_rect_pad((BurinRect){tail, tail}, BURIN_LETTER_HEIGHT / 2));
    }
}

static BurinArc circle_of(const BurinSheetView *view, const BurinSheetView *detail)
{
    double radius = detail->detail_radius * view->projector.mm_per_unit;
    return (BurinArc){burin_project(&view->projector, detail->camera.target),
                      {radius, 0},
                      {0, radius},
                      0,
                      2 * G_PI};
}

static void draw_circle(BurinSheetView *view, BurinArc circle)
{
    enum { N_CHORDS = 24 };
    burin_paths_add_circle(&view->figure.ink[BURIN_PEN_DIMENSION], circle.centre, circle.u.x);
    for (int i = 0; i < N_CHORDS; i++)
        burin_clearance_add_line(
            &view->clearance,
            (BurinSegment){burin_arc_point(&circle, circle.sweep * i / N_CHORDS),
                           burin_arc_point(&circle, circle.sweep * (i + 1) / N_CHORDS)});
}

static bool is_child(const BurinSheet *sheet, const BurinSheetView *child,
                     const BurinSheetView *view)
{
    return child->parent == (uint32_t)(view - sheet->views.items);
}

void burin_draw_references(const BurinSheet *sheet, BurinSheetView *view)
{
    if (view->kind == BURIN_VIEW_DETAIL)
        draw_circle(view, circle_of(view, view));
    for (size_t i = 0; i < sheet->views.n; i++) {
        const BurinSheetView *child = &sheet->views.items[i];
        if (is_child(sheet, child, view) && child->kind == BURIN_VIEW_SECTION)
            draw_cutting_line(view, child);
        else if (is_child(sheet, child, view))
            draw_circle(view, circle_of(view, child));
    }
}

static BurinSheetMark letter_mark(const BurinSheetView *child, int number)
{
    BurinSheetMark mark = {BURIN_SHAPE_TEXT};
    g_snprintf(mark.key, sizeof mark.key, "letter-%s-%d", child->letter, number);
    burin_mark_set_text(&mark, child->letter, BURIN_LETTER_HEIGHT);
    return mark;
}

static void letter_cutting_line(BurinSheetView *view, const BurinSheetView *section)
{
    BurinVec2 ends[2], looking;
    if (!find_cutting_line(view, section, ends, &looking))
        return;
    for (int i = 0; i < 2; i++) {
        BurinSheetMark mark = letter_mark(section, i + 1);
        mark.at = burin_vec2_step(ends[i], looking, -ARROW_SHAFT - BURIN_LETTER_HEIGHT / 2);
        burin_clearance_slide(&view->clearance, &mark, burin_vec2_scale(looking, -LETTER_STEP));
        burin_view_add_mark(view, &mark);
    }
}

static void letter_circle(BurinSheetView *view, const BurinSheetView *detail)
{
    g_auto(BurinSheetMark) mark = letter_mark(detail, 1);
    BurinLeaderTarget target = {circle_of(view, detail)};
    bool placed = burin_nestle_text(&view->clearance, &mark, target.arc.centre, target.arc.u.x);
    if (!placed) {
        mark.shape = BURIN_SHAPE_LEADER;
        placed = burin_aim_leader(&view->clearance, &mark, &target, 1);
    }
    if (placed)
        burin_view_add_mark(view, &mark);
}

void burin_letter_references(const BurinSheet *sheet, BurinSheetView *view)
{
    for (size_t i = 0; i < sheet->views.n; i++) {
        const BurinSheetView *child = &sheet->views.items[i];
        if (is_child(sheet, child, view) && child->kind == BURIN_VIEW_SECTION)
            letter_cutting_line(view, child);
        else if (is_child(sheet, child, view))
            letter_circle(view, child);
    }
}

static char *caption_of(const BurinSheet *sheet, const BurinSheetView *view)
{
    if (sheet->style.patent) {
        size_t n_figures = 0;
        for (size_t i = 0; i < sheet->views.n; i++)
            n_figures += sheet->views.items[i].kind != BURIN_VIEW_TEXT;
        return n_figures > 1 ? g_strdup_printf("FIG. %td", view - sheet->views.items + 1) : NULL;
    }
    g_autofree char *scale = burin_scale_format(view->scale);
    if (view->kind == BURIN_VIEW_SECTION)
        return g_strdup_printf("%s–%s", view->letter, view->letter);
    if (view->kind == BURIN_VIEW_DETAIL)
        return g_strdup_printf("%s (%s)", view->letter, scale);
    bool reduced = burin_scale_factor(view->scale) != burin_scale_factor(sheet->scale);
    return reduced ? g_strdup_printf("(%s)", scale) : NULL;
}

void burin_place_caption(const BurinSheet *sheet, BurinSheetView *view)
{
    g_autofree char *text = view->kind == BURIN_VIEW_TEXT ? NULL : caption_of(sheet, view);
    if (!text)
        return;
    BurinSheetMark mark = {BURIN_SHAPE_TEXT};
    bool below = sheet->style.patent || !view->letter[0];
    double height = below && !sheet->style.patent ? BURIN_TEXT_HEIGHT : BURIN_LETTER_HEIGHT;
    BurinRect room = view->clearance.room;
    g_snprintf(mark.key, sizeof mark.key, "caption-%s", view->name);
    burin_mark_set_text(&mark, text, height);
    mark.at = burin_vec2(burin_rect_centre(view->clearance.body).x,
                         below ? room.min.y - CAPTION_GAP - height / 2
                               : room.max.y + CAPTION_GAP + height / 2);
    burin_view_add_mark(view, &mark);
}
