/* The one table of rules. It feeds the messages, `explain`, SARIF and docs/rules.md. */
#ifndef TGL_SHADOW_CATALOG_H
#define TGL_SHADOW_CATALOG_H

#include "shadow/catalog/skips.h"

#include <stdbool.h>

enum tgl_severity {
    TGL_NOTE,
    TGL_WARNING,
    TGL_ERROR
};

enum tgl_rule {
    TGL_RULE_INVALID_COORD,
    TGL_RULE_INVALID_PNAME,
    TGL_RULE_INVALID_MODE,
    TGL_RULE_MODE_NOT_ALLOWED,
    TGL_RULE_SCALAR_PLANE,
    TGL_RULE_NULL_PARAMS,
    TGL_RULE_INSIDE_BEGIN_END,
    TGL_RULE_BEGIN_END_MISMATCH,
    TGL_RULE_INVALID_UNIT,
    TGL_RULE_INVALID_CAP,
    TGL_RULE_INVALID_MATRIX_CALL,
    TGL_RULE_MATRIX_STACK,
    TGL_RULE_ATTRIB_STACK,
    TGL_RULE_NO_FIXED_FUNCTION,

    TGL_RULE_TEXGEN_LEAK,
    TGL_RULE_PLANE_MODE_MISMATCH,
    TGL_RULE_SINGULAR_MODELVIEW,
    TGL_RULE_NON_UNIT_NORMAL,
    TGL_RULE_MISSING_NORMALS,
    TGL_RULE_ZERO_Q,
    TGL_RULE_NON_FINITE,
    TGL_RULE_CUBE_MAP_INCOMPLETE,
    TGL_RULE_WRONG_UNIT,
    TGL_RULE_SHADER_BYPASS,
    TGL_RULE_CAMERA_IN_PROJECTION,
    TGL_RULE_HALF_ENABLED,
    TGL_RULE_MODE_MISMATCH,
    TGL_RULE_MISSING_PLANE,
    TGL_RULE_NO_COORDINATES,
    TGL_RULE_LEFTOVER_COORDINATE,
    TGL_RULE_INCOMPLETE_TEXTURE,
    TGL_RULE_TEXTURE_MATRIX_LEAK,
    TGL_RULE_WRONG_MATRIX_STACK,
    TGL_RULE_MATRIX_GROWTH,
    TGL_RULE_UNBIASED_PROJECTOR,
    TGL_RULE_COARSE_COORDINATES,

    TGL_RULE_STALE_EYE_PLANE,
    TGL_RULE_NEVER_ENABLED,
    TGL_RULE_HALF_SPHERE_MAP,
    TGL_RULE_POSSIBLE_LEAK,
    TGL_RULE_SAME_TEXTURE_LEAK,
    TGL_RULE_POSSIBLE_MATRIX_LEAK,
    TGL_RULE_DOUBTFUL_PROJECTOR,
    TGL_RULE_PLANE_UNDER_OLD_CAMERA,
    TGL_RULE_TURNING_REFLECTION,

    TGL_RULE_DRIVER_ERROR_MISMATCH,
    TGL_RULE_DRIVER_STATE_MISMATCH,
    TGL_RULE_DRIVER_COORD_MISMATCH,

    TGL_RULE_SETUP_CHANGED,
    TGL_RULE_COORDS_CHANGED,

    TGL_RULE_COUNT
};

struct tgl_rule_info {
    const char *id;
    enum tgl_severity severity;
    const char *summary; /* one line */
    const char *hint;    /* the usual mend; a finding may know a better one */
    const char *section; /* of the specification */
    const char *cause;   /* a paragraph: why it happens and what it does to the picture */
    const char *fires;   /* for a warning or a note: its exact conditions, */
    const char *silent;  /* and the near misses that it leaves alone */
    const char *wrong;   /* C snippets */
    const char *right;
};

const struct tgl_rule_info *tgl_rule_info(enum tgl_rule rule);
bool tgl_rule_find(const char *id, enum tgl_rule *rule);

const char *tgl_severity_name(enum tgl_severity severity);
bool tgl_severity_find(const char *name, enum tgl_severity *severity);

#endif
