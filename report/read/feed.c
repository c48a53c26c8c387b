#include "report/read/feed.h"

#include "report/read/extract.h"
#include "report/support/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_DOCUMENT ((size_t)256 << 20)

/* Frees the cause. */
static void refuse(struct tgl_feed *feed, char *cause)
{
    tgl_complain("%s", cause);
    tgl_notices_add(&feed->tally->troubles, cause);
    feed->refused = true;
}

static void refuse_format(struct tgl_feed *feed, double format)
{
    refuse(feed,
           tgl_format("%s has format %g, and this texgenlint reads format %d: use a newer one",
                      feed->log.name, format, TGL_REPORT_FORMAT));
}

static void refuse_line(struct tgl_feed *feed, const char *fault, int limit, const char *unit)
{
    if (!feed->optional || feed->records)
        refuse(feed, tgl_format("%s:%" PRIu64 ": the line is %s than the limit of %d %s",
                                feed->log.name, feed->lines.number, fault, limit, unit));
}

static void count_damage(struct tgl_feed *feed, unsigned count, bool may_hide_finding)
{
    if (may_hide_finding && !feed->first_lost_line)
        feed->first_lost_line = feed->lines.number;
    if (count && !feed->damaged)
        feed->first_damaged_line = feed->lines.number;
    feed->damaged += count;
}

static void take_object(void *data, const struct tgl_skim *object)
{
    struct tgl_feed *feed = data;
    if (feed->refused)
        return;
    switch (tgl_tally_record(feed->tally, object, &feed->log)) {
    case TGL_RECORD_TAKEN:
        feed->records++;
        break;
    case TGL_RECORD_DAMAGED:
        count_damage(feed, 1,
                     tgl_skim_is(object, "type", "finding") ||
                         tgl_skim_is(object, "type", "trouble"));
        break;
    case TGL_RECORD_TOO_NEW:
        refuse_format(feed, tgl_skim_number(object, "format"));
        break;
    case TGL_RECORD_UNKNOWN:
        break;
    }
}

/* For a file that was ours before another tool or an editor changed it. */
static const char *guess_cause(const char *text)
{
    if (strncmp(text, "\"type\":", strlen("\"type\":")) == 0)
        return ": a log has one record a line, as `jq -c` writes them";
    if (strncmp(text, "\"format\":", strlen("\"format\":")) == 0)
        return ": a report or result must be valid JSON from its first line on";
    return NULL;
}

/* Until a record shows up, text that starts with a brace may be a report or a result. */
static void keep_for_document(struct tgl_feed *feed, const char *line, size_t size)
{
    size_t indent = strspn(line, " \t\r");
    if (!feed->first_text_line && indent < size) {
        feed->first_text_line = feed->lines.number;
        feed->may_be_document = line[indent] == '{';
    }
    if (!feed->records && !feed->likely_cause)
        feed->likely_cause = guess_cause(line + indent);
    if (feed->records || feed->document.size > LARGEST_DOCUMENT) {
        feed->may_be_document = false;
        tgl_bytes_free(&feed->document);
    }
    if (feed->may_be_document) {
        tgl_bytes_add(&feed->document, line + indent, size - indent);
        tgl_bytes_add(&feed->document, "\n", 1);
    }
}

static bool take_line(void *data, char *line, size_t size)
{
    struct tgl_feed *feed = data;
    keep_for_document(feed, line, size);
    struct tgl_extracted extracted =
        tgl_extract_objects(line, size, &feed->is_torn, take_object, feed);
    count_damage(feed, extracted.damaged, extracted.may_hide_finding);
    if (extracted.too_deep)
        refuse_line(feed, "nested deeper", TGL_DEEPEST_NESTING, "levels");
    return !feed->refused && !extracted.too_deep;
}

struct tgl_feed *tgl_feed_new(struct tgl_tally *tally, const char *name)
{
    struct tgl_feed *feed = tgl_zeroed(sizeof *feed);
    feed->tally = tally;
    feed->log.name = tgl_must(strdup(name));
    feed->lines.take = take_line;
    feed->lines.data = feed;
    return feed;
}

