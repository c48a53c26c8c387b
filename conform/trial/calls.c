/* Makes a call on the shadow and on the driver, and compares their errors. */
#include "conform/trial/trial.h"
#include "shadow/support/hash.h"

#include <assert.h>
#include <stdarg.h>
#include <stdlib.h>

struct tgl_trial tgl_trial;
union tgl_arg tgl_returned;

#define PACK_AS(type, ctype)                                                                       \
    case type:                                                                                     \
        ((ctype *)packed)[i] = (ctype)number; /* NOLINT(bugprone-macro-parentheses): a type */     \
        break

static const void *pack(const struct tgl_data *data)
{
    size_t size = tgl_type_size(data->type) * data->count;
    void *packed = tgl_trial.store + tgl_trial.stored;
    assert(tgl_trial.stored + size <= sizeof tgl_trial.store);
    /* An answer is read at once, so its place can be used again. */
    tgl_trial.stored += data->numbers ? (size + 7) & ~(size_t)7 : 0;
    for (unsigned i = 0; i < data->count; i++) {
        double number = data->numbers ? data->numbers[i] : TGL_UNWRITTEN;
        switch (data->type) {
            PACK_AS(GL_BYTE, GLbyte);
            PACK_AS(GL_UNSIGNED_BYTE, GLubyte);
            PACK_AS(GL_SHORT, GLshort);
            PACK_AS(GL_UNSIGNED_SHORT, GLushort);
        case GL_FIXED:
            PACK_AS(GL_INT, GLint);
            PACK_AS(GL_UNSIGNED_INT, GLuint);
            PACK_AS(GL_FLOAT, GLfloat);
            PACK_AS(GL_DOUBLE, GLdouble);
        default:
            abort();
        }
    }
    return data->fenced ? tgl_fenced(packed, size) : packed;
}

bool tgl_wants_check(void)
{
    tgl_trial.checks++;
    if (tgl_trial.attempt->result == TGL_PASS)
        tgl_trial.attempt->check = tgl_trial.checks;
    return !tgl_trial.only_check || tgl_trial.only_check == tgl_trial.checks;
}

static bool is_direct(const char *name)
{
    return strstr(name, "EXT");
}

/* The spellings of one call mostly share their code, and so their faults. */
static const char *kind_of_call(const char *name)
{
    return is_direct(name)               ? "direct state access"
           : strstr(name, "glTexGen")    ? "glTexGen"
           : strstr(name, "glGetTexGen") ? "glGetTexGen"
                                         : name;
}

static void blame_error(const char *name, uint64_t deed, GLenum expected, GLenum actual)
{
    char what[80];
    TGL_SET_TEXT(what, "the error of %s", name);
    tgl_write("ints[0] = (GLint)glGetError();");
    tgl_fail(expected == GL_NO_ERROR ? TGL_CAUSE_SPURIOUS_ERROR
             : actual == GL_NO_ERROR ? tgl_trial.silence
                                     : TGL_CAUSE_WRONG_ERROR,
             &(struct tgl_comparison){
                 what,
                 "ints",
                 TGL_NUMBERS(expected),
                 TGL_NUMBERS(actual),
                 1,
                 true,
                 {tgl_trial.query | (tgl_trial.topics & ON(DIRECT)), tgl_hash(deed, actual)},
                 .detail = expected == GL_NO_ERROR ? kind_of_call(name) : NULL});
    /* After anything but a query, the driver's state is no longer known. */
    tgl_trial.misfired = true;
    if (!tgl_trial.query)
        tgl_heed_blocker();
}

void tgl_check_error(const char *name, uint64_t deed)
{
    GLenum expected = tgl_trial.pending_error;
    tgl_trial.pending_error = GL_NO_ERROR;
    if (!tgl_trial.query && !tgl_wants_check() && expected == GL_NO_ERROR)
        return;
    GLenum actual = tgl_gl_drain(&tgl_rig.gl);
    if (actual != expected)
        blame_error(name, deed, expected, actual);
    else if (expected != GL_NO_ERROR)
        tgl_write("glGetError(); /* %s, rightly */", tgl_enum_name(expected).text);
    else
        tgl_write("glGetError();");
}

void tgl_insist_on(const char *name)
{
    if (tgl_rig.missing)
        tgl_skip("needs %s, which the library lacks", tgl_rig.missing);
    else if (tgl_gl_drain(&tgl_rig.gl) != GL_NO_ERROR)
        tgl_skip("needs %s, which the driver refuses", name);
    tgl_rig.missing = NULL;
}

/* Equal for calls that a driver would treat alike: the coordinate and the unit do not count. */
static uint64_t deed_of(const struct tgl_call *call)
{
    const struct tgl_call_info *info = tgl_info(call);
    uint64_t deed = tgl_hash(tgl_hash(0, call->id), tgl_trial.shadow->immediate.inside);
    for (unsigned place = 1; info->kinds[place - 1]; place++) {
        if (info->kinds[place - 1] == 'e' && place != info->place[TGL_ROLE_COORD] &&
            place != info->place[TGL_ROLE_UNIT])
            deed = tgl_hash(deed, (uint64_t)call->args[place - 1].i);
    }
    double values[TGL_MAX_VALUES];
    if (info->family == TGL_FAMILY_TEXGEN && tgl_read_values(call, values) == 1)
        deed = tgl_hash(deed, tgl_enum_from_value(values[0]));
    return deed;
}

