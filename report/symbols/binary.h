/* A module's ELF file and its debug information, from this machine's disks only. */
#ifndef TGL_REPORT_SYMBOLS_BINARY_H
#define TGL_REPORT_SYMBOLS_BINARY_H

#include "report/support/json.h"
#include "report/support/memory.h"

#include <elfutils/libdw.h>

#define TGL_FROM_ELSEWHERE "&"

struct tgl_elf_file {
    int descriptor;
    Elf *elf; /* NULL when the file is absent or is another build */
};

struct tgl_binary {
    struct tgl_elf_file module, debug;
    Dwarf *dwarf;
    bool other_build; /* the module's path now holds something else */

    /* Filled when they are first needed. */
    bool is_indexed;
    struct tgl_bytes functions, slots; /* symbols, by address */
    struct tgl_table names;            /* qualified, by their entry in `dwarf` */
};

struct tgl_binary *tgl_binary_open(const char *path, const char *build_id);
void tgl_binary_close(void *opened);

/* What is known of an address: {function, name, file, line} of each inlined frame, innermost first.
 */
cJSON *tgl_binary_frames(struct tgl_binary *binary, uint64_t address);
/*
 * How the call before a return address got to `callee`, a function's name that may be empty:
 * {} if directly, {frames} if by these tail calls, innermost first, and for a GL function {via} if
 * by tail calls that cannot be retraced. `via` is the name of the function called, or empty.
 * {indirect} says that the call went through a pointer, and nothing in the module jumps to
 * `callee`. With TGL_FROM_ELSEWHERE before `callee`, such a call is assumed, from another module.
 */
cJSON *tgl_binary_tail_calls(struct tgl_binary *binary, uint64_t return_address,
                             const char *callee);

#endif
