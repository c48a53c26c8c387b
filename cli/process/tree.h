/* The command's descendants, as /proc shows them. */
#ifndef TGL_CLI_PROCESS_TREE_H
#define TGL_CLI_PROCESS_TREE_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

struct tgl_process {
    pid_t id, parent, group;
    char name[16];
};

struct tgl_tree {
    struct tgl_process *processes;
    size_t count;
};

/* Leaves out the `strangers` and their descendants. The caller frees `processes`. */
struct tgl_tree tgl_tree_read(const struct tgl_tree *strangers);
struct tgl_process *tgl_tree_find(const struct tgl_tree *tree, pid_t id);

bool tgl_process_uses_gl(const struct tgl_process *process);
bool tgl_process_is_debugger(const struct tgl_process *process);
/* Whether a debugger is attached to the command itself. */
bool tgl_being_traced(void);

#endif
