/* One textured square and one mistake, for any way of reaching GL. */
#ifndef TESTS_SCENE_H
#define TESTS_SCENE_H

#include "tests/hosts/common/observe.h"

#define SCENE_SIZE 64

#ifdef SCENE_LOOKED_UP
/* The program defines this. */
void *scene_find(const char *name);
#define CALL(name) ((__typeof__(&(name)))scene_find(#name))
#else
#define CALL(name) name
#endif

void scene_set_up(void);
/* One draw of four vertices, with S = x / 2 + 1 / 2 and T = y. */
void scene_draw(void);
/* mode-not-allowed, on unit 1. */
void scene_mistake(void);
/* Prints the GL error and a hash of the pixels. */
void scene_print(void);
/* All of those, with the mistake between observe_begin and observe_end. */
void scene_play(void);

#endif
