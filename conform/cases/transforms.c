/* Modelviews under eye planes and normals, and the texture matrix. */
#include "conform/cases/cases.h"

/* `variant` is the view of the call, and `coord` that of the draw. */
static void eye_planes(const struct tgl_case *self)
{
    tgl_load_view(self->variant);
    tgl_give_planes(0);
    tgl_load_view(self->coord);
    tgl_generate(GL_EYE_LINEAR);
    if (self->reader != TGL_NO_READER) {
        tgl_look();
        return;
    }
    for (unsigned coord = 0; coord < 4; coord++)
        tgl_check_query(TGL_CALL_glGetTexGenfv, 0, GL_S + coord, GL_EYE_PLANE);
}

/* An eye plane takes the modelview whatever the matrix mode, and each its own. */
static void eye_planes_apart(const struct tgl_case *self)
{
    (void)self;
    tgl_load_texture_matrix();
    for (unsigned coord = 0; coord < 4; coord++) {
        tgl_load_view(TGL_VIEW_RIGID + coord);
        DO(glMatrixMode, coord % 2 ? GL_TEXTURE : GL_PROJECTION);
        tgl_set(TGL_CALL_glTexGenfv, 0, GL_S + coord, GL_EYE_PLANE, TGL_NUMBERS(1, -2, 0.5, 3));
        DO(glMatrixMode, GL_MODELVIEW);
    }
    tgl_generate(GL_EYE_LINEAR);
    tgl_look();
}

static const struct scaling {
    const char *name;
    float length;
    bool normalize, rescale, lit;
} scalings[] = {
    {"plain", 1, false, false, false},
    {"long", 1.5F, false, false, false},
    {"normalize", 1.5F, true, false, false},
    {"rescale", 1, false, true, false},
    {"normalize-and-rescale", 0.5F, true, true, false},
    {"rescale-lit", 1, false, true, true},
};

static void normals(const struct tgl_case *self)
{
    const struct scaling *scaling = &scalings[self->variant];
    tgl_trial.mesh.normal_length = scaling->length;
    tgl_load_view(self->coord);
    tgl_generate(self->mode);
    if (scaling->normalize)
        DO(glEnable, GL_NORMALIZE);
    if (scaling->rescale)
        DO(glEnable, GL_RESCALE_NORMAL);
    if (scaling->lit)
        DO(glEnable, GL_LIGHTING);
    tgl_look();
}

static const struct operation {
    enum tgl_call_id call;
    unsigned needs;
    double values[6]; /* unless it takes a whole matrix */
} operations[] = {
    {TGL_CALL_glLoadMatrixf, 0, {0}},
    {TGL_CALL_glLoadMatrixd, 0, {0}},
    {TGL_CALL_glMultMatrixf, 0, {0}},
    {TGL_CALL_glLoadTransposeMatrixf, TGL_NEEDS_1_3, {0}},
    {TGL_CALL_glMultTransposeMatrixd, TGL_NEEDS_1_3, {0}},
    {TGL_CALL_glTranslatef, 0, {0.5, -2, 3}},
    {TGL_CALL_glScalef, 0, {2, -0.5, 0}},
    {TGL_CALL_glRotated, 0, {70, 1, -2, 0.5}},
    {TGL_CALL_glFrustum, 0, {-1, 2, -1, 1.5, 1, 9}},
    {TGL_CALL_glOrtho, 0, {-1, 2, -1, 1.5, 1, 9}},
    {TGL_CALL_glMatrixLoadfEXT, 0, {0}},
    {TGL_CALL_glMatrixMultTransposedEXT, 0, {0}},
    {TGL_CALL_glMatrixRotatefEXT, 0, {70, 1, -2, 0.5}},
    {TGL_CALL_glMatrixFrustumEXT, 0, {-1, 2, -1, 1.5, 1, 9}},
};

static void build_matrix(const struct tgl_case *self)
{
    bool is_whole = tgl_calls[self->call].size == 16;
    struct tgl_matrix full = tgl_full_matrix(tgl_calls[self->call].flags & TGL_FLAG_TRANSPOSED);
    tgl_set_scene(self);
    DO(glMatrixMode, GL_TEXTURE);
    DO(glTranslatef, 1, 2, 3);
    if (self->needs & TGL_NEEDS_DIRECT) {
        DO(glMatrixMode, GL_MODELVIEW);
        tgl_select_unit(1);
    }
    tgl_send(self->call, TGL_NUMBERS(GL_TEXTURE0),
             is_whole ? full.m : operations[self->variant].values, is_whole ? 16 : 6);
    /* The texels reader would replace a wrong matrix with the right one. */
    tgl_check_state();
    tgl_watch();
    /* A frustum's q is positive for only a part of the mesh. */
    tgl_draw(self->reader == TGL_TEXELS ? 0 : 3, self->reader == TGL_TEXELS ? TGL_SLOTS : 4);
    tgl_check_draws();
}

