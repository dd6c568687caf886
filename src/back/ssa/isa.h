// isa.h: what the shared passes must know of a machine, and of the functions compiled so far.
#ifndef BACK_SSA_ISA_H
#define BACK_SSA_ISA_H

#include "back/ssa/ssa.h"
#include "opt/pipeline.h"

// Registers of both banks share one numbering.
enum { MAX_REGISTERS = 64, NO_REGISTER = 255 };
typedef uint8_t Register;
typedef uint64_t RegisterSet;
#define ALL_REGISTERS (~(RegisterSet)0)

static inline RegisterSet register_bit(unsigned reg) { return (RegisterSet)1 << reg; }

typedef enum { BANK_WORD, BANK_FLOAT, BANK_COUNT } Bank;

static inline Bank bank_of(Kind kind) { return kind == KIND_FLOAT ? BANK_FLOAT : BANK_WORD; }

typedef struct {
    const Register *at;
    unsigned len;
} RegisterList;

typedef struct {
    RegisterList allocatable; // In order of preference.
    RegisterList arguments;   // Results and exceptions use the same, as does the result of C.
    RegisterList c_arguments;
    Register scratch; // Never allocated.
} RegisterFile;

// Arguments past the last register go in order to the overflow area, this far apart.
enum { OVERFLOW_SLOT_BYTES = 8 };

typedef struct {
    const Target *target;
    RegisterFile files[BANK_COUNT];
    Register code_register; // Holds the target of an indirect call. It is no argument's.
    unsigned handler_slots; // The first slots of a frame that has a call with a handler.
    bool has_rotations;
    bool has_locals;        // Whether blocks may live in frames.
    RegisterSet c_clobbers; // Of a C function that cannot collect.
    bool notes_raises;      // It has OP_RAISING.

    // What an instruction other than a call destroys once it has read its operands.
    RegisterSet (*clobbers)(const Instr *instr);
    // Where it is cheapest to have the result, or NO_REGISTER.
    Register (*natural_result)(const Instr *instr);
    // The operand that the result overwrites in a two-address instruction, or -1.
    int (*tied_operand)(const Instr *instr);
    // Whether this operand may stay in its stack slot.
    bool (*reads_slot)(const Instr *instr, size_t operand);
} Isa;

static inline RegisterSet isa_allocatable(const Isa *isa, Bank bank) {
    RegisterList list = isa->files[bank].allocatable;
    RegisterSet set = 0;
    for (unsigned i = 0; i < list.len; i++) set |= register_bit(list.at[i]);
    return set;
}

// What a call to a function can do. All false or empty until it has been compiled.
typedef struct {
    bool never_returns;
    bool never_collects;
    bool never_writes;
    RegisterSet preserved;
} Summary;

struct SsaProgram {
    const Program *program;
    const Isa *isa;
    const PassOptions *options;
    Summary *summaries; // By the id of a function's variable.
};

// Of a call or a tail call, to OCaml or to C.
Summary ssa_call_summary(const Proc *proc, const Instr *call);

bool ssa_is_self_call(const Proc *proc, const Instr *call); // False if it is no call.

// Fills in all but `preserved`, which is for the register allocator.
void ssa_summarise(const Proc *proc);

#endif
