#include "interpose/snapshots/blobs.h"

#include "interpose/loader/dlsym.h"
#include "shadow/support/hash.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PNG_LIBRARY "libpng16.so.16"
/* A multiple of three, so that the records' texts join up. */
#define BYTES_IN_RECORD 11520
/* In base64 it fits the longest line that `report` reads, so a report can serve as a baseline. */
#define MOST_PNG_BYTES 3000000
#define WRITTEN_SLOTS 32768

static const struct {
    size_t cap, unit;
    const char *what;
} quotas[TGL_QUOTAS] = {[TGL_FINDING_PICTURES] = {32, 1, "pictures for findings"},
                        [TGL_PROVISIONAL_PICTURES] = {32, 1, "pictures for provisional findings"},
                        [TGL_FRAME_PICTURES] = {32, 1, "pictures for --frames"},
                        [TGL_TEXTURE_PICTURES] = {1024, 1, "textures"},
                        [TGL_GROUPS] = {8192, 1, "different set-ups"},
                        [TGL_BLOB_BYTES] = {48, 1 << 20, "MiB of pictures and vertices"}};

static _Atomic(__typeof__(png_image_write_to_memory) *) encode_png;

/* Guarded by the process's lock. */
static struct own {
    pid_t pid;
    uint64_t salt;
    size_t spent[TGL_QUOTAS], written_count;
    uint64_t written[WRITTEN_SLOTS];
} own;

/* A forked child starts afresh, since its log may be read alone. */
static void lock_own(void)
{
    tgl_lock();
    if (own.pid == getpid())
        return;
    memset(&own, 0, sizeof own);
    own.pid = getpid();
    own.salt = tgl_log_new_id();
}

bool tgl_blobs_prepare(void)
{
    if (!encode_png)
        encode_png = (__typeof__(png_image_write_to_memory) *)tgl_load_privately(
            PNG_LIBRARY, "png_image_write_to_memory");
    if (!encode_png)
        tgl_notice("--snapshot keeps no pictures: " PNG_LIBRARY " cannot be loaded");
    return encode_png != NULL;
}

bool tgl_spend(enum tgl_quota quota, size_t amount)
{
    lock_own();
    bool fits = amount <= quotas[quota].cap * quotas[quota].unit - own.spent[quota];
    own.spent[quota] += fits ? amount : 0;
    tgl_unlock();
    if (!fits)
        tgl_notice("--snapshot reached its cap of %zu %s", quotas[quota].cap, quotas[quota].what);
    return fits;
}

uint64_t tgl_own_id(uint64_t hash)
{
    lock_own();
    uint64_t id = tgl_hash(own.salt, hash) | 1;
    tgl_unlock();
    return id;
}

static uint64_t *slot_for(uint64_t id)
{
    size_t index = (size_t)(id >> 1) % WRITTEN_SLOTS;
    while (own.written[index] && own.written[index] != id)
        index = (index + 1) % WRITTEN_SLOTS;
    return &own.written[index];
}

bool tgl_was_written(uint64_t id)
{
    lock_own();
    bool was = *slot_for(id) != 0;
    tgl_unlock();
    return was;
}

void tgl_mark_written(uint64_t id)
{
    lock_own();
    if (own.written_count++ < WRITTEN_SLOTS / 2)
        *slot_for(id) = id;
    tgl_unlock();
}

static void spell_in_base64(const unsigned char *bytes, size_t size, char *text)
{
    static const char digits[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    for (size_t at = 0; at < size; at += 3) {
        unsigned group = 0;
        for (size_t i = at; i < at + 3; i++)
            group = group << 8 | (i < size ? bytes[i] : 0U);
        for (unsigned i = 0; i < 4; i++)
            *text++ = digits[at + i <= size ? group >> (18 - 6 * i) & 63 : 64];
    }
    *text = '\0';
}

static uint64_t hash_of(const unsigned char *bytes, size_t size)
{
    uint64_t hash = size;
    for (size_t at = 0; at < size; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, bytes + at, size - at < sizeof word ? size - at : sizeof word);
        hash = tgl_hash(hash, word);
    }
    return hash | 1;
}

