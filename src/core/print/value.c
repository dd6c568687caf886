// value.c: constants and primitives, as expressions.
#include "core/print/printer.h"

#include "base/literal_print.h"

#include <ctype.h>
#include <string.h>

enum { MAX_CONSTANT_DEPTH = 8, MAX_CONSTANT_FIELDS = 12, MAX_STRING_WIDTH = 40 };

typedef enum {
    LEVEL_ANY,
    LEVEL_COMPARISON,
    LEVEL_CONS,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_SHIFT,
    LEVEL_ATOM,
} Level;

// Where an expression stands: how tightly it must bind, and inside how many constants.
typedef struct {
    Level level;
    int depth;
} Context;

// A block, whether it is allocated or static.
typedef struct {
    Var var;
    int64_t tag;
    VarVec fields;
    bool is_mutable;
} Block;

static void put_operand(Printer *pr, Var v, Context context);

static void put_list(Printer *pr, VarVec vars, size_t first, const char *separator, int depth) {
    for (size_t i = first; i < vars.len; i++) {
        if (i > first) put(pr, separator);
        if (depth > 0 && i >= MAX_CONSTANT_FIELDS) {
            put(pr, "...");
            break;
        }
        put_operand(pr, vars.at[i], (Context){LEVEL_ANY, depth});
    }
}

static void put_arguments(Printer *pr, VarVec vars, size_t first, int depth) {
    put(pr, "(");
    put_list(pr, vars, first, ", ", depth);
    put(pr, ")");
}

static void put_infix(Printer *pr, VarVec operands, const char *name, Level level,
                      Context context) {
    bool leans_right = level == LEVEL_CONS || level == LEVEL_SHIFT;
    bool leans_left = level == LEVEL_SUM || level == LEVEL_PRODUCT;
    if (level < context.level) put(pr, "(");
    put_operand(pr, operands.at[0], (Context){level + !leans_left, context.depth});
    text_printf(pr->out, " %s ", name);
    put_operand(pr, operands.at[1], (Context){level + !leans_right, context.depth});
    if (level < context.level) put(pr, ")");
}

// Blocks

static void put_record(Printer *pr, Block block, SymbolVec labels, int depth) {
    for (size_t i = 0; i < labels.len; i++) {
        text_printf(pr->out, "%s%s = ", i == 0 ? "{" : "; ", sym_text(labels.at[i]));
        put_operand(pr, block.fields.at[i], (Context){LEVEL_ANY, depth});
    }
    put(pr, "}");
}

static bool put_constructed(Printer *pr, Block block, const Naming *naming, Context context) {
    int64_t number;
    if (block.tag == TAG_DEFUNCTIONALISED && core_is_int(pr->p, block.fields.at[0], &number)) {
        put(pr, sym_text(naming->numbered.at[number].name));
        if (block.fields.len > 1) put_arguments(pr, block.fields, 1, context.depth);
    } else if (naming->fields.len == block.fields.len) {
        put_record(pr, block, naming->fields, context.depth);
    } else if (block.tag >= naming->blocks.len) {
        return false;
    } else if (sym_is(naming->blocks.at[block.tag].name, "::") && block.fields.len == 2) {
        put_infix(pr, block.fields, "::", LEVEL_CONS, context);
    } else {
        put(pr, sym_text(naming->blocks.at[block.tag].name));
        put_arguments(pr, block.fields, 0, context.depth);
    }
    return true;
}

static bool is_exception(const Program *p, Var v) {
    const Const *c = core_constant(p, v);
    return c && c->kind == CONST_BLOCK && c->tag == TAG_OBJECT;
}

// False if there is no notation for it in the source.
static bool put_as_source(Printer *pr, Block block, Context context) {
    const VarInfo *info = core_info(pr->p, block.var);
    if (block.fields.len == 0) return false;
    if (info->naming && put_constructed(pr, block, info->naming, context)) return true;
    if (!pr->p->keeps_names || block.tag != 0) return false;
    if (info->shape->kind == SHAPE_ARRAY) {
        put(pr, "[|");
        put_list(pr, block.fields, 0, "; ", context.depth);
        put(pr, "|]");
    } else if (info->shape->kind == SHAPE_TUPLE) {
        put_arguments(pr, block.fields, 0, context.depth);
    } else if (block.is_mutable && block.fields.len == 1) {
        put(pr, "ref");
        put_arguments(pr, block.fields, 0, context.depth);
    } else if (!block.is_mutable && block.fields.len > 1 &&
               is_exception(pr->p, block.fields.at[0])) {
        put(pr, print_name(pr, block.fields.at[0]));
        put_arguments(pr, block.fields, 1, context.depth);
    } else {
        return false;
    }
    return true;
}

