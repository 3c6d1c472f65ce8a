#include "app/sheet-fixture.h"

#include "app/sheet/form-popover.h"
#include "base/matrix.h"

void key(const Fixture *fixture, const char *accelerator)
{
    driver_key(fixture->window, accelerator);
    driver_settle(fixture->window);
}

void set_up_part(Fixture *fixture, const void *path)
{
    BurinWindow *window = path ? driver_open(path) : driver_open_sample("part.asc");
    *fixture = (Fixture){window, driver_find(window, BURIN_TYPE_SHEET_PAGE),
                         driver_find(window, BURIN_TYPE_SHEET_CANVAS)};
    key(fixture, "F3");
    driver_use_button(window, "Lay Out a Sheet");
    driver_settle(window);
}

void set_up(Fixture *fixture, const void *path)
{
    set_up_part(fixture, path);
    driver_set(fixture->window, "preset", "workshop");
    driver_settle(fixture->window);
}

void tear_down(Fixture *fixture, const void *path)
{
    driver_close(fixture->window);
}

BurinLiveDrawing *live_drawing_of(const Fixture *fixture)
{
    driver_settle(fixture->window);
    return burin_sheet_page_get_live_drawing(fixture->page);
}

const BurinSheet *sheet_of(const Fixture *fixture)
{
    const BurinSheet *sheet = burin_live_drawing_get_sheet(live_drawing_of(fixture));
    g_assert_nonnull(sheet);
    return sheet;
}

const BurinSheetItem *view_of(const Fixture *fixture, const char *name)
{
    return burin_sheet_find_item(sheet_of(fixture), name);
}

BurinVec2 find_text(const Fixture *fixture, const char *text)
{
    const BurinDrawing *drawing = burin_live_drawing_get(live_drawing_of(fixture))->drawing;
    for (size_t i = 0; i < drawing->labels.n; i++) {
        const BurinLabel *label = &drawing->labels.items[i];
        if (g_str_equal(label->text, text))
            return burin_vec2_step(label->at, burin_direction(label->angle_deg + 90),
                                   label->height / 2);
    }
    return burin_vec2(NAN, NAN);
}

bool has_text(const Fixture *fixture, const char *text)
{
    return !isnan(find_text(fixture, text).x);
}

BurinVec2 place_of(const Fixture *fixture, const char *name, double x, double y, double z)
{
    const BurinSheetItem *item = view_of(fixture, name);
    return burin_vec2_add(item->at, burin_project(&item->projector, burin_vec3(x, y, z)));
}

void click(const Fixture *fixture, BurinVec2 point)
{
    driver_click(fixture->canvas, burin_vec2_add(burin_sheet_canvas_to_px(fixture->canvas, point),
                                                 burin_vec2(0.6, -0.6)));
    driver_settle(fixture->window);
}

void click_on(const Fixture *fixture, const char *name, double x, double y, double z)
{
    click(fixture, place_of(fixture, name, x, y, z));
}

void drag(const Fixture *fixture, BurinVec2 from, double dx, double dy)
{
    driver_drag(fixture->canvas, burin_sheet_canvas_to_px(fixture->canvas, from),
                burin_sheet_canvas_to_px(fixture->canvas, burin_vec2_add(from, burin_vec2(dx, dy))),
                GDK_BUTTON_PRIMARY, 0);
    driver_settle(fixture->window);
}

void assert_moved(BurinVec2 from, BurinVec2 to, double dx, double dy)
{
    g_assert_cmpfloat_with_epsilon(to.x - from.x, dx, 0.02);
    g_assert_cmpfloat_with_epsilon(to.y - from.y, dy, 0.02);
}

void double_click(const Fixture *fixture, BurinVec2 point)
{
    driver_double_click(fixture->canvas, burin_sheet_canvas_to_px(fixture->canvas, point));
    driver_settle(fixture->window);
}

GtkWidget *form_of(const Fixture *fixture)
{
    return driver_find_popover(fixture->window, BURIN_TYPE_FORM_POPOVER);
}

void type_words(const Fixture *fixture, const char *text)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(fixture->window));
    g_assert_true(gtk_widget_is_ancestor(focus, form_of(fixture)));
    if (GTK_IS_ENTRY(focus))
        gtk_entry_set_text(GTK_ENTRY(focus), text);
    else
        gtk_text_buffer_set_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(focus)), text, -1);
    key(fixture, "<Control>Return");
}
