#include "report/diff/wording.h"

#include "report/render/finding.h"
#include "report/support/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char *const run_names[] = {"before", "after"};

static const struct {
    const char *name, *part; /* the part is that of its origin */
    bool is_by_coord;
    const char *subject; /* or what comes before the coordinate in it */
} aspects[TGL_ASPECT_COUNT] = {
    [TGL_ASPECT_REACH] = {"visible", "", false, ""},
    [TGL_ASPECT_SHADER] = {"vertex_shader", "", false, ""},
    [TGL_ASPECT_ENABLE] = {"enable", "enable", true, ""},
    [TGL_ASPECT_MODE] = {"mode", "mode", true, "the GL_TEXTURE_GEN_MODE of "},
    [TGL_ASPECT_PLANE] = {"plane", "plane", true, "the GL_OBJECT_PLANE of "},
    [TGL_ASPECT_EYE_SPACE] = {"eye_plane", "plane", true, "in eye space, the GL_EYE_PLANE of "},
    [TGL_ASPECT_MATRIX] = {"texture_matrix", "texture_matrix", false, "the texture matrix"},
    [TGL_ASPECT_NORMALIZE] = {"normalize", "normalize", false, "GL_NORMALIZE"},
    [TGL_ASPECT_RESCALE] = {"rescale", "rescale", false, "GL_RESCALE_NORMAL"},
    [TGL_ASPECT_MODELVIEW] = {"modelview", "modelview", false, "the modelview matrix"},
    [TGL_ASPECT_VERTICES] = {"vertices", "", false, ""},
};

const char *tgl_aspect_name(enum tgl_aspect aspect)
{
    return aspects[aspect].name;
}

const cJSON *tgl_origin_of(const struct tgl_logged_setup *setup, enum tgl_aspect aspect,
                           unsigned coords)
{
    return tgl_setup_origin(setup->json, aspects[aspect].part,
                            aspects[aspect].is_by_coord ? __builtin_ctz(coords) : -1);
}

char *tgl_vector_words(const float *numbers, unsigned step)
{
    const float *y = numbers + step, *z = y + step, *w = z + step;
    return tgl_format("(%g, %g, %g, %g)", *numbers, *y, *z, *w);
}

static char *matrix_words(const float *numbers)
{
    if (!tgl_numbers_apart(TGL_TEXTURE_MATRIX, tgl_identity_numbers(), numbers))
        return tgl_format("the identity");
    struct tgl_draft words;
    tgl_draft_open(&words);
    for (unsigned row = 0; row < 4; row++) {
        char *vector = tgl_vector_words(numbers + row, 4);
        fprintf(words.file, "%s%s%s", row ? " " : "[", vector, row == 3 ? "]" : "");
        free(vector);
    }
    return tgl_draft_close(&words);
}

static char *value_words(const struct tgl_contrast *contrast, enum tgl_aspect aspect, unsigned side,
                         size_t coord)
{
    const struct tgl_logged_setup *setup = contrast->setups[side];
    const float *values = contrast->details[aspect].values[side];
    switch (aspect) {
    case TGL_ASPECT_ENABLE:
        return tgl_format("%s", setup->generated >> coord & 1 ? "on" : "off");
    case TGL_ASPECT_NORMALIZE:
        return tgl_format("%s", setup->normalizes ? "on" : "off");
    case TGL_ASPECT_RESCALE:
        return tgl_format("%s", setup->rescales ? "on" : "off");
    case TGL_ASPECT_MODE:
        return tgl_format("%s", setup->modes[coord]);
    default:
        if (!values)
            return tgl_format("new in each frame");
        return aspects[aspect].is_by_coord ? tgl_vector_words(values + 4 * coord, 1)
                                           : matrix_words(values);
    }
}

static char *subject_words(const struct tgl_contrast *contrast, enum tgl_aspect aspect,
                           unsigned coords)
{
    if (!aspects[aspect].is_by_coord)
        return tgl_format("%s", aspects[aspect].subject);
    bool is_eye_plane =
        aspect == TGL_ASPECT_PLANE &&
        strcmp(contrast->setups[0]->modes[__builtin_ctz(coords)], "GL_EYE_LINEAR") == 0;
    char *names = tgl_coords_words(coords, aspect == TGL_ASPECT_ENABLE ? "GL_TEXTURE_GEN_" : "");
    char *subject =
        tgl_format("%s%s", is_eye_plane ? "the GL_EYE_PLANE of " : aspects[aspect].subject, names);
    free(names);
    return subject;
}

/* Frees the message. */
static void relate(cJSON *related, const cJSON *origin, unsigned side, char *message)
{
    cJSON *entry = tgl_json_append(related, cJSON_CreateObject());
    tgl_json_set(entry, "message", tgl_json_adopt(message));
    tgl_json_set_text(entry, "run", run_names[side]);
    tgl_json_copy(entry, origin, (const char *const[]){"call", "args", "site", "trace_call", NULL});
}

/* The call's name, with the arguments where the record has them. */
static char *call_words(const cJSON *call)
{
    const cJSON *args = tgl_json_list(call, "args");
    struct tgl_draft words;
    fputs(tgl_json_text(call, "call"), tgl_draft_open(&words));
    TGL_EACH (arg, args) {
        fputs(arg == args->child ? "(" : ", ", words.file);
        if (cJSON_IsNumber(arg))
            fprintf(words.file, "%g", arg->valuedouble);
        else
            fputs(cJSON_IsString(arg) ? arg->valuestring : "{...}", words.file);
        fputs(arg->next ? "" : ")", words.file);
    }
    return tgl_draft_close(&words);
}

