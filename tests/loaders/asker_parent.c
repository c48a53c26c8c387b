/* A plug-in that brings GL, and an asker that is not itself linked to GL. */
#include "tests/loaders/asker.h"

void (*const keep_the_asker)(void) = ask;
