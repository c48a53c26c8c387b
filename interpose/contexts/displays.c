/* XCloseDisplay ends the GLX contexts of a display. Xlib tells its extensions of it, however the
 * program reaches the function, so the shim signs up as one and exports no name of Xlib's. */
#include "interpose/contexts/session.h"

#include "interpose/loader/modules.h"
#include "interpose/process/manners.h"

#include <stdlib.h>

/* The start of Xlib's XExtCodes. */
struct extension {
    int number;
};

typedef int close_hook(void *display, struct extension *extension);

static struct watched {
    struct watched *next;
    const void *display;
} * watched;

static struct watched **place_of(const void *display)
{
    struct watched **link = &watched;
    while (*link && (*link)->display != display)
        link = &(*link)->next;
    return link;
}

static int on_close(void *display, struct extension *extension)
{
    (void)extension;
    struct tgl_host_state host = tgl_host_save();
    tgl_lock();
    struct watched **link = place_of(display), *closed = *link;
    if (closed)
        *link = closed->next;
    free(closed);
    tgl_display_closed(display);
    tgl_unlock();
    tgl_host_restore(&host);
    return 0;
}

static bool add_if_new(const void *display)
{
    tgl_lock();
    struct watched **link = place_of(display), *added = *link ? NULL : malloc(sizeof *added);
    if (added) {
        *added = (struct watched){NULL, display};
        *link = added;
    }
    tgl_unlock();
    return added;
}

void tgl_watch_display(const void *display)
{
    static const char *const xlib[] = {"libX11.so", NULL};
    if (!display || !add_if_new(display))
        return;
    struct extension *(*sign_up)(const void *) =
        (__typeof__(sign_up))tgl_symbol_preferring("XAddExtension", xlib);
    close_hook *(*set_hook)(const void *, int, close_hook *) =
        (__typeof__(set_hook))tgl_symbol_preferring("XESetCloseDisplay", xlib);
    const struct extension *extension = sign_up && set_hook ? sign_up(display) : NULL;
    if (extension)
        set_hook(display, extension->number, on_close);
}
