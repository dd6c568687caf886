// core.h: Core, the A-normal form that the optimiser rewrites.
//
//   e ::= let x? = prim(y, ...) [raises k] in e
//       | let x, ... = f(y, ...) [raises k] in e   |  f(y, ...)          a call; a tail call
//       | let [rec] f(x, ...) = e and ... in e
//       | join [rec] k(x, ...) = e and ... in e    |  jump k(y, ...)
//       | switch y with low..high -> e | ... [| _ -> e]
//       | return y, ...  |  raise y  |  unreachable
//
// A program is one expression, the body of `main`. Constants are variables that are in scope
// everywhere. Invariants, all checked by core_verify:
//   - A variable or label is bound once in the whole program and used only within its scope. A
//     label is never used inside a nested function.
//   - No node has two parents, and no two nodes share a list, so a pass may rewrite in place.
//   - Representations agree: operands with primitives, arguments with parameters, and what a
//     function returns or tail-calls with its `results`. An unknown call passes and gives values.
//   - A node that raises goes to the join that it names, of one parameter, or else leaves the
//     function. That join may also be jumped to, which is how a local `raise` is written.
//
// Closure conversion makes the program *closed*. Then:
//   - Program.funs lists every function and no EXPR_FUNS or generic primitive is left. A function's
//     variable names its code, is in scope everywhere, and is used only as `call.code` or as the
//     code of a closure. A function has no other free variables than constants.
//   - A call's first operand is the closure to pass as `self`, or unit if the callee has none.
//   - An unknown call runs the closure's code if its arity is the number of arguments, and else
//     `call.code`, with the same arguments and closure. With no `call.code`, the arity is right.
#ifndef CORE_CORE_H
#define CORE_CORE_H

#include "base/inline_hint.h"
#include "base/source.h"
#include "base/symbol.h"
#include "core/prim.h"
#include "core/target.h"

// Ids are dense. {0} is no variable, or no label.
typedef struct {
    uint32_t id;
} Var;
typedef struct {
    uint32_t id;
} Label;
typedef VEC(Var) VarVec;

#define NO_VAR ((Var){0})
#define NO_LABEL ((Label){0})

// How a variable is held: as the collector knows values, or unboxed.
typedef enum { REP_VALUE, REP_FLOAT, REP_WORD } Rep;
typedef VEC(Rep) RepVec;

typedef struct Expr Expr;
typedef VEC(Expr *) ExprVec;

// Constants

typedef enum {
    CONST_INT,   // `number`, untagged.
    CONST_FLOAT, // A raw float; `number` has its bits.
    CONST_WORD,  // A raw word.
    // The rest are static data. Each has its own address.
    CONST_STRING,
    CONST_BOXED_FLOAT, // `number` has its bits.
    CONST_BOXED_WORD,  // `tag` is the BoxKind.
    CONST_BLOCK,       // It may have no fields.
    CONST_FLOATS,      // Its fields are raw floats.
    CONST_CLOSURE,     // Closed Core only. Its fields are as MAKE_CLOSURE's operands.
} ConstKind;

typedef struct {
    ConstKind kind;
    uint8_t tag;
    bool is_mutable; // A mutable CONST_BLOCK can come to point into the heap, so it is a root.
    int64_t number;
    Str bytes;
    VarVec fields; // Constants. In closed Core they may form cycles.
} Const;

// Functions and joins

typedef struct {
    Var var;
    Span span;
    Symbol module; // The path of the module that it is in, such as `Stdlib.List`, for symbols.
    VarVec params; // A function that is a value has at least one.
    Var self;      // Closed Core only: its closure, if it needs it.
    VarVec free; // Closed Core only, for printing: what `self` holds, or else its last parameters.
    RepVec results;
    Expr *body;
    InlineHint inline_hint;
    bool is_functor;
    bool is_method;
    bool is_library;
    bool is_generated;     // It stands for a format, and is no function of the source.
    bool is_called_from_c; // So it keeps its parameters, and returns, at every stage.
    bool is_tail_mod_cons; // Promised to build its result in constant stack, even at -O0.

    // What the optimiser has proved. False says nothing.
    bool never_returns;
    bool is_pure; // It ends, and can only allocate and read what never changes.
} Fun;
typedef VEC(Fun *) FunVec;

