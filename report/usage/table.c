#include "report/usage/table.h"

#include "report/render/finding.h"
#include "report/usage/setup.h"

#include <stdlib.h>
#include <string.h>

#define MOST_ROWS 40

enum column {
    PLACE,
    UNIT,
    TEXTURE,
    DRAWS,
    RANGE,
    SET_UP,
    COLUMN_COUNT
};

static void add_kinds(cJSON *use)
{
    struct tgl_logged_setup setup;
    tgl_setup_read(use, &setup);
    unsigned rest = setup.generated;
    TGL_EACH (coordinate, tgl_json_list(use, "generated")) {
        if (tgl_json_get(coordinate, "plane"))
            tgl_json_set_text(coordinate, "plane_is",
                              tgl_figure_kind(&setup, TGL_PLANES, rest & -rest));
        rest &= rest - 1;
    }
    tgl_json_set_text(use, "texture_matrix_is", tgl_figure_kind(&setup, TGL_TEXTURE_MATRIX, 15));
    tgl_json_set(use, "summary", tgl_json_adopt(tgl_setup_words(use)));
}

/* There are many, and only `diff` reads them. */
static void shorten_plain(cJSON *use)
{
    if (tgl_leading_site(use))
        tgl_json_set(use, "site", cJSON_Duplicate(tgl_leading_site(use), true));
    for (const char *const *name = (const char *const[]){"stack", "own_frame", "generated",
                                                         "vertices", "sample", "modelview", NULL};
         *name; name++)
        tgl_json_remove(use, *name);
}

void tgl_add_usage(cJSON *document, struct tgl_tally *tally, const struct tgl_source_root *root)
{
    if (!tally->uses.is_recorded)
        return;
    cJSON *usage = tgl_json_set(document, "usage", tgl_distinct_uses(tally));
    cJSON *plain = cJSON_AddArrayToObject(document, "plain_usage");
    for (cJSON *use = usage->child, *next; use; use = next) {
        next = use->next;
        tgl_source_relativize(root, use);
        if (tgl_setup_is_plain(use))
            shorten_plain(tgl_json_append(plain, cJSON_DetachItemViaPointer(usage, use)));
        else
            add_kinds(use);
    }
}

static int by_size(const cJSON *left, const cJSON *right)
{
    for (const char *const *name = (const char *const[]){"vertices", "draws", NULL}; *name;
         name++) {
        uint64_t first = tgl_json_count(left, *name), second = tgl_json_count(right, *name);
        if (first != second)
            return first > second ? -1 : 1;
    }
    return tgl_by_first_draw(left, right);
}

/* References to the largest uses. */
static cJSON *largest(const cJSON *usage, int most)
{
    cJSON *chosen = cJSON_CreateArray();
    TGL_EACH (use, usage)
        cJSON_AddItemReferenceToArray(chosen, use);
    tgl_json_sort(chosen, by_size);
    for (const cJSON *last = cJSON_GetArrayItem(chosen, most - 1); last && last->next;)
        cJSON_Delete(cJSON_DetachItemViaPointer(chosen, last->next));
    return chosen;
}

static char *range_text(const cJSON *use)
{
    float low[2], high[2];
    const cJSON *range = tgl_json_list(use, "range");
    tgl_read_floats(cJSON_GetArrayItem(range, 0), low, 2);
    tgl_read_floats(cJSON_GetArrayItem(range, 1), high, 2);
    return range ? tgl_format("%.3g..%.3g, %.3g..%.3g", low[0], high[0], low[1], high[1])
                 : tgl_format("-");
}

