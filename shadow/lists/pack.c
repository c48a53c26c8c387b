/* Packs runs of glBegin/glEnd pairs into meshes, so that a list is cheap to draw again however many
 * vertices and pairs it has. */
#include "shadow/context.h"

#include <string.h>

/* Commands that hold whole pairs, vertices and attributes, and nothing else. */
struct run {
    size_t length, pairs, vertices;
    unsigned given, repeated;
};

static bool is_call(const struct tgl_command *command, enum tgl_call_id id)
{
    return command->kind == TGL_COMMAND_CALL && tgl_command_call(command)->call.id == id;
}

static GLenum primitive_of(const struct tgl_command *begin)
{
    return (GLenum)tgl_command_call(begin)->call.args[0].i;
}

/* The longest run at the start. `scanned` says how far it is certain that no other one starts. */
static struct run measure(const struct tgl_context *context, const struct tgl_command *commands,
                          size_t count, size_t *scanned)
{
    struct run whole = {0}, run = {0};
    bool inside = false;
    for (; run.length < count; run.length++) {
        const struct tgl_command *command = &commands[run.length];
        if (command->kind == TGL_COMMAND_ATTRIBUTE && (inside || command->which != TGL_POSITION)) {
            run.vertices += command->which == TGL_POSITION;
            run.repeated |= run.given & 1U << command->which;
            run.given |= 1U << command->which;
        } else if (!inside && is_call(command, TGL_CALL_glBegin) &&
                   tgl_is_primitive(context, primitive_of(command))) {
            inside = true;
        } else if (inside && is_call(command, TGL_CALL_glEnd)) {
            inside = false;
            run.pairs++;
            whole = run;
            whole.length++;
        } else {
            break;
        }
    }
    *scanned = run.length ? run.length : 1;
    return whole;
}

static void fill(struct tgl_mesh *mesh, const struct tgl_command *commands, size_t length)
{
    float(*vector)[4] = mesh->vectors;
    unsigned given = 0;
    for (const struct tgl_command *command = commands; command < commands + length; command++) {
        if (is_call(command, TGL_CALL_glBegin)) {
            if (mesh->range_count == 0) {
                mesh->call = tgl_command_call(command)->call;
                mesh->trace_call = tgl_command_call(command)->trace_call;
            }
            mesh->ranges[mesh->range_count++] =
                (struct tgl_range){NULL, (int32_t)mesh->count, 0, primitive_of(command)};
        }
        if (command->kind != TGL_COMMAND_ATTRIBUTE)
            continue;
        if (!(given >> command->which & 1))
            mesh->starts_at[command->which] = (uint32_t)mesh->count;
        given |= 1U << command->which;
        memcpy(mesh->last[command->which], command->value, sizeof command->value);
        if (command->which != TGL_POSITION)
            continue;
        TGL_EACH_BIT (attribute, mesh->stored) {
            memcpy(*vector++, mesh->last[attribute], sizeof *vector);
        }
        mesh->ranges[mesh->range_count - 1].count++;
        mesh->count++;
    }
}

/* Takes over the commands if it succeeds. If not, they still work as they are. */
static struct tgl_store *pack_run(struct tgl_command *commands, const struct run *run)
{
    enum tgl_skip why;
    struct tgl_store *store =
        tgl_mesh_create(run->given | TGL_POSITION_BIT, run->pairs, run->vertices, &why);
    if (!store)
        return NULL;
    struct tgl_mesh *mesh = (struct tgl_mesh *)store->bytes;
    mesh->per_vertex = run->repeated;
    fill(mesh, commands, run->length);
    for (size_t i = 0; i < run->length; i++)
        tgl_command_release(&commands[i]);
    return store;
}

void tgl_list_pack(const struct tgl_context *context, struct tgl_list *list)
{
    struct tgl_command *commands = tgl_list_commands(list);
    size_t kept = 0;
    for (size_t next = 0; next < list->count;) {
        size_t scanned;
        struct run run = measure(context, commands + next, list->count - next, &scanned);
        struct tgl_store *mesh = run.pairs ? pack_run(commands + next, &run) : NULL;
        if (mesh) {
            commands[kept++] = (struct tgl_command){.kind = TGL_COMMAND_MESH, .store = mesh};
            next += run.length;
        } else {
            memmove(commands + kept, commands + next, scanned * sizeof *commands);
            kept += scanned;
            next += scanned;
        }
    }
    list->count = kept;
    enum tgl_skip why;
    if (kept)
        tgl_store_resize(&list->store, kept * sizeof *commands, &why);
}
