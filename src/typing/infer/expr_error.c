// expr_error.c: reports ill-typed expressions, with where the expectation came from and the likely
// fix. A fix is chosen by the types and by the form of the code around the mistake.
#include "typing/infer/infer.h"
#include "typing/report/clash.h"
#include "typing/report/type_print.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

#include <string.h>

typedef struct {
    Typer *typer;
    const Env *env;
    const AstExpr *ast;
    Expected expectation;
    Type *actual, *expected; // With their heads expanded.
    const char *op;          // The operator of which `ast` is an operand, or "".
    bool is_left;            // Its first operand.
} Mistake;

static bool could_unify(const Mistake *m, Type *a, Type *b) {
    Snapshot snapshot = type_snapshot(m->typer);
    bool unifies = type_unify(m->typer, m->env, a, b, NULL);
    type_backtrack(m->typer, snapshot);
    return unifies;
}

static bool is_predef(const Mistake *m, Type *type, PredefType which) {
    return type_is_constr(m->typer, m->env, type, m->typer->predef.paths[which]);
}

static bool is_between(const Mistake *m, PredefType actual, PredefType expected) {
    return is_predef(m, m->actual, actual) && is_predef(m, m->expected, expected);
}

static bool is_reference(const Type *type) {
    return type->kind == TYPE_CONSTR && type->arity == 1 && sym_is(type->path->name, "ref");
}

static bool has_op(const Mistake *m, const char *op) { return strcmp(m->op, op) == 0; }

// The text of the program, or `fallback` if that is too long to quote.
static const char *quote(Typer *t, Span span, const char *fallback) {
    enum { LONGEST_QUOTE = 40 };
    const Source *source = sources_find(diag_sources(t->diag), span.start);
    size_t len = span.end - span.start;
    if (!source || len > LONGEST_QUOTE) return fallback;
    const char *text = source->text.at + (span.start - source->base);
    return memchr(text, '\n', len) ? fallback : arena_string(t->arena, text, len);
}

static const char *quote_items(Typer *t, AstExprVec items, const char *separator) {
    enum { MOST_ITEMS = 4 };
    Text text = {.arena = t->arena};
    for (size_t i = 0; i < items.len && i <= MOST_ITEMS; i++) {
        const AstExpr *item = items.at[i];
        bool is_atom =
            item->is_parenthesised || item->kind == AST_EXPR_IDENT || item->kind == AST_EXPR_CONST;
        bool needs_parentheses = !is_atom && *separator == ' ' && i < MOST_ITEMS;
        text_printf(&text, needs_parentheses ? "%s(%s)" : "%s%s", i > 0 ? separator : "",
                    i < MOST_ITEMS ? quote(t, item->span, "...") : "...");
    }
    return text_string(&text);
}

static size_t count_arrows(Typer *t, const Env *env, Type *type) {
    TypeVec arrows = type_arrows(t, env, type).arrows;
    size_t count = 0;
    for (size_t i = 0; i < arrows.len; i++) count += arrows.at[i]->label.kind != AST_LABEL_OPTIONAL;
    return count;
}

// ---- Hints. Each is true if it applied.

static bool hint_literal(const Mistake *m) {
    static const struct {
        PredefType type;
        char suffix;
    } spellings[] = {
        {PREDEF_FLOAT, '.'}, {PREDEF_INT32, 'l'}, {PREDEF_INT64, 'L'}, {PREDEF_NATIVEINT, 'n'}};
    if (m->ast->kind != AST_EXPR_CONST) return false;
    const AstConst *constant = &m->ast->constant;
    Str text = constant->text;
    for (size_t i = 0; constant->kind == AST_CONST_INT && i < COUNT_OF(spellings); i++) {
        if (!is_predef(m, m->expected, spellings[i].type)) continue;
        diag_hint(m->typer->diag, "Did you mean `%.*s%c`?", (int)text.len, text.at,
                  spellings[i].suffix);
        return true;
    }
    if (is_between(m, PREDEF_CHAR, PREDEF_STRING))
        diag_hint(m->typer->diag, "A string goes between double quotes; single ones make a char.");
    else if (is_between(m, PREDEF_STRING, PREDEF_CHAR) && text.len == 1)
        diag_hint(m->typer->diag, "A char goes between single quotes; double ones make a string.");
    else
        return false;
    return true;
}

