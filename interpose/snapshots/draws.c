#include "interpose/snapshots/draws.h"

#include "report/write/setup_record.h"
#include "shadow/support/hash.h"

#include <stdlib.h>
#include <string.h>

#define MOST_WORDS ((size_t)1 << 21)

enum header_word {
    GROUP_HIGH,
    GROUP_LOW,
    TRACE_CALL,
    TRAITS,
    WORDS_IN_VERTEX,
    VERTICES,
    HEADER_WORDS
};

/* What draws share that differ only in their vertices. */
struct group {
    const struct tgl_call *call;
    GLuint list;
    struct tgl_stack stack;
    enum tgl_call_id first_call, last_call; /* the program's, such as glBegin and glEnd */
    unsigned unit_count, finding_count;
    struct tgl_description units[TGL_MAX_UNITS];
    const struct tgl_sampling *sampling[TGL_MAX_UNITS]; /* NULL without a texture */
    uint64_t images[TGL_MAX_UNITS], findings[TGL_MOST_HITS];
};

/* NULL at the cap. */
static uint32_t *extend(struct tgl_draw_list *list, size_t count)
{
    size_t needed = list->count + count;
    if (needed > MOST_WORDS)
        return NULL;
    if (needed > list->capacity) {
        size_t capacity = 2 * needed < MOST_WORDS ? 2 * needed : MOST_WORDS;
        uint32_t *words = realloc(list->words, capacity * sizeof *words);
        if (!words)
            return NULL;
        list->words = words;
        list->capacity = capacity;
    }
    list->count = needed;
    return list->words + needed - count;
}

struct writer {
    struct tgl_draw_list *list;
    unsigned numbers, vertices;
    bool is_full;
};

static void write_triangle(void *user, const struct tgl_window_vertex *const corners[3])
{
    struct writer *writer = user;
    uint32_t *words = extend(writer->list, (size_t)3 * writer->numbers);
    writer->is_full |= !words;
    for (unsigned i = 0; words && i < 3 * writer->numbers; i++) {
        float number = (float)corners[i / writer->numbers]->n[i % writer->numbers];
        memcpy(&words[i], &number, sizeof number);
    }
    writer->vertices += 3;
}

static uint64_t describe_group(struct group *group, struct tgl_session *session,
                               struct tgl_texture_queue *textures, unsigned units)
{
    const struct tgl_context *shadow = session->shadow;
    const struct tgl_places *places = &session->places;
    group->list = shadow->step.list;
    group->call = shadow->step.call;
    const struct tgl_call *program_call = group->list ? shadow->outer.call : group->call;
    group->first_call = program_call->id;
    group->last_call = shadow->outer.call->id;
    if (!tgl_settings.replay) {
        group->stack = tgl_take_stack(&session->stacks, shadow->outer.call->site);
        tgl_complete_stack(&group->stack, program_call->site);
    }
    uint64_t hash = tgl_stack_identity(tgl_hash(group->call->id, group->list), &group->stack);
    TGL_EACH_BIT (unit, units) {
        struct tgl_description *description = &group->units[group->unit_count];
        tgl_describe(shadow, unit, description);
        hash = tgl_origins_hash(tgl_hash(hash, tgl_description_hash(description)),
                                &description->origins);
        struct tgl_unit_texture sampled = tgl_unit_texture(shadow, unit);
        if (sampled.texture) {
            group->sampling[group->unit_count] = sampled.sampling;
            hash = tgl_hash(hash,
                            (uint64_t)sampled.sampling->wrap[0] << 32 | sampled.sampling->wrap[1]);
        }
        hash = tgl_hash(hash, group->images[group->unit_count++] =
                                  tgl_queue_texture(textures, shadow, unit));
    }
    for (unsigned i = 0; i < tgl_places_hits(places, shadow); i++)
        hash = tgl_hash(hash, group->findings[group->finding_count++] = places->hits[i].id);
    return tgl_own_id(hash);
}

