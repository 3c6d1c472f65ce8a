#include "visibility/drawn.h"

#include "support/support.h"
#include "visibility/hidden-lines.h"

static void add_pieces(TestPieces *pieces, const BurinPaths *paths)
{
    for (size_t i = 0; i < paths->paths.n; i++)
        for (uint32_t k = 0; k < paths->paths.items[i].n_steps; k++)
            burin_array_push(pieces, burin_paths_piece(paths, &paths->paths.items[i], k));
}

double test_paths_length(const BurinPaths *paths)
{
    double length = 0;
    for (size_t i = 0; i < paths->paths.n; i++)
        length += burin_path_length(paths, &paths->paths.items[i]);
    return length;
}

TestDrawing test_draw_with(BurinScene *scene, const char *words, BurinLineworkOptions options)
{
    if (scene->radius == 0)
        burin_scene_finish(scene);
    g_auto(BurinSettings) settings = test_settings("%s", words);
    TestDrawing drawing = {0};
    g_assert_true(burin_camera_from_settings(&drawing.camera, scene, &settings.camera, 1, NULL));
    options.model = &settings.model;
    options.curves = &settings.curves;
    drawing.linework = burin_linework_new(scene, &drawing.camera, &options, NULL);
    for (int i = 0; i < BURIN_N_EDGE_CLASSES; i++) {
        add_pieces(&drawing.visible, &drawing.linework->visible[i]);
        drawing.visible_length += test_paths_length(&drawing.linework->visible[i]);
    }
    add_pieces(&drawing.hidden, &drawing.linework->hidden);
    drawing.hidden_length = test_paths_length(&drawing.linework->hidden);
    return drawing;
}

TestDrawing test_draw(BurinScene *scene, const char *words)
{
    BurinLineworkOptions options = {.with_hidden = true,
                                    .merged_classes = (1U << BURIN_N_EDGE_CLASSES) - 1};
    return test_draw_with(scene, words, options);
}

void test_drawing_clear(TestDrawing *drawing)
{
    g_clear_pointer(&drawing->linework, burin_linework_free);
    burin_array_clear(&drawing->visible);
    burin_array_clear(&drawing->hidden);
}

size_t test_count_kind(const TestPieces *pieces, BurinStepKind kind)
{
    size_t n = 0;
    for (size_t i = 0; i < pieces->n; i++)
        n += pieces->items[i].kind == kind;
    return n;
}

double test_distance_to(const BurinPiece *piece, BurinVec2 point)
{
    uint32_t n = piece->kind == BURIN_STEP_LINE ? 1 : 2000;
    double least = HUGE_VAL;
    for (uint32_t i = 0; i < n; i++) {
        BurinVec2 from = burin_piece_point(piece, (double)i / n);
        BurinVec2 run = burin_vec2_sub(burin_piece_point(piece, (i + 1.0) / n), from);
        double t = burin_vec2_dot(burin_vec2_sub(point, from), run) / burin_vec2_dot(run, run);
        least = burin_min(least,
                          burin_vec2_distance(point, burin_vec2_step(from, run, CLAMP(t, 0, 1))));
    }
    return least;
}

double test_distance_to_any(const TestPieces *pieces, BurinVec2 point)
{
    double least = HUGE_VAL;
    for (size_t i = 0; i < pieces->n; i++)
        least = burin_min(least, test_distance_to(&pieces->items[i], point));
    return least;
}
