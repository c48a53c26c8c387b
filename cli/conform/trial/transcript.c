/* Writes down a case's calls as C, for its repro program. */
#include "cli/conform/trial/trial.h"

#include <stdarg.h>

static void add_list(const char *format, va_list arguments)
{
    struct tgl_board *board = tgl_trial.board;
    size_t room = sizeof board->transcript - board->transcript_size;
    if (board->result != TGL_PASS)
        return;
    size_t size =
        (size_t)vsnprintf(board->transcript + board->transcript_size, room, format, arguments);
    board->transcript_size += size < room ? size : room - 1;
}

TGL_PRINTF(1) static void add(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_list(format, arguments);
    va_end(arguments);
}

void tgl_write(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add("    ");
    add_list(format, arguments);
    add("\n");
    va_end(arguments);
}

void tgl_unwrite(size_t size)
{
    if (tgl_trial.board->result != TGL_PASS)
        return;
    tgl_trial.board->transcript_size = size;
    tgl_trial.board->transcript[size] = '\0';
}

const char *tgl_answer_name(GLenum type)
{
    return type == GL_FLOAT ? "floats" : type == GL_DOUBLE ? "doubles" : "ints";
}

static void add_data(const struct tgl_data *data, const void *packed)
{
    static const char *const c_types[] = {"GLbyte", "GLubyte", "GLshort", "GLushort",
                                          "GLint",  "GLuint",  "GLfloat"};
    const char *c_type = data->type == GL_DOUBLE ? "GLdouble" : c_types[data->type - GL_BYTE];
    if (!data->numbers) {
        add("%s", tgl_answer_name(data->type));
        return;
    }
    add("%s(%s[]){", data->fenced ? "tgl_fenced(" : "", c_type);
    for (unsigned i = 0; i < data->count; i++) {
        double number;
        tgl_read_numbers(data->type, (const char *)packed + i * tgl_type_size(data->type), 1,
                         &number);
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
    add("    %s%s(", info->family == TGL_FAMILY_IS_ENABLED ? "ints[0] = " : "", info->name);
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
