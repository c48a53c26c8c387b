/* incomplete-texture: generation for a texture that GL will not sample. */
#include "shadow/rules/rules.h"

#define CLAIMS 16

/* A texture that is filled as the program runs is incomplete at first, and that is no mistake. */
struct memory {
    unsigned count;
    struct claim {
        uint64_t texture, id;
    } claims[CLAIMS];
};

static struct claim *claim_for(struct memory *memory, const struct tgl_texture *texture)
{
    for (unsigned i = 0; i < memory->count; i++) {
        if (memory->claims[i].texture == texture->serial)
            return &memory->claims[i];
    }
    return NULL;
}

static void report(struct tgl_inquiry *inquiry, struct tgl_unit_texture sampled, uint64_t *claim)
{
    struct tgl_finding *finding = tgl_draw_claim(inquiry, TGL_RULE_INCOMPLETE_TEXTURE, claim);
    if (!finding)
        return;
    const struct tgl_sampling *sampling = sampled.sampling;
    tgl_say(finding, "texture %u is incomplete, so the generated coordinates sample nothing: ",
            inquiry->texture_name);
    if (sampled.status == TGL_TEXTURE_BAD_FACES) {
        tgl_say(finding, "a face of the cube is missing, or differs from the others");
        tgl_hint(finding, "give all six faces square images of one size and format");
    } else {
        tgl_say(finding, "its filter is %s%s, and a mipmap is missing or of the wrong size",
                sampling->min_filter_at.serial ? "" : "still the initial ",
                tgl_enum_name(sampling->min_filter).text);
        tgl_relate(finding, &sampling->min_filter_at, "the filter was set here");
    }
    tgl_relate(finding, &sampled.texture->image_at, "its last image was given here");
    tgl_relate_generation(inquiry->context, finding, inquiry->unit,
                          inquiry->evidence->setup.generated);
    tgl_finding_send(inquiry->context);
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct memory *memory = inquiry->memory;
    struct tgl_unit_texture sampled = tgl_judged_texture(inquiry);
    /* Binding a texture with no image is a way to switch texturing off. */
    if (!sampled.texture || sampled.status == TGL_TEXTURE_NO_IMAGE)
        return;
    struct claim *claim = claim_for(memory, sampled.texture);
    if (sampled.status <= TGL_TEXTURE_COMPLETE) {
        if (claim) {
            tgl_withdraw(inquiry->context, &claim->id);
            *claim = memory->claims[--memory->count];
        }
        return;
    }
    if (!claim && memory->count < CLAIMS) {
        claim = &memory->claims[memory->count++];
        *claim = (struct claim){sampled.texture->serial, 0};
    }
    report(inquiry, sampled, claim ? &claim->id : NULL);
}

const struct tgl_check tgl_incomplete_texture_check = {
    .memory_size = sizeof(struct memory), .judges = TGL_GENERATING, .judge = judge, .rests = true};