static void write_group(uint64_t id, const struct group *group)
{
    tgl_site_writer *add_site = tgl_settings.replay ? NULL : tgl_add_site;
    struct tgl_entry entry;
    struct tgl_record *record = &entry.record;
    cJSON *root = tgl_entry_open(&entry, "group");
    tgl_add_text(record, root, "group", tgl_key_text(id).text);
    tgl_add_text(record, root, "call", tgl_info(group->call)->name);
    if (group->list)
        tgl_add_integer(record, root, "list", group->list);
    tgl_add_stack(record, &group->stack, add_site, group->first_call, group->last_call);
    cJSON *sightings = tgl_add_array(record, root, "sightings");
    for (unsigned i = 0; i < group->finding_count; i++)
        tgl_add_text(record, sightings, NULL, tgl_key_text(group->findings[i]).text);
    tgl_entry_write(&entry);

    /* Each in its own record, which keeps the lines short. */
    for (unsigned i = 0; i < group->unit_count; i++) {
        root = tgl_entry_open(&entry, "group_unit");
        tgl_add_text(record, root, "group", tgl_key_text(id).text);
        tgl_add_setup(record, root, &group->units[i], add_site);
        cJSON *wrap = group->sampling[i] ? tgl_add_array(record, root, "wrap") : NULL;
        for (unsigned axis = 0; wrap && axis < 2; axis++)
            tgl_add_text(record, wrap, NULL, tgl_enum_name(group->sampling[i]->wrap[axis]).text);
        if (group->images[i])
            tgl_add_text(record, root, "image", tgl_key_text(group->images[i]).text);
        tgl_entry_write(&entry);
    }
}

/* Gives the id of the draw's group, or 0. */
static uint64_t state_group(struct tgl_session *session, struct tgl_texture_queue *textures,
                            unsigned units)
{
    struct group *group = calloc(1, sizeof *group);
    uint64_t id = group ? describe_group(group, session, textures, units) : 0;
    if (id && !tgl_was_written(id)) {
        if (tgl_spend(TGL_GROUPS, 1)) {
            tgl_mark_written(id);
            write_group(id, group);
        } else {
            id = 0;
        }
    }
    free(group);
    return id;
}

void tgl_list_draw(struct tgl_draw_list *list, struct tgl_session *session,
                   struct tgl_texture_queue *textures, unsigned traits)
{
    struct tgl_context *shadow = session->shadow;
    const struct tgl_draw *draw = shadow->draw;
    unsigned units = tgl_sampled_units(shadow) | shadow->state.generating_units;
    struct writer writer = {list, 4 + 4 * (unsigned)__builtin_popcount(units), 0, false};
    size_t start = list->count;
    bool is_whole = extend(list, HEADER_WORDS) &&
                    tgl_project_draw(shadow, draw, units, write_triangle, &writer) &&
                    !writer.is_full;
    uint64_t group = is_whole && writer.vertices ? state_group(session, textures, units) : 0;
    if (!group) {
        list->left_out += !is_whole || writer.vertices ? draw->draws : 0;
        list->count = start;
        return;
    }
    uint32_t *header = list->words + start;
    header[GROUP_HIGH] = (uint32_t)(group >> 32);
    header[GROUP_LOW] = (uint32_t)group;
    header[TRACE_CALL] = (shadow->step.list ? &shadow->outer : &shadow->step)->trace_call;
    header[TRAITS] = traits | (draw->draws ? 0 : TGL_CONTINUES);
    header[WORDS_IN_VERTEX] = writer.numbers;
    header[VERTICES] = writer.vertices;
}

void tgl_draw_list_move(struct tgl_draw_list *to, struct tgl_draw_list *from)
{
    uint32_t *words = from->count ? extend(to, from->count) : NULL;
    if (words)
        memcpy(words, from->words, from->count * sizeof *words);
    to->left_out += from->left_out + (from->count && !words);
    tgl_draw_list_free(from);
}

void tgl_draw_list_free(struct tgl_draw_list *list)
{
    free(list->words);
    *list = (struct tgl_draw_list){0};
}

unsigned tgl_ask_depth_traits(struct tgl_driver *driver)
{
    bool was_heard = tgl_driver_hush(driver);
    unsigned traits = TGL_IGNORES_DEPTH | TGL_LEAVES_DEPTH;
    if (driver->IsEnabled(GL_DEPTH_TEST))
        traits = (tgl_driver_integer(driver, GL_DEPTH_FUNC) == GL_ALWAYS ? TGL_IGNORES_DEPTH : 0U) |
                 (tgl_driver_integer(driver, GL_DEPTH_WRITEMASK) ? 0U : TGL_LEAVES_DEPTH);
    if (driver->IsEnabled(GL_CULL_FACE)) {
        GLint culled = tgl_driver_integer(driver, GL_CULL_FACE_MODE);
        bool is_usual = tgl_driver_integer(driver, GL_FRONT_FACE) != GL_CW;
        if (culled != GL_FRONT)
            traits |= is_usual ? TGL_CULLS_CLOCKWISE : TGL_CULLS_ANTICLOCKWISE;
        if (culled != GL_BACK)
            traits |= is_usual ? TGL_CULLS_ANTICLOCKWISE : TGL_CULLS_CLOCKWISE;
    }
    return tgl_driver_unhush(driver, was_heard) ? traits : 0;
}
