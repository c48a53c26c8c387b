/* Usage: host_late_gl LIBRARY
 * Makes its first context while a dlerror is pending. Only then does the shim load cJSON. */
#include <EGL/egl.h>
#include <dlfcn.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    void *library = argc == 2 ? dlopen(argv[1], RTLD_LAZY) : NULL;
    if (!library)
        return 2;
    PFNEGLCREATECONTEXTPROC create = (PFNEGLCREATECONTEXTPROC)dlsym(library, "eglCreateContext");
    PFNEGLMAKECURRENTPROC make_current = (PFNEGLMAKECURRENTPROC)dlsym(library, "eglMakeCurrent");
    if (dlopen("/pending/error.so", RTLD_LAZY))
        return 2;
    make_current(NULL, NULL, NULL, create(NULL, NULL, NULL, NULL));
    printf("%s\n", dlerror());
    printf("then %d\n", dlerror() != NULL);
    return 0;
}
