// remarks.h: the comments that tie instructions to the source.
#ifndef BACK_MIPS_REMARKS_H
#define BACK_MIPS_REMARKS_H

#include "back/mips/assembly.h"

typedef struct {
    Mips *m;
    const Proc *proc;
    bool *is_closure;   // By instruction.
    const Source *file; // Of the line that was last quoted.
    uint32_t line;
} Remarks;

Remarks remarks_start(Mips *m, const Proc *proc);

// The function's name, and where its parameters arrive.
void remarks_heading(Remarks *r);

// Quotes the user's line if the step begins one, and sets the remark for its first instruction.
void remarks_step(Remarks *r, const Step *step);

// Its name in the source, if it has one.
const char *remarks_value(const Remarks *r, const Instr *value);

const char *mips_describe_header(Mips *m, uint32_t header);

#endif
