/* With --dump-coords: a record for each draw, for each set-up that one meets, and for each call
 * that bears on a texture matrix. From these `diff` matches draws and names causes. */
#include "interpose/usage/usage.h"

#include "interpose/log/counters.h"
#include "interpose/log/log.h"
#include "interpose/log/traces.h"
#include "interpose/usage/records.h"
#include "shadow/calls/names.h"

#include <stdlib.h>

/* Fewer than any piece of a long immediate-mode draw has, whose size depends on the state. */
#define TELLING_VERTICES 960

struct steps {
    struct tgl_listener listener;
    struct tgl_session *session;
    const uint64_t *use;
    unsigned context; /* a number of its own */
    unsigned units;   /* that have been in play */
    uint64_t logged[TGL_MAX_UNITS];
    struct tgl_origin modelview_at;
};

static struct tgl_origin origin_of(const struct tgl_step *step)
{
    return (struct tgl_origin){.site = step->call->site,
                               .serial = 1,
                               .trace_call = step->trace_call,
                               .call = (uint16_t)step->call->id};
}

static void add_hash(struct tgl_record *record, const char *key, uint64_t hash)
{
    tgl_add_text(record, record->root, key, tgl_key_text(hash).text);
}

static void write_change(const struct tgl_context *shadow, const struct tgl_change *change)
{
    struct tgl_entry entry;
    struct tgl_record *record = &entry.record;
    cJSON *root = tgl_entry_open_in_frame(&entry, "matrix_call");
    if (change->kind == TGL_MATRIX_MODE_SET)
        tgl_add_text(record, root, "previous", tgl_enum_name(change->previous).text);
    else
        tgl_add_integer(record, root, "unit", change->unit);
    tgl_add_call(record, shadow->step.call, GL_NO_ERROR, shadow->step.trace_call);
    if (!tgl_settings.replay)
        tgl_add_call_site(record, tgl_add_object(record, root, "site"), tgl_add_site,
                          shadow->step.call->site, shadow->step.call->id);
    tgl_entry_write(&entry);
}

static void changed(struct tgl_listener *listener, const struct tgl_change *change)
{
    struct steps *self = (struct steps *)listener;
    const struct tgl_context *shadow = self->session->shadow;
    bool of_matrix = change->kind == TGL_MATRIX_CHANGED;
    if (of_matrix && change->stack == &shadow->matrices.modelview &&
        change->operation != TGL_MATRIX_PUSH)
        self->modelview_at = origin_of(&shadow->step);
    if (!shadow->wants_coords ||
        (of_matrix ? change->unit == TGL_NO_UNIT : change->kind != TGL_MATRIX_MODE_SET))
        return;
    tgl_lock();
    write_change(shadow, change);
    tgl_unlock();
}

static void write_setup(const struct steps *self, const struct tgl_description *description)
{
    struct tgl_entry entry;
    cJSON *root = tgl_entry_open_in_frame(&entry, "setup");
    tgl_add_integer(&entry.record, root, "context", self->context);
    tgl_add_setup(&entry.record, root, description, tgl_site_writer_in_use());
    tgl_entry_write(&entry);
}

struct likeness {
    uint64_t textures, state;
    bool uses_modelview;
};

static struct likeness log_setups(struct steps *self)
{
    struct tgl_context *shadow = self->session->shadow;
    struct likeness likeness = {0};
    unsigned in_play = tgl_units_in_play(shadow);
    self->units |= in_play;
    TGL_EACH_BIT (unit, self->units) {
        struct tgl_description description;
        tgl_describe(shadow, unit, &description);
        const struct tgl_choices *choices = &description.choices;
        uint64_t effect = tgl_description_hash(&description);
        uint64_t whole = tgl_origins_hash(effect, &description.origins);
        if (whole != self->logged[unit])
            write_setup(self, &description);
        self->logged[unit] = whole;
        if (!(in_play >> unit & 1 && choices->traits & TGL_VISIBLE))
            continue;
        likeness.state = tgl_hash(likeness.state, effect);
        if (choices->traits & TGL_UNDER_VERTEX_SHADER)
            continue;
        likeness.textures = tgl_hash(likeness.textures, (uint64_t)unit << 32 | choices->texture);
        likeness.uses_modelview |=
            choices->traits & TGL_USES_NORMALS || tgl_has_mode(choices, GL_EYE_LINEAR);
        /* Asking for it logs the coordinates of a unit that has only a matrix. */
        if (tgl_watched_units(shadow) >> unit & 1)
            tgl_evidence_for(shadow, unit);
    }
    return likeness;
}

