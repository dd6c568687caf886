// prims.c: primitives, as uses of runtime/portable/operations.h.
#include "back/c/emitter.h"

#include <inttypes.h>

enum { MOST_WORDS_AT_ONCE = 256 };

// $0, $1 and $2 stand for the operands, and $i for the index.
// clang-format off
static const char *const tests[PRIM_CAST] = {
    [PRIM_EQ] = "is_equal($0, $1)",       [PRIM_WEQ] = "is_equal($0, $1)",
    [PRIM_NE] = "is_unequal($0, $1)",     [PRIM_WNE] = "is_unequal($0, $1)",
    [PRIM_LT] = "is_less($0, $1)",        [PRIM_WLT] = "is_less($0, $1)",
    [PRIM_LE] = "is_at_most($0, $1)",     [PRIM_WLE] = "is_at_most($0, $1)",
    [PRIM_GT] = "is_greater($0, $1)",     [PRIM_WGT] = "is_greater($0, $1)",
    [PRIM_GE] = "is_at_least($0, $1)",    [PRIM_WGE] = "is_at_least($0, $1)",
    [PRIM_FEQ] = "float_equal($0, $1)",   [PRIM_FNE] = "!float_equal($0, $1)",
    [PRIM_FLT] = "($0 < $1)",             [PRIM_FLE] = "($0 <= $1)",
    [PRIM_FGT] = "($0 > $1)",             [PRIM_FGE] = "($0 >= $1)",
    [PRIM_IS_INT] = "value_is_int($0)",
};

static const char *const operations[PRIM_CAST] = {
    [PRIM_ADD]               = "int_add($0, $1)",
    [PRIM_SUB]               = "int_sub($0, $1)",
    [PRIM_MUL]               = "int_mul($0, $1)",
    [PRIM_DIV]               = "int_div($0, $1)",
    [PRIM_MOD]               = "int_mod($0, $1)",
    [PRIM_AND]               = "int_and($0, $1)",
    [PRIM_OR]                = "int_or($0, $1)",
    [PRIM_XOR]               = "int_xor($0, $1)",
    [PRIM_LSL]               = "int_lsl($0, $1)",
    [PRIM_LSR]               = "int_lsr($0, $1)",
    [PRIM_ASR]               = "int_asr($0, $1)",
    [PRIM_NOT]               = "int_not($0)",
    [PRIM_FADD]              = "$0 + $1",
    [PRIM_FSUB]              = "$0 - $1",
    [PRIM_FMUL]              = "$0 * $1",
    [PRIM_FDIV]              = "$0 / $1",
    [PRIM_FNEG]              = "-$0",
    [PRIM_FABS]              = "fabs($0)",
    [PRIM_FSQRT]             = "sqrt($0)",
    [PRIM_FLOAT_OF_INT]      = "(double)value_to_int($0)",
    [PRIM_INT_OF_FLOAT]      = "INT(word_of_float($0))",
    [PRIM_UNBOX_FLOAT]       = "value_double_at($0, 0)",
    [PRIM_WADD]              = "word_add($0, $1)",
    [PRIM_WSUB]              = "word_sub($0, $1)",
    [PRIM_WMUL]              = "word_mul($0, $1)",
    [PRIM_WDIV]              = "word_div($0, $1)",
    [PRIM_WMOD]              = "word_mod($0, $1)",
    [PRIM_WAND]              = "$0 & $1",
    [PRIM_WOR]               = "$0 | $1",
    [PRIM_WXOR]              = "$0 ^ $1",
    [PRIM_WLSL]              = "word_lsl($0, $1)",
    [PRIM_WLSR]              = "word_lsr($0, $1)",
    [PRIM_WASR]              = "word_asr($0, $1)",
    [PRIM_WEXTEND32]         = "word_extend32($0)",
    [PRIM_WBSWAP]            = "word_swap_bytes($0)",
    [PRIM_WORD_OF_INT]       = "(uint64_t)value_to_int($0)",
    [PRIM_INT_OF_WORD]       = "INT($0)",
    [PRIM_WORD_OF_FLOAT]     = "word_of_float($0)",
    [PRIM_FLOAT_OF_WORD]     = "(double)(int64_t)$0",
    [PRIM_BITS_OF_FLOAT]     = "bits_of_float($0)",
    [PRIM_FLOAT_OF_BITS]     = "float_of_bits($0)",
    [PRIM_UNBOX_WORD]        = "FIELD($0, 1)",
    [PRIM_GET_FIELD]         = "FIELD($0, $i)",
    [PRIM_GET_MUTABLE]       = "FIELD($0, $i)",
    [PRIM_GET_FLOAT]         = "value_double_at($0, $i)",
    [PRIM_GET_MUTABLE_FLOAT] = "value_double_at($0, $i)",
    [PRIM_SET_FLOAT]         = "set_float($0, $i, $1)",
    [PRIM_GET_TAG]           = "INT(value_tag($0))",
    [PRIM_GET_MUTABLE_TAG]   = "INT(value_tag($0))",
    [PRIM_SET_TAG]           = "set_tag($0, $1)",
    [PRIM_VALUES_LENGTH]     = "block_length($0)",
    [PRIM_VALUES_GET]        = "ITEM($0, $1)",
    [PRIM_FLOATS_LENGTH]     = "block_length($0)",
    [PRIM_FLOATS_GET]        = "float_item($0, $1)",
    [PRIM_FLOATS_SET]        = "set_float_item($0, $1, $2)",
    [PRIM_STRING_LENGTH]     = "INT(value_string_length($0))",
    [PRIM_LOAD8]             = "INT(load_bytes($0, $1, 1))",
    [PRIM_LOAD16]            = "INT(load_bytes($0, $1, 2))",
    [PRIM_LOAD32]            = "word_extend32(load_bytes($0, $1, 4))",
    [PRIM_LOAD64]            = "load_bytes($0, $1, 8)",
    [PRIM_STORE8]            = "store_bytes($0, $1, $2 >> 1, 1)",
    [PRIM_STORE16]           = "store_bytes($0, $1, $2 >> 1, 2)",
    [PRIM_STORE32]           = "store_bytes($0, $1, $2, 4)",
    [PRIM_STORE64]           = "store_bytes($0, $1, $2, 8)",
    [PRIM_BIGARRAY_FIELD]    = "bigarray_word($0, $1)",
    [PRIM_BIGARRAY_LOAD]     = "bigarray_load($0, $1, $i)",
    [PRIM_BIGARRAY_STORE]    = "bigarray_store($0, $1, $2, $i)",
    [PRIM_BIGARRAY_LOAD_FLOAT]  = "bigarray_load_float($0, $1, $i)",
    [PRIM_BIGARRAY_STORE_FLOAT] = "bigarray_store_float($0, $1, $2, $i)",
    [PRIM_CLOSURE_ARITY]     = "INT(closure_arity($0))",
    [PRIM_OPAQUE]            = "opaque($0)",
};
// clang-format on

