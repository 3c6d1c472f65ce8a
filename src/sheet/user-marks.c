#include "sheet/user-marks.h"

#include "base/i18n.h"
#include "base/print.h"
#include "sheet/symbol-marks.h"

/* A circle that looks thinner than this share of its radius is seen edge on. */
static const double EDGE_ON = 0.05;

/* Where a linear dimension ends: at its second anchor, or level with it along one axis. */
static BurinVec3 end_of(const BurinUserMark *mark)
{
    BurinVec3 from = mark->holds[BURIN_FROM].point, to = mark->holds[BURIN_TO].point;
    if (mark->entry.along > BURIN_ALONG_Z)
        return to;
    int axis = (int)mark->entry.along;
    return burin_vec3_step(from, burin_axis_direction(axis),
                           burin_vec3_axis(burin_vec3_sub(to, from), axis));
}

/* From 0 to 1: how nearly a view along `back` shows the thing at its true size. */
static double trueness(const BurinUserMark *mark, BurinVec3 back)
{
    const BurinHold *holds = mark->holds;
    switch (mark->entry.kind) {
    case BURIN_MARK_LINEAR:
        return burin_vec3_length(burin_vec3_cross(
            burin_vec3_unit(burin_vec3_sub(end_of(mark), holds[BURIN_FROM].point)), back));
    case BURIN_MARK_ANGLE:
        return fabs(burin_vec3_dot(
            burin_vec3_unit(burin_triangle_cross(holds[BURIN_VERTEX].point, holds[BURIN_FROM].point,
                                                 holds[BURIN_TO].point)),
            back));
    case BURIN_MARK_NOTE:
        return 1;
    default:
        return fabs(burin_vec3_dot(holds[BURIN_FROM].axis, back));
    }
}

static size_t best_view(const BurinUserMark *mark, const BurinPart *part, BurinJob *job)
{
    size_t best = 0;
    double best_score = -1;
    for (size_t i = 0; i < part->views.n; i++) {
        const BurinView *view = &part->views.items[i];
        if (view->kind == BURIN_VIEW_DETAIL || view->offsets)
            continue;
        /* A foreshortened length misleads least in a pictorial view. */
        double share = trueness(mark, burin_projector(&view->camera, 1).back);
        bool pictorial = view->kind == BURIN_VIEW_PICTORIAL, is_true = share > 1 - 1e-6;
        double score = share + (is_true && !pictorial ? 4 : 0) + (!is_true && pictorial ? 1 : 0);
        for (int k = 0; k < BURIN_N_ANCHORS; k++) {
            if (burin_anchor_is_set(&mark->entry.anchors[k]) &&
                burin_view_sees(view, mark->holds[k].point, job))
                score += 0.1;
        }
        best = score > best_score ? i : best;
        best_score = burin_max(best_score, score);
    }
    return best;
}

/* A section leaves only half of a cylinder, so it is looked for in the whole part. */
static void find_cylinder(BurinUserMark *mark, const BurinPart *part, BurinJob *job)
{
    const BurinHold *hold = &mark->holds[BURIN_FROM];
    const BurinHolds *holds = mark->entry.kind == BURIN_MARK_DIAMETER && !mark->lost
                                  ? burin_holds_of(part->scene, part->crease_deg, job)
                                  : NULL;
    const BurinCylinder *cylinder =
        holds ? burin_cylinder_about(holds, hold->point, hold->radius) : NULL;
    mark->cylinder = cylinder && burin_are_parallel(cylinder->axis, hold->axis) ? cylinder : NULL;
}

void burin_user_mark_declare(BurinDrawnThreads *threads, const BurinUserMark *user,
                             const BurinPart *part)
{
    if (user->cylinder)
        burin_threads_declare(threads, &user->entry.spec, user->cylinder,
                              burin_vec3_sub(user->holds[BURIN_FROM].point, user->cylinder->centre),
                              &part->lengths);
}

/* Fills in all but the entry and its index. */
static void find_in_model(BurinUserMark *mark, const BurinPart *part, BurinJob *job)
{
    const BurinMarkEntry *entry = &mark->entry;
    const BurinView *view = burin_views_find(&part->views, entry->view);
    bool round = entry->kind == BURIN_MARK_DIAMETER || entry->kind == BURIN_MARK_RADIUS;
    mark->lost = view && view->offsets && entry->kind != BURIN_MARK_NOTE;
    for (int i = 0; i < BURIN_N_ANCHORS; i++) {
        /* A dimension outlasts a crease angle that takes its corner's lines away. */
        const double creases[] = {part->crease_deg, BURIN_USUAL_CREASE_DEG};
        bool is_found = !burin_anchor_is_set(&entry->anchors[i]);
        for (size_t k = 0; k < G_N_ELEMENTS(creases) && !is_found; k++) {
            BurinVec3 point = entry->anchors[i].point;
            const BurinHolds *holds = burin_holds_of(
                view ? burin_view_zone_at(view, point).shown : part->scene, creases[k], job);
            is_found =
                !holds || burin_anchor_find(holds, &entry->anchors[i], round, &mark->holds[i]);
        }
        mark->lost |= !is_found;
    }
    if (entry->kind == BURIN_MARK_LINEAR &&
        burin_vec3_distance(mark->holds[BURIN_FROM].point, end_of(mark)) == 0)
        mark->lost = true;
    /* A lost dimension stays whole where it was, rather than stretch to the anchor that is left. */
    for (int i = 0; i < BURIN_N_ANCHORS && mark->lost; i++)
        mark->holds[i] = (BurinHold){entry->anchors[i].point, entry->anchors[i].radius};
    if (!burin_anchor_is_set(&entry->anchors[BURIN_FROM]))
        mark->item = BURIN_NONE;
    else
        mark->item = view ? (size_t)(view - part->views.items) : best_view(mark, part, job);
    find_cylinder(mark, part, job);
}

