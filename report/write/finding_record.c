#include "report/write/records.h"

#include "shadow/calls/names.h"

void tgl_add_call_site(struct tgl_record *record, cJSON *object, tgl_site_writer *add_site,
                       const void *site, unsigned call)
{
    add_site(record, object, site);
    tgl_add_text(record, object, "callee", tgl_calls[call].name);
}

void tgl_add_stack(struct tgl_record *record, const struct tgl_stack *stack,
                   tgl_site_writer *add_site, enum tgl_call_id first, enum tgl_call_id last)
{
    cJSON *root = record->root;
    if (!stack->depth)
        return;
    tgl_add_call_site(record, tgl_add_object(record, root, "site"), add_site, stack->frames[0],
                      first);
    cJSON *frames = tgl_add_array(record, root, "stack");
    for (unsigned i = 0; i < stack->depth; i++) {
        cJSON *frame = tgl_add_object(record, frames, NULL);
        add_site(record, frame, stack->frames[i]);
        if (stack->omitted[i])
            tgl_add_integer(record, frame, "omitted", stack->omitted[i]);
    }
    if (stack->taken_at)
        tgl_add_call_site(record, tgl_add_object(record, root, "taken_at"), add_site,
                          stack->taken_at, last);
    if (!stack->script_depth)
        return;
    tgl_add_integer(record, root, "script_at", stack->script_at);
    frames = tgl_add_array(record, root, "script");
    for (unsigned i = 0; i < stack->script_depth; i++)
        add_site(record, tgl_add_object(record, frames, NULL), stack->script[i]);
}

static void add_places(struct tgl_record *record, const struct tgl_context *context,
                       const struct tgl_finding *finding, const struct tgl_occurrence *occurrence)
{
    const struct tgl_stack *stack = &occurrence->stack;
    enum tgl_call_id first = (enum tgl_call_id)finding->place.call;
    tgl_add_stack(record, stack, occurrence->add_site, first,
                  stack->taken_at ? context->outer.call->id : first);
    cJSON *all = finding->related_count ? tgl_add_array(record, record->root, "related") : NULL;
    for (unsigned i = 0; i < finding->related_count; i++) {
        const struct tgl_origin *origin = &finding->related[i].origin;
        cJSON *related = tgl_add_object(record, all, NULL);
        tgl_add_text(record, related, "message", finding->related[i].message);
        if (stack->depth)
            tgl_add_call_site(record, tgl_add_object(record, related, "site"), occurrence->add_site,
                              origin->site, origin->call);
        if (origin->trace_call)
            tgl_add_integer(record, related, "trace_call", origin->trace_call - 1);
    }
}

static void add_state(struct tgl_record *record, const struct tgl_context *context, unsigned unit)
{
    struct tgl_setup setup;
    tgl_context_setup(context, unit, &setup);
    cJSON *state = tgl_add_object(record, record->root, "state");
    unsigned targets = context->state.enables[unit].targets;
    if (targets) {
        enum tgl_target target = tgl_sampled_target(targets);
        tgl_add_integer(record, state, "texture", context->state.units[unit].bound[target]);
        tgl_add_text(record, state, "target", tgl_enum_name(tgl_target_enums[target]).text);
    }
    tgl_add_bool(record, state, "normalize", setup.normalize);
    tgl_add_bool(record, state, "rescale", setup.rescale);
    tgl_add_doubles(record, state, "modelview", setup.modelview.m, 16);
    tgl_add_doubles(record, state, "projection", context->matrices.projection.top.matrix.m, 16);
    tgl_add_doubles(record, state, "texture_matrix", setup.texture.m, 16);
    cJSON *coords = tgl_add_array(record, state, "coords");
    for (unsigned coord = 0; coord < 4; coord++) {
        cJSON *one = tgl_add_object(record, coords, NULL);
        tgl_add_text(record, one, "coord", (char[]){"STRQ"[coord], '\0'});
        tgl_add_bool(record, one, "enabled", setup.generated >> coord & 1);
        tgl_add_text(record, one, "mode", tgl_enum_name(setup.texgen.mode[coord]).text);
        tgl_add_doubles(record, one, "object_plane", setup.texgen.plane[TGL_OBJECT_PLANE][coord],
                        4);
        tgl_add_doubles(record, one, "eye_plane", setup.texgen.plane[TGL_EYE_PLANE][coord], 4);
    }
}

