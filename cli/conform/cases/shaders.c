/* The texgen state that vertex shaders and assembly programs see, also after it changes. */
#include "cli/conform/cases/cases.h"

enum language {
    GLSL,
    ASSEMBLY
};

static void use_glsl(const char *value)
{
    char source[256];
    snprintf(source, sizeof source,
             "void main() { gl_Position = ftransform(); gl_TexCoord[0] = %s; }", value);
    tgl_prepare_render(0, source);
}

static void use_assembly(const char *value)
{
    char source[256];
    int size = snprintf(source, sizeof source,
                        "!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.texcoord[0], %s; END",
                        value);
    tgl_prepare_render(0, NULL);
    RAW(glBindProgramARB, GL_VERTEX_PROGRAM_ARB, 1);
    tgl_write("glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, %d,\n        "
              "\"%s\");",
              size, source);
    TGL_GL(glProgramStringARB)(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, size, source);
    RAW(glEnable, GL_VERTEX_PROGRAM_ARB);
}

static void check_output(const char *value, const double expected[4])
{
    GLfloat coords[TGL_SLOTS][4] = {{0}};
    double actual[4];
    tgl_watch();
    tgl_draw_points(0, 1);
    tgl_stop_watching(coords);
    tgl_widen(coords[0], 4, actual);
    tgl_compare(&(struct tgl_comparison){value, "coords[0]", expected, actual, 4, false, NULL});
}

static void plane(const struct tgl_case *self)
{
    bool is_eye = self->pname == GL_EYE_PLANE;
    char value[64];
    tgl_trial.reader = TGL_RENDER;
    if (self->variant == GLSL)
        snprintf(value, sizeof value, "gl_%sPlane%c[%u]", is_eye ? "Eye" : "Object",
                 "STRQ"[self->coord], self -> unit);
    else
        snprintf(value, sizeof value, "state.texgen[%u].%s.%c", self->unit,
                 is_eye ? "eye" : "object", "strq"[self->coord]);
    (self->variant == GLSL ? use_glsl : use_assembly)(value);
    const double *expected =
        tgl_trial.shadow->state.units[self->unit].texgen.plane[is_eye][self->coord];
    tgl_set_scene(self);
    check_output(value, expected);
    DO(glPushAttrib, GL_TEXTURE_BIT);
    tgl_give_planes(11);
    check_output(value, expected);
    DO0(glPopAttrib);
    check_output(value, expected);
}

/* A vertex shader replaces texgen and the texture matrix, even while they are on. */
static void bypass(const struct tgl_case *self)
{
    const char *value = self->variant == GLSL ? "gl_MultiTexCoord0" : "vertex.texcoord[0]";
    double supplied[4];
    tgl_trial.reader = TGL_RENDER;
    (self->variant == GLSL ? use_glsl : use_assembly)(value);
    tgl_set_scene(self);
    tgl_load_texture_matrix();
    struct tgl_vertex vertex = tgl_mesh_vertex(0, 0);
    tgl_widen(vertex.supplied, 4, supplied);
    check_output(value, supplied);
}

void tgl_add_shader_cases(void)
{
    for (unsigned language = GLSL; language <= ASSEMBLY; language++) {
        const char *name = language == GLSL ? "glsl" : "assembly";
        struct tgl_case added = {.run = bypass,
                                 .cause = TGL_CAUSE_SHADER,
                                 .mode = GL_SPHERE_MAP,
                                 .variant = language,
                                 .needs = TGL_NEEDS_FLOAT_TARGET |
                                          (language == GLSL ? 0U : TGL_NEEDS_ASSEMBLY)};
        tgl_add(added, "shader.%s.replaces-texgen", name);
        added.run = plane;
        added.mode = 0;
        for (unsigned i = 0; i < 16; i++) {
            const struct tgl_pname *pname = &tgl_pnames[1 + i / 8];
            added.pname = pname->value;
            added.coord = i / 2 % 4;
            added.unit = i % 2;
            tgl_add(added, "shader.%s.%s.%c.unit%u", name, pname->name, "strq"[added.coord],
                    added.unit);
        }
    }
}
