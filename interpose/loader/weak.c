/* A weak reference to a GL function is how a program asks whether the library is there, and the
 * loader binds it to the shim's export. Where nothing lies behind that, the reference is cleared.
 */
#include "interpose/loader/tables.h"

#include "interpose/loader/modules.h"
#include "shadow/calls/call.h"

#include <sys/mman.h>
#include <unistd.h>

#if __ELF_NATIVE_CLASS == 64
#define SYMBOL_OF ELF64_R_SYM
#else
#define SYMBOL_OF ELF32_R_SYM
#endif

static void clear(const struct dl_phdr_info *info, void **slot)
{
    uintptr_t page_size = (uintptr_t)sysconf(_SC_PAGESIZE), place = (uintptr_t)slot;
    bool is_data = false, is_sealed = false;
    for (unsigned i = 0; i < info->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &info->dlpi_phdr[i];
        uintptr_t start = info->dlpi_addr + segment->p_vaddr, end = start + segment->p_memsz;
        if (place < start || place >= end)
            continue;
        is_data |= segment->p_type == PT_LOAD && segment->p_flags & PF_W;
        /* The loader seals whole pages only. */
        is_sealed |= segment->p_type == PT_GNU_RELRO && place < (end & ~(page_size - 1));
    }
    void *page = (void *)(place & ~(page_size - 1));
    if (!is_data || (is_sealed && mprotect(page, page_size, PROT_READ | PROT_WRITE) != 0))
        return;
    *slot = NULL;
    if (is_sealed)
        mprotect(page, page_size, PROT_READ);
}

static int clear_in(struct dl_phdr_info *info, size_t size, void *unused)
{
    (void)size;
    (void)unused;
    struct tgl_tables tables = tgl_read_tables(info);
    /* Both forms of relocation start with these two members. */
    for (size_t i = tables.relative_count;
         (i + 1) * tables.relocation_size <= tables.relocation_bytes; i++) {
        const ElfW(Rel) *relocation =
            (const void *)(tables.relocations + i * tables.relocation_size);
        const ElfW(Sym) *symbol = &tables.symbols[SYMBOL_OF(relocation->r_info)];
        const char *name = tables.strings + symbol->st_name;
        void **slot = (void **)(info->dlpi_addr + relocation->r_offset);
        enum tgl_call_id id;
        if (symbol->st_shndx == SHN_UNDEF && ELF32_ST_BIND(symbol->st_info) == STB_WEAK &&
            tgl_call_find(name, &id) && tgl_is_in_shim(*slot) && !tgl_symbol_loaded_at_start(name))
            clear(info, slot);
    }
    return 0;
}

void tgl_clear_weak_references(void)
{
    tgl_each_module(clear_in, NULL);
}
