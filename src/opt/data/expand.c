#include "opt/data/expand.h"

#include "core/rewrite.h"
#include "opt/analysis/generic.h"
#include "opt/analysis/generic_bigarray.h"

// What the runtime's comparisons give besides an order.
enum { ORDER_UNORDERED = 2, ORDER_FUNCTIONAL = 3, ORDER_ABSTRACT = 4 };
// Covers keywords and most names, in no more code than a call and the saving around it.
enum { MAX_INLINE_STRING_WORDS = 3 };

typedef enum {
    HELPER_COMPARE,
    HELPER_PARTIAL,
    HELPER_EQUAL,
    HELPER_BIGARRAY_GET,
    HELPER_BIGARRAY_SET,
    HELPER_COUNT
} Helper;

typedef struct {
    Program *p;
    Fun *helpers[HELPER_COUNT];
    Var exception_counter;
} Expander;

static void drop_casts(Program *p, bool keep_barriers) {
    Arena scratch = {0};
    Var *original = NEW(&scratch, Var, p->vars.len);
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        for (size_t i = 0; i < e->operands.len; i++)
            if (original[e->operands.at[i].id].id != 0)
                e->operands.at[i] = original[e->operands.at[i].id];
        if (!is_prim(e, PRIM_CAST)) continue;
        Var result = e->results.at[0], x = e->operands.at[0];
        if (keep_barriers && core_shape(p, result)->kind == SHAPE_ANY) continue;
        original[result.id] = x;
        core_info(p, x)->is_module_item |= core_info(p, result)->is_module_item;
        rewrite_erase(e);
    }
    arena_free(&scratch);
}

void expand_casts(Program *p) { drop_casts(p, false); }

static void settle_generics(Program *p, bool is_final) {
    for (bool changed = true; changed;) {
        Arena scratch = {0};
        ExprVec nodes = core_nodes(&scratch, p->main->body);
        changed = false;
        for (size_t i = 0; i < nodes.len; i++) {
            Expr *e = nodes.at[i];
            if (e->kind != EXPR_PRIM || !prim_is_generic(e->prim.op)) continue;
            // Only a comparison of tuples leaves more to specialise.
            bool is_comparison = generic_is_comparison(e->prim.op);
            if (generic_specialise(p, e, is_final) && is_comparison && e->kind != EXPR_PRIM)
                changed = true;
        }
        arena_free(&scratch);
    }
}

void expand_known(Program *p) { settle_generics(p, false); }

void expand_shapes(Program *p) {
    settle_generics(p, true);
    drop_casts(p, true);
}

static Var call_comparison(Builder *b, const char *name, VarVec operands) {
    Var result = build_runtime_call(b, name, FX_READS, operands);
    core_info(b->p, result)->shape = shape_of(SHAPE_INT);
    return result;
}

static Var three_way(Builder *b, Prim greater, Prim less, VarVec operands) {
    Var x = operands.at[0], y = operands.at[1];
    Var above = build_binary(b, greater, x, y);
    return build_binary(b, PRIM_SUB, above, build_binary(b, less, x, y));
}

// A nan equals itself and is below every other float.
static Var compare_floats(Builder *b, VarVec operands) {
    Var order = three_way(b, PRIM_FGT, PRIM_FLT, operands);
    Var x_is_number = build_binary(b, PRIM_FEQ, operands.at[0], operands.at[0]);
    Var y_is_number = build_binary(b, PRIM_FEQ, operands.at[1], operands.at[1]);
    return build_binary(b, PRIM_ADD, order, build_binary(b, PRIM_SUB, x_is_number, y_is_number));
}

static void answer_for_immediates(Builder *b, Helper helper, VarVec params) {
    Program *p = b->p;
    Var x_is_int = build_unary(b, PRIM_IS_INT, params.at[0]);
    Var y_is_int = build_unary(b, PRIM_IS_INT, params.at[1]);
    Prim combine = helper == HELPER_EQUAL ? PRIM_OR : PRIM_AND;
    Builder fast = build_if(b, build_binary(b, combine, x_is_int, y_is_int));
    Var answer = helper == HELPER_EQUAL ? build_prim(&fast, PRIM_EQ, vars_copy(p, params))
                                        : three_way(&fast, PRIM_GT, PRIM_LT, params);
    build_return(&fast, VARS(p, answer));
}

