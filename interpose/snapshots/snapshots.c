#include "interpose/snapshots/snapshots.h"

#include "interpose/entry.h"
#include "interpose/log/counters.h"
#include "interpose/log/traces.h"
#include "interpose/process/manners.h"
#include "interpose/snapshots/scene.h"

#include <stdlib.h>
#include <unistd.h>

/* A scene that never ends is taken at its first pauses, and then ever more seldom. */
#define EAGER_PAUSES 4

struct tgl_snapshots {
    struct tgl_listener listener;
    struct tgl_session *session;
    pid_t pid;
    uintptr_t drawable;
    unsigned widest[2]; /* in a replay: the reach of all viewports on it */
    struct tgl_scene window, offscreen;
    uint64_t listed_frames; /* the last frame that has had a picture of the window, plus one */
    bool is_out_of_frames;
    unsigned depth_traits; /* as the call in progress began */
    struct tgl_texture_queue textures;
    struct tgl_readback readback;
};

static bool is_listing(const struct tgl_snapshots *self)
{
    bool has_room = !self->is_out_of_frames || self->window.lists_all;
    return tgl_settings.has_frames && has_room && tgl_frame_is_wanted();
}

static void finish(struct tgl_snapshots *self, struct tgl_scene *scene, bool at_swap)
{
    if (scene->id && !tgl_scene_capture(scene, self->session, &self->readback, at_swap) &&
        !scene->has_picture) {
        if (scene->framebuffer && self->window.id)
            tgl_scene_hand_over(scene, self->session, &self->window);
        else
            tgl_notice("--snapshot could not read a picture from the driver");
    }
    tgl_scene_close(scene);
}

static void finish_both(struct tgl_snapshots *self, bool at_swap)
{
    finish(self, &self->offscreen, false);
    finish(self, &self->window, at_swap);
}

/* The context is going, and its memory may have gone already: no needless reading. */
static void finish_for_good(struct tgl_snapshots *self)
{
    struct tgl_scene *scenes[] = {&self->offscreen, &self->window};
    for (unsigned i = 0; i < 2; i++) {
        if (scenes[i]->has_changed)
            finish(self, scenes[i], false);
        tgl_scene_close(scenes[i]);
    }
}

/* The program may be killed before the scene ends, or never come back to it. */
static void pause_scenes(struct tgl_snapshots *self, enum tgl_pause kind)
{
    struct tgl_scene *scenes[] = {&self->offscreen, &self->window};
    for (unsigned i = 0; i < 2; i++) {
        if (!scenes[i]->id || !scenes[i]->has_changed)
            continue;
        unsigned count = ++scenes[i]->pauses[kind];
        if (count <= EAGER_PAUSES || (count & (count - 1)) == 0)
            tgl_scene_capture(scenes[i], self->session, &self->readback, false);
    }
}

static void on_thread_exit(void *unused)
{
    (void)unused;
    struct tgl_snapshots *self = tgl_thread.session ? tgl_thread.session->snapshots : NULL;
    /* A forked child lacks the driver's threads. */
    if (!self || self->pid != getpid() || tgl_thread.gate == TGL_GATE_BUSY)
        return;
    struct tgl_host_state host = tgl_host_save();
    struct tgl_immediate *gate = tgl_thread.gate;
    tgl_thread.gate = TGL_GATE_BUSY;
    finish_for_good(self);
    tgl_thread.gate = gate;
    tgl_host_restore(&host);
}

/* exit runs a thread's destructors first, before any handler has taken the driver apart. */
static void watch_exit(void)
{
    extern int add_thread_destructor(void (*)(void *), void *,
                                     const void *module) __asm__("__cxa_thread_atexit_impl");
    static _Thread_local bool is_watched __attribute__((tls_model("initial-exec")));
    if (!is_watched)
        add_thread_destructor(on_thread_exit, NULL, &tgl_settings);
    is_watched = true;
}

/* A frame of --frames is paid for as such, whatever `quota` is. */
static uint64_t open_scene(struct tgl_snapshots *self, struct tgl_scene *scene,
                           enum tgl_quota quota)
{
    bool is_window = scene == &self->window, lists_all = is_listing(self);
    if (scene->id || (is_window && !self->session->window.drawable))
        return scene->id;
    bool is_listed = lists_all && tgl_spend(TGL_FRAME_PICTURES, 1);
    self->is_out_of_frames |= lists_all && !is_listed;
    if (!is_listed && (quota == TGL_FRAME_PICTURES || !tgl_spend(quota, 1)))
        return 0;
    watch_exit();
    *scene = (struct tgl_scene){
        .id = tgl_log_new_id(),
        .frame = tgl_current_frame(),
        .framebuffer = is_window ? 0 : self->session->shadow->state.target.draw_framebuffer,
        .lists_all = is_listed,
        .has_changed = true};
    if (is_window)
        self->listed_frames = scene->frame + 1;
    return scene->id;
}

