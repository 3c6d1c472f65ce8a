#include "gl/lines.h"

#include "gl/camera.h"
#include "gl/program.h"

/* Brings a line out of a surface that faces the eye, which the polygon offset does not move. */
static const double LIFT_PX = 0.1;

typedef struct {
    GLuint array, buffer;
    size_t n_segments;
    bool current;
} Upload;

struct BurinGlLines {
    GLuint program;
    Upload uploads[BURIN_N_LINE_LAYERS];
};

BurinGlLines *burin_gl_lines_new(GError **error)
{
    GLuint program = burin_gl_program_new("camera.glsl line.vert", NULL, "line.frag", error);
    if (!program)
        return NULL;
    BurinGlLines *lines = g_new0(BurinGlLines, 1);
    lines->program = program;
    for (Upload *upload = lines->uploads; upload < lines->uploads + BURIN_N_LINE_LAYERS; upload++) {
        glGenVertexArrays(1, &upload->array);
        glGenBuffers(1, &upload->buffer);
        glBindVertexArray(upload->array);
        glBindBuffer(GL_ARRAY_BUFFER, upload->buffer);
        for (GLuint end = 0; end < 2; end++) {
            glEnableVertexAttribArray(end);
            glVertexAttribPointer(end, 3, GL_FLOAT, GL_FALSE, 2 * sizeof(BurinPoint),
                                  GSIZE_TO_POINTER(end * sizeof(BurinPoint)));
            glVertexAttribDivisor(end, 1);
        }
    }
    return lines;
}

void burin_gl_lines_free(BurinGlLines *lines)
{
    for (Upload *upload = lines->uploads; upload < lines->uploads + BURIN_N_LINE_LAYERS; upload++) {
        glDeleteVertexArrays(1, &upload->array);
        glDeleteBuffers(1, &upload->buffer);
    }
    glDeleteProgram(lines->program);
    g_free(lines);
}

void burin_gl_lines_outdate(BurinGlLines *lines)
{
    lines->uploads[BURIN_LINES_OF_STAGE].current = false;
}

static void fill_upload(Upload *upload, const BurinStrips *strips)
{
    g_autofree BurinPoint *ends = burin_alloc(BurinPoint, 2 * strips->x.n);
    size_t n_ends = 0;
    for (size_t i = 0; i < strips->batches.n; i++) {
        const BurinBatch *batch = &strips->batches.items[i];
        for (uint32_t k = 0; k < batch->n_points; k++) {
            if (batch->joins >> k & 1) {
                ends[n_ends++] = burin_strips_point(strips, batch->first + k);
                ends[n_ends++] = burin_strips_point(strips, batch->first + k + 1);
            }
        }
    }
    glBindBuffer(GL_ARRAY_BUFFER, upload->buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(n_ends * sizeof *ends), ends, GL_DYNAMIC_DRAW);
    upload->n_segments = n_ends / 2;
}

void burin_gl_lines_draw(BurinGlLines *lines, const BurinPass *pass)
{
    BurinColour colour = burin_colour_unpack(pass->ink.colour);
    glUseProgram(lines->program);
    glUniform4f(burin_gl_uniform("colour"), colour.red, colour.green, colour.blue, colour.alpha);
    glUniform1f(burin_gl_uniform("width"), pass->ink.nibs[BURIN_PLAIN_NIB].width);
    glUniform1f(burin_gl_uniform("reach"), burin_gl_line_reach(&pass->ink));
    glUniform1i(burin_gl_uniform("smoothed"), pass->ink.smooth);
    for (int i = 0; i < BURIN_N_LINE_LAYERS; i++) {
        const BurinLineLayer *layer = &pass->lines[i];
        Upload *upload = &lines->uploads[i];
        if (!layer->strips)
            continue;
        if (!upload->current)
            fill_upload(upload, layer->strips);
        upload->current = i == BURIN_LINES_OF_STAGE;
        burin_gl_set_camera(&pass->viewport, layer->transform,
                            LIFT_PX + 2 * (double)layer->slack_px);
        glBindVertexArray(upload->array);
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, (GLsizei)upload->n_segments);
    }
}
