/* A right, animated scene. Arguments of the form NAME=NUMBER change it, and omit=TAG leaves out the
 * line with that tag. */
#include "tests/support/headless.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#ifdef MOVED
#line 300
#endif

#define LINE(tag, call) (is_omitted(tag) ? (void)0 : (call))

enum texture {
    GRASS = 1,
    SKY,
    WATER,
    LIGHT,
    TILE,
    FONT,
    TEXTURE_END
};

static char **arguments;

static const char *argument(const char *name)
{
    for (char **each = arguments; *each; each++) {
        if (strncmp(*each, name, strlen(name)) == 0 && (*each)[strlen(name)] == '=')
            return *each + strlen(name) + 1;
    }
    return NULL;
}

static float number(const char *name, float otherwise)
{
    return argument(name) ? strtof(argument(name), NULL) : otherwise;
}

static int whole(const char *name, int otherwise)
{
    return (int)number(name, (float)otherwise);
}

static int is_omitted(const char *tag)
{
    return argument("omit") && strcmp(argument("omit"), tag) == 0;
}

static void bind(int texture)
{
    glBindTexture(GL_TEXTURE_2D, (GLuint)(texture + whole("renumber", 0)));
}

static void make_texture(int texture)
{
    static const GLubyte texels[] = {255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 9, 9, 9, 255};
    bind(texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void quad(float size, int has_coords)
{
    glBegin(GL_QUADS); /* the quad */
    for (int corner = 0; corner < 4; corner++) {
        float x = corner == 1 || corner == 2 ? 1 : -1, y = corner < 2 ? -1 : 1;
        if (has_coords)
            glTexCoord2f((x + 1) / 2, (y + 1) / 2);
        glNormal3f(x * 0.6F, 0, 0.8F * (corner == 3 ? number("facing", 1) : 1));
        glVertex2f(x * size, y * size);
    }
    glEnd();
}

static void generate(GLint mode)
{
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, mode);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, mode);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
}

static void stop_generating(void)
{
    glDisable(GL_TEXTURE_GEN_S);
    glDisable(GL_TEXTURE_GEN_T);
}

static void draw_terrain(float time)
{
    (void)time;
    const GLfloat s[] = {number("scale", 0.25F), 0, 0, number("shift", 0.5F)},
                  t[] = {0, 0.25F, 0, 0};
    bind(GRASS);
    if (whole("texgen", 1)) {
        LINE("mode", glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR));
        glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
        glTexGenfv(GL_S, GL_OBJECT_PLANE, s); /* the terrain's plane */
        LINE("plane", glTexGenfv(GL_T, GL_OBJECT_PLANE, t));
        LINE("enable", glEnable(GL_TEXTURE_GEN_S));
        glEnable(GL_TEXTURE_GEN_T);
    }
    quad(2, 0); /* near */
    quad(3, 0); /* far */
    if (!whole("leak", 0))
        stop_generating();
}

static void draw_tiles(float time)
{
    (void)time;
    bind(TILE);
    generate(GL_OBJECT_LINEAR);
    glTexGenfv(GL_T, GL_OBJECT_PLANE, (const GLfloat[]){0, 2, 0, 0});
    for (int tile = 0; tile < whole("tiles", 3); tile++) {
        const GLfloat s[] = {1, 0, 0, tile == 1 ? number("tile", 1) : (float)tile};
        glTexGenfv(GL_S, GL_OBJECT_PLANE, s);
        if (whole("own-textures", 0))
            bind(GRASS + tile);
        quad(0.5F, 0);
    }
    glDisable(GL_TEXTURE_GEN_S);
    LINE("disable", glDisable(GL_TEXTURE_GEN_T));
}