// A literal on the other side shows that the operator is the one that was meant. An integer
// does not, beside a float.
static bool is_operator_confirmed(const Mistake *m) {
    AstArgVec operands = m->expectation.origin->apply.args;
    if (operands.len != 2 || operands.at[m->is_left].expr->kind != AST_EXPR_CONST) return false;
    AstConstKind other = operands.at[m->is_left].expr->constant.kind;
    if (other == AST_CONST_INT)
        return is_predef(m, m->expected, PREDEF_INT) && !is_predef(m, m->actual, PREDEF_FLOAT);
    return is_predef(m, m->expected, other == AST_CONST_FLOAT ? PREDEF_FLOAT : PREDEF_STRING);
}

static bool hint_operator(const Mistake *m) {
    static const struct {
        const char *written;
        PredefType operand;
        const char *meant;
    } mixups[] = {
        {"+", PREDEF_FLOAT, "+."}, {"-", PREDEF_FLOAT, "-."},  {"*", PREDEF_FLOAT, "*."},
        {"/", PREDEF_FLOAT, "/."}, {"~-", PREDEF_FLOAT, "-."}, {"mod", PREDEF_FLOAT, "Float.rem"},
        {"+.", PREDEF_INT, "+"},   {"-.", PREDEF_INT, "-"},    {"*.", PREDEF_INT, "*"},
        {"/.", PREDEF_INT, "/"},   {"+", PREDEF_STRING, "^"},  {"@", PREDEF_STRING, "^"},
        {"+", PREDEF_LIST, "@"},   {"^", PREDEF_LIST, "@"},    {"!", PREDEF_BOOL, "not"},
    };
    for (size_t i = 0; i < COUNT_OF(mixups); i++) {
        if (!has_op(m, mixups[i].written) || !is_predef(m, m->actual, mixups[i].operand)) continue;
        if (is_operator_confirmed(m)) return false;
        diag_hint(m->typer->diag, "For a value of type %s, use `%s` in place of `%s`.",
                  sym_text(m->actual->path->name), mixups[i].meant, m->op + (m->op[0] == '~'));
        return true;
    }
    return false;
}

static bool hint_conversion(const Mistake *m) {
    static const struct {
        PredefType from, to;
        const char *function;
    } conversions[] = {
        {PREDEF_INT, PREDEF_FLOAT, "float_of_int"},
        {PREDEF_FLOAT, PREDEF_INT, "int_of_float"},
        {PREDEF_INT, PREDEF_STRING, "string_of_int"},
        {PREDEF_FLOAT, PREDEF_STRING, "string_of_float"},
        {PREDEF_BOOL, PREDEF_STRING, "string_of_bool"},
        {PREDEF_CHAR, PREDEF_STRING, "String.make 1"},
        {PREDEF_CHAR, PREDEF_INT, "Char.code"},
        {PREDEF_BYTES, PREDEF_STRING, "Bytes.to_string"},
        {PREDEF_STRING, PREDEF_BYTES, "Bytes.of_string"},
        {PREDEF_LIST, PREDEF_ARRAY, "Array.of_list"},
        {PREDEF_ARRAY, PREDEF_LIST, "Array.to_list"},
    };
    for (size_t i = 0; m->expectation.reason == REASON_ARGUMENT && i < COUNT_OF(conversions); i++) {
        if (!is_between(m, conversions[i].from, conversions[i].to)) continue;
        diag_hint(m->typer->diag, "To convert it, apply `%s`.", conversions[i].function);
        return true;
    }
    return false;
}

