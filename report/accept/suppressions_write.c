#include "report/accept/suppressions.h"

#include "report/support/paths.h"
#include "report/support/text.h"
#include "report/symbols/names.h"
#include "report/symbols/symbols.h"
#include "shadow/catalog/catalog.h"

#include <stdlib.h>
#include <string.h>

/* A glob for just this text. Bytes that are not printable ASCII become wildcards. */
static void write_condition(FILE *out, const char *name, const char *text)
{
    if (!*text)
        return;
    fprintf(out, " %s=", name);
    for (; *text; text++) {
        if (strchr(" \"\\*?[#", *text))
            fputc('\\', out);
        fputc(*text >= ' ' && *text <= '~' ? *text : '?', out);
    }
}

/* The plain name is the same with either compiler, and with or without debug information. */
static void write_function(FILE *out, const char *name, const cJSON *frame)
{
    char *plain = tgl_plain_name(tgl_site_name(frame));
    write_condition(out, name, plain);
    free(plain);
}

static char *entry_for(const cJSON *finding)
{
    struct tgl_draft entry;
    FILE *out = tgl_draft_open(&entry);
    enum tgl_rule rule;
    bool known = tgl_rule_find(tgl_json_text(finding, "rule"), &rule);
    fputs(known ? tgl_rule_info(rule)->id : "*", out);
    const cJSON *site = tgl_leading_site(finding);
    const char *function = tgl_site_name(site), *file = tgl_json_text(site, "file");
    write_function(out, "function", site);
    if (*file) {
        write_condition(out, "file", tgl_base_name(file));
        write_function(out, "caller", *tgl_json_text(site->next, "file") ? site->next : NULL);
    } else {
        write_condition(out, "module", tgl_base_name(tgl_json_text(site, "module")));
    }
    /* Without a name, the entry would take in other findings as well. */
    if (!known || !*function)
        write_condition(out, "fingerprint", tgl_json_text(finding, "fingerprint"));
    return tgl_draft_close(&entry);
}

void tgl_suppressions_write(const cJSON *document, FILE *out)
{
    fputs("# texgenlint suppressions: RULE, then NAME=GLOB for function, file, module, caller,\n"
          "# call or fingerprint.\n",
          out);
    struct tgl_table written = {0};
    TGL_EACH (finding, tgl_json_list(document, "findings")) {
        char *entry = entry_for(finding);
        void **seen = tgl_table_slot(&written, entry);
        if (!*seen) {
            fputs("\n# ", out);
            tgl_put_plain(out, tgl_json_text(finding, "message"));
            fprintf(out, "\n%s\n", entry);
        }
        *seen = finding;
        free(entry);
    }
    tgl_table_free(&written, NULL);
}
