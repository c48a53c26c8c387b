/* The page is fixed. The report goes into it as inert JSON, which the page's script lays out. */
#include "report/html/html.h"

#include "shadow/catalog/catalog.h"

#include <string.h>

#include <html_page.h>

/* With no '<' in it, JSON can neither end its element nor open a comment. */
static bool write_json(const cJSON *value, FILE *out)
{
    char *json = cJSON_PrintUnformatted(value);
    if (!json)
        return false;
    for (const char *rest = json; *rest;) {
        size_t plain = strcspn(rest, "<");
        fwrite(rest, 1, plain, out);
        rest += plain;
        if (*rest) {
            fputs("\\u003c", out);
            rest++;
        }
    }
    cJSON_free(json);
    return true;
}

static bool add_rule(cJSON *rules, const struct tgl_rule_info *info)
{
    cJSON *rule = cJSON_AddObjectToObject(rules, info->id);
    return cJSON_AddStringToObject(rule, "summary", info->summary) &&
           cJSON_AddStringToObject(rule, "cause", info->cause) &&
           cJSON_AddStringToObject(rule, "wrong", info->wrong) &&
           cJSON_AddStringToObject(rule, "right", info->right) &&
           cJSON_AddStringToObject(rule, "section", info->section);
}

static bool write_catalog(FILE *out)
{
    cJSON *catalog = cJSON_CreateObject();
    cJSON *rules = cJSON_AddObjectToObject(catalog, "rules");
    cJSON *skips = cJSON_AddObjectToObject(catalog, "skips");
    bool whole = cJSON_AddStringToObject(catalog, "version", TGL_VERSION);
    for (enum tgl_rule rule = 0; whole && rule < TGL_RULE_COUNT; rule++)
        whole = add_rule(rules, tgl_rule_info(rule));
    for (enum tgl_skip skip = 0; whole && skip < TGL_SKIP_COUNT; skip++)
        whole =
            cJSON_AddStringToObject(skips, tgl_skip_info(skip)->id, tgl_skip_info(skip)->meaning);
    whole = whole && write_json(catalog, out);
    cJSON_Delete(catalog);
    return whole;
}

bool tgl_render_html(const cJSON *document, FILE *out)
{
    fputs(page_before_catalog, out);
    if (!write_catalog(out))
        return false;
    fputs(page_before_report, out);
    if (!write_json(document, out))
        return false;
    fputs(page_after_report, out);
    return fflush(out) == 0 && !ferror(out);
}
