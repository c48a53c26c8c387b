/* Running lists. Their calls take the same path as the program's own. */
#include "shadow/context.h"

/* A list that calls itself twice would otherwise run for 2^64 steps. */
#define WORK_CAP (UINT32_C(1) << 24)

static void note_r_or_q(struct tgl_context *context, const struct tgl_list *list, unsigned given)
{
    TGL_EACH_BIT (unit, (given & list->gives_r_or_q) >> TGL_TEXCOORD)
        context->immediate.coords_given_at[unit] = list->coords_given_at[unit];
}

static void run_command(struct tgl_context *context, const struct tgl_list *list, size_t place)
{
    const struct tgl_command *command = &tgl_list_commands(list)[place];
    struct tgl_call call;
    switch (command->kind) {
    case TGL_COMMAND_CALL:
        call = tgl_kept(&tgl_command_call(command)->call);
        context->step.trace_call = tgl_command_call(command)->trace_call;
        tgl_execute(context, &call);
        break;
    case TGL_COMMAND_ATTRIBUTE:
        tgl_apply_attribute(context, command->which, command->value);
        note_r_or_q(context, list, 1U << command->which);
        break;
    case TGL_COMMAND_UNKNOWN_VERTEX:
        tgl_apply_unknown_vertex(context, (enum tgl_skip)command->which);
        break;
    case TGL_COMMAND_MESH:
        tgl_mesh_draw(context, (const struct tgl_mesh *)command->store->bytes);
        note_r_or_q(context, list, ((const struct tgl_mesh *)command->store->bytes)->stored);
        break;
    }
}

static void run_list(struct tgl_context *context, GLuint name)
{
    struct tgl_lists *lists = &context->lists;
    const struct tgl_list *list = tgl_map_find(&context->share->lists, name);
    if (!list || lists->nesting >= context->limits.list_nesting)
        return;
    if (lists->nesting++ == 0)
        lists->work = 0;
    struct tgl_step caller = context->step;
    for (size_t i = 0; i < list->count && !context->lost; i++) {
        context->step = (struct tgl_step){caller.call, caller.trace_call, name};
        if (++lists->work > WORK_CAP)
            tgl_lose_track(context, TGL_SKIP_LIST_WORK_CAP);
        else
            run_command(context, list, i);
    }
    context->step = caller;
    lists->nesting--;
}

void tgl_on_call_list(struct tgl_context *context, const struct tgl_call *call)
{
    run_list(context, tgl_uint(call, TGL_ROLE_NAME));
}

size_t tgl_list_name_size(GLenum type)
{
    if (type >= GL_2_BYTES && type <= GL_4_BYTES)
        return 2 + type - GL_2_BYTES;
    return type >= GL_BYTE && type <= GL_FLOAT ? tgl_type_size(type) : 0;
}

static GLuint read_offset(GLenum type, const unsigned char *bytes)
{
    if (type < GL_2_BYTES) {
        double number;
        tgl_read_numbers(type, bytes, 1, &number);
        return number >= INT32_MIN && number <= UINT32_MAX ? (GLuint)(int64_t)number : 0;
    }
    GLuint offset = 0;
    for (size_t i = 0; i < tgl_list_name_size(type); i++)
        offset = offset << 8 | bytes[i];
    return offset;
}

void tgl_on_call_lists(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum type = tgl_uint(call, TGL_ROLE_TYPE);
    size_t size = tgl_list_name_size(type);
    const unsigned char *bytes = tgl_pointer(call, TGL_ROLE_POINTER);
    GLuint base = context->state.list_base;
    int64_t count = bytes && size ? tgl_int(call, TGL_ROLE_COUNT) : 0;
    for (int64_t i = 0; i < count && !context->lost; i++, bytes += size) {
        context->lists.work++;
        run_list(context, base + read_offset(type, bytes));
    }
}

void tgl_on_list_base(struct tgl_context *context, const struct tgl_call *call)
{
    context->state.list_base = tgl_uint(call, TGL_ROLE_BASE);
}
