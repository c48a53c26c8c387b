/* Scans ARB_vertex_program's and ARB_fragment_program's languages, which have no branches. What
 * each component of each register was made from is followed, since temporaries are used again. */
#include "shadow/programs/scan/scanner.h"

#include <stdlib.h>
#include <string.h>

/* Beside a bit for each unit's coordinates. */
#define FROM_GEOMETRY (1U << TGL_MAX_UNITS)
#define FROM_TEXGEN (2U << TGL_MAX_UNITS)

#define BY_COMPONENT " ABS ADD CMP FLR FRC LRP MAD MAX MIN MOV MUL SGE SLT SUB "
#define ON_THREE " DP3 XPD "
#define LOOKUPS " TEX TXB TXP "
#define OTHERS " ARL COS DP4 DPH DST EX2 EXP KIL LG2 LIT LOG POW RCP RSQ SCS SIN SWZ "

struct tgl_register {
    unsigned sources[4];
    bool is_result; /* that the scan is about */
};

struct job {
    const char *text;
    size_t length;
    enum tgl_stage_kind kind;
    struct tgl_stage stage;

    struct tgl_scanner *scanner;
    const struct tgl_token *next;
    unsigned results; /* the sources of a fragment's results, or of a vertex's coordinates */
};

static struct tgl_word *take(struct job *job)
{
    tgl_scan_require(job->scanner, job->next->word->code != TGL_TEXT_END);
    return job->next++->word;
}

static bool accept(struct job *job, uint32_t code)
{
    return job->next->word->code == code && take(job);
}

static unsigned any_of(const struct tgl_register *value, unsigned count)
{
    unsigned sources = 0;
    while (count--)
        sources |= value->sources[count];
    return sources;
}

static struct tgl_register filled(unsigned sources)
{
    return (struct tgl_register){{sources, sources, sources, sources}, false};
}

/* What a binding such as vertex.normal stands for. Takes none of it but the first word. */
static struct tgl_register binding(const struct job *job, const struct tgl_word *first)
{
    const struct tgl_token *dot = job->next;
    if (dot->word->code != '.')
        return filled(0);
    const struct tgl_word *second = dot[1].word;
    bool is_coord = tgl_word_is(second, "texcoord");
    if (tgl_word_is(first, "result"))
        return (struct tgl_register){.is_result = is_coord || job->kind == TGL_FRAGMENT_STAGE};
    if (tgl_word_is(first, "vertex"))
        return filled(tgl_word_among(second, " position normal attrib ") ? FROM_GEOMETRY : 0);
    if (tgl_word_is(first, "state"))
        return filled(tgl_word_is(second, "texgen") ? FROM_TEXGEN : 0);
    if (!tgl_word_is(first, "fragment") || !is_coord)
        return filled(0);
    int32_t unit = dot[2].word->code == '[' ? dot[3].word->number : 0;
    return filled(unit < TGL_MAX_UNITS ? 1U << unit : 0);
}

struct operand {
    struct tgl_register *named, value;
    unsigned mask;
};

static void apply_suffix(struct operand *operand, const char *suffix)
{
    static const char letters[] = "xyzwrgba";
    size_t length = strlen(suffix);
    if (length > 4 || strspn(suffix, letters) != length)
        return;
    const struct tgl_register whole = operand->value;
    operand->mask = 0;
    for (size_t i = 0; i < 4; i++) {
        size_t component = (size_t)(strchr(letters, suffix[i % length]) - letters) % 4;
        operand->value.sources[i] = whole.sources[component];
        operand->mask |= 1U << component;
    }
}

