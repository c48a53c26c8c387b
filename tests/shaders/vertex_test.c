/* Which vertex stages surely make no texture coordinate of texgen state, position or normal. */
#include "shadow/programs/scan/scan.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#define MAIN(body) "void main() { gl_Position = ftransform(); " body " }"
#define LIT_VERTEX                                                                                 \
    "varying vec3 n; varying vec2 uv;" MAIN("n = gl_Normal; uv = gl_MultiTexCoord0.st;")
#define SAMPLER "uniform sampler2D t;"
#define ARB(body) "!!ARBvp1.0 OPTION ARB_position_invariant; TEMP r;" body "END"

struct example {
    const char *vertex, *fragment, *second_vertex;
};

static const struct example ignoring[] = {
    {.vertex = MAIN("gl_TexCoord[0] = gl_MultiTexCoord0;")},
    {.vertex = MAIN("gl_TexCoord[0] = vec4(0.5); gl_FrontColor = vec4(gl_Normal.z);")},
    {.vertex = MAIN("/* gl_EyePlaneS */ // gl_ObjectPlaneS \\\n gl_EyePlaneT\n")},
    {.vertex = MAIN("\n#if 0\n gl_TexCoord[0] = gl_EyePlaneS[0] * gl_Vertex;\n#endif\n")},
    {.vertex = "void unused() { gl_TexCoord[0] = gl_Vertex; }" MAIN("")},
    {.vertex = MAIN("vec4 v = gl_Vertex; gl_FrontColor = v; v = gl_Color; gl_TexCoord[0] = v;")},
    {.vertex = MAIN("vec4 v = gl_Color; { vec4 v = gl_Vertex; } gl_TexCoord[0] = v;")},
    {.vertex = "vec4 twice(vec4 v) { return v + v; }" MAIN(
         "gl_FrontColor = twice(gl_Vertex); gl_TexCoord[0] = twice(gl_MultiTexCoord0);")},
    {.vertex = MAIN("if (gl_Normal.z > 0.0) gl_FrontColor = vec4(1); gl_TexCoord[0] = vec4(1);")},
    {.vertex = MAIN("for (int i = 0; i < 8; i++) { if (gl_Normal.x > float(i)) break; }"
                    "gl_TexCoord[0] = gl_MultiTexCoord0;")},
    {.vertex = "const bool mirror = false;" MAIN("if (mirror) gl_TexCoord[0] = gl_Vertex;")},
    {.vertex = "attribute vec2 uv;" MAIN("gl_TexCoord[0].st = uv;")},
    {.vertex = LIT_VERTEX},
    {LIT_VERTEX,
     SAMPLER "varying vec3 n; varying vec2 uv;"
             "void main() { gl_FragColor = texture2D(t, uv) * n.z; }",
     NULL},
};

static const struct example computing[] = {
    {.vertex = MAIN("gl_TexCoord[0] = gl_TextureMatrix[0] * gl_Vertex;")},
    {.vertex = MAIN("gl_TexCoord[0] = gl_Position;")},
    {.vertex = MAIN("gl_TexCoord[0].s = gl_ObjectPlaneS[0].w;")},
    {.vertex = "#define PLANE(c) gl_Eye##Plane##c[0]\n" MAIN("gl_TexCoord[0] = PLANE(S);")},
    {.vertex = MAIN("vec3 a, n = gl_Normal; a = n; gl_TexCoord[1].stp += a;")},
    {.vertex = "vec3 n; void a() { n = gl_Normal; } vec4 b() { return vec4(n, 1); }" MAIN(
         "a(); gl_TexCoord[0] = b();")},
    {.vertex =
         "void put(in vec4 a, out vec4 b) { b = a; }" MAIN("put(gl_Vertex, gl_TexCoord[0]);")},
    {.vertex = "vec4 f(vec4 v) { return v; } vec4 f(vec3 v) { return vec4(0); }" MAIN(
         "gl_TexCoord[0] = f(gl_Vertex);")},
    {.vertex =
         "struct S { vec4 p; };" MAIN("S s[2]; s[1].p = gl_Vertex; gl_TexCoord[0] = s[1].p;")},
    {.vertex = MAIN("vec4 a, b; for (int i = 0; i < 3; i++) { gl_TexCoord[0] = b; b = a;"
                    "a = gl_Vertex; }")},
    {.vertex = MAIN("gl_TexCoord[0] = vec4(0); if (gl_Normal.x < 0.0) return;"
                    "gl_TexCoord[0] = vec4(1);")},
    {.vertex = "uniform int mode;" MAIN("switch (mode) { case 1: gl_TexCoord[0] = gl_Vertex; break;"
                                        "default: gl_TexCoord[0] = vec4(1); }")},
    {.vertex = MAIN("vec4 whole; modf(gl_Vertex, whole); gl_TexCoord[0] = whole;")},
    {.vertex = "uniform bool mirror = false;" MAIN("if (mirror) gl_TexCoord[0] = gl_Vertex;")},
    {.vertex = "attribute vec3 n;" MAIN("gl_TexCoord[0].stp = n;")},
    {.vertex = "in vec2 p; void main() { gl_Position.xy = p; gl_TexCoord[0].st = p; }"},
    {.vertex = MAIN("\n#ifndef GL_ARB_gpu_shader5\n gl_TexCoord[0] = gl_Vertex;\n#endif\n")},
    {.vertex = "#include \"/all.glsl\"\n" MAIN("")},
    {"#define P gl_Color\nvoid plug(vec4 v);" MAIN("plug(gl_Vertex);"), NULL,
     "void plug(vec4 P) { gl_TexCoord[0] = P; }"},
    {LIT_VERTEX, SAMPLER "varying vec3 n; void main() { gl_FragColor = texture2D(t, n.xy); }",
     NULL},
    {LIT_VERTEX, "varying vec3 n; void main() { gl_FragColor = vec4(sin(n.x)); }", NULL},
    {MAIN("gl_FrontColor = gl_Vertex;"),
     SAMPLER "void main() { gl_FragColor = texture2D(t, gl_Color.rg); }", NULL},
    {"out Data { vec3 n; } given;" MAIN("given.n = gl_Normal;"),
     SAMPLER "in Data { vec3 n; } got; void main() { gl_FragColor = texture(t, got.n.xy); }", NULL},
    {MAIN(""), SAMPLER "void main() { gl_FragColor = texture2D(t, gl_FragCoord.xy); }", NULL},
};

