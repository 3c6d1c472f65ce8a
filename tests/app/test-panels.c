/* The panels that edit lists: lights, views and objects. */
#include "app/driver.h"

#include "app/canvas/light-handles.h"
#include "app/panels/camera-panel.h"
#include "app/panels/lighting-panel.h"
#include "app/panels/scene-panel.h"
#include "model/settings/light.h"

static const BurinScene *scene_of(BurinWindow *window)
{
    driver_settle(window);
    return burin_session_get_scene(burin_window_get_session(window));
}

static void test_drags_a_light(const void *kind)
{
    BurinWindow *window = driver_open_sample("part.asc");
    BurinCanvas *canvas = burin_window_get_canvas(window);
    GtkWidget *panel = driver_find(window, BURIN_TYPE_LIGHTING_PANEL);
    g_autofree char *add = g_strconcat("lights.add::", kind, NULL);
    driver_activate(window, "win.panel::lighting");
    driver_activate(window, "options.projection::perspective");
    driver_activate(panel, add);
    driver_settle(window);
    g_autofree char *added = g_strdup(driver_settings(window)->picture.lights);
    BurinLight light;
    g_assert_true(burin_light_parse(added, &light, NULL));

    BurinViewport view = burin_canvas_get_viewport(canvas);
    BurinVec2 to = burin_vec2_add(view.centre_px, burin_vec2(-120, 40));
    driver_drag(canvas, burin_light_handle(&light, &view), to, GDK_BUTTON_PRIMARY, 0);
    g_assert_true(burin_light_parse(driver_settings(window)->picture.lights, &light, NULL));
    g_assert_cmpfloat(burin_vec2_distance(burin_light_handle(&light, &view), to), <, 1e-6);
    g_assert_cmpfloat(driver_settings(window)->camera.view.azimuth_deg, ==, 45);

    driver_type(panel, "intensity", "2");
    g_assert_nonnull(strstr(driver_settings(window)->picture.lights, "intensity=2"));
    driver_activate(panel, "lights.remove(uint32 0)");
    g_assert_cmpstr(driver_settings(window)->picture.lights, ==, "");
    for (int i = 0; i < 3; i++)
        driver_activate(window, "win.undo");
    g_assert_cmpstr(driver_settings(window)->picture.lights, ==, added);
    driver_close(window);
}

static void test_drags_the_headlights(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    BurinCanvas *canvas = burin_window_get_canvas(window);
    driver_activate(window, "win.panel::lighting");
    burin_options_set(burin_session_get_options(burin_window_get_session(window)), "headlight-from",
                      "0,0", NULL);
    driver_settle(window);
    BurinVec2 middle = burin_canvas_get_viewport(canvas).centre_px;
    driver_drag(canvas, middle, burin_vec2(middle.x * 2, middle.y), GDK_BUTTON_PRIMARY, 0);
    g_assert_cmpfloat(driver_settings(window)->picture.headlight_from.x, ==, 90);
    g_assert_cmpfloat(driver_settings(window)->picture.headlight_from.y, ==, 0);
    driver_close(window);
}

static void test_saved_view_glides_back(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    BurinViewpoint *viewpoint = burin_canvas_get_viewpoint(burin_window_get_canvas(window));
    GtkWidget *panel = driver_find(window, BURIN_TYPE_CAMERA_PANEL);
    driver_type(panel, "azimuth", "-70");
    driver_activate(panel, "camera.save-view");
    driver_activate(window, "win.view::top");

    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", TRUE, NULL);
    driver_activate(panel, "camera.look-through('View 1')");
    g_assert_cmpfloat(driver_settings(window)->camera.view.azimuth_deg, ==, -70);
    g_assert_true(burin_viewpoint_is_gliding(viewpoint));
    driver_wait_until(!burin_viewpoint_is_gliding(viewpoint));
    g_assert_cmpfloat(burin_viewpoint_get_shown(viewpoint).bearing.azimuth_deg, ==, -70);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);

    driver_activate(window, "win.turntable");
    driver_wait_until(driver_settings(window)->camera.view.azimuth_deg > -69);
    driver_close(window);
}

static void test_edits_objects(void)
{
    g_autofree char *path = test_scratch_path("two.obj");
    g_assert_true(g_file_set_contents(path,
                                      "o left\nv 0 0 0\nv 1 0 0\nv 1 0 1\nv 0 0 1\nf 1 2 3 4\n"
                                      "o right\nv 2 0 0\nv 3 0 0\nv 3 0 1\nf 5 6 7\n",
                                      -1, NULL));
    BurinWindow *window = driver_open(path);
    BurinCanvas *canvas = burin_window_get_canvas(window);
    GtkWidget *panel = driver_find(window, BURIN_TYPE_SCENE_PANEL);
    driver_activate(window, "win.panel::scene");
    driver_activate(window, "win.view::front");
    driver_settle(window);
    BurinViewport view = burin_canvas_get_viewport(canvas);
    BurinVec3 px = burin_viewport_project(&view, burin_vec3(2.8, 0, 0.2));
    driver_click(canvas, burin_vec2(px.x, px.y));

    driver_type(panel, "translate", "10");
    g_assert_cmpfloat(scene_of(window)->bounds.max.x, ==, 13);
    g_assert_cmpfloat(burin_canvas_get_viewport(canvas).px_per_unit, ==, view.px_per_unit);
    driver_activate(panel, "objects.isolate");
    g_assert_cmpuint(scene_of(window)->triangles.n, ==, 1);
    driver_activate(panel, "objects.show-all");
    driver_activate(panel, "objects.hide");
    g_assert_cmpuint(scene_of(window)->triangles.n, ==, 2);
    driver_activate(panel, "objects.reset");
    g_assert_cmpuint(scene_of(window)->triangles.n, ==, 3);
    g_assert_cmpfloat(scene_of(window)->bounds.max.x, ==, 3);
    driver_activate(window, "win.undo");
    g_assert_cmpuint(scene_of(window)->triangles.n, ==, 2);
    driver_close(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_data_func("/panels/light/directional", "directional", test_drags_a_light);
    g_test_add_data_func("/panels/light/spot", "spot", test_drags_a_light);
    g_test_add_func("/panels/light/headlights", test_drags_the_headlights);
    g_test_add_func("/panels/saved-view", test_saved_view_glides_back);
    g_test_add_func("/panels/objects", test_edits_objects);
    return g_test_run();
}
