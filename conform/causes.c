#include "conform/causes.h"

#include "shadow/catalog/tables.h"

#define ERRORS SECTION("2.5", "2.3.1")
#define NORMALS SECTION("2.11.3", "12.1.2")
#define ATTRIBS SECTION("6.1.15", "21.6")
#define RASTER SECTION("2.13", "14.7")
#define QUERIES SECTION("6.1.1", "22.1")
#define POLYGONS SECTION("3.5.1", "14.6.1")
#define SHADERS "GLSL 1.20 section 7.5; ARB_vertex_program section 2.14.3.2"
#define DIRECT "EXT_direct_state_access"

const struct tgl_cause tgl_causes[TGL_CAUSE_COUNT] = {
    [TGL_CAUSE_COORDS] = {"the generated coordinates are wrong", TEXGEN_SECTION, 0},
    [TGL_CAUSE_STATE] = {"the state is not what the calls have set", TEXGEN_SECTION, 0},
    [TGL_CAUSE_INITIAL] = {"the initial state is wrong", TEXGEN_SECTION, 0},
    [TGL_CAUSE_SPURIOUS_ERROR] = {"a legal call raises an error", ERRORS, 0},
    [TGL_CAUSE_MISSING_ERROR] = {"a forbidden call raises no error", ERRORS, 0},
    [TGL_CAUSE_WRONG_ERROR] = {"a forbidden call raises the wrong error", ERRORS, 0},
    [TGL_CAUSE_ERROR_HAS_EFFECT] = {"a call that raises an error has an effect", ERRORS, 0},
    [TGL_CAUSE_SCALAR_PLANE] = {"a scalar glTexGen call accepts a plane", TEXGEN_SECTION, 0},
    [TGL_CAUSE_UNIT_LIMIT] = {"a unit past GL_MAX_TEXTURE_COORDS raises no error", MATRIX_SECTION,
                              0},
    [TGL_CAUSE_QUERY] = {"glGetTexGen gives a wrong answer", SECTION("6.1.3", "22.7"), 0},
    [TGL_CAUSE_ROUNDING] = {"an integer query does not round a plane", SECTION("6.1.2", "2.2.2"),
                            0},
    [TGL_CAUSE_UNIT] = {"texgen state is taken from or given to the wrong unit", MATRIX_SECTION, 0},
    [TGL_CAUSE_EYE_PLANE] = {"an eye plane is not fixed by the modelview of its call",
                             TEXGEN_SECTION, 0},
    [TGL_CAUSE_NORMALS] = {"normals reach texgen wrongly transformed", NORMALS, 0},
    [TGL_CAUSE_MATRIX] = {"the texture matrix is built or applied wrongly", MATRIX_SECTION, 0},
    [TGL_CAUSE_MATRIX_POP] = {"a texture matrix that glPopMatrix restored is ignored",
                              MATRIX_SECTION, "the texture matrix were ignored"},
    [TGL_CAUSE_MATRIX_CHANGE] = {"a texture matrix is ignored after one is changed between draws",
                                 MATRIX_SECTION, "the texture matrix were ignored"},
    [TGL_CAUSE_ATTRIB] = {"glPopAttrib restores the wrong state", ATTRIBS, 0},
    [TGL_CAUSE_NESTED_ATTRIB] = {"glPopAttrib misses a change made under a nested push", ATTRIBS,
                                 0},
    [TGL_CAUSE_LIST] = {"a display list does not act as its calls do", SECTION("5.4", "21.4"), 0},
    [TGL_CAUSE_DIRECT] = {"direct state access acts wrongly", DIRECT, 0},
    [TGL_CAUSE_DIRECT_LIST] = {"glMultiTexGen*EXT is not compiled into display lists",
                               DIRECT "; " SECTION("5.4", "21.4"), 0},
    [TGL_CAUSE_SOURCE] = {"the coordinates depend on how the vertices are given",
                          SECTIONS("2.7 and 2.8", "10.2 to 10.4"), 0},
    [TGL_CAUSE_SIZES] = {"a short glTexCoord keeps components of the longer one before it",
                         SECTION("2.7", "10.2"), 0},
    [TGL_CAUSE_CHANGE] = {"a draw does not use the state of its moment", TEXGEN_SECTION, 0},
    [TGL_CAUSE_UNTEXTURED_FEEDBACK] =
        {"feedback skips texgen and the texture matrix when no texture is enabled",
         SECTION("5.3", "21.3"), "texgen were off"},
    [TGL_CAUSE_RASTER] = {"the raster position gets wrong coordinates", RASTER, 0},
    [TGL_CAUSE_RASTER_NORMAL] = {"glRasterPos ignores GL_NORMALIZE and GL_RESCALE_NORMAL", RASTER,
                                 "the normal were not"},
    [TGL_CAUSE_UNTEXTURED_RASTER] =
        {"glRasterPos does not transform the normal when no texture is enabled", RASTER,
         "left in object space"},
    [TGL_CAUSE_SHADER] = {"a shader sees the wrong texgen state", SHADERS, ""},
    [TGL_CAUSE_INVALID_MODE] = {"glTexGen accepts an invalid mode", TEXGEN_SECTION, 0},
    [TGL_CAUSE_INVALID_NAME] =
        {"glTexGen or glGetTexGen accepts an invalid coordinate or parameter name", TEXGEN_SECTION,
         0},
    [TGL_CAUSE_INSIDE_PAIR] = {"a forbidden call raises no error between glBegin and glEnd",
                               SECTION("2.6.3", "10.7.5"), 0},
    [TGL_CAUSE_ACTIVE_UNIT] = {"the query GL_ACTIVE_TEXTURE gives a wrong answer", QUERIES, 0},
    [TGL_CAUSE_TRANSFORM_QUERY] = {"a query of the transformation state gives a wrong answer",
                                   QUERIES, 0},
    [TGL_CAUSE_ATTRIB_DRAW] = {"a draw after glPopAttrib does not use the restored state", ATTRIBS,
                               0},
    [TGL_CAUSE_SUPPLIED] = {"supplied coordinates come out wrong", SECTION("2.7", "10.2"), 0},
    [TGL_CAUSE_DIVISION] = {"the coordinates are not rightly divided by q", POLYGONS, ""},
    [TGL_CAUSE_INTERPOLATION] = {"the coordinates are wrongly interpolated across a triangle",
                                 POLYGONS, ""},
    [TGL_CAUSE_CUBE] = {"a cube map is sampled on the wrong face, or at the wrong place",
                        SECTION("3.8.6", "8.13"), 0},
    [TGL_CAUSE_NOT_DRAWN] = {"a primitive is not drawn", POLYGONS, 0},
    [TGL_CAUSE_UNTEXTURED] = {"a primitive is drawn without its texture", SECTION("3.8.16", "16.2"),
                              0},
    [TGL_CAUSE_SHADER_REFUSED] = {"a shader that reads built-in state is refused", SHADERS, 0},
    [TGL_CAUSE_FIXED_POINT] = {"a fixed-point call is converted wrongly",
                               "OpenGL ES 1.1 section 2.1.2", 0},
    [TGL_CAUSE_CRASH] = {"the driver crashes", ERRORS, 0},
    [TGL_CAUSE_HANG] = {"the driver hangs", SECTION("5.5", "2.3.3"), 0},
    [TGL_CAUSE_NO_CONTEXT] = {"the driver gives no further context", "the window system's binding",
                              0},
};
