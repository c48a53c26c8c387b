#ifndef TESTS_ASKER_H
#define TESTS_ASKER_H

/* Prints what dlsym and dlerror answer to the module that this is built into. */
void ask(void);

#endif
