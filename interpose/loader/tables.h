/* What a module's dynamic section points to. */
#ifndef TGL_INTERPOSE_TABLES_H
#define TGL_INTERPOSE_TABLES_H

#include <link.h>
#include <stddef.h>
#include <stdint.h>

struct tgl_tables {
    const ElfW(Dyn) * entries;
    const ElfW(Sym) * symbols;
    const char *strings;
    const uint32_t *gnu_hash, *sysv_hash;
    /* Those of data, of which the first few name no symbol. */
    const char *relocations;
    size_t relocation_bytes, relocation_size, relative_count;
};

struct tgl_tables tgl_read_tables(const struct dl_phdr_info *info);
struct tgl_tables tgl_read_dynamic(const ElfW(Dyn) * entries, uintptr_t bias);

#endif
