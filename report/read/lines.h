/* Turns bytes in UTF-8, UTF-16 or UTF-32, given in pieces of any size, into lines of UTF-8. */
#ifndef TGL_REPORT_READ_LINES_H
#define TGL_REPORT_READ_LINES_H

#include "report/read/stream.h"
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
/* To its end, or until the reading stops. */
void tgl_lines_add_stream(struct tgl_lines *lines, struct tgl_stream *stream);
/* Hands over a last line that has no newline, and frees the buffers. */
void tgl_lines_finish(struct tgl_lines *lines);

#endif
