// code_table.h: lets Marshal name the code of a closure, in a way that holds from run to run. The
// table itself is described in runtime/prims/marshal.h.
#ifndef CLOSE_CODE_TABLE_H
#define CLOSE_CODE_TABLE_H

#include "core/core.h"

// Whether the program can marshal a function.
bool code_table_is_needed(const Program *p);

// Makes a closed program start by registering its table, if it needs one.
void code_table_install(Program *p);

// Sixteen bytes that tell this code from other programs', and from other builds of this one.
Str code_table_digest(Arena *a, const Program *p);

#endif
