// print.c: Core in a syntax close to OCaml's.
// Variables are named in the order in which they appear, so the text does not depend on ids.
#include "core/print.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_INDENT = 60, LINE_WIDTH = 100, MAX_CONSTANT_DEPTH = 4, MAX_CONSTANT_FIELDS = 12 };

typedef struct {
    const Program *p;
    Text *out;
    Arena *arena;
    bool with_library;
    const char **names; // By variable.
    uint32_t *labels;   // By label: the number that it is shown with.
    Map name_counts;    // By symbol.
    uint32_t temp_count, label_count;
    size_t line_start, indent;
} Printer;

static void put(Printer *pr, const char *text) { text_puts(pr->out, text); }

static void start_line(Printer *pr, size_t indent) {
    pr->line_start = pr->out->len;
    pr->indent = MIN(indent, MAX_INDENT);
    text_spaces(pr->out, pr->indent);
}

// Separates two items of a list, breaking the line if it is nearly full.
static void put_comma(Printer *pr) {
    put(pr, ",");
    if (pr->out->len - pr->line_start < LINE_WIDTH - 24) {
        put(pr, " ");
        return;
    }
    put(pr, "\n");
    pr->line_start = pr->out->len;
    text_spaces(pr->out, pr->indent + 4);
}

static const char *name_of(Printer *pr, Var v) {
    if (pr->names[v.id]) return pr->names[v.id];
    const VarInfo *info = core_info(pr->p, v);
    const char *text = sym_text(info->name);
    if (info->name.id == 0) {
        text = arena_printf(pr->arena, "%s%u", info->fun ? "fun" : "t", (unsigned)++pr->temp_count);
    } else {
        if (!isalpha((unsigned char)*text) && *text != '_')
            text = arena_printf(pr->arena, "( %s )", text);
        uint64_t seen = map_slot(pr->arena, &pr->name_counts, info->name.id)->number++;
        if (seen > 0) text = arena_printf(pr->arena, "%s'%u", text, (unsigned)seen);
    }
    return pr->names[v.id] = text;
}

static void put_label(Printer *pr, Label label) {
    if (pr->labels[label.id] == 0) pr->labels[label.id] = ++pr->label_count;
    text_printf(pr->out, "k%u", (unsigned)pr->labels[label.id]);
}

// The fewest digits that read back as the same number.
static void put_float(Printer *pr, double number) {
    char digits[40];
    for (int precision = 12; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtod(digits, NULL) == number) break;
    }
    put(pr, digits);
    if (!strpbrk(digits, ".en")) put(pr, ".");
}

static void put_atom(Printer *pr, Var v, int depth);

static void put_fields(Printer *pr, VarVec fields, int depth) {
    put(pr, "(");
    for (size_t i = 0; i < fields.len; i++) {
        if (i > 0) put_comma(pr);
        if (depth >= MAX_CONSTANT_DEPTH || i >= MAX_CONSTANT_FIELDS) {
            put(pr, "...");
            break;
        }
        put_atom(pr, fields.at[i], depth + 1);
    }
    put(pr, ")");
}

static void put_constant(Printer *pr, Var v, int depth) {
    const Const *c = core_constant(pr->p, v);
    switch (c->kind) {
    case CONST_INT: text_int(pr->out, c->number); return;
    case CONST_STRING: text_quote(pr->out, c->bytes); return;
    case CONST_FLOAT:
    case CONST_BOXED_FLOAT:
        put(pr, c->kind == CONST_FLOAT ? "#" : "");
        put_float(pr, core_float_of(c));
        return;
    case CONST_WORD:
    case CONST_BOXED_WORD:
        put(pr, c->kind == CONST_WORD ? "#" : "");
        text_int(pr->out, c->number);
        text_putc(pr->out, c->kind == CONST_WORD ? 'L' : "lLn"[c->tag]);
        return;
    case CONST_BLOCK:
        if (core_info(pr->p, v)->name.id != 0 && (c->is_mutable || c->tag == TAG_OBJECT)) {
            put(pr, name_of(pr, v));
            return;
        }
        text_printf(pr->out, "static[%d]", c->tag);
        break;
    case CONST_FLOATS: put(pr, "static_floats"); break;
    case CONST_CLOSURE: put(pr, "static_closure"); break;
    }
    put_fields(pr, c->fields, depth);
}

static void put_atom(Printer *pr, Var v, int depth) {
    if (core_constant(pr->p, v)) {
        put_constant(pr, v, depth);
    } else {
        put(pr, name_of(pr, v));
    }
}

static void put_atoms(Printer *pr, VarVec vars, size_t first) {
    for (size_t i = first; i < vars.len; i++) {
        if (i > first) put_comma(pr);
        put_atom(pr, vars.at[i], 0);
    }
}

