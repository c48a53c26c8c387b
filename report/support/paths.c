#include "report/support/paths.h"

#include "report/support/memory.h"

#include <fcntl.h>
#include <fnmatch.h>
#include <string.h>
#include <sys/stat.h>

const char *tgl_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *tgl_tidy_path(const char *path)
{
    char *tidy = tgl_zeroed(strlen(path) + 2);
    char *first = *path == '/' ? stpcpy(tidy, "/") : tidy;
    char *end = first;
    while (*path) {
        size_t length = strcspn(path, "/");
        bool upwards = length == 2 && strncmp(path, "..", 2) == 0;
        if (upwards && end > first && strcmp(tgl_base_name(first), "..") != 0) {
            char *slash = strrchr(first, '/');
            end = slash ? slash : first;
        } else if (length > 1 || (length == 1 && *path != '.')) {
            if (end > first)
                *end++ = '/';
            end = mempcpy(end, path, length);
        }
        *end = '\0';
        path += length + (path[length] == '/');
    }
    return tidy;
}

const char *tgl_path_below(const char *path, const char *folder)
{
    size_t length = strlen(folder);
    if (length && folder[length - 1] == '/')
        length--;
    return strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : NULL;
}

bool tgl_is_c_library(const char *module)
{
    const char *name = tgl_base_name(module);
    return fnmatch("@(libc|libpthread|ld)[.-]*", name, FNM_EXTMATCH) == 0 && strstr(name, ".so");
}

bool tgl_is_system_library(const char *module)
{
    return fnmatch("?(/usr)/lib?(32|64)/*.so?(.*)", module, FNM_EXTMATCH) == 0;
}

bool tgl_is_regular_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

int tgl_open_regular_file(const char *path)
{
    return tgl_is_regular_file(path) ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
}
