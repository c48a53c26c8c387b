/* Facts about geometry that only a suspected draw is scanned for. */
#include "shadow/rules/rules.h"

#include <string.h>

/* The vertices of the current primitive that a later triangle may need. */
struct assembly {
    GLenum primitive;
    size_t count;
    double first[3], older[3], last[3];
};

static void add_triangle(struct tgl_shape *shape, const double *a, const double *b, const double *c)
{
    double cross[3], squared = 0;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        cross[i] = (b[j] - a[j]) * (c[k] - a[k]) - (b[k] - a[k]) * (c[j] - a[j]);
        squared += cross[i] * cross[i];
    }
    if (!(squared > 0) || isinf(squared))
        return;
    double weight = 1 / sqrt(squared);
    for (int i = 0; i < 9; i++)
        shape->spread[i / 3][i % 3] += cross[i / 3] * cross[i % 3] * weight;
}

static void assemble(struct assembly *assembly, struct tgl_shape *shape, const float position[4])
{
    GLenum primitive = assembly->primitive;
    double scale = position[3] != 0 ? 1.0 / position[3] : 1;
    double point[3] = {position[0] * scale, position[1] * scale, position[2] * scale};
    bool is_strip = primitive == GL_TRIANGLE_STRIP || primitive == GL_QUAD_STRIP;
    if (assembly->count == 0)
        memcpy(assembly->first, point, sizeof point);
    if (assembly->count >= 2)
        add_triangle(shape, is_strip ? assembly->older : assembly->first, assembly->last, point);
    memcpy(assembly->older, assembly->last, sizeof point);
    memcpy(assembly->last, point, sizeof point);
    assembly->count++;
    if ((primitive == GL_TRIANGLES && assembly->count == 3) ||
        (primitive == GL_QUADS && assembly->count == 4))
        assembly->count = 0;
}

static void scan(struct tgl_batch *batch, const struct tgl_evidence *evidence, unsigned wanted,
                 struct tgl_shape *shape)
{
    const struct tgl_geometry *geometry = &evidence->draw->geometry;
    const struct tgl_rows *coords = &batch->attribute[TGL_TEXCOORD + evidence->unit];
    struct tgl_cursor cursor = {.splits = true};
    struct assembly assembly = {0};
    *shape = (struct tgl_shape){.lowest = {INFINITY, INFINITY}, .highest = {-INFINITY, -INFINITY}};
    for (bool is_first = true; tgl_fetch(geometry, &cursor, wanted, TGL_BATCH_CAPACITY, batch);
         is_first = false) {
        if (is_first || cursor.broke)
            assembly = (struct assembly){.primitive = geometry->ranges[cursor.range].primitive};
        bool has_area = assembly.primitive >= GL_TRIANGLES && assembly.primitive <= GL_POLYGON;
        for (unsigned i = 0; i < batch->count; i++) {
            float position[4];
            tgl_rows_get(&batch->attribute[TGL_POSITION], i, 4, position);
            if (has_area)
                assemble(&assembly, shape, position);
            for (int axis = 0; axis < 2; axis++) {
                float value = coords->row[axis][i];
                shape->lowest[axis] = value < shape->lowest[axis] ? value : shape->lowest[axis];
                shape->highest[axis] = value > shape->highest[axis] ? value : shape->highest[axis];
            }
            shape->has_r |= coords->row[2][i] != 0;
        }
    }
}

const struct tgl_shape *tgl_shape_of(const struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = tgl_evidence_for(context, inquiry->unit);
    struct tgl_facts *facts = evidence->facts;
    tgl_stay_awake(inquiry);
    if (!facts || facts->shape_known)
        return facts ? &facts->shape : NULL;
    unsigned wanted = TGL_POSITION_BIT | TGL_TEXCOORD_BIT(evidence->unit);
    enum tgl_skip why;
    if (wanted & ~evidence->wanted &&
        !tgl_geometry_check(&evidence->draw->geometry, wanted, ~evidence->wanted,
                            context->observer.readable, &why))
        return NULL;
    scan(&context->workspace.batch, evidence, wanted, &facts->shape);
    facts->shape_known = true;
    return &facts->shape;
}

static double area_of(const struct tgl_shape *shape)
{
    return shape->spread[0][0] + shape->spread[1][1] + shape->spread[2][2];
}

double tgl_shape_bend(const struct tgl_shape *shape)
{
    double area = area_of(shape), alike = 0;
    for (int i = 0; i < 9; i++)
        alike += shape->spread[i / 3][i % 3] * shape->spread[i / 3][i % 3];
    return area > 0 ? 1 - alike / (area * area) : 0;
}

double tgl_shape_tilt(const struct tgl_shape *shape, const float normal[3])
{
    double along = 0, whole = 0;
    for (int i = 0; i < 9; i++)
        along += normal[i / 3] * shape->spread[i / 3][i % 3] * normal[i % 3];
    for (int i = 0; i < 3; i++)
        whole += area_of(shape) * normal[i] * normal[i];
    return whole > 0 ? 1 - along / whole : 1;
}
