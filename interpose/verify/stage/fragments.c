/* The state between a probe's coordinates and the pixels that are read back. */
#include "interpose/verify/stage/stage.h"

#include <stdio.h>
#include <string.h>

/* What every unit's text starts with. */
#define SIGNATURE_LENGTH (sizeof "!!ARBfp1.0\n# texgenlint" - 1)

static bool refused(struct tgl_stage_run *run)
{
    return tgl_give_up(run, TGL_SKIP_VERIFY_NO_ANSWER);
}

static bool make_plain_up_to(struct tgl_stage_run *run, enum tgl_setting end)
{
    for (enum tgl_setting setting = TGL_SET_COLOUR_MASK; setting < end; setting++) {
        if (!tgl_make_plain(run->journal, setting, 0))
            return false;
    }
    return true;
}

/* A GLSL program that is deleted or has failed a link stays in use, but cannot be put back. */
static bool set_glsl_aside(struct tgl_stage_run *run)
{
    const struct tgl_verifier *verifier = run->verifier;
    struct tgl_value program = {{0}};
    if (verifier->now.has_pipeline)
        return tgl_give_up(run, TGL_SKIP_VERIFY_WOULD_DISTURB);
    if (!tgl_ask(run->journal, TGL_SET_GLSL, 0, &program) || program.n[0] == 0)
        return !verifier->now.glsl || refused(run);
    GLuint name = (GLuint)program.n[0];
    GLint deleted = GL_TRUE, linked = GL_FALSE;
    (void)TGL_TRY(verifier->gl.GetProgramiv, name, GL_DELETE_STATUS, &deleted);
    (void)TGL_TRY(verifier->gl.GetProgramiv, name, GL_LINK_STATUS, &linked);
    if (tgl_driver_failed(verifier->driver))
        return refused(run);
    if (deleted || !linked || name == verifier->deleted_glsl)
        return tgl_give_up(run, TGL_SKIP_VERIFY_WOULD_DISTURB);
    return tgl_make_plain(run->journal, TGL_SET_GLSL, 0);
}

static bool switch_assembly(struct tgl_stage_run *run, bool on)
{
    bool is_on = run->verifier->now.fragment_program;
    return is_on == on ||
           tgl_change(run->journal, TGL_SET_FRAGMENT_PROGRAM, 0, TGL_VALUE(is_on), TGL_VALUE(on));
}

bool tgl_stage_target(struct tgl_stage_run *run, bool of_floats)
{
    struct tgl_verifier *verifier = run->verifier;
    const struct tgl_gl *gl = &verifier->gl.probe;
    if (!tgl_borrow(run, TGL_RENDERBUFFER_OBJECT, NULL) ||
        !tgl_borrow(run, TGL_FRAMEBUFFER_OBJECT, NULL))
        return false;
    GLuint storage = run->borrowed[TGL_RENDERBUFFER_OBJECT];
    if (run->journal->exists[TGL_SET_READ_FRAMEBUFFER] &&
        !tgl_change(run->journal, TGL_SET_READ_FRAMEBUFFER, 0, NULL,
                    TGL_VALUE(run->borrowed[TGL_FRAMEBUFFER_OBJECT])))
        return false;
    if (!tgl_keep(run->journal, TGL_SET_CLEAR_COLOUR, 0, NULL))
        return false;
    if (of_floats)
        return tgl_render_attach(&verifier->probe, storage) || refused(run);
    bool made =
        TGL_TRY(gl->RenderbufferStorage, GL_RENDERBUFFER, GL_RGBA8, TGL_MAX_ROW, TGL_SLOT_SIDE) &&
        TGL_TRY(gl->FramebufferRenderbuffer, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                storage);
    return (!tgl_driver_failed(verifier->driver) && made) || refused(run);
}

