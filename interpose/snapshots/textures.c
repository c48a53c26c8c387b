/* Nothing is bound and no unit is chosen here: on Mesa, either can change the program's picture. */
#include "interpose/snapshots/textures.h"

#include "interpose/log/counters.h"
#include "shadow/support/hash.h"

#include <string.h>

#define LONGEST_SIDE 256
#define MOST_TEXELS ((uint64_t)4096 * 4096)

static unsigned faces_of(enum tgl_target target)
{
    return target == TGL_TARGET_CUBE_MAP ? 6 : 1;
}

uint64_t tgl_queue_texture(struct tgl_texture_queue *queue, const struct tgl_context *shadow,
                           unsigned unit)
{
    const struct tgl_texture *texture = tgl_unit_texture(shadow, unit).texture;
    if (!texture || texture->target == TGL_TARGET_3D || texture->is_depth || !texture->size[0] ||
        (uint64_t)texture->size[0] * texture->size[1] * faces_of(texture->target) > MOST_TEXELS ||
        shadow->limits.profile == TGL_ES)
        return 0;
    uint64_t version = tgl_hash(texture->serial, texture->image_at.serial);
    uint64_t id = tgl_own_id(tgl_hash(version, tgl_current_frame()));
    if (tgl_was_written(id))
        return id;
    if (queue->count == TGL_COUNT_OF(queue->waiting) || !tgl_spend(TGL_TEXTURE_PICTURES, 1))
        return 0;
    tgl_mark_written(id);
    queue->waiting[queue->count++] =
        (struct tgl_waiting_texture){id,
                                     texture->name,
                                     texture->target,
                                     texture->parameters.base_level,
                                     {texture->size[0], texture->size[1] ? texture->size[1] : 1}};
    return id;
}

/* A texture by its name, or else by its target on the active unit. */
struct source {
    const struct tgl_waiting_texture *texture;
    GLenum handle;
    PFNGLGETTEXTURELEVELPARAMETERIVPROC ask;
    PFNGLGETTEXTUREIMAGEPROC read_named;
    void (*read_bound)(GLenum target, GLint level, GLenum format, GLenum type, void *pixels);
};

static bool find_source(const struct tgl_readback *readback, struct source *source)
{
    const struct tgl_waiting_texture *texture = source->texture;
    const struct tgl_context *shadow = readback->shadow;
    const struct tgl_driver *driver = readback->driver;
    unsigned unit = shadow->state.active_unit;
#define LOAD(member, name)                                                                         \
    source->member = (__typeof__(source->member))tgl_driver_function(driver, name)
    if (texture->name &&
        (shadow->limits.version >= 45 || tgl_driver_has(driver, "GL_ARB_direct_state_access"))) {
        source->handle = texture->name;
        LOAD(ask, "glGetTextureLevelParameteriv");
        LOAD(read_named, "glGetTextureImage");
    } else if (unit < TGL_MAX_UNITS &&
               shadow->state.units[unit].bound[texture->target] == texture->name) {
        source->handle = faces_of(texture->target) > 1 ? GL_TEXTURE_CUBE_MAP_POSITIVE_X
                                                       : tgl_target_enums[texture->target];
        LOAD(ask, "glGetTexLevelParameteriv");
        LOAD(read_bound, "glGetTexImage");
    }
    return source->ask && (source->read_named || source->read_bound);
}

static unsigned ask(const struct source *source, GLenum name)
{
    GLint values[4] = {0};
    source->ask(source->handle, (GLint)source->texture->level, name, values);
    return (unsigned)values[0];
}

/* The driver gives luminance and intensity as red, and an alpha texture as black. */
static void restore_greys(const struct source *source, const struct tgl_readback *readback,
                          const struct tgl_pixels *pixels)
{
    bool is_grey = ask(source, GL_TEXTURE_LUMINANCE_SIZE) || ask(source, GL_TEXTURE_INTENSITY_SIZE);
    if (!is_grey && ask(source, GL_TEXTURE_RED_SIZE))
        return;
    unsigned char *end = readback->memory + readback->stride * pixels->height;
    for (unsigned char *texel = readback->memory; texel < end; texel += 4)
        memset(texel, is_grey ? texel[0] : UINT8_MAX, 3);
}

static bool read_texels(const struct source *source, struct tgl_readback *readback,
                        const struct tgl_pixels *pixels)
{
    const struct tgl_waiting_texture *texture = source->texture;
    size_t face_size = readback->stride * texture->size[1];
    /* With a border it is larger than the shadow says. */
    if (ask(source, GL_TEXTURE_WIDTH) != texture->size[0] ||
        ask(source, GL_TEXTURE_HEIGHT) != texture->size[1] ||
        (faces_of(texture->target) > 1 && source->read_named &&
         (tgl_driver_integer(readback->driver, GL_PACK_IMAGE_HEIGHT) ||
          tgl_driver_integer(readback->driver, GL_PACK_SKIP_IMAGES))))
        return false;
    if (source->read_named)
        source->read_named(source->handle, (GLint)texture->level, GL_RGBA, GL_UNSIGNED_BYTE,
                           (GLsizei)(readback->stride * pixels->height), readback->memory);
    for (unsigned face = 0; source->read_bound && face < faces_of(texture->target); face++)
        source->read_bound(source->handle + face, (GLint)texture->level, GL_RGBA, GL_UNSIGNED_BYTE,
                           readback->memory + face * face_size);
    if (tgl_driver_failed(readback->driver))
        return false;
    restore_greys(source, readback, pixels);
    return true;
}

/* Its first row is the one at t = 0, and a cube's faces follow one another in GL's order. */
static void copy_texture(const struct tgl_waiting_texture *texture, struct tgl_readback *readback)
{
    struct source source = {.texture = texture};
    if (!find_source(readback, &source))
        return;
    unsigned faces = faces_of(texture->target), size[2];
    struct tgl_pixels pixels = {.width = texture->size[0], .height = faces * texture->size[1]};
    bool has_read = tgl_readback_open(readback, pixels.width, pixels.height) &&
                    read_texels(&source, readback, &pixels);
    tgl_readback_close(readback);
    pixels.top_row = readback->memory;
    pixels.stride = (ptrdiff_t)readback->stride;
    struct tgl_blob png = {0};
    if (has_read)
        png = tgl_write_png(&pixels, (unsigned[]){LONGEST_SIDE, faces * LONGEST_SIDE}, true, size);
    tgl_readback_release(readback);
    if (!png.id)
        return;
    struct tgl_entry entry;
    cJSON *root = tgl_entry_open(&entry, "texture");
    tgl_add_text(&entry.record, root, "image", tgl_key_text(texture->id).text);
    tgl_add_blob(&entry.record, "png", png);
    tgl_entry_write(&entry);
}

void tgl_copy_textures(struct tgl_texture_queue *queue, struct tgl_readback *readback)
{
    for (unsigned i = 0; i < queue->count; i++)
        copy_texture(&queue->waiting[i], readback);
    queue->count = 0;
}
