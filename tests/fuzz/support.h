#ifndef TESTS_FUZZ_SUPPORT_H
#define TESTS_FUZZ_SUPPORT_H

#include "report/report.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void require(bool condition, const char *claim);
/* The path of a file in memory that holds the input. */
const char *input_file(const uint8_t *data, size_t size);
/* Reports on `log`, and gives the status. `text` receives the output; the caller frees it. */
int render(struct tgl_report_options options, const char *log, char **text);
/* Requires UTF-8 with no control character but newlines. */
void require_plain(const char *text);

#endif