static bool is_viewed(void)
{
    return !tgl_matrix_is_identity(&tgl_trial.shadow->matrices.modelview.top.matrix);
}

static uint64_t topics_brought_by(const struct tgl_call *call)
{
    enum tgl_family family = tgl_info(call)->family;
    if (is_direct(tgl_info(call)->name) && family != TGL_FAMILY_GET_TEXGEN)
        return ON(DIRECT) | (is_viewed() ? ON(EYE_TRANSFORM) : 0);
    if (family == TGL_FAMILY_TEXGEN && tgl_uint(call, TGL_ROLE_PNAME) == GL_EYE_PLANE &&
        is_viewed())
        return ON(EYE_TRANSFORM);
    if (family == TGL_FAMILY_CALL_LIST || family == TGL_FAMILY_END_LIST)
        return ON(LISTS) | (is_viewed() ? ON(EYE_TRANSFORM) : 0);
    return family == TGL_FAMILY_POP_ATTRIB       ? ON(POPPED)
           : family == TGL_FAMILY_ACTIVE_TEXTURE ? ON(UNITS)
                                                 : 0;
}

static void perform(const struct tgl_call *call, const struct tgl_data *data)
{
    static const char *culprit;
    static uint64_t deed;
    const struct tgl_call_info *info = tgl_info(call);
    struct tgl_attempt *attempt = tgl_trial.attempt;
    tgl_function function = tgl_function_named(info->name);
    if (!function) {
        tgl_skip("needs %s, which the library lacks", info->name);
        return;
    }
    tgl_write_call(call, data);
    tgl_trial.topics |= topics_brought_by(call);
    if (tgl_trial.pending_error == GL_NO_ERROR) {
        culprit = info->name;
        deed = deed_of(call);
    }
    if (attempt->result == TGL_PASS) {
        attempt->call = info->name;
        attempt->grounds.misstep = info->flags & TGL_FLAG_JUDGED ? deed_of(call) : 0;
    }
    GLenum error = tgl_context_call(tgl_trial.shadow, call).error;
    if (tgl_trial.pending_error == GL_NO_ERROR)
        tgl_trial.pending_error = error;
    if (tgl_trial.shadow->state.active_unit < TGL_MAX_UNITS)
        tgl_trial.selected_units |= 1U << tgl_trial.shadow->state.active_unit;
    tgl_note_for_repeats(call, function);
    tgl_returned = tgl_invoke(info, function, call->args);
    if (info->flags & TGL_FLAG_AFTER)
        tgl_context_returned(tgl_trial.shadow, call, tgl_returned);
    /* Asking would itself be an error between glBegin and glEnd. */
    if (!tgl_trial.shadow->immediate.inside && tgl_trial.shadow->lists.mode != GL_COMPILE)
        tgl_check_error(culprit, deed);
}

const void *tgl_do(enum tgl_call_id id, const double *numbers, const struct tgl_data *data)
{
    union tgl_arg args[TGL_MAX_ARGS] = {{0}};
    const struct tgl_data *next = data;
    const void *first_pointer = NULL;
    const char *kinds = tgl_calls[id].kinds;
    for (unsigned place = 0; kinds[place]; place++) {
        if (kinds[place] == 'p') {
            args[place].p = next ? pack(next++) : (const void *)(uintptr_t)*numbers++;
            first_pointer = first_pointer ? first_pointer : args[place].p;
        } else if (kinds[place] == 'f') {
            args[place].f = (float)*numbers++;
        } else if (kinds[place] == 'd') {
            args[place].d = *numbers++;
        } else {
            args[place].i = (int64_t)*numbers++;
        }
    }
    perform(&(struct tgl_call){id, args, NULL}, data);
    return first_pointer;
}

void tgl_send(enum tgl_call_id id, const double *leading, const double *values, unsigned count)
{
    const struct tgl_call_info *info = &tgl_calls[id];
    size_t before = info->place[TGL_ROLE_VALUES] - 1U;
    double numbers[TGL_MAX_ARGS + TGL_MAX_VALUES] = {0};
    if (leading)
        memcpy(numbers, leading, before * sizeof *numbers);
    memcpy(numbers + before, values, count * sizeof *numbers);
    const struct tgl_data data[TGL_MAX_ARGS] = {{info->type, count, values, false}};
    tgl_do(id, numbers, data);
}

enum tgl_call_id tgl_call_named(const char *format, ...)
{
    char name[sizeof tgl_calls->name];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    enum tgl_call_id id;
    if (!tgl_call_find(name, &id))
        abort();
    return id;
}
