/* A small textured scene for the programs that --verify is tried on. */
#ifndef TESTS_VERIFY_SCENE_H
#define TESTS_VERIFY_SCENE_H

#include "tests/support/headless.h"

enum source {
    IMMEDIATE,
    ARRAYS,
    INDEXED,
    LISTED
};

/* Gives the active unit a colourful texture, and enables it. */
void texture_unit(void);
void generate(GLenum coord, GLenum mode);
void sphere_map(void);
/* A curved patch of 54 vertices with normals and coordinates. */
void draw_patch(enum source source);
void print_picture(void);
/* Clears the picture, textures unit 0 and places the camera. */
void set_scene(void);

/* Opens a context with unit 0 textured, runs the scenario, and prints the picture and any error. */
int run_scene(int argc, char **argv, const struct scenario *scenarios, size_t count);

#endif
