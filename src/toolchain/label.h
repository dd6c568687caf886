// label.h: the note in a program that says what made it, and from what. It is never loaded.
#ifndef TOOLCHAIN_LABEL_H
#define TOOLCHAIN_LABEL_H

#include "compile/request.h"

// Lines of text: fecho's version, the options that bear on the code, and the units.
const char *label_describe(Arena *a, const Request *request, StringVec units);

// Takes an ELF executable, a WebAssembly module or assembly. Anything else stays as it is.
Str label_attach(Arena *a, Str program, const char *label);

Str label_find(Arena *a, Str program); // {0} if it has none.

#endif