/* Program 0 always exists, so using it takes no name. The program may have its own text there. */
static bool load_default_program(struct tgl_stage_run *run)
{
    const struct tgl_functions *gl = &run->verifier->gl;
    char wanted[128], present[sizeof wanted] = "";
    GLint length = -1;
    snprintf(wanted, sizeof wanted, TGL_RENDER_ASSEMBLY, run->request->unit);
    (void)TGL_TRY(gl->GetProgramivARB, GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_LENGTH_ARB, &length);
    if (length > 0 && length < (GLint)sizeof present - 1)
        (void)TGL_TRY(gl->GetProgramStringARB, GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_STRING_ARB,
                      present);
    if (tgl_driver_failed(run->verifier->driver) || length < 0)
        return refused(run);
    if (length > 0 && strncmp(present, wanted, SIGNATURE_LENGTH) != 0)
        return tgl_give_up(run, TGL_SKIP_VERIFY_WOULD_DISTURB);
    bool loaded = strcmp(present, wanted) == 0 ||
                  TGL_TRY(gl->ProgramStringARB, GL_FRAGMENT_PROGRAM_ARB,
                          GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(wanted), wanted);
    return (!tgl_driver_failed(run->verifier->driver) && loaded) || refused(run);
}

bool tgl_stage_rendering(struct tgl_stage_run *run)
{
    return set_glsl_aside(run) && make_plain_up_to(run, TGL_SETTINGS_FOR_RENDERING) &&
           tgl_change(run->journal, TGL_SET_ASSEMBLY, 0, NULL, TGL_VALUE(0)) &&
           load_default_program(run) && switch_assembly(run, true) && tgl_stage_target(run, true);
}

static bool texture_only(struct tgl_stage_run *run, unsigned chosen)
{
    const struct tgl_situation *now = &run->verifier->now;
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++) {
        unsigned targets = now->units[unit].targets,
                 wanted = unit == chosen ? 1U << TGL_TARGET_2D : 0;
        TGL_EACH_BIT (target, targets ^ wanted) {
            bool is_on = targets >> target & 1;
            if (!tgl_choose_unit(run, unit) || !tgl_change(run->journal, TGL_SET_TARGET, target,
                                                           TGL_VALUE(is_on), TGL_VALUE(!is_on)))
                return false;
        }
    }
    return tgl_choose_unit(run, chosen);
}

/* The reader loads texture matrices of its own, and then the request's. Under the texture matrix
 * mode the journal can undo that too. */
static bool keep_texture_matrix(struct tgl_stage_run *run)
{
    struct tgl_probe *probe = &run->verifier->probe;
    const struct tgl_matrix *matrix = &run->request->setup.texture;
    struct tgl_value known = tgl_value_of(matrix->m, 16);
    probe->unit = probe->active_unit = run->unit;
    probe->matrix_mode = GL_PROJECTION;
    for (unsigned i = 0; i < 16; i++)
        probe->texture_matrix[i] = (GLfloat)matrix->m[i];
    return tgl_choose_matrix(run, GL_TEXTURE) &&
           tgl_keep(run->journal, TGL_SET_TEXTURE_MATRIX, 0, &known) &&
           tgl_choose_matrix(run, GL_PROJECTION);
}

bool tgl_stage_texels(struct tgl_stage_run *run)
{
    struct tgl_verifier *verifier = run->verifier;
    unsigned unit = run->request->unit;
    run->is_in_picture = !verifier->has_target;
    if (!set_glsl_aside(run) || !switch_assembly(run, false) ||
        !make_plain_up_to(run, TGL_SETTING_COUNT))
        return false;
    /* gl4es backs a renderbuffer with a texture, and under another unit spoils that of unit 0. */
    if (verifier->has_target && !(tgl_choose_unit(run, 0) && tgl_stage_target(run, false)))
        return false;
    return texture_only(run, unit) && tgl_make_plain(run->journal, TGL_SET_SAMPLER, unit) &&
           tgl_borrow(run, TGL_TEXTURE_OBJECT, TGL_VALUE(verifier->now.units[unit].texture)) &&
           tgl_change(run->journal, TGL_SET_ENVIRONMENT, 0, NULL, TGL_VALUE(GL_REPLACE)) &&
           keep_texture_matrix(run) &&
           (tgl_texels_fill(&verifier->probe, GL_TEXTURE_2D) || refused(run)) &&
           (!run->is_in_picture || tgl_stage_picture(run));
}
