// boxing.h: raw numbers as values, for the places that can hold nothing else.
#ifndef TEACH_BOXING_H
#define TEACH_BOXING_H

#include "core/build.h"

// Gives `v` itself if it is a value already.
Var boxing_box(Builder *b, Var v);

// Binds `raw` to the number that boxing_box put in `boxed`.
void boxing_unbox(Builder *b, Var boxed, Var raw);

// Binds `target`, which must be a value, to a field of `block`.
void boxing_load(Builder *b, Var block, size_t field, Var target);

#endif
