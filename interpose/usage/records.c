#include "interpose/usage/records.h"

#include "interpose/log/counters.h"
#include "interpose/log/log.h"

#include <stdlib.h>

/* A picture takes up to 100 KB of the log. A plain use's serves only to stand beside another. */
#define PICTURED_USES 64
#define PICTURED_PLAIN_USES 16

tgl_site_writer *tgl_site_writer_in_use(void)
{
    return tgl_settings.replay ? NULL : tgl_add_site;
}

/* Gives the number of its vertices. Hold the lock. */
static unsigned write_picture(const struct tgl_use *use, struct tgl_context *shadow)
{
    static unsigned rooms[] = {PICTURED_PLAIN_USES, PICTURED_USES};
    unsigned *room = &rooms[use->conduct != NULL];
    if (!shadow || !*room || use->choices.unit == TGL_UNTEXTURED ||
        !(tgl_fetched_units(shadow) >> use->choices.unit & 1))
        return 0;
    struct tgl_sample *sample = malloc(sizeof *sample);
    bool is_taken = sample && tgl_sample_draw(shadow, shadow->draw, use->choices.unit, sample);
    unsigned count = is_taken ? sample->count : 0;
    for (unsigned first = 0; first < count; first += TGL_VERTICES_IN_SAMPLE) {
        struct tgl_entry entry;
        tgl_entry_open(&entry, "use_sample");
        tgl_add_sample_part(&entry.record, use->key, sample, first);
        tgl_entry_write(&entry);
    }
    free(sample);
    *room -= is_taken;
    return count;
}

static void add_variation(struct tgl_record *record, cJSON *object,
                          const struct tgl_variation *variation)
{
    cJSON *values = tgl_add_array(record, object, "values");
    for (unsigned i = 0; i < variation->count; i++)
        tgl_add_floats(record, values, NULL, variation->values[i], 16);
    tgl_add_bool(record, object, "varies", variation->varies);
    tgl_add_integer(record, object, "moved", variation->moved);
    tgl_add_integer(record, object, "animated", variation->animated);
}

static void add_conduct(struct tgl_record *record, const struct tgl_conduct *conduct)
{
    cJSON *all = NULL;
    TGL_EACH_BIT (figure, conduct->figures) {
        if (!conduct->variations[figure].moved && figure != TGL_OBJECT_SPACE_PLANES)
            continue;
        all = all ? all : tgl_add_object(record, record->root, "variation");
        add_variation(record, tgl_add_object(record, all, tgl_figure_name(figure)),
                      &conduct->variations[figure]);
    }
    cJSON *range = conduct->range.lowest[0] <= conduct->range.highest[0]
                       ? tgl_add_array(record, record->root, "range")
                       : NULL;
    tgl_add_floats(record, range, NULL, conduct->range.lowest, 4);
    tgl_add_floats(record, range, NULL, conduct->range.highest, 4);
}

/* Takes the lock, which `finish` gives back: a picture and its use must stay together. */
static cJSON *begin(struct tgl_entry *entry, struct tgl_use *use, struct tgl_context *shadow)
{
    tgl_log_prepare();
    tgl_lock();
    unsigned pictured = write_picture(use, shadow);
    struct tgl_record *record = &entry->record;
    cJSON *root = tgl_entry_open(entry, "use");
    tgl_add_text(record, root, "key", tgl_key_text(use->key).text);
    if (shadow && use->choices.unit != TGL_UNTEXTURED) {
        struct tgl_description description;
        tgl_describe(shadow, use->choices.unit, &description);
        tgl_add_setup(record, root, &description, tgl_site_writer_in_use());
    }
    if (use->conduct)
        add_conduct(record, use->conduct);
    if (pictured) {
        tgl_add_integer(record, root, "sample_vertices", pictured);
        tgl_add_doubles(record, root, "modelview", shadow->matrices.modelview.top.matrix.m, 16);
    }
    use->has_new_range = false;
    return root;
}

static void finish(struct tgl_entry *entry)
{
    tgl_entry_write(entry);
    tgl_unlock();
}

static void add_place(struct tgl_record *record, const struct tgl_caller *place,
                      const struct tgl_context *shadow)
{
    cJSON *root = record->root;
    tgl_add_text(record, root, "call", tgl_calls[place->call].name);
    tgl_add_integer(record, root, "frame", (int64_t)tgl_current_frame());
    tgl_add_integer(record, root, "draw",
                    (int64_t)(tgl_stat(shadow, TGL_STAT_DRAWS) - shadow->draw->draws));
    uint32_t trace_call = shadow->step.list ? shadow->outer.trace_call : shadow->step.trace_call;
    if (trace_call)
        tgl_add_integer(record, root, "trace_call", trace_call - 1);
    if (tgl_settings.replay)
        return;
    struct tgl_stack stack = place->way.stack;
    tgl_complete_stack(&stack, place->site);
    tgl_add_stack(record, &stack, tgl_add_site,
                  shadow->step.list ? shadow->outer.call->id : place->call, shadow->outer.call->id);
}

void tgl_state_use(struct tgl_use *use, const struct tgl_caller *place, struct tgl_context *shadow)
{
    struct tgl_entry entry;
    cJSON *root = begin(&entry, use, shadow);
    cJSON *units = tgl_add_array(&entry.record, root, "units");
    TGL_EACH_BIT (unit, use->choices.units)
        tgl_add_integer(&entry.record, units, NULL, unit);
    add_place(&entry.record, place, shadow);
    use->is_stated = true;
    finish(&entry);
}

void tgl_restate_use(struct tgl_use *use, struct tgl_context *shadow)
{
    struct tgl_entry entry;
    begin(&entry, use, shadow);
    finish(&entry);
}
