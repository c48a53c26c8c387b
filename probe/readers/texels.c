/* A texel's red and green are its column and row, so a pixel tells one digit in base 64 of each of
 * two coordinates. Its blue names the texture, or the face of a cube. */
#include "probe/probe.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define TEXELS 64 /* along a side: the most that every implementation has */
#define FLAT 6    /* after the six faces */
#define BLUE(face) (40 + 28 * (face))
/* Half a texel, and a little for a sampler's rounding. */
#define TEXEL_ERROR (0.75F / TEXELS)

/* Each digit overlaps the next by two bits. The shifts expose a matrix that is ignored. */
static const struct digit {
    float scale, shift;
} digits[] = {{1.0F / TGL_TEXEL_PERIOD, 0.5F}, {1.0F / 16, 0.34375F}, {1, 0}, {16, 0.8125F}};
#define UNITS_DIGIT 2

/* What red and green show in each pass. */
static const struct channel {
    int coord, digit;
} passes[TGL_TEXEL_PASSES][2] = {{{0, UNITS_DIGIT}, {1, UNITS_DIGIT}},
                                 {{0, 0}, {1, 0}},
                                 {{0, 1}, {1, 1}},
                                 {{0, 3}, {1, 3}},
                                 {{2, 0}, {2, 1}},
                                 {{2, UNITS_DIGIT}, {2, 3}}};

bool tgl_texels_fill(struct tgl_probe *probe, GLenum target)
{
    const struct tgl_gl *gl = probe->gl;
    bool is_cube = target == GL_TEXTURE_CUBE_MAP;
    GLubyte image[TEXELS * TEXELS][4];
    gl->TexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl->TexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl->TexParameteri(target, GL_TEXTURE_WRAP_S, is_cube ? GL_CLAMP_TO_EDGE : GL_REPEAT);
    gl->TexParameteri(target, GL_TEXTURE_WRAP_T, is_cube ? GL_CLAMP_TO_EDGE : GL_REPEAT);
    for (unsigned face = is_cube ? 0 : FLAT; face < (is_cube ? FLAT : FLAT + 1U); face++) {
        for (unsigned i = 0; i < TEXELS * TEXELS; i++) {
            image[i][0] = (GLubyte)(i % TEXELS * 4 + 2);
            image[i][1] = (GLubyte)(i / TEXELS * 4 + 2);
            image[i][2] = (GLubyte)BLUE(face);
            image[i][3] = 255;
        }
        gl->TexImage2D(is_cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : target, 0, GL_RGBA, TEXELS,
                       TEXELS, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    }
    return tgl_probe_went_well(probe);
}

bool tgl_texels_apply(struct tgl_probe *probe, GLenum target)
{
    probe->gl->TexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    probe->gl->Enable(target);
    return tgl_probe_went_well(probe);
}

bool tgl_texels_wipe(struct tgl_probe *probe)
{
    probe->gl->ClearColor(0, 0, 0, 1);
    probe->gl->Clear(GL_COLOR_BUFFER_BIT);
    return tgl_probe_went_well(probe);
}

bool tgl_texels_start(struct tgl_probe *probe)
{
    tgl_probe_forget(probe);
    GLint width = (GLint)probe->slots * probe->side;
    if (width > TGL_MAX_ROW)
        return false;
    probe->gl->Viewport(probe->x, probe->y, width, probe->side);
    return tgl_probe_went_well(probe);
}

static void load_texture_matrix(const struct tgl_probe *probe, const GLfloat matrix[16])
{
    const struct tgl_gl *gl = probe->gl;
    bool switches = probe->unit != probe->active_unit && gl->ActiveTexture;
    if (switches)
        gl->ActiveTexture(GL_TEXTURE0 + probe->unit);
    gl->MatrixMode(GL_TEXTURE);
    gl->LoadMatrixf(matrix);
    /* Mesa overlooks a new matrix until texture state is touched. */
    gl->Disable(GL_TEXTURE_2D);
    gl->Enable(GL_TEXTURE_2D);
    if (switches)
        gl->ActiveTexture(GL_TEXTURE0 + probe->active_unit);
    gl->MatrixMode(probe->matrix_mode);
}

static void magnify(const struct tgl_probe *probe)
{
    GLfloat matrix[16] = {0};
    for (int column = 0; column < 16; column += 4) {
        const GLfloat *plain = probe->texture_matrix + column;
        for (int row = 0; row < 2; row++) {
            const struct channel *channel = &passes[probe->pass][row];
            const struct digit *digit = &digits[channel->digit];
            matrix[column + row] = digit->scale * plain[channel->coord] + digit->shift * plain[3];
        }
        matrix[column + 3] = plain[3];
    }
    load_texture_matrix(probe, matrix);
}

/* -1 for a colour that is not the texture's. */
static int face_of(const GLubyte colour[4])
{
    for (int face = 0; face <= FLAT; face++) {
        if (abs(colour[2] - BLUE(face)) <= 4)
            return face;
    }
    return -1;
}

static float position_of(GLubyte channel)
{
    return ((float)(channel >> 2) + 0.5F) / TEXELS;
}

/* 2.1 table 3.19, backwards. */
static struct tgl_reading direction_of(int face, const GLubyte colour[4])
{
    float s = 2 * position_of(colour[0]) - 1, t = 2 * position_of(colour[1]) - 1;
    const float directions[6][3] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t},
                                    {s, -1, -t}, {s, -t, 1},  {-s, -t, -1}};
    const float *to = directions[face];
    return (struct tgl_reading){TGL_DIRECTION, 3, {to[0], to[1], to[2]}, 2 * TEXEL_ERROR};
}

