/* The functions of shadow/oracle/oracle.h. */
#include "probe/oracle/oracle.h"

struct tgl_ruling tgl_judge_coords(const struct tgl_setup *setup, const struct tgl_vertex *vertex,
                                   float normal_slack, const float actual[4]);
const char *tgl_explain_coords(const struct tgl_setup *setup, const struct tgl_vertex *vertices,
                               const float (*actual)[4], size_t count, float normal_slack);

static struct tgl_reading whole(const float value[4])
{
    return (struct tgl_reading){TGL_WHOLE, 4, {value[0], value[1], value[2], value[3]}, 0};
}

struct tgl_ruling tgl_judge_coords(const struct tgl_setup *setup, const struct tgl_vertex *vertex,
                                   float normal_slack, const float actual[4])
{
    struct tgl_reading reading = whole(actual);
    return tgl_judge(setup, &(struct tgl_specimen){1, {*vertex}, 0}, normal_slack, &reading);
}

const char *tgl_explain_coords(const struct tgl_setup *setup, const struct tgl_vertex *vertices,
                               const float (*actual)[4], size_t count, float normal_slack)
{
    struct tgl_specimen points[TGL_MAX_SLOTS];
    struct tgl_reading readings[TGL_MAX_SLOTS];
    for (size_t i = 0; i < count; i++) {
        points[i] = (struct tgl_specimen){1, {vertices[i]}, 0};
        readings[i] = whole(actual[i]);
    }
    return tgl_explain(setup, points, normal_slack, readings, count);
}
