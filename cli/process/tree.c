#include "cli/process/tree.h"
#include "report/support/text.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static FILE *open_proc(pid_t id, const char *name)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/%s", (int)id, name);
    return fopen(path, "re");
}

/* The line is "ID (NAME) STATE PARENT GROUP ...", and NAME may hold anything. */
static bool read_process(pid_t id, struct tgl_process *process)
{
    char line[256] = "";
    FILE *file = open_proc(id, "stat");
    if (!file)
        return false;
    size_t length = fread(line, 1, sizeof line - 1, file);
    fclose(file);
    char *name = strchr(line, '('), *rest = strrchr(line, ')');
    if (!name || !rest || rest + strlen(") S ") >= line + length)
        return false;
    snprintf(process->name, sizeof process->name, "%.*s", (int)(rest - name - 1), name + 1);
    process->id = id;
    process->parent = (pid_t)strtol(rest + strlen(") S "), &rest, 10);
    process->group = (pid_t)strtol(rest, NULL, 10);
    return true;
}

static void add(struct tgl_tree *tree, const struct tgl_process *process)
{
    tree->processes = tgl_must(reallocarray(tree->processes, tree->count + 1, sizeof *process));
    tree->processes[tree->count++] = *process;
}

static struct tgl_tree read_all(void)
{
    struct tgl_tree all = {0};
    DIR *proc = opendir("/proc");
    if (!proc)
        return all;
    for (const struct dirent *entry; (entry = readdir(proc));) {
        struct tgl_process process;
        pid_t id = (pid_t)strtol(entry->d_name, NULL, 10);
        if (id > 0 && read_process(id, &process))
            add(&all, &process);
    }
    closedir(proc);
    return all;
}

struct tgl_process *tgl_tree_find(const struct tgl_tree *tree, pid_t id)
{
    for (size_t i = 0; i < tree->count; i++) {
        if (tree->processes[i].id == id)
            return &tree->processes[i];
    }
    return NULL;
}

struct tgl_tree tgl_tree_read(const struct tgl_tree *strangers)
{
    struct tgl_tree all = read_all(), tree = {0};
    pid_t parent = getpid();
    for (size_t visited = 0;; parent = tree.processes[visited++].id) {
        for (size_t i = 0; i < all.count; i++) {
            const struct tgl_process *process = &all.processes[i];
            if (process->parent == parent && !tgl_tree_find(strangers, process->id))
                add(&tree, process);
        }
        if (visited == tree.count)
            break;
    }
    free(all.processes);
    return tree;
}

static bool has_line(pid_t id, const char *name, const char *pattern)
{
    FILE *file = open_proc(id, name);
    if (!file)
        return false;
    char *line = NULL;
    size_t capacity = 0;
    bool found = false;
    while (!found && getline(&line, &capacity, file) > 0)
        found = fnmatch(pattern, line, FNM_EXTMATCH) == 0;
    free(line);
    fclose(file);
    return found;
}

bool tgl_process_uses_gl(const struct tgl_process *process)
{
    return has_line(process->id, "maps", "*/lib@(GL|GLX|EGL|OpenGL|OSMesa).so*");
}

bool tgl_process_is_debugger(const struct tgl_process *process)
{
    return fnmatch("@(gdb|lldb)?(-*)", process->name, FNM_EXTMATCH) == 0;
}

bool tgl_being_traced(void)
{
    return has_line(getpid(), "status", "TracerPid:\t[1-9]*");
}
