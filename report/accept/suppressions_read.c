#include "report/accept/suppressions.h"

#include "report/read/lines.h"
#include "report/read/unpack.h"
#include "report/support/text.h"
#include "shadow/catalog/catalog.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define SPACE " \t"

struct parser {
    const char *path;
    cJSON *entries;
    struct tgl_lines lines;
    bool failed;
};

static bool reject(const struct parser *parser, const char *word, const char *fault)
{
    tgl_complain("%s:%" PRIu64 ": '%.80s' %s", parser->path, parser->lines.number, word, fault);
    return false;
}

/* Reads a word without its quotes. Backslashes stay, for fnmatch. Returns its fault, or NULL. */
static const char *read_word(const char **text, struct tgl_bytes *word)
{
    const char *at = *text;
    bool quoted = false;
    tgl_bytes_add(word, "", 0);
    for (; *at && (quoted || !strchr(SPACE, *at)); at++) {
        if (*at == '"') {
            quoted = !quoted;
            continue;
        }
        if (*at == '\\') {
            tgl_bytes_add(word, at++, 1);
            if (!*at)
                return "ends with a backslash";
        }
        tgl_bytes_add(word, at, 1);
    }
    *text = at;
    return quoted ? "lacks its closing quote" : NULL;
}

static const char *add_rule(cJSON *entry, const char *glob)
{
    for (int rule = 0; rule < TGL_RULE_COUNT; rule++) {
        if (fnmatch(glob, tgl_rule_info((enum tgl_rule)rule)->id, 0) == 0) {
            cJSON_AddStringToObject(entry, "rule", glob);
            return NULL;
        }
    }
    return "is no rule: an entry starts with * or a rule that `texgenlint explain` lists";
}

static const char *add_condition(cJSON *entry, const char *word)
{
    static const char *const names[] = {"function", "file", "module",
                                        "caller",   "call", "fingerprint"};
    size_t length = strcspn(word, "=");
    for (size_t index = 0; word[length] && index < sizeof names / sizeof *names; index++) {
        if (strlen(names[index]) != length || strncmp(word, names[index], length) != 0)
            continue;
        if (!word[length + 1])
            return "has no pattern after the =";
        cJSON_AddStringToObject(tgl_json_get(entry, "conditions"), names[index], word + length + 1);
        return NULL;
    }
    return "is no condition: write function=, file=, module=, caller=, call= or fingerprint=, "
           "and then a pattern";
}

static bool parse_entry(struct parser *parser, const char *line)
{
    const char *start = line + strspn(line, SPACE), *end = start;
    cJSON *entry = NULL;
    for (const char *at = start; *at && *at != '#'; at += strspn(at, SPACE)) {
        bool is_first = !entry;
        if (is_first) {
            entry = tgl_json_append(parser->entries, cJSON_CreateObject());
            cJSON_AddObjectToObject(entry, "conditions");
        }
        struct tgl_bytes word = {0};
        const char *fault = read_word(&at, &word);
        if (!fault)
            fault = is_first ? add_rule(entry, word.data) : add_condition(entry, word.data);
        bool accepted = !fault || reject(parser, word.data, fault);
        tgl_bytes_free(&word);
        if (!accepted)
            return false;
        end = at;
    }
    if (entry)
        tgl_json_set(entry, "place",
                     tgl_json_adopt(tgl_format("%s:%" PRIu64 ": %.*s", parser->path,
                                               parser->lines.number, (int)(end - start), start)));
    return true;
}

static bool take_line(void *data, char *line, size_t size)
{
    struct parser *parser = data;
    if (strlen(line) != size)
        return reject(parser, line, "is followed by a NUL byte: this is no text file");
    /* A lone carriage return also ends an entry, or a comment would swallow the rest. */
    for (char *part; (part = strsep(&line, "\r"));) {
        if (!parse_entry(parser, part))
            return false;
        parser->lines.number += line && *line;
    }
    return true;
}

static void take_fault(void *data, const char *name, const char *cause)
{
    tgl_complain("cannot read %s: %s", name, cause);
    ((struct parser *)data)->failed = true;
}

static void refuse_member(void *data, const char *name)
{
    if (!((struct parser *)data)->failed)
        take_fault(data, name, "suppressions must be a text file, not an archive");
}

static void take_content(void *data, const char *name, bool is_member, struct tgl_stream *content)
{
    if (is_member)
        refuse_member(data, name);
    else
        tgl_lines_add_stream(&((struct parser *)data)->lines, content);
}

bool tgl_suppressions_read(cJSON *entries, const char *path)
{
    struct parser parser = {path, entries, {.take = take_line, .data = &parser}, false};
    tgl_unpack(&(struct tgl_unpacker){take_content, refuse_member, take_fault, &parser}, path);
    tgl_lines_finish(&parser.lines);
    if (parser.lines.too_long)
        tgl_complain("%s:%" PRIu64 ": the line is longer than the limit of %d MiB", path,
                     parser.lines.number, TGL_LONGEST_LINE_MIB);
    return !parser.failed && !parser.lines.stopped;
}
