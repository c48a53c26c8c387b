#include "interpose/loader/tables.h"

struct tgl_tables tgl_read_dynamic(const ElfW(Dyn) * entries, uintptr_t bias)
{
    struct tgl_tables tables = {.entries = entries, .relocation_size = sizeof(ElfW(Rel))};
    for (const ElfW(Dyn) *entry = entries; entry && entry->d_tag != DT_NULL; entry++) {
        /* glibc relocates the addresses, except where they are read-only. */
        uintptr_t value = entry->d_un.d_ptr;
        const void *address = (const void *)(value < bias ? value + bias : value);
        if (entry->d_tag == DT_SYMTAB)
            tables.symbols = address;
        else if (entry->d_tag == DT_STRTAB)
            tables.strings = address;
        else if (entry->d_tag == DT_GNU_HASH)
            tables.gnu_hash = address;
        else if (entry->d_tag == DT_HASH)
            tables.sysv_hash = address;
        else if (entry->d_tag == DT_REL || entry->d_tag == DT_RELA)
            tables.relocations = address;
        else if (entry->d_tag == DT_RELSZ || entry->d_tag == DT_RELASZ)
            tables.relocation_bytes = value;
        else if (entry->d_tag == DT_RELAENT)
            tables.relocation_size = value;
        else if (entry->d_tag == DT_RELCOUNT || entry->d_tag == DT_RELACOUNT)
            tables.relative_count = value;
    }
    return tables;
}

struct tgl_tables tgl_read_tables(const struct dl_phdr_info *info)
{
    const ElfW(Dyn) *entries = NULL;
    for (unsigned i = 0; i < info->dlpi_phnum; i++) {
        if (info->dlpi_phdr[i].p_type == PT_DYNAMIC)
            entries = (const ElfW(Dyn) *)(info->dlpi_addr + info->dlpi_phdr[i].p_vaddr);
    }
    return tgl_read_dynamic(entries, info->dlpi_addr);
}
