/* --verify: compares the driver with the shadow, in the program's own context. */
#ifndef TGL_INTERPOSE_VERIFY_H
#define TGL_INTERPOSE_VERIFY_H

#include "interpose/contexts/driver.h"

struct tgl_verifier;

/* For a compatibility context that is current. NULL if a function is lacking, or
 * memory, in which case the shadow is lost. */
struct tgl_verifier *tgl_verifier_create(struct tgl_context *shadow,
                                         const struct tgl_driver *driver);
/* Takes NULL, and calls no GL. */
void tgl_verifier_destroy(struct tgl_verifier *verifier);

/* For each call, in this order: before the shadow has it, for each draw that the shadow finds in
 * it, before the driver has it, and after. The last may correct `result` for the shim's own calls.
 */
void tgl_verify_before(struct tgl_verifier *verifier, const struct tgl_call *call);
void tgl_verify_draw(struct tgl_verifier *verifier, const struct tgl_draw *draw);
void tgl_verify_expect(struct tgl_verifier *verifier, const struct tgl_call *call,
                       struct tgl_verdict verdict);
void tgl_verify_after(struct tgl_verifier *verifier, const struct tgl_call *call,
                      struct tgl_verdict verdict, union tgl_arg *result);

#endif
