/* Calls that the specification forbids. */
#include "shadow/catalog/tables.h"

const struct tgl_rule_info tgl_error_rules[TGL_RULE_COUNT] = {
    [TGL_RULE_INVALID_COORD] =
        {
            .id = "invalid-coord",
            .severity = TGL_ERROR,
            .summary = "The coordinate of a TexGen call is not GL_S, GL_T, GL_R or GL_Q",
            .hint = "name one coordinate in each call: GL_S, GL_T, GL_R or GL_Q",
            .section = TEXGEN_SECTION,
            .cause = "The first argument names one coordinate. The usual slip is to pass the "
                     "capability, such as GL_TEXTURE_GEN_S, which belongs to glEnable. The call "
                     "raises GL_INVALID_ENUM and changes nothing, so the coordinate keeps its old "
                     "mode or plane.",
            .wrong = "glTexGeni(GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n",
            .right = "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n",
        },
    [TGL_RULE_INVALID_PNAME] =
        {
            .id = "invalid-pname",
            .severity = TGL_ERROR,
            .summary = "The parameter name of a TexGen call is not one that it accepts",
            .hint = "use GL_TEXTURE_GEN_MODE, GL_OBJECT_PLANE or GL_EYE_PLANE",
            .section = TEXGEN_SECTION,
            .cause = "The second argument says what is set or read: the mode, the object plane or "
                     "the eye plane. The modes GL_OBJECT_LINEAR and GL_EYE_LINEAR are easily taken "
                     "for the planes. The call raises GL_INVALID_ENUM and changes nothing.",
            .wrong = "glTexGenfv(GL_S, GL_OBJECT_LINEAR, plane);\n",
            .right = "glTexGenfv(GL_S, GL_OBJECT_PLANE, plane);\n",
        },
    [TGL_RULE_INVALID_MODE] =
        {
            .id = "invalid-mode",
            .severity = TGL_ERROR,
            .summary = "The value given for GL_TEXTURE_GEN_MODE is not a mode",
            .hint = "use GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP or "
                    "GL_NORMAL_MAP",
            .section = TEXGEN_SECTION,
            .cause =
                "There are five modes. Anything else, such as a plane's name or a plane's "
                "coefficients, raises GL_INVALID_ENUM. The coordinate stays in its old mode, which "
                "at first is GL_EYE_LINEAR, so the texture slides over the object as it moves.",
            .wrong = "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_PLANE);\n",
            .right = "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);\n",
        },
    [TGL_RULE_MODE_NOT_ALLOWED] =
        {
            .id = "mode-not-allowed",
            .severity = TGL_ERROR,
            .summary = "The mode cannot generate this coordinate",
            .hint = "GL_SPHERE_MAP is for S and T only; GL_REFLECTION_MAP and GL_NORMAL_MAP are "
                    "for S, T and R",
            .section = TEXGEN_SECTION,
            .cause = "A sphere map yields two values, and a reflection or normal map three. Asking "
                     "for one more, often in a loop over all coordinates, raises GL_INVALID_ENUM. "
                     "The coordinate stays in its old mode; if it is then enabled, it is generated "
                     "from a plane that nobody set.",
            .wrong = SPHERE_MAP_MODES "glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n",
            .right = SPHERE_MAP_MODES,
        },
    [TGL_RULE_SCALAR_PLANE] =
        {
            .id = "scalar-plane",
            .severity = TGL_ERROR,
            .summary = "A plane is given through a TexGen call that takes one value",
            .hint = "pass the four coefficients with glTexGenfv, glTexGendv or glTexGeniv",
            .section = TEXGEN_SECTION,
            .cause = "A plane has four coefficients, so glTexGeni, glTexGenf and glTexGend can set "
                     "only the mode. Drivers differ in what they do with a plane: some raise "
                     "GL_INVALID_ENUM, while Mesa takes the value as the first coefficient. The "
                     "picture then depends on the machine.",
            .wrong = "glTexGenf(GL_S, GL_OBJECT_PLANE, 5);\n",
            .right = "const GLfloat stripes[4] = {5, 0, 0, 0};\n"
                     "glTexGenfv(GL_S, GL_OBJECT_PLANE, stripes);\n",
        },
    [TGL_RULE_NULL_PARAMS] =
        {
            .id = "null-params",
            .severity = TGL_ERROR,
            .summary = "A TexGen call is given a null pointer for its values",
            .hint = "pass an array: four values for a plane, one for the mode",
            .section = TEXGEN_SECTION,
            .cause = "The vector forms read or write through the pointer, and GL has no error for "
                     "a null one. Most drivers crash, so the finding is logged before the call is "
                     "passed on. NULL does not reset a plane: send its default values for that.",
            .wrong = "glTexGenfv(GL_S, GL_OBJECT_PLANE, NULL);\n",
            .right = "const GLfloat initial[4] = {1, 0, 0, 0};\n"
                     "glTexGenfv(GL_S, GL_OBJECT_PLANE, initial);\n",
        },
    [TGL_RULE_INSIDE_BEGIN_END] =
        {
            .id = "inside-begin-end",
            .severity = TGL_ERROR,
            .summary = "A call that changes or reads state stands between glBegin and glEnd",
            .hint = "move the call before glBegin, or end the primitive first",
            .section = SECTION("2.6.3", "10.7.5"),
            .cause =
                "Between glBegin and glEnd, GL accepts only vertices, their attributes, materials, "
                "evaluator points and list calls. Any other call raises GL_INVALID_OPERATION and "
                "has no effect, so the primitive is drawn with the state that it began with.",
            .wrong = "glBegin(GL_TRIANGLES);\n"
                     "glTexGenfv(GL_S, GL_OBJECT_PLANE, plane);\n"
                     "send_vertices();\n"
                     "glEnd();\n",
            .right = "glTexGenfv(GL_S, GL_OBJECT_PLANE, plane);\n"
                     "glBegin(GL_TRIANGLES);\n"
                     "send_vertices();\n"
                     "glEnd();\n",
        },
    [TGL_RULE_BEGIN_END_MISMATCH] =
        {
            .id = "begin-end-mismatch",
            .severity = TGL_ERROR,
            .summary = "glBegin and glEnd do not pair up, or the primitive is not valid",
            .hint = "give each glBegin a valid primitive and exactly one glEnd, before the buffers "
                    "are swapped",
            .section = SECTION("2.6.3", "10.7.5"),
            .cause = "A glEnd with no glBegin, or a second glBegin, raises GL_INVALID_OPERATION. A "
                     "value that is no primitive, such as GL_LINE for GL_LINES, raises "
                     "GL_INVALID_ENUM and begins nothing. After a missing glEnd, often an early "
                     "return, every state change is refused until the next glEnd.",
            .wrong = "glBegin(GL_LINE);\n"
                     "send_vertices();\n"
                     "glEnd();\n",
            .right = "glBegin(GL_LINES);\n"
                     "send_vertices();\n"
                     "glEnd();\n",
        },
    [TGL_RULE_INVALID_UNIT] =
        {
            .id = "invalid-unit",
            .severity = TGL_ERROR,
            .summary =
                "Texgen or the texture matrix is addressed on a unit that has no coordinates",
            .hint = "select a unit below GL_MAX_TEXTURE_COORDS with glActiveTexture first",
            .section = MATRIX_SECTION,
            .cause = "glActiveTexture accepts every image unit, but only the first "
                     "GL_MAX_TEXTURE_COORDS units have texgen state and a texture matrix. On a "
                     "later one, the calls raise GL_INVALID_OPERATION. This happens when shader "
                     "code leaves a high unit active.",
            .wrong = "glActiveTexture(GL_TEXTURE15);\n"
                     "glBindTexture(GL_TEXTURE_2D, shadow_map);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);\n",
            .right = "glActiveTexture(GL_TEXTURE15);\n"
                     "glBindTexture(GL_TEXTURE_2D, shadow_map);\n"
                     "glActiveTexture(GL_TEXTURE0);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);\n",
        },
    [TGL_RULE_INVALID_CAP] =
        {
            .id = "invalid-cap",
            .severity = TGL_ERROR,
            .summary = "A texgen name that is not a capability is enabled, disabled or queried",
            .hint = "use GL_TEXTURE_GEN_S, _T, _R or _Q, one in each call",
            .section = TEXGEN_SECTION,
            .cause = "Generation is switched on for each coordinate with GL_TEXTURE_GEN_S, _T, _R "
                     "and _Q. A mode, a plane's name or a coordinate such as GL_S is no "
                     "capability: the call raises GL_INVALID_ENUM and generation stays as it was.",
            .wrong = "glEnable(GL_SPHERE_MAP);\n",
            .right = SPHERE_MAP_ON "draw_model();\n",
        },
    [TGL_RULE_INVALID_MATRIX_CALL] =
        {
            .id = "invalid-matrix-call",
            .severity = TGL_ERROR,
            .summary =
                "A matrix mode is not valid, or glFrustum or glOrtho is given an impossible volume",
            .hint = "use a valid matrix mode, opposite sides that differ, and positive near and "
                    "far distances for glFrustum",
            .section = MATRIX_SECTION,
            .cause =
                "glMatrixMode takes GL_MODELVIEW, not the query name GL_MODELVIEW_MATRIX; after "
                "the GL_INVALID_ENUM, later calls change the wrong matrix. glFrustum and glOrtho "
                "raise GL_INVALID_VALUE when opposite sides are equal, and glFrustum also when a "
                "distance is not positive. The matrix then stays as it was.",
            .wrong = "glMatrixMode(GL_PROJECTION);\n"
                     "glFrustum(-1, 1, -1, 1, 0, 100);\n",
            .right = "glMatrixMode(GL_PROJECTION);\n"
                     "glFrustum(-1, 1, -1, 1, 1, 100);\n",
        },
    [TGL_RULE_MATRIX_STACK] =
        {
            .id = "matrix-stack",
            .severity = TGL_ERROR,
            .summary = "A matrix stack overflows or underflows",
            .hint = "pair each glPushMatrix with a glPopMatrix in the same matrix mode and on the "
                    "same unit",
            .section = MATRIX_SECTION,
            .cause =
                "Each matrix mode has its own stack, and each unit its own texture stack. A pop in "
                "another mode than the push underflows one stack and lets the other grow in every "
                "frame until it overflows. The refused call leaves the wrong matrix in force.",
            .wrong = "glMatrixMode(GL_TEXTURE);\n"
                     "glPushMatrix();\n"
                     "glMatrixMode(GL_MODELVIEW);\n"
                     "draw_model();\n"
                     "glPopMatrix();\n",
            .right = "glMatrixMode(GL_TEXTURE);\n"
                     "glPushMatrix();\n"
                     "glMatrixMode(GL_MODELVIEW);\n"
                     "draw_model();\n"
                     "glMatrixMode(GL_TEXTURE);\n"
                     "glPopMatrix();\n"
                     "glMatrixMode(GL_MODELVIEW);\n",
        },
    [TGL_RULE_ATTRIB_STACK] =
        {
            .id = "attrib-stack",
            .severity = TGL_ERROR,
            .summary = "An attribute stack overflows or underflows",
            .hint = "pair each glPushAttrib with a glPopAttrib, and each glPushClientAttrib with a "
                    "glPopClientAttrib",
            .section = SECTION("6.1.15", "21.6"),
            .cause = "The server and client attribute stacks are separate, and may be only 16 "
                     "deep. A push on a full stack saves nothing and a pop of an empty one "
                     "restores nothing, so texgen state that was meant to be put back stays on.",
            .wrong = "glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);\n"
                     "draw_model();\n"
                     "glPopAttrib();\n",
            .right = "glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);\n"
                     "draw_model();\n"
                     "glPopClientAttrib();\n",
        },
    [TGL_RULE_NO_FIXED_FUNCTION] =
        {
            .id = "no-fixed-function",
            .severity = TGL_ERROR,
            .summary = "Texgen is used in a context that has no fixed-function pipeline",
            .hint =
                "ask for a compatibility context, or compute the coordinates in the vertex shader",
            .section = "OpenGL 4.6 compatibility section E.2.2",
            .cause = "Core and forward-compatible contexts, and OpenGL ES 2 and later, have no "
                     "texgen. The functions often still link and resolve, but they raise an error "
                     "or do nothing, and no coordinates are generated.",
            .wrong = "make_context(EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n",
            .right = "make_context(EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n",
        },
};
