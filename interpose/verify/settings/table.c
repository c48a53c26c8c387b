/* How each setting is read and written. */
#include "interpose/verify/settings/settings.h"

#define POINT_SIZE_ARRAY 0x8B9C /* OES_point_size_array */
#define UNANSWERED (-987654)

enum kind {
    /* Read by glIsEnabled. */
    CAP,
    GENERATION,
    TARGET,
    BLENDING,
    SCISSORING,
    CLIENT_CAP,
    /* Read as floats. */
    MATRIX,
    PLANE,
    NORMAL,
    COORDS,
    VIEWPORT,
    CLEAR_COLOUR,
    TRANSFER,
    POINT_SIZE,
    POINT_PARAMETER,
    /* Read as integers. */
    MODE,
    UNIT,
    MATRIX_MODE,
    TEXTURE,
    FEEDBACK_BUFFER,
    ENVIRONMENT,
    FRAMEBUFFER,
    RENDERBUFFER,
    OPERATION,
    COLOUR_MASK,
    SAMPLER,
    ASSEMBLY,
    GLSL,
    STORE,
    BUFFER,
    CLAMP,
    POLYGON_MODE,
    LIGHT_MODEL
};

/* Which contexts have a setting. */
enum need {
    ALL,
    DESKTOP,
    ES,
    UNITS,
    RESCALING,
    SPECULAR,
    COLOUR_SUM,
    POINT_PARAMETERS,
    SPRITES,
    PIXEL_BUFFERS,
    FRAGMENT_PROGRAMS,
    ATI_SHADERS,
    SHADERS,
    FRAMEBUFFERS,
    READ_FRAMEBUFFERS,
    CLAMPS,
    DISCARDING,
    SAMPLERS,
    NEED_COUNT
};

#define NEVER 99

static const struct {
    unsigned since;
    bool in_es;
    const char *extensions[3];
} needs[NEED_COUNT] = {
    [ALL] = {0, true, {0}},
    [DESKTOP] = {0, false, {0}},
    [ES] = {NEVER, true, {0}},
    [UNITS] = {13, true, {"GL_ARB_multitexture"}},
    [RESCALING] = {12, true, {"GL_EXT_rescale_normal"}},
    [SPECULAR] = {12, false, {"GL_EXT_separate_specular_color"}},
    [COLOUR_SUM] = {14, false, {"GL_EXT_secondary_color"}},
    [POINT_PARAMETERS] = {14, true, {"GL_ARB_point_parameters"}},
    [SPRITES] = {20, true, {"GL_ARB_point_sprite", "GL_NV_point_sprite"}},
    [PIXEL_BUFFERS] = {21, false, {"GL_ARB_pixel_buffer_object", "GL_EXT_pixel_buffer_object"}},
    [FRAGMENT_PROGRAMS] = {NEVER, false, {"GL_ARB_fragment_program"}},
    [ATI_SHADERS] = {NEVER, false, {"GL_ATI_fragment_shader"}},
    [SHADERS] = {20, false, {0}},
    [FRAMEBUFFERS] = {30,
                      false,
                      {"GL_ARB_framebuffer_object", "GL_EXT_framebuffer_object",
                       "GL_OES_framebuffer_object"}},
    [READ_FRAMEBUFFERS] = {30, false, {"GL_ARB_framebuffer_object", "GL_EXT_framebuffer_blit"}},
    [CLAMPS] = {30, false, {"GL_ARB_color_buffer_float"}},
    [DISCARDING] = {30, false, {"GL_EXT_transform_feedback"}},
    [SAMPLERS] = {33, false, {"GL_ARB_sampler_objects"}},
};

