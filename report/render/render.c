#include "report/render/render.h"

#include "report/accept/suppressions.h"
#include "report/html/html.h"

#include <stdlib.h>
#include <string.h>

static void write_json(const cJSON *json, FILE *out)
{
    char *text = cJSON_Print(json);
    fprintf(out, "%s\n", text);
    free(text);
}

bool tgl_render(const cJSON *document, const char *format, const char *source_root, FILE *out)
{
    const cJSON *results = tgl_json_list(document, "results");
    if (!format || strcmp(format, "text") == 0) {
        (results ? tgl_render_conformance_text : tgl_render_text)(document, out);
    } else if (strcmp(format, "json") == 0) {
        write_json(cJSON_GetArraySize(results) == 1 ? results->child : document, out);
    } else if (strcmp(format, "sarif") == 0) {
        cJSON *sarif = tgl_sarif(document, source_root);
        write_json(sarif, out);
        cJSON_Delete(sarif);
    } else if (strcmp(format, "junit") == 0) {
        tgl_render_junit(document, out);
    } else if (strcmp(format, "suppress") == 0) {
        tgl_suppressions_write(document, out);
    } else {
        return tgl_render_html(document, out);
    }
    return true;
}
