/* Reads any unit's coordinates through the real drawing path: a fragment program writes them to a
 * floating-point target, one pixel for each vertex. */
#include "interpose/verify/probe/probe.h"

#include <stdio.h>
#include <string.h>

#define PROGRAM_START "!!ARBfp1.0\n# texgenlint\n"
#define NOT_DRAWN (-987654.25F)

static const GLenum disabled_caps[] = {GL_ALPHA_TEST,   GL_COLOR_LOGIC_OP, GL_RASTERIZER_DISCARD,
                                       GL_POINT_SMOOTH, GL_POINT_SPRITE,   GL_SCISSOR_TEST};

/* Those whose attribute group is on the stack come back with it. */
#define HAND_SAVED_CAPS 3

static const struct {
    GLenum name;
    GLfloat plain;
} transfers[] = {{GL_RED_SCALE, 1},   {GL_GREEN_SCALE, 1}, {GL_BLUE_SCALE, 1},
                 {GL_ALPHA_SCALE, 1}, {GL_RED_BIAS, 0},    {GL_GREEN_BIAS, 0},
                 {GL_BLUE_BIAS, 0},   {GL_ALPHA_BIAS, 0},  {GL_MAP_COLOR, 0}};

static const GLenum packings[] = {GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS,
                                  GL_PACK_SWAP_BYTES};

/* All that lies between a fragment program and the pixels read back. */
struct pixel_path {
    bool caps[HAND_SAVED_CAPS], blend;
    GLboolean mask[4];
    GLint clamp_fragment, clamp_read, pack_buffer, packing[TGL_COUNT_OF(packings)];
    GLfloat transfer[TGL_COUNT_OF(transfers)];
};

static void read_pixel_path(const struct tgl_verifier *verifier, struct pixel_path *path)
{
    const struct tgl_functions *gl = &verifier->gl;
    for (unsigned i = 0; i < HAND_SAVED_CAPS; i++)
        path->caps[i] = gl->IsEnabled(disabled_caps[i]);
    path->blend = gl->IsEnabledi(GL_BLEND, 0);
    gl->GetBooleani_v(GL_COLOR_WRITEMASK, 0, path->mask);
    path->clamp_fragment = tgl_ask(verifier, GL_CLAMP_FRAGMENT_COLOR);
    path->clamp_read = tgl_ask(verifier, GL_CLAMP_READ_COLOR);
    path->pack_buffer = tgl_ask(verifier, GL_PIXEL_PACK_BUFFER_BINDING);
    for (unsigned i = 0; i < TGL_COUNT_OF(packings); i++)
        path->packing[i] = tgl_ask(verifier, packings[i]);
    for (unsigned i = 0; i < TGL_COUNT_OF(transfers); i++)
        gl->GetFloatv(transfers[i].name, &path->transfer[i]);
}

static void write_pixel_path(const struct tgl_verifier *verifier, const struct pixel_path *path)
{
    const struct tgl_functions *gl = &verifier->gl;
    for (unsigned i = 0; i < HAND_SAVED_CAPS; i++)
        tgl_switch_cap(verifier, disabled_caps[i], path->caps[i]);
    (path->blend ? gl->Enablei : gl->Disablei)(GL_BLEND, 0);
    gl->ColorMaski(0, path->mask[0], path->mask[1], path->mask[2], path->mask[3]);
    gl->ClampColor(GL_CLAMP_FRAGMENT_COLOR, (GLenum)path->clamp_fragment);
    gl->ClampColor(GL_CLAMP_READ_COLOR, (GLenum)path->clamp_read);
    gl->BindBuffer(GL_PIXEL_PACK_BUFFER, (GLuint)path->pack_buffer);
    for (unsigned i = 0; i < TGL_COUNT_OF(packings); i++)
        gl->PixelStorei(packings[i], path->packing[i]);
    for (unsigned i = 0; i < TGL_COUNT_OF(transfers); i++)
        gl->PixelTransferf(transfers[i].name, path->transfer[i]);
}

static void clear_the_way(const struct tgl_verifier *verifier)
{
    const struct tgl_functions *gl = &verifier->gl;
    struct pixel_path plain = {.mask = {GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE}};
    for (unsigned i = 0; i < TGL_COUNT_OF(transfers); i++)
        plain.transfer[i] = transfers[i].plain;
    write_pixel_path(verifier, &plain);
    for (unsigned i = HAND_SAVED_CAPS; i < TGL_COUNT_OF(disabled_caps); i++)
        gl->Disable(disabled_caps[i]);
    gl->PointSize(1);
    gl->PointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (GLfloat[]){1, 0, 0});
    gl->PointParameterfv(GL_POINT_SIZE_MIN, (GLfloat[]){1});
    gl->PointParameterfv(GL_POINT_SIZE_MAX, (GLfloat[]){1});
    gl->Viewport(0, 0, TGL_PROBE_CAPACITY, 1);
}

