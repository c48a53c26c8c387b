#include "probe/surround.h"

#include <math.h>

/* Of the vertex's distance. Much smaller, and single precision would misplace the corners. */
#define EXTENT (1.0 / 256)

/* The axis that serves as clip w: w itself, unless the vertex lies at infinity. */
static int choose_anchor(const float position[4])
{
    int axis = 3;
    for (int i = 0; i < 3 && fabsf(position[3]) < 1e-4F; i++)
        axis = fabsf(position[i]) > fabsf(position[axis]) ? i : axis;
    return axis;
}

bool tgl_surround(const struct tgl_probe *probe, unsigned slot, const struct tgl_matrix *modelview,
                  const struct tgl_vertex *vertex, struct tgl_specimen *triangle,
                  GLfloat projection[16])
{
    static const float across[] = {-1, 1, 0}, up[] = {-0.5F, -0.5F, 1};
    const float *at = vertex->position;
    int anchor = choose_anchor(at), first = (anchor + 1) % 4, second = (anchor + 2) % 4;
    struct tgl_matrix inverse, aim = {{0}};
    if (!(tgl_matrix_invert(modelview, &inverse) < TGL_BADLY_CONDITIONED) || at[anchor] == 0)
        return false;

    /* Rounding grows with the distance from the object's origin and from the eye. */
    double distance = 0;
    for (int i = 0; i < 3; i++)
        distance += fabsf(at[i]) + fabs(inverse.m[12 + i] * at[3]);
    float extent = (float)(EXTENT * (distance > 0 ? distance : fabsf(at[anchor])));
    *triangle = (struct tgl_specimen){3, {*vertex, *vertex, *vertex}, 0.75F * (float)probe->side};
    for (int corner = 0; corner < 3; corner++) {
        triangle->vertex[corner].position[first] += across[corner] * extent;
        triangle->vertex[corner].position[second] += up[corner] * extent;
    }

    /* From object space to clip space, where every corner has a w of 1. */
    double slots = probe->slots, middle = (2 * slot + 1) / slots - 1;
    double(*column)[4] = (double(*)[4])aim.m;
    column[first][0] = 1 / (extent * slots);
    column[second][1] = 1 / extent;
    column[anchor][0] = (middle - at[first] * column[first][0]) / at[anchor];
    column[anchor][1] = -at[second] * column[second][1] / at[anchor];
    column[anchor][3] = 1 / at[anchor];
    tgl_matrix_multiply(&aim, &inverse);
    for (int i = 0; i < 16; i++)
        projection[i] = (GLfloat)aim.m[i];
    return tgl_all_finite(aim.m, 16);
}
