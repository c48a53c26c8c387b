/* Turns bytes in UTF-8, UTF-16 or UTF-32, given in pieces of any size, into lines of UTF-8. */
#ifndef TGL_REPORT_READ_LINES_H
#define TGL_REPORT_READ_LINES_H

#include "report/support/memory.h"

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>

#define TGL_LONGEST_LINE_MIB 4

/* Zero it, and set the first two members. */
struct tgl_lines {
    /* The line is followed by a NUL and may be changed. False stops the reading. */
    bool (*take)(void *data, char *line, size_t size);
    void *data;

    uint64_t number; /* of the line being read, from 1 */
    bool stopped;
    bool too_long;

    size_t unit_size; /* of the encoding; 0 until that is known */
    iconv_t converter;
    struct tgl_bytes undecoded, line;
};

void tgl_lines_add(struct tgl_lines *lines, const void *bytes, size_t size);
/* Hands over a last line that has no newline, and frees the buffers. */
void tgl_lines_finish(struct tgl_lines *lines);

enum tgl_read_end {
    TGL_READ_WHOLE,
    TGL_READ_CUT_SHORT, /* a gzip stream without its end */
    TGL_READ_FAILED     /* the cause has been printed */
};

/* Adds a whole file, plain or gzip; "-" is stdin. */
enum tgl_read_end tgl_lines_read_file(struct tgl_lines *lines, const char *path);

#endif
