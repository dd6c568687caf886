// leftovers.h: executables that an earlier, plain build left, and that a build tool which goes by
// dates finds up to date. No wrapper runs for them, so they can only be pointed out.
#ifndef EXEC_LEFTOVERS_H
#define EXEC_LEFTOVERS_H

#include "exec/link.h"

// One that ocamlopt linked and that `options` select, in or a little below the current folder.
// NULL if none is found.
const char *leftover_executable(Arena *a, const LinkOptions *options);

#endif