typedef struct {
    Label label;
    VarVec params;
    Expr *body;
} Join;
typedef VEC(Join *) JoinVec;

// A C function. Its signature is as in prim.h, with two more letters: `i` is a value that is passed
// or returned untagged, as an intptr_t, and `l` a raw word that is passed or returned as an
// int32_t. It has FX_ALLOCATES if it can collect, and FX_RAISES only if it is a user's stub.
typedef struct {
    Symbol name;
    const char *signature;
    unsigned effects;
    Span wanted_at; // The user's code that leads to the call, if that is known.
} Extern;

// Expressions

typedef enum {
    EXPR_PRIM,
    EXPR_CALL,      // operands[0] is the function, and the rest are its arguments.
    EXPR_TAIL_CALL, // Likewise.
    EXPR_FUNS,
    EXPR_JOINS,
    EXPR_JUMP,
    EXPR_SWITCH, // On an integer. With no default, the cases cover all that it can be.
    EXPR_RETURN,
    EXPR_RAISE, // Always leaves the function.
    EXPR_UNREACHABLE,
} ExprKind;

// What a raise does to the backtrace. Any other jump is untraced too.
typedef enum {
    RAISED_UNTRACED,
    RAISED_ANEW,
    RAISED_AGAIN,  // By a handler that was given this exception.
    RAISED_ONWARD, // By a handler that has no case for it.
} Raised;

typedef struct {
    int64_t low, high;
    Expr *body;
} Case;
typedef VEC(Case) CaseVec;

struct Expr {
    ExprKind kind;
    Label handler; // EXPR_PRIM and EXPR_CALL.
    Span span;
    VarVec operands; // Each y in the grammar.
    VarVec results;  // EXPR_PRIM and EXPR_CALL.
    Expr *next;      // What follows `in`; NULL for the kinds that end a block.
    union {
        struct {
            Prim op : 16;
            bool on_stack; // An allocation that holds no pointer, and that ends with its frame.
            // A store that is written at an immediate type. As in OCaml, it needs no write barrier
            // even if the shape of what it stores has been weakened.
            bool stores_immediate;
            Var site; // See trace.h.
            int64_t index;
            const Extern *callee; // PRIM_EXTERN.
        } prim;
        struct {
            // Direct: the function is bound by EXPR_FUNS and takes just these arguments.
            bool is_direct;
            uint8_t inline_depth; // How many copies of functions it came here through.
            InlineHint inline_hint;
            Var code; // Closed Core only: the callee if direct, else see above.
            Var site;
        } call;
        struct {
            FunVec list;
            bool is_recursive;
        } funs;
        struct {
            JoinVec list;
            bool is_recursive;
        } joins;
        struct {
            Label target;  // EXPR_JUMP.
            Raised raised; // Or EXPR_RAISE.
        };
        struct {
            CaseVec cases;   // Disjoint, in increasing order.
            Expr *otherwise; // May be NULL.
        } branch;
    };
};

// Programs

typedef struct {
    Symbol name;
    uint32_t arity;
} Constructor;
typedef VEC(Constructor) ConstructorVec;

// What the source calls the parts of a type. Only printing depends on it. All empty for integers.
typedef struct {
    ConstructorVec constants, blocks; // By tag.
    ConstructorVec numbered;          // By field 0, for defunctionalised functions.
    SymbolVec fields;                 // Of a record.
} Naming;

typedef struct {
    Symbol name; // From the source, if it has one.
    Rep rep;
    bool is_module_item;  // Bound by a structure, so it may live in a global for the whole run.
    bool is_uncaught;     // The parameter of the outermost handler.
    bool is_continuation; // In continuation-passing style.
    Span span;
    const Shape *shape;
    const Naming *naming; // May be NULL.
    Const *constant;      // NULL unless it is a constant.
    Fun *fun;             // NULL unless it names a function.
} VarInfo;

typedef struct {
    Symbol name;
    Rep rep;
} Global;

