/* What looks like a mistake, but is often intended. */
#include "shadow/catalog/tables.h"

const struct tgl_rule_info tgl_note_rules[TGL_RULE_COUNT] = {
    [TGL_RULE_STALE_EYE_PLANE] =
        {
            .id = "stale-eye-plane",
            .severity = TGL_NOTE,
            .summary = "An eye plane is not sent again when the camera moves",
            .hint = "to fix the texture in the world, send the plane in each frame, right after "
                    "the camera is set",
            .section = TEXGEN_SECTION,
            .cause = "An eye plane is transformed once, by the modelview of the moment when it is "
                     "given. It then stays fixed to the viewer, and the texture slides over the "
                     "scene when the camera moves. That suits a headlamp or a depth ramp, but not "
                     "a projector or a shadow map.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
                     "place_camera();\n"
                     "glTexGenfv(GL_S, GL_EYE_PLANE, plane);\n"
                     "while (next_frame()) {\n"
                     "    glLoadIdentity();\n"
                     "    place_camera();\n"
                     "    draw_model();\n"
                     "}\n",
            .right = "glEnable(GL_TEXTURE_2D);\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
                     "while (next_frame()) {\n"
                     "    glLoadIdentity();\n"
                     "    place_camera();\n"
                     "    glTexGenfv(GL_S, GL_EYE_PLANE, plane);\n"
                     "    draw_model();\n"
                     "}\n",
        },
    [TGL_RULE_NEVER_ENABLED] =
        {
            .id = "never-enabled",
            .severity = TGL_NOTE,
            .summary = "Texgen state is set up, but generation is never enabled",
            .hint = "call glEnable(GL_TEXTURE_GEN_S), and likewise for each coordinate that is set "
                    "up, on the same unit",
            .section = TEXGEN_SECTION,
            .cause = "A mode or plane does nothing until its coordinate is enabled, so the draws "
                     "use the supplied coordinates, or one constant coordinate. This is harmless "
                     "when the state belongs to an effect that the run did not reach.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n" SPHERE_MAP_MODES "draw_model();\n",
            .right = SPHERE_MAP_ON "draw_model();\n",
        },
    [TGL_RULE_HALF_SPHERE_MAP] =
        {
            .id = "half-sphere-map",
            .severity = TGL_NOTE,
            .summary = "A sphere map is generated for only one of S and T",
            .hint = "set GL_SPHERE_MAP for both S and T, and enable each in a call of its own",
            .section = TEXGEN_SECTION,
            .cause =
                "A sphere map needs both coordinates. With one, the object shows a single row or "
                "column of the map as stripes, which is sometimes wanted for a ramp. Capabilities "
                "are not bits: GL_TEXTURE_GEN_S and _T joined with | equal GL_TEXTURE_GEN_T.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n" SPHERE_MAP_MODES
                     "glEnable(GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T);\n"
                     "draw_model();\n",
            .right = SPHERE_MAP_ON "draw_model();\n",
        },
    [TGL_RULE_POSSIBLE_LEAK] =
        {
            .id = "possible-leak",
            .severity = TGL_NOTE,
            .summary = "Generation stays on from one object to another, and both have their own "
                       "coordinates",
            .hint =
                "if the second object should use its own coordinates, disable generation before it",
            .section = TEXGEN_SECTION,
            .cause = "Generation was set up for an object that carried coordinates of its own, and "
                     "is still on for another with a different texture. Both may be meant to "
                     "reflect, since meshes often carry coordinates that they do not use. If not, "
                     "this is a texgen-leak, and the second object comes out smeared.",
            .wrong = "glBindTexture(GL_TEXTURE_2D, chrome);\n" SPHERE_MAP_ON
                     "draw_textured_model(); /* carries coordinates, unused here */\n"
                     "glBindTexture(GL_TEXTURE_2D, paint);\n"
                     "draw_textured_model(); /* should use them */\n",
            .right = "glBindTexture(GL_TEXTURE_2D, chrome);\n" SPHERE_MAP_ON
                     "draw_textured_model(); /* carries coordinates, unused here */\n" DISABLE_S_T
                     "glBindTexture(GL_TEXTURE_2D, paint);\n"
                     "draw_textured_model(); /* should use them */\n",
        },
};
