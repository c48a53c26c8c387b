/* A set-up or a use, read back from a log or a report (docs/formats.md). */
#ifndef TGL_REPORT_USAGE_SETUP_H
#define TGL_REPORT_USAGE_SETUP_H

#include "report/support/json.h"
#include "shadow/usage/variation.h"

/* It points into its JSON. */
struct tgl_logged_setup {
    const cJSON *json;
    bool is_visible, is_shaded, normalizes, rescales;
    unsigned generated;   /* a bit for each coordinate */
    const char *modes[4]; /* "" for one that is not */
    struct tgl_variation figures[TGL_FIGURE_COUNT];
    uint64_t draws, frames; /* 0 for a single draw's */
};

/* NULL gives the set-up of a unit that has no part in a draw. */
void tgl_setup_read(const cJSON *json, struct tgl_logged_setup *setup);
/* Whether it has neither texgen nor a texture matrix. */
bool tgl_setup_is_plain(const cJSON *json);
/* The call that last set a part, or NULL. `coord` is -1 for a part that has none. */
const cJSON *tgl_setup_origin(const cJSON *json, const char *part, int coord);
/* "default", "constant", "several" or "varying". For the planes, of those coordinates only. */
const char *tgl_figure_kind(const struct tgl_logged_setup *setup, enum tgl_figure figure,
                            unsigned coords);

/* Fills `numbers` from an array, with 0 for what it lacks. */
void tgl_read_floats(const cJSON *array, float *numbers, unsigned count);
cJSON *tgl_floats_json(const float *numbers, unsigned count);

/* The caller frees these. "S and T", each after a prefix: */
char *tgl_coords_words(unsigned coords, const char *prefix);
/* Such as "S T object-linear, constant planes, varying matrix". */
char *tgl_setup_words(const cJSON *json);

#endif
