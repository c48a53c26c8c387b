/* The loaded modules and their symbols, read from memory. Unlike dlsym and dladdr, this leaves the
 * program's pending dlerror alone. */
#ifndef TGL_INTERPOSE_MODULES_H
#define TGL_INTERPOSE_MODULES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct tgl_module {
    const char *name; /* as the loader has it: empty for the program, and maybe relative */
    uintptr_t bias, start, end;
    unsigned order;     /* of loading; the program is 0 */
    char build_id[129]; /* hexadecimal, or empty */
};

struct dl_phdr_info;
typedef int tgl_module_visitor(struct dl_phdr_info *info, size_t size, void *data);

/* dl_iterate_phdr. True if the visitor stopped it. */
bool tgl_each_module(tgl_module_visitor *visit, void *data);
bool tgl_module_at(const void *address, struct tgl_module *module);

static inline bool tgl_module_holds(const struct tgl_module *module, const void *address)
{
    return (uintptr_t)address >= module->start && (uintptr_t)address < module->end;
}

/* The absolute path. */
void tgl_module_path(const struct tgl_module *module, char *path, size_t size);
bool tgl_is_in_shim(const void *address);

/* Remembers which modules the process started with, and clears their weak references. */
void tgl_modules_init(void);
void tgl_clear_weak_references(void);
bool tgl_module_came_at_start(const struct tgl_module *module);
/* The module whose list of needed libraries brought this one in. `loader` may be `module`. */
bool tgl_module_loader(const struct tgl_module *module, struct tgl_module *loader);
/* Whether the module that holds `address` is one of `libraries` (see below), or links to one. */
bool tgl_module_is_or_needs(const void *address, const char *const *libraries);
/* In any module, the program too. */
void *tgl_symbol_anywhere(const char *name);
/* These search the modules that come after the shim, in the order of loading. */
void *tgl_symbol_loaded_at_start(const char *name);
/* First among those whose file names start with one of `libraries`, which ends with NULL. */
void *tgl_symbol_preferring(const char *name, const char *const *libraries);
/* In the module that holds `address`, even one of another namespace. Do not hold the lock. */
void *tgl_symbol_beside(const void *address, const char *name);

#endif
