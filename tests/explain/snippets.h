/* What the snippets in the table of rules take for granted. */
#ifndef TESTS_EXPLAIN_SNIPPETS_H
#define TESTS_EXPLAIN_SNIPPETS_H

#include "tests/support/headless.h"

#include <stdbool.h>

extern const struct scenario snippets[];
extern const size_t snippet_count;

extern const GLfloat plane[4], second_plane[4], identity[4][4], width;
extern const GLubyte texels[8][8][4];
extern const GLfloat positions[][3], normals[][3];
extern const GLsizei vertex_count;
extern GLuint chrome, font, shadow_map, paint, unused_name, program;

void make_context(EGLint profile);
bool next_frame(void);
void place_camera(void);
void send_vertices(void);
void draw_model(void);
void draw_textured_model(void);
void draw_hud(void);
void draw_projected_quad(void);
void set_texture_scale(GLfloat factor);
void undo_camera_rotation(void);

#endif
