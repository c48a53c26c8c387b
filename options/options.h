/* The one table of options. It feeds the parser, --help and the shim's variables. */
#ifndef TGL_OPTIONS_H
#define TGL_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

enum tgl_option_id {
    TGL_OPTION_LOG,
    TGL_OPTION_NAME,
    TGL_OPTION_XVFB,
    TGL_OPTION_TIMEOUT,
    TGL_OPTION_EXHAUSTIVE,
    TGL_OPTION_DUMP_COORDS,
    TGL_OPTION_TRACE_CALLS,
    TGL_OPTION_SNAPSHOT,
    TGL_OPTION_FRAMES,
    TGL_OPTION_VERIFY,
    TGL_OPTION_BREAK_ON,
    TGL_OPTION_FAIL_ON,
    TGL_OPTION_MIN_DRAWS,
    TGL_OPTION_SUPPRESS,
    TGL_OPTION_BASELINE,
    TGL_OPTION_FORMAT,
    TGL_OPTION_OUTPUT,
    TGL_OPTION_SOURCE_ROOT,
    TGL_OPTION_API,
    TGL_OPTION_LIBRARY,
    TGL_OPTION_REPRO,
    TGL_OPTION_LIST,
    TGL_OPTION_COUNT
};

enum tgl_command_bit {
    TGL_FOR_RUN = 1,
    TGL_FOR_REPLAY = 2,
    TGL_FOR_CONFORM = 4,
    TGL_FOR_REPORT = 8,
    TGL_FOR_EXPLAIN = 16,
    TGL_FOR_DIFF = 32
};

struct tgl_option {
    const char *name;     /* without the dashes */
    const char *argument; /* its placeholder in --help; NULL for a switch */
    const char *variable; /* NULL unless the shim acts on the option */
    unsigned commands;    /* tgl_command_bit */
    const char *help;
};

extern const struct tgl_option tgl_options[TGL_OPTION_COUNT];

/* The option's `argument`, with only the choices that the command accepts. */
const char *tgl_option_argument(enum tgl_option_id id, enum tgl_command_bit command);

#define TGL_DEFAULT_LOG "texgenlint.jsonl"
#define TGL_LONGEST_NAME 255

/* Set by `replay`: the host is apitrace's retracer, whose stack means nothing. */
#define TGL_REPLAY_VARIABLE "TEXGENLINT_REPLAY"
/* Set by `replay` too: the path of the capture. */
#define TGL_CAPTURE_VARIABLE "TEXGENLINT_CAPTURE"
/* Names a file that the shim deletes when it loses a record, which works even on a full disk. */
#define TGL_INTACT_VARIABLE "TEXGENLINT_INTACT_MARKER"
/* Copied to `run` in a process's start record, so that runs which share a %p log keep apart. */
#define TGL_RUN_VARIABLE "TEXGENLINT_RUN"
/* Names a file that a 32-bit process deletes when there is no shim for it. */
#define TGL_ALL_64_BIT_VARIABLE "TEXGENLINT_ALL_64_BIT_MARKER"

struct tgl_frame_range {
    uint64_t first, last;
};

/* Reads "A-B", "A-" or "A". */
bool tgl_parse_frames(const char *text, struct tgl_frame_range *range);
/* Reads a whole number in decimal digits. */
bool tgl_parse_count(const char *text, uint64_t *count);

#endif
