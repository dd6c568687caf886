// ssa.h: SSA, in which tags, loads, stores and allocation are explicit.
//
//   procedure ::= block ...
//   block     ::= b(x, ...): instruction ... exit
//   exit      ::= jump b(y, ...)  |  branch y cond y, b, b  |  switch y, b ...  |  return y, ...
//               | tail_call y(y, ...)  |  raise y  |  unreachable
//               | a call or a reserve, then where it goes on and where it goes if it raises
//
// An instruction is the value that it gives. Constants belong to no block. Invariants, all checked
// by ssa_verify:
//   - A definition dominates its uses.
//   - Only a jump passes arguments. The successors of any other exit have no other predecessor, so
//     there is room for code on every edge.
//   - `incoming` comes directly after the entry, the call or the raise whose values it names.
//   - A value is an integer or points to the start of a block, so there are no derived pointers.
//     Every `new` has its fields stored before the next call or reserve.
#ifndef BACK_SSA_SSA_H
#define BACK_SSA_SSA_H

#include "core/core.h"

// A word is anything that the collector need not see, tagged integers included.
typedef enum { KIND_NONE, KIND_VALUE, KIND_WORD, KIND_FLOAT } Kind;

enum {
    IS_CONSTANT = 1,
    IS_PURE = 2, // Depends only on its operands, and cannot fail.
    IS_COMMUTATIVE = 4,
    IS_KEPT = 8, // Stays even if nothing uses it.
    IS_EXIT = 16,
    HAS_COND = 32, // Compares its first two operands.
};

// [i] marks those that use `imm`.
// clang-format off
#define SSA_OPS(X)                                                                                 \
    X(INT,          "int",          IS_CONSTANT)    /* [the word] */                               \
    X(FLOAT,        "float",        IS_CONSTANT)    /* [its bits] */                               \
    X(STATIC,       "static",       IS_CONSTANT)    /* [the Var of static data] */                 \
    X(CODE,         "code",         IS_CONSTANT)    /* [the Var of a function] */                  \
    X(GLOBAL,       "global",       IS_CONSTANT)    /* [index]: its address. */                    \
    X(BOX_OPS,      "box_ops",      IS_CONSTANT)    /* [BoxKind]: a boxed integer's field 0. */    \
    X(OVERFLOW,     "overflow",     IS_CONSTANT)    /* Where arguments go when registers end. */   \
    X(PARAM,        "param",        0)              /* [position] among those of its block */      \
    X(INCOMING,     "incoming",     0)              /* [position among those of its bank] */       \
    X(COPY,         "copy",         IS_KEPT)        /* Hides its operand, and keeps it alive. */   \
    X(ADD,          "add",          IS_PURE | IS_COMMUTATIVE)                                      \
    X(SUB,          "sub",          IS_PURE)                                                       \
    X(MUL,          "mul",          IS_PURE | IS_COMMUTATIVE)                                      \
    X(MUL_HIGH,     "mul_high",     IS_PURE | IS_COMMUTATIVE)                                      \
    X(DIV,          "div",          0)              /* Never by 0, nor the least word by -1. */    \
    X(MOD,          "mod",          0)                                                             \
    X(AND,          "and",          IS_PURE | IS_COMMUTATIVE)                                      \
    X(OR,           "or",           IS_PURE | IS_COMMUTATIVE)                                      \
    X(XOR,          "xor",          IS_PURE | IS_COMMUTATIVE)                                      \
    X(SHL,          "shl",          IS_PURE)        /* Counts are modulo the word's width. */      \
    X(SHR,          "shr",          IS_PURE)                                                       \
    X(SAR,          "sar",          IS_PURE)                                                       \
    X(UNTAG,        "untag",        IS_PURE)        /* Halves an odd word. */                      \
    X(EXTEND32,     "extend32",     IS_PURE)                                                       \
    X(ROTATE,       "rotate",       IS_PURE)        /* To the right, by a constant. */             \
    X(ROTATE32,     "rotate32",     IS_PURE)        /* The low half so; the high half is 0. */     \
    X(BSWAP,        "bswap",        IS_PURE)                                                       \
    X(SCALED_ADD,   "scaled_add",   IS_PURE)        /* x + (y << access.shift) + [offset] */       \
    X(FADD,         "fadd",         IS_PURE | IS_COMMUTATIVE)                                      \
    X(FSUB,         "fsub",         IS_PURE)                                                       \
    X(FMUL,         "fmul",         IS_PURE | IS_COMMUTATIVE)                                      \
    X(FDIV,         "fdiv",         IS_PURE)                                                       \
    X(FNEG,         "fneg",         IS_PURE)                                                       \
    X(FABS,         "fabs",         IS_PURE)                                                       \
    X(FSQRT,        "fsqrt",        IS_PURE)                                                       \
    X(TO_FLOAT,     "to_float",     IS_PURE)                                                       \
    X(TRUNCATE,     "truncate",     IS_PURE)                                                       \
    X(TO_BITS,      "to_bits",      IS_PURE)                                                       \
    X(OF_BITS,      "of_bits",      IS_PURE)                                                       \
    X(COMPARE,      "compare",      IS_PURE | HAS_COND) /* 0 or 1. */                              \
    X(SELECT,       "select",       IS_PURE | HAS_COND) /* (x, y, if so, if not) */                \
    X(LOAD,         "load",         0)              /* (base, index?) [offset] */                  \
    X(STORE,        "store",        IS_KEPT)        /* (what, base, index?) [offset] */            \
    X(RESERVE,      "reserve",      IS_KEPT)        /* [bytes] of the nursery. It may collect. */  \
    X(NEW,          "new",          0)              /* [offset] into the latest reserve. */        \
    X(LOCAL,        "local",        0)              /* [offset] into the frame's own blocks. */    \
    X(CHECK,        "check",        IS_KEPT | HAS_COND) /* Or raises [the Var of an exception]. */ \
    X(RAISING,      "raising",      IS_KEPT)        /* (exception, if traced) starts here. */      \
    X(KEEP,         "keep",         IS_KEPT)        /* Its operand is alive until here. */         \
    X(POLL,         "poll",         IS_KEPT)        /* A rare call that keeps every register. */   \
    X(CALL,         "call",         IS_KEPT)        /* (code, arguments...) */                     \
    X(CALL_C,       "call_c",       IS_KEPT)        /* [how many arguments overflowed] */          \
    X(JUMP,         "jump",         IS_KEPT | IS_EXIT)                                             \
    X(BRANCH,       "branch",       IS_KEPT | IS_EXIT | HAS_COND)                                  \
    X(SWITCH,       "switch",       IS_KEPT | IS_EXIT) /* By table[(x - [low]) / step]. */         \
    X(RETURN,       "return",       IS_KEPT | IS_EXIT)                                             \
    X(TAIL_CALL,    "tail_call",    IS_KEPT | IS_EXIT)                                             \
    X(RAISE,        "raise",        IS_KEPT | IS_EXIT)                                             \
    X(UNREACHABLE,  "unreachable",  IS_KEPT | IS_EXIT)

