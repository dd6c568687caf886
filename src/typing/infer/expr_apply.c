// expr_apply.c: typing applications, with labelled and optional arguments (Garrigue 2001).
#include "typing/env/env.h"
#include "typing/infer/infer.h"
#include "typing/report/type_print.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

// Under -rectypes a function may have parameters without end.
enum { MOST_SKIPPED_PARAMETERS = 100000 };

static TypedExpr *option_value(Typer *t, const Env *env, Span span, Type *type,
                               TypedExpr *contents) {
    TypedExpr *e = typed_expr_new(t, env, TEXP_CONSTRUCT, span, type_instance(t, type));
    e->constructor = contents ? t->predef.some : t->predef.none;
    if (contents) expr_add_arg(t, e, contents);
    return e;
}

typedef struct {
    size_t required; // The parameters that are not optional,
    size_t labelled; // and those of them that have labels.
    bool has_optional;
    bool may_continue; // The result is a variable, or the type is cyclic.
} Parameters;

static Parameters count_parameters(Typer *t, const Env *env, Type *type) {
    // Up to 4.13, merely to look through a local equation made a type ambiguous.
    bool leaves_no_trace =
        env_has_local_equations(env) && language_follows(typer_language(t), RELEASE_4_14);
    Snapshot snapshot = type_snapshot(t);
    Arrows all = type_arrows(t, env, type);
    Parameters count = {.may_continue =
                            all.result->kind == TYPE_VAR || all.result->kind == TYPE_ARROW};
    for (size_t i = 0; i < all.arrows.len; i++) {
        AstLabelKind label = all.arrows.at[i]->label.kind;
        count.required += label != AST_LABEL_OPTIONAL;
        count.labelled += label == AST_LABEL_NAMED;
        count.has_optional |= label == AST_LABEL_OPTIONAL;
    }
    (leaves_no_trace ? type_backtrack : type_commit)(t, snapshot);
    return count;
}

static bool has_no_labels(Typer *t, const Env *env, Type *type) {
    Parameters count = count_parameters(t, env, type);
    return !count.may_continue && !count.has_optional && count.labelled == 0;
}

// ---- Functions as arguments

// Whether the expression has a type of its own, which no expected type could change.
static bool is_inferred(const AstExpr *ast) {
    for (;;) {
        if (ast->kind == AST_EXPR_SEQUENCE)
            ast = VEC_LAST(&ast->items);
        else if (ast->kind == AST_EXPR_OPEN)
            ast = ast->open.body;
        else if (ast->kind == AST_EXPR_IF && ast->branch.no && is_inferred(ast->branch.yes))
            ast = ast->branch.no;
        else
            return ast->kind == AST_EXPR_IDENT || ast->kind == AST_EXPR_APPLY ||
                   ast->kind == AST_EXPR_FIELD || ast->kind == AST_EXPR_CONSTRAINT ||
                   ast->kind == AST_EXPR_COERCE || ast->kind == AST_EXPR_SEND ||
                   ast->kind == AST_EXPR_NEW;
    }
}

// A new variable: returns its use, and sets `*binder`.
static TypedExpr *new_variable(Typer *t, const TypedExpr *near, const char *name, Type *type,
                               TypedPattern **binder) {
    Ident *ident = typer_ident(t, sym_of(name), t->types.level);
    *binder = typed_pattern_new(t, near->env, TPAT_VAR, near->span, type);
    (*binder)->ident = ident;
    ident->uses = 1;
    ValueDecl decl = {.type = type, .span = near->span, .address = &ident->address};
    TypedExpr *use = typed_expr_new(t, near->env, TEXP_VALUE, near->span, type);
    use->value.path = path_ident(ident);
    use->value.decl = arena_copy(t->arena, &decl, 1, sizeof decl);
    return use;
}

TypedExpr *typed_let_new(Typer *t, TypedExpr *value, TypedExpr *body, TypedExpr **variable) {
    TypedBinding binding = {.span = value->span, .value = value};
    *variable = new_variable(t, value, "operand", value->type, &binding.pattern);
    TypedExpr *let = typed_expr_new(t, body->env, TEXP_LET, body->span, body->type);
    VEC_PUSH(t->arena, &let->let.bindings, binding);
    let->let.body = body;
    return let;
}

