/*
 * What a 32-bit process loads when there is no 32-bit shim. It keeps the loader from printing a
 * warning in the program's output, and tells `run` that something went unchecked.
 */
#include "options/options.h"

/* Declared here, since the C library's 32-bit headers may not be installed. */
char *getenv(const char *name);
int unlink(const char *path);
int *__errno_location(void);

__attribute__((constructor)) static void take_marker(void)
{
    const char *marker = getenv(TGL_ALL_64_BIT_VARIABLE);
    int error = *__errno_location();
    if (marker)
        unlink(marker);
    *__errno_location() = error;
}
