#include "tests/fuzz/support.h"

#include <locale.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

struct memory_file {
    int descriptor;
    char path[32];
};

void require(bool condition, const char *claim)
{
    if (!condition) {
        printf("not true: %s\n", claim);
        fflush(stdout);
        abort();
    }
}

static const char *fill(struct memory_file *file, const void *data, size_t size)
{
    if (!file->path[0]) {
        file->descriptor = memfd_create("fuzz", 0);
        snprintf(file->path, sizeof file->path, "/proc/self/fd/%d", file->descriptor);
    }
    require(ftruncate(file->descriptor, 0) == 0 &&
                pwrite(file->descriptor, data, size, 0) == (ssize_t)size,
            "a file in memory can be written");
    return file->path;
}

const char *input_file(const uint8_t *data, size_t size)
{
    static struct memory_file input;
    return fill(&input, data, size);
}

int render(struct tgl_report_options options, const char *log, char **text)
{
    static struct memory_file output;
    options.output = fill(&output, "", 0);
    struct tgl_report *report = tgl_report_new(&options);
    int status =
        report && tgl_report_read(report, log) ? tgl_report_write(report) : TGL_REPORT_TROUBLE;
    tgl_report_free(report);
    size_t size = (size_t)lseek(output.descriptor, 0, SEEK_END);
    *text = calloc(size + 1, 1);
    require(pread(output.descriptor, *text, size, 0) == (ssize_t)size, "the output can be read");
    return status;
}

void require_plain(const char *text)
{
    static bool has_locale;
    has_locale = has_locale || setlocale(LC_CTYPE, "C.UTF-8");
    require(mbstowcs(NULL, text, 0) != (size_t)-1, "the output is UTF-8");
    for (; *text; text++)
        require((unsigned char)*text >= ' ' || *text == '\n',
                "the output has no control character");
}
