/* Finds functions and needed libraries through the modules' own dynamic sections. */
#include "interpose/loader/modules.h"

#include "interpose/loader/tables.h"

#include <dlfcn.h>
#include <limits.h>
#include <string.h>

struct search {
    const char *name;
    const char *const *libraries; /* NULL for any */
    unsigned remaining;           /* modules to look at */
    bool past_shim;
    void *found;
};

static unsigned modules_at_start = UINT_MAX;

static bool defines(const struct tgl_tables *tables, uint32_t index, const char *name)
{
    const ElfW(Sym) *symbol = &tables->symbols[index];
    return symbol->st_shndx != SHN_UNDEF && ELF32_ST_TYPE(symbol->st_info) != STT_GNU_IFUNC &&
           strcmp(tables->strings + symbol->st_name, name) == 0;
}

static uint32_t find_by_gnu_hash(const struct tgl_tables *tables, const char *name)
{
    uint32_t hash = 5381;
    for (const char *letter = name; *letter; letter++)
        hash = hash * 33 + (unsigned char)*letter;
    const uint32_t *header = tables->gnu_hash;
    uint32_t bucket_count = header[0], first_hashed = header[1], bloom_words = header[2];
    const uint32_t *buckets = (const uint32_t *)((const ElfW(Addr) *)(header + 4) + bloom_words);
    const uint32_t *chains = buckets + bucket_count;
    for (uint32_t index = bucket_count ? buckets[hash % bucket_count] : 0; index; index++) {
        if (defines(tables, index, name))
            return index;
        if (chains[index - first_hashed] & 1)
            break;
    }
    return STN_UNDEF;
}

/* Only old binary drivers lack a GNU table, and each name is looked up once. */
static uint32_t find_by_scan(const struct tgl_tables *tables, const char *name)
{
    for (uint32_t index = 1; tables->sysv_hash && index < tables->sysv_hash[1]; index++) {
        if (defines(tables, index, name))
            return index;
    }
    return STN_UNDEF;
}

static void *find_in(const struct tgl_tables *tables, uintptr_t bias, const char *name)
{
    if (!tables->symbols || !tables->strings)
        return NULL;
    uint32_t index = (tables->gnu_hash ? find_by_gnu_hash : find_by_scan)(tables, name);
    return index == STN_UNDEF ? NULL : (void *)(bias + tables->symbols[index].st_value);
}

void *tgl_symbol_beside(const void *address, const char *name)
{
    Dl_info unused;
    struct link_map *module = NULL;
    if (!dladdr1(address, &unused, (void **)&module, RTLD_DL_LINKMAP) || !module)
        return NULL;
    struct tgl_tables tables = tgl_read_dynamic(module->l_ld, module->l_addr);
    return find_in(&tables, module->l_addr, name);
}

static bool is_listed(const char *path, const char *const *libraries)
{
    const char *file = basename(path);
    for (; *libraries; libraries++) {
        if (strncmp(file, *libraries, strlen(*libraries)) == 0)
            return true;
    }
    return false;
}

static int look_in(struct dl_phdr_info *info, size_t size, void *data)
{
    (void)size;
    struct search *search = data;
    if (search->remaining-- == 0)
        return 1;
    if (!search->past_shim) {
        search->past_shim = tgl_is_in_shim(info->dlpi_phdr);
        return 0;
    }
    if (search->libraries && !is_listed(info->dlpi_name, search->libraries))
        return 0;
    struct tgl_tables tables = tgl_read_tables(info);
    search->found = find_in(&tables, info->dlpi_addr, search->name);
    return search->found != NULL;
}

static void *find(const char *name, const char *const *libraries, unsigned module_count)
{
    struct search search = {name, libraries, module_count, false, NULL};
    tgl_each_module(look_in, &search);
    return search.found;
}

void *tgl_symbol_anywhere(const char *name)
{
    struct search search = {name, NULL, UINT_MAX, true, NULL};
    tgl_each_module(look_in, &search);
    return search.found;
}

void *tgl_symbol_loaded_at_start(const char *name)
{
    return find(name, NULL, modules_at_start);
}

void *tgl_symbol_preferring(const char *name, const char *const *libraries)
{
    void *found = find(name, libraries, UINT_MAX);
    return found ? found : find(name, NULL, UINT_MAX);
}

static int count_module(struct dl_phdr_info *info, size_t size, void *count)
{
    (void)info;
    (void)size;
    ++*(unsigned *)count;
    return 0;
}

void tgl_modules_init(void)
{
    unsigned count = 0;
    tgl_each_module(count_module, &count);
    modules_at_start = count;
    tgl_clear_weak_references();
}

bool tgl_module_came_at_start(const struct tgl_module *module)
{
    return module->order < modules_at_start;
}

struct need {
    const char *file;
    unsigned remaining; /* modules to look at */
    const void *found;  /* an address in the first that needs the file */
};

static int look_for_need(struct dl_phdr_info *info, size_t size, void *data)
{
    (void)size;
    struct need *need = data;
    if (need->remaining-- == 0)
        return 1;
    struct tgl_tables tables = tgl_read_tables(info);
    for (const ElfW(Dyn) *entry = tables.entries; tables.strings && entry->d_tag; entry++) {
        if (entry->d_tag == DT_NEEDED &&
            strcmp(basename(tables.strings + entry->d_un.d_val), need->file) == 0)
            need->found = entry;
    }
    return need->found != NULL;
}

bool tgl_module_loader(const struct tgl_module *module, struct tgl_module *loader)
{
    struct need need = {basename(module->name), module->order, NULL};
    tgl_each_module(look_for_need, &need);
    return need.found && tgl_module_at(need.found, loader);
}

struct kinship {
    unsigned remaining; /* modules before the one in question */
    const char *const *libraries;
    bool is_linked;
};

static int read_needs(struct dl_phdr_info *info, size_t size, void *data)
{
    (void)size;
    struct kinship *kinship = data;
    if (kinship->remaining-- > 0)
        return 0;
    struct tgl_tables tables = tgl_read_tables(info);
    for (const ElfW(Dyn) *entry = tables.entries; tables.strings && entry->d_tag; entry++)
        kinship->is_linked |= entry->d_tag == DT_NEEDED &&
                              is_listed(tables.strings + entry->d_un.d_val, kinship->libraries);
    return 1;
}

bool tgl_module_is_or_needs(const void *address, const char *const *libraries)
{
    struct tgl_module module;
    if (!tgl_module_at(address, &module))
        return false;
    struct kinship kinship = {module.order, libraries, is_listed(module.name, libraries)};
    tgl_each_module(read_needs, &kinship);
    return kinship.is_linked;
}
