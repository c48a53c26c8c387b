#include "tests/rules/stage/stage.h"

#include <stdlib.h>

static struct mesh meshes[64];
static size_t mesh_count;

/* The unit square as a grid of triangles, with its place in `coords`. */
static struct mesh *grid(unsigned attributes, int steps)
{
    static const int corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    int count = 6 * steps * steps;
    struct vertex *vertices = calloc((size_t)count, sizeof *vertices);
    if (!vertices || mesh_count == COUNT_OF(meshes))
        abort();
    for (int i = 0; i < count; i++) {
        int column = i / 6 % steps + corners[i % 6][0], row = i / 6 / steps + corners[i % 6][1];
        vertices[i].coords[0] = (float)column / (float)steps;
        vertices[i].coords[1] = (float)row / (float)steps;
        vertices[i].coords[2] = 1;
    }
    meshes[mesh_count] = (struct mesh){vertices, count, attributes, 0};
    return &meshes[mesh_count++];
}

struct mesh *ball(unsigned attributes, int steps)
{
    struct mesh *mesh = grid(attributes, steps);
    for (struct vertex *v = mesh->vertices; v < mesh->vertices + mesh->count; v++) {
        float around = v->coords[0] * 2 * (float)M_PI, down = v->coords[1] * (float)M_PI;
        v->position[0] = v->normal[0] = sinf(down) * cosf(around);
        v->position[1] = v->normal[1] = sinf(down) * sinf(around);
        v->position[2] = v->normal[2] = cosf(down);
    }
    return mesh;
}

static struct mesh *sheet(unsigned attributes, int steps, float slope)
{
    struct mesh *mesh = grid(attributes, steps);
    for (struct vertex *v = mesh->vertices; v < mesh->vertices + mesh->count; v++) {
        v->position[0] = 2 * v->coords[0] - 1;
        v->position[1] = 2 * v->coords[1] - 1;
        v->position[2] = slope * sinf(6 * v->position[0]) / 6;
        v->normal[2] = 1;
    }
    return mesh;
}

struct mesh *panel(unsigned attributes)
{
    return sheet(attributes, 1, 0);
}

struct mesh *waves(unsigned attributes, float slope)
{
    return sheet(attributes, 16, slope);
}

void free_meshes(void)
{
    while (mesh_count)
        free(meshes[--mesh_count].vertices);
}
