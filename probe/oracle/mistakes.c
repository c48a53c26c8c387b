/* The wrong formulas that drivers have shipped, each as a change to the input of the right one. */
#include "probe/oracle/estimate.h"

#include <math.h>
#include <string.h>

struct input {
    struct tgl_setup setup;
    struct tgl_specimen specimen;
};

static void drop_matrix(struct input *input)
{
    input->setup.texture = tgl_identity;
}

static void drop_generation(struct input *input)
{
    input->setup.generated = 0;
}

static void drop_r_and_q(struct input *input)
{
    input->setup.generated &= TGL_S | TGL_T;
}

static void drop_both(struct input *input)
{
    drop_matrix(input);
    drop_generation(input);
}

static void transpose_matrix(struct input *input)
{
    tgl_matrix_transpose(&input->setup.texture);
}

static void drop_normalize(struct input *input)
{
    input->setup.rescale &= !input->setup.normalize;
    input->setup.normalize = false;
}

static void drop_rescale(struct input *input)
{
    input->setup.rescale = false;
}

static void force_normalize(struct input *input)
{
    input->setup.normalize = true;
}

static void follow_s(struct input *input)
{
    input->setup.texgen.mode[1] = input->setup.texgen.mode[0];
}

/* In ES, where one call sets the mode of all three. */
static void keep_reflecting(struct input *input)
{
    input->setup.texgen.mode[1] = input->setup.texgen.mode[2] = GL_REFLECTION_MAP;
}

static void swap_r_and_q(struct input *input)
{
    const struct tgl_texgen right = input->setup.texgen;
    for (int kind = 0; kind < 2; kind++) {
        memcpy(input->setup.texgen.plane[kind][2], right.plane[kind][3], sizeof(double[4]));
        memcpy(input->setup.texgen.plane[kind][3], right.plane[kind][2], sizeof(double[4]));
    }
}

static void swap_kinds(struct input *input)
{
    const struct tgl_texgen right = input->setup.texgen;
    for (int kind = 0; kind < 2; kind++)
        memcpy(input->setup.texgen.plane[kind], right.plane[1 - kind], sizeof right.plane[0]);
}

static void transform_planes_again(struct input *input)
{
    const struct tgl_texgen right = input->setup.texgen;
    struct tgl_matrix inverse;
    tgl_matrix_invert(&input->setup.modelview, &inverse);
    for (int coord = 0; coord < 4; coord++)
        tgl_transform_plane(right.plane[TGL_EYE_PLANE][coord], &inverse,
                            input->setup.texgen.plane[TGL_EYE_PLANE][coord]);
}

static void zero_planes(struct input *input)
{
    memset(input->setup.texgen.plane, 0, sizeof input->setup.texgen.plane);
}

static void reset_planes(struct input *input)
{
    zero_planes(input);
    for (int kind = 0; kind < 2; kind++)
        input->setup.texgen.plane[kind][0][0] = input->setup.texgen.plane[kind][1][1] = 1;
}

static void drop_supplied(struct input *input)
{
    for (int corner = 0; corner < 3; corner++)
        memcpy(input->specimen.vertex[corner].supplied, (float[]){0, 0, 0, 1}, sizeof(float[4]));
}

static void zero_q(struct input *input)
{
    input->setup.generated &= ~(unsigned)TGL_Q;
    for (int corner = 0; corner < 3; corner++)
        input->specimen.vertex[corner].supplied[3] = 0;
}

static void drop_w(struct input *input)
{
    for (int corner = 0; corner < 3; corner++)
        input->specimen.vertex[corner].position[3] = 1;
}

/* Where two give the same numbers, the earlier is named. */
static const struct mistake {
    const char *as_if;
    void (*change)(struct input *input);
    unsigned twists;
} mistakes[] = {
    {"the texture matrix were ignored", drop_matrix, 0},
    {"only S and T could be generated", drop_r_and_q, 0},
    {"texgen were off", drop_generation, 0},
    {"texgen were off and the texture matrix ignored", drop_both, 0},
    {"the texture matrix were transposed", transpose_matrix, 0},
    {"the normal were not normalized", drop_normalize, 0},
    {"the normal were not rescaled", drop_rescale, 0},
    {"the normal were normalized", force_normalize, 0},
    {"the normal were left in object space", NULL, TGL_NORMAL_UNTRANSFORMED},
    {"the normal were transformed by the modelview, not its inverse", NULL,
     TGL_NORMAL_BY_MODELVIEW},
    {"the reflection vector were negated", NULL, TGL_REFLECTION_NEGATED},
    {"the viewer were infinitely far away", NULL, TGL_DISTANT_VIEWER},
    {"q were 0", zero_q, 0},
    {"the supplied components were (0, 0, 0, 1)", drop_supplied, 0},
    {"T had the mode of S", follow_s, 0},
    {"the planes of R and Q were swapped", swap_r_and_q, 0},
    {"the planes were zero", zero_planes, 0},
    {"the planes had their initial values", reset_planes, 0},
    {"the object and eye planes were mixed up", swap_kinds, 0},
    {"the eye planes were transformed at draw time", transform_planes_again, 0},
    {"the vertex's w were 1", drop_w, 0},
    {"they were not divided by q", NULL, TGL_UNDIVIDED},
    {"only S had left GL_REFLECTION_MAP", keep_reflecting, 0},
    {TGL_AS_IF_IMPRECISE, NULL, TGL_HALF_PRECISION},
};

struct sightings {
    const struct tgl_setup *setup;
    const struct tgl_specimen *specimens;
    const struct tgl_reading *readings;
    size_t count;
    float normal_slack;
};

/* Half precision leaves 11 bits, which shows unless the reading is a quotient or a mean. */
static bool could_be_halves(const struct tgl_reading *reading, unsigned components)
{
    TGL_EACH_BIT (i, reading->sight == TGL_WHOLE ? components : 0) {
        float bits = ldexpf(frexpf(reading->value[i], &(int){0}), 11);
        if (bits != truncf(bits))
            return false;
    }
    return true;
}

/* A mistake has to account for most readings that are wrong, and to contradict none. */
static bool explains(const struct mistake *mistake, const struct sightings *seen)
{
    size_t differing = 0, accounted = 0;
    for (size_t i = 0; i < seen->count; i++) {
        const struct tgl_reading *reading = &seen->readings[i];
        struct input input = {*seen->setup, seen->specimens[i]};
        struct tgl_ruling ruling =
            tgl_judge(&input.setup, &input.specimen, seen->normal_slack, reading);
        enum tgl_judgement right = ruling.judgement;
        if (mistake->twists & TGL_HALF_PRECISION && !could_be_halves(reading, ruling.wrong))
            return false;
        if (mistake->change)
            mistake->change(&input);
        enum tgl_judgement wrong =
            tgl_weigh(&input.setup, &input.specimen, seen->normal_slack, mistake->twists, reading)
                .judgement;
        if (wrong == TGL_DIFFERS && right != TGL_UNDEFINED)
            return false;
        differing += right == TGL_DIFFERS;
        accounted += right == TGL_DIFFERS && wrong == TGL_AGREES;
    }
    return 2 * accounted > differing;
}

const char *tgl_explain(const struct tgl_setup *setup, const struct tgl_specimen *specimens,
                        float normal_slack, const struct tgl_reading *readings, size_t count)
{
    struct sightings seen = {setup, specimens, readings, count, normal_slack};
    for (size_t i = 0; i < TGL_COUNT_OF(mistakes); i++) {
        if (explains(&mistakes[i], &seen))
            return mistakes[i].as_if;
    }
    return NULL;
}
