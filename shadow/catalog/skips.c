#include "shadow/catalog/catalog.h"

#include <string.h>

static const struct tgl_skip_info skips[TGL_SKIP_COUNT] = {
    [TGL_SKIP_EVALUATOR] = {"evaluator", "evaluator draws that were not recomputed"},
    [TGL_SKIP_VERTEX_SHADER] = {"vertex-shader", "draws in which a shader replaces texgen"},
    [TGL_SKIP_INDIRECT_DRAW] = {"indirect-draw", "draws whose counts are in GPU memory"},
    [TGL_SKIP_GPU_WRITTEN_BUFFER] = {"gpu-written-buffer",
                                     "draws from a buffer that the GPU may have written"},
    [TGL_SKIP_UNKNOWN_BUFFER] = {"unknown-buffer", "draws from a buffer whose data was not seen"},
    [TGL_SKIP_MAPPED_BUFFER] = {"mapped-buffer", "draws from a buffer that is still mapped"},
    [TGL_SKIP_OUT_OF_RANGE] = {"out-of-range", "draws that reach past the end of a buffer"},
    [TGL_SKIP_UNREADABLE_ARRAY] = {"unreadable-array",
                                   "draws with an enabled array that points at no memory"},
    [TGL_SKIP_INSTANCED_ATTRIBUTE] = {"instanced-attribute",
                                      "draws whose positions advance per instance"},
    [TGL_SKIP_NO_POSITIONS] = {"no-positions", "array draws with no position array enabled"},
    [TGL_SKIP_INVALID_DRAW] = {"invalid-draw", "array draws with a bad count or index type"},
    [TGL_SKIP_VERTEX_CAP] = {"vertex-cap", "draws of more than 67,108,864 vertices"},
    [TGL_SKIP_GEOMETRY_CAP] = {"geometry-cap",
                               "draws and lists past the 1 GiB of geometry that is kept"},
    [TGL_SKIP_LIST_WORK_CAP] = {"list-work-cap",
                                "list calls cut short after 16,777,216 nested commands"},
    [TGL_SKIP_UNIT_CAP] = {"unit-cap", "calls on a texture coordinate unit past the eighth"},
    [TGL_SKIP_FINDING_CAP] = {"finding-cap", "findings past the 4,096 distinct ones of a process"},
    [TGL_SKIP_USAGE_CAP] =
        {"usage-cap",
         "draws that were checked, but are past the 2,048 uses in a process's usage table"},
    [TGL_SKIP_OUT_OF_MEMORY] = {"out-of-memory", "calls that could not be followed for memory"},
    [TGL_SKIP_ES_CONTEXT] = {"es-context", "draws in a context of OpenGL ES 2.0 or later"},
    [TGL_SKIP_NO_CONTEXT] = {"no-context", "calls made with no context current"},
    [TGL_SKIP_FRAGMENT_SHADER] = {"fragment-shader",
                                  "draws whose coordinates a fragment shader may or may not read"},
    [TGL_SKIP_UNFOLLOWED_CALL] =
        {"unfollowed-call",
         "calls that the driver lacks, and draws that rest on calls not followed"},
    [TGL_SKIP_UNWRAPPED_ENTRY_POINT] = {"unwrapped-entry-point",
                                        "functions looked up in more than four GL libraries"},
    [TGL_SKIP_VERIFY_COMPILING] = {"verify-compiling", "probes while the program compiles a list"},
    [TGL_SKIP_VERIFY_RENDER_MODE] = {"verify-render-mode",
                                     "probes during the program's own feedback or selection"},
    [TGL_SKIP_VERIFY_QUERY] = {"verify-query", "probes during a query or conditional rendering"},
    [TGL_SKIP_VERIFY_STACK_FULL] = {"verify-stack-full",
                                    "probes with no room on a matrix or attribute stack"},
    [TGL_SKIP_VERIFY_WOULD_DISTURB] = {"verify-would-disturb",
                                       "probes that could change what the program draws"},
    [TGL_SKIP_VERIFY_UNSUPPORTED] =
        {"verify-unsupported",
         "probes for which none of the ways to read coordinates works on this driver"},
    [TGL_SKIP_VERIFY_DIVERGED] = {"verify-diverged",
                                  "probes under state that differs from the specification's"},
    [TGL_SKIP_VERIFY_UNDEFINED] =
        {"verify-undefined", "probed vertices whose coordinates the specification leaves open"},
    [TGL_SKIP_VERIFY_NO_ANSWER] =
        {"verify-no-answer", "probes and state queries that the driver refused or left unanswered"},
    [TGL_SKIP_VERIFY_NO_ERROR_CONTEXT] = {"verify-no-error-context",
                                          "errors not compared, in a context that reports none"},
};

const struct tgl_skip_info *tgl_skip_info(enum tgl_skip skip)
{
    return &skips[skip];
}

const char *tgl_skip_meaning(const char *id)
{
    for (int skip = 0; skip < TGL_SKIP_COUNT; skip++) {
        if (strcmp(skips[skip].id, id) == 0)
            return skips[skip].meaning;
    }
    return NULL;
}
