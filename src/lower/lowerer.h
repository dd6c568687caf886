// lowerer.h: what the files of lowering share.
//
// Each function writes Core at a builder. One that gives a Var leaves the builder open, and one
// that takes a Dest ends the block.
#ifndef LOWER_LOWERER_H
#define LOWER_LOWERER_H

#include "core/build.h"
#include "lower/lower.h"
#include "lower/objects/object_code.h"
#include "typing/tree/program.h"

typedef enum {
    BOUND_NOTHING,
    BOUND_VAR,
    BOUND_CELL,      // What the reference `var` holds now: an item of a recursive module.
    BOUND_IMPORT,    // The global of index `count`, which another piece sets.
    BOUND_STRUCTURE, // A module whose fields are known. It has a block only if it is passed.
} BoundKind;

// What an ident stands for.
typedef struct Bound Bound;
struct Bound {
    BoundKind kind;
    Var var;
    uint32_t count;
    const Bound *fields;
    Expr *block; // Allocates the structure, once something needs that. May be NULL.
};

// The enclosing modules and functions, innermost first, for __FUNCTION__.
typedef struct ScopeName ScopeName;
struct ScopeName {
    Symbol name;
    const ScopeName *outer;
};

typedef struct UnitCode UnitCode;

// Where the code being lowered is.
typedef struct {
    const Unit *unit;
    UnitCode *code; // NULL outside the library.
    Symbol module;  // Such as `Main.Inner`.
    const ScopeName *names;
    bool runs_once; // Outside every function and loop.
    Span wanted_at; // In a function of the library: the user's code that first led to it, if any.
} Place;

// See class.h.
typedef struct {
    Map known_classes;  // By the variable of a class's `link`.
    Map activations;    // By a TypedObject: its latest.
    Map method_numbers; // By name: the place in Program.method_names, from 1.
    ObjectCodeVec layouts, immediates;
    size_t copied_size;       // How much source text has been lowered again.
    uint32_t rebinding_depth; // Not 0 where an ident may later be bound to something else.
} ObjectState;

typedef struct {
    Program *p;
    Arena *arena; // Freed when lowering ends.
    const TypedProgram *typed;
    const LowerOptions *options;
    Piece *piece; // NULL for a whole program.
    Place place;
    VEC(Bound) idents; // By stamp.
    VEC(UnitCode *) library;
    Map library_by_unit;
    Map deferred;      // By a function's variable: how to write its body.
    Map namings;       // By a type's list of constructors.
    Map primitives;    // By name: see primitive.c.
    Map reservations;  // By the expression that makes a recursive value: see let_rec.c.
    Map is_caught;     // By the stamp of a name that a handler gives to its exception.
    Map is_filled;     // By the `block` of a structure.
    Map wanted_at;     // By the address of such a body: a pointer to its Place.wanted_at.
    ExprVec unscanned; // Code that may name deferred functions.
    ObjectState objects;
    Var empty_block;
    size_t matches_drawn;
} Lowerer;

typedef enum { DEST_RETURN, DEST_JUMP, DEST_DISCARD } DestKind;

// Where a value goes: to the caller, to a join, or nowhere on the way to a join.
typedef struct {
    DestKind kind;
    Label label;
} Dest;

#define RETURN_DEST ((Dest){.kind = DEST_RETURN})

// ---- lower.c

static inline Bound bound_var(Var var) { return (Bound){.kind = BOUND_VAR, .var = var}; }

void lower_bind(Lowerer *l, const Ident *ident, Bound bound);
void lower_bind_var(Lowerer *l, const Ident *ident, Var var); // Names it, if it has no name.
Bound lower_ident(Lowerer *l, Span span, const Ident *ident);
// The function that the target has in place of a primitive, or NO_VAR.
Var lower_stand_in(Lowerer *l, Builder *b, const char *primitive);
void lower_offer_stand_ins(Lowerer *l, Builder *b);