static Fun *helper_fun(Expander *x, Helper helper) {
    static const char *const names[] = {"compare", "compare_partial", "equal"};
    if (x->helpers[helper]) return x->helpers[helper];
    Program *p = x->p;
    Var var = core_var(p, sym_of(names[helper]), shape_of(SHAPE_BLOCK));
    Fun *fun = core_fun(p, var, (Span){0}, vars_temps(p, 2));
    fun->module = sym_of("Stdlib");
    fun->is_library = true;
    Builder b = build_body(p, fun);
    answer_for_immediates(&b, helper, fun->params);
    const char *name = arena_printf(p->arena, "fecho_%s", names[helper]);
    Var order = call_comparison(&b, name, vars_copy(p, fun->params));
    Builder failed = build_if(&b, build_binary(&b, PRIM_GE, order, core_int(p, ORDER_FUNCTIONAL)));
    build_return(&b, VARS(p, order));
    Builder abstract =
        build_if(&failed, build_binary(&failed, PRIM_EQ, order, core_int(p, ORDER_ABSTRACT)));
    build_raise(&abstract, core_error(p, EXN_INVALID_ARGUMENT, "compare: abstract value"));
    build_raise(&failed, core_error(p, EXN_INVALID_ARGUMENT, "compare: functional value"));
    x->helpers[helper] = fun;
    return fun;
}

static Var compare_generically(Expander *x, Builder *b, const Expr *e) {
    Program *p = x->p;
    Prim op = e->prim.op;
    Helper helper = op == PRIM_COMPARE     ? HELPER_COMPARE
                    : op <= PRIM_NOT_EQUAL ? HELPER_EQUAL
                                           : HELPER_PARTIAL;
    Var order = build_direct_call(b, helper_fun(x, helper), e->operands)->results.at[0];
    core_info(p, order)->shape = shape_of(SHAPE_INT);
    switch (op) {
    case PRIM_NOT_EQUAL: return build_unary(b, PRIM_NOT, order);
    case PRIM_LESS: return build_binary(b, PRIM_LT, order, core_int(p, 0));
    case PRIM_LESS_EQUAL: return build_binary(b, PRIM_LE, order, core_int(p, 0));
    case PRIM_GREATER: return build_binary(b, PRIM_EQ, order, core_int(p, 1));
    case PRIM_GREATER_EQUAL:
        // Of -1, 0, 1 and ORDER_UNORDERED, just 0 and 1 have this bit clear.
        order = build_binary(b, PRIM_AND, order, core_int(p, ORDER_UNORDERED));
        return build_binary(b, PRIM_EQ, order, core_int(p, 0));
    default: return order;
    }
}

static const Const *short_literal(const Program *p, Var v) {
    const Const *c = core_constant(p, v);
    if (!p->target->is_little_endian || p->target->word_bytes != sizeof(int64_t)) return NULL;
    bool is_text = c && c->kind == CONST_STRING && !c->is_mutable;
    return is_text && c->bytes.len < MAX_INLINE_STRING_WORDS * sizeof(int64_t) ? c : NULL;
}

// Word `i` of a string's block, whose last byte counts the padding.
static int64_t literal_word(Str text, size_t i) {
    uint64_t word = 0;
    for (size_t k = 0; k < 8 && i * 8 + k < text.len; k++)
        word |= (uint64_t)(unsigned char)text.at[i * 8 + k] << (8 * k);
    if (i == text.len / 8) word |= (uint64_t)(7 - text.len % 8) << 56;
    return (int64_t)word;
}

static void unless_jump(Builder *b, Var test, Label target) {
    Builder holds = build_if(b, test);
    build_jump(b, target, VARS(b->p, core_int(b->p, false)));
    *b = holds;
}

// Every string has a first word, and it nearly always settles the matter.
static Var equal_to_literal(Builder *b, Var string, Str text, Label done) {
    Program *p = b->p;
    size_t words = text.len / 8 + 1;
    for (size_t i = 0; i < words; i++) {
        Var word = build_binary(b, PRIM_LOAD64, string, core_int(p, (int64_t)i * 8));
        unless_jump(b, build_binary(b, PRIM_WEQ, word, core_word(p, literal_word(text, i))), done);
        if (i > 0) continue;
        Var size = build_unary(b, PRIM_VALUES_LENGTH, string);
        unless_jump(b, build_binary(b, PRIM_EQ, size, core_int(p, (int64_t)words)), done);
    }
    return core_int(p, true);
}

// Settles most pairs of strings, and all those of up to seven bytes.
static void compare_first_words(Builder *b, VarVec strings, Label done) {
    Program *p = b->p;
    Var x = build_binary(b, PRIM_LOAD64, strings.at[0], core_int(p, 0));
    Var y = build_binary(b, PRIM_LOAD64, strings.at[1], core_int(p, 0));
    unless_jump(b, build_binary(b, PRIM_WEQ, x, y), done);
    Var x_size = build_unary(b, PRIM_VALUES_LENGTH, strings.at[0]);
    Var y_size = build_unary(b, PRIM_VALUES_LENGTH, strings.at[1]);
    Var sizes = build_binary(b, PRIM_OR, x_size, y_size);
    Builder both_short = build_if(b, build_binary(b, PRIM_EQ, sizes, core_int(p, 1)));
    build_jump(&both_short, done, VARS(p, core_int(p, true)));
}