static const char *fill_in(Emitter *c, const char *pattern, const Expr *e) {
    Text text = {.arena = c->arena};
    for (; *pattern; pattern++) {
        if (*pattern != '$')
            text_putc(&text, *pattern);
        else if (*++pattern == 'i')
            text_int(&text, e->prim.index);
        else
            text_puts(&text, c_operand(c, e->operands.at[*pattern - '0']));
    }
    return text_string(&text);
}

bool prims_is_test(const Expr *e) { return e->kind == EXPR_PRIM && tests[e->prim.op]; }

const char *prims_test(Emitter *c, const Expr *e) {
    frame_load_all(c, e->operands);
    return fill_in(c, tests[e->prim.op], e);
}

// Allocation

// The words that a node takes from the nursery, header included.
static size_t allocated_words(const Expr *e) {
    if (e->prim.op == PRIM_EXTERN || !(core_effects(e) & FX_ALLOCATES)) return 0;
    return e->operands.len + (e->prim.op == PRIM_BOX_WORD ? 2 : 1);
}

// Allocations share one check as long as nothing between them can collect.
static size_t words_in_run(const Emitter *c, const Expr *first) {
    size_t words = allocated_words(first);
    for (const Expr *e = first->next; e->kind == EXPR_PRIM; e = e->next) {
        if (liveness_is_dead(&c->liveness, e)) continue;
        size_t more = allocated_words(e);
        bool collects = call_traits_reach(c->file->traits, e) >= REACH_COLLECTS;
        bool can_share = more && e->handler.id == first->handler.id;
        if ((collects && !can_share) || words + more > MOST_WORDS_AT_ONCE) break;
        words += more;
    }
    return words;
}

static const char *block_header(Emitter *c, const Expr *e) {
    Prim op = e->prim.op;
    if (op == PRIM_MAKE_CLOSURE) return data_closure_header(c->arena, c->program, e->operands);
    if (op == PRIM_BOX_FLOAT) return "HEADER(1, TAG_DOUBLE)";
    if (op == PRIM_BOX_WORD) return "HEADER(2, TAG_CUSTOM)";
    if (op == PRIM_MAKE_FLOATS || op == PRIM_MAKE_MUTABLE_FLOATS)
        return arena_printf(c->arena, "HEADER(%u, TAG_DOUBLE_ARRAY)", e->operands.len);
    return arena_printf(c->arena, "HEADER(%u, %" PRId64 ")", e->operands.len, e->prim.index);
}

