#include "report/support/memory.h"

#include <cJSON.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void *tgl_must(void *allocated)
{
    if (!allocated) {
        fputs("texgenlint: out of memory\n", stderr);
        exit(2);
    }
    return allocated;
}

void *tgl_zeroed(size_t size)
{
    return tgl_must(calloc(1, size ? size : 1));
}

char *tgl_format(const char *format, ...)
{
    char *text = NULL;
    va_list values;
    va_start(values, format);
    int length = vasprintf(&text, format, values);
    va_end(values);
    return tgl_must(length < 0 ? NULL : text);
}

static void *allocate(size_t size)
{
    return tgl_must(malloc(size));
}

void tgl_guard_json_memory(void)
{
    cJSON_InitHooks(&(cJSON_Hooks){.malloc_fn = allocate, .free_fn = free});
}

void tgl_bytes_add(struct tgl_bytes *bytes, const void *more, size_t size)
{
    if (bytes->size + size >= bytes->capacity) {
        bytes->capacity = 2 * (bytes->size + size) + 1;
        bytes->data = tgl_must(realloc(bytes->data, bytes->capacity));
    }
    if (size)
        memcpy(bytes->data + bytes->size, more, size);
    bytes->size += size;
    bytes->data[bytes->size] = '\0';
}

void tgl_bytes_free(struct tgl_bytes *bytes)
{
    free(bytes->data);
    *bytes = (struct tgl_bytes){0};
}

static ssize_t extend_draft(void *cookie, const char *bytes, size_t size)
{
    struct tgl_draft *draft = cookie;
    draft->text = tgl_must(realloc(draft->text, draft->size + size + 1));
    memcpy(draft->text + draft->size, bytes, size);
    draft->size += size;
    draft->text[draft->size] = '\0';
    return (ssize_t)size;
}

/* open_memstream shrinks an 8 KB block for each text. The holes can double a large report's size.
 */
FILE *tgl_draft_open(struct tgl_draft *draft)
{
    *draft = (struct tgl_draft){.text = tgl_zeroed(1)};
    draft->file = tgl_must(fopencookie(draft, "w", (cookie_io_functions_t){.write = extend_draft}));
    return draft->file;
}

char *tgl_draft_close(struct tgl_draft *draft)
{
    int failed = ferror(draft->file);
    failed |= fclose(draft->file);
    return tgl_must(failed ? NULL : draft->text);
}
