/* Shader programs from the files in shaders/. */
#pragma once

#include "base/error.h"

#include <epoxy/gl.h>

/* Each stage is blank-separated file names, joined in order. `geometry` may be NULL. 0 on failure.
 */
GLuint burin_gl_program_new(const char *vertex, const char *geometry, const char *fragment,
                            GError **error);

/* The uniform's location in the program that is in use. */
GLint burin_gl_uniform(const char *name);
