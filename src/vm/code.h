// code.h: the abstract machine's instructions.
//
// A state is code, an environment and a stack. The environment is the closure that is running. The
// stack grows upwards, and instructions name its slots from the frame pointer:
//
//   ... caller | mark | pending arguments | argument n ... argument 1 | environment | locals ...
//                                                    -n           -1    0             1
//
// Calls are push/enter. A caller pushes a mark and all its arguments, and enters the function
// whatever its arity. `grab n` takes n of them, or returns a partial application if there are too
// few above the mark. `return` enters its result if arguments are still pending.
//
// Invariants, checked by routine_verify:
//   - A routine starts with `grab`, and control never falls off its end.
//   - Each label that is named is placed once, and each register that is read is written somewhere.
//   - An instruction has the operands that its row in the table gives it.
// Every instruction reads all its sources before it writes its result, so they may share a slot.
#ifndef VM_CODE_H
#define VM_CODE_H

#include "base/symbol.h"

// A format lists an instruction's operands, in the order of the words that follow its opcode:
//   d  the slot of the result     s  the slot of a source     *  a count, and that many sources
//   n  a number    k  a constant     g  a Cell     r  a Routine     x  a Foreign     t  a VmStep
//   l  a label     L  a count, and that many labels
//   !  a Site: it can collect or raise     ^  a Resumption: it is a call
// clang-format off
#define COMPARISONS(X) X(EQ, ==) X(NE, !=) X(LT, <) X(LE, <=) X(GT, >) X(GE, >=)

//    id                 format   as listed; each $ is the next operand after the result
#define CONTROL_OPS(X)                                         \
    X(GRAB,              "nr",    "grab $")                    \
    X(RESTART,           "",      "restart")                   \
    X(ENTER,             "s*^",   "mark; enter $ with $")      \
    X(ENTER_STATIC,      "k*^",   "mark; enter $ with $")      \
    X(TAIL_ENTER,        "ns*",   "drop $; enter $ with $")    \
    X(TAIL_ENTER_STATIC, "nk*",   "drop $; enter $ with $")    \
    X(RETURN,            "ns",    "drop $; return $")          \
    X(RAISE,             "s!",    "raise $")                   \
    X(STOP,              "",      "stop")                      \
    X(UNREACHABLE,       "",      "unreachable")               \
    X(LABEL,             "l",     "$:")                        \
    X(JUMP,              "l",     "jump $")                    \
    X(LOOP,              "l",     "jump $")                    \
    X(SWITCH,            "snL",   "jump by $ from $ to $")     \
    X(IF_INT,            "sl",    "if is_int $ jump $")        \
    X(IF_BLOCK,          "sl",    "if is_block $ jump $")      \
    X(IF_EQ,             "ssl",   "if $ == $ jump $")          \
    X(IF_NE,             "ssl",   "if $ != $ jump $")          \
    X(IF_LT,             "ssl",   "if $ < $ jump $")           \
    X(IF_LE,             "ssl",   "if $ <= $ jump $")          \
    X(IF_GT,             "ssl",   "if $ > $ jump $")           \
    X(IF_GE,             "ssl",   "if $ >= $ jump $")          \
    X(IF_EQ_CONST,       "skl",   "if $ == $ jump $")          \
    X(IF_NE_CONST,       "skl",   "if $ != $ jump $")          \
    X(IF_LT_CONST,       "skl",   "if $ < $ jump $")           \
    X(IF_LE_CONST,       "skl",   "if $ <= $ jump $")          \
    X(IF_GT_CONST,       "skl",   "if $ > $ jump $")           \
    X(IF_GE_CONST,       "skl",   "if $ >= $ jump $")          \
    X(TRACE,             "st",    "trace")                     \
    X(MOVE,              "ds",    "$")                         \
    X(CONST,             "dk",    "$")                         \
    X(ADD_CONST,         "dsk",   "$ + $")                     \
    X(ACCESS,            "dsn",   "$.$")                       \
    X(CLOSURE,           "dr*!",  "closure $ [$]")             \
    X(GET_GLOBAL,        "dg",    "global $")                  \
    X(SET_GLOBAL,        "gs",    "global $ <- $")             \
    X(SET_RAW_GLOBAL,    "gs",    "global $ <- $")             \
    X(EXTERN,            "dx*!",  "extern $ $")                \
    X(EXTERN_UNBOXED,    "dx*!",  "extern $ $")

