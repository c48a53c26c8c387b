/* Writes down a case's calls as C, for its repro program. */
#include "conform/trial/trial.h"

#include <stdarg.h>

static void add_list(const char *format, va_list arguments)
{
    struct tgl_attempt *attempt = tgl_trial.attempt;
    size_t room = sizeof attempt->transcript - attempt->transcript_size;
    if (attempt->result != TGL_PASS)
        return;
    size_t size =
        (size_t)vsnprintf(attempt->transcript + attempt->transcript_size, room, format, arguments);
    attempt->transcript_size += size < room ? size : room - 1;
}

TGL_PRINTF(1) static void add(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_list(format, arguments);
    va_end(arguments);
}

static void indent(void)
{
    add("%*s", tgl_trial.attempt->in_loop ? 8 : 4, "");
}

void tgl_write(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    indent();
    add_list(format, arguments);
    add("\n");
    va_end(arguments);
}

const char *tgl_answer_name(GLenum type)
{
    return type == GL_FLOAT ? "floats" : type == GL_DOUBLE ? "doubles" : "ints";
}

static void add_data(const struct tgl_data *data, const void *packed)
{
    static const char *const c_types[] = {"GLbyte", "GLubyte", "GLshort", "GLushort",
                                          "GLint",  "GLuint",  "GLfloat"};
    GLenum type = data->type == GL_FIXED ? GL_INT : data->type;
    const char *c_type = type == GL_DOUBLE ? "GLdouble" : c_types[type - GL_BYTE];
    if (!data->numbers) {
        add("%s", tgl_answer_name(data->type));
        return;
    }
    add("%s(%s[]){", data->fenced ? "tgl_fenced(" : "", c_type);
    for (unsigned i = 0; i < data->count; i++) {
        double number;
        tgl_read_numbers(type, (const char *)packed + i * tgl_type_size(type), 1, &number);
        add("%s%.*g",
            !i      ? ""
            : i % 4 ? ", "
                    : ",\n        ",
            data->type == GL_FLOAT ? 8 : 10, number);
    }
    add("}");
    if (data->fenced)
        add(", %u * sizeof(%s))", data->count, c_type);
}

void tgl_write_call(const struct tgl_call *call, const struct tgl_data *data)
{
    const struct tgl_call_info *info = tgl_info(call);
    indent();
    add("%s%s(", info->family == TGL_FAMILY_IS_ENABLED ? "ints[0] = " : "", info->name);
    for (unsigned place = 0; info->kinds[place]; place++) {
        char kind = info->kinds[place];
        union tgl_arg arg = call->args[place];
        struct tgl_name name;
        add("%s", place ? ", " : "");
        if (kind == 'p' && data)
            add_data(data++, arg.p);
        else if (kind == 'p')
            add("(void *)%zu", (size_t)(uintptr_t)arg.p);
        else if (tgl_argument_name(call, place, &name))
            add("%s", name.text);
        else
            add("%.10g", kind == 'f' ? arg.f : kind == 'd' ? arg.d : (double)arg.i);
    }
    add(");\n");
}
