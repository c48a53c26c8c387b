#ifndef TGL_INTERPOSE_DLSYM_H
#define TGL_INTERPOSE_DLSYM_H

/* The C library's own, past every hook. */
void *tgl_libc_dlsym(void *handle, const char *name);
/* Through the hook of a tool that is preloaded after the shim, if there is one. */
void *tgl_next_dlsym(void *handle, const char *name);

/* A function of a library that stays out of the global scope. A pending dlerror stays pending. */
void *tgl_load_privately(const char *library, const char *name);

#endif
