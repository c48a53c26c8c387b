#include "interpose/log/ledger.h"

#include "interpose/log/append.h"
#include "interpose/process/process.h"

#include <stdalign.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define PAGE_SIZE_OF_X86 4096

/* The file is mapped over it, so that pointers into it stay good. */
static alignas(PAGE_SIZE_OF_X86) struct tgl_ledger ledger;
static struct tgl_ledger at_fork;
static size_t names_size;
static char path[PATH_MAX + 32]; /* empty unless the ledger is shared */

uint32_t tgl_ledger_name(const char *start, const char *rest)
{
    size_t place = names_size, size = strlen(start) + strlen(rest) + 1;
    if (place + size >= TGL_LEDGER_NAMES) {
        ledger.overflowed = true;
        return 0;
    }
    stpcpy(stpcpy(&ledger.names[place], start), rest);
    names_size += size;
    return (uint32_t)place;
}

_Atomic uint64_t *tgl_ledger_take(uint32_t first_name, unsigned count)
{
    uint32_t start = ledger.used, end = start + TGL_BLOCK_COUNTERS + count;
    if (end > TGL_LEDGER_WORDS) {
        ledger.overflowed = true;
        return NULL;
    }
    ledger.words[start + TGL_BLOCK_SHAPE] = (uint64_t)first_name << 32 | count;
    ledger.used = end;
    return &ledger.words[start + TGL_BLOCK_COUNTERS];
}

void tgl_ledger_set_key(_Atomic uint64_t *counters, uint64_t key)
{
    counters[TGL_BLOCK_KEY - TGL_BLOCK_COUNTERS] = key;
}

void tgl_ledger_share(const char *process)
{
    const char *marker = tgl_settings.intact_marker, *slash = strrchr(marker, '/');
    if (!slash)
        return;
    snprintf(path, sizeof path, "%.*s/" TGL_LEDGER_PREFIX "%s", (int)(slash - marker), marker,
             process);
    if (!tgl_move_into_file(path, &ledger, sizeof ledger))
        path[0] = '\0';
}

void tgl_ledger_discard(void)
{
    if (path[0])
        unlink(path);
}

static size_t used_size(const struct tgl_ledger *of)
{
    return offsetof(struct tgl_ledger, words) + of->used * sizeof *of->words;
}

void tgl_ledger_before_fork(void)
{
    if (path[0])
        memcpy(&at_fork, &ledger, used_size(&ledger));
}

void tgl_ledger_start_in_child(void)
{
    if (path[0] && mmap(&ledger, sizeof ledger, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) != MAP_FAILED)
        memcpy(&ledger, &at_fork, used_size(&at_fork));
    path[0] = '\0';
}
