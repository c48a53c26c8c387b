#include "conform/cases/cases.h"

#include <stdarg.h>
#include <stdlib.h>

const struct tgl_mode tgl_modes[5] = {{"object-linear", GL_OBJECT_LINEAR, 4},
                                      {"eye-linear", GL_EYE_LINEAR, 4},
                                      {"sphere-map", GL_SPHERE_MAP, 2},
                                      {"reflection-map", GL_REFLECTION_MAP, 3},
                                      {"normal-map", GL_NORMAL_MAP, 3}};

const struct tgl_pname tgl_pnames[3] = {
    {"mode", GL_TEXTURE_GEN_MODE}, {"object-plane", GL_OBJECT_PLANE}, {"eye-plane", GL_EYE_PLANE}};

const enum tgl_call_id tgl_setters[12] = {
    TGL_CALL_glTexGeni,          TGL_CALL_glTexGeniv,         TGL_CALL_glTexGenf,
    TGL_CALL_glTexGenfv,         TGL_CALL_glTexGend,          TGL_CALL_glTexGendv,
    TGL_CALL_glMultiTexGeniEXT,  TGL_CALL_glMultiTexGenivEXT, TGL_CALL_glMultiTexGenfEXT,
    TGL_CALL_glMultiTexGenfvEXT, TGL_CALL_glMultiTexGendEXT,  TGL_CALL_glMultiTexGendvEXT};

const enum tgl_call_id tgl_getters[6] = {
    TGL_CALL_glGetTexGeniv,         TGL_CALL_glGetTexGenfv,         TGL_CALL_glGetTexGendv,
    TGL_CALL_glGetMultiTexGenivEXT, TGL_CALL_glGetMultiTexGenfvEXT, TGL_CALL_glGetMultiTexGendvEXT};

static struct tgl_cases gathered;
static bool gathers_for_es;

unsigned tgl_mode_place(GLenum mode)
{
    unsigned place = 0;
    while (place + 1 < TGL_COUNT_OF(tgl_modes) && tgl_modes[place].value != mode)
        place++;
    return place;
}

#define FORMAT_ID(added, format)                                                                   \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    vsnprintf((added).id, sizeof(added).id, format, arguments);                                    \
    va_end(arguments)

void tgl_add(struct tgl_case added, const char *format, ...)
{
    FORMAT_ID(added, format);
    if (added.mode == GL_REFLECTION_MAP || added.mode == GL_NORMAL_MAP)
        added.needs |= TGL_NEEDS_CUBE_MODES;
    if (gathers_for_es)
        added.needs |= TGL_NEEDS_ES_TEXGEN;
    if (added.call && strstr(tgl_calls[added.call].name, "EXT"))
        added.needs |= TGL_NEEDS_DIRECT;
    if (added.reader == TGL_RENDER)
        added.needs |= TGL_NEEDS_FLOAT_TARGET;
    size_t length = strlen(added.id);
    /* The shader cases were released with no ending, when they had one reader. */
    if (added.reader != TGL_NO_READER && added.reader != TGL_RASTER &&
        !(added.is_shader && added.reader == TGL_RENDER))
        snprintf(added.id + length, sizeof added.id - length, ".%s",
                 tgl_readers[added.reader].name);
    if (gathered.count % 256 == 0)
        gathered.each = tgl_must(realloc(gathered.each, (gathered.count + 256) * sizeof added));
    gathered.each[gathered.count++] = added;
}

void tgl_add_drawn(struct tgl_case added, const char *format, ...)
{
    FORMAT_ID(added, format);
    added.reader = TGL_RENDER;
    if (!gathers_for_es && !added.only_texels)
        tgl_add(added, "%s", added.id);
    added.reader = TGL_FEEDBACK;
    if (!gathers_for_es && !added.only_texels && added.unit == 0 && !added.only_rendered)
        tgl_add(added, "%s", added.id);
    added.reader = TGL_TEXELS;
    tgl_add(added, "%s", added.id);
}

void tgl_add_in_modes(struct tgl_case added, unsigned modes, const char *format, ...)
{
    FORMAT_ID(added, format);
    bool only_rendered = added.only_rendered;
    TGL_EACH_BIT (mode, modes) {
        added.only_rendered = only_rendered && 1U << mode >= TGL_REFLECTION;
        added.mode = tgl_modes[mode].value;
        tgl_add_drawn(added, "%s.%s", added.id, tgl_modes[mode].name);
    }
}

static void add_desktop_cases(void)
{
    tgl_add_query_cases();
    tgl_add_initial_cases();
    tgl_add_eye_plane_queries();
    tgl_add_state_cases();
    tgl_add_error_cases();
    tgl_add_supplied_cases();
    tgl_add_mode_cases();
    tgl_add_transform_cases();
    tgl_add_sampling_cases(TGL_ALL_MODES);
    tgl_add_attrib_cases();
    tgl_add_list_cases();
    tgl_add_source_cases();
    tgl_add_change_cases(TGL_ALL_MODES);
    tgl_add_raster_cases();
    tgl_add_shader_cases();
}

struct tgl_cases tgl_all_cases(bool for_es)
{
    gathered = (struct tgl_cases){0};
    gathers_for_es = for_es;
    (for_es ? tgl_add_es_cases : add_desktop_cases)();
    return gathered;
}