// Each of these does what Core's primitive of the same name does.
#define PRIMITIVE_OPS(X)                                       \
    X(ADD,               "dss",   "$ + $")                     \
    X(SUB,               "dss",   "$ - $")                     \
    X(MUL,               "dss",   "$ * $")                     \
    X(DIV,               "dss!",  "$ / $")                     \
    X(MOD,               "dss!",  "$ mod $")                   \
    X(AND,               "dss",   "$ land $")                  \
    X(OR,                "dss",   "$ lor $")                   \
    X(XOR,               "dss",   "$ lxor $")                  \
    X(LSL,               "dss",   "$ lsl $")                   \
    X(LSR,               "dss",   "$ lsr $")                   \
    X(ASR,               "dss",   "$ asr $")                   \
    X(NOT,               "ds",    "not $")                     \
    X(EQ,                "dss",   "$ == $")                    \
    X(NE,                "dss",   "$ != $")                    \
    X(LT,                "dss",   "$ < $")                     \
    X(LE,                "dss",   "$ <= $")                    \
    X(GT,                "dss",   "$ > $")                     \
    X(GE,                "dss",   "$ >= $")                    \
    X(IS_INT,            "ds",    "is_int $")                  \
    X(FADD,              "dss",   "$ +. $")                    \
    X(FSUB,              "dss",   "$ -. $")                    \
    X(FMUL,              "dss",   "$ *. $")                    \
    X(FDIV,              "dss",   "$ /. $")                    \
    X(FNEG,              "ds",    "-. $")                      \
    X(FABS,              "ds",    "abs_float $")               \
    X(FSQRT,             "ds",    "sqrt $")                    \
    X(FEQ,               "dss",   "$ =. $")                    \
    X(FNE,               "dss",   "$ <>. $")                   \
    X(FLT,               "dss",   "$ <. $")                    \
    X(FLE,               "dss",   "$ <=. $")                   \
    X(FGT,               "dss",   "$ >. $")                    \
    X(FGE,               "dss",   "$ >=. $")                   \
    X(FLOAT_OF_INT,      "ds",    "float_of_int $")            \
    X(INT_OF_FLOAT,      "ds",    "int_of_float $")            \
    X(BOX_FLOAT,         "ds!",   "box_float $")               \
    X(UNBOX_FLOAT,       "ds",    "unbox_float $")             \
    X(WADD,              "dss",   "word_add $ $")              \
    X(WSUB,              "dss",   "word_sub $ $")              \
    X(WMUL,              "dss",   "word_mul $ $")              \
    X(WDIV,              "dss!",  "word_div $ $")              \
    X(WMOD,              "dss!",  "word_mod $ $")              \
    X(WAND,              "dss",   "word_and $ $")              \
    X(WOR,               "dss",   "word_or $ $")               \
    X(WXOR,              "dss",   "word_xor $ $")              \
    X(WLSL,              "dss",   "word_lsl $ $")              \
    X(WLSR,              "dss",   "word_lsr $ $")              \
    X(WASR,              "dss",   "word_asr $ $")              \
    X(WEQ,               "dss",   "word_eq $ $")               \
    X(WNE,               "dss",   "word_ne $ $")               \
    X(WLT,               "dss",   "word_lt $ $")               \
    X(WLE,               "dss",   "word_le $ $")               \
    X(WGT,               "dss",   "word_gt $ $")               \
    X(WGE,               "dss",   "word_ge $ $")               \
    X(WEXTEND32,         "ds",    "sign_extend32 $")           \
    X(WBSWAP,            "ds",    "word_bswap $")              \
    X(WORD_OF_INT,       "ds",    "word_of_int $")             \
    X(INT_OF_WORD,       "ds",    "int_of_word $")             \
    X(WORD_OF_FLOAT,     "ds",    "word_of_float $")           \
    X(FLOAT_OF_WORD,     "ds",    "float_of_word $")           \
    X(BOX_WORD,          "dsn!",  "box_word $")                \
    X(UNBOX_WORD,        "ds",    "unbox_word $")              \
    X(MAKE_BLOCK,        "dn*!",  "block $ [$]")               \
    X(GET_FIELD,         "dsn",   "$.$")                       \
    X(SET_FIELD,         "sns",   "$.$ <- $")                  \
    X(SET_FLOAT,         "sns",   "$.$ <-. $")                 \
    X(GET_TAG,           "ds",    "tag $")                     \
    X(SET_TAG,           "ss",    "set_tag $ $")               \
    X(CHECK_BOUND,       "ss!",   "check_bound $ $")           \
    X(VALUES_LENGTH,     "ds",    "length $")                  \
    X(VALUES_GET,        "dss",   "$.($)")                     \
    X(VALUES_SET,        "sss",   "$.($) <- $")                \
    X(FLOATS_SET,        "sss",   "$.($) <-. $")               \
    X(STRING_LENGTH,     "ds",    "string_length $")           \
    X(LOAD8,             "dss",   "$.[$]")                     \
    X(LOAD16,            "dss",   "load16 $ $")                \
    X(LOAD32,            "dss",   "load32 $ $")                \
    X(LOAD64,            "dss",   "load64 $ $")                \
    X(STORE8,            "sss",   "$.[$] <- $")                \
    X(STORE16,           "sss",   "store16 $ $ $")             \
    X(STORE32,           "sss",   "store32 $ $ $")             \
    X(STORE64,           "sss",   "store64 $ $ $")             \
    X(BIGARRAY_FIELD,    "dss",   "bigarray_field $ $")        \
    X(BIGARRAY_LOAD,     "dssn",  "bigarray_load $ $ $")       \
    X(BIGARRAY_STORE,    "sssn",  "bigarray_store $ $ $ $")    \
    X(BIGARRAY_LOAD_FLOAT,  "dssn", "bigarray_load_float $ $ $") \
    X(BIGARRAY_STORE_FLOAT, "sssn", "bigarray_store_float $ $ $ $")
