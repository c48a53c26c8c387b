/* Keeps the shim's errors and debug messages from the program, and the program's errors for it. */
#include "interpose/contexts/driver.h"

#include <limits.h>
#include <string.h>

/* Bounded, since a lost context repeats its error. */
static unsigned drain(const struct tgl_driver *driver, GLenum errors[TGL_ERROR_KINDS])
{
    unsigned count = 0;
    while (count < TGL_ERROR_KINDS && (errors[count] = driver->GetError()) != GL_NO_ERROR)
        count++;
    return count;
}

bool tgl_driver_failed(const struct tgl_driver *driver)
{
    GLenum errors[TGL_ERROR_KINDS];
    return drain(driver, errors) != 0;
}

static void hold(struct tgl_driver *driver, GLenum error)
{
    for (unsigned i = 0; i < driver->held_count; i++) {
        if (driver->held[i] == error)
            return;
    }
    if (driver->held_count < TGL_ERROR_KINDS)
        driver->held[driver->held_count++] = error;
}

GLenum tgl_driver_hold_error(struct tgl_driver *driver)
{
    GLenum errors[TGL_ERROR_KINDS];
    unsigned count = drain(driver, errors);
    /* Most drivers have one flag, and would have dropped an error that came after the first. */
    for (unsigned i = 0; i < count && (count > 1 || !driver->held_count); i++)
        hold(driver, errors[i]);
    return errors[0];
}

GLenum tgl_driver_release_error(struct tgl_driver *driver, GLenum latest)
{
    if (!driver->held_count)
        return latest;
    GLenum first = driver->held[0];
    memmove(driver->held, driver->held + 1, --driver->held_count * sizeof *driver->held);
    return first;
}

bool tgl_driver_hush(struct tgl_driver *driver)
{
    tgl_driver_hold_error(driver);
    bool was_heard = driver->can_switch_debug_output && driver->IsEnabled(GL_DEBUG_OUTPUT);
    if (was_heard)
        driver->Disable(GL_DEBUG_OUTPUT);
    return was_heard;
}

bool tgl_driver_unhush(struct tgl_driver *driver, bool was_heard)
{
    if (was_heard)
        driver->Enable(GL_DEBUG_OUTPUT);
    return !tgl_driver_failed(driver);
}

/* The switch is trusted if it starts as specified, and moves without complaint. */
static bool try_debug_switch(const struct tgl_driver *driver)
{
    bool is_on = driver->flags & GL_CONTEXT_FLAG_DEBUG_BIT;
    if (!driver->IsEnabled(GL_DEBUG_OUTPUT) == is_on)
        return false;
    if (is_on) {
        driver->Enable(GL_DEBUG_OUTPUT);
        if (tgl_driver_failed(driver))
            return false;
    }
    driver->Disable(GL_DEBUG_OUTPUT);
    if (is_on)
        driver->Enable(GL_DEBUG_OUTPUT);
    return true;
}

void tgl_driver_end_introduction(struct tgl_driver *driver)
{
    bool failed = tgl_driver_failed(driver);
    if (driver->has_debug_output) {
        bool starts_right = try_debug_switch(driver);
        driver->can_switch_debug_output = !tgl_driver_failed(driver) && starts_right;
        failed |= !driver->can_switch_debug_output;
    }
    /* Without its extensions, a driver may still have a log. */
    if (!failed || (!driver->has_debug_output && driver->extensions[0]))
        return;
    /* A new context has no callback yet, so the complaints have gone to its log. */
    PFNGLGETDEBUGMESSAGELOGPROC take =
        (PFNGLGETDEBUGMESSAGELOGPROC)tgl_driver_function(driver, "glGetDebugMessageLog");
    if (take)
        take(INT_MAX, 0, NULL, NULL, NULL, NULL, NULL, NULL);
    tgl_driver_failed(driver);
}
