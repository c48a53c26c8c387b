#include "report/read/unpack.h"

#include "report/support/memory.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DEEPEST_PACKING 12
#define SIGNATURE_REACH 262

/* Left to guess, libarchive would take a log that starts with zeros for an empty tar file. */
static const struct packing {
    const char *name, *signature;
    size_t offset;
    int (*filter)(struct archive *), (*format)(struct archive *); /* neither for gzip */
} packings[] = {
    {"tar", "ustar", 257, NULL, archive_read_support_format_tar},
    {"gzip", "\x1F\x8B", 0, NULL, NULL},
    {"zip", "PK\x03\x04", 0, NULL, archive_read_support_format_zip},
    {"7z", "7z\xBC\xAF", 0, NULL, archive_read_support_format_7zip},
    {"xz", "\3757zXZ", 0, archive_read_support_filter_xz, NULL},
    {"zstd", "\x28\xB5\x2F\xFD", 0, archive_read_support_filter_zstd, NULL},
    {"zstd", "\x50\x2A\x4D\x18", 0, archive_read_support_filter_zstd, NULL},
    {"bzip2", "1AY&SY", 4, archive_read_support_filter_bzip2, NULL},
    {"lz4", "\x04\x22\x4D\x18", 0, archive_read_support_filter_lz4, NULL},
};

struct place {
    const struct tgl_unpacker *unpacker;
    const char *name;
    bool is_member;
    int depth;
    int file; /* that holds just these bytes and can seek, or -1 */
};

static void unpack_stream(struct place place, struct tgl_stream *stream);

/* Frees the cause, which may be NULL. */
static void fail(const struct place *place, char *cause)
{
    if (cause)
        place->unpacker->fail(place->unpacker->data, place->name, cause);
    free(cause);
}

static struct place inside(struct place place)
{
    place.depth++;
    place.file = -1;
    return place;
}

struct member {
    struct tgl_stream stream;
    struct archive *archive;
    const struct packing *packing;
    bool ended;
};

static char *fault_of(const struct member *member)
{
    const char *cause = archive_error_string(member->archive);
    return tgl_format("the %s data cannot be unpacked (%.*s)", member->packing->name,
                      cause ? (int)strcspn(cause, "\n") : -1, cause ? cause : "it is cut short");
}

static size_t next_of_member(struct tgl_stream *stream, const void **piece)
{
    struct member *self = (struct member *)stream;
    size_t size = 0;
    la_int64_t offset = 0;
    while (!self->ended && !size) {
        int result = archive_read_data_block(self->archive, piece, &size, &offset);
        self->ended = result != ARCHIVE_OK;
        if (result < ARCHIVE_OK)
            stream->fault = fault_of(self);
    }
    return self->ended ? 0 : size;
}

static void unpack_member(struct place place, struct member member, struct archive_entry *entry)
{
    const char *path = archive_entry_pathname(entry);
    char *name = tgl_format("%s/%s", place.name, path ? path : "?");
    if (member.packing->format) {
        place.name = name;
        place.is_member = true;
    }
    if (archive_entry_filetype(entry) == AE_IFREG && !archive_entry_hardlink(entry))
        unpack_stream(inside(place), &member.stream);
    else if (archive_entry_filetype(entry) != AE_IFDIR)
        place.unpacker->pass_over(place.unpacker->data, name);
    free(name);
}

static la_ssize_t read_for_library(struct archive *archive, void *stream, const void **piece)
{
    (void)archive;
    return (la_ssize_t)((struct tgl_stream *)stream)->next(stream, piece);
}

static void unpack_archive(struct place place, const struct packing *packing,
                           struct tgl_stream *stream)
{
    struct archive *archive = tgl_must(archive_read_new());
    const struct member member = {{.next = next_of_member}, archive, packing, false};
    if (packing->filter) {
        packing->filter(archive);
        archive_read_support_format_raw(archive);
        archive_read_support_format_empty(archive);
    } else {
        packing->format(archive);
    }
    /* The table of contents of a zip or 7z file is at its end. */
    int result = place.file >= 0 && lseek(place.file, 0, SEEK_SET) == 0
                     ? archive_read_open_fd(archive, place.file, TGL_PIECE_SIZE)
                     : archive_read_open(archive, stream, NULL, read_for_library, NULL);
    for (struct archive_entry *entry; result == ARCHIVE_OK || result == ARCHIVE_WARN;) {
        result = archive_read_next_header(archive, &entry);
        if (result == ARCHIVE_OK || result == ARCHIVE_WARN) {
            unpack_member(place, member, entry);
            result = packing->filter ? ARCHIVE_EOF : result;
        }
    }
    /* libarchive does not miss the blocks that end a tar file. */
    bool is_cut = packing->format == archive_read_support_format_tar &&
                  archive_filter_bytes(archive, 0) == archive_read_header_position(archive);
    if (result != ARCHIVE_EOF || is_cut)
        fail(&place, fault_of(&member));
    archive_read_free(archive);
    /* What lies around an archive checks its own sum only at the end. */
    for (const void *piece; place.file < 0 && stream->next(stream, &piece);)
        continue;
}

