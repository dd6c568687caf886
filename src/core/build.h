// build.h: writes Core from top to bottom.
//
// A builder is a hole to fill, and is cheap to copy. Each function puts a node in the hole. If the
// node has a `next`, that is the new hole. If not, the block has ended and the hole is NULL.
#ifndef CORE_BUILD_H
#define CORE_BUILD_H

#include "core/core.h"

typedef struct {
    Program *p;
    Expr **hole;
    Span span;     // Given to new nodes.
    Label handler; // Given to new nodes that can raise or allocate.
    Var site;      // Given to those that can raise; see trace.h.
} Builder;

// The same builder at another hole, such as the body of a join.
Builder build_at(const Builder *b, Expr **hole);
// A builder for a function's body, where there is no handler.
Builder build_body(Program *p, Fun *fun);
void build_node(Builder *b, Expr *e);

// Each gives its result, or unit if it has none. A result has the shape in the table of
// primitives; set a better one, or a name, through core_info.
Var build_prim(Builder *b, Prim op, VarVec operands);
Var build_indexed(Builder *b, Prim op, int64_t index, VarVec operands);
Var build_unary(Builder *b, Prim op, Var x);
Var build_binary(Builder *b, Prim op, Var x, Var y);
Var build_extern(Builder *b, const Extern *callee, VarVec operands);
// A function of the runtime that takes one value or two, and gives one.
Var build_runtime_call(Builder *b, const char *name, unsigned effects, VarVec operands);
Var build_cast(Builder *b, Var x, const Shape *shape);

// Unknown calls. Each gives the node, whose results.at[0] is the result, of shape Any.
Expr *build_call(Builder *b, Var function, VarVec args);
Expr *build_tail_call(Builder *b, Var function, VarVec args);

void build_funs(Builder *b, FunVec funs, bool is_recursive);
void build_fun(Builder *b, Fun *fun, bool is_recursive);
// Binds a new join, whose body the caller fills in; the hole becomes its scope.
Join *build_join(Builder *b, VarVec params, bool is_recursive);

void build_jump(Builder *b, Label target, VarVec args);
void build_return(Builder *b, VarVec results);
void build_raise(Builder *b, Var exception);                // A jump, if there is a handler.
void build_raise_as(Builder *b, Var exception, Raised how); // Never adds a PRIM_TRACE.
void build_unreachable(Builder *b);

// The caller fills in the body of each case, and `otherwise` if it wants one.
Expr *build_switch(Builder *b, Var scrutinee, CaseVec cases);
// Gives the builder of the branch where `test` is not 0. `b` goes on in the other.
Builder build_if(Builder *b, Var test);

#endif
