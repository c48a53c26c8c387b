/* Usage: shaders_random_objects SEED STEPS
 * Makes random calls on shaders, programs and pipelines, many of them wrong. After each it draws,
 * and prints 1 if the driver ran no vertex shader or program, and else 0. */
#include "tests/support/headless.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Few, so that the calls meet. Shaders and programs are mixed, and stay when they are deleted. */
static GLuint objects[4], pipelines[2];
static bool was_staged[4096];

static unsigned below(unsigned limit)
{
    return (unsigned)lrand48() % limit;
}

#define ANY(array) ((array)[below(COUNT_OF(array))])

static const char *const texts[] = {
    "void main() { gl_Position = gl_Vertex; gl_FrontColor = vec4(0); }",
    "void main() { gl_FragColor = gl_Color; }", "no GLSL"};

static GLuint make_shader(void)
{
    unsigned kind = below(3) == 0;
    GLuint shader = glCreateShader(kind ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
    glShaderSource(shader, 1, &texts[below(8) ? kind : 2], NULL);
    glCompileShader(shader);
    return shader;
}

static GLuint make_program(void)
{
    unsigned kind = below(3) == 0;
    if (below(3) == 0)
        return glCreateShaderProgramv(kind ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER, 1,
                                      &texts[kind]);
    GLuint program = glCreateProgram();
    glAttachShader(program, ANY(objects) = make_shader());
    glProgramParameteri(program, GL_PROGRAM_SEPARABLE, (GLint)below(2));
    glLinkProgram(program);
    return program;
}

static void change_object(GLuint object)
{
    /* Of a program that has been in a pipeline, Mesa may crash in a new link, or never let go. */
    bool is_free = !was_staged[object % COUNT_OF(was_staged)];
    switch (below(9)) {
    case 0:
        glAttachShader(object, ANY(objects));
        break;
    case 1:
    case 2:
        glDetachShader(object, ANY(objects));
        break;
    case 3:
    case 4:
        if (is_free)
            glLinkProgram(object);
        break;
    case 5:
        glDeleteShader(object);
        break;
    case 6:
        if (is_free)
            glDeleteProgram(object);
        break;
    default:
        glUseProgram(below(3) ? object : 0);
    }
}

static void change_pipeline(GLuint *pipeline)
{
    static const GLbitfield masks[] = {GL_VERTEX_SHADER_BIT, GL_FRAGMENT_SHADER_BIT,
                                       GL_ALL_SHADER_BITS, GL_VERTEX_SHADER_BIT | 1 << 20};
    GLuint object = ANY(objects);
    switch (below(8)) {
    case 0:
        glGenProgramPipelines(1, pipeline);
        break;
    case 1:
        glDeleteProgramPipelines(1, pipeline);
        break;
    case 2:
    case 3:
        glUseProgram(0);
        glBindProgramPipeline(*pipeline);
        break;
    default:
        was_staged[object % COUNT_OF(was_staged)] = true;
        glUseProgramStages(*pipeline, ANY(masks), object);
    }
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return EXIT_FAILURE;
    srand48(atol(argv[1]));
    headless_open();
    glViewport(0, 0, 1, 1);
    glEnable(GL_TEXTURE_GEN_S);
    glGenProgramPipelines(COUNT_OF(pipelines), pipelines);
    for (long step = atol(argv[2]); step > 0; step--) {
        unsigned choice = below(12);
        if (choice == 0) {
            GLuint program = make_program();
            ANY(objects) = program;
        } else if (choice < 8) {
            change_object(ANY(objects));
        } else {
            change_pipeline(&ANY(pipelines));
        }
        while (glGetError() != GL_NO_ERROR)
            ;
        GLubyte pixel[4];
        glRectf(-1, -1, 1, 1);
        /* A pipeline may be unfit to draw with, which shows nothing. */
        int is_refused = glGetError() != GL_NO_ERROR;
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        putchar(is_refused ? '?' : pixel[0] ? '1' : '0');
    }
    return EXIT_SUCCESS;
}
