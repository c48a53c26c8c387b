#include "interpose/snapshots/readback.h"

#include <sys/mman.h>

/* Where the driver lies about the pixel store, the program's own layout applies, and the rows land
 * further on, or further back if they are inverted. Pages that are not touched cost nothing. */
#define SLACK ((size_t)sizeof(void *) << 24)

static const GLenum pixel_settings[] = {GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS,
                                        GL_RED_SCALE,       GL_GREEN_SCALE,    GL_BLUE_SCALE,
                                        GL_ALPHA_SCALE,     GL_RED_BIAS,       GL_GREEN_BIAS,
                                        GL_BLUE_BIAS,       GL_ALPHA_BIAS,     GL_MAP_COLOR};

static void judge_setting(struct tgl_journal *journal, enum tgl_setting setting)
{
    struct tgl_value initial = tgl_setting_initial(setting), value;
    if (!journal->exists[setting])
        return;
    bool starts_right =
        tgl_setting_read(journal, setting, 0, &value) && tgl_setting_is(setting, &value, &initial);
    journal->trust[setting] = starts_right ? TGL_TRUSTED : TGL_WRITE_ONLY;
}

static bool is_window_buffer(GLenum buffer)
{
    return buffer == GL_BACK || buffer == GL_FRONT;
}

/* Drivers differ in what a new context reads, so two queries must agree on it. The trial names that
 * same buffer by another enum. */
static void rehearse_read_buffer(struct tgl_readback *readback)
{
    const struct tgl_driver *driver = readback->driver;
    GLenum initial = (GLenum)tgl_driver_integer(driver, GL_READ_BUFFER);
    GLenum drawn = (GLenum)tgl_driver_integer(driver, GL_DRAW_BUFFER);
    GLfloat again[4] = {0};
    readback->gl.GetFloatv(GL_READ_BUFFER, again);
    if (tgl_driver_failed(driver) || again[0] != (GLfloat)initial || !is_window_buffer(initial) ||
        !is_window_buffer(drawn))
        return;
    void (*set)(GLenum) = (void (*)(GLenum))tgl_driver_function(driver, "glReadBuffer");
    GLenum trial = initial == GL_BACK ? GL_BACK_LEFT : GL_FRONT_LEFT;
    /* The way back is tried first. */
    if (!TGL_TRY(set, initial) || tgl_driver_failed(driver))
        return;
    set(trial);
    bool follows = (GLenum)tgl_driver_integer(driver, GL_READ_BUFFER) == trial;
    set(initial);
    if (follows && !tgl_driver_failed(driver)) {
        readback->ReadBuffer = set;
        readback->shown_buffer = drawn;
    }
}

bool tgl_readback_init(struct tgl_readback *readback, struct tgl_context *shadow,
                       struct tgl_driver *driver)
{
    struct tgl_journal *journal = &readback->journal;
    readback->shadow = shadow;
    readback->driver = driver;
    tgl_journal_open(journal, driver, &readback->gl, &shadow->limits);
    if (!tgl_load_functions(&readback->gl, driver, &shadow->limits))
        return false;
    for (unsigned setting = 0; setting < TGL_SETTING_COUNT; setting++)
        journal->trust[setting] = TGL_UNUSABLE;

    bool was_heard = tgl_driver_hush(driver);
    for (size_t i = 0; i < TGL_COUNT_OF(pixel_settings); i++)
        judge_setting(journal, tgl_setting_named(pixel_settings[i]));
    judge_setting(journal, tgl_setting_named(GL_PIXEL_PACK_BUFFER_BINDING));
    judge_setting(journal, TGL_SET_DRAW_FRAMEBUFFER);
    judge_setting(journal, TGL_SET_READ_FRAMEBUFFER);
    if (shadow->limits.profile != TGL_ES)
        rehearse_read_buffer(readback);
    tgl_driver_unhush(driver, was_heard);
    return true;
}

/* To bind a buffer again that another context has deleted would make a new one. */
static bool unbind_pack_buffer(struct tgl_readback *readback)
{
    const struct tgl_buffer *buffer = tgl_buffer_bound(readback->shadow, GL_PIXEL_PACK_BUFFER);
    enum tgl_setting binding = tgl_setting_named(GL_PIXEL_PACK_BUFFER_BINDING);
    return !buffer ||
           (!buffer->deleted && tgl_change(&readback->journal, binding, 0, NULL, TGL_VALUE(0)));
}

