// unary.h: currying, so that an unknown call always matches its callee's arity.
#ifndef TEACH_UNARY_H
#define TEACH_UNARY_H

#include "core/core.h"

// Afterwards unknown calls pass one argument, and functions that are values take one.
void unary_convert(Program *p);

#endif
