#include "interpose/python/frames.h"

#include "interpose/loader/modules.h"
#include "shadow/support/hash.h"

#include <stdlib.h>
#include <string.h>

#define WORD sizeof(void *)
#define NONE SIZE_MAX
/* The same in every version: of any object, of a type, and of a string. */
#define TYPE_OFFSET WORD
#define BASIC_SIZE_OFFSET (4 * WORD)
#define MEMBERS_OFFSET (30 * WORD)
#define HASH_OFFSET (3 * WORD)
/* A thread's state begins with some pointers and then some ints. */
#define AFTER(pointers, ints) (((pointers)*WORD + (ints) * sizeof(int) + WORD - 1) / WORD * WORD)

static const struct layout {
    long first_version, last_version;
    size_t frames;        /* in the thread's state */
    size_t current_frame; /* in what that points to, unless it is the frame itself */
    size_t caller, code, instruction;
} layouts[] = {{6, 10, AFTER(3, 0), NONE, 3 * WORD, 4 * WORD, NONE},
               {11, 11, AFTER(3, 7), WORD, 6 * WORD, 4 * WORD, 7 * WORD},
               {12, 12, AFTER(3, 7), 0, WORD, 0, 7 * WORD},
               {13, 13, AFTER(4, 9), NONE, WORD, 0, 7 * WORD}};

/* PyMemberDef */
struct member {
    const char *name;
    int type;
    ptrdiff_t offset;
    int flags;
    const char *doc;
};

static struct {
    const struct layout *layout;
    const void *code_type;
    size_t texts[TGL_PYTHON_TEXTS]; /* in a code object */
    int (*is_initialized)(void);
    const void *(*thread_state)(void);
    int (*frame_line)(const void *frame);
    int (*code_line)(const void *code, int offset);
    ptrdiff_t (*text_length)(const void *text);
    uint32_t (*character)(const void *text, ptrdiff_t index);
} python;

static const void *pointer_at(const void *object, size_t offset)
{
    return *(const void *const *)((const char *)object + offset);
}

static bool find_function(void *function, const char *name)
{
    void *address = tgl_symbol_anywhere(name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static const struct layout *layout_for(const char *version)
{
    long minor = strncmp(version, "3.", 2) == 0 ? strtol(version + 2, NULL, 10) : 0;
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        if (minor >= layouts[i].first_version && minor <= layouts[i].last_version)
            return &layouts[i];
    }
    return NULL;
}

static size_t code_member(const char *name, size_t otherwise)
{
    for (const struct member *each = pointer_at(python.code_type, MEMBERS_OFFSET); each->name;
         each++) {
        if (strcmp(each->name, name) == 0)
            return (size_t)each->offset;
    }
    return otherwise;
}

enum tgl_python tgl_python_find(void)
{
    const char *(*version)(void);
    if (!find_function(&version, "Py_GetVersion"))
        return TGL_PYTHON_ABSENT;
    python.layout = layout_for(version());
    python.code_type = tgl_symbol_anywhere("PyCode_Type");
    /* The objects of a free-threaded or reference-tracing build have a longer header. */
    if (!python.layout || !python.code_type ||
        pointer_at(python.code_type, TYPE_OFFSET) != tgl_symbol_anywhere("PyType_Type"))
        return TGL_PYTHON_UNKNOWN;
    size_t *texts = python.texts;
    texts[TGL_PYTHON_FILE] = code_member("co_filename", 0);
    texts[TGL_PYTHON_FUNCTION] = code_member("co_name", 0);
    texts[TGL_PYTHON_QUALIFIED_NAME] = code_member("co_qualname", texts[TGL_PYTHON_FUNCTION]);
    bool whole = texts[TGL_PYTHON_FILE] && texts[TGL_PYTHON_FUNCTION] &&
                 find_function(&python.is_initialized, "Py_IsInitialized") &&
                 find_function(&python.thread_state, "PyGILState_GetThisThreadState") &&
                 find_function(&python.frame_line, "PyFrame_GetLineNumber") &&
                 find_function(&python.code_line, "PyCode_Addr2Line") &&
                 find_function(&python.text_length, "PyUnicode_GetLength") &&
                 find_function(&python.character, "PyUnicode_ReadChar");
    return whole ? TGL_PYTHON_READABLE : TGL_PYTHON_UNKNOWN;
}

const void *tgl_python_innermost_frame(void)
{
    const void *state = python.is_initialized() ? python.thread_state() : NULL;
    const void *frames = state ? pointer_at(state, python.layout->frames) : NULL;
    if (!frames || python.layout->current_frame == NONE)
        return frames;
    return pointer_at(frames, python.layout->current_frame);
}

const void *tgl_python_caller(const void *frame)
{
    return pointer_at(frame, python.layout->caller);
}

uint64_t tgl_python_position(const void *frame)
{
    const void *code = pointer_at(frame, python.layout->code);
    if (!code || pointer_at(code, TYPE_OFFSET) != python.code_type)
        return 0;
    uint64_t position = python.layout->instruction == NONE
                            ? (uint64_t)python.frame_line(frame)
                            : (uintptr_t)pointer_at(frame, python.layout->instruction);
    position = tgl_hash(position, (uintptr_t)code);
    /* Other code may take the place of code that was freed. */
    position = tgl_hash(position, (uintptr_t)pointer_at(code, python.texts[TGL_PYTHON_FILE]));
    const void *function = pointer_at(code, python.texts[TGL_PYTHON_FUNCTION]);
    return tgl_hash(position, (uintptr_t)pointer_at(function, HASH_OFFSET)) | 1;
}

int tgl_python_line(const void *frame)
{
    if (python.layout->instruction == NONE)
        return python.frame_line(frame);
    const char *code = pointer_at(frame, python.layout->code);
    const char *first = code + (uintptr_t)pointer_at(python.code_type, BASIC_SIZE_OFFSET);
    const char *instruction = pointer_at(frame, python.layout->instruction);
    return python.code_line(code, (int)(instruction - first));
}

static char *put_utf8(char *end, uint32_t character)
{
    /* Python keeps a byte of a file name that is not UTF-8 as a lone surrogate. */
    if (character < 0x80 || (character >= 0xDC80 && character <= 0xDCFF)) {
        *end++ = (char)character;
        return end;
    }
    unsigned more = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    *end++ = (char)(0xFF80U >> more | character >> 6 * more);
    while (more--)
        *end++ = (char)(0x80 | (character >> 6 * more & 0x3F));
    return end;
}

void tgl_python_text(const void *frame, enum tgl_python_text which, char *text, size_t size)
{
    const void *string = pointer_at(pointer_at(frame, python.layout->code), python.texts[which]);
    char *end = text;
    for (ptrdiff_t i = 0, length = python.text_length(string); i < length && end + 4 < text + size;
         i++)
        end = put_utf8(end, python.character(string, i));
    *end = '\0';
}
