/* The expected numbers are worked out from 2.1 sections 2.11.3 and 2.11.4. */
#include "probe/oracle/oracle.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

#define POINT (&(struct tgl_specimen){1, {vertex}, 0})
#define WHOLE(...) (&(struct tgl_reading){TGL_WHOLE, 4, {__VA_ARGS__}, 0})
#define FRACTIONS(...) (&(struct tgl_reading){TGL_FRACTIONS, 2, {__VA_ARGS__}, 0.01F})
#define JUDGE(slack, ...) tgl_judge(&setup, POINT, slack, WHOLE(__VA_ARGS__))
#define EXPLAIN(...) tgl_explain(&setup, POINT, 0, WHOLE(__VA_ARGS__), 1)
#define RULES(verdict, ...) assert_int_equal(JUDGE(0, __VA_ARGS__).judgement, verdict)
#define BLAMES(text, ...) assert_string_equal(EXPLAIN(__VA_ARGS__), text)
#define RULES_ON(specimen, reading, verdict)                                                       \
    assert_int_equal(tgl_judge(&setup, specimen, 0, reading).judgement, verdict)

static struct tgl_setup setup;
static struct tgl_vertex vertex;

static void start(GLenum mode, unsigned generated)
{
    setup = (struct tgl_setup){.generated = generated,
                               .texgen.mode = {mode, mode, mode, GL_EYE_LINEAR},
                               .modelview = tgl_identity,
                               .texture = tgl_identity};
    vertex = (struct tgl_vertex){{3, 0, -4, 1}, {0, 0, 1}, {5, 6, 7, 1}};
}

static void a_coefficient_off_by_half_a_percent_differs(void **unused)
{
    (void)unused;
    for (int kind = 0; kind < 2; kind++) {
        start(kind ? GL_EYE_LINEAR : GL_OBJECT_LINEAR, TGL_S);
        double *plane = setup.texgen.plane[kind][0];
        plane[0] = plane[2] = 1;
        plane[3] = 0.5;
        RULES(TGL_AGREES, -0.50005F, 6, 7, 1);
        RULES(TGL_DIFFERS, -0.4975F, 6, 7, 1);
        RULES(TGL_DIFFERS, NAN, 6, 7, 1);
        assert_null(EXPLAIN(-0.4975F, 6, 7, 1));
        assert_string_equal(EXPLAIN(-0.5F + 1.0F / 512, 6, 7, 1), TGL_AS_IF_IMPRECISE);
        assert_true(JUDGE(0, 0, 0, 0, 0).expected[0] == -0.5);
    }
}

static void cancellation_widens_the_tolerance(void **unused)
{
    (void)unused;
    start(GL_OBJECT_LINEAR, TGL_S);
    setup.texgen.plane[0][0][0] = 4e4;
    setup.texgen.plane[0][0][2] = 3e4;
    RULES(TGL_AGREES, 1, 6, 7, 1);
    RULES(TGL_DIFFERS, 100, 6, 7, 1);
}

static void freedoms_agree(void **unused)
{
    (void)unused;
    start(GL_NORMAL_MAP, 7);
    assert_int_equal(JUDGE(1.0F / 127, 0.004F, 0.004F, 1, 1).judgement, TGL_AGREES);
    RULES(TGL_DIFFERS, 0.004F, 0.004F, 1, 1);

    setup.modelview.m[11] = 0.5; /* a projective one, whose 4x4 inverse has 2 for z */
    setup.modelview.m[14] = 1;
    RULES(TGL_AGREES, 0, 0, 2, 1);
    RULES(TGL_AGREES, 0, 0, 1, 1);
    RULES(TGL_AGREES, 0, 0, -2, 1); /* the plane (0, 0, 1, 4) */
    RULES(TGL_DIFFERS, 0, 0, 3, 1);

    setup.modelview = tgl_identity;
    setup.modelview.m[10] = 4;
    setup.rescale = true;
    vertex.normal[2] = 2;
    RULES(TGL_AGREES, 0, 0, 2, 1);
    RULES(TGL_AGREES, 0, 0, 1, 1);
    BLAMES("the normal were not rescaled", 0, 0, 0.5F, 1);
}

