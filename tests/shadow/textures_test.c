/* Texture objects, where tests/differential cannot ask Mesa (2.1 sections 3.8.10 and 3.8.12). */
#include "tests/shadow/fixture.h"

static enum tgl_texture_status status(void)
{
    return tgl_unit_texture(shadow, 0).status;
}

static void give(GLenum target, GLint level, GLenum format, GLsizei width, GLsizei height)
{
    GL(TexImage2D, target, level, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

static void use(GLenum target, GLuint name)
{
    GL(BindTexture, target, name);
    GL(Enable, target);
}

static void a_mipmap_filter_needs_every_level(UNUSED_STATE)
{
    assert_null(tgl_unit_texture(shadow, 0).texture);
    use(GL_TEXTURE_2D, 1);
    assert_int_equal(status(), TGL_TEXTURE_NO_IMAGE);
    give(GL_TEXTURE_2D, 0, GL_RGBA, 4, 1);
    give(GL_TEXTURE_2D, 1, GL_RGBA, 2, 1);
    assert_int_equal(status(), TGL_TEXTURE_BAD_MIPMAPS);
    assert_int_equal(tgl_complete_units(shadow), 0);
    give(GL_TEXTURE_2D, 2, GL_RGBA, 1, 1);
    assert_true(tgl_texture_is_surely_complete(shadow, 0));
    assert_int_equal(tgl_complete_units(shadow), 1);
    GL(TexParameteri, GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    assert_memory_equal(tgl_unit_texture(shadow, 0).texture->size, ((unsigned[]){2, 1, 1}),
                        sizeof(unsigned[3]));
}

static void a_cube_needs_six_equal_faces(UNUSED_STATE)
{
    use(GL_TEXTURE_CUBE_MAP, 1);
    for (GLenum face = 0; face < 6; face++) {
        give(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, 2, 2);
        assert_int_equal(status(), face < 5 ? TGL_TEXTURE_BAD_FACES : TGL_TEXTURE_BAD_MIPMAPS);
    }
    GL(GenerateMipmap, GL_TEXTURE_CUBE_MAP);
    assert_int_equal(status(), TGL_TEXTURE_COMPLETE);
    give(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0, GL_RGB, 4, 4);
    assert_int_equal(status(), TGL_TEXTURE_BAD_FACES);
}

static void what_depends_on_the_driver_is_never_called_incomplete(UNUSED_STATE)
{
    use(GL_TEXTURE_2D, 1);
    give(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2);
    give(GL_TEXTURE_2D, 1, 4, 1, 1);
    assert_int_equal(status(), TGL_TEXTURE_UNKNOWN);
    give(GL_TEXTURE_2D, 1, GL_RGBA, 1, 1);
    give(GL_TEXTURE_2D, 0, GL_RGBA, 16384, 16384);
    assert_int_equal(status(), TGL_TEXTURE_UNKNOWN);

    use(GL_TEXTURE_2D, 2);
    give(GL_TEXTURE_2D, 0, GL_RGBA32F, 2, 2);
    assert_int_equal(status(), TGL_TEXTURE_BAD_MIPMAPS);
    GL(TexParameteri, GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    assert_int_equal(status(), TGL_TEXTURE_UNKNOWN);
    GL(TexParameteri, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    assert_int_equal(status(), TGL_TEXTURE_COMPLETE);
    assert_false(tgl_texture_is_surely_complete(shadow, 0));

    use(GL_TEXTURE_2D, 3);
    GL(EGLImageTargetTexture2DOES, GL_TEXTURE_2D, "image");
    assert_int_equal(status(), TGL_TEXTURE_UNKNOWN);
    GL(GenTextures, 1, (GLuint[]){4});
    GL(TextureView, 4, GL_TEXTURE_2D, 3, GL_RGBA8, 0, 1, 0, 1);
    GL(BindTextureUnit, 0, 4);
    assert_int_equal(tgl_unit_texture(shadow, 0).texture->name, 4);
    assert_int_equal(tgl_complete_units(shadow), 1);
}

static void a_depth_texture_that_compares(UNUSED_STATE)
{
    use(GL_TEXTURE_2D, 1);
    GL(CopyTexImage2D, GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 0, 0, 8, 8, 0);
    GL(TexParameteriv, GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, (GLint[]){GL_COMPARE_R_TO_TEXTURE});
    struct tgl_unit_texture sampled = tgl_unit_texture(shadow, 0);
    assert_true(sampled.texture->is_depth && sampled.sampling->compares);
    assert_int_equal(sampled.texture->image_at.call, TGL_CALL_glCopyTexImage2D);
}

static void another_context_keeps_a_deleted_texture(UNUSED_STATE)
{
    struct tgl_context *first = shadow;
    use(GL_TEXTURE_2D, 1);
    uint64_t serial = tgl_unit_texture(first, 0).texture->serial;
    shadow = open_sharing(first);
    GL(ActiveTexture, GL_TEXTURE20);
    GL(BindTexture, GL_TEXTURE_2D, 1);
    give(GL_TEXTURE_2D, 0, GL_RGB, 1, 1);
    GL(DeleteTextures, 1, (GLuint[]){1});
    tgl_context_destroy(shadow);
    shadow = first;
    assert_int_equal(status(), TGL_TEXTURE_COMPLETE);
    GL(BindTexture, GL_TEXTURE_2D, 1);
    assert_int_equal(status(), TGL_TEXTURE_NO_IMAGE);
    assert_int_not_equal(tgl_unit_texture(first, 0).texture->serial, serial);
}

static void a_context_that_is_lost_may_give_any_image(UNUSED_STATE)
{
    struct tgl_context *other = open_sharing(shadow);
    use(GL_TEXTURE_2D, 1);
    assert_int_equal(status(), TGL_TEXTURE_NO_IMAGE);
    tgl_lose_track(other, TGL_SKIP_LIST_WORK_CAP);
    tgl_context_destroy(other);
    assert_int_equal(status(), TGL_TEXTURE_UNKNOWN);
}

static void nested_pushes_restore_bindings_and_parameters(UNUSED_STATE)
{
    static const GLenum wraps[] = {GL_CLAMP, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE};
    use(GL_TEXTURE_2D, 1);
    for (unsigned depth = 0; depth < 3; depth++) {
        GL(TexParameteri, GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[depth]);
        GL(PushAttrib, GL_TEXTURE_BIT);
    }
    GL(BindTexture, GL_TEXTURE_2D, 2);
    for (unsigned depth = 3; depth-- > 0;) {
        GL(PopAttrib);
        assert_int_equal(tgl_unit_texture(shadow, 0).sampling->wrap[1], wraps[depth]);
    }
}

static void the_call_that_left_r_or_q(UNUSED_STATE)
{
    const struct tgl_origin *origin = &shadow->immediate.coords_given_at[0];
    GL(NewList, 1, GL_COMPILE);
    GL(Begin, GL_POINTS);
    GL(TexCoord3f, 0.0, 0.0, 1.0);
    GL(Vertex2i, 0, 0);
    GL(End);
    GL(EndList);
    assert_int_equal(origin->serial, 0);
    GL(MultiTexCoord4i, GL_TEXTURE0, 0, 0, 0, 2);
    GL(PushAttrib, GL_CURRENT_BIT);
    GL(CallList, 1);
    assert_int_equal(origin->call, TGL_CALL_glTexCoord3f);
    GL(PopAttrib);
    assert_int_equal(origin->call, TGL_CALL_glMultiTexCoord4i);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHADOW_TEST(a_mipmap_filter_needs_every_level),
        SHADOW_TEST(a_cube_needs_six_equal_faces),
        SHADOW_TEST(what_depends_on_the_driver_is_never_called_incomplete),
        SHADOW_TEST(a_depth_texture_that_compares),
        SHADOW_TEST(another_context_keeps_a_deleted_texture),
        SHADOW_TEST(a_context_that_is_lost_may_give_any_image),
        SHADOW_TEST(nested_pushes_restore_bindings_and_parameters),
        SHADOW_TEST(the_call_that_left_r_or_q),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