static void put_arguments(Printer *pr, VarVec vars, size_t first) {
    put(pr, "(");
    put_atoms(pr, vars, first);
    put(pr, ")");
}

static void put_params(Printer *pr, VarVec params) {
    static const char *const annotations[] = {"", " : #float", " : #word"};
    put(pr, "(");
    for (size_t i = 0; i < params.len; i++) {
        if (i > 0) put_comma(pr);
        put(pr, name_of(pr, params.at[i]));
        put(pr, annotations[core_rep(pr->p, params.at[i])]);
    }
    put(pr, ")");
}

static bool is_infix(Prim op) {
    return (op >= PRIM_ADD && op <= PRIM_GE && op != PRIM_NOT) ||
           (op >= PRIM_FADD && op <= PRIM_FDIV) || (op >= PRIM_FEQ && op <= PRIM_FGE);
}

static bool shows_index(Prim op) {
    return op == PRIM_MAKE_BLOCK || op == PRIM_MAKE_MUTABLE || op == PRIM_HAS_SHAPE ||
           (op >= PRIM_GET_FIELD && op <= PRIM_SET_FLOAT);
}

static void put_prim(Printer *pr, const Expr *e) {
    Prim op = e->prim.op;
    if (is_infix(op)) {
        put_atom(pr, e->operands.at[0], 0);
        text_printf(pr->out, " %s ", prim_info[op].name);
        put_atom(pr, e->operands.at[1], 0);
        return;
    }
    if (e->prim.on_stack) put(pr, "stack_");
    put(pr, prim_info[op].name);
    if (shows_index(op)) text_printf(pr->out, "[%lld]", (long long)e->prim.index);
    if (op == PRIM_EXTERN) text_printf(pr->out, "[%s]", sym_text(e->prim.callee->name));
    if (op == PRIM_GET_GLOBAL || op == PRIM_SET_GLOBAL) {
        Symbol name = pr->p->globals.at[e->prim.index].name;
        text_printf(pr->out, "[%s]", name.id != 0 ? sym_text(name) : "_");
    }
    if (e->operands.len > 0) put_arguments(pr, e->operands, 0);
    if (op == PRIM_CAST) {
        put(pr, " : ");
        shape_print(pr->out, core_shape(pr->p, e->results.at[0]));
    }
}

static void put_call(Printer *pr, const Expr *e) {
    Var function = e->operands.at[0];
    if (e->kind == EXPR_TAIL_CALL) put(pr, "tail ");
    if (!e->call.is_direct) put(pr, "apply ");
    bool names_code = pr->p->is_closed && e->call.is_direct;
    put_atom(pr, names_code ? e->call.code : function, 0);
    if (names_code && !core_constant(pr->p, function)) {
        put(pr, "{");
        put_atom(pr, function, 0);
        put(pr, "}");
    }
    put_arguments(pr, e->operands, 1);
}

static void print_step(Printer *pr, const Expr *e, size_t indent) {
    start_line(pr, indent);
    if (e->results.len > 0) {
        put(pr, "let ");
        put_atoms(pr, e->results, 0);
        put(pr, " = ");
    }
    if (e->kind == EXPR_PRIM) {
        put_prim(pr, e);
    } else {
        put_call(pr, e);
    }
    bool is_library_handler = !pr->with_library && pr->labels[e->handler.id] == 0;
    if (e->handler.id != 0 && (core_effects(e) & FX_RAISES) && !is_library_handler) {
        put(pr, " raises ");
        put_label(pr, e->handler);
    }
    put(pr, e->results.len > 0 ? " in\n" : ";\n");
}

static void print_block(Printer *pr, const Expr *e, size_t indent, bool hides_library);

static void print_fun(Printer *pr, const Fun *fun, const char *keyword, size_t indent) {
    start_line(pr, indent);
    text_printf(pr->out, "%s %s", keyword, name_of(pr, fun->var));
    if (fun->self.id != 0) text_printf(pr->out, "{%s}", name_of(pr, fun->self));
    put_params(pr, fun->params);
    put(pr, " =\n");
    print_block(pr, fun->body, indent + 2, fun == pr->p->main && !pr->with_library);
}

static void print_in(Printer *pr, size_t indent) {
    start_line(pr, indent);
    put(pr, "in\n");
}

static void print_funs(Printer *pr, const Expr *e, size_t indent, bool hides_library) {
    const char *first = e->funs.is_recursive ? "let rec" : "let";
    bool printed = false;
    for (size_t i = 0; i < e->funs.list.len; i++) {
        if (hides_library && e->funs.list.at[i]->is_library) continue;
        print_fun(pr, e->funs.list.at[i], printed ? "and" : first, indent);
        printed = true;
    }
    if (printed) print_in(pr, indent);
}