// In the order of their ids, which run down from -1 as they do in OCaml.
// clang-format off
#define PREDEFINED_EXCEPTIONS(X)                \
    X(OUT_OF_MEMORY,    "Out_of_memory")        \
    X(SYS_ERROR,        "Sys_error")            \
    X(FAILURE,          "Failure")              \
    X(INVALID_ARGUMENT, "Invalid_argument")     \
    X(END_OF_FILE,      "End_of_file")          \
    X(DIVISION_BY_ZERO, "Division_by_zero")     \
    X(NOT_FOUND,        "Not_found")            \
    X(MATCH_FAILURE,    "Match_failure")        \
    X(STACK_OVERFLOW,   "Stack_overflow")       \
    X(SYS_BLOCKED_IO,   "Sys_blocked_io")       \
    X(ASSERT_FAILURE,   "Assert_failure")       \
    X(UNDEFINED_RECURSIVE_MODULE, "Undefined_recursive_module")
#define AS_EXCEPTION_ENUM(id, name) EXN_##id,
typedef enum { PREDEFINED_EXCEPTIONS(AS_EXCEPTION_ENUM) EXN_COUNT } PredefinedException;
// clang-format on

typedef enum {
    BACKTRACES_NEVER,
    BACKTRACES_IF_WANTED,  // If the program can look at one, as the next.
    BACKTRACES_ON_REQUEST, // Of the program or its environment, as it runs.
    BACKTRACES_ALWAYS,     // At least for the report of an uncaught exception.
} Backtraces;

// Something that the optimiser did to the user's code, for --report.
typedef struct {
    Span span;
    const char *text;
} Remark;

typedef struct {
    Symbol name;
    int32_t hash; // By which C code names it.
} MethodName;

// The names of public methods, in the order in which they were met.
typedef struct {
    VEC(MethodName) list;
    bool may_grow; // In the toplevel, whose later phrases bring more classes and more calls.
    bool are_called_from_c;
} MethodNames;

// generation.c moves a program: it must know of each field here, or in a node, that names a
// variable or a label, or points into `arena`.
typedef struct {
    Arena *arena;
    bool owns_arena; // See generation.h, as for the next.
    uint32_t surviving_vars;
    const Target *target;
    const Sources *sources;
    Fun *main; // No parameters; returns unit.
    VEC(VarInfo) vars;
    uint32_t label_count;
    VEC(Global) globals;
    Shapes shapes;

    bool is_piece;          // Of the toplevel, where other pieces run before and after it.
    bool has_safe_points;   // See safe_points.h.
    bool has_finalisers;    // See finalised.h.
    bool has_weak_pointers; // So a boxed integer keeps its identity, as other blocks do.

    bool is_closed;
    FunVec funs; // Once closed. `main` is the last.

    Var exceptions[EXN_COUNT]; // Static constructors.
    Var bounds_error;          // Invalid_argument "index out of bounds".
    Var unread;                // Fills a place that nothing will read.
    int64_t exception_count;   // Of the other static constructors.
    Map interned[3];           // Constants of kinds CONST_INT, CONST_FLOAT and CONST_WORD.
    Map interned_data;         // Constants of kind CONST_INT and shape Data.

    bool has_objects;
    MethodNames method_names;
    int64_t class_count; // Of those with static tables.

    Backtraces backtraces;
    bool is_traced; // Nodes have sites; see trace.h.

    bool keeps_names; // Of constructors and fields, because it is going to be printed.
    bool keeps_remarks;
    VEC(Remark) remarks;
    VEC(Remark) headings; // The user's functions, by name, in the order of the source.
} Program;

// Its `main` has no body yet.
Program *core_program(Arena *a, const Target *target, const Sources *sources);

bool core_is_library_span(const Program *p, Span span); // Also true of no span.
void core_remark(Program *p, Span span, const char *fmt, ...) PRINTF_LIKE(3, 4);

// Variables. A VarInfo moves when another variable is made, so do not keep the pointer.

