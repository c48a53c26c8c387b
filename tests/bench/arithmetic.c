/* The second floor: a library to preload that recomputes the workloads' coordinates with the
 * shadow's arithmetic, and checks nothing. It assumes one thread, one unit, and calls that are all
 * right. */
#include "tests/bench/wrap.h"

#include "shadow/geometry/geometry.h"
#include "shadow/geometry/immediate.h"
#include "shadow/math/kernel.h"

#define STORED_VERTICES 4800

static struct tgl_setup setup;
static struct tgl_plan plan;
static struct tgl_matrix pushed;
static struct tgl_batch batch;
static struct tgl_outcome outcome;
static tgl_kernel *kernel;
static struct tgl_geometry geometry;
static tgl_vec4 normal, stored[STORED_VERTICES][2], (*next)[2];

static void choose_mode(GLenum coord, GLint mode)
{
    static const float current[TGL_ATTRIBUTE_COUNT][4] = {[TGL_TEXCOORD] = {0, 0, 0, 1}};
    kernel = tgl_best_kernel();
    geometry.current = current;
    geometry.range_count = 1;
    setup.generated |= 1U << (coord - GL_S);
    setup.texgen.mode[coord - GL_S] = (GLenum)mode;
    setup.texture = tgl_identity;
    tgl_plan(&setup, &plan);
}

static void give_eye_plane(GLenum coord, const GLfloat *p)
{
    struct tgl_matrix inverse;
    tgl_matrix_invert_rigid(&setup.modelview, &inverse);
    tgl_transform_plane((double[]){p[0], p[1], p[2], p[3]}, &inverse,
                        setup.texgen.plane[TGL_EYE_PLANE][coord - GL_S]);
}

static void take_buffer(const void *data)
{
    geometry.present = TGL_POSITION_BIT;
    geometry.stream[TGL_POSITION] = (struct tgl_stream){
        data, sizeof(float[3]), {GL_FLOAT, 3, TGL_UNSCALED}, UINT32_MAX, 0, true};
}

static void recompute(GLint first, GLsizei count)
{
    struct tgl_range range = {NULL, first, (uint32_t)count, GL_TRIANGLES};
    struct tgl_cursor cursor = {0};
    geometry.ranges = &range;
    tgl_plan_placing(&setup, &plan);
    for (unsigned wanted = geometry.present | TGL_TEXCOORD_BIT(0); cursor.place < range.count;
         wanted = geometry.present) {
        tgl_fetch(&geometry, &cursor, wanted, TGL_BATCH_CAPACITY, &batch);
        kernel(&plan, &batch, 0, NULL, &outcome);
    }
    geometry.ranges = NULL;
}

static TGL_APART void recompute_stored(void)
{
    tgl_geometry_interleave(&geometry, TGL_POSITION_BIT | TGL_NORMAL_BIT, (const float *)stored);
    recompute(0, (GLsizei)(next - stored));
    next = stored;
}

static inline void store(const GLfloat *position)
{
    (*next)[0] = tgl_vec4_of_three(position);
    (*next)[1] = normal;
    if (++next == stored + STORED_VERTICES)
        recompute_stored();
}

/* clang-format off */
WRAP(glBegin, (GLenum mode), (mode), next = setup.generated ? stored : NULL)
WRAP(glEnd, (void), (), if (next) recompute_stored())
WRAP(glNormal3fv, (const GLfloat *v), (v), normal = tgl_vec4_of_three(v))
WRAP(glVertex3fv, (const GLfloat *v), (v), if (next) store(v))
WRAP(glBufferData, (GLenum target, GLsizeiptr size, const void *data, GLenum usage),
     (target, size, data, usage), take_buffer(data))
WRAP(glDrawArrays, (GLenum mode, GLint first, GLsizei count), (mode, first, count),
     recompute(first, count))
WRAP(glLoadIdentity, (void), (), setup.modelview = tgl_identity)
WRAP(glPushMatrix, (void), (), pushed = setup.modelview)
WRAP(glPopMatrix, (void), (), setup.modelview = pushed)
WRAP(glTranslatef, (GLfloat x, GLfloat y, GLfloat z), (x, y, z),
     tgl_matrix_translate(&setup.modelview, (double[]){x, y, z}))
WRAP(glRotatef, (GLfloat angle, GLfloat x, GLfloat y, GLfloat z), (angle, x, y, z),
     tgl_matrix_rotate(&setup.modelview, angle, (double[]){x, y, z}))
WRAP(glTexGeni, (GLenum coord, GLenum pname, GLint param), (coord, pname, param),
     choose_mode(coord, param))
WRAP(glTexGenfv, (GLenum coord, GLenum pname, const GLfloat *params), (coord, pname, params),
     give_eye_plane(coord, params))
/* clang-format on */
