/* Draws a scene for a test, and measures the result. */
#pragma once

#include "base/path.h"
#include "support/shapes.h"
#include "visibility/linework.h"

typedef BURIN_ARRAY(BurinPiece) TestPieces;

typedef struct {
    BurinCamera camera;
    BurinLinework *linework;
    TestPieces visible, hidden;
    double visible_length, hidden_length;
} TestDrawing;

/* Finishes the scene. `words` are as test_settings() takes them. They supply the options' `model`
 * and `curves`. */
TestDrawing test_draw_with(BurinScene *scene, const char *words, BurinLineworkOptions options);

/* With hidden lines, and all classes chained together. */
TestDrawing test_draw(BurinScene *scene, const char *words);

void test_drawing_clear(TestDrawing *drawing);

double test_paths_length(const BurinPaths *paths);
size_t test_count_kind(const TestPieces *pieces, BurinStepKind kind);
double test_distance_to(const BurinPiece *piece, BurinVec2 point);
double test_distance_to_any(const TestPieces *pieces, BurinVec2 point);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TestDrawing, test_drawing_clear)