static struct tgl_scene *target_scene(struct tgl_snapshots *self)
{
    return self->session->shadow->state.target.draw_framebuffer ? &self->offscreen : &self->window;
}

uint64_t tgl_snapshots_want(struct tgl_snapshots *snapshots, bool is_provisional)
{
    if (snapshots->session->shadow->state.render_mode != GL_RENDER)
        return 0;
    enum tgl_quota quota = is_provisional ? TGL_PROVISIONAL_PICTURES : TGL_FINDING_PICTURES;
    uint64_t id = open_scene(snapshots, target_scene(snapshots), quota);
    if (id)
        open_scene(snapshots, &snapshots->window, quota);
    return id;
}

static bool has_finding_to_show(const struct tgl_session *session, const struct tgl_scene *scene)
{
    for (unsigned i = 0; i < tgl_places_hits(&session->places, session->shadow); i++) {
        if (scene->lists_all || session->places.hits[i].scene == scene->id)
            return true;
    }
    return false;
}

static void hear_draw(struct tgl_listener *listener, const struct tgl_draw *draw)
{
    struct tgl_snapshots *self = (struct tgl_snapshots *)listener;
    const struct tgl_context *shadow = self->session->shadow;
    struct tgl_scene *scene = target_scene(self);
    bool is_textured = tgl_sampled_units(shadow);
    if (shadow->state.render_mode != GL_RENDER)
        return;
    if (is_listing(self)) {
        open_scene(self, &self->window, TGL_FRAME_PICTURES);
        if (is_textured)
            open_scene(self, scene, TGL_FRAME_PICTURES);
    }
    self->window.has_changed = self->window.id;
    if (!scene->id)
        return;
    scene->has_draws = scene->has_changed = true;
    tgl_viewport_reach(&shadow->state.target, scene->reach);
    bool has_finding = has_finding_to_show(self->session, scene);
    if (!has_finding && !(scene->lists_all && is_textured))
        return;
    if (!has_finding && tgl_program_for(shadow, TGL_VERTEX_STAGE)) {
        scene->draws.left_out += draw->draws;
        return;
    }
    size_t before = scene->draws.count;
    tgl_list_draw(&scene->draws, self->session, &self->textures,
                  (scene->lists_all ? self->depth_traits : 0) |
                      (scene->depth_was_cleared ? TGL_AFTER_DEPTH_CLEAR : 0U));
    scene->depth_was_cleared &= scene->draws.count == before;
}

static void hear_frame_end(struct tgl_listener *listener)
{
    finish_both((struct tgl_snapshots *)listener, false);
}

static void hear_context_end(struct tgl_listener *listener)
{
    struct tgl_snapshots *self = (struct tgl_snapshots *)listener;
    tgl_scene_close(&self->window);
    tgl_scene_close(&self->offscreen);
    free(self);
}

struct tgl_snapshots *tgl_snapshots_create(struct tgl_session *session)
{
    if (!tgl_blobs_prepare())
        return NULL;
    struct tgl_snapshots *self = calloc(1, sizeof *self);
    if (!self || !tgl_readback_init(&self->readback, session->shadow, &session->driver)) {
        tgl_notice("--snapshot keeps no pictures: %s",
                   self ? "the driver lacks a function of GL 1.1" : "memory ran out");
        free(self);
        return NULL;
    }
    self->listener = (struct tgl_listener){
        .drawn = hear_draw, .frame_ended = hear_frame_end, .context_ended = hear_context_end};
    self->session = session;
    self->pid = getpid();
    session->shadow->fetch_budget = UINT64_MAX;
    tgl_listen(session->shadow, &self->listener);
    return self;
}

static bool is_scissored(struct tgl_snapshots *self, const struct tgl_scene *scene)
{
    struct tgl_driver *driver = &self->session->driver;
    GLint box[4] = {0};
    bool was_heard = tgl_driver_hush(driver), is_on = driver->IsEnabled(GL_SCISSOR_TEST);
    driver->GetIntegerv(GL_SCISSOR_BOX, box);
    tgl_driver_unhush(driver, was_heard);
    return is_on && (box[0] > 0 || box[1] > 0 || (int64_t)box[0] + box[2] < scene->reach[0] ||
                     (int64_t)box[1] + box[3] < scene->reach[1]);
}

static void before_clear(struct tgl_snapshots *self, GLbitfield mask)
{
    struct tgl_scene *scene = target_scene(self);
    scene->depth_was_cleared |= scene->has_draws && mask & GL_DEPTH_BUFFER_BIT;
    if (mask & GL_COLOR_BUFFER_BIT && scene->has_draws && !is_scissored(self, scene))
        finish(self, scene, false);
}

