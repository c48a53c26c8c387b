/* What the demo's scene stands on: a context with no window, textures and meshes. No mistakes. */
#ifndef TGL_CLI_DEMO_STAGE_H
#define TGL_CLI_DEMO_STAGE_H

#include <GL/gl.h>
#include <stdbool.h>

/* False, with the cause on stderr, if there is no desktop GL context to be had. */
bool stage_open(void);
void stage_swap(void);
void stage_close(void);

struct textures {
    GLuint grass, chrome, font;
};

struct textures make_textures(void);

/* Each sends quads, for a glBegin of the caller's. Only the glyphs have texture coordinates. */
void send_torus(void);
void send_hills(void);
void send_glyphs(void);

#endif
