#include "tests/hosts/common/observe.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

void require(int succeeded, const char *step)
{
    if (!succeeded) {
        fprintf(stderr, "%s failed\n", step);
        exit(90);
    }
}

void observe_begin(void)
{
    require(!dlopen("/pending/error.so", RTLD_NOW), "planting a dlerror");
    feclearexcept(FE_ALL_EXCEPT);
    errno = EXDEV;
}

/* A letter for each: default, ignored or handled, in capitals if blocked. */
static void print_signals(void)
{
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    printf("signals ");
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action = {0};
        sigaction(number, NULL, &action);
        int kind = action.sa_handler == SIG_DFL ? 0 : action.sa_handler == SIG_IGN ? 1 : 2;
        putchar((sigismember(&blocked, number) == 1 ? "DIH" : "dih")[kind]);
    }
    putchar('\n');
}

void observe_end(void)
{
    int error = errno, flags = fetestexcept(FE_ALL_EXCEPT);
    const char *pending = dlerror();
    printf("errno %d\nflags %d traps %d rounding %d\n", error, flags, fegetexcept(), fegetround());
    printf("dlerror %s\nhalf %.1f\n", pending ? pending : "none", 0.5);
    print_signals();
    printf("descriptors");
    for (int number = 0; number < 256; number++) {
        if (fcntl(number, F_GETFD) >= 0)
            printf(" %d", number);
    }
    putchar('\n');
    fflush(stdout);
}
