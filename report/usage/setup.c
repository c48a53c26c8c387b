#include "report/usage/setup.h"

#include "report/support/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char *const coord_names[] = {"S", "T", "R", "Q"};

void tgl_read_floats(const cJSON *array, float *numbers, unsigned count)
{
    const cJSON *item = cJSON_IsArray(array) ? array->child : NULL;
    for (unsigned i = 0; i < count; i++, item = item ? item->next : NULL) {
        const char *text = cJSON_GetStringValue(item);
        if (text)
            numbers[i] = strtof(text, NULL);
        else
            numbers[i] = cJSON_IsNumber(item) ? (float)cJSON_GetNumberValue(item) : 0;
    }
}

cJSON *tgl_floats_json(const float *numbers, unsigned count)
{
    cJSON *array = cJSON_CreateArray();
    for (unsigned i = 0; i < count; i++) {
        char text[32];
        snprintf(text, sizeof text, "%.9g", isnan(numbers[i]) ? NAN : numbers[i]);
        tgl_json_append(array, isfinite(numbers[i]) ? cJSON_CreateNumber(strtod(text, NULL))
                                                    : cJSON_CreateString(text));
    }
    return array;
}

static void read_variation(const cJSON *json, struct tgl_variation *variation)
{
    unsigned count = 0;
    TGL_EACH (value, tgl_json_list(json, "values")) {
        if (count < TGL_MOST_VALUES)
            tgl_read_floats(value, variation->values[count++], 16);
    }
    variation->count = count ? count : 1;
    variation->varies = cJSON_IsTrue(tgl_json_get(json, "varies"));
    variation->moved = (uint16_t)tgl_json_count(json, "moved");
    variation->animated = (uint16_t)tgl_json_count(json, "animated");
}

static void read_coordinate(const cJSON *json, struct tgl_logged_setup *setup)
{
    for (size_t coord = 0; coord < 4; coord++) {
        if (!tgl_json_is(json, "coord", coord_names[coord]))
            continue;
        setup->generated |= 1U << coord;
        setup->modes[coord] = tgl_json_text(json, "mode");
        tgl_read_floats(tgl_json_get(json, "plane"),
                        &setup->figures[TGL_PLANES].values[0][4 * coord], 4);
        tgl_read_floats(tgl_json_get(json, "eye_plane"),
                        &setup->figures[TGL_EYE_PLANES].values[0][4 * coord], 4);
    }
}

void tgl_setup_read(const cJSON *json, struct tgl_logged_setup *setup)
{
    *setup =
        (struct tgl_logged_setup){.json = json,
                                  .is_visible = cJSON_IsTrue(tgl_json_get(json, "visible")),
                                  .is_shaded = cJSON_IsTrue(tgl_json_get(json, "vertex_shader")),
                                  .normalizes = cJSON_IsTrue(tgl_json_get(json, "normalize")),
                                  .rescales = cJSON_IsTrue(tgl_json_get(json, "rescale")),
                                  .modes = {"", "", "", ""},
                                  .draws = tgl_json_count(json, "draws"),
                                  .frames = tgl_json_count(json, "frames")};
    TGL_EACH (coordinate, tgl_json_list(json, "generated"))
        read_coordinate(coordinate, setup);
    float *matrix = setup->figures[TGL_TEXTURE_MATRIX].values[0];
    memcpy(matrix, tgl_identity_numbers(), 16 * sizeof *matrix);
    if (tgl_json_list(json, "texture_matrix"))
        tgl_read_floats(tgl_json_list(json, "texture_matrix"), matrix, 16);
    for (enum tgl_figure figure = 0; figure < TGL_FIGURE_COUNT; figure++)
        read_variation(tgl_json_get(tgl_json_get(json, "variation"), tgl_figure_name(figure)),
                       &setup->figures[figure]);
}

