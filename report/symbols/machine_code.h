/* Reads calls and jumps from x86 code, which tells of a tail call even without debug information.
 */
#ifndef TGL_REPORT_SYMBOLS_MACHINE_CODE_H
#define TGL_REPORT_SYMBOLS_MACHINE_CODE_H

#include "report/symbols/binary.h"

/* Where a call or jump goes. All zero if that is not known. */
struct tgl_destination {
    uint64_t address;   /* of a function in this module */
    const char *symbol; /* if it goes by name */
    bool is_indirect;
};

struct tgl_destination tgl_call_before(struct tgl_binary *binary, uint64_t return_address);
/* The addresses of the jumps to a function of another module. Gives their number, up to `most`. */
size_t tgl_jumps_to(struct tgl_binary *binary, const char *symbol, uint64_t *jumps, size_t most);

#endif
