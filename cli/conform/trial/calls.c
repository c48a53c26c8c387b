/* Makes a call on the shadow and on the driver, and compares their errors. */
#include "cli/conform/trial/trial.h"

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

static void check_error(const char *name)
{
    GLenum expected = tgl_trial.pending_error, actual = TGL_GL(glGetError)();
    tgl_trial.pending_error = GL_NO_ERROR;
    if (actual == expected) {
        if (expected != GL_NO_ERROR)
            tgl_write("glGetError(); /* %s, rightly */", tgl_enum_name(expected).text);
        return;
    }
    char what[80];
    snprintf(what, sizeof what, "the error of %s", name);
    tgl_write("ints[0] = (GLint)glGetError();");
    tgl_fail(expected == GL_NO_ERROR ? TGL_CAUSE_SPURIOUS_ERROR
             : actual == GL_NO_ERROR ? tgl_trial.silence
                                     : TGL_CAUSE_WRONG_ERROR,
             &(struct tgl_comparison){what, "ints", TGL_NUMBERS(expected), TGL_NUMBERS(actual), 1,
                                      true, NULL});
}

static void perform(const struct tgl_call *call)
{
    static const char *culprit;
    const struct tgl_call_info *info = tgl_info(call);
    GLenum error = tgl_context_call(tgl_trial.shadow, call).error;
    if (tgl_trial.pending_error == GL_NO_ERROR) {
        tgl_trial.pending_error = error;
        culprit = info->name;
    }
    tgl_function function = (tgl_function)tgl_rig.lookup(info->name);
    if (!function) {
        tgl_skip("needs a function that the library does not hand out");
        return;
    }
    tgl_returned = tgl_invoke(info, function, call->args);
    if (info->flags & TGL_FLAG_AFTER)
        tgl_context_returned(tgl_trial.shadow, call, tgl_returned);
    /* Asking would itself be an error between glBegin and glEnd. */
    if (!tgl_trial.shadow->immediate.inside && tgl_trial.shadow->lists.mode != GL_COMPILE)
        check_error(culprit);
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
    struct tgl_call call = {id, args, NULL};
    tgl_write_call(&call, data);
    perform(&call);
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
