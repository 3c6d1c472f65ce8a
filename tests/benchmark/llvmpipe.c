#include "benchmark/llvmpipe.h"

#ifdef HAVE_OSMESA

#include "benchmark/bench.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

static const char VERTEX_SHADER[] = "#version 120\n"
                                    "varying vec3 normal;\n"
                                    "void main() {\n"
                                    "    normal = gl_NormalMatrix * gl_Normal;\n"
                                    "    gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;\n"
                                    "}\n";

/* One light and no conversion to sRGB: less than Burin does. */
static const char FRAGMENT_SHADER[] =
    "#version 120\n"
    "varying vec3 normal;\n"
    "void main() {\n"
    "    vec3 light = vec3(-0.36, 0.48, 0.8), unit = normalize(normal);\n"
    "    float glint = pow(max(reflect(-light, unit).z, 0.0), 32.0);\n"
    "    float lambert = max(dot(unit, light), 0.0);\n"
    "    gl_FragColor = vec4(vec3(0.66, 0.72, 0.8) * (0.12 + lambert) + 0.2 * glint, 1.0);\n"
    "}\n";

struct BenchLlvmpipe {
    OSMesaContext context;
    BurinImage *image;
    GLsizei n_indices;
};

static void attach_shader(GLuint program, GLenum kind, const char *source)
{
    GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

static void upload(GLenum target, const void *data, size_t size)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
}

BenchLlvmpipe *bench_llvmpipe_new(const BenchGlMesh *mesh, BurinSize size)
{
    BenchLlvmpipe *llvmpipe = g_new(BenchLlvmpipe, 1);
    *llvmpipe =
        (BenchLlvmpipe){OSMesaCreateContextExt(OSMESA_BGRA, 24, 0, 0, NULL),
                        burin_image_new(size.width, size.height), 3 * (GLsizei)mesh->triangles.n};
    g_assert_true(OSMesaMakeCurrent(llvmpipe->context, llvmpipe->image->pixels, GL_UNSIGNED_BYTE,
                                    size.width, size.height));
    GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, VERTEX_SHADER);
    attach_shader(program, GL_FRAGMENT_SHADER, FRAGMENT_SHADER);
    glLinkProgram(program);
    glUseProgram(program);

    upload(GL_ARRAY_BUFFER, mesh->vertices.items, mesh->vertices.n * sizeof(BenchGlVertex));
    upload(GL_ELEMENT_ARRAY_BUFFER, mesh->triangles.items,
           mesh->triangles.n * sizeof(BurinTriangle));
    glVertexPointer(3, GL_FLOAT, sizeof(BenchGlVertex), NULL);
    glNormalPointer(GL_FLOAT, sizeof(BenchGlVertex),
                    GSIZE_TO_POINTER(offsetof(BenchGlVertex, normal)));
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnable(GL_DEPTH_TEST);

    double aspect = (double)size.width / size.height;
    glMatrixMode(GL_PROJECTION);
    glOrtho(-aspect, aspect, -1, 1, -1.1, 1.1);
    glMatrixMode(GL_MODELVIEW);
    bench_llvmpipe_run(llvmpipe, 0);
    g_assert_cmpuint(glGetError(), ==, GL_NO_ERROR);
    size_t n_drawn = 0, n_pixels = (size_t)size.width * (size_t)size.height;
    for (size_t i = 0; i < n_pixels; i++)
        n_drawn += llvmpipe->image->pixels[i] != 0;
    g_assert_cmpuint(n_drawn, >, 0);
    return llvmpipe;
}

void bench_llvmpipe_free(BenchLlvmpipe *llvmpipe)
{
    OSMesaDestroyContext(llvmpipe->context);
    burin_image_unref(llvmpipe->image);
    g_free(llvmpipe);
}

void bench_llvmpipe_run(void *context, unsigned round)
{
    const BenchLlvmpipe *llvmpipe = context;
    glLoadIdentity();
    glRotated(30 - 90, 1, 0, 0);
    glRotated(-BENCH_STEP_DEG * round, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glDrawElements(GL_TRIANGLES, llvmpipe->n_indices, GL_UNSIGNED_INT, NULL);
    glFinish();
}

#else

BenchLlvmpipe *bench_llvmpipe_new(const BenchGlMesh *mesh, BurinSize size)
{
    return NULL;
}

void bench_llvmpipe_free(BenchLlvmpipe *llvmpipe)
{
}

void bench_llvmpipe_run(void *context, unsigned round)
{
}

#endif
