/* What `diff` finds. Here the snippets show a change, and the program before it. */
#include "shadow/catalog/tables.h"

#define TERRAIN_WITH(scale)                                                                        \
    "const GLfloat plane[4] = {" scale ", 0, 0, 0};\n"                                             \
    "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);\n"                                    \
    "glTexGenfv(GL_S, GL_OBJECT_PLANE, plane);\n"                                                  \
    "glEnable(GL_TEXTURE_GEN_S);\n"                                                                \
    "draw_model();\n"

const struct tgl_rule_info tgl_difference_rules[TGL_RULE_COUNT] = {
    [TGL_RULE_SETUP_CHANGED] =
        {
            .id = "setup-changed",
            .severity = TGL_WARNING,
            .summary = "A place draws with another set-up than in the run before",
            .hint = "if the change is meant, keep the new run as the one to compare with",
            .section = TEXGEN_SECTION,
            .cause = "texgenlint diff found that a place which both runs reached has other "
                     "generated coordinates, modes, planes or normal handling, or another texture "
                     "matrix. Values that merely follow the camera or the clock are not compared. "
                     "The snippets show a program after a change and before it.",
            .wrong = TERRAIN_WITH("25"),
            .right = TERRAIN_WITH("0.25f"),
        },
    [TGL_RULE_COORDS_CHANGED] =
        {
            .id = "coords-changed",
            .severity = TGL_WARNING,
            .summary = "The same geometry gets other coordinates than in the run before",
            .hint = "if the change is meant, keep the new run as the one to compare with",
            .section = TEXGEN_SECTION,
            .cause = "texgenlint diff found, in two captures or two logs of --dump-coords, a draw "
                     "whose coordinates differ by more than rounding explains. Here everything "
                     "counts, the camera and the normals too, so both runs must show the same "
                     "scene in the same frames. The snippets show a program after a change and "
                     "before it.",
            .wrong = SPHERE_MAP_ON "glRotatef(-angle, 0, 1, 0);\ndraw_model();\n",
            .right = SPHERE_MAP_ON "glRotatef(angle, 0, 1, 0);\ndraw_model();\n",
        },
};
