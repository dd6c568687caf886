// assembly.h: the text of one program, and the names and data that its code has mentioned.
#ifndef BACK_MIPS_ASSEMBLY_H
#define BACK_MIPS_ASSEMBLY_H

#include "back/mips/isa.h"
#include "back/regalloc/regalloc.h"
#include "base/text.h"

typedef struct {
    Arena *arena;
    const Program *program;
    Text *out;
    const char *remark; // Goes beside the next instruction.
    uint32_t label_count;

    VarVec statics;
    bool *is_named; // By variable: whether it is among `statics`.
    VEC(int64_t) floats;
    Map float_positions; // One more than the position in `floats`, by bits.
    int64_t overflow_bytes;

    Text jump_tables;
    Text *call_sites; // In order of address.
    Text descriptors;
    Map descriptor_by_text; // Its number, by the symbol of its text.
} Mips;

// One instruction or directive. The first space ends the mnemonic.
void mips_line(Mips *m, const char *fmt, ...) PRINTF_LIKE(2, 3);
void mips_remark(Mips *m, const char *fmt, ...) PRINTF_LIKE(2, 3);
// A line of comment, cut to fit, with all that SPIM might misread made a question mark.
void mips_comment(Mips *m, const char *indent, Str text);

static inline uint32_t mips_new_label(Mips *m) { return ++m->label_count; }
void mips_label(Mips *m, uint32_t label);

const char *mips_function_name(Mips *m, const Fun *fun);
const char *mips_static_name(Mips *m, Var var);
const char *mips_global_name(Mips *m, int64_t index);
// The label of any constant but an integer.
const char *mips_constant_label(Mips *m, const Instr *constant);

// Records the roots of the frame that returns to the label, which this also writes.
void mips_call_site(Mips *m, uint32_t frame_bytes, RegisterSet registers, const uint32_t *offsets,
                    size_t count);

// Writes the tables, the globals and all static data that has been named.
void mips_data(Mips *m);

// At most how many bytes SPIM makes of some assembly.
typedef struct {
    size_t code, data;
} MipsSize;
MipsSize mips_measure(const char *assembly);

static inline bool mips_fits_immediate(int64_t n) { return n >= INT16_MIN && n <= INT16_MAX; }

#endif
