/* Every GL call passes a generated gate, where it can be recorded, refused, ignored or lied about.
 */
#ifndef TESTS_FAULTY_GATES_H
#define TESTS_FAULTY_GATES_H

#include "tests/faulty_driver/faulty.h"

#include <stdint.h>

typedef int32_t GLclampx; /* of OpenGL ES */

struct passage {
    const char *name;
    GLenum enums[2]; /* its first two arguments of that type */
    bool is_modern;  /* than GL 1.5 */
    bool is_lied_about;
};

/* Generated, and sorted by name. */
extern const struct replacement gates[];
extern const size_t gate_count;
extern void *behind_gates[];

bool admits(struct passage *passage);
/* For a query that returns its answer. */
uintptr_t retell(const struct passage *passage, uintptr_t answer);
/* For one that writes it: where Mesa is to write, and then what the caller gets. */
void *overhear(const struct passage *passage, void *answer);
void pass_on(const struct passage *passage, void *answer, char type, size_t size);

/* `manner` is "refuse", "ignore", "stale" or "wrong", and `call` is written as in the record. */
void faulty_hinder(const char *manner, const char *call);

#endif
