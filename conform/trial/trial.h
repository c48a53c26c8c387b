/* One run of one case. Each call goes to the shadow, the driver and the transcript, and its error
 * is checked. Only the first failure is kept; the case runs on, so that it closes what it opened.
 */
#ifndef TGL_CONFORM_TRIAL_H
#define TGL_CONFORM_TRIAL_H

#include "conform/board.h"
#include "conform/causes.h"
#include "conform/rig/rig.h"
#include "conform/trial/driver.h"
#include "conform/trial/mesh.h"
#include "probe/oracle/oracle.h"
#include "report/support/memory.h"
#include "shadow/calls/names.h"
#include "shadow/context.h"

extern struct tgl_trial {
    const struct tgl_case *chosen;
    struct tgl_board *board;
    struct tgl_attempt *attempt;
    struct tgl_context *shadow;
    enum tgl_cause_id cause;   /* of wrong state or coordinates from here on */
    enum tgl_cause_id silence; /* of a missing error */
    enum tgl_reader_id reader;
    unsigned unit; /* whose coordinates are read */
    unsigned selected_units;
    struct tgl_mesh_style mesh;

    uint64_t topics;                /* that the calls so far have brought in */
    uint64_t query;                 /* the topics of the query in progress */
    bool misfired;                  /* whether that query has raised an error */
    const struct tgl_case *blocker; /* of the first check that was blocked */
    unsigned checks, only_check;    /* see tgl_wants_check */

    GLenum pending_error;
    struct tgl_matrix aimed_at;
    size_t stored;
    alignas(8) char store[1 << 15]; /* what pointer arguments point to */
} tgl_trial;

/* What a pointer argument points to. Without `numbers` it is the answer of a query. Those of
 * GL_FIXED are the integers that the driver gets. */
struct tgl_data {
    GLenum type;
    unsigned count;
    const double *numbers;
    bool fenced; /* placed at the very end of readable memory */
};

/* An answer holds this until the driver writes to it. */
#define TGL_UNWRITTEN 77

/* calls.c. `numbers` are the arguments in order, but for the pointers, which come from `data`.
 * Without `data` a pointer is a number too. Gives the first pointer. */
const void *tgl_do(enum tgl_call_id id, const double *numbers, const struct tgl_data *data);
#define TGL_NUMBERS(...) ((const double[]){__VA_ARGS__})
#define DO(name, ...) tgl_do(TGL_CALL_##name, TGL_NUMBERS(__VA_ARGS__), NULL)
#define DO0(name) DO(name, 0)
#define DO_WITH(data, name, ...) tgl_do(TGL_CALL_##name, TGL_NUMBERS(__VA_ARGS__), data)
#define DATA(type, count, numbers) (&(struct tgl_data){type, count, numbers, false})
/* For a call that only sets the stage, and is kept from the shadow. The arguments must be
 * constants. */
#define RAW(name, ...)                                                                             \
    (tgl_write("%s(%s);", #name, #__VA_ARGS__), TGL_GL(name)(__VA_ARGS__), tgl_insist_on(#name))
/* After such a call: skips the case if the driver lacks or refuses it. */
void tgl_insist_on(const char *name);

/* Any spelling of a call whose last parameters are `count` values, or point to them. */
void tgl_send(enum tgl_call_id id, const double *leading, const double *values, unsigned count);
enum tgl_call_id tgl_call_named(const char *format, ...) TGL_PRINTF(1);
/* The driver's result for the last call. */
extern union tgl_arg tgl_returned;
/* Compares the driver's error with the shadow's. `deed` stands for the call. */
void tgl_check_error(const char *name, uint64_t deed);
/* A repro program leaves out the queries that agree. To see the failure repeat without them, a run
 * can be held to `only_check`. */
bool tgl_wants_check(void);

/* transcript.c */
void tgl_write(const char *format, ...) TGL_PRINTF(1);
void tgl_write_call(const struct tgl_call *call, const struct tgl_data *data);
GLenum tgl_answer_type(enum tgl_call_id getter);
/* The C array that takes an answer of this type. */
const char *tgl_answer_name(GLenum type);

/* failure.c */
struct tgl_comparison {
    const char *what;
    const char *array; /* where the transcript has left the driver's numbers */
    const double *expected, *actual;
    unsigned count;
    bool are_enums;
    struct tgl_grounds grounds;
    const char *as_if;
    const char *instead;     /* said in place of the actual numbers */
    const char *detail;      /* follows the cause */
    const double *tolerance; /* for the repro program; NULL for that of a query */
    unsigned period;         /* modulo which the numbers are known, or 0 */
};

/* If a known fault explains it, the case is blocked instead, unless a later check fails. */
void tgl_fail(enum tgl_cause_id cause, const struct tgl_comparison *comparison);
void tgl_skip(const char *format, ...) TGL_PRINTF(1);
/* Skips a case that is blocked, and has not failed. */
void tgl_heed_blocker(void);

/* state.c: compares what queries give with the shadow. The last switches units and back. */
void tgl_check_query(enum tgl_call_id getter, unsigned unit, GLenum coord, GLenum pname);
void tgl_check_item(enum tgl_topic item);
void tgl_check_enable(unsigned coord);
void tgl_check_coord(unsigned coord);
void tgl_check_transform(void);
void tgl_check_state(void);
void tgl_check_all_units(void);

/* reading.c. Readies the trial's reader for its unit. */
void tgl_prepare_reader(void);
/* Enables a complete texture on the active unit. */
void tgl_prepare_texture(GLenum target);
void tgl_prepare_render(const char *vertex_shader);
/* Draws between these two are read back and judged. */
void tgl_watch(void);
void tgl_check_draws(void);
/* The texels reader repeats the watched calls, unless one of them changes state. */
void tgl_note_for_repeats(const struct tgl_call *call, tgl_function function);
void tgl_read_once(void);
/* Loads the projection that puts each part of the mesh into its slot under this modelview. */
void tgl_aim(void);
void tgl_check_raster_position(unsigned slot);

/* coords.c: what each slot should show. */
void tgl_expect_nothing(void);
/* For slots of the mesh that the shadow does not recompute by itself. */
void tgl_expect_mesh(unsigned first, unsigned count);
/* Likewise, under another setup than the shadow's. `subject` names what is read. */
void tgl_expect_mesh_under(const struct tgl_setup *setup, const char *subject, unsigned first,
                           unsigned count);
void tgl_expect_batch(void *unused, const struct tgl_coords_report *report);
void tgl_judge_readings(const struct tgl_reading readings[TGL_SLOTS]);

#endif
