#include "conform/blame.h"

#include "conform/cases/cases.h"

void tgl_learn_fault(struct tgl_known_faults *known, const struct tgl_case *failed,
                     struct tgl_grounds grounds)
{
    grounds.topics &= failed->proves;
    if ((grounds.topics || grounds.misstep) && known->count < TGL_COUNT_OF(known->each))
        known->each[known->count++] = (struct tgl_known_fault){failed, grounds};
}

/* Variants of one case fail side by side: that tells how far the fault reaches. */
static bool explains(const struct tgl_known_fault *fault, const struct tgl_case *failing,
                     struct tgl_grounds grounds)
{
    const struct tgl_case *other = fault->shown_by;
    bool is_variant = other->run == failing->run;
    if (grounds.misstep && grounds.misstep == fault->grounds.misstep)
        return !is_variant;
    if (other->reader == failing->reader)
        return grounds.topics & fault->grounds.topics &&
               !(is_variant && other->proves == failing->proves);
    /* Readers take different paths through a driver, so each has to show a fault for itself. */
    return grounds.topics & fault->grounds.topics &&
           (other->reader == TGL_NO_READER || failing->reader == TGL_RASTER);
}

const struct tgl_case *tgl_blocker(const struct tgl_known_faults *known,
                                   const struct tgl_case *failing, struct tgl_grounds grounds)
{
    for (size_t i = 0; i < known->count; i++) {
        if (explains(&known->each[i], failing, grounds))
            return known->each[i].shown_by;
    }
    return NULL;
}
