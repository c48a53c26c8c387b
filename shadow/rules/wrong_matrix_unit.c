/* wrong-matrix-stack, where a texture matrix is set on another unit than its texture's. */
#include "shadow/rules/rules.h"

struct unit_memory {
    /* A load after glClientActiveTexture that replaced a matrix which no draw had used. */
    struct tgl_origin overwritten_at;
    struct tgl_origin shaped_at; /* of the matrix before the latest change; 0 for the identity */
};

static void changed(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    if (change->operation == TGL_MATRIX_PUSH)
        return;
    struct unit_memory *memory = (struct unit_memory *)inquiry->memory + change->unit;
    const struct tgl_origin *now = &change->stack->top.shaped_at, *before = &memory->shaped_at;
    if (change->operation <= TGL_MATRIX_LOAD) {
        bool overwrites = before->serial && before->draws == now->draws &&
                          before->client_unit != now->client_unit;
        memory->overwritten_at = overwrites ? *now : (struct tgl_origin){0};
    }
    memory->shaped_at =
        inquiry->history->units[change->unit].transformed ? *now : (struct tgl_origin){0};
}

static void report(struct tgl_inquiry *inquiry, unsigned landed_on, const struct tgl_origin *call)
{
    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_WRONG_MATRIX_STACK);
    if (!finding)
        return;
    tgl_say(finding,
            "a texture matrix was set on unit %u after unit %u was chosen for arrays only, so "
            "texture %u gets none",
            landed_on, inquiry->unit, inquiry->texture_name);
    tgl_relate(finding, call, "this %s changed the matrix of unit %u", tgl_calls[call->call].name,
               landed_on);
    tgl_hint_unit(finding, call, inquiry->unit);
    tgl_finding_send(inquiry->context);
}

static void judge(struct tgl_inquiry *inquiry)
{
    const struct tgl_context *context = inquiry->context;
    const struct unit_memory *memory = inquiry->memory;
    if (inquiry->past->transformed)
        return;
    TGL_EACH_BIT (other, context->matrices.transforming_units) {
        const struct tgl_origin *call = &context->matrices.texture[other].top.shaped_at;
        bool is_for_this_draw = call->draws + 1 == context->workspace.piece;
        if (call->client_unit == inquiry->unit + 1 && is_for_this_draw &&
            (!(tgl_perhaps_sampled_units(context) >> other & 1) ||
             memory[other].overwritten_at.serial))
            report(inquiry, other, call);
    }
}

const struct tgl_check tgl_wrong_matrix_unit_check = {.memory_size =
                                                          sizeof(struct unit_memory[TGL_MAX_UNITS]),
                                                      .hears = TGL_BIT(TGL_TEXTURE_MATRIX_CHANGED),
                                                      .changed = changed,
                                                      .judges = TGL_GENERATING | TGL_SUPPLYING,
                                                      .needs = TGL_ANY_TEXTURE_MATRIX,
                                                      .judge = judge,
                                                      .rests = true};
