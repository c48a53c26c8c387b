/* missing-normals: a curved surface that takes whichever normal was left over. */
#include "shadow/rules/rules.h"

/* Squared sines: of 5 degrees between faces, and of 20 and 40 between the faces and the normal. */
#define FLAT 0.0076
#define GENTLE 0.117
#define CHOPPY 0.413

/* Consecutive draws without normals. */
struct bare_surface {
    uint64_t object, modelview, frame;
    size_t draws, vertices;
    struct tgl_shape shape;
};

struct memory {
    uint64_t normal_given_under; /* the modelview's `changes` */
    struct bare_surface surfaces[TGL_MAX_UNITS];
};

/* An object is often many flat draws, so those that follow under one modelview are judged as one.
 */
static const struct bare_surface *extend_surface(const struct tgl_inquiry *inquiry,
                                                 const struct tgl_shape *shape)
{
    const struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    struct bare_surface *surface = &((struct memory *)inquiry->memory)->surfaces[inquiry->unit];
    uint64_t modelview = context->matrices.modelview.changes;
    uint64_t frame = context->frame;
    if (surface->object != inquiry->history->object || surface->modelview != modelview ||
        surface->frame != frame)
        *surface = (struct bare_surface){
            .object = inquiry->history->object, .modelview = modelview, .frame = frame};
    for (int i = 0; i < 9; i++)
        surface->shape.spread[i / 3][i % 3] += shape->spread[i / 3][i % 3];
    surface->draws += evidence->draw->draws;
    surface->vertices += evidence->facts->vertex_count;
    return surface;
}

static void report(struct tgl_inquiry *inquiry, const struct bare_surface *surface)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_MISSING_NORMALS);
    if (!finding)
        return;
    const float *normal = context->immediate.current[TGL_NORMAL];
    unsigned coords = tgl_plan_normal_coords(&evidence->plan);
    tgl_say(finding, "no normals are given for these %zu vertices", surface->vertices);
    if (surface->draws > 1)
        tgl_say(finding, " in %zu draws", surface->draws);
    tgl_say(finding, ", which are not flat, so %s texgen uses ",
            tgl_mode_text(&evidence->setup.texgen, coords));
    if (evidence->draw->indeterminate & TGL_NORMAL_BIT)
        tgl_say(finding, "whatever normal an earlier array draw left");
    else
        tgl_say(finding, "the leftover normal (%.3g, %.3g, %.3g)", normal[0], normal[1], normal[2]);
    tgl_say(finding, " for all of them and smears a small part of the texture over the object");
    tgl_relate_generation(context, finding, evidence->unit, coords);
    tgl_finding_send(context);
}

static void judge(struct tgl_inquiry *inquiry)
{
    const struct tgl_context *context = inquiry->context;
    struct memory *memory = inquiry->memory;
    uint64_t modelview = context->matrices.modelview.changes;
    if (inquiry->draw->supplied & TGL_NORMAL_BIT) {
        memory->normal_given_under = modelview;
        return;
    }
    bool deliberate = inquiry->history->deliberate & TGL_NORMAL_BIT;
    if (deliberate && memory->normal_given_under == modelview)
        return;
    const struct tgl_shape *shape = tgl_shape_of(inquiry);
    if (!shape)
        return;
    const struct bare_surface *surface = extend_surface(inquiry, shape);
    if (tgl_shape_bend(&surface->shape) >= FLAT &&
        tgl_shape_tilt(&surface->shape, context->immediate.current[TGL_NORMAL]) >=
            (deliberate ? CHOPPY : GENTLE))
        report(inquiry, surface);
}

const struct tgl_check tgl_missing_normals_check = {.memory_size = sizeof(struct memory),
                                                    .judges = TGL_GENERATING,
                                                    .needs = TGL_FROM_NORMALS,
                                                    .yields_to =
                                                        TGL_BIT(TGL_RULE_SINGULAR_MODELVIEW),
                                                    .judge = judge};
