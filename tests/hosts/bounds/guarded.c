/* Hands GL data that ends at a page with no access, or that lies in it and is not needed. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const GLfloat corners[] = {-1, -1, 0, 1, -1, 0, 0, 1, 0};

static void *before_guard(const void *data, size_t size)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    require(pages != MAP_FAILED && mprotect(pages + page, page, PROT_NONE) == 0, "mapping a guard");
    return memcpy(pages + page - size, data, size);
}

#define GUARDED(type, ...) before_guard((type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}))
#define STALE before_guard("", 0)

static void draw_triangle(void)
{
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void mode(void)
{
    glTexGeniv(GL_S, GL_TEXTURE_GEN_MODE, GUARDED(GLint, GL_EYE_LINEAR));
    glTexGenfv(GL_S, GL_TEXTURE_GEN_MODE, GUARDED(GLfloat, GL_EYE_LINEAR));
    glTexGendv(GL_S, GL_TEXTURE_GEN_MODE, GUARDED(GLdouble, GL_OBJECT_LINEAR));
    glGetTexGeniv(GL_S, GL_TEXTURE_GEN_MODE, GUARDED(GLint, 0));
    glGetTexGendv(GL_S, GL_TEXTURE_GEN_MODE, GUARDED(GLdouble, 0));
    draw_triangle();
}

static void list(void)
{
    glNewList(1, GL_COMPILE);
    draw_triangle();
    glEndList();
    glCallLists(1, GL_3_BYTES, GUARDED(GLubyte, 0, 0, 1));
}

static void bad_pname(void)
{
    glTexGenfv(GL_S, GL_TEXTURE_ENV_MODE, STALE);
    draw_triangle();
}

static void vertices(void)
{
    glBegin(GL_TRIANGLES);
    glTexCoord1fv(GUARDED(GLfloat, 0));
    glNormal3bv(GUARDED(GLbyte, 0, 0, 127));
    glVertex2fv(GUARDED(GLfloat, -1, -1));
    glVertex3sv(GUARDED(GLshort, 1, -1, 0));
    glArrayElement(2);
    glEnd();
}

static void indices(void)
{
    glVertexPointer(2, GL_SHORT, 8, GUARDED(GLshort, -1, -1, 0, 0, 1, -1, 0, 0, 0, 1));
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, GUARDED(GLubyte, 2, 0, 1));
    glDrawElements(GL_TRIANGLES, 0, GL_UNSIGNED_INT, STALE);
}

static void disabled_arrays(void)
{
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    glNormalPointer(GL_FLOAT, 0, STALE);
    glTexCoordPointer(2, GL_FLOAT, 0, STALE);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, STALE);
    draw_triangle();
}

static void enable_stale_normals(void)
{
    glNormalPointer(GL_FLOAT, 0, STALE);
    glEnableClientState(GL_NORMAL_ARRAY);
}

static void enable_stale_coords(void)
{
    glTexCoordPointer(2, GL_FLOAT, 0, STALE);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
}

static void unused_arrays(void)
{
    enable_stale_normals();
    glClientActiveTexture(GL_TEXTURE1);
    enable_stale_coords();
    draw_triangle();
}

/* A warning's sample shows the coordinates that were replaced, if it may read them. */
static void replaced_array(void)
{
    glEnable(GL_TEXTURE_GEN_R);
    glEnable(GL_TEXTURE_GEN_Q);
    enable_stale_coords();
    draw_triangle();
}

static void arrays_of_an_incomplete_texture(void)
{
    glBindTexture(GL_TEXTURE_2D, 99);
    enable_stale_coords();
    draw_triangle();
}

static void arrays_of_an_untextured_unit(void)
{
    glDisable(GL_TEXTURE_2D);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    enable_stale_normals();
    enable_stale_coords();
    draw_triangle();
}

static void draw_before_and_after_freeing(void)
{
    char *coords = before_guard(corners, sizeof corners);
    uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    glTexCoordPointer(3, GL_FLOAT, 0, coords);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    draw_triangle();
    require(mprotect(coords - (uintptr_t)coords % page, page, PROT_NONE) == 0, "freeing");
    draw_triangle();
}

static void freed_under_an_incomplete_texture(void)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    draw_before_and_after_freeing();
}

static void freed_under_a_shader(void)
{
    const char *source = "void main() { gl_FragColor = false ? gl_TexCoord[0] : vec4(1); }";
    glUseProgram(glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &source));
    draw_before_and_after_freeing();
}

static void buffer_end(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, before_guard(corners, sizeof corners),
                 GL_STATIC_DRAW);
    glBufferSubData(GL_ARRAY_BUFFER, sizeof corners, 4096, STALE);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    draw_triangle();
    glDrawArrays(GL_TRIANGLES, 1, 3);
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"mode", mode},
        {"list", list},
        {"bad-pname", bad_pname},
        {"vertices", vertices},
        {"indices", indices},
        {"disabled-arrays", disabled_arrays},
        {"unused-arrays", unused_arrays},
        {"replaced-array", replaced_array},
        {"arrays-of-an-incomplete-texture", arrays_of_an_incomplete_texture},
        {"arrays-of-an-untextured-unit", arrays_of_an_untextured_unit},
        {"freed-under-an-incomplete-texture", freed_under_an_incomplete_texture},
        {"freed-under-a-shader", freed_under_a_shader},
        {"buffer-end", buffer_end}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    headless_open();
    scene_set_up();
    glVertexPointer(3, GL_FLOAT, 0, before_guard(corners, sizeof corners));
    glEnableClientState(GL_VERTEX_ARRAY);
    scenario->run();
    scene_print();
    return 0;
}
