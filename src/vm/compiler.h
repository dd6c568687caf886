// compiler.h: what the files that turn Core into the machine's code share.
#ifndef VM_COMPILER_H
#define VM_COMPILER_H

#include "core/free_vars.h"
#include "vm/machine.h"

// Where a variable is, for the routine `owner`.
typedef struct {
    const Routine *owner;
    Reg reg;         // None if it is in the environment,
    uint32_t field;  // at this field.
    bool is_unboxed; // A float or a word that nothing needs boxed: `reg` has the raw number.
} Home;

typedef struct {
    Routine *routine; // If it names a function.
    bool is_static;   // A constant, or a function that needs no environment. Then:
    bool is_made;     // `value` has been set.
    uint64_t value;
    uint32_t uses, unboxings;
    Home home;
} VarState;

typedef struct {
    const Join *join;
    CodeLabel label;
    bool is_reached, is_placed;
} JoinState;

// Code that is still to be compiled.
typedef struct {
    CodeLabel label;
    Expr *body;
    Label join; // If it is a join's.
} Pending;

typedef struct {
    Program *p;
    Arena *arena; // Of the code.
    Arena *scratch;
    MachineOptions *options;
    FreeVars free;
    VarState *vars;
    JoinState *joins;
    Cell **globals;
    VEC(VmRoots) roots;
    VEC(Cell *) result_cells; // Carry a function's results after the first.
    RoutineVec routines;

    Routine *r; // Being compiled.
    VEC(Pending) pending;
    bool in_user_code;
} Compiler;

// ---- link.c

// Makes an empty routine for each function, and decides which need no environment.
void link_functions(Compiler *c);
VarVec link_captured(Compiler *c, const Fun *fun); // In the order of its closure's fields.
uint64_t link_static(Compiler *c, Var v);
Cell *link_result_cell(Compiler *c, size_t index);

// ---- gen.c

Reg gen_new_reg(Compiler *c, Symbol name, Holds holds);
CodeLabel gen_new_label(Compiler *c);
Reg gen_define(Compiler *c, Var v); // Gives the variable a new register.
Reg gen_use(Compiler *c, Var v);    // Fetches it, unless it is in a register.
void gen_fetch(Compiler *c, Reg into, Var v);
RegVec gen_uses(Compiler *c, VarVec vars, size_t from);
RegVec gen_regs(Compiler *c, Reg first, Reg second); // Either may be none.
void gen(Compiler *c, VmInstr in);
void gen_at(Compiler *c, VmInstr in, const Expr *e); // With the handler of `e`.
void gen_to(Compiler *c, VmInstr in, CodeLabel target);
void gen_label(Compiler *c, CodeLabel label);
CodeLabel gen_later(Compiler *c, Expr *body); // The label where `body` will be.

static inline Holds holds_of(Rep rep) {
    return rep == REP_VALUE ? HOLDS_VALUE : rep == REP_FLOAT ? HOLDS_FLOAT : HOLDS_WORD;
}

// ---- compile_prim.c and compile_switch.c

void compile_prim(Compiler *c, const Expr *e);
// Whether `e` is a test whose only use is the switch that follows it.
bool compile_is_branch(const Compiler *c, const Expr *e);
// Takes such a test, or a switch. Gives the arm that comes next in the code, or NULL.
Expr *compile_switch(Compiler *c, const Expr *e);

// ---- compile.c

void compile_function(Compiler *c, const Fun *fun);

#endif
