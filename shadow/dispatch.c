/* Decides what becomes of a call: it is compiled, executed, rejected or only counted. */
#include "shadow/context.h"

typedef void handler(struct tgl_context *context, const struct tgl_call *call);

static handler *const handlers[TGL_FAMILY_TOTAL] = {TGL_HANDLERS};

/* Any other family ends the era. The handlers for matrices and texgen end it where they must. */
static const bool keeps_era[TGL_FAMILY_TOTAL] = {
    [TGL_FAMILY_MATRIX] = true,    [TGL_FAMILY_TEXGEN] = true,
    [TGL_FAMILY_BEGIN] = true,     [TGL_FAMILY_END] = true,
    [TGL_FAMILY_ATTRIBUTE] = true, [TGL_FAMILY_ARRAY_ELEMENT] = true,
    [TGL_FAMILY_RECT] = true,      [TGL_FAMILY_DRAW] = true,
    [TGL_FAMILY_CALL_LIST] = true, [TGL_FAMILY_CALL_LISTS] = true,
    [TGL_FAMILY_NOTHING] = true};

TGL_INLINE void handle(struct tgl_context *context, const struct tgl_call *call,
                       enum tgl_family family)
{
    context->era += !keeps_era[family];
    handlers[family](context, call);
}

void tgl_on_nothing(struct tgl_context *context, const struct tgl_call *call)
{
    (void)context;
    (void)call;
}

void tgl_on_unfollowed(struct tgl_context *context, const struct tgl_call *call)
{
    (void)call;
    tgl_lose_track(context, TGL_SKIP_UNFOLLOWED_CALL);
}

void tgl_execute(struct tgl_context *context, const struct tgl_call *call)
{
    const struct tgl_call_info *info = tgl_info(call);
    context->step.call = call;
    if (context->immediate.inside && !(info->flags & TGL_FLAG_INSIDE))
        tgl_reject_inside(context);
    else if (!(info->flags & TGL_FLAG_AFTER) || context->step.list)
        handle(context, call, info->family);
}

static bool uses_texgen(const struct tgl_call *call)
{
    const struct tgl_call_info *info = tgl_info(call);
    GLenum cap = tgl_uint(call, TGL_ROLE_CAP);
    if (info->family == TGL_FAMILY_ENABLE || info->family == TGL_FAMILY_IS_ENABLED)
        return tgl_is_texgen_cap(cap) || cap == GL_TEXTURE_GEN_STR_OES;
    return info->flags & TGL_FLAG_TEXGEN;
}

static void reject_without_fixed_function(struct tgl_context *context, const struct tgl_call *call)
{
    static const char *const kinds[] = {[TGL_CORE] = "a core-profile",
                                        [TGL_FORWARD_COMPATIBLE] = "a forward-compatible",
                                        [TGL_ES] = "an OpenGL ES"};
    const struct tgl_limits *limits = &context->limits;
    bool removed = tgl_info(call)->flags & TGL_FLAG_TEXGEN;
    tgl_reject(context, TGL_RULE_NO_FIXED_FUNCTION, TGL_NO_UNIT,
               removed ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
               "texgen does not exist in %s %u.%u context, so %s does nothing",
               kinds[limits->profile], limits->version / 10, limits->version % 10,
               tgl_info(call)->name);
    /* What a function does that the context lacks is undefined. */
    context->verdict.certainty = TGL_UNJUDGED;
}

/* In a context that has no texgen, or lacks this call, or whose state is lost. */
static void pass_by(struct tgl_context *context, const struct tgl_call *call)
{
    const struct tgl_call_info *info = tgl_info(call);
    bool is_es = context->limits.profile == TGL_ES;
    if (tgl_has_fixed_function(context) && !context->lost) {
        tgl_count_skip(context, TGL_SKIP_UNFOLLOWED_CALL);
    } else if (info->family == TGL_FAMILY_SWAP) {
        tgl_count(context, TGL_STAT_FRAMES, 1);
    } else if (info->flags & TGL_FLAG_DRAW || info->family == TGL_FAMILY_CALL_LIST ||
               info->family == TGL_FAMILY_CALL_LISTS) {
        tgl_count(context, TGL_STAT_DRAWS, 1);
        if (context->lost || is_es)
            tgl_count_skip(context, context->lost ? context->lost_because : TGL_SKIP_ES_CONTEXT);
    } else if (!context->lost && uses_texgen(call)) {
        reject_without_fixed_function(context, call);
    }
}

static bool is_followed(const struct tgl_context *context, const struct tgl_call_info *info)
{
    if (context->lost ||
        (info->needs && !tgl_supports(context, (enum tgl_ability)(info->needs - 1))))
        return false;
    return context->limits.profile == TGL_COMPATIBILITY ||
           info->flags & (tgl_is_es1(context) ? TGL_FLAG_ES1 : TGL_FLAG_OBJECT);
}

void tgl_context_blame(struct tgl_context *context, const struct tgl_call *call)
{
    context->outer.call = call;
    context->step = (struct tgl_step){call, context->outer.trace_call, 0};
}

static TGL_APART void take_any(struct tgl_context *context, const struct tgl_call *call)
{
    unsigned flags = tgl_info(call)->flags;
    if (!is_followed(context, tgl_info(call))) {
        context->verdict.certainty = TGL_UNJUDGED;
        pass_by(context, call);
        return;
    }
    if (context->arrays.elements.ready && !(flags & TGL_FLAG_INSIDE))
        tgl_elements_release(&context->arrays.elements);

    if (context->lists.mode && flags & TGL_FLAG_LISTED) {
        tgl_record_call(context, call);
        if (context->lists.mode == GL_COMPILE) {
            /* The driver follows the pointer now, long before the list runs. */
            if (flags & TGL_FLAG_TEXGEN)
                tgl_reject_null_params(context, call);
            return;
        }
    }
    if (flags & TGL_FLAG_SHARED)
        pthread_mutex_lock(&context->share->lock);
    tgl_execute(context, call);
    if (flags & TGL_FLAG_SHARED)
        pthread_mutex_unlock(&context->share->lock);
}

static TGL_APART void handle_under_lock(struct tgl_context *context, const struct tgl_call *call,
                                        enum tgl_family family)
{
    pthread_mutex_lock(&context->share->lock);
    handle(context, call, family);
    pthread_mutex_unlock(&context->share->lock);
}

void tgl_context_take(struct tgl_context *context, const struct tgl_call *call)
{
    const struct tgl_call_info *info = tgl_info(call);
    unsigned flags = info->flags;
    tgl_catch_up(context);
    tgl_context_blame(context, call);
    context->verdict.error = GL_NO_ERROR;
    context->verdict.certainty = flags & TGL_FLAG_JUDGED ? TGL_EXACTLY : TGL_UNJUDGED;
    /* Most calls need none of the decisions. */
    if (!tgl_is_plain(context) || context->arrays.elements.ready || info->needs ||
        flags & TGL_FLAG_AFTER)
        take_any(context, call);
    else if (flags & TGL_FLAG_SHARED)
        handle_under_lock(context, call, info->family);
    else
        handle(context, call, info->family);
}

void tgl_context_returned(struct tgl_context *context, const struct tgl_call *call,
                          union tgl_arg result)
{
    unsigned flags = tgl_info(call)->flags;
    if (!is_followed(context, tgl_info(call)) || context->immediate.inside ||
        (flags & TGL_FLAG_LISTED && context->lists.mode == GL_COMPILE))
        return;
    tgl_context_blame(context, call);
    context->result = result;
    handle_under_lock(context, call, tgl_info(call)->family);
}
