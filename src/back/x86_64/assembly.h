// assembly.h: the assembly file that is being written, and the operands of its instructions.
#ifndef BACK_X86_64_ASSEMBLY_H
#define BACK_X86_64_ASSEMBLY_H

#include "back/regalloc/regalloc.h"
#include "back/x86_64/isa.h"

typedef struct {
    uint32_t label; // Of the return address.
    uint32_t descriptor;
} CallSite;

typedef struct {
    uint32_t label;
    uint32_t site;
    Var exception;
    Var traced_site;
    uint32_t frame_words;
} FailedCheck;

typedef struct {
    uint32_t label;
    Var site;
    uint32_t frame;
} TracePoint;

typedef struct {
    Arena *arena;
    Text *out;
    const Program *program;
    uint32_t label_count;

    // What the code has named, and so must follow it.
    uint8_t *named; // By Var.
    VarVec statics;
    Map float_is_named;
    VEC(int64_t) floats;
    int64_t overflow_bytes;

    VEC(FailedCheck) failed_checks;
    Map failed_check_labels;
    VEC(const char *) raising_files;
    Map raising_file_numbers;
    VEC(TracePoint) trace_points;

    VEC(CallSite) call_sites;
    VEC(uint32_t) descriptors;
    Map descriptor_by_hash; // One more than its position.

    Map file_numbers; // By the Symbol of the path.
    Position last_position;
    uint32_t last_offset;
} Assembly;

typedef enum { OPERAND_REGISTER, OPERAND_IMMEDIATE, OPERAND_MEMORY } OperandKind;

// An immediate or a displacement is `number`, plus the address of `symbol` if there is one.
typedef struct {
    OperandKind kind;
    Register reg;   // Or the base of an address, which may be NO_REGISTER.
    Register index; // Likewise.
    uint8_t shift;
    uint8_t bytes;
    int64_t number;
    const Instr *symbol;
} Operand;

Operand operand_register(Register reg);
Operand operand_narrowed(Operand operand, uint8_t bytes);
Operand operand_int(int64_t number);
Operand operand_memory(Register base, int64_t offset);
Operand operand_at(Location location); // A float constant is in memory.

bool operand_is(Operand operand, Register reg);
bool operand_reads(Operand operand, Register reg);
static inline bool register_is_float(Register reg) { return reg >= XMM0; }

void asm_line(Assembly *as, const char *instruction);
void asm_unary(Assembly *as, const char *mnemonic, Operand operand);
void asm_binary(Assembly *as, const char *mnemonic, Operand source, Operand destination);
void asm_operand(Assembly *as, Operand operand);

// Changes no flag, and no register but the destination; rcx too if a constant goes to memory.
void asm_move(Assembly *as, Operand source, Operand destination);

uint32_t asm_new_label(Assembly *as);
void asm_label_name(Assembly *as, uint32_t label);
void asm_label(Assembly *as, uint32_t label);
void asm_to_label(Assembly *as, const char *mnemonic, uint32_t label);

// These write a name, and see to it that it will be defined.
void asm_function_name(Assembly *as, const Fun *fun);
void asm_static_name(Assembly *as, Var var);
void asm_box_ops_name(Assembly *as, BoxKind kind);

void asm_string(Assembly *as, Str bytes); // In quotes.
void asm_source_position(Assembly *as, uint32_t offset);

// frames.c

// Describes the frame that the call just written returns to.
void asm_call_site(Assembly *as, const Roots *roots, uint32_t words, bool abandons_registers);
void asm_frame_table(Assembly *as);

// raises.c

void asm_note_raise(Assembly *as, const Proc *proc, const Instr *raising);
void asm_note_call(Assembly *as, const Proc *proc, const Instr *call);
// The label of code that raises.
uint32_t asm_failed_check(Assembly *as, const Instr *check, uint32_t frame_words);
void asm_raise_tables(Assembly *as);

// traces.c, whose flags are those of runtime/x86_64/traces.h

void asm_trace_point(Assembly *as, Var site, uint32_t frame_words, unsigned flags); // After a call.
void asm_trace_raise(Assembly *as, Operand exception, Var site, uint32_t frame_words,
                     unsigned flags);
void asm_trace_table(Assembly *as);

// data.c: writes all that the code has named.
void asm_data(Assembly *as);

#endif
