/* The texels reader on the real driver, against what its feedback mode says of the same vertices.
 */
#include "tests/support/headless.h"

#include "probe/calibrate.h"
#include "probe/surround.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

static struct tgl_gl gl;
static struct tgl_probe probe;

static void *look_up(void *unused, const char *name)
{
    (void)unused;
    return (void *)eglGetProcAddress(name);
}

static int start(void **unused)
{
    (void)unused;
    headless_open();
    tgl_gl_load(&gl, look_up, NULL);
    probe = (struct tgl_probe){.gl = &gl,
                               .slots = 5,
                               .x = 7,
                               .y = 2,
                               .side = 3,
                               .quotients = 3,
                               .matrix_mode = GL_MODELVIEW};
    return !(tgl_texels_fill(&probe, GL_TEXTURE_2D) && tgl_texels_apply(&probe, GL_TEXTURE_2D) &&
             tgl_texels_wipe(&probe));
}

static void ignore_matrix(const GLfloat *matrix)
{
    (void)matrix;
}

static void calibration_finds_what_works(void **unused)
{
    (void)unused;
    assert_null(tgl_calibrate(TGL_FEEDBACK, &probe));
    probe.quotients = 3;
    assert_null(tgl_calibrate(TGL_TEXELS, &probe));
    assert_int_equal(probe.quotients, 3);
    gl.LoadMatrixf = ignore_matrix;
    gl.Begin = NULL;
    assert_null(tgl_calibrate(TGL_TEXELS, &probe));
    assert_int_equal(probe.quotients, 0);
    /* The target has 8 bits. */
    assert_string_equal(tgl_calibrate(TGL_RENDER, &probe),
                        "known coordinates come back wrong or imprecise");
}

static float anything(double most)
{
    return (float)((2 * drand48() - 1) * most);
}

static void draw(GLenum primitive, const struct tgl_specimen *specimen)
{
    glBegin(primitive);
    for (unsigned corner = 0; corner < specimen->corners; corner++) {
        glNormal3fv(specimen->vertex[corner].normal);
        glTexCoord4fv(specimen->vertex[corner].supplied);
        glVertex4fv(specimen->vertex[corner].position);
    }
    glEnd();
}

static void texels_agree_with_feedback(void **unused)
{
    (void)unused;
    srand48(1);
    assert_null(tgl_calibrate(TGL_TEXELS, &probe));
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    for (unsigned round = 0; round < 100; round++) {
        struct tgl_matrix modelview = tgl_identity;
        tgl_matrix_translate(&modelview, (double[]){anything(50), anything(50), anything(500)});
        tgl_matrix_rotate(&modelview, anything(180), (double[]){anything(1), anything(1), 1});
        struct tgl_vertex vertex = {{anything(9), anything(9), anything(9), round % 4 ? 1 : -2},
                                    {anything(1), anything(1), anything(1)},
                                    {0, 0, anything(100), 2 + anything(1)}};
        struct tgl_specimen triangle;
        GLfloat projection[16];
        unsigned slot = round % probe.slots;
        assert_true(tgl_surround(&probe, slot, &modelview, &vertex, &triangle, projection));
        glMatrixMode(GL_PROJECTION);
        glLoadMatrixf(projection);
        glMatrixMode(GL_MODELVIEW);
        glLoadMatrixd(modelview.m);

        assert_true(tgl_feedback_start(&probe));
        draw(GL_POINTS, &(struct tgl_specimen){1, {vertex}, 0});
        tgl_feedback_next(&probe);
        struct tgl_reading whole = probe.readings[slot];
        assert_int_equal(whole.sight, TGL_WHOLE);

        assert_true(tgl_texels_wipe(&probe) && tgl_texels_start(&probe));
        do
            draw(GL_TRIANGLES, &triangle);
        while (tgl_texels_next(&probe));
        assert_int_equal(probe.readings[slot].count, 3);
        assert_int_equal(probe.readings[(slot + 1) % probe.slots].sight, TGL_NOT_DRAWN);
        for (int i = 0; i < 3; i++)
            assert_float_equal(probe.readings[slot].value[i], whole.value[i] / whole.value[3],
                               5e-3);
    }
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test_setup(calibration_finds_what_works, start),
                                       cmocka_unit_test_setup(texels_agree_with_feedback, start)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
