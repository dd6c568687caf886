// translator.h: what the parts of the translation from Core share.
#ifndef BACK_SSA_TRANSLATE_TRANSLATOR_H
#define BACK_SSA_TRANSLATE_TRANSLATOR_H

#include "back/ssa/header.h"
#include "back/ssa/isa.h"

typedef struct {
    const Expr *body;
    Block *block;
} PendingBody;

typedef struct {
    Proc *proc;
    const Program *program;
    int64_t word_bytes;
    Map values;     // By Var.
    Map joins;      // Blocks, by Label.
    Map is_handler; // By Label.
    Map is_caught;  // By Var: whether it is a handler's parameter.
    VEC(PendingBody) pending;

    Block *block;     // Where instructions go.
    const Expr *node; // Gives them their position and their handler.
} Translator;

// translator.c

Kind translate_kind(Rep rep);
Instr *translate_var(Translator *t, Var var);
void translate_bind(Translator *t, Var var, Instr *value);
Block *translate_label(const Translator *t, Label label);
Block *translate_later(Translator *t, const Expr *body); // Gives the block where it will start.

Instr *translate_add(Translator *t, Op op, Kind kind, Args args);
Instr *translate_op(Translator *t, Op op, Instr *x, Instr *y); // On words.
Instr *translate_op_int(Translator *t, Op op, Instr *x, int64_t y);
Instr *translate_test(Translator *t, Op op, Cond cond, Args args);
Instr *translate_tag(Translator *t, Instr *word);
Instr *translate_untag(Translator *t, Instr *integer);

// `index` may be NULL.
typedef struct {
    Instr *base, *index;
    int64_t offset;
    Access access;
} MemoryRef;
MemoryRef translate_place(const Translator *t, Memory memory, Instr *base, int64_t offset);
MemoryRef translate_arity_place(const Translator *t, Instr *closure);
Instr *translate_load(Translator *t, Kind kind, MemoryRef place);
void translate_store(Translator *t, Instr *value, MemoryRef place);

// Adds a successor to the current block.
Block *translate_edge(Translator *t);
// Gives the block for when the condition holds, and goes on in the other.
Block *translate_branch(Translator *t, Cond cond, Instr *x, Instr *y);
// Raises the static `exception` unless the condition holds.
void translate_check(Translator *t, Cond cond, Instr *x, Instr *y, Var exception);
// Comes before a raise, or a jump to a handler.
void translate_raising(Translator *t, Var exception);
// What takes its place in a program that is traced.
void translate_trace(Translator *t, Var exception, bool starts_anew);
// Follows a call or a reserve: if the node has a handler, ends the block with an edge to it.
void translate_handler(Translator *t);

// Stores the arguments or results that have no register, and appends the others to `operands`.
void translate_outgoing(Translator *t, InstrVec *operands, Args values, bool is_for_c);
// Binds the arguments or results that a convention has just delivered.
void translate_incoming(Translator *t, VarVec vars);

// from_prim.c and from_switch.c. Each translates the current node.

void translate_prim(Translator *t);
void translate_switch(Translator *t);

#endif
