#include "conform/repro.h"

#include "conform/conform.h"
#include "conform/trial/trial.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The source of the rig and the readers, so that a program reads coordinates exactly as the suite
 * did. */
#define EMBED(name, file)                                                                          \
    __asm__(".pushsection .rodata\ntgl_source_" #name ": .incbin \"" TGL_SOURCE_FOLDER "/" file    \
            "\"\n.byte 0\n.popsection");                                                           \
    extern const char tgl_source_##name[] __attribute__((visibility("hidden")))

EMBED(functions, "probe/functions.h");
EMBED(probe, "probe/probe.h");
EMBED(render_reader, "probe/readers/render.c");
EMBED(feedback_reader, "probe/readers/feedback.c");
EMBED(texels_reader, "probe/readers/texels.c");
EMBED(rig, "conform/rig/rig.h");
EMBED(library, "conform/rig/library.c");
EMBED(window, "conform/rig/window.c");
EMBED(egl, "conform/rig/egl.c");
EMBED(glx, "conform/rig/glx.c");
EMBED(osmesa, "conform/rig/osmesa.c");
EMBED(shaders, "conform/rig/shaders.c");
EMBED(render, "conform/rig/render.c");
EMBED(texture, "conform/rig/texture.c");
EMBED(fence, "conform/rig/fence.c");

static const char comparison[] =
    "struct number {\n"
    "    double got, expected, tolerance;\n"
    "};\n\n"
    "/* Set where a reader sees coordinates only modulo this. */\n"
    "static double period = INFINITY;\n\n"
    "static int compare(int count, const struct number *each)\n"
    "{\n"
    "    int wrong = 0;\n"
    "    for (; count-- > 0; each++) {\n"
    "        printf(\"expected %.9g, got %.9g\\n\", each->expected, each->got);\n"
    "        wrong |= !(fabs(remainder(each->got - each->expected, period)) <= each->tolerance);\n"
    "    }\n"
    "    puts(wrong ? \"FAIL\" : \"PASS\");\n"
    "    return wrong;\n"
    "}\n";

static const char sighting[] =
    "static const double *seen(int slot)\n"
    "{\n"
    "    static double values[4];\n"
    "    const struct tgl_reading *reading = &tgl_probe.readings[slot];\n"
    "    for (unsigned i = 0; i < 4; i++)\n"
    "        values[i] = i < reading->count ? reading->value[i] : NAN;\n"
    "    return values;\n"
    "}\n";

/* Text that a program needs only if its main holds the word. */
struct part {
    const char *word, *text;
};

static const struct part pieces[] = {{"main", tgl_source_functions},
                                     {"main", tgl_source_probe},
                                     {"main", tgl_source_rig},
                                     {"main", tgl_source_library},
                                     {"tgl_open_egl", tgl_source_window},
                                     {"tgl_open_egl", tgl_source_egl},
                                     {"tgl_open_glx", tgl_source_window},
                                     {"tgl_open_glx", tgl_source_glx},
                                     {"tgl_open_osmesa", tgl_source_osmesa},
                                     {"tgl_use_shaders", tgl_source_shaders},
                                     {"tgl_render_", tgl_source_shaders},
                                     {"tgl_render_", tgl_source_render_reader},
                                     {"tgl_render_", tgl_source_render},
                                     {"tgl_feedback_", tgl_source_feedback_reader},
                                     {"tgl_texture_", tgl_source_texels_reader},
                                     {"tgl_texture_", tgl_source_texture},
                                     {"tgl_fenced", tgl_source_fence},
                                     {"compare(", comparison},
                                     {"seen(", sighting}};

#define UNWRITTEN " = {77, 77, 77, 77};\n"
_Static_assert(TGL_UNWRITTEN == 77, "the declarations spell it out");
static const struct part variables[] = {{"ints", "GLint ints[4]" UNWRITTEN},
                                        {"floats", "GLfloat floats[16]" UNWRITTEN},
                                        {"doubles", "GLdouble doubles[4]" UNWRITTEN}};

static bool complain(const char *path)
{
    fprintf(stderr, "texgenlint: cannot write %s: %s\n", path, strerror(errno));
    return false;
}

bool tgl_repro_prepare(const char *folder)
{
    char *path = tgl_format("%s/", folder);
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(path, 0777) != 0 && errno != EEXIST && access(path, F_OK) != 0) {
            complain(folder);
            free(path);
            return false;
        }
        *slash = '/';
    }
    bool usable = access(*folder ? path : folder, W_OK) == 0 || complain(folder);
    free(path);
    return usable;
}

/* The driver's strings must not end the comment, or splice its lines. */
static void write_remark(FILE *out, const char *label, const char *text)
{
    fprintf(out, " * %-10s", label);
    for (; *text; text++) {
        bool harmful = !isprint((unsigned char)*text) || *text == '\\' || *text == '?' ||
                       (*text == '*' && text[1] == '/') || (*text == '/' && text[1] == '*');
        fputc(harmful ? ' ' : *text, out);
    }
    fputc('\n', out);
}