// Each is next to its negation. BELOW and ABOVE are unsigned; DISJOINT means that x & y is 0.
//    id            name        with the operands swapped
#define SSA_CONDS(X)                            \
    X(EQ,           "==",       EQ)             \
    X(NE,           "!=",       NE)             \
    X(LT,           "<",        GT)             \
    X(GE,           ">=",       LE)             \
    X(GT,           ">",        LT)             \
    X(LE,           "<=",       GE)             \
    X(BELOW,        "<u",       ABOVE)          \
    X(NOT_BELOW,    ">=u",      NOT_ABOVE)      \
    X(ABOVE,        ">u",       BELOW)          \
    X(NOT_ABOVE,    "<=u",      NOT_BELOW)      \
    X(DISJOINT,     "!&",       DISJOINT)       \
    X(OVERLAP,      "&",        OVERLAP)        \
    X(FEQ,          "==.",      FEQ)            \
    X(FNE,          "!=.",      FNE)            \
    X(FLT,          "<.",       FGT)            \
    X(NOT_FLT,      "!<.",      NOT_FGT)        \
    X(FGT,          ">.",       FLT)            \
    X(NOT_FGT,      "!>.",      NOT_FLT)        \
    X(FLE,          "<=.",      FGE)            \
    X(NOT_FLE,      "!<=.",     NOT_FGE)        \
    X(FGE,          ">=.",      FLE)            \
    X(NOT_FGE,      "!>=.",     NOT_FLE)
// clang-format on

#define AS_OP_ENUM(id, ...) OP_##id,
typedef enum { SSA_OPS(AS_OP_ENUM) } Op;
#define AS_COND_ENUM(id, ...) COND_##id,
typedef enum { SSA_CONDS(AS_COND_ENUM) } Cond;

typedef struct {
    const char *name;
    unsigned flags;
} OpInfo;
extern const OpInfo ssa_op_info[];

static inline Cond cond_negated(Cond cond) { return (Cond)(cond ^ 1); }
static inline bool cond_is_float(Cond cond) { return cond >= COND_FEQ; }
Cond cond_swapped(Cond cond);

// In the `imm` of a division.
enum { DIVIDEND_IS_NATURAL = 1 };

// A store changes only what loads of the same memory see.
typedef enum {
    MEMORY_FIXED,  // Never changes once it has been read.
    MEMORY_GLOBAL, // Set once, before it is read.
    MEMORY_VALUES,
    MEMORY_FLOATS,
    MEMORY_BYTES,
    MEMORY_OVERFLOW,
    // Of big arrays. The address of the elements is good only while the array lives, so whatever
    // may collect counts as changing it. Thus no register holds it across a collection.
    MEMORY_ELEMENTS,
    MEMORY_EXTENT, // The rest of the description, which only C can change.
    MEMORY_ADDRESS,
    MEMORY_COUNT,
} Memory;

