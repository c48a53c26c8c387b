/* The state that decides a probe's vertices. A list's draw is probed before the driver runs the
 * list, so what the list would have changed by then is set by hand. */
#include "interpose/verify/stage/stage.h"

#include <string.h>

bool tgl_choose_unit(struct tgl_stage_run *run, unsigned unit)
{
    unsigned before = run->unit;
    run->unit = unit;
    return unit == before ||
           tgl_change(run->journal, TGL_SET_UNIT, 0, TGL_VALUE(GL_TEXTURE0 + before),
                      TGL_VALUE(GL_TEXTURE0 + unit));
}

bool tgl_choose_matrix(struct tgl_stage_run *run, GLenum mode)
{
    GLenum before = run->matrix_mode;
    run->matrix_mode = mode;
    return tgl_change(run->journal, TGL_SET_MATRIX_MODE, 0, TGL_VALUE(before), TGL_VALUE(mode));
}

static bool differ(const void *a, const void *b, size_t size)
{
    return memcmp(a, b, size) != 0;
}

#define DIFFER(a, b) differ(&(a), &(b), sizeof(a))

static bool move(struct tgl_stage_run *run, enum tgl_setting setting, unsigned index,
                 const double *from, const double *to, unsigned count)
{
    struct tgl_value known = tgl_value_of(from, count), wanted = tgl_value_of(to, count);
    return !DIFFER(known, wanted) || tgl_change(run->journal, setting, index, &known, &wanted);
}

static bool move_one(struct tgl_stage_run *run, enum tgl_setting setting, unsigned index,
                     double from, double to)
{
    return move(run, setting, index, &from, &to, 1);
}

/* So that no driver goes on with what it had derived from the texture matrices. */
static bool touch_texturing(struct tgl_stage_run *run)
{
    unsigned unit = run->unit;
    return run->verifier->shadow->limits.selectable_units < 2 ||
           (tgl_choose_unit(run, !unit) && tgl_choose_unit(run, unit));
}

static bool stage_unit(struct tgl_stage_run *run, const struct tgl_unit_situation *now,
                       const struct tgl_setup *setup)
{
    if (run->verifier->fragile)
        return tgl_give_up(run, TGL_SKIP_VERIFY_WOULD_DISTURB);
    run->verifier->touched_texturing = true;
    bool done = touch_texturing(run) && tgl_choose_unit(run, run->request->unit);
    for (unsigned coord = 0; done && coord < 4; coord++) {
        done = move_one(run, TGL_SET_MODE, coord, now->texgen.mode[coord],
                        setup->texgen.mode[coord]) &&
               move_one(run, TGL_SET_GENERATION, coord, now->generated >> coord & 1,
                        setup->generated >> coord & 1);
        for (unsigned kind = 0; done && kind < 2; kind++)
            done = move(run, TGL_SET_OBJECT_PLANE + kind, coord, now->texgen.plane[kind][coord],
                        setup->texgen.plane[kind][coord], 4);
    }
    return done && tgl_choose_matrix(run, GL_TEXTURE) &&
           move(run, TGL_SET_TEXTURE_MATRIX, 0, now->matrix.m, setup->texture.m, 16) &&
           touch_texturing(run);
}

/* A loaded copy of the modelview would not do: a driver may invert it in another way. */
static bool push_modelview(struct tgl_stage_run *run)
{
    unsigned depth = run->verifier->now.modelviews_pushed + 1;
    if (depth >= run->verifier->shadow->limits.modelview_depth)
        return tgl_give_up(run, TGL_SKIP_VERIFY_STACK_FULL);
    return tgl_choose_matrix(run, GL_MODELVIEW) &&
           tgl_push(run->journal, GL_MODELVIEW_STACK_DEPTH, depth);
}

static bool stage_list(struct tgl_stage_run *run)
{
    const struct tgl_situation *now = &run->verifier->now;
    const struct tgl_unit_situation *unit = &now->units[run->request->unit];
    const struct tgl_setup *setup = &run->request->setup;
    bool has_eye_planes =
        DIFFER(unit->texgen.plane[TGL_EYE_PLANE], setup->texgen.plane[TGL_EYE_PLANE]);
    bool has_unit = DIFFER(unit->texgen, setup->texgen) || unit->generated != setup->generated ||
                    DIFFER(unit->matrix, setup->texture);
    bool has_modelview = has_eye_planes || DIFFER(now->modelview, setup->modelview);
    /* Under the identity, an eye plane is stored as given. */
    const double *meanwhile = has_eye_planes ? tgl_identity.m : now->modelview.m;
    if (has_modelview &&
        !(push_modelview(run) && move(run, TGL_SET_MODELVIEW, 0, now->modelview.m, meanwhile, 16)))
        return false;
    if (has_unit && !stage_unit(run, unit, setup))
        return false;
    if (has_modelview && !(tgl_choose_matrix(run, GL_MODELVIEW) &&
                           move(run, TGL_SET_MODELVIEW, 0, meanwhile, setup->modelview.m, 16)))
        return false;
    return move_one(run, TGL_SET_NORMALIZE, 0, now->normalize, setup->normalize) &&
           move_one(run, TGL_SET_RESCALE, 0, now->rescale, setup->rescale);
}

/* Mesa's glPopAttrib restores only what it has noted as changed, and loses some notes. A probe
 * under a push of its own adds none. A new current value is noted when something asks for it. */
static bool hide_from_pops(struct tgl_stage_run *run)
{
    unsigned depth = run->verifier->now.attrib_depth;
    if (depth == 0)
        return true;
    if (depth >= run->verifier->shadow->limits.attrib_depth)
        return tgl_give_up(run, TGL_SKIP_VERIFY_STACK_FULL);
    tgl_setting_read(run->journal, TGL_SET_NORMAL, 0, &(struct tgl_value){{0}});
    tgl_push(run->journal, GL_ATTRIB_STACK_DEPTH, depth);
    return true;
}

/* The driver's answer comes first here, since it may convert integers in another way. */
static bool keep_current(struct tgl_stage_run *run, enum tgl_setting setting, unsigned unit)
{
    const float *shadows =
        run->verifier->now.current[setting == TGL_SET_NORMAL ? TGL_NORMAL : TGL_TEXCOORD + unit];
    if (run->journal->trust[setting] == TGL_TRUSTED &&
        (setting == TGL_SET_NORMAL || unit == run->unit))
        return tgl_keep(run->journal, setting, unit, NULL);
    return tgl_note(run->journal, setting, unit,
                    TGL_VALUE(shadows[0], shadows[1], shadows[2], shadows[3]));
}

bool tgl_stage_vertices(struct tgl_stage_run *run)
{
    const struct tgl_verifier *verifier = run->verifier;
    const struct tgl_request *request = run->request;
    if (!hide_from_pops(run) || !stage_list(run))
        return false;
    if (request->way != TGL_BY_FEEDBACK && !tgl_choose_unit(run, request->unit))
        return false;
    for (unsigned plane = 0; plane < run->journal->clip_planes; plane++) {
        if (!tgl_make_plain(run->journal, TGL_SET_CLIP_PLANE, plane))
            return false;
    }
    struct tgl_value projection = tgl_value_of(verifier->now.projection.m, 16);
    bool is_by_hand = !request->from_arrays || request->way == TGL_BY_TRIANGLES;
    return (!is_by_hand || (keep_current(run, TGL_SET_NORMAL, 0) &&
                            keep_current(run, TGL_SET_COORDS, request->unit))) &&
           tgl_choose_matrix(run, GL_PROJECTION) &&
           tgl_keep(run->journal, TGL_SET_PROJECTION, 0, &projection);
}
