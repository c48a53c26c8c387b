/* The rig opens a context and readies the readers. The suite and its repro programs share it. */
#ifndef TGL_CONFORM_RIG_H
#define TGL_CONFORM_RIG_H

#include "probe/probe.h"

#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* Each point or triangle is drawn into a slot of its own, in a row of this many. */
#define TGL_SLOTS 12
#define TGL_SLOT_SIDE 31
#define TGL_ROW_WIDTH (TGL_SLOTS * TGL_SLOT_SIDE)

/* Never NULL: in place of a function that is missing, there is one that does nothing. */
#define TGL_GL(name) ((__typeof__(&(name)))tgl_function_or_stub(#name))
#define TGL_FROM(library, name) ((__typeof__(&(name)))tgl_export_or_stub(library, #name))

extern struct tgl_rig {
    /* To be chosen before a context is opened. */
    const char *library; /* NULL for the system's */
    bool in_window, is_es;
    int lane; /* keeps the windows of several processes from covering each other */

    void *handle, *(*get_proc_address)(const char *name);
    const char *missing; /* the last function that was */
    struct tgl_gl gl;
    struct tgl_objects {
        GLuint framebuffer, programs[8], flat, cube;
    } objects;
} tgl_rig;

extern struct tgl_probe tgl_probe;

/* Each makes a new context current, or says which step failed. */
const char *tgl_open_egl(void);
const char *tgl_open_glx(void);
const char *tgl_open_osmesa(void);

/* library.c. Loads the chosen library, or else the system's of this name. */
void *tgl_load_library(const char *name);
/* Takes over a context that has just been made current. */
void tgl_adopt_context(void *get_proc_address);
void *tgl_function_or_stub(const char *name);
void *tgl_export_or_stub(void *library, const char *name);

/* window.c. Each gives 0 if it fails. */
void *tgl_open_display(void);
unsigned long tgl_open_window(unsigned long visual_id);

/* Each of these is false if the driver refuses, and leaves no error. */
bool tgl_use_shaders(const char *vertex_shader, const char *fragment_shader, GLuint *program);
/* `vertex_shader` may be NULL. */
bool tgl_render_prepare(unsigned unit, const char *vertex_shader);
/* Enables the texture of the texels reader on the active unit. */
bool tgl_texture_prepare(GLenum target);
/* tgl_texels_next, in this state. `texture_matrix` is NULL for the identity. */
bool tgl_texels_again(unsigned quotients, unsigned unit, unsigned active_unit, GLenum matrix_mode,
                      const GLfloat *texture_matrix);

const void *tgl_fenced(const void *bytes, size_t size);

#endif
