// predef.h: the types and exceptions that exist before any library is loaded.
#ifndef TYPING_TYPES_PREDEF_H
#define TYPING_TYPES_PREDEF_H

#include "typing/types/decl.h"

typedef struct Typer Typer;
typedef struct Env Env;

// clang-format off
//    id                     name                     parameters
#define PREDEF_TYPES(X)                                  \
    X(INT,                   "int",                   0) \
    X(CHAR,                  "char",                  0) \
    X(STRING,                "string",                0) \
    X(BYTES,                 "bytes",                 0) \
    X(FLOAT,                 "float",                 0) \
    X(BOOL,                  "bool",                  0) \
    X(UNIT,                  "unit",                  0) \
    X(EXN,                   "exn",                   0) \
    X(ARRAY,                 "array",                 1) \
    X(LIST,                  "list",                  1) \
    X(OPTION,                "option",                1) \
    X(NATIVEINT,             "nativeint",             0) \
    X(INT32,                 "int32",                 0) \
    X(INT64,                 "int64",                 0) \
    X(LAZY,                  "lazy_t",                1) \
    X(EXTENSION_CONSTRUCTOR, "extension_constructor", 0) \
    X(FLOATARRAY,            "floatarray",            0)

// In the order of their numbers at run time: -1, -2 and so on.
#define PREDEF_EXCEPTIONS(X)                  \
    X(OUT_OF_MEMORY,    "Out_of_memory")      \
    X(SYS_ERROR,        "Sys_error")          \
    X(FAILURE,          "Failure")            \
    X(INVALID_ARGUMENT, "Invalid_argument")   \
    X(END_OF_FILE,      "End_of_file")        \
    X(DIVISION_BY_ZERO, "Division_by_zero")   \
    X(NOT_FOUND,        "Not_found")          \
    X(MATCH_FAILURE,    "Match_failure")      \
    X(STACK_OVERFLOW,   "Stack_overflow")     \
    X(SYS_BLOCKED_IO,   "Sys_blocked_io")     \
    X(ASSERT_FAILURE,   "Assert_failure")     \
    X(UNDEFINED_RECURSIVE_MODULE, "Undefined_recursive_module")

#define AS_ENUM(id, ...) PREDEF_##id,
typedef enum { PREDEF_TYPES(AS_ENUM) PREDEF_TYPE_COUNT } PredefType;
typedef enum { PREDEF_EXCEPTIONS(AS_ENUM) PREDEF_EXCEPTION_COUNT } PredefException;
#undef AS_ENUM
// clang-format on

typedef struct {
    Path *paths[PREDEF_TYPE_COUNT];
    Path *eff, *continuation; // They came with OCaml 5.3, so `env` binds them without their names.
    Ident *exceptions[PREDEF_EXCEPTION_COUNT];
    const ConstructorDesc *unit, *bools[2], *nil, *cons, *none, *some;
    const Env *env; // Holds all of these.
} Predef;

// A new node at the current level: `int`, or `argument list`.
Type *predef_type(Typer *t, PredefType which);
Type *predef_apply(Typer *t, PredefType which, Type *argument);

#endif
