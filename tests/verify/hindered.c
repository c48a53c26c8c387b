/* Plays one scene in a new context for each line of the input, which names a hindrance of the
 * faulty driver and its call. Prints a line of all that the program can then see, with the
 * hindrance gone. */
#include "tests/verify/scene.h"

#include <EGL/eglext.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static void (*hinder)(const char *how, const char *call);
static char how[16], call[96];
static bool is_modern;
static GLenum names[1024];
static size_t name_count;

static void APIENTRY print_message(GLenum source, GLenum type, GLuint id, GLenum severity,
                                   GLsizei length, const GLchar *message, const void *user)
{
    (void)source, (void)id, (void)severity, (void)length, (void)message, (void)user;
    if (type == GL_DEBUG_TYPE_ERROR)
        printf(" message");
}

/* Whatever the driver will answer, but for the time and free memory. */
static void find_names(void)
{
    static GLdouble values[1024];
    for (GLenum name = 1; name < 0x9500 && name_count < COUNT_OF(names); name++) {
        bool drifts = name == GL_TIMESTAMP || (name >= 0x9047 && name <= 0x904B) ||
                      (name >= GL_VBO_FREE_MEMORY_ATI && name <= GL_RENDERBUFFER_FREE_MEMORY_ATI);
        glGetDoublev(name, values);
        if (glGetError() == GL_NO_ERROR && !drifts)
            names[name_count++] = name;
    }
}

static unsigned hash_of(const void *data, size_t size)
{
    unsigned hash = 0;
    for (const unsigned char *byte = data; size--; byte++)
        hash = hash * 33 + *byte;
    return hash;
}

static void print_unit(GLenum unit)
{
    static const GLenum own[] = {GL_TEXTURE_BINDING_2D,    GL_TEXTURE_1D,    GL_TEXTURE_2D,
                                 GL_TEXTURE_GEN_S,         GL_TEXTURE_GEN_T, GL_TEXTURE_MATRIX,
                                 GL_CURRENT_TEXTURE_COORDS};
    GLfloat values[COUNT_OF(own) + 10][16] = {{0}}, (*next)[16] = values;
    glActiveTexture(GL_TEXTURE0 + unit);
    for (size_t i = 0; i < COUNT_OF(own); i++)
        glGetFloatv(own[i], *next++);
    for (GLenum i = 0; i < 6; i++)
        glGetTexGenfv(GL_S + i % 2, GL_TEXTURE_GEN_MODE + i / 2, *next++);
    glGetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, *next++);
    glGetTexLevelParameterfv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, *next++);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, *next++);
    printf(" unit%u=%x", unit, hash_of(values, sizeof values));
}

static void print_state(void)
{
    static GLdouble values[1024];
    for (size_t i = 0; i < name_count; i++) {
        memset(values, 0, sizeof(GLdouble[16]));
        glGetDoublev(names[i], values);
        unsigned hash = hash_of(values, sizeof(GLdouble[16]));
        if (hash)
            printf(" %04x=%x", names[i], hash);
    }
    void *feedback = NULL;
    glGetPointerv(GL_FEEDBACK_BUFFER_POINTER, &feedback);
    printf(" feedback=%d", feedback == (void *)names);
}