static void fill_row(const cJSON *use, char *cells[COLUMN_COUNT])
{
    /* Uses that share a helper's line differ in its caller. */
    const cJSON *site = tgl_leading_site(use), *caller = site ? site->next : NULL;
    char *place = tgl_place_of(use);
    bool has_caller = tgl_json_list(use, "stack") && tgl_json_count(caller, "line");
    cells[PLACE] = has_caller ? tgl_format("%s (%s:%" PRIu64 ")", place, tgl_site_name(caller),
                                           tgl_json_count(caller, "line"))
                              : tgl_format("%s", place);
    free(place);
    cells[UNIT] = tgl_format("%" PRIu64, tgl_json_count(use, "unit"));
    cells[TEXTURE] = tgl_json_get(use, "texture")
                         ? tgl_format("%" PRIu64, tgl_json_count(use, "texture"))
                         : tgl_format("-");
    cells[DRAWS] = tgl_format("%" PRIu64, tgl_json_count(use, "draws"));
    cells[RANGE] = range_text(use);
    cells[SET_UP] = tgl_setup_words(use);
}

static void say_row(struct tgl_terminal *terminal, enum tgl_style style,
                    char *const cells[COLUMN_COUNT], const int widths[COLUMN_COUNT])
{
    tgl_show(terminal, style, "  %-*s  %*s  %*s  %*s  %-*s  %s\n", widths[PLACE], cells[PLACE],
             widths[UNIT], cells[UNIT], widths[TEXTURE], cells[TEXTURE], widths[DRAWS],
             cells[DRAWS], widths[RANGE], cells[RANGE], cells[SET_UP]);
}

static void say_rest(struct tgl_terminal *terminal, const cJSON *usage, int shown)
{
    int rest = cJSON_GetArraySize(usage) - shown;
    if (rest > 0)
        tgl_show(terminal, TGL_STYLE_FAINT, "  and %d smaller use%s\n", rest,
                 tgl_plural((uint64_t)rest));
}

void tgl_say_usage_table(struct tgl_terminal *terminal, const cJSON *usage)
{
    if (!tgl_json_first(usage))
        return;
    char *rows[1 + MOST_ROWS][COLUMN_COUNT] = {
        {"Drawn at", "Unit", "Texture", "Draws", "Range of s, t", "Set-up"}};
    int count = 1, widths[COLUMN_COUNT] = {0};
    cJSON *chosen = largest(usage, MOST_ROWS);
    tgl_json_sort(chosen, tgl_by_first_draw);
    TGL_EACH (use, chosen)
        fill_row(use, rows[count++]);
    cJSON_Delete(chosen);
    for (int cell = 0; cell < count * COLUMN_COUNT; cell++) {
        int width = (int)strnlen(rows[cell / COLUMN_COUNT][cell % COLUMN_COUNT], 60);
        if (width > widths[cell % COLUMN_COUNT])
            widths[cell % COLUMN_COUNT] = width;
    }
    tgl_show(terminal, TGL_STYLE_STRONG, "Uses of texgen and texture matrices\n");
    for (int row = 0; row < count; row++) {
        say_row(terminal, row ? TGL_STYLE_PLAIN : TGL_STYLE_FAINT, rows[row], widths);
        for (int column = 0; row && column < COLUMN_COUNT; column++)
            free(rows[row][column]);
    }
    say_rest(terminal, usage, MOST_ROWS);
    tgl_end_line(terminal);
}

void tgl_say_largest_uses(struct tgl_terminal *terminal, const char *label, const cJSON *usage,
                          int most)
{
    cJSON *chosen = largest(usage, most);
    TGL_EACH (use, chosen) {
        char *cells[COLUMN_COUNT];
        fill_row(use, cells);
        tgl_show(terminal, TGL_STYLE_PLAIN, "  %s %s, unit %s%s%s: %s; %s draw%s\n", label,
                 cells[PLACE], cells[UNIT], tgl_json_get(use, "texture") ? ", texture " : "",
                 tgl_json_get(use, "texture") ? cells[TEXTURE] : "", cells[SET_UP], cells[DRAWS],
                 tgl_plural(tgl_json_count(use, "draws")));
        for (int column = 0; column < COLUMN_COUNT; column++)
            free(cells[column]);
    }
    cJSON_Delete(chosen);
    say_rest(terminal, usage, most);
}
