/* Random vertices in every immediate-mode spelling. */
#include "tests/differential/random_program.h"

/* One value in each of GL's types. Its last component suits a w. */
struct value {
    GLfloat f[4];
    GLdouble d[4];
    GLint i[4];
    GLshort s[4];
    GLuint packed;
};

static struct value random_value(float whole_scale)
{
    struct value v = {.packed = 1U << 30};
    for (int c = 0; c < 4; c++) {
        v.d[c] = v.f[c] = c < 3 ? between(-3, 3) : between(1, 2.5F);
        v.i[c] = v.s[c] = (GLshort)(v.f[c] * whole_scale);
        v.packed |= c < 3 ? ((GLuint)v.i[c] & 1023) << 10 * c : 0;
    }
    return v;
}

/* Calls one of NAME2f, NAME2fv, NAME2d, ... with the arguments before the value, if any. */
#define FORMS(name, size, v, ...)                                                                  \
    switch (below(8)) {                                                                            \
    case 0:                                                                                        \
        name##size##f(__VA_ARGS__ SPREAD##size((v).f));                                            \
        break;                                                                                     \
    case 1:                                                                                        \
        name##size##d(__VA_ARGS__ SPREAD##size((v).d));                                            \
        break;                                                                                     \
    case 2:                                                                                        \
        name##size##i(__VA_ARGS__ SPREAD##size((v).i));                                            \
        break;                                                                                     \
    case 3:                                                                                        \
        name##size##s(__VA_ARGS__ SPREAD##size((v).s));                                            \
        break;                                                                                     \
    case 4:                                                                                        \
        name##size##fv(__VA_ARGS__(v).f);                                                          \
        break;                                                                                     \
    case 5:                                                                                        \
        name##size##dv(__VA_ARGS__(v).d);                                                          \
        break;                                                                                     \
    case 6:                                                                                        \
        name##size##iv(__VA_ARGS__(v).i);                                                          \
        break;                                                                                     \
    default:                                                                                       \
        name##size##sv(__VA_ARGS__(v).s);                                                          \
    }
#define SPREAD1(a) (a)[0]
#define SPREAD2(a) (a)[0], (a)[1]
#define SPREAD3(a) (a)[0], (a)[1], (a)[2]
#define SPREAD4(a) (a)[0], (a)[1], (a)[2], (a)[3]
#define SIZES(name, size, v, ...)                                                                  \
    switch (size) {                                                                                \
    case 2:                                                                                        \
        FORMS(name, 2, v, __VA_ARGS__) break;                                                      \
    case 3:                                                                                        \
        FORMS(name, 3, v, __VA_ARGS__) break;                                                      \
    default:                                                                                       \
        FORMS(name, 4, v, __VA_ARGS__)                                                             \
    }

/* One size for a whole pair: after sizes 4, 3, 4, Mesa leaves the old q in a coordinate of size 3.
 */
static unsigned texcoord_size = 4;

static void random_normal(void)
{
    struct value v = random_value(10000);
    for (int c = 0; c < 3; c++) {
        v.d[c] = v.f[c] /= 3;
        v.i[c] *= 65536;
    }
    if (allows_coarse_normals && one_in(8)) {
        glNormal3b((GLbyte)(v.s[0] / 256), (GLbyte)(v.s[1] / 256), (GLbyte)(v.s[2] / 256));
    } else if (allows_coarse_normals) {
        FORMS(glNormal, 3, v, )
    } else if (one_in(3)) {
        glNormal3iv(v.i);
    } else {
        one_in(2) ? glNormal3f(SPREAD3(v.f)) : glNormal3dv(v.d);
    }
}

static void random_texcoord(GLenum unit)
{
    struct value v = random_value(1);
    bool names_unit = unit != GL_TEXTURE0 || one_in(4);
    if (texcoord_size == 1 && names_unit) {
        FORMS(glMultiTexCoord, 1, v, unit, )
    } else if (texcoord_size == 1) {
        FORMS(glTexCoord, 1, v, )
    } else if (names_unit) {
        SIZES(glMultiTexCoord, texcoord_size, v, unit, )
    } else if (texcoord_size == 3 && one_in(4)) {
        glTexCoordP3ui(GL_INT_2_10_10_10_REV, v.packed);
    } else {
        SIZES(glTexCoord, texcoord_size, v, )
    }
}

/* Mesa mishandles generic attribute 0 in lists. */
static void random_vertex(bool may_be_generic)
{
    struct value v = random_value(1);
    switch (below(may_be_generic ? 12 : 8)) {
    case 0:
        glVertexP4uiv(GL_INT_2_10_10_10_REV, &v.packed);
        break;
    case 8:
        glVertexAttrib3fv(0, v.f);
        break;
    case 9:
        glVertexAttrib4sARB(0, SPREAD4(v.s));
        break;
    case 10:
        glVertexAttrib4Nub(0, (GLubyte)below(256), 17, 200, 255);
        break;
    case 11:
        glVertexAttrib2d(0, SPREAD2(v.d));
        break;
    default:
        SIZES(glVertex, 2 + below(3), v, )
    }
}

void random_current_values(void)
{
    random_normal();
    for (GLenum unit = 0; unit < UNITS; unit++)
        glMultiTexCoord4fv(GL_TEXTURE0 + unit, random_value(1).f);
}

/* If an attribute first appears after a list's first vertex, Mesa gives the earlier vertices that
 * later value, not the current one. So in a list the first vertex has all that any has. */
static void send_vertices(unsigned count, bool compiled)
{
    bool normals = !one_in(3), texcoords = !one_in(3);
    GLenum unit = GL_TEXTURE0 + (one_in(2) ? 0 : below(UNITS));
    for (unsigned vertex = 0; vertex < count; vertex++) {
        bool forced = compiled && vertex == 0;
        if (normals && (forced || !one_in(4)))
            random_normal();
        if (texcoords && (forced || !one_in(4)))
            random_texcoord(compiled ? unit : GL_TEXTURE0 + below(UNITS));
        random_vertex(!compiled);
    }
}

void random_vertices(void)
{
    send_vertices(1 + below(5), true);
}

void random_immediate_draw(void)
{
    for (unsigned pairs = 1 + below(3); pairs > 0; pairs--) {
        if (one_in(3))
            random_normal();
        mark_draw();
        texcoord_size = 1 + below(4);
        glBegin(GL_POINTS);
        send_vertices(one_in(30) ? 300 : below(9), list_mode);
        glEnd();
    }
}