static void read_list(BurinUserMarks *marks, const BurinPart *part,
                      const BurinSheetSettings *settings, BurinMaker maker, BurinJob *job)
{
    g_auto(GStrv) entries = burin_maker_entries(maker, settings);
    for (size_t i = 0; entries[i] && !burin_job_is_cancelled(job); i++) {
        BurinUserMark mark = {.index = i};
        burin_mark_entry_parse(maker, entries[i], &mark.entry, NULL);
        (maker == BURIN_MADE_BY_SYMBOL ? burin_symbol_find : find_in_model)(&mark, part, job);
        if (mark.lost)
            burin_job_warn_with(job, BURIN_AT_FAULT(burin_maker_list(maker), entries[i]),
                                _("what it points to is not in the model, so it is drawn in red"));
        burin_array_push(marks, mark);
    }
}

void burin_user_marks_read(BurinUserMarks *marks, const BurinPart *part,
                           const BurinSheetSettings *settings, BurinJob *job)
{
    for (BurinMaker maker = BURIN_MADE_BY_DIMENSION; maker < BURIN_N_MAKERS; maker++)
        read_list(marks, part, settings, maker, job);
    burin_symbols_relate(marks, part, job);
    size_t n_items = part->views.n;
    for (BurinUserMark *mark = marks->items; mark < marks->items + marks->n; mark++) {
        if (mark->item == BURIN_NONE && !burin_user_mark_is_placed(mark))
            mark->item = n_items++;
    }
}

void burin_user_marks_clear(BurinUserMarks *marks)
{
    for (size_t i = 0; i < marks->n; i++)
        burin_mark_entry_clear(&marks->items[i].entry);
    burin_array_clear(marks);
}

void burin_user_mark_keep(BurinRows *rows, const BurinUserMark *user, const BurinPart *part)
{
    const BurinHold *holds = user->holds;
    if (user->lost || user->entry.kind >= BURIN_MARK_NOTE || user->item >= part->views.n)
        return;
    BurinVec3 back = burin_projector(&part->views.items[user->item].camera, 1).back;
    BurinVec3 direction = burin_vec3_sub(end_of(user), holds[BURIN_FROM].point);
    if (user->entry.kind == BURIN_MARK_ANGLE)
        direction = user->entry.along == BURIN_ALONG_VIEW
                        ? back
                        : burin_triangle_cross(holds[BURIN_VERTEX].point, holds[BURIN_FROM].point,
                                               holds[BURIN_TO].point);
    else if (user->entry.along == BURIN_ALONG_VIEW)
        direction = burin_vec3_step(direction, back, -burin_vec3_dot(direction, back));
    burin_keep_added(rows, part->geometry, user->entry.kind, holds, burin_vec3_unit(direction));
}

static char *shape_linear(BurinSheetMark *mark, const BurinUserMark *user, const BurinSheet *sheet,
                          const BurinProjector *projector)
{
    BurinVec3 from = user->holds[BURIN_FROM].point, direction = burin_vec3_sub(end_of(user), from);
    BurinVec2 seen = burin_project_direction(projector, direction);
    bool in_plane = burin_are_perpendicular(burin_vec3_unit(direction), projector->back) &&
                    projector->distance == 0;
    mark->shape = BURIN_SHAPE_LINEAR;
    mark->from = burin_project(projector, from);
    BurinVec2 level = burin_project(projector, end_of(user));
    mark->to = in_plane ? burin_project(projector, user->holds[BURIN_TO].point) : level;
    mark->direction = burin_vec2_length(seen) > 0
                          ? burin_vec2_unit(burin_vec2_sub(level, mark->from))
                          : burin_vec2(1, 0);
    mark->home = burin_vec2_lerp(mark->from, mark->to, 0.5);
    mark->size = user->entry.along == BURIN_ALONG_VIEW ? burin_vec2_length(seen)
                                                       : burin_vec3_length(direction);
    return burin_length_text(&sheet->part->lengths, "", mark->size);
}

