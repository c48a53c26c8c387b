/* Packs runs of glBegin/glEnd pairs into meshes, so that a list is cheap to draw again however many
 * vertices and pairs it has. A pair's commands move into the mesh at its glEnd. */
#include "shadow/context.h"
#include "shadow/support/grow.h"

#include <string.h>

/* A pair with more commands moves sooner, so that it is not kept twice. */
#define LONGEST_TAIL 16384

static bool is_call(const struct tgl_command *command, enum tgl_call_id id)
{
    return command->kind == TGL_COMMAND_CALL && tgl_command_call(command)->call.id == id;
}

static GLenum primitive_of(const struct tgl_command *begin)
{
    return (GLenum)tgl_command_call(begin)->call.args[0].i;
}

static struct tgl_store **mesh_store(const struct tgl_lists *lists)
{
    return &tgl_list_commands(&lists->open)[lists->packer.tail - 1].store;
}

static struct tgl_mesh *open_mesh(const struct tgl_lists *lists)
{
    return (struct tgl_mesh *)(*mesh_store(lists))->bytes;
}

static size_t vertex_size(unsigned attributes)
{
    return (size_t)__builtin_popcount(attributes) * sizeof(float[4]);
}

/* Gives the mesh, which may have moved, with so many bytes after it. NULL on failure. */
static struct tgl_mesh *resize_mesh(struct tgl_context *context, uint64_t size)
{
    enum tgl_skip why;
    if (!tgl_store_resize(mesh_store(&context->lists), sizeof(struct tgl_mesh) + size, &why)) {
        tgl_lose_track(context, why);
        return NULL;
    }
    struct tgl_mesh *mesh = open_mesh(&context->lists);
    mesh->vectors = (float(*)[4])(mesh + 1);
    return mesh;
}

/* Spreads the vertices out, from the last, to make room for more attributes. */
static void widen(struct tgl_mesh *mesh, unsigned stored)
{
    size_t from = mesh->count * (size_t)__builtin_popcount(mesh->stored);
    size_t to = mesh->count * (size_t)__builtin_popcount(stored);
    while (to > from) {
        for (unsigned attribute = TGL_ATTRIBUTE_COUNT; attribute-- > 0;) {
            if (mesh->stored >> attribute & 1)
                memmove(mesh->vectors[--to], mesh->vectors[--from], sizeof *mesh->vectors);
            else if (stored >> attribute & 1)
                memset(mesh->vectors[--to], 0, sizeof *mesh->vectors);
        }
    }
    mesh->stored = stored;
}

static struct tgl_mesh *make_room_for_tail(struct tgl_context *context)
{
    struct tgl_lists *lists = &context->lists;
    struct tgl_mesh *mesh = open_mesh(lists);
    unsigned stored = mesh->stored, ranges = (unsigned)mesh->range_count + 1;
    uint64_t count = mesh->count;
    for (size_t i = lists->packer.tail; i < lists->open.count; i++) {
        const struct tgl_command *command = &tgl_list_commands(&lists->open)[i];
        if (command->kind == TGL_COMMAND_ATTRIBUTE) {
            stored |= 1U << command->which;
            count += command->which == TGL_POSITION;
        }
    }
    uint64_t size = count * vertex_size(stored);
    if (sizeof *mesh + size > (*mesh_store(lists))->size)
        mesh = resize_mesh(context, size + size / 4);
    if (!mesh ||
        !TGL_MAKE_ROOM(context, lists->packer.ranges, lists->packer.range_capacity, ranges))
        return NULL;
    widen(mesh, stored);
    return mesh;
}

static void take_begin(struct tgl_packer *packer, struct tgl_mesh *mesh,
                       const struct tgl_command *begin)
{
    if (mesh->range_count == 0) {
        mesh->call = tgl_command_call(begin)->call;
        mesh->trace_call = tgl_command_call(begin)->trace_call;
    }
    packer->ranges[mesh->range_count++] =
        (struct tgl_range){NULL, (int32_t)mesh->count, 0, primitive_of(begin)};
}

static void take_attribute(struct tgl_packer *packer, struct tgl_mesh *mesh,
                           const struct tgl_command *command)
{
    unsigned bit = 1U << command->which;
    if (!(packer->given & bit))
        mesh->starts_at[command->which] = (uint32_t)mesh->count;
    mesh->per_vertex |= packer->given & bit;
    packer->given |= bit;
    memcpy(mesh->last[command->which], command->value, sizeof command->value);
    if (command->which != TGL_POSITION)
        return;
    float(*vector)[4] = mesh->vectors + mesh->count++ * (size_t)__builtin_popcount(mesh->stored);
    TGL_EACH_BIT (attribute, mesh->stored)
        memcpy(*vector++, mesh->last[attribute], sizeof *vector);
    packer->ranges[mesh->range_count - 1].count++;
}

/* Puts an empty mesh before the tail. */
static bool start_mesh(struct tgl_context *context)
{
    struct tgl_lists *lists = &context->lists;
    enum tgl_skip why;
    struct tgl_command mesh = {.kind = TGL_COMMAND_MESH,
                               .store = tgl_mesh_create(TGL_POSITION_BIT, 0, 0, &why)};
    if (!mesh.store)
        tgl_lose_track(context, why);
    if (!mesh.store || !tgl_list_append(context, mesh))
        return false;
    struct tgl_command *tail = tgl_list_commands(&lists->open) + lists->packer.tail++;
    memmove(tail + 1, tail, (lists->open.count - lists->packer.tail) * sizeof *tail);
    *tail = mesh;
    lists->packer.has_mesh = true;
    lists->packer.given = 0;
    return true;
}