bool tgl_setup_is_plain(const cJSON *json)
{
    return !tgl_json_first(tgl_json_list(json, "generated")) &&
           !tgl_json_get(json, "texture_matrix") && !tgl_json_get(json, "variation");
}

const cJSON *tgl_setup_origin(const cJSON *json, const char *part, int coord)
{
    TGL_EACH (origin, tgl_json_list(json, "related")) {
        if (tgl_json_is(origin, "part", part) &&
            (coord < 0 || tgl_json_is(origin, "coord", coord_names[coord])))
            return origin;
    }
    return NULL;
}

const char *tgl_figure_kind(const struct tgl_logged_setup *setup, enum tgl_figure figure,
                            unsigned coords)
{
    /* The planes of S and T begin as the identity's first rows, and the others as zero. */
    static const float default_planes[16] = {[0] = 1, [5] = 1};
    const struct tgl_variation *variation = &setup->figures[figure];
    unsigned places = 0;
    for (unsigned place = 0; place < 16; place++)
        places |= (coords >> place / 4 & 1) << tgl_figure_place(figure, place / 4, place % 4);
    if (variation->moved & places)
        return variation->varies ? "varying" : "several";
    const float *initial = figure == TGL_TEXTURE_MATRIX ? tgl_identity_numbers() : default_planes;
    return tgl_numbers_apart(figure, initial, variation->values[0]) & places ? "constant"
                                                                             : "default";
}

char *tgl_coords_words(unsigned coords, const char *prefix)
{
    struct tgl_draft words;
    FILE *out = tgl_draft_open(&words);
    for (unsigned coord = 0; coord < 4; coord++) {
        unsigned later = coords >> coord >> 1;
        if (coords >> coord & 1)
            fprintf(out, "%s%s%s", prefix, coord_names[coord],
                    !later                ? ""
                    : later & (later - 1) ? ", "
                                          : " and ");
    }
    return tgl_draft_close(&words);
}

/* GL_SPHERE_MAP becomes sphere-map. */
static void write_mode(const char *mode, FILE *out)
{
    for (mode += strncmp(mode, "GL_", 3) == 0 ? 3 : 0; *mode; mode++)
        fputc(*mode == '_' ? '-' : tolower((unsigned char)*mode), out);
}

static void write_generation(const struct tgl_logged_setup *setup, FILE *out)
{
    unsigned linear = 0;
    for (unsigned coord = 0; coord < 4; coord++) {
        if (!(setup->generated >> coord & 1))
            continue;
        linear |= (unsigned)(strstr(setup->modes[coord], "LINEAR") != NULL) << coord;
        fprintf(out, "%s ", coord_names[coord]);
        if (coord < 3 && strcmp(setup->modes[coord], setup->modes[coord + 1]) == 0)
            continue;
        write_mode(setup->modes[coord], out);
        fputs(setup->generated >> coord >> 1 ? ", " : "", out);
    }
    if (linear)
        fprintf(out, ", %s plane%s", tgl_figure_kind(setup, TGL_PLANES, linear),
                linear & (linear - 1) ? "s" : "");
}

char *tgl_setup_words(const cJSON *json)
{
    struct tgl_logged_setup setup;
    struct tgl_draft words;
    FILE *out = tgl_draft_open(&words);
    tgl_setup_read(json, &setup);
    if (setup.generated)
        write_generation(&setup, out);
    else
        fputs("supplied coordinates", out);
    const char *matrix = tgl_figure_kind(&setup, TGL_TEXTURE_MATRIX, 15);
    if (strcmp(matrix, "default") != 0)
        fprintf(out, ", %s %s", matrix, strcmp(matrix, "several") ? "matrix" : "matrices");
    fprintf(out, "%s%s%s%s", setup.normalizes ? ", normalize" : "",
            setup.rescales ? ", rescale" : "", setup.is_shaded ? ", under a vertex shader" : "",
            setup.is_visible ? "" : ", not in the picture");
    return tgl_draft_close(&words);
}
