/* texture-matrix-leak and possible-matrix-leak: a texture matrix that outlives its object. */
#include "shadow/rules/rules.h"

/* Matrices that wait under a push keep their owners, as deep as programs commonly go. */
#define OWNERS 4
/* A shift of less than this much of the texture is a correction for texel centres. */
#define SLIGHT 0.02

/* The first draw with coordinates after the matrix was set. */
struct owner {
    uint64_t serial; /* of the matrix's last change */
    uint64_t drawn_at;
    GLuint texture;
    GLenum mode; /* of its generation, or 0 */
    bool perspective;
    bool renews;    /* the matrix before was for this texture too, and was never reset */
    unsigned habit; /* the units whose matrix was idly reset as it was set up */
};

struct unit_memory {
    struct owner owners[OWNERS];
    /* For textures that got the matrix in a frame that also drew them without. If the program then
     * resets it in that frame, it has given the matrix to a group on purpose. */
    uint64_t group_claim, claimed_in;
    bool has_groups;
    bool went_plain;               /* a draw has had no matrix since the last owner */
    struct tgl_origin empty_visit; /* a glMatrixMode(GL_TEXTURE) under which nothing was done */
};

struct memory {
    struct unit_memory units[TGL_MAX_UNITS];
    struct tgl_origin visit; /* the latest, until it is left */
    uint64_t calls_before;   /* the matrices' `calls` as it began */
};

static void allow_groups(struct tgl_context *context, struct unit_memory *memory)
{
    if (memory->claimed_in != context->frame + 1)
        return;
    tgl_withdraw(context, &memory->group_claim);
    memory->has_groups = true;
}

static void changed(struct tgl_inquiry *inquiry, const struct tgl_change *change)
{
    struct tgl_context *context = inquiry->context;
    struct memory *memory = inquiry->memory;
    if (change->kind == TGL_MATRIX_CHANGED) {
        if (!inquiry->history->units[change->unit].transformed)
            allow_groups(context, &memory->units[change->unit]);
    } else if (context->state.matrix_mode == GL_TEXTURE) {
        if (change->previous == GL_TEXTURE)
            return;
        memory->visit = context->state.matrix_mode_at;
        memory->calls_before = context->matrices.calls;
    } else if (memory->visit.serial) {
        if (context->state.active_unit < TGL_MAX_UNITS &&
            memory->calls_before == context->matrices.calls)
            memory->units[context->state.active_unit].empty_visit = memory->visit;
        memory->visit.serial = 0;
    }
}

static GLenum mode_in_use(const struct tgl_inquiry *inquiry)
{
    unsigned generated = inquiry->context->state.enables[inquiry->unit].generated & TGL_ST;
    return generated ? tgl_judged_unit(inquiry)->texgen.mode[tgl_first_coord(generated)] : 0;
}

static struct owner *owner_of_matrix(const struct tgl_inquiry *inquiry, struct unit_memory *memory)
{
    const struct tgl_context *context = inquiry->context;
    const struct tgl_matrix_stack *stack = &context->matrices.texture[inquiry->unit];
    for (unsigned i = 0; i < OWNERS; i++) {
        if (memory->owners[i].serial == stack->top.shaped_at.serial)
            return &memory->owners[i];
    }
    struct owner *owner = &memory->owners[stack->pushed < OWNERS ? stack->pushed : OWNERS - 1];
    *owner = (struct owner){
        .serial = stack->top.shaped_at.serial,
        .texture = inquiry->texture_name,
        .mode = mode_in_use(inquiry),
        .perspective = tgl_is_perspective(context),
        .renews = owner->serial && owner->texture == inquiry->texture_name && !memory->went_plain,
        .habit = tgl_undone_units(inquiry->history, TGL_IDLE_RESET, context->workspace.piece - 1)};
    memory->went_plain = false;
    return owner;
}

/* Whether the matrix could be meant for every texture: it only flips or turns the whole image,
 * nudges it, or scales coordinates that are not given as fractions of the image. */
static bool could_be_global(const struct tgl_inquiry *inquiry, const struct tgl_shape *shape)
{
    const struct tgl_matrix *matrix = &tgl_judged_matrix(inquiry)->matrix;
    const double *m = matrix->m;
    if (!tgl_matrix_is_affine(matrix))
        return false;
    bool keeps_corners = true;
    for (int axis = 0; axis < 2; axis++) {
        double along = fabs(m[axis]), across = fabs(m[4 + axis]);
        double extent = fmaxf(-shape->lowest[axis], shape->highest[axis]);
        if (extent > 1 + SLIGHT && along + across < 1)
            return true;
        keeps_corners &= fabs(along + across - 1) < SLIGHT && fmin(along, across) < SLIGHT &&
                         fabs(m[12 + axis] - round(m[12 + axis])) < SLIGHT;
    }
    return keeps_corners;
}

