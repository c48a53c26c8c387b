#include "report/screen/presences.h"

#include "report/support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct presence {
    char *process; /* NULL until a record states it in a frame */
    uint64_t first_frame, further_frames, span;
    cJSON *screen;
    char *fingerprint;
};

static struct presence *presence_of(struct tgl_presences *presences, const char *id)
{
    return tgl_table_obtain(&presences->by_id, id, sizeof(struct presence));
}

static void set_screen(struct presence *presence, const cJSON *record)
{
    cJSON_Delete(presence->screen);
    presence->screen = cJSON_Duplicate(tgl_json_get(record, "screen"), true);
}

void tgl_presences_take_finding(struct tgl_presences *presences, const cJSON *record)
{
    if (!*tgl_json_text(record, "sighting") || !tgl_json_has_number(record, "frame"))
        return;
    struct presence *presence = presence_of(presences, tgl_json_text(record, "sighting"));
    free(presence->process);
    presence->process = tgl_format("%s", tgl_json_text(record, "process"));
    presence->first_frame = tgl_json_count(record, "frame");
    /* The record that confirms a provisional finding comes after that one's `screen` records. */
    if (!presence->screen && cJSON_IsObject(tgl_json_get(record, "screen")))
        set_screen(presence, record);
}

void tgl_presences_take_summary(struct tgl_presences *presences, const cJSON *record)
{
    const cJSON *frames = tgl_json_get(record, "further_frames");
    const cJSON *spans = tgl_json_get(record, "frame_spans");
    TGL_EACH (added, cJSON_IsObject(frames) ? frames : NULL)
        presence_of(presences, added->string)->further_frames += tgl_json_whole(added);
    TGL_EACH (added, cJSON_IsObject(spans) ? spans : NULL)
        presence_of(presences, added->string)->span += tgl_json_whole(added);
}

bool tgl_presences_take_screen(struct tgl_presences *presences, const cJSON *record)
{
    if (!*tgl_json_text(record, "sighting") || !cJSON_IsObject(tgl_json_get(record, "screen")))
        return false;
    set_screen(presence_of(presences, tgl_json_text(record, "sighting")), record);
    return true;
}

static int by_process_and_frame(const void *left, const void *right)
{
    const struct presence *first = left, *second = right;
    int order = strcmp(first->process, second->process);
    return order ? order
                 : (first->first_frame > second->first_frame) -
                       (first->first_frame < second->first_frame);
}

static uint64_t larger(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* One line may be several calls, as in an unrolled loop. Where their spans overlap they are taken
 * to share their frames. Each process has frames of its own. */
static void add_frames(cJSON *finding, const struct presence *sorted, size_t count)
{
    uint64_t total = 0, shared = 0, end = 0, last = 0;
    for (size_t i = 0; i < count; i++) {
        const struct presence *each = &sorted[i];
        if (i && (each->first_frame > end || strcmp(each->process, each[-1].process) != 0)) {
            total += shared;
            shared = end = 0;
        }
        shared = larger(shared, 1 + each->further_frames);
        end = larger(end, each->first_frame + each->span);
        last = larger(last, end);
    }
    tgl_json_set_count(finding, "frames", total + shared);
    tgl_json_set_count(finding, "last_frame", last);
}

static bool read_extent(const cJSON *screen, double edges[4])
{
    const cJSON *extent = tgl_json_list(screen, "extent");
    for (int i = 0; i < 4; i++)
        edges[i] =
            (double)tgl_json_whole(cJSON_GetArrayItem(extent, i)) + (i < 2 ? 0 : edges[i - 2]);
    return edges[2] > edges[0];
}

static void widen_extent(cJSON *screen, const cJSON *other)
{
    double own[4], more[4];
    if (!tgl_json_list(screen, "extent") || !read_extent(other, more))
        return;
    if (!read_extent(screen, own))
        memcpy(own, more, sizeof own);
    double x = fmin(own[0], more[0]), y = fmin(own[1], more[1]);
    double box[4] = {x, y, fmax(own[2], more[2]) - x, fmax(own[3], more[3]) - y};
    tgl_json_set(screen, "extent", cJSON_CreateDoubleArray(box, 4));
}

/* Of two in one frame, the one with a picture; then whichever, in any order of reading. */
static bool shows_better(const struct presence *one, const struct presence *other)
{
    if (one->first_frame != other->first_frame)
        return one->first_frame < other->first_frame;
    bool has_scene = tgl_json_get(one->screen, "scene");
    if (has_scene != (tgl_json_get(other->screen, "scene") != NULL))
        return has_scene;
    char *text = cJSON_PrintUnformatted(one->screen);
    char *other_text = cJSON_PrintUnformatted(other->screen);
    bool is_less = strcmp(text, other_text) < 0;
    free(text);
    free(other_text);
    return is_less;
}

static void add_screen(cJSON *finding, const struct presence *all, size_t count)
{
    const struct presence *best = NULL;
    for (const struct presence *each = all; each < all + count; each++) {
        if (each->screen && (!best || shows_better(each, best)))
            best = each;
    }
    if (!best)
        return;
    cJSON *screen = tgl_json_set(finding, "screen", cJSON_Duplicate(best->screen, true));
    for (const struct presence *each = all; each < all + count; each++) {
        if (by_process_and_frame(each, best) == 0)
            widen_extent(screen, each->screen);
    }
}

void tgl_presences_describe(struct tgl_presences *presences, cJSON *finding, const cJSON *ids)
{
    struct presence *all = tgl_zeroed((size_t)(cJSON_GetArraySize(ids) + 1) * sizeof *all);
    size_t count = 0;
    TGL_EACH (id, ids) {
        struct presence *presence = tgl_table_get(&presences->by_id, id->valuestring);
        if (!presence || !presence->process)
            continue;
        free(presence->fingerprint);
        presence->fingerprint = tgl_format("%s", tgl_json_text(finding, "fingerprint"));
        all[count++] = *presence;
    }
    qsort(all, count, sizeof *all, by_process_and_frame);
    if (count)
        add_frames(finding, all, count);
    add_screen(finding, all, count);
    free(all);
}

const char *tgl_presences_fingerprint(const struct tgl_presences *presences, const cJSON *id)
{
    const struct presence *presence =
        cJSON_IsString(id) ? tgl_table_get(&presences->by_id, id->valuestring) : NULL;
    return presence ? presence->fingerprint : NULL;
}

static void release(void *data)
{
    struct presence *presence = data;
    cJSON_Delete(presence->screen);
    free(presence->process);
    free(presence->fingerprint);
    free(presence);
}

void tgl_presences_free(struct tgl_presences *presences)
{
    tgl_table_free(&presences->by_id, release);
}
