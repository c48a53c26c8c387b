/* What lies between a vertex's coordinates and the texel: the division by q, the interpolation
 * across a triangle, and the choice of a cube's face. */
#include "conform/cases/cases.h"

enum variant {
    DIVIDES = 1,
    VARIES = 2,
    RECEDES = 4,
    OVERFLOWS = 8,
    FLAT_SHADED = 16,
    MATRIX = 32
};

static void sample(const struct tgl_case *self)
{
    struct tgl_mesh_style *mesh = &tgl_trial.mesh;
    mesh->divides = self->variant & DIVIDES;
    mesh->varies = self->variant & VARIES;
    mesh->recedes = self->variant & RECEDES;
    mesh->overflows = self->variant & OVERFLOWS;
    tgl_set_scene(self);
    if (self->variant & FLAT_SHADED)
        RAW(glShadeModel, GL_FLAT);
    if (self->variant & MATRIX)
        tgl_load_texture_matrix();
    tgl_watch();
    if (mesh->overflows)
        tgl_draw(5, 1);
    else
        tgl_draw(mesh->faces_cube ? 0 : 3, mesh->faces_cube ? TGL_SLOTS : 4);
    tgl_check_draws();
}

static void sample_cube(const struct tgl_case *self)
{
    tgl_trial.mesh.faces_cube = true;
    tgl_select_unit(self->unit);
    DO(glDisable, GL_TEXTURE_2D);
    tgl_prepare_texture(GL_TEXTURE_CUBE_MAP);
    sample(self);
}

#define SAMPLING_CASE(topic, ...) CASE(.only_texels = true, .cause = TGL_CAUSE_##topic, __VA_ARGS__)

void tgl_add_supplied_cases(void)
{
    tgl_add_drawn(CASE(.run = sample, .cause = TGL_CAUSE_SUPPLIED, .proves = ON(DRAWING)),
                  "partial.none");
    tgl_add_drawn(
        SAMPLING_CASE(DIVISION, .run = sample, .proves = ON(DIVISION), .variant = DIVIDES),
        "divide.supplied");
    tgl_add_drawn(
        SAMPLING_CASE(INTERPOLATION, .run = sample, .proves = ON(INTERPOLATION), .variant = VARIES),
        "interpolate.supplied");
}

void tgl_add_sampling_cases(unsigned modes)
{
    static const struct {
        const char *name;
        unsigned variant;
    } ways[] = {{"flat-shaded", VARIES | FLAT_SHADED},
                {"perspective", VARIES | RECEDES},
                {"clipped", VARIES | OVERFLOWS}};
    tgl_add_in_modes(SAMPLING_CASE(DIVISION, .run = sample, .variant = DIVIDES), modes, "divide");
    struct tgl_case added = SAMPLING_CASE(INTERPOLATION, .run = sample, .variant = VARIES);
    tgl_add_in_modes(added, modes, "interpolate");
    for (unsigned i = 0; i < TGL_COUNT_OF(ways); i++) {
        added.variant = ways[i].variant;
        tgl_add_drawn(added, "interpolate.%s.supplied", ways[i].name);
        tgl_add_in_modes(added, modes, "interpolate.%s", ways[i].name);
    }
    added = SAMPLING_CASE(DIVISION, .run = sample, .variant = DIVIDES | VARIES);
    tgl_add_drawn(added, "divide.each-fragment.supplied");
    tgl_add_in_modes(added, modes, "divide.each-fragment");

    added =
        SAMPLING_CASE(CUBE, .run = sample_cube, .needs = TGL_NEEDS_CUBE_MAP, .proves = ON(CUBE));
    tgl_add_drawn(added, "cube.supplied");
    added.proves = 0;
    tgl_add_in_modes(added, modes & ~(unsigned)TGL_SPHERE, "cube");
    added.unit = 1;
    tgl_add_in_modes(added, TGL_REFLECTION, "cube.unit1");
    added.unit = 0;
    added.variant = MATRIX;
    tgl_add_in_modes(added, TGL_REFLECTION | TGL_NORMAL_MAP, "cube.texture-matrix");
}