static bool ignores(const struct example *example, bool separable)
{
    struct tgl_shader_text texts[3] = {{TGL_VERTEX_STAGE, example->vertex}};
    size_t count = 1;
    if (example->fragment)
        texts[count++] = (struct tgl_shader_text){TGL_FRAGMENT_STAGE, example->fragment};
    if (example->second_vertex)
        texts[count++] = (struct tgl_shader_text){TGL_VERTEX_STAGE, example->second_vertex};
    struct tgl_stage stages[TGL_STAGE_COUNT];
    tgl_scan_glsl(texts, count, separable, stages);
    /* So that a text which is not understood cannot pass for one that computes. */
    if (!strstr(example->vertex, "#include") && stages[TGL_VERTEX_STAGE].may_read)
        fail_msg("not understood: %s", example->vertex);
    return stages[TGL_VERTEX_STAGE].ignores_texgen;
}

static void copies_and_constants_ignore_texgen(void **state)
{
    (void)state;
    for (size_t i = 0; i < TGL_COUNT_OF(ignoring); i++) {
        if (!ignores(&ignoring[i], false))
            fail_msg("not seen to ignore texgen: %s", ignoring[i].vertex);
    }
}

static void coordinates_from_the_geometry_do_not(void **state)
{
    (void)state;
    for (size_t i = 0; i < TGL_COUNT_OF(computing); i++) {
        if (ignores(&computing[i], false))
            fail_msg("taken to ignore texgen: %s", computing[i].vertex);
    }
    assert_false(ignores(&(struct example){.vertex = LIT_VERTEX}, true));
}

static bool assembly_ignores(const char *text)
{
    return tgl_scan_assembly(text, strlen(text), TGL_VERTEX_STAGE).ignores_texgen;
}

static void assembly_is_followed_by_component(void **state)
{
    (void)state;
    assert_true(assembly_ignores(ARB("# state.texgen.eye.s\n MOV result.texcoord, 0.5;")));
    assert_true(
        assembly_ignores(ARB("MOV r, vertex.normal; MOV result.color, r;"
                             "MOV r.xy, vertex.texcoord[1]; MOV result.texcoord, r.xyxy;")));
    assert_false(assembly_ignores(ARB("MOV r, vertex.normal; MOV r.xy, vertex.texcoord[1];"
                                      "MOV result.texcoord, r.xyzy;")));
    assert_false(assembly_ignores(ARB("ATTRIB p = vertex.attrib[0]; OUTPUT c = result.texcoord[2];"
                                      "ALIAS q = r; DP4 q.w, p, p; MOV c.x, r.w;")));
    assert_false(assembly_ignores(ARB("PARAM planes[] = {state.texgen[1].eye.s, {0, 1}};"
                                      "MOV result.texcoord, planes[0];")));
    assert_false(assembly_ignores(ARB("OPTION NV_vertex_program2; MOV result.texcoord, 1;")));
    assert_false(assembly_ignores("!!VP1.0 MOV o[TEX0], v[TEX0]; END"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copies_and_constants_ignore_texgen),
        cmocka_unit_test(coordinates_from_the_geometry_do_not),
        cmocka_unit_test(assembly_is_followed_by_component),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
