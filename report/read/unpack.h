/* Opens whatever a file is packed in: gzip, xz, zstd, bzip2, lz4, zip, tar and 7z, one in another.
 */
#ifndef TGL_REPORT_READ_UNPACK_H
#define TGL_REPORT_READ_UNPACK_H

#include "report/read/stream.h"

#include <stdbool.h>

/* A member's name is its archive's, a slash, and its path there. */
struct tgl_unpacker {
    /* Gets the plain bytes of the file, or of each member. It need not read them all. */
    void (*take)(void *data, const char *name, bool is_member, struct tgl_stream *content);
    /* A member that is a link or a device. */
    void (*pass_over)(void *data, const char *name);
    /* A part of the file is lost. */
    void (*fail)(void *data, const char *name, const char *cause);
    void *data;
};

/* What messages call a path. */
const char *tgl_input_name(const char *path);
/* "-" is stdin. */
void tgl_unpack(const struct tgl_unpacker *unpacker, const char *path);

#endif
