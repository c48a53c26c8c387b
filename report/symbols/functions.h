/* Which functions a source file has. A baseline needs that to tell a function that was renamed
 * from one that was mended. */
#ifndef TGL_REPORT_SYMBOLS_FUNCTIONS_H
#define TGL_REPORT_SYMBOLS_FUNCTIONS_H

#include "report/symbols/symbols.h"

enum tgl_presence_in_file {
    TGL_FUNCTION_UNKNOWN,
    TGL_FUNCTION_PRESENT,
    TGL_FUNCTION_GONE
};

/* In the file of a resolved frame. `name` is plain, and may lack its scope. */
enum tgl_presence_in_file tgl_find_function(struct tgl_symbols *symbols, const cJSON *frame,
                                            const char *name);
/* A `functions` record for the frame's file. NULL if they are unknown or too many for a line. */
cJSON *tgl_functions_record(struct tgl_symbols *symbols, const cJSON *frame);
/* False for a damaged record. */
bool tgl_functions_learn(struct tgl_symbols *symbols, const cJSON *record);

#endif
