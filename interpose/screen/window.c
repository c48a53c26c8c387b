#include "interpose/screen/window.h"

#include "interpose/contexts/session.h"
#include "interpose/loader/modules.h"

#include <stdlib.h>

/* The shim is built without the window systems' headers. */
#define EGL_SUCCESS 0x3000
#define EGL_BAD_SURFACE 0x300D
#define EGL_HEIGHT 0x3056
#define EGL_WIDTH 0x3057
#define GLX_WIDTH 0x801D
#define GLX_HEIGHT 0x801E

/* Replies as the X protocol lays them out. */
struct geometry_reply {
    uint8_t header[16];
    uint16_t size[2];
};

struct attributes_reply {
    uint32_t header[2], count, padding[5], pairs[][2];
};

struct extension_reply {
    uint8_t header[8], present;
};

static _Thread_local int held_egl_error __attribute__((tls_model("initial-exec")));

static void read_first_viewport(struct tgl_session *session)
{
    GLint box[4] = {0};
    bool was_heard = tgl_driver_hush(&session->driver);
    session->driver.GetIntegerv(GL_VIEWPORT, box);
    tgl_driver_unhush(&session->driver, was_heard);
    for (unsigned i = 0; i < 4; i++)
        session->shadow->state.target.viewport[i] = box[i];
}

void tgl_window_follow(struct tgl_session *session, const struct tgl_call *call)
{
    struct tgl_window *window = &session->window;
    const struct tgl_context *shadow = session->shadow;
    uintptr_t drawable = (uintptr_t)tgl_int(call, TGL_ROLE_DRAWABLE);
    if (drawable != window->drawable || tgl_has(call, TGL_ROLE_WIDTH)) {
        window->size[0] = tgl_uint(call, TGL_ROLE_WIDTH);
        window->size[1] = tgl_uint(call, TGL_ROLE_HEIGHT);
    }
    window->display = tgl_pointer(call, TGL_ROLE_DISPLAY);
    window->drawable = drawable;
    window->reads_elsewhere =
        tgl_has(call, TGL_ROLE_SOURCE) && (uintptr_t)tgl_int(call, TGL_ROLE_SOURCE) != drawable;
    if (drawable && !window->has_had_drawable && tgl_has_fixed_function(shadow) && !shadow->lost &&
        !shadow->immediate.inside)
        read_first_viewport(session);
    window->has_had_drawable |= drawable != 0;
}

static void *loaded(const char *name)
{
    return tgl_symbol_preferring(name, (const char *const[]){"libxcb", "libX11-xcb.so", NULL});
}

/* NULL if the server refuses. The caller frees the reply. */
static void *ask_server(void *connection, const char *request, const char *answer, uintptr_t id)
{
    unsigned (*send)(void *, uint32_t) = (__typeof__(send))loaded(request);
    void *(*await)(void *, unsigned, void **) = (__typeof__(await))loaded(answer);
    void *error = NULL;
    void *reply = send && await ? await(connection, send(connection, (uint32_t)id), &error) : NULL;
    free(error);
    return reply;
}

/* XCB closes a connection on which it is asked for an extension that the server lacks. */
static bool has_glx(void *connection)
{
    const struct extension_reply *(*query)(void *, void *) =
        (__typeof__(query))loaded("xcb_get_extension_data");
    void *glx = loaded("xcb_glx_id");
    const struct extension_reply *reply = query && glx ? query(connection, glx) : NULL;
    return reply && reply->present;
}

/* A GLXWindow or a pbuffer is no drawable of the core protocol. */
static bool measure_glx_object(void *connection, struct tgl_window *window)
{
    struct attributes_reply *reply =
        has_glx(connection) ? ask_server(connection, "xcb_glx_get_drawable_attributes",
                                         "xcb_glx_get_drawable_attributes_reply", window->drawable)
                            : NULL;
    bool exists = reply != NULL;
    for (uint32_t i = 0; exists && i < reply->count && i < reply->header[1] / 2; i++) {
        if (reply->pairs[i][0] == GLX_WIDTH || reply->pairs[i][0] == GLX_HEIGHT)
            window->size[reply->pairs[i][0] == GLX_HEIGHT] = reply->pairs[i][1];
    }
    free(reply);
    return exists;
}

/* Through Xlib, a question about a window that is gone would end the program. */
static bool measure_glx(struct tgl_window *window)
{
    void *(*connection_of)(const void *) = (__typeof__(connection_of))loaded("XGetXCBConnection");
    if (!connection_of)
        return true;
    void *connection = connection_of(window->display);
    struct geometry_reply *reply =
        ask_server(connection, "xcb_get_geometry", "xcb_get_geometry_reply", window->drawable);
    if (!reply)
        return measure_glx_object(connection, window);
    window->size[0] = reply->size[0];
    window->size[1] = reply->size[1];
    free(reply);
    return true;
}

/* Every EGL call replaces the thread's error. One that the program has yet to fetch is held, and a
 * stand-in left with the driver, so that the program's next call still replaces it. */
static bool measure_egl(const struct tgl_driver *driver, struct tgl_window *window)
{
    int (*get_error)(void) = (__typeof__(get_error))tgl_driver_export(driver, "eglGetError");
    unsigned (*query)(const void *, uintptr_t, int, int *) =
        (__typeof__(query))tgl_driver_export(driver, "eglQuerySurface");
    if (!get_error || !query)
        return true;
    int pending = (int)tgl_window_release_error(get_error()), size[2] = {0};
    bool exists = query(window->display, window->drawable, EGL_WIDTH, &size[0]) &&
                  query(window->display, window->drawable, EGL_HEIGHT, &size[1]);
    for (unsigned axis = 0; exists && axis < 2; axis++)
        window->size[axis] = size[axis] > 0 ? (unsigned)size[axis] : 0;
    get_error();
    if (pending != EGL_SUCCESS) {
        held_egl_error = pending;
        query(window->display, 0, EGL_WIDTH, size);
    }
    return exists;
}

int64_t tgl_window_release_error(int64_t latest)
{
    int held = held_egl_error;
    held_egl_error = 0;
    return held && latest == EGL_BAD_SURFACE ? held : latest;
}

bool tgl_window_measure(struct tgl_session *session)
{
    struct tgl_window *window = &session->window;
    if (!window->drawable)
        return false;
    if (session->api == TGL_API_GLX)
        return measure_glx(window);
    if (session->api == TGL_API_EGL)
        return measure_egl(&session->driver, window);
    return tgl_memory_is_readable((const void *)window->drawable,
                                  (size_t)window->size[0] * window->size[1]);
}
