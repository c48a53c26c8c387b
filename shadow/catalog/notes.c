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
            .fires = "A frame's first eye-linear draw has another modelview than the last "
                     "frame's, and the same plane.",
            .silent = "For a plane that was never given.",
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
            .fires = "S or T was set up on a unit and is not enabled there; or R or Q, where "
                     "nothing is.",
            .silent = "For a mode that is chosen at start-up for every coordinate or on several "
                      "units, with no plane; when all four are set up and S, T or R is enabled. "
                      "Withdrawn when the coordinate is enabled.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n" SPHERE_MAP_MODES "draw_textured_model();\n",
            .right = SPHERE_MAP_ON "draw_textured_model();\n",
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
                "column of the map as stripes, which is sometimes wanted for a ramp.",
            .fires = "Only one of S and T is sphere-mapped.",
            .silent = "When the texture needs only that one, and after half-enabled or "
                      "mode-mismatch.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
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
            .fires = "In place of texgen-leak, when the texture matrix was set anew or the first "
                     "object carried coordinates too.",
            .silent = "It is a texgen-leak after all if the slip was seen. So is the second case "
                      "if the texture has been drawn with supplied coordinates, the projection "
                      "went between perspective and orthographic, or a normal-based mode now gets "
                      "no normals or only one.",
            .wrong = "glBindTexture(GL_TEXTURE_2D, chrome);\n" SPHERE_MAP_ON
                     "draw_textured_model(); /* carries coordinates, unused here */\n"
                     "glBindTexture(GL_TEXTURE_2D, paint);\n"
                     "draw_textured_model(); /* should use them */\n",
            .right = "glBindTexture(GL_TEXTURE_2D, chrome);\n" SPHERE_MAP_ON
                     "draw_textured_model(); /* carries coordinates, unused here */\n" DISABLE_S_T
                     "glBindTexture(GL_TEXTURE_2D, paint);\n"
                     "draw_textured_model(); /* should use them */\n",
        },
    [TGL_RULE_SAME_TEXTURE_LEAK] =
        {
            .id = "same-texture-leak",
            .severity = TGL_NOTE,
            .summary = "Generation stays on for a draw that brings its own coordinates for the "
                       "same texture",
            .hint = "if this draw should use its own coordinates, disable generation before it",
            .section = TEXGEN_SECTION,
            .cause =
                "Generation was set up for an object with no coordinates, and the next draw gives "
                "coordinates for the same texture, as when a reflection map is also shown as a "
                "backdrop. They are thrown away. That is harmless if the mesh merely carries them.",
            .fires = "Generation has served an object with no coordinates, and meets a draw with "
                     "the same texture and coordinates that vary.",
            .silent = "For a reflection or a projection on objects of one kind.",
            .wrong = SPHERE_MAP_ON "draw_model();\n"
                                   "draw_hud(); /* shows the same texture */\n",
            .right = SPHERE_MAP_ON "draw_model();\n" DISABLE_S_T
                                   "draw_hud(); /* shows the same texture */\n",
        },
    [TGL_RULE_POSSIBLE_MATRIX_LEAK] =
        {
            .id = "possible-matrix-leak",
            .severity = TGL_NOTE,
            .summary = "A texture matrix is set for one texture in each frame, and other textures "
                       "get it too",
            .hint =
                "if the matrix is meant for the first texture alone, reset it after that object",
            .section = MATRIX_SECTION,
            .cause = "The matrix is set anew just before one object, and is never reset. It may be "
                     "meant for all that follows, as for layers that scroll together. If not, this "
                     "is a texture-matrix-leak.",
            .fires = "A matrix is set again and again for one texture, is never reset, and meets "
                     "another texture.",
            .silent = "In the same cases as texture-matrix-leak.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n"
                     "while (next_frame()) {\n"
                     "    glBindTexture(GL_TEXTURE_2D, paint);\n"
                     "    set_texture_scale(4);\n"
                     "    draw_textured_model();\n"
                     "    glBindTexture(GL_TEXTURE_2D, font);\n"
                     "    draw_hud();\n"
                     "}\n",
            .right = "glEnable(GL_TEXTURE_2D);\n"
                     "while (next_frame()) {\n"
                     "    glBindTexture(GL_TEXTURE_2D, paint);\n"
                     "    set_texture_scale(4);\n"
                     "    draw_textured_model();\n"
                     "    set_texture_scale(1);\n"
                     "    glBindTexture(GL_TEXTURE_2D, font);\n"
                     "    draw_hud();\n"
                     "}\n",
        },
    [TGL_RULE_DOUBTFUL_PROJECTOR] =
        {
            .id = "doubtful-projector",
            .severity = TGL_NOTE,
            .summary =
                "A projector has no bias, has its matrices out of order, or repeats over the scene",
            .hint = "multiply bias, projection and view in that order, and clamp the texture",
            .section = SECTIONS("2.11.2 and 3.8", "12.1.1 and 8"),
            .cause = "A projector's matrix is a bias, a frustum and a view, in that order, and its "
                     "texture is clamped so that nothing shows outside the beam. Another order "
                     "skews the image, and GL_REPEAT tiles it over the scene. Caustics and "
                     "keystone corrections do these things on purpose.",
            .fires = "A perspective projection on a 2D texture is centred on (0, 0) with "
                     "GL_REPEAT, is centred on (0.25, 0.25), is skewed by more than 3 degrees, "
                     "or shows its image and a copy on one draw. Copies are looked for in frames "
                     "0, 1, 2, 4 and so on.",
            .silent = "For a mirrored wrap mode; for skew in a shadow map or an object-linear "
                      "projection.",
            .wrong = PROJECTOR_ON BIAS "glFrustum(-0.1, 0.1, -0.1, 0.1, 1, 20);\n"
                                       "draw_model();\n",
            .right = CLAMP_S_T PROJECTOR_ON BIAS "glFrustum(-0.1, 0.1, -0.1, 0.1, 1, 20);\n"
                                                 "draw_model();\n",
        },
    [TGL_RULE_PLANE_UNDER_OLD_CAMERA] =
        {
            .id = "plane-under-old-camera",
            .severity = TGL_NOTE,
            .summary = "An eye plane is given before the camera is set, under a modelview that is "
                       "left over",
            .hint = "give eye planes right after this view's camera is set",
            .section = TEXGEN_SECTION,
            .cause = "An eye plane is transformed by the modelview of the moment when it is given. "
                     "Before the camera is set, that is whatever the last frame or the last pass "
                     "left, such as a light's view. The texture then lags one frame behind the "
                     "camera, or lies in quite the wrong place.",
            .fires = "The eye plane of S is given under a modelview that the last frame or "
                     "another pass left, and a new one is loaded before the draw.",
            .silent = "For a plane given under the identity.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
                     "while (next_frame()) {\n"
                     "    glTexGenfv(GL_S, GL_EYE_PLANE, plane);\n"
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
    [TGL_RULE_TURNING_REFLECTION] =
        {
            .id = "turning-reflection",
            .severity = TGL_NOTE,
            .summary = "The view turns, and a cube map's reflection is not turned back",
            .hint = "to fix the surroundings in the world, load the inverse of the camera's "
                    "rotation into the texture matrix",
            .section = TEXGEN_SECTION,
            .cause =
                "GL_REFLECTION_MAP gives a direction in eye space, and a cube map of the "
                "surroundings is in world space. Unless the texture matrix undoes the camera's "
                "rotation, the object shows the same side of the world from everywhere. If it is "
                "the object that turns, before a fixed camera, nothing is wrong.",
            .fires = "A cube map's reflection is drawn in two frames between which the bottom of "
                     "the modelview stack has turned, and the texture matrix has not.",
            .silent = "For an object that turns inside a push.",
            .wrong = REFLECTION_ON "while (next_frame()) {\n"
                                   "    glLoadIdentity();\n"
                                   "    place_camera();\n"
                                   "    draw_model();\n"
                                   "}\n",
            .right = REFLECTION_ON "while (next_frame()) {\n"
                                   "    glLoadIdentity();\n"
                                   "    place_camera();\n"
                                   "    undo_camera_rotation(); /* in the texture matrix */\n"
                                   "    draw_model();\n"
                                   "}\n",
        },
};
