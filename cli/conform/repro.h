/* Turns a failure into a C program that needs nothing of texgenlint. */
#ifndef TGL_CONFORM_REPRO_H
#define TGL_CONFORM_REPRO_H

#include "cli/conform/board.h"

#include <stdbool.h>

/* Makes the folder and its parents. Both functions print the cause when they fail. */
bool tgl_repro_prepare(const char *folder);
bool tgl_repro_write(const char *path, const char *id, const char *api,
                     const struct tgl_board *board);

#endif
