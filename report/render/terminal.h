/* Output for people: in colour on a terminal, and with nothing in it that a terminal would obey. */
#ifndef TGL_REPORT_RENDER_TERMINAL_H
#define TGL_REPORT_RENDER_TERMINAL_H

#include "report/support/text.h"

#include <stdbool.h>

enum tgl_style {
    TGL_STYLE_PLAIN,
    TGL_STYLE_STRONG,
    TGL_STYLE_FAINT,
    TGL_STYLE_ERROR,
    TGL_STYLE_WARNING,
    TGL_STYLE_NOTE,
    TGL_STYLE_GOOD
};

/* Collects text and writes it in one piece, since a running program shares the terminal. */
struct tgl_terminal {
    struct tgl_draft draft;
    FILE *out;
    bool colour;
};

void tgl_terminal_open(struct tgl_terminal *terminal, FILE *out);
void tgl_terminal_close(struct tgl_terminal *terminal);
/* Only a newline at the end of `format` is written as one. */
void tgl_show(struct tgl_terminal *terminal, enum tgl_style style, const char *format, ...)
    TGL_PRINTF(3);
void tgl_end_line(struct tgl_terminal *terminal);

#endif
