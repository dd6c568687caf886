#include "back/ssa/header.h"

int64_t header_of_constant(const Program *p, const Const *constant) {
    size_t word_bytes = p->target->word_bytes, float_words = FLOAT_BYTES / word_bytes;
    switch (constant->kind) {
    case CONST_STRING: return header_of(constant->bytes.len / word_bytes + 1, TAG_STRING);
    case CONST_BOXED_FLOAT: return header_of(float_words, TAG_DOUBLE);
    case CONST_BOXED_WORD: return header_of(2, TAG_CUSTOM);
    case CONST_BLOCK: return header_of(constant->fields.len, constant->tag);
    case CONST_FLOATS: return header_of(constant->fields.len * float_words, TAG_DOUBLE_ARRAY);
    case CONST_CLOSURE: return header_of_closure_fields(p, constant->fields);
    case CONST_INT:
    case CONST_FLOAT:
    case CONST_WORD: break;
    }
    diag_bug("a number has no header");
}