static bool hint_reference(const Mistake *m) {
    Typer *t = m->typer;
    if (has_op(m, "=") && is_reference(m->expected) &&
        could_unify(m, m->actual, m->expected->args[0]))
        diag_hint(t->diag,
                  "`=` compares. To assign, use `:=`; to compare the contents, put `!` first.");
    else if (is_reference(m->actual) && could_unify(m, m->actual->args[0], m->expected))
        diag_hint(t->diag, "This is a reference. To read it, write `!%s`.",
                  m->ast->kind == AST_EXPR_IDENT ? quote(t, m->ast->span, "r") : "(...)");
    else if (has_op(m, ":=") && m->is_left)
        diag_hint(t->diag,
                  m->ast->kind == AST_EXPR_IDENT
                      ? "Only a reference can be assigned: define it with `ref`."
                      : "To change a mutable field or an element, use `<-` in place of `:=`.");
    else
        return false;
    return true;
}

static bool hint_missing_arguments(const Mistake *m) {
    Typer *t = m->typer;
    if (m->actual->kind != TYPE_ARROW || m->expected->kind == TYPE_ARROW) return false;
    if (m->is_left && (has_op(m, "-") || has_op(m, "-."))) {
        diag_hint(
            t->diag,
            "This is read as a subtraction. A negative argument needs parentheses: `%s (-%s)`.",
            quote(t, m->ast->span, "f"),
            quote(t, m->expectation.origin->apply.args.at[1].expr->span, "x"));
        return true;
    }
    size_t missing = 0;
    TypeVec arrows = type_arrows(t, m->env, m->actual).arrows;
    for (size_t i = 0; i < arrows.len; i++) {
        Type *rest = arrows.at[i];
        bool takes_unit = missing == 0 && is_predef(m, rest->args[0], PREDEF_UNIT);
        missing += rest->label.kind != AST_LABEL_OPTIONAL;
        rest = type_expand_head(t, m->env, rest->args[1]);
        if (!could_unify(m, rest, m->expected)) continue;
        if (takes_unit)
            diag_hint(t->diag, "This is a function. To call it, write `%s ()`.",
                      quote(t, m->ast->span, "f"));
        else
            diag_hint(t->diag, "This is a function that still needs %zu argument%s.", missing,
                      missing == 1 ? "" : "s");
        return true;
    }
    return false;
}

static bool hint_commas(const Mistake *m) {
    Typer *t = m->typer;
    const AstExpr *origin = m->expectation.origin;
    if (m->ast->kind != AST_EXPR_TUPLE || !origin || m->expected->kind == TYPE_TUPLE) return false;
    bool is_list = origin->kind == AST_EXPR_LIST;
    if ((is_list || origin->kind == AST_EXPR_ARRAY) && !m->ast->is_parenthesised) {
        diag_hint(t->diag, "Commas make a tuple. Separate elements with semicolons: `%s%s%s`.",
                  is_list ? "[" : "[|", quote_items(t, m->ast->items, "; "), is_list ? "]" : "|]");
        return true;
    }
    const TypedExpr *callee = m->expectation.callee;
    if (!callee || *m->op || count_arrows(t, m->env, callee->type) < m->ast->items.len)
        return false;
    diag_hint(t->diag, "This function takes its arguments one after another, with spaces: `%s %s`.",
              quote(t, callee->span, "f"), quote_items(t, m->ast->items, " "));
    return true;
}

static bool hint_list(const Mistake *m) {
    if (!is_predef(m, m->expected, PREDEF_LIST)) return false;
    Type *element = m->expected->args[0];
    bool is_tail = has_op(m, "::") && !m->is_left;
    if (is_tail && is_predef(m, element, PREDEF_LIST) && could_unify(m, m->actual, element))
        diag_hint(m->typer->diag,
                  "`::` puts one element before a list. To join two lists, use `@`.");
    else if (is_tail && !is_predef(m, m->actual, PREDEF_LIST))
        diag_hint(m->typer->diag,
                  "The right side of `::` is a list. To add x at the end, write `list @ [x]`.");
    else if (has_op(m, "@") && !is_predef(m, m->actual, PREDEF_LIST) &&
             could_unify(m, m->actual, element))
        diag_hint(m->typer->diag, "`@` joins two lists. Make this one a list: `[%s]`.",
                  quote(m->typer, m->ast->span, "x"));
    else
        return false;
    return true;
}