static void before_swap(struct tgl_snapshots *self)
{
    if (is_listing(self) && self->listed_frames != tgl_current_frame() + 1)
        open_scene(self, &self->window, TGL_FRAME_PICTURES);
    finish_both(self, true);
}

static bool leaves_framebuffer(const struct tgl_call *call, GLuint framebuffer)
{
    enum tgl_family family = tgl_info(call)->family;
    return family == TGL_FAMILY_DELETE_FRAMEBUFFERS ||
           (family == TGL_FAMILY_BIND_FRAMEBUFFER && tgl_uint(call, TGL_ROLE_NAME) != framebuffer &&
            tgl_uint(call, TGL_ROLE_TARGET) != GL_READ_FRAMEBUFFER);
}

void tgl_snapshots_before(struct tgl_snapshots *snapshots, const struct tgl_call *call)
{
    struct tgl_session *session = snapshots->session;
    if (tgl_info(call)->family == TGL_FAMILY_SWAP)
        before_swap(snapshots);
    else if (leaves_framebuffer(call, snapshots->offscreen.framebuffer))
        finish(snapshots, &snapshots->offscreen, false);
    if (!tgl_readback_is_possible(session->shadow))
        return;
    if (call->id == TGL_CALL_glClear)
        before_clear(snapshots, tgl_uint(call, TGL_ROLE_MASK));
    else if (tgl_may_draw(call) && is_listing(snapshots))
        snapshots->depth_traits = tgl_ask_depth_traits(&session->driver);
    else if (!session->shows_frames &&
             (call->id == TGL_CALL_glFlush || call->id == TGL_CALL_glFinish ||
              call->id == TGL_CALL_glReadPixels))
        pause_scenes(snapshots, TGL_AT_FLUSH);
}

/* apitrace's retracer starts with a window of 32 by 32 and widens it for each larger viewport. Mesa
 * would notice only at the next swap, and cut off the first frame, which has most findings. */
static void follow_retracers_window(struct tgl_snapshots *self)
{
    struct tgl_session *session = self->session;
    const struct tgl_target_state *target = &session->shadow->state.target;
    unsigned before[2] = {self->widest[0], self->widest[1]};
    if (target->draw_framebuffer || !session->window.drawable || session->api == TGL_API_OSMESA)
        return;
    tgl_viewport_reach(target, self->widest);
    void (*swap)(const void *, uintptr_t) = (__typeof__(swap))tgl_driver_export(
        &session->driver, session->api == TGL_API_GLX ? "glXSwapBuffers" : "eglSwapBuffers");
    if (swap && (self->widest[0] > before[0] || self->widest[1] > before[1]))
        swap(session->window.display, session->window.drawable);
}

void tgl_snapshots_after(struct tgl_snapshots *snapshots, const struct tgl_call *call)
{
    if (!tgl_readback_is_possible(snapshots->session->shadow))
        return;
    tgl_copy_textures(&snapshots->textures, &snapshots->readback);
    if (tgl_settings.replay && tgl_info(call)->family == TGL_FAMILY_VIEWPORT)
        follow_retracers_window(snapshots);
}

void tgl_snapshots_before_window_call(struct tgl_snapshots *snapshots, const struct tgl_call *call)
{
    const struct tgl_session *session = snapshots->session;
    enum tgl_family family = tgl_info(call)->family;
    bool is_own = tgl_pointer(call, TGL_ROLE_CONTEXT) == session->handle;
    if (family == TGL_FAMILY_MARKER || snapshots->pid != getpid())
        return;
    if ((family == TGL_FAMILY_DESTROY_CONTEXT && is_own) ||
        (family == TGL_FAMILY_TERMINATE && tgl_pointer(call, TGL_ROLE_DISPLAY) == session->display))
        finish_for_good(snapshots);
    else if (family == TGL_FAMILY_MAKE_CURRENT &&
             (!is_own || (uintptr_t)tgl_int(call, TGL_ROLE_DRAWABLE) != snapshots->drawable))
        pause_scenes(snapshots, TGL_AT_RELEASE);
}

void tgl_snapshots_resume(struct tgl_snapshots *snapshots)
{
    uintptr_t drawable = snapshots->session->window.drawable;
    uint64_t frame = tgl_current_frame();
    if (drawable != snapshots->drawable ||
        (snapshots->window.frame != frame && !snapshots->window.has_changed))
        tgl_scene_close(&snapshots->window);
    if (snapshots->offscreen.frame != frame && !snapshots->offscreen.has_changed)
        tgl_scene_close(&snapshots->offscreen);
    if (drawable != snapshots->drawable)
        snapshots->widest[0] = snapshots->widest[1] = 0;
    snapshots->drawable = drawable;
}
