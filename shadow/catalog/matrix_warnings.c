/* Mistakes with texture matrices and projectors. */
#include "shadow/catalog/tables.h"

const struct tgl_rule_info tgl_matrix_rules[TGL_RULE_COUNT] = {
    [TGL_RULE_TEXTURE_MATRIX_LEAK] =
        {
            .id = "texture-matrix-leak",
            .severity = TGL_WARNING,
            .summary = "A texture matrix that was set for one object is still there for another",
            .hint = "reset the texture matrix after the object that needs it, with glLoadIdentity "
                    "or glPopMatrix under GL_TEXTURE",
            .section = MATRIX_SECTION,
            .cause = "The texture matrix belongs to the unit, not to the texture, and no attribute "
                     "stack saves it. It applies to supplied coordinates as well as generated "
                     "ones. A GUI or the next material comes out shifted, stretched or scrolling, "
                     "often only while some other object is in view.",
            .fires = "A matrix that was set for one texture meets another, and there is a second "
                     "sign: the projection went between perspective and orthographic, generation "
                     "has ended, that texture is also drawn with no matrix, or a reset was seen "
                     "to miss.",
            .silent = "For one projector or reflection on several textures; for a flip, a nudge "
                      "or a scale of texel coordinates that could be meant for all; for a matrix "
                      "that is given to a group and then reset.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n"
                     "while (next_frame()) {\n"
                     "    glBindTexture(GL_TEXTURE_2D, font);\n"
                     "    draw_hud();\n"
                     "    glBindTexture(GL_TEXTURE_2D, paint);\n"
                     "    set_texture_scale(4);\n"
                     "    draw_textured_model();\n"
                     "}\n",
            .right = "glEnable(GL_TEXTURE_2D);\n"
                     "while (next_frame()) {\n"
                     "    glBindTexture(GL_TEXTURE_2D, font);\n"
                     "    draw_hud();\n"
                     "    glBindTexture(GL_TEXTURE_2D, paint);\n"
                     "    set_texture_scale(4);\n"
                     "    draw_textured_model();\n"
                     "    set_texture_scale(1);\n"
                     "}\n",
        },
    [TGL_RULE_WRONG_MATRIX_STACK] =
        {
            .id = "wrong-matrix-stack",
            .severity = TGL_WARNING,
            .summary = "Matrix calls went to another stack or unit than they were meant for",
            .hint = "choose the stack with glMatrixMode, and the unit with glActiveTexture, before "
                    "the matrix calls",
            .section = MATRIX_SECTION,
            .cause =
                "Matrix calls act on the stack that glMatrixMode chose last and, for GL_TEXTURE, "
                "on the unit that glActiveTexture chose; glClientActiveTexture has no say. With "
                "the mode left at GL_TEXTURE, objects stay where they were and their textures "
                "jump. With the mode never changed, a texture's scale replaces the camera.",
            .fires = "Under GL_TEXTURE, a call moves or turns in depth where the unit has no use "
                     "for r, or places a further object. Or modelview calls that suit a texture "
                     "end in a glMatrixMode(GL_MODELVIEW) that changes nothing, and wipe the "
                     "view or follow a texture call. Or a projector's perspective is in the "
                     "modelview. Or a matrix lands on another unit after glClientActiveTexture.",
            .silent = "For texture matrices that only a shader reads. Calls that hit the "
                      "modelview are not judged under an orthographic projection.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n"
                     "glMatrixMode(GL_TEXTURE);\n"
                     "glScalef(2, 2, 1);\n"
                     "place_camera();\n"
                     "draw_textured_model();\n",
            .right = "glEnable(GL_TEXTURE_2D);\n"
                     "glMatrixMode(GL_TEXTURE);\n"
                     "glScalef(2, 2, 1);\n"
                     "glMatrixMode(GL_MODELVIEW);\n"
                     "place_camera();\n"
                     "draw_textured_model();\n",
        },
    [TGL_RULE_MATRIX_GROWTH] =
        {
            .id = "matrix-growth",
            .severity = TGL_WARNING,
            .summary = "A texture matrix, or its stack, piles up from frame to frame",
            .hint = "call glLoadIdentity under GL_TEXTURE before building the matrix",
            .section = MATRIX_SECTION,
            .cause = "glScale, glRotate and their like multiply into the matrix that is there, and "
                     "nothing resets it between frames. The first frame is right. After it the "
                     "texture shrinks to noise, swells to one colour or races. A push with no pop "
                     "does the same, until the stack overflows.",
            .fires = "With no load or pop, a texture matrix scales by more than 1.2, turns by "
                     "more than 30 degrees or scrolls ever faster in two frames running, or is "
                     "projected once more. Or its stack grows deeper in each frame.",
            .silent = "For scrolling or turning by small steps. Withdrawn if it comes to rest "
                      "within four frames.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n"
                     "glMatrixMode(GL_TEXTURE);\n"
                     "while (next_frame()) {\n"
                     "    glScalef(2, 2, 1);\n"
                     "    draw_textured_model();\n"
                     "}\n",
            .right = "glEnable(GL_TEXTURE_2D);\n"
                     "glMatrixMode(GL_TEXTURE);\n"
                     "while (next_frame()) {\n"
                     "    glLoadIdentity();\n"
                     "    glScalef(2, 2, 1);\n"
                     "    draw_textured_model();\n"
                     "}\n",
        },
    [TGL_RULE_UNBIASED_PROJECTOR] =
        {
            .id = "unbiased-projector",
            .severity = TGL_WARNING,
            .summary = "A projector or shadow map lacks the bias from [-1, 1] to [0, 1]",
            .hint = "begin the projector's matrix with glTranslatef(0.5, 0.5, 0.5) and then "
                    "glScalef(0.5, 0.5, 0.5)",
            .section = SECTIONS("2.11.2 and 3.8", "12.1.1 and 8"),
            .cause = "A frustum gives coordinates from -1 to 1, and a texture lies between 0 and "
                     "1. Without the bias, a clamped image fills one quarter of the beam, and a "
                     "shadow map is compared at the wrong texels and the wrong depth.",
            .fires = "Linear generation and the texture matrix make a perspective projection "
                     "whose axis meets (0, 0), on a 2D texture that is clamped or holds depth.",
            .silent = "For a mirrored wrap mode, and until a coordinate below 0 has been seen.",
            .wrong = CLAMP_S_T PROJECTOR_ON "glFrustum(-1, 1, -1, 1, 1, 20);\n"
                                            "draw_model();\n",
            .right = CLAMP_S_T PROJECTOR_ON BIAS "glFrustum(-1, 1, -1, 1, 1, 20);\n"
                                                 "draw_model();\n",
        },
    [TGL_RULE_COARSE_COORDINATES] =
        {
            .id = "coarse-coordinates",
            .severity = TGL_WARNING,
            .summary = "An offset is so large that single precision rounds it by more than a texel",
            .hint = "give the plane relative to an origin near the object, with the large terms "
                    "cancelled in double precision",
            .section = SECTION("2.1.1", "2.3.4"),
            .cause = "Drivers keep planes and matrices in single precision, even those given as "
                     "doubles. A float near a million is only exact to 1/16, so a plane given in "
                     "the coordinates of a planet, or a scroll offset that grows with the clock, "
                     "makes the texture jitter, turn blocky or lie beside its place.",
            .fires = "Rounding the largest constant term of a plane or of the texture matrix to "
                     "single precision moves the coordinate by more than a texel. Terms that "
                     "cancel as an eye plane is transformed count too.",
            .silent = "For cube maps, and under a fragment shader.",
            .wrong = "const GLdouble east[4] = {1, 0, 0, -6378137.3};\n"
                     "glEnable(GL_TEXTURE_2D);\n"
                     "glTranslated(-6378137.3, 0, 0);\n"
                     "glTexGendv(GL_S, GL_EYE_PLANE, east);\n"
                     "glLoadIdentity();\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
                     "draw_model();\n",
            .right = "const GLdouble east[4] = {1, 0, 0, 0}; /* from a nearby origin */\n"
                     "glEnable(GL_TEXTURE_2D);\n"
                     "glTexGendv(GL_S, GL_EYE_PLANE, east);\n"
                     "glLoadIdentity();\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
                     "draw_model();\n",
        },
};
