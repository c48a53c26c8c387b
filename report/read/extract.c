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

/* Whether a line without a record is the end of one whose start is lost. */
static bool is_orphaned_end(const char *line, const char *end)
{
    return end - line > 1 && end[-1] == '}' &&
           (find(line, end, ",\"pid\":") || find(line, end, "\"key\":\"") ||
            find(line, end, "\"offset\":\"0x") || find(line, end, "]],\"final\":"));
}

struct tgl_extracted tgl_extract_objects(char *line, size_t size,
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
            take(data, &skim);
            at = skim.whole.end;
        } else if (skim.too_deep) {
            extracted.too_deep = true;
            break;
        } else if (was_record(text_start, &skim)) {
            /* Another writer's record may follow a torn one on the same line. */
            extracted.damaged++;
            at = find(at + 1, end, RECORD_OPENING);
        } else {
            const char *next =
                find(at + 1, skim.whole.end + strnlen(skim.whole.end, 8), RECORD_OPENING);
            at = next ? next : skim.whole.end;
        }
    }
    if (!has_record && !starts_with_object && !extracted.damaged && is_orphaned_end(line, end))
        extracted.damaged++;
    return extracted;
}