static const struct row {
    GLenum name;
    enum kind kind;
    enum need need;
    unsigned count;
    float initial[4];
} rows[] = {
    [TGL_SET_UNIT] = {GL_ACTIVE_TEXTURE, UNIT, UNITS, 1, {GL_TEXTURE0}},
    [TGL_SET_MATRIX_MODE] = {GL_MATRIX_MODE, MATRIX_MODE, ALL, 1, {GL_MODELVIEW}},
    [TGL_SET_MODELVIEW] = {GL_MODELVIEW_MATRIX, MATRIX, ALL, 16, {0}},
    [TGL_SET_PROJECTION] = {GL_PROJECTION_MATRIX, MATRIX, ALL, 16, {0}},
    [TGL_SET_TEXTURE_MATRIX] = {GL_TEXTURE_MATRIX, MATRIX, ALL, 16, {0}},
    [TGL_SET_GENERATION] = {GL_TEXTURE_GEN_S, GENERATION, ALL, 1, {0}},
    [TGL_SET_MODE] = {GL_TEXTURE_GEN_MODE, MODE, ALL, 1, {0}},
    [TGL_SET_OBJECT_PLANE] = {GL_OBJECT_PLANE, PLANE, DESKTOP, 4, {0}},
    [TGL_SET_EYE_PLANE] = {GL_EYE_PLANE, PLANE, DESKTOP, 4, {0}},
    [TGL_SET_NORMALIZE] = {GL_NORMALIZE, CAP, ALL, 1, {0}},
    [TGL_SET_RESCALE] = {GL_RESCALE_NORMAL, CAP, RESCALING, 1, {0}},
    [TGL_SET_TARGET] = {GL_NONE, TARGET, ALL, 1, {0}},
    [TGL_SET_TEXTURE] = {GL_TEXTURE_BINDING_2D, TEXTURE, ALL, 1, {0}},
    [TGL_SET_FRAGMENT_PROGRAM] = {GL_FRAGMENT_PROGRAM_ARB, CAP, FRAGMENT_PROGRAMS, 1, {0}},

    [TGL_SET_NORMAL] = {GL_CURRENT_NORMAL, NORMAL, ALL, 3, {0, 0, 1}},
    [TGL_SET_COORDS] = {GL_CURRENT_TEXTURE_COORDS, COORDS, ALL, 4, {0, 0, 0, 1}},
    [TGL_SET_VIEWPORT] = {GL_VIEWPORT, VIEWPORT, ALL, 4, {0}},
    [TGL_SET_CLEAR_COLOUR] = {GL_COLOR_CLEAR_VALUE, CLEAR_COLOUR, ALL, 4, {0}},
    [TGL_SET_FEEDBACK_BUFFER] = {GL_FEEDBACK_BUFFER_SIZE, FEEDBACK_BUFFER, DESKTOP, 3, {0, GL_2D}},
    [TGL_SET_ENVIRONMENT] = {GL_TEXTURE_ENV_MODE, ENVIRONMENT, ALL, 1, {GL_MODULATE}},
    [TGL_SET_DRAW_FRAMEBUFFER] = {GL_DRAW_FRAMEBUFFER_BINDING, FRAMEBUFFER, FRAMEBUFFERS, 1, {0}},
    [TGL_SET_READ_FRAMEBUFFER] =
        {GL_READ_FRAMEBUFFER_BINDING, FRAMEBUFFER, READ_FRAMEBUFFERS, 1, {0}},
    [TGL_SET_RENDERBUFFER] = {GL_RENDERBUFFER_BINDING, RENDERBUFFER, FRAMEBUFFERS, 1, {0}},
    [TGL_SET_OPERATION] = {GL_LOGIC_OP_MODE, OPERATION, ALL, 1, {GL_COPY}},
    [TGL_SET_STENCIL_TEST] = {GL_STENCIL_TEST, CAP, ALL, 1, {0}},
    [TGL_SET_DEPTH_TEST] = {GL_DEPTH_TEST, CAP, ALL, 1, {0}},
    [TGL_SET_CLIP_PLANE] = {GL_CLIP_PLANE0, CAP, ALL, 1, {0}},
    [TGL_SET_SAMPLER] = {GL_SAMPLER_BINDING, SAMPLER, SAMPLERS, 1, {0}},
    [TGL_SET_ASSEMBLY] = {GL_PROGRAM_BINDING_ARB, ASSEMBLY, FRAGMENT_PROGRAMS, 1, {0}},
    [TGL_SET_GLSL] = {GL_CURRENT_PROGRAM, GLSL, SHADERS, 1, {0}},

    [TGL_SET_COLOUR_MASK] = {GL_COLOR_WRITEMASK, COLOUR_MASK, ALL, 4, {1, 1, 1, 1}},
    [TGL_SET_LOGIC_OP] = {GL_COLOR_LOGIC_OP, CAP, ALL, 1, {0}},
    {GL_ALPHA_TEST, CAP, ALL, 1, {0}},
    {GL_BLEND, BLENDING, ALL, 1, {0}},
    {GL_SCISSOR_TEST, SCISSORING, ALL, 1, {0}},
    {GL_RASTERIZER_DISCARD, CAP, DISCARDING, 1, {0}},
    {GL_POINT_SMOOTH, CAP, ALL, 1, {0}},
    {GL_POINT_SPRITE, CAP, SPRITES, 1, {0}},
    {POINT_SIZE_ARRAY, CLIENT_CAP, ES, 1, {0}},
    {GL_POINT_SIZE, POINT_SIZE, ALL, 1, {1}},
    {GL_POINT_SIZE_MIN, POINT_PARAMETER, POINT_PARAMETERS, 1, {0}},
    {GL_POINT_DISTANCE_ATTENUATION, POINT_PARAMETER, POINT_PARAMETERS, 3, {1, 0, 0}},
    {GL_CLAMP_FRAGMENT_COLOR, CLAMP, CLAMPS, 1, {GL_FIXED_ONLY}},
    {GL_CLAMP_READ_COLOR, CLAMP, CLAMPS, 1, {GL_FIXED_ONLY}},
    {GL_PIXEL_PACK_BUFFER_BINDING, BUFFER, PIXEL_BUFFERS, 1, {0}},
    {GL_PACK_SKIP_ROWS, STORE, DESKTOP, 1, {0}},
    {GL_PACK_SKIP_PIXELS, STORE, DESKTOP, 1, {0}},
    {GL_PACK_SWAP_BYTES, STORE, DESKTOP, 1, {0}},
    {GL_RED_SCALE, TRANSFER, DESKTOP, 1, {1}},
    {GL_GREEN_SCALE, TRANSFER, DESKTOP, 1, {1}},
    {GL_BLUE_SCALE, TRANSFER, DESKTOP, 1, {1}},
    {GL_ALPHA_SCALE, TRANSFER, DESKTOP, 1, {1}},
    {GL_RED_BIAS, TRANSFER, DESKTOP, 1, {0}},
    {GL_GREEN_BIAS, TRANSFER, DESKTOP, 1, {0}},
    {GL_BLUE_BIAS, TRANSFER, DESKTOP, 1, {0}},
    {GL_ALPHA_BIAS, TRANSFER, DESKTOP, 1, {0}},
    {GL_MAP_COLOR, TRANSFER, DESKTOP, 1, {0}},

    [TGL_SETTINGS_FOR_RENDERING] = {GL_CULL_FACE, CAP, ALL, 1, {0}},
    {GL_FOG, CAP, ALL, 1, {0}},
    {GL_POLYGON_STIPPLE, CAP, DESKTOP, 1, {0}},
    {GL_POLYGON_SMOOTH, CAP, DESKTOP, 1, {0}},
    {GL_POLYGON_MODE, POLYGON_MODE, DESKTOP, 2, {GL_FILL, GL_FILL}},
    {GL_COLOR_SUM, CAP, COLOUR_SUM, 1, {0}},
    {GL_LIGHT_MODEL_COLOR_CONTROL, LIGHT_MODEL, SPECULAR, 1, {GL_SINGLE_COLOR}},
    {GL_FRAGMENT_SHADER_ATI, CAP, ATI_SHADERS, 1, {0}},
    {GL_PIXEL_UNPACK_BUFFER_BINDING, BUFFER, PIXEL_BUFFERS, 1, {0}},
    {GL_PACK_ROW_LENGTH, STORE, DESKTOP, 1, {0}},
    {GL_UNPACK_ROW_LENGTH, STORE, DESKTOP, 1, {0}},
    {GL_UNPACK_SKIP_ROWS, STORE, DESKTOP, 1, {0}},
    {GL_UNPACK_SKIP_PIXELS, STORE, DESKTOP, 1, {0}},
};
_Static_assert(TGL_COUNT_OF(rows) == TGL_SETTING_COUNT, "see settings.h");

