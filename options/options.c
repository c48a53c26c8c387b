#include "options/options.h"

#include <stdlib.h>

#define CHECKING (TGL_FOR_RUN | TGL_FOR_REPLAY)
#define RENDERING (TGL_FOR_REPORT | TGL_FOR_CONFORM)
#define JUDGING (CHECKING | TGL_FOR_REPORT | TGL_FOR_DIFF)
#define COMMON_FORMATS "text|json|sarif|junit|html"

const struct tgl_option tgl_options[TGL_OPTION_COUNT] = {
    [TGL_OPTION_LOG] = {"log", "FILE", "TEXGENLINT_LOG", CHECKING,
                        "write the log here (default " TGL_DEFAULT_LOG "); %p is the process id"},
    [TGL_OPTION_NAME] = {"name", "NAME", "TEXGENLINT_NAME", CHECKING,
                         "a label for this check among others, such as a test's name"},
    [TGL_OPTION_XVFB] = {"xvfb", NULL, NULL, TGL_FOR_RUN,
                         "start a private Xvfb for the program if DISPLAY is not set"},
    [TGL_OPTION_TIMEOUT] = {"timeout", "SECONDS", NULL, CHECKING,
                            "end the process tree after this long; not a failure"},
    [TGL_OPTION_EXHAUSTIVE] = {"exhaustive", NULL, "TEXGENLINT_EXHAUSTIVE", CHECKING,
                               "recompute every vertex of every texgen draw"},
    [TGL_OPTION_DUMP_COORDS] = {"dump-coords", NULL, "TEXGENLINT_DUMP_COORDS", CHECKING,
                                "log the coordinates of every vertex; implies --exhaustive"},
    [TGL_OPTION_TRACE_CALLS] = {"trace-calls", NULL, "TEXGENLINT_TRACE_CALLS", CHECKING,
                                "log each call that bears on texgen"},
    [TGL_OPTION_SNAPSHOT] = {"snapshot", NULL, "TEXGENLINT_SNAPSHOT", CHECKING,
                             "keep a picture of each finding's first frame, and of --frames"},
    [TGL_OPTION_FRAMES] = {"frames", "A-B", "TEXGENLINT_FRAMES", CHECKING | TGL_FOR_DIFF,
                           "the frames for --dump-coords, --trace-calls and --snapshot"},
    [TGL_OPTION_VERIFY] = {"verify", NULL, "TEXGENLINT_VERIFY", CHECKING,
                           "compare the driver's errors, state and coordinates with the spec"},
    [TGL_OPTION_BREAK_ON] = {"break-on", "RULE", "TEXGENLINT_BREAK_ON", TGL_FOR_RUN,
                             "raise SIGTRAP at the offending call, for a debugger"},
    [TGL_OPTION_FAIL_ON] = {"fail-on", "error|warning|note|never", NULL, CHECKING | TGL_FOR_REPORT,
                            "the least severity that gives status 1 (default warning)"},
    [TGL_OPTION_MIN_DRAWS] = {"min-draws", "N", NULL, CHECKING | TGL_FOR_REPORT,
                              "status 3 unless N draws' coordinates were recomputed and show"},
    [TGL_OPTION_SUPPRESS] = {"suppress", "FILE", NULL, JUDGING,
                             "accept the findings that this file lists"},
    [TGL_OPTION_BASELINE] = {"baseline", "FILE", NULL, CHECKING | RENDERING,
                             "fail only on what this earlier log or result lacks"},
    [TGL_OPTION_FORMAT] = {"format", COMMON_FORMATS "|suppress", NULL, RENDERING | TGL_FOR_DIFF,
                           "the form of the output (default text)"},
    [TGL_OPTION_OUTPUT] = {"output", "FILE", NULL, RENDERING | TGL_FOR_DIFF,
                           "write here, not to stdout"},
    [TGL_OPTION_SOURCE_ROOT] = {"source-root", "DIR", NULL, JUDGING,
                                "give source paths relative to this folder"},
    [TGL_OPTION_API] = {"api", "egl|glx|osmesa|gles1", NULL, TGL_FOR_CONFORM,
                        "how to open the context (default egl, headless)"},
    [TGL_OPTION_LIBRARY] = {"library", "FILE", NULL, TGL_FOR_CONFORM,
                            "check this GL library, not the system's"},
    [TGL_OPTION_REPRO] = {"repro", "DIR", NULL, TGL_FOR_CONFORM,
                          "write a standalone C program for each failure"},
    [TGL_OPTION_LIST] = {"list", NULL, NULL, TGL_FOR_CONFORM, "list the cases and run none"},
};

const char *tgl_option_argument(enum tgl_option_id id, enum tgl_command_bit command)
{
    return id == TGL_OPTION_FORMAT && command == TGL_FOR_CONFORM ? COMMON_FORMATS
                                                                 : tgl_options[id].argument;
}

static bool read_number(const char **text, uint64_t *number)
{
    if (**text < '0' || **text > '9')
        return false;
    char *end = NULL;
    *number = strtoull(*text, &end, 10);
    *text = end;
    return true;
}

bool tgl_parse_frames(const char *text, struct tgl_frame_range *range)
{
    if (!read_number(&text, &range->first))
        return false;
    range->last = range->first;
    if (*text == '-') {
        text++;
        if (!read_number(&text, &range->last))
            range->last = UINT64_MAX;
    }
    return *text == '\0' && range->first <= range->last;
}

bool tgl_parse_count(const char *text, uint64_t *count)
{
    return read_number(&text, count) && *text == '\0';
}
