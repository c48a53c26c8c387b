/* Lines of a Python program, in the role that return addresses have in a compiled one. */
#ifndef TGL_INTERPOSE_PYTHON_PLACES_H
#define TGL_INTERPOSE_PYTHON_PLACES_H

#include "interpose/loader/modules.h"
#include "interpose/python/frames.h"

/* It lasts as long as the process, and its address serves as a site. */
struct tgl_python_place {
    uint64_t key;
    const void *return_address; /* in libffi, for the line that made a GL call */
    char *texts[TGL_PYTHON_TEXTS];
    int line;
    bool is_binding; /* in PyOpenGL or the like, and so of no interest */
};

/* What the process has; set when it starts. */
extern __attribute__((visibility("hidden"))) enum tgl_python tgl_python;

/* The place for a call that Python code makes, or else `return_address` itself. */
const void *tgl_python_site(const void *return_address);
/* NULL for a site that is a return address. */
const struct tgl_python_place *tgl_python_place_of(const void *site);
const void *tgl_return_address_of(const void *site);
/* The places of the thread's frames, innermost first. Gives their number. */
unsigned tgl_python_stack(const void **sites, unsigned most);
/* Whether a module is the interpreter, or its means of calling C. */
bool tgl_python_owns(const struct tgl_module *module);

#endif
