// verify.h: checks the invariants in core.h.
#ifndef CORE_VERIFY_H
#define CORE_VERIFY_H

#include "core/core.h"

// Ends in diag_bug, naming `after`, the pass that made the program, if one is broken.
void core_verify(const Program *p, const char *after);

#endif