static bool is_met(const struct tgl_journal *journal, enum need need)
{
    for (size_t i = 0; i < 3 && needs[need].extensions[i]; i++) {
        if (tgl_driver_has(journal->driver, needs[need].extensions[i]))
            return true;
    }
    return journal->limits->profile == TGL_ES ? needs[need].in_es
                                              : journal->limits->version >= needs[need].since;
}

void tgl_journal_open(struct tgl_journal *journal, const struct tgl_driver *driver,
                      const struct tgl_functions *gl, const struct tgl_limits *limits)
{
    journal->driver = driver;
    journal->gl = gl;
    journal->limits = limits;
    bool met[TGL_COUNT_OF(needs)];
    for (enum need need = 0; need < TGL_COUNT_OF(needs); need++)
        met[need] = is_met(journal, need);
    for (enum tgl_setting setting = 0; setting < TGL_SETTING_COUNT; setting++)
        journal->exists[setting] = met[rows[setting].need];
}

enum tgl_setting tgl_setting_named(GLenum name)
{
    enum tgl_setting setting = 0;
    while (setting < TGL_SETTING_COUNT && rows[setting].name != name)
        setting++;
    return setting;
}

struct tgl_value tgl_setting_initial(enum tgl_setting setting)
{
    const float *initial = rows[setting].initial;
    if (rows[setting].kind == MATRIX)
        return tgl_value_of(tgl_identity.m, 16);
    return (struct tgl_value){{initial[0], initial[1], initial[2], initial[3]}};
}