static void print_pixels(void)
{
    static GLfloat depths[HEADLESS_SIZE * HEADLESS_SIZE];
    if (is_modern) {
        glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
    }
    glPixelStorei(GL_PACK_SKIP_PIXELS, 0);
    glReadPixels(0, 0, HEADLESS_SIZE, HEADLESS_SIZE, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    printf(" pixels=%lx depths=%x", headless_pixel_hash(), hash_of(depths, sizeof depths));
}

static void draw_every_way(void)
{
    glNormal3f(0, 1, 0);
    for (enum source source = IMMEDIATE; source <= INDEXED; source++)
        draw_patch(source);
    glCallList(1);
    printf(" error=%x", glGetError());
}

/* Its draw is probed under state that the driver does not have yet. */
static void compile_list(void)
{
    glNewList(1, GL_COMPILE);
    glTranslatef(0.125F, 0, 0);
    glEnable(GL_NORMALIZE);
    generate(GL_T, GL_EYE_LINEAR);
    glTexGenfv(GL_T, GL_EYE_PLANE, (GLfloat[]){1, 2, 3, 4});
    glTexGenfv(GL_T, GL_OBJECT_PLANE, (GLfloat[]){4, 3, 2, 1});
    glRectf(0, 0, 0.5F, 0.5F);
    glEndList();
}

static void use_modern_state(void)
{
    static const char assembly[] = "!!ARBfp1.0\nMOV result.color, fragment.texcoord[1];\nEND\n";
    const char *source = "void main() { gl_FragColor = gl_TexCoord[0] * gl_TexCoord[1]; }";
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 40);
    glClampColor(GL_CLAMP_READ_COLOR, GL_TRUE);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 40);
    glBindFramebufferEXT(GL_READ_FRAMEBUFFER, 40);
    glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, 40);
    glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, sizeof assembly - 1,
                       assembly);
    GLuint program = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &source);
    glUseProgram(program);
    draw_patch(ARRAYS);
    glDeleteProgram(program);
    draw_patch(ARRAYS);
    glUseProgram(0);
    glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER, 41);
    draw_patch(ARRAYS);
    printf(" error=%x", glGetError());
    draw_patch(ARRAYS);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
}

static void make_state_busy(void)
{
    static const GLenum caps[] = {GL_SCISSOR_TEST,   GL_BLEND,        GL_ALPHA_TEST,
                                  GL_CLIP_PLANE1,    GL_FOG,          GL_POINT_SMOOTH,
                                  GL_DEPTH_TEST,     GL_STENCIL_TEST, GL_CULL_FACE,
                                  GL_COLOR_LOGIC_OP, GL_TEXTURE_1D};
    for (size_t i = 0; i < COUNT_OF(caps); i++)
        glEnable(caps[i]);
    glViewport(1, 0, 50, 40);
    glScissor(0, 0, 40, 30);
    glClearColor(0.5F, 0, 0, 1);
    glLogicOp(GL_OR);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glPolygonMode(GL_BACK, GL_LINE);
    glPointSize(9);
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 3);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glFeedbackBuffer(4, GL_3D, (GLfloat *)(void *)names);
    glPushAttrib(GL_FOG_BIT);
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 1, 1);
    glMatrixMode(GL_MODELVIEW);
}

static void play(void)
{
    printf(" error=%x", glGetError());
    hinder("", "");
    if (is_modern) {
        printf(" logged=%u", glGetDebugMessageLog(9, 0, NULL, NULL, NULL, NULL, NULL, NULL));
        glDebugMessageCallback(print_message, NULL);
    }
    hinder(how, call);
    set_scene();
    compile_list();
    sphere_map();
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, 1);
    texture_unit();
    generate(GL_S, GL_OBJECT_LINEAR);
    glLineWidth(-1);
    draw_every_way();
    make_state_busy();
    draw_every_way();
    if (is_modern)
        use_modern_state();
    printf(" error=%x", glGetError());
}

int main(void)
{
    struct headless window = headless_open();
    is_modern = glGetString(GL_VERSION)[0] >= '3';
    hinder = (__typeof__(hinder))dlsym(dlopen("libfaulty_driver.so", RTLD_LAZY | RTLD_NOLOAD),
                                       "faulty_hinder");
    find_names();
    while (hinder && scanf("%15s %95s", how, call) == 2) {
        const EGLint wishes[] = {is_modern ? EGL_CONTEXT_FLAGS_KHR : EGL_NONE,
                                 EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR, EGL_NONE};
        printf("%s %s", how, call);
        eglDestroyContext(window.display, window.context);
        window.context = eglCreateContext(window.display, window.config, EGL_NO_CONTEXT, wishes);
        hinder(how, call);
        headless_make_current(&window);
        play();
        hinder("", "");
        print_state();
        for (GLenum unit = 0; unit < 3; unit++)
            print_unit(unit);
        print_pixels();
        printf("\n");
    }
    return !hinder;
}
