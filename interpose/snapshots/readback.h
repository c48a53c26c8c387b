/* Reads pixels from the driver, and leaves its state as it was. As for --verify, nothing is changed
 * that might not come back on a driver that refuses calls or answers falsely. */
#ifndef TGL_INTERPOSE_READBACK_H
#define TGL_INTERPOSE_READBACK_H

#include "interpose/snapshots/blobs.h"
#include "interpose/verify/settings/settings.h"

struct tgl_readback {
    struct tgl_context *shadow;
    struct tgl_driver *driver;
    struct tgl_functions gl;
    struct tgl_journal journal;
    void (*ReadBuffer)(GLenum buffer); /* NULL unless it has been seen to work */
    GLenum shown_buffer;               /* the window's, which a new context draws to */

    /* Between tgl_readback_open and tgl_readback_close. */
    bool was_heard;
    unsigned char *memory;
    size_t memory_size, stride;
};

/* For a new context. False if the driver lacks a function of GL 1.1. */
bool tgl_readback_init(struct tgl_readback *readback, struct tgl_context *shadow,
                       struct tgl_driver *driver);
/* Whether the driver takes questions and commands now. */
static inline bool tgl_readback_is_possible(const struct tgl_context *shadow)
{
    return !shadow->lost && !shadow->immediate.inside && !shadow->lists.mode;
}

/* Hushes the driver, and readies it to write RGBA rows to `memory`. Close it even on failure. */
bool tgl_readback_open(struct tgl_readback *readback, unsigned width, unsigned height);
/* Ends the driver's part. The memory stays until it is released. */
void tgl_readback_close(struct tgl_readback *readback);
void tgl_readback_release(struct tgl_readback *readback);

/* Opens and closes. `at_swap` asks for the buffer that is about to be shown, and not for the one
 * that is drawn to. */
bool tgl_read_framebuffer(struct tgl_readback *readback, GLuint framebuffer, bool at_swap,
                          struct tgl_pixels *pixels);

#endif
