/* The driver's own functions, for the shim's questions to it. */
#ifndef TGL_INTERPOSE_DRIVER_H
#define TGL_INTERPOSE_DRIVER_H

#include "shadow/context.h"

struct tgl_driver {
    void *(*get_proc_address)(const char *name);
    const GLubyte *(*GetString)(GLenum name);
    void (*GetIntegerv)(GLenum name, GLint *values);
    const char *extensions; /* the driver's string; empty outside the compatibility profile */
};

/* These need the context to be current, and raise no GL error in it. */
bool tgl_driver_open(struct tgl_driver *driver, enum tgl_api api);
void tgl_driver_read_limits(struct tgl_driver *driver, struct tgl_limits *limits);
bool tgl_driver_has(const struct tgl_driver *driver, const char *extension);
GLint tgl_driver_integer(const struct tgl_driver *driver, GLenum name);
/* A pointer does not show support: check the version or the extension. */
tgl_function tgl_driver_function(const struct tgl_driver *driver, const char *name);

#endif
