/* Feeds the shadow any sequence of calls. Pointers always lead to memory that a driver could read.
 */
#include "shadow/context.h"
#include "shadow/geometry/sample.h"
#include "shadow/rules/warnings.h"
#include "shadow/state/put_off.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define DATA_SIZE 4096
#define MOST_ITEMS 32
/* Any 32-bit index at any stride used here stays inside. Only the first page is ever written. */
#define CLIENT_SIZE ((size_t)1 << 39)

static const uint8_t *input, *input_end;
static unsigned char *client;
static struct tgl_context *contexts[2], *current;

static unsigned take(void)
{
    return input < input_end ? *input++ : 0;
}

#define PICK(array) ((array)[take() % TGL_COUNT_OF(array)])

static GLenum take_enum(void)
{
    /* Each starts a run of enums that belong together. */
    static const GLenum runs[] = {0,
                                  GL_S,
                                  GL_TEXTURE_GEN_S,
                                  GL_EYE_LINEAR,
                                  GL_TEXTURE_GEN_MODE,
                                  GL_NORMAL_MAP,
                                  GL_TEXTURE0,
                                  GL_TEXTURE7,
                                  GL_MODELVIEW,
                                  GL_BYTE,
                                  GL_FLOAT,
                                  GL_DOUBLE,
                                  GL_COMPILE,
                                  GL_TEXTURE_1D,
                                  GL_NORMALIZE,
                                  GL_RESCALE_NORMAL,
                                  GL_VERTEX_ARRAY,
                                  GL_ARRAY_BUFFER,
                                  GL_PIXEL_PACK_BUFFER,
                                  GL_COPY_READ_BUFFER,
                                  GL_TRANSFORM_FEEDBACK_BUFFER,
                                  GL_PRIMITIVE_RESTART,
                                  GL_V2F,
                                  GL_T2F_V3F,
                                  GL_INT_2_10_10_10_REV,
                                  GL_FRAGMENT_SHADER,
                                  GL_VERTEX_PROGRAM_ARB,
                                  GL_FRAGMENT_PROGRAM_ARB,
                                  GL_RENDER,
                                  GL_READ_ONLY,
                                  GL_PRIMITIVE_RESTART_FIXED_INDEX,
                                  GL_UNSIGNED_INT_10F_11F_11F_REV,
                                  GL_STATIC_DRAW,
                                  GL_TEXTURE_CUBE_MAP,
                                  GL_TEXTURE_MAG_FILTER,
                                  GL_TEXTURE_BASE_LEVEL,
                                  GL_GENERATE_MIPMAP,
                                  GL_RGB,
                                  GL_TRANSFORM_FEEDBACK,
                                  GL_TEXTURE_GEN_STR_OES};
    unsigned byte = take();
    return runs[byte % TGL_COUNT_OF(runs)] + byte / TGL_COUNT_OF(runs);
}

static double take_real(void)
{
    static const double special[] = {NAN,           INFINITY,        1e30, 1e-30, 1e300,
                                     GL_SPHERE_MAP, GL_OBJECT_LINEAR};
    unsigned byte = take();
    return byte < TGL_COUNT_OF(special) ? special[byte] : ((int)byte - 128) / 16.0;
}

static bool has_role(const struct tgl_call_info *info, unsigned place, enum tgl_role role)
{
    return info->place[role] == place + 1;
}

static int64_t take_integer(const struct tgl_call_info *info, unsigned place)
{
    static const int64_t wild[] = {-1, INT32_MAX, INT32_MIN, DATA_SIZE, GL_BGRA, 100, 1000};
    if (has_role(info, place, TGL_ROLE_VALUES))
        return info->family == TGL_FAMILY_TEXGEN ? take_enum() : take();
    unsigned byte = take();
    /* These say how much the driver reads through a pointer, or how far apart. */
    bool sizes_memory = has_role(info, place, TGL_ROLE_STRIDE) ||
                        has_role(info, place, TGL_ROLE_RANGES) ||
                        (has_role(info, place, TGL_ROLE_COUNT) && info->family != TGL_FAMILY_DRAW);
    if (byte < 240 || sizes_memory)
        return byte == 255 ? -1 : (int64_t)(byte % (byte < 128 ? 5 : MOST_ITEMS));
    int64_t value = wild[byte % TGL_COUNT_OF(wild)];
    if (has_role(info, place, TGL_ROLE_SIZE) && value > GL_BGRA)
        return (int64_t)1 << 31;
    return value;
}

