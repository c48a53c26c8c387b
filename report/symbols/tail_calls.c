/* A function that ends by jumping to another leaves no frame. DWARF lists those jumps, so the way
 * from the call that did leave a frame to the function that was reached can often be retraced. */
#include "report/symbols/elf_symbols.h"
#include "report/symbols/machine_code.h"
#include "report/symbols/names.h"
#include "report/symbols/scopes.h"

#include <ctype.h>
#include <dwarf.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_WAY 5
#define MOST_WAYS 16
#define MOST_FUNCTIONS 64

/* The addresses of jumps, in the order taken. */
struct way {
    uint64_t jumps[LONGEST_WAY];
    size_t length;
};

struct ways {
    struct way each[MOST_WAYS];
    size_t count;
};

struct search {
    struct tgl_binary *binary;
    const char *callee;
    struct way way;
    struct ways certain, possible; /* to the callee; to where it cannot be followed */
    unsigned functions;
    bool is_incomplete;
};

static bool is_gl(const char *name)
{
    return name && strncmp(name, "gl", 2) == 0 && isupper((unsigned char)name[2]);
}

static bool has_flag(Dwarf_Die *entry, unsigned standard, unsigned gnu)
{
    return dwarf_hasattr(entry, standard) || dwarf_hasattr(entry, gnu);
}

static bool is_call_site(Dwarf_Die *entry)
{
    return dwarf_tag(entry) == DW_TAG_call_site || dwarf_tag(entry) == DW_TAG_GNU_call_site;
}

static uint64_t address_in(Dwarf_Die *entry, unsigned name)
{
    Dwarf_Attribute attribute;
    Dwarf_Addr address = 0;
    return dwarf_formaddr(dwarf_attr(entry, name, &attribute), &address) == 0 ? address : 0;
}

static uint64_t return_address_of(Dwarf_Die *site)
{
    uint64_t address = address_in(site, DW_AT_call_return_pc);
    return address ? address : address_in(site, DW_AT_low_pc);
}

static uint64_t code_of(Dwarf_Die *function)
{
    Dwarf_Addr base = 0, start = 0, end = 0;
    return dwarf_ranges(function, 0, &base, &start, &end) > 0 ? start : 0;
}

struct instance {
    const Dwarf_Die *origin;
    uint64_t address;
};

/* A function that is also inlined somewhere has its code under a second entry. */
static bool look_for_instance(Dwarf_Die *entry, void *data)
{
    struct instance *instance = data;
    Dwarf_Attribute link;
    Dwarf_Die origin;
    if (dwarf_tag(entry) == DW_TAG_subprogram &&
        dwarf_formref_die(dwarf_attr(entry, DW_AT_abstract_origin, &link), &origin) &&
        origin.addr == instance->origin->addr)
        instance->address = code_of(entry);
    return !instance->address;
}

static struct tgl_destination destination_of(struct tgl_binary *binary, Dwarf_Die *site)
{
    Dwarf_Attribute link;
    Dwarf_Die origin, unit;
    if ((!dwarf_attr(site, DW_AT_call_origin, &link) &&
         !dwarf_attr(site, DW_AT_abstract_origin, &link)) ||
        !dwarf_formref_die(&link, &origin) || dwarf_tag(&origin) != DW_TAG_subprogram)
        return (struct tgl_destination){.is_indirect = true};
    const char *symbol = tgl_linkage_name(&origin);
    struct instance instance = {&origin, code_of(&origin)};
    if (!instance.address && !dwarf_hasattr(&origin, DW_AT_declaration) &&
        dwarf_diecu(site, &unit, NULL, NULL))
        tgl_each_below(&unit, look_for_instance, &instance);
    if (!instance.address && symbol)
        instance.address = tgl_symbol_address(binary, symbol);
    return (struct tgl_destination){instance.address, symbol, false};
}

/* Empty if it has none. The caller frees it. */
static char *name_of(struct tgl_binary *binary, const struct tgl_destination *destination)
{
    if (!destination->address)
        return tgl_demangle(destination->symbol ? destination->symbol : "");
    cJSON *frames = tgl_binary_frames(binary, destination->address);
    char *name = tgl_format("%s", tgl_json_text(frames->child->prev, "name"));
    cJSON_Delete(frames);
    return name;
}

static bool is_callee(const struct search *search, const struct tgl_destination *destination)
{
    char *name = name_of(search->binary, destination);
    bool same = *name && strcmp(name, search->callee) == 0;
    free(name);
    return same;
}

static void add_way(struct search *search, struct ways *ways)
{
    if (ways->count < MOST_WAYS)
        ways->each[ways->count++] = search->way;
    else
        search->is_incomplete = true;
}

static void search_function(struct search *search, uint64_t address);

static bool follow_jump(Dwarf_Die *site, void *data)
{
    struct search *search = data;
    if (!is_call_site(site) || !has_flag(site, DW_AT_call_tail_call, DW_AT_GNU_tail_call))
        return true;
    uint64_t after = return_address_of(site);
    search->way.jumps[search->way.length++] = after ? after - 1 : address_in(site, DW_AT_call_pc);
    struct tgl_destination destination = destination_of(search->binary, site);
    if (is_callee(search, &destination))
        add_way(search, &search->certain);
    else if (destination.address)
        search_function(search, destination.address);
    else if (!is_gl(destination.symbol))
        add_way(search, &search->possible);
    search->way.length--;
    return true;
}

