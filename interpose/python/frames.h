/* The calling thread's frames in CPython 3.6 to 3.13.
 *
 * ctypes lets go of the interpreter's lock for a call, and taking it here could deadlock or run the
 * program's finalizers. But a thread's own frames stand still while it is in GL. So they are read
 * from memory, with the help of only such functions as neither allocate nor count references. */
#ifndef TGL_INTERPOSE_PYTHON_FRAMES_H
#define TGL_INTERPOSE_PYTHON_FRAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum tgl_python {
    TGL_PYTHON_ABSENT,
    TGL_PYTHON_READABLE,
    TGL_PYTHON_UNKNOWN /* another version, or a build with another layout */
};

enum tgl_python_text {
    TGL_PYTHON_FILE,
    TGL_PYTHON_FUNCTION,
    TGL_PYTHON_QUALIFIED_NAME,
    TGL_PYTHON_TEXTS
};

/* Looks among the loaded modules. The rest is for a readable one. */
enum tgl_python tgl_python_find(void);

/* NULL where there is none. */
const void *tgl_python_innermost_frame(void);
const void *tgl_python_caller(const void *frame);
/* Stands for the instruction that the frame is at. 0 for a frame that runs no Python code. */
uint64_t tgl_python_position(const void *frame);
/* For a frame with a position. */
int tgl_python_line(const void *frame);
/* In UTF-8, cut to fit. */
void tgl_python_text(const void *frame, enum tgl_python_text which, char *text, size_t size);

#endif
