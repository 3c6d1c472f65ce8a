#include "gl/surfaces.h"

#include "base/sort.h"
#include "gl/camera.h"
#include "gl/program.h"
#include "gl/textures.h"

enum { UNIT_IMAGE, UNIT_ENVIRONMENT, UNIT_LAMPS };

typedef struct {
    BurinPoint point;
    float uv[2];
    int16_t normal[3];
    uint8_t tint[3]; /* the square root of linear light */
} Vertex;

/* Triangles in the order of their looks. */
typedef struct {
    GLuint array, buffer;
    BURIN_ARRAY(BurinKeyed) ends; /* each look, and where its triangles end */
    bool current, shaded;
} Upload;

struct BurinGlSurfaces {
    GLuint phong_program, corner_program;
    GLuint lamp_buffer, lamp_texture;
    GHashTable *textures;
    Upload uploads[BURIN_N_SURFACE_LAYERS];
};

static void describe_vertices(Upload *upload)
{
    static const struct {
        GLint size;
        GLenum type;
        size_t offset;
    } FIELDS[] = {{3, GL_FLOAT, offsetof(Vertex, point)},
                  {3, GL_SHORT, offsetof(Vertex, normal)},
                  {2, GL_FLOAT, offsetof(Vertex, uv)},
                  {3, GL_UNSIGNED_BYTE, offsetof(Vertex, tint)}};
    glGenVertexArrays(1, &upload->array);
    glGenBuffers(1, &upload->buffer);
    glBindVertexArray(upload->array);
    glBindBuffer(GL_ARRAY_BUFFER, upload->buffer);
    for (GLuint i = 0; i < G_N_ELEMENTS(FIELDS); i++) {
        glEnableVertexAttribArray(i);
        glVertexAttribPointer(i, FIELDS[i].size, FIELDS[i].type, GL_TRUE, sizeof(Vertex),
                              GSIZE_TO_POINTER(FIELDS[i].offset));
    }
}

BurinGlSurfaces *burin_gl_surfaces_new(GError **error)
{
    const char *vertex = "camera.glsl surface.vert", *fragment = "light.glsl surface.frag";
    GLuint phong = burin_gl_program_new(vertex, NULL, fragment, error);
    GLuint corner =
        phong ? burin_gl_program_new(vertex, "light.glsl surface.geom", fragment, error) : 0;
    if (!corner) {
        glDeleteProgram(phong);
        return NULL;
    }
    BurinGlSurfaces *surfaces = g_new(BurinGlSurfaces, 1);
    *surfaces = (BurinGlSurfaces){phong, corner, .textures = burin_gl_textures_new()};
    glGenBuffers(1, &surfaces->lamp_buffer);
    glGenTextures(1, &surfaces->lamp_texture);
    for (int i = 0; i < BURIN_N_SURFACE_LAYERS; i++)
        describe_vertices(&surfaces->uploads[i]);
    return surfaces;
}

void burin_gl_surfaces_free(BurinGlSurfaces *surfaces)
{
    for (Upload *upload = surfaces->uploads; upload < surfaces->uploads + BURIN_N_SURFACE_LAYERS;
         upload++) {
        glDeleteVertexArrays(1, &upload->array);
        glDeleteBuffers(1, &upload->buffer);
        g_free(upload->ends.items);
    }
    g_hash_table_unref(surfaces->textures);
    glDeleteTextures(1, &surfaces->lamp_texture);
    glDeleteBuffers(1, &surfaces->lamp_buffer);
    glDeleteProgram(surfaces->phong_program);
    glDeleteProgram(surfaces->corner_program);
    g_free(surfaces);
}

void burin_gl_surfaces_outdate(BurinGlSurfaces *surfaces)
{
    surfaces->uploads[BURIN_SURFACES_MESH].current = false;
    g_hash_table_remove_all(surfaces->textures);
}

static uint32_t look_of(const BurinPass *pass, BurinTriangleRef triangle, float tints[3][3])
{
    return pass->shaded ? burin_look_of_triangle(&pass->lighting, triangle.layer->attributes,
                                                 triangle.index, tints)
                        : 0;
}

