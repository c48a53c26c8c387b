/* Turns a failure into a C program that needs nothing of texgenlint. */
#ifndef TGL_CONFORM_REPRO_H
#define TGL_CONFORM_REPRO_H

#include "conform/board.h"

struct tgl_repro {
    const char *id;
    bool names_library, in_window;
    const struct tgl_identity *driver;
    const struct tgl_attempt *attempt;
};

/* Prints the cause when it fails. */
bool tgl_repro_write(const char *path, const struct tgl_repro *repro);

#endif
