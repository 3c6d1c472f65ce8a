#include "gl/program.h"

#include "base/i18n.h"
#include "gl/shaders.h"

static void attach_stage(GLuint program, GLenum stage, const char *file_names, GString *log)
{
    g_autoptr(GString) source = g_string_new("#version 330 core\n");
    g_auto(GStrv) names = g_strsplit(file_names, " ", -1);
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_strconcat("/org/burin/Burin/shaders/", *name, NULL);
        g_autoptr(GBytes) text =
            g_resource_lookup_data(burin_shaders_get_resource(), path, 0, NULL);
        g_string_append(source, g_bytes_get_data(text, NULL));
    }
    GLuint shader = glCreateShader(stage);
    char message[512] = "";
    glShaderSource(shader, 1, (const char *const *)&source->str, NULL);
    glCompileShader(shader);
    glGetShaderInfoLog(shader, sizeof message, NULL, message);
    g_string_append(log, message);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint burin_gl_program_new(const char *vertex, const char *geometry, const char *fragment,
                            GError **error)
{
    g_autoptr(GString) log = g_string_new(NULL);
    GLuint program = glCreateProgram();
    attach_stage(program, GL_VERTEX_SHADER, vertex, log);
    if (geometry)
        attach_stage(program, GL_GEOMETRY_SHADER, geometry, log);
    attach_stage(program, GL_FRAGMENT_SHADER, fragment, log);
    glLinkProgram(program);

    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked)
        return program;
    char message[512] = "";
    glGetProgramInfoLog(program, sizeof message, NULL, message);
    glDeleteProgram(program);
    g_string_append(log, message);
    burin_error_set(error, BURIN_ERROR_USAGE, _("the OpenGL driver refused a shader: %s"),
                    g_strdelimit(log->str, "\n", ' '));
    return 0;
}

GLint burin_gl_uniform(const char *name)
{
    GLint program = 0;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    return glGetUniformLocation((GLuint)program, name);
}
