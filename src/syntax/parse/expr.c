// expr.c: operators, by precedence climbing, applications and control flow.
#include "syntax/parse/parser_state.h"

// From the loosest to the tightest.
typedef enum {
    LEVEL_NONE,
    LEVEL_ASSIGN,
    LEVEL_TUPLE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_COMPARE,
    LEVEL_CONCAT,
    LEVEL_ATTRIBUTE,
    LEVEL_CONS,
    LEVEL_ADD,
    LEVEL_MULTIPLY,
    LEVEL_POWER,
} Level;

static const struct {
    Level level;
    bool groups_right;
} infix[TOK_COUNT] = {
    [TOK_COLON_EQUAL] = {LEVEL_ASSIGN, true},
    [TOK_COMMA] = {LEVEL_TUPLE, false},
    [TOK_OR] = {LEVEL_OR, true},
    [TOK_BAR_BAR] = {LEVEL_OR, true},
    [TOK_AMPERSAND] = {LEVEL_AND, true},
    [TOK_AND_AND] = {LEVEL_AND, true},
    [TOK_COMPARE_OP] = {LEVEL_COMPARE, false},
    [TOK_EQUAL] = {LEVEL_COMPARE, false},
    [TOK_LESS] = {LEVEL_COMPARE, false},
    [TOK_GREATER] = {LEVEL_COMPARE, false},
    [TOK_CONCAT_OP] = {LEVEL_CONCAT, true},
    [TOK_ATTRIBUTE] = {LEVEL_ATTRIBUTE, false},
    [TOK_CONS] = {LEVEL_CONS, true},
    [TOK_ADD_OP] = {LEVEL_ADD, false},
    [TOK_PLUS] = {LEVEL_ADD, false},
    [TOK_PLUS_DOT] = {LEVEL_ADD, false},
    [TOK_PLUS_EQUAL] = {LEVEL_ADD, false},
    [TOK_MINUS] = {LEVEL_ADD, false},
    [TOK_MINUS_DOT] = {LEVEL_ADD, false},
    [TOK_MULTIPLY_OP] = {LEVEL_MULTIPLY, false},
    [TOK_STAR] = {LEVEL_MULTIPLY, false},
    [TOK_PERCENT] = {LEVEL_MULTIPLY, false},
    [TOK_POWER_OP] = {LEVEL_POWER, true},
};

static AstExpr *parse_operand(Parser *p);
static AstExpr *parse_expr_at(Parser *p, Level level);

AstExpr *expr_new(Parser *p, AstExprKind kind, Span span) {
    AstExpr *e = NEW(p->arena, AstExpr, 1);
    e->kind = kind;
    e->span = span;
    return e;
}

AstExpr *expr_ident(Parser *p, AstPath *path) {
    AstExpr *e = expr_new(p, AST_EXPR_IDENT, path->span);
    e->path = path;
    return e;
}

AstExpr *expr_call(Parser *p, AstPath *fn, AstApplyForm form, Span span) {
    AstExpr *call = expr_new(p, AST_EXPR_APPLY, span);
    call->apply.fn = expr_ident(p, fn);
    call->apply.form = form;
    return call;
}

void expr_add_argument(Parser *p, AstExpr *call, AstExpr *argument) {
    VEC_PUSH(p->arena, &call->apply.args, ((AstArg){.expr = argument}));
}

bool starts_expr(const Parser *p) {
    switch (p->next->kind) {
    case TOK_LET:
    case TOK_LET_OP:
    case TOK_FUN:
    case TOK_FUNCTION:
    case TOK_MATCH:
    case TOK_TRY:
    case TOK_IF:
    case TOK_WHILE:
    case TOK_FOR:
    case TOK_ASSERT:
    case TOK_LAZY:
    case TOK_MINUS:
    case TOK_MINUS_DOT:
    case TOK_PLUS:
    case TOK_PLUS_DOT: return true;
    default: return starts_simple_expr(p);
    }
}

