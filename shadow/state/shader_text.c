#include "shadow/state/shader_text.h"

#include "shadow/gl.h"

#include <string.h>

static const char WORD[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";
static const char SPACE[] = " \t\r\n";

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static const char *skip_comment(const char *text, bool assembly)
{
    if (starts_with(text, assembly ? "#" : "//"))
        return text + strcspn(text, "\n");
    if (assembly || !starts_with(text, "/*"))
        return text;
    const char *end = strstr(text + 2, "*/");
    return end ? end + 2 : text + strlen(text);
}

/* The bit of the literal "[n]" that follows, or `otherwise` if there are no brackets. */
static unsigned indexed_unit(const char *text, unsigned otherwise)
{
    text += strspn(text, SPACE);
    if (*text++ != '[')
        return otherwise;
    text += strspn(text, SPACE);
    unsigned unit = (unsigned)(*text - '0');
    return unit < TGL_MAX_UNITS && text[1 + strspn(text + 1, SPACE)] == ']' ? 1U << unit : 0;
}

static void note_glsl_word(struct tgl_stage *stage, const char *word, size_t length)
{
    if (starts_with(word, "gl_EyePlane") || starts_with(word, "gl_ObjectPlane"))
        stage->ignores_texgen = false;
    else if (starts_with(word, "sampler"))
        stage->samples = true;
    else if (starts_with(word, "gl_TexCoord"))
        stage->reads |= indexed_unit(word + length, 0);
}

static void note_assembly_word(struct tgl_stage *stage, const char *word, size_t length)
{
    if (starts_with(word, "texgen"))
        stage->ignores_texgen = false;
    else if (starts_with(word, "texture"))
        stage->samples = true;
    else if (length == strlen("texcoord") && starts_with(word, "texcoord"))
        stage->reads |= indexed_unit(word + length, 1);
}

struct tgl_stage tgl_scan_shader(const char *text, bool assembly)
{
    /* Included text is not seen, and may read anything. */
    struct tgl_stage stage = {.present = true, .ignores_texgen = !strstr(text, "#include")};
    while (*text) {
        const char *after_comment = skip_comment(text, assembly);
        size_t length = strspn(text, WORD);
        if (after_comment != text) {
            text = after_comment;
        } else if (length == 0) {
            text++;
        } else {
            (assembly ? note_assembly_word : note_glsl_word)(&stage, text, length);
            text += length;
        }
    }
    return stage;
}
