#include "shadow/catalog/tables.h"

#include <string.h>

static const char *const severity_names[] = {
    [TGL_NOTE] = "note", [TGL_WARNING] = "warning", [TGL_ERROR] = "error"};

const struct tgl_rule_info *tgl_rule_info(enum tgl_rule rule)
{
    static const struct tgl_rule_info *const parts[] = {
        tgl_error_rules, tgl_warning_rules, tgl_setup_rules,     tgl_matrix_rules,
        tgl_note_rules,  tgl_driver_rules,  tgl_difference_rules};
    const struct tgl_rule_info *const *part = parts;
    while (!(*part)[rule].id)
        part++;
    return &(*part)[rule];
}

bool tgl_rule_find(const char *id, enum tgl_rule *rule)
{
    for (enum tgl_rule each = 0; each < TGL_RULE_COUNT; each++) {
        if (strcmp(tgl_rule_info(each)->id, id) == 0) {
            *rule = each;
            return true;
        }
    }
    return false;
}

const char *tgl_severity_name(enum tgl_severity severity)
{
    return severity_names[severity];
}

bool tgl_severity_find(const char *name, enum tgl_severity *severity)
{
    for (enum tgl_severity each = TGL_NOTE; each <= TGL_ERROR; each++) {
        if (strcmp(severity_names[each], name) == 0) {
            *severity = each;
            return true;
        }
    }
    return false;
}
