/* Compares what comes before the input's first form feed with what comes after it. */
#include "report/diff/diff.h"
#include "tests/fuzz/support.h"

#include <string.h>

static int compare(const uint8_t *const sides[2], const size_t sizes[2], const char *format)
{
    struct tgl_diff *diff =
        tgl_diff_new(&(struct tgl_report_options){.format = format, .output = "/dev/null"});
    bool is_read = tgl_diff_read(diff, 0, "before", input_file(sides[0], sizes[0])) &&
                   tgl_diff_read(diff, 1, "after", input_file(sides[1], sizes[1]));
    int status = is_read ? tgl_diff_write(diff) : TGL_REPORT_TROUBLE;
    tgl_diff_free(diff);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const formats[] = {"text", "json", "sarif", "junit", "html", "suppress"};
    const char *format = formats[size % (sizeof formats / sizeof *formats)];
    const uint8_t *middle = memchr(data, '\f', size);
    if (middle)
        compare((const uint8_t *const[]){data, middle + 1},
                (size_t[]){(size_t)(middle - data), (size_t)(data + size - middle - 1)}, format);
    else
        require(compare((const uint8_t *const[]){data, data}, (size_t[]){size, size}, format) !=
                    TGL_REPORT_FINDINGS,
                "a log does not differ from itself");
    return 0;
}
