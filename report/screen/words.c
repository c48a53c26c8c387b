#include "report/screen/words.h"

#include "report/support/memory.h"
#include "report/support/text.h"

#include <inttypes.h>

char *tgl_when_text(const cJSON *finding)
{
    uint64_t count = tgl_json_count(finding, "count"), frames = tgl_json_count(finding, "frames");
    uint64_t first = tgl_json_count(finding, "frame"), last = tgl_json_count(finding, "last_frame");
    struct tgl_draft text;
    FILE *out = tgl_draft_open(&text);
    if (frames && first == last)
        fprintf(out, ", in frame %" PRIu64 " only", first);
    else if (frames)
        fprintf(out, ", in %" PRIu64 " frames from %" PRIu64 " to %" PRIu64, frames, first, last);
    else if (tgl_json_has_number(finding, "frame"))
        fprintf(out, ", first in frame %" PRIu64, first);
    if (count > 1)
        fprintf(out, frames ? " (%" PRIu64 " times)" : ", %" PRIu64 " times", count);
    return tgl_draft_close(&text);
}

static uint64_t number_in(const cJSON *screen, const char *name, int index)
{
    return tgl_json_whole(cJSON_GetArrayItem(tgl_json_list(screen, name), index));
}

char *tgl_where_text(const cJSON *finding)
{
    const cJSON *screen = tgl_json_get(finding, "screen");
    if (tgl_json_count(screen, "framebuffer"))
        return tgl_format("drawn offscreen, into framebuffer %" PRIu64,
                          tgl_json_count(screen, "framebuffer"));
    if (tgl_json_get(screen, "offscreen"))
        return tgl_format("drawn offscreen");
    if (!tgl_json_list(screen, "extent"))
        return tgl_format("%s", screen ? "not placed on the screen: its vertices are unknown" : "");
    if (!number_in(screen, "extent", 2))
        return tgl_format("drawn outside the view");
    return tgl_format("on the screen%s: %" PRIu64 "x%" PRIu64 " pixels at (%" PRIu64 ", %" PRIu64
                      ") from the top left of %" PRIu64 "x%" PRIu64,
                      tgl_json_get(screen, "estimated") ? ", unless the shader moves it" : "",
                      number_in(screen, "extent", 2), number_in(screen, "extent", 3),
                      number_in(screen, "extent", 0), number_in(screen, "extent", 1),
                      number_in(screen, "window", 0), number_in(screen, "window", 1));
}

char *tgl_pictures_text(const cJSON *document)
{
    uint64_t count = (uint64_t)cJSON_GetArraySize(tgl_json_list(document, "snapshots"));
    if (count)
        return tgl_format("kept %" PRIu64
                          " picture%s for the page: texgenlint report --format html "
                          "--output report.html LOG",
                          count, tgl_plural(count));
    TGL_EACH (finding, tgl_json_list(document, "findings")) {
        if (tgl_json_get(finding, "screen") && !tgl_json_is(finding, "severity", "note"))
            return tgl_format("--snapshot keeps the frames that show these draws");
    }
    return tgl_format("%s", "");
}
