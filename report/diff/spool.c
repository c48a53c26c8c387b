#include "report/diff/spool.h"

#include "report/read/skim.h"
#include "report/support/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

const char *tgl_spool_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

static void fail(struct tgl_spool *spool)
{
    if (!spool->error)
        spool->error = errno ? errno : EIO;
}

static void open_file(struct tgl_spool *spool)
{
    char *path = tgl_format("%s/texgenlint-XXXXXX", tgl_spool_folder());
    int file = mkostemp(path, O_CLOEXEC);
    if (file < 0) {
        fail(spool);
    } else {
        unlink(path);
        spool->file = tgl_must(fdopen(file, "w"));
    }
    free(path);
}

struct tgl_spooled tgl_spool_put(struct tgl_spool *spool, const void *bytes, size_t size)
{
    if (!spool->file && !spool->error)
        open_file(spool);
    if (spool->error || !size)
        return (struct tgl_spooled){0};
    if (fwrite_unlocked(bytes, 1, size, spool->file) != size)
        fail(spool);
    spool->is_unflushed = true;
    spool->size += size;
    return (struct tgl_spooled){spool->size - size, size};
}

void *tgl_spool_get(struct tgl_spool *spool, struct tgl_spooled piece)
{
    char *bytes = tgl_zeroed((size_t)piece.size + 1);
    if (spool->is_unflushed && fflush(spool->file) != 0)
        fail(spool);
    spool->is_unflushed = false;
    if (piece.size && !spool->error &&
        pread(fileno(spool->file), bytes, (size_t)piece.size, (off_t)piece.offset) !=
            (ssize_t)piece.size)
        fail(spool);
    return bytes;
}

cJSON *tgl_spool_parse(struct tgl_spool *spool, struct tgl_spooled piece)
{
    char *text = tgl_spool_get(spool, piece);
    cJSON *tree = tgl_skim_parse(&(struct tgl_skim){.whole = {text, text + piece.size}});
    free(text);
    return tree;
}

void tgl_spool_free(struct tgl_spool *spool)
{
    if (spool->file)
        fclose(spool->file);
}
