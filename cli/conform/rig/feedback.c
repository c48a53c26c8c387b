/* Reads the coordinates of unit 0 through feedback mode, which needs only OpenGL 1.1. */
#include "cli/conform/rig/rig.h"

/* A token, a position, a colour and the coordinates. */
#define POINT_SIZE 13

static GLfloat fed_back[4 * TGL_SLOTS * POINT_SIZE];

/* Some drivers leave out texgen unless a complete texture is enabled. */
void tgl_feedback_prepare(void)
{
    TGL_GL(glTexImage2D)(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "rgba");
    TGL_GL(glEnable)(GL_TEXTURE_2D);
    TGL_GL(glViewport)(0, 0, TGL_SLOTS, 1);
}

void tgl_feedback_start(void)
{
    TGL_GL(glFeedbackBuffer)(sizeof fed_back / sizeof *fed_back, GL_4D_COLOR_TEXTURE, fed_back);
    TGL_GL(glRenderMode)(GL_FEEDBACK);
}

void tgl_feedback_finish(GLfloat coords[TGL_SLOTS][4])
{
    GLint count = TGL_GL(glRenderMode)(GL_RENDER);
    memset(coords, 0, sizeof(GLfloat[TGL_SLOTS][4]));
    for (GLint start = 0; start + POINT_SIZE <= count; start += POINT_SIZE) {
        const GLfloat *point = &fed_back[start];
        if (point[0] == GL_POINT_TOKEN && point[1] >= 0 && point[1] < TGL_SLOTS)
            memcpy(coords[(int)point[1]], point + 9, sizeof *coords);
    }
}
