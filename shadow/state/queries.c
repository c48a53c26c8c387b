/* Queries and conditional rendering, which would notice a draw that the program did not make. */
#include "shadow/context.h"

static unsigned query_bit(const struct tgl_call *call)
{
    static const GLenum targets[] = {
        GL_SAMPLES_PASSED,       GL_ANY_SAMPLES_PASSED, GL_ANY_SAMPLES_PASSED_CONSERVATIVE,
        GL_PRIMITIVES_GENERATED, GL_TIME_ELAPSED,       GL_GEOMETRY_SHADER_INVOCATIONS};
    GLenum target = tgl_uint(call, TGL_ROLE_TARGET);
    if (!tgl_has(call, TGL_ROLE_TARGET))
        return 1U << tgl_info(call)->operand / 2;
    if (target >= GL_VERTICES_SUBMITTED && target <= GL_CLIPPING_OUTPUT_PRIMITIVES)
        return 1U << (16 + target - GL_VERTICES_SUBMITTED);
    for (unsigned i = 0; i < TGL_COUNT_OF(targets); i++) {
        if (targets[i] == target)
            return 1U << (8 + i);
    }
    return 0;
}

/* An odd operand begins, and the even one below it ends. */
void tgl_on_query(struct tgl_context *context, const struct tgl_call *call)
{
    /* A fixed-function draw has only the first vertex stream. */
    if (tgl_int(call, TGL_ROLE_INDEX) != 0)
        return;
    if (tgl_info(call)->operand % 2)
        context->watch.open_queries |= query_bit(call);
    else
        context->watch.open_queries &= ~query_bit(call);
}
