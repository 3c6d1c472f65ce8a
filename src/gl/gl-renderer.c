#include "gl/gl-renderer.h"

#include "base/i18n.h"
#include "gl/lines.h"
#include "gl/surfaces.h"

#include <epoxy/gl.h>
#include <string.h>

enum { LEAST_VERSION = 33, MAX_SAMPLES = 4 };

/* A frame is drawn with several samples a pixel, and then resolved into `picture`. */
enum { SAMPLED, RESOLVED, N_FRAMEBUFFERS };
enum { COLOUR, DEPTH, N_RENDERBUFFERS };

struct BurinGlRenderer {
    BurinRenderer *rasteriser;
    BurinStage *stage; /* that was uploaded */
    BurinGlSurfaces *surfaces;
    BurinGlLines *lines;

    GLuint picture;
    GLuint framebuffers[N_FRAMEBUFFERS], renderbuffers[N_RENDERBUFFERS];
    BurinSize size;
    GLint n_samples;
};

BurinGlRenderer *burin_gl_renderer_new(GError **error)
{
    if (!epoxy_is_desktop_gl() || epoxy_gl_version() < LEAST_VERSION) {
        burin_error_set(error, BURIN_ERROR_USAGE, _("OpenGL 3.3 is needed, and the driver has %s"),
                        glGetString(GL_VERSION));
        return NULL;
    }
    g_autoptr(BurinGlRenderer) renderer = g_new0(BurinGlRenderer, 1);
    renderer->rasteriser = burin_renderer_new();
    glGenTextures(1, &renderer->picture);
    glGenFramebuffers(N_FRAMEBUFFERS, renderer->framebuffers);
    glGenRenderbuffers(N_RENDERBUFFERS, renderer->renderbuffers);
    renderer->surfaces = burin_gl_surfaces_new(error);
    renderer->lines = renderer->surfaces ? burin_gl_lines_new(error) : NULL;
    return renderer->lines ? g_steal_pointer(&renderer) : NULL;
}

void burin_gl_renderer_free(BurinGlRenderer *renderer)
{
    if (!renderer)
        return;
    g_clear_pointer(&renderer->surfaces, burin_gl_surfaces_free);
    g_clear_pointer(&renderer->lines, burin_gl_lines_free);
    glDeleteTextures(1, &renderer->picture);
    glDeleteFramebuffers(N_FRAMEBUFFERS, renderer->framebuffers);
    glDeleteRenderbuffers(N_RENDERBUFFERS, renderer->renderbuffers);
    burin_stage_unref(renderer->stage);
    burin_renderer_free(renderer->rasteriser);
    g_free(renderer);
}

static void attach_renderbuffer(const BurinGlRenderer *renderer, int which, GLenum format,
                                GLenum attachment)
{
    glBindRenderbuffer(GL_RENDERBUFFER, renderer->renderbuffers[which]);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, renderer->n_samples, format,
                                     renderer->size.width, renderer->size.height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER,
                              renderer->renderbuffers[which]);
}

static void fit_buffers(BurinGlRenderer *renderer, BurinSize size, bool sampled)
{
    GLint n_samples = 0;
    if (sampled)
        glGetIntegerv(GL_MAX_SAMPLES, &n_samples);
    n_samples = MIN(n_samples, MAX_SAMPLES);
    if (size.width == renderer->size.width && size.height == renderer->size.height &&
        n_samples == renderer->n_samples)
        return;
    renderer->size = size;
    renderer->n_samples = n_samples;

    glBindTexture(GL_TEXTURE_2D, renderer->picture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.width, size.height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, renderer->framebuffers[RESOLVED]);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, renderer->picture,
                           0);
    glBindFramebuffer(GL_FRAMEBUFFER, renderer->framebuffers[SAMPLED]);
    attach_renderbuffer(renderer, COLOUR, GL_RGBA8, GL_COLOR_ATTACHMENT0);
    attach_renderbuffer(renderer, DEPTH, GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT);
}