static bool draw_and_read(struct tgl_verifier *verifier, struct tgl_probe *probe)
{
    const struct tgl_functions *gl = &verifier->gl;
    struct pixel_path own;
    read_pixel_path(verifier, &own);
    clear_the_way(verifier);
    gl->ClearBufferfv(GL_COLOR, 0, (GLfloat[]){NOT_DRAWN, 0, 0, 0});
    for (unsigned i = 0; i < probe->count; i++) {
        probe->actual[i][0] = NOT_DRAWN;
        if (probe->anchors[i] != TGL_NO_ANCHOR)
            tgl_probe_draw(verifier, probe, i, 1, (2.0 * i + 1) / TGL_PROBE_CAPACITY - 1);
    }
    gl->ReadPixels(0, 0, (GLsizei)probe->count, 1, GL_RGBA, GL_FLOAT, probe->actual);
    write_pixel_path(verifier, &own);
    for (unsigned i = 0; i < probe->count; i++) {
        if (probe->anchors[i] != TGL_NO_ANCHOR && probe->actual[i][0] == NOT_DRAWN)
            return false;
    }
    return true;
}

static bool read_in_own_target(struct tgl_verifier *verifier, struct tgl_probe *probe)
{
    const struct tgl_functions *gl = &verifier->gl;
    GLuint own_draw = (GLuint)tgl_ask(verifier, GL_DRAW_FRAMEBUFFER_BINDING);
    GLuint own_read = (GLuint)tgl_ask(verifier, GL_READ_FRAMEBUFFER_BINDING);
    GLuint own_renderbuffer = (GLuint)tgl_ask(verifier, GL_RENDERBUFFER_BINDING);
    GLuint renderbuffer = tgl_borrow_name(verifier, &gl->renderbuffers);
    GLuint framebuffer = tgl_borrow_name(verifier, &gl->framebuffers);
    gl->RenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, TGL_PROBE_CAPACITY, 1);
    gl->FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                renderbuffer);

    bool answered = draw_and_read(verifier, probe);

    gl->BindFramebuffer(GL_DRAW_FRAMEBUFFER, own_draw);
    gl->BindFramebuffer(GL_READ_FRAMEBUFFER, own_read);
    gl->renderbuffers.bind(GL_RENDERBUFFER, own_renderbuffer);
    gl->framebuffers.delete(1, &framebuffer);
    gl->renderbuffers.delete(1, &renderbuffer);
    return answered;
}

/* Program 0 always exists, so using it takes no name. False if the program has its own text there.
 */
static bool load_default_program(const struct tgl_functions *gl, unsigned unit)
{
    char wanted[128], present[sizeof wanted] = "";
    GLint length = 0;
    snprintf(wanted, sizeof wanted, PROGRAM_START "MOV result.color, fragment.texcoord[%u];\nEND\n",
             unit);
    gl->GetProgramivARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_LENGTH_ARB, &length);
    if (length > 0 && length < (GLint)sizeof present)
        gl->GetProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_STRING_ARB, present);
    if (length > 0 && strncmp(present, PROGRAM_START, strlen(PROGRAM_START)) != 0)
        return false;
    if (strcmp(present, wanted) != 0)
        gl->ProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB,
                             (GLsizei)strlen(wanted), wanted);
    return true;
}

/* A GLSL program that is deleted or has failed a link stays in use, but cannot be put back. */
static bool can_set_aside(const struct tgl_functions *gl, GLuint program)
{
    GLint deleted = GL_FALSE, linked = GL_TRUE;
    gl->GetProgramiv(program, GL_DELETE_STATUS, &deleted);
    gl->GetProgramiv(program, GL_LINK_STATUS, &linked);
    return linked && !deleted;
}

bool tgl_read_by_rendering(struct tgl_verifier *verifier, struct tgl_probe *probe,
                           enum tgl_skip *why)
{
    const struct tgl_functions *gl = &verifier->gl;
    GLuint own_glsl = (GLuint)tgl_ask(verifier, GL_CURRENT_PROGRAM);
    bool own_enable = gl->IsEnabled(GL_FRAGMENT_PROGRAM_ARB);
    GLint own_assembly = 0;
    gl->GetProgramivARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_BINDING_ARB, &own_assembly);
    *why = TGL_SKIP_VERIFY_WOULD_DISTURB;
    if (verifier->now.has_pipeline || (own_glsl && !can_set_aside(gl, own_glsl)))
        return false;

    verifier->touched_texturing = true;
    /* Program 0 and the borrowed names belong to the whole share group. */
    pthread_mutex_lock(&verifier->shadow->share->lock);
    gl->BindProgramARB(GL_FRAGMENT_PROGRAM_ARB, 0);
    bool answered = load_default_program(gl, probe->unit);
    if (answered) {
        gl->UseProgram(0);
        gl->Enable(GL_FRAGMENT_PROGRAM_ARB);
        *why = TGL_SKIP_VERIFY_NO_ANSWER;
        answered = read_in_own_target(verifier, probe);
        tgl_switch_cap(verifier, GL_FRAGMENT_PROGRAM_ARB, own_enable);
        gl->UseProgram(own_glsl);
    }
    gl->BindProgramARB(GL_FRAGMENT_PROGRAM_ARB, (GLuint)own_assembly);
    pthread_mutex_unlock(&verifier->shadow->share->lock);
    return answered;
}
