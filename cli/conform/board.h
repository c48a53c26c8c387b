/* The memory in which the worker leaves its results. It is shared, so it outlasts a crash. */
#ifndef TGL_CONFORM_BOARD_H
#define TGL_CONFORM_BOARD_H

#include <stddef.h>

#define TGL_TEXT_SIZE 512

enum tgl_result {
    TGL_PASS,
    TGL_FAIL,
    TGL_SKIP
};

struct tgl_board {
    char vendor[TGL_TEXT_SIZE], renderer[TGL_TEXT_SIZE], version[TGL_TEXT_SIZE];
    char refusal[TGL_TEXT_SIZE]; /* why there is no context */

    enum tgl_result result;
    char cause[TGL_TEXT_SIZE], section[TGL_TEXT_SIZE];
    char message[TGL_TEXT_SIZE]; /* for a skip, the reason */
    unsigned count;
    double expected[16], actual[16];

    /* The case's calls as C, up to the check that failed. */
    size_t transcript_size;
    char transcript[1 << 16];
};

#endif
