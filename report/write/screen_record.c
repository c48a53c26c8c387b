#include "report/write/screen_record.h"

#include "report/write/records.h"

struct box {
    double n[4];
};

/* The pixels whose centres it covers, and at least one. All 0 if it misses the window. */
static struct box box_of(const struct tgl_extent *extent, const unsigned size[2])
{
    struct box box;
    for (unsigned axis = 0; axis < 2; axis++) {
        double low = fmax(extent->low[axis], 0), high = fmin(extent->high[axis], size[axis]);
        if (low > high || low == size[axis] || (high == 0 && extent->low[axis] < 0))
            return (struct box){{0}};
        bool is_thin = round(low) == round(high);
        box.n[axis] = is_thin ? floor(low) : round(low);
        box.n[axis + 2] = is_thin ? 1 : round(high) - round(low);
    }
    box.n[1] = size[1] - box.n[1] - box.n[3];
    return box;
}

static void add_boxes(struct tgl_record *record, cJSON *object, const struct tgl_screen *screen)
{
    struct box first = box_of(&screen->first_draw, screen->size);
    struct box all = box_of(&screen->all_draws, screen->size);
    tgl_add_doubles(record, object, "box", first.n, 4);
    tgl_add_doubles(record, object, "extent", all.n, 4);
    tgl_add_doubles(record, object, "window", (double[]){screen->size[0], screen->size[1]}, 2);
    if (screen->estimated)
        tgl_add_bool(record, object, "estimated", true);
}

void tgl_add_screen(struct tgl_record *record, const struct tgl_screen *screen)
{
    if (screen->placement == TGL_NOT_DRAWN)
        return;
    cJSON *object = tgl_add_object(record, record->root, "screen");
    if (screen->placement == TGL_IN_WINDOW)
        add_boxes(record, object, screen);
    else
        tgl_add_bool(record, object, screen->placement == TGL_OFFSCREEN ? "offscreen" : "unplaced",
                     true);
    if (screen->framebuffer)
        tgl_add_integer(record, object, "framebuffer", screen->framebuffer);
    if (screen->scene)
        tgl_add_text(record, object, "scene", tgl_key_text(screen->scene).text);
}
