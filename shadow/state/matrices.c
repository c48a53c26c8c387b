/* Every matrix call (2.1 section 2.11.2, EXT_direct_state_access). */
#include "shadow/calls/names.h"
#include "shadow/state/steps.h"
#include "shadow/support/grow.h"

#include <stdlib.h>
#include <string.h>

struct chosen {
    struct tgl_matrix_stack *stack; /* NULL if the call is rejected or is not followed */
    unsigned depth;
    const char *name;
    int unit;
};

void tgl_matrices_init(struct tgl_matrices *matrices)
{
    struct tgl_matrix_stack fresh = {.top = {.matrix = tgl_identity, .is_rigid = true},
                                     .changes = 1};
    matrices->modelview = matrices->projection = fresh;
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++)
        matrices->texture[unit] = fresh;
}

void tgl_matrices_free(struct tgl_matrices *matrices)
{
    free(matrices->modelview.below);
    free(matrices->projection.below);
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++)
        free(matrices->texture[unit].below);
}

/* A matrix of some extension, which has no part in texgen. */
static bool is_other_matrix(const struct tgl_context *context, GLenum mode)
{
    const struct tgl_limits *limits = &context->limits;
    if (mode == GL_MODELVIEW1_ARB || (mode >= GL_MODELVIEW2_ARB && mode <= GL_MODELVIEW31_ARB))
        return tgl_supports(context, TGL_WITH_VERTEX_BLEND);
    if (mode == GL_MATRIX_PALETTE_ARB)
        return tgl_supports(context, TGL_WITH_MATRIX_PALETTE);
    if (mode >= GL_MATRIX0_NV && mode <= GL_MATRIX7_NV)
        return tgl_supports(context, TGL_WITH_NV_VERTEX_PROGRAM);
    if (mode >= GL_MATRIX0_ARB && mode <= GL_MATRIX31_ARB)
        return limits->has_program_matrices && mode - GL_MATRIX0_ARB < limits->program_matrices;
    return mode == GL_COLOR && limits->has_color_matrix;
}

static bool check_mode(struct tgl_context *context, GLenum mode)
{
    if (mode == GL_MODELVIEW || mode == GL_PROJECTION || mode == GL_TEXTURE)
        return true;
    if (is_other_matrix(context, mode)) {
        tgl_cannot_judge(context);
        return true;
    }
    struct tgl_finding *finding =
        tgl_error_open(context, TGL_RULE_INVALID_MATRIX_CALL, TGL_NO_UNIT, GL_INVALID_ENUM);
    if (finding) {
        tgl_say(finding, "%s is not a matrix mode, so the call is ignored and the mode stays %s",
                tgl_enum_name(mode).text, tgl_enum_name(context->state.matrix_mode).text);
        tgl_hint(finding, "use GL_MODELVIEW, GL_PROJECTION or GL_TEXTURE");
        tgl_finding_send(context);
    }
    return false;
}

void tgl_on_matrix_mode(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum previous = context->state.matrix_mode;
    if (!check_mode(context, tgl_uint(call, TGL_ROLE_MODE)))
        return;
    context->state.matrix_mode = tgl_uint(call, TGL_ROLE_MODE);
    context->state.matrix_mode_at = tgl_here(context);
    tgl_announce(context, &(struct tgl_change){.kind = TGL_MATRIX_MODE_SET,
                                               .unit = TGL_NO_UNIT,
                                               .previous = previous});
}

