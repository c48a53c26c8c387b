#include "shadow/context.h"

void tgl_listen(struct tgl_context *context, struct tgl_listener *listener)
{
    struct tgl_listener **link = &context->listeners;
    while (*link)
        link = &(*link)->next;
    listener->next = NULL;
    *link = listener;
}

void tgl_announce(struct tgl_context *context, const struct tgl_change *change)
{
    for (struct tgl_listener *each = context->listeners; each; each = each->next) {
        if (each->changed)
            each->changed(each, change);
    }
}

void tgl_announce_draw(struct tgl_context *context, const struct tgl_draw *draw)
{
    for (struct tgl_listener *each = context->listeners; each; each = each->next) {
        if (each->drawn)
            each->drawn(each, draw);
    }
}

void tgl_context_frame_ended(struct tgl_context *context)
{
    context->frame++;
    for (struct tgl_listener *each = context->listeners; each; each = each->next) {
        if (each->frame_ended)
            each->frame_ended(each);
    }
}

void tgl_announce_end(struct tgl_context *context)
{
    while (context->listeners) {
        struct tgl_listener *first = context->listeners;
        context->listeners = first->next;
        if (first->context_ended)
            first->context_ended(first);
    }
}