static void write_source(const cJSON *origin, const cJSON *other, unsigned side, FILE *out)
{
    if (origin) {
        char *call = call_words(origin), *place = tgl_place_of(origin);
        fprintf(out, ", from %s at %s", call, place);
        free(call);
        free(place);
    } else if (other) {
        fprintf(out, ", as the run %s has made no such call", run_names[side]);
    }
}

struct clause {
    const struct tgl_contrast *contrast;
    enum tgl_aspect aspect;
    const cJSON *const *origins;
};

static const cJSON *origin_in(const struct clause *clause, unsigned side, unsigned coords)
{
    return clause->origins[side]
               ? clause->origins[side]
               : tgl_origin_of(clause->contrast->setups[side], clause->aspect, coords);
}

/* The first of the coordinates, and those with the same two values. */
static unsigned alike_coords(const struct clause *clause, unsigned coords, char *const values[2])
{
    unsigned alike = 0;
    for (unsigned coord = 0; coord < 4; coord++) {
        bool is_alike = coords >> coord & 1;
        for (unsigned side = 0; side < 2 && is_alike; side++) {
            char *value = value_words(clause->contrast, clause->aspect, side, coord);
            is_alike = strcmp(value, values[side]) == 0;
            free(value);
        }
        alike |= is_alike ? 1U << coord : 0;
    }
    return alike;
}

static void relate_origins(const struct clause *clause, unsigned coords, char *const values[2],
                           cJSON *related)
{
    for (unsigned side = 0; side < 2; side++) {
        for (unsigned rest = coords; rest; rest &= rest - 1) {
            const cJSON *origin = origin_in(clause, side, rest);
            char *subject = subject_words(clause->contrast, clause->aspect, rest & -rest);
            if (origin)
                relate(related, origin, side,
                       tgl_format("%s: %s is %s after this %s", run_names[side], subject,
                                  values[side], tgl_json_text(origin, "call")));
            free(subject);
        }
    }
}

/* Gives the coordinates that it has covered. */
static unsigned write_clause(const struct clause *clause, unsigned coords, cJSON *related,
                             FILE *out)
{
    size_t first = (size_t)__builtin_ctz(coords);
    char *values[2] = {value_words(clause->contrast, clause->aspect, TGL_BEFORE, first),
                       value_words(clause->contrast, clause->aspect, TGL_AFTER, first)};
    coords = alike_coords(clause, coords, values);
    bool is_plural = clause->aspect == TGL_ASPECT_ENABLE && coords & (coords - 1);
    const cJSON *origins[2] = {origin_in(clause, TGL_BEFORE, coords),
                               origin_in(clause, TGL_AFTER, coords)};
    char *subject = subject_words(clause->contrast, clause->aspect, coords);
    fprintf(out, "%s %s %s", subject, is_plural ? "were" : "was", values[TGL_BEFORE]);
    write_source(origins[TGL_BEFORE], origins[TGL_AFTER], TGL_BEFORE, out);
    fprintf(out, ", and %s now %s", is_plural ? "are" : "is", values[TGL_AFTER]);
    write_source(origins[TGL_AFTER], origins[TGL_BEFORE], TGL_AFTER, out);
    relate_origins(clause, coords, values, related);
    free(subject);
    free(values[0]);
    free(values[1]);
    return coords;
}

static char *word_whole(const struct tgl_contrast *contrast, enum tgl_aspect aspect)
{
    const struct tgl_logged_setup *before = contrast->setups[0], *after = contrast->setups[1];
    if (aspect == TGL_ASPECT_VERTICES)
        return tgl_format("the state is the same, but the draw has other normals or other "
                          "coordinates of its own");
    if (aspect == TGL_ASPECT_SHADER)
        return tgl_format("a vertex shader %s replaces texgen and the texture matrix",
                          after->is_shaded ? "now" : "no longer");
    const struct tgl_logged_setup *shown = before->is_visible ? before : after;
    char *words = tgl_setup_words(shown->json);
    char *message = tgl_format(
        shown == before ? "unit %" PRIu64 " had %s, and is now drawn without texgen or a texture "
                          "matrix in the picture: its texture is off or incomplete, or a shader "
                          "has taken over"
                        : "unit %" PRIu64 " had no part in the picture, and now has %s",
        tgl_json_count(shown->json, "unit"), words);
    free(words);
    return message;
}

char *tgl_word_aspect(const struct tgl_contrast *contrast, enum tgl_aspect aspect,
                      const cJSON *const origins[2], cJSON *related)
{
    if (!*aspects[aspect].part)
        return word_whole(contrast, aspect);
    struct tgl_draft words;
    FILE *out = tgl_draft_open(&words);
    const struct clause clause = {contrast, aspect, origins};
    if (aspect == TGL_ASPECT_ENABLE && !contrast->setups[TGL_AFTER]->generated)
        fputs("this is now drawn without texgen: ", out);
    for (unsigned rest = aspects[aspect].is_by_coord ? contrast->details[aspect].coords : 1;
         rest;) {
        rest &= ~write_clause(&clause, rest, related, out);
        fputs(rest ? "; " : "", out);
    }
    return tgl_draft_close(&words);
}

char *tgl_word_lone_call(const cJSON *call, enum tgl_run_side side, cJSON *related)
{
    char *words = call_words(call), *place = tgl_place_of(call);
    char *message =
        tgl_format(side == TGL_BEFORE ? "the %s at %s is no longer called" : "the %s at %s is new",
                   words, place);
    relate(related, call, side,
           tgl_format("%s: the run %s never makes this call of %s", run_names[side],
                      run_names[!side], words));
    free(words);
    free(place);
    return message;
}
