#include "shadow/finding.h"

#include "shadow/context.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

struct tgl_finding *tgl_finding_draft(struct tgl_context *context, enum tgl_rule rule, int unit)
{
    struct tgl_finding *finding = &context->finding;
    finding->rule = rule;
    finding->aspect = "";
    finding->unit = unit;
    finding->gl_error = GL_NO_ERROR;
    finding->list = context->step.list;
    finding->call = *context->step.call;
    finding->place = tgl_origin_of(finding->list ? &context->outer : &context->step, 1);
    finding->anywhere = false;
    finding->on_stack = true;
    finding->claim = 0;
    finding->draw = context->draw;
    finding->mismatch = NULL;
    return finding;
}

bool tgl_finding_is_new(struct tgl_context *context)
{
    struct tgl_finding *finding = &context->finding;
    const struct tgl_observer *observer = &context->observer;
    if (!observer->occurred || !observer->occurred(observer->user, finding))
        return false;
    finding->message[0] = '\0';
    finding->related_count = 0;
    tgl_hint(finding, "%s", tgl_rule_info(finding->rule)->hint);
    if (finding->list) {
        struct tgl_origin compiled = tgl_origin_of(&context->step, 1);
        tgl_relate(finding, &compiled, "%s was compiled into display list %u here",
                   tgl_info(&finding->call)->name, finding->list);
    }
    return true;
}

struct tgl_finding *tgl_finding_open(struct tgl_context *context, enum tgl_rule rule, int unit)
{
    struct tgl_finding *finding = tgl_finding_draft(context, rule, unit);
    return tgl_finding_is_new(context) ? finding : NULL;
}

void tgl_finding_send(struct tgl_context *context)
{
    context->observer.described(context->observer.user, &context->finding);
}

uint64_t tgl_new_claim(struct tgl_context *context)
{
    static _Atomic uint64_t made;
    struct tgl_claims *claims = &context->claims;
    if (claims->count == TGL_MAX_CLAIMS)
        return 0;
    return claims->open[claims->count++] = atomic_fetch_add(&made, 1) + 1;
}

void tgl_withdraw(struct tgl_context *context, uint64_t *claim)
{
    struct tgl_claims *claims = &context->claims;
    uint64_t id = *claim;
    for (unsigned i = 0; id && i < claims->count; i++) {
        if (claims->open[i] != id)
            continue;
        claims->open[i] = claims->open[--claims->count];
        if (context->observer.withdrawn)
            context->observer.withdrawn(context->observer.user, id);
        break;
    }
    *claim = 0;
}

void tgl_withdraw_all(struct tgl_context *context)
{
    while (context->claims.count) {
        uint64_t claim = context->claims.open[0];
        tgl_withdraw(context, &claim);
    }
}

static void say_list(struct tgl_finding *finding, const char *format, va_list values)
{
    size_t length = strlen(finding->message);
    vsnprintf(finding->message + length, sizeof finding->message - length, format, values);
}

void tgl_say(struct tgl_finding *finding, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    say_list(finding, format, values);
    va_end(values);
}

void tgl_hint(struct tgl_finding *finding, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(finding->hint, sizeof finding->hint, format, values);
    va_end(values);
}

void tgl_relate(struct tgl_finding *finding, const struct tgl_origin *origin, const char *format,
                ...)
{
    if (!origin->serial || finding->related_count == TGL_MAX_RELATED)
        return;
    struct tgl_related *related = &finding->related[finding->related_count++];
    related->origin = *origin;
    va_list values;
    va_start(values, format);
    vsnprintf(related->message, sizeof related->message, format, values);
    va_end(values);
}

void tgl_expect_error(struct tgl_context *context, GLenum gl_error)
{
    /* A list may hold calls that are not followed, and one of those may fail first. */
    if (context->verdict.error == GL_NO_ERROR && gl_error != GL_NO_ERROR)
        context->verdict =
            (struct tgl_verdict){gl_error, context->step.list ? TGL_SOME_ERROR : TGL_EXACTLY};
}

struct tgl_finding *tgl_error_open(struct tgl_context *context, enum tgl_rule rule, int unit,
                                   GLenum gl_error)
{
    if (gl_error == GL_NO_ERROR)
        tgl_cannot_judge(context);
    tgl_expect_error(context, gl_error);
    struct tgl_finding *finding = tgl_finding_draft(context, rule, unit);
    finding->gl_error = gl_error;
    return tgl_finding_is_new(context) ? finding : NULL;
}

void tgl_reject(struct tgl_context *context, enum tgl_rule rule, int unit, GLenum gl_error,
                const char *format, ...)
{
    struct tgl_finding *finding = tgl_error_open(context, rule, unit, gl_error);
    if (!finding)
        return;
    va_list values;
    va_start(values, format);
    say_list(finding, format, values);
    va_end(values);
    tgl_finding_send(context);
}
