/* What the scenes are written with. A scene runs in a fresh context. One that makes a mistake has a
 * comment before the offending line, and makes none when `mended` is set:
 *
 *     expect RULE [count=N] [unit=N] [says=TEXT] [hint=TEXT] [related=TEXT@SOURCE-TEXT]...
 *                 [lacks=TEXT] [error=THE-SPECIFICATION'S] [driver=WHAT-GLGETERROR-GIVES-INSTEAD]
 *
 * A scene without one is a correct program, and must be clean. */
#ifndef TESTS_RULES_STAGE_H
#define TESTS_RULES_STAGE_H

#include "tests/support/headless.h"

#include <math.h>
#include <stdbool.h>

#define SCENE(name)                                                                                \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void list_##name(void)                                     \
    {                                                                                              \
        stage_add(#name, name);                                                                    \
    }                                                                                              \
    static void name(void)

void stage_add(const char *name, void (*run)(void));

extern bool mended;
/* Prints what glGetError gives, if that is an error. */
void take_error(void);

/* Triangles, drawn from the vertex source that the command line names. */
struct mesh {
    struct vertex {
        float position[3], normal[3], coords[3];
    } * vertices;
    int count;
    unsigned attributes;
    GLuint kept; /* its buffer or list */
};

enum attribute {
    BARE = 0,
    NORMALS = 1,
    COORDS = 2,
    DIRECTIONS = 4 /* three coordinates */
};

/* These last until the scene ends. A ball has 6 * steps * steps vertices, and BALL has 384. */
struct mesh *ball(unsigned attributes, int steps);
#define BALL(attributes) ball(attributes, 8)
/* The square from (-1, -1, 0) to (1, 1, 0), as 6 vertices. */
struct mesh *panel(unsigned attributes);
/* Such a square, whose height in z is a wave with this greatest slope. */
struct mesh *waves(unsigned attributes, float slope);
void free_meshes(void);

bool choose_source(const char *name);
void draw(struct mesh *mesh);
/* With one draw for every `size` vertices. */
void draw_in_parts(const struct mesh *mesh, int size);

enum coord {
    S = 1,
    T = 2,
    R = 4,
    Q = 8
};

/* Makes a complete texture, 8 texels each way, and leaves it bound and enabled. */
GLuint texture(GLenum target);
/* These two change the 2D texture that is bound. */
void resize_texture(GLenum format, GLsizei width, GLsizei height);
void wrap(GLenum mode);
/* These two leave the mode at GL_MODELVIEW. */
void scale_texture(float factor);
void reset_texture_matrix(void);
void give_plane(GLenum coord, GLenum pname, double x, double y, double z, double w);
void set_mode(unsigned coords, GLenum mode);
void set_planes(unsigned coords, GLenum pname);
void enable(unsigned coords);
void disable(unsigned coords);
void generate(unsigned coords, GLenum mode);
/* A new 2D texture, sphere-mapped. */
GLuint chrome(void);
/* A frustum, and a modelview that looks at the origin from (0, 0, 5). */
void camera(void);
void flat_projection(void);
/* Either text may be NULL. The program is left in use. */
GLuint use_shaders(const char *vertex, const char *fragment);

#endif
