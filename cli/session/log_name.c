#include "cli/session/log_name.h"
#include "report/support/text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Replaces %p and %%, and puts `escape` before every other byte. */
static char *expand(const char *name, const char *process, const char *escape)
{
    size_t widest = strlen(process) + strlen(escape) + 1;
    char *result = tgl_must(reallocarray(NULL, strlen(name) + 1, widest)), *end = result;
    for (; *name; name++) {
        if (name[0] == '%' && name[1] == 'p') {
            end = stpcpy(end, process);
            name++;
            continue;
        }
        name += name[0] == '%' && name[1] == '%';
        end = stpcpy(end, escape);
        *end++ = *name;
    }
    *end = '\0';
    return result;
}

char *tgl_log_name_quote(const char *path)
{
    char *name = tgl_must(reallocarray(NULL, strlen(path) + 1, 2)), *end = name;
    for (; *path; path++) {
        if (*path == '%')
            *end++ = '%';
        *end++ = *path;
    }
    *end = '\0';
    return name;
}

char *tgl_log_name_absolute(const char *name)
{
    if (name[0] == '/')
        return tgl_format("%s", name);
    char *folder = getcwd(NULL, 0);
    if (!folder)
        return NULL;
    char *quoted = tgl_log_name_quote(folder);
    char *absolute = tgl_format("%s/%s", quoted, name);
    free(quoted);
    free(folder);
    return absolute;
}

char *tgl_log_name_own(const char *name)
{
    char *process = tgl_format("%d", (int)getpid());
    char *path = expand(name, process, "");
    free(process);
    return path;
}

char *tgl_log_name_pattern(const char *name)
{
    const char *slash = strrchr(name, '/');
    return expand(slash ? slash + 1 : name, "+([0-9])", "\\");
}

bool tgl_log_name_is_per_process(const char *name)
{
    for (; (name = strchr(name, '%')); name += 1 + (name[1] == '%')) {
        if (name[1] == 'p')
            return true;
    }
    return false;
}
