/* Texture objects. Whether one is complete is read from the picture. */
#include "tests/differential/lockstep.h"

#include <stdio.h>

#define FACE GL_TEXTURE_CUBE_MAP_POSITIVE_X

POOL(targets, GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_1D,
     GL_TEXTURE_3D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_2D_ARRAY, FACE);
POOL(image_targets, GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE, FACE,
     FACE + 1, FACE + 2, FACE + 3, FACE + 4, FACE + 5, GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_2D);
POOL(other_targets, GL_TEXTURE_1D, GL_TEXTURE_3D, GL_TEXTURE_2D);
POOL(levels, 0, 0, 0, 0, 1, 1, 2, -1);
POOL(level_counts, 1, 2, 3, 0);
POOL(sizes, 2, 2, 2, 2, 2, 2, 1, 1, 1, 4, 0, -1);
POOL(borders, 0, 0, 0, 0, 0, 0, 0, 0, 2);
POOL(formats, GL_RGBA, GL_RGBA, GL_RGBA, GL_RGBA, GL_RGBA, GL_RGBA, GL_RGB);
POOL(rgba, GL_RGBA);
POOL(rgba8, GL_RGBA8);
POOL(bytes, GL_UNSIGNED_BYTE);
POOL(filter_names, GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER);
POOL(filters, GL_LINEAR, GL_NEAREST, GL_LINEAR_MIPMAP_LINEAR, GL_REPEAT);
POOL(wrap_names, GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T);
POOL(wraps, GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT, 1);
POOL(level_names, GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL, GL_GENERATE_MIPMAP);
POOL(indices, 0, 0, 1, 1000);
POOL(masks, GL_TEXTURE_BIT, GL_ENABLE_BIT, GL_ALL_ATTRIB_BITS);
POOL(lists, 1);
POOL(list_modes, GL_COMPILE, GL_COMPILE_AND_EXECUTE);

static const struct recipe recipes[] = {
    RECIPE(4, ActiveTexture, &units),
    RECIPE(8, BindTexture, &targets, &names),
    RECIPE(1, BindMultiTextureEXT, &units, &targets, &names),
    RECIPE(2, BindTextureUnit, &indices, &names),
    RECIPE(1, BindTextures, &indices, &name_counts, &few_names),
    RECIPE(1, GenTextures, &name_counts, &few_names),
    RECIPE(1, CreateTextures, &targets, &name_counts, &few_names),
    RECIPE(1, DeleteTextures, &name_counts, &few_names),
    RECIPE(10, TexImage2D, &image_targets, &levels, &formats, &sizes, &sizes, &borders, &rgba,
           &bytes),
    RECIPE(10, TexImage2D, &image_targets, NULL, &rgba, &sizes, &sizes, NULL, &rgba, &bytes),
    RECIPE(4, TexImage1D, &other_targets, &levels, &formats, &sizes, &borders, &rgba, &bytes),
    RECIPE(4, TexImage3D, &other_targets, &levels, &formats, &sizes, &sizes, &sizes, &borders,
           &rgba, &bytes),
    RECIPE(4, CopyTexImage2D, &image_targets, &levels, &formats, NULL, NULL, &sizes, &sizes,
           &borders),
    RECIPE(3, TextureImage2DEXT, &names, &image_targets, &levels, &formats, &sizes, &sizes,
           &borders, &rgba, &bytes),
    RECIPE(3, MultiTexImage2DEXT, &units, &image_targets, &levels, &formats, &sizes, &sizes,
           &borders, &rgba, &bytes),
    RECIPE(2, TexStorage2D, &targets, &level_counts, &rgba8, &sizes, &sizes),
    RECIPE(1, TextureStorage2D, &names, &level_counts, &rgba8, &sizes, &sizes),
    RECIPE(3, GenerateMipmap, &targets),
    RECIPE(8, TexParameteri, &targets, &filter_names, &filters),
    RECIPE(3, TexParameteri, &targets, &wrap_names, &wraps),
    RECIPE(2, TexParameterx, &targets, &wrap_names, &wraps),
    RECIPE(2, TexParameterf, &targets, &level_names, &levels),
    RECIPE(2, TextureParameteri, &names, &filter_names, &filters),
    RECIPE(2, TextureParameteriEXT, &names, &other_targets, &filter_names, &filters),
    RECIPE(1, GenSamplers, &name_counts, &few_names),
    RECIPE(1, DeleteSamplers, &name_counts, &few_names),
    RECIPE(1, BindSampler, &indices, &names),
    RECIPE(2, SamplerParameteri, &names, &filter_names, &filters),
    RECIPE(1, PushAttrib, &masks),
    RECIPE(2, PopAttrib, NULL),
    RECIPE(1, NewList, &lists, &list_modes),
    RECIPE(8, EndList, NULL),
    RECIPE(1, CallList, &lists),
};

