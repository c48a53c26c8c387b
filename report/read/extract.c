#include "report/read/extract.h"

#include <string.h>

#define ESCAPE '\x1b'
#define RECORD_OPENING "{\"type\":"

/* Raw escapes are never valid JSON, so this cannot harm a record. */
static size_t remove_colours(char *line, size_t size)
{
    char *to = memchr(line, ESCAPE, size);
    if (!to)
        return size;
    for (const char *from = to, *end = line + size; from < end;) {
        if (from[0] != ESCAPE || from[1] != '[') {
            *to++ = *from++;
            continue;
        }
        from += 2 + strspn(from + 2, "0123456789;:?");
        if (*from >= '@' && *from <= 'z')
            from++;
    }
    *to = '\0';
    return (size_t)(to - line);
}

static const char *find(const char *start, const char *end, const char *text)
{
    return memmem(start, (size_t)(end - start), text, strlen(text));
}

/* Whether a broken object was meant as a record, and is not just output with a brace in it. */
static bool was_record(const char *text_start, const struct tgl_skim *broken)
{
    const char *start = broken->whole.start;
    if (tgl_skim_member(broken, "type") || strncmp(start, RECORD_OPENING, 3) == 0)
        return true;
    return start == text_start && start[1] != '\0' && start[1] != ' ';
}

static bool has_finding_fields(const char *start, const char *end)
{
    return find(start, end, "\"rule\":") || find(start, end, "\"severity\":") ||
           find(start, end, "\"stack\":") || find(start, end, "\"related\":");
}

/* Whether a record that breaks off before its type is whole could go on as one that matters. */
static bool opens_like_finding(const char *at, const char *end)
{
    for (const char *opening = RECORD_OPENING "\""; *opening; opening++, at++) {
        at += strspn(at, " ");
        if (at >= end || *at != *opening)
            return at >= end || !*at;
    }
    return *at < 'a' || *at > 'z' || *at == 'f' || *at == 't';
}

/* `end` is where the next record starts, or the line ends. */
static bool may_be_finding(const struct tgl_skim *broken, const char *end)
{
    const char *start = broken->whole.start;
    /* With its members sorted, a finding starts with `args` or `call`. */
    if (!tgl_skim_member(broken, "type"))
        return opens_like_finding(start, end) || has_finding_fields(start, end) ||
               find(start, end, "{\"args\":") || find(start, end, "{\"call\":");
    /* Whether one of these mattered shows in the numbers of the others. */
    if (tgl_skim_is(broken, "type", "provisional"))
        return false;
    return tgl_skim_is(broken, "type", "finding") || tgl_skim_is(broken, "type", "trouble") ||
           has_finding_fields(start, end);
}

/* Only `coords` and `sample` records end with an array of vectors. */
static bool may_end_finding(const char *line, const char *end)
{
    return has_finding_fields(line, end) || !find(end - 3, end, "]]}");
}

/* Whether a line without a record is the end of one whose start is lost. */
static bool is_orphaned_end(const char *line, const char *end)
{
    return end - line > 2 && end[-1] == '}' &&
           (find(line, end, ",\"pid\":") || find(line, end, "\"key\":\"") ||
            find(line, end, "\"offset\":\"0x") || find(line, end, "]],\"final\":"));
}

struct tgl_extracted tgl_extract_objects(char *line, size_t size, bool *is_torn,
                                         void (*take)(void *data, const struct tgl_skim *object),
                                         void *data)
{
    struct tgl_extracted extracted = {0};
    const char *end = line + remove_colours(line, size);
    const char *text_start = line + strspn(line, " \t");
    const char *first_member = find(line, end, "\":");
    bool starts_with_object = false, has_record = false;
    struct tgl_skim skim;
    for (const char *at = line; at && (at = memchr(at, '{', (size_t)(end - at)));) {
        if (tgl_skim_object(&skim, at)) {
            starts_with_object |= first_member && at < first_member;
            has_record |= tgl_skim_member(&skim, "type") != NULL;
            *is_torn &= !tgl_skim_member(&skim, "type");
            take(data, &skim);
            at = skim.whole.end;
        } else if (skim.too_deep) {
            extracted.too_deep = true;
            break;
        } else if (was_record(text_start, &skim)) {
            /* Another writer's record may follow a torn one on the same line. */
            extracted.damaged++;
            at = find(at + 1, end, RECORD_OPENING);
            extracted.may_hide_finding |= may_be_finding(&skim, at ? at : end);
            *is_torn = true;
        } else {
            const char *next =
                find(at + 1, skim.whole.end + strnlen(skim.whole.end, 8), RECORD_OPENING);
            at = next ? next : skim.whole.end;
        }
    }
    if (!has_record && !starts_with_object && !extracted.damaged && is_orphaned_end(line, end)) {
        extracted.damaged++;
        extracted.may_hide_finding = !*is_torn && may_end_finding(line, end);
        *is_torn = false;
    }
    return extracted;
}
