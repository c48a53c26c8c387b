/* The summary of a diff, which follows its findings. */
#include "report/render/render.h"
#include "report/usage/table.h"

#include <inttypes.h>

#define MOST_LISTED 10

static void say_side(struct tgl_terminal *terminal, const cJSON *document, const char *name)
{
    const cJSON *side = tgl_json_get(document, name);
    uint64_t unpaired = tgl_json_count(side, "unpaired_draws");
    if (unpaired && tgl_json_count(tgl_json_get(document, "compared"), "draws"))
        tgl_show(terminal, TGL_STYLE_PLAIN,
                 "  only %s: %" PRIu64 " of %" PRIu64
                 " draws, with no draw of the same geometry and textures in the other's frame\n",
                 name, unpaired, tgl_json_count(side, "logged_draws"));
    tgl_say_largest_uses(terminal,
                         *name == 'b' ? "only before:" : "only after:", tgl_json_list(side, "only"),
                         MOST_LISTED);
}

void tgl_say_comparison(struct tgl_terminal *terminal, const cJSON *document)
{
    const cJSON *compared = tgl_json_get(document, "compared");
    int count = cJSON_GetArraySize(tgl_json_list(document, "findings"));
    int suppressed = cJSON_GetArraySize(tgl_json_list(document, "suppressed"));
    uint64_t uses = tgl_json_count(compared, "uses"), draws = tgl_json_count(compared, "draws");
    tgl_show(terminal, TGL_STYLE_STRONG, "texgenlint: ");
    if (count)
        tgl_show(terminal, TGL_STYLE_PLAIN, "%d difference%s", count, tgl_plural((uint64_t)count));
    else
        tgl_show(terminal, TGL_STYLE_PLAIN, "%s",
                 tgl_json_get(document, "unchecked") ? "nothing was compared" : "no difference");
    if (suppressed)
        tgl_show(terminal, TGL_STYLE_PLAIN, ", %d suppressed", suppressed);
    tgl_show(terminal, TGL_STYLE_PLAIN, " between %s and %s\n",
             tgl_json_text(tgl_json_get(document, "before"), "input"),
             tgl_json_text(tgl_json_get(document, "after"), "input"));
    tgl_show(terminal, TGL_STYLE_PLAIN,
             "  compared %" PRIu64 " use%s of texgen or a texture matrix", uses, tgl_plural(uses));
    if (draws)
        tgl_show(terminal, TGL_STYLE_PLAIN, ", and %" PRIu64 " draw%s", draws, tgl_plural(draws));
    tgl_end_line(terminal);
    say_side(terminal, document, "before");
    say_side(terminal, document, "after");
}
