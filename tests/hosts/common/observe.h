/* Prints what a program can see of its own process, to compare with and without the shim. */
#ifndef TESTS_OBSERVE_H
#define TESTS_OBSERVE_H

/* Plants an errno and a pending dlerror, and clears the floating-point flags. */
void observe_begin(void);
/* Prints those three, the locale, the signals and the open descriptors. */
void observe_end(void);

/* Ends the program with status 90 unless the step succeeded. */
void require(int succeeded, const char *step);

#endif