static void move_tail_to_mesh(struct tgl_context *context)
{
    struct tgl_lists *lists = &context->lists;
    struct tgl_packer *packer = &lists->packer;
    struct tgl_mesh *mesh =
        packer->has_mesh || start_mesh(context) ? make_room_for_tail(context) : NULL;
    if (!mesh)
        return;
    for (size_t i = packer->tail; i < lists->open.count; i++) {
        struct tgl_command *command = &tgl_list_commands(&lists->open)[i];
        if (command->kind == TGL_COMMAND_ATTRIBUTE)
            take_attribute(packer, mesh, command);
        else if (is_call(command, TGL_CALL_glBegin))
            take_begin(packer, mesh, command);
        tgl_command_release(command);
    }
    lists->open.count = packer->tail;
    packer->has_half_pair = packer->inside;
}

static void close_mesh(struct tgl_context *context)
{
    struct tgl_mesh *mesh = open_mesh(&context->lists);
    size_t vectors_size = mesh->count * vertex_size(mesh->stored);
    size_t ranges_size = mesh->range_count * sizeof *mesh->ranges;
    context->lists.packer.has_mesh = false;
    mesh = resize_mesh(context, (uint64_t)vectors_size + ranges_size);
    if (mesh)
        mesh->ranges =
            memcpy((char *)mesh->vectors + vectors_size, context->lists.packer.ranges, ranges_size);
}

static void append_vertices(struct tgl_context *context, const struct tgl_mesh *mesh)
{
    size_t width = (size_t)__builtin_popcount(mesh->stored);
    for (size_t vertex = 0; vertex < mesh->count && !context->lost; vertex++) {
        size_t next = (vertex + 1) * width;
        /* Downwards, since the position comes last. */
        for (unsigned attribute = TGL_ATTRIBUTE_COUNT; attribute-- > 0;) {
            if (!(mesh->stored >> attribute & 1))
                continue;
            struct tgl_command command = {.kind = TGL_COMMAND_ATTRIBUTE, .which = attribute};
            memcpy(command.value, mesh->vectors[--next], sizeof command.value);
            if (vertex == mesh->starts_at[attribute] ||
                (vertex > mesh->starts_at[attribute] && mesh->per_vertex >> attribute & 1))
                tgl_list_append(context, command);
        }
    }
}

static void append_begin(struct tgl_context *context, const struct tgl_mesh *mesh)
{
    enum tgl_skip why;
    struct tgl_store *store = tgl_store_create(sizeof(struct tgl_listed_call), &why);
    if (!store) {
        tgl_lose_track(context, why);
        return;
    }
    *(struct tgl_listed_call *)store->bytes =
        (struct tgl_listed_call){mesh->call, mesh->trace_call};
    tgl_list_append(context, (struct tgl_command){.kind = TGL_COMMAND_CALL, .store = store});
}

/* A long pair has turned out not to be plain, so its start becomes commands again. */
static void unpack(struct tgl_context *context)
{
    struct tgl_list *list = &context->lists.open;
    struct tgl_list packed = *list;
    size_t place = context->lists.packer.tail - 1;
    list->store = NULL;
    list->count = 0;
    for (size_t i = 0; i < packed.count; i++) {
        struct tgl_command *command = &tgl_list_commands(&packed)[i];
        if (i == place) {
            append_begin(context, (const struct tgl_mesh *)command->store->bytes);
            append_vertices(context, (const struct tgl_mesh *)command->store->bytes);
            tgl_command_release(command);
        } else {
            tgl_list_append(context, *command);
        }
    }
    tgl_store_release(packed.store);
}

void tgl_end_run(struct tgl_context *context)
{
    struct tgl_packer *packer = &context->lists.packer;
    if (packer->has_half_pair)
        unpack(context);
    else if (packer->has_mesh)
        close_mesh(context);
    packer->tail = context->lists.open.count;
    packer->inside = packer->has_mesh = packer->has_half_pair = false;
}

void tgl_record(struct tgl_context *context, struct tgl_command command)
{
    struct tgl_lists *lists = &context->lists;
    struct tgl_packer *packer = &lists->packer;
    if (context->lost) {
        tgl_command_release(&command);
        return;
    }
    bool is_attribute = command.kind == TGL_COMMAND_ATTRIBUTE;
    bool is_vertex = is_attribute && command.which == TGL_POSITION;
    bool begins =
        is_call(&command, TGL_CALL_glBegin) && tgl_is_primitive(context, primitive_of(&command));
    bool ends = packer->inside && is_call(&command, TGL_CALL_glEnd);
    bool continues = packer->inside ? is_attribute || ends : (is_attribute && !is_vertex) || begins;
    if (!continues)
        tgl_end_run(context);
    if (!tgl_list_append(context, command) || context->lost)
        return;
    packer->inside = begins || (packer->inside && !ends);
    if (!continues && !begins) {
        packer->tail = lists->open.count;
    } else if (ends) {
        move_tail_to_mesh(context);
    } else if (is_vertex && lists->open.count - packer->tail >= LONGEST_TAIL) {
        /* It gets a mesh of its own, in case it has to be unpacked. */
        if (packer->has_mesh && !packer->has_half_pair)
            close_mesh(context);
        move_tail_to_mesh(context);
    }
}
