// prim.h: Core's primitive operations.
//
// A signature gives the representation of each operand and of the result, if there is one:
// `v` is a value, `f` a raw float, `w` a raw 64-bit word, and `*` repeats the letter before it.
// Integers, booleans, indices and shift counts are tagged values. [i] marks those that use the
// node's `index`.
#ifndef CORE_PRIM_H
#define CORE_PRIM_H

#include "core/shape.h"

typedef enum {
    FX_NONE = 0,
    FX_READS = 1,     // Reads memory that can change.
    FX_WRITES = 2,    // Changes memory or the world.
    FX_RAISES = 4,    // Can raise.
    FX_ALLOCATES = 8, // Can collect, and so raise Out_of_memory, but may be dropped if unused.
    FX_LOADS = 16,    // Reads memory that never changes, so it stays below the tests that guard it.
    FX_ALL = FX_READS | FX_WRITES | FX_RAISES | FX_ALLOCATES,
} Effect;

// The `index` of BOX_WORD and UNBOX_WORD. An Int32 is kept sign-extended to 64 bits.
typedef enum { BOX_INT32, BOX_INT64, BOX_NATIVEINT } BoxKind;

// The `index` of CAST. An unchecked one may give a dummy: a value that is not of the result's type.
enum { CAST_SAFE, CAST_UNCHECKED };

// The `index` of POLL. One that is implicit only bounds a delay, so it may go if another does that.
typedef enum { POLL_IMPLICIT, POLL_EXPLICIT } PollKind;

