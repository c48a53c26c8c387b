#include "shadow/support/name_map.h"

#include "shadow/support/hash.h"

#include <stdlib.h>

static size_t home(const struct tgl_name_map *map, uint32_t name)
{
    return (size_t)tgl_hash(0, name) & (map->capacity - 1);
}

/* The slot that holds the name, or the free one where it belongs. */
static struct tgl_name_slot *probe(const struct tgl_name_map *map, uint32_t name)
{
    size_t index = home(map, name);
    while (map->slots[index].object && map->slots[index].name != name)
        index = (index + 1) & (map->capacity - 1);
    return &map->slots[index];
}

void *tgl_map_find(const struct tgl_name_map *map, uint32_t name)
{
    return map->count ? probe(map, name)->object : NULL;
}

static bool enlarge(struct tgl_name_map *map)
{
    struct tgl_name_map larger = {NULL, map->capacity ? map->capacity * 2 : 16, map->count};
    larger.slots = calloc(larger.capacity, sizeof *larger.slots);
    if (!larger.slots)
        return false;
    for (size_t i = 0; i < map->capacity; i++) {
        if (map->slots[i].object)
            *probe(&larger, map->slots[i].name) = map->slots[i];
    }
    free(map->slots);
    *map = larger;
    return true;
}

bool tgl_map_insert(struct tgl_name_map *map, uint32_t name, void *object)
{
    if (map->count * 2 >= map->capacity && !enlarge(map))
        return false;
    *probe(map, name) = (struct tgl_name_slot){name, object};
    map->count++;
    return true;
}

void *tgl_map_obtain(struct tgl_name_map *map, uint32_t name, size_t size)
{
    void *object = tgl_map_find(map, name);
    if (object)
        return object;
    object = calloc(1, size);
    if (object && tgl_map_insert(map, name, object))
        return object;
    free(object);
    return NULL;
}

void *tgl_map_remove(struct tgl_name_map *map, uint32_t name)
{
    void *object = tgl_map_find(map, name);
    if (!object)
        return NULL;
    size_t mask = map->capacity - 1;
    size_t hole = (size_t)(probe(map, name) - map->slots);
    /* Later entries of the same run move back, so that no lookup stops short at the hole. */
    for (size_t next = (hole + 1) & mask; map->slots[next].object; next = (next + 1) & mask) {
        if (((next - home(map, map->slots[next].name)) & mask) >= ((next - hole) & mask)) {
            map->slots[hole] = map->slots[next];
            hole = next;
        }
    }
    map->slots[hole].object = NULL;
    map->count--;
    return object;
}

void tgl_map_remove_range(struct tgl_name_map *map, uint32_t first, uint32_t count,
                          void (*release)(void *object))
{
    if (count <= map->capacity) {
        for (uint32_t i = 0; i < count && first + i >= first; i++) {
            void *object = tgl_map_remove(map, first + i);
            if (object)
                release(object);
        }
        return;
    }
    for (size_t i = 0; i < map->capacity; i++) {
        const struct tgl_name_slot *slot = &map->slots[i];
        while (slot->object && slot->name >= first && slot->name - first < count)
            release(tgl_map_remove(map, slot->name));
    }
}

void tgl_map_clear(struct tgl_name_map *map, void (*release)(void *object))
{
    for (size_t i = 0; i < map->capacity; i++) {
        if (map->slots[i].object)
            release(map->slots[i].object);
    }
    free(map->slots);
    *map = (struct tgl_name_map){0};
}
