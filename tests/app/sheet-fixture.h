/* The sheet's page, on the sample part: a base of 110 by 60 by 10 with holes 86 and 36 apart, and a
 * bore of 22 at a height of 45. */
#pragma once

#include "app/driver.h"

#include "app/sheet/sheet-canvas.h"
#include "app/sheet/sheet-page.h"

typedef struct {
    BurinWindow *window;
    BurinSheetPage *page;
    BurinSheetCanvas *canvas;
} Fixture;

void key(const Fixture *fixture, const char *accelerator);

/* With no path, of the sample. */
void set_up_part(Fixture *fixture, const void *path);

/* With the file's own axes, and four views. */
void set_up(Fixture *fixture, const void *path);
void tear_down(Fixture *fixture, const void *path);
BurinLiveDrawing *live_drawing_of(const Fixture *fixture);
const BurinSheet *sheet_of(const Fixture *fixture);
const BurinSheetItem *view_of(const Fixture *fixture, const char *name);

/* The middle of that text on the page; NaN if it is not there. */
BurinVec2 find_text(const Fixture *fixture, const char *text);
bool has_text(const Fixture *fixture, const char *text);
BurinVec2 place_of(const Fixture *fixture, const char *name, double x, double y, double z);

/* A little beside the point, as a hand would. */
void click(const Fixture *fixture, BurinVec2 point);
void click_on(const Fixture *fixture, const char *name, double x, double y, double z);
void drag(const Fixture *fixture, BurinVec2 from, double dx, double dy);
void assert_moved(BurinVec2 from, BurinVec2 to, double dx, double dy);
void double_click(const Fixture *fixture, BurinVec2 point);

/* NULL if none is open. */
GtkWidget *form_of(const Fixture *fixture);

/* Into the row of the open form that has the focus; and applies that. */
void type_words(const Fixture *fixture, const char *text);
