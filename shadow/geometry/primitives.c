#include "shadow/geometry/primitives.h"

/* The last four vertices take turns in the other slots. */
#define HUB_SLOT 4

unsigned tgl_corners_of(GLenum primitive)
{
    if (primitive >= GL_TRIANGLES && primitive <= GL_POLYGON)
        return 3;
    return primitive >= GL_LINES && primitive <= GL_LINE_STRIP ? 2 : 1;
}

static unsigned slot_of(GLenum primitive, size_t place)
{
    bool is_fan = primitive == GL_TRIANGLE_FAN || primitive == GL_POLYGON;
    return is_fan && place == 0 ? HUB_SLOT : (unsigned)(place % 4);
}

static void take(struct tgl_assembler *assembler, GLenum primitive, size_t a, size_t b, size_t c)
{
    assembler->take(assembler, (unsigned[]){slot_of(primitive, a), slot_of(primitive, b),
                                            slot_of(primitive, c)});
}

/* Takes what the vertex at this place of its primitive completes. */
static void complete(struct tgl_assembler *assembler, GLenum primitive, size_t last)
{
    switch (primitive) {
    case GL_LINES:
    case GL_LINE_LOOP:
    case GL_LINE_STRIP:
        if (primitive == GL_LINES ? last % 2 == 1 : last > 0)
            take(assembler, primitive, last - 1, last, last);
        break;
    case GL_TRIANGLES:
        if (last % 3 == 2)
            take(assembler, primitive, last - 2, last - 1, last);
        break;
    case GL_TRIANGLE_STRIP:
        if (last > 1)
            take(assembler, primitive, last - 2 + last % 2, last - 1 - last % 2, last);
        break;
    case GL_TRIANGLE_FAN:
    case GL_POLYGON:
        if (last > 1)
            take(assembler, primitive, 0, last - 1, last);
        break;
    case GL_QUADS:
        if (last % 4 == 3) {
            take(assembler, primitive, last - 3, last - 2, last - 1);
            take(assembler, primitive, last - 3, last - 1, last);
        }
        break;
    case GL_QUAD_STRIP:
        if (last % 2 == 1 && last > 1) {
            take(assembler, primitive, last - 3, last - 2, last - 1);
            take(assembler, primitive, last - 1, last - 2, last);
        }
        break;
    default:
        take(assembler, primitive, last, last, last);
    }
}

size_t tgl_assemble(struct tgl_assembler *assembler, const struct tgl_geometry *geometry,
                    unsigned wanted, struct tgl_batch *batch)
{
    struct tgl_cursor cursor = {.splits = true};
    size_t count = 0, place = 0;
    for (; tgl_fetch(geometry, &cursor, wanted, TGL_BATCH_CAPACITY, batch); count += batch->count) {
        GLenum primitive = geometry->ranges[cursor.range].primitive;
        if (cursor.broke)
            place = 0;
        for (unsigned i = 0; i < batch->count; i++, place++) {
            assembler->load(assembler, slot_of(primitive, place), batch, i);
            complete(assembler, primitive, place);
        }
    }
    return count;
}
