#include "report/symbols/binary.h"

#include "report/support/memory.h"
#include "report/support/paths.h"

#include <elfutils/libdwelf.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define DEBUG_FOLDER "/usr/lib/debug"

static bool has_build_id(Elf *elf, const char *wanted)
{
    const void *bytes = NULL;
    ssize_t size = dwelf_elf_gnu_build_id(elf, &bytes);
    if (size < 0 || strlen(wanted) != 2 * (size_t)size)
        return false;
    for (ssize_t index = 0; index < size; index++) {
        char digits[3];
        snprintf(digits, sizeof digits, "%02x", ((const unsigned char *)bytes)[index]);
        if (strncasecmp(wanted + 2 * index, digits, 2) != 0)
            return false;
    }
    return true;
}

static void close_file(struct tgl_elf_file *file)
{
    elf_end(file->elf);
    if (file->descriptor >= 0)
        close(file->descriptor);
    *file = (struct tgl_elf_file){.descriptor = -1};
}

/* Read, not mapped: a build may overwrite the file at any time. */
static struct tgl_elf_file open_file(const char *path, const char *build_id)
{
    struct tgl_elf_file file = {.descriptor = tgl_open_regular_file(path)};
    if (file.descriptor >= 0)
        file.elf = elf_begin(file.descriptor, ELF_C_READ, NULL);
    if (!file.elf || elf_kind(file.elf) != ELF_K_ELF || !has_build_id(file.elf, build_id))
        close_file(&file);
    return file;
}

/* Frees the path. */
static void try_debug_file(struct tgl_binary *binary, char *path, const char *build_id)
{
    if (!binary->dwarf) {
        close_file(&binary->debug);
        binary->debug = open_file(path, build_id);
        binary->dwarf = dwarf_begin_elf(binary->debug.elf, DWARF_C_READ, NULL);
    }
    free(path);
}

/* Where gdb looks. libdwfl's own search is not used, since it may ask debuginfod servers. */
static void find_debug_file(struct tgl_binary *binary, const char *path, const char *id)
{
    if (strlen(id) <= 2 || id[strspn(id, "0123456789abcdef")] != '\0')
        return;
    try_debug_file(binary, tgl_format(DEBUG_FOLDER "/.build-id/%.2s/%s.debug", id, id + 2), id);
    GElf_Word checksum;
    const char *link =
        binary->module.elf ? dwelf_elf_gnu_debuglink(binary->module.elf, &checksum) : NULL;
    if (!link)
        return;
    int folder = (int)(tgl_base_name(path) - path);
    try_debug_file(binary, tgl_format("%.*s%s", folder, path, link), id);
    try_debug_file(binary, tgl_format("%.*s.debug/%s", folder, path, link), id);
    try_debug_file(binary, tgl_format(DEBUG_FOLDER "%.*s%s", folder, path, link), id);
}

struct tgl_binary *tgl_binary_open(const char *path, const char *build_id)
{
    elf_version(EV_CURRENT);
    struct tgl_binary *binary = tgl_zeroed(sizeof *binary);
    binary->debug.descriptor = -1;
    binary->module = open_file(path, build_id);
    binary->dwarf = dwarf_begin_elf(binary->module.elf, DWARF_C_READ, NULL);
    if (!binary->dwarf)
        find_debug_file(binary, path, build_id);
    binary->other_build = !binary->module.elf && tgl_is_regular_file(path);
    return binary;
}

void tgl_binary_close(void *opened)
{
    struct tgl_binary *binary = opened;
    tgl_bytes_free(&binary->functions);
    tgl_bytes_free(&binary->slots);
    tgl_table_free(&binary->names, free);
    dwarf_end(binary->dwarf);
    close_file(&binary->module);
    close_file(&binary->debug);
    free(binary);
}
