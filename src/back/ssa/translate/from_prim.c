// from_prim.c: spells out Core's primitives as arithmetic on words, loads and stores.
#include "back/ssa/translate/translator.h"
#include "runtime/abi.h"
#include "runtime/bigarray_layout.h"

#include <string.h>

// Of blocks in one frame: a dozen of the largest. More would cost a deep recursion too much stack.
enum { MOST_LOCAL_BYTES = 1024 };

static Instr *operand(Translator *t, size_t position) {
    return translate_var(t, t->node->operands.at[position]);
}

static Kind result_kind(const Translator *t) {
    return translate_kind(core_rep(t->program, t->node->results.at[0]));
}

// Numbers

static Instr *on_operands(Translator *t, Op op) {
    if (t->node->operands.len == 1)
        return translate_add(t, op, result_kind(t), ARGS(operand(t, 0)));
    Kind kind = result_kind(t) == KIND_FLOAT ? KIND_FLOAT : KIND_WORD;
    return translate_add(t, op, kind, ARGS(operand(t, 0), operand(t, 1)));
}

static Instr *plus(Translator *t, Instr *x, int64_t y) { return translate_op_int(t, OP_ADD, x, y); }
static Instr *set_tag_bit(Translator *t, Instr *x) { return translate_op_int(t, OP_OR, x, 1); }

static Instr *comparison(Translator *t, Cond cond, Instr *x, Instr *y) {
    return translate_tag(t, translate_test(t, OP_COMPARE, cond, ARGS(x, y)));
}

static Instr *compare(Translator *t, Cond cond) {
    return comparison(t, cond, operand(t, 0), operand(t, 1));
}

// Of a commutative primitive: the position of a constant operand if there is one.
static size_t constant_side(Translator *t) { return operand(t, 0)->op == OP_INT ? 0 : 1; }

static Instr *multiply(Translator *t) {
    size_t side = constant_side(t);
    Instr *doubled = plus(t, operand(t, 1 - side), -1);
    return plus(t, translate_op(t, OP_MUL, doubled, translate_untag(t, operand(t, side))), 1);
}

static Instr *exclusive_or(Translator *t) {
    size_t side = constant_side(t);
    return translate_op(t, OP_XOR, operand(t, 1 - side), plus(t, operand(t, side), -1));
}

static Instr *shift(Translator *t, Op op, Instr *x) {
    return translate_op(t, op, x, translate_untag(t, operand(t, 1)));
}

static void check_divisor(Translator *t, int64_t zero) {
    Instr *divisor = operand(t, 1);
    if (divisor->op == OP_INT && divisor->imm != zero) return;
    Var exception = t->program->exceptions[EXN_DIVISION_BY_ZERO];
    translate_check(t, COND_NE, divisor, ssa_int(t->proc, zero), exception);
}

static Instr *divide_ints(Translator *t, Op op) {
    check_divisor(t, tagged_int(0));
    Instr *dividend = translate_untag(t, operand(t, 0));
    return translate_tag(t, translate_op(t, op, dividend, translate_untag(t, operand(t, 1))));
}

// The machine may trap on the least word divided by -1, so that divisor is replaced by 1.
static Instr *divide_words(Translator *t, Op op) {
    check_divisor(t, 0);
    Instr *x = operand(t, 0);
    Instr *y = operand(t, 1);
    Instr *minus_one = ssa_int(t->proc, -1);
    Instr *one = ssa_int(t->proc, 1);
    Instr *divisor = translate_test(t, OP_SELECT, COND_EQ, ARGS(y, minus_one, one, y));
    Instr *result = translate_op(t, op, x, divisor);
    if (op == OP_MOD) return result;
    Instr *negated = translate_op(t, OP_SUB, ssa_int(t->proc, 0), x);
    return translate_test(t, OP_SELECT, COND_EQ, ARGS(y, minus_one, negated, result));
}

// Allocation

static int64_t field_bytes(const Translator *t, const Instr *field) {
    return field->kind == KIND_FLOAT ? FLOAT_BYTES : t->word_bytes;
}

static Instr *room_in_heap(Translator *t, int64_t bytes) {
    translate_add(t, OP_RESERVE, KIND_NONE, NO_ARGS)->imm = bytes;
    translate_handler(t);
    Instr *block = translate_add(t, OP_NEW, KIND_VALUE, NO_ARGS);
    block->imm = t->word_bytes;
    return block;
}

