#include "report/diff/steps.h"

#include "shadow/support/hash.h"

#include <inttypes.h>
#include <stdlib.h>

#define STEPS_IN_BLOCK 256
#define RECENT_BATCHES 65536
#define MOST_DEBUTS 1024
/* Of batches that no draw has claimed, as in a log of release 0.1.0. */
#define MOST_WAITING_BYTES ((size_t)32 << 20)

struct context {
    struct tgl_spooled setups[TGL_MAX_UNITS];
    struct tgl_spooled all; /* a copy of those; none after a change */
};

struct short_text {
    char text[24];
};

/* The digits of a member that is a whole number, or a hash in quotes. */
static struct short_text digits_of(const struct tgl_skim *record, const char *name)
{
    struct short_text digits = {""};
    const char *value = tgl_skim_member(record, name);
    if (value) {
        value += *value == '"';
        size_t length = strspn(value, "0123456789abcdef");
        memcpy(digits.text, value, length < sizeof digits.text ? length : 0);
    }
    return digits;
}

static uint64_t number_of(const struct tgl_skim *record, const char *name, int base)
{
    const char *value = tgl_skim_member(record, name);
    return value ? strtoull(value + (*value == '"'), NULL, base) : 0;
}

static uint64_t hash_span(uint64_t hash, const char *start, const char *end)
{
    size_t size = (size_t)(end - start), rest = size % sizeof hash;
    uint64_t last = 0;
    memcpy(&last, end - rest, rest);
    return tgl_hash(tgl_hash_words(hash, start, size - rest), last);
}

/* With what separates it from the next member. */
static uint64_t hash_member(uint64_t hash, const struct tgl_skim *record, const char *name)
{
    const char *value = tgl_skim_member(record, name);
    for (size_t i = 0; value && i < record->member_count; i++) {
        if (record->members[i].value == value)
            return hash_span(hash, value,
                             i + 1 < record->member_count ? record->members[i + 1].name - 1
                                                          : record->whole.end - 1);
    }
    return hash;
}

static struct tgl_spooled spool_record(struct tgl_steps *steps, const struct tgl_skim *record)
{
    return tgl_spool_put(&steps->spool, record->whole.start,
                         (size_t)(record->whole.end - record->whole.start));
}

static void end_block(struct tgl_steps *steps, struct tgl_step_list *list)
{
    if (!list->steps.size)
        return;
    struct tgl_spooled block = tgl_spool_put(&steps->spool, list->steps.data, list->steps.size);
    tgl_bytes_add(&list->blocks, &block, sizeof block);
    tgl_bytes_free(&list->steps);
}

static void end_list(struct tgl_steps *steps, struct tgl_step_list *list)
{
    end_block(steps, list);
    tgl_bytes_free(&list->batches);
    tgl_table_free(&list->contexts, free);
    tgl_table_free(&list->uses, free);
}

static void add_step(struct tgl_steps *steps, struct tgl_step_list *list,
                     const struct tgl_skim *record, struct tgl_logged_step *step)
{
    step->frame = number_of(record, "frame", 10);
    step->record = spool_record(steps, record);
    tgl_bytes_add(&list->steps, step, sizeof *step);
    if (list->steps.size == STEPS_IN_BLOCK * sizeof *step)
        end_block(steps, list);
}

static void take_batch(struct tgl_steps *steps, struct tgl_step_list *list,
                       const struct tgl_skim *record)
{
    struct tgl_logged_batch batch = {.draw = number_of(record, "draw", 10),
                                     .unit = number_of(record, "unit", 10)};
    for (const char *const *name =
             (const char *const[]){"primitive", "object", "normal", "generated", "final", NULL};
         *name; name++)
        batch.hash = hash_member(batch.hash, record, *name);
    if (!steps->recent)
        steps->recent = tgl_zeroed(RECENT_BATCHES * sizeof *steps->recent);
    struct tgl_logged_batch *recent = &steps->recent[batch.hash % RECENT_BATCHES];
    batch.record = recent->hash == batch.hash ? recent->record : spool_record(steps, record);
    *recent = batch;
    if (list->batches.size > MOST_WAITING_BYTES)
        list->batches.size = 0;
    tgl_bytes_add(&list->batches, &batch, sizeof batch);
}

