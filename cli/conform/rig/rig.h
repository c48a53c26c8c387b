/* The rig opens a context and reads coordinates back. The suite and its repro programs share it. */
#ifndef TGL_CONFORM_RIG_H
#define TGL_CONFORM_RIG_H

#include <GL/gl.h>
#include <GL/glext.h>
#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* Each vertex is drawn as a point into a pixel of its own, in a row of this many. */
#define TGL_SLOTS 12
#define TGL_GL(name) ((__typeof__(&(name)))tgl_rig.lookup(#name))
#define TGL_FROM(library, name) ((__typeof__(&(name)))dlsym(library, #name))

/* What belongs to the current context. */
extern struct tgl_rig {
    void *(*lookup)(const char *name);
    GLuint framebuffer, programs[8];
} tgl_rig;

/* Each makes a new context current, or says which step failed. */
const char *tgl_open_egl(void);
const char *tgl_open_glx(void);
const char *tgl_open_osmesa(void);

/* `vertex_shader` may be NULL. False if the driver refuses the target or the shaders. */
int tgl_render_prepare(unsigned unit, const char *vertex_shader);
void tgl_render_start(void);
void tgl_render_finish(GLfloat coords[TGL_SLOTS][4]);

void tgl_feedback_prepare(void);
void tgl_feedback_start(void);
void tgl_feedback_finish(GLfloat coords[TGL_SLOTS][4]);

const void *tgl_fenced(const void *bytes, size_t size);

#endif
