#include "report/read/stream.h"

#include "report/support/memory.h"

#include <stdbool.h>
#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

#define GZIP_WINDOW_BITS (MAX_WBITS + 16)

struct gzip {
    struct tgl_stream stream, *source;
    z_stream zlib;
    bool in_member, ended;
    Bytef piece[TGL_PIECE_SIZE];
};

static void end(struct gzip *self, const char *fault)
{
    self->ended = true;
    self->stream.fault = fault ? tgl_format("the gzip data is %s", fault) : NULL;
}

static void inflate_more(struct gzip *self)
{
    z_stream *zlib = &self->zlib;
    /* Members may be joined, and padded with zeros. */
    for (; !self->in_member && zlib->avail_in && !*zlib->next_in; zlib->avail_in--)
        zlib->next_in++;
    self->in_member |= zlib->avail_in > 0;
    int result = self->in_member ? inflate(zlib, Z_NO_FLUSH) : Z_BUF_ERROR;
    if (result == Z_STREAM_END) {
        self->in_member = false;
        inflateReset(zlib);
    } else if (result == Z_BUF_ERROR) {
        const void *packed = NULL;
        zlib->avail_in = (uInt)self->source->next(self->source, &packed);
        zlib->next_in = packed;
        if (!zlib->avail_in)
            end(self, self->in_member ? "cut short" : NULL);
    } else if (result != Z_OK) {
        end(self, "corrupt");
    }
}

static size_t next_piece(struct tgl_stream *stream, const void **piece)
{
    struct gzip *self = (struct gzip *)stream;
    *piece = self->zlib.next_out = self->piece;
    self->zlib.avail_out = sizeof self->piece;
    while (!self->ended && self->zlib.avail_out == sizeof self->piece)
        inflate_more(self);
    return sizeof self->piece - self->zlib.avail_out;
}

struct tgl_stream *tgl_gzip_open(struct tgl_stream *source)
{
    struct gzip *self = tgl_zeroed(sizeof *self);
    self->stream.next = next_piece;
    self->source = source;
    tgl_must(inflateInit2(&self->zlib, GZIP_WINDOW_BITS) == Z_OK ? self : NULL);
    return &self->stream;
}

void tgl_gzip_close(struct tgl_stream *stream)
{
    inflateEnd(&((struct gzip *)stream)->zlib);
    free(stream);
}
