#include "tests/hosts/common/scene.h"

#include <SDL.h>

void *scene_find(const char *name)
{
    return SDL_GL_GetProcAddress(name);
}

int main(void)
{
    require(SDL_Init(SDL_INIT_VIDEO) == 0, "SDL_Init");
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_Window *window = SDL_CreateWindow("scene", 0, 0, SCENE_SIZE, SCENE_SIZE, SDL_WINDOW_OPENGL);
    require(window && SDL_GL_CreateContext(window), "SDL_GL_CreateContext");
    scene_play();
    SDL_GL_SwapWindow(window);
    SDL_Quit();
    return 0;
}
