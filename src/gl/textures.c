#include "gl/textures.h"

#include <epoxy/gl.h>

static void delete_texture(void *name)
{
    glDeleteTextures(1, &(GLuint){GPOINTER_TO_UINT(name)});
}

GHashTable *burin_gl_textures_new(void)
{
    return g_hash_table_new_full(NULL, NULL, (GDestroyNotify)burin_texture_unref, delete_texture);
}

static GLuint upload(const BurinTexture *texture)
{
    GLuint name;
    GLint max_side = 0, n_levels = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &max_side);
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    for (size_t i = 0; i < texture->levels.n; i++) {
        BurinTextureLevel level = texture->levels.items[i];
        if (MAX(level.width, level.height) > max_side)
            continue;
        glPixelStorei(GL_UNPACK_ROW_LENGTH, level.width + 2);
        glTexImage2D(GL_TEXTURE_2D, n_levels++, GL_RGBA8, level.width, level.height, 0, GL_BGRA,
                     GL_UNSIGNED_INT_8_8_8_8_REV, level.texels + level.width + 3);
    }
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    return name;
}

void burin_gl_textures_bind(GHashTable *textures, const BurinTexture *texture, BurinFilter filter)
{
    GLuint name = GPOINTER_TO_UINT(g_hash_table_lookup(textures, texture));
    if (!name) {
        name = upload(texture);
        g_hash_table_insert(textures, burin_texture_ref((BurinTexture *)texture),
                            GUINT_TO_POINTER(name));
    }
    GLint near_filter = filter == BURIN_FILTER_NEAREST ? GL_NEAREST : GL_LINEAR;
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, near_filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    filter == BURIN_FILTER_MIPMAP ? GL_LINEAR_MIPMAP_LINEAR : near_filter);
}