// let f = function in fun x -> f None ... None x
static TypedExpr *supply_defaults(Typer *t, TypedExpr *function, TypedExprVec nones, Type *type) {
    const Env *env = function->env;
    const Type *arrow = type_expand_head(t, env, type);
    TypedCase only = {.body = typed_expr_new(t, env, TEXP_APPLY, function->span, arrow->args[1])};
    only.body->args = nones;
    expr_add_arg(t, only.body, new_variable(t, function, "x", arrow->args[0], &only.pattern));
    TypedExpr *wrapper = typed_expr_new(t, env, TEXP_FUNCTION, function->span, type);
    VEC_PUSH(t->arena, &wrapper->function.cases, only);
    return typed_let_new(t, function, wrapper, &only.body->apply.function);
}

TypedExpr *infer_argument(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    Type *wanted = type_expand_head(t, env, expected.type);
    if (wanted->kind != TYPE_ARROW || wanted->label.kind != AST_LABEL_NONE || !is_inferred(ast))
        return infer(t, env, ast, expected);

    TypedExpr *e = expr_infer(t, env, ast);
    TypedExprVec nones = {0};
    Type *rest = type_expand_head(t, env, e->type);
    for (; rest->kind == TYPE_ARROW && rest->label.kind == AST_LABEL_OPTIONAL &&
           nones.len < MOST_SKIPPED_PARAMETERS;
         rest = type_expand_head(t, env, rest->args[1]))
        VEC_PUSH(t->arena, &nones, option_value(t, env, ast->span, rest->args[0], NULL));
    bool is_positional = rest->kind == TYPE_ARROW && labels_agree(t, rest->label, (AstLabel){0});
    bool erases = nones.len > 0 && (is_positional || rest->kind == TYPE_VAR) &&
                  ((is_positional && has_no_labels(t, env, rest->args[1])) ||
                   has_no_labels(t, env, wanted->args[1]));
    expect_type(t, env, ast, erases ? rest : e->type, expected);
    return erases ? supply_defaults(t, e, nones, rest) : e;
}

// ---- Matching arguments with parameters

typedef enum {
    PASS_GIVEN,   // The argument, as it is.
    PASS_WRAPPED, // Some argument.
    PASS_NONE,
    PASS_OMITTED,
    PASS_GUESSED, // The argument, to a parameter that was not known.
} PassKind;

typedef struct {
    PassKind kind;
    const Type *arrow;
    const AstArg *arg;
} Pass;

typedef struct {
    Typer *typer;
    const Env *env;
    const AstExpr *ast;
    const TypedExpr *function;
    AstArgVec args;
    bool *is_used;
    size_t first_unused;
    VEC(Pass) passes;
    Type *rest; // The function's type after the parameters so far.
} Call;

// The first argument not yet used with that label, of either kind, at `from` or later.
static const AstArg *find_argument(const Call *call, size_t from, Symbol label) {
    for (size_t i = from; i < call->args.len; i++)
        if (!call->is_used[i] && sym_eq(call->args.at[i].label.name, label))
            return &call->args.at[i];
    return NULL;
}

static void add_pass(Call *call, PassKind kind, const Type *arrow, const AstArg *arg) {
    VEC_PUSH(call->typer->arena, &call->passes, ((Pass){kind, arrow, arg}));
    call->rest = arrow->args[1];
    if (arg) call->is_used[arg - call->args.at] = true;
    while (call->first_unused < call->args.len && call->is_used[call->first_unused])
        call->first_unused++;
}

static Type *result_type(const Call *call) {
    Type *type = call->rest;
    for (size_t i = call->passes.len; i-- > 0;) {
        const Pass *pass = &call->passes.at[i];
        if (pass->kind == PASS_OMITTED)
            type = type_new_arrow(call->typer, pass->arrow->label, pass->arrow->args[0], type);
    }
    return type;
}

static _Noreturn void refuse_argument(const Call *call, const AstArg *arg) {
    Typer *t = call->typer;
    TypeVec rest = type_arrows(t, call->env, result_type(call)).arrows;
    if (rest.len == 0 && arg->label.kind == AST_LABEL_NONE)
        refuse_application(t, call->ast, call->function, arg);
    const char *how = "without label";
    if (arg->label.kind != AST_LABEL_NONE)
        how =
            arena_printf(t->arena, "with label %c%s",
                         arg->label.kind == AST_LABEL_NAMED ? '~' : '?', sym_text(arg->label.name));
    diag_error(t->diag, arg->expr->span,
               "The function applied to this argument has type %s\n"
               "This argument cannot be applied %s",
               type_text(t, call->env, call->function->type), how);
    SymbolVec labels = {0};
    for (size_t i = 0; i < rest.len; i++) {
        Symbol label = rest.at[i]->label.name;
        if (label.id && !sym_eq(label, arg->label.name)) VEC_PUSH(t->arena, &labels, label);
    }
    if (arg->label.name.id) env_hint_spelling(t, arg->label.name, labels);
    typer_abort(t);
}