/* Takes all up to the next comma or semicolon outside braces. */
static struct operand take_operand(struct job *job)
{
    struct operand operand = {.mask = 0xF};
    for (unsigned depth = 0; job->next->word->code != ';' && (depth || !accept(job, ','));) {
        bool is_suffix = job->next[-1].word->code == '.';
        const struct tgl_word *word = take(job);
        depth += (unsigned)(word->code == '{' || word->code == '[') -
                 (unsigned)(word->code == '}' || word->code == ']');
        if (word->code < TGL_NAME)
            continue;
        if (is_suffix) {
            if (!depth)
                apply_suffix(&operand, word->text);
            continue;
        }
        struct tgl_register part =
            word->assembly_register ? *word->assembly_register : binding(job, word);
        operand.named = depth ? operand.named : word->assembly_register;
        operand.value.is_result |= part.is_result;
        for (unsigned i = 0; i < 4; i++)
            operand.value.sources[i] |= depth ? any_of(&part, 4) : part.sources[i];
    }
    return operand;
}

static void take_instruction(struct job *job, const struct tgl_word *written)
{
    struct tgl_word *name = tgl_word_of(job->scanner, written->text, strcspn(written->text, "_"));
    bool by_component = tgl_word_among(name, BY_COMPONENT), kills = tgl_word_is(name, "KIL");
    tgl_scan_require(job->scanner, by_component || tgl_word_among(name, ON_THREE LOOKUPS OTHERS));
    job->stage.samples |= tgl_word_among(name, LOOKUPS);
    struct operand target =
        kills ? (struct operand){.value.is_result = true, .mask = 0xF} : take_operand(job);
    struct tgl_register made = filled(0);
    while (!accept(job, ';')) {
        struct tgl_register source = take_operand(job).value;
        for (unsigned i = 0; i < 4; i++)
            made.sources[i] |= by_component
                                   ? source.sources[i]
                                   : any_of(&source, tgl_word_among(name, ON_THREE) ? 3 : 4);
    }
    job->results |= any_of(&made, 4) & FROM_TEXGEN;
    TGL_EACH_BIT (i, target.mask) {
        if (target.value.is_result)
            job->results |= made.sources[i];
        else if (target.named)
            target.named->sources[i] = made.sources[i];
    }
}

static void take_declaration(struct job *job, bool is_alias)
{
    do {
        struct tgl_word *name = take(job);
        struct operand meaning = take_operand(job);
        name->assembly_register = is_alias ? meaning.named : NULL;
        if (!name->assembly_register) {
            name->assembly_register = tgl_scan_allocate(job->scanner, sizeof meaning.value);
            *name->assembly_register = meaning.value;
        }
    } while (!accept(job, ';'));
}

static void scan(struct tgl_scanner *scanner, void *data)
{
    struct job *job = data;
    const char *header = job->kind == TGL_VERTEX_STAGE ? "!!ARBvp1.0" : "!!ARBfp1.0";
    size_t skipped = strlen(header);
    tgl_scan_require(scanner, job->length >= skipped && memcmp(job->text, header, skipped) == 0);
    job->scanner = scanner;
    job->next = tgl_split_text(scanner, job->text + skipped, job->length - skipped, true).items;
    for (const struct tgl_word *word; !tgl_word_is(word = take(job), "END");) {
        if (tgl_word_is(word, "OPTION")) {
            /* NVIDIA's options bring branches and conditional writes. */
            tgl_scan_require(scanner, !tgl_word_starts(take(job), "NV_") && accept(job, ';'));
        } else if (tgl_word_among(word, " ADDRESS ALIAS ATTRIB OUTPUT PARAM TEMP ")) {
            take_declaration(job, tgl_word_is(word, "ALIAS"));
        } else {
            take_instruction(job, word);
        }
    }
    if (job->kind == TGL_VERTEX_STAGE)
        job->stage.ignores_texgen = !(job->results & (FROM_GEOMETRY | FROM_TEXGEN));
    else
        job->stage.reads = job->stage.may_read = job->results & TGL_ALL_UNITS;
}

struct tgl_stage tgl_scan_assembly(const char *text, size_t length, enum tgl_stage_kind kind)
{
    struct job job = {.text = text, .length = length, .kind = kind, .stage.present = true};
    struct tgl_scanner *scanner = tgl_scanner_create();
    bool is_known = scanner && tgl_scanner_run(scanner, scan, &job) == TGL_SCAN_DONE;
    free(scanner);
    return is_known ? job.stage : TGL_UNKNOWN_STAGE;
}
