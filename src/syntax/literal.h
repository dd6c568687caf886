// literal.h: the values of numeric literals.
#ifndef SYNTAX_LITERAL_H
#define SYNTAX_LITERAL_H

#include "base/base.h"

// Reads the text of an AST_CONST_INT as an integer of `bits` bits (63 for int). False if it does
// not fit. As in OCaml, max_int + 1 wraps to min_int, and other bases may fill the unsigned range.
bool literal_int(Str text, unsigned bits, int64_t *value);

double literal_float(Str text);

#endif