// Takes the keyword that starts an expression, and its attributes.
static AstExpr *open_construct(Parser *p, AstExprKind kind) {
    AstExpr *e = expr_new(p, kind, advance(p)->span);
    e->attrs = parse_keyword_attributes(p);
    return e;
}

// cases = ["|"] case {"|" case}
// case  = pattern ["when" sequence] "->" (sequence | ".")
static AstCaseVec parse_cases(Parser *p) {
    AstCaseVec cases = {0};
    accept(p, TOK_BAR);
    do {
        AstCase c = {.pat = parse_case_pattern(p)};
        if (accept(p, TOK_WHEN)) c.guard = parse_sequence(p);
        expect(p, TOK_ARROW);
        if (at(p, TOK_DOT) && !c.guard)
            c.body = expr_new(p, AST_EXPR_UNREACHABLE, advance(p)->span);
        else
            c.body = parse_sequence(p);
        VEC_PUSH(p->arena, &cases, c);
    } while (accept(p, TOK_BAR));
    return cases;
}

// ("match" | "try") sequence "with" cases | "function" cases
static AstExpr *parse_match(Parser *p, AstExprKind kind) {
    AstExpr *e = open_construct(p, kind);
    if (kind != AST_EXPR_FUNCTION) {
        e->match.subject = parse_sequence(p);
        expect(p, TOK_WITH);
    }
    e->match.cases = parse_cases(p);
    return e;
}

// "if" sequence "then" expr ["else" expr]
static AstExpr *parse_if(Parser *p) {
    AstExpr *e = open_construct(p, AST_EXPR_IF);
    e->branch.test = parse_sequence(p);
    expect(p, TOK_THEN);
    e->branch.yes = parse_expr(p);
    if (accept(p, TOK_ELSE)) e->branch.no = parse_expr(p);
    return e;
}

// "do" sequence "done"
static AstExpr *parse_loop_body(Parser *p) {
    if (!at(p, TOK_DO)) parse_expected(p, "`do`");
    parse_open(p, TOK_DONE);
    AstExpr *body = parse_sequence(p);
    parse_close(p);
    return body;
}

// "while" sequence loop-body
static AstExpr *parse_while(Parser *p) {
    AstExpr *e = open_construct(p, AST_EXPR_WHILE);
    e->while_loop.test = parse_sequence(p);
    e->while_loop.body = parse_loop_body(p);
    return e;
}

// "for" pattern "=" sequence ("to" | "downto") sequence loop-body
static AstExpr *parse_for(Parser *p) {
    AstExpr *e = open_construct(p, AST_EXPR_FOR);
    e->for_loop.var = parse_pattern(p);
    expect(p, TOK_EQUAL);
    e->for_loop.from = parse_sequence(p);
    e->for_loop.is_down = accept(p, TOK_DOWNTO);
    if (!e->for_loop.is_down) expect(p, TOK_TO);
    e->for_loop.limit = parse_sequence(p);
    e->for_loop.body = parse_loop_body(p);
    return e;
}

// ("assert" | "lazy") simple-expr
static AstExpr *parse_keyword_application(Parser *p, AstExprKind kind) {
    AstExpr *e = open_construct(p, kind);
    e->inner = parse_simple_expr(p, false);
    e->bare_span = span_from(p, e->span);
    return e;
}

// ("-" | "-." | "+" | "+.") operand. A sign before a number is part of the constant.
static AstExpr *parse_signed(Parser *p) {
    const Token *sign = advance(p);
    AstExpr *operand = parse_operand(p);
    bool is_float_sign = sign->kind == TOK_MINUS_DOT || sign->kind == TOK_PLUS_DOT;
    if (operand->kind == AST_EXPR_CONST &&
        (operand->constant.kind == AST_CONST_FLOAT ||
         (operand->constant.kind == AST_CONST_INT && !is_float_sign))) {
        if (sign->kind == TOK_MINUS || sign->kind == TOK_MINUS_DOT)
            operand->constant = constant_negate(p, operand->constant);
        operand->is_parenthesised = false;
        return operand;
    }
    AstName name = {sym_of(arena_printf(p->scratch, "~%s", sym_text(sign->text))), sign->span};
    AstExpr *call = expr_call(p, path_extend(p, NULL, name), AST_APPLY_PREFIX, sign->span);
    expr_add_argument(p, call, operand);
    return call;
}

