/* Keeps the program's object names as they would be without probes.
 *
 * A probe's objects are deleted at once, which is enough where a driver reuses names. Mesa counts
 * upwards and never does. So the one name that probes have used up stays their spare, and when the
 * program asks for names it gets the spare, and its last new name becomes the spare instead. */
#include "interpose/verify/stage/stage.h"

#include <string.h>

static const struct {
    const char *plural;
    enum tgl_setting binding;
} kinds[TGL_OBJECT_KINDS] = {{"Framebuffers", TGL_SET_DRAW_FRAMEBUFFER},
                             {"Renderbuffers", TGL_SET_RENDERBUFFER},
                             {"Textures", TGL_SET_TEXTURE}};

static bool is_complete(const struct tgl_namespace *names)
{
    return names->generate && names->delete &&names->bind && names->exists;
}

static GLuint generate(const struct tgl_stage_run *run, const struct tgl_namespace *names)
{
    GLuint name = 0;
    names->generate(1, &name);
    return tgl_driver_failed(run->verifier->driver) ? 0 : name;
}

/* The spare is free only on the word of a query that then also sees it in use. */
static bool bind_spare(struct tgl_stage_run *run, enum tgl_object_kind kind,
                       const struct tgl_value *bound)
{
    const struct tgl_namespace *names = &run->verifier->gl.objects[kind];
    GLuint *spare = &run->verifier->shadow->share->spare_names[kind];
    if (*spare == 0 || names->exists(*spare)) {
        *spare = generate(run, names);
        names->delete (1, spare);
    }
    if (tgl_driver_failed(run->verifier->driver) || !*spare ||
        !tgl_change(run->journal, kinds[kind].binding, 0, bound, TGL_VALUE(*spare)) ||
        !names->exists(*spare))
        return false;
    run->borrowed[kind] = *spare;
    return true;
}

bool tgl_borrow(struct tgl_stage_run *run, enum tgl_object_kind kind, const struct tgl_value *bound)
{
    struct tgl_verifier *verifier = run->verifier;
    const struct tgl_namespace *names = &verifier->gl.objects[kind];
    unsigned mark = run->journal->count;
    run->journal->why = TGL_SKIP_VERIFY_NO_ANSWER;
    if (!is_complete(names))
        return false;
    if (!verifier->needs_new_names[kind] && bind_spare(run, kind, bound))
        return true;
    if (run->journal->why != TGL_SKIP_VERIFY_NO_ANSWER)
        return false;
    /* This driver binds only names that it has handed out, so none can be passed on. */
    tgl_undo(run->journal, mark);
    verifier->needs_new_names[kind] = true;
    run->borrowed[kind] = generate(run, names);
    return run->borrowed[kind] &&
           tgl_change(run->journal, kinds[kind].binding, 0, bound, TGL_VALUE(run->borrowed[kind]));
}

void tgl_give_back(struct tgl_stage_run *run)
{
    for (enum tgl_object_kind kind = 0; kind < TGL_OBJECT_KINDS; kind++) {
        if (run->borrowed[kind])
            run->verifier->gl.objects[kind].delete(1, &run->borrowed[kind]);
    }
    tgl_driver_failed(run->verifier->driver);
}

/* glCreate* gives objects, not only names. A texture's would need its target. */
static bool create_object(struct tgl_verifier *verifier, enum tgl_object_kind kind, GLuint name)
{
    bool created = kind != TGL_TEXTURE_OBJECT &&
                   tgl_change(&verifier->journal, kinds[kind].binding, 0, NULL, TGL_VALUE(name));
    tgl_undo(&verifier->journal, 0);
    return created;
}

static void exchange(struct tgl_verifier *verifier, enum tgl_object_kind kind, bool creates,
                     GLuint *given, size_t count)
{
    const struct tgl_namespace *names = &verifier->gl.objects[kind];
    GLuint *spare = &verifier->shadow->share->spare_names[kind], last = given[count - 1];
    for (size_t i = 0; i < count; i++)
        *spare = given[i] == *spare ? 0 : *spare;
    if (!*spare || given[0] != *spare + 1 || verifier->needs_new_names[kind] || !is_complete(names))
        return;
    bool was_heard = tgl_driver_hush(verifier->driver);
    if (!names->exists(*spare) && (!creates || create_object(verifier, kind, *spare))) {
        memmove(given + 1, given, (count - 1) * sizeof *given);
        given[0] = *spare;
        names->delete (1, &last);
        *spare = last;
    }
    tgl_driver_unhush(verifier->driver, was_heard);
}

void tgl_hand_over_name(struct tgl_verifier *verifier, const struct tgl_call *call)
{
    const char *name = tgl_info(call)->name;
    GLuint *given = (GLuint *)tgl_pointer(call, TGL_ROLE_NAMES);
    int64_t count = given ? tgl_int(call, TGL_ROLE_COUNT) : 0;
    if (count <= 0 || (strstr(name, "glGen") != name && strstr(name, "glCreate") != name))
        return;
    pthread_mutex_lock(&verifier->shadow->share->lock);
    for (enum tgl_object_kind kind = 0; kind < TGL_OBJECT_KINDS; kind++) {
        if (strstr(name, kinds[kind].plural))
            exchange(verifier, kind, strstr(name, "glCreate"), given, (size_t)count);
    }
    pthread_mutex_unlock(&verifier->shadow->share->lock);
}
