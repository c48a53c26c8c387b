#include "conform/trial/trial.h"

#define OVERFLOW_FACTOR 20

static const float zs[TGL_SLOTS] = {-2, 4, 1, -5, 3, -1, 5, -3, 2, -4, 1, 6};
static const float normals[][3] = {{0.36F, 0.48F, 0.8F},
                                   {-0.48F, 0.6F, 0.64F},
                                   {0.64F, -0.48F, 0.6F},
                                   {-0.6F, -0.64F, 0.48F},
                                   {0.48F, 0.36F, -0.8F}};

unsigned tgl_mesh_corners(void)
{
    return tgl_trial.reader == TGL_TEXELS ? 3 : 1;
}

GLenum tgl_mesh_primitive(void)
{
    return tgl_trial.reader == TGL_TEXELS ? GL_TRIANGLES : GL_POINTS;
}

/* Positions and coordinates are whole numbers, so that every type can carry them. */
static struct tgl_vertex point(unsigned slot)
{
    static const float ys[TGL_SLOTS] = {3, -2, 5, 1, -4, 2, -1, 4, -3, 6, -5, 2};
    const float *n = normals[slot % TGL_COUNT_OF(normals)], i = (float)slot;
    return (struct tgl_vertex){
        {2 * i + 1 - TGL_SLOTS, ys[slot], zs[slot], 1},
        {n[0], n[1], n[2]},
        {i + 2 + (float)tgl_trial.unit, 15 - i, -3 - 2 * i, (float)(2 + slot % 3)}};
}

static void face_cube(struct tgl_vertex *vertex, unsigned slot)
{
    static const float shares[2][3] = {{0.8F, 0.36F, -0.48F}, {0.8F, -0.48F, 0.36F}};
    for (unsigned i = 0; i < 3; i++) {
        unsigned axis = (slot / 2 + i) % 3;
        vertex->normal[axis] = shares[slot / 6][i] * (i == 0 && slot % 2 ? -1.0F : 1.0F);
        vertex->supplied[axis] = 2.5F * vertex->normal[axis];
    }
}

/* The middles lie where y + x/2 + 1/2 is 0, which the projection makes the middle row of pixels.
 * Coordinates have fractions, which is all that the reader may see of them. */
static struct tgl_vertex corner_of(unsigned slot, unsigned corner)
{
    static const float across[] = {-1, 1, 0}, up[] = {0, -1, 1};
    const struct tgl_mesh_style *mesh = &tgl_trial.mesh;
    unsigned turn = mesh->varies ? corner : 0;
    const float *n = normals[(slot + turn) % TGL_COUNT_OF(normals)];
    float i = (float)slot, step = (float)(turn * turn), unit = (float)tgl_trial.unit;
    float w = mesh->recedes ? (float)(1U << corner) : 1;
    float size = mesh->overflows ? OVERFLOW_FACTOR : 1;
    struct tgl_vertex vertex = {
        {(2 * i + 1 - TGL_SLOTS) * w + across[corner] * size, (5 - i) * w + up[corner] * size,
         mesh->is_flat ? 0 : zs[slot] * w, w},
        {n[0], n[1], n[2]},
        {2.3F + 1.17F * i + 1.41F * unit + 0.35F * step, 9.6F - 0.73F * i - 0.8F * (float)turn,
         -3.2F - 1.59F * i + 0.2F * step, mesh->divides ? (float)(2 + slot % 3) + step : 1}};
    if (mesh->faces_cube)
        face_cube(&vertex, slot);
    return vertex;
}

struct tgl_vertex tgl_mesh_vertex(unsigned index)
{
    struct tgl_vertex vertex =
        tgl_mesh_corners() == 3 ? corner_of(index / 3, index % 3) : point(index);
    for (int i = 0; i < 4; i++)
        vertex.position[i] *= tgl_trial.mesh.w;
    for (int i = 0; i < 3; i++)
        vertex.normal[i] *= tgl_trial.mesh.normal_length;
    return vertex;
}

struct tgl_specimen tgl_mesh_specimen(unsigned slot)
{
    const struct tgl_mesh_style *mesh = &tgl_trial.mesh;
    float scale = mesh->overflows ? OVERFLOW_FACTOR : mesh->recedes ? 0.25F : 1;
    struct tgl_specimen specimen = {tgl_mesh_corners(), .pixels = 0.75F * TGL_SLOT_SIDE * scale};
    for (unsigned corner = 0; corner < specimen.corners; corner++)
        specimen.vertex[corner] = tgl_mesh_vertex(slot * specimen.corners + corner);
    return specimen;
}

unsigned tgl_mesh_slot_of(const struct tgl_specimen *specimen)
{
    float x = 0, w = 0;
    for (unsigned corner = 0; corner < specimen->corners; corner++) {
        x += specimen->vertex[corner].position[0];
        w += specimen->vertex[corner].position[3];
    }
    return (unsigned)((x / w + TGL_SLOTS) / 2) % TGL_SLOTS;
}

struct tgl_matrix tgl_mesh_projection(void)
{
    struct tgl_matrix projection = tgl_identity;
    tgl_matrix_scale(&projection, TGL_NUMBERS(1.0 / TGL_SLOTS, 1.0 / 64, 1.0 / 64));
    if (tgl_mesh_corners() == 3) {
        projection.m[1] = projection.m[13] = 0.5;
        projection.m[5] = 1;
    }
    return projection;
}
