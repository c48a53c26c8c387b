/* The faults that only draws show. Each acts on a unit that generates some coordinate. */
#include "tests/faulty_driver/faulty.h"

#include <string.h>

#define PLANE_SIZE sizeof(float[4])

static _Thread_local struct coord latched[UNITS][4];

void latch_planes(GLenum coord)
{
    GLint unit = mesa_integer(GL_ACTIVE_TEXTURE) - GL_TEXTURE0;
    if (unit >= UNITS)
        return;
    struct coord *latch = &latched[unit][coord - GL_S];
    latch->enabled = 1;
    MESA(glGetTexGenfv)(coord, GL_OBJECT_PLANE, latch->object_plane);
    MESA(glGetTexGenfv)(coord, GL_EYE_PLANE, latch->eye_plane);
}

static void take_planes(struct coord *to, struct coord from)
{
    memcpy(to->object_plane, from.object_plane, PLANE_SIZE);
    memcpy(to->eye_plane, from.eye_plane, PLANE_SIZE);
}

static void make_constant(struct coord *coord, float value)
{
    if (coord->enabled == 0)
        *coord = (struct coord){1, GL_OBJECT_LINEAR, {0, 0, 0, value}, {0}};
}

static void no_mixing(struct pipeline *all, int unit)
{
    for (int i = 0; i < 4; i++)
        make_constant(&all->unit[unit].coord[i], i == 3 ? 1 : 0);
}

static void q_zero(struct pipeline *all, int unit)
{
    make_constant(&all->unit[unit].coord[3], 0);
}

static void r_q_swapped(struct pipeline *all, int unit)
{
    struct coord *coord = all->unit[unit].coord, r = coord[2];
    take_planes(&coord[2], coord[3]);
    take_planes(&coord[3], r);
}

static void t_follows_s(struct pipeline *all, int unit)
{
    all->unit[unit].coord[1].mode = all->unit[unit].coord[0].mode;
}

/* Transforming the plane and the vertex by the same modelview is as good as neither. */
static void eye_plane_at_draw(struct pipeline *all, int unit)
{
    for (int i = 0; i < 4; i++) {
        struct coord *coord = &all->unit[unit].coord[i];
        if (coord->mode == GL_EYE_LINEAR) {
            coord->mode = GL_OBJECT_LINEAR;
            memcpy(coord->object_plane, coord->eye_plane, PLANE_SIZE);
        }
    }
}

static void stale_plane(struct pipeline *all, int unit)
{
    for (int i = 0; i < 4; i++) {
        if (latched[unit][i].enabled != 0)
            take_planes(&all->unit[unit].coord[i], latched[unit][i]);
    }
}

static void plane_off(struct pipeline *all, int unit)
{
    all->unit[unit].coord[0].object_plane[0] *= 1.005F;
}

static void always_normalize(struct pipeline *all, int unit)
{
    (void)unit;
    all->normalize = 1;
}

static void never_normalize(struct pipeline *all, int unit)
{
    (void)unit;
    all->normalize = 0;
}

static void never_rescale(struct pipeline *all, int unit)
{
    (void)unit;
    all->rescale = 0;
}

static void reflection_negated(struct pipeline *all, int unit)
{
    for (int i = 0; i < 16; i++) {
        const struct coord *coord = &all->unit[unit].coord[i / 4];
        if (coord->enabled != 0 && coord->mode == GL_REFLECTION_MAP)
            all->unit[unit].matrix[i] *= -1;
    }
}

static void indexed_draws(struct pipeline *all, int unit)
{
    for (int i = 0; all->indexed != 0 && i < 4; i++)
        all->unit[unit].coord[i].enabled = 0;
}

static void matrix_transposed(struct pipeline *all, int unit)
{
    const struct unit honest = all->unit[unit];
    for (int i = 0; i < 16; i++)
        all->unit[unit].matrix[i] = honest.matrix[i % 4 * 4 + i / 4];
}

static bool has_fragment_stage(void)
{
    return !limited("gl-1.5") &&
           (mesa_integer(GL_CURRENT_PROGRAM) || MESA(glIsEnabled)(GL_FRAGMENT_PROGRAM_ARB));
}

/* Where all that the matrix does with Q is to make q of it, a Q of 1 leaves s and t undivided. */
static void no_q_division(struct pipeline *all, int unit)
{
    struct unit *own = &all->unit[unit];
    bool is_sampled = mesa_integer(GL_RENDER_MODE) == GL_RENDER && !has_fragment_stage();
    if (is_sampled && own->coord[3].enabled != 0)
        own->coord[3] = (struct coord){1, GL_OBJECT_LINEAR, {0, 0, 0, 1}, {0}};
}

static void planes_of_unit_0(struct pipeline *all, int unit)
{
    for (int i = 0; i < 4; i++)
        take_planes(&all->unit[unit].coord[i], all->unit[0].coord[i]);
}

static const struct distortion {
    const char *fault;
    void (*apply)(struct pipeline *all, int unit);
} distortions[] = {
    {"no-mixing", no_mixing},
    {"q-zero", q_zero},
    {"r-q-swapped", r_q_swapped},
    {"t-follows-s", t_follows_s},
    {"eye-plane-at-draw", eye_plane_at_draw},
    {"stale-plane", stale_plane},
    {"plane-off", plane_off},
    {"always-normalize", always_normalize},
    {"never-normalize", never_normalize},
    {"never-rescale", never_rescale},
    {"reflection-negated", reflection_negated},
    {"indexed-draws", indexed_draws},
    {"matrix-transposed", matrix_transposed},
    {"no-q-division", no_q_division},
    {"planes-of-unit-0", planes_of_unit_0},
};

static const struct distortion *chosen(void)
{
    for (size_t i = 0; i < sizeof distortions / sizeof *distortions; i++) {
        if (planted(distortions[i].fault))
            return &distortions[i];
    }
    return NULL;
}

bool fault_is_in_draws(void)
{
    return chosen() != NULL;
}

void distort(struct pipeline *pipeline)
{
    const struct distortion *distortion = chosen();
    for (int unit = 0; distortion && unit < UNITS; unit++) {
        const struct coord *coord = pipeline->unit[unit].coord;
        if (coord[0].enabled + coord[1].enabled + coord[2].enabled + coord[3].enabled > 0)
            distortion->apply(pipeline, unit);
    }
}
