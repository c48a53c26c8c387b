#include "report/symbols/machine_code.h"

#include "report/symbols/elf_symbols.h"

#include <gelf.h>
#include <string.h>

#define CALL 0xE8
#define JUMP 0xE9
#define DIRECT_SIZE 5 /* either of those, and a distance */
#define CALL_BY_SLOT "\xFF\x15"
#define JUMP_BY_SLOT "\xFF\x25"
#define BY_SLOT_SIZE 6
#define STUB_PREFIX_SIZE 5 /* endbr64 and bnd */

struct code {
    const unsigned char *bytes;
    uint64_t start, size;
    bool is_stubs;
};

static unsigned machine_of(const struct tgl_binary *binary)
{
    GElf_Ehdr header;
    return binary->module.elf && gelf_getehdr(binary->module.elf, &header) ? header.e_machine
                                                                           : EM_NONE;
}

/* Empty for a section that is no code. */
static struct code code_of(Elf *elf, Elf_Scn *section)
{
    GElf_Shdr header;
    size_t names = 0;
    if (!gelf_getshdr(section, &header) || !(header.sh_flags & SHF_EXECINSTR) ||
        elf_getshdrstrndx(elf, &names) != 0)
        return (struct code){0};
    const Elf_Data *data = elf_getdata(section, NULL);
    const char *name = elf_strptr(elf, names, header.sh_name);
    if (!data || !data->d_buf)
        return (struct code){0};
    return (struct code){data->d_buf, header.sh_addr, data->d_size, name && strstr(name, "plt")};
}

static struct code code_at(Elf *elf, uint64_t address)
{
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
        struct code code = code_of(elf, section);
        if (address - code.start < code.size)
            return code;
    }
    return (struct code){0};
}

/* What the instruction that ends at this place points to. */
static uint64_t operand_before(const struct code *code, uint64_t end)
{
    const unsigned char *bytes = code->bytes + end - 4;
    uint32_t distance = 0;
    for (unsigned place = 4; place--;)
        distance = distance << 8 | bytes[place];
    return code->start + end + (uint64_t)(int64_t)(int32_t)distance;
}

static const char *symbol_of_stub(struct tgl_binary *binary, const struct code *stubs,
                                  uint64_t address)
{
    uint64_t first = address - stubs->start;
    for (uint64_t at = first; at <= first + STUB_PREFIX_SIZE && at + BY_SLOT_SIZE <= stubs->size;
         at++) {
        if (memcmp(stubs->bytes + at, JUMP_BY_SLOT, 2) == 0)
            return tgl_symbol_in_slot(binary, operand_before(stubs, at + BY_SLOT_SIZE));
    }
    return NULL;
}

static struct tgl_destination by_symbol(struct tgl_binary *binary, const char *symbol)
{
    return (struct tgl_destination){symbol ? tgl_symbol_address(binary, symbol) : 0, symbol, false};
}

struct tgl_destination tgl_call_before(struct tgl_binary *binary, uint64_t return_address)
{
    unsigned machine = machine_of(binary);
    if (machine != EM_X86_64 && machine != EM_386)
        return (struct tgl_destination){0};
    struct code code = code_at(binary->module.elf, return_address - 1);
    uint64_t end = return_address - code.start;
    if (!code.bytes || end < BY_SLOT_SIZE)
        return (struct tgl_destination){0};
    uint64_t operand = operand_before(&code, end);
    /* The bytes of a shorter call may look like one of these, but then they point nowhere. */
    struct code target = code_at(binary->module.elf, operand);
    if (code.bytes[end - DIRECT_SIZE] == CALL && target.bytes)
        return target.is_stubs ? by_symbol(binary, symbol_of_stub(binary, &target, operand))
                               : (struct tgl_destination){.address = operand};
    const char *symbol = memcmp(code.bytes + end - BY_SLOT_SIZE, CALL_BY_SLOT, 2) == 0
                             ? tgl_symbol_in_slot(binary, operand)
                             : NULL;
    return symbol ? by_symbol(binary, symbol) : (struct tgl_destination){.is_indirect = true};
}

/* A stub is entered at its start, which is a multiple of 8. */
static uint64_t stub_of(struct tgl_binary *binary, const char *symbol)
{
    for (Elf_Scn *section = NULL; (section = elf_nextscn(binary->module.elf, section));) {
        struct code code = code_of(binary->module.elf, section);
        for (uint64_t at = 0; code.is_stubs && at < code.size; at += 8) {
            const char *found = symbol_of_stub(binary, &code, code.start + at);
            if (found && strcmp(found, symbol) == 0)
                return code.start + at;
        }
    }
    return 0;
}

static bool is_jump(const unsigned char *opcode)
{
    return opcode[0] == JUMP || (opcode[-1] == 0x0F && (opcode[0] & 0xF0) == 0x80); /* or jcc */
}

size_t tgl_jumps_to(struct tgl_binary *binary, const char *symbol, uint64_t *jumps, size_t most)
{
    uint64_t stub = machine_of(binary) == EM_X86_64 ? stub_of(binary, symbol) : 0;
    size_t count = 0;
    for (Elf_Scn *section = NULL; stub && (section = elf_nextscn(binary->module.elf, section));) {
        struct code code = code_of(binary->module.elf, section);
        for (uint64_t at = 1; at + DIRECT_SIZE <= code.size && count < most; at++) {
            if (is_jump(code.bytes + at) && operand_before(&code, at + DIRECT_SIZE) == stub)
                jumps[count++] = code.start + at;
        }
    }
    return count;
}
