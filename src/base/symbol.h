// symbol.h: interned names. Equal text gives an equal id, and ids are dense.
#ifndef BASE_SYMBOL_H
#define BASE_SYMBOL_H

#include "base/vec.h"

// {0} is the empty name, which also stands for "no name".
typedef struct {
    uint32_t id;
} Symbol;
typedef VEC(Symbol) SymbolVec;

Symbol sym_intern(const char *text, size_t len);
Symbol sym_of(const char *string);
const char *sym_text(Symbol s); // Ends in NUL, and lives as long as the compiler.
size_t sym_len(Symbol s);
bool sym_is(Symbol s, const char *string);
int sym_compare(Symbol a, Symbol b); // By text, so that an order never depends on interning.

static inline bool sym_eq(Symbol a, Symbol b) { return a.id == b.id; }

#endif
