#include "report/screen/snapshots.h"

#include "report/merge/finding_records.h"
#include "report/support/memory.h"
#include "report/support/text.h"
#include "report/symbols/source.h"

#include <stdlib.h>
#include <string.h>

/* For all logs together. */
#define MOST_SNAPSHOTS 128
#define MOST_MIB 192

static const char base64_digits[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";

static uint64_t base64_length(uint64_t size)
{
    return (size + 2) / 3 * 4;
}

/* A part that does not fit on is a copy from another process, or comes after a gap. */
bool tgl_take_bytes(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    (void)log;
    struct tgl_album *album = &tally->album;
    const char *text = tgl_json_text(record, "base64");
    size_t length = strspn(text, base64_digits);
    if (!*tgl_json_text(record, "blob") || !length || text[length] || length % 4)
        return false;
    if (album->kept_bytes + length > (size_t)MOST_MIB << 20) {
        tgl_notices_add(&tally->notices,
                        tgl_format("only the first %d MiB of pictures were read", MOST_MIB));
        return true;
    }
    struct tgl_bytes *blob =
        tgl_table_obtain(&album->blobs, tgl_json_text(record, "blob"), sizeof *blob);
    if (blob->size == base64_length(tgl_json_count(record, "offset"))) {
        tgl_bytes_add(blob, text, length);
        album->kept_bytes += length;
    }
    return true;
}

/* Keeps a copy in place of any with the same id. NULL if the record lacks its id. */
static cJSON *keep(struct tgl_table *table, const cJSON *record, const char *id_name)
{
    if (!*tgl_json_text(record, id_name))
        return NULL;
    void **slot = tgl_table_slot(table, tgl_json_text(record, id_name));
    cJSON_Delete(*slot);
    return *slot = cJSON_Duplicate(record, true);
}

bool tgl_take_snapshot(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    (void)log;
    cJSON *scene = keep(&tally->album.scenes, record, "scene");
    if (scene)
        tgl_json_set_count(scene, "order", tally->album.taken++);
    return scene != NULL;
}

bool tgl_take_texture(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    (void)log;
    return keep(&tally->album.images, record, "image") != NULL;
}

bool tgl_take_group(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    cJSON *group = keep(&tally->album.groups, record, "group");
    if (group) {
        tgl_json_set(group, "units", cJSON_CreateArray());
        tgl_collect_sites(log, group);
    }
    return group != NULL;
}

bool tgl_take_group_unit(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    const cJSON *group = tgl_table_get(&tally->album.groups, tgl_json_text(record, "group"));
    if (group) {
        tgl_json_append(tgl_json_list(group, "units"), cJSON_Duplicate(record, true));
        tgl_collect_sites(log, record);
    }
    return *tgl_json_text(record, "group") != '\0';
}

/* NULL unless it is whole. */
static const char *blob_text(const struct tgl_album *album, const cJSON *reference)
{
    const struct tgl_bytes *blob = tgl_table_get(&album->blobs, tgl_json_text(reference, "blob"));
    return blob && blob->size == base64_length(tgl_json_count(reference, "size")) ? blob->data
                                                                                  : NULL;
}

static int by_frame(const cJSON *left, const cJSON *right)
{
    uint64_t first = tgl_json_count(left, "frame"), second = tgl_json_count(right, "frame");
    int order = (first > second) - (first < second);
    if (!order)
        order = strcmp(tgl_json_text(left, "process"), tgl_json_text(right, "process"));
    if (!order)
        order = (tgl_json_get(left, "framebuffer") != NULL) -
                (tgl_json_get(right, "framebuffer") != NULL);
    return order ? order : tgl_json_count(left, "order") < tgl_json_count(right, "order") ? -1 : 1;
}

/* The scene whose picture shows a finding. */
static const char *scene_id_of(const struct tgl_album *album, const cJSON *finding)
{
    const char *id = tgl_json_text(tgl_json_get(finding, "screen"), "scene");
    const char *other = tgl_json_text(tgl_table_get(&album->scenes, id), "shown_in");
    return *other ? other : id;
}

static char *frame_key(const cJSON *scene)
{
    return tgl_format("%s %" PRIu64, tgl_json_text(scene, "process"),
                      tgl_json_count(scene, "frame"));
}

/* Counts each finding's scene by its id, and the frame of an offscreen one by its key. */
static void note_wanted(const struct tgl_album *album, const cJSON *findings,
                        struct tgl_table *wanted)
{
    TGL_EACH (finding, findings) {
        const cJSON *scene = tgl_table_get(&album->scenes, scene_id_of(album, finding));
        char *frame = frame_key(scene);
        tgl_table_add_count(wanted, scene_id_of(album, finding), 1);
        tgl_table_add_count(wanted, frame, tgl_json_get(scene, "framebuffer") != NULL);
        free(frame);
    }
}

/* The finding that a picture was taken for may have been withdrawn since. */
static bool is_wanted(const cJSON *scene, const struct tgl_table *wanted)
{
    char *frame = frame_key(scene);
    bool is_window_of_wanted =
        !tgl_json_get(scene, "framebuffer") && tgl_table_count(wanted, frame);
    free(frame);
    return is_window_of_wanted || cJSON_IsTrue(tgl_json_get(scene, "all_draws")) ||
           tgl_table_count(wanted, tgl_json_text(scene, "scene"));
}

/* The scenes whose pictures are wanted and whole, in order. */
static cJSON *whole_scenes(struct tgl_tally *tally, const cJSON *document)
{
    const struct tgl_album *album = &tally->album;
    struct tgl_table wanted = {0};
    note_wanted(album, tgl_json_list(document, "findings"), &wanted);
    note_wanted(album, tgl_json_list(document, "suppressed"), &wanted);
    cJSON *scenes = cJSON_CreateArray();
    struct tgl_table_entry *entries = tgl_table_sorted(&album->scenes);
    for (size_t index = 0; index < album->scenes.size; index++) {
        const cJSON *scene = entries[index].value;
        if (!is_wanted(scene, &wanted))
            continue;
        if (blob_text(album, tgl_json_get(scene, "png")))
            tgl_json_append(scenes, cJSON_Duplicate(scene, true));
        else
            tgl_notices_add(&tally->notices,
                            tgl_format("the records with the picture of frame %" PRIu64
                                       " are damaged or missing",
                                       tgl_json_count(scene, "frame")));
    }
    free(entries);
    tgl_table_free(&wanted, free);
    tgl_json_sort(scenes, by_frame);
    return scenes;
}

/* Fills `places`, from a scene's id to its index plus one. */
static cJSON *list_snapshots(struct tgl_tally *tally, const cJSON *document,
                             struct tgl_table *places, bool for_page)
{
    static const char *const fields[] = {"frame",       "width",     "height",   "window",
                                         "framebuffer", "all_draws", "left_out", NULL};
    cJSON *scenes = whole_scenes(tally, document), *all = cJSON_CreateArray();
    TGL_EACH (scene, scenes) {
        if (places->size == MOST_SNAPSHOTS) {
            tgl_notices_add(&tally->notices,
                            tgl_format("the report has only the first %d of %d pictures",
                                       MOST_SNAPSHOTS, cJSON_GetArraySize(scenes)));
            break;
        }
        tgl_table_add_count(places, tgl_json_text(scene, "scene"), places->size + 1);
        cJSON *snapshot = tgl_json_append(all, cJSON_CreateObject());
        tgl_json_copy(snapshot, scene, fields);
        for (const char *const *name =
                 (const char *const[]){"png", for_page ? "draws" : NULL, NULL};
             *name; name++) {
            const char *text = blob_text(&tally->album, tgl_json_get(scene, *name));
            if (text)
                tgl_json_set(snapshot, *name, cJSON_CreateStringReference(text));
        }
    }
    cJSON_Delete(scenes);
    return all;
}

/* Gives how many lack the picture that they were to have. */
static uint64_t point_findings(const struct tgl_album *album, const struct tgl_table *places,
                               const cJSON *findings)
{
    uint64_t lacking = 0;
    TGL_EACH (finding, findings) {
        cJSON *screen = tgl_json_get(finding, "screen");
        const char *id = scene_id_of(album, finding);
        uint64_t place = tgl_table_count(places, id);
        lacking += *id && !place;
        tgl_json_remove(screen, "scene");
        tgl_json_remove(screen, "snapshot");
        if (place)
            tgl_json_set_count(screen, "snapshot", place - 1);
    }
    return lacking;
}

static cJSON *resolved(struct tgl_tally *tally, const struct tgl_source_root *root,
                       const cJSON *record)
{
    cJSON *copy = cJSON_Duplicate(record, true);
    for (const char *const *name = (const char *const[]){"type", "pid", "process", "group", NULL};
         *name; name++)
        tgl_json_remove(copy, *name);
    tgl_symbols_resolve(&tally->symbols, copy);
    tgl_source_relativize(root, copy);
    return copy;
}

static void add_groups(struct tgl_tally *tally, const struct tgl_source_root *root, cJSON *document)
{
    const struct tgl_album *album = &tally->album;
    cJSON *groups = cJSON_AddObjectToObject(document, "groups");
    cJSON *textures = cJSON_AddObjectToObject(document, "textures");
    struct tgl_table used = {0};
    struct tgl_table_entry *entries = tgl_table_sorted(&album->groups);
    for (size_t index = 0; index < album->groups.size; index++) {
        const cJSON *record = entries[index].value;
        cJSON *group = resolved(tally, root, record);
        cJSON_AddItemToObject(groups, entries[index].key, group);
        cJSON *findings = tgl_json_set(group, "findings", cJSON_CreateArray());
        TGL_EACH (id, tgl_json_list(record, "sightings")) {
            const char *fingerprint = tgl_presences_fingerprint(&tally->presences, id);
            if (fingerprint)
                tgl_json_append(findings, tgl_json_string(fingerprint));
        }
        tgl_json_remove(group, "sightings");
        cJSON *units = tgl_json_set(group, "units", cJSON_CreateArray());
        TGL_EACH (unit, tgl_json_list(record, "units")) {
            const cJSON *image = tgl_table_get(&album->images, tgl_json_text(unit, "image"));
            const cJSON *png = tgl_json_get(image, "png");
            const char *text = blob_text(album, png), *id = tgl_json_text(png, "blob");
            tgl_json_set_text(tgl_json_append(units, resolved(tally, root, unit)), "image", id);
            if (text && !tgl_table_count(&used, id))
                cJSON_AddItemToObject(textures, id, cJSON_CreateStringReference(text));
            tgl_table_add_count(&used, id, text != NULL);
        }
    }
    free(entries);
    tgl_table_free(&used, free);
}

void tgl_add_snapshots(struct tgl_tally *tally, const struct tgl_source_root *root, cJSON *document,
                       bool for_page)
{
    const struct tgl_album *album = &tally->album;
    struct tgl_table places = {0};
    /* A baseline's pictures are not in this report. */
    point_findings(album, &places, tgl_json_list(document, "fixed"));
    if (album->scenes.size)
        tgl_json_set(document, "snapshots", list_snapshots(tally, document, &places, for_page));
    uint64_t lacking = point_findings(album, &places, tgl_json_list(document, "findings"));
    point_findings(album, &places, tgl_json_list(document, "suppressed"));
    if (lacking)
        tgl_notices_add(&tally->notices,
                        tgl_format("--snapshot has no picture for %" PRIu64 " finding%s: the "
                                   "program ended first, or the picture could not be kept",
                                   lacking, tgl_plural(lacking)));
    if (for_page && places.size)
        add_groups(tally, root, document);
    tgl_table_free(&places, free);
}

static void release_blob(void *blob)
{
    tgl_bytes_free(blob);
    free(blob);
}

void tgl_album_free(struct tgl_album *album)
{
    tgl_table_free(&album->blobs, release_blob);
    tgl_table_free(&album->scenes, tgl_json_release);
    tgl_table_free(&album->images, tgl_json_release);
    tgl_table_free(&album->groups, tgl_json_release);
}