static inline VarInfo *core_info(const Program *p, Var v) { return &p->vars.at[v.id]; }
static inline Const *core_constant(const Program *p, Var v) { return p->vars.at[v.id].constant; }
static inline const Shape *core_shape(const Program *p, Var v) { return p->vars.at[v.id].shape; }
static inline Rep core_rep(const Program *p, Var v) { return p->vars.at[v.id].rep; }
static inline bool var_eq(Var a, Var b) { return a.id == b.id; }

static inline Fun *core_fun_of(const Program *p, Var v) { return p->vars.at[v.id].fun; }
const char *core_name(const Program *p, Var v);      // For messages: its source name, or "fun".
const char *core_word_name(const Program *p, Var v); // Likewise, but "op" for an operator.

Var core_var(Program *p, Symbol name, const Shape *shape); // A value. `name` may be {0}.
Var core_temp(Program *p, Rep rep);                        // Nameless, of shape Any.
Var core_var_like(Program *p, Var model);                  // With its name, shape and so on.
Label core_label(Program *p);

// A list of variables, as in VARS(p, x, y).
VarVec core_vars(Program *p, const Var *vars, size_t count);
#define VARS(p, ...) \
    core_vars(p, (const Var[]){__VA_ARGS__}, sizeof((const Var[]){__VA_ARGS__}) / sizeof(Var))
#define NO_VARS ((VarVec){0})

// Constants. Integers and raw numbers are interned, and static data is not.

Var core_int(Program *p, int64_t number); // Of shape Int.
Var core_data_int(Program *p,
                  int64_t number); // Of shape Data: `[]`, `None`, a polymorphic variant.
Var core_unit(Program *p);
Var core_named_int(Program *p, Var number,
                   const char *name); // Prints as `name`, if names are kept.
Var core_float(Program *p, double number);
Var core_word(Program *p, int64_t number);
Var core_string(Program *p, Str bytes); // Copies them.
Var core_boxed_float(Program *p, double number);
Var core_boxed_word(Program *p, BoxKind kind, int64_t number);
Var core_block(Program *p, unsigned tag, VarVec fields, const Shape *shape);
Var core_floats(Program *p, VarVec fields, const Shape *shape);
Var core_static(Program *p, Const constant, const Shape *shape);
Var core_exception(Program *p, Str name); // A constructor whose declaration runs only once.
Var core_error(Program *p, PredefinedException which, const char *message); // Failure "message".

bool core_is_int(const Program *p, Var v, int64_t *number); // `number` may be NULL.
double core_float_of(const Const *constant);                // Raw or boxed.
const Shape *core_box_shape(BoxKind kind);

// Nodes. Those with a `next` are made without it; build.h strings them together.

Fun *core_fun(Program *p, Var var, Span span, VarVec params); // Returns one value; no body yet.
Join *core_join(Program *p, VarVec params);                   // With a new label; no body yet.
Expr *core_expr(Program *p, ExprKind kind, Span span, VarVec operands);

unsigned core_effects(const Expr *e); // Of a primitive or a call.
bool core_is_call(const Expr *e);     // Or a tail call.
Rep core_rep_of_letter(char letter);  // Of a signature.

bool core_is_entry(const Program *p, const Fun *fun);     // `main`, or called from C.
bool core_is_uncaught(const Program *p, VarVec params);   // Those of the outermost handler.
Var core_forwards_to(const Program *p, const Join *join); // The k of `join j(x) = k(x)`, or NO_VAR.

// The slot of child i of e, or NULL past the last: function bodies, join bodies or cases, and then
// `next` or the default.
Expr **core_child(Expr *e, size_t i);
Expr **core_nested(Expr *e, size_t i); // Likewise, without `next`, for walks that loop over that.

// Lists every node under `root`, nested functions included. A node comes before all that is in its
// scope or can run after it, loops apart: the scope of a join comes before its body. So in reverse,
// the uses of a variable come before its binding.
ExprVec core_nodes(Arena *a, Expr *root);
ExprVec core_own_nodes(Arena *a, Expr *root); // Likewise, without nested functions' bodies.

// Every function: `main` first and each before those nested in it, or Program.funs once closed.
FunVec core_funs(Arena *a, const Program *p);

#endif
