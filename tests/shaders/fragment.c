/* Usage: shaders_fragment TEXT...
 * For each fragment shader or program, prints four sets of units: those that the scan says are
 * surely read and perhaps read, and those on whose coordinates the driver's pixel depends with the
 * uniform `u` at 0 and at 1. */
#include "tests/support/headless.h"

#include "shadow/programs/scan/scan.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static GLuint pixel_with(unsigned changed_unit)
{
    GLuint pixel = 0;
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++) {
        float value = unit == changed_unit ? 0.4F : 0.05F;
        glMultiTexCoord4f(GL_TEXTURE0 + unit, value, value, value, value);
    }
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(-1, -1, 1, 1);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    return pixel;
}

static unsigned units_that_matter(void)
{
    GLuint plain = pixel_with(TGL_MAX_UNITS);
    unsigned units = 0;
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++)
        units |= (unsigned)(pixel_with(unit) != plain) << unit;
    return units;
}

static void try_assembly(const char *text)
{
    struct tgl_stage stage = tgl_scan_assembly(text, strlen(text), TGL_FRAGMENT_STAGE);
    glUseProgram(0);
    glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text),
                       text);
    glEnable(GL_FRAGMENT_PROGRAM_ARB);
    unsigned units = units_that_matter();
    printf("%u %u %u %u\n", stage.reads, stage.may_read, units, units);
}

static void try_glsl(const char *text)
{
    struct tgl_stage stages[TGL_STAGE_COUNT];
    tgl_scan_glsl(&(struct tgl_shader_text){TGL_FRAGMENT_STAGE, text}, 1, false, stages);
    printf("%u %u", stages[TGL_FRAGMENT_STAGE].reads, stages[TGL_FRAGMENT_STAGE].may_read);
    GLuint program = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &text);
    glUseProgram(program);
    for (int u = 0; u < 2; u++) {
        glUniform1i(glGetUniformLocation(program, "u"), u);
        printf(" %u", units_that_matter());
    }
    printf("\n");
}

int main(int argc, char **argv)
{
    headless_open();
    glViewport(0, 0, 1, 1);
    for (int i = 1; i < argc; i++) {
        (argv[i][0] == '!' ? try_assembly : try_glsl)(argv[i]);
        if (glGetError() != GL_NO_ERROR) {
            fprintf(stderr, "the driver refuses %s\n", argv[i]);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