bool tgl_setting_is(enum tgl_setting setting, const struct tgl_value *a, const struct tgl_value *b)
{
    const struct row *row = &rows[setting];
    double slack = 0;
    for (unsigned i = 0; i < row->count && (row->kind == MATRIX || row->kind == PLANE); i++)
        slack = fmax(slack, 1e-4 * fabs(a->n[i]));
    for (unsigned i = 0; i < row->count; i++) {
        if (a->n[i] != b->n[i] && !(fabs(a->n[i] - b->n[i]) <= slack))
            return false;
    }
    return true;
}

static GLenum cap_of(const struct tgl_journal *journal, const struct row *row, unsigned index)
{
    if (row->kind == GENERATION && journal->limits->profile == TGL_ES)
        return GL_TEXTURE_GEN_STR_OES;
    return row->kind == TARGET ? tgl_target_enums[index] : row->name + index;
}

static GLenum coord_of(const struct tgl_journal *journal, unsigned index)
{
    return journal->limits->profile == TGL_ES ? GL_TEXTURE_GEN_STR_OES : GL_S + index;
}

static void read_floats(const struct tgl_functions *gl, const struct row *row, unsigned index,
                        struct tgl_value *value)
{
    GLfloat floats[16] = {UNANSWERED};
    if (row->kind == PLANE)
        (void)TGL_TRY(gl->GetTexGenfv, GL_S + index, row->name, floats);
    else
        gl->GetFloatv(row->name, floats);
    for (unsigned i = 0; i < row->count; i++)
        value->n[i] = floats[i];
}

