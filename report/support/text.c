#include "report/support/text.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* The length of the character at `text`, or 0 if it is not UTF-8. */
static size_t decode(const char *text, size_t size, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char lead = (unsigned char)text[0];
    *code = lead;
    if (lead < 0x80)
        return 1;
    size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead > 0xF4 || length > size)
        return 0;
    *code &= 0xFFU >> (length + 1);
    for (size_t index = 1; index < length; index++) {
        if ((text[index] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (text[index] & 0x3F);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code >= least[length] && *code <= 0x10FFFF && !surrogate ? length : 0;
}

char *tgl_valid_utf8(const char *bytes, size_t size)
{
    struct tgl_bytes valid = {0};
    size_t copied = 0;
    for (size_t at = 0; at < size;) {
        uint32_t code;
        size_t length = decode(bytes + at, size - at, &code);
        if (!length) {
            tgl_bytes_add(&valid, bytes + copied, at - copied);
            tgl_bytes_add(&valid, TGL_REPLACEMENT_CHARACTER, sizeof TGL_REPLACEMENT_CHARACTER - 1);
            copied = at + 1;
        }
        at += length ? length : 1;
    }
    tgl_bytes_add(&valid, bytes + copied, size - copied);
    return valid.data;
}

/* Characters that reorder or break a line, and the two that XML forbids. */
static bool is_deceptive(uint32_t code)
{
    return (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069) ||
           code == 0xFFFE || code == 0xFFFF;
}

void tgl_put_plain(FILE *out, const char *text)
{
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code;
        size_t length = decode(text, (size_t)(end - text), &code);
        if (!length)
            fputs(TGL_REPLACEMENT_CHARACTER, out);
        else if (code < 0x20 || (code >= 0x7F && code < 0xA0))
            fprintf(out, "\\x%02x", code);
        else if (is_deceptive(code))
            fprintf(out, "\\u%04x", code);
        else
            fwrite(text, 1, length, out);
        text += length ? length : 1;
    }
}

static void print_plain(FILE *out, const char *format, va_list values)
{
    struct tgl_draft draft;
    vfprintf(tgl_draft_open(&draft), format, values);
    tgl_put_plain(out, tgl_draft_close(&draft));
    free(draft.text);
}

void tgl_print_plain(FILE *out, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_plain(out, format, values);
    va_end(values);
}

void tgl_complain(const char *format, ...)
{
    struct tgl_draft line;
    va_list values;
    va_start(values, format);
    print_plain(tgl_draft_open(&line), format, values);
    va_end(values);
    fprintf(stderr, "texgenlint: %s\n", tgl_draft_close(&line));
    free(line.text);
}

const char *tgl_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}
