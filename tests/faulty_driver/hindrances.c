/* One call that the driver refuses, ignores or answers falsely. */
#include "tests/faulty_driver/gates.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define UNWRITTEN 0xA5

static char how[16], hindered[96];
static FILE *record;

static union {
    GLint i;
    GLfloat f;
    GLdouble d;
    GLboolean b;
    uintptr_t p;
    unsigned char bytes[256];
} heard, first;
static bool has_first;

__attribute__((visibility("default"))) void faulty_hinder(const char *manner, const char *call)
{
    snprintf(how, sizeof how, "%s", manner);
    snprintf(hindered, sizeof hindered, "%s", call);
    has_first = false;
}

void read_hindrances(void)
{
    const char *path = getenv("FAULTY_DRIVER_RECORD"), *call = getenv("FAULTY_DRIVER_CALL");
    const char *manner = getenv("FAULTY_DRIVER_HINDRANCE");
    record = path ? fopen(path, "we") : NULL;
    if (manner && call)
        faulty_hinder(manner, call);
}

static bool is(const char *manner)
{
    return strcmp(how, manner) == 0;
}

void raise_error(void)
{
    mesa_integer(GL_NONE);
}

bool admits(struct passage *passage)
{
    if (passage->is_modern && limited("gl-1.5")) {
        raise_error();
        return false;
    }
    if (!record && strncmp(hindered, passage->name, strlen(passage->name)) != 0)
        return true;
    char call[sizeof hindered];
    snprintf(call, sizeof call, "%s:%04x:%04x", passage->name, passage->enums[0],
             passage->enums[1]);
    if (record)
        fprintf(record, "%s\n", call);
    if (strcmp(call, hindered) != 0)
        return true;
    if (is("refuse"))
        raise_error();
    passage->is_lied_about = is("stale") || is("wrong");
    return passage->is_lied_about;
}

static void falsify(char type)
{
    if (!has_first)
        first = heard;
    has_first = true;
    if (is("stale"))
        heard = first;
    else if (type == 'i')
        heard.i++;
    else if (type == 'f')
        heard.f++;
    else if (type == 'd')
        heard.d++;
    else if (type == 'b')
        heard.b = !heard.b;
    else
        heard.p ^= 1;
}

uintptr_t retell(const struct passage *passage, uintptr_t answer)
{
    if (!passage->is_lied_about)
        return answer;
    heard.p = answer;
    falsify('p');
    return heard.p;
}

void *overhear(const struct passage *passage, void *answer)
{
    return passage->is_lied_about ? memset(&heard, UNWRITTEN, sizeof heard) : answer;
}

void pass_on(const struct passage *passage, void *answer, char type, size_t size)
{
    if (!passage->is_lied_about)
        return;
    size_t length = sizeof heard;
    while (length && heard.bytes[length - 1] == UNWRITTEN)
        length--;
    falsify(type);
    memcpy(answer, &heard, (length + size - 1) / size * size);
}
