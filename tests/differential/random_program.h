/* A seeded generator of legal GL programs. It steers clear of Mesa's known departures. */
#ifndef TESTS_RANDOM_PROGRAM_H
#define TESTS_RANDOM_PROGRAM_H

#include "tests/support/headless.h"

#include <stdbool.h>

#define UNITS 3

/* 0 outside glNewList. */
extern GLenum list_mode;
/* The two conversions that GL has had differ for bytes and shorts. Only --verify allows for that.
 */
extern bool allows_coarse_normals;

unsigned below(unsigned limit);
float between(float low, float high);
bool one_in(unsigned odds);
#define ONE_OF(array) ((array)[below(COUNT_OF(array))])

/* Marks the start of a draw in the feedback buffer. */
void mark_draw(void);

void random_texgen(void);
void random_enable(void);
void random_matrix(GLenum mode);
void reset_matrices(void);

void random_current_values(void);
void random_vertices(void);
void random_immediate_draw(void);
void random_array_draw(void);

#endif