static void draw_water(float time)
{
    bind(WATER);
    LINE("to-texture", glMatrixMode(GL_TEXTURE));
    LINE("push", glPushMatrix());
    LINE("scroll", glTranslatef(time * number("flow", 0.1F), 0, 0));
    LINE("stretch", glScalef(1, number("stretch", 2), 1)); /* the water's scale */
    glTranslatef(0, 0.25F, 0);
    LINE("to-modelview", glMatrixMode(GL_MODELVIEW));
    glTranslatef(0, 0, 0.1F);
    quad(1.5F, 1);
    glTranslatef(0, 0, -0.1F);
    glMatrixMode(GL_TEXTURE);
    LINE("pop", glPopMatrix());
    glMatrixMode(GL_MODELVIEW);
}

static void draw_mirror(float time)
{
    bind(SKY);
    generate(GL_SPHERE_MAP);
    LINE("normalize", glEnable(GL_NORMALIZE));
    glPushMatrix();
    glRotatef(time * number("spin", 10), 0, 1, 0);
    glScalef(2, 2, 2);
    quad(0.4F, 0);
    glPopMatrix();
    glDisable(GL_NORMALIZE);
    stop_generating();
}

static void draw_lit_wall(float time)
{
    (void)time;
    bind(FONT);
    glActiveTexture(GL_TEXTURE1);
    bind(LIGHT);
    LINE("second-unit", glEnable(GL_TEXTURE_2D));
    generate(GL_EYE_LINEAR);
    glPushMatrix();
    if (whole("headlight", 0))
        glLoadIdentity();
    glTexGenfv(GL_S, GL_EYE_PLANE, (const GLfloat[]){0.5F, 0, 0, 0.5F});
    glTexGenfv(GL_T, GL_EYE_PLANE, (const GLfloat[]){0, 0.5F, 0, 0.5F});
    glPopMatrix();
    quad(1, 1);
    stop_generating();
    glDisable(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE0);
}

static void draw_hud(float time)
{
    (void)time;
    bind(FONT);
    LINE("needless-switch", glMatrixMode(GL_TEXTURE));
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
    quad(0.1F, 1);
}

static void draw_bonus(int count, int first_texture)
{
    generate(GL_SPHERE_MAP);
    for (int i = 0; i < count; i++) {
        bind(first_texture + i);
        quad(0.4F, 0);
    }
    stop_generating();
}

/* The first reset of a frame changes nothing, and follows another line's. */
static void draw_signs(int count)
{
    for (int sign = 0; sign < count; sign++) {
        glMatrixMode(GL_TEXTURE);
        LINE("reset", glLoadIdentity());
        glTranslatef(0.5F, 0, 0);
        glMatrixMode(GL_MODELVIEW);
        quad(0.2F, 1);
    }
}

static void draw_frame(int frame)
{
    static void (*const objects[])(float) = {draw_terrain,  draw_tiles,  draw_water,
                                             draw_lit_wall, draw_mirror, draw_hud};
    const int count = COUNT_OF(objects);
    float time = number("phase", 0) + (float)frame * number("pace", 1);
    glLoadIdentity();
    glTranslatef(time * number("walk", 0.05F), 0, -number("distance", 6));
    if (frame >= whole("bonus", 1000000))
        draw_bonus(1, SKY);
    if (whole("crowd", 0))
        draw_bonus(whole("crowd", 0), 100);
    for (int i = 0; i < count; i++)
        objects[whole("reverse", 0) ? count - 1 - i : i](time);
    draw_signs(whole("signs", 0));
}

static void run_scene(void)
{
    headless_open();
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 2, 50);
    glMatrixMode(GL_MODELVIEW);
    for (int texture = GRASS; texture < TEXTURE_END; texture++)
        make_texture(texture);
    glEnable(GL_TEXTURE_2D);
    for (int frame = -whole("loading", 0); frame < whole("frames", 5); frame++) {
        if (frame >= 0)
            draw_frame(frame);
        headless_swap();
    }
}

int main(int argc, char **argv)
{
    (void)argc;
    arguments = argv + 1;
    for (int context = 0; context < whole("contexts", 1); context++) {
        run_scene();
        EGLContext used = eglGetCurrentContext();
        EGLDisplay display = eglGetCurrentDisplay();
        if (whole("killed", 0))
            raise(SIGKILL);
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display, used);
    }
    return 0;
}