static Instr *room_in_frame(Translator *t, int64_t bytes) {
    Instr *block = translate_add(t, OP_LOCAL, KIND_WORD, NO_ARGS);
    block->imm = t->proc->local_bytes + t->word_bytes;
    t->proc->local_bytes += bytes;
    return block;
}

// `header` lacks the size.
static Instr *allocate(Translator *t, Memory memory, int64_t header, Args fields) {
    int64_t bytes = 0;
    for (size_t i = 0; i < fields.len; i++) bytes += field_bytes(t, fields.at[i]);
    header |= header_of((size_t)(bytes / t->word_bytes), 0);

    bool is_local = t->node->prim.on_stack && t->proc->whole->isa->has_locals &&
                    t->proc->local_bytes < MOST_LOCAL_BYTES;
    if (is_local) header |= COLOUR_STATIC << HEADER_COLOUR_SHIFT;
    Instr *block = (is_local ? room_in_frame : room_in_heap)(t, bytes + t->word_bytes);

    MemoryRef place = translate_place(t, MEMORY_FIXED, block, -t->word_bytes);
    place.access.is_initial = true;
    translate_store(t, ssa_int(t->proc, header), place);
    place.access.memory = memory;
    place.offset = 0;
    for (size_t i = 0; i < fields.len; i++) {
        translate_store(t, fields.at[i], place);
        place.offset += field_bytes(t, fields.at[i]);
    }
    return block;
}

static Instr *allocate_operands(Translator *t, Memory memory, int64_t header) {
    size_t count = t->node->operands.len;
    Instr **fields = NEW(t->proc->arena, Instr *, count);
    for (size_t i = 0; i < count; i++) fields[i] = operand(t, i);
    return allocate(t, memory, header, (Args){fields, count});
}

static Instr *box_word(Translator *t) {
    Instr *ops = ssa_constant(t->proc, OP_BOX_OPS, t->node->prim.index);
    return allocate(t, MEMORY_FIXED, TAG_CUSTOM, ARGS(ops, operand(t, 0)));
}

// Places

static MemoryRef field(Translator *t, Memory memory, int64_t bytes) {
    return translate_place(t, memory, operand(t, 0), t->node->prim.index * bytes);
}

static MemoryRef tag_place(Translator *t, Memory memory) {
    int64_t offset = t->program->target->is_little_endian ? -t->word_bytes : -1;
    MemoryRef place = translate_place(t, memory, operand(t, 0), offset);
    place.access.bytes = 1;
    return place;
}

// The tagged index 2i + 1 is scaled by half of the element's size, and the offset takes off the 1.
static MemoryRef element(Translator *t, Memory memory, int64_t bytes) {
    MemoryRef place = translate_place(t, memory, operand(t, 0), -bytes / 2);
    place.index = operand(t, 1);
    place.access.shift = bytes == 8 ? 2 : 1;
    return place;
}

static MemoryRef bytes_at(Translator *t, uint8_t bytes) {
    MemoryRef place = translate_place(t, MEMORY_BYTES, operand(t, 0), 0);
    place.index = translate_untag(t, operand(t, 1));
    place.access.bytes = bytes;
    return place;
}

static MemoryRef global(Translator *t) {
    Instr *address = ssa_constant(t->proc, OP_GLOBAL, t->node->prim.index);
    return translate_place(t, MEMORY_GLOBAL, address, 0);
}

static Instr *load(Translator *t, MemoryRef place) {
    return translate_load(t, result_kind(t), place);
}

static Instr *load_int(Translator *t, MemoryRef place) {
    return translate_tag(t, translate_load(t, KIND_WORD, place));
}

// These store the last operand, and give no result.

static Instr *store(Translator *t, MemoryRef place) {
    Var stored = VEC_LAST(&t->node->operands);
    Instr *value = translate_var(t, stored);
    place.access.has_barrier = value->kind == KIND_VALUE && !t->node->prim.stores_immediate &&
                               core_shape(t->program, stored)->kind != SHAPE_INT;
    translate_store(t, value, place);
    return NULL;
}

static Instr *store_int(Translator *t, MemoryRef place) {
    translate_store(t, translate_untag(t, operand(t, t->node->operands.len - 1)), place);
    return NULL;
}

// Big arrays. Their description follows the custom block's operations.

static MemoryRef description(Translator *t, Memory memory, int64_t position) {
    return translate_place(t, memory, operand(t, 0), (1 + position) * t->word_bytes);
}

