#include "cli/process/program.h"
#include "report/support/text.h"

#include <fcntl.h>
#include <gelf.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

static bool is_executable(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 && S_ISREG(file.st_mode) && access(path, X_OK) == 0;
}

char *tgl_program_find(const char *name)
{
    if (strchr(name, '/'))
        return is_executable(name) ? tgl_format("%s", name) : NULL;
    const char *folder = getenv("PATH");
    for (folder = folder ? folder : "/bin:/usr/bin";; folder++) {
        int length = (int)strcspn(folder, ":");
        char *path = tgl_format("%.*s%s/%s", length, folder, length ? "" : ".", name);
        if (is_executable(path))
            return path;
        free(path);
        folder += length;
        if (!*folder)
            return NULL;
    }
}

bool tgl_program_exists(const char *name)
{
    char *path = tgl_program_find(name);
    bool found = path != NULL;
    free(path);
    return found;
}

static bool names_a_loader(Elf *elf)
{
    GElf_Phdr segment;
    for (int index = 0; gelf_getphdr(elf, index, &segment); index++) {
        if (segment.p_type == PT_INTERP)
            return true;
    }
    return false;
}

static bool gains_privileges(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return false;
    return ((file.st_mode & S_ISUID) && file.st_uid != getuid()) ||
           ((file.st_mode & S_ISGID) && file.st_gid != getgid()) ||
           (getuid() != 0 && getxattr(path, "security.capability", NULL, 0) > 0);
}

struct tgl_program_traits tgl_program_traits(const char *name)
{
    struct tgl_program_traits traits = {0};
    char *path = tgl_program_find(name);
    if (!path)
        return traits;
    traits.gains_privileges = gains_privileges(path);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    free(path);
    if (file < 0)
        return traits;

    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(file, ELF_C_READ, NULL);
    traits.is_elf = elf_kind(elf) == ELF_K_ELF;
    traits.is_static = traits.is_elf && !names_a_loader(elf);
    elf_end(elf);
    close(file);
    return traits;
}
