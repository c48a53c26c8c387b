#include "shadow/support/grow.h"

#include "shadow/context.h"

#include <stdlib.h>

void *tgl_grow(struct tgl_context *context, void *array, unsigned *capacity, unsigned needed,
               size_t item_size)
{
    unsigned larger = needed > *capacity * 2 ? needed : *capacity * 2;
    void *moved = tgl_needed(context, reallocarray(array, larger, item_size));
    if (!moved)
        return array;
    *capacity = larger;
    return moved;
}