static Instr *bigarray_field(Translator *t) {
    int64_t position;
    if (core_is_int(t->program, t->node->operands.at[1], &position))
        return load_int(t, description(t, MEMORY_EXTENT, position));
    MemoryRef place = element(t, MEMORY_EXTENT, t->word_bytes);
    place.offset += t->word_bytes;
    return load_int(t, place);
}

static Instr *access_bigarray(Translator *t) {
    int64_t access = t->node->prim.index;
    uint8_t bytes = (uint8_t)(access & ~ACCESS_UNALIGNED);
    Instr *data = translate_load(t, KIND_WORD, description(t, MEMORY_ADDRESS, BIGARRAY_DATA));
    MemoryRef place = {data, operand(t, 1), -bytes / 2, {MEMORY_ELEMENTS, .shift = bytes / 4}};
    if (bytes == 1 || access & ACCESS_UNALIGNED)
        place =
            (MemoryRef){data, translate_untag(t, operand(t, 1)), 0, {.memory = MEMORY_ELEMENTS}};
    Instr *loaded = t->node->results.len ? load(t, place) : NULL;
    if (!loaded) translate_store(t, operand(t, 2), place);
    VEC_LAST(&t->block->instrs)->access.bytes = bytes; // A float's too.
    return loaded;
}

// Lengths

static Instr *shifted_header(Translator *t, int64_t count) {
    MemoryRef place = translate_place(t, MEMORY_FIXED, operand(t, 0), -t->word_bytes);
    return translate_op_int(t, OP_SHR, translate_load(t, KIND_WORD, place), count);
}

static Instr *array_length(Translator *t, int64_t element_bytes) {
    return set_tag_bit(t, shifted_header(t, HEADER_SIZE_SHIFT - (element_bytes == t->word_bytes)));
}

// The last byte of the block counts the padding before it.
static Instr *string_length(Translator *t) {
    Instr *words = shifted_header(t, HEADER_SIZE_SHIFT);
    Instr *last = plus(t, translate_op_int(t, OP_MUL, words, t->word_bytes), -1);
    MemoryRef padding = {operand(t, 0), last, 0, {.memory = MEMORY_FIXED, .bytes = 1}};
    return translate_tag(t, translate_op(t, OP_SUB, last, translate_load(t, KIND_WORD, padding)));
}

// C

static Instr *call_c(Translator *t) {
    const Extern *callee = t->node->prim.callee;
    const char *letter = callee->signature;
    InstrVec values = {0};
    for (size_t i = 0; i < t->node->operands.len; i++) {
        Instr *value = *letter == 'i' ? translate_untag(t, operand(t, i)) : operand(t, i);
        VEC_PUSH(t->proc->arena, &values, value);
        if (letter[1] != '*') letter++;
    }
    InstrVec operands = {0};
    translate_outgoing(t, &operands, ssa_args(values), true);
    Instr *call = translate_add(t, OP_CALL_C, KIND_NONE, ssa_args(operands));
    call->callee = callee;
    call->imm = values.len - operands.len;
    if (callee->effects & FX_RAISES) translate_handler(t);
    if (t->node->results.len == 0) return NULL;

    char gives = strchr(callee->signature, '>')[1];
    Instr *result =
        translate_add(t, OP_INCOMING, gives == 'i' ? KIND_WORD : result_kind(t), NO_ARGS);
    if (gives == 'l') return translate_add(t, OP_EXTEND32, KIND_WORD, ARGS(result));
    return gives == 'i' ? translate_tag(t, result) : result;
}

// The operand is computed, and stays alive until here, even if nothing uses the result.
static Instr *opaque(Translator *t) {
    if (!ssa_is(operand(t, 0), IS_CONSTANT))
        translate_add(t, OP_KEEP, KIND_NONE, ARGS(operand(t, 0)));
    return on_operands(t, OP_COPY);
}