static bool hint_option(const Mistake *m) {
    Type *inside_actual = type_option_argument(m->typer, m->env, m->actual);
    Type *inside_expected = type_option_argument(m->typer, m->env, m->expected);
    if (inside_actual && !inside_expected && !type_is_var(inside_actual) &&
        could_unify(m, inside_actual, m->expected))
        diag_hint(m->typer->diag, "It may be None. Use `match` to get at the value inside Some.");
    else if (inside_expected && !inside_actual && !type_is_var(inside_expected) &&
             could_unify(m, m->actual, inside_expected))
        diag_hint(m->typer->diag, "Did you mean to wrap it in Some?");
    else
        return false;
    return true;
}

static bool hint_missing_else(const Mistake *m) {
    bool lacks_else = m->ast->kind == AST_EXPR_IF && !m->ast->branch.no;
    if (!lacks_else && m->expectation.reason != REASON_NO_ELSE) return false;
    diag_hint(m->typer->diag, "An `if` with no `else` has type unit. Add an `else` branch.");
    return true;
}

static bool hint_indexing(const Mistake *m) {
    const AstExpr *origin = m->expectation.origin;
    if (!origin || origin->kind != AST_EXPR_APPLY || origin->apply.form != AST_APPLY_INDEX ||
        origin->apply.args.at[0].expr != m->ast)
        return false;
    const char *fix = is_predef(m, m->actual, PREDEF_STRING)  ? "A string is indexed as `s.[i]`."
                      : is_predef(m, m->actual, PREDEF_ARRAY) ? "An array is indexed as `a.(i)`."
                      : is_predef(m, m->actual, PREDEF_LIST)
                          ? "A list has no index. Use `List.nth list i`."
                          : NULL;
    if (fix) diag_hint(m->typer->diag, "%s", fix);
    return fix != NULL;
}

static bool hint_ignore(const Mistake *m) {
    if (m->ast->kind != AST_EXPR_APPLY || m->expectation.reason == REASON_ARGUMENT ||
        m->actual->kind == TYPE_ARROW || !is_predef(m, m->expected, PREDEF_UNIT))
        return false;
    diag_hint(m->typer->diag, "To throw the result away, write `ignore (%s)`.",
              quote(m->typer, m->ast->span, "..."));
    return true;
}

// ---- Reports

static void find_operator(Mistake *m) {
    const AstExpr *origin = m->expectation.origin;
    if (origin && origin->kind == AST_EXPR_CONSTRUCT &&
        sym_is(origin->construct.path->name, "::")) {
        m->op = "::";
        m->is_left = origin->construct.arg->items.at[0] == m->ast;
    } else if (origin && origin->kind == AST_EXPR_APPLY &&
               origin->apply.fn->kind == AST_EXPR_IDENT &&
               (origin->apply.form == AST_APPLY_INFIX || origin->apply.form == AST_APPLY_PREFIX)) {
        for (size_t i = 0; i < origin->apply.args.len; i++)
            if (origin->apply.args.at[i].expr == m->ast)
                m->op = sym_text(origin->apply.fn->path->name);
        m->is_left = origin->apply.args.at[0].expr == m->ast;
    }
}

static void explain_argument(const Mistake *m) {
    Typer *t = m->typer;
    const TypedExpr *callee = m->expectation.callee;
    if (callee->kind != TEXP_VALUE || m->expectation.origin->apply.form == AST_APPLY_INDEX) return;
    bool is_operator = m->expectation.origin->apply.fn->span.start == callee->span.start && *m->op;
    diag_note(t->diag, (Span){0}, "It is an %s of `%s`, which has type %s",
              is_operator ? "operand" : "argument",
              quote(t, callee->span, sym_text(callee->value.path->name)),
              type_text(t, m->env, callee->value.decl->type));
}

