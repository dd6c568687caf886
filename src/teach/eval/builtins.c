// builtins.c: the functions that the evaluator knows without a definition: arithmetic, comparison,
// strings and printing. It takes the rest of the library from its source.
#include "teach/eval/evaluator.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

// Of the arguments `x`.
#define INT(i) (x[i].integer)
#define BITS(i) ((uint64_t)x[i].integer)
#define SHIFT(i) (x[i].integer & 63)
#define REAL(i) (x[i].real)
#define TEXT(i) ((Str){x[i].string->bytes, x[i].string->len})

// clang-format off
//    id            external or library name   as shown          arity  result
#define BUILTINS(X)                                                                                \
    X(ADD,          "%addint",                 "+",              2, wrap(BITS(0) + BITS(1)))       \
    X(SUB,          "%subint",                 "-",              2, wrap(BITS(0) - BITS(1)))       \
    X(MUL,          "%mulint",                 "*",              2, wrap(BITS(0) * BITS(1)))       \
    X(DIV,          "%divint",                 "/",              2, divide(ev, x, false))          \
    X(MOD,          "%modint",                 "mod",            2, divide(ev, x, true))           \
    X(NEG,          "%negint",                 "~-",             1, wrap(0 - BITS(0)))             \
    X(SUCC,         "%succint",                "succ",           1, wrap(BITS(0) + 1))             \
    X(PRED,         "%predint",                "pred",           1, wrap(BITS(0) - 1))             \
    X(LAND,         "%andint",                 "land",           2, wrap(BITS(0) & BITS(1)))       \
    X(LOR,          "%orint",                  "lor",            2, wrap(BITS(0) | BITS(1)))       \
    X(LXOR,         "%xorint",                 "lxor",           2, wrap(BITS(0) ^ BITS(1)))       \
    X(LSL,          "%lslint",                 "lsl",            2, wrap(BITS(0) << SHIFT(1))) \
    X(LSR,          "%lsrint",                 "lsr",            2, shift_right(x))                \
    X(ASR,          "%asrint",                 "asr",            2, make_int(INT(0) >> SHIFT(1))) \
    X(FADD,         "%addfloat",               "+.",             2, make_real(REAL(0) + REAL(1)))  \
    X(FSUB,         "%subfloat",               "-.",             2, make_real(REAL(0) - REAL(1)))  \
    X(FMUL,         "%mulfloat",               "*.",             2, make_real(REAL(0) * REAL(1)))  \
    X(FDIV,         "%divfloat",               "/.",             2, make_real(REAL(0) / REAL(1)))  \
    X(FNEG,         "%negfloat",               "~-.",            1, make_real(-REAL(0)))           \
    X(FABS,         "%absfloat",               "abs_float",      1, make_real(fabs(REAL(0))))      \
    X(POW,          "pow",                     "**",             2, make_real(pow(REAL(0), REAL(1)))) \
    X(SQRT,         "sqrt",                    "sqrt",           1, make_real(sqrt(REAL(0))))      \
    X(EXP,          "exp",                     "exp",            1, make_real(exp(REAL(0))))       \
    X(LOG,          "log",                     "log",            1, make_real(log(REAL(0))))       \
    X(SIN,          "sin",                     "sin",            1, make_real(sin(REAL(0))))       \
    X(COS,          "cos",                     "cos",            1, make_real(cos(REAL(0))))       \
    X(ATAN,         "atan",                    "atan",           1, make_real(atan(REAL(0))))      \
    X(FLOOR,        "floor",                   "floor",          1, make_real(floor(REAL(0))))     \
    X(FLOAT,        "%floatofint",             "float",          1, make_real((double)INT(0)))     \
    X(TRUNCATE,     "%intoffloat",             "truncate",       1, truncate_real(REAL(0)))        \
    X(NOT,          "%boolnot",                "not",            1, make_bool(!is_true(x[0])))     \
    X(AND,          "%sequand",                "&&",             2, is_true(x[0]) ? x[1] : x[0])   \
    X(OR,           "%sequor",                 "||",             2, is_true(x[0]) ? x[0] : x[1])   \
    X(EQUAL,        "%equal",                  "=",              2, test_order(ev, x, "="))        \
    X(NOT_EQUAL,    "%notequal",               "<>",             2, test_order(ev, x, "<>?"))      \
    X(LESS,         "%lessthan",               "<",              2, test_order(ev, x, "<"))        \
    X(AT_MOST,      "%lessequal",              "<=",             2, test_order(ev, x, "<="))       \
    X(GREATER,      "%greaterthan",            ">",              2, test_order(ev, x, ">"))        \
    X(AT_LEAST,     "%greaterequal",           ">=",             2, test_order(ev, x, ">="))       \
    X(COMPARE,      "%compare",                "compare",        2, test_order(ev, x, NULL))       \
    X(SAME,         "%eq",                     "==",             2, make_bool(is_same(x[0], x[1]))) \
    X(NOT_SAME,     "%noteq",                  "!=",             2, make_bool(!is_same(x[0], x[1]))) \
    X(RAISE,        "%raise",                  "raise",          1, raised(x[0]))                  \
    X(RAISE_QUIETLY, "%raise_notrace",         "raise_notrace",  1, raised(x[0]))                  \
    X(IGNORE,       "%ignore",                 "ignore",         1, make_unit())                   \
    X(ID,           "Fun.id",                  "Fun.id",         1, x[0])                          \
    X(OPAQUE,       "%opaque",                 "Sys.opaque_identity", 1, x[0])                     \
    X(FST,          "Stdlib.fst",              "fst",            1, x[0].data->fields[0])          \
    X(SND,          "Stdlib.snd",              "snd",            1, x[0].data->fields[1])          \
    X(CODE,         "Char.code",               "Char.code",      1, make_int(INT(0)))              \
    X(INT_OF_CHAR,  "Stdlib.int_of_char",      "int_of_char",    1, make_int(INT(0)))              \
    X(CHR,          "Char.chr",                "Char.chr",       1, character(ev, INT(0)))         \
    X(LENGTH,       "%string_length",          "String.length",  1, make_int((int64_t)TEXT(0).len)) \
    X(GET,          "%string_safe_get",        "String.get",     2, string_get(ev, x))             \
    X(APPEND,       "Stdlib.^",                "^",              2, make_string(ev, TEXT(0), TEXT(1))) \
    X(CONCAT,       "String.concat",           "String.concat",  2, concatenate(ev, x))            \
    X(SHOW_INT,     "Stdlib.string_of_int",    "string_of_int",  1, output(ev, NULL, "%d", x))     \
    X(SHOW_FLOAT,   "Stdlib.string_of_float",  "string_of_float", 1, output(ev, NULL, "%R", x))    \
    X(PRINT_INT,    "Stdlib.print_int",        "print_int",      1, output(ev, stdout, "%d", x))   \
    X(PRINT_FLOAT,  "Stdlib.print_float",      "print_float",    1, output(ev, stdout, "%R", x))   \
    X(PRINT_CHAR,   "Stdlib.print_char",       "print_char",     1, output(ev, stdout, "%c", x))   \
    X(PRINT_STRING, "Stdlib.print_string",     "print_string",   1, output(ev, stdout, "%s", x))   \
    X(PRINT_LINE,   "Stdlib.print_endline",    "print_endline",  1, output(ev, stdout, "%s\n", x)) \
    X(PRINT_NEWLINE, "Stdlib.print_newline",   "print_newline",  1, output(ev, stdout, "\n", x))   \
    X(PRINTF,       "Printf.printf",           "Printf.printf",  0, print_format(ev, stdout, x))   \
    X(SPRINTF,      "Printf.sprintf",          "Printf.sprintf", 0, print_format(ev, NULL, x))
