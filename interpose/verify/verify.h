/* --verify: compares the driver with the shadow, in the program's own context. */
#ifndef TGL_INTERPOSE_VERIFY_H
#define TGL_INTERPOSE_VERIFY_H

#include "interpose/contexts/driver.h"

struct tgl_verifier;

/* For a new context with the fixed functions, which is current. NULL if a function is lacking, or
 * memory, in which case the shadow is lost. It listens to the shadow, and ends with it. */
struct tgl_verifier *tgl_verifier_create(struct tgl_context *shadow, struct tgl_driver *driver);

/* For each call, in this order: before the shadow has it, before the driver has it, when the driver
 * has returned, and when the shadow has heard the result. */
void tgl_verify_before(struct tgl_verifier *verifier, const struct tgl_call *call);
void tgl_verify_expect(struct tgl_verifier *verifier, const struct tgl_call *call,
                       struct tgl_verdict verdict);
void tgl_verify_returned(struct tgl_verifier *verifier, const struct tgl_call *call,
                         union tgl_arg result);
void tgl_verify_after(struct tgl_verifier *verifier, const struct tgl_call *call,
                      struct tgl_verdict verdict);

#endif
