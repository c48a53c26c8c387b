#include "interpose/log/mark.h"

#include "interpose/log/append.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/uio.h>
#include <unistd.h>

#define NOT_INTACT "\"intact\":false"
#define LENGTH (sizeof TGL_INTACT - 1)

/* A mapping serves a process that has since run out of descriptors, lowered its limit on file
 * size, or lost the way or the right to the file. */
static struct {
    off_t offset; /* 0 until a start record is in the log */
    char *pages;
    size_t size; /* the mark is the last of these bytes */
} mark;

void tgl_mark_keep(const char *path, off_t offset)
{
    if (mark.pages)
        munmap(mark.pages, mark.size);
    off_t into_page = offset % sysconf(_SC_PAGESIZE);
    mark.offset = offset;
    mark.size = (size_t)into_page + LENGTH;
    mark.pages = tgl_map_file(path, offset - into_page, mark.size);
}

/* The kernel does the copying, since touching the pages of a truncated file raises SIGBUS. */
static void spoil_through_mapping(void)
{
    char found[LENGTH];
    struct iovec mapped = {mark.pages + mark.size - LENGTH, LENGTH};
    if (process_vm_readv(getpid(), &(struct iovec){found, LENGTH}, 1, &mapped, 1, 0) == LENGTH &&
        memcmp(found, TGL_INTACT, LENGTH) == 0)
        process_vm_writev(getpid(), &(struct iovec){NOT_INTACT, LENGTH}, 1, &mapped, 1, 0);
}

void tgl_mark_spoil(const char *path)
{
    /* The plain way comes first, since a sandbox may forbid the other. */
    if (mark.offset && !tgl_overwrite(path, mark.offset, TGL_INTACT, NOT_INTACT) && mark.pages)
        spoil_through_mapping();
}