// clang-format off
//    id                 name                signature  effects        result shape
#define BASIC_PRIMS(X)                                                                             \
    /* Integers. Division raises Division_by_zero. EQ and NE are also physical equality. */        \
    X(ADD,               "+",                "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(SUB,               "-",                "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(MUL,               "*",                "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(DIV,               "/",                "vv>v",    FX_RAISES,     SHAPE_INT)                  \
    X(MOD,               "mod",              "vv>v",    FX_RAISES,     SHAPE_INT)                  \
    X(AND,               "land",             "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(OR,                "lor",              "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(XOR,               "lxor",             "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(LSL,               "lsl",              "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(LSR,               "lsr",              "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(ASR,               "asr",              "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(NOT,               "not",              "v>v",     FX_NONE,       SHAPE_INT)                  \
    X(EQ,                "==",               "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(NE,                "!=",               "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(LT,                "<",                "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(LE,                "<=",               "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(GT,                ">",                "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(GE,                ">=",               "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(IS_INT,            "is_int",           "v>v",     FX_NONE,       SHAPE_INT)                  \
    /* Floats. A comparison with a nan is false, except for FNE. */                                \
    X(FADD,              "+.",               "ff>f",    FX_NONE,       SHAPE_ANY)                  \
    X(FSUB,              "-.",               "ff>f",    FX_NONE,       SHAPE_ANY)                  \
    X(FMUL,              "*.",               "ff>f",    FX_NONE,       SHAPE_ANY)                  \
    X(FDIV,              "/.",               "ff>f",    FX_NONE,       SHAPE_ANY)                  \
    X(FNEG,              "neg_float",        "f>f",     FX_NONE,       SHAPE_ANY)                  \
    X(FABS,              "abs_float",        "f>f",     FX_NONE,       SHAPE_ANY)                  \
    X(FSQRT,             "sqrt",             "f>f",     FX_NONE,       SHAPE_ANY)                  \
    X(FEQ,               "=.",               "ff>v",    FX_NONE,       SHAPE_INT)                  \
    X(FNE,               "<>.",              "ff>v",    FX_NONE,       SHAPE_INT)                  \
    X(FLT,               "<.",               "ff>v",    FX_NONE,       SHAPE_INT)                  \
    X(FLE,               "<=.",              "ff>v",    FX_NONE,       SHAPE_INT)                  \
    X(FGT,               ">.",               "ff>v",    FX_NONE,       SHAPE_INT)                  \
    X(FGE,               ">=.",              "ff>v",    FX_NONE,       SHAPE_INT)                  \
    X(FLOAT_OF_INT,      "float_of_int",     "v>f",     FX_NONE,       SHAPE_ANY)                  \
    X(INT_OF_FLOAT,      "int_of_float",     "f>v",     FX_NONE,       SHAPE_INT)                  \
    X(BOX_FLOAT,         "box_float",        "f>v",     FX_ALLOCATES,  SHAPE_FLOAT)                \
    X(UNBOX_FLOAT,       "unbox_float",      "v>f",     FX_LOADS,      SHAPE_ANY)                  \
    /* Words: signed, and wrapping, so that min_int / -1 is min_int. */                            \
    X(WADD,              "word_add",         "ww>w",    FX_NONE,       SHAPE_ANY)                  \
    X(WSUB,              "word_sub",         "ww>w",    FX_NONE,       SHAPE_ANY)                  \
    X(WMUL,              "word_mul",         "ww>w",    FX_NONE,       SHAPE_ANY)                  \
    X(WDIV,              "word_div",         "ww>w",    FX_RAISES,     SHAPE_ANY)                  \
    X(WMOD,              "word_mod",         "ww>w",    FX_RAISES,     SHAPE_ANY)                  \
    X(WAND,              "word_and",         "ww>w",    FX_NONE,       SHAPE_ANY)                  \
    X(WOR,               "word_or",          "ww>w",    FX_NONE,       SHAPE_ANY)                  \
    X(WXOR,              "word_xor",         "ww>w",    FX_NONE,       SHAPE_ANY)                  \
    X(WLSL,              "word_lsl",         "wv>w",    FX_NONE,       SHAPE_ANY)                  \
    X(WLSR,              "word_lsr",         "wv>w",    FX_NONE,       SHAPE_ANY)                  \
    X(WASR,              "word_asr",         "wv>w",    FX_NONE,       SHAPE_ANY)                  \
    X(WEQ,               "word_eq",          "ww>v",    FX_NONE,       SHAPE_INT)                  \
    X(WNE,               "word_ne",          "ww>v",    FX_NONE,       SHAPE_INT)                  \
    X(WLT,               "word_lt",          "ww>v",    FX_NONE,       SHAPE_INT)                  \
    X(WLE,               "word_le",          "ww>v",    FX_NONE,       SHAPE_INT)                  \
    X(WGT,               "word_gt",          "ww>v",    FX_NONE,       SHAPE_INT)                  \
    X(WGE,               "word_ge",          "ww>v",    FX_NONE,       SHAPE_INT)                  \
    X(WEXTEND32,         "sign_extend32",    "w>w",     FX_NONE,       SHAPE_ANY)                  \
    X(WBSWAP,            "word_bswap",       "w>w",     FX_NONE,       SHAPE_ANY)                  \
    X(WORD_OF_INT,       "word_of_int",      "v>w",     FX_NONE,       SHAPE_ANY)                  \
    X(INT_OF_WORD,       "int_of_word",      "w>v",     FX_NONE,       SHAPE_INT)                  \
    X(WORD_OF_FLOAT,     "word_of_float",    "f>w",     FX_NONE,       SHAPE_ANY)                  \
    X(FLOAT_OF_WORD,     "float_of_word",    "w>f",     FX_NONE,       SHAPE_ANY)                  \
    X(BITS_OF_FLOAT,     "bits_of_float",    "f>w",     FX_NONE,       SHAPE_ANY)                  \
    X(FLOAT_OF_BITS,     "float_of_bits",    "w>f",     FX_NONE,       SHAPE_ANY)                  \
    X(BOX_WORD,          "box_word",         "w>v",     FX_ALLOCATES,  SHAPE_ANY)   /* [BoxKind] */ \
    X(UNBOX_WORD,        "unbox_word",       "v>w",     FX_LOADS,      SHAPE_ANY)   /* [BoxKind] */ \
    /* Blocks of at least one field. Only a block made mutable is ever stored into. */             \
    X(MAKE_BLOCK,        "block",            "v*>v",    FX_ALLOCATES,  SHAPE_ANY)   /* [tag] */    \
    X(MAKE_MUTABLE,      "mutable_block",    "v*>v",    FX_ALLOCATES,  SHAPE_ANY)   /* [tag] */    \
    X(MAKE_FLOATS,       "floats",           "f*>v",    FX_ALLOCATES,  SHAPE_ANY)                  \
    X(MAKE_MUTABLE_FLOATS, "mutable_floats", "f*>v",    FX_ALLOCATES,  SHAPE_ANY)                  \
    X(GET_FIELD,         "field",            "v>v",     FX_LOADS,      SHAPE_ANY)   /* [field] */  \
    X(GET_MUTABLE,       "mutable_field",    "v>v",     FX_READS,      SHAPE_ANY)   /* [field] */  \
    X(SET_FIELD,         "set_field",        "vv>",     FX_WRITES,     SHAPE_ANY)   /* [field] */  \
    X(GET_FLOAT,         "float_field",      "v>f",     FX_LOADS,      SHAPE_ANY)   /* [field] */  \
    X(GET_MUTABLE_FLOAT, "mutable_float",    "v>f",     FX_READS,      SHAPE_ANY)   /* [field] */  \
    X(SET_FLOAT,         "set_float",        "vf>",     FX_WRITES,     SHAPE_ANY)   /* [field] */  \
    X(GET_TAG,           "tag",              "v>v",     FX_LOADS,      SHAPE_INT)                  \
    X(GET_MUTABLE_TAG,   "mutable_tag",      "v>v",     FX_READS,      SHAPE_INT)   /* Of a lazy. */ \
    X(SET_TAG,           "set_tag",          "vv>",     FX_WRITES,     SHAPE_ANY)                  \
    /* Arrays and strings: (block, index, what to store). No access checks its index. */           \
    /* CHECK_BOUND(index, length) raises unless 0 <= index < length; the length is not negative. */ \
    X(CHECK_BOUND,       "check_bound",      "vv>",     FX_RAISES,     SHAPE_ANY)                  \
    X(VALUES_LENGTH,     "values_length",    "v>v",     FX_LOADS,      SHAPE_INT)   /* No closure. */ \
    X(VALUES_GET,        "values_get",       "vv>v",    FX_READS,      SHAPE_ANY)                  \
    X(VALUES_SET,        "values_set",       "vvv>",    FX_WRITES,     SHAPE_ANY)                  \
    X(FLOATS_LENGTH,     "floats_length",    "v>v",     FX_LOADS,      SHAPE_INT)                  \
    X(FLOATS_GET,        "floats_get",       "vv>f",    FX_READS,      SHAPE_ANY)                  \
    X(FLOATS_SET,        "floats_set",       "vvf>",    FX_WRITES,     SHAPE_ANY)                  \
    X(STRING_LENGTH,     "string_length",    "v>v",     FX_LOADS,      SHAPE_INT)                  \
    X(LOAD8,             "load8",            "vv>v",    FX_READS,      SHAPE_INT)                  \
    X(LOAD16,            "load16",           "vv>v",    FX_READS,      SHAPE_INT)   /* Unsigned. */ \
    X(LOAD32,            "load32",           "vv>w",    FX_READS,      SHAPE_ANY)   /* Signed. */  \
    X(LOAD64,            "load64",           "vv>w",    FX_READS,      SHAPE_ANY)                  \
    X(STORE8,            "store8",           "vvv>",    FX_WRITES,     SHAPE_ANY)                  \
    X(STORE16,           "store16",          "vvv>",    FX_WRITES,     SHAPE_ANY)                  \
    X(STORE32,           "store32",          "vvw>",    FX_WRITES,     SHAPE_ANY)                  \
    X(STORE64,           "store64",          "vvw>",    FX_WRITES,     SHAPE_ANY)                  \
    /* Big arrays (runtime/bigarray_layout.h). FIELD(array, position) is a word of the */          \
    /* description. Integers extend as for LOAD8 to LOAD64, and floats of 4 bytes convert. */      \
    X(BIGARRAY_FIELD,    "bigarray_field",   "vv>v",    FX_READS,      SHAPE_INT)                  \
    X(BIGARRAY_LOAD,     "bigarray_load",    "vv>w",    FX_READS,      SHAPE_ANY)   /* [access] */ \
    X(BIGARRAY_STORE,    "bigarray_store",   "vvw>",    FX_WRITES,     SHAPE_ANY)   /* [access] */ \
    X(BIGARRAY_LOAD_FLOAT, "bigarray_load_float", "vv>f", FX_READS,    SHAPE_ANY)   /* [bytes] */  \
    X(BIGARRAY_STORE_FLOAT, "bigarray_store_float", "vvf>", FX_WRITES, SHAPE_ANY)   /* [bytes] */  \
    /* A global is set before it is read, and once. Its representation is in Program.globals. */   \
    X(GET_GLOBAL,        "global",           ">?",      FX_READS,      SHAPE_ANY)   /* [global] */ \
    X(SET_GLOBAL,        "set_global",       "?>",      FX_WRITES,     SHAPE_ANY)   /* [global] */ \
    /* Closed Core only. MAKE_CLOSURE(code, raw words..., values...) takes its arity from the */   \
    /* code; GET_FIELD and SET_FIELD reach what it holds, from field 1. */                         \
    X(MAKE_CLOSURE,      "closure",          "?*>v",    FX_ALLOCATES,  SHAPE_BLOCK)                \
    X(CLOSURE_ARITY,     "arity",            "v>v",     FX_LOADS,      SHAPE_INT)                  \
    /* Notes the exception that is about to go to this node's handler; see trace.h. */             \
    X(TRACE,             "trace",            "v>",      FX_READS | FX_RAISES, SHAPE_ANY) /* [anew] */ \
    /* Sys.opaque_identity. */                                                                     \
    X(OPAQUE,            "opaque",           "v>v",     FX_WRITES,     SHAPE_ANY)                  \
    /* Runs any signal handlers and finalisers that are due. See safe_points.h. */                 \
    X(POLL,              "poll",             ">",       FX_ALL,        SHAPE_ANY)   /* [PollKind] */ \
    /* A call to C. The node's Extern gives the signature and the effects. */                      \
    X(EXTERN,            "extern",           "?*>?",    FX_ALL,        SHAPE_ANY)

// These wait for shapes or for a better use. `expand` replaces them, so no back end sees one.
#define GENERIC_PRIMS(X)                                                                           \
    /* The same value at the result's shape: a GADT's refinement, or Obj.magic (at Any). */        \
    X(CAST,              "cast",             "v>v",     FX_NONE,       SHAPE_ANY)                  \
    /* [the ShapeKind of a scalar type that the comparison is written at, or Any] */               \
    X(COMPARE,           "compare",          "vv>v",    FX_READS | FX_RAISES, SHAPE_INT)           \
    X(EQUAL,             "equal",            "vv>v",    FX_READS | FX_RAISES, SHAPE_INT)           \
    X(NOT_EQUAL,         "not_equal",        "vv>v",    FX_READS | FX_RAISES, SHAPE_INT)           \
    X(LESS,              "less",             "vv>v",    FX_READS | FX_RAISES, SHAPE_INT)           \
    X(LESS_EQUAL,        "less_equal",       "vv>v",    FX_READS | FX_RAISES, SHAPE_INT)           \
    X(GREATER,           "greater",          "vv>v",    FX_READS | FX_RAISES, SHAPE_INT)           \
    X(GREATER_EQUAL,     "greater_equal",    "vv>v",    FX_READS | FX_RAISES, SHAPE_INT)           \
    X(COMPARE_INTS,      "compare_ints",     "vv>v",    FX_NONE,       SHAPE_INT)                  \
    X(COMPARE_FLOATS,    "compare_floats",   "ff>v",    FX_NONE,       SHAPE_INT)                  \
    X(COMPARE_WORDS,     "compare_words",    "ww>v",    FX_NONE,       SHAPE_INT)                  \
    X(COMPARE_STRINGS,   "compare_strings",  "vv>v",    FX_READS,      SHAPE_INT)                  \
    X(EQUAL_STRINGS,     "equal_strings",    "vv>v",    FX_READS,      SHAPE_INT)                  \
    /* Whether all values of the operand's type have the ShapeKind; false if that is not found. */ \
    X(HAS_SHAPE,         "has_shape",        "v>v",     FX_NONE,       SHAPE_INT)   /* [kind] */   \
    /* Arrays that may hold flat floats. */                                                        \
    X(MAKE_ARRAY,        "array",            "v*>v",    FX_ALLOCATES,  SHAPE_ANY)                  \
    X(ARRAY_LENGTH,      "array_length",     "v>v",     FX_LOADS,      SHAPE_INT)                  \
    X(ARRAY_GET,         "array_get",        "vv>v",    FX_READS | FX_ALLOCATES, SHAPE_ANY)        \
    X(ARRAY_SET,         "array_set",        "vvv>",    FX_WRITES,     SHAPE_ANY)                  \
    /* Big arrays whose form is not known yet; see core/bigarray.h. LIKE(array, model) and */      \
    /* OF(array, kind, layout) are casts to the form that the other operands turn out to give. */  \
    X(BIGARRAY_LAYOUT,   "bigarray_layout",  "v>v",     FX_LOADS,      SHAPE_INT)                  \
    X(BIGARRAY_GET,      "bigarray_get",     "vv>v",    FX_READS | FX_ALLOCATES, SHAPE_ANY)        \
    X(BIGARRAY_SET,      "bigarray_set",     "vvv>",    FX_WRITES,     SHAPE_ANY)                  \
    X(BIGARRAY_LIKE,     "bigarray_like",    "vv>v",    FX_NONE,       SHAPE_ANY)                  \
    X(BIGARRAY_OF,       "bigarray_of",      "vvv>v",   FX_NONE,       SHAPE_ANY)                  \
    /* A new exception constructor, from its name. */                                              \
    X(MAKE_EXCEPTION,    "new_exception",    "v>v",     FX_ALLOCATES,  SHAPE_BLOCK)                \
    /* Methods, by their numbers in Program.method_names, until `method-tables` replaces these. */ \
    /* SET_METHOD(table, function) comes before any object of that table is made. */               \
    X(MAKE_TABLE,        "method_table",     ">v",      FX_ALLOCATES,  SHAPE_BLOCK)                \
    X(SET_METHOD,        "set_method",       "vv>",     FX_WRITES,     SHAPE_ANY)   /* [name] */   \
    X(GET_METHOD,        "method",           "v>v",     FX_LOADS,      SHAPE_BLOCK) /* [name] */   \
    /* OF_CLASS(object, table) is that object, which is known to have that table. */               \
    X(OF_CLASS,          "of_class",         "vv>v",    FX_NONE,       SHAPE_BLOCK)
// clang-format on

#define AS_PRIM_ENUM(id, ...) PRIM_##id,
typedef enum { BASIC_PRIMS(AS_PRIM_ENUM) GENERIC_PRIMS(AS_PRIM_ENUM) } Prim;

typedef struct {
    const char *name;
    const char *signature;
    unsigned effects;
    ShapeKind result;
} PrimInfo;

extern const PrimInfo prim_info[];

static inline bool prim_is_generic(Prim prim) { return prim >= PRIM_CAST; }

// Of values or of floats, mutable or not.
static inline bool prim_makes_block(Prim prim) {
    return prim >= PRIM_MAKE_BLOCK && prim <= PRIM_MAKE_MUTABLE_FLOATS;
}

#endif
