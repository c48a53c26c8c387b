/* Reads the input as a log, as its own baseline, and in pieces as a live check does. */
#include "tests/fuzz/support.h"

#include <stdlib.h>
#include <string.h>

static void check_format(const char *path, const char *format)
{
    char *text = NULL;
    render((struct tgl_report_options){.format = format,
                                       .source_root = "/src",
                                       .baseline = strcmp(format, "text") ? NULL
                                                                          : SAMPLES
                                                       "/baseline.json"},
           path, &text);
    if (*text && (strcmp(format, "json") == 0 || strcmp(format, "sarif") == 0)) {
        cJSON *parsed = cJSON_Parse(text);
        require(parsed, "the output is JSON");
        cJSON_Delete(parsed);
    } else if (strcmp(format, "html") != 0) {
        require_plain(text);
    }
    free(text);
}

static void check_own_baseline(const char *path)
{
    char *text = NULL;
    int status =
        render((struct tgl_report_options){.baseline = path, .fail_on = "note"}, path, &text);
    require(status != TGL_REPORT_FINDINGS, "nothing is new against itself");
    free(text);
}

static char *follow(const uint8_t *data, size_t size, size_t piece)
{
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    struct tgl_report *report =
        tgl_report_new(&(struct tgl_report_options){.on_finding = tgl_print_finding, .data = out});
    struct tgl_feed *feed = tgl_feed_open(report, "fuzz");
    for (size_t at = 0; at < size; at += piece)
        tgl_feed_bytes(feed, data + at, size - at < piece ? size - at : piece);
    tgl_feed_close(feed);
    tgl_report_summarize(report, out);
    tgl_report_free(report);
    fclose(out);
    return text;
}

static void check_pieces(const uint8_t *data, size_t size)
{
    char *whole = follow(data, size, size), *pieced = follow(data, size, 1 + size % 37);
    require_plain(whole);
    require(strcmp(whole, pieced) == 0, "the size of the pieces does not matter");
    free(whole);
    free(pieced);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const formats[] = {"text", "json", "sarif", "junit", "html", "suppress"};
    const size_t count = sizeof formats / sizeof *formats, choice = size % (count + 2);
    if (choice < count)
        check_format(input_file(data, size), formats[choice]);
    else if (choice == count)
        check_own_baseline(input_file(data, size));
    else
        check_pieces(data, size);
    return 0;
}