static void set_vertices(const BurinPass *pass, uint32_t id, Vertex vertices[3])
{
    BurinTriangleRef triangle = burin_pass_triangle(pass, id);
    const BurinAttributes *attributes = triangle.layer->attributes;
    float tints[3][3] = {{1, 1, 1}, {1, 1, 1}, {1, 1, 1}};
    look_of(pass, triangle, tints);
    BurinCornerNormals normals =
        pass->shaded ? burin_triangle_ref_normals(triangle) : (BurinCornerNormals){0};
    for (int k = 0; k < 3; k++) {
        vertices[k] = (Vertex){burin_triangle_ref_corner(triangle, k)};
        for (int i = 0; pass->shaded && i < 3; i++) {
            vertices[k].normal[i] = normals.at[k][i];
            vertices[k].tint[i] = (uint8_t)(255 * sqrtf(tints[k][i]) + 0.5F);
        }
        if (pass->shaded && attributes->uvs.n > 0)
            memcpy(vertices[k].uv, attributes->uvs.items[triangle.index].at[k],
                   sizeof vertices[k].uv);
    }
}

static void fill_upload(Upload *upload, const BurinPass *pass, const BurinSurfaceLayer *layer)
{
    BURIN_ARRAY(BurinKeyed) order = {0};
    for (uint32_t i = 0; i < burin_layer_count_clusters(layer); i++) {
        for (uint32_t k = 0; k < burin_layer_triangle(layer, i).cluster->n_triangles; k++) {
            uint32_t id = layer->first_id + i * BURIN_CLUSTER_SIZE + k;
            float tints[3][3];
            burin_array_push(&order,
                             (BurinKeyed){look_of(pass, burin_pass_triangle(pass, id), tints), id});
        }
    }
    burin_sort_keyed(order.items, order.n, g_bit_storage(pass->lighting.looks.n));

    g_autofree Vertex *vertices = burin_alloc(Vertex, 3 * order.n);
    upload->ends.n = 0;
    for (uint32_t i = 0; i < order.n; i++) {
        set_vertices(pass, order.items[i].index, vertices + 3 * (size_t)i);
        if (i + 1 == order.n || order.items[i + 1].key != order.items[i].key)
            burin_array_push(&upload->ends, (BurinKeyed){order.items[i].key, i + 1});
    }
    glBindBuffer(GL_ARRAY_BUFFER, upload->buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(3 * order.n * sizeof *vertices), vertices,
                 GL_STATIC_DRAW);
    upload->current = layer == &pass->surfaces[BURIN_SURFACES_MESH];
    upload->shaded = pass->shaded;
    g_free(order.items);
}

static void set_lamps(const BurinGlSurfaces *surfaces, const BurinLighting *lighting)
{
    typedef struct {
        float texels[4][4];
    } Packed;
    g_autofree Packed *packed = g_new0(Packed, lighting->lamps.n + 1);
    for (size_t i = 0; i < lighting->lamps.n; i++) {
        const BurinLamp *lamp = &lighting->lamps.items[i];
        bool spot = lamp->kind == BURIN_LIGHT_SPOT;
        packed[i] = (Packed){
            {{lamp->place.x, lamp->place.y, lamp->place.z, lamp->kind != BURIN_LIGHT_DIRECTIONAL},
             {lamp->colour[0], lamp->colour[1], lamp->colour[2], lamp->glints},
             {lamp->aim.x, lamp->aim.y, lamp->aim.z},
             {spot ? lamp->edge_cosine : -2, spot ? lamp->edge_sharpness : 1}}};
    }
    glBindBuffer(GL_TEXTURE_BUFFER, surfaces->lamp_buffer);
    glBufferData(GL_TEXTURE_BUFFER, (GLsizeiptr)((lighting->lamps.n + 1) * sizeof *packed), packed,
                 GL_STREAM_DRAW);
    glActiveTexture(GL_TEXTURE0 + UNIT_LAMPS);
    glBindTexture(GL_TEXTURE_BUFFER, surfaces->lamp_texture);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, surfaces->lamp_buffer);
    glUniform1i(burin_gl_uniform("n_lamps"), (GLint)lighting->lamps.n);
}

