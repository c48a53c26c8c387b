/* The memory through which the runner and its workers talk. It is shared, so it outlasts a crash.
 */
#ifndef TGL_CONFORM_BOARD_H
#define TGL_CONFORM_BOARD_H

#include "conform/blame.h"

#include <limits.h>
#include <stdio.h>

#define TGL_TEXT_SIZE 512
#define TGL_SET_TEXT(array, ...) ((void)snprintf(array, sizeof(array), __VA_ARGS__))

enum tgl_result {
    TGL_PASS,
    TGL_FAIL,
    TGL_SKIP
};

struct tgl_identity {
    char api[8];
    char library[PATH_MAX], module[PATH_MAX]; /* what was loaded, and the driver behind it */
    char vendor[TGL_TEXT_SIZE], renderer[TGL_TEXT_SIZE], version[TGL_TEXT_SIZE];
};

/* What came of one run of one case. */
struct tgl_attempt {
    enum tgl_result result;
    char cause[TGL_TEXT_SIZE], section[TGL_TEXT_SIZE];
    char message[TGL_TEXT_SIZE]; /* for a skip, the reason */
    unsigned count;
    double expected[16], actual[16];

    /* Of the check that failed, or else of the last call: a crash is put down to that. */
    struct tgl_grounds grounds;
    unsigned check; /* counted from 1 */
    const char *call;

    /* The case's calls as C, up to the check that failed. */
    bool in_loop;
    size_t transcript_size;
    char transcript[1 << 18];
};

struct tgl_board {
    struct tgl_identity driver;
    char refusal[TGL_TEXT_SIZE]; /* why there is no context */
    bool is_bad_library;

    char flaws[TGL_ALL_READERS][TGL_TEXT_SIZE]; /* why a reader is set aside */
    unsigned quotients;                         /* that the texels reader gets right */
    struct tgl_known_faults known;

    struct tgl_attempt attempt;
};

static inline const char *tgl_reader_name(unsigned reader)
{
    return reader == TGL_RASTER ? "raster position" : tgl_readers[reader].name;
}

static inline void tgl_set_aside(struct tgl_board *board, unsigned reader, const char *why)
{
    TGL_SET_TEXT(board->flaws[reader], "the %s reader is set aside: %.400s",
                 tgl_reader_name(reader), why);
}

#endif
