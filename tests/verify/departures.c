/* Ordinary programs that meet Mesa's departures from the specification. */
#include "tests/verify/scene.h"

#include <dlfcn.h>

static void draw_thrice(void)
{
    draw_patch(IMMEDIATE);
    draw_patch(ARRAYS);
    draw_patch(LISTED);
}

static void scalar_plane(void)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    glTexGenf(GL_S, GL_OBJECT_PLANE, 5);
    draw_thrice();
}

static void direct_state_in_list(void)
{
    generate(GL_S, GL_OBJECT_LINEAR);
    glNewList(1, GL_COMPILE);
    glMultiTexGeniEXT(GL_TEXTURE0, GL_S, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR);
    glEndList();
    draw_thrice();
}

static void nested_push(GLbitfield mask)
{
    glPushAttrib(mask);
    glPushAttrib(GL_FOG_BIT);
    if (mask == GL_TEXTURE_BIT)
        sphere_map();
    else
        glEnable(GL_TEXTURE_GEN_T);
    glPopAttrib();
    glPopAttrib(); /* the outer pop */
    draw_thrice();
}

static void nested_texture_bit(void)
{
    nested_push(GL_TEXTURE_BIT);
}

static void nested_enable_bit(void)
{
    nested_push(GL_ENABLE_BIT);
}

static void popped_matrix(void)
{
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 3, 1);
    draw_patch(IMMEDIATE);
    glPushMatrix();
    glLoadIdentity();
    draw_patch(IMMEDIATE);
    glPopMatrix();
    draw_thrice();
}

static void popped_matrix_with_texgen(void)
{
    sphere_map();
    popped_matrix();
}

static void popped_matrix_on_unit_1(void)
{
    glActiveTexture(GL_TEXTURE1);
    texture_unit();
    popped_matrix_with_texgen();
}

static void second_texture_matrix(void)
{
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 3, 1);
    glActiveTexture(GL_TEXTURE1);
    texture_unit();
    draw_patch(IMMEDIATE);
    glTranslatef(0.5F, 0, 0);
    draw_thrice();
}

static void affine_after_projective(void)
{
    const GLfloat plane[] = {1, 0, 0, 1};
    glLoadMatrixf((GLfloat[]){1, 0, 0, 0.5F, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
    glTexGenfv(GL_S, GL_EYE_PLANE, plane);
    glLoadMatrixf((GLfloat[]){1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 2, 0, 0, 0, 0, 1});
    glTexGenfv(GL_S, GL_EYE_PLANE, plane);
    draw_thrice();
}

/* Mesa has no such fault, so the program plants it behind the shim's back: in a series of draws
 * that each get a plane, a late one spoils that plane, or else the mode of T. */
static void spoil_late(GLenum coord, GLenum name, const GLfloat *values)
{
    void *(*find)(const char *) = (void *(*)(const char *))dlsym(
        dlopen("libglapi.so.0", RTLD_LAZY | RTLD_NOLOAD), "_glapi_get_proc_address");
    generate(GL_S, GL_OBJECT_LINEAR);
    for (int draw = 0; draw < 6; draw++) {
        glTexGenfv(GL_S, GL_OBJECT_PLANE, (GLfloat[]){1, 0, 0, (GLfloat)draw});
        if (draw == 4)
            ((__typeof__(glTexGenfv) *)find("glTexGenfv"))(coord, name, values);
        glRectf(0, 0, 1, 1);
    }
    headless_swap();
}

static void late_plane(void)
{
    spoil_late(GL_S, GL_OBJECT_PLANE, (GLfloat[]){2, 0, 0, 4});
}

static void late_mode(void)
{
    spoil_late(GL_T, GL_TEXTURE_GEN_MODE, (GLfloat[]){GL_SPHERE_MAP});
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"scalar-plane", scalar_plane},
        {"direct-state-in-list", direct_state_in_list},
        {"nested-texture-bit", nested_texture_bit},
        {"nested-enable-bit", nested_enable_bit},
        {"popped-matrix", popped_matrix},
        {"popped-matrix-with-texgen", popped_matrix_with_texgen},
        {"popped-matrix-on-unit-1", popped_matrix_on_unit_1},
        {"second-texture-matrix", second_texture_matrix},
        {"affine-after-projective", affine_after_projective},
        {"late-plane", late_plane},
        {"late-mode", late_mode},
    };
    return run_scene(argc, argv, scenarios, COUNT_OF(scenarios));
}
