/* What can be told of a program before it runs. */
#ifndef TGL_CLI_PROCESS_PROGRAM_H
#define TGL_CLI_PROCESS_PROGRAM_H

#include <stdbool.h>

struct tgl_program_traits {
    bool is_elf;
    bool is_static;
    bool gains_privileges; /* so the loader ignores LD_PRELOAD */
};

/* The executable file that a shell would run for this name, or NULL. The caller frees it. */
char *tgl_program_find(const char *name);
bool tgl_program_exists(const char *name);
struct tgl_program_traits tgl_program_traits(const char *name);

#endif