static void set_lighting(const BurinGlSurfaces *surfaces, const BurinPass *pass)
{
    const BurinLighting *lighting = &pass->lighting;
    const BurinPoint axes[] = {lighting->right, lighting->up, lighting->back};
    glUniformMatrix3fv(burin_gl_uniform("eye_axes"), 1, GL_FALSE, (const float *)axes);
    glUniform1f(burin_gl_uniform("eye_distance"),
                pass->viewport.perspective ? lighting->eye_distance : 0);
    glUniform3f(burin_gl_uniform("target_in_picture"), lighting->centre_x, lighting->centre_y,
                pass->mesh_transform.depth_shift);
    glUniform1i(burin_gl_uniform("phong"), lighting->shading == BURIN_SHADING_PHONG);
    glUniform1i(burin_gl_uniform("flat_shaded"), lighting->shading == BURIN_SHADING_FLAT);
    set_lamps(surfaces, lighting);
}

static void set_look(const BurinGlSurfaces *surfaces, const BurinLook *look, BurinFilter filter)
{
    glUniform3fv(burin_gl_uniform("ambient_colour"), 1, look->ambient);
    glUniform3fv(burin_gl_uniform("diffuse_colour"), 1, look->diffuse);
    glUniform3fv(burin_gl_uniform("specular_colour"), 1, look->specular);
    glUniform1f(burin_gl_uniform("shininess"), look->shininess);
    glUniform1i(burin_gl_uniform("textured"), look->texture != NULL);
    glUniform1f(burin_gl_uniform("reflection"), look->environment ? look->reflection : 0);
    glActiveTexture(GL_TEXTURE0 + UNIT_ENVIRONMENT);
    if (look->environment)
        burin_gl_textures_bind(surfaces->textures, look->environment, BURIN_FILTER_BILINEAR);
    glActiveTexture(GL_TEXTURE0 + UNIT_IMAGE);
    if (look->texture)
        burin_gl_textures_bind(surfaces->textures, look->texture, filter);
}

static void draw_layer(BurinGlSurfaces *surfaces, const BurinPass *pass, int index)
{
    Upload *upload = &surfaces->uploads[index];
    if (!upload->current || (pass->shaded && !upload->shaded))
        fill_upload(upload, pass, &pass->surfaces[index]);
    burin_gl_set_camera(&pass->viewport, pass->surfaces[index].transform, 0);
    glBindVertexArray(upload->array);
    uint32_t first = 0;
    for (const BurinKeyed *end = upload->ends.items; end < upload->ends.items + upload->ends.n;
         first = end++->index) {
        if (pass->shaded)
            set_look(surfaces, &pass->lighting.looks.items[end->key], pass->lighting.filter);
        glDrawArrays(GL_TRIANGLES, (GLint)(3 * first), (GLsizei)(3 * (end->index - first)));
    }
}

void burin_gl_surfaces_draw(BurinGlSurfaces *surfaces, const BurinPass *pass)
{
    bool at_corners = pass->shaded && pass->lighting.shading != BURIN_SHADING_PHONG;
    glUseProgram(at_corners ? surfaces->corner_program : surfaces->phong_program);
    glUniform1i(burin_gl_uniform("image"), UNIT_IMAGE);
    glUniform1i(burin_gl_uniform("environment"), UNIT_ENVIRONMENT);
    glUniform1i(burin_gl_uniform("lamps"), UNIT_LAMPS);
    if (pass->shaded)
        set_lighting(surfaces, pass);
    glColorMask(pass->shaded, pass->shaded, pass->shaded, pass->shaded);
    for (int i = 0; i < BURIN_N_SURFACE_LAYERS; i++) {
        if (pass->surfaces[i].clusters)
            draw_layer(surfaces, pass, i);
    }
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}
