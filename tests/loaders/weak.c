/* Asks through weak references whether two libraries are there, in code and in data. */
#include <GL/osmesa.h>
#include <stdio.h>

#pragma weak OSMesaCreateContext
#pragma weak glTexGeni

static __typeof__(&glTexGeni) volatile kept = glTexGeni;

int main(void)
{
    printf("%d %d %d\n", OSMesaCreateContext != NULL, glTexGeni != NULL, kept != NULL);
    return 0;
}