// A full application may leave out all the labels.
static bool omits_labels(const Call *call) {
    for (size_t i = 0; i < call->args.len; i++)
        if (call->args.at[i].label.kind != AST_LABEL_NONE) return false;
    Parameters count = count_parameters(call->typer, call->env, call->rest);
    return !count.may_continue && count.labelled > 0 && count.required == call->args.len;
}

static void match_known_parameter(Call *call, const Type *arrow, bool ignores_labels) {
    bool is_optional = arrow->label.kind == AST_LABEL_OPTIONAL;
    Symbol label = ignores_labels && !is_optional ? (Symbol){0} : arrow->label.name;
    const AstArg *arg = find_argument(call, call->first_unused, label);
    if (!arg) {
        bool is_skipped = is_optional && find_argument(call, call->first_unused, (Symbol){0});
        add_pass(call, is_skipped ? PASS_NONE : PASS_OMITTED, arrow, NULL);
        return;
    }
    bool is_option = arg->label.kind == AST_LABEL_OPTIONAL;
    if (is_option && !is_optional)
        diag_warning(call->typer->diag, arg->expr->span, WARNING_NONOPTIONAL_LABEL,
                     "the label %s is not optional", sym_text(label));
    add_pass(call, is_optional && !is_option ? PASS_WRAPPED : PASS_GIVEN, arrow, arg);
}

// Under -nolabels the arguments come in order, with or without their labels.
static void match_in_order(Call *call, const Type *arrow) {
    const AstArg *next = &call->args.at[call->first_unused];
    bool is_optional = arrow->label.kind == AST_LABEL_OPTIONAL;
    if (sym_eq(next->label.name, arrow->label.name) || (!is_optional && !next->label.name.id)) {
        match_known_parameter(call, arrow, !next->label.name.id);
        return;
    }
    if (!is_optional || find_argument(call, call->first_unused, arrow->label.name) ||
        !find_argument(call, call->first_unused, (Symbol){0}))
        refuse_argument(call, next);
    add_pass(call, PASS_NONE, arrow, NULL);
}

// Such as `failwith`, whose result has nothing to do with its parameters.
static bool never_returns(Typer *t, const TypedExpr *function) {
    if (function->kind != TEXP_VALUE || typed_is_primitive(function, "%identity") ||
        t->language.has_recursive_types)
        return false;
    Type *scheme = type_repr(function->value.decl->type);
    Type *result = scheme;
    while (result->kind == TYPE_ARROW) result = type_arg(result, 1);
    if (result == scheme || result->kind != TYPE_VAR || result->level != LEVEL_GENERIC)
        return false;
    for (; scheme != result; scheme = type_arg(scheme, 1))
        if (type_contains(t, scheme->args[0], result)) return false;
    return true;
}

static void guess_parameter(Call *call, const AstArg *arg) {
    Typer *t = call->typer;
    Type *arrow = type_expand_head(t, call->env, call->rest);
    if (arrow->kind == TYPE_VAR) {
        Type *guess = type_new_open_arrow(t, arg->label, type_new_var(t));
        guess->is_guessed = true;
        expect_type(t, call->env, call->ast, arrow, expecting(guess));
        arrow = type_repr(guess);
    }
    if (arrow->kind != TYPE_ARROW || !labels_agree(t, arrow->label, arg->label) ||
        (arg->label.name.id && !sym_eq(arrow->label.name, arg->label.name)))
        refuse_argument(call, arg);
    add_pass(call, PASS_GUESSED, arrow, arg);
}

static void match_arguments(Call *call) {
    Typer *t = call->typer;
    bool is_in_order = typer_language(t)->ignores_labels;
    bool ignores_labels = !is_in_order && omits_labels(call);
    if (ignores_labels)
        diag_warning(t->diag, call->function->span, WARNING_LABELS_OMITTED,
                     "labels were omitted in the application of this function");
    while (call->first_unused < call->args.len) {
        const Type *arrow = type_expand_head(t, call->env, call->rest);
        if (arrow->kind != TYPE_ARROW || arrow->is_guessed ||
            call->passes.len > MOST_SKIPPED_PARAMETERS)
            break;
        if (is_in_order)
            match_in_order(call, arrow);
        else
            match_known_parameter(call, arrow, ignores_labels);
    }
    if (call->first_unused < call->args.len && never_returns(t, call->function))
        diag_warning(t->diag, call->args.at[call->first_unused].expr->span,
                     WARNING_IGNORED_EXTRA_ARGUMENT,
                     "this argument will not be used by the function.");
    while (call->first_unused < call->args.len)
        guess_parameter(call, &call->args.at[call->first_unused]);
}

