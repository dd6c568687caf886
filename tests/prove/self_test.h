// self_test.h: checks what the proofs trust, on random terms.
#ifndef PROVE_SELF_TEST_H
#define PROVE_SELF_TEST_H

#include "tests/prove/batch.h"

// Each of `count` terms goes in the tally as proved or as refuted.
void self_test(Session *session, unsigned count);

#endif