static bool starts_argument(const Parser *p) {
    return starts_simple_expr(p) || at(p, TOK_LABEL) || at(p, TOK_OPTIONAL_LABEL) ||
           at(p, TOK_TILDE) || at(p, TOK_QUESTION);
}

// argument = [label] simple-expr | ("~" | "?") lident | "~" "(" lident constraint ")"
static AstArg parse_argument(Parser *p) {
    if (starts_simple_expr(p)) return (AstArg){.expr = parse_simple_expr(p, false)};
    const Token *mark = advance(p);
    bool is_named = mark->kind == TOK_LABEL || mark->kind == TOK_TILDE;
    AstArg arg = {.label = {is_named ? AST_LABEL_NAMED : AST_LABEL_OPTIONAL, mark->text}};
    if (mark->kind == TOK_LABEL || mark->kind == TOK_OPTIONAL_LABEL) {
        arg.expr = parse_simple_expr(p, false);
        return arg;
    }
    bool is_constrained = at(p, TOK_LPAREN);
    if (is_constrained) parse_open(p, TOK_RPAREN);
    AstName name = parse_lident(p);
    arg.label.name = name.sym;
    arg.expr = expr_ident(p, path_extend(p, NULL, name));
    if (is_constrained) {
        arg.expr = parse_constrained(p, arg.expr);
        parse_close(p);
    }
    return arg;
}

AstArgVec parse_arguments(Parser *p) {
    AstArgVec args = {0};
    while (starts_argument(p)) {
        parse_limit_arity(p, args.len, "arguments");
        AstArg arg = parse_argument(p);
        VEC_PUSH(p->arena, &args, arg);
    }
    return args;
}

// Where the argument of a bare constructor or tag goes, or NULL for any other expression.
static AstExpr **constructor_argument(AstExpr *e) {
    if (e->is_parenthesised) return NULL;
    if (e->kind == AST_EXPR_CONSTRUCT) return &e->construct.arg;
    return e->kind == AST_EXPR_VARIANT ? &e->variant.arg : NULL;
}

// application = simple-expr {argument} | (constructor | tag) simple-expr
static AstExpr *parse_application(Parser *p) {
    TokenKind first = p->next->kind;
    AstExpr *head = parse_simple_expr(p, true);
    if (!starts_argument(p)) return head;
    AstExpr **argument = constructor_argument(head);
    // `true` and `()` take no argument, so what follows them is more likely a missing keyword.
    bool is_literal = first != TOK_UIDENT && first != TOK_BACKQUOTE;
    if (argument && starts_simple_expr(p)) {
        *argument = parse_simple_expr(p, false);
        if (starts_simple_expr(p) && !is_literal) {
            parse_fail(p, span_join(head->span, p->next->span), "a constructor takes one argument",
                       "Write C (a, b) for several values, or C (f x) for the result of a call.");
        }
        return head;
    }
    AstExpr *call = expr_new(p, AST_EXPR_APPLY, head->span);
    call->apply.fn = head;
    call->apply.args = parse_arguments(p);
    return call;
}

// lident "<-" expr
static AstExpr *parse_set_variable(Parser *p) {
    AstExpr *e = expr_new(p, AST_EXPR_SET_VARIABLE, p->next->span);
    e->member.name = parse_lident(p);
    advance(p);
    e->member.expr = parse_expr(p);
    return e;
}

