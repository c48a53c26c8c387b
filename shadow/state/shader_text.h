/* What a shader's or an assembly program's text shows about its use of texgen. */
#ifndef TGL_SHADOW_SHADER_TEXT_H
#define TGL_SHADOW_SHADER_TEXT_H

#include <stdbool.h>
#include <stddef.h>

struct tgl_stage {
    bool present;
    bool ignores_texgen; /* its whole text is known, and names no texgen state */
    bool samples;        /* a texture */
    unsigned reads;      /* a bit for each unit whose fixed-function coordinates it surely names */
};

/* `text` ends with a NUL. */
struct tgl_stage tgl_scan_shader(const char *text, bool assembly);

#endif
