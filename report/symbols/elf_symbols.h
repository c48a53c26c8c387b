/* What a module's symbol tables say. The names last as long as the binary is open. */
#ifndef TGL_REPORT_SYMBOLS_ELF_SYMBOLS_H
#define TGL_REPORT_SYMBOLS_ELF_SYMBOLS_H

#include "report/symbols/binary.h"

/* The function around an address, without a suffix such as .constprop.0; or NULL. Free it. */
char *tgl_symbol_at(struct tgl_binary *binary, uint64_t address);
/* 0 unless exactly one function has this name. */
uint64_t tgl_symbol_address(struct tgl_binary *binary, const char *name);
/* The function whose address the loader puts into a slot of an x86-64 module's GOT, or NULL. */
const char *tgl_symbol_in_slot(struct tgl_binary *binary, uint64_t slot);

#endif
