/* Which module an address lies in. */
#include "interpose/loader/modules.h"

#include "interpose/process/process.h"

#include <inttypes.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

/* The linker's own marks of this library's extent. */
extern const char __ehdr_start[] __attribute__((visibility("hidden")));
extern const char __etext[];

bool tgl_is_in_shim(const void *address)
{
    return (uintptr_t)address >= (uintptr_t)__ehdr_start && (uintptr_t)address < (uintptr_t)__etext;
}

bool tgl_each_module(tgl_module_visitor *visit, void *data)
{
    /* glibc does not release its own lock in a child, and ours holds off a fork. */
    tgl_lock();
    bool stopped = dl_iterate_phdr(visit, data) != 0;
    tgl_unlock();
    return stopped;
}

static size_t aligned_up(size_t size, size_t alignment)
{
    return (size + alignment - 1) / alignment * alignment;
}

static void read_build_id(struct tgl_module *module, const ElfW(Phdr) * segment)
{
    const unsigned char *notes = (const unsigned char *)(module->bias + segment->p_vaddr);
    size_t alignment = segment->p_align == 8 ? 8 : 4;
    for (size_t place = 0; place + sizeof(ElfW(Nhdr)) <= segment->p_memsz;) {
        const ElfW(Nhdr) *note = (const ElfW(Nhdr) *)(notes + place);
        size_t description = aligned_up(place + sizeof *note + note->n_namesz, alignment);
        place = aligned_up(description + note->n_descsz, alignment);
        if (place > segment->p_memsz || note->n_type != NT_GNU_BUILD_ID ||
            note->n_namesz != sizeof "GNU" || memcmp(note + 1, "GNU", sizeof "GNU") != 0 ||
            note->n_descsz > sizeof module->build_id / 2)
            continue;
        for (size_t i = 0; i < note->n_descsz; i++)
            snprintf(module->build_id + 2 * i, 3, "%02x", notes[description + i]);
    }
}

struct search {
    const void *address;
    struct tgl_module *module;
    unsigned seen;
};

static int consider(struct dl_phdr_info *info, size_t size, void *data)
{
    (void)size;
    struct search *search = data;
    struct tgl_module module = {
        info->dlpi_name, info->dlpi_addr, UINTPTR_MAX, 0, search->seen++, ""};
    const ElfW(Phdr) *end = info->dlpi_phdr + info->dlpi_phnum;
    for (const ElfW(Phdr) *segment = info->dlpi_phdr; segment < end; segment++) {
        if (segment->p_type != PT_LOAD)
            continue;
        /* Loadable segments come in rising order. */
        if (module.start == UINTPTR_MAX)
            module.start = module.bias + segment->p_vaddr;
        module.end = module.bias + segment->p_vaddr + segment->p_memsz;
    }
    if (!tgl_module_holds(&module, search->address))
        return 0;
    for (const ElfW(Phdr) *segment = info->dlpi_phdr; segment < end; segment++) {
        if (segment->p_type == PT_NOTE)
            read_build_id(&module, segment);
    }
    *search->module = module;
    return 1;
}

bool tgl_module_at(const void *address, struct tgl_module *module)
{
    struct search search = {address, module, 0};
    return tgl_each_module(consider, &search);
}

/* This needs neither memory nor a descriptor. The link names the loader if that was run by hand. */
static bool read_program_path(char *path, size_t size)
{
    ssize_t length = getauxval(AT_BASE) ? readlink("/proc/self/exe", path, size - 1) : -1;
    if (length >= 0)
        path[length] = '\0';
    return length >= 0;
}

void tgl_module_path(const struct tgl_module *module, char *path, size_t size)
{
    snprintf(path, size, "%s", module->name);
    if (module->name[0] == '/' || (module->end && !module->order && read_program_path(path, size)))
        return;
    /* A relative name no longer holds after chdir, but the kernel knows the file. With "c", a
     * thread cannot be cancelled here, where it may hold the lock. */
    FILE *maps = fopen("/proc/self/maps", "rce");
    if (!maps)
        return;
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, maps) > 0) {
        char *rest;
        uintmax_t start = strtoumax(line, &rest, 16), end = strtoumax(rest + 1, NULL, 16);
        const char *file = strchr(line, '/');
        if (file && start <= module->start && module->start < end) {
            snprintf(path, size, "%.*s", (int)strcspn(file, "\n"), file);
            break;
        }
    }
    free(line);
    fclose(maps);
}