static bool needs_rasteriser(const BurinFrame *frame)
{
    const BurinSettings *settings = frame->settings;
    const BurinCurveSettings *curves = &settings->curves;
    bool shows_method = curves->surface == BURIN_SURFACE_AFD || curves->control_net ||
                        curves->control_points || curves->show_samples;
    return settings->picture.mode >= BURIN_MODE_DOTTED || settings->picture.halo_px > 0 ||
           burin_widths_differ(&settings->picture) ||
           (settings->picture.ground_shadow && settings->picture.mode == BURIN_MODE_SHADED) ||
           curves->depth_cue || burin_section_is_on(&settings->model.section) ||
           (shows_method && burin_stage_scene(frame->stage)->patches.n > 0);
}

static void switch_feature(GLenum feature, bool on)
{
    if (on)
        glEnable(feature);
    else
        glDisable(feature);
}

static void draw_pass(BurinGlRenderer *renderer, const BurinPass *pass, bool culled)
{
    BurinColour background = burin_colour_unpack(pass->background);
    glBindFramebuffer(GL_FRAMEBUFFER, renderer->framebuffers[SAMPLED]);
    glClearColor(background.red, background.green, background.blue, background.alpha);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);

    /* Surfaces step back by their slope across half a line, so that none cuts into its own edges.
     */
    switch_feature(GL_POLYGON_OFFSET_FILL, pass->inked);
    glPolygonOffset(burin_gl_line_reach(&pass->ink) + 0.5F, 2);
    switch_feature(GL_CULL_FACE, culled);
    burin_gl_surfaces_draw(renderer->surfaces, pass);
    glDisable(GL_CULL_FACE);
    glDisable(GL_POLYGON_OFFSET_FILL);

    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glDepthMask(GL_FALSE);
    burin_gl_lines_draw(renderer->lines, pass);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);

    BurinSize size = renderer->size;
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, renderer->framebuffers[RESOLVED]);
    glBlitFramebuffer(0, 0, size.width, size.height, 0, 0, size.width, size.height,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

/* False if the frame turns out to be translucent. */
static bool draw_with_gl(BurinGlRenderer *renderer, BurinFrame frame, BurinFrameStats *stats)
{
    /* Multisampling stands in for supersampling. */
    BurinSettings settings = *frame.settings;
    if (settings.picture.antialias != BURIN_ANTIALIAS_OFF)
        settings.picture.antialias = BURIN_ANTIALIAS_ON;
    frame.settings = &settings;
    frame.moving = true;
    *stats = burin_renderer_begin(renderer->rasteriser, &frame);
    const BurinPass *pass = burin_renderer_pass(renderer->rasteriser);
    if (pass->shaded && pass->lighting.translucent)
        return false;

    if (renderer->stage != frame.stage) {
        burin_stage_unref(renderer->stage);
        renderer->stage = burin_stage_ref(frame.stage);
        burin_gl_surfaces_outdate(renderer->surfaces);
        burin_gl_lines_outdate(renderer->lines);
    }
    draw_pass(renderer, pass, settings.picture.culling == BURIN_CULL_ON);
    return true;
}

/* OpenGL starts with the bottom row, and an image with the top one. */
static void read_picture(const BurinGlRenderer *renderer, BurinImage *image)
{
    glBindFramebuffer(GL_READ_FRAMEBUFFER, renderer->framebuffers[RESOLVED]);
    glPixelStorei(GL_PACK_ROW_LENGTH, (GLint)image->stride);
    glReadPixels(0, 0, image->width, image->height, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV,
                 image->pixels);
    size_t size = (size_t)image->width * sizeof *image->pixels;
    g_autofree void *spare = g_malloc(size);
    for (int top = 0, bottom = image->height - 1; top < bottom; top++, bottom--) {
        memcpy(spare, burin_image_row(image, top), size);
        memcpy(burin_image_row(image, top), burin_image_row(image, bottom), size);
        memcpy(burin_image_row(image, bottom), spare, size);
    }
}

bool burin_gl_renderer_draw(BurinGlRenderer *renderer, const BurinFrame *frame, BurinImage *image,
                            BurinFrameStats *stats)
{
    if (needs_rasteriser(frame))
        return false;
    glActiveTexture(GL_TEXTURE0);
    glViewport(0, 0, frame->size.width, frame->size.height);
    const BurinPictureSettings *picture = &frame->settings->picture;
    fit_buffers(renderer, frame->size,
                picture->antialias != BURIN_ANTIALIAS_OFF && picture->mode == BURIN_MODE_SHADED);
    if (!draw_with_gl(renderer, *frame, stats))
        return false;
    read_picture(renderer, image);
    return true;
}
