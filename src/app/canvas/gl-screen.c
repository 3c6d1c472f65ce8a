#include "app/canvas/gl-screen.h"

#include "gl/gl-renderer.h"

#include <gtk/gtk.h>

struct BurinGlScreen {
    /* Never shown. GDK paints a window that has ever had a context through OpenGL for good, and
     * then loses what cairo draws there. */
    GdkWindow *window;
    GdkGLContext *context;
    BurinGlRenderer *renderer;
};

BurinGlScreen *burin_gl_screen_new(GError **error)
{
    GdkWindowAttr attributes = {
        .width = 1, .height = 1, .wclass = GDK_INPUT_OUTPUT, .window_type = GDK_WINDOW_TOPLEVEL};
    BurinGlScreen *screen = g_new0(BurinGlScreen, 1);
    screen->window = gdk_window_new(NULL, &attributes, 0);
    screen->context = gdk_window_create_gl_context(screen->window, error);
    if (screen->context)
        gdk_gl_context_set_required_version(screen->context, 3, 3);
    if (screen->context && gdk_gl_context_realize(screen->context, error)) {
        gdk_gl_context_make_current(screen->context);
        screen->renderer = burin_gl_renderer_new(error);
    }
    if (!screen->renderer)
        g_clear_pointer(&screen, burin_gl_screen_free);
    return screen;
}

void burin_gl_screen_free(BurinGlScreen *screen)
{
    if (screen->renderer)
        gdk_gl_context_make_current(screen->context);
    burin_gl_renderer_free(screen->renderer);
    gdk_gl_context_clear_current();
    g_clear_object(&screen->context);
    gdk_window_destroy(screen->window);
    g_free(screen);
}

bool burin_gl_screen_draw(BurinGlScreen *screen, const BurinFrame *frame, BurinImage *image,
                          BurinFrameStats *stats)
{
    gdk_gl_context_make_current(screen->context);
    return burin_gl_renderer_draw(screen->renderer, frame, image, stats);
}
