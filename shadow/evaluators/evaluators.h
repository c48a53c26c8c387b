/* Evaluators (2.1 section 5.1): vertices, normals and unit 0's coordinates from polynomials. */
#ifndef TGL_SHADOW_EVALUATORS_H
#define TGL_SHADOW_EVALUATORS_H

#include "shadow/gl.h"
#include "shadow/support/name_map.h"

struct tgl_context;

/* In the order of their enums, from GL_MAP1_COLOR_4 or GL_MAP2_COLOR_4. */
enum tgl_map_kind {
    TGL_MAP_COLOR,
    TGL_MAP_INDEX,
    TGL_MAP_NORMAL,
    TGL_MAP_COORD_1,
    TGL_MAP_COORD_4 = TGL_MAP_COORD_1 + 3,
    TGL_MAP_VERTEX_3,
    TGL_MAP_VERTEX_4,
    TGL_MAP_KINDS
};

/* Saved by GL_EVAL_BIT. Zeroed, it is the initial state. */
struct tgl_eval_state {
    /* Saved by GL_ENABLE_BIT too. */
    struct tgl_eval_enables {
        unsigned maps[2]; /* for curves and for surfaces, a bit for each tgl_map_kind */
        bool auto_normal;
    } enables;
    struct tgl_grid {
        GLint steps; /* 0 for the initial grid */
        float from, to;
    } grids[2][2]; /* for curves and for surfaces, along u and v */
};

/* What no attribute bit saves. Zeroed, it is the initial state. */
struct tgl_evaluators {
    struct tgl_map *maps[2][TGL_MAP_KINDS]; /* NULL for an initial map */
    struct tgl_name_map meshes;             /* those evaluated lately */
    size_t mesh_bytes;
};

/* False if `cap` is not an evaluator's. */
bool tgl_switch_evaluator(struct tgl_eval_enables *enables, GLenum cap, bool on);
void tgl_evaluators_free(struct tgl_evaluators *evaluators);

#endif