// clang-format on

#define AS_BUILTIN_ID(id, ...) BUILTIN_##id,
typedef enum { BUILTINS(AS_BUILTIN_ID) } BuiltinId;

struct Builtin {
    BuiltinId id;
    const char *key, *name;
    size_t arity; // 0 if its first argument is a format, which says how many follow.
};

#define AS_BUILTIN(id, key, name, arity, ...) {BUILTIN_##id, key, name, arity},
static const Builtin builtins[] = {BUILTINS(AS_BUILTIN)};

const Builtin *builtin_find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(builtins); i++)
        if (!strcmp(builtins[i].key, name)) return &builtins[i];
    return NULL;
}

const char *builtin_name(const Builtin *builtin) { return builtin->name; }

// Integers have 63 bits.
static Value wrap(uint64_t bits) { return make_int((int64_t)(bits << 1) >> 1); }

static Value shift_right(const Value *x) { return wrap((BITS(0) << 1 >> SHIFT(1)) >> 1); }

static Value truncate_real(double real) {
    return real >= -0x1p63 && real < 0x1p63 ? wrap((uint64_t)(int64_t)real) : make_int(0);
}

static Value divide(Evaluator *ev, const Value *x, bool wants_remainder) {
    if (INT(1) == 0) return raise_predefined(ev, PREDEF_DIVISION_BY_ZERO, NULL);
    return wrap((uint64_t)(wants_remainder ? INT(0) % INT(1) : INT(0) / INT(1)));
}

