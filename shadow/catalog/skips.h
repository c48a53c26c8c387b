/* The table of reasons for which something was not checked. */
#ifndef TGL_SHADOW_SKIPS_H
#define TGL_SHADOW_SKIPS_H

/* The keys of `skipped`. */
enum tgl_skip {
    TGL_SKIP_EVALUATOR,
    TGL_SKIP_VERTEX_SHADER,
    TGL_SKIP_INDIRECT_DRAW,
    TGL_SKIP_GPU_WRITTEN_BUFFER,
    TGL_SKIP_UNKNOWN_BUFFER,
    TGL_SKIP_MAPPED_BUFFER,
    TGL_SKIP_OUT_OF_RANGE,
    TGL_SKIP_UNREADABLE_ARRAY,
    TGL_SKIP_INSTANCED_ATTRIBUTE,
    TGL_SKIP_NO_POSITIONS,
    TGL_SKIP_INVALID_DRAW,
    TGL_SKIP_VERTEX_CAP,
    TGL_SKIP_GEOMETRY_CAP,
    TGL_SKIP_LIST_WORK_CAP,
    TGL_SKIP_UNIT_CAP,
    TGL_SKIP_FINDING_CAP,
    TGL_SKIP_OUT_OF_MEMORY,
    TGL_SKIP_ES_CONTEXT,
    TGL_SKIP_NO_CONTEXT,
    TGL_SKIP_UNWRAPPED_ENTRY_POINT,
    TGL_SKIP_VERIFY_COMPILING,
    TGL_SKIP_VERIFY_RENDER_MODE,
    TGL_SKIP_VERIFY_QUERY,
    TGL_SKIP_VERIFY_STACK_FULL,
    TGL_SKIP_VERIFY_WOULD_DISTURB,
    TGL_SKIP_VERIFY_UNSUPPORTED,
    TGL_SKIP_VERIFY_DIVERGED,
    TGL_SKIP_VERIFY_UNDEFINED,
    TGL_SKIP_VERIFY_NO_ANSWER,
    TGL_SKIP_VERIFY_NO_ERROR_CONTEXT,
    TGL_SKIP_COUNT
};

struct tgl_skip_info {
    const char *id;
    const char *meaning;
};

const struct tgl_skip_info *tgl_skip_info(enum tgl_skip skip);
/* NULL for a reason that this release does not know. */
const char *tgl_skip_meaning(const char *id);

#endif