static void read_integers(const struct tgl_journal *journal, const struct row *row, unsigned index,
                          struct tgl_value *value)
{
    const struct tgl_functions *gl = journal->gl;
    GLint integers[4] = {UNANSWERED};
    if (row->kind == MODE)
        (void)TGL_TRY(gl->GetTexGeniv, coord_of(journal, index), row->name, integers);
    else if (row->kind == ENVIRONMENT)
        (void)TGL_TRY(gl->GetTexEnviv, GL_TEXTURE_ENV, row->name, integers);
    else if (row->kind == ASSEMBLY)
        (void)TGL_TRY(gl->GetProgramivARB, GL_FRAGMENT_PROGRAM_ARB, row->name, integers);
    else
        journal->driver->GetIntegerv(row->name, integers);
    for (unsigned i = 0; i < row->count; i++)
        value->n[i] = integers[i];
    if (row->kind == FEEDBACK_BUFFER) {
        void *address = value;
        (void)TGL_TRY(gl->GetPointerv, GL_FEEDBACK_BUFFER_POINTER, &address);
        value->n[1] = tgl_driver_integer(journal->driver, GL_FEEDBACK_BUFFER_TYPE);
        value->n[2] = (double)(uintptr_t)address;
    }
}

bool tgl_setting_read(const struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
                      struct tgl_value *value)
{
    const struct row *row = &rows[setting];
    if (row->kind < MATRIX)
        value->n[0] = journal->driver->IsEnabled(cap_of(journal, row, index)) != 0;
    else if (row->kind < MODE)
        read_floats(journal->gl, row, index, value);
    else
        read_integers(journal, row, index, value);
    return !tgl_driver_failed(journal->driver) && value->n[0] != UNANSWERED;
}

/* Where a cap has one value for each draw buffer or viewport, a probe needs only the first. */
static bool write_cap(const struct tgl_journal *journal, const struct row *row, unsigned index,
                      bool on)
{
    const struct tgl_functions *gl = journal->gl;
    PFNGLENABLEIPROC indexed = on ? gl->Enablei : gl->Disablei;
    if (row->kind == CLIENT_CAP)
        (on ? gl->probe.EnableClientState : gl->probe.DisableClientState)(row->name);
    else if (indexed &&
             (row->kind == BLENDING || (row->kind == SCISSORING && gl->ViewportIndexedfv)))
        indexed(row->name, 0);
    else
        (on ? journal->driver->Enable : journal->driver->Disable)(cap_of(journal, row, index));
    return true;
}

static bool write_floats(const struct tgl_functions *gl, const struct row *row, unsigned index,
                         const struct tgl_value *value)
{
    GLfloat f[16] = {0};
    for (unsigned i = 0; i < row->count; i++)
        f[i] = (GLfloat)value->n[i];
    switch (row->kind) {
    case MATRIX:
        return TGL_TRY(gl->probe.LoadMatrixf, f);
    case PLANE:
        return TGL_TRY(gl->TexGenfv, GL_S + index, row->name, f);
    case NORMAL:
        return TGL_TRY(gl->Normal3f, f[0], f[1], f[2]);
    case COORDS:
        return index == 0 && gl->probe.Begin
                   ? TGL_TRY(gl->probe.TexCoord4fv, f)
                   : TGL_TRY(gl->MultiTexCoord4f, GL_TEXTURE0 + index, f[0], f[1], f[2], f[3]);
    case VIEWPORT:
        return TGL_TRY(gl->ViewportIndexedfv, 0, f) ||
               TGL_TRY(gl->probe.Viewport, (GLint)f[0], (GLint)f[1], (GLint)f[2], (GLint)f[3]);
    case CLEAR_COLOUR:
        return TGL_TRY(gl->probe.ClearColor, f[0], f[1], f[2], f[3]);
    case TRANSFER:
        return TGL_TRY(gl->PixelTransferf, row->name, f[0]);
    case POINT_SIZE:
        return TGL_TRY(gl->PointSize, f[0]);
    default:
        return TGL_TRY(gl->PointParameterfv, row->name, f);
    }
}

