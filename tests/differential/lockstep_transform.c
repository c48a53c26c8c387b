/* Matrices, texgen and their enables, in every number format. */
#include "tests/differential/lockstep.h"

#include <math.h>

#define ONE INT64_C(0x10000)
#define STR GL_TEXTURE_GEN_STR_OES

static const void *make_fixed_matrix(void)
{
    static GLfixed made[16];
    for (size_t i = 0; i < COUNT_OF(made); i++)
        made[i] = (GLfixed)((random_below(9) - INT64_C(4)) * ONE / 4);
    return made;
}

static const struct pool fixed_matrix = {.make = make_fixed_matrix};
POOL(matrix_modes, GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE, GL_MATRIX0_NV, GL_MATRIX_PALETTE_ARB,
     GL_MODELVIEW1_ARB, GL_TEXTURE_2D);
POOL(numbers, -2, -1, 0, 1, 2, 3);
POOL(fixed, -ONE, 0, ONE / 2, ONE, 3 * ONE / 2, 2 * ONE);
POOL(angles, 30 * ONE, -45 * ONE);
POOL(axes, ONE, -ONE / 2);
POOL(coords, GL_S, GL_T, GL_R, GL_Q, STR, STR, STR, GL_TEXTURE_GEN_S);
POOL(pnames, GL_TEXTURE_GEN_MODE, GL_TEXTURE_GEN_MODE, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR);
POOL(modes, GL_NORMAL_MAP, GL_REFLECTION_MAP, GL_SPHERE_MAP, GL_EYE_LINEAR, GL_LINEAR);
POOL(caps, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_R, STR, STR, GL_NORMALIZE, GL_RESCALE_NORMAL, GL_S);
POOL(masks, GL_TEXTURE_BIT, GL_TRANSFORM_BIT, GL_ENABLE_BIT);

static const struct recipe recipes[] = {
    RECIPE(3, ActiveTexture, &units),
    RECIPE(5, MatrixMode, &matrix_modes),
    RECIPE(6, LoadIdentity, NULL),
    RECIPE(2, PushMatrix, NULL),
    RECIPE(3, PopMatrix, NULL),
    RECIPE(2, LoadMatrixx, &fixed_matrix),
    RECIPE(2, MultMatrixx, &fixed_matrix),
    RECIPE(2, MultMatrixf, &some_data),
    RECIPE(2, Translatex, &fixed, &fixed, &fixed),
    RECIPE(2, ScalexOES, &fixed, &fixed, &fixed),
    RECIPE(2, Rotatex, &angles, &axes, &fixed, &fixed),
    RECIPE(2, Translated, &numbers, &numbers, &numbers),
    RECIPE(3, Frustumf, &numbers, &numbers, &numbers, &numbers, &numbers, &numbers),
    RECIPE(3, Frustumx, &fixed, &fixed, &fixed, &fixed, &fixed, &fixed),
    RECIPE(2, OrthofOES, &numbers, &numbers, &numbers, &numbers, &numbers, &numbers),
    RECIPE(2, Orthox, &fixed, &fixed, &fixed, &fixed, &fixed, &fixed),
    RECIPE(2, Ortho, &numbers, &numbers, &numbers, &numbers, &numbers, &numbers),
    RECIPE(5, TexGeni, &coords, &pnames, &modes),
    RECIPE(5, TexGeniOES, &coords, &pnames, &modes),
    RECIPE(5, TexGenfOES, &coords, &pnames, &modes),
    RECIPE(6, Enable, &caps),
    RECIPE(6, Disable, &caps),
    RECIPE(1, PushAttrib, &masks),
    RECIPE(2, PopAttrib, NULL),
};

static void compare_matrix(GLenum name, GLenum depth, const struct tgl_matrix_stack *stack)
{
    GLfloat real[16];
    double scale = 1;
    glGetFloatv(name, real);
    for (unsigned i = 0; i < 16; i++)
        scale = fmax(scale, fabs(stack->top.matrix.m[i]));
    for (unsigned i = 0; i < 16; i++) {
        if (!(fabs(stack->top.matrix.m[i] - real[i]) <= 1e-3 * scale))
            agree(tgl_enum_name(name).text, stack->top.matrix.m[i], real[i]);
    }
    agree("stack depth", stack->pushed + 1, driver_integer(depth));
}

static void compare(void)
{
    const struct tgl_state *state = &shadow->state;
    unsigned unit = state->active_unit;
    bool is_es = tgl_is_es1(shadow);
    agree("active unit", GL_TEXTURE0 + unit, driver_integer(GL_ACTIVE_TEXTURE));
    agree("matrix mode", state->matrix_mode, driver_integer(GL_MATRIX_MODE));
    agree("normalize", state->normalize, glIsEnabled(GL_NORMALIZE));
    agree("rescale", state->rescale, glIsEnabled(GL_RESCALE_NORMAL));
    compare_matrix(GL_MODELVIEW_MATRIX, GL_MODELVIEW_STACK_DEPTH, &shadow->matrices.modelview);
    compare_matrix(GL_PROJECTION_MATRIX, GL_PROJECTION_STACK_DEPTH, &shadow->matrices.projection);
    compare_matrix(GL_TEXTURE_MATRIX, GL_TEXTURE_STACK_DEPTH, &shadow->matrices.texture[unit]);
    for (unsigned coord = 0; coord < 3; coord++) {
        GLint mode = 0;
        glGetTexGeniv(is_es ? STR : GL_S + coord, GL_TEXTURE_GEN_MODE, &mode);
        agree("texgen mode", state->units[unit].texgen.mode[coord], mode);
        agree("generated", state->enables[unit].generated >> coord & 1,
              glIsEnabled(is_es ? STR : GL_TEXTURE_GEN_S + coord));
    }
}

const struct subject transform_subject = {"transform", recipes, COUNT_OF(recipes), NULL, compare};