static struct tgl_finding *describe(struct tgl_inquiry *inquiry, const struct owner *owner,
                                    enum tgl_rule rule, uint64_t *claim)
{
    struct tgl_finding *finding = tgl_draw_claim(inquiry, rule, claim);
    if (!finding)
        return NULL;
    const struct tgl_origin *shaped = &tgl_judged_matrix(inquiry)->shaped_at;
    tgl_say(finding,
            "the texture matrix that was set for texture %u is still there for texture %u, which "
            "%s shifted or stretched",
            owner->texture, inquiry->texture_name,
            rule == TGL_RULE_TEXTURE_MATRIX_LEAK ? "comes out" : "may come out");
    tgl_relate(finding, shaped, "the texture matrix was set by %s here, for texture %u",
               tgl_calls[shaped->call].name, owner->texture);
    return finding;
}

static void report(struct tgl_inquiry *inquiry, const struct owner *owner, enum tgl_rule rule,
                   uint64_t *claim)
{
    if (describe(inquiry, owner, rule, claim))
        tgl_finding_send(inquiry->context);
}

/* Reports the leak if the call that was meant to end the matrix has been seen to miss. */
static bool report_slip(struct tgl_inquiry *inquiry, const struct owner *owner,
                        const struct tgl_origin *empty_visit)
{
    unsigned other;
    const struct tgl_origin *stray =
        tgl_stray_undoing(inquiry, TGL_IDLE_RESET, owner->drawn_at, owner->habit, &other);
    if (!stray && !(empty_visit->serial > owner->serial && empty_visit->draws >= owner->drawn_at))
        return false;
    struct tgl_finding *finding = describe(inquiry, owner, TGL_RULE_TEXTURE_MATRIX_LEAK, NULL);
    if (!finding)
        return true;
    if (stray) {
        tgl_relate(finding, stray, "this reset went to unit %u, whose matrix was the identity",
                   other);
        tgl_hint_unit(finding, stray, inquiry->unit);
    } else {
        tgl_relate(finding, empty_visit, "GL_TEXTURE was chosen here, and left with no change");
    }
    tgl_finding_send(inquiry->context);
    return true;
}

static void judge_borrower(struct tgl_inquiry *inquiry, struct unit_memory *memory,
                           const struct owner *owner)
{
    const struct tgl_context *context = inquiry->context;
    /* An owner that has also gone without shows an effect that is switched on for everything. */
    bool is_exclusive =
        !(tgl_remembered_texture(inquiry->history, owner->texture)->uses & TGL_USED_UNTRANSFORMED);
    struct tgl_texture_memory *texture =
        tgl_remembered_texture(inquiry->history, inquiry->texture_name);
    uint32_t frame = (uint32_t)context->frame + 1;
    GLenum mode = mode_in_use(inquiry);
    tgl_stay_awake(inquiry);
    /* One projector or reflection may well serve several textures. */
    if (mode && mode == owner->mode)
        return;
    if (report_slip(inquiry, owner, &memory->empty_visit))
        return;

    texture->borrowing_frame = frame;
    bool is_unlike = owner->perspective != tgl_is_perspective(context) || (owner->mode && !mode);
    bool went_without = is_exclusive && texture->uses & TGL_USED_UNTRANSFORMED;
    if (!is_unlike && !owner->renews && (!went_without || memory->has_groups))
        return;
    const struct tgl_shape *shape = mode ? NULL : tgl_shape_of(inquiry);
    if (!mode && (!shape || !tgl_coords_vary(shape)))
        return;
    bool is_particular = shape && !could_be_global(inquiry, shape);
    if (is_unlike && is_particular) {
        report(inquiry, owner, TGL_RULE_TEXTURE_MATRIX_LEAK, NULL);
    } else if (went_without && !memory->has_groups) {
        memory->claimed_in = texture->plain_frame == frame ? frame : memory->claimed_in;
        report(inquiry, owner, TGL_RULE_TEXTURE_MATRIX_LEAK, &memory->group_claim);
    } else if (owner->renews && is_particular) {
        report(inquiry, owner, TGL_RULE_POSSIBLE_MATRIX_LEAK, NULL);
    }
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    struct unit_memory *memory = &((struct memory *)inquiry->memory)->units[inquiry->unit];
    if (!mode_in_use(inquiry) && !tgl_has_own_coords(inquiry))
        return;
    if (!inquiry->past->transformed) {
        memory->went_plain = true;
        if (tgl_remembered_texture(inquiry->history, inquiry->texture_name)->borrowing_frame ==
            (uint32_t)context->frame + 1) {
            memory->claimed_in = context->frame + 1;
            allow_groups(context, memory);
        }
        return;
    }
    struct owner *owner = owner_of_matrix(inquiry, memory);
    if (owner->texture == inquiry->texture_name)
        owner->drawn_at = context->workspace.piece;
    else
        judge_borrower(inquiry, memory, owner);
}

const struct tgl_check tgl_matrix_leak_check = {.memory_size = sizeof(struct memory),
                                                .hears = TGL_BIT(TGL_TEXTURE_MATRIX_CHANGED) |
                                                         TGL_BIT(TGL_MATRIX_MODE_SET),
                                                .changed = changed,
                                                .judges = TGL_GENERATING | TGL_SUPPLYING,
                                                .yields_to = TGL_BIT(TGL_RULE_WRONG_MATRIX_STACK),
                                                .judge = judge,
                                                .rests = true};
