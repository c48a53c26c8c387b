/* The texgen state that vertex shaders and assembly programs see, also after it changes. */
#include "conform/cases/cases.h"

enum language {
    GLSL,
    ASSEMBLY
};

#define SAMPLING_SHADER                                                                            \
    "uniform sampler2D image; void main() { gl_FragColor = texture2D(image, gl_TexCoord[0].st); }"
/* The texels reader sees only two fractions. So it gets the plane's value at the vertex, and a
 * sixteenth of that. */
#define FRACTION_GLSL "vec4(dot(%s, gl_Vertex) * vec2(1.0, 0.0625), 0.0, 1.0)"
#define FRACTION_ASSEMBLY                                                                          \
    "TEMP value; DP4 value, %s, vertex.position; "                                                 \
    "MAD result.texcoord[0], value, {1, 0.0625, 0, 0}, {0, 0, 0, 1};"

static void use_glsl(const char *value, bool is_plane)
{
    char output[128], source[256];
    bool is_sampled = tgl_trial.reader == TGL_TEXELS;
    TGL_SET_TEXT(output, is_sampled && is_plane ? FRACTION_GLSL : "%s", value);
    TGL_SET_TEXT(source, "void main() { gl_Position = ftransform(); gl_TexCoord[0] = %s; }",
                 output);
    if (!is_sampled) {
        tgl_prepare_render(source);
        return;
    }
    tgl_prepare_reader();
    tgl_write("ints[0] = tgl_use_shaders(\"%s\",\n        \"%s\", &(GLuint){0});", source,
              SAMPLING_SHADER);
    bool linked = tgl_use_shaders(source, SAMPLING_SHADER, &(GLuint){0});
    tgl_insist_on("shaders");
    if (linked)
        return;
    char what[128];
    TGL_SET_TEXT(what, "GL_LINK_STATUS with %s", value);
    tgl_fail(TGL_CAUSE_SHADER_REFUSED,
             &(struct tgl_comparison){what, "ints", TGL_NUMBERS(1), TGL_NUMBERS(0), 1,
                                      .grounds = {ON(GLSL), 0}});
    tgl_heed_blocker();
}

static void use_assembly(const char *value, bool is_plane)
{
    char output[256], source[320];
    TGL_SET_TEXT(output,
                 tgl_trial.reader == TGL_TEXELS && is_plane ? FRACTION_ASSEMBLY
                                                            : "MOV result.texcoord[0], %s;",
                 value);
    int size =
        snprintf(source, sizeof source, "!!ARBvp1.0 OPTION ARB_position_invariant; %s END", output);
    tgl_prepare_reader();
    RAW(glBindProgramARB, GL_VERTEX_PROGRAM_ARB, 1);
    tgl_write("glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, %d,\n        "
              "\"%s\");",
              size, source);
    TGL_GL(glProgramStringARB)(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, size, source);
    tgl_insist_on("an assembly program with built-in state");
    RAW(glEnable, GL_VERTEX_PROGRAM_ARB);
}

static void use(enum language language, const char *value, bool is_plane)
{
    tgl_trial.unit = 0;
    tgl_trial.topics |= language == GLSL ? ON(GLSL) : ON(ASSEMBLY);
    (language == GLSL ? use_glsl : use_assembly)(value, is_plane);
}

/* The shader's output is what texgen would give under this setup. */
static void check_output(const char *subject, struct tgl_setup *setup)
{
    unsigned count = tgl_trial.reader == TGL_TEXELS ? 4 : 1;
    setup->modelview = setup->texture = tgl_identity;
    tgl_watch();
    tgl_read_once();
    tgl_expect_mesh_under(setup, subject, 0, count);
    tgl_draw(0, count);
    tgl_check_draws();
}

static void check_plane(const char *value, const double plane[4])
{
    bool is_sampled = tgl_trial.reader == TGL_TEXELS;
    struct tgl_setup setup = {.generated = is_sampled ? TGL_S | TGL_T : 15};
    double(*planes)[4] = setup.texgen.plane[TGL_OBJECT_PLANE];
    for (unsigned i = 0; i < 4; i++) {
        setup.texgen.mode[i] = GL_OBJECT_LINEAR;
        if (is_sampled) {
            planes[0][i] = plane[i];
            planes[1][i] = plane[i] / 16;
        } else {
            planes[i][3] = plane[i];
        }
    }
    char subject[128];
    TGL_SET_TEXT(subject, is_sampled ? "(1, 1/16) times dot(%s, vertex), modulo 1," : "%s", value);
    check_output(subject, &setup);
}

static void plane(const struct tgl_case *self)
{
    bool is_eye = self->pname == GL_EYE_PLANE;
    char value[64], capital = "STRQ"[self->coord];
    if (self->variant == GLSL)
        TGL_SET_TEXT(value, "gl_%sPlane%c[%u]", is_eye ? "Eye" : "Object", capital, self->unit);
    else
        TGL_SET_TEXT(value, "state.texgen[%u].%s.%c", self->unit, is_eye ? "eye" : "object",
                     "strq"[self->coord]);
    use(self->variant, value, true);
    const double *expected =
        tgl_trial.shadow->state.units[self->unit].texgen.plane[is_eye][self->coord];
    tgl_set_scene(self);
    check_plane(value, expected);
    DO(glPushAttrib, GL_TEXTURE_BIT);
    tgl_give_planes(11);
    if (!is_eye)
        tgl_trial.topics &= ~ON(EYE_TRANSFORM);
    check_plane(value, expected);
    DO0(glPopAttrib);
    check_plane(value, expected);
}

/* A vertex shader replaces texgen and the texture matrix, even while they are on. */
static void bypass(const struct tgl_case *self)
{
    const char *value = self->variant == GLSL ? "gl_MultiTexCoord0" : "vertex.texcoord[0]";
    use(self->variant, value, false);
    tgl_set_scene(self);
    tgl_load_texture_matrix();
    check_output(value, &(struct tgl_setup){0});
}

static void add_cases(enum language language, enum tgl_reader_id reader)
{
    const char *name = language == GLSL ? "glsl" : "assembly";
    struct tgl_case added = {.run = bypass,
                             .cause = TGL_CAUSE_SHADER,
                             .proves = ON(GLSL) | ON(ASSEMBLY),
                             .reader = reader,
                             .is_shader = true,
                             .mode = GL_SPHERE_MAP,
                             .variant = language,
                             .needs = language == GLSL ? TGL_NEEDS_2_0 : TGL_NEEDS_ASSEMBLY};
    tgl_add(added, "shader.%s.replaces-texgen", name);
    added.run = plane;
    added.proves = added.mode = 0;
    for (unsigned i = 0; i < 16; i++) {
        const struct tgl_pname *pname = &tgl_pnames[1 + i / 8];
        added.pname = pname->value;
        added.coord = i / 2 % 4;
        added.unit = i % 2;
        tgl_add(added, "shader.%s.%s.%c.unit%u", name, pname->name, "strq"[added.coord],
                added.unit);
    }
}

void tgl_add_shader_cases(void)
{
    for (enum language language = GLSL; language <= ASSEMBLY; language++) {
        add_cases(language, TGL_RENDER);
        add_cases(language, TGL_TEXELS);
    }
}
