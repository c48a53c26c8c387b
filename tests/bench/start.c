/* Usage: bench_start SHIM
 * Prints the median ns that a process which uses no GL takes, without and with the shim. */
#include "tests/bench/clock.h"

#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>

#define ROUNDS 301

static double time_process(char *variable)
{
    pid_t child;
    int status;
    double start = now_ns();
    if (posix_spawnp(&child, "true", NULL, NULL, (char *[]){"true", NULL},
                     (char *[]){variable, NULL}) != 0 ||
        waitpid(child, &status, 0) != child || status != 0)
        exit(1);
    return now_ns() - start;
}

int main(int argc, char **argv)
{
    char preload[PATH_MAX];
    double bare[ROUNDS], shimmed[ROUNDS];
    if (argc != 2)
        return 2;
    snprintf(preload, sizeof preload, "LD_PRELOAD=%s", argv[1]);
    for (int round = 0; round < ROUNDS; round++) {
        bare[round] = time_process(NULL);
        shimmed[round] = time_process(preload);
    }
    printf("%.0f %.0f\n", median(bare, ROUNDS), median(shimmed, ROUNDS));
    return 0;
}
