#include "conform/rig/rig.h"

bool tgl_render_prepare(unsigned unit, const char *vertex_shader)
{
    struct tgl_objects *objects = &tgl_rig.objects;
    bool is_new = !objects->framebuffer;
    if (is_new)
        TGL_GL(glGenFramebuffers)(1, &objects->framebuffer);
    TGL_GL(glBindFramebuffer)(GL_FRAMEBUFFER, objects->framebuffer);
    if (is_new) {
        GLuint target = 0;
        TGL_GL(glGenRenderbuffers)(1, &target);
        TGL_GL(glBindRenderbuffer)(GL_RENDERBUFFER, target);
        if (!tgl_render_attach(&tgl_probe, target))
            return false;
    }
    char fragment_shader[sizeof TGL_RENDER_GLSL + 8];
    snprintf(fragment_shader, sizeof fragment_shader, TGL_RENDER_GLSL, unit);
    return tgl_use_shaders(vertex_shader, fragment_shader,
                           vertex_shader ? &(GLuint){0} : &objects->programs[unit]);
}