/* A unit that textures paints white, whatever its texels are. One that does not leaves black. */
static void prepare(void)
{
    static const GLfloat white[] = {1, 1, 1, 1}, corners[] = {-1, -1, -0.9F, -1, -1, -0.9F};
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_REPLACE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_CONSTANT);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, white);
    glColor4f(0, 0, 0, 1);
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void compare_completeness(enum tgl_target target)
{
    shadow->state.enables[0].targets = 1U << target;
    enum tgl_texture_status status = tgl_unit_texture(shadow, 0).status;
    bool is_sure = status > TGL_TEXTURE_COMPLETE || tgl_texture_is_surely_complete(shadow, 0);
    shadow->state.enables[0].targets = 0;
    if (!is_sure)
        return;
    GLubyte pixel[4];
    glEnable(tgl_target_enums[target]);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDisable(tgl_target_enums[target]);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("  status %u of target %u\n", status, target);
    agree("complete", status == TGL_TEXTURE_COMPLETE, pixel[0] == 255);
}

static void compare_bound(unsigned unit, enum tgl_target target)
{
    static const GLenum bindings[] = {GL_TEXTURE_BINDING_1D, GL_TEXTURE_BINDING_2D,
                                      GL_TEXTURE_BINDING_RECTANGLE, GL_TEXTURE_BINDING_3D,
                                      GL_TEXTURE_BINDING_CUBE_MAP};
    const struct tgl_texture *texture = tgl_bound_texture(&shadow->textures, unit, target);
    const struct tgl_sampling *sampling = &texture->parameters.sampling;
    const GLenum parameters[][2] = {{GL_TEXTURE_MIN_FILTER, sampling->min_filter},
                                    {GL_TEXTURE_MAG_FILTER, sampling->mag_filter},
                                    {GL_TEXTURE_WRAP_S, sampling->wrap[0]},
                                    {GL_TEXTURE_WRAP_T, sampling->wrap[1]}};
    agree("binding", shadow->state.units[unit].bound[target], driver_integer(bindings[target]));
    for (size_t i = 0; i < COUNT_OF(parameters); i++) {
        GLint value = 0;
        glGetTexParameteriv(tgl_target_enums[target], parameters[i][0], &value);
        agree(tgl_enum_name(parameters[i][0]).text, parameters[i][1], value);
    }
}

static void compare(void)
{
    GLint active = driver_integer(GL_ACTIVE_TEXTURE);
    agree("active unit", GL_TEXTURE0 + shadow->state.active_unit, active);
    for (unsigned unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        for (unsigned i = 0; i < TGL_TARGET_COUNT; i++) {
            enum tgl_target target = tgl_supported_target(shadow, tgl_target_enums[i]);
            if (target != TGL_TARGET_COUNT)
                compare_bound(unit, target);
            if (target != TGL_TARGET_COUNT && unit == 0)
                compare_completeness(target);
        }
    }
    glActiveTexture((GLenum)active);
}

const struct subject texture_subject = {"textures", recipes, COUNT_OF(recipes), prepare, compare};