static struct chosen choose(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_matrices *matrices = &context->matrices;
    const struct tgl_limits *limits = &context->limits;
    bool named = tgl_has(call, TGL_ROLE_MODE);
    GLenum mode = named ? tgl_uint(call, TGL_ROLE_MODE) : context->state.matrix_mode;
    if (mode == GL_MODELVIEW)
        return (struct chosen){&matrices->modelview, limits->modelview_depth, "modelview",
                               TGL_NO_UNIT};
    if (mode == GL_PROJECTION)
        return (struct chosen){&matrices->projection, limits->projection_depth, "projection",
                               TGL_NO_UNIT};
    unsigned unit = mode == GL_TEXTURE ? context->state.active_unit : mode - GL_TEXTURE0;
    if (mode != GL_TEXTURE && !(named && mode <= GL_TEXTURE31 && mode >= GL_TEXTURE0)) {
        check_mode(context, mode);
    } else if (tgl_check_unit(context, unit, GL_INVALID_ENUM)) {
        return (struct chosen){&matrices->texture[unit], limits->texture_depth, "texture",
                               (int)unit};
    } else if (mode != GL_TEXTURE && context->verdict.error != GL_NO_ERROR) {
        /* The extension allows GL_INVALID_ENUM as well, since this is then no matrix's name. */
        context->verdict.certainty = TGL_SOME_ERROR;
    }
    return (struct chosen){0};
}

static void announce(struct tgl_context *context, const struct chosen *chosen, unsigned operation,
                     const double *values)
{
    if (chosen->unit != TGL_NO_UNIT) {
        bool transforms = !tgl_matrix_is_identity(&chosen->stack->top.matrix);
        context->matrices.transforming_units &= ~(1U << chosen->unit);
        context->matrices.transforming_units |= (unsigned)transforms << chosen->unit;
    }
    tgl_count_matrix_calls(context, chosen->stack, 1);
    tgl_announce(context, &(struct tgl_change){.kind = TGL_MATRIX_CHANGED,
                                               .unit = chosen->unit,
                                               .operation = operation,
                                               .values = values,
                                               .stack = chosen->stack});
}

static void push(struct tgl_context *context, const struct chosen *chosen)
{
    struct tgl_matrix_stack *stack = chosen->stack;
    if (stack->pushed + 1 >= chosen->depth) {
        struct tgl_finding *finding =
            tgl_error_open(context, TGL_RULE_MATRIX_STACK, chosen->unit, GL_STACK_OVERFLOW);
        if (!finding)
            return;
        tgl_say(finding,
                "the %s stack is full at %u matrices, so the push is ignored and a later "
                "pop will restore the wrong matrix",
                chosen->name, chosen->depth);
        tgl_relate(finding, &stack->pushed_at, "the last push that succeeded was here");
        tgl_finding_send(context);
    } else if (TGL_MAKE_ROOM(context, stack->below, stack->capacity, stack->pushed + 1)) {
        tgl_push_top(stack, tgl_here(context));
        announce(context, chosen, TGL_MATRIX_PUSH, NULL);
    }
}

static void pop(struct tgl_context *context, const struct chosen *chosen)
{
    struct tgl_matrix_stack *stack = chosen->stack;
    if (stack->pushed == 0) {
        tgl_reject(context, TGL_RULE_MATRIX_STACK, chosen->unit, GL_STACK_UNDERFLOW,
                   "nothing was pushed on the %s stack, so the pop is ignored", chosen->name);
        return;
    }
    tgl_pop_top(stack);
    announce(context, chosen, TGL_MATRIX_POP, NULL);
}

static bool check_volume(struct tgl_context *context, const struct chosen *chosen,
                         const double planes[6], bool perspective)
{
    const char *fault = NULL;
    if (planes[0] == planes[1])
        fault = "left equals right";
    else if (planes[2] == planes[3])
        fault = "bottom equals top";
    else if (planes[4] == planes[5])
        fault = "near equals far";
    else if (perspective && (planes[4] <= 0 || planes[5] <= 0))
        fault = "near and far must both be positive";
    if (fault)
        tgl_reject(context, TGL_RULE_INVALID_MATRIX_CALL, chosen->unit, GL_INVALID_VALUE,
                   "%s, so the call is ignored and the %s matrix stays as it was", fault,
                   chosen->name);
    return !fault;
}

