#include "report/merge/checks.h"

#include <string.h>

static const char *text_of(const cJSON *name)
{
    return cJSON_IsString(name) ? name->valuestring : "";
}

static bool has_check(const cJSON *owner, const char *name)
{
    TGL_EACH (each, tgl_json_list(owner, "checks")) {
        if (strcmp(text_of(each), name) == 0)
            return true;
    }
    return false;
}

static int by_text(const cJSON *left, const cJSON *right)
{
    return strcmp(text_of(left), text_of(right));
}

static bool append_check(cJSON *owner, const char *name)
{
    if (!name || !*name || has_check(owner, name))
        return false;
    if (!tgl_json_list(owner, "checks"))
        tgl_json_set(owner, "checks", cJSON_CreateArray());
    tgl_json_append(tgl_json_list(owner, "checks"), tgl_json_string(name));
    return true;
}

void tgl_add_check(cJSON *owner, const char *name)
{
    if (append_check(owner, name))
        tgl_json_sort(tgl_json_list(owner, "checks"), by_text);
}

void tgl_add_checks(cJSON *owner, const cJSON *other)
{
    bool added = false;
    TGL_EACH (name, tgl_json_list(other, "checks"))
        added |= append_check(owner, text_of(name));
    if (added)
        tgl_json_sort(tgl_json_list(owner, "checks"), by_text);
}

int tgl_shared_checks(const cJSON *finding, const cJSON *other)
{
    int shared = 0;
    TGL_EACH (name, tgl_json_list(finding, "checks"))
        shared += has_check(other, text_of(name));
    return shared;
}
