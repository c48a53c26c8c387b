/* Mesa with one planted fault, which FAULTY_DRIVER_FAULT names, and with any limits.
 * tests/support/faulty.py lists them. */
#ifndef TESTS_FAULTY_H
#define TESTS_FAULTY_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
#include <stdbool.h>
#include <stddef.h>

#define UNITS 8
#define MESA(name) ((__typeof__(&(name)))mesa_function(#name))

extern void *(*mesa_function)(const char *name);
bool planted(const char *fault);
bool limited(const char *limit);
void read_hindrances(void);
void raise_error(void);
/* False between glBegin and glEnd and while a list is compiled, where extra calls would show. */
bool can_meddle(void);
GLint mesa_integer(GLenum name);

/* Each list ends with a null name. */
struct replacement {
    const char *name;
    void (*function)(void);
};
extern const struct replacement call_replacements[], draw_replacements[], limit_replacements[];

/* All in floats, so that two of them can be merged number by number. */
struct pipeline {
    struct unit {
        struct coord {
            float enabled, mode, object_plane[4], eye_plane[4];
        } coord[4];
        float matrix[16];
    } unit[UNITS];
    float normalize, rescale;
    float indexed; /* whether the draw is */
};

/* Turns the program's state into the state that the faulty driver draws with. */
void distort(struct pipeline *pipeline);
bool fault_is_in_draws(void);
/* For stale-plane: the planes of this moment stay in use until texgen is switched again. */
void latch_planes(GLenum coord);

#endif
