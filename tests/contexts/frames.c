/* Four frames of three draws: in one context a plain one and one from a list, then one in another
 * context. Only the last two have texgen. The mistake starts in frame 2. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

int main(void)
{
    struct headless one = headless_open();
    scene_set_up();
    glNewList(1, GL_COMPILE);
    scene_draw();
    glEndList();
    struct headless other = headless_open();
    scene_set_up();
    for (int frame = 0; frame < 4; frame++) {
        headless_make_current(&one);
        glPushAttrib(GL_ENABLE_BIT);
        glDisable(GL_TEXTURE_GEN_S);
        glDisable(GL_TEXTURE_GEN_T);
        glRectf(-1, -1, 0, 0);
        glPopAttrib();
        glCallList(1);
        headless_make_current(&other);
        scene_draw();
        if (frame >= 2)
            scene_mistake();
        scene_print();
        headless_swap();
    }
    return 0;
}