static char *shape_angle(BurinSheetMark *mark, const BurinUserMark *user,
                         const BurinProjector *projector)
{
    BurinVec3 vertex = user->holds[BURIN_VERTEX].point, arms[2];
    for (int i = 0; i < 2; i++) {
        arms[i] = burin_vec3_sub(user->holds[i].point, vertex);
        if (user->entry.along == BURIN_ALONG_VIEW)
            arms[i] = burin_vec3_step(arms[i], projector->back,
                                      -burin_vec3_dot(arms[i], projector->back));
    }
    mark->shape = BURIN_SHAPE_ANGLE;
    mark->from = burin_project(projector, user->holds[BURIN_FROM].point);
    mark->to = burin_project(projector, user->holds[BURIN_TO].point);
    mark->home = mark->vertex = burin_project(projector, vertex);
    double angle = atan2(burin_vec3_length(burin_vec3_cross(arms[0], arms[1])),
                         burin_vec3_dot(arms[0], arms[1]));
    mark->size = burin_degrees(angle);
    g_autofree char *digits = burin_format_fixed(mark->size, 1);
    return g_strconcat(digits, "°", NULL);
}

static char *shape_round(BurinSheetMark *mark, const BurinUserMark *user, const BurinSheet *sheet,
                         const BurinProjector *projector)
{
    BurinHold hold = user->holds[BURIN_FROM];
    bool diameter = user->entry.kind == BURIN_MARK_DIAMETER;
    if (user->lost)
        hold = (BurinHold){hold.point, hold.radius, projector->back, projector->right, 2 * G_PI};
    mark->shape = BURIN_SHAPE_LEADER;
    mark->rim =
        burin_project_arc(projector, hold.point, hold.axis, burin_vec3_scale(hold.arm, hold.radius),
                          -hold.sweep / 2, hold.sweep);
    mark->home = mark->rim.centre;
    if (fabs(burin_vec3_dot(hold.axis, projector->back)) < EDGE_ON) {
        double radius = hold.radius * projector->mm_per_unit;
        mark->shape = BURIN_SHAPE_LINEAR;
        mark->direction = burin_vec2_unit(
            burin_vec2_perpendicular(burin_project_direction(projector, hold.axis)));
        mark->from = burin_vec2_step(mark->home, mark->direction, diameter ? -radius : 0);
        mark->to = burin_vec2_step(mark->home, mark->direction, radius);
    }
    const char *sign = diameter ? "⌀" : "R";
    mark->size = hold.radius * (diameter ? 2 : 1);
    return hold.radius > 0 ? burin_length_text(&sheet->part->lengths, sign, mark->size)
                           : g_strdup(sign);
}

static void shape_note(BurinSheetMark *mark, const BurinUserMark *user, const BurinSheetItem *item)
{
    if (item && item->view) {
        const BurinHold *hold = &user->holds[BURIN_FROM];
        mark->shape = BURIN_SHAPE_LEADER;
        mark->rim = burin_project_arc(&item->projector, hold->point, hold->axis,
                                      burin_vec3_scale(hold->arm, hold->radius), -G_PI, 2 * G_PI);
        mark->home = mark->rim.centre;
    }
    /* An entry is one line, so a note breaks its lines with these two characters. */
    g_autoptr(GString) text =
        g_string_append(g_string_new(user->entry.text), user->lost ? " ?" : "");
    g_string_replace(text, "\\n", "\n", 0);
    burin_mark_set_text(mark, text->str, BURIN_TEXT_HEIGHT);
}

static void shape_dimension(BurinSheetMark *mark, const BurinUserMark *user,
                            const BurinSheet *sheet, const BurinProjector *projector)
{
    BurinMarkKind kind = user->entry.kind;
    g_autofree char *text = kind == BURIN_MARK_LINEAR  ? shape_linear(mark, user, sheet, projector)
                            : kind == BURIN_MARK_ANGLE ? shape_angle(mark, user, projector)
                                                       : shape_round(mark, user, sheet, projector);
    BurinPlainDimension plain = {text, mark->size, kind == BURIN_MARK_ANGLE,
                                 .cylinder = user->cylinder, .is_lost = user->lost};
    BurinWording wording = burin_word_dimension(&plain, &user->entry.spec, &sheet->part->lengths);
    burin_mark_set_legend(mark, burin_legend_of_wording(&wording, BURIN_TEXT_HEIGHT,
                                                        mark->shape != BURIN_SHAPE_LEADER));
}

BurinSheetMark burin_user_mark_make(const BurinUserMark *user, const BurinSheet *sheet)
{
    const BurinSheetItem *item = user->item == BURIN_NONE ? NULL : &sheet->items.items[user->item];
    BurinMarkKind kind = user->entry.kind;
    BurinSheetMark mark = {.lost = user->lost, .maker = burin_maker_of(kind), .entry = user->index};
    if (kind == BURIN_MARK_SYMBOL)
        burin_symbol_shape(&mark, user, sheet, item);
    else if (kind == BURIN_MARK_NOTE || !item)
        shape_note(&mark, user, item);
    else
        shape_dimension(&mark, user, sheet, &item->projector);
    if (item && !burin_user_mark_is_placed(user))
        burin_user_mark_find_room(&mark, item);
    else
        mark.at = burin_vec2_add(mark.home, user->entry.offset);
    return mark;
}
