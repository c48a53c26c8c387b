#include "shadow/oracle/estimate.h"

#include <float.h>
#include <math.h>
#include <string.h>

struct tgl_ruling tgl_judge_coords(const struct tgl_setup *setup, const struct tgl_vertex *vertex,
                                   float normal_slack, const float actual[4])
{
    struct tgl_ruling ruling = {.as_if = NULL};
    ruling.judgement =
        tgl_weigh((struct tgl_question){setup, vertex, normal_slack, 0}, actual, ruling.expected);
    if (ruling.judgement == TGL_DIFFERS) {
        float only[1][4];
        memcpy(only[0], actual, sizeof only[0]);
        ruling.as_if = tgl_explain_coords(setup, vertex, (const float(*)[4])only, 1, normal_slack);
    }
    return ruling;
}

bool tgl_numbers_agree(const double *expected, const double *actual, unsigned count)
{
    if (!tgl_all_finite(expected, count))
        return true;
    double largest = 0;
    for (unsigned i = 0; i < count; i++)
        largest = fmax(largest, fabs(expected[i]));
    for (unsigned i = 0; i < count; i++) {
        /* These numbers come of a chain of products whose length is not known here. */
        double slack = 5 * (TGL_PRECISION * fabs(expected[i]) + TGL_RESIDUE * largest) + FLT_MIN;
        if (!(fabs(actual[i] - expected[i]) <= slack))
            return false;
    }
    return true;
}
