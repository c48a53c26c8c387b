#include "report/render/render.h"

#include "report/accept/suppressions.h"
#include "report/html/html.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define PICTURES_IN_PAGE 500

static bool write_json(const cJSON *json, const struct tgl_pictures *pictures, FILE *out)
{
    char *text = cJSON_Print(json);
    bool written = tgl_pictures_write(pictures, text, out);
    fputc('\n', out);
    free(text);
    return written;
}

/* The findings that head a group come first, and the suppressed ones last. */
static bool choose_pictures(cJSON *document, const struct tgl_pictures *pictures)
{
    static const struct {
        const char *list;
        bool under_another;
    } turns[] = {{"findings", false}, {"findings", true}, {"suppressed", false}};
    uint64_t count = 0;
    for (size_t turn = 0; turn < sizeof turns / sizeof *turns; turn++) {
        TGL_EACH (finding, tgl_json_list(document, turns[turn].list)) {
            if ((tgl_json_get(finding, "shown_under") != NULL) != turns[turn].under_another ||
                (!tgl_json_get(finding, "state") && !tgl_json_get(finding, "sample")))
                continue;
            if (++count > PICTURES_IN_PAGE)
                tgl_pictures_remove(finding);
            else if (!tgl_pictures_restore(pictures, finding))
                return false;
        }
    }
    if (count > PICTURES_IN_PAGE)
        tgl_json_append(tgl_json_list(document, "notices"),
                        tgl_json_adopt(tgl_format("the page has the pictures of %d of %" PRIu64
                                                  " findings; --format json has all",
                                                  PICTURES_IN_PAGE, count)));
    return true;
}

bool tgl_render(cJSON *document, const struct tgl_pictures *pictures, const char *format,
                const char *source_root, FILE *out)
{
    bool written = true;
    const cJSON *results = tgl_json_list(document, "results");
    if (!format || strcmp(format, "text") == 0) {
        (results ? tgl_render_conformance_text : tgl_render_text)(document, out);
    } else if (strcmp(format, "json") == 0) {
        written =
            write_json(cJSON_GetArraySize(results) == 1 ? results->child : document, pictures, out);
    } else if (strcmp(format, "sarif") == 0) {
        cJSON *sarif = tgl_sarif(document, source_root);
        written = write_json(sarif, pictures, out);
        cJSON_Delete(sarif);
    } else if (strcmp(format, "junit") == 0) {
        tgl_render_junit(document, out);
    } else if (strcmp(format, "suppress") == 0) {
        tgl_suppressions_write(document, out);
    } else {
        written = choose_pictures(document, pictures) && tgl_render_html(document, out);
    }
    return written;
}