/* Joins a coordinate's digits, the coarsest first, for as long as each fits what is known. Gives
 * how many did. */
static int join_digits(const struct tgl_probe *probe, unsigned slot, int coord, float *value)
{
    float seen[4] = {0};
    for (unsigned pass = 0; pass < probe->pass; pass++) {
        const GLubyte *colour = probe->colours[pass][slot];
        if (face_of(colour) != FLAT)
            return 0;
        for (int row = 0; row < 2; row++) {
            const struct channel *channel = &passes[pass][row];
            if (channel->coord == coord)
                seen[channel->digit] = position_of(colour[row]) - digits[channel->digit].shift;
        }
    }
    *value = seen[0] / digits[0].scale;
    for (int digit = 1; digit < 4; digit++) {
        float scale = digits[digit].scale;
        float finer = (seen[digit] + roundf(*value * scale - seen[digit])) / scale;
        if (fabsf(finer - *value) > (0.5F / digits[digit - 1].scale + 1.5F / scale) / TEXELS)
            return digit;
        *value = finer;
    }
    return 4;
}

/* A digit that does not fit shows that the texture matrix is at fault, or that loading it has
 * changed something else. Either way only the first pass says what the program would get. */
static void add_quotients(struct tgl_probe *probe)
{
    struct tgl_reading joined[TGL_MAX_SLOTS];
    unsigned count = probe->quotients;
    for (unsigned slot = 0; slot < probe->slots; slot++) {
        if (probe->readings[slot].sight != TGL_FRACTIONS)
            continue;
        joined[slot] = (struct tgl_reading){TGL_QUOTIENTS, 0, {0}, TEXEL_ERROR / digits[3].scale};
        for (unsigned coord = 0; coord < count; coord++) {
            int fitting = join_digits(probe, slot, (int)coord, &joined[slot].value[coord]);
            if (fitting <= UNITS_DIGIT)
                count = coord;
            else if (fitting < 4)
                joined[slot].error = TEXEL_ERROR;
        }
    }
    for (unsigned slot = 0; count >= 2 && slot < probe->slots; slot++) {
        if (probe->readings[slot].sight == TGL_FRACTIONS) {
            probe->readings[slot] = joined[slot];
            probe->readings[slot].count = count;
        }
    }
}

/* Gives whether any slot shows the flat texture. */
static bool read_first_pass(struct tgl_probe *probe)
{
    bool shows_flat = false;
    for (unsigned slot = 0; slot < probe->slots; slot++) {
        const GLubyte *colour = probe->colours[0][slot];
        struct tgl_reading *reading = &probe->readings[slot];
        int face = face_of(colour);
        if (face == FLAT)
            *reading = (struct tgl_reading){
                TGL_FRACTIONS, 2, {position_of(colour[0]), position_of(colour[1])}, TEXEL_ERROR};
        else if (face >= 0)
            *reading = direction_of(face, colour);
        else if (colour[0] || colour[1] || colour[2])
            reading->sight = TGL_UNTEXTURED;
        shows_flat |= face == FLAT;
    }
    return shows_flat;
}

bool tgl_texels_next(struct tgl_probe *probe)
{
    GLubyte row[TGL_MAX_ROW][4] = {{0}};
    GLint side = probe->side;
    probe->gl->ReadPixels(probe->x, probe->y + side / 2, (GLint)probe->slots * side, 1, GL_RGBA,
                          GL_UNSIGNED_BYTE, row);
    for (unsigned slot = 0; slot < probe->slots; slot++)
        memcpy(probe->colours[probe->pass][slot], row[(GLint)slot * side + side / 2], sizeof *row);
    tgl_probe_went_well(probe);
    if (probe->pass++ == 0 && (!read_first_pass(probe) || probe->quotients == 0))
        return false;
    bool goes_on = probe->pass < 2 * probe->quotients;
    if (goes_on) {
        magnify(probe);
    } else {
        load_texture_matrix(probe, probe->texture_matrix);
        add_quotients(probe);
    }
    tgl_probe_went_well(probe);
    return goes_on;
}