static Instr *result_of_prim(Translator *t) {
    const Expr *node = t->node;
    Instr *x = node->operands.len > 0 ? operand(t, 0) : NULL;
    switch (node->prim.op) {
    case PRIM_ADD: return plus(t, on_operands(t, OP_ADD), -1);
    case PRIM_SUB: return plus(t, on_operands(t, OP_SUB), 1);
    case PRIM_MUL: return multiply(t);
    case PRIM_DIV: return divide_ints(t, OP_DIV);
    case PRIM_MOD: return divide_ints(t, OP_MOD);
    case PRIM_AND:
    case PRIM_WAND: return on_operands(t, OP_AND);
    case PRIM_OR:
    case PRIM_WOR: return on_operands(t, OP_OR);
    case PRIM_XOR: return exclusive_or(t);
    case PRIM_LSL: return plus(t, shift(t, OP_SHL, plus(t, x, -1)), 1);
    case PRIM_LSR: return set_tag_bit(t, shift(t, OP_SHR, x));
    case PRIM_ASR: return set_tag_bit(t, shift(t, OP_SAR, x));
    case PRIM_NOT: return translate_op_int(t, OP_XOR, x, 2);
    case PRIM_EQ:
    case PRIM_WEQ: return compare(t, COND_EQ);
    case PRIM_NE:
    case PRIM_WNE: return compare(t, COND_NE);
    case PRIM_LT:
    case PRIM_WLT: return compare(t, COND_LT);
    case PRIM_LE:
    case PRIM_WLE: return compare(t, COND_LE);
    case PRIM_GT:
    case PRIM_WGT: return compare(t, COND_GT);
    case PRIM_GE:
    case PRIM_WGE: return compare(t, COND_GE);
    case PRIM_IS_INT: return comparison(t, COND_OVERLAP, x, ssa_int(t->proc, 1));

    case PRIM_FADD: return on_operands(t, OP_FADD);
    case PRIM_FSUB: return on_operands(t, OP_FSUB);
    case PRIM_FMUL: return on_operands(t, OP_FMUL);
    case PRIM_FDIV: return on_operands(t, OP_FDIV);
    case PRIM_FNEG: return on_operands(t, OP_FNEG);
    case PRIM_FABS: return on_operands(t, OP_FABS);
    case PRIM_FSQRT: return on_operands(t, OP_FSQRT);
    case PRIM_FEQ: return compare(t, COND_FEQ);
    case PRIM_FNE: return compare(t, COND_FNE);
    case PRIM_FLT: return compare(t, COND_FLT);
    case PRIM_FLE: return compare(t, COND_FLE);
    case PRIM_FGT: return compare(t, COND_FGT);
    case PRIM_FGE: return compare(t, COND_FGE);
    case PRIM_FLOAT_OF_INT:
        return translate_add(t, OP_TO_FLOAT, KIND_FLOAT, ARGS(translate_untag(t, x)));
    case PRIM_INT_OF_FLOAT:
        return translate_tag(t, translate_add(t, OP_TRUNCATE, KIND_WORD, ARGS(x)));
    case PRIM_BOX_FLOAT: return allocate_operands(t, MEMORY_FIXED, TAG_DOUBLE);
    case PRIM_UNBOX_FLOAT: return load(t, translate_place(t, MEMORY_FIXED, x, 0));

    case PRIM_WADD: return on_operands(t, OP_ADD);
    case PRIM_WSUB: return on_operands(t, OP_SUB);
    case PRIM_WMUL: return on_operands(t, OP_MUL);
    case PRIM_WDIV: return divide_words(t, OP_DIV);
    case PRIM_WMOD: return divide_words(t, OP_MOD);
    case PRIM_WXOR: return on_operands(t, OP_XOR);
    case PRIM_WLSL: return shift(t, OP_SHL, x);
    case PRIM_WLSR: return shift(t, OP_SHR, x);
    case PRIM_WASR: return shift(t, OP_SAR, x);
    case PRIM_WEXTEND32: return on_operands(t, OP_EXTEND32);
    case PRIM_WBSWAP: return on_operands(t, OP_BSWAP);
    case PRIM_WORD_OF_INT: return translate_untag(t, x);
    case PRIM_INT_OF_WORD: return translate_tag(t, x);
    case PRIM_WORD_OF_FLOAT: return on_operands(t, OP_TRUNCATE);
    case PRIM_FLOAT_OF_WORD: return on_operands(t, OP_TO_FLOAT);
    case PRIM_BITS_OF_FLOAT: return on_operands(t, OP_TO_BITS);
    case PRIM_FLOAT_OF_BITS: return on_operands(t, OP_OF_BITS);
    case PRIM_BOX_WORD: return box_word(t);
    case PRIM_UNBOX_WORD: return load(t, translate_place(t, MEMORY_FIXED, x, t->word_bytes));

    case PRIM_MAKE_BLOCK: return allocate_operands(t, MEMORY_FIXED, node->prim.index);
    case PRIM_MAKE_MUTABLE: return allocate_operands(t, MEMORY_VALUES, node->prim.index);
    case PRIM_MAKE_FLOATS: return allocate_operands(t, MEMORY_FIXED, TAG_DOUBLE_ARRAY);
    case PRIM_MAKE_MUTABLE_FLOATS: return allocate_operands(t, MEMORY_FLOATS, TAG_DOUBLE_ARRAY);
    case PRIM_GET_FIELD: return load(t, field(t, MEMORY_FIXED, t->word_bytes));
    case PRIM_GET_MUTABLE: return load(t, field(t, MEMORY_VALUES, t->word_bytes));
    case PRIM_SET_FIELD: return store(t, field(t, MEMORY_VALUES, t->word_bytes));
    case PRIM_GET_FLOAT: return load(t, field(t, MEMORY_FIXED, FLOAT_BYTES));
    case PRIM_GET_MUTABLE_FLOAT: return load(t, field(t, MEMORY_FLOATS, FLOAT_BYTES));
    case PRIM_SET_FLOAT: return store(t, field(t, MEMORY_FLOATS, FLOAT_BYTES));
    case PRIM_GET_TAG: return load_int(t, tag_place(t, MEMORY_FIXED));
    case PRIM_GET_MUTABLE_TAG: return load_int(t, tag_place(t, MEMORY_VALUES));
    case PRIM_SET_TAG: return store_int(t, tag_place(t, MEMORY_VALUES));

    case PRIM_CHECK_BOUND:
        translate_check(t, COND_BELOW, x, operand(t, 1), t->program->bounds_error);
        return NULL;
    case PRIM_VALUES_LENGTH: return array_length(t, t->word_bytes);
    case PRIM_VALUES_GET: return load(t, element(t, MEMORY_VALUES, t->word_bytes));
    case PRIM_VALUES_SET: return store(t, element(t, MEMORY_VALUES, t->word_bytes));
    case PRIM_FLOATS_LENGTH: return array_length(t, FLOAT_BYTES);
    case PRIM_FLOATS_GET: return load(t, element(t, MEMORY_FLOATS, FLOAT_BYTES));
    case PRIM_FLOATS_SET: return store(t, element(t, MEMORY_FLOATS, FLOAT_BYTES));
    case PRIM_STRING_LENGTH: return string_length(t);
    case PRIM_LOAD8: return load_int(t, bytes_at(t, 1));
    case PRIM_LOAD16: return load_int(t, bytes_at(t, 2));
    case PRIM_LOAD32: return load(t, bytes_at(t, 4));
    case PRIM_LOAD64: return load(t, bytes_at(t, 8));
    case PRIM_STORE8: return store_int(t, bytes_at(t, 1));
    case PRIM_STORE16: return store_int(t, bytes_at(t, 2));
    case PRIM_STORE32: return store(t, bytes_at(t, 4));
    case PRIM_STORE64: return store(t, bytes_at(t, 8));
    case PRIM_BIGARRAY_FIELD: return bigarray_field(t);
    case PRIM_BIGARRAY_LOAD:
    case PRIM_BIGARRAY_STORE:
    case PRIM_BIGARRAY_LOAD_FLOAT:
    case PRIM_BIGARRAY_STORE_FLOAT: return access_bigarray(t);

    case PRIM_GET_GLOBAL: return load(t, global(t));
    case PRIM_SET_GLOBAL: return store(t, global(t));
    case PRIM_MAKE_CLOSURE:
        return allocate_operands(t, MEMORY_VALUES,
                                 header_of_closure_fields(t->program, node->operands));
    case PRIM_CLOSURE_ARITY: return load_int(t, translate_arity_place(t, x));
    case PRIM_TRACE: translate_trace(t, node->operands.at[0], node->prim.index); return NULL;
    case PRIM_OPAQUE: return opaque(t);
    case PRIM_POLL:
        translate_add(t, OP_POLL, KIND_NONE, NO_ARGS);
        translate_handler(t);
        return NULL;
    case PRIM_EXTERN: return call_c(t);

#define AS_PRIM_CASE(id, ...) case PRIM_##id:
        GENERIC_PRIMS(AS_PRIM_CASE) break;
    }
    diag_bug("primitive %s was not expanded", prim_info[node->prim.op].name);
}

void translate_prim(Translator *t) {
    Instr *result = result_of_prim(t);
    if (result) translate_bind(t, t->node->results.at[0], result);
}
