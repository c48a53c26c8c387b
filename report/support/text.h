/* Keeps text from a program or a log as text, wherever it is shown. */
#ifndef TGL_REPORT_SUPPORT_TEXT_H
#define TGL_REPORT_SUPPORT_TEXT_H

#include "report/support/memory.h"

#include <stdint.h>

#define TGL_REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

/* A copy in which each byte that is not UTF-8 has become U+FFFD. The caller frees it. */
char *tgl_valid_utf8(const char *bytes, size_t size);
/* Writes control characters, newlines too, as \x1b and the like. */
void tgl_put_plain(FILE *out, const char *text);
void tgl_print_plain(FILE *out, const char *format, ...) TGL_PRINTF(2);
/* One line on stderr. */
void tgl_complain(const char *format, ...) TGL_PRINTF(1);
/* "s", unless the count is 1. */
const char *tgl_plural(uint64_t count);

#endif
