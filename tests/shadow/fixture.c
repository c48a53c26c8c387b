#include "tests/shadow/fixture.h"

#include "shadow/rules/warnings.h"
#include "shadow/state/put_off.h"

#include <string.h>

struct tgl_context *shadow;
struct seen seen;
uintptr_t next_site;

static bool occurred(void *user, const struct tgl_finding *finding)
{
    (void)user;
    seen.findings[finding->rule]++;
    return true;
}

static void described(void *user, const struct tgl_finding *finding)
{
    (void)user;
    assert_true(strlen(finding->message) > 0 && strlen(finding->hint) > 0);
}

static void keep_coords(void *user, const struct tgl_coords_report *report)
{
    (void)user;
    for (unsigned i = 0; i < report->batch->count; i++, seen.count++) {
        if (seen.count >= MOST_SEEN)
            continue;
        tgl_rows_get(&report->batch->attribute[TGL_POSITION], i, 4, seen.object[seen.count]);
        tgl_rows_get(&report->coords->generated, i, 4, seen.generated[seen.count]);
        tgl_rows_get(&report->coords->final, i, 4, seen.final[seen.count]);
        seen.unit[seen.count] = report->unit;
        seen.draw[seen.count] = report->draw;
    }
}

struct tgl_context *open_sharing(struct tgl_context *shared)
{
    static const struct tgl_observer observer = {
        .occurred = occurred, .described = described, .coords = keep_coords};
    struct tgl_context *context = tgl_context_create(&observer, shared);
    assert_non_null(context);
    tgl_warnings_attach(context);
    context->limits.version = 45;
    context->exhaustive = context->wants_coords = true;
    return context;
}

int open_shadow(void **state)
{
    (void)state;
    forget();
    shadow = open_sharing(NULL);
    return 0;
}

int close_shadow(void **state)
{
    (void)state;
    tgl_context_destroy(shadow);
    return 0;
}

void forget(void)
{
    memset(&seen, 0, sizeof seen);
}

GLenum make_call(const void *result, enum tgl_call_id id, ...)
{
    union tgl_arg args[TGL_MAX_ARGS] = {{0}};
    const char *kinds = tgl_calls[id].kinds;
    va_list given;
    va_start(given, id);
    for (unsigned i = 0; kinds[i]; i++) {
        if (kinds[i] == 'p')
            args[i].p = va_arg(given, const void *);
        else if (kinds[i] == 'f')
            args[i].f = (float)va_arg(given, double);
        else if (kinds[i] == 'd')
            args[i].d = va_arg(given, double);
        else
            args[i].i = va_arg(given, int);
    }
    va_end(given);
    const struct tgl_call call = {id, args, (const void *)next_site};
    if (!shadow->exhaustive && tgl_calls[id].flags & TGL_FLAG_PLACING &&
        tgl_put_off(shadow, &call, tgl_calls[id].operand, tgl_calls[id].type))
        return GL_NO_ERROR;
    if (!shadow->exhaustive && !shadow->wants_coords && shadow->repeats.has_model &&
        tgl_try_repeat(shadow, &call))
        return GL_NO_ERROR;
    GLenum error = tgl_context_call(shadow, &call).error;
    if (tgl_calls[id].flags & TGL_FLAG_AFTER)
        tgl_context_returned(shadow, &call, (union tgl_arg){.i = (intptr_t)result});
    return error;
}

void generate(GLenum coord, GLenum mode)
{
    assert_int_equal(GL(TexGeni, coord, GL_TEXTURE_GEN_MODE, mode), GL_NO_ERROR);
    assert_int_equal(GL(Enable, GL_TEXTURE_GEN_S + coord - GL_S), GL_NO_ERROR);
}

void draw_point(double x, double y, double z)
{
    GL(Begin, GL_POINTS);
    GL(Vertex3d, x, y, z);
    GL(End);
}

uint64_t skipped(enum tgl_skip reason)
{
    return tgl_stat(shadow, TGL_STAT_SKIPPED + reason);
}
