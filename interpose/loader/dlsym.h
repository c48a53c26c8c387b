#ifndef TGL_INTERPOSE_DLSYM_H
#define TGL_INTERPOSE_DLSYM_H

/* The C library's own, past every hook. */
void *tgl_libc_dlsym(void *handle, const char *name);

#endif