static void refuse_syntax(struct tgl_feed *feed, const char *fault)
{
    uint64_t line = feed->first_text_line;
    for (const char *at = feed->document.data; at < fault && at[1]; at++)
        line += *at == '\n';
    refuse(feed,
           tgl_format("%s:%" PRIu64 ": the JSON is damaged or cut short", feed->log.name, line));
}

/* True if the input was a document of ours. */
static bool take_document(struct tgl_feed *feed)
{
    struct tgl_skim skim;
    if (!feed->may_be_document)
        return false;
    if (!tgl_skim_object(&skim, feed->document.data)) {
        /* In a folder too: a result that is cut short must not vanish. */
        if (tgl_skim_member(&skim, "format") && !tgl_skim_member(&skim, "type") &&
            (!feed->optional || tgl_skim_member(&skim, "driver")))
            refuse_syntax(feed, skim.whole.end);
        return feed->refused;
    }
    bool is_report = tgl_skim_member(&skim, "findings");
    if (!tgl_skim_member(&skim, "format") ||
        !(is_report || tgl_skim_member(&skim, "cases") || tgl_skim_member(&skim, "results")))
        return false;
    if (is_report && feed->optional && !feed->takes_report)
        return false;
    if (tgl_skim_number(&skim, "format") > TGL_REPORT_FORMAT) {
        refuse_format(feed, tgl_skim_number(&skim, "format"));
        return true;
    }
    const char *fault = skim.whole.end[strspn(skim.whole.end, " \t\r\n")]
                            ? "has more text after its JSON document"
                            : tgl_tally_document(feed->tally, tgl_skim_parse(&skim));
    if (fault)
        refuse(feed, tgl_format("%s %s", feed->log.name, fault));
    return true;
}

static void note_damage(struct tgl_feed *feed)
{
    feed->tally->damaged += feed->damaged;
    if (feed->first_lost_line)
        tgl_notices_add(&feed->tally->troubles,
                        tgl_format("%s:%" PRIu64 ": a record that may be a finding is damaged",
                                   feed->log.name, feed->first_lost_line));
    if (feed->damaged)
        tgl_notices_add(&feed->tally->notices,
                        tgl_format("%s: %" PRIu64
                                   " damaged record%s skipped, the first at line %" PRIu64,
                                   feed->log.name, feed->damaged, tgl_plural(feed->damaged),
                                   feed->first_damaged_line));
}

static void refuse_as_empty(struct tgl_feed *feed)
{
    if (feed->likely_cause)
        refuse(feed,
               tgl_format("%s holds no texgenlint record%s", feed->log.name, feed->likely_cause));
    else if (feed->damaged)
        refuse(
            feed,
            tgl_format(
                "%s holds no whole texgenlint record or document: it is damaged at line %" PRIu64,
                feed->log.name, feed->first_damaged_line));
    else
        refuse(feed, tgl_format("%s holds no texgenlint record%s", feed->log.name,
                                feed->first_text_line ? "" : ": it is empty"));
}

static const char *reason_to_pass_over(const struct tgl_feed *feed)
{
    if (feed->lines.stopped)
        return "no texgenlint record before a line that is too long or too deep";
    return feed->damaged ? "no whole texgenlint record" : "no texgenlint record";
}

bool tgl_feed_finish(struct tgl_feed *feed, bool needs_records)
{
    tgl_lines_finish(&feed->lines);
    if (feed->lines.too_long)
        refuse_line(feed, "longer", TGL_LONGEST_LINE_MIB, "MiB");
    if (!feed->refused && (feed->records || !take_document(feed))) {
        if (!feed->records && needs_records)
            refuse_as_empty(feed);
        else if (feed->records || !feed->optional)
            note_damage(feed);
        else
            tgl_tally_pass_over(feed->tally, feed->log.name, reason_to_pass_over(feed));
    }
    if (feed->records)
        tgl_tally_log(feed->tally, &feed->log);
    bool accepted = !feed->refused;
    tgl_table_free(&feed->log.sites, tgl_json_release);
    tgl_bytes_free(&feed->document);
    free(feed->log.name);
    free(feed);
    return accepted;
}
