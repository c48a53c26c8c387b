/* A list takes its errors, unit and modelview from the moment when it runs. */
#include "conform/cases/cases.h"

/* `variant` is the list's mode. */
static void setter(const struct tgl_case *self)
{
    tgl_load_view(TGL_VIEW_OTHER);
    DO(glNewList, 1, self->variant);
    tgl_set(self->call, 0, GL_T, self->pname,
            self->pname == GL_TEXTURE_GEN_MODE ? TGL_NUMBERS(GL_SPHERE_MAP)
                                               : TGL_NUMBERS(2, -3, 7, -5));
    DO0(glEndList);
    tgl_check_state();
    tgl_set_mode(1, GL_OBJECT_LINEAR);
    tgl_set(TGL_CALL_glTexGenfv, 0, GL_T,
            self->pname == GL_EYE_PLANE ? GL_EYE_PLANE : GL_OBJECT_PLANE, TGL_NUMBERS(1, 1, 1, 1));
    tgl_load_view(TGL_VIEW_STRETCHED);
    DO(glCallList, 1);
    tgl_check_state();
}

static void compile_state(unsigned list, GLenum mode)
{
    DO(glNewList, list, GL_COMPILE);
    tgl_give_planes(list);
    tgl_generate(mode);
    DO0(glEndList);
}

static void compile_mesh(unsigned list, unsigned first)
{
    DO(glNewList, list, GL_COMPILE);
    tgl_draw(first, 4);
    DO0(glEndList);
}

static void active_unit(const struct tgl_case *self)
{
    compile_state(1, GL_OBJECT_LINEAR);
    tgl_select_unit(self->unit);
    DO(glCallList, 1);
    tgl_check_all_units();
}

static void late_error(const struct tgl_case *self)
{
    (void)self;
    DO(glNewList, 1, GL_COMPILE);
    tgl_set_mode(3, GL_SPHERE_MAP);
    tgl_set_mode(0, GL_SPHERE_MAP);
    DO0(glEndList);
    DO(glCallList, 1);
    tgl_check_state();
}

static void direct_state(const struct tgl_case *self)
{
    DO(glNewList, 1, GL_COMPILE);
    if (self->variant)
        DO(glMatrixTranslatefEXT, GL_TEXTURE1, 1, 2, 3);
    else
        DO(glEnableIndexedEXT, GL_TEXTURE_GEN_T, 1);
    DO0(glEndList);
    tgl_check_all_units();
    DO(glCallList, 1);
    tgl_check_all_units();
}

static void state_in_list(const struct tgl_case *self)
{
    compile_state(1, self->mode);
    tgl_load_view(TGL_VIEW_OTHER);
    DO(glCallList, 1);
    tgl_load_view(TGL_VIEW_RIGID);
    tgl_look();
}

static void look_at_list(unsigned list)
{
    tgl_watch();
    DO(glCallList, list);
    tgl_check_draws();
}

static void mesh_in_list(const struct tgl_case *self)
{
    compile_mesh(1, 2);
    tgl_set_scene(self);
    look_at_list(1);
    tgl_load_view(TGL_VIEW_MIRRORED);
    tgl_give_planes(5);
    look_at_list(1);
}

static void changes_in_list(const struct tgl_case *self)
{
    tgl_set_scene(self);
    tgl_watch();
    DO(glNewList, 1, GL_COMPILE_AND_EXECUTE);
    tgl_draw(0, 4);
    DO(glPushAttrib, GL_TEXTURE_BIT);
    tgl_give_planes(3);
    tgl_generate(GL_OBJECT_LINEAR);
    tgl_draw(4, 4);
    DO0(glPopAttrib);
    tgl_draw(8, 4);
    DO0(glEndList);
    tgl_check_draws();
    look_at_list(1);
}

static void nested(const struct tgl_case *self)
{
    DO(glNewList, 4, GL_COMPILE);
    DO(glListBase, 1);
    DO_WITH(DATA(GL_UNSIGNED_BYTE, 2, TGL_NUMBERS(0, 1)), glCallLists, 2, GL_UNSIGNED_BYTE);
    DO(glCallList, 3);
    DO0(glEndList);
    compile_state(1, GL_OBJECT_LINEAR);
    compile_state(1, self->mode);
    compile_mesh(2, 0);
    compile_mesh(3, 6);
    tgl_load_view(TGL_VIEW_RIGID);
    look_at_list(4);
}

static void add_setter(enum tgl_call_id call, unsigned pnames)
{
    struct tgl_case added = {.run = setter, .call = call};
    added.cause = tgl_calls[call].place[TGL_ROLE_UNIT] ? TGL_CAUSE_DIRECT_LIST : TGL_CAUSE_LIST;
    added.proves = added.cause == TGL_CAUSE_LIST ? ON(LISTS) : 0;
    for (unsigned pname = 0; pname < pnames; pname++) {
        added.pname = tgl_pnames[pname].value;
        added.variant = GL_COMPILE;
        tgl_add(added, "list.compile.%s.%s", tgl_calls[call].name, tgl_pnames[pname].name);
        added.variant = GL_COMPILE_AND_EXECUTE;
        if (pname == pnames - 1)
            tgl_add(added, "list.compile-and-execute.%s.%s", tgl_calls[call].name,
                    tgl_pnames[pname].name);
    }
}

#define LIST_CASE(...) CASE(.cause = TGL_CAUSE_LIST, __VA_ARGS__)

void tgl_add_list_cases(void)
{
    for (unsigned i = 0; i < TGL_COUNT_OF(tgl_setters); i++)
        add_setter(tgl_setters[i], i % 2 ? 3 : 1);
    tgl_add(LIST_CASE(.run = active_unit, .unit = 1), "list.active-unit");
    tgl_add(LIST_CASE(.run = late_error), "list.error-on-execution");
    for (unsigned matrix = 0; matrix < 2; matrix++)
        tgl_add(
            LIST_CASE(.run = direct_state, .needs = TGL_NEEDS_DIRECT, .unit = 1, .variant = matrix),
            "list.compile.%s", matrix ? "glMatrixTranslatefEXT" : "glEnableIndexedEXT");
    tgl_add_in_modes(LIST_CASE(.run = mesh_in_list, .proves = ON(DRAWN_LISTS)), TGL_ALL_MODES,
                     "list.geometry");
    tgl_add_in_modes(LIST_CASE(.run = state_in_list), TGL_ALL_MODES, "list.state");
    tgl_add_in_modes(LIST_CASE(.run = changes_in_list), TGL_EYE | TGL_SPHERE, "list.changes");
    tgl_add_in_modes(LIST_CASE(.run = nested), TGL_EYE | TGL_SPHERE, "list.nested");
}
