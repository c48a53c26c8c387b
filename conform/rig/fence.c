#include "conform/rig/rig.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* A copy that ends where readable memory ends. It lasts until the next call. */
const void *tgl_fenced(const void *bytes, size_t size)
{
    static char *pages;
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    if (!pages)
        pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED || mprotect(pages + page, page, PROT_NONE) != 0)
        abort();
    return memcpy(pages + page - size, bytes, size);
}
