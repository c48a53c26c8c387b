#include "report/accept/suppressions.h"

#include "report/symbols/symbols.h"

#include <fnmatch.h>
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

static bool meets(const cJSON *condition, const cJSON *finding, const cJSON *frame)
{
    const char *name = condition->string, *glob = condition->valuestring;
    if (strcmp(name, "file") == 0 || strcmp(name, "module") == 0)
        return matches_path(glob, tgl_json_text(frame, name));
    if (strcmp(name, "function") == 0)
        return matches_text(glob, tgl_json_text(frame, name));
    if (strcmp(name, "caller") != 0)
        return matches_text(glob, tgl_json_text(finding, name));
    for (const cJSON *caller = frame ? frame->next : NULL; caller; caller = caller->next) {
        if (matches_text(glob, tgl_json_text(caller, "function")))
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

/* An entry may name the site, or the place that the finding is shown at. */
static bool matches(const cJSON *entry, const cJSON *finding)
{
    if (!matches_text(tgl_json_text(entry, "rule"), tgl_json_text(finding, "rule")))
        return false;
    const cJSON *site = tgl_json_first(tgl_json_list(finding, "stack"));
    const cJSON *leading = tgl_leading_site(finding);
    return meets_all(entry, finding, site) ||
           (*tgl_json_text(leading, "file") && meets_all(entry, finding, leading));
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
