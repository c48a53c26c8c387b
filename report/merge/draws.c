#include "report/merge/draws.h"

#define MOST_DRAWS 200
#define MOST_VERTICES 60000
#define MOST_VERTICES_OF_A_DRAW 12000

static const char *const identity[] = {"pid", "frame", "draw", "unit", NULL};
static const char *const arrays[] = {"object", "generated", "final", NULL};

static bool has_arrays(const struct tgl_skim *record)
{
    for (const char *const *name = arrays; *name; name++) {
        const char *value = tgl_skim_member(record, *name);
        if (!value || *value != '[')
            return false;
    }
    return true;
}

static bool is_part_of(const struct tgl_skim *record, const cJSON *draw)
{
    for (const char *const *name = identity; *name; name++) {
        if ((double)tgl_json_count(draw, *name) != tgl_skim_number(record, *name))
            return false;
    }
    return true;
}

static cJSON *start_draw(struct tgl_draws *draws, const cJSON *record)
{
    cJSON *draw = tgl_json_append(draws->kept, cJSON_CreateObject());
    tgl_json_copy(draw, record, identity);
    tgl_json_copy(draw, record, (const char *const[]){"primitive", NULL});
    for (const char *const *name = arrays; *name; name++)
        cJSON_AddArrayToObject(draw, *name);
    cJSON_AddFalseToObject(draw, "truncated");
    return draw;
}

static void extend(struct tgl_draws *draws, cJSON *draw, const cJSON *record)
{
    int room = MOST_VERTICES_OF_A_DRAW - cJSON_GetArraySize(tgl_json_get(draw, "object"));
    if (room > MOST_VERTICES - draws->vertices)
        room = MOST_VERTICES - draws->vertices;
    int count = cJSON_GetArraySize(tgl_json_list(record, "object"));
    if (count > room) {
        count = room;
        tgl_json_set(draw, "truncated", cJSON_CreateTrue());
    }
    draws->vertices += count;
    for (const char *const *name = arrays; *name; name++) {
        const cJSON *vertex = tgl_json_first(tgl_json_list(record, *name));
        for (int copied = 0; copied < count && vertex; copied++, vertex = vertex->next)
            tgl_json_append(tgl_json_get(draw, *name), tgl_json_packed(vertex));
    }
}

/* The draw that a later record belongs to, unless that was left out or is full. */
static cJSON *find_open_draw(const struct tgl_draws *draws, const struct tgl_skim *record)
{
    cJSON *latest = NULL;
    TGL_EACH (draw, draws->kept) {
        if (is_part_of(record, draw))
            latest = draw;
    }
    bool follows =
        cJSON_GetArraySize(tgl_json_get(latest, "object")) == tgl_skim_number(record, "first");
    return follows && cJSON_IsFalse(tgl_json_get(latest, "truncated")) ? latest : NULL;
}

bool tgl_draws_add(struct tgl_draws *draws, const struct tgl_skim *skim)
{
    if (!has_arrays(skim))
        return false;
    if (!draws->kept)
        return true;
    bool starts = tgl_skim_number(skim, "first") == 0;
    if (starts &&
        (draws->vertices >= MOST_VERTICES || cJSON_GetArraySize(draws->kept) >= MOST_DRAWS)) {
        draws->omitted++;
        return true;
    }
    cJSON *draw = starts ? NULL : find_open_draw(draws, skim);
    if (!starts && !draw)
        return true;
    cJSON *record = tgl_skim_parse(skim);
    if (!record)
        return false;
    extend(draws, starts ? start_draw(draws, record) : draw, record);
    cJSON_Delete(record);
    return true;
}
