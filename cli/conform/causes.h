/* What a failure is put down to. */
#ifndef TGL_CONFORM_CAUSES_H
#define TGL_CONFORM_CAUSES_H

enum tgl_cause_id {
    TGL_CAUSE_COORDS,
    TGL_CAUSE_STATE,
    TGL_CAUSE_INITIAL,
    TGL_CAUSE_SPURIOUS_ERROR,
    TGL_CAUSE_MISSING_ERROR,
    TGL_CAUSE_WRONG_ERROR,
    TGL_CAUSE_ERROR_HAS_EFFECT,
    TGL_CAUSE_SCALAR_PLANE,
    TGL_CAUSE_UNIT_LIMIT,
    TGL_CAUSE_QUERY,
    TGL_CAUSE_ROUNDING,
    TGL_CAUSE_UNIT,
    TGL_CAUSE_EYE_PLANE,
    TGL_CAUSE_NORMALS,
    TGL_CAUSE_MATRIX,
    TGL_CAUSE_MATRIX_POP,
    TGL_CAUSE_MATRIX_CHANGE,
    TGL_CAUSE_ATTRIB,
    TGL_CAUSE_NESTED_ATTRIB,
    TGL_CAUSE_LIST,
    TGL_CAUSE_DIRECT,
    TGL_CAUSE_DIRECT_LIST,
    TGL_CAUSE_SOURCE,
    TGL_CAUSE_SIZES,
    TGL_CAUSE_CHANGE,
    TGL_CAUSE_UNTEXTURED_FEEDBACK,
    TGL_CAUSE_RASTER,
    TGL_CAUSE_RASTER_NORMAL,
    TGL_CAUSE_UNTEXTURED_RASTER,
    TGL_CAUSE_SHADER,
    TGL_CAUSE_CRASH,
    TGL_CAUSE_HANG,
    TGL_CAUSE_NO_CONTEXT,
    TGL_CAUSE_COUNT
};

struct tgl_cause {
    const char *text, *section;
    /* If set, wrong coordinates have this cause only when their formula's name holds these words.
     */
    const char *symptom;
};

extern const struct tgl_cause tgl_causes[TGL_CAUSE_COUNT];

#endif