static void add_vectors(struct tgl_record *record, cJSON *parent, const char *key,
                        const float (*vectors)[4], unsigned count)
{
    cJSON *array = tgl_add_array(record, parent, key);
    for (unsigned i = 0; i < count; i++)
        tgl_add_floats(record, array, NULL, vectors[i], 4);
}

static void add_sample(struct tgl_record *record, cJSON *parent, const struct tgl_sample *sample,
                       unsigned first, unsigned count)
{
    static const char *const shapes[] = {"points", "lines", "triangles"};
    tgl_add_integer(record, parent, "total", (int64_t)sample->total);
    tgl_add_text(record, parent, "shape", shapes[sample->corners - 1]);
    add_vectors(record, parent, "object", sample->object + first, count);
    if (sample->has_final)
        add_vectors(record, parent, "final", sample->final + first, count);
    if (sample->has_supplied)
        add_vectors(record, parent, "supplied", sample->supplied + first, count);
}

void tgl_add_sample_part(struct tgl_record *record, uint64_t key, const struct tgl_sample *sample,
                         unsigned first)
{
    unsigned left = sample->count - first;
    tgl_add_text(record, record->root, "key", tgl_key_text(key).text);
    tgl_add_integer(record, record->root, "first", first);
    add_sample(record, record->root, sample, first,
               left < TGL_VERTICES_IN_SAMPLE ? left : TGL_VERTICES_IN_SAMPLE);
}

static void add_mismatch(struct tgl_record *record, const struct tgl_mismatch *mismatch)
{
    cJSON *object = tgl_add_object(record, record->root, "mismatch");
    tgl_add_text(record, object, "what", mismatch->what);
    if (mismatch->count) {
        tgl_add_doubles(record, object, "expected", mismatch->expected, mismatch->count);
        tgl_add_doubles(record, object, "actual", mismatch->actual, mismatch->count);
    } else {
        tgl_add_text(record, object, "expected", mismatch->expected_name.text);
        tgl_add_text(record, object, "actual", mismatch->actual_name.text);
    }
    if (mismatch->vertex) {
        tgl_add_floats(record, object, "vertex", mismatch->vertex->position, 4);
        tgl_add_floats(record, object, "normal", mismatch->vertex->normal, 3);
        tgl_add_floats(record, object, "supplied", mismatch->vertex->supplied, 4);
    }
    tgl_add_text(record, object, "as_if", mismatch->as_if);
}

void tgl_add_finding(struct tgl_record *record, const struct tgl_context *context,
                     const struct tgl_finding *finding, const struct tgl_occurrence *occurrence,
                     const struct tgl_sample *sample)
{
    const struct tgl_rule_info *rule = tgl_rule_info(finding->rule);
    cJSON *root = record->root;
    tgl_add_text(record, root, "rule", rule->id);
    tgl_add_text(record, root, "severity", tgl_severity_name(rule->severity));
    tgl_add_text(record, root, "message", finding->message);
    tgl_add_text(record, root, "hint", finding->hint);
    tgl_add_text(record, root, "key", tgl_key_text(occurrence->key).text);
    tgl_add_text(record, root, "variant", occurrence->variant);
    tgl_add_call(record, &finding->call, finding->gl_error, finding->place.trace_call);
    if (finding->unit != TGL_NO_UNIT)
        tgl_add_integer(record, root, "unit", finding->unit);
    if (finding->on_stack)
        tgl_add_integer(record, root, "frame", (int64_t)occurrence->frame);
    if (finding->list)
        tgl_add_integer(record, root, "list", finding->list);
    add_places(record, context, finding, occurrence);
    if (finding->mismatch)
        add_mismatch(record, finding->mismatch);
    if (finding->draw && finding->unit != TGL_NO_UNIT)
        add_state(record, context, (unsigned)finding->unit);
    if (sample && sample->count <= TGL_VERTICES_IN_FINDING)
        add_sample(record, tgl_add_object(record, root, "sample"), sample, 0, sample->count);
    else if (sample)
        tgl_add_integer(record, root, "sample_vertices", sample->count);
}
