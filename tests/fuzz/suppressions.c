/* Reads the input as a suppression file, and applies it to the sample log. */
#include "tests/fuzz/support.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = NULL;
    int status = render((struct tgl_report_options){.suppress = input_file(data, size)},
                        SAMPLES "/log.jsonl", &text);
    require((status == TGL_REPORT_TROUBLE) == (*text == '\0'),
            "there is a report unless the file is refused");
    require_plain(text);
    free(text);
    return 0;
}
