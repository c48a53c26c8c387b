/* Prints the coordinates that the driver gives to the vertices of evaluated draws. */
#ifndef TESTS_EVALUATORS_FEEDBACK_H
#define TESTS_EVALUATORS_FEEDBACK_H

#include "tests/support/headless.h"

/* Opens a context with a complete texture, and a view from which nothing is clipped. */
void open_stage(void);
/* Generates the first `count` coordinates, and no other. */
void generate(GLenum mode, unsigned count);

void start_feedback(void);
/* Starts a line for each glPassThrough, and gives (s, t, r, q) for each vertex. */
void print_feedback(void);

#endif
