/* One run of one case. Each call goes to the shadow, the driver and the transcript, and its error
 * is checked. Only the first failure is kept; the case runs on, so that it closes what it opened.
 */
#ifndef TGL_CONFORM_TRIAL_H
#define TGL_CONFORM_TRIAL_H

#include "cli/conform/board.h"
#include "cli/conform/causes.h"
#include "cli/conform/rig/rig.h"
#include "cli/conform/trial/driver.h"
#include "report/support/memory.h"
#include "shadow/calls/names.h"
#include "shadow/context.h"

enum tgl_reader {
    TGL_NO_READER,
    TGL_RENDER,
    TGL_FEEDBACK
};

extern struct tgl_trial {
    struct tgl_board *board;
    struct tgl_context *shadow;
    enum tgl_cause_id cause;   /* of wrong state or coordinates from here on */
    enum tgl_cause_id silence; /* of a missing error */
    enum tgl_reader reader;
    unsigned unit;                        /* whose coordinates are read */
    float w, normal_length, normal_slack; /* of the mesh */
    GLenum pending_error;
    struct tgl_matrix aimed_at;
    size_t stored;
    alignas(8) char store[1 << 14]; /* what pointer arguments point to */
} tgl_trial;

/* What a pointer argument points to. Without `numbers` it is the answer of a query. */
struct tgl_data {
    GLenum type;
    unsigned count;
    const double *numbers;
    bool fenced; /* placed at the very end of readable memory */
};

/* An answer holds this until the driver writes to it. */
#define TGL_UNWRITTEN 77

/* `numbers` are the arguments in order, but for the pointers, which come from `data`. Without
 * `data` a pointer is a number too. Gives the first pointer. */
const void *tgl_do(enum tgl_call_id id, const double *numbers, const struct tgl_data *data);
#define TGL_NUMBERS(...) ((const double[]){__VA_ARGS__})
#define DO(name, ...) tgl_do(TGL_CALL_##name, TGL_NUMBERS(__VA_ARGS__), NULL)
#define DO0(name) DO(name, 0)
#define DO_WITH(data, name, ...) tgl_do(TGL_CALL_##name, TGL_NUMBERS(__VA_ARGS__), data)
#define DATA(type, count, numbers) (&(struct tgl_data){type, count, numbers, false})
/* For a call that the shadow does not know. The arguments must be constants. */
#define RAW(name, ...) (tgl_write("%s(%s);", #name, #__VA_ARGS__), TGL_GL(name)(__VA_ARGS__))

/* Any spelling of a call whose last parameters are `count` values, or point to them. */
void tgl_send(enum tgl_call_id id, const double *leading, const double *values, unsigned count);
enum tgl_call_id tgl_call_named(const char *format, ...) TGL_PRINTF(1);
/* The driver's result for the last call. */
extern union tgl_arg tgl_returned;

/* Adds a line to the transcript. */
void tgl_write(const char *format, ...) TGL_PRINTF(1);
void tgl_write_call(const struct tgl_call *call, const struct tgl_data *data);
/* Forgets the lines since the transcript had this size, unless the case has failed. */
void tgl_unwrite(size_t size);
GLenum tgl_answer_type(enum tgl_call_id getter);
/* The C array that takes an answer of this type. */
const char *tgl_answer_name(GLenum type);

struct tgl_comparison {
    const char *what;
    const char *array; /* where the transcript has left the driver's numbers */
    const double *expected, *actual;
    unsigned count;
    bool are_enums;
    const char *as_if;
};

void tgl_fail(enum tgl_cause_id cause, const struct tgl_comparison *comparison);
void tgl_skip(const char *reason);
/* Fails unless the numbers agree within single precision. */
void tgl_compare(const struct tgl_comparison *comparison);

/* Compares what queries give with the shadow. The last switches units and back. */
void tgl_check_query(enum tgl_call_id getter, unsigned unit, unsigned coord, GLenum pname);
void tgl_check_coord(unsigned coord);
void tgl_check_transform(void);
void tgl_check_state(void);
void tgl_check_all_units(void);

/* Draws between these two are read back and judged. */
void tgl_watch(void);
void tgl_check_draws(void);
void tgl_stop_watching(GLfloat coords[TGL_SLOTS][4]);
/* Loads the projection that puts each vertex of the mesh into its slot under this modelview. */
void tgl_aim(void);
/* For vertices of the mesh that the shadow does not recompute by itself. */
void tgl_expect_mesh(unsigned first, unsigned count);
void tgl_expect_batch(void *unused, const struct tgl_coords_report *report);
void tgl_judge_raster_position(unsigned slot);
struct tgl_vertex tgl_mesh_vertex(unsigned slot, unsigned unit);

#endif
