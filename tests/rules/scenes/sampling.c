/* Correct programs whose unchanged meshes are only sampled. */
#include "tests/rules/stage/stage.h"

/* What is kept about one mesh must never be taken for another's. */
SCENE(many_meshes_in_changing_modes)
{
    struct mesh *models[8];
    for (int i = 0; i < 8; i++)
        models[i] = ball(NORMALS, i % 4 < 2 ? 12 : 3);
    texture(GL_TEXTURE_2D);
    for (int turn = 0; turn < 8 * 40; turn++) {
        generate(S | T, turn / 8 % 2 ? GL_OBJECT_LINEAR : GL_SPHERE_MAP);
        draw(models[turn % 8]);
    }
}