// Constants

static void put_string(Printer *pr, Str bytes) {
    size_t shown = 0;
    for (size_t width = 0; shown < bytes.len && width < MAX_STRING_WIDTH; shown++)
        width += isprint((unsigned char)bytes.at[shown]) ? 1 : strlen("\\000");
    text_quote(pr->out, (Str){bytes.at, shown});
    if (shown < bytes.len) put(pr, "...");
}

static void put_contents(Printer *pr, Var v, Context context) {
    const Const *c = core_constant(pr->p, v);
    bool is_raw = c->kind == CONST_FLOAT || c->kind == CONST_WORD;
    if (is_raw && !pr->p->keeps_names) put(pr, "#");
    context.depth++;
    switch (c->kind) {
    case CONST_INT: text_int(pr->out, c->number); return;
    case CONST_STRING: put_string(pr, c->bytes); return;
    case CONST_FLOAT:
    case CONST_BOXED_FLOAT: literal_print_float(pr->out, core_float_of(c)); return;
    case CONST_WORD:
    case CONST_BOXED_WORD:
        text_int(pr->out, c->number);
        text_putc(pr->out, "lLn"[is_raw ? BOX_INT64 : c->tag]);
        return;
    case CONST_BLOCK:
    case CONST_FLOATS:
        if (put_as_source(pr, (Block){v, c->tag, c->fields, c->is_mutable}, context)) return;
        if (c->kind == CONST_BLOCK) text_printf(pr->out, "static[%d]", c->tag);
        if (c->kind == CONST_FLOATS) put(pr, "static_floats");
        break;
    case CONST_CLOSURE: put(pr, "static_closure"); break;
    }
    put_arguments(pr, c->fields, 0, context.depth);
}

static void put_constant(Printer *pr, Var v, Context context) {
    const VarInfo *info = core_info(pr->p, v);
    const Const *c = info->constant;
    if (c->kind == CONST_INT && info->name.id != 0) {
        put(pr, sym_text(info->name));
    } else if (info->name.id != 0 && (c->is_mutable || is_exception(pr->p, v))) {
        put(pr, print_name(pr, v));
    } else if (c->fields.len > 0 && context.depth >= MAX_CONSTANT_DEPTH) {
        put(pr, "...");
    } else {
        put_contents(pr, v, context);
    }
}

void print_static(Printer *pr, Var v) { put_contents(pr, v, (Context){LEVEL_ANY, 0}); }

// Primitives

// LEVEL_ATOM if it is not written between its operands.
static Level infix_level(Prim op) {
    if (op == PRIM_ADD || op == PRIM_SUB || op == PRIM_FADD || op == PRIM_FSUB) return LEVEL_SUM;
    if ((op >= PRIM_MUL && op <= PRIM_XOR) || op == PRIM_FMUL || op == PRIM_FDIV)
        return LEVEL_PRODUCT;
    if (op >= PRIM_LSL && op <= PRIM_ASR) return LEVEL_SHIFT;
    bool compares = (op >= PRIM_EQ && op <= PRIM_GE) || (op >= PRIM_FEQ && op <= PRIM_FGE);
    return compares ? LEVEL_COMPARISON : LEVEL_ATOM;
}

// The operator that the source would use for a comparison, or NULL.
static const char *source_comparison(const Program *p, const Expr *e) {
    static const char *const generic[] = {"=", "<>", "<", "<=", ">", ">="};
    Prim op = e->prim.op;
    if (op >= PRIM_EQUAL && op <= PRIM_GREATER_EQUAL) return generic[op - PRIM_EQUAL];
    if (op == PRIM_EQUAL_STRINGS) return "=";
    if ((op != PRIM_EQ && op != PRIM_NE) || core_shape(p, e->operands.at[1])->kind != SHAPE_INT)
        return NULL;
    return op == PRIM_EQ ? "=" : "<>";
}

static bool is_store(Prim op) { return op == PRIM_SET_FIELD || op == PRIM_SET_FLOAT; }

static void put_field(Printer *pr, const Expr *e) {
    Prim op = e->prim.op;
    const Naming *naming = core_info(pr->p, e->operands.at[0])->naming;
    bool has_label = naming && e->prim.index < naming->fields.len;
    bool is_ref = pr->p->keeps_names && !naming && e->prim.index == 0 &&
                  (op == PRIM_GET_MUTABLE || op == PRIM_SET_FIELD);
    if (is_ref && !is_store(op)) put(pr, "!");
    put_operand(pr, e->operands.at[0], (Context){LEVEL_ATOM, 0});
    if (has_label) {
        text_printf(pr->out, ".%s", sym_text(naming->fields.at[e->prim.index]));
    } else if (!is_ref) {
        text_printf(pr->out, ".(%lld)", (long long)e->prim.index);
    }
    if (!is_store(op)) return;
    put(pr, is_ref ? " := " : " <- ");
    print_operand(pr, e->operands.at[1]);
}

