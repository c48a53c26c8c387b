/* Usage: shaders_scenes SCENE
 * Each draws once, with a sphere map whose normals are too long. */
#include "tests/support/headless.h"

#include <EGL/eglext.h>
#include <string.h>

#define VERTEX_PROGRAM(body) "!!ARBvp1.0 OPTION ARB_position_invariant;" body "END"

static const char copying[] = "void main() { gl_Position = gl_Vertex; gl_TexCoord[0] = vec4(1); }";
static const char mapping[] = "void main() { gl_TexCoord[0] = gl_Position = gl_Vertex; }";
static const char copying_program[] = VERTEX_PROGRAM("MOV result.texcoord, 1;");
static const char mapping_program[] = VERTEX_PROGRAM("MOV result.texcoord, vertex.normal;");
/* But for its last word, this would be taken to ignore texgen. */
static const char broken_program[] = VERTEX_PROGRAM("MOV result.texcoord, undeclared;");

static struct headless window;
static GLuint shader, program;

static void link_text(GLenum type, const char *text)
{
    shader = glCreateShader(type);
    program = glCreateProgram();
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
}

static void use(GLenum type, const char *text)
{
    link_text(type, text);
    glUseProgram(program);
}

static void load(const char *text)
{
    /* With its NUL, since Mesa calls strlen on the copy that it keeps in a list. */
    glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB,
                       (GLsizei)strlen(text) + 1, text);
    glEnable(GL_VERTEX_PROGRAM_ARB);
}

static void surely_read(void)
{
    use(GL_FRAGMENT_SHADER, "#define U 0\nvoid main() { gl_FragColor = gl_TexCoord[U]; }");
}

static void perhaps_read(void)
{
    use(GL_FRAGMENT_SHADER,
        "uniform bool b; void main() { if (b) gl_FragColor = gl_TexCoord[0]; }");
}

static void not_read(void)
{
    use(GL_FRAGMENT_SHADER, "void main() { gl_FragColor = gl_TexCoord[1]; }");
}

static void source_not_compiled(void)
{
    use(GL_VERTEX_SHADER, copying);
    glShaderSource(shader, 1, &(const char *){mapping}, NULL);
    glLinkProgram(program);
}

static void deleted_shader_recompiled(void)
{
    use(GL_VERTEX_SHADER, copying);
    glDeleteShader(shader);
    glShaderSource(shader, 1, &(const char *){mapping}, NULL);
    glCompileShader(shader);
    glLinkProgram(program);
}

static void linked_by_core_context(void)
{
    headless_open_with(
        EGL_OPENGL_API, window.context,
        (const EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE});
    link_text(GL_VERTEX_SHADER, "#version 330\nin vec4 p; void main() { gl_Position = p; }");
    glFinish();
    headless_make_current(&window);
    glUseProgram(program);
}

static void syntax_error(void)
{
    load(mapping_program);
    load(broken_program);
}

static void listed_string(void)
{
    char text[sizeof copying_program];
    glNewList(1, GL_COMPILE);
    load(memcpy(text, copying_program, sizeof text));
    glEndList();
    memcpy(text, "spoilt", sizeof "spoilt");
    glCallList(1);
}

static void list_not_called(void)
{
    load(mapping_program);
    glNewList(1, GL_COMPILE);
    load(copying_program);
    glEndList();
}

static void listed_syntax_error(void)
{
    load(mapping_program);
    glNewList(1, GL_COMPILE);
    load(broken_program);
    glEndList();
    glCallList(1);
}

static void assembly_deleted(void)
{
    load(copying_program);
    glBindProgramARB(GL_VERTEX_PROGRAM_ARB, 4);
    load(mapping_program);
    glDeleteProgramsARB(1, &(GLuint){4});
}

static void assembly_of_other_target(void)
{
    load(copying_program);
    glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, 4);
    glBindProgramARB(GL_VERTEX_PROGRAM_ARB, 4);
}

static void sample_with_ati(GLenum coords)
{
    glBindFragmentShaderATI(3);
    glBeginFragmentShaderATI();
    glSampleMapATI(GL_REG_0_ATI, coords, GL_SWIZZLE_STR_ATI);
    glColorFragmentOp1ATI(GL_MOV_ATI, GL_REG_0_ATI, 0, 0, GL_REG_0_ATI, 0, 0);
    glEndFragmentShaderATI();
    glEnable(GL_FRAGMENT_SHADER_ATI);
}

static void ati_reads(void)
{
    sample_with_ati(GL_TEXTURE0);
}

static void ati_reads_another(void)
{
    sample_with_ati(GL_TEXTURE1);
}

static void lacking_extension(void)
{
    glEnable(GL_VERTEX_SHADER_EXT);
}

#define SCENE(name)                                                                                \
    {                                                                                              \
#name, name                                                                                \
    }

int main(int argc, char **argv)
{
    static const struct scenario scenes[] = {SCENE(surely_read),
                                             SCENE(perhaps_read),
                                             SCENE(not_read),
                                             SCENE(source_not_compiled),
                                             SCENE(deleted_shader_recompiled),
                                             SCENE(linked_by_core_context),
                                             SCENE(syntax_error),
                                             SCENE(listed_string),
                                             SCENE(list_not_called),
                                             SCENE(listed_syntax_error),
                                             SCENE(assembly_deleted),
                                             SCENE(assembly_of_other_target),
                                             SCENE(ati_reads),
                                             SCENE(ati_reads_another),
                                             SCENE(lacking_extension)};
    window = headless_open();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "rgba");
    glEnable(GL_TEXTURE_2D);
    scenario_find(argc, argv, scenes, COUNT_OF(scenes))->run();
    for (GLenum coord = 0; coord < 2; coord++) {
        glTexGeni(GL_S + coord, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
        glEnable(GL_TEXTURE_GEN_S + coord);
    }
    glNormal3f(0, 0, 3);
    glRectf(0.2F, 0.2F, 1, 1);
    return 0;
}
