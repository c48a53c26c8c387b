/* A cause in words: which state differs, both values, and the call that set it on each side. */
#ifndef TGL_REPORT_DIFF_WORDING_H
#define TGL_REPORT_DIFF_WORDING_H

#include "report/diff/contrast.h"

/* The call that last set an aspect, for the first of these coordinates; or NULL. */
const cJSON *tgl_origin_of(const struct tgl_logged_setup *setup, enum tgl_aspect aspect,
                           unsigned coords);
const char *tgl_aspect_name(enum tgl_aspect aspect);

/* Gives the sentence, which the caller frees, and adds the calls to `related`. `origins` replace
 * the set-ups' own where they are not NULL. All must have their symbols. */
char *tgl_word_aspect(const struct tgl_contrast *contrast, enum tgl_aspect aspect,
                      const cJSON *const origins[2], cJSON *related);
/* The same for a `matrix_call` record of one side that the other side lacks. */
char *tgl_word_lone_call(const cJSON *call, enum tgl_run_side side, cJSON *related);
/* "(0.25, 0, 0, 0)", from every `step`th number. The caller frees it. */
char *tgl_vector_words(const float *numbers, unsigned step);

#endif
