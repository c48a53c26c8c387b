/* One unit's set-up at a draw, with the call that last set each part. It leaves out what has no
 * effect, such as the plane of a coordinate that is off, so equal effects give equal bytes. */
#ifndef TGL_SHADOW_DESCRIPTION_H
#define TGL_SHADOW_DESCRIPTION_H

#include "shadow/context.h"
#include "shadow/usage/variation.h"

/* The parts of a set-up that are choices. It has no padding. */
struct tgl_choices {
    GLuint texture;
    uint16_t modes[4]; /* 0 for a coordinate that is not generated */
    uint8_t unit;
    uint8_t target; /* tgl_target; TGL_TARGET_COUNT if none is enabled */
    uint8_t traits; /* tgl_trait */
    uint8_t units;  /* tgl_units_in_play */
};

enum tgl_trait {
    TGL_VISIBLE = 1, /* its coordinates reach the picture, or may do so through a shader */
    TGL_UNDER_VERTEX_SHADER = 2,
    TGL_USES_NORMALS = 4,
    TGL_NORMALIZES = 8, /* these two only with the one before */
    TGL_RESCALES = 16
};

struct tgl_origins {
    struct tgl_origin enable[4], mode[4], plane[4], texture_matrix, normalize, rescale;
};

struct tgl_description {
    struct tgl_choices choices;
    unsigned size[3]; /* of the texture; 0 if not known */
    float figures[TGL_OBJECT_SPACE_PLANES][16];
    struct tgl_origins origins;
};

/* The units that are sampled or generate, and those whose matrix a shader may use. */
unsigned tgl_units_in_play(const struct tgl_context *context);
struct tgl_choices tgl_choices_of(const struct tgl_context *context, unsigned unit,
                                  unsigned units_in_play);
void tgl_figure_of(const struct tgl_context *context, const struct tgl_choices *choices,
                   enum tgl_figure figure, float numbers[16]);

/* For any unit below TGL_MAX_UNITS, with texgen or without. */
void tgl_describe(const struct tgl_context *context, unsigned unit,
                  struct tgl_description *description);
/* Equal for set-ups with the same effect, whichever calls made them. */
uint64_t tgl_description_hash(const struct tgl_description *description);
/* Adds to `hash` the places in the program, or in the trace, that set the parts. */
uint64_t tgl_origins_hash(uint64_t hash, const struct tgl_origins *origins);

static inline bool tgl_has_mode(const struct tgl_choices *choices, GLenum mode)
{
    const uint16_t *modes = choices->modes;
    return modes[0] == mode || modes[1] == mode || modes[2] == mode || modes[3] == mode;
}

#endif
