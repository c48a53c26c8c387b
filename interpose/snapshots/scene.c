#include "interpose/snapshots/scene.h"

#define LONGEST_SIDE 2048
#define LONGEST_READ 16384

static void write_snapshot(const struct tgl_scene *scene, const struct tgl_pixels *pixels,
                           struct tgl_blob png, const unsigned size[2])
{
    const struct tgl_draw_list *draws = &scene->draws;
    struct tgl_blob words = {0};
    if (draws->count)
        words = tgl_write_blob(draws->words, draws->count * sizeof *draws->words);
    struct tgl_entry entry;
    struct tgl_record *record = &entry.record;
    cJSON *root = tgl_entry_open(&entry, "snapshot");
    tgl_add_text(record, root, "scene", tgl_key_text(scene->id).text);
    tgl_add_integer(record, root, "frame", (int64_t)scene->frame);
    tgl_add_integer(record, root, "width", size[0]);
    tgl_add_integer(record, root, "height", size[1]);
    tgl_add_doubles(record, root, "window", (double[]){pixels->width, pixels->height}, 2);
    if (scene->framebuffer)
        tgl_add_integer(record, root, "framebuffer", scene->framebuffer);
    tgl_add_bool(record, root, "all_draws", scene->lists_all);
    if (draws->left_out)
        tgl_add_integer(record, root, "left_out", (int64_t)draws->left_out);
    tgl_add_blob(record, "png", png);
    tgl_add_blob(record, "draws", words);
    tgl_entry_write(&entry);
}

static bool find_size(const struct tgl_scene *scene, struct tgl_session *session,
                      struct tgl_pixels *pixels)
{
    const unsigned *size = scene->reach;
    if (!scene->framebuffer) {
        if (session->window.reads_elsewhere || !tgl_window_measure(session))
            return false;
        size = session->window.size[0] ? session->window.size : size;
    }
    *pixels = (struct tgl_pixels){.width = size[0], .height = size[1]};
    return size[0] && size[1] && size[0] <= LONGEST_READ && size[1] <= LONGEST_READ;
}

bool tgl_scene_capture(struct tgl_scene *scene, struct tgl_session *session,
                       struct tgl_readback *readback, bool at_swap)
{
    struct tgl_pixels pixels;
    if (!tgl_readback_is_possible(session->shadow) || !find_size(scene, session, &pixels))
        return false;
    unsigned size[2];
    struct tgl_blob png = {0};
    bool has_read = tgl_read_framebuffer(readback, scene->framebuffer, at_swap, &pixels);
    if (has_read)
        png = tgl_write_png(&pixels, (unsigned[]){LONGEST_SIDE, LONGEST_SIDE}, false, size);
    tgl_readback_release(readback);
    if (png.id)
        write_snapshot(scene, &pixels, png, size);
    scene->has_picture |= has_read;
    scene->has_changed = false;
    return has_read;
}

void tgl_scene_hand_over(struct tgl_scene *scene, struct tgl_session *session,
                         struct tgl_scene *window)
{
    struct tgl_entry entry;
    cJSON *root = tgl_entry_open(&entry, "snapshot");
    tgl_add_text(&entry.record, root, "scene", tgl_key_text(scene->id).text);
    tgl_add_text(&entry.record, root, "shown_in", tgl_key_text(window->id).text);
    tgl_entry_write(&entry);
    const unsigned *size = session->window.size;
    if (tgl_window_measure(session) && size[0] == scene->reach[0] && size[1] == scene->reach[1])
        tgl_draw_list_move(&window->draws, &scene->draws);
    window->has_changed = true;
}

void tgl_scene_close(struct tgl_scene *scene)
{
    tgl_draw_list_free(&scene->draws);
    *scene = (struct tgl_scene){0};
}
