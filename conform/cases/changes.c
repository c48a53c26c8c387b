/* Three draws with a change before the second, undone before the third, and no read between them:
 * a driver must neither miss the change nor apply it to vertices that it still holds. */
#include "conform/cases/cases.h"

static void planes(const struct tgl_case *self, bool back)
{
    tgl_give_planes(self->unit + (back ? 0 : 4));
}

static void one_coefficient(const struct tgl_case *self, bool back)
{
    tgl_set(TGL_CALL_glTexGenfv, 0, GL_T,
            self->mode == GL_EYE_LINEAR ? GL_EYE_PLANE : GL_OBJECT_PLANE,
            TGL_NUMBERS(1, 2, 3, back ? 4 : 9));
}

/* The same numbers under another modelview are another eye plane. */
static void same_plane(const struct tgl_case *self, bool back)
{
    (void)self;
    DO0(glPushMatrix);
    tgl_load_view(back ? TGL_VIEW_OTHER : TGL_VIEW_STRETCHED);
    tgl_give_planes(0);
    DO0(glPopMatrix);
}

static void mode(const struct tgl_case *self, bool back)
{
    GLenum other = self->mode == GL_SPHERE_MAP ? GL_OBJECT_LINEAR : GL_SPHERE_MAP;
    if (tgl_tested.is_es)
        other = self->mode == GL_NORMAL_MAP ? GL_REFLECTION_MAP : GL_NORMAL_MAP;
    tgl_set_mode(1, back ? self->mode : other);
}

static void flip(GLenum cap, bool on)
{
    tgl_do(on ? TGL_CALL_glEnable : TGL_CALL_glDisable, TGL_NUMBERS(cap), NULL);
}

static void one_enable(const struct tgl_case *self, bool back)
{
    (void)self;
    flip(tgl_tested.is_es ? GL_TEXTURE_GEN_STR_OES : GL_TEXTURE_GEN_S, back);
}

static void all_enables(const struct tgl_case *self, bool back)
{
    for (unsigned coord = 0; coord < (self->mode == GL_SPHERE_MAP  ? 2U
                                      : self->reader == TGL_TEXELS ? 3U
                                                                   : 4U);
         coord++)
        flip(GL_TEXTURE_GEN_S + coord, back);
}

static void modelview(const struct tgl_case *self, bool back)
{
    (void)self;
    if (back) {
        DO0(glPopMatrix);
        return;
    }
    DO0(glPushMatrix);
    tgl_load_view(TGL_VIEW_STRETCHED);
}

static void texture_matrix(const struct tgl_case *self, bool back)
{
    (void)self;
    DO(glMatrixMode, GL_TEXTURE);
    tgl_load_view(back ? TGL_VIEW_IDENTITY : TGL_VIEW_OTHER);
    DO(glMatrixMode, GL_MODELVIEW);
}

static void other_matrix(const struct tgl_case *self, bool back)
{
    texture_matrix(self, back);
}

static void normalize(const struct tgl_case *self, bool back)
{
    (void)self;
    tgl_trial.mesh.normal_length = 1.5F;
    flip(GL_NORMALIZE, !back);
}

static void direct_plane(const struct tgl_case *self, bool back)
{
    tgl_select_unit(1);
    tgl_set(TGL_CALL_glMultiTexGenfvEXT, 0, GL_T,
            self->mode == GL_EYE_LINEAR ? GL_EYE_PLANE : GL_OBJECT_PLANE,
            TGL_NUMBERS(1, 2, back, 4));
}

static const struct change {
    const char *name;
    void (*make)(const struct tgl_case *self, bool back);
    unsigned modes, needs;
} changes[] = {
    {"planes", planes, TGL_LINEAR_MODES, 0},
    {"one-coefficient", one_coefficient, TGL_LINEAR_MODES, 0},
    {"same-plane-again", same_plane, TGL_EYE, 0},
    {"mode", mode, TGL_ALL_MODES, 0},
    {"one-enable", one_enable, TGL_ALL_MODES, 0},
    {"all-enables", all_enables, TGL_LINEAR_MODES | TGL_SPHERE, 0},
    {"modelview", modelview, TGL_ALL_MODES, 0},
    {"texture-matrix", texture_matrix, TGL_OBJECT | TGL_SPHERE, 0},
    {"matrix-of-another-unit", other_matrix, TGL_OBJECT, TGL_NEEDS_MULTITEXTURE},
    {"normalize", normalize, TGL_NORMAL_MODES, 0},
    {"direct-plane", direct_plane, TGL_LINEAR_MODES, TGL_NEEDS_DIRECT},
};

static void change_between_draws(const struct tgl_case *self)
{
    const struct change *change = &changes[self->variant];
    tgl_set_scene(self);
    if (change->make == other_matrix) {
        /* Choosing the unit between the draws would be a second change. */
        tgl_load_texture_matrix();
        tgl_select_unit(1);
    }
    if (change->make == other_matrix || change->make == texture_matrix)
        tgl_trial.cause = TGL_CAUSE_MATRIX_CHANGE;
    tgl_watch();
    tgl_draw(0, 4);
    change->make(self, false);
    tgl_draw(4, 4);
    change->make(self, true);
    tgl_draw(8, 4);
    tgl_check_draws();
}

void tgl_add_change_cases(unsigned modes)
{
    struct tgl_case added = {
        .run = change_between_draws, .only_rendered = true, .cause = TGL_CAUSE_CHANGE};
    for (added.variant = 0; added.variant < TGL_COUNT_OF(changes); added.variant++) {
        added.needs = changes[added.variant].needs;
        tgl_add_in_modes(added, changes[added.variant].modes & modes, "change.%s",
                         changes[added.variant].name);
    }
    tgl_add_in_modes(CASE(.run = change_between_draws, .cause = TGL_CAUSE_CHANGE, .unit = 1),
                     TGL_LINEAR_MODES & modes, "change.planes-of-unit1");
}
