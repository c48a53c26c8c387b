/* The constants that rows of generate/families.txt hand to their handlers. */
#ifndef TGL_SHADOW_OPERANDS_H
#define TGL_SHADOW_OPERANDS_H

#include "shadow/abilities.h"
#include "shadow/catalog/catalog.h"
#include "shadow/gl.h"

enum tgl_attribute {
    TGL_POSITION,
    TGL_NORMAL,
    TGL_TEXCOORD, /* plus the unit */
    TGL_ATTRIBUTE_COUNT = TGL_TEXCOORD + TGL_MAX_UNITS,
    TGL_GENERIC = TGL_ATTRIBUTE_COUNT /* generic attribute 0, which stands in for the position */
};

#define TGL_POSITION_BIT (1U << TGL_POSITION)
#define TGL_NORMAL_BIT (1U << TGL_NORMAL)
#define TGL_TEXCOORD_BIT(unit) (1U << (TGL_TEXCOORD + (unit)))

enum tgl_matrix_operation {
    TGL_MATRIX_IDENTITY,
    TGL_MATRIX_LOAD,
    TGL_MATRIX_MULTIPLY,
    TGL_MATRIX_ROTATE,
    TGL_MATRIX_SCALE,
    TGL_MATRIX_TRANSLATE,
    TGL_MATRIX_FRUSTUM,
    TGL_MATRIX_ORTHO,
    TGL_MATRIX_PUSH,
    TGL_MATRIX_POP,
    TGL_GIVE_PLANE /* no matrix call, but put off with them */
};

enum tgl_feedback_operation {
    TGL_FEEDBACK_BEGIN,
    TGL_FEEDBACK_END,
    TGL_FEEDBACK_PAUSE,
    TGL_FEEDBACK_RESUME
};

enum tgl_api {
    TGL_API_GLX,
    TGL_API_EGL,
    TGL_API_OSMESA
};

#endif