static void put_element(Printer *pr, const Expr *e) {
    put_operand(pr, e->operands.at[0], (Context){LEVEL_ATOM, 0});
    put(pr, ".(");
    print_operand(pr, e->operands.at[1]);
    put(pr, ")");
    if (e->operands.len == 2) return;
    put(pr, " <- ");
    print_operand(pr, e->operands.at[2]);
}

static bool is_element_access(Prim op) {
    return op == PRIM_VALUES_GET || op == PRIM_VALUES_SET || op == PRIM_FLOATS_GET ||
           op == PRIM_FLOATS_SET || op == PRIM_ARRAY_GET || op == PRIM_ARRAY_SET;
}

static bool put_prim_as_source(Printer *pr, const Expr *e, Context context) {
    Prim op = e->prim.op;
    const char *comparison = source_comparison(pr->p, e);
    if (comparison) {
        put_infix(pr, e->operands, comparison, LEVEL_COMPARISON, context);
    } else if (op == PRIM_CAST || op == PRIM_BOX_FLOAT || op == PRIM_UNBOX_FLOAT) {
        put_operand(pr, e->operands.at[0], context);
    } else if (is_element_access(op)) {
        put_element(pr, e);
    } else if (op >= PRIM_GET_FIELD && op <= PRIM_SET_FLOAT) {
        put_field(pr, e);
    } else {
        return false;
    }
    return true;
}

static bool put_allocation(Printer *pr, const Expr *e, Context context) {
    Prim op = e->prim.op;
    if (!prim_makes_block(op) && op != PRIM_MAKE_ARRAY) return false;
    if (e->prim.on_stack) return false;
    Block block = {e->results.at[0], e->prim.index, e->operands, op == PRIM_MAKE_MUTABLE};
    return put_as_source(pr, block, context);
}

static bool shows_index(Prim op) {
    return op == PRIM_MAKE_BLOCK || op == PRIM_MAKE_MUTABLE || op == PRIM_HAS_SHAPE ||
           (op >= PRIM_GET_FIELD && op <= PRIM_SET_FLOAT) ||
           (op >= PRIM_BIGARRAY_LOAD && op <= PRIM_BIGARRAY_STORE_FLOAT);
}

static void put_prim_by_name(Printer *pr, const Expr *e) {
    Prim op = e->prim.op;
    if (e->prim.on_stack) put(pr, "stack_");
    put(pr, prim_info[op].name);
    if (shows_index(op)) text_printf(pr->out, "[%lld]", (long long)e->prim.index);
    if (op == PRIM_EXTERN) text_printf(pr->out, "[%s]", sym_text(e->prim.callee->name));
    put(pr, "(");
    print_operands(pr, e->operands, 0, e->operands.len);
    if (op == PRIM_CAST) {
        put(pr, " : ");
        shape_print(pr->out, core_shape(pr->p, e->results.at[0]));
    }
    put(pr, ")");
}

static void put_prim(Printer *pr, const Expr *e, Context context) {
    Prim op = e->prim.op;
    if ((pr->p->keeps_names && put_prim_as_source(pr, e, context)) ||
        put_allocation(pr, e, context))
        return;
    if (infix_level(op) != LEVEL_ATOM) {
        put_infix(pr, e->operands, prim_info[op].name, infix_level(op), context);
    } else if (op == PRIM_GET_GLOBAL) {
        put(pr, print_global_name(pr, e->prim.index));
    } else {
        put_prim_by_name(pr, e);
    }
}

static void put_operand(Printer *pr, Var v, Context context) {
    if (core_constant(pr->p, v)) {
        put_constant(pr, v, context);
    } else if (pr->vars[v.id].is_folded) {
        put_prim(pr, pr->vars[v.id].node, context);
    } else {
        put(pr, print_name(pr, v));
    }
}

void print_prim(Printer *pr, const Expr *e) { put_prim(pr, e, (Context){LEVEL_ANY, 0}); }

void print_operand(Printer *pr, Var v) { put_operand(pr, v, (Context){LEVEL_ANY, 0}); }

void print_operands(Printer *pr, VarVec vars, size_t first, size_t end) {
    put_list(pr, (VarVec){vars.at, (uint32_t)end, (uint32_t)end}, first, ", ", 0);
}
