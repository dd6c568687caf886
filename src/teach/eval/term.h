// term.h: the language that `fecho eval` gives a meaning to.
//
//   e ::= v  |  x  |  function c | ...  |  e e ...  |  let [rec] p = e and ... in e
//       | K (e, ...)  |  e.field  |  match e with c | ...  |  if e then e else e  |  e; e
//   c ::= [exception] p [when e] -> e
//   p ::= _  |  x  |  v  |  v .. v  |  K (p, ...)  |  p as x  |  p | p
//   v ::= a number  |  a string  |  K (v, ...)  |  a closure  |  a primitive with some arguments
//
// K is a constructor, a tuple or a record. Every binder has its own Ident and every value is
// closed, so a substitution can neither capture a variable nor meet a binder of its own.
#ifndef TEACH_EVAL_TERM_H
#define TEACH_EVAL_TERM_H

#include "base/source.h"
#include "typing/types/decl.h"

typedef struct Term Term;
typedef struct Value Value;
typedef struct Data Data;
typedef struct Closure Closure;
typedef struct Partial Partial;
typedef struct Builtin Builtin;

typedef enum { FORM_VARIANT, FORM_EXCEPTION, FORM_TUPLE, FORM_RECORD } Form;

typedef struct {
    Form form;
    const char *name;
    int64_t tag; // Tells it from the others of its type, and orders them as `compare` does.
    LabelDescVec labels;
} TermConstructor;

typedef struct {
    size_t len;
    char bytes[];
} String;

typedef enum {
    VALUE_INT,
    VALUE_CHAR,
    VALUE_FLOAT,
    VALUE_STRING,
    VALUE_DATA,
    VALUE_CLOSURE,
    VALUE_BUILTIN,
} ValueKind;

// Also the outcome of an evaluation, which may be to raise it.
struct Value {
    ValueKind kind;
    bool is_raised;
    union {
        int64_t integer;
        double real;
        const String *string;
        const Data *data;
        Closure *closure;
        const Partial *partial;
    };
};

struct Data {
    const TermConstructor *constructor;
    size_t count;
    Value fields[];
};

// An environment, or a substitution. NULL is empty.
typedef struct Bindings Bindings;
struct Bindings {
    const Ident *ident;
    Value value;
    const Bindings *rest;
};

// Under substitution the function is closed, and there is no environment.
struct Closure {
    const Term *function;
    const Bindings *env;
};

struct Partial {
    const Builtin *builtin;
    size_t count;
    Value args[];
};

typedef enum {
    TERM_VALUE,
    TERM_VARIABLE,
    TERM_LIBRARY,  // A name for a closed term, its `definition`.
    TERM_FUNCTION, // items: the cases.
    TERM_APPLY,    // items: the function, its arguments.
    TERM_LET,      // items: a pattern and a value for each binding, then the body.
    TERM_LET_REC,  // Likewise, of variables and functions.
    TERM_DATA,     // items: the fields. Also a pattern.
    TERM_FIELD,    // items: the record.
    TERM_MATCH,    // items: the subject, the cases.
    TERM_TRY,      // Likewise; a value passes through.
    TERM_IF,       // items: the test, the two branches.
    TERM_SEQUENCE, // items: two or more.
    TERM_ASSERT,   // items: the test.

    TERM_CASE,    // items: the pattern, the guard or NULL, the body.
    TERM_HANDLER, // Likewise, for an exception.

    TERM_ANY,
    TERM_BINDER, // items: none, or the pattern that it is an alias of.
    TERM_RANGE,  // items: two values.
    TERM_OR,     // items: the two sides.
} TermKind;

enum { CASE_PATTERN, CASE_GUARD, CASE_BODY, CASE_ITEMS };

struct Term {
    TermKind kind;
    bool is_library;
    bool is_left_to_right; // The tuple of `match a, b with`.
    uint32_t count;
    uint32_t offset;  // In the source.
    const char *name; // Of a library value, of a function that `let` binds, or of a field.
    union {
        Value value;
        const Ident *ident;
        const Term *definition;
        const TermConstructor *constructor;
        uint32_t field;
    };
    const Term *items[];
};

// A program's items are lets with no body, and expressions.
typedef VEC(const Term *) TermVec;

// The predefined constructors that the evaluator makes itself.
extern const TermConstructor unit_constructor, false_constructor, true_constructor,
    tuple_constructor;

#endif
