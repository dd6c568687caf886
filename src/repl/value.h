// value.h: values, written as OCaml writes them, by following their types.
#ifndef REPL_VALUE_H
#define REPL_VALUE_H

#include "repl/image.h"

// Adds a space and the value, or puts it on lines of its own if it does not fit.
void value_print(Text *out, const Image *image, Typer *t, const Env *env, Type *type, uint64_t v);

#endif