static const void *take_pointer(const struct tgl_call_info *info, unsigned place)
{
    static const char *const texts[MOST_ITEMS] = {"gl_TexCoord[0] sampler2D", "gl_EyePlaneS /*"};
    static const void *ranges[MOST_ITEMS];
    static const GLint small[2 * MOST_ITEMS] = {1, 0, 3, 0, 2, 0, 40};
    unsigned byte = take();
    bool is_source =
        info->family == TGL_FAMILY_SHADER_SOURCE || info->family == TGL_FAMILY_CREATE_SHADER;
    if (has_role(info, place, TGL_ROLE_POINTER) && is_source)
        return texts;
    if (has_role(info, place, TGL_ROLE_POINTER) && info->place[TGL_ROLE_RANGES]) {
        for (unsigned i = 0; i < MOST_ITEMS; i++)
            ranges[i] = byte % 2 ? client + i : NULL;
        return ranges;
    }
    if (has_role(info, place, TGL_ROLE_MODES))
        return client + MOST_ITEMS;
    if (!has_role(info, place, TGL_ROLE_POINTER) && !has_role(info, place, TGL_ROLE_VALUES))
        return small;
    bool takes_offset = info->family == TGL_FAMILY_POINTER || info->family == TGL_FAMILY_DRAW ||
                        info->family == TGL_FAMILY_INTERLEAVED;
    return byte < 64 ? (const void *)(uintptr_t)(takes_offset ? byte : 0) : client + byte - 64;
}

static union tgl_arg take_argument(const struct tgl_call_info *info, unsigned place)
{
    switch (info->kinds[place]) {
    case 'p':
        return (union tgl_arg){.p = take_pointer(info, place)};
    case 'f':
        return (union tgl_arg){.f = (float)take_real()};
    case 'd':
        return (union tgl_arg){.d = take_real()};
    case 'P':
        return (union tgl_arg){.i = take() % 16};
    case 'e':
        return (union tgl_arg){.i = take_enum()};
    case 'i': {
        int64_t value = take_integer(info, place);
        const char *type = tgl_call_types[info - tgl_calls];
        for (unsigned i = 0; i < place; i++)
            type = strchr(type, ',') + 1;
        return (union tgl_arg){.i = strncmp(type, "GLu", 3) == 0 ? (GLuint)value : value};
    }
    default:
        return (union tgl_arg){.i = take() * INT64_C(0x01010101)};
    }
}

/* By family first, or most calls would be spellings of glVertex. */
static enum tgl_call_id take_id(void)
{
    static uint16_t members[TGL_FAMILY_TOTAL][TGL_CALL_TOTAL], counts[TGL_FAMILY_TOTAL];
    for (unsigned id = counts[TGL_FAMILY_BEGIN] ? TGL_CALL_TOTAL : 0; id < TGL_CALL_TOTAL; id++)
        members[tgl_calls[id].family][counts[tgl_calls[id].family]++] = (uint16_t)id;
    unsigned family = take() % TGL_FAMILY_TOTAL;
    unsigned member = counts[family] > 256 ? take() * 256 : 0;
    return (enum tgl_call_id)members[family][(member + take()) % counts[family]];
}

static void make_call(void)
{
    union tgl_arg args[TGL_MAX_ARGS] = {{0}};
    struct tgl_call call = {take_id(), args, NULL};
    const struct tgl_call_info *info = tgl_info(&call);
    if (info->flags & TGL_FLAG_HOST)
        tgl_catch_up(current);
    if (info->family == TGL_FAMILY_MAKE_CURRENT)
        current = contexts[current == contexts[0]];
    if (info->family == TGL_FAMILY_COPY_CONTEXT)
        tgl_context_copy(contexts[current == contexts[0]], current, GL_ALL_ATTRIB_BITS);
    if (info->flags & TGL_FLAG_HOST)
        return;
    for (unsigned place = 0; info->kinds[place]; place++)
        args[place] = take_argument(info, place);
    if (info->flags & TGL_FLAG_PLACING && tgl_put_off(current, &call, info->operand, info->type))
        return;
    tgl_context_call(current, &call);
    if (info->flags & TGL_FLAG_AFTER)
        tgl_context_returned(current, &call,
                             info->family == TGL_FAMILY_MAP_BUFFER
                                 ? (union tgl_arg){.p = client}
                                 : (union tgl_arg){.i = take() % 5});
}

static void call_with(enum tgl_call_id id, int64_t a, int64_t b, int64_t c, int64_t d)
{
    const union tgl_arg args[TGL_MAX_ARGS] = {{a}, {b}, {c}, {d}};
    tgl_context_call(current, &(struct tgl_call){id, args, NULL});
}