static void write_heading(FILE *out, const struct tgl_repro *repro)
{
    fputs("/*\n", out);
    write_remark(out, "Case:", repro->id);
    write_remark(out, "Cause:", repro->attempt->cause);
    write_remark(out, "See:", repro->attempt->section);
    write_remark(out, "Seen:", repro->attempt->message);
    write_remark(out, "Library:", repro->driver->library);
    write_remark(out, "Renderer:", repro->driver->renderer);
    write_remark(out, "Version:", repro->driver->version);
    fprintf(
        out,
        " *\n *     cc %s.c -o repro -ldl -lm && ./repro [LIBRARY]\n *\n"
        " * The calls in question are in main, at the end. The status is 0 on a correct driver,\n"
        " * 1 for a wrong result and 2 without a context. Written by texgenlint " TGL_VERSION
        ".\n */\n"
        "#define _DEFAULT_SOURCE\n#define GL_GLEXT_PROTOTYPES\n",
        repro->id);
}

/* The project's own headers are pieces too. */
static void write_piece(FILE *out, const char *text)
{
    static const char own_header[] = "#include \"";
    fputc('\n', out);
    for (size_t length; *text; text += length) {
        length = strcspn(text, "\n");
        length += text[length] == '\n';
        if (strncmp(text, own_header, strlen(own_header)) != 0)
            fwrite(text, 1, length, out);
    }
}

/* The desktop's headers lack what only ES has. */
static void declare_for_es(FILE *out, const char *found, size_t length)
{
    char name[sizeof tgl_calls->name];
    enum tgl_call_id id;
    TGL_SET_TEXT(name, "%.*s", (int)length, found);
    if (tgl_call_find(name, &id) && (strstr(name, "OES") || name[length - 1] == 'x'))
        fprintf(out, "void %s(%s);\n", name, tgl_call_types[id]);
}

/* Lets main read as plain GL, though no GL library is linked. */
static void write_lookups(FILE *out, const char *calls)
{
    fputc('\n', out);
    if (strstr(calls, "GL_TEXTURE_GEN_STR_OES"))
        fprintf(out, "#define GL_TEXTURE_GEN_STR_OES 0x%X\n", GL_TEXTURE_GEN_STR_OES);
    for (const char *found = calls; (found = strstr(found, "gl")); found++) {
        size_t length = strcspn(found, "( \n");
        if (!isupper((unsigned char)found[2]) || found[length] != '(' ||
            memmem(calls, strlen(calls), found, length + 1) != found)
            continue;
        declare_for_es(out, found, length);
        fprintf(out, "#define %.*s TGL_GL(%.*s)\n", (int)length, found, (int)length, found);
    }
}

static void write_string(FILE *out, const char *text)
{
    fputc('"', out);
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        fprintf(out, isalnum(*at) || strchr("/._-+ ", *at) ? "%c" : "\\%03o", *at);
    fputc('"', out);
}

static char *make_main(const struct tgl_repro *repro)
{
    const char *api = repro->driver->api, *calls = repro->attempt->transcript;
    bool is_es = strcmp(api, "gles1") == 0;
    struct tgl_draft draft;
    FILE *out = tgl_draft_open(&draft);
    for (size_t i = 0; i < TGL_COUNT_OF(variables); i++) {
        if (strstr(calls, variables[i].word))
            fputs(variables[i].text, out);
    }
    fputs("\nint main(int argc, char **argv)\n{\n    tgl_rig.library = argc > 1 ? argv[1] : ", out);
    if (repro->names_library)
        write_string(out, repro->driver->library);
    fprintf(out,
            "%s;\n%s%s    const char *refusal = tgl_open_%s();\n"
            "    if (refusal) {\n        puts(refusal);\n        return 2;\n    }\n",
            repro->names_library ? "" : "NULL",
            repro->in_window ? "    tgl_rig.in_window = true;\n" : "",
            is_es ? "    tgl_rig.is_es = true;\n" : "", is_es ? "egl" : api);
    fprintf(out, "\n%s%s", calls, repro->attempt->in_loop ? "    } while (0);\n" : "");
    if (!strstr(calls, "return compare("))
        fputs("    TGL_GL(glFinish)();\n    puts(\"PASS\");\n    return 0;\n", out);
    fputs("}\n", out);
    return tgl_draft_close(&draft);
}

bool tgl_repro_write(const char *path, const struct tgl_repro *repro)
{
    FILE *out = fopen(path, "we");
    if (!out)
        return complain(path);
    char *main_text = make_main(repro);
    write_heading(out, repro);
    for (size_t i = 0; i < TGL_COUNT_OF(pieces); i++) {
        if (strstr(main_text, pieces[i].word))
            write_piece(out, pieces[i].text);
    }
    write_lookups(out, repro->attempt->transcript);
    fputs(main_text, out);
    free(main_text);
    bool written = !ferror(out);
    return (fclose(out) == 0 && written) || complain(path);
}