/* A stream whose first bytes have been looked at. */
struct peeked {
    struct tgl_stream stream, *source;
    struct tgl_bytes head;
    bool head_given;
};

static size_t next_of_peeked(struct tgl_stream *stream, const void **piece)
{
    struct peeked *self = (struct peeked *)stream;
    if (self->head_given)
        return self->source->next(self->source, piece);
    self->head_given = true;
    *piece = self->head.data;
    return self->head.size;
}

static const struct packing *recognize(struct peeked *peeked)
{
    struct tgl_bytes *head = &peeked->head;
    const void *piece = NULL;
    for (size_t size;
         head->size < SIGNATURE_REACH && (size = peeked->source->next(peeked->source, &piece));)
        tgl_bytes_add(head, piece, size);
    for (size_t index = 0; index < sizeof packings / sizeof *packings; index++) {
        const struct packing *packing = &packings[index];
        size_t length = strlen(packing->signature);
        /* Text could say "ustar" by chance, but has no NUL before it. */
        if (head->data && head->size >= packing->offset + length &&
            memcmp(head->data + packing->offset, packing->signature, length) == 0 &&
            (packing->offset == 0 || packing->filter || memchr(head->data, 0, packing->offset)))
            return packing;
    }
    return NULL;
}

static void unpack_stream(struct place place, struct tgl_stream *stream)
{
    struct peeked peeked = {.stream.next = next_of_peeked, .source = stream};
    const struct packing *packing = recognize(&peeked);
    if (!packing) {
        /* With no byte and a fault, the fault is all that there is to say. */
        if (peeked.head.size || !stream->fault)
            place.unpacker->take(place.unpacker->data, place.name, place.is_member, &peeked.stream);
    } else if (place.depth == DEEPEST_PACKING) {
        fail(&place, tgl_format("it is packed deeper than the limit of %d", DEEPEST_PACKING));
    } else if (packing->filter || packing->format) {
        unpack_archive(place, packing, &peeked.stream);
    } else {
        struct tgl_stream *inflated = tgl_gzip_open(&peeked.stream);
        unpack_stream(inside(place), inflated);
        tgl_gzip_close(inflated);
    }
    tgl_bytes_free(&peeked.head);
    fail(&place, stream->fault);
}

struct file {
    struct tgl_stream stream;
    int descriptor;
    bool ended;
    char piece[TGL_PIECE_SIZE];
};

static size_t next_of_file(struct tgl_stream *stream, const void **piece)
{
    struct file *self = (struct file *)stream;
    ssize_t size = self->ended ? 0 : read(self->descriptor, self->piece, sizeof self->piece);
    if (size < 0)
        stream->fault = tgl_format("%s", strerror(errno));
    self->ended = size <= 0;
    *piece = self->piece;
    return self->ended ? 0 : (size_t)size;
}

const char *tgl_input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

void tgl_unpack(const struct tgl_unpacker *unpacker, const char *path)
{
    struct place place = {.unpacker = unpacker, .name = tgl_input_name(path)};
    struct file file = {.stream.next = next_of_file};
    file.descriptor = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (file.descriptor < 0) {
        fail(&place, tgl_format("%s", strerror(errno)));
        return;
    }
    place.file = lseek(file.descriptor, 0, SEEK_CUR) == 0 ? file.descriptor : -1;
    /* libarchive gives the members' names in the locale's encoding. */
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0), before = uselocale(utf8);
    unpack_stream(place, &file.stream);
    uselocale(before);
    if (utf8)
        freelocale(utf8);
    close(file.descriptor);
}
