#include "cli/conform/repro.h"

#include "cli/conform/trial/trial.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The rig's own source, so that a program reads coordinates exactly as the suite did. */
#define EMBED(name, file)                                                                          \
    __asm__(".pushsection .rodata\ntgl_source_" #name ": .incbin \"" TGL_RIG_FOLDER "/" file       \
            "\"\n.byte 0\n.popsection");                                                           \
    extern const char tgl_source_##name[] __attribute__((visibility("hidden")))

EMBED(rig, "rig.h");
EMBED(egl, "egl.c");
EMBED(glx, "glx.c");
EMBED(osmesa, "osmesa.c");
EMBED(render, "render.c");
EMBED(feedback, "feedback.c");
EMBED(fence, "fence.c");

static const char comparison[] =
    "static int compare(int count, double tolerance, const double *got, const double *expected)\n"
    "{\n"
    "    int wrong = 0;\n"
    "    for (int i = 0; i < count; i++) {\n"
    "        printf(\"expected %.9g, got %.9g\\n\", expected[i], got[i]);\n"
    "        wrong |= !(fabs(got[i] - expected[i]) <= tolerance);\n"
    "    }\n"
    "    puts(wrong ? \"FAIL\" : \"PASS\");\n"
    "    return wrong;\n"
    "}\n";

/* Text that a program needs only if its calls hold the word. */
struct part {
    const char *word, *text;
};

static const struct part pieces[] = {{"tgl_render_", tgl_source_render},
                                     {"tgl_feedback_", tgl_source_feedback},
                                     {"tgl_fenced", tgl_source_fence},
                                     {"compare(", comparison}};

#define UNWRITTEN " = {77, 77, 77, 77};\n"
_Static_assert(TGL_UNWRITTEN == 77, "the declarations spell it out");
static const struct part variables[] = {{"ints", "    GLint ints[4]" UNWRITTEN},
                                        {"floats", "    GLfloat floats[4]" UNWRITTEN},
                                        {"doubles", "    GLdouble doubles[16]" UNWRITTEN},
                                        {"coords", "    GLfloat coords[TGL_SLOTS][4] = {{0}};\n"}};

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

static void write_heading(FILE *out, const char *id, const struct tgl_board *board)
{
    fputs("/*\n", out);
    write_remark(out, "Case:", id);
    write_remark(out, "Cause:", board->cause);
    write_remark(out, "See:", board->section);
    write_remark(out, "Seen:", board->message);
    write_remark(out, "Renderer:", board->renderer);
    write_remark(out, "Version:", board->version);
    fprintf(
        out,
        " *\n *     cc %s.c -o repro -ldl -lm && ./repro\n *\n"
        " * The calls in question are in main, at the end. The status is 0 on a correct driver,\n"
        " * 1 for a wrong result and 2 without a context. Written by texgenlint " TGL_VERSION
        ".\n */\n"
        "#define _DEFAULT_SOURCE\n#define GL_GLEXT_PROTOTYPES\n",
        id);
}

static void write_piece(FILE *out, const char *text)
{
    static const char own_header[] = "#include \"cli/conform/rig/rig.h\"\n";
    const char *header = strstr(text, own_header);
    fputc('\n', out);
    if (header)
        fwrite(text, 1, (size_t)(header - text), out);
    fputs(header ? header + strlen(own_header) : text, out);
}

/* Lets main read as plain GL, though no GL library is linked. */
static void write_lookups(FILE *out, const char *calls)
{
    fputc('\n', out);
    for (const char *found = calls; (found = strstr(found, "gl")); found++) {
        size_t length = strcspn(found, "( \n");
        if (isupper((unsigned char)found[2]) && found[length] == '(' &&
            memmem(calls, strlen(calls), found, length + 1) == found)
            fprintf(out, "#define %.*s TGL_GL(%.*s)\n", (int)length, found, (int)length, found);
    }
}

static void write_main(FILE *out, const char *api, const char *calls)
{
    fprintf(out,
            "\nstruct tgl_rig tgl_rig;\n\nint main(void)\n{\n"
            "    const char *refusal = tgl_open_%s();\n"
            "    if (refusal) {\n        puts(refusal);\n        return 2;\n    }\n",
            api);
    for (size_t i = 0; i < TGL_COUNT_OF(variables); i++) {
        if (strstr(calls, variables[i].word))
            fputs(variables[i].text, out);
    }
    fprintf(out, "\n%s", calls);
    if (!strstr(calls, "return compare("))
        fputs("    TGL_GL(glFinish)();\n    puts(\"PASS\");\n    return 0;\n", out);
    fputs("}\n", out);
}

bool tgl_repro_write(const char *path, const char *id, const char *api,
                     const struct tgl_board *board)
{
    FILE *out = fopen(path, "we");
    if (!out)
        return complain(path);
    write_heading(out, id, board);
    write_piece(out, tgl_source_rig);
    write_piece(out, strcmp(api, "glx") == 0      ? tgl_source_glx
                     : strcmp(api, "osmesa") == 0 ? tgl_source_osmesa
                                                  : tgl_source_egl);
    for (size_t i = 0; i < TGL_COUNT_OF(pieces); i++) {
        if (strstr(board->transcript, pieces[i].word))
            write_piece(out, pieces[i].text);
    }
    write_lookups(out, board->transcript);
    write_main(out, api, board->transcript);
    bool written = !ferror(out);
    return (fclose(out) == 0 && written) || complain(path);
}
