/* What dlsym would answer its caller if the shim exported nothing. */
#ifndef TGL_INTERPOSE_SCOPES_H
#define TGL_INTERPOSE_SCOPES_H

struct tgl_answer {
    enum {
        TGL_ASK_THE_LOADER, /* its answer is right as it is */
        TGL_MISSING,        /* though the loader would find the shim's */
        TGL_FOUND
    } kind;
    void *function; /* to give the caller */
};

/* For a name that the shim wraps. `caller` is dlsym's return address. */
struct tgl_answer tgl_look_up_for(const void *caller, void *handle, const char *name);

#endif
