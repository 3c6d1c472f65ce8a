/* A real drag in the real window: xdotool moves the X server's pointer faster than frames come.
 * What a frame costs the window, from the start of its update to the end of its painting, is set
 * against what the rasteriser alone took for the same frames. */
#include "app/driver.h"
#include "benchmark/models.h"

#include <stdio.h>
#include <time.h>

enum { N_MOVES = 600, IDLE_S = 2 };

typedef struct {
    BurinCanvas *canvas;
    gint64 frame_start_us;
    bool drawn, finished;
    BurinDoubleArray whole_ms, raster_ms;
} Drag;

static void on_frame_start(Drag *drag)
{
    drag->frame_start_us = g_get_monotonic_time();
    drag->drawn = false;
}

static void on_drawn(Drag *drag)
{
    drag->drawn = true;
}

static void on_frame_end(Drag *drag)
{
    if (!drag->drawn)
        return;
    gdk_display_sync(gdk_display_get_default());
    burin_array_push(&drag->whole_ms,
                     (double)(g_get_monotonic_time() - drag->frame_start_us) / 1e3);
    burin_array_push(&drag->raster_ms, burin_canvas_get_frame_ms(drag->canvas));
}

static void on_finished(GPid pid, int status, void *drag)
{
    g_assert_cmpint(status, ==, 0);
    ((Drag *)drag)->finished = true;
}

static void start_xdotool(Drag *drag)
{
    g_autoptr(GString) script = g_string_new("xdotool mousemove 100 300 mousedown 1");
    for (int i = 0; i < N_MOVES; i++)
        g_string_append(script, " mousemove_relative 1 0 sleep 0.003");
    g_string_append(script, " mouseup 1");
    g_auto(GStrv) words = g_strsplit(script->str, " ", -1);
    GPid pid;
    g_assert_true(g_spawn_async(NULL, words, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD,
                                NULL, NULL, &pid, NULL));
    g_child_watch_add(pid, on_finished, drag);
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double take_median(BurinDoubleArray *values)
{
    qsort(values->items, values->n, sizeof *values->items, by_value);
    double median = values->items[values->n / 2];
    burin_array_clear(values);
    return median;
}

static void time_drag(BurinWindow *window, const char *title)
{
    Drag drag = {burin_window_get_canvas(window)};
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    g_signal_connect_swapped(clock, "flush-events", G_CALLBACK(on_frame_start), &drag);
    g_signal_connect_swapped(drag.canvas, "drawn", G_CALLBACK(on_drawn), &drag);
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_frame_end), &drag);
    gint64 start_us = g_get_monotonic_time();
    start_xdotool(&drag);
    driver_wait_until(drag.finished);
    double seconds = (double)(g_get_monotonic_time() - start_us) / 1e6;
    g_signal_handlers_disconnect_by_data(clock, &drag);
    g_signal_handlers_disconnect_by_data(drag.canvas, &drag);

    size_t n_frames = drag.whole_ms.n;
    g_assert_cmpuint(n_frames, >, 0);
    double whole_ms = take_median(&drag.whole_ms), raster_ms = take_median(&drag.raster_ms);
    printf("%-22s %d moves in %3zu frames, %4.1f a second; window %5.2f ms, rasteriser %5.2f ms: "
           "%.2fx\n",
           title, N_MOVES, n_frames, (double)n_frames / seconds, whole_ms, raster_ms,
           whole_ms / raster_ms);
}

static void run_loop_for(guint seconds)
{
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
    g_timeout_add_once(seconds * 1000, (GSourceOnceFunc)g_main_loop_quit, loop);
    g_main_loop_run(loop);
}

static void time_model(const void *n_triangles)
{
    g_autofree char *path = test_scratch_path("knot.stl");
    g_autoptr(BurinScene) knot = bench_knot(GPOINTER_TO_SIZE(n_triangles), NULL);
    test_write_mesh(knot, path);
    BurinWindow *window = driver_open(path);
    BurinSize size = burin_canvas_get_size(burin_window_get_canvas(window));
    printf("%zu triangles on a canvas of %d x %d\n", knot->triangles.n, size.width, size.height);
    time_drag(window, "shaded");
    driver_activate(window, "options.mode::dashed");
    driver_settle(window);
    time_drag(window, "dashed");

    run_loop_for(1);
    driver_settle(window);
    clock_t start = clock();
    run_loop_for(IDLE_S);
    printf("%-22s %.1f ms of processor time in %d s\n", "idle",
           (double)(clock() - start) * 1e3 / CLOCKS_PER_SEC, IDLE_S);
    driver_close(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_data_func("/window/100k", GSIZE_TO_POINTER(100000), time_model);
    g_test_add_data_func("/window/1M", GSIZE_TO_POINTER(1000000), time_model);
    return g_test_run();
}