static void print_joins(Printer *pr, const Expr *e, size_t indent, bool hides_library) {
    const char *first = e->joins.is_recursive ? "join rec " : "join ";
    for (size_t i = 0; i < e->joins.list.len; i++) {
        const Join *join = e->joins.list.at[i];
        start_line(pr, indent);
        put(pr, i == 0 ? first : "and ");
        put_label(pr, join->label);
        put_params(pr, join->params);
        put(pr, " =\n");
        print_block(pr, join->body, indent + 2, hides_library);
    }
    print_in(pr, indent);
}

static void print_arm(Printer *pr, const Expr *body, size_t indent, bool hides_library) {
    put(pr, "\n");
    print_block(pr, body, indent + 2, hides_library);
}

static void print_switch(Printer *pr, const Expr *e, size_t indent, bool hides_library) {
    CaseVec cases = e->branch.cases;
    bool is_if = cases.len == 1 && cases.at[0].low == 0 && cases.at[0].high == 0 &&
                 e->branch.otherwise != NULL;
    start_line(pr, indent);
    put(pr, is_if ? "if " : "switch ");
    put_atom(pr, e->operands.at[0], 0);
    if (is_if) {
        put(pr, " then");
        print_arm(pr, e->branch.otherwise, indent, hides_library);
        start_line(pr, indent);
        put(pr, "else");
        print_arm(pr, cases.at[0].body, indent, hides_library);
        return;
    }
    put(pr, " with\n");
    for (size_t i = 0; i < cases.len; i++) {
        start_line(pr, indent);
        text_printf(pr->out, "| %lld", (long long)cases.at[i].low);
        if (cases.at[i].high != cases.at[i].low)
            text_printf(pr->out, "..%lld", (long long)cases.at[i].high);
        put(pr, " ->");
        print_arm(pr, cases.at[i].body, indent, hides_library);
    }
    if (!e->branch.otherwise) return;
    start_line(pr, indent);
    put(pr, "| _ ->");
    print_arm(pr, e->branch.otherwise, indent, hides_library);
}

static void print_exit(Printer *pr, const Expr *e, size_t indent) {
    start_line(pr, indent);
    if (e->kind == EXPR_TAIL_CALL) {
        put_call(pr, e);
    } else if (e->kind == EXPR_JUMP) {
        put(pr, "jump ");
        put_label(pr, e->target);
        put_arguments(pr, e->operands, 0);
    } else {
        put(pr, e->kind == EXPR_RETURN  ? "return"
                : e->kind == EXPR_RAISE ? "raise"
                                        : "unreachable");
        if (e->operands.len > 0) put(pr, " ");
        put_atoms(pr, e->operands, 0);
    }
    put(pr, "\n");
}

// The handler of uncaught exceptions belongs to no source file.
static bool is_outermost_handler(const Expr *e) {
    return e->span.start == 0 && e->joins.list.len == 1 && e->joins.list.at[0]->params.len == 1 &&
           e->joins.list.at[0]->body->span.start == 0;
}

static void print_block(Printer *pr, const Expr *e, size_t indent, bool hides_library) {
    for (; e; e = e->next) {
        switch (e->kind) {
        case EXPR_PRIM:
        case EXPR_CALL:
            if (!hides_library || !core_is_library_span(pr->p, e->span)) print_step(pr, e, indent);
            break;
        case EXPR_FUNS: print_funs(pr, e, indent, hides_library); break;
        case EXPR_JOINS:
            if (e->joins.list.len > 0 && !(hides_library && is_outermost_handler(e)))
                print_joins(pr, e, indent, hides_library);
            break;
        case EXPR_SWITCH: print_switch(pr, e, indent, hides_library); break;
        case EXPR_TAIL_CALL:
        case EXPR_JUMP:
        case EXPR_RETURN:
        case EXPR_RAISE:
        case EXPR_UNREACHABLE: print_exit(pr, e, indent); break;
        }
    }
}

void core_print(Text *out, const Program *p, bool with_library) {
    Arena scratch = {0};
    Printer pr = {.p = p, .out = out, .arena = &scratch, .with_library = with_library};
    pr.names = NEW(&scratch, const char *, p->vars.len);
    pr.labels = NEW(&scratch, uint32_t, p->label_count);
    if (!p->is_closed) print_block(&pr, p->main->body, 0, !with_library);
    for (size_t i = 0; i < p->funs.len; i++) {
        const Fun *fun = p->funs.at[i];
        if (fun->is_library && !with_library) continue;
        print_fun(&pr, fun, "let", 0);
        if (fun != p->main) put(&pr, "\n");
    }
    arena_free(&scratch);
}
