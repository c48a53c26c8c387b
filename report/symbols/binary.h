/* A module's ELF file and its debug information, from this machine's disks only. */
#ifndef TGL_REPORT_SYMBOLS_BINARY_H
#define TGL_REPORT_SYMBOLS_BINARY_H

#include "report/support/json.h"

#include <elfutils/libdw.h>

struct tgl_elf_file {
    int descriptor;
    Elf *elf; /* NULL when the file is absent or is another build */
};

struct tgl_binary {
    struct tgl_elf_file module, debug;
    Dwarf *dwarf;
    bool other_build; /* the module's path now holds something else */
};

struct tgl_binary *tgl_binary_open(const char *path, const char *build_id);
void tgl_binary_close(void *opened);

/* What is known of an address: {function, file, line} of each inlined frame, innermost first. */
cJSON *tgl_binary_frames(const struct tgl_binary *binary, uint64_t address);

#endif
