/* Correct programs that print whatever a careless probe would change. */
#include "tests/verify/scene.h"

#include <stdio.h>

/* Unit 0 is read by feedback and unit 1 by rendering. */
static void use_both_readers(void)
{
    sphere_map();
    glActiveTexture(GL_TEXTURE1);
    texture_unit();
    generate(GL_S, GL_OBJECT_LINEAR);
    generate(GL_T, GL_REFLECTION_MAP);
    glActiveTexture(GL_TEXTURE0);
}

static void draw_every_way(void)
{
    for (enum source source = IMMEDIATE; source <= LISTED; source++) {
        draw_patch(source);
        print_picture();
    }
}

static void object_names(void)
{
    use_both_readers();
    for (int round = 0; round < 4; round++) {
        GLuint names[9];
        draw_patch(ARRAYS);
        glGenFramebuffers(2, names);
        glCreateRenderbuffers(2, names + 2);
        glGenTextures(1, names + 4);
        glGenProgramsARB(1, names + 5);
        glGenBuffers(1, names + 6);
        names[7] = glGenLists(1);
        names[8] = glCreateProgram();
        for (size_t i = 0; i < COUNT_OF(names); i++)
            printf("%u ", names[i]);
        printf("%d %d\n", glIsFramebuffer(names[0]), glIsRenderbuffer(names[2]));
        glNamedRenderbufferStorage(names[2], GL_RGBA8, HEADLESS_SIZE, HEADLESS_SIZE);
        glBindFramebuffer(GL_FRAMEBUFFER, names[0]);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, names[2]);
        glClear(GL_COLOR_BUFFER_BIT);
        draw_every_way();
        glDeleteFramebuffers(round % 2, names);
    }
}

static void print_state(void)
{
    static const GLenum names[] = {GL_VIEWPORT,
                                   GL_SCISSOR_TEST,
                                   GL_BLEND,
                                   GL_ALPHA_TEST,
                                   GL_COLOR_WRITEMASK,
                                   GL_CLIP_PLANE1,
                                   GL_POINT_SIZE,
                                   GL_POINT_SMOOTH,
                                   GL_POINT_DISTANCE_ATTENUATION,
                                   GL_POINT_SIZE_MAX,
                                   GL_RED_SCALE,
                                   GL_PACK_SKIP_PIXELS,
                                   GL_PIXEL_PACK_BUFFER_BINDING,
                                   GL_MATRIX_MODE,
                                   GL_ACTIVE_TEXTURE,
                                   GL_PROJECTION_MATRIX,
                                   GL_MODELVIEW_MATRIX,
                                   GL_TEXTURE_MATRIX,
                                   GL_CURRENT_NORMAL,
                                   GL_NORMALIZE,
                                   GL_CURRENT_TEXTURE_COORDS,
                                   GL_ATTRIB_STACK_DEPTH,
                                   GL_PROJECTION_STACK_DEPTH,
                                   GL_CLAMP_READ_COLOR,
                                   GL_FRAGMENT_PROGRAM_ARB,
                                   GL_FEEDBACK_BUFFER_SIZE,
                                   GL_FEEDBACK_BUFFER_TYPE,
                                   GL_DEBUG_OUTPUT};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        GLfloat values[16] = {0};
        glGetFloatv(names[i], values);
        for (size_t value = 0; value < COUNT_OF(values); value++)
            printf("%a%c", values[value], value == 15 ? '\n' : ' ');
    }
}

static void busy_state(void)
{
    use_both_readers();
    glViewport(5, 7, 50, 40);
    glScissor(10, 10, 30, 30);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    glAlphaFunc(GL_GREATER, 0.1F);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glClipPlane(GL_CLIP_PLANE1, (GLdouble[]){1, 0, 0, 0.1});
    glPointSize(9);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (GLfloat[]){0, 1, 2});
    const GLenum caps[] = {GL_SCISSOR_TEST, GL_BLEND,    GL_ALPHA_TEST, GL_CLIP_PLANE1,
                           GL_POINT_SMOOTH, GL_LIGHTING, GL_LIGHT0,     GL_FOG,
                           GL_DEPTH_TEST,   GL_CULL_FACE};
    for (size_t i = 0; i < COUNT_OF(caps); i++)
        glEnable(caps[i]);
    glMatrixMode(GL_TEXTURE);
    glRotatef(30, 0, 0, 1);
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    draw_every_way();
    glPixelStorei(GL_PACK_SKIP_PIXELS, 3);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    draw_patch(IMMEDIATE);
    print_state();
    glPixelStorei(GL_PACK_SKIP_PIXELS, 0);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
}

static void state_inside_a_list(void)
{
    use_both_readers();
    glNewList(1, GL_COMPILE);
    glPushMatrix();
    glScalef(0.5F, 0.7F, 0.5F);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_NORMALIZE);
    generate(GL_S, GL_EYE_LINEAR);
    glTexGenfv(GL_S, GL_EYE_PLANE, (GLfloat[]){1, 2, 3, 4});
    draw_patch(IMMEDIATE);
    glPopAttrib();
    glPopMatrix();
    glEndList();
    glCallList(1);
    print_state();
    glTranslatef(0.5F, 0, 0);
    draw_patch(ARRAYS);
}

