#include "cli/process/output.h"
#include "report/support/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define KEPT_BYTES 8192
#define SHOWN_LINES 12

int tgl_output_catcher(void)
{
    int catcher = memfd_create("texgenlint-output", MFD_CLOEXEC);
    if (catcher < 0)
        tgl_complain("cannot make a temporary file: %s", strerror(errno));
    return catcher;
}

char *tgl_output_read(int catcher)
{
    char bytes[KEPT_BYTES] = "";
    struct stat file;
    off_t size = fstat(catcher, &file) == 0 ? file.st_size : 0;
    ssize_t count = pread(catcher, bytes, KEPT_BYTES, size > KEPT_BYTES ? size - KEPT_BYTES : 0);
    return tgl_format("%.*s", count < 0 ? 0 : (int)count, bytes);
}

void tgl_output_show(int catcher, const char *tool)
{
    char *text = tgl_output_read(catcher);
    char *rest = text + strlen(text);
    for (int lines = 0; rest > text && lines <= SHOWN_LINES;)
        lines += *--rest == '\n';
    for (const char *line; (line = strsep(&rest, "\n"));) {
        if (*line)
            tgl_complain("%s said: %s", tool, line);
    }
    free(text);
}
