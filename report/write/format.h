/* What the shim and the command agree on, beyond the fields of docs/formats.md. */
#ifndef TGL_REPORT_WRITE_FORMAT_H
#define TGL_REPORT_WRITE_FORMAT_H

#include <inttypes.h>
#include <stdio.h>

/* The records that bear on the verdict. Each process numbers its own, so that a gap shows. */
enum tgl_counted {
    TGL_COUNTED_FINDING,
    TGL_COUNTED_TROUBLE,
    TGL_COUNTED_PROVISIONAL,
    TGL_COUNTED_WITHDRAWN,
    TGL_COUNTED_TYPES
};

static inline const char *tgl_counted_type(unsigned counted)
{
    static const char *const types[TGL_COUNTED_TYPES] = {"finding", "trouble", "provisional",
                                                         "withdrawn"};
    return types[counted];
}

struct tgl_written_text {
    char text[112];
};

/* The value of `written`. With a `width`, later numbers can take its place in the file. */
#define TGL_WRITTEN_WIDTH 10

static inline struct tgl_written_text tgl_written_text(const uint32_t counts[TGL_COUNTED_TYPES],
                                                       int width)
{
    struct tgl_written_text result;
    size_t length = 0;
    for (unsigned counted = 0; counted < TGL_COUNTED_TYPES; counted++)
        length += (size_t)snprintf(result.text + length, sizeof result.text - length,
                                   "%s\"%s\":%-*" PRIu32 "%s", counted ? "," : "{",
                                   tgl_counted_type(counted), width, counts[counted],
                                   counted + 1 == TGL_COUNTED_TYPES ? "}" : "");
    return result;
}

/*
 * A ledger holds a process's running totals in a mapped file, where the command finds them however
 * the process ends. The file is TGL_LEDGER_PREFIX and the process's id, in the check's private
 * folder, and is locked with flock while the process lives. i386 has the same layout.
 */
#define TGL_LEDGER_PREFIX "counts-"
#define TGL_LEDGER_SIZE (448 * 1024)
#define TGL_LEDGER_NAMES 8184
#define TGL_LEDGER_WORDS ((TGL_LEDGER_SIZE - TGL_LEDGER_NAMES - 8) / 8)

/* A block is these words and then its counters. */
enum tgl_block_word {
    TGL_BLOCK_SHAPE, /* the number of counters, plus their first name's place in `names` << 32 */
    TGL_BLOCK_KEY,
    TGL_BLOCK_COUNTERS
};

struct tgl_ledger {
    _Atomic uint32_t used; /* words */
    uint32_t overflowed;   /* some counters are kept elsewhere */
    /* Each ends with a NUL, and is a counter's path in a summary, such as "added/draws". A part
     * "*" stands for the block's key. Counters with one path add up. */
    char names[TGL_LEDGER_NAMES];
    _Atomic uint64_t words[TGL_LEDGER_WORDS];
};

_Static_assert(sizeof(struct tgl_ledger) == (size_t)TGL_LEDGER_SIZE, "a ledger fills its pages");

#endif