Var lower_library_value(Lowerer *l, Builder *b, const char *module, const char *name);
void lower_enter_name(Lowerer *l, Symbol name); // Until the caller restores l->place.

// Writes a function's body at `b`.
typedef void BodyWriter(Lowerer *l, Builder *b, Fun *fun, const void *data);

// A function that nothing binds yet, and with no parameters yet.
Fun *lower_new_fun(Lowerer *l, Symbol name, Span span);
// The library's outermost functions are written only if the program reaches them, since each may
// need another unit to be typed. So `data` must last.
void lower_write_body(Lowerer *l, Fun *fun, BodyWriter *write, const void *data);
void lower_write_body_if_used(Lowerer *l, Fun *fun, BodyWriter *write, const void *data);

// ---- type_shape.c

const Shape *lower_shape(Lowerer *l, const Env *env, Type *type);
Var lower_shaped(Lowerer *l, Var fresh, const Shape *shape); // Gives `fresh` that shape.

static inline const Shape *lower_expr_shape(Lowerer *l, const TypedExpr *e) {
    return lower_shape(l, e->env, e->type);
}

// ---- expr.c

Var lower_value(Lowerer *l, Builder *b, const TypedExpr *e);
void lower_effect(Lowerer *l, Builder *b, const TypedExpr *e);
void lower_into(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest);
void lower_deliver(Builder *b, Var value, Dest dest);
VarVec lower_right_to_left(Lowerer *l, Builder *b, TypedExprVec exprs);
// Gives the builder of the branch where `e` is true. `b` goes on in the other.
Builder lower_condition(Lowerer *l, Builder *b, const TypedExpr *e);
// Match_failure, Assert_failure or Undefined_recursive_module, at the start of `span`.
Var lower_located_error(Lowerer *l, PredefinedException which, Span span);

// ---- data.c

VarVec lower_var_list(Lowerer *l, size_t count); // To be filled in.
Var lower_string(Lowerer *l, const char *text);
Var lower_literal(Lowerer *l, const Literal *literal);
Var lower_unbox_float(Builder *b, Var boxed);
Var lower_unbox_word(Builder *b, BoxKind kind, Var boxed);
Var lower_box_word(Builder *b, BoxKind kind, Var word);
// An immutable block, which is static if its fields are.
Var lower_block(Lowerer *l, Builder *b, unsigned tag, VarVec fields, const Shape *shape);
Var lower_construct(Lowerer *l, Builder *b, const TypedExpr *e);
Var lower_variant(Lowerer *l, Builder *b, const TypedExpr *e);
Var lower_record(Lowerer *l, Builder *b, const TypedExpr *e);
Var lower_get_field(Lowerer *l, Builder *b, const LabelDesc *label, Var record, const Shape *shape);
// These take the shape of the type that the store is written at.
void lower_store(Builder *b, Prim store, int64_t index, VarVec operands, const Shape *shape);
void lower_set_field(Builder *b, const LabelDesc *label, Var record, Var value, const Shape *shape);
Var lower_lazy(Lowerer *l, Builder *b, const TypedExpr *e);
Var lower_force(Lowerer *l, Builder *b, Var lazy, const Shape *shape);

// These take the shape of the elements. None checks an index.
Var lower_array(Lowerer *l, Builder *b, const Shape *element, VarVec items);
Var lower_array_length(Builder *b, const Shape *element, Var array);
Var lower_array_get(Lowerer *l, Builder *b, const Shape *element, Var array, Var index);
void lower_array_set(Builder *b, const Shape *element, Var array, Var index, Var value);

// ---- naming.c

void lower_name_constructors(Lowerer *l, Var value, const ConstructorDesc *constructor);
Var lower_name_fields(Program *p, Var record, const LabelDesc *label); // Gives `record`.
void lower_name_integers(Program *p, Var number); // So that a test for 0 is not shown as an `if`.

// ---- function.c

