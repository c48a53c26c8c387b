#include "shadow/context.h"

void tgl_listen(struct tgl_context *context, struct tgl_listener *listener)
{
    struct tgl_listener **link = &context->listeners;
    while (*link)
        link = &(*link)->next;
    listener->next = NULL;
    *link = listener;
    tgl_end_era(context);
}

void tgl_context_frame_ended(struct tgl_context *context)
{
    tgl_catch_up(context);
    context->frame++;
    tgl_end_era(context);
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
