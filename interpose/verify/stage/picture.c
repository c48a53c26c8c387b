/* Lets the texels reader draw in the program's own picture. What is drawn twice under GL_XOR leaves
 * every bit as it was, whatever else the driver gets wrong. */
#include "interpose/verify/stage/stage.h"

#include <string.h>

#define ROW (TGL_PICTURE_SLOTS * TGL_SLOT_SIDE)

/* For the reader's glReadPixels, which has no place for it. */
static _Thread_local const struct tgl_verifier *drawing __attribute__((tls_model("initial-exec")));

static void give_what_was_drawn(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                                GLenum type, void *pixels)
{
    (void)x, (void)y, (void)height, (void)format, (void)type;
    memcpy(pixels, drawing->drawn, (size_t)width * sizeof *drawing->drawn);
}

static void read_row(const struct tgl_stage_run *run, unsigned slots, GLubyte (*row)[4])
{
    memset(row, 0, (size_t)ROW * sizeof *row);
    run->verifier->gl.probe.ReadPixels(0, TGL_SLOT_SIDE / 2, (GLsizei)slots * TGL_SLOT_SIDE, 1,
                                       GL_RGBA, GL_UNSIGNED_BYTE, row);
}

void tgl_draw_in_picture(struct tgl_stage_run *run, unsigned first, unsigned count)
{
    struct tgl_verifier *verifier = run->verifier;
    GLubyte before[ROW][4];
    read_row(run, count, before);
    tgl_draw_slots(run, first, count);
    read_row(run, count, verifier->drawn);
    tgl_draw_slots(run, first, count);
    for (unsigned i = 0; i < ROW * 4; i++)
        verifier->drawn[i / 4][i % 4] ^= before[i / 4][i % 4];
    drawing = verifier;
    verifier->readers_gl.ReadPixels = give_what_was_drawn;
}

/* A driver may accept a logical operation and not apply it. So one pixel is first inverted and back
 * by drawing its own colour, which does no harm either way. */
static bool applies_operations(struct tgl_stage_run *run)
{
    struct tgl_verifier *verifier = run->verifier;
    GLubyte before[ROW][4], after[ROW][4];
    const GLubyte *pixel = before[TGL_SLOT_SIDE / 2];
    read_row(run, 1, before);
    verifier->gl.probe.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                                  pixel);
    tgl_aim(run, 0, 1);
    if (tgl_driver_failed(verifier->driver) ||
        !tgl_change(run->journal, TGL_SET_OPERATION, 0, NULL, TGL_VALUE(GL_INVERT)) ||
        !tgl_change(run->journal, TGL_SET_VIEWPORT, 0, NULL,
                    TGL_VALUE(TGL_SLOT_SIDE >> 1, TGL_SLOT_SIDE >> 1, 1, 1)))
        return false;
    tgl_draw_slots(run, 0, 1);
    read_row(run, 1, after);
    tgl_draw_slots(run, 0, 1);
    return (after[TGL_SLOT_SIDE / 2][0] ^ pixel[0]) == UINT8_MAX &&
           tgl_texels_fill(&verifier->probe, GL_TEXTURE_2D);
}

/* Several samples, or other than 8 bits, would not read back as what was drawn. */
static bool has_plain_pixels(const struct tgl_stage_run *run)
{
    const struct tgl_driver *driver = run->verifier->driver;
    const struct tgl_limits *limits = &run->verifier->shadow->limits;
    bool may_multisample = limits->version >= 13 || limits->profile == TGL_ES ||
                           tgl_driver_has(driver, "GL_ARB_multisample");
    bool is_plain = tgl_driver_integer(driver, GL_RED_BITS) == 8 &&
                    tgl_driver_integer(driver, GL_BLUE_BITS) == 8 &&
                    !(may_multisample && tgl_driver_integer(driver, GL_SAMPLE_BUFFERS));
    return !tgl_driver_failed(driver) && is_plain;
}

bool tgl_stage_picture(struct tgl_stage_run *run)
{
    struct tgl_verifier *verifier = run->verifier;
    struct tgl_journal *journal = run->journal;
    struct tgl_value framebuffer;
    /* No logical operation applies to some formats of the program's own targets. */
    if (!has_plain_pixels(run) ||
        (tgl_ask(journal, TGL_SET_DRAW_FRAMEBUFFER, 0, &framebuffer) && framebuffer.n[0] != 0))
        return tgl_give_up(run, TGL_SKIP_VERIFY_UNSUPPORTED);
    if (!tgl_change(journal, TGL_SET_DEPTH_TEST, 0, NULL, TGL_VALUE(0)) ||
        !tgl_change(journal, TGL_SET_STENCIL_TEST, 0, NULL, TGL_VALUE(0)) ||
        !tgl_change(journal, TGL_SET_LOGIC_OP, 0, NULL, TGL_VALUE(1)))
        return false;
    if (run->request == &verifier->trial && !applies_operations(run))
        return tgl_give_up(run, TGL_SKIP_VERIFY_UNSUPPORTED);
    return tgl_change(journal, TGL_SET_OPERATION, 0, NULL, TGL_VALUE(GL_XOR));
}
