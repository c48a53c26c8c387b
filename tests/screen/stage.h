/* What the programs of this folder share. They print what the driver drew, for the tests to hold
 * against the report. */
#ifndef TESTS_SCREEN_STAGE_H
#define TESTS_SCREEN_STAGE_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
#include <stdbool.h>

/* Binds and enables a new texture of one colour on the active unit. */
GLuint plain_texture(GLubyte red, GLubyte green, GLubyte blue);
/* Generates all four coordinates, with a q that is 0 (a zero-q warning) or 1. */
void generate(bool wrongly);
void stop_generating(void);
/* Prints "box X Y WIDTH HEIGHT" for the pixels that are not black, from the top left. */
void print_box(int width, int height);
/* Prints "picture " and the pixels' RGB in hexadecimal, from the top left. */
void print_picture(int width, int height);

#endif