static void apply_matrix(const struct tgl_case *self)
{
    tgl_set_scene(self);
    tgl_load_texture_matrix();
    tgl_look();
}

/* `variant` says whether the matrix under the push is the identity, rather than another. */
static void pop_matrix(const struct tgl_case *self)
{
    tgl_set_scene(self);
    tgl_load_texture_matrix();
    tgl_watch();
    DO(glMatrixMode, GL_TEXTURE);
    tgl_draw(0, 4);
    DO0(glPushMatrix);
    tgl_load_view(self->variant ? TGL_VIEW_IDENTITY : TGL_VIEW_OTHER);
    tgl_give_planes(1); /* so that a driver which overlooks a new matrix gets as far as the pop */
    tgl_draw(4, 4);
    DO0(glPopMatrix);
    tgl_draw(8, 4);
    tgl_check_draws();
}

#define EYE_PLANE_CASE(view)                                                                       \
    CASE(.run = eye_planes, .cause = TGL_CAUSE_EYE_PLANE, .proves = ON(EYE_TRANSFORM),             \
         .variant = (view), .coord = TGL_VIEW_OTHER)

void tgl_add_eye_plane_queries(void)
{
    for (unsigned view = 0; view < TGL_VIEW_COUNT; view++)
        tgl_add(EYE_PLANE_CASE(view), "eye-plane.given-%s.query", tgl_view_names[view]);
}

static void add_eye_planes(void)
{
    for (unsigned view = 0; view < TGL_VIEW_COUNT; view++) {
        struct tgl_case added = EYE_PLANE_CASE(view);
        tgl_add_drawn(added, "eye-plane.given-%s", tgl_view_names[view]);
        added.variant = TGL_VIEW_STRETCHED;
        added.coord = view;
        tgl_add_drawn(added, "eye-plane.drawn-%s", tgl_view_names[view]);
    }
    tgl_add_drawn(CASE(.run = eye_planes_apart, .cause = TGL_CAUSE_EYE_PLANE),
                  "eye-plane.each-its-own");
}

void tgl_add_normal_cases(unsigned modes)
{
    for (unsigned i = 0; i < TGL_COUNT_OF(scalings); i++) {
        struct tgl_case added = {.run = normals,
                                 .only_rendered = true,
                                 .cause = TGL_CAUSE_NORMALS,
                                 .proves = ON(NORMALS),
                                 .variant = i,
                                 .needs = scalings[i].rescale ? TGL_NEEDS_1_2 : 0};
        for (added.coord = TGL_VIEW_SCALED;
             added.coord < (i == 0 ? TGL_VIEW_COUNT : TGL_VIEW_MIRRORED); added.coord++)
            tgl_add_in_modes(added, modes, "normal.%s.%s", scalings[i].name,
                             tgl_view_names[added.coord]);
    }
}

void tgl_add_matrix_cases(unsigned modes)
{
    struct tgl_case added = {
        .run = apply_matrix, .cause = TGL_CAUSE_MATRIX, .proves = ON(DRAWN_MATRIX)};
    tgl_add_drawn(added, "texture-matrix.after.supplied");
    added.only_rendered = true;
    tgl_add_in_modes(added, modes, "texture-matrix.after");
}

void tgl_add_transform_cases(void)
{
    tgl_add_normal_cases(TGL_NORMAL_MODES);
    tgl_add_matrix_cases(TGL_ALL_MODES);
    add_eye_planes();
    for (unsigned i = 0; i < TGL_COUNT_OF(operations); i++)
        tgl_add_drawn(CASE(.run = build_matrix, .cause = TGL_CAUSE_MATRIX, .mode = GL_OBJECT_LINEAR,
                           .call = operations[i].call, .needs = operations[i].needs, .variant = i),
                      "texture-matrix.%s", tgl_calls[operations[i].call].name);
    for (unsigned unit = 1; unit < TGL_MAX_UNITS; unit++)
        tgl_add_drawn(CASE(.run = apply_matrix, .cause = TGL_CAUSE_MATRIX, .mode = GL_SPHERE_MAP,
                           .unit = unit),
                      "texture-matrix.unit%u", unit);
    for (unsigned identity = 0; identity < 2; identity++)
        tgl_add_in_modes(
            CASE(.run = pop_matrix, .cause = TGL_CAUSE_MATRIX_POP, .variant = identity),
            TGL_OBJECT | TGL_SPHERE, "texture-matrix.pop-from-%s",
            identity ? "identity" : "another");
}
