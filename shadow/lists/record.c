/* Compiling, replacing and deleting lists. */
#include "shadow/context.h"

#include <stdlib.h>
#include <string.h>

void tgl_command_release(struct tgl_command *command)
{
    if (command->kind == TGL_COMMAND_CALL || command->kind == TGL_COMMAND_MESH)
        tgl_store_release(command->store);
}

void tgl_list_clear(struct tgl_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        tgl_command_release(&tgl_list_commands(list)[i]);
    tgl_store_release(list->store);
    *list = (struct tgl_list){0};
}

void tgl_list_free(void *list)
{
    tgl_list_clear(list);
    free(list);
}

bool tgl_list_append(struct tgl_context *context, struct tgl_command command)
{
    struct tgl_list *list = &context->lists.open;
    uint64_t used = (uint64_t)list->count * sizeof command;
    enum tgl_skip why;
    if ((!list->store || used == list->store->size) &&
        !tgl_store_resize(&list->store, used * 2 + 8 * sizeof command, &why)) {
        tgl_command_release(&command);
        tgl_lose_track(context, why);
        return false;
    }
    tgl_list_commands(list)[list->count++] = command;
    return true;
}

void tgl_record_attribute(struct tgl_context *context, unsigned attribute, const float value[4])
{
    tgl_record(context, (struct tgl_command){TGL_COMMAND_ATTRIBUTE, attribute,
                                             .value = {value[0], value[1], value[2], value[3]}});
}

void tgl_record_unknown_vertex(struct tgl_context *context, enum tgl_skip why)
{
    tgl_record(context, (struct tgl_command){.kind = TGL_COMMAND_UNKNOWN_VERTEX, .which = why});
}

/* How many bytes the driver reads through the pointer in this role. */
static uint64_t pointed_size(const struct tgl_call *call, enum tgl_role role)
{
    const struct tgl_call_info *info = tgl_info(call);
    if (role == TGL_ROLE_VALUES)
        return tgl_values_by_pointer(call) ? tgl_value_count(call) * tgl_type_size(info->type) : 0;
    if (!tgl_pointer(call, role))
        return 0;
    if (info->family == TGL_FAMILY_RECT)
        return 2 * tgl_type_size(info->type);
    if (tgl_int(call, TGL_ROLE_SIZE) > 0)
        return (uint64_t)tgl_int(call, TGL_ROLE_SIZE);
    int64_t count = tgl_int(call, TGL_ROLE_COUNT);
    return count > 0 ? (uint64_t)count * tgl_list_name_size(tgl_uint(call, TGL_ROLE_TYPE)) : 0;
}

void tgl_record_call(struct tgl_context *context, const struct tgl_call *call)
{
    tgl_record_call_with(context, call, pointed_size(call, TGL_ROLE_POINTER));
}

void tgl_record_call_with(struct tgl_context *context, const struct tgl_call *call, uint64_t size)
{
    static const enum tgl_role roles[2] = {TGL_ROLE_VALUES, TGL_ROLE_POINTER};
    const uint64_t sizes[2] = {pointed_size(call, roles[0]), size};
    enum tgl_skip why;
    struct tgl_store *store =
        tgl_store_create(sizeof(struct tgl_listed_call) + sizes[0] + sizes[1], &why);
    if (!store) {
        tgl_lose_track(context, why);
        return;
    }
    struct tgl_listed_call *listed = (struct tgl_listed_call *)store->bytes;
    tgl_keep_call(&listed->call, call);
    listed->trace_call = context->step.trace_call;
    unsigned char *data = listed->data;
    for (unsigned i = 0; i < 2; data += sizes[i++]) {
        if (sizes[i])
            listed->call.args[tgl_info(call)->place[roles[i]] - 1].p =
                memcpy(data, tgl_pointer(call, roles[i]), (size_t)sizes[i]);
    }
    tgl_record(context, (struct tgl_command){.kind = TGL_COMMAND_CALL, .store = store});
}

void tgl_on_new_list(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum mode = tgl_uint(call, TGL_ROLE_MODE);
    GLuint name = tgl_uint(call, TGL_ROLE_NAME);
    if (context->lists.mode || !name || (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE))
        return;
    context->lists.mode = mode;
    context->lists.name = name;
    context->lists.packer.tail = 0;
}

/* Only now does the new list replace an old one of its name. */
void tgl_on_end_list(struct tgl_context *context, const struct tgl_call *call)
{
    (void)call;
    struct tgl_lists *lists = &context->lists;
    if (!lists->mode)
        return;
    lists->mode = 0;
    struct tgl_list *list =
        tgl_needed(context, tgl_map_obtain(&context->share->lists, lists->name, sizeof *list));
    tgl_end_run(context);
    if (!list || context->lost)
        return;
    enum tgl_skip why;
    if (lists->open.count)
        tgl_store_resize(&lists->open.store, lists->open.count * sizeof(struct tgl_command), &why);
    tgl_list_clear(list);
    *list = lists->open;
    lists->open = (struct tgl_list){0};
}

void tgl_on_delete_lists(struct tgl_context *context, const struct tgl_call *call)
{
    if (tgl_int(call, TGL_ROLE_COUNT) > 0)
        tgl_map_remove_range(&context->share->lists, tgl_uint(call, TGL_ROLE_NAME),
                             tgl_uint(call, TGL_ROLE_COUNT), tgl_list_free);
}
