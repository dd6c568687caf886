// properties.h: checks that a teaching stage is what its name says.
#ifndef TEACH_PROPERTIES_H
#define TEACH_PROPERTIES_H

#include "core/core.h"

typedef enum {
    PROPERTY_TAIL_CALLS = 1,  // No call returns, and exceptions go to continuations.
    PROPERTY_DIRECT = 2,      // There is no continuation.
    PROPERTY_FLAT = 4,        // Every function is at top level, and has no other free variables.
    PROPERTY_FIRST_ORDER = 8, // Every call names its function, and no function is a value.
} Property;

// Also runs core_verify. A failure is a fault of the compiler, and ends it.
void properties_verify(const Program *p, unsigned properties, const char *stage);

#endif
