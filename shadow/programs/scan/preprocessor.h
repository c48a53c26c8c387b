/* GLSL's preprocessor (GLSL 4.60 section 3.3). */
#ifndef TGL_SHADOW_PREPROCESSOR_H
#define TGL_SHADOW_PREPROCESSOR_H

#include "shadow/programs/scan/scanner.h"

struct tgl_macro {
    /* Each shader starts afresh, though the shaders of a program share their words. */
    unsigned shader;
    bool takes_arguments, is_expanding;
    const struct tgl_token *parameters; /* with commas between */
    const struct tgl_token *body, *end;
    unsigned parameter_count;
};

struct tgl_preprocessor {
    struct tgl_scanner *scanner;
    unsigned shader;
    bool in_condition; /* the next expansion turns the names that are left into numbers */
};

/* `shader` tells the texts of one run apart. The last token has the code TGL_TEXT_END. */
struct tgl_tokens tgl_preprocess(struct tgl_scanner *scanner, const char *text, unsigned shader);
/* Moves on to the next way in which a driver could have defined its macros. False after the last.
 */
bool tgl_next_guesses(struct tgl_guesses *guesses);

/* Takes what follows #define. */
void tgl_define(struct tgl_preprocessor *preprocessor, const struct tgl_token *name,
                const struct tgl_token *end);
/* Guesses, for a macro that a driver may have. */
bool tgl_is_defined(struct tgl_preprocessor *preprocessor, const struct tgl_word *name);
void tgl_expand(struct tgl_preprocessor *preprocessor, const struct tgl_token *first,
                const struct tgl_token *end, struct tgl_tokens *output);

#endif
