#include "interpose/process/process.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

bool tgl_memory_is_readable(const void *start, size_t size)
{
    uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE), first = (uintptr_t)start & ~(page - 1);
    size_t length = (uintptr_t)start - first + size;
    if (length < size)
        return false;
#ifdef MADV_POPULATE_READ
    /* This also sees pages that are mapped without access. Kernels before 5.14 lack it. */
    if (madvise((void *)first, length, MADV_POPULATE_READ) == 0)
        return true;
    if (errno != EINVAL || madvise((void *)first, 0, MADV_POPULATE_READ) == 0)
        return false;
#endif
    return syscall(SYS_msync, first, length, MS_ASYNC) == 0;
}
