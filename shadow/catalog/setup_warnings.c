/* Set-ups of which a part is missing. */
#include "shadow/catalog/tables.h"

const struct tgl_rule_info tgl_setup_rules[TGL_RULE_COUNT] = {
    [TGL_RULE_HALF_ENABLED] =
        {
            .id = "half-enabled",
            .severity = TGL_WARNING,
            .summary = "A coordinate is set up like its siblings, but is off while they are on",
            .hint = "enable and disable all the coordinates of a set-up together, each in a call "
                    "of its own",
            .section = TEXGEN_SECTION,
            .cause = "Each coordinate has its own enable. One that is off takes the supplied or "
                     "the current value, so the texture comes out in streaks; with Q off, a "
                     "projection loses its perspective. Capabilities are not bits: "
                     "GL_TEXTURE_GEN_S and _T joined with | equal GL_TEXTURE_GEN_T.",
            .fires = "The texture needs a coordinate that is off, though it has the mode of a "
                     "sibling that is on, and a plane if that has one.",
            .silent = "For S alone on a 1D texture, on a texture of one row, or with a constant "
                      "t; for a coordinate that is disabled right after its sibling is enabled; "
                      "for the identity's rows that scene graphs send, and for a plane of zeros. "
                      "Withdrawn if the set-up "
                      "comes into use later, or if S and T take turns.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n" SPHERE_MAP_MODES "glEnable(GL_TEXTURE_GEN_S);\n"
                     "draw_model();\n",
            .right = "glEnable(GL_TEXTURE_2D);\n" SPHERE_MAP_MODES "glEnable(GL_TEXTURE_GEN_S);\n"
                     "glEnable(GL_TEXTURE_GEN_T);\n"
                     "draw_model();\n",
        },
    [TGL_RULE_MODE_MISMATCH] =
        {
            .id = "mode-mismatch",
            .severity = TGL_WARNING,
            .summary =
                "One coordinate was left in its old mode when the mode of the others was chosen",
            .hint = "set GL_TEXTURE_GEN_MODE for each coordinate that is generated",
            .section = TEXGEN_SECTION,
            .cause =
                "Each coordinate has its own mode, which is GL_EYE_LINEAR until it is set and then "
                "stays as the last effect left it. A reflection with one linear coordinate, or the "
                "reverse, comes out in stripes that slide as the object moves.",
            .fires = "A generated coordinate that the texture needs is still in its initial mode "
                     "with no plane, or in the mode that a sibling has since left.",
            .silent = "For the two linear modes mixed, each with its own plane; for Q beside a "
                      "normal-based mode.",
            .wrong = "glEnable(GL_TEXTURE_CUBE_MAP);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);\n"
                     "glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);\n" ENABLE_S_T
                     "glEnable(GL_TEXTURE_GEN_R);\n"
                     "draw_model();\n",
            .right = "glEnable(GL_TEXTURE_CUBE_MAP);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);\n"
                     "glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);\n"
                     "glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);\n" ENABLE_S_T
                     "glEnable(GL_TEXTURE_GEN_R);\n"
                     "draw_model();\n",
        },
    [TGL_RULE_MISSING_PLANE] =
        {
            .id = "missing-plane",
            .severity = TGL_WARNING,
            .summary = "One plane of a set was not given with the others",
            .hint = "give a plane for each coordinate that is generated",
            .section = TEXGEN_SECTION,
            .cause = "The default planes make s equal to x and t equal to y, and make r and q "
                     "zero. A coordinate whose plane is forgotten keeps that default, or the plane "
                     "of an earlier object, while its siblings get theirs. The texture is "
                     "stretched along one direction, or skewed.",
            .fires = "A linear coordinate that the texture needs has its default plane while a "
                     "sibling's was given. Or one plane is left from an earlier set while its "
                     "siblings turn for another texture, or for a projector.",
            .silent = "When S and T both keep their defaults; for one plane that is animated or "
                      "shifted. Withdrawn if the given plane is a unit step along an axis that "
                      "pairs with the default.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n"
                     "glTexGenfv(GL_S, GL_EYE_PLANE, plane);\n" ENABLE_S_T "draw_model();\n",
            .right = "glEnable(GL_TEXTURE_2D);\n"
                     "glTexGenfv(GL_S, GL_EYE_PLANE, plane);\n"
                     "glTexGenfv(GL_T, GL_EYE_PLANE, second_plane);\n" ENABLE_S_T "draw_model();\n",
        },
    [TGL_RULE_NO_COORDINATES] =
        {
            .id = "no-coordinates",
            .severity = TGL_WARNING,
            .summary =
                "A textured surface gets no coordinates, because generation is set up and off",
            .hint = "call glEnable(GL_TEXTURE_GEN_S), and likewise for each coordinate that is set "
                    "up, before this draw",
            .section = TEXGEN_SECTION,
            .cause = "A mode or a plane does nothing until its coordinate is enabled, and code in "
                     "between, such as a library's, may disable it again. A draw with no "
                     "coordinates of its own then uses the current one at every vertex, and takes "
                     "the colour of a single texel.",
            .fires = "Faces are drawn with a complete texture and no coordinates, while "
                     "generation has been set up and has not served since. Or a texture that "
                     "only ever had generated coordinates goes without for more than a whole "
                     "frame.",
            .silent = "For a texture of one texel, a constant coordinate given on purpose, and a "
                      "texture that is otherwise drawn with coordinates. Withdrawn if that set-up "
                      "or texture is later drawn with generation.",
            .wrong = SPHERE_MAP_ON "glDisable(GL_TEXTURE_GEN_S); /* in a library's set-up */\n"
                                   "glDisable(GL_TEXTURE_GEN_T);\n"
                                   "draw_model();\n",
            .right = SPHERE_MAP_ON "draw_model();\n",
        },
    [TGL_RULE_LEFTOVER_COORDINATE] =
        {
            .id = "leftover-coordinate",
            .severity = TGL_WARNING,
            .summary = "An r or q that is not generated is left over from an earlier draw",
            .hint = "call glTexCoord4f(0, 0, 0, 1) before this draw",
            .section = SECTIONS("2.7 and 2.11.4", "10.2 and 12.1.3"),
            .cause = "Whatever is not generated comes from the current texture coordinate, which "
                     "keeps the last value that any draw gave it. After glTexCoord4f, the "
                     "generated s and t are divided by that q, so the texture changes its size "
                     "with what was drawn before.",
            .fires = "The texture needs an r or q that is not generated, and the current one is "
                     "other than 0 or 1 from an earlier draw.",
            .silent = "For a constant that was given for the generating draws.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n"
                     "draw_projected_quad(); /* gives glTexCoord4f */\n" SPHERE_MAP_MODES ENABLE_S_T
                     "draw_model();\n",
            .right = "glEnable(GL_TEXTURE_2D);\n"
                     "draw_projected_quad(); /* gives glTexCoord4f */\n" SPHERE_MAP_MODES ENABLE_S_T
                     "glTexCoord4f(0, 0, 0, 1);\n"
                     "draw_model();\n",
        },
    [TGL_RULE_INCOMPLETE_TEXTURE] =
        {
            .id = "incomplete-texture",
            .severity = TGL_WARNING,
            .summary = "Coordinates are generated for a texture that is incomplete",
            .hint = "set GL_TEXTURE_MIN_FILTER to GL_LINEAR, or give the texture all its mipmaps",
            .section = SECTION("3.8.10", "8.17"),
            .cause = "The initial minification filter needs a full chain of mipmaps, and a cube "
                     "map needs six square faces of one size and format. Without them GL raises no "
                     "error and treats the unit as disabled, so the object is drawn plain and the "
                     "texgen seems not to work.",
            .fires = "A generating unit's texture lacks a mipmap that its filter needs, or a "
                     "cube face, so that no driver samples it.",
            .silent = "For a texture with no image at all, and under a fragment shader. Withdrawn "
                      "if the texture is later drawn complete.",
            .wrong = "glBindTexture(GL_TEXTURE_2D, unused_name);\n"
                     "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 8, 8, 0, GL_RGB, GL_UNSIGNED_BYTE, "
                     "texels);\n" SPHERE_MAP_ON "draw_model();\n",
            .right =
                "glBindTexture(GL_TEXTURE_2D, unused_name);\n"
                "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 8, 8, 0, GL_RGB, GL_UNSIGNED_BYTE, "
                "texels);\n"
                "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);\n" SPHERE_MAP_ON
                "draw_model();\n",
        },
};
