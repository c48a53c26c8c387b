/* The rule table's parts. Each is indexed by rule and leaves the other parts' rows empty. */
#ifndef TGL_SHADOW_CATALOG_TABLES_H
#define TGL_SHADOW_CATALOG_TABLES_H

#include "shadow/catalog/catalog.h"

extern const struct tgl_rule_info tgl_error_rules[TGL_RULE_COUNT];
extern const struct tgl_rule_info tgl_warning_rules[TGL_RULE_COUNT];
extern const struct tgl_rule_info tgl_setup_rules[TGL_RULE_COUNT];
extern const struct tgl_rule_info tgl_matrix_rules[TGL_RULE_COUNT];
extern const struct tgl_rule_info tgl_note_rules[TGL_RULE_COUNT];
extern const struct tgl_rule_info tgl_driver_rules[TGL_RULE_COUNT];
extern const struct tgl_rule_info tgl_difference_rules[TGL_RULE_COUNT];

#define SECTION(in_2_1, in_4_6) "OpenGL 2.1 section " in_2_1 "; 4.6 compatibility section " in_4_6
#define SECTIONS(in_2_1, in_4_6)                                                                   \
    "OpenGL 2.1 sections " in_2_1 "; 4.6 compatibility sections " in_4_6
#define TEXGEN_SECTION SECTION("2.11.4", "12.1.3")
#define MATRIX_SECTION SECTION("2.11.2", "12.1.1")

/* Lines that several snippets share. */
#define ENABLE_S_T "glEnable(GL_TEXTURE_GEN_S);\nglEnable(GL_TEXTURE_GEN_T);\n"
#define DISABLE_S_T "glDisable(GL_TEXTURE_GEN_S);\nglDisable(GL_TEXTURE_GEN_T);\n"
#define SPHERE_MAP_MODES                                                                           \
    "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n"                                       \
    "glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);\n"
#define SPHERE_MAP_ON "glEnable(GL_TEXTURE_2D);\n" SPHERE_MAP_MODES ENABLE_S_T
#define REFLECTION_ON                                                                              \
    "glEnable(GL_TEXTURE_CUBE_MAP);\n"                                                             \
    "for (GLenum i = 0; i < 3; i++) {\n"                                                           \
    "    glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);\n"                           \
    "    glEnable(GL_TEXTURE_GEN_S + i);\n"                                                        \
    "}\n"
#define PROJECTOR_ON                                                                               \
    "glEnable(GL_TEXTURE_2D);\n"                                                                   \
    "for (GLenum i = 0; i < 4; i++) {\n"                                                           \
    "    glTexGenfv(GL_S + i, GL_EYE_PLANE, identity[i]);\n"                                       \
    "    glEnable(GL_TEXTURE_GEN_S + i);\n"                                                        \
    "}\n"                                                                                          \
    "glMatrixMode(GL_TEXTURE);\n"
#define BIAS "glTranslatef(0.5f, 0.5f, 0.5f);\nglScalef(0.5f, 0.5f, 0.5f);\n"
#define CLAMP_S_T                                                                                  \
    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);\n"                     \
    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_BORDER);\n"

#endif