static struct context *context_of(struct tgl_step_list *list, const struct tgl_skim *record)
{
    return tgl_table_obtain(&list->contexts, digits_of(record, "context").text,
                            sizeof(struct context));
}

static void take_setup(struct tgl_steps *steps, struct tgl_step_list *list,
                       const struct tgl_skim *record)
{
    struct context *context = context_of(list, record);
    context->setups[number_of(record, "unit", 10) % TGL_MAX_UNITS] = spool_record(steps, record);
    context->all.size = 0;
}

static void take_use(struct tgl_steps *steps, struct tgl_step_list *list,
                     const struct tgl_skim *record)
{
    if (tgl_skim_member(record, "call"))
        *(struct tgl_spooled *)tgl_table_obtain(&list->uses, digits_of(record, "key").text,
                                                sizeof(struct tgl_spooled)) =
            spool_record(steps, record);
}

/* Another thread's may lie among them. */
static void claim_batches(struct tgl_steps *steps, struct tgl_step_list *list, uint64_t first,
                          struct tgl_logged_step *step)
{
    struct tgl_logged_batch *all = (struct tgl_logged_batch *)list->batches.data;
    struct tgl_spooled *claimed = &step->draw.batches;
    size_t kept = 0;
    for (size_t i = 0; i < list->batches.size / sizeof *all; i++) {
        if (all[i].draw - first >= step->draws) {
            /* Those of a draw that was never logged must not be looked at for ever. */
            if (all[i].draw > first || first - all[i].draw < RECENT_BATCHES / 64)
                all[kept++] = all[i];
            continue;
        }
        struct tgl_spooled piece = tgl_spool_put(&steps->spool, &all[i], sizeof *all);
        claimed->offset = claimed->size ? claimed->offset : piece.offset;
        claimed->size += piece.size;
        step->draw.outcome = tgl_hash(step->draw.outcome, all[i].hash);
    }
    list->batches.size = kept * sizeof *all;
}

static void take_draw(struct tgl_steps *steps, struct tgl_step_list *list,
                      const struct tgl_skim *record)
{
    struct context *context = context_of(list, record);
    if (!context->all.size)
        context->all = tgl_spool_put(&steps->spool, context->setups, sizeof context->setups);
    const struct tgl_spooled *use = tgl_table_get(&list->uses, digits_of(record, "use").text);
    struct tgl_logged_step step = {.kind = TGL_STEP_DRAW,
                                   .draws = (unsigned)number_of(record, "draws", 10),
                                   .draw = {.geometry = number_of(record, "geometry", 16),
                                            .textures = number_of(record, "textures", 16),
                                            .view = number_of(record, "view", 16),
                                            .outcome = number_of(record, "state", 16),
                                            .setups = context->all,
                                            .use = use ? *use : (struct tgl_spooled){0}}};
    claim_batches(steps, list, number_of(record, "draw", 10), &step);
    add_step(steps, list, record, &step);
    list->latest_geometry = step.draw.geometry;
    list->first_geometry = list->draws++ ? list->first_geometry : step.draw.geometry;
    if (!step.draw.batches.size || list->debuts.size == MOST_DEBUTS)
        return;
    size_t known = list->debuts.size;
    struct tgl_debut *debut =
        tgl_table_obtain(&list->debuts, digits_of(record, "geometry").text, sizeof *debut);
    if (list->debuts.size > known)
        *debut = (struct tgl_debut){step.frame, step.draw.outcome};
}

static bool names(const struct tgl_skim *record, const char *member, const char *word)
{
    const char *value = tgl_skim_member(record, member);
    value = value ? value + strspn(value, "[\" ") : "";
    return memmem(value, strcspn(value, "\""), word, strlen(word));
}

