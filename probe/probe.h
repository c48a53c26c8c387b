/* Three ways to make a driver tell its texture coordinates. Each is used like this:
 *
 *     if (tgl_READER_start(&probe))
 *         do draw(); while (tgl_READER_next(&probe));
 *
 * The caller draws, and aims each point or triangle at a slot of its own in one row. A reader
 * allocates and prints nothing, and changes only the GL state that is named here. It must find no
 * GL error pending, and leaves none. Repro programs hold a copy of this code, so it needs nothing
 * but the GL headers. */
#ifndef TGL_PROBE_H
#define TGL_PROBE_H

#include "probe/functions.h"

#include <stdbool.h>

#define TGL_MAX_SLOTS 96
/* In feedback: the token, the window position, an RGBA colour and the coordinates. */
#define TGL_POINT_FLOATS 13
#define TGL_TEXEL_PASSES 6
#define TGL_TEXEL_PERIOD 256
/* The most pixels in a row of slots. */
#define TGL_MAX_ROW 512

enum tgl_sight {
    TGL_NOT_DRAWN,
    TGL_UNTEXTURED, /* a colour that the texture does not hold */
    TGL_WHOLE,      /* s, t, r and q */
    TGL_QUOTIENTS,  /* s/q, t/q and perhaps r/q, each modulo TGL_TEXEL_PERIOD */
    TGL_FRACTIONS,  /* s/q and t/q, each modulo 1 */
    TGL_DIRECTION   /* s, t and r over the largest of their magnitudes, from a cube map */
};

struct tgl_reading {
    enum tgl_sight sight;
    unsigned count;
    float value[4], error;
};

struct tgl_probe {
    const struct tgl_gl *gl;
    unsigned slots;

    /* For feedback: the nth point fills the nth slot, wherever it lands. */
    bool in_order;

    /* For texels. A slot is a square whose side is odd, and the row starts at the pixel (x, y). */
    GLint x, y, side;
    unsigned quotients; /* how many to read through the texture matrix: 0, 2 or 3 */
    /* Needed unless that is 0: the unit that is read, and the state to put back. */
    unsigned unit, active_unit;
    GLenum matrix_mode;
    GLfloat texture_matrix[16];

    /* The result. */
    GLenum error; /* the first that a call or a draw raised */
    struct tgl_reading readings[TGL_MAX_SLOTS];

    unsigned pass;
    union {
        GLfloat fed_back[TGL_MAX_SLOTS * TGL_POINT_FLOATS];
        GLubyte colours[TGL_TEXEL_PASSES][TGL_MAX_SLOTS][4];
    };
};

/* False, with the error noted in the probe, if one was pending. */
static inline bool tgl_probe_went_well(struct tgl_probe *probe)
{
    GLenum error = tgl_gl_drain(probe->gl);
    probe->error = probe->error ? probe->error : error;
    return error == GL_NO_ERROR;
}

static inline void tgl_probe_forget(struct tgl_probe *probe)
{
    probe->error = GL_NO_ERROR;
    probe->pass = 0;
    for (unsigned slot = 0; slot < probe->slots; slot++)
        probe->readings[slot] = (struct tgl_reading){.sight = TGL_NOT_DRAWN};
}

/* Feedback (2.1 section 5.3) reads points, on unit 0. Some drivers need a complete texture there.
 * Changes the feedback buffer and, unless `in_order`, the viewport. If the start fails, a draw
 * would reach the picture. */
bool tgl_feedback_start(struct tgl_probe *probe);
bool tgl_feedback_next(struct tgl_probe *probe);

/* Rendering reads points of one pixel, on any unit. The caller binds a framebuffer and a
 * renderbuffer, and a fragment stage with one of these texts, whose %u is the unit. Nothing may
 * alter or clamp a colour on its way from there to glReadPixels. */
#define TGL_RENDER_GLSL "void main() { gl_FragColor = gl_TexCoord[%u]; }"
#define TGL_RENDER_ASSEMBLY                                                                        \
    "!!ARBfp1.0\n# texgenlint\nMOV result.color, fragment.texcoord[%u];\nEND\n"
/* Gives the bound renderbuffer a row of floats, and attaches it to the bound framebuffer. */
bool tgl_render_attach(struct tgl_probe *probe, GLuint renderbuffer);
/* Clears the target. Changes the clear colour and the viewport. */
bool tgl_render_start(struct tgl_probe *probe);
bool tgl_render_next(struct tgl_probe *probe);

/* Texels reads the middle of filled triangles, on any unit, with OpenGL 1.1 and 8 bits a colour:
 * it draws with a texture whose texels hold their own position. No other unit may be textured, and
 * nothing may cull a triangle or alter its colour on the way to glReadPixels.
 *
 * Fills the texture that is bound to the active unit's GL_TEXTURE_2D or GL_TEXTURE_CUBE_MAP, and
 * sets its filters and wrapping. Needs the initial state of unpacking and pixel transfer. */
bool tgl_texels_fill(struct tgl_probe *probe, GLenum target);
/* Enables that target on the active unit, and sets GL_TEXTURE_ENV_MODE to GL_REPLACE. */
bool tgl_texels_apply(struct tgl_probe *probe, GLenum target);
/* Clears to black, which is how a slot is known not to be drawn. Changes the clear colour. */
bool tgl_texels_wipe(struct tgl_probe *probe);
/* Changes the viewport. The first pass changes nothing else, and gives TGL_FRACTIONS. For
 * `quotients` five more follow, which magnify through the texture matrix, and count only if they
 * fit the first. They switch GL_TEXTURE_2D off and on, and at the end set the texture matrix, the
 * matrix mode and the active unit to what the probe says. */
bool tgl_texels_start(struct tgl_probe *probe);
bool tgl_texels_next(struct tgl_probe *probe);

#endif