static void current_colour_under_a_push(void)
{
    use_both_readers();
    glPushAttrib(GL_CURRENT_BIT);
    glColor3f(1, 0, 0);
    draw_patch(ARRAYS);
    glPopAttrib();
    glTranslatef(0.5F, 0, 0);
    draw_patch(ARRAYS);
}

static void queries(void)
{
    static const GLenum targets[] = {GL_SAMPLES_PASSED, GL_PRIMITIVES_GENERATED,
                                     GL_VERTICES_SUBMITTED};
    GLuint names[COUNT_OF(targets)], result;
    use_both_readers();
    glGenQueries(COUNT_OF(names), names);
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        glBeginQuery(targets[i], names[i]);
        draw_every_way();
        glEndQuery(targets[i]);
        glGetQueryObjectuiv(names[i], GL_QUERY_RESULT, &result);
        printf("%u\n", result);
    }
    glBeginConditionalRender(names[0], GL_QUERY_WAIT);
    draw_every_way();
    glEndConditionalRender();
    draw_every_way();
}

static void own_feedback_and_selection(void)
{
    static GLfloat feedback[4096];
    static GLuint hits[64];
    use_both_readers();
    glFeedbackBuffer(COUNT_OF(feedback), GL_3D, feedback);
    glSelectBuffer(COUNT_OF(hits), hits);
    draw_every_way();
    glRenderMode(GL_FEEDBACK);
    draw_patch(IMMEDIATE);
    draw_patch(INDEXED);
    GLint written = glRenderMode(GL_SELECT);
    glPushName(7);
    draw_patch(ARRAYS);
    GLint hit_count = glRenderMode(GL_RENDER);
    printf("%d %a %a %d %u\n", written, feedback[2], feedback[written - 1], hit_count, hits[3]);
}

static void APIENTRY print_message(GLenum source, GLenum type, GLuint id, GLenum severity,
                                   GLsizei length, const GLchar *message, const void *user)
{
    (void)source, (void)id, (void)severity, (void)user;
    if (type == GL_DEBUG_TYPE_ERROR)
        printf("%.*s\n", length, message);
}

static void errors_and_messages(void)
{
    glDebugMessageCallback(print_message, NULL);
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glLineWidth(-1);
    use_both_readers();
    glCullFace(0);
    draw_every_way();
    printf("%x\n", glGetError());
    printf("%x\n", glGetError());
    /* Nothing can be drawn here, and the probe's failure must not be heard. */
    glBindFramebufferEXT(GL_FRAMEBUFFER, 9);
    draw_patch(ARRAYS);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void compile_and_execute(void)
{
    use_both_readers();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    glEnd();
    draw_patch(IMMEDIATE);
    glTranslatef(0.2F, 0, 0);
    draw_patch(ARRAYS);
    glEndList();
    glCallList(1);
}

static void fragment_shader(void)
{
    const char *source = "void main() { gl_FragColor = gl_TexCoord[0] * gl_TexCoord[1]; }";
    use_both_readers();
    GLuint program = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &source);
    glUseProgram(program);
    draw_every_way();
    glDeleteProgram(program);
    draw_every_way();
}

static void full_stack(void)
{
    GLint depth;
    use_both_readers();
    draw_every_way();
    for (glGetIntegerv(GL_MAX_ATTRIB_STACK_DEPTH, &depth); depth > 0; depth--)
        glPushAttrib(GL_FOG_BIT);
    draw_every_way();
}

static void clipped_away(void)
{
    use_both_readers();
    glTranslatef(0, 0, 50);
    draw_every_way();
    glBegin(GL_POINTS);
    glVertex4f(1, 2, 3, -2);
    glVertex4f(1, 2, 3, 0);
    glEnd();
}

static void no_complete_texture(void)
{
    sphere_map();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    draw_every_way();
    glDisable(GL_TEXTURE_2D);
    draw_every_way();
}

static void long_drift(void)
{
    sphere_map();
    for (int turn = 0; turn < 3000; turn++) {
        glRotatef(100000.3F, 1, 2, 3);
        if (turn % 100 == 0)
            draw_patch(ARRAYS);
    }
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"object-names", object_names},
        {"busy-state", busy_state},
        {"state-inside-a-list", state_inside_a_list},
        {"current-colour-under-a-push", current_colour_under_a_push},
        {"queries", queries},
        {"own-feedback-and-selection", own_feedback_and_selection},
        {"errors-and-messages", errors_and_messages},
        {"compile-and-execute", compile_and_execute},
        {"fragment-shader", fragment_shader},
        {"full-stack", full_stack},
        {"clipped-away", clipped_away},
        {"no-complete-texture", no_complete_texture},
        {"long-drift", long_drift},
    };
    return run_scene(argc, argv, scenarios, COUNT_OF(scenarios));
}
