#include "sheet/symbol-marks.h"

#include "base/i18n.h"
#include "drawing/scale.h"
#include "sheet/face-sights.h"
#include "sheet/symbol-legends.h"

static int count_faces(const BurinUserMark *mark)
{
    return burin_anchor_is_set(&mark->entry.anchors[BURIN_FROM]) +
           burin_anchor_is_set(&mark->entry.anchors[BURIN_TO]);
}

/* It is best seen as a line, and a symbol is not put on a hidden one if that can be helped. */
static size_t best_view(const BurinUserMark *mark, const BurinPart *part, BurinJob *job)
{
    size_t best = 0;
    double best_score = -1;
    for (size_t i = 0; i < part->views.n; i++) {
        const BurinView *view = &part->views.items[i];
        BurinProjector projector = burin_projector(&view->camera, 1);
        double score = 0;
        for (int k = 0; k < count_faces(mark) && view->kind != BURIN_VIEW_DETAIL && !view->offsets;
             k++) {
            BurinFaceSight sight =
                burin_face_sight(mark->all_faces, mark->faces[k], view, &projector);
            bool is_seen = burin_view_sees(view, sight.probe, job);
            score += 3 * is_seen + 2 * (sight.is_profile && (is_seen || view->with_hidden)) +
                     (view->kind != BURIN_VIEW_PICTORIAL);
        }
        best = score > best_score ? i : best;
        best_score = burin_max(best_score, score);
    }
    return best;
}

void burin_symbol_find(BurinUserMark *mark, const BurinPart *part, BurinJob *job)
{
    burin_symbol_parse(mark->entry.text, &mark->symbol, NULL);
    mark->item = BURIN_NONE;
    if (count_faces(mark) == 0)
        return;
    const BurinHolds *holds = burin_holds_of(part->scene, part->crease_deg, job);
    mark->all_faces = holds ? holds->landmarks->features->faces : NULL;
    for (int i = 0; i < count_faces(mark) && holds; i++) {
        mark->faces[i] = burin_anchor_find_face(holds, &mark->entry.anchors[i]);
        mark->lost |= !mark->faces[i].face;
    }
    const BurinView *view = burin_views_find(&part->views, mark->entry.view);
    mark->item = view ? (size_t)(view - part->views.items) : best_view(mark, part, job);
}

static bool is_symbol(const BurinUserMark *mark, BurinSymbolKind kind)
{
    return mark->entry.kind == BURIN_MARK_SYMBOL && mark->symbol.kind == kind;
}

static size_t count_datums(const BurinUserMarks *marks, const char *letter)
{
    size_t count = 0;
    for (size_t i = 0; i < marks->n; i++)
        count += is_symbol(&marks->items[i], BURIN_SYMBOL_DATUM) &&
                 g_str_equal(marks->items[i].symbol.text, letter);
    return count;
}

static bool suits_face(BurinCharacteristic characteristic, const BurinFace *face)
{
    BurinFaceKind kind = face->surface.kind;
    if (characteristic == BURIN_FLATNESS || characteristic == BURIN_CYLINDRICITY)
        return kind == (characteristic == BURIN_FLATNESS ? BURIN_FACE_PLANE : BURIN_FACE_CYLINDER);
    return kind != BURIN_FACE_PLANE ||
           (characteristic != BURIN_CIRCULARITY && characteristic != BURIN_CONCENTRICITY);
}

static void check_row(const BurinUserMarks *marks, const BurinFrameRow *row, const BurinFace *face,
                      const char *name, BurinJob *job)
{
    const char *characteristic = burin_characteristic_names[row->characteristic];
    if (face && !suits_face(row->characteristic, face))
        burin_job_warn(job, _("%s: %s cannot apply to the face that its frame points at"), name,
                       characteristic);
    if (row->characteristic <= BURIN_CYLINDRICITY && row->n_datums > 0)
        burin_job_warn(job, _("%s: %s is a tolerance of form, and takes no datum"), name,
                       characteristic);
    if (row->characteristic >= BURIN_PARALLELISM && row->n_datums == 0)
        burin_job_warn(job, _("%s: %s needs a datum"), name, characteristic);
    for (int i = 0; i < row->n_datums; i++) {
        g_auto(GStrv) letters = g_strsplit(row->datums[i].letters, "-", -1);
        for (char **letter = letters; *letter; letter++) {
            if (count_datums(marks, *letter) == 0)
                burin_job_warn(job, _("%s: a frame names datum %s, which is not defined"), name,
                               *letter);
        }
    }
}

void burin_symbols_relate(BurinUserMarks *marks, const BurinPart *part, BurinJob *job)
{
    const char *name = burin_drawing_subject(part->scene);
    bool has_own_finishes = false;
    for (size_t i = 0; i < marks->n; i++)
        has_own_finishes |=
            is_symbol(&marks->items[i], BURIN_SYMBOL_FINISH) && count_faces(&marks->items[i]) > 0;
    for (BurinUserMark *mark = marks->items; mark < marks->items + marks->n; mark++) {
        mark->is_among_others =
            has_own_finishes && is_symbol(mark, BURIN_SYMBOL_FINISH) && count_faces(mark) == 0;
        for (int i = 0; i < mark->symbol.n_rows; i++)
            check_row(marks, &mark->symbol.rows[i], mark->faces[0].face, name, job);
        if (is_symbol(mark, BURIN_SYMBOL_DATUM) && count_datums(marks, mark->symbol.text) > 1)
            burin_job_warn(job, _("%s: several datums have the letter %s"), name,
                           mark->symbol.text);
    }
}

void burin_symbol_shape(BurinSheetMark *mark, const BurinUserMark *user, const BurinSheet *sheet,
                        const BurinSheetItem *item)
{
    static const BurinMarkShape SHAPES[] = {[BURIN_SYMBOL_DATUM] = BURIN_SHAPE_DATUM,
                                            [BURIN_SYMBOL_FRAME] = BURIN_SHAPE_FRAME,
                                            [BURIN_SYMBOL_FINISH] = BURIN_SHAPE_LEADER};
    BurinLegend *legend = burin_legend_of_symbol(
        &user->symbol, burin_spec_factor(user->entry.spec.unit, &sheet->part->lengths));
    if (user->is_among_others)
        burin_legend_add_other_finishes(legend);
    if (user->lost) {
        burin_legend_add_room(legend, BURIN_TEXT_GAP, 0);
        burin_legend_add_text(legend, "?", BURIN_TEXT_HEIGHT, BURIN_TEXT_HEIGHT / 2);
    }
    burin_mark_set_legend(mark, legend);
    if (!item || !item->view)
        return;
    BurinFaceSight sight =
        burin_face_sight(user->all_faces, user->faces[0], item->view, &item->projector);
    mark->shape = SHAPES[user->symbol.kind];
    mark->rim = sight.target.arc;
    mark->home = mark->rim.centre;
    mark->direction = sight.target.facing;
    mark->from = sight.line.from;
    mark->to = sight.line.to;
    mark->is_on_face = !sight.is_profile;
    if (count_faces(user) > 1)
        mark->second_rim =
            burin_face_sight(user->all_faces, user->faces[1], item->view, &item->projector)
                .target.arc;
}