static void take_call(struct tgl_steps *steps, struct tgl_step_list *list,
                      const struct tgl_skim *record)
{
    bool is_mode = !tgl_skim_member(record, "unit");
    struct tgl_logged_step step = {
        .kind = is_mode ? TGL_STEP_MATRIX_MODE : number_of(record, "unit", 10) % TGL_MAX_UNITS,
        .call = {.shape = hash_member(0, record, "call"),
                 .is_push_or_pop = names(record, "call", "Push") || names(record, "call", "Pop"),
                 .starts_afresh = names(record, "call", "Load"),
                 .switches_to_or_from_texture =
                     is_mode && names(record, "args", "GL_TEXTURE") !=
                                    names(record, "previous", "GL_TEXTURE")}};
    step.call.after_geometry = list->latest_geometry;
    step.call.whole = hash_member(step.call.shape, record, "args");
    if (is_mode)
        step.call.shape = step.call.whole;
    add_step(steps, list, record, &step);
}

static void take_start(struct tgl_steps *steps, const struct tgl_skim *record)
{
    void **latest = tgl_table_slot(&steps->by_pid, digits_of(record, "pid").text);
    if (*latest)
        end_list(steps, *latest);
    *latest = NULL;
    if (!tgl_skim_member(record, "dumps_from"))
        return;
    struct tgl_step_list *list = *latest = tgl_zeroed(sizeof *list);
    list->skips_frames = number_of(record, "dumps_from", 10);
    tgl_bytes_add(&steps->lists, latest, sizeof *latest);
}

void tgl_steps_overhear(void *steps, const struct tgl_skim *record)
{
    static const struct {
        const char *type;
        void (*take)(struct tgl_steps *steps, struct tgl_step_list *list,
                     const struct tgl_skim *record);
    } takers[] = {{"coords", take_batch}, {"draw", take_draw},        {"transformed", take_batch},
                  {"setup", take_setup},  {"matrix_call", take_call}, {"use", take_use}};
    if (tgl_skim_is(record, "type", "start"))
        take_start(steps, record);
    struct tgl_step_list *list =
        tgl_table_get(&((struct tgl_steps *)steps)->by_pid, digits_of(record, "pid").text);
    for (size_t i = 0; list && i < TGL_COUNT_OF(takers); i++) {
        if (tgl_skim_is(record, "type", takers[i].type))
            takers[i].take(steps, list, record);
    }
}

static void free_list(struct tgl_step_list *list)
{
    tgl_bytes_free(&list->blocks);
    tgl_table_free(&list->debuts, free);
    free(list);
}

struct tgl_step_list **tgl_steps_finish(struct tgl_steps *steps, size_t *count)
{
    struct tgl_step_list **lists = (struct tgl_step_list **)steps->lists.data;
    *count = 0;
    tgl_table_free(&steps->by_pid, NULL);
    for (size_t i = 0; i < steps->lists.size / sizeof(void *); i++) {
        end_list(steps, lists[i]);
        if (lists[i]->draws)
            lists[(*count)++] = lists[i];
        else
            free_list(lists[i]);
    }
    steps->lists.size = *count * sizeof(void *);
    return lists;
}

void tgl_steps_free(struct tgl_steps *steps)
{
    size_t count;
    struct tgl_step_list **lists = tgl_steps_finish(steps, &count);
    for (size_t i = 0; i < count; i++)
        free_list(lists[i]);
    tgl_bytes_free(&steps->lists);
    tgl_spool_free(&steps->spool);
    free(steps->recent);
}

const struct tgl_logged_step *tgl_step_peek(struct tgl_step_reader *reader)
{
    const struct tgl_spooled *blocks = (const struct tgl_spooled *)reader->list->blocks.data;
    while (reader->place == reader->count) {
        free(reader->steps);
        reader->steps = NULL;
        if (reader->block == reader->list->blocks.size / sizeof *blocks)
            return NULL;
        reader->steps = tgl_spool_get(reader->spool, blocks[reader->block]);
        reader->count = (size_t)blocks[reader->block++].size / sizeof *reader->steps;
        reader->place = 0;
    }
    return &reader->steps[reader->place];
}
