#include "cli/process/supervise.h"
#include "cli/process/signals.h"
#include "cli/process/tree.h"
#include "report/support/text.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define TICK_MILLISECONDS 50
/* Seconds from the first request to stop. A process of another user may outlast them all. */
#define TERM_AFTER 1.0
#define KILL_AFTER 3.0
#define GIVE_UP_AFTER 8.0
/* Seconds that processes which outlive the program have to load GL; a daemon never will. */
#define LEFTOVER_PATIENCE 5.0
#define LEFTOVER_INTERVAL 0.5

struct supervisor {
    const struct tgl_watch *watch;
    struct tgl_outcome outcome;
    /* Children from before the program, such as a shell's `2> >(tee)`: not ours to await or end. */
    struct tgl_tree strangers;
    pid_t program; /* 0 once it has ended */
    double now, ending_since, last_needed, next_look;
    bool ending, sent_term, said_waiting;
};

static double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void signal_tree(const struct supervisor *self, struct tgl_signal signal)
{
    struct tgl_tree tree = tgl_tree_read(&self->strangers);
    for (size_t i = 0; i < tree.count; i++) {
        if (signal.from_terminal && tree.processes[i].group == getpgrp())
            continue;
        kill(tree.processes[i].id, signal.number);
        kill(tree.processes[i].id, SIGCONT);
    }
    if (tree.count == 0 && self->program) /* no /proc */
        kill(self->program, signal.number);
    free(tree.processes);
}

static void start_ending(struct supervisor *self, struct tgl_signal signal)
{
    self->ending = true;
    self->ending_since = self->now;
    self->sent_term = signal.number == SIGTERM;
    signal_tree(self, signal);
}

/* Returns false when it is no use to go on. */
static bool insist(struct supervisor *self)
{
    double waited = self->now - self->ending_since;
    if (waited >= KILL_AFTER) {
        signal_tree(self, (struct tgl_signal){.number = SIGKILL});
    } else if (!self->sent_term && (waited >= TERM_AFTER || !self->program)) {
        self->sent_term = true;
        signal_tree(self, (struct tgl_signal){.number = SIGTERM});
    }
    return waited < GIVE_UP_AFTER;
}

/* Copies a process that passes the test, if any. With no test, every process passes. */
static bool find_process(const struct supervisor *self, bool (*test)(const struct tgl_process *),
                         struct tgl_process *found)
{
    struct tgl_tree tree = tgl_tree_read(&self->strangers);
    size_t index = 0;
    while (index < tree.count && test && !test(&tree.processes[index]))
        index++;
    if (index < tree.count && found)
        *found = tree.processes[index];
    free(tree.processes);
    return index < tree.count;
}

static void take_signal(struct supervisor *self, struct tgl_signal signal)
{
    if (signal.number == SIGUSR1 || signal.number == SIGUSR2) {
        if (self->program)
            kill(self->program, signal.number);
    } else if (signal.number && !self->ending) {
        /* At a debugger's prompt, Ctrl-C only clears the line. */
        if (signal.from_terminal && find_process(self, tgl_process_is_debugger, NULL))
            return;
        self->outcome.interruption = signal.number;
        start_ending(self, signal);
    }
}

static void note_program_end(struct supervisor *self, int wait_status)
{
    self->program = 0;
    self->last_needed = self->now;
    if (self->outcome.timed_out || (self->ending && WIFSIGNALED(wait_status)))
        return;
    self->outcome.status = tgl_shell_status(wait_status);
    self->outcome.fatal_signal = WIFSIGNALED(wait_status) ? WTERMSIG(wait_status) : 0;
}

/* Returns whether any of the tree is left. */
static bool reap(struct supervisor *self)
{
    int wait_status = 0;
    pid_t child;
    while ((child = waitpid(-1, &wait_status, WNOHANG)) > 0) {
        struct tgl_process *stranger = tgl_tree_find(&self->strangers, child);
        if (stranger)
            stranger->id = 0; /* the id may be used again */
        if (child == self->program)
            note_program_end(self, wait_status);
    }
    return self->program || (child == 0 && find_process(self, NULL, NULL));
}

/* A launcher may leave the real program behind. Returns whether to go on waiting for it. */
static bool await_leftovers(struct supervisor *self)
{
    struct tgl_process process;
    if (self->now < self->next_look)
        return true;
    self->next_look = self->now + LEFTOVER_INTERVAL;
    if (find_process(self, tgl_process_uses_gl, &process)) {
        if (!self->said_waiting)
            tgl_complain("the program has ended; waiting for %s, which it started", process.name);
        self->said_waiting = true;
        self->last_needed = self->now;
    }
    if (self->now - self->last_needed < LEFTOVER_PATIENCE || !find_process(self, NULL, &process))
        return true;
    memcpy(self->outcome.leftover_name, process.name, sizeof process.name);
    /* A timeout promises that nothing outlasts it. */
    if (self->watch->timeout > 0)
        start_ending(self, (struct tgl_signal){.number = SIGTERM});
    return self->ending;
}

static bool keep_watching(struct supervisor *self)
{
    if (self->ending)
        return insist(self);
    if (self->watch->timeout > 0 && self->now >= self->watch->timeout) {
        self->outcome.timed_out = true;
        start_ending(self, (struct tgl_signal){.number = SIGTERM});
        return true;
    }
    return self->program || await_leftovers(self);
}

struct tgl_outcome tgl_supervise(const struct tgl_launch *launch, const struct tgl_watch *watch)
{
    struct supervisor self = {.watch = watch, .strangers = tgl_tree_read(&(struct tgl_tree){0})};
    /* Orphans come to the command, so that none slips out of the tree. */
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    self.program = tgl_spawn(launch, &self.outcome.status);
    self.outcome.started = self.program > 0;

    double start = clock_seconds();
    for (bool alive = self.outcome.started; alive;) {
        struct tgl_signal signal = tgl_signals_wait(TICK_MILLISECONDS);
        self.now = clock_seconds() - start;
        take_signal(&self, signal);
        alive = reap(&self);
        if (alive && !keep_watching(&self)) {
            self.outcome.leftovers_running = true;
            alive = false;
        }
        watch->on_tick(watch->data, self.now);
    }
    if (self.outcome.interruption && self.outcome.status == 0)
        self.outcome.status = 128 + self.outcome.interruption;
    free(self.strangers.processes);
    return self.outcome;
}