static GLenum framebuffer_target(const struct tgl_journal *journal, const struct row *row)
{
    if (row->name == GL_READ_FRAMEBUFFER_BINDING)
        return GL_READ_FRAMEBUFFER;
    return journal->exists[TGL_SET_READ_FRAMEBUFFER] ? GL_DRAW_FRAMEBUFFER : GL_FRAMEBUFFER;
}

static bool write_binding(const struct tgl_journal *journal, const struct row *row, unsigned index,
                          GLuint name)
{
    const struct tgl_functions *gl = journal->gl;
    bool packs = row->name == GL_PIXEL_PACK_BUFFER_BINDING;
    switch (row->kind) {
    case TEXTURE:
        return TGL_TRY(gl->objects[TGL_TEXTURE_OBJECT].bind, GL_TEXTURE_2D, name);
    case FRAMEBUFFER:
        return TGL_TRY(gl->objects[TGL_FRAMEBUFFER_OBJECT].bind, framebuffer_target(journal, row),
                       name);
    case RENDERBUFFER:
        return TGL_TRY(gl->objects[TGL_RENDERBUFFER_OBJECT].bind, GL_RENDERBUFFER, name);
    case SAMPLER:
        return TGL_TRY(gl->BindSampler, index, name);
    case ASSEMBLY:
        return TGL_TRY(gl->BindProgramARB, GL_FRAGMENT_PROGRAM_ARB, name);
    case GLSL:
        return TGL_TRY(gl->UseProgram, name);
    default:
        return TGL_TRY(gl->BindBuffer, packs ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER, name);
    }
}

static bool write_integers(const struct tgl_journal *journal, const struct row *row, unsigned index,
                           const double *n)
{
    const struct tgl_functions *gl = journal->gl;
    GLenum first = (GLenum)(int64_t)n[0], second = (GLenum)(int64_t)n[1];
    switch (row->kind) {
    case MODE:
        return TGL_TRY(gl->TexGeni, coord_of(journal, index), row->name, (GLint)first);
    case UNIT:
        return TGL_TRY(gl->probe.ActiveTexture, first);
    case MATRIX_MODE:
        return TGL_TRY(gl->probe.MatrixMode, first);
    case FEEDBACK_BUFFER:
        return TGL_TRY(gl->probe.FeedbackBuffer, (GLint)first, second, (GLfloat *)(uintptr_t)n[2]);
    case ENVIRONMENT:
        return TGL_TRY(gl->probe.TexEnvi, GL_TEXTURE_ENV, row->name, (GLint)first);
    case OPERATION:
        return TGL_TRY(gl->LogicOp, first);
    case COLOUR_MASK:
        return TGL_TRY(gl->ColorMaski, 0, n[0] != 0, n[1] != 0, n[2] != 0, n[3] != 0) ||
               TGL_TRY(gl->ColorMask, n[0] != 0, n[1] != 0, n[2] != 0, n[3] != 0);
    case STORE:
        return TGL_TRY(gl->PixelStorei, row->name, (GLint)first);
    case CLAMP:
        return TGL_TRY(gl->ClampColor, row->name, first);
    case POLYGON_MODE:
        return first == second ? TGL_TRY(gl->PolygonMode, GL_FRONT_AND_BACK, first)
                               : TGL_TRY(gl->PolygonMode, GL_FRONT, first) &&
                                     TGL_TRY(gl->PolygonMode, GL_BACK, second);
    case LIGHT_MODEL:
        return TGL_TRY(gl->LightModeli, row->name, (GLint)first);
    default:
        return write_binding(journal, row, index, first);
    }
}

bool tgl_setting_write(const struct tgl_journal *journal, enum tgl_setting setting, unsigned index,
                       const struct tgl_value *value)
{
    const struct row *row = &rows[setting];
    bool called = row->kind < MATRIX ? write_cap(journal, row, index, value->n[0] != 0)
                  : row->kind < MODE ? write_floats(journal->gl, row, index, value)
                                     : write_integers(journal, row, index, value->n);
    return !tgl_driver_failed(journal->driver) && called;
}
