/* The names of functions, as a person writes them. The caller frees each result. */
#ifndef TGL_REPORT_SYMBOLS_NAMES_H
#define TGL_REPORT_SYMBOLS_NAMES_H

/* "gfx::draw(int)" for a C++ symbol; any other stays as it is. */
char *tgl_demangle(const char *symbol);
/* Without parameters and return type: "gfx::draw<int>". */
char *tgl_short_name(const char *name);
/* Also without template arguments, which compilers spell differently: "gfx::draw". */
char *tgl_plain_name(const char *name);
/* The end of a plain name after its last scope. It points into the name. */
const char *tgl_unqualified(const char *name);

#endif
