#include "interpose/loader/banks.h"

#include "interpose/entry.h"
#include "interpose/loader/modules.h"
#include "interpose/log/counters.h"

struct tgl_real tgl_banks[TGL_BANK_COUNT][TGL_CALL_TOTAL];
static atomic_bool exports_are_split;

/* A function of libglvnd's or Mesa's dispatch table jumps into a driver, which calls no GL function
 * by name. Any other may belong to a layer that does, such as gl4es or a tracer. */
static void note_if_direct(unsigned bank, enum tgl_call_id id, void *found)
{
    static const char *const dispatchers[] = {"libGLdispatch.so", "libglapi.so", NULL};
    if (tgl_calls[id].flags & (TGL_FLAG_FAST | TGL_FLAG_PLACING) &&
        tgl_module_is_or_needs(found, dispatchers))
        atomic_store(&tgl_banks[bank][id].direct, (tgl_function)found);
    if (bank == TGL_EXPORT_BANK && atomic_load(&exports_are_split))
        atomic_store(&tgl_banks[bank][id].direct, NULL);
}

void tgl_banks_split_exports(void)
{
    if (atomic_exchange(&exports_are_split, true))
        return;
    for (unsigned id = 0; id < TGL_CALL_TOTAL; id++)
        atomic_store(&tgl_banks[TGL_EXPORT_BANK][id].direct, NULL);
}

tgl_function tgl_resolve_export(enum tgl_call_id id)
{
    static const char *const usual[] = {"libGL.so", "libOpenGL.so", "libGLESv1_CM.so", NULL};
    static const char *const osmesa[] = {"libOSMesa", NULL};
    const char *name = tgl_calls[id].name;
    unsigned bank = tgl_thread.export_bank;
    /* Libraries loaded later may be private to a plug-in, so their order says nothing. */
    void *found = tgl_symbol_loaded_at_start(name);
    if (!found)
        found = tgl_symbol_preferring(name, bank == TGL_EXPORT_BANK ? usual : osmesa);
    atomic_store(&tgl_banks[bank][id].function, (tgl_function)found);
    note_if_direct(bank, id, found);
    return (tgl_function)found;
}

void *tgl_wrap_lookup(const char *name, void *found)
{
    enum tgl_call_id id;
    if (!name || !found || !tgl_call_find(name, &id) || tgl_is_in_shim(found))
        return found;
    for (unsigned bank = 1; bank <= TGL_LOOKUP_BANKS; bank++) {
        tgl_function held = NULL;
        if (atomic_compare_exchange_strong(&tgl_banks[bank][id].function, &held,
                                           (tgl_function)found))
            note_if_direct(bank, id, found);
        if (!held || held == (tgl_function)found)
            return (void *)tgl_bank_stub(bank, id);
    }
    tgl_counters_skip(TGL_SKIP_UNWRAPPED_ENTRY_POINT);
    return found;
}

void tgl_banks_forget_unloaded(void)
{
    struct tgl_module module = {0};
    for (unsigned bank = 0; bank < TGL_BANK_COUNT; bank++) {
        for (unsigned id = 0; id < TGL_CALL_TOTAL; id++) {
            const void *real = (const void *)tgl_bank_peek(bank, (enum tgl_call_id)id);
            if (!real || tgl_module_holds(&module, real) || tgl_module_at(real, &module))
                continue;
            /* A lookup can also give code of another namespace, or code that a driver generated. */
            bool is_export = bank == TGL_EXPORT_BANK || bank == TGL_OSMESA_EXPORT_BANK;
            if (is_export || !tgl_memory_is_readable(real, 1)) {
                atomic_store(&tgl_banks[bank][id].direct, NULL);
                atomic_store(&tgl_banks[bank][id].function, NULL);
            }
        }
    }
}