// The address is base + (index << shift) + offset.
typedef struct {
    Memory memory;
    uint8_t
        bytes; // A load of 1 or 2 extends with zeros, and one of 4 with the sign or to a double.
    uint8_t shift;
    bool has_barrier;
    bool is_initial; // It fills in a new block, so it changes nothing that was loaded.
} Access;

typedef struct {
    VEC(uint32_t) targets; // Positions among the successors.
    unsigned step;         // 2 for a tagged integer, else 1.
} JumpTable;

typedef struct Instr Instr;
typedef struct Block Block;
typedef struct Loop Loop;
typedef VEC(Instr *) InstrVec;
typedef VEC(Block *) BlockVec;

struct Instr {
    Op op;
    Kind kind;
    Cond cond;
    uint32_t id;
    Symbol name;
    uint32_t position; // In the source; 0 if there is none.
    int64_t imm;
    InstrVec args;
    Block *block;
    Instr *replacement; // Stands for it from now on; see ssa_replace.
    union {
        Access access;
        const Extern *callee;
        JumpTable *table;
        struct {
            Var site;                    // Of a call, a check or a `raising`; see core/trace.h.
            bool starts_anew, is_caught; // Of a `raising`.
        } trace;
    };
};

struct Block {
    uint32_t id;
    InstrVec params;
    InstrVec instrs; // The last is the exit.
    BlockVec succs;  // A branch goes to the first if its condition holds.

    // Found by cfg_analyse.
    BlockVec preds;
    Block *dominator;
    uint32_t tree_enter, tree_leave; // Its interval in a walk of the dominator tree.
    Loop *loop;                      // The innermost.
    bool is_cold;
};

struct Loop {
    uint32_t id;
    uint32_t depth; // From 1.
    Block *header;
    Loop *parent;
    uint32_t end; // Its blocks' ids run from the header's up to this one, which is outside.
};

typedef struct SsaProgram SsaProgram;

typedef struct Proc {
    Arena *arena;
    const SsaProgram *whole;
    const Fun *fun;
    BlockVec blocks;   // The entry is first, and no block goes to it.
    VEC(Loop *) loops; // Outer before inner.
    uint32_t instr_count;
    int64_t local_bytes; // Of the blocks that live in its frame. They hold no roots.
    Map constants[OP_PARAM];
} Proc;

static inline bool ssa_is(const Instr *instr, unsigned flag) {
    return ssa_op_info[instr->op].flags & flag;
}
static inline Instr *ssa_exit(const Block *block) { return VEC_LAST(&block->instrs); }
static inline bool ssa_is_call(const Instr *instr) {
    return instr->op == OP_CALL || instr->op == OP_CALL_C || instr->op == OP_POLL;
}
static inline bool ssa_is_int(const Instr *instr, int64_t word) {
    return instr->op == OP_INT && instr->imm == word;
}

// Where the address of a load or a store starts among its operands.
static inline size_t ssa_base_position(const Instr *access) { return access->op == OP_STORE; }
static inline Instr *ssa_base(const Instr *access) {
    return access->args.at[ssa_base_position(access)];
}
static inline Instr *ssa_index(const Instr *access) {
    size_t position = ssa_base_position(access) + 1;
    return position < access->args.len ? access->args.at[position] : NULL;
}

Block *ssa_block(Proc *proc);
Instr *ssa_param(Proc *proc, Block *block, Kind kind);

// Constants are interned. A word wraps to the machine's width.
Instr *ssa_constant(Proc *proc, Op op, int64_t imm);
Instr *ssa_int(Proc *proc, int64_t word);

// An instruction that is in no block yet, as in ssa_instr(proc, OP_ADD, KIND_WORD, ARGS(x, y)).
typedef struct {
    Instr *const *at;
    size_t len;
} Args;
#define ARGS(...) \
    ((Args){(Instr *const[]){__VA_ARGS__}, sizeof((Instr *const[]){__VA_ARGS__}) / sizeof(Instr *)})
#define NO_ARGS ((Args){NULL, 0})
static inline Args ssa_args(InstrVec list) { return (Args){list.at, list.len}; }

Instr *ssa_instr(Proc *proc, Op op, Kind kind, Args args);
Instr *ssa_clone(Proc *proc, const Instr *model);
Instr *ssa_append(Proc *proc, Block *block, Instr *instr);
void ssa_insert_before_exit(Proc *proc, Block *block, Instr *instr);
void ssa_append_jump(Proc *proc, Block *from, Block *to, Args args);

// Makes an exit go only to one of its successors, which has no parameters.
void ssa_take_edge(Block *block, size_t successor);

// Replacing is lazy: a pass resolves the operands that it reads, and ssa_tidy does the rest.
static inline void ssa_replace(Instr *old, Instr *replacement) { old->replacement = replacement; }
Instr *ssa_resolve(Instr *instr);
void ssa_resolve_args(Instr *instr);

// How many operands name each instruction, by id.
uint32_t *ssa_count_uses(const Proc *proc);

#endif
