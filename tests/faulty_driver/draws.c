/* Distorts Mesa's state for the length of each draw, so that no query sees the fault. */
#include "tests/faulty_driver/faulty.h"

union numbers {
    struct pipeline pipeline;
    float each[sizeof(struct pipeline) / sizeof(float)];
};

static _Thread_local union numbers honest, distorted;
static _Thread_local bool inside, is_distorted;

bool can_meddle(void)
{
    return !inside && mesa_integer(GL_LIST_INDEX) == 0;
}

static void read_pipeline(struct pipeline *pipeline)
{
    GLint active = mesa_integer(GL_ACTIVE_TEXTURE);
    for (GLenum unit = 0; unit < UNITS; unit++) {
        MESA(glActiveTexture)(GL_TEXTURE0 + unit);
        MESA(glGetFloatv)(GL_TEXTURE_MATRIX, pipeline->unit[unit].matrix);
        for (GLenum i = 0; i < 4; i++) {
            struct coord *coord = &pipeline->unit[unit].coord[i];
            coord->enabled = MESA(glIsEnabled)(GL_TEXTURE_GEN_S + i);
            MESA(glGetTexGenfv)(GL_S + i, GL_TEXTURE_GEN_MODE, &coord->mode);
            MESA(glGetTexGenfv)(GL_S + i, GL_OBJECT_PLANE, coord->object_plane);
            MESA(glGetTexGenfv)(GL_S + i, GL_EYE_PLANE, coord->eye_plane);
        }
    }
    MESA(glActiveTexture)((GLenum)active);
    pipeline->normalize = MESA(glIsEnabled)(GL_NORMALIZE);
    pipeline->rescale = MESA(glIsEnabled)(GL_RESCALE_NORMAL);
}

static void set_cap(GLenum cap, float on)
{
    (on != 0 ? MESA(glEnable) : MESA(glDisable))(cap);
}

static void write_pipeline(const struct pipeline *pipeline)
{
    GLint active = mesa_integer(GL_ACTIVE_TEXTURE);
    GLfloat modelview[16];
    MESA(glGetFloatv)(GL_MODELVIEW_MATRIX, modelview);
    MESA(glMatrixLoadIdentityEXT)(GL_MODELVIEW);
    for (GLenum unit = 0; unit < UNITS; unit++) {
        MESA(glActiveTexture)(GL_TEXTURE0 + unit);
        MESA(glMatrixLoadfEXT)(GL_TEXTURE, pipeline->unit[unit].matrix);
        for (GLenum i = 0; i < 4; i++) {
            const struct coord *coord = &pipeline->unit[unit].coord[i];
            set_cap(GL_TEXTURE_GEN_S + i, coord->enabled);
            MESA(glTexGenf)(GL_S + i, GL_TEXTURE_GEN_MODE, coord->mode);
            MESA(glTexGenfv)(GL_S + i, GL_OBJECT_PLANE, coord->object_plane);
            MESA(glTexGenfv)(GL_S + i, GL_EYE_PLANE, coord->eye_plane);
        }
    }
    MESA(glActiveTexture)((GLenum)active);
    MESA(glMatrixLoadfEXT)(GL_MODELVIEW, modelview);
    set_cap(GL_NORMALIZE, pipeline->normalize);
    set_cap(GL_RESCALE_NORMAL, pipeline->rescale);
}

static bool start_draw(bool indexed)
{
    if (!fault_is_in_draws() || !can_meddle())
        return false;
    read_pipeline(&honest.pipeline);
    distorted = honest;
    distorted.pipeline.indexed = indexed;
    distort(&distorted.pipeline);
    write_pipeline(&distorted.pipeline);
    return true;
}

/* What a list has changed meanwhile stays changed. */
static void finish_draw(void)
{
    union numbers now = distorted;
    read_pipeline(&now.pipeline);
    for (size_t i = 0; i < sizeof now.each / sizeof *now.each; i++) {
        if (now.each[i] == distorted.each[i])
            now.each[i] = honest.each[i];
    }
    write_pipeline(&now.pipeline);
}

static void begin(GLenum primitive)
{
    if (!inside && primitive <= GL_POLYGON) {
        is_distorted = start_draw(false);
        inside = true;
    }
    MESA(glBegin)(primitive);
}

static void end(void)
{
    MESA(glEnd)();
    if (is_distorted)
        finish_draw();
    inside = is_distorted = false;
}

#define DRAW(name, indexed, parameters, ...)                                                       \
    static void faulty_##name parameters                                                           \
    {                                                                                              \
        bool started = start_draw(indexed);                                                        \
        MESA(name)(__VA_ARGS__);                                                                   \
        if (started)                                                                               \
            finish_draw();                                                                         \
    }

DRAW(glCallList, false, (GLuint list), list)
DRAW(glCallLists, false, (GLsizei count, GLenum type, const void *lists), count, type, lists)
DRAW(glRectf, false, (GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2), x1, y1, x2, y2)
DRAW(glDrawArrays, false, (GLenum mode, GLint first, GLsizei count), mode, first, count)
DRAW(glDrawElements, true, (GLenum mode, GLsizei count, GLenum type, const void *indices), mode,
     count, type, indices)
DRAW(glDrawRangeElements, true,
     (GLenum mode, GLuint low, GLuint high, GLsizei count, GLenum type, const void *indices), mode,
     low, high, count, type, indices)

const struct replacement draw_replacements[] = {
    {"glBegin", (void (*)(void))begin},
    {"glEnd", end},
    {"glCallList", (void (*)(void))faulty_glCallList},
    {"glCallLists", (void (*)(void))faulty_glCallLists},
    {"glRectf", (void (*)(void))faulty_glRectf},
    {"glDrawArrays", (void (*)(void))faulty_glDrawArrays},
    {"glDrawElements", (void (*)(void))faulty_glDrawElements},
    {"glDrawRangeElements", (void (*)(void))faulty_glDrawRangeElements},
    {NULL, NULL},
};
