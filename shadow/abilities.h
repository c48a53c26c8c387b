/* What a driver may have or lack, as far as it decides whether a call is legal. */
#ifndef TGL_SHADOW_ABILITIES_H
#define TGL_SHADOW_ABILITIES_H

#include <stdbool.h>

struct tgl_context;

enum tgl_ability {
    TGL_WITH_RESCALE_NORMAL,
    TGL_WITH_TEXTURE_3D,
    TGL_WITH_CUBE_MAP,
    TGL_WITH_RECTANGLE,
    TGL_WITH_ANY_TEXTURE_SIZE,
    TGL_WITH_VERTEX_PROGRAM,
    TGL_WITH_FRAGMENT_PROGRAM,
    /* A typical GL 2.1 driver has the ones above. */
    TGL_WITH_ADJACENCY,
    TGL_WITH_PATCHES,
    TGL_WITH_RESTART,
    TGL_WITH_RESTART_NV,
    TGL_WITH_RESTART_FIXED_INDEX,
    TGL_WITH_HALF_VERTICES,
    TGL_WITH_PACKED_VERTICES,
    TGL_WITH_BYTE_COORDINATES,
    TGL_WITH_FIXED_POINT,
    TGL_WITH_ES1_CALLS, /* glTranslatex, glOrthof and the others of ES 1.1 itself */
    TGL_WITH_TEXTURE_STORAGE,
    TGL_WITH_IMAGE_STORES,
    TGL_WITH_VERTEX_BLEND,
    TGL_WITH_INT_INDICES,
    TGL_WITH_NV_VERTEX_PROGRAM,
    TGL_WITH_MATRIX_PALETTE,
    TGL_WITH_EXT_VERTEX_SHADER,
    TGL_WITH_NV_FRAGMENT_PROGRAM,
    TGL_WITH_ATI_FRAGMENT_SHADER,
    TGL_WITH_TEXTURE_SHADER,
    TGL_WITH_EXT_SEPARATE_SHADERS,
    TGL_ABILITY_COUNT
};

#define TGL_TYPICAL_ABILITIES ((1U << TGL_WITH_ADJACENCY) - 1)

/* Whether the context's version or one of its extensions brings the ability. */
bool tgl_supports(const struct tgl_context *context, enum tgl_ability ability);

/* Call it once the other limits are set, and before the first GL call. `extensions` is the
 * driver's GL_EXTENSIONS, or NULL for a context that has no such string. */
void tgl_context_introduce(struct tgl_context *context, const char *extensions);

#endif
