#include "shadow/math/setup.h"

#include <math.h>

static double inverse_length(double x, double y, double z)
{
    double squared = x * x + y * y + z * z;
    return squared == 0 ? 0 : 1 / sqrt(squared);
}

/* 2.1 section 2.11.3. */
void tgl_normal_transform(const struct tgl_setup *setup, struct tgl_normal_transform *transform)
{
    struct tgl_matrix inverse;
    transform->condition = tgl_matrix_invert(&setup->modelview, &inverse);
    const double *m = inverse.m;
    double factor = setup->rescale ? inverse_length(m[2], m[6], m[10]) : 1;
    for (int row = 0; row < 3; row++) {
        for (int i = 0; i < 3; i++)
            transform->row[row][i] = m[row * 4 + i] * factor;
    }
}

static void normalize(double vector[3])
{
    double factor = inverse_length(vector[0], vector[1], vector[2]);
    for (int i = 0; i < 3; i++)
        vector[i] *= factor;
}

static double dot4(const double a[4], const double b[4])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

void tgl_reference_coords(const struct tgl_setup *setup, const struct tgl_normal_transform *normals,
                          const struct tgl_vertex *vertex, double generated[4], double final[4])
{
    const float *position = vertex->position;
    double object[4] = {position[0], position[1], position[2], position[3]};
    double eye[4], n[3], r[3];
    tgl_transform_point(&setup->modelview, object, eye);

    for (int i = 0; i < 3; i++) {
        const double *row = normals->row[i];
        n[i] = row[0] * vertex->normal[0] + row[1] * vertex->normal[1] + row[2] * vertex->normal[2];
    }
    if (setup->normalize)
        normalize(n);
    double u[3] = {eye[0], eye[1], eye[2]};
    normalize(u);
    for (int i = 0; i < 3; i++)
        r[i] = u[i] - 2 * n[i] * (n[0] * u[0] + n[1] * u[1] + n[2] * u[2]);

    for (unsigned coord = 0; coord < 4; coord++) {
        GLenum mode = setup->texgen.mode[coord];
        if (!(setup->generated >> coord & 1))
            generated[coord] = vertex->supplied[coord];
        else if (mode == GL_OBJECT_LINEAR)
            generated[coord] = dot4(setup->texgen.plane[TGL_OBJECT_PLANE][coord], object);
        else if (mode == GL_EYE_LINEAR || coord == 3)
            generated[coord] = dot4(setup->texgen.plane[TGL_EYE_PLANE][coord], eye);
        else if (mode == GL_SPHERE_MAP)
            generated[coord] = r[coord] * inverse_length(r[0], r[1], r[2] + 1) / 2 + 0.5;
        else
            generated[coord] = mode == GL_REFLECTION_MAP ? r[coord] : n[coord];
    }
    tgl_transform_point(&setup->texture, generated, final);
}
