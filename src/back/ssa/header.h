// header.h: the header words and the sizes of blocks, for code and for static data alike.
#ifndef BACK_SSA_HEADER_H
#define BACK_SSA_HEADER_H

#include "core/core.h"

enum { FLOAT_BYTES = 8 };

static inline int64_t tagged_int(int64_t number) { return (int64_t)((uint64_t)number << 1 | 1); }

static inline int64_t header_of(size_t words, unsigned tag) { return (int64_t)HEADER(words, tag); }

// A closure's arity takes the top quarter of its header.
static inline unsigned header_arity_bytes(const Target *target) { return target->word_bytes / 4; }

static inline int64_t header_of_closure(const Target *target, size_t words, size_t raw_words,
                                        size_t arity) {
    return (int64_t)(target->word_bytes == sizeof(uint64_t)
                         ? CLOSURE_HEADER(words, raw_words, arity)
                         : NARROW_CLOSURE_HEADER(words, raw_words, arity));
}

// The header of the closure that MAKE_CLOSURE or CONST_CLOSURE makes from `fields`.
static inline int64_t header_of_closure_fields(const Program *p, VarVec fields) {
    size_t raw_words = 0;
    for (size_t i = 1; i < fields.len; i++) raw_words += core_rep(p, fields.at[i]) != REP_VALUE;
    size_t arity = core_fun_of(p, fields.at[0])->params.len;
    return header_of_closure(p->target, fields.len, raw_words, arity);
}

int64_t header_of_constant(const Program *p, const Const *constant); // Of static data.

#endif
