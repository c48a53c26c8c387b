/* The driver's own functions, for the shim's questions to it. */
#ifndef TGL_INTERPOSE_DRIVER_H
#define TGL_INTERPOSE_DRIVER_H

#include "shadow/context.h"

/* A driver may keep a flag for each kind of error. */
#define TGL_ERROR_KINDS 8

struct tgl_driver {
    const void *library; /* an address in it, if it is not to be found by name */
    void *(*get_proc_address)(const char *name);
    const GLubyte *(*GetString)(GLenum name);
    void (*GetIntegerv)(GLenum name, GLint *values);
    GLenum (*GetError)(void);
    GLboolean (*IsEnabled)(GLenum cap);
    void (*Enable)(GLenum cap), (*Disable)(GLenum cap);
    const char *extensions; /* the driver's string; empty where there is no fixed function */
    GLint flags;            /* GL_CONTEXT_FLAGS */

    bool has_debug_output, can_switch_debug_output;
    GLenum held[TGL_ERROR_KINDS]; /* errors that were taken from the driver, and are owed */
    unsigned held_count;
};

/* All of these need the context to be current, and not between glBegin and glEnd.
 * `maker` is the function that made it current. */
bool tgl_driver_open(struct tgl_driver *driver, enum tgl_api api, const void *maker);
/* False if it gives no version. */
bool tgl_driver_read_limits(struct tgl_driver *driver, struct tgl_limits *limits);
bool tgl_driver_has(const struct tgl_driver *driver, const char *extension);
/* 0 if there is no answer. */
GLint tgl_driver_integer(const struct tgl_driver *driver, GLenum name);
/* A function of the window system, or NULL. */
void *tgl_driver_export(const struct tgl_driver *driver, const char *name);
/* A pointer does not show support: check the version or the extension. */
tgl_function tgl_driver_function(const struct tgl_driver *driver, const char *name);

/* A driver may refuse any call, however legal. So the shim's own calls go between these two, which
 * keep their errors and debug messages from the program, and the program's errors for it. The first
 * gives what the second needs, which gives false if an error was pending. */
bool tgl_driver_hush(struct tgl_driver *driver);
bool tgl_driver_unhush(struct tgl_driver *driver, bool was_heard);
/* Between them: drops the errors so far, and says whether there were any. */
bool tgl_driver_failed(const struct tgl_driver *driver);
/* Ends the first questions, during which nothing was known that would silence the driver. */
void tgl_driver_end_introduction(struct tgl_driver *driver);

/* Gives the program's pending error, which its glGetError will still get. */
GLenum tgl_driver_hold_error(struct tgl_driver *driver);
/* What the program's glGetError gives, where the driver has answered `latest`. */
GLenum tgl_driver_release_error(struct tgl_driver *driver, GLenum latest);

#endif
