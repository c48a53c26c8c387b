#include "report/write/records.h"

#include "shadow/calls/names.h"

#include <inttypes.h>
#include <stdio.h>

struct tgl_key_text tgl_key_text(uint64_t key)
{
    struct tgl_key_text result;
    snprintf(result.text, sizeof result.text, "%016" PRIx64, key);
    return result;
}

static void add_pointer(struct tgl_record *record, cJSON *args, const struct tgl_call *call,
                        unsigned place)
{
    double values[TGL_MAX_VALUES];
    bool holds_values = place + 1 == tgl_info(call)->place[TGL_ROLE_VALUES];
    unsigned count = holds_values ? tgl_read_values(call, values) : 0;
    char address[24] = "NULL";
    if (call->args[place].p)
        snprintf(address, sizeof address, "%p", call->args[place].p);
    if (count)
        tgl_add_doubles(record, args, NULL, values, count);
    else
        tgl_add_text(record, args, NULL, address);
}

static void add_arguments(struct tgl_record *record, const struct tgl_call *call)
{
    const char *kinds = tgl_info(call)->kinds;
    cJSON *args = tgl_add_array(record, record->root, "args");
    for (unsigned place = 0; kinds[place]; place++) {
        const union tgl_arg *arg = &call->args[place];
        struct tgl_name name;
        if (tgl_argument_name(call, place, &name))
            tgl_add_text(record, args, NULL, name.text);
        else if (kinds[place] == 'p')
            add_pointer(record, args, call, place);
        else if (kinds[place] == 'f' || kinds[place] == 'd')
            tgl_add_number(record, args, NULL, kinds[place] == 'f' ? arg->f : arg->d);
        else
            tgl_add_integer(record, args, NULL, arg->i);
    }
}

void tgl_add_call(struct tgl_record *record, const struct tgl_call *call, GLenum gl_error,
                  uint32_t trace_call)
{
    tgl_add_text(record, record->root, "call", tgl_info(call)->name);
    if (call->args)
        add_arguments(record, call);
    if (gl_error != GL_NO_ERROR)
        tgl_add_text(record, record->root, "gl_error", tgl_enum_name(gl_error).text);
    if (trace_call)
        tgl_add_integer(record, record->root, "trace_call", trace_call - 1);
}

static void add_rows(struct tgl_record *record, const char *key, const struct tgl_rows *rows,
                     unsigned count, unsigned size)
{
    cJSON *array = tgl_add_array(record, record->root, key);
    for (unsigned i = 0; i < count; i++) {
        float vector[4];
        tgl_rows_get(rows, i, size, vector);
        tgl_add_floats(record, array, NULL, vector, size);
    }
}

void tgl_add_coords(struct tgl_record *record, const struct tgl_coords_report *report,
                    bool with_normals)
{
    unsigned count = report->batch->count;
    tgl_add_integer(record, record->root, "draw", (int64_t)report->draw);
    tgl_add_integer(record, record->root, "unit", report->unit);
    tgl_add_text(record, record->root, "primitive", tgl_primitive_name(report->primitive).text);
    tgl_add_integer(record, record->root, "first", (int64_t)report->first);
    add_rows(record, "object", &report->batch->attribute[TGL_POSITION], count, 4);
    if (with_normals)
        add_rows(record, "normal", &report->batch->attribute[TGL_NORMAL], count, 3);
    add_rows(record, "generated", &report->coords->generated, count, 4);
    add_rows(record, "final", &report->coords->final, count, 4);
}

bool tgl_stat_is_skip(unsigned stat)
{
    return stat >= TGL_STAT_SKIPPED && stat < TGL_STAT_SKIPPED + TGL_SKIP_COUNT;
}

const char *tgl_stat_name(unsigned stat)
{
    static const char *const names[TGL_STAT_COUNT] = {
        [TGL_STAT_FRAMES] = "frames",
        [TGL_STAT_DRAWS] = "draws",
        [TGL_STAT_TEXGEN_DRAWS] = "texgen_draws",
        [TGL_STAT_VERTICES_SUBMITTED] = "vertices_submitted",
        [TGL_STAT_VERTICES_RECOMPUTED] = "vertices_recomputed",
        [TGL_STAT_VERTICES_VERIFIED] = "vertices_verified",
        [TGL_STAT_VISIBLE_DRAWS] = "visible_draws",
        [TGL_STAT_CHECKED_DRAWS] = "checked_draws",
        [TGL_STAT_FIXED_FUNCTION_DRAWS] = "fixed_function_draws",
    };
    return tgl_stat_is_skip(stat) ? tgl_skip_info((enum tgl_skip)(stat - TGL_STAT_SKIPPED))->id
                                  : names[stat];
}

void tgl_add_stats(struct tgl_record *record, const char *key, const uint64_t stats[TGL_STAT_COUNT])
{
    cJSON *object = tgl_add_object(record, record->root, key);
    for (unsigned stat = 0; stat < TGL_STAT_COUNT; stat++) {
        if (!tgl_stat_is_skip(stat))
            tgl_add_integer(record, object, tgl_stat_name(stat), (int64_t)stats[stat]);
    }
    cJSON *skipped = tgl_add_object(record, object, "skipped");
    for (unsigned stat = TGL_STAT_SKIPPED; tgl_stat_is_skip(stat); stat++) {
        if (stats[stat])
            tgl_add_integer(record, skipped, tgl_stat_name(stat), (int64_t)stats[stat]);
    }
}
