/* What a capture's container shows: that it is one, and a cut, of which apitrace says nothing. */
#include "cli/replay/replay.h"
#include "report/support/paths.h"

#include <endian.h>
#include <fnmatch.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#define MAGIC_SIZE 2

/*
 * The usual container is "at" and then chunks: a 32-bit length, and that many bytes of Snappy. A
 * tracer that is killed leaves whole chunks, but only one that ends in order leaves a last chunk
 * that is not full.
 */
static bool chunks_are_cut(FILE *file)
{
    static const unsigned char full[] = {0x80, 0x80, 0x40}; /* 1 MiB, as a Snappy varint */
    struct stat whole;
    if (fstat(fileno(file), &whole) != 0)
        return false;
    off_t offset = MAGIC_SIZE;
    unsigned char start[sizeof full] = {0};
    while (offset < whole.st_size) {
        uint32_t length = 0;
        if (fseeko(file, offset, SEEK_SET) != 0 || fread(&length, sizeof length, 1, file) != 1 ||
            fread(start, sizeof start, 1, file) != 1 || length == 0)
            return true;
        offset += (off_t)sizeof length + le32toh(length);
    }
    return offset > whole.st_size || memcmp(start, full, sizeof full) == 0;
}

static bool gzip_is_cut(const char *path)
{
    char bytes[1 << 16];
    gzFile file = gzopen(path, "rbe");
    if (!file)
        return false;
    while (gzread(file, bytes, sizeof bytes) > 0)
        continue;
    return gzclose(file) != Z_OK;
}

bool tgl_capture_is_truncated(const char *path)
{
    char magic[MAGIC_SIZE + 1] = "";
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    bool cut = fread(magic, MAGIC_SIZE, 1, file) != 1 ||
               (strcmp(magic, "at") == 0 && chunks_are_cut(file)) ||
               (strcmp(magic, "\x1f\x8b") == 0 && gzip_is_cut(path));
    fclose(file);
    return cut;
}

bool tgl_looks_like_capture(const char *path)
{
    unsigned char start[MAGIC_SIZE + sizeof(uint32_t)];
    if (fnmatch("*.trace", path, 0) == 0)
        return true;
    FILE *file = strcmp(path, "-") != 0 && tgl_is_regular_file(path) ? fopen(path, "rbe") : NULL;
    if (!file)
        return false;
    /* No chunk is so long that the last byte of its length is other than 0, as no text has. */
    bool is_capture = fread(start, sizeof start, 1, file) == 1 &&
                      memcmp(start, "at", MAGIC_SIZE) == 0 && start[sizeof start - 1] == 0;
    fclose(file);
    return is_capture;
}
