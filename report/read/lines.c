#include "report/read/lines.h"

#include "report/support/text.h"

#include <errno.h>
#include <string.h>

#define SIGNATURE_SIZE 4
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static void end_line(struct tgl_lines *lines)
{
    char *line = lines->line.data;
    size_t size = lines->line.size;
    if (size && line[size - 1] == '\r')
        line[--size] = '\0';
    /* On any line, since marked files may have been joined. */
    size_t mark = sizeof BYTE_ORDER_MARK - 1;
    if (strncmp(line, BYTE_ORDER_MARK, mark) != 0)
        mark = 0;
    lines->stopped = !lines->take(lines->data, line + mark, size - mark);
    lines->line.size = 0;
    if (!lines->stopped)
        lines->number++;
}

static void split(struct tgl_lines *lines, const char *text, size_t size)
{
    while (size && !lines->stopped) {
        const char *newline = memchr(text, '\n', size);
        size_t length = newline ? (size_t)(newline - text) : size;
        if (lines->line.size + length > (size_t)TGL_LONGEST_LINE_MIB << 20) {
            lines->stopped = lines->too_long = true;
            return;
        }
        tgl_bytes_add(&lines->line, text, length);
        if (!newline)
            return;
        end_line(lines);
        text += length + 1;
        size -= length + 1;
    }
}

/* Goes by the byte-order mark, or by where the zeros of two ASCII characters lie. */
static void choose_encoding(struct tgl_lines *lines)
{
    char head[SIGNATURE_SIZE] = {1, 1, 1, 1};
    memcpy(head, lines->undecoded.data,
           lines->undecoded.size < sizeof head ? lines->undecoded.size : sizeof head);
    const char *name = NULL;
    if (memcmp(head, "\xFF\xFE\0\0", 4) == 0 || memcmp(head, "\0\0\xFE\xFF", 4) == 0)
        name = "UTF-32";
    else if (memcmp(head, "\xFF\xFE", 2) == 0 || (head[0] && !head[1] && head[2] && !head[3]))
        name = "UTF-16LE";
    else if (memcmp(head, "\xFE\xFF", 2) == 0 || (!head[0] && head[1] && !head[2] && head[3]))
        name = "UTF-16BE";
    lines->number = 1;
    lines->unit_size = 1;
    if (!name)
        return;
    lines->converter = iconv_open("UTF-8", name);
    if (lines->converter == (iconv_t)-1)
        tgl_complain("this system cannot convert %s: %s", name, strerror(errno));
    else
        lines->unit_size = strcmp(name, "UTF-32") == 0 ? 4 : 2;
}

static void decode(struct tgl_lines *lines)
{
    char *from = lines->undecoded.data;
    size_t left = lines->undecoded.size;
    if (lines->unit_size == 1) {
        split(lines, from, left);
        left = 0;
    }
    for (int error = 0; left >= lines->unit_size && error != EINVAL;) {
        char decoded[4096], *to = decoded;
        size_t room = sizeof decoded;
        error = iconv(lines->converter, &from, &left, &to, &room) == (size_t)-1 ? errno : 0;
        split(lines, decoded, sizeof decoded - room);
        if (error == EILSEQ) {
            split(lines, TGL_REPLACEMENT_CHARACTER, sizeof TGL_REPLACEMENT_CHARACTER - 1);
            from += lines->unit_size;
            left -= lines->unit_size;
        }
    }
    memmove(lines->undecoded.data, from, left);
    lines->undecoded.size = left;
}

void tgl_lines_add(struct tgl_lines *lines, const void *bytes, size_t size)
{
    if (lines->unit_size == 1) {
        split(lines, bytes, size);
        return;
    }
    tgl_bytes_add(&lines->undecoded, bytes, size);
    if (!lines->unit_size && lines->undecoded.size >= SIGNATURE_SIZE)
        choose_encoding(lines);
    if (lines->unit_size)
        decode(lines);
}

void tgl_lines_add_stream(struct tgl_lines *lines, struct tgl_stream *stream)
{
    const void *piece = NULL;
    for (size_t size; !lines->stopped && (size = stream->next(stream, &piece));)
        tgl_lines_add(lines, piece, size);
}

void tgl_lines_finish(struct tgl_lines *lines)
{
    if (!lines->unit_size && lines->undecoded.size) {
        choose_encoding(lines);
        decode(lines);
    }
    if (lines->line.size && !lines->stopped)
        end_line(lines);
    if (lines->unit_size > 1)
        iconv_close(lines->converter);
    tgl_bytes_free(&lines->undecoded);
    tgl_bytes_free(&lines->line);
}
