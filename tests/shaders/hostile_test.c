/* The scan runs inside the host, so no text may crash it, hang it or take much of its stack. */
#include "shadow/programs/scan/scan.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#define STACK_SIZE (128 << 10)

static char text[1 << 16];

static void *scan_text(void *result)
{
    struct tgl_stage stages[TGL_STAGE_COUNT];
    tgl_scan_glsl(&(struct tgl_shader_text){TGL_FRAGMENT_STAGE, text}, 1, false, stages);
    *(struct tgl_stage *)result = stages[TGL_FRAGMENT_STAGE];
    return NULL;
}

static void assert_unknown(void)
{
    struct tgl_stage stage;
    pthread_attr_t small;
    pthread_t thread;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, STACK_SIZE);
    assert_int_equal(pthread_create(&thread, &small, scan_text, &stage), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&small);
    assert_true(stage.present && stage.reads == 0 && stage.may_read == TGL_ALL_UNITS);
    text[0] = '\0';
}

/* The format is given n, n - 1 and n - 1, for each n from 1 on. */
static void add(int times, const char *format)
{
    size_t length = strlen(text);
    for (int n = 1; n <= times; n++)
        length += (size_t)snprintf(text + length, sizeof text - length, format, n, n - 1, n - 1);
    assert_true(length < sizeof text);
}

static void explosions_are_cut_short(void **state)
{
    (void)state;
    add(1, "#define M0 ;\n");
    add(60, "#define M%d M%d M%d\n");
    add(1, "void main() { M60 }");
    assert_unknown();

    add(1, "#define JOIN(a) a##a\n#define TWICE(a) JOIN(a)\nvoid main() {");
    add(40, "TWICE(");
    add(1, "x");
    add(40, ")");
    add(1, "; }");
    assert_unknown();

    add(1, "void f0() {}");
    add(30, "void f%d() { f%d(); f%d(); }");
    add(1, "void main() { f30(); }");
    assert_unknown();

    add(12, "#ifdef GL_EXT_%d\n#endif\n");
    add(1, "void main() {}");
    assert_unknown();
}

static void deep_nesting_is_cut_short(void **state)
{
    static const char *const pairs[][2] = {{"(", ")"},
                                           {"{", "}"},
                                           {"- ", ""},
                                           {"a = ", ""},
                                           {"f(", ")"},
                                           {"a[", "]"},
                                           {"a ? b : ", ""},
                                           {"a && (", ")"},
                                           {"if (a)", ""},
                                           {"for (;;)", ""},
                                           {"M(", ")"},
                                           {"struct {", "}"},
                                           {"\n#if 1\n", "\n#endif\n"},
                                           {"switch (a) ", ""}};
    (void)state;
    for (size_t i = 0; i < TGL_COUNT_OF(pairs); i++) {
        add(1, "#define M(a) a\nvoid main() {");
        add(3000, pairs[i][0]);
        add(1, "a");
        add(3000, pairs[i][1]);
        add(1, "; }");
        assert_unknown();
    }
    add(1, "void f0() {}");
    add(1000, "void f%d() { f%d(); }");
    add(1, "void main() { f1000(); }");
    assert_unknown();
}

static void damaged_texts_are_safe(void **state)
{
    static const char *const samples[] = {
        "#version 130\n#define AT(u, v) gl_TexCoord[u ## v]\n#if defined(GL_X) || 1 << 2 > 3 % 2\n"
        "struct S { vec4 a[2]; } s; in B { vec4 b; };\n#else\n#undef AT\n#endif\n"
        "int f(inout int i) { do { if (i++ > 2) continue; } while (i < 4); return i; }\n"
        "void main() { for (int i = 0; i < 2; i++) switch (f(i)) { case 1: break; default:\n"
        "discard; } gl_FragColor = true ? AT(, 1) : vec4[](s.a[0])[0]; /* */ }",
        "!!ARBfp1.0 TEMP a, b; PARAM c[2] = {{1}, 2}; ALIAS d = a; OUTPUT o = result.color;\n"
        "TEX_SAT d.xy, fragment.texcoord[1], texture[0], 2D; KIL -a.x; MUL o, a, c[0]; END"};
    (void)state;
    uint64_t seed = 1;
    unsigned understood = 0;
    for (unsigned round = 0; round < 4000; round++) {
        const char *sample = samples[round % 2];
        size_t length = strlen(sample);
        memcpy(text, sample, length + 1);
        for (unsigned damage = round / 2 % 3; damage < 3; damage++) {
            seed = seed * 6364136223846793005U + 1442695040888963407U;
            size_t place = (size_t)(seed >> 48) % length, from = (size_t)(seed >> 32) % length;
            if (seed >> 30 & 1)
                text[place] = (char)(seed >> 20);
            else
                memcpy(text + place, sample + from, strnlen(sample + from, 1 + (seed >> 20) % 8));
        }
        struct tgl_stage stage;
        if (round % 2)
            stage = tgl_scan_assembly(text, length, TGL_FRAGMENT_STAGE);
        else
            scan_text(&stage);
        assert_int_equal(stage.reads & ~stage.may_read, 0);
        understood += stage.may_read != TGL_ALL_UNITS;
    }
    assert_in_range(understood, 400, 3600);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(explosions_are_cut_short),
        cmocka_unit_test(deep_nesting_is_cut_short),
        cmocka_unit_test(damaged_texts_are_safe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
