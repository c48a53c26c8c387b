/* Bytes that come in pieces, from a file or from what unpacks another stream. */
#ifndef TGL_REPORT_READ_STREAM_H
#define TGL_REPORT_READ_STREAM_H

#include <stddef.h>

#define TGL_PIECE_SIZE 65536

struct tgl_stream {
    /* Gives a piece that lasts until the next call, and its size; 0 at the end, and after it. */
    size_t (*next)(struct tgl_stream *stream, const void **piece);
    char *fault; /* why the end came early, or NULL */
};

/*
 * Inflates `source`. libarchive would do, but it checks no CRC and drops what it has inflated when
 * the data is cut short.
 */
struct tgl_stream *tgl_gzip_open(struct tgl_stream *source);
void tgl_gzip_close(struct tgl_stream *stream);

#endif
