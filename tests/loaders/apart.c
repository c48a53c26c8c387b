/* Makes a mistake on an OSMesa that the loader keeps apart from the program: in a namespace of its
 * own, and with another library closed meanwhile. */
#include "tests/hosts/common/scene.h"

#include <GL/osmesa.h>
#include <dlfcn.h>
#include <stdio.h>

int main(void)
{
    static GLubyte pixels[SCENE_SIZE * SCENE_SIZE * 4];
    void *library = dlmopen(LM_ID_NEWLM, "libOSMesa.so.8", RTLD_NOW);
    require(library != NULL, "dlmopen");
#define FIND(name) ((__typeof__(&(name)))dlsym(library, #name))
    OSMesaContext context = FIND(OSMesaCreateContext)(GL_RGBA, NULL);
    require(FIND(OSMesaMakeCurrent)(context, pixels, GL_UNSIGNED_BYTE, SCENE_SIZE, SCENE_SIZE),
            "OSMesaMakeCurrent");
    __typeof__(&glTexGeni) set_mode = FIND(glTexGeni);
    __typeof__(&glGetError) get_error = FIND(glGetError);
    dlclose(dlopen("libz.so.1", RTLD_NOW));
    set_mode(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    printf("error %#x\n", get_error());
    return 0;
}