// Whether the order is among `accepted`, where `?` is for a nan. With none, the order itself.
static Value test_order(Evaluator *ev, const Value *x, const char *accepted) {
    Order order = compare_values(x[0], x[1], !accepted);
    if (order == ORDER_FUNCTIONS)
        return raise_predefined(ev, PREDEF_INVALID_ARGUMENT, "compare: functional value");
    return accepted ? make_bool(strchr(accepted, "<=>?"[order - ORDER_LESS]) != NULL)
                    : make_int(order);
}

static bool is_same(Value a, Value b) {
    if (a.kind == VALUE_DATA && a.data->count == 0) return compare_values(a, b, true) == 0;
    return a.kind <= VALUE_FLOAT ? a.integer == b.integer : a.data == b.data;
}

static Value raised(Value exception) {
    exception.is_raised = true;
    return exception;
}

static Value character(Evaluator *ev, int64_t code) {
    if (code < 0 || code > 255) return raise_predefined(ev, PREDEF_INVALID_ARGUMENT, "Char.chr");
    return (Value){VALUE_CHAR, .integer = code};
}

static Value string_get(Evaluator *ev, const Value *x) {
    if (BITS(1) >= TEXT(0).len)
        return raise_predefined(ev, PREDEF_INVALID_ARGUMENT, "index out of bounds");
    return character(ev, (unsigned char)TEXT(0).at[INT(1)]);
}

static Value concatenate(Evaluator *ev, const Value *x) {
    Arena scratch = {0};
    Text text = {.arena = &scratch};
    for (const Data *cell = x[1].data; cell->count > 0; cell = cell->fields[1].data) {
        if (cell != x[1].data) text_add(&text, TEXT(0).at, TEXT(0).len);
        text_add(&text, cell->fields[0].string->bytes, cell->fields[0].string->len);
    }
    Value result = make_string(ev, (Str){text.at, text.len}, (Str){0});
    arena_free(&scratch);
    return result;
}

// With no file, gives the text as a string.
static Value write_format(Evaluator *ev, FILE *file, Str format, const Value *args) {
    Arena scratch = {0};
    Text text = {.arena = &scratch};
    format_apply(&text, format, args);
    Value result = file ? make_unit() : make_string(ev, (Str){text.at, text.len}, (Str){0});
    if (file && text.len > 0) fwrite(text.at, 1, text.len, file);
    arena_free(&scratch);
    return result;
}

static Value output(Evaluator *ev, FILE *file, const char *format, const Value *x) {
    return write_format(ev, file, (Str){format, strlen(format)}, x);
}

static Value print_format(Evaluator *ev, FILE *file, const Value *x) {
    return write_format(ev, file, TEXT(0), x + 1);
}

#define AS_CASE(id, key, name, arity, result) \
    case BUILTIN_##id: return result;

Value builtin_call(Evaluator *ev, const Builtin *builtin, const Value *x) {
    switch (builtin->id) { BUILTINS(AS_CASE) }
    diag_bug("corrupt Builtin %d", (int)builtin->id);
}

bool builtin_takes(const Partial *partial, size_t count) {
    return partial->count == 0 && partial->builtin->arity == count;
}

Value builtin_apply(Evaluator *ev, const Partial *partial, Value argument) {
    size_t count = partial->count + 1, arity = partial->builtin->arity;
    Partial *longer = eval_heap_allocate(&ev->heap, sizeof(Partial) + count * sizeof(Value));
    longer->builtin = partial->builtin;
    longer->count = count;
    memcpy(longer->args, partial->args, partial->count * sizeof(Value));
    longer->args[partial->count] = argument;
    const Value *x = longer->args;
    if (arity == 0) arity = 1 + (size_t)format_arity(TEXT(0));
    return count == arity ? builtin_call(ev, partial->builtin, x)
                          : (Value){VALUE_BUILTIN, .partial = longer};
}
