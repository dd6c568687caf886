// print.h: the machine's code and values as text.
#ifndef VM_PRINT_H
#define VM_PRINT_H

#include "base/text.h"
#include "vm/code.h"

// A blank line comes first, unless `out` is empty.
void routine_print(Text *out, const Routine *r, bool with_library);
void instr_print(Text *out, const Routine *r, const VmInstr *in);
void reg_print(Text *out, const Routine *r, Reg reg);

// A short view of a slot's contents that needs no type: a block shows as tag(fields).
void value_sketch(Text *out, uint64_t contents, Holds holds);

#endif