static TypedExpr *infer_pass(const Call *call, Pass pass) {
    Typer *t = call->typer;
    const Env *env = call->env;
    Type *param = pass.arrow->args[0];
    Expected expected = {
        .type = param, .reason = REASON_ARGUMENT, .origin = call->ast, .callee = call->function};
    switch (pass.kind) {
    case PASS_GIVEN: return infer_argument(t, env, pass.arg->expr, expected);
    case PASS_GUESSED: return infer(t, env, pass.arg->expr, expected);
    case PASS_WRAPPED:
        expected.type = type_option_argument(t, env, param);
        return option_value(t, env, pass.arg->expr->span, param,
                            infer_argument(t, env, pass.arg->expr, expected));
    case PASS_NONE: return option_value(t, env, call->ast->span, param, NULL);
    case PASS_OMITTED: break;
    }
    return NULL;
}

// ---- Applications

static bool is_positional_pair(AstArgVec args) {
    return args.len == 2 && !args.at[0].label.name.id && !args.at[1].label.name.id;
}

// `x |> f` and `f @@ x` are typed as `f x`, unless the operator was declared at a narrower type.
static const AstArg *piped_function(const TypedExpr *op, AstArgVec args) {
    if (!is_positional_pair(args) || op->kind != TEXP_VALUE || !op->value.decl->primitive)
        return NULL;
    bool is_reverse = typed_is_primitive(op, "%revapply");
    if (is_reverse ? !is_inferred(args.at[1].expr) : !typed_is_primitive(op, "%apply")) return NULL;
    const Type *first = type_repr(op->value.decl->type);
    const Type *second = first->kind == TYPE_ARROW ? type_arg(first, 1) : first;
    if (second->kind != TYPE_ARROW) return NULL;
    const Type *function = type_arg(is_reverse ? second : first, 0);
    Type *param = type_arg(is_reverse ? first : second, 0);
    Type *result = type_arg(second, 1);
    bool is_general = function->kind == TYPE_ARROW && type_arg(function, 0) == param &&
                      type_arg(function, 1) == result && type_is_var(param) &&
                      type_is_var(result) && param != result;
    return is_general ? &args.at[is_reverse] : NULL;
}

TypedExpr *infer_call(Typer *t, const Env *env, const AstExpr *ast, TypedExpr *function,
                      AstArgVec args) {
    Call call = {
        t, env, ast, function, args, NEW(t->arena, bool, args.len), .rest = function->type};
    match_arguments(&call);
    TypedExpr *e = typed_expr_new(t, env, TEXP_APPLY, ast->span, result_type(&call));
    e->apply.function = function;
    uint32_t count = call.passes.len;
    e->args = (TypedExprVec){NEW(t->arena, TypedExpr *, count), count, count};
    for (size_t i = 0; i < count; i++) e->args.at[i] = infer_pass(&call, call.passes.at[i]);
    return e;
}

TypedExpr *infer_apply(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    const AstExpr *callee = ast->apply.fn;
    TypedExpr *function = expr_infer(t, env, callee);
    AstArgVec args = ast->apply.args;
    const AstArg *piped = piped_function(function, args);
    if (piped) {
        callee = piped->expr;
        function = expr_infer(t, env, callee);
        args = (AstArgVec){&args.at[piped == args.at], 1, 1};
    }
    TypedExpr *e = infer_call(t, env, ast, function, args);
    e->apply.inline_request = inline_request_of(callee->attrs, "inlined");
    const AstAttr *tailcall = ast_attr_find(callee->attrs, "tailcall");
    const AstExpr *payload = tailcall ? ast_attr_expr(tailcall) : NULL;
    e->apply.refuses_tail_call = payload && payload->kind == AST_EXPR_CONSTRUCT &&
                                 sym_is(payload->construct.path->name, "false");
    e->apply.expects_tail_call = tailcall && !e->apply.refuses_tail_call;
    if (e->args.len == 1 && e->args.at[0] && typed_is_primitive(function, "%ignore"))
        warn_if_partial_application(t, args.at[0].expr, e->args.at[0]);
    warn_if_physical_equality(t, e);
    expect_type(t, env, ast, e->type, expected);
    return e;
}
