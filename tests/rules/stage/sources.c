/* One mesh, through each way of sending vertices. */
#include "tests/rules/stage/stage.h"

#include <stdint.h>
#include <string.h>

static enum source {
    IMMEDIATE,
    ARRAYS,
    BUFFERS,
    LISTED_IMMEDIATE,
    LISTED_ARRAYS
} source;

bool choose_source(const char *name)
{
    static const char *const names[] = {"immediate", "arrays", "buffers", "listed-immediate",
                                        "listed-arrays"};
    for (source = IMMEDIATE; source < COUNT_OF(names); source++) {
        if (strcmp(name, names[source]) == 0)
            return true;
    }
    return false;
}

static void send_immediate(const struct mesh *mesh)
{
    glBegin(GL_TRIANGLES);
    for (const struct vertex *v = mesh->vertices; v < mesh->vertices + mesh->count; v++) {
        if (mesh->attributes & NORMALS)
            glNormal3fv(v->normal);
        if (mesh->attributes & COORDS)
            glTexCoord2fv(v->coords);
        if (mesh->attributes & DIRECTIONS)
            glTexCoord3fv(v->coords);
        glVertex3fv(v->position);
    }
    glEnd();
}

static void send_arrays(const struct mesh *mesh, uintptr_t start)
{
    const GLsizei stride = sizeof(struct vertex);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glClientActiveTexture(GL_TEXTURE0);
    glVertexPointer(3, GL_FLOAT, stride, (const void *)start);
    glNormalPointer(GL_FLOAT, stride, (const void *)(start + offsetof(struct vertex, normal)));
    glTexCoordPointer(mesh->attributes & DIRECTIONS ? 3 : 2, GL_FLOAT, stride,
                      (const void *)(start + offsetof(struct vertex, coords)));
    glEnableClientState(GL_VERTEX_ARRAY);
    if (mesh->attributes & NORMALS)
        glEnableClientState(GL_NORMAL_ARRAY);
    if (mesh->attributes & (COORDS | DIRECTIONS))
        glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, mesh->count);
    glPopClientAttrib();
}

static void keep(struct mesh *mesh)
{
    if (source == BUFFERS) {
        glGenBuffers(1, &mesh->kept);
        glBindBuffer(GL_ARRAY_BUFFER, mesh->kept);
        glBufferData(GL_ARRAY_BUFFER, mesh->count * (GLsizeiptr)sizeof(struct vertex),
                     mesh->vertices, GL_STATIC_DRAW);
        return;
    }
    mesh->kept = glGenLists(1);
    glNewList(mesh->kept, GL_COMPILE);
    if (source == LISTED_IMMEDIATE)
        send_immediate(mesh);
    else
        send_arrays(mesh, (uintptr_t)mesh->vertices);
    glEndList();
}

void draw(struct mesh *mesh)
{
    if (source >= BUFFERS && !mesh->kept)
        keep(mesh);
    if (source == IMMEDIATE) {
        send_immediate(mesh);
    } else if (source == ARRAYS) {
        send_arrays(mesh, (uintptr_t)mesh->vertices);
    } else if (source == BUFFERS) {
        glBindBuffer(GL_ARRAY_BUFFER, mesh->kept);
        send_arrays(mesh, 0);
    } else {
        glCallList(mesh->kept);
    }
}

void draw_in_parts(const struct mesh *mesh, int size)
{
    for (int first = 0; first < mesh->count; first += size)
        draw(&(struct mesh){mesh->vertices + first, size, mesh->attributes, 0});
}
