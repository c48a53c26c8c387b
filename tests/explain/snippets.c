/* Runs one snippet of the table of rules, such as wrong/zero-q. */
#include "tests/explain/snippets.h"

const GLfloat plane[4] = {0.5f, 0.25f, 0, 0.5f};
const GLfloat second_plane[4] = {0, 0.25f, 0.5f, 0.5f};
const GLfloat identity[4][4] = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
const GLubyte texels[8][8][4] = {{{255}}};
const GLfloat width = 0;
/* Two faces of a roof. */
const GLfloat positions[][3] = {{-1, 0, -4}, {0, -1, -3}, {0, 1, -3},
                                {1, 0, -4},  {0, 1, -3},  {0, -1, -3}};
const GLfloat normals[][3] = {{-1, 0, 0}, {0, -0.6f, 0.8f}, {0, 0.6f, 0.8f},
                              {1, 0, 0},  {0, 0.6f, 0.8f},  {0, -0.6f, 0.8f}};
const GLsizei vertex_count = COUNT_OF(positions);
GLuint chrome = 1, font = 2, shadow_map = 3, paint = 9, unused_name = 10, program;

static int frame;

void make_context(EGLint profile)
{
    const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION,
                                 3,
                                 EGL_CONTEXT_MINOR_VERSION,
                                 2,
                                 EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                 profile,
                                 EGL_NONE};
    headless_open_with(EGL_OPENGL_API, EGL_NO_CONTEXT, attributes);
}

bool next_frame(void)
{
    headless_swap();
    return ++frame <= 10;
}

void place_camera(void)
{
    glRotated(20 + 5 * frame, 0, 1, 0);
    glTranslated(1, -1, -5);
}

void send_vertices(void)
{
    for (GLsizei i = 0; i < vertex_count; i++)
        glVertex3fv(positions[i]);
}

static void draw_roof(bool with_normals, bool with_coordinates)
{
    glBegin(GL_TRIANGLES);
    for (GLsizei i = 0; i < vertex_count; i++) {
        if (with_normals)
            glNormal3fv(normals[i]);
        if (with_coordinates)
            glTexCoord2fv(positions[i]);
        glVertex3f(positions[i][0], positions[i][1], with_normals ? positions[i][2] : -1);
    }
    glEnd();
}

void draw_model(void)
{
    draw_roof(true, false);
}

void draw_textured_model(void)
{
    draw_roof(true, true);
}

void draw_hud(void)
{
    draw_roof(false, true);
}

void draw_projected_quad(void)
{
    glBegin(GL_TRIANGLES);
    for (GLsizei i = 0; i < vertex_count; i++) {
        glTexCoord4f(positions[i][0], positions[i][1], 0, -positions[i][2]);
        glVertex3fv(positions[i]);
    }
    glEnd();
}

void set_texture_scale(GLfloat factor)
{
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    if (factor != 1)
        glScalef(factor, factor, 1);
    glMatrixMode(GL_MODELVIEW);
}

void undo_camera_rotation(void)
{
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glRotated(-20 - 5 * frame, 0, 1, 0);
    glMatrixMode(GL_MODELVIEW);
}

static void fill_texture(GLenum target, GLuint texture, GLenum first_face, GLenum faces)
{
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    for (GLenum face = 0; face < faces; face++)
        glTexImage2D(first_face + face, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static GLuint make_program(void)
{
    const char *source =
        "void main() { gl_Position = ftransform(); gl_TexCoord[0] = gl_MultiTexCoord0; }";
    GLuint shader = glCreateShader(GL_VERTEX_SHADER);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    GLuint linked = glCreateProgram();
    glAttachShader(linked, shader);
    glLinkProgram(linked);
    return linked;
}

int main(int argc, char **argv)
{
    const struct scenario *snippet = scenario_find(argc, argv, snippets, snippet_count);
    headless_open();
    program = make_program();
    glActiveTexture(GL_TEXTURE1);
    fill_texture(GL_TEXTURE_2D, font, GL_TEXTURE_2D, 1);
    glActiveTexture(GL_TEXTURE0);
    fill_texture(GL_TEXTURE_2D, paint, GL_TEXTURE_2D, 1);
    fill_texture(GL_TEXTURE_2D, chrome, GL_TEXTURE_2D, 1);
    fill_texture(GL_TEXTURE_CUBE_MAP, 4, GL_TEXTURE_CUBE_MAP_POSITIVE_X, 6);
    snippet->run();
    headless_swap();
    return 0;
}