/* Of the first positions, and of their number. 0 if they cannot be read. */
static uint64_t hash_geometry(struct tgl_context *shadow, const struct tgl_draw *draw)
{
    const struct tgl_geometry *geometry = &draw->geometry;
    struct tgl_batch *batch = &shadow->workspace.batch;
    enum tgl_skip why;
    if (!tgl_draw_has_vertices(draw) ||
        !tgl_geometry_check(geometry, TGL_POSITION_BIT, TGL_POSITION_BIT, shadow->observer.readable,
                            &why))
        return 0;
    uint64_t hash = tgl_hash(geometry->ranges[0].primitive, draw->vertices_before);
    struct tgl_cursor cursor = {0};
    for (unsigned left = TELLING_VERTICES;
         left && tgl_fetch(geometry, &cursor, TGL_POSITION_BIT, TGL_BATCH_CAPACITY, batch);) {
        for (unsigned i = 0; i < batch->count && left; i++, left--) {
            float position[4];
            tgl_rows_get(&batch->attribute[TGL_POSITION], i, 4, position);
            hash = tgl_hash_words(hash, position, sizeof position);
        }
    }
    return hash | 1;
}

static void write_draw(struct steps *self, const struct tgl_draw *draw, uint64_t geometry)
{
    struct tgl_context *shadow = self->session->shadow;
    const struct tgl_matrix *modelview = &shadow->matrices.modelview.top.matrix;
    struct likeness likeness = log_setups(self);
    struct tgl_entry entry;
    struct tgl_record *record = &entry.record;
    cJSON *root = tgl_entry_open_in_frame(&entry, "draw");
    tgl_number_draws(self->session);
    unsigned draws = draw->draws ? draw->draws : 1;
    tgl_add_integer(
        record, root, "draw",
        (int64_t)(tgl_stat(shadow, TGL_STAT_DRAWS) + self->session->draw_offset - draws));
    tgl_add_integer(record, root, "draws", draws);
    tgl_add_integer(record, root, "context", self->context);
    if (geometry)
        add_hash(record, "geometry", geometry);
    add_hash(record, "textures", likeness.textures);
    add_hash(record, "state", likeness.state);
    add_hash(record, "view",
             tgl_hash_words(tgl_hash_words(0, modelview, sizeof *modelview),
                            &shadow->matrices.projection.top.matrix, sizeof *modelview));
    add_hash(record, "use", *self->use);
    struct tgl_origin place = origin_of(shadow->step.list ? &shadow->outer : &shadow->step);
    tgl_add_origin(record, root, &place, NULL);
    if (likeness.uses_modelview)
        tgl_add_doubles(record, root, "modelview", modelview->m, 16);
    if (likeness.uses_modelview && self->modelview_at.serial) {
        cJSON *related = tgl_add_object(record, tgl_add_array(record, root, "related"), NULL);
        tgl_add_text(record, related, "part", "modelview");
        tgl_add_origin(record, related, &self->modelview_at, tgl_site_writer_in_use());
    }
    tgl_entry_write(&entry);
}

static void drawn(struct tgl_listener *listener, const struct tgl_draw *draw)
{
    struct steps *self = (struct steps *)listener;
    struct tgl_context *shadow = self->session->shadow;
    if (!shadow->wants_coords || shadow->state.render_mode == GL_SELECT ||
        tgl_draw_is_empty(shadow, draw))
        return;
    uint64_t geometry = hash_geometry(shadow, draw);
    tgl_lock();
    write_draw(self, draw, geometry);
    tgl_unlock();
}

static void context_ended(struct tgl_listener *listener)
{
    free(listener);
}

void tgl_steps_attach(struct tgl_session *session, const uint64_t *use)
{
    static atomic_uint contexts;
    struct steps *self = tgl_needed(session->shadow, calloc(1, sizeof *self));
    if (!self)
        return;
    *self = (struct steps){
        .listener = {.changed = changed, .drawn = drawn, .context_ended = context_ended},
        .session = session,
        .use = use,
        .context = atomic_fetch_add(&contexts, 1)};
    session->shadow->fetch_budget = UINT64_MAX;
    tgl_listen(session->shadow, &self->listener);
}
