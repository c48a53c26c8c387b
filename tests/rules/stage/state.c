#include "tests/rules/stage/stage.h"

GLuint texture(GLenum target)
{
    static const GLubyte texels[8][8][8][4] = {{{{200, 100, 50, 255}}}};
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(target, name);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, GL_RGBA, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    if (target == GL_TEXTURE_2D)
        glTexImage2D(target, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, GL_RGBA, 8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    for (GLenum face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 8, 8, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, texels);
    glEnable(target);
    return name;
}

void resize_texture(GLenum format, GLsizei width, GLsizei height)
{
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, width, height, 0, format, GL_UNSIGNED_BYTE, NULL);
}

void wrap(GLenum mode)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, (GLint)mode);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, (GLint)mode);
}

void give_plane(GLenum coord, GLenum pname, double x, double y, double z, double w)
{
    glTexGendv(coord, pname, (const GLdouble[]){x, y, z, w});
}

void scale_texture(float factor)
{
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glScalef(factor, factor, 1);
    glMatrixMode(GL_MODELVIEW);
}

void reset_texture_matrix(void)
{
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
}

void set_mode(unsigned coords, GLenum mode)
{
    for (GLenum i = 0; i < 4; i++) {
        if (coords >> i & 1)
            glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, (GLint)mode);
    }
}

void set_planes(unsigned coords, GLenum pname)
{
    static const GLfloat planes[4][4] = {{2, 0, 0, 0}, {0, 2, 0, 0}, {0, 0, 2, 0}, {0, 0, 0, 1}};
    for (GLenum i = 0; i < 4; i++) {
        if (coords >> i & 1)
            glTexGenfv(GL_S + i, pname, planes[i]);
    }
}

void enable(unsigned coords)
{
    for (GLenum i = 0; i < 4; i++) {
        if (coords >> i & 1)
            glEnable(GL_TEXTURE_GEN_S + i);
    }
}

void disable(unsigned coords)
{
    for (GLenum i = 0; i < 4; i++) {
        if (coords >> i & 1)
            glDisable(GL_TEXTURE_GEN_S + i);
    }
}

void generate(unsigned coords, GLenum mode)
{
    set_mode(coords, mode);
    enable(coords);
}

GLuint chrome(void)
{
    GLuint name = texture(GL_TEXTURE_2D);
    generate(S | T, GL_SPHERE_MAP);
    return name;
}

void camera(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.5, 0.5, -0.5, 0.5, 1, 100);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -5);
}

void flat_projection(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, 640, 480, 0, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

static void attach(GLuint program, GLenum type, const char *text)
{
    if (!text)
        return;
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

GLuint use_shaders(const char *vertex, const char *fragment)
{
    GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex);
    attach(program, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(program);
    glUseProgram(program);
    return program;
}
