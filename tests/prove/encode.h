// encode.h: writes a condition in SMT-LIB. Part n of it, counting from 1, is named tn.
//
// An encoding may leave an operation opaque: it then says only some of what is true of it. So
// `unsat` is a proof in every encoding, while a model counts only once it has been evaluated.
#ifndef PROVE_ENCODE_H
#define PROVE_ENCODE_H

#include "base/text.h"
#include "tests/prove/term.h"

typedef enum {
    // Linear arithmetic, in which chains of inequalities and division by a constant are easy at any
    // width. Products, shifts and bitwise operations of two variables are opaque.
    ENCODING_INTEGERS,
    ENCODING_CHEAP_VECTORS, // Bit vectors, with products and quotients opaque.
    ENCODING_VECTORS,       // Nothing is opaque.
} Encoding;

typedef struct {
    Text *out;
    Encoding encoding;
    TermVec parts; // From term_parts.
    Map positions;
} Encoder;

void encode_condition(Encoder *e);
bool encode_is_opaque(Encoding encoding, const Term *x);

// For the encodings themselves.

// In `format`, $t is `x`, $0 to $2 are its arguments, and $n is a number for names of its own.
void encode_text(Encoder *e, const Term *x, const char *format);
void encode_name(Encoder *e, const Term *x);
void encode_as_integer(Encoder *e, const Term *x); // A word or a comparison.
void encode_as_vector(Encoder *e, const Term *x);
void encode_share_quotient(Encoder *e, const Term *x, const Term *y);
bool encode_is_linear(const Term *x);
bool encode_divides_by_shifting(const Term *x);

#endif
