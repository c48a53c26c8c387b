#include "report/accept/suppressions.h"

#include "report/support/paths.h"
#include "report/symbols/names.h"
#include "report/symbols/symbols.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

static bool matches_text(const char *glob, const char *text)
{
    return *text && fnmatch(glob, text, 0) == 0;
}

/* The whole path or any end of it, so that entries hold in every checkout. */
static bool matches_path(const char *glob, const char *path)
{
    if (strncmp(glob, "./", 2) == 0)
        glob += 2;
    for (const char *slash = path; (slash = strchr(slash, '/')); slash++) {
        if (matches_text(glob, slash + 1))
            return true;
    }
    return matches_text(glob, path);
}

/* The whole name or any end of it that follows a scope. */
static bool matches_scoped(const char *glob, const char *name)
{
    for (const char *at = name; *at && *at != '(' && *at != '<'; at++) {
        if ((*at == '.' || (*at == ':' && at[1] != ':')) && matches_text(glob, at + 1))
            return true;
    }
    return matches_text(glob, name);
}

static bool matches_function(const char *glob, const cJSON *frame)
{
    const char *name = tgl_site_name(frame);
    char *shorter = tgl_short_name(name), *plain = tgl_plain_name(name);
    bool matches = matches_text(glob, tgl_json_text(frame, "function")) ||
                   matches_scoped(glob, name) || matches_scoped(glob, shorter) ||
                   matches_scoped(glob, plain);
    free(shorter);
    free(plain);
    return matches;
}

static bool meets(const cJSON *condition, const cJSON *finding, const cJSON *frame)
{
    const char *name = condition->string, *glob = condition->valuestring;
    if (strcmp(name, "file") == 0 || strcmp(name, "module") == 0)
        return matches_path(glob, tgl_json_text(frame, name));
    if (strcmp(name, "function") == 0)
        return matches_function(glob, frame);
    if (strcmp(name, "fingerprint") == 0 && matches_text(glob, tgl_json_text(finding, "part_of")))
        return true;
    if (strcmp(name, "caller") != 0)
        return matches_text(glob, tgl_json_text(finding, name));
    for (const cJSON *caller = frame ? frame->next : NULL; caller; caller = caller->next) {
        if (matches_function(glob, caller))
            return true;
    }
    return false;
}

static bool meets_all(const cJSON *entry, const cJSON *finding, const cJSON *frame)
{
    TGL_EACH (condition, tgl_json_get(entry, "conditions")) {
        if (!meets(condition, finding, frame))
            return false;
    }
    return true;
}

/* The first frame, or the first with source outside the system's libraries. */
static bool matches_stack(const cJSON *entry, const cJSON *finding, const cJSON *stack)
{
    if (meets_all(entry, finding, tgl_json_first(stack)))
        return true;
    TGL_EACH (frame, stack) {
        if (*tgl_json_text(frame, "file") && !tgl_is_system_library(tgl_json_text(frame, "module")))
            return meets_all(entry, finding, frame);
    }
    return false;
}

/* An entry may name the site, or the place that the finding is or used to be shown at. */
static bool matches(const cJSON *entry, const cJSON *finding)
{
    if (!matches_text(tgl_json_text(entry, "rule"), tgl_json_text(finding, "rule")))
        return false;
    const cJSON *raw = tgl_json_list(finding, "raw_stack");
    return meets_all(entry, finding, tgl_leading_site(finding)) ||
           matches_stack(entry, finding, tgl_json_list(finding, "stack")) ||
           (raw && matches_stack(entry, finding, raw));
}

bool tgl_suppressions_match(const cJSON *entries, const cJSON *finding, bool note_use)
{
    bool matched = false;
    TGL_EACH (entry, entries) {
        if (!matches(entry, finding))
            continue;
        matched = true;
        if (note_use)
            tgl_json_set(entry, "used", cJSON_CreateTrue());
    }
    return matched;
}

cJSON *tgl_suppressions_unused(const cJSON *entries)
{
    cJSON *unused = cJSON_CreateArray();
    TGL_EACH (entry, entries) {
        if (!tgl_json_get(entry, "used"))
            tgl_json_append(unused, tgl_json_string(tgl_json_text(entry, "place")));
    }
    return unused;
}
