#include "cli/session/scratch.h"
#include "report/support/text.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool tgl_path_suits_loader(const char *path)
{
    return path[0] == '/' && !strpbrk(path, " :$");
}

char *tgl_scratch_make(void)
{
    const char *parents[] = {getenv("TMPDIR"), "/tmp", getenv("XDG_RUNTIME_DIR"), "/dev/shm"};
    for (size_t i = 0; i < sizeof parents / sizeof *parents; i++) {
        if (!parents[i] || !tgl_path_suits_loader(parents[i]))
            continue;
        char *scratch = tgl_format("%s/texgenlint-XXXXXX", parents[i]);
        if (mkdtemp(scratch))
            return scratch;
        free(scratch);
    }
    return NULL;
}

void tgl_scratch_remove(const char *scratch)
{
    DIR *folder = opendir(scratch);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
    rmdir(scratch);
}

bool tgl_marker_place(const char *scratch, const char *variable)
{
    char *path = tgl_format("%s/%s", scratch, variable);
    int file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    if (file >= 0) {
        close(file);
        setenv(variable, path, 1);
    }
    free(path);
    return file >= 0;
}

bool tgl_marker_is_taken(const char *scratch, const char *variable)
{
    char *path = tgl_format("%s/%s", scratch, variable);
    /* If the folder went too, someone was only tidying up. */
    bool taken = access(path, F_OK) != 0 && access(scratch, F_OK) == 0;
    free(path);
    return taken;
}
