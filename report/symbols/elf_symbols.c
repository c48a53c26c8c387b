#include "report/symbols/elf_symbols.h"

#include <gelf.h>
#include <stdlib.h>
#include <string.h>

struct symbol {
    uint64_t address, size, order;
    const char *name;
};

static void add_symbol(struct tgl_bytes *index, uint64_t address, uint64_t size, const char *name)
{
    if (name)
        tgl_bytes_add(index, &(struct symbol){address, size, index->size, name},
                      sizeof(struct symbol));
}

static void add_functions(struct tgl_bytes *index, Elf *elf, Elf_Scn *section, size_t strings)
{
    Elf_Data *data = elf_getdata(section, NULL);
    GElf_Sym symbol;
    for (int place = 0; gelf_getsym(data, place, &symbol); place++) {
        if (GELF_ST_TYPE(symbol.st_info) == STT_FUNC && symbol.st_shndx != SHN_UNDEF &&
            symbol.st_size)
            add_symbol(index, symbol.st_value, symbol.st_size,
                       elf_strptr(elf, strings, symbol.st_name));
    }
}

static void add_slots(struct tgl_bytes *index, Elf *elf, Elf_Scn *section, size_t symbols)
{
    GElf_Shdr table;
    if (!gelf_getshdr(elf_getscn(elf, symbols), &table))
        return;
    Elf_Data *data = elf_getdata(section, NULL),
             *names = elf_getdata(elf_getscn(elf, symbols), NULL);
    GElf_Rela relocation;
    for (int place = 0; gelf_getrela(data, place, &relocation); place++) {
        uint64_t type = GELF_R_TYPE(relocation.r_info);
        GElf_Sym symbol;
        if ((type == R_X86_64_JUMP_SLOT || type == R_X86_64_GLOB_DAT) &&
            gelf_getsym(names, (int)GELF_R_SYM(relocation.r_info), &symbol))
            add_symbol(index, relocation.r_offset, 1,
                       elf_strptr(elf, table.sh_link, symbol.st_name));
    }
}

static void add_file(struct tgl_binary *binary, Elf *elf)
{
    for (Elf_Scn *section = NULL; elf && (section = elf_nextscn(elf, section));) {
        GElf_Shdr header;
        if (!gelf_getshdr(section, &header))
            continue;
        if (header.sh_type == SHT_SYMTAB || header.sh_type == SHT_DYNSYM)
            add_functions(&binary->functions, elf, section, header.sh_link);
        else if (header.sh_type == SHT_RELA)
            add_slots(&binary->slots, elf, section, header.sh_link);
    }
}

/* Of a function's several names, the first in the files comes last, where a search ends. */
static int by_address(const void *left, const void *right)
{
    const struct symbol *first = left, *second = right;
    if (first->address != second->address)
        return first->address < second->address ? -1 : 1;
    return (first->order < second->order) - (first->order > second->order);
}

static size_t count_of(const struct tgl_bytes *index)
{
    return index->size / sizeof(struct symbol);
}

static const struct symbol *symbols_of(struct tgl_binary *binary, const struct tgl_bytes *index)
{
    if (!binary->is_indexed) {
        binary->is_indexed = true;
        add_file(binary, binary->debug.elf);
        add_file(binary, binary->module.elf);
        if (binary->functions.size)
            qsort(binary->functions.data, count_of(&binary->functions), sizeof(struct symbol),
                  by_address);
        if (binary->slots.size)
            qsort(binary->slots.data, count_of(&binary->slots), sizeof(struct symbol), by_address);
    }
    return (const void *)index->data;
}

static const char *name_at(struct tgl_binary *binary, const struct tgl_bytes *index,
                           uint64_t address)
{
    const struct symbol *symbols = symbols_of(binary, index);
    size_t low = 0;
    for (size_t high = count_of(index); low < high;) {
        size_t middle = (low + high) / 2;
        if (symbols[middle].address <= address)
            low = middle + 1;
        else
            high = middle;
    }
    return low && address - symbols[low - 1].address < symbols[low - 1].size ? symbols[low - 1].name
                                                                             : NULL;
}

char *tgl_symbol_at(struct tgl_binary *binary, uint64_t address)
{
    const char *name = name_at(binary, &binary->functions, address);
    return name ? tgl_format("%.*s", (int)strcspn(name, ".@"), name) : NULL;
}

uint64_t tgl_symbol_address(struct tgl_binary *binary, const char *name)
{
    const struct symbol *symbols = symbols_of(binary, &binary->functions);
    uint64_t address = 0;
    for (size_t place = 0; place < count_of(&binary->functions); place++) {
        if (strcmp(symbols[place].name, name) != 0)
            continue;
        if (address && address != symbols[place].address)
            return 0;
        address = symbols[place].address;
    }
    return address;
}

const char *tgl_symbol_in_slot(struct tgl_binary *binary, uint64_t slot)
{
    return name_at(binary, &binary->slots, slot);
}
