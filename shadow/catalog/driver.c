/* Faults of the driver, found by --verify. Here the snippets show what a driver does. */
#include "shadow/catalog/tables.h"

const struct tgl_rule_info tgl_driver_rules[TGL_RULE_COUNT] = {
    [TGL_RULE_DRIVER_ERROR_MISMATCH] =
        {
            .id = "driver-error-mismatch",
            .severity = TGL_ERROR,
            .summary = "The driver raises another error than the specification asks for",
            .hint = "run texgenlint conform, and report the result to the driver's maintainers",
            .section = SECTION("2.5", "2.3.1"),
            .cause = "The driver accepted a call that it must refuse, refused a legal one, or "
                     "raised the wrong error. A program that works on this driver may then fail on "
                     "others, or the reverse. The snippets show a faulty and a correct driver.",
            .wrong = "glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n"
                     "glGetError(); /* GL_NO_ERROR */\n",
            .right = "glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n"
                     "glGetError(); /* GL_INVALID_ENUM */\n",
        },
    [TGL_RULE_DRIVER_STATE_MISMATCH] =
        {
            .id = "driver-state-mismatch",
            .severity = TGL_ERROR,
            .summary = "The driver's texgen state is not what the calls should have left",
            .hint = "send the state again before the draw as a workaround, and report the fault to "
                    "the driver's maintainers",
            .section = TEXGEN_SECTION,
            .cause = "A mode, plane, enable or matrix read back from the driver differs from what "
                     "the specification makes of the program's calls. Typical faults are object "
                     "and eye planes that share storage, and state that glPopAttrib does not "
                     "restore. The snippets show a faulty and a correct driver.",
            .wrong = "glPushAttrib(GL_TEXTURE_BIT);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n"
                     "glPopAttrib();\n"
                     "glGetTexGeniv(GL_S, GL_TEXTURE_GEN_MODE, &mode); /* GL_SPHERE_MAP */\n",
            .right = "glPushAttrib(GL_TEXTURE_BIT);\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n"
                     "glPopAttrib();\n"
                     "glGetTexGeniv(GL_S, GL_TEXTURE_GEN_MODE, &mode); /* GL_EYE_LINEAR */\n",
        },
    [TGL_RULE_DRIVER_COORD_MISMATCH] =
        {
            .id = "driver-coord-mismatch",
            .severity = TGL_ERROR,
            .summary =
                "The driver generates other coordinates than the specification's formulas give",
            .hint = "compare with another driver, run texgenlint conform, and report the fault to "
                    "the driver's maintainers",
            .section = TEXGEN_SECTION,
            .cause = "The coordinates read back from the driver differ from the recomputed ones by "
                     "more than rounding explains, at a vertex where the result is defined. The "
                     "picture is wrong through no fault of the program. The snippets show a faulty "
                     "and a correct driver.",
            .wrong = "const GLfloat twice[4] = {2, 0, 0, 0};\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);\n"
                     "glTexGenfv(GL_S, GL_OBJECT_PLANE, twice);\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
                     "draw_point(3, 0, 0); /* s = 3: the new plane is ignored */\n",
            .right = "const GLfloat twice[4] = {2, 0, 0, 0};\n"
                     "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);\n"
                     "glTexGenfv(GL_S, GL_OBJECT_PLANE, twice);\n"
                     "glEnable(GL_TEXTURE_GEN_S);\n"
                     "draw_point(3, 0, 0); /* s = 6 */\n",
        },
};
