/* Legal GL that almost surely draws the wrong thing. */
#include "shadow/catalog/tables.h"

const struct tgl_rule_info tgl_warning_rules[TGL_RULE_COUNT] = {
    [TGL_RULE_TEXGEN_LEAK] =
        {
            .id = "texgen-leak",
            .severity = TGL_WARNING,
            .summary = "Generation set up for one object is still on for another that has its own "
                       "coordinates",
            .hint = "disable generation after the object that needs it, or wrap that object in "
                    "glPushAttrib(GL_ENABLE_BIT)",
            .section = TEXGEN_SECTION,
            .cause = "Texgen belongs to the texture unit, not to the texture, so binding another "
                     "texture does not end it. While it is on, the coordinates that a draw "
                     "supplies are thrown away. Text, a HUD or the next model comes out smeared, "
                     "or in one flat colour.",
            .fires = "Generation of S or T has served one object, is not enabled or set up "
                     "again, and meets a draw with another texture and coordinates that vary. "
                     "The hint names the slip if it was seen: only one of S and T disabled, "
                     "capabilities OR-ed, a glDisable on another unit, or a glPushAttrib mask "
                     "that lacks the enables. With a slip, the same texture is enough.",
            .silent = "For a texture that has only had generated coordinates, and in the cases of "
                      "possible-leak and same-texture-leak. Textures are told apart by name, so "
                      "swapping images with glTexImage2D alone shows no leak.",
            .wrong = "glBindTexture(GL_TEXTURE_2D, chrome);\n" SPHERE_MAP_ON "draw_model();\n"
                     "glBindTexture(GL_TEXTURE_2D, font);\n"
                     "draw_hud(); /* gives its own glTexCoord */\n",
            .right = "glBindTexture(GL_TEXTURE_2D, chrome);\n" SPHERE_MAP_ON
                     "draw_model();\n" DISABLE_S_T "glBindTexture(GL_TEXTURE_2D, font);\n"
                     "draw_hud(); /* gives its own glTexCoord */\n",
        },
    [TGL_RULE_PLANE_MODE_MISMATCH] =
        {
            .id = "plane-mode-mismatch",
            .severity = TGL_WARNING,
            .summary = "A plane was given for one linear mode, but the draw uses the other",
            .hint =
                "give GL_OBJECT_PLANE with GL_OBJECT_LINEAR, and GL_EYE_PLANE with GL_EYE_LINEAR",
            .section = TEXGEN_SECTION,
            .cause = "Each coordinate has two planes, and its mode chooses which one is used. The "
                     "mode is GL_EYE_LINEAR until it is set. When only the other plane was given, "
                     "the draw uses a default plane: the texture has the wrong scale and "
                     "direction, and changing the coefficients does nothing.",
            .fires = "The mode's own plane was never given, and the other mode's was.",
            .silent = "Once a draw has used that other plane in its own mode.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n"
                     "glTexGenfv(GL_S, GL_OBJECT_PLANE, plane);\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
                     "draw_model();\n",
            .right = "glEnable(GL_TEXTURE_2D);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);\n"
                     "glTexGenfv(GL_S, GL_OBJECT_PLANE, plane);\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
                     "draw_model();\n",
        },
    [TGL_RULE_SINGULAR_MODELVIEW] =
        {
            .id = "singular-modelview",
            .severity = TGL_WARNING,
            .summary = "An eye plane or normals go through a modelview that cannot be inverted",
            .hint = "give eye planes before flattening the modelview, and draw flattened geometry "
                    "without normal-based modes",
            .section = SECTIONS("2.11.3 and 2.11.4", "12.1.2 and 12.1.3"),
            .cause = "Eye planes and normals are transformed by the inverse of the modelview. A "
                     "scale of zero or a planar shadow matrix has no inverse, and one that is "
                     "nearly so has an inaccurate one. The coordinates are undefined, and differ "
                     "from driver to driver.",
            .fires = "An eye plane is given, or a normal-based mode is drawn, under a modelview "
                     "whose upper 3x3 has a condition number above a million.",
            .silent = "For a uniform scale of any size, and for a draw that is scaled to a point "
                      "or a line.",
            .wrong = SPHERE_MAP_ON "glEnable(GL_NORMALIZE);\n"
                                   "glScalef(1, 0, 1); /* a flat shadow */\n"
                                   "draw_model();\n",
            .right = SPHERE_MAP_ON "glEnable(GL_NORMALIZE);\n"
                                   "draw_model();\n" DISABLE_S_T
                                   "glScalef(1, 0, 1); /* a flat shadow */\n"
                                   "draw_model();\n",
        },
    [TGL_RULE_NON_UNIT_NORMAL] =
        {
            .id = "non-unit-normal",
            .severity = TGL_WARNING,
            .summary = "A normal-based mode gets normals that are not of unit length",
            .hint = "enable GL_NORMALIZE, or GL_RESCALE_NORMAL if the normals are unit vectors and "
                    "the scale is uniform",
            .section = SECTIONS("2.11.3 and 2.11.4", "12.1.2 and 12.1.3"),
            .cause = "The formulas need unit normals in eye space. Scaling the modelview by k "
                     "scales them by 1/k, and some models store them unnormalized. The reflection "
                     "then points the wrong way: it is warped, slides too fast or too slowly as "
                     "the object crosses the view, and changes with the object's size.",
            .fires = "Any eye-space normal is shorter than 0.85 or longer than 1.15. The hint "
                     "says when GL_RESCALE_NORMAL will not do.",
            .silent = "Under GL_NORMALIZE; for a normal map on a cube map, which needs only the "
                      "direction; for zero normals among good ones.",
            .wrong = SPHERE_MAP_ON "glScalef(2.5f, 2.5f, 2.5f);\n"
                                   "draw_model();\n",
            .right = SPHERE_MAP_ON "glEnable(GL_NORMALIZE);\n"
                                   "glScalef(2.5f, 2.5f, 2.5f);\n"
                                   "draw_model();\n",
        },
    [TGL_RULE_MISSING_NORMALS] =
        {
            .id = "missing-normals",
            .severity = TGL_WARNING,
            .summary = "A normal-based mode is used on curved geometry that supplies no normals",
            .hint = "give a normal for each vertex, with glNormal or an enabled GL_NORMAL_ARRAY",
            .section = TEXGEN_SECTION,
            .cause =
                "Sphere, reflection and normal maps are computed from the normal, even when "
                "lighting is off. Without its own normals, a mesh uses whichever one was set last, "
                "at every vertex. It reflects like a flat mirror, or takes a single colour.",
            .fires = "No normal was given since the draw before, the faces differ by more than 5 "
                     "degrees, and they lean more than 20 degrees from the current normal. The "
                     "angles are root-mean-square over the area. Consecutive draws under one "
                     "modelview are judged together.",
            .silent = "For points and lines. A single normal given on purpose holds until the "
                      "texture changes or generation is switched on: for any shape under that "
                      "modelview, and up to 40 degrees under another.",
            .wrong = SPHERE_MAP_ON "glEnableClientState(GL_VERTEX_ARRAY);\n"
                                   "glVertexPointer(3, GL_FLOAT, 0, positions);\n"
                                   "glDrawArrays(GL_TRIANGLES, 0, vertex_count);\n",
            .right = SPHERE_MAP_ON "glEnableClientState(GL_VERTEX_ARRAY);\n"
                                   "glEnableClientState(GL_NORMAL_ARRAY);\n"
                                   "glVertexPointer(3, GL_FLOAT, 0, positions);\n"
                                   "glNormalPointer(GL_FLOAT, 0, normals);\n"
                                   "glDrawArrays(GL_TRIANGLES, 0, vertex_count);\n",
        },
    [TGL_RULE_ZERO_Q] =
        {
            .id = "zero-q",
            .severity = TGL_WARNING,
            .summary = "q is zero throughout a draw",
            .hint = "leave GL_TEXTURE_GEN_Q disabled, or give Q a plane; enable each coordinate in "
                    "a call of its own",
            .section = SECTIONS("2.11.4 and 3.8", "12.1.3 and 8"),
            .cause = "s, t and r are divided by q before the texture is read. Both planes of Q are "
                     "zero at first, so generating Q without giving it a plane divides by zero, "
                     "and the result is undefined. Capabilities are not bits: GL_TEXTURE_GEN_S, _T "
                     "and _R joined with | equal GL_TEXTURE_GEN_Q.",
            .fires = "After the texture matrix, q is 0 at every vertex.",
            .silent = "For a cube map or a fragment shader, unless Q is all that is generated.",
            .wrong = "glEnable(GL_TEXTURE_2D);\n"
                     "glEnable(GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T | GL_TEXTURE_GEN_R);\n"
                     "draw_model();\n",
            .right = "glEnable(GL_TEXTURE_2D);\n" ENABLE_S_T "glEnable(GL_TEXTURE_GEN_R);\n"
                     "draw_model();\n",
        },
    [TGL_RULE_NON_FINITE] =
        {
            .id = "non-finite",
            .severity = TGL_WARNING,
            .summary = "A plane, matrix or vertex makes the coordinates NaN or infinite",
            .hint = "find the division by zero or the uninitialized value behind the plane, matrix "
                    "or vertex",
            .section = SECTION("2.1.1", "2.3.4"),
            .cause = "GL accepts NaN and infinity without an error, and what it draws with them is "
                     "unspecified. They usually come from dividing by a size of zero or from "
                     "normalizing a zero vector. One such coefficient spoils every vertex: the "
                     "object is black, noisy or untextured, depending on the driver.",
            .fires = "Any coordinate is NaN or infinite.",
            .silent = "At the sphere map's pole, and for a vertex at the eye.",
            .wrong = "const GLfloat fit[4] = {1 / width, 0, 0, 0}; /* width may be 0 */\n"
                     "glTexGenfv(GL_S, GL_EYE_PLANE, fit);\n"
                     "glEnable(GL_TEXTURE_2D);\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
                     "draw_model();\n",
            .right = "const GLfloat fit[4] = {width > 0 ? 1 / width : 1, 0, 0, 0};\n"
                     "glTexGenfv(GL_S, GL_EYE_PLANE, fit);\n"
                     "glEnable(GL_TEXTURE_2D);\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
                     "draw_model();\n",
        },
    [TGL_RULE_CUBE_MAP_INCOMPLETE] =
        {
            .id = "cube-map-incomplete",
            .severity = TGL_WARNING,
            .summary = "A cube map is sampled with S and T generated, but no R",
            .hint = "set the same mode for GL_R and enable GL_TEXTURE_GEN_R",
            .section = SECTION("3.8.6", "8.13"),
            .cause =
                "A cube map is read along the direction (s, t, r). Code that began as a sphere map "
                "often generates only S and T, which leaves r at 0. Every direction then lies in "
                "one plane: the object shows a thin ring of four faces, pulled into streaks.",
            .fires = "A cube map has S and T generated, and r is 0 or left over from another "
                     "object.",
            .silent = "When the draw or the texture matrix supplies r.",
            .wrong = "glEnable(GL_TEXTURE_CUBE_MAP);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);\n"
                     "glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);\n" ENABLE_S_T
                     "draw_model();\n",
            .right = "glEnable(GL_TEXTURE_CUBE_MAP);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);\n"
                     "glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);\n"
                     "glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);\n" ENABLE_S_T
                     "glEnable(GL_TEXTURE_GEN_R);\n"
                     "draw_model();\n",
        },
    [TGL_RULE_WRONG_UNIT] =
        {
            .id = "wrong-unit",
            .severity = TGL_WARNING,
            .summary = "Generation is on for a unit with no texture, while a textured unit gets no "
                       "coordinates",
            .hint = "select the textured unit with glActiveTexture, not glClientActiveTexture, "
                    "before setting up generation",
            .section = SECTIONS("2.11.2 and 2.11.4", "12.1.1 and 12.1.3"),
            .cause = "glTexGen and its enables act on the unit that glActiveTexture chose last; "
                     "glClientActiveTexture chooses only for vertex arrays. When generation lands "
                     "on another unit than the texture, the textured unit keeps one constant "
                     "coordinate and the object takes the colour of a single texel.",
            .fires = "A generating unit has no texture enabled or bound, and a textured unit "
                     "gets no coordinates.",
            .silent = "Once that generation has reached a texture; for a constant coordinate "
                      "given on purpose; for points and fragment shaders.",
            .wrong = "glActiveTexture(GL_TEXTURE1);\n"
                     "glEnable(GL_TEXTURE_2D);\n"
                     "glActiveTexture(GL_TEXTURE0);\n"
                     "glClientActiveTexture(GL_TEXTURE1);\n" SPHERE_MAP_MODES ENABLE_S_T
                     "draw_model();\n",
            .right =
                "glActiveTexture(GL_TEXTURE1);\n" SPHERE_MAP_ON "glActiveTexture(GL_TEXTURE0);\n"
                "draw_model();\n",
        },
    [TGL_RULE_SHADER_BYPASS] =
        {
            .id = "shader-bypass",
            .severity = TGL_WARNING,
            .summary = "Texgen is on, but a vertex shader that reads none of its state replaces it",
            .hint = "compute the coordinates in the shader, or unbind the program for this draw",
            .section = SECTION("2.15.4", "11.1.3"),
            .cause = "A vertex shader or ARB vertex program replaces the whole fixed-function "
                     "vertex stage, texgen included. The enables and modes are ignored, and the "
                     "texture is read wherever the shader says, often at one constant coordinate. "
                     "A shader can still read the planes, as gl_EyePlaneS and gl_ObjectPlaneS.",
            .fires = "No texture coordinate of a vertex shader or program can come from texgen "
                     "state, the position or the normal, and a texture is enabled on the unit or "
                     "sampled.",
            .silent = "When the shader's text is not understood, and once another shader has stood "
                      "in for that generation. When generation has served a "
                      "fixed-function draw, and this one has another texture, newly brings "
                      "coordinates, or samples nothing.",
            .wrong =
                SPHERE_MAP_ON "glUseProgram(program); /* gl_TexCoord[0] = gl_MultiTexCoord0; */\n"
                              "draw_model();\n",
            .right = SPHERE_MAP_ON "glUseProgram(0);\n"
                                   "draw_model();\n",
        },
    [TGL_RULE_CAMERA_IN_PROJECTION] =
        {
            .id = "camera-in-projection",
            .severity = TGL_WARNING,
            .summary = "The view transform is in the projection matrix, where texgen cannot see it",
            .hint = "keep only glFrustum or glOrtho in GL_PROJECTION, and put the camera in "
                    "GL_MODELVIEW",
            .section = SECTIONS("2.11 and 2.11.4", "12.1 and 12.1.3"),
            .cause = "Texgen works in eye space, which is what the modelview produces. With "
                     "gluLookAt or its like in the projection matrix, geometry lands in the right "
                     "place, but texgen takes the viewer to be at the world's origin. Reflections "
                     "stick to the object as the camera moves.",
            .fires = "The projection turns the view more than 10 degrees off the z axis, or "
                     "moves the eye by more than a quarter of the object's distance.",
            .silent = "For object-linear generation; for stereo, jitter, tiles, rolled screens "
                      "and oblique clipping. A shift in an orthographic projection cannot be told "
                      "from glOrtho's own.",
            .wrong = "glMatrixMode(GL_PROJECTION);\n"
                     "glFrustum(-1, 1, -1, 1, 1, 100);\n"
                     "place_camera();\n"
                     "glMatrixMode(GL_MODELVIEW);\n" SPHERE_MAP_ON "draw_model();\n",
            .right = "glMatrixMode(GL_PROJECTION);\n"
                     "glFrustum(-1, 1, -1, 1, 1, 100);\n"
                     "glMatrixMode(GL_MODELVIEW);\n"
                     "place_camera();\n" SPHERE_MAP_ON "draw_model();\n",
        },
};
