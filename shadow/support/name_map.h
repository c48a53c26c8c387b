/* GL object names to objects. A zeroed map is empty. */
#ifndef TGL_SHADOW_NAME_MAP_H
#define TGL_SHADOW_NAME_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct tgl_name_map {
    struct tgl_name_slot {
        uint32_t name;
        void *object; /* NULL in a free slot */
    } * slots;
    size_t capacity, count;
};

void *tgl_map_find(const struct tgl_name_map *map, uint32_t name);
/* The name must be absent. False when memory is short. */
bool tgl_map_insert(struct tgl_name_map *map, uint32_t name, void *object);
/* The object of this name, made as `size` zero bytes if absent. NULL when memory is short. */
void *tgl_map_obtain(struct tgl_name_map *map, uint32_t name, size_t size);
/* Gives the object that was removed, or NULL. */
void *tgl_map_remove(struct tgl_name_map *map, uint32_t name);
/* Takes time in proportion to the map or the range, whichever is smaller. */
void tgl_map_remove_range(struct tgl_name_map *map, uint32_t first, uint32_t count,
                          void (*release)(void *object));
void tgl_map_clear(struct tgl_name_map *map, void (*release)(void *object));

#endif
