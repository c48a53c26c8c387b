#include "report/render/terminal.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool takes_colour(FILE *out)
{
    const char *refusal = getenv("NO_COLOR"), *kind = getenv("TERM");
    return !(refusal && *refusal) && !(kind && strcmp(kind, "dumb") == 0) && isatty(fileno(out));
}

void tgl_terminal_open(struct tgl_terminal *terminal, FILE *out)
{
    tgl_draft_open(&terminal->draft);
    terminal->out = out;
    terminal->colour = takes_colour(out);
}

void tgl_terminal_close(struct tgl_terminal *terminal)
{
    fputs(tgl_draft_close(&terminal->draft), terminal->out);
    fflush(terminal->out);
    free(terminal->draft.text);
}

void tgl_show(struct tgl_terminal *terminal, enum tgl_style style, const char *format, ...)
{
    static const char *const codes[] = {
        [TGL_STYLE_STRONG] = "1",     [TGL_STYLE_FAINT] = "2",   [TGL_STYLE_ERROR] = "1;31",
        [TGL_STYLE_WARNING] = "1;35", [TGL_STYLE_NOTE] = "1;36", [TGL_STYLE_GOOD] = "1;32"};
    struct tgl_draft text;
    va_list values;
    va_start(values, format);
    vfprintf(tgl_draft_open(&text), format, values);
    va_end(values);
    tgl_draft_close(&text);
    bool ends_line = format[strlen(format) - 1] == '\n';
    if (ends_line)
        text.text[text.size - 1] = '\0';

    bool coloured = terminal->colour && codes[style];
    if (coloured)
        fprintf(terminal->draft.file, "\x1b[%sm", codes[style]);
    tgl_put_plain(terminal->draft.file, text.text);
    if (coloured)
        fputs("\x1b[0m", terminal->draft.file);
    if (ends_line)
        tgl_end_line(terminal);
    free(text.text);
}

void tgl_end_line(struct tgl_terminal *terminal)
{
    fputc('\n', terminal->draft.file);
}
