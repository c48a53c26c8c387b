/* Scans a GLSL program, once for each way in which a driver could have defined its macros. */
#include "shadow/programs/scan/preprocessor.h"
#include "shadow/programs/scan/walk.h"

#include <stdlib.h>
#include <string.h>

#define MOST_RUNS 64

struct job {
    const struct tgl_shader_text *shaders;
    size_t count;
    bool separable;
    struct tgl_stage stages[TGL_STAGE_COUNT];
};

/* The sources of what the vertex stage hands on, and of the lookups that it makes itself. */
struct handover {
    uint32_t geometry, coords, varyings, colors;
    bool has_coords, texgen_state;
};

static struct tgl_word *word_of(const struct tgl_walk *walk, const char *text)
{
    return tgl_word_of(walk->scanner, text, strlen(text));
}

static void walk_stage(struct tgl_walk *walk, const struct job *job)
{
    struct tgl_scanner *scanner = walk->scanner;
    struct tgl_tokens *texts = tgl_scan_allocate(scanner, job->count * sizeof *texts);
    walk->coords = word_of(walk, "gl_TexCoord");
    walk->declared_units = TGL_ALL_UNITS;
    walk->is_reached = true;
    for (unsigned i = 0; i < job->count; i++) {
        if (job->shaders[i].kind != walk->kind)
            continue;
        tgl_scan_require(scanner, job->shaders[i].text);
        texts[i] = tgl_preprocess(scanner, job->shaders[i].text, i);
        tgl_declare_built_ins(walk, &texts[i]);
    }
    for (unsigned i = 0; i < job->count; i++) {
        if (texts[i].count)
            tgl_walk_globals(walk, &texts[i]);
    }
    const struct tgl_word *main = word_of(walk, "main");
    tgl_scan_require(scanner, main->routines[walk->kind]);
    tgl_walk_call(walk, main, 0);
}

static struct handover walk_vertex_stage(struct tgl_scanner *scanner, const struct job *job)
{
    struct tgl_walk walk = {.scanner = scanner, .kind = TGL_VERTEX_STAGE};
    walk_stage(&walk, job);
    struct handover handover = {
        .geometry = TGL_FROM_GEOMETRY | walk.values[word_of(&walk, "gl_Position")->global].sources,
        .coords = walk.values[walk.coords->global].sources | walk.seen.lookup_sources,
        .has_coords = walk.coords->global,
        .texgen_state = walk.seen.texgen_state};
    for (unsigned place = 1; place < walk.count; place++) {
        struct tgl_word *name = walk.variables[place].name;
        uint32_t sources = walk.values[place].sources;
        if (tgl_word_starts(name, "gl_Front") || tgl_word_starts(name, "gl_Back") ||
            tgl_word_is(name, "gl_FogFragCoord")) {
            handover.colors |= sources;
        } else if (walk.variables[place].storage & TGL_OUTPUT) {
            handover.varyings |= sources;
            name->is_varying = true;
            name->varying_sources = sources;
        }
    }
    tgl_leave_scope(&walk, 1);
    return handover;
}

static struct tgl_stage walk_fragment_stage(struct tgl_scanner *scanner, const struct job *job,
                                            struct handover *handover)
{
    struct tgl_walk walk = {.scanner = scanner,
                            .kind = TGL_FRAGMENT_STAGE,
                            .varying_sources = handover->varyings,
                            .color_sources = handover->colors};
    walk_stage(&walk, job);
    unsigned reads = walk.seen.deciding_units;
    for (unsigned place = 1; walk.is_reached && place < walk.count; place++)
        reads |= walk.variables[place].storage & TGL_OUTPUT ? walk.values[place].units : 0;
    handover->texgen_state |= walk.seen.texgen_state;
    handover->coords |= walk.seen.lookup_sources;
    /* With neither a lookup nor gl_TexCoord, any varying may place a procedural pattern. */
    if (!walk.seen.lookup && !handover->has_coords)
        handover->coords |= handover->varyings;
    return (struct tgl_stage){
        .present = true, .samples = walk.seen.lookup, .reads = reads, .may_read = walk.seen.units};
}

static void scan(struct tgl_scanner *scanner, void *data)
{
    struct job *job = data;
    struct tgl_stage *vertex = &job->stages[TGL_VERTEX_STAGE];
    struct tgl_stage *fragment = &job->stages[TGL_FRAGMENT_STAGE];
    struct handover handover = {0};
    if (vertex->present)
        handover = walk_vertex_stage(scanner, job);
    if (fragment->present)
        *fragment = walk_fragment_stage(scanner, job, &handover);
    handover.coords |= job->separable ? handover.varyings : 0;
    vertex->ignores_texgen =
        vertex->present && !handover.texgen_state && !(handover.coords & handover.geometry);
}

/* False if any run gave up, or none was possible. */
static bool scan_all_ways(struct tgl_scanner *scanner, struct job *job,
                          struct tgl_stage stages[TGL_STAGE_COUNT])
{
    bool is_known = false;
    for (unsigned run = 0; run < MOST_RUNS; run++) {
        enum tgl_scan_end end = tgl_scanner_run(scanner, scan, job);
        if (end == TGL_SCAN_GAVE_UP)
            return false;
        for (unsigned kind = 0; end == TGL_SCAN_DONE && kind < TGL_STAGE_COUNT; kind++)
            stages[kind] =
                is_known ? tgl_either_stage(stages[kind], job->stages[kind]) : job->stages[kind];
        is_known |= end == TGL_SCAN_DONE;
        if (!tgl_next_guesses(&scanner->guesses))
            return is_known;
    }
    return false;
}

void tgl_scan_glsl(const struct tgl_shader_text *shaders, size_t count, bool separable,
                   struct tgl_stage stages[TGL_STAGE_COUNT])
{
    struct job job = {.shaders = shaders, .count = count, .separable = separable};
    for (size_t i = 0; i < count; i++)
        job.stages[shaders[i].kind].present = true;
    struct tgl_scanner *scanner = tgl_scanner_create();
    if (!scanner || !scan_all_ways(scanner, &job, stages)) {
        for (unsigned kind = 0; kind < TGL_STAGE_COUNT; kind++)
            stages[kind] = job.stages[kind].present ? TGL_UNKNOWN_STAGE : (struct tgl_stage){0};
    }
    free(scanner);
}
