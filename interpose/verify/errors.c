/* Compares the driver's errors with the specification's. */
#include "interpose/verify/verifier.h"

void tgl_errors_expect(struct tgl_verifier *verifier, const struct tgl_call *call,
                       struct tgl_verdict verdict)
{
    struct tgl_context *shadow = verifier->shadow;
    bool judged = verdict.certainty != TGL_UNJUDGED && !shadow->lost;
    verifier->judging = false;
    if (verifier->driver->flags & GL_CONTEXT_FLAG_NO_ERROR_BIT) {
        if (judged)
            tgl_count_skip(shadow, TGL_SKIP_VERIFY_NO_ERROR_CONTEXT);
        return;
    }
    bool falls_mute = tgl_driver_is_mute(shadow);
    if (!verifier->now.mute && (judged || falls_mute))
        tgl_driver_hold_error(verifier->driver);
    if (!verifier->now.mute && !falls_mute) {
        verifier->judging = judged;
    } else if (judged && verdict.error != GL_NO_ERROR && verifier->awaited_error == GL_NO_ERROR) {
        verifier->awaited_error = verdict.error;
        tgl_keep_call(&verifier->awaited_from, call);
    }
}

static struct tgl_name error_name(GLenum error)
{
    return error == GL_NO_ERROR ? (struct tgl_name){"GL_NO_ERROR"} : tgl_enum_name(error);
}

static void report(struct tgl_verifier *verifier, GLenum expected, GLenum actual)
{
    struct tgl_mismatch mismatch = {"error", .expected_name = error_name(expected),
                                    .actual_name = error_name(actual)};
    struct tgl_finding *finding =
        tgl_finding_draft(verifier->shadow, TGL_RULE_DRIVER_ERROR_MISMATCH, TGL_NO_UNIT);
    finding->mismatch = &mismatch;
    finding->anywhere = true;
    finding->aspect = tgl_info(&finding->call)->name;
    /* A call that wrongly fails or succeeds leaves other state than it should. */
    verifier->error_explains_state = true;
    verifier->stale_units = verifier->used_units;
    if (!tgl_finding_is_new(verifier->shadow))
        return;
    tgl_say(finding, "the driver raises %s for this call, where the specification asks for %s",
            actual ? mismatch.actual_name.text : "no error",
            expected ? mismatch.expected_name.text : "none");
    tgl_finding_send(verifier->shadow);
}

static bool agrees(const struct tgl_call *call, struct tgl_verdict verdict, GLenum actual)
{
    if (actual == verdict.error || actual == GL_OUT_OF_MEMORY || actual == GL_CONTEXT_LOST)
        return true;
    if (actual == GL_NO_ERROR || verdict.error == GL_NO_ERROR)
        return false;
    /* Where a unit and an enum are both wrong, either error may be the one. */
    return verdict.certainty == TGL_SOME_ERROR ||
           (tgl_info(call)->flags & TGL_FLAG_TEXGEN && actual == GL_INVALID_ENUM);
}

static void compare_awaited(struct tgl_verifier *verifier)
{
    struct tgl_step ending = verifier->shadow->step;
    /* Its pointers are no longer to be trusted. */
    struct tgl_call call = {verifier->awaited_from.id, NULL, verifier->awaited_from.site};
    verifier->shadow->step.call = &call;
    if (tgl_driver_hold_error(verifier->driver) == GL_NO_ERROR)
        report(verifier, verifier->awaited_error, GL_NO_ERROR);
    verifier->shadow->step = ending;
    verifier->awaited_error = GL_NO_ERROR;
}

void tgl_errors_compare(struct tgl_verifier *verifier, const struct tgl_call *call,
                        struct tgl_verdict verdict)
{
    if (verifier->awaited_error != GL_NO_ERROR) {
        compare_awaited(verifier);
    } else if (verifier->judging) {
        GLenum actual = tgl_driver_hold_error(verifier->driver);
        if (!agrees(call, verdict, actual))
            report(verifier, verdict.error, actual);
    }
}