/* Runs of calls that only together reach deep into the shadow, and that chance would not find. */
static void make_idiom(void)
{
    static const GLenum modes[] = {GL_SPHERE_MAP, GL_REFLECTION_MAP, GL_NORMAL_MAP,
                                   GL_OBJECT_LINEAR};
    unsigned choice = take() % 9, byte = take(), name = 1 + byte % 4;
    if (choice == 0) {
        call_with(TGL_CALL_glTexGeni, GL_S + byte / 4 % 4, GL_TEXTURE_GEN_MODE, modes[byte % 4], 0);
        call_with(TGL_CALL_glEnable, GL_TEXTURE_GEN_S + byte / 4 % 4, 0, 0, 0);
    } else if (choice == 1) {
        call_with(TGL_CALL_glEnable, byte & 4 ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D, 0, 0, 0);
        call_with(TGL_CALL_glBindTexture, GL_TEXTURE_2D, name, 0, 0);
    } else if (choice == 2) {
        call_with(TGL_CALL_glNewList, name, GL_COMPILE + byte / 4 % 2, 0, 0);
    } else if (choice == 3) {
        call_with(TGL_CALL_glEndList, 0, 0, 0, 0);
        call_with(TGL_CALL_glCallList, name, 0, 0, 0);
    } else if (choice == 4) {
        call_with(TGL_CALL_glBegin, byte % 10, 0, 0, 0);
        for (int64_t count = take() % 64; count > 0; count--) {
            if (byte & 16)
                call_with(TGL_CALL_glNormal3b, count, take() % 128, 0, 0);
            if (byte & 32)
                call_with(TGL_CALL_glTexCoord2i, count, 0, 0, 0);
            call_with(byte & 64 ? TGL_CALL_glArrayElement : TGL_CALL_glVertex3i, count, count % 3,
                      count % 7, 0);
        }
        call_with(TGL_CALL_glEnd, 0, 0, 0, 0);
    } else if (choice == 5) {
        GLenum target = GL_ARRAY_BUFFER + byte / 4 % 2;
        call_with(TGL_CALL_glBindBuffer, target, name, 0, 0);
        call_with(TGL_CALL_glBufferData, target, (int64_t)take() * 8, (intptr_t)client,
                  GL_STATIC_DRAW);
    } else if (choice == 6) {
        intptr_t pointer = tgl_buffer_bound(current, GL_ARRAY_BUFFER) ? 0 : (intptr_t)client;
        call_with(TGL_CALL_glInterleavedArrays, GL_V2F + byte % 14, 0, pointer, 0);
    } else if (choice == 7) {
        call_with(TGL_CALL_glDrawArrays, byte % 10, byte / 64, take(), 0);
    } else {
        intptr_t pointer = current->arrays.vao->elements ? 0 : (intptr_t)client;
        call_with(TGL_CALL_glDrawElements, byte % 10, take(), GL_UNSIGNED_BYTE, pointer);
    }
}

static bool occurred(void *count, const struct tgl_finding *finding)
{
    (void)finding;
    return ++*(unsigned *)count < 50;
}

static void described(void *user, const struct tgl_finding *finding)
{
    (void)user;
    static struct tgl_sample sample;
    struct tgl_name name;
    for (unsigned i = 0; finding->call.args && tgl_info(&finding->call)->kinds[i]; i++)
        tgl_argument_name(&finding->call, i, &name);
    if (finding->draw && finding->unit != TGL_NO_UNIT)
        tgl_sample_draw(current, finding->draw, (unsigned)finding->unit, &sample);
    if (!finding->message[0] || finding->related_count > TGL_MAX_RELATED)
        abort();
}

static void check_coords(void *user, const struct tgl_coords_report *report)
{
    (void)user;
    if (report->batch->count == 0 || report->draw >= tgl_stat(current, TGL_STAT_DRAWS))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    unsigned findings = 0;
    const struct tgl_observer observer = {
        .user = &findings, .occurred = occurred, .described = described, .coords = check_coords};
    client = mmap(NULL, CLIENT_SIZE, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (client == MAP_FAILED || mprotect(client, DATA_SIZE, PROT_READ | PROT_WRITE) != 0)
        abort();
    /* The same bytes serve as the calls and, from the end, as their data. */
    for (size_t i = 0; i < size && i < DATA_SIZE; i++)
        client[i] = data[size - 1 - i];
    input = data;
    input_end = data + size;

    unsigned settings = take();
    contexts[0] = tgl_context_create(&observer, NULL);
    contexts[1] = current = tgl_context_create(&observer, contexts[0]);
    for (unsigned i = 0; i < 2; i++) {
        tgl_warnings_attach(contexts[i]);
        contexts[i]->limits.version = settings & 1 ? 45 : 21;
        if (i == 0 && settings & 8) {
            contexts[i]->limits.profile = settings & 16 ? TGL_ES : TGL_CORE;
            contexts[i]->limits.version = settings & 16 ? 11 : 45;
        }
        contexts[i]->limits.extended = settings & 32 ? ~0U : TGL_TYPICAL_ABILITIES;
        contexts[i]->limits.list_nesting = 3;
        contexts[i]->exhaustive = contexts[i]->wants_coords = settings & 2;
        contexts[i]->watch.on = settings & 4;
    }
    while (input < input_end)
        take() % 2 ? make_call() : make_idiom();
    for (unsigned i = 0; i < 2; i++)
        tgl_context_destroy(contexts[i]);
    munmap(client, CLIENT_SIZE);
    return 0;
}