// clang-format on

#define OPS(X) CONTROL_OPS(X) PRIMITIVE_OPS(X)
#define AS_OP_ENUM(id, ...) VM_##id,
typedef enum { OPS(AS_OP_ENUM) VM_COUNT } VmOp;

typedef struct {
    const char *format;
    const char *text;
} VmOpInfo;

extern const VmOpInfo vm_op_info[VM_COUNT];

bool op_has(VmOp op, char letter); // In its format.
bool op_is_call(VmOp op);          // One that comes back.
bool op_ends_block(VmOp op);       // Control never reaches the next instruction.

// ---- Code as the compiler writes it

// A register is a variable of one routine, which comes to have a slot. Both registers
// and labels count from 1, and {0} is none.
typedef struct {
    uint32_t id;
} Reg;
typedef struct {
    uint32_t id;
} CodeLabel;
typedef VEC(Reg) RegVec;

typedef enum { HOLDS_VALUE, HOLDS_FLOAT, HOLDS_WORD } Holds;

typedef struct {
    Symbol name;
    Holds holds;
    int32_t slot;
    uint32_t first, last; // It has the slot from one of these instructions to the other.
} RegInfo;

// A global variable.
typedef struct {
    uint64_t contents;
    Symbol name;
} Cell;

// A C function, with its signature as Core gives it. `address` is NULL if it was not found.
typedef struct {
    void (*address)(void);
    const char *name;
    const char *signature;
} Foreign;

typedef struct Routine Routine;

typedef struct {
    VmOp op;
    bool is_user_code;
    Reg result;
    RegVec sources;
    int64_t number;    // For `n`.
    uint64_t constant; // For `k`.
    void *pointer;     // For `g`, `r` or `x`.
    VEC(CodeLabel) labels;
    CodeLabel handler; // Where it goes if it raises, with the exception in `caught`.
    Reg caught;
    bool hides_handler;   // From a listing: it is the one around the whole program.
    const uint64_t *live; // At a site or a step: a bit for each slot that holds a live value.
} VmInstr;

// ---- Code as the machine runs it

typedef union Word Word;

// What the collector and a raise must know of an instruction.
typedef struct {
    const uint64_t *live; // Bit 0 is for the lowest slot, that of the last argument.
    uint32_t arity, slot_count;
    const Word *handler; // NULL if an exception leaves the routine.
    int32_t caught;
} Site;

// An instruction to show when tracing.
typedef struct {
    const Routine *routine;
    const VmInstr *shown; // The `number` of an VM_TRACE says how far away this is.
    uint32_t index;       // Of the VM_TRACE.
    const uint64_t *live;
} VmStep;

union Word {
    int64_t number; // Also an opcode, a slot or a count.
    uint64_t constant;
    const Word *label;
    const Site *site;
    const VmStep *step;
    void *pointer;
};

// The words that end a call. A mark holds their address.
enum { RESUME_HEIGHT, RESUME_RESULT, RESUME_SITE, RESUME_WORDS };
// A mark is that address, then how many arguments the caller had pending.
enum { MARK_RESUME, MARK_PENDING, MARK_WORDS };
// After its arity and routine, `grab` holds the number of slots that the routine can touch.
enum { GRAB_ARITY = 1, GRAB_ROUTINE, GRAB_ROOM, GRAB_WORDS };

// Register 1 is the environment, and the arguments follow it.
#define ENV_REG ((Reg){1})

struct Routine {
    Symbol name;
    bool is_library, is_traced;
    uint32_t arity;
    VEC(RegInfo) captured; // The fields of its closure from 1: the raw ones, then the values.
    uint32_t raw_count;
    VEC(RegInfo) regs;
    VEC(VmInstr) instrs;
    uint32_t label_count;
    uint32_t height; // The slots from the environment's upwards.
    const Word *entry;
};
typedef VEC(Routine *) RoutineVec;

void routine_verify(const Routine *r);
void routine_assign_slots(Routine *r);
void routine_find_live_slots(Arena *a, Routine *r);
void routine_encode(Arena *a, Routine *r);

static inline RegInfo *routine_reg(const Routine *r, Reg reg) { return &r->regs.at[reg.id]; }

#endif