static Var equal_strings(Builder *b, VarVec operands, Label done) {
    for (size_t i = 0; i < 2; i++) {
        const Const *literal = short_literal(b->p, operands.at[i]);
        if (literal) return equal_to_literal(b, operands.at[1 - i], literal->bytes, done);
    }
    if (b->p->target->word_bytes == sizeof(int64_t)) compare_first_words(b, operands, done);
    return call_comparison(b, "fecho_string_equal", operands);
}

static Var make_exception(Expander *x, Builder *b, Var name) {
    Program *p = x->p;
    if (x->exception_counter.id == 0) {
        VarVec next = VARS(p, core_int(p, p->exception_count));
        x->exception_counter = core_block(p, 0, next, shape_of(SHAPE_BLOCK));
        core_constant(p, x->exception_counter)->is_mutable = true;
    }
    Var id = build_unary(b, PRIM_GET_MUTABLE, x->exception_counter);
    core_info(p, id)->shape = shape_of(SHAPE_INT);
    Var next = build_binary(b, PRIM_ADD, id, core_int(p, 1));
    build_binary(b, PRIM_SET_FIELD, x->exception_counter, next);
    return build_indexed(b, PRIM_MAKE_MUTABLE, TAG_OBJECT, VARS(p, name, id));
}

static Var access_generically(Expander *x, Builder *b, const Expr *e) {
    Fun **accessor = &x->helpers[e->results.len ? HELPER_BIGARRAY_GET : HELPER_BIGARRAY_SET];
    if (!*accessor) *accessor = generic_bigarray_accessor(x->p, e->prim.op);
    return build_direct_call(b, *accessor, e->operands)->results.at[0];
}

static bool is_too_large(const Expr *e) {
    size_t words_each = e->prim.op >= PRIM_MAKE_FLOATS ? 2 : 1; // On the narrowest target.
    return prim_makes_block(e->prim.op) && e->operands.len * words_each > MAX_ALLOCATION_FIELDS;
}

static Var make_large(Builder *b, const Expr *e) {
    Program *p = b->p;
    bool holds_floats = e->prim.op >= PRIM_MAKE_FLOATS;
    Var size = core_int(p, e->operands.len);
    unsigned effects = FX_ALLOCATES | FX_WRITES;
    Var block = holds_floats ? build_runtime_call(b, "fecho_floats_create", effects, VARS(p, size))
                             : build_runtime_call(b, "fecho_block_create", effects,
                                                  VARS(p, core_int(p, e->prim.index), size));
    Builder failed = build_if(b, build_unary(b, PRIM_IS_INT, block));
    build_raise(&failed, p->exceptions[EXN_OUT_OF_MEMORY]);
    for (size_t i = 0; i < e->operands.len; i++)
        build_indexed(b, holds_floats ? PRIM_SET_FLOAT : PRIM_SET_FIELD, (int64_t)i,
                      VARS(p, block, e->operands.at[i]));
    // Later loads take the block to be immutable, so they must not move above the stores.
    return build_unary(b, PRIM_OPAQUE, block);
}

static Var expand_operation(Expander *x, Builder *b, const Expr *e, Label done) {
    if (generic_is_comparison(e->prim.op)) return compare_generically(x, b, e);
    switch (e->prim.op) {
    case PRIM_COMPARE_INTS: return three_way(b, PRIM_GT, PRIM_LT, e->operands);
    case PRIM_COMPARE_WORDS: return three_way(b, PRIM_WGT, PRIM_WLT, e->operands);
    case PRIM_COMPARE_FLOATS: return compare_floats(b, e->operands);
    case PRIM_COMPARE_STRINGS: return call_comparison(b, "fecho_string_compare", e->operands);
    case PRIM_EQUAL_STRINGS: return equal_strings(b, e->operands, done);
    case PRIM_MAKE_EXCEPTION: return make_exception(x, b, e->operands.at[0]);
    case PRIM_BIGARRAY_GET:
    case PRIM_BIGARRAY_SET: return access_generically(x, b, e);
    default: return make_large(b, e);
    }
}

void expand_operations(Program *p) {
    settle_generics(p, true);
    Arena scratch = {0};
    Expander x = {.p = p};
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    for (size_t i = 0; i < nodes.len; i++) {
        Expr *e = nodes.at[i];
        if (e->kind != EXPR_PRIM || e->prim.op == PRIM_CAST) continue;
        if (!prim_is_generic(e->prim.op) && !is_too_large(e)) continue;
        Builder b;
        Expr *old = rewrite_detach(p, e, &b);
        Label done = rewrite_continuation(&b, old);
        Var result = expand_operation(&x, &b, old, done);
        build_jump(&b, done, old->results.len ? VARS(p, result) : NO_VARS);
    }
    Expr *rest;
    Builder top = rewrite_insert(p, &p->main->body, (Span){0}, &rest);
    for (size_t i = 0; i < HELPER_COUNT; i++)
        if (x.helpers[i]) build_fun(&top, x.helpers[i], false);
    *top.hole = rest;
    arena_free(&scratch);
}
