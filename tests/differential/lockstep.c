/* lockstep SUBJECT gl|es1 SEED STEPS. It prints every call, and at the end how many were refused.
 */
#include "tests/differential/lockstep.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct tgl_context *shadow;
static uint64_t random_state;

unsigned random_below(unsigned limit)
{
    random_state = random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (unsigned)(random_state >> 33) % limit;
}

static const void *make_names(void)
{
    static GLuint made[4];
    for (size_t i = 0; i < COUNT_OF(made); i++)
        made[i] = random_below(7);
    return made;
}

/* Enough for any image or buffer here. */
static const void *make_data(void)
{
    static GLfloat made[4096];
    for (size_t i = 0; i < 32; i++)
        made[i] = (GLfloat)random_below(9) / 4 - 1;
    return made;
}

static const int64_t name_choices[] = {0, 1, 1, 2, 2, 3, 4, 5, 6}, count_choices[] = {1, 1, 2, -1};
static const int64_t unit_choices[] = {GL_TEXTURE0, GL_TEXTURE0, GL_TEXTURE0, GL_TEXTURE1, 1};
const struct pool names = {name_choices, COUNT_OF(name_choices), NULL};
const struct pool name_counts = {count_choices, COUNT_OF(count_choices), NULL};
const struct pool units = {unit_choices, COUNT_OF(unit_choices), NULL};
const struct pool few_names = {.make = make_names}, some_data = {.make = make_data};

GLint driver_integer(GLenum name)
{
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

void agree(const char *what, double in_shadow, double in_driver)
{
    if (in_shadow == in_driver)
        return;
    printf("%s: %.9g in the shadow, %.9g in the driver\n", what, in_shadow, in_driver);
    exit(1);
}

static union tgl_arg choose_argument(const struct pool *pool, char kind)
{
    if (pool && pool->make)
        return (union tgl_arg){.p = pool->make()};
    int64_t choice = pool ? pool->choices[random_below((unsigned)pool->count)] : 0;
    if (kind == 'f')
        return (union tgl_arg){.f = (float)choice};
    return kind == 'd' ? (union tgl_arg){.d = (double)choice} : (union tgl_arg){.i = choice};
}

/* The calls that the specification leaves open, or where Mesa departs from it. */
static bool is_unsettled(enum tgl_call_id id)
{
    /* What glPopAttrib binds in place of a deleted texture. Mesa's also restores the levels in use
     * without judging the texture again. */
    if (id == TGL_CALL_glDeleteTextures || id == TGL_CALL_glTexParameterf)
        return shadow->attrib_stack.depth > 0 || shadow->lists.mode;
    /* Its glPopAttrib can miss a change that was made under a later glPushAttrib. */
    if (id == TGL_CALL_glPushAttrib)
        return shadow->attrib_stack.depth > 0 || shadow->lists.mode;
    /* It compiles no fixed-point call. And a list that called itself would take too long. */
    if (id == TGL_CALL_glTexParameterx || id == TGL_CALL_glCallList)
        return shadow->lists.mode;
    /* Its ES 1 context offers OES_vertex_array_object, and lacks the functions. */
    return id == TGL_CALL_glBindVertexArray && tgl_is_es1(shadow);
}

static const struct recipe *choose_recipe(const struct subject *subject)
{
    for (;;) {
        const struct recipe *recipe =
            &subject->recipes[random_below((unsigned)subject->recipe_count)];
        if (random_below(10) < recipe->weight && !is_unsettled(recipe->id))
            return recipe;
    }
}

static GLenum make_call(const struct recipe *recipe)
{
    const struct tgl_call_info *info = &tgl_calls[recipe->id];
    union tgl_arg args[TGL_MAX_ARGS];
    const struct tgl_call call = {recipe->id, args, NULL};
    printf("%s", info->name);
    for (unsigned i = 0; info->kinds[i]; i++) {
        args[i] = choose_argument(recipe->arguments[i], info->kinds[i]);
        if (!strchr("pfd", info->kinds[i]))
            printf(" %#x", (unsigned)args[i].i);
    }
    fflush(stdout);
    struct tgl_verdict verdict = tgl_context_call(shadow, &call);
    union tgl_arg result = tgl_invoke(info, eglGetProcAddress(info->name), args);
    if (info->flags & TGL_FLAG_AFTER)
        tgl_context_returned(shadow, &call, result);
    GLenum error = glGetError();
    printf(" -> %#x\n", error);
    if (verdict.certainty != TGL_UNJUDGED)
        agree("refused", verdict.error != GL_NO_ERROR, error != GL_NO_ERROR);
    return error;
}

static void open_shadow(bool is_es)
{
    const EGLint es1[] = {EGL_CONTEXT_CLIENT_VERSION, 1, EGL_NONE};
    headless_open_with(is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API, EGL_NO_CONTEXT,
                       is_es ? es1 : NULL);
    shadow = tgl_context_create(&(struct tgl_observer){0}, NULL);
    struct tgl_limits *limits = &shadow->limits;
    limits->profile = is_es ? TGL_ES : TGL_COMPATIBILITY;
    limits->version =
        is_es
            ? 11
            : (unsigned)(10 * driver_integer(GL_MAJOR_VERSION) + driver_integer(GL_MINOR_VERSION));
    limits->selectable_units = (unsigned)driver_integer(
        is_es ? GL_MAX_TEXTURE_UNITS : GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);
    tgl_context_introduce(shadow, (const char *)glGetString(GL_EXTENSIONS));
}

int main(int argc, char **argv)
{
    const struct subject *const subjects[] = {&texture_subject, &array_subject, &transform_subject};
    const struct subject *subject = NULL;
    for (size_t i = 0; argc == 5 && i < COUNT_OF(subjects); i++)
        subject = strcmp(subjects[i]->name, argv[1]) == 0 ? subjects[i] : subject;
    if (!subject)
        return 91;
    random_state = strtoull(argv[3], NULL, 10);
    open_shadow(strcmp(argv[2], "es1") == 0);
    if (subject->prepare)
        subject->prepare();
    unsigned refused = 0;
    for (long steps = strtol(argv[4], NULL, 10); steps > 0; steps--) {
        refused += make_call(choose_recipe(subject)) != GL_NO_ERROR;
        if (!shadow->lists.mode)
            subject->compare();
        agree("the error of a query", GL_NO_ERROR, glGetError());
    }
    printf("refused %u\n", refused);
    tgl_context_destroy(shadow);
    return 0;
}