static void explain_expectation(const Mistake *m) {
    Diag *diag = m->typer->diag;
    Span cause = m->expectation.cause;
    const char *place = NULL;
    switch (m->expectation.reason) {
    case REASON_NONE:
    case REASON_CONSTRUCTOR:
    case REASON_FUNCTION_BODY:
    case REASON_NO_ELSE: break;
    case REASON_ARGUMENT: explain_argument(m); break;
    case REASON_ANNOTATION:
        diag_note(diag, cause, "The expected type comes from this annotation");
        break;
    case REASON_EARLIER_BRANCH:
        diag_note(diag, cause, "The expected type comes from this earlier branch");
        break;
    case REASON_EARLIER_ELEMENT:
        diag_note(diag, cause, "The expected type comes from this first element");
        break;
    case REASON_IF_TEST: place = "the condition of an `if`"; break;
    case REASON_WHILE_TEST: place = "the condition of a `while`"; break;
    case REASON_FOR_BOUND: place = "a bound of a `for` loop"; break;
    case REASON_ASSERTION: place = "the condition of an `assert`"; break;
    case REASON_GUARD: place = "a `when` guard"; break;
    }
    if (place) diag_note(diag, (Span){0}, "It is %s", place);
}

_Noreturn void refuse_clash(Typer *t, const Env *env, const AstExpr *ast, const Clash *clash,
                            Expected expected) {
    static bool (*const hints[])(const Mistake *) = {
        hint_literal,  hint_operator,   hint_reference, hint_missing_arguments,
        hint_commas,   hint_list,       hint_option,    hint_missing_else,
        hint_indexing, hint_conversion, hint_ignore,
    };
    clash_report(t, env, ast->span, clash, "This expression has type",
                 "but an expression was expected of type");
    TypePair types = VEC_LAST(&clash->trace);
    Mistake m = {t,
                 env,
                 ast,
                 expected,
                 type_expand_head(t, env, types.actual),
                 type_expand_head(t, env, types.expected),
                 .op = ""};
    find_operator(&m);
    explain_expectation(&m);
    for (size_t i = 0; clash->kind == CLASH_SHAPE && i < COUNT_OF(hints); i++)
        if (hints[i](&m)) break;
    typer_abort(t);
}

static uint32_t line_of(const Typer *t, uint32_t offset) {
    return sources_position(diag_sources(t->diag), offset).line;
}

_Noreturn void refuse_application(Typer *t, const AstExpr *ast, const TypedExpr *function,
                                  const AstArg *extra) {
    const char *type = type_text(t, function->env, function->type);
    const Type *head = type_expand_head(t, function->env, function->type);
    if (head->kind == TYPE_ARROW)
        diag_error(t->diag, ast->span,
                   "The function `%s` has type %s\nIt is applied to too many arguments",
                   quote(t, function->span, "here"), type);
    else
        diag_error(t->diag, function->span,
                   "This expression has type %s\nThis is not a function; it cannot be applied",
                   type);
    bool is_first = extra == ast->apply.args.at;
    Span before = is_first ? function->span : extra[-1].expr->span;
    const Type *param =
        head->kind == TYPE_ARROW ? type_expand_head(t, function->env, head->args[0]) : NULL;
    if (sources_position(diag_sources(t->diag), extra->expr->span.start).column == 0)
        diag_hint(t->diag,
                  "Line %u continues the one before it. Start it with `let () =`, or put `;;` or a "
                  "semicolon between them.",
                  line_of(t, extra->expr->span.start));
    else if (line_of(t, before.end) < line_of(t, extra->expr->span.start))
        diag_hint(t->diag, "Is a semicolon missing at the end of line %u?", line_of(t, before.end));
    else if (param && param->kind == TYPE_TUPLE && param->arity == ast->apply.args.len)
        diag_hint(t->diag, "It takes one tuple: put its arguments in parentheses, with commas.");
    else if (param)
        diag_hint(t->diag, "An argument that is itself an application needs parentheses, and two "
                           "statements need a semicolon between them.");
    else if (extra->expr->kind == AST_EXPR_LIST && extra->expr->items.len == 1)
        diag_hint(t->diag, "An array is indexed as `a.(i)`, and a string as `s.[i]`.");
    typer_abort(t);
}
