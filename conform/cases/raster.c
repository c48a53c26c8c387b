/* The raster position gets its coordinates as a vertex does. */
#include "conform/cases/cases.h"

enum variant {
    PLAIN,
    UNIT_1,
    MATRIX,
    W,
    NORMALIZE,
    RESCALE,
    UNTEXTURED,
    VARIANT_COUNT
};

static void raster_position(const struct tgl_case *self)
{
    tgl_set_scene(self);
    if (self->variant != UNTEXTURED)
        tgl_prepare_texture(GL_TEXTURE_2D);
    if (self->variant == MATRIX)
        tgl_load_texture_matrix();
    if (self->variant == W)
        tgl_trial.mesh.w = 2.5F;
    if (self->variant == NORMALIZE || self->variant == RESCALE) {
        tgl_load_view(TGL_VIEW_SCALED);
        DO(glEnable, self->variant == NORMALIZE ? GL_NORMALIZE : GL_RESCALE_NORMAL);
    }
    for (unsigned slot = 3; slot < 6; slot++) {
        tgl_give_attributes(slot);
        tgl_check_raster_position(slot);
    }
}

const struct tgl_case tgl_raster_calibration = {.run = raster_position, .reader = TGL_RASTER};

void tgl_add_raster_cases(void)
{
    static const char *const names[VARIANT_COUNT] = {"plain",     "unit1",   "texture-matrix", "w",
                                                     "normalize", "rescale", "untextured"};
    for (unsigned variant = 0; variant < VARIANT_COUNT; variant++) {
        enum tgl_cause_id cause = variant == UNTEXTURED  ? TGL_CAUSE_UNTEXTURED_RASTER
                                  : variant >= NORMALIZE ? TGL_CAUSE_RASTER_NORMAL
                                                         : TGL_CAUSE_RASTER;
        TGL_EACH_BIT (mode, variant >= NORMALIZE ? TGL_NORMAL_MODES : TGL_ALL_MODES) {
            tgl_add(CASE(.run = raster_position, .reader = TGL_RASTER, .cause = cause,
                         .proves = variant == PLAIN ? ON_ANY_FORMULA : 0,
                         .mode = tgl_modes[mode].value, .variant = variant,
                         .unit = variant == UNIT_1,
                         .needs = variant == RESCALE ? TGL_NEEDS_1_2 : 0),
                    "raster.%s.%s", names[variant], tgl_modes[mode].name);
        }
    }
}