uint32_t lower_function_arity(const TypedExpr *e);
void lower_define_function(Lowerer *l, Fun *fun, const TypedExpr *e);
Var lower_function(Lowerer *l, Builder *b, const TypedExpr *e, Symbol name);
// Adds the parameters of `e` to those of `fun`, and ends its body at `b`.
void lower_function_body(Lowerer *l, Builder *b, Fun *fun, const TypedExpr *e);
Var lower_default(Lowerer *l, Builder *b, Var option, const TypedExpr *otherwise);
bool lower_is_inert(const TypedPattern *pattern); // It makes no difference when it is matched.
VarVec lower_new_params(Lowerer *l, size_t count);

// ---- apply.c

bool lower_omits_parameters(const TypedExpr *application);

// If `is_tail`, these may end the block, and then give NO_VAR.
Var lower_apply(Lowerer *l, Builder *b, const TypedExpr *e, bool is_tail);
Var lower_call(Builder *b, Var function, VarVec args, InlineHint hint, bool is_tail);

// ---- printf.c

// If `function` is Printf's and `args` has a literal format for it, takes that out of `args` and
// gives what to apply to the others, or the result if there are none. Else NO_VAR.
Var lower_printf(Lowerer *l, Builder *b, const TypedExpr *function, TypedExprVec *args);

// ---- match.c and let_rec.c

// Each of these leaves the body of one case to the caller, who lowers it at `b` into `dest`, so
// that a chain of matches costs no C stack. NULL if there is none, and the block has ended.
const TypedExpr *lower_match(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest);
const TypedExpr *lower_try(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest);
const TypedExpr *lower_cases(Lowerer *l, Builder *b, const TypedExpr *function, Var subject,
                             Dest dest);

void lower_pattern(Lowerer *l, Builder *b, TypedPattern *pattern, Var value, bool is_partial,
                   Span span);
void lower_let(Lowerer *l, Builder *b, TypedBindingVec bindings);
void lower_let_rec(Lowerer *l, Builder *b, TypedBindingVec bindings);
// Whether `let rec` has set a block aside for the value that `maker` is yet to make.
bool lower_is_reserved(const Lowerer *l, const TypedExpr *maker);
// What stands for `value`, which `maker` has just made: a block that `let rec` set aside, or
// itself.
Var lower_settle_recursive(Lowerer *l, Builder *b, const TypedExpr *maker, Var value);

// ---- module.c and rec_module.c

Bound lower_module(Lowerer *l, Builder *b, const TypedModule *module);
Bound lower_named_module(Lowerer *l, Builder *b, const Ident *name, const TypedModule *module);
Bound lower_structure(Lowerer *l, Builder *b, const TypedStructure *structure);
Bound lower_coerce(Lowerer *l, Builder *b, Bound module, const Coercion *coercion);
Bound lower_module_field(Builder *b, Bound module, uint32_t position);
void lower_item(Lowerer *l, Builder *b, const TypedItem *item);
void lower_rec_modules(Lowerer *l, Builder *b, const TypedItem *item);
Var lower_bound_value(Lowerer *l, Builder *b, Bound bound);
Var lower_address(Lowerer *l, Builder *b, const Address *address);

Bound lower_resolve(Lowerer *l, Builder *b, const Address *address);
Bound lower_bound_structure(Lowerer *l, Builder *b, const Bound *fields, size_t count);
void lower_mark_module_items(Lowerer *l, TypedBindingVec bindings); // What these bind.
Bound lower_stub(Lowerer *l, Builder *b, const ModuleStub *stub);
void lower_patch(Lowerer *l, Builder *b, Bound stub, Bound module);

// ---- class.c and object.c

void lower_classes(Lowerer *l, Builder *b, const TypedItem *item);
void lower_finish_objects(Lowerer *l); // Once the whole program is written.
Var lower_object(Lowerer *l, Builder *b, const TypedExpr *e, bool is_tail); // As lower_apply.

// A method call or `new` applies a function to one argument, which the source's others follow.
bool lower_is_object_call(const TypedExpr *e);
Var lower_object_callee(Lowerer *l, Builder *b, const TypedExpr *e, Var *first_argument);

#endif