static void search_function(struct search *search, uint64_t address)
{
    struct tgl_scopes scopes;
    if (search->way.length == LONGEST_WAY || ++search->functions > MOST_FUNCTIONS ||
        !tgl_find_scopes(search->binary, address, &scopes) || !scopes.count) {
        search->is_incomplete = true;
        return;
    }
    Dwarf_Die *function = &scopes.functions[0];
    search->is_incomplete |=
        !has_flag(function, DW_AT_call_all_calls, DW_AT_GNU_all_call_sites) &&
        !has_flag(function, DW_AT_call_all_tail_calls, DW_AT_GNU_all_tail_call_sites);
    tgl_each_below(function, follow_jump, search);
}

/* After a call through a pointer, any function that jumps to the callee may be the one. */
static void search_module(struct search *search)
{
    uint64_t jumps[MOST_WAYS + 1];
    size_t count = tgl_jumps_to(search->binary, search->callee, jumps, MOST_WAYS + 1);
    for (size_t index = 0; index < count; index++) {
        search->way = (struct way){{jumps[index]}, 1};
        add_way(search, &search->certain);
    }
}

static cJSON *frames_of_way(struct tgl_binary *binary, const struct way *way)
{
    cJSON *all = cJSON_CreateArray();
    for (size_t index = way->length; index--;) {
        cJSON *frames = tgl_binary_frames(binary, way->jumps[index]);
        while (frames->child) {
            cJSON *frame = tgl_json_append(all, cJSON_DetachItemFromArray(frames, 0));
            if (frames->child)
                cJSON_AddTrueToObject(frame, "inlined");
            tgl_json_set_text(frame, "tail_call", "inferred");
        }
        cJSON_Delete(frames);
    }
    return all;
}

static bool agree(const cJSON *frame, const cJSON *other, const char *name)
{
    return cJSON_Compare(tgl_json_get(frame, name), tgl_json_get(other, name), true);
}

/* What all the ways have in common. NULL unless that is at least the last function and its file. */
static cJSON *common_frames(struct tgl_binary *binary, const struct ways *ways)
{
    cJSON *common = ways->count ? frames_of_way(binary, &ways->each[0]) : NULL;
    bool known = common && tgl_json_get(common->child, "file");
    for (size_t index = 1; known && index < ways->count; index++) {
        cJSON *other = frames_of_way(binary, &ways->each[index]), *last = common->child;
        known = agree(last, other->child, "name") && agree(last, other->child, "file");
        if (!cJSON_Compare(common, other, true)) {
            while (last->next)
                cJSON_DeleteItemFromArray(common, 1);
            tgl_json_remove(last, "inlined");
        }
        if (!agree(last, other->child, "line")) {
            tgl_json_remove(last, "line");
            tgl_json_set_text(last, "tail_call", "ambiguous");
        }
        cJSON_Delete(other);
    }
    if (known)
        return common;
    cJSON_Delete(common);
    return NULL;
}

struct call {
    struct tgl_binary *binary;
    uint64_t return_address;
    struct tgl_destination destination;
};

static bool look_for_call(Dwarf_Die *site, void *data)
{
    struct call *call = data;
    if (!is_call_site(site) || return_address_of(site) != call->return_address)
        return true;
    call->destination = destination_of(call->binary, site);
    return false;
}

static struct tgl_destination destination_before(struct tgl_binary *binary, uint64_t return_address)
{
    struct call call = {binary, return_address, tgl_call_before(binary, return_address)};
    struct tgl_scopes scopes;
    if (!call.destination.address && !call.destination.symbol && !call.destination.is_indirect &&
        tgl_find_scopes(binary, return_address - 1, &scopes) && scopes.count)
        tgl_each_below(&scopes.functions[0], look_for_call, &call);
    return call.destination;
}

cJSON *tgl_binary_tail_calls(struct tgl_binary *binary, uint64_t return_address, const char *callee)
{
    cJSON *result = cJSON_CreateObject();
    bool is_from_elsewhere = callee[0] == TGL_FROM_ELSEWHERE[0];
    callee += is_from_elsewhere;
    struct tgl_destination first = is_from_elsewhere ? (struct tgl_destination){.is_indirect = true}
                                                     : destination_before(binary, return_address);
    struct search search = {.binary = binary, .callee = callee};
    if (is_gl(first.symbol) || is_callee(&search, &first))
        return result;
    if (first.address)
        search_function(&search, first.address);
    else if (first.is_indirect && is_gl(callee))
        search_module(&search);
    const struct ways *ways = search.certain.count ? &search.certain : &search.possible;
    bool is_sure = !search.is_incomplete || (ways == &search.certain && ways->count < MOST_WAYS);
    cJSON *frames = is_sure ? common_frames(binary, ways) : NULL;
    if (frames)
        tgl_json_set(result, "frames", frames);
    else if (is_gl(callee) && (first.address || first.symbol || ways->count))
        tgl_json_set(result, "via", tgl_json_adopt(name_of(binary, &first)));
    else if (is_gl(callee) && first.is_indirect && !is_from_elsewhere)
        cJSON_AddTrueToObject(result, "indirect");
    return result;
}