static AstExpr *dispatch_operand(Parser *p) {
    switch (p->next->kind) {
    case TOK_LET: return parse_let(p);
    case TOK_LET_OP: return parse_let_operator(p);
    case TOK_FUN: return parse_fun(p);
    case TOK_FUNCTION: return parse_match(p, AST_EXPR_FUNCTION);
    case TOK_MATCH: return parse_match(p, AST_EXPR_MATCH);
    case TOK_TRY: return parse_match(p, AST_EXPR_TRY);
    case TOK_IF: return parse_if(p);
    case TOK_WHILE: return parse_while(p);
    case TOK_FOR: return parse_for(p);
    case TOK_ASSERT: return parse_keyword_application(p, AST_EXPR_ASSERT);
    case TOK_LAZY: return parse_keyword_application(p, AST_EXPR_LAZY);
    case TOK_MINUS:
    case TOK_MINUS_DOT:
    case TOK_PLUS:
    case TOK_PLUS_DOT: return parse_signed(p);
    case TOK_LIDENT:
        return peek(p, 1) == TOK_LEFT_ARROW ? parse_set_variable(p) : parse_application(p);
    default: return parse_application(p);
    }
}

static AstExpr *parse_operand(Parser *p) {
    uint32_t depth = parse_descend(p);
    Span start = p->next->span;
    AstExpr *e = dispatch_operand(p);
    e->span = span_from(p, start);
    p->depth = depth;
    return e;
}

// first {"," expr}
static AstExpr *parse_tuple(Parser *p, AstExpr *first) {
    AstExpr *tuple = expr_new(p, AST_EXPR_TUPLE, first->span);
    VEC_PUSH(p->arena, &tuple->items, first);
    while (accept(p, TOK_COMMA)) {
        AstExpr *item = parse_expr_at(p, LEVEL_TUPLE + 1);
        VEC_PUSH(p->arena, &tuple->items, item);
    }
    tuple->span = span_from(p, first->span);
    return tuple;
}

// left operator expr
static AstExpr *parse_infix(Parser *p, AstExpr *left) {
    const Token *op = advance(p);
    AstExpr *right = parse_expr_at(p, infix[op->kind].level + !infix[op->kind].groups_right);
    AstPath *name = path_extend(p, NULL, token_name(op));
    Span span = span_from(p, left->span);
    if (op->kind != TOK_CONS) {
        AstExpr *call = expr_call(p, name, AST_APPLY_INFIX, span);
        expr_add_argument(p, call, left);
        expr_add_argument(p, call, right);
        return call;
    }
    AstExpr *pair = expr_new(p, AST_EXPR_TUPLE, span);
    VEC_PUSH(p->arena, &pair->items, left);
    VEC_PUSH(p->arena, &pair->items, right);
    AstExpr *cons = expr_new(p, AST_EXPR_CONSTRUCT, span);
    cons->construct.path = name;
    cons->construct.arg = pair;
    return cons;
}

static AstExpr *parse_expr_at(Parser *p, Level level) {
    uint32_t depth = p->depth;
    AstExpr *e = parse_operand(p);
    while (infix[p->next->kind].level >= level) {
        parse_descend(p);
        if (at(p, TOK_COMMA))
            e = parse_tuple(p, e);
        else if (at(p, TOK_ATTRIBUTE))
            parse_attributes(p, &e->attrs);
        else
            e = parse_infix(p, e);
    }
    p->depth = depth;
    return e;
}

AstExpr *parse_expr(Parser *p) { return parse_expr_at(p, LEVEL_ASSIGN); }

static bool accept_separator(Parser *p) {
    if (!accept(p, TOK_SEMI)) return false;
    if (at(p, TOK_PERCENT)) parse_keyword_attributes(p);
    return starts_expr(p);
}

// sequence = expr {";" expr} [";"]
AstExpr *parse_sequence(Parser *p) {
    AstExpr *first = parse_expr(p);
    if (!accept_separator(p)) return first;
    AstExpr *sequence = expr_new(p, AST_EXPR_SEQUENCE, first->span);
    VEC_PUSH(p->arena, &sequence->items, first);
    do {
        AstExpr *item = parse_expr(p);
        VEC_PUSH(p->arena, &sequence->items, item);
        sequence->span.end = item->span.end;
    } while (accept_separator(p));
    return sequence;
}