static void apply(struct tgl_matrix *matrix, const struct tgl_call_info *info,
                  const double values[TGL_MAX_VALUES])
{
    struct tgl_matrix given;
    switch (info->operand) {
    case TGL_MATRIX_IDENTITY:
        *matrix = tgl_identity;
        break;
    case TGL_MATRIX_ROTATE:
        tgl_matrix_rotate(matrix, values[0], values + 1);
        break;
    case TGL_MATRIX_TRANSLATE:
        tgl_matrix_translate(matrix, values);
        break;
    case TGL_MATRIX_SCALE:
        tgl_matrix_scale(matrix, values);
        break;
    case TGL_MATRIX_FRUSTUM:
        tgl_matrix_frustum(matrix, values);
        break;
    case TGL_MATRIX_ORTHO:
        tgl_matrix_ortho(matrix, values);
        break;
    default:
        memcpy(given.m, values, sizeof given.m);
        if (info->flags & TGL_FLAG_TRANSPOSED)
            tgl_matrix_transpose(&given);
        if (info->operand == TGL_MATRIX_LOAD)
            *matrix = given;
        else
            tgl_matrix_multiply(matrix, &given);
    }
}

/* How exactly single precision gives the matrix of this call. */
static double precision_of(unsigned operation, const double values[TGL_MAX_VALUES])
{
    double loss = 1;
    /* An angle of many turns keeps few digits of the last one, as does a difference of close
     * planes. */
    if (operation == TGL_MATRIX_ROTATE)
        loss += fabs(values[0]) / 1000;
    for (int i = 0; i < 6 && (operation == TGL_MATRIX_FRUSTUM || operation == TGL_MATRIX_ORTHO);
         i += 2)
        loss += fabs(values[i] / (values[i + 1] - values[i])) / 10;
    return TGL_PRECISION * loss;
}

static void follow_rounding(struct tgl_stacked_matrix *top, const struct tgl_call_info *info,
                            const double values[TGL_MAX_VALUES])
{
    if (info->operand == TGL_MATRIX_IDENTITY || info->operand == TGL_MATRIX_LOAD) {
        top->rounding = (struct tgl_rounding){0};
        return;
    }
    struct tgl_matrix factor = tgl_identity;
    /* A turn stretches and shifts no more than the identity does. */
    if (info->operand != TGL_MATRIX_ROTATE || !tgl_all_finite(values, 4))
        apply(&factor, info, values);
    top->rounding = tgl_product_rounding(&top->matrix, top->rounding, &factor,
                                         precision_of(info->operand, values));
}

static void change(struct tgl_context *context, const struct tgl_call *call,
                   const struct chosen *chosen)
{
    const struct tgl_call_info *info = tgl_info(call);
    struct tgl_matrix_stack *stack = chosen->stack;
    unsigned operation = info->operand;
    double values[TGL_MAX_VALUES];
    if (tgl_read_values(call, values) < info->size)
        return;
    if ((operation == TGL_MATRIX_FRUSTUM || operation == TGL_MATRIX_ORTHO) &&
        !check_volume(context, chosen, values, operation == TGL_MATRIX_FRUSTUM))
        return;
    if (context->watch.on)
        follow_rounding(&stack->top, info, values);
    apply(&stack->top.matrix, info, values);
    stack->changes++;

    bool rigid = (operation == TGL_MATRIX_ROTATE || operation == TGL_MATRIX_TRANSLATE) &&
                 tgl_all_finite(values, info->size);
    if (!rigid || stack != &context->matrices.modelview)
        stack->top.shaped_at = tgl_here(context);
    if (!rigid)
        stack->top.is_rigid = operation == TGL_MATRIX_IDENTITY;
    announce(context, chosen, operation, values);
}

void tgl_on_matrix(struct tgl_context *context, const struct tgl_call *call)
{
    struct chosen chosen = choose(context, call);
    if (!chosen.stack)
        return;
    if (chosen.stack != &context->matrices.modelview)
        tgl_end_era(context);
    if (tgl_info(call)->operand == TGL_MATRIX_PUSH)
        push(context, &chosen);
    else if (tgl_info(call)->operand == TGL_MATRIX_POP)
        pop(context, &chosen);
    else
        change(context, call, &chosen);
}