static void emit_field(Emitter *c, const char *block, size_t index, Var v) {
    if (core_fun_of(c->program, v))
        emit_line(c, "FIELD(%s, %zu) = ADDRESS(%s);", block, index,
                  c_function_name(c->arena, c->program, v));
    else if (core_rep(c->program, v) == REP_FLOAT)
        emit_line(c, "set_float(%s, %zu, %s);", block, index, c_operand(c, v));
    else
        emit_line(c, "FIELD(%s, %zu) = %s;", block, index, c_operand(c, v));
}

static void emit_allocation(Emitter *c, const Expr *e) {
    if (!c->young_left) {
        c->young_left = words_in_run(c, e);
        c->uses_young = true;
        frame_emit_collection(c, e, c->young_left);
        emit_line(c, "young = nursery_take(%zu);", c->young_left);
    }
    c->young_left -= allocated_words(e);
    frame_load_all(c, e->operands);
    const char *block = c_operand(c, e->results.at[0]);
    emit_line(c, "value %s = new_block(young + %zu, %s);", block, c->young_left,
              block_header(c, e));
    size_t field = 0;
    if (e->prim.op == PRIM_BOX_WORD)
        emit_line(c, "FIELD(%s, %zu) = ADDRESS(&%s);", block, field++,
                  data_box_operations((BoxKind)e->prim.index));
    for (size_t i = 0; i < e->operands.len; i++) emit_field(c, block, field++, e->operands.at[i]);
}

// The rest

static void emit_store(Emitter *c, const char *place, const Expr *e) {
    Var v = VEC_LAST(&e->operands);
    const VarInfo *info = core_info(c->program, v);
    if (info->rep != REP_VALUE || info->constant || info->shape->kind == SHAPE_INT ||
        e->prim.stores_immediate)
        emit_line(c, "%s = %s;", place, c_operand(c, v));
    else
        emit_line(c, "store(&%s, %s);", place, c_operand(c, v));
}

static void emit_division_check(Emitter *c, const Expr *e) {
    Var divisor = e->operands.at[1];
    const Const *known = core_constant(c->program, divisor);
    if (known && known->number != 0 && !e->handler.id) return;
    bool is_word = core_rep(c->program, divisor) == REP_WORD;
    const char *is_zero = fill_in(c, is_word ? "is_equal($1, 0)" : "is_equal($1, INT(0))", e);
    Var exception = c->program->exceptions[EXN_DIVISION_BY_ZERO];
    frame_emit_raise_if(c, is_zero, e->handler, c_operand(c, exception));
}

static void emit_operation(Emitter *c, const Expr *e) {
    Prim op = e->prim.op;
    if (!operations[op]) diag_bug("the primitive %s has no translation to C", prim_info[op].name);
    if (op >= PRIM_BIGARRAY_FIELD && op <= PRIM_BIGARRAY_STORE_FLOAT)
        text_puts(&c->file->declarations, "#include \"runtime/prims/bigarray_access.h\"\n");
    if (core_effects(e) & FX_RAISES) emit_division_check(c, e);
    if (e->results.len)
        emit_binding(c, e, 0, fill_in(c, operations[op], e));
    else
        emit_line(c, "%s;", fill_in(c, operations[op], e));
}

void prims_emit(Emitter *c, const Expr *e) {
    if (allocated_words(e)) {
        emit_allocation(c, e);
        return;
    }
    frame_load_all(c, e->operands);
    Prim op = e->prim.op;
    if (op == PRIM_EXTERN) {
        externs_emit(c, e);
    } else if (op == PRIM_CHECK_BOUND) {
        frame_emit_raise_if(c, fill_in(c, "is_out_of_bounds($0, $1)", e), e->handler,
                            c_operand(c, c->program->bounds_error));
    } else if (op == PRIM_SET_FIELD) {
        emit_store(c, fill_in(c, "FIELD($0, $i)", e), e);
    } else if (op == PRIM_VALUES_SET) {
        emit_store(c, fill_in(c, "ITEM($0, $1)", e), e);
    } else if (op == PRIM_SET_GLOBAL) {
        emit_store(c, data_global(c->file, c->arena, e->prim.index), e);
    } else if (op == PRIM_GET_GLOBAL) {
        emit_binding(c, e, 0, data_global(c->file, c->arena, e->prim.index));
    } else if (prims_is_test(e)) {
        emit_binding(c, e, 0, arena_printf(c->arena, "value_of_bool(%s)", prims_test(c, e)));
    } else {
        emit_operation(c, e);
    }
}