struct tgl_blob tgl_write_blob(const void *bytes, size_t size)
{
    struct tgl_blob blob = {hash_of(bytes, size), size};
    if (tgl_was_written(blob.id))
        return blob;
    char *text = tgl_spend(TGL_BLOB_BYTES, size) ? malloc(BYTES_IN_RECORD / 3 * 4 + 1) : NULL;
    if (!text)
        return (struct tgl_blob){0};
    for (size_t at = 0; at < size; at += BYTES_IN_RECORD) {
        spell_in_base64((const unsigned char *)bytes + at,
                        size - at < BYTES_IN_RECORD ? size - at : BYTES_IN_RECORD, text);
        struct tgl_entry entry;
        cJSON *root = tgl_entry_open(&entry, "bytes");
        tgl_add_text(&entry.record, root, "blob", tgl_key_text(blob.id).text);
        tgl_add_integer(&entry.record, root, "offset", (int64_t)at);
        tgl_add_text(&entry.record, root, "base64", text);
        tgl_entry_write(&entry);
    }
    free(text);
    tgl_mark_written(blob.id);
    return blob;
}

/* Where the pixels start that go into this one of `count`. */
static unsigned block_start(unsigned index, unsigned count, unsigned length)
{
    return (unsigned)((uint64_t)index * length / count);
}

static void shrink(const struct tgl_pixels *pixels, const png_image *image, unsigned char *to)
{
    unsigned channels = PNG_IMAGE_PIXEL_CHANNELS(image->format);
    for (unsigned place = 0; place < image->width * image->height; place++) {
        unsigned column = place % image->width, row = place / image->width, count = 0;
        unsigned left = block_start(column, image->width, pixels->width);
        unsigned right = block_start(column + 1, image->width, pixels->width);
        unsigned bottom = block_start(row + 1, image->height, pixels->height), sums[4] = {0};
        for (unsigned y = block_start(row, image->height, pixels->height); y < bottom; y++) {
            const unsigned char *line = pixels->top_row + (ptrdiff_t)y * pixels->stride;
            for (unsigned at = 4 * left; at < 4 * right; at++)
                sums[at % 4] += line[at];
            count += right - left;
        }
        for (unsigned channel = 0; channel < channels; channel++)
            *to++ = (unsigned char)(count ? sums[channel] / count : 0);
    }
}

/* False if the PNG would be too long. */
static bool try_png(const struct tgl_pixels *pixels, png_image *image, struct tgl_blob *blob)
{
    size_t raw_size = (size_t)image->width * image->height * 4;
    png_alloc_size_t size = MOST_PNG_BYTES;
    unsigned char *raw = malloc(raw_size + MOST_PNG_BYTES);
    if (raw)
        shrink(pixels, image, raw);
    if (raw && encode_png(image, raw + raw_size, &size, false, raw, 0, NULL))
        *blob = tgl_write_blob(raw + raw_size, size);
    else if (size <= MOST_PNG_BYTES)
        tgl_notice("--snapshot had no memory for a picture");
    free(raw);
    return size <= MOST_PNG_BYTES;
}

struct tgl_blob tgl_write_png(const struct tgl_pixels *pixels, const unsigned most[2],
                              bool keeps_alpha, unsigned size[2])
{
    struct tgl_blob blob = {0};
    for (unsigned factor = 1;; factor++) {
        png_image image = {.version = PNG_IMAGE_VERSION,
                           .width = size[0] = (pixels->width + factor - 1) / factor,
                           .height = size[1] = (pixels->height + factor - 1) / factor,
                           .format = keeps_alpha ? PNG_FORMAT_RGBA : PNG_FORMAT_RGB};
        if (size[0] <= most[0] && size[1] <= most[1] && try_png(pixels, &image, &blob))
            return blob;
    }
}

void tgl_add_blob(struct tgl_record *record, const char *key, struct tgl_blob blob)
{
    cJSON *object = blob.id ? tgl_add_object(record, record->root, key) : NULL;
    tgl_add_text(record, object, "blob", tgl_key_text(blob.id).text);
    tgl_add_integer(record, object, "size", (int64_t)blob.size);
}