static void undefined_inputs_are_not_judged(void **unused)
{
    (void)unused;
    start(GL_SPHERE_MAP, 3);
    RULES(TGL_AGREES, 0.658114F, 0.5F, 7, 1);
    vertex = (struct tgl_vertex){{0, 0, -4, 1}, {1, 0, 0}, {0}};
    RULES(TGL_UNDEFINED, NAN, NAN, 0, 0);
    vertex.position[2] = 0;
    RULES(TGL_UNDEFINED, NAN, NAN, 0, 0);
    start(GL_NORMAL_MAP, 7);
    setup.modelview.m[5] = 0;
    RULES(TGL_UNDEFINED, 9, 9, 9, 1);
    start(GL_NORMAL_MAP, 7);
    setup.normalize = true;
    vertex.normal[2] = 0;
    RULES(TGL_UNDEFINED, 9, 9, 9, 1);
}

static void wrong_formulas_are_named(void **unused)
{
    (void)unused;
    start(GL_REFLECTION_MAP, 7);
    RULES(TGL_AGREES, 0.6F, 0, 0.8F, 1);
    BLAMES("the reflection vector were negated", -0.6F, 0, -0.8F, 1);
    BLAMES("texgen were off", 5, 6, 7, 1);
    BLAMES("q were 0", 0.6F, 0, 0.8F, 0);
    setup.texture.m[12] = 1;
    BLAMES("the texture matrix were ignored", 0.6F, 0, 0.8F, 1);
    setup.normalize = true;
    vertex.normal[2] = 2;
    BLAMES("the normal were not normalized", 1.6F, 0, 5.6F, 1);

    const struct tgl_specimen both[] = {*POINT, *POINT};
    const struct tgl_reading actual[] = {*WHOLE(1.6F, 0, 5.6F, 1), *WHOLE(1.6F, 0, 0.8F, 1)};
    assert_null(tgl_explain(&setup, both, 0, actual, 2));
    assert_null(tgl_explain(&setup, both, 0, actual + 1, 1));
}

static void texels_show_quotients(void **unused)
{
    (void)unused;
    start(GL_OBJECT_LINEAR, 0);
    vertex = (struct tgl_vertex){.supplied = {5.25F, -6.75F, 7, 4}};
    RULES_ON(POINT, FRACTIONS(0.3125F, 0.3125F), TGL_AGREES);
    RULES_ON(POINT, FRACTIONS(0.3125F, 0.6875F), TGL_DIFFERS);
    assert_string_equal(tgl_explain(&setup, POINT, 0, FRACTIONS(0.25F, 0.25F), 1),
                        "they were not divided by q");
    RULES_ON(POINT, (&(struct tgl_reading){TGL_DIRECTION, 3, {0.75F, -0.96F, 1}, 0.01F}),
             TGL_AGREES);
    RULES_ON(POINT, &(struct tgl_reading){.sight = TGL_NOT_DRAWN}, TGL_DIFFERS);
    vertex = (struct tgl_vertex){.supplied = {0.999F, 3.001F, 0, 1}};
    RULES_ON(POINT, FRACTIONS(0.005F, 0.995F), TGL_AGREES);
    vertex.supplied[3] = -1;
    RULES_ON(POINT, FRACTIONS(0.5F, 0.5F), TGL_UNDEFINED);
}

static void the_division_follows_the_interpolation(void **unused)
{
    (void)unused;
    start(GL_OBJECT_LINEAR, 0);
    struct tgl_specimen triangle = {
        3,
        {{.supplied = {1, 0, 0, 1}}, {.supplied = {0, 1, 0, 1}}, {.supplied = {0, 0, 0, 8}}},
        23};
    RULES_ON(&triangle, FRACTIONS(0.1F, 0.1F), TGL_AGREES);
    RULES_ON(&triangle, FRACTIONS(0.333F, 0.333F), TGL_DIFFERS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_coefficient_off_by_half_a_percent_differs),
        cmocka_unit_test(cancellation_widens_the_tolerance),
        cmocka_unit_test(freedoms_agree),
        cmocka_unit_test(undefined_inputs_are_not_judged),
        cmocka_unit_test(wrong_formulas_are_named),
        cmocka_unit_test(texels_show_quotients),
        cmocka_unit_test(the_division_follows_the_interpolation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
