/* Arrays that double as they fill. */
#ifndef TGL_SHADOW_GROW_H
#define TGL_SHADOW_GROW_H

#include <stdbool.h>
#include <stddef.h>

struct tgl_context;

/* Gives the array, moved if need be. When memory is short it is unchanged and the context lost. */
void *tgl_grow(struct tgl_context *context, void *array, unsigned *capacity, unsigned needed,
               size_t item_size);

/* True once `array` holds `needed` items. */
#define TGL_MAKE_ROOM(context, array, capacity, needed)                                            \
    ((needed) <= (capacity) ||                                                                     \
     ((array) = tgl_grow(context, array, &(capacity), needed, sizeof *(array)),                    \
      (needed) <= (capacity)))

#endif
