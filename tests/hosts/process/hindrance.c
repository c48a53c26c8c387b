/* Makes its one mistake while the log, texgenlint.jsonl, cannot be written. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define LOG "texgenlint.jsonl"

/* Gives the limit as it was. */
static rlim_t limit(__rlimit_resource_t resource, rlim_t most)
{
    struct rlimit before;
    getrlimit(resource, &before);
    require(setrlimit(resource, &(struct rlimit){most, before.rlim_max}) == 0, "setrlimit");
    return before.rlim_cur;
}

static void err(void)
{
    observe_begin();
    scene_mistake();
    observe_end();
}

static void disk_fills_within_a_line(void)
{
    struct stat log = {0};
    stat(LOG, &log);
    limit(RLIMIT_FSIZE, (rlim_t)log.st_size + 40);
    err();
}

static void no_byte_may_be_written(void)
{
    limit(RLIMIT_FSIZE, 0);
    err();
}

static void descriptors_run_out_for_a_while(void)
{
    rlim_t before = limit(RLIMIT_NOFILE, 3);
    scene_mistake();
    limit(RLIMIT_NOFILE, before);
}

static void descriptors_run_out(void)
{
    limit(RLIMIT_NOFILE, 3);
    scene_mistake();
}

static void child_cannot_write(void)
{
    if (fork() == 0) {
        no_byte_may_be_written();
        exit(0);
    }
    wait(NULL);
}

static void log_is_emptied_too(void)
{
    require(access(LOG, F_OK) != 0 || truncate(LOG, 0) == 0, "truncate");
    no_byte_may_be_written();
}

static void stderr_is_replaced_too(void)
{
    require(freopen("own", "w", stderr) && fileno(stderr) == STDERR_FILENO, "freopen");
    descriptors_run_out();
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"disk-fills-within-a-line", disk_fills_within_a_line},
        {"no-byte-may-be-written", no_byte_may_be_written},
        {"descriptors-run-out-for-a-while", descriptors_run_out_for_a_while},
        {"descriptors-run-out", descriptors_run_out},
        {"child-cannot-write", child_cannot_write},
        {"log-is-emptied-too", log_is_emptied_too},
        {"stderr-is-replaced-too", stderr_is_replaced_too}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    headless_open();
    scene_set_up();
    scene_draw();
    scene_print();
    scenario->run();
    puts("went on");
    return 0;
}
