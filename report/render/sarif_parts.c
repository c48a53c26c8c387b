#include "report/render/sarif_parts.h"

#include "report/support/memory.h"
#include "report/support/paths.h"
#include "report/symbols/symbols.h"
#include "shadow/catalog/catalog.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define ROOT_ID "SRCROOT"

/* A lone brace would start a placeholder (section 3.11.5). */
static cJSON *message_string(const char *text)
{
    struct tgl_draft escaped;
    for (tgl_draft_open(&escaped); *text; text++) {
        if (*text == '{' || *text == '}')
            fputc(*text, escaped.file);
        fputc(*text, escaped.file);
    }
    return tgl_json_adopt(tgl_draft_close(&escaped));
}

cJSON *tgl_sarif_text(cJSON *object, const char *name, const char *text)
{
    cJSON *message = tgl_json_set(object, name, cJSON_CreateObject());
    tgl_json_set(message, "text", message_string(text));
    return message;
}

static cJSON *uri_of(const char *path, const char *ending)
{
    struct tgl_draft uri;
    fputs(path[0] == '/' ? "file://" : "", tgl_draft_open(&uri));
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        fprintf(uri.file, (*at < 0x80 && isalnum(*at)) || strchr("/-._~", *at) ? "%c" : "%%%02X",
                *at);
    fputs(ending, uri.file);
    return tgl_json_adopt(tgl_draft_close(&uri));
}

void tgl_sarif_set_root(cJSON *run, const char *source_root)
{
    cJSON *root =
        cJSON_AddObjectToObject(cJSON_AddObjectToObject(run, "originalUriBaseIds"), ROOT_ID);
    if (source_root)
        tgl_json_set(root, "uri", uri_of(source_root, source_root[1] ? "/" : ""));
    tgl_sarif_text(root, "description", "The root of the program's source");
}

/* GitHub refuses a location without a file and a line, so what has no line is at the first. */
static void add_physical_location(cJSON *location, const cJSON *site,
                                  const struct tgl_sarif_files *files)
{
    const char *file = tgl_json_text(site, "file"), *module = tgl_json_text(site, "module");
    const char *given = *file ? file : *module ? module : files->fallback;
    const char *below = files->root ? tgl_path_below(given, files->root) : NULL;
    char *path = tgl_tidy_path(below ? below : given);
    cJSON *physical = cJSON_AddObjectToObject(location, "physicalLocation");
    cJSON *artifact = cJSON_AddObjectToObject(physical, "artifactLocation");
    tgl_json_set(artifact, "uri", uri_of(*path ? path : ".", ""));
    if (path[0] != '/')
        tgl_json_set_text(artifact, "uriBaseId", ROOT_ID);
    free(path);
    if (!*file && *module)
        tgl_json_set_count(cJSON_AddObjectToObject(physical, "address"), "relativeAddress",
                           tgl_site_address(site));
    uint64_t line = *file ? tgl_json_count(site, "line") : 0;
    tgl_json_set_count(cJSON_AddObjectToObject(physical, "region"), "startLine", line ? line : 1);
}

cJSON *tgl_sarif_location(const cJSON *site, const struct tgl_sarif_files *files)
{
    cJSON *location = cJSON_CreateObject();
    add_physical_location(location, site, files);
    if (*tgl_json_text(site, "function")) {
        cJSON *logical = tgl_json_append(cJSON_AddArrayToObject(location, "logicalLocations"),
                                         cJSON_CreateObject());
        tgl_json_set_text(logical, "name", tgl_json_text(site, "function"));
        tgl_json_set_text(logical, "fullyQualifiedName", tgl_site_name(site));
        tgl_json_set_text(logical, "kind", "function");
    }
    return location;
}

static void add_help(cJSON *rule, const struct tgl_rule_info *info)
{
    char *text = tgl_format("%s\n\nWrong:\n%s\n\nRight:\n%s\n\nHint: %s\n\nSpecification: %s",
                            info->cause, info->wrong, info->right, info->hint, info->section);
    char *markdown = tgl_format(
        "%s\n\nWrong:\n```c\n%s\n```\nRight:\n```c\n%s\n```\nHint: %s\n\nSpecification: %s",
        info->cause, info->wrong, info->right, info->hint, info->section);
    tgl_json_set(tgl_sarif_text(rule, "help", text), "markdown", message_string(markdown));
    free(text);
    free(markdown);
}

void tgl_sarif_add_rules(cJSON *rules)
{
    for (int index = 0; index < TGL_RULE_COUNT; index++) {
        const struct tgl_rule_info *info = tgl_rule_info((enum tgl_rule)index);
        cJSON *rule = tgl_json_append(rules, cJSON_CreateObject());
        tgl_json_set_text(rule, "id", info->id);
        tgl_sarif_text(rule, "shortDescription", info->summary);
        tgl_sarif_text(rule, "fullDescription", info->cause);
        add_help(rule, info);
        tgl_json_set_text(cJSON_AddObjectToObject(rule, "defaultConfiguration"), "level",
                          tgl_severity_name(info->severity));
    }
}
