// evaluator.h: what the files of the evaluator share.
#ifndef TEACH_EVAL_EVALUATOR_H
#define TEACH_EVAL_EVALUATOR_H

#include "teach/eval/eval.h"
#include "teach/eval/heap.h"
#include "teach/eval/term.h"

typedef struct {
    EvalOptions options;
    const Sources *sources;
    TermConstructor exceptions[PREDEF_EXCEPTION_COUNT];
    EvalHeap heap;
    size_t stack_limit;
    size_t depth; // Of the derivation, without the library's part.
} Evaluator;

// ---- translate.c

// False after reporting something that is outside the core.
bool translate_unit(const TypedProgram *typed, const Unit *unit, TermVec *items);

// ---- values.c

static inline Value make_int(int64_t n) { return (Value){.kind = VALUE_INT, .integer = n}; }
static inline Value make_real(double x) { return (Value){.kind = VALUE_FLOAT, .real = x}; }
static inline Value data_value(const Data *data) { return (Value){VALUE_DATA, .data = data}; }
static inline bool is_true(Value v) { return v.data && v.data->constructor->tag != 0; }

Value make_unit(void);
Value make_bool(bool b);
Value make_string(Evaluator *ev, Str first, Str second); // One after the other.
Data *make_data(Evaluator *ev, const TermConstructor *constructor, size_t count);
Value raise_predefined(Evaluator *ev, PredefException which, const char *message); // May be NULL.
Value raise_located(Evaluator *ev, PredefException which, const Term *at);

typedef enum { ORDER_LESS = -1, ORDER_EQUAL, ORDER_GREATER, ORDER_NONE, ORDER_FUNCTIONS } Order;

// In a total order, as `compare` has it, a nan equals itself.
Order compare_values(Value a, Value b, bool is_total);

// ---- builtins.c and format.c

// By the name of an external, or as in "Stdlib.print_int". NULL if there is none.
const Builtin *builtin_find(const char *name);
const char *builtin_name(const Builtin *builtin);
bool builtin_takes(const Partial *partial, size_t count); // It has none yet, and needs just these.
Value builtin_call(Evaluator *ev, const Builtin *builtin, const Value *x);
Value builtin_apply(Evaluator *ev, const Partial *partial, Value argument);

// How many arguments a format takes, or -1 if it has a conversion that is not supported.
int format_arity(Str format);
void format_apply(Text *out, Str format, const Value *args);

// ---- show.c

// Prints `env |- term => value`, and the name of its rule, below its premises.
void show_judgement(const Evaluator *ev, const Bindings *env, const Term *term, Value value);
void show_definitions(const Bindings *bindings, const Bindings *end);
void show_uncaught(Value exception);

#endif