bool tgl_readback_open(struct tgl_readback *readback, unsigned width, unsigned height)
{
    readback->was_heard = tgl_driver_hush(readback->driver);
    bool is_padded = width % 2 && tgl_driver_integer(readback->driver, GL_PACK_ALIGNMENT) == 8;
    tgl_driver_failed(readback->driver);
    readback->stride = (size_t)4 * (width + is_padded);
    readback->memory_size = readback->stride * height + 2 * SLACK;
    void *memory = mmap(NULL, readback->memory_size, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    readback->memory = memory == MAP_FAILED ? NULL : (unsigned char *)memory + SLACK;
    bool is_plain = readback->memory && unbind_pack_buffer(readback);
    for (size_t i = 0; is_plain && i < TGL_COUNT_OF(pixel_settings); i++)
        is_plain = tgl_make_plain(&readback->journal, tgl_setting_named(pixel_settings[i]), 0);
    return is_plain;
}

void tgl_readback_close(struct tgl_readback *readback)
{
    tgl_undo(&readback->journal, 0);
    tgl_driver_unhush(readback->driver, readback->was_heard);
}

void tgl_readback_release(struct tgl_readback *readback)
{
    if (readback->memory)
        munmap(readback->memory - SLACK, readback->memory_size);
    readback->memory = NULL;
}

static bool read_from(struct tgl_readback *readback, GLuint framebuffer)
{
    struct tgl_journal *journal = &readback->journal;
    GLuint bound = readback->shadow->state.target.read_framebuffer;
    enum tgl_setting setting = journal->exists[TGL_SET_READ_FRAMEBUFFER] ? TGL_SET_READ_FRAMEBUFFER
                                                                         : TGL_SET_DRAW_FRAMEBUFFER;
    return bound == framebuffer ||
           tgl_change(journal, setting, 0, TGL_VALUE(bound), TGL_VALUE(framebuffer));
}

/* GL_NONE to take whichever is being read. */
static GLenum buffer_to_read(const struct tgl_readback *readback, GLuint framebuffer, bool at_swap)
{
    if (!readback->ReadBuffer)
        return GL_NONE;
    if (at_swap || readback->shadow->state.target.draw_framebuffer != framebuffer)
        return framebuffer ? GL_NONE : readback->shown_buffer;
    GLenum drawn = (GLenum)tgl_driver_integer(readback->driver, GL_DRAW_BUFFER);
    return drawn == GL_FRONT_AND_BACK ? GL_BACK : drawn;
}

static bool read_colours(struct tgl_readback *readback, GLenum buffer, struct tgl_pixels *pixels)
{
    const struct tgl_driver *driver = readback->driver;
    GLenum before = buffer ? (GLenum)tgl_driver_integer(driver, GL_READ_BUFFER) : GL_NONE;
    bool inverts = tgl_driver_has(driver, "GL_MESA_pack_invert") &&
                   tgl_driver_integer(driver, GL_PACK_INVERT_MESA);
    if (tgl_driver_failed(driver))
        return false;
    if (before != buffer) {
        /* The way back is tried first. */
        readback->ReadBuffer(before);
        if (tgl_driver_failed(driver))
            return false;
        readback->ReadBuffer(buffer);
    }
    /* A driver that does nothing leaves this mark. */
    uint32_t *first = (uint32_t *)readback->memory, mark = 0x01FE02FD;
    *first = mark;
    readback->gl.probe.ReadPixels(0, 0, (GLsizei)pixels->width, (GLsizei)pixels->height, GL_RGBA,
                                  GL_UNSIGNED_BYTE, readback->memory);
    bool has_read = !tgl_driver_failed(driver) && *first != mark;
    if (before != buffer)
        readback->ReadBuffer(before);
    pixels->top_row = readback->memory + (inverts ? 0 : readback->stride * (pixels->height - 1));
    pixels->stride = inverts ? (ptrdiff_t)readback->stride : -(ptrdiff_t)readback->stride;
    return has_read;
}

bool tgl_read_framebuffer(struct tgl_readback *readback, GLuint framebuffer, bool at_swap,
                          struct tgl_pixels *pixels)
{
    bool has_read = tgl_readback_open(readback, pixels->width, pixels->height) &&
                    read_from(readback, framebuffer) &&
                    read_colours(readback, buffer_to_read(readback, framebuffer, at_swap), pixels);
    tgl_readback_close(readback);
    return has_read;
}
