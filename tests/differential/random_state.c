/* Random texgen state, enables and matrices, in every spelling. */
#include "tests/differential/random_program.h"

static void choose_unit(void)
{
    if (one_in(3))
        glActiveTexture(GL_TEXTURE0 + (one_in(2) ? 0 : below(UNITS)));
}

static void set_scalar(GLenum unit, GLenum coord, GLenum mode)
{
    GLenum name = GL_TEXTURE_GEN_MODE;
    unsigned type = below(3);
    if (type == 0)
        unit ? glMultiTexGeniEXT(unit, coord, name, (GLint)mode)
             : glTexGeni(coord, name, (GLint)mode);
    else if (type == 1)
        unit ? glMultiTexGenfEXT(unit, coord, name, (GLfloat)mode)
             : glTexGenf(coord, name, (GLfloat)mode);
    else
        unit ? glMultiTexGendEXT(unit, coord, name, mode) : glTexGend(coord, name, mode);
}

static void set_vector(GLenum unit, GLenum coord, GLenum name, const GLfloat f[4])
{
    const GLint i[4] = {(GLint)f[0], (GLint)f[1], (GLint)f[2], (GLint)f[3]};
    const GLdouble d[4] = {f[0], f[1], f[2], f[3]};
    unsigned type = below(3);
    if (type == 0)
        unit ? glMultiTexGenivEXT(unit, coord, name, i) : glTexGeniv(coord, name, i);
    else if (type == 1)
        unit ? glMultiTexGenfvEXT(unit, coord, name, f) : glTexGenfv(coord, name, f);
    else
        unit ? glMultiTexGendvEXT(unit, coord, name, d) : glTexGendv(coord, name, d);
}

void random_texgen(void)
{
    static const GLenum modes[] = {GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_REFLECTION_MAP,
                                   GL_NORMAL_MAP, GL_SPHERE_MAP};
    static const unsigned legal_modes[] = {5, 5, 4, 2};
    choose_unit();
    /* Mesa does not compile the direct-state-access forms. */
    GLenum unit = !list_mode && one_in(3) ? GL_TEXTURE0 + below(UNITS) : 0;
    unsigned coord = below(4);
    GLenum mode = modes[below(legal_modes[coord])];
    GLfloat plane[4];
    for (int i = 0; i < 4; i++)
        plane[i] = between(-2, 2);
    if (one_in(3))
        set_scalar(unit, GL_S + coord, mode);
    else if (one_in(4))
        set_vector(unit, GL_S + coord, GL_TEXTURE_GEN_MODE, (GLfloat[4]){(GLfloat)mode});
    else
        set_vector(unit, GL_S + coord, one_in(2) ? GL_EYE_PLANE : GL_OBJECT_PLANE, plane);
}

void random_enable(void)
{
    bool on = !one_in(3);
    GLenum cap = GL_TEXTURE_GEN_S + below(4);
    choose_unit();
    if (one_in(3))
        (one_in(2) ? glEnable : glDisable)(one_in(2) ? GL_NORMALIZE : GL_RESCALE_NORMAL);
    else if (one_in(3))
        (on ? glEnableIndexedEXT : glDisableIndexedEXT)(cap, below(UNITS));
    else
        (on ? glEnable : glDisable)(cap);
}

/* Near the identity, so well conditioned. A modelview's last row keeps w positive. */
static void fill_matrix(GLfloat f[16], GLdouble d[16], bool transposed, bool is_modelview)
{
    bool affine = !one_in(4);
    for (int i = 0; i < 16; i++) {
        float value = (float)(i % 5 == 0) + between(-0.25F, 0.25F);
        if (is_modelview && i % 4 == 3)
            value = (float)(i == 15) + (affine ? 0 : between(-0.002F, 0.002F));
        int place = transposed ? i % 4 * 4 + i / 4 : i;
        d[place] = f[place] = value;
    }
}

static void give_matrix(GLenum named, bool is_modelview)
{
    static void (*const floats[])(const GLfloat *) = {
        glLoadMatrixf, glMultMatrixf, glLoadTransposeMatrixf, glMultTransposeMatrixf};
    static void (*const doubles[])(const GLdouble *) = {
        glLoadMatrixd, glMultMatrixd, glLoadTransposeMatrixd, glMultTransposeMatrixdARB};
    static void (*const named_floats[])(GLenum, const GLfloat *) = {
        glMatrixLoadfEXT, glMatrixMultfEXT, glMatrixLoadTransposefEXT, glMatrixMultTransposefEXT};
    static void (*const named_doubles[])(GLenum, const GLdouble *) = {
        glMatrixLoaddEXT, glMatrixMultdEXT, glMatrixLoadTransposedEXT, glMatrixMultTransposedEXT};
    GLfloat f[16];
    GLdouble d[16];
    unsigned form = below(4);
    fill_matrix(f, d, form >= 2, is_modelview);
    /* Mesa's inverse of an affine matrix keeps the last row of the inverse before it. */
    if (form % 2 == 0 && is_modelview)
        glMatrixLoadIdentityEXT(GL_MODELVIEW);
    if (one_in(2))
        named ? named_floats[form](named, f) : floats[form](f);
    else
        named ? named_doubles[form](named, d) : doubles[form](d);
}

static void move(GLenum named)
{
    float angle = between(-400, 400), x = between(-1, 1), y = between(-1, 1), z = between(0.2F, 1);
    float wide = between(0.6F, 1.5F), tall = one_in(2) ? wide : between(0.6F, 1.5F);
    switch (below(6)) {
    case 0:
        named ? glMatrixRotatefEXT(named, angle, x, y, z) : glRotatef(angle, x, y, z);
        break;
    case 1:
        named ? glMatrixRotatedEXT(named, angle, 0, y, 0) : glRotated(angle, 0, y, 0);
        break;
    case 2:
        named ? glMatrixTranslatefEXT(named, x, y, z) : glTranslatef(x, y, z);
        break;
    case 3:
        named ? glMatrixTranslatedEXT(named, x, y, -z) : glTranslated(x, y, -z);
        break;
    case 4:
        named ? glMatrixScalefEXT(named, wide, tall, wide) : glScalef(wide, tall, wide);
        break;
    default:
        named ? glMatrixScaledEXT(named, -wide, tall, wide) : glScaled(-wide, tall, wide);
    }
}

void random_matrix(GLenum mode)
{
    GLenum named = 0;
    choose_unit();
    if (one_in(3))
        named = mode == GL_TEXTURE && one_in(2) ? GL_TEXTURE0 + below(UNITS) : mode;
    else
        glMatrixMode(mode);
    double left = between(-1.3F, -0.7F), top = between(0.7F, 1.3F);
    unsigned choice = below(8);
    if (choice < 2)
        give_matrix(named, mode == GL_MODELVIEW);
    else if (choice == 2)
        named ? glMatrixOrthoEXT(named, left, 1, -1, top, -1, 1.5)
              : glOrtho(left, 1, -1, top, -1, 1.5);
    else if (choice == 3 && mode == GL_TEXTURE)
        named ? glMatrixFrustumEXT(named, left, 1, -1, top, 0.5, 9)
              : glFrustum(left, 1, -1, top, 0.5, 9);
    else
        move(named);
}

/* The offset keeps vertices with whole coordinates off the eye and the sphere map's pole. */
void reset_matrices(void)
{
    for (GLenum unit = 0; unit < UNITS; unit++)
        glMatrixLoadIdentityEXT(GL_TEXTURE0 + unit);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0.37F, -0.21F, between(-6, -2));
}
