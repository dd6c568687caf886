// object_body.c: typing `object ... end`. All the members are declared first, in order, and then
// the methods and initialisers are checked, each among the names that were bound before it.
#include "typing/classes/class_checker.h"
#include "typing/decl/type_expr.h"
#include "typing/infer/infer.h"
#include "typing/report/clash.h"

// A method or an initialiser that is still to be checked.
typedef struct {
    const AstMember *ast;
    TypedMember *typed;
    const Env *env;
    WarningState warnings;
} Body;

typedef struct {
    ObjectScope *scope;
    const Env *outside; // For the values of instance variables, and for parents.
    const Env *inside;  // For methods and initialisers.
    VEC(Body) bodies;
} BodyChecker;

static const Env *bind_name(Typer *t, const Env *env, Ident *ident, Type *type, Span span,
                            ObjectName meaning) {
    ValueDecl *decl = NEW(t->arena, ValueDecl, 1);
    *decl = (ValueDecl){.type = type, .span = span};
    decl->object_name = arena_copy(t->arena, &meaning, 1, sizeof meaning);
    return env_add_value(t, env, ident, decl);
}

static void bind(BodyChecker *c, Ident *ident, Type *type, Span span, ObjectName meaning) {
    Typer *t = c->scope->typer;
    meaning.scope = c->scope;
    c->inside = bind_name(t, c->inside, ident, type, span, meaning);
    meaning.is_too_early = true;
    c->outside = bind_name(t, c->outside, ident, type, span, meaning);
}

static void bind_new(BodyChecker *c, Symbol name, Type *type, Span span, ObjectName meaning) {
    Typer *t = c->scope->typer;
    bind(c, typer_ident(t, name, t->types.level), type, span, meaning);
}

static void bind_self(BodyChecker *c, const AstPat *ast, Span span) {
    ObjectScope *s = c->scope;
    bind_new(c, enclosing_object_name(), s->self, span, (ObjectName){.kind = NAME_SELF});
    if (!ast) return;
    PatternTyper p = {.typer = s->typer, .env = c->outside};
    s->typed->self = pattern_check(&p, ast, s->self);
    for (size_t i = 0; i < p.vars.len; i++)
        bind(c, p.vars.at[i].ident, s->self, p.vars.at[i].span, (ObjectName){.kind = NAME_SELF});
}

static TypedMember *add_member(BodyChecker *c, TypedMemberKind kind, const AstMember *ast) {
    Typer *t = c->scope->typer;
    TypedMember *member = NEW(t->arena, TypedMember, 1);
    *member = (TypedMember){kind, ast->span, ast->name.sym, .is_mutable = ast->is_mutable};
    VEC_PUSH(t->arena, &c->scope->typed->members, member);
    return member;
}

static void add_body(BodyChecker *c, TypedMemberKind kind, const AstMember *ast) {
    Typer *t = c->scope->typer;
    Body body = {ast, add_member(c, kind, ast), c->inside, diag_warning_state(t->diag)};
    VEC_PUSH(t->arena, &c->bodies, body);
}

// ---- Overriding

static bool is_concrete(const MemberTable *table, Symbol name) {
    const MemberState *state = member_find(table, name);
    return state && !state->member.is_virtual;
}

static void check_override(Typer *t, const MemberTable *table, const AstMember *ast) {
    bool is_method = ast->kind == AST_MEMBER_METHOD;
    const char *noun = is_method ? "method" : "instance variable";
    const char *name = sym_text(ast->name.sym);
    const MemberState *earlier = member_find(table, ast->name.sym);
    if (earlier && earlier->is_defined_here)
        typer_error(t, ast->span, "The %s %s has multiple definitions in this object", noun, name);
    bool overrides = is_concrete(table, ast->name.sym);
    if (overrides && !ast->is_override)
        diag_warning(t->diag, ast->span,
                     is_method ? WARNING_METHOD_OVERRIDE : WARNING_INSTANCE_VARIABLE_OVERRIDE,
                     "the %s %s is overridden.", noun, name);
    if (overrides || !ast->is_override) return;
    diag_error(t->diag, ast->span, "The %s %s has no previous definition to override", noun, name);
    SymbolVec names = {0};
    for (size_t i = 0; i < table->list.len; i++)
        if (!table->list.at[i]->member.is_virtual)
            VEC_PUSH(t->arena, &names, table->list.at[i]->member.name);
    env_hint_spelling(t, ast->name.sym, names);
    typer_abort(t);
}

static bool inherits_over(Typer *t, const MemberTable *table, ClassMemberVec inherited,
                          const AstMember *ast, int warning) {
    Text names = {.arena = t->arena};
    for (size_t i = 0; i < inherited.len; i++)
        if (!inherited.at[i].is_virtual && is_concrete(table, inherited.at[i].name))
            text_printf(&names, " %s", sym_text(inherited.at[i].name));
    if (names.len > 0 && !ast->is_override)
        diag_warning(t->diag, ast->span, warning, "this inheritance overrides the %s:%s",
                     warning == WARNING_METHOD_OVERRIDE ? "methods" : "instance variables",
                     text_string(&names));
    return names.len > 0;
}

// ---- Declaring the members

static void inherit(BodyChecker *c, const AstMember *ast) {
    ObjectScope *s = c->scope;
    Typer *t = s->typer;
    uint32_t open_selves = t->types.open_selves.len;
    TypedClass *parent = class_infer(t, c->outside, ast->parent, s->definition, true);
    t->types.open_selves.len = open_selves;
    const ClassType *type = &parent->type;
    bool overrides = inherits_over(t, &s->methods, type->methods, ast, WARNING_METHOD_OVERRIDE);
    overrides |=
        inherits_over(t, &s->variables, type->variables, ast, WARNING_INSTANCE_VARIABLE_OVERRIDE);
    if (ast->is_override && !overrides)
        typer_error(t, ast->span, "This inheritance overrides no method or instance variable");
    declare_inherited(s, c->outside, ast->parent->span, type);

    TypedMember *member = add_member(c, MEMBER_INHERIT, ast);
    member->parent = parent;
    for (size_t i = 0; i < type->variables.len; i++)
        bind_new(c, type->variables.at[i].name, type->variables.at[i].type, ast->span,
                 (ObjectName){.kind = NAME_VARIABLE});
    if (ast->name.sym.id)
        bind_new(c, ast->name.sym, s->self, ast->name.span,
                 (ObjectName){.kind = NAME_ANCESTOR, .ancestor = member});
}

static void define_variable(BodyChecker *c, const AstMember *ast) {
    ObjectScope *s = c->scope;
    Typer *t = s->typer;
    ClassMember variable = {ast->name.sym, NULL, ast->is_virtual, .is_mutable = ast->is_mutable};
    if (ast->is_virtual) {
        variable.type = type_of_ast(t, c->outside, ast->type, VARS_OPEN);
    } else {
        check_override(t, &s->variables, ast);
        TypedExpr *value =
            expr_infer(t, c->outside, ast_expr_annotated(t, ast->expr, ast->type, ast->other));
        add_member(c, MEMBER_VARIABLE, ast)->expr = value;
        variable.type = value->type;
    }
    declare_variable(s, c->outside, ast->span, variable)->is_defined_here |= !ast->is_virtual;
    bind_new(c, variable.name, variable.type, ast->name.span, (ObjectName){.kind = NAME_VARIABLE});
}

static const AstExpr *method_body(Typer *t, const AstMember *ast) {
    if (ast->newtypes.len > 0) return ast_expr_abstracted(t, ast->newtypes, ast->type, ast->expr);
    return ast->other ? ast_expr_annotated(t, ast->expr, ast->type, ast->other) : ast->expr;
}

static void define_method(BodyChecker *c, const AstMember *ast) {
    ObjectScope *s = c->scope;
    Typer *t = s->typer;
    const Env *env = c->outside;
    ClassMember method = {ast->name.sym, NULL, ast->is_virtual, .is_private = ast->is_private};
    if (ast->newtypes.len > 0)
        method.type = type_of_locally_abstract(t, env, ast->newtypes, ast->type);
    else if (ast->type && !ast->other)
        method.type = type_of_method(t, env, ast->type);
    if (!ast->is_virtual) check_override(t, &s->methods, ast);
    MemberState *state = declare_method(s, env, ast->span, method);
    if (ast->is_virtual) return;
    state->is_defined_here = true;
    // So that a call that comes first knows the labels. A clash is better told at the body.
    type_try_unify(t, env, expr_approximate(t, env, method_body(t, ast), false),
                   type_instance_poly(t, state->member.type, false, NULL));
    add_body(c, MEMBER_METHOD, ast);
}

static void declare_member(BodyChecker *c, const AstMember *ast) {
    Typer *t = c->scope->typer;
    WarningState warnings = typer_enter_attributes(t, ast->attrs);
    switch (ast->kind) {
    case AST_MEMBER_INHERIT: inherit(c, ast); break;
    case AST_MEMBER_VALUE: define_variable(c, ast); break;
    case AST_MEMBER_METHOD: define_method(c, ast); break;
    case AST_MEMBER_CONSTRAINT: declare_constraint(c->scope, c->outside, ast); break;
    case AST_MEMBER_INITIALIZER: add_body(c, MEMBER_INITIALIZER, ast); break;
    case AST_MEMBER_ATTRIBUTE: typer_apply_attribute(t, ast->attribute); return;
    case AST_MEMBER_EXTENSION: typer_refuse_extension(t, ast->attribute);
    }
    diag_set_warning_state(t->diag, warnings);
}

// ---- Checking the bodies

static TypedExpr *check_method(ObjectScope *s, const Body *body) {
    Typer *t = s->typer;
    const AstMember *ast = body->ast;
    Type *poly = type_repr(member_find(&s->methods, ast->name.sym)->member.type);
    Expected expected = expecting(poly->args[0]);
    if (ast->type)
        expected = (Expected){poly->args[0], NULL, ast->type->span, .reason = REASON_ANNOTATION};
    if (poly->arity == 1) return infer(t, body->env, method_body(t, ast), expected);

    TypeVec vars = {0};
    type_enter_level(t);
    expected.type = type_instance_poly(t, poly, true, &vars);
    TypedExpr *e = infer(t, body->env, method_body(t, ast), expected);
    type_leave_level(t);
    // A method is evaluated at each call, so the value restriction does not apply.
    check_polymorphic(t, body->env,
                      typed_expr_new(t, body->env, TEXP_UNREACHABLE, e->span, e->type), poly, vars);
    return e;
}

static void check_body(ObjectScope *s, const Body *body) {
    Typer *t = s->typer;
    diag_set_warning_state(t->diag, body->warnings);
    body->typed->expr =
        body->typed->kind == MEMBER_METHOD
            ? check_method(s, body)
            : expr_check(t, body->env, body->ast->expr, predef_type(t, PREDEF_UNIT));
    typed_apply_function_attributes(body->typed->expr, body->ast->attrs);
}

static bool has_private_methods(const ObjectScope *s) {
    for (size_t i = 0; i < s->methods.list.len; i++)
        if (s->methods.list.at[i]->member.is_private) return true;
    return false;
}

static void close_self(ObjectScope *s, const Env *env, Span span) {
    Typer *t = s->typer;
    MethodVec listed = object_row(t->arena, s->self).methods;
    Type *closed = type_new_object(t, listed, type_new(t, TYPE_NIL, t->types.level, 0));
    if (object_rest(s->self)->kind != TYPE_NIL)
        type_unify_or_abort(t, env, span, (TypePair){s->self, closed}, "This object has type",
                            "but its methods give it the type");
}

TypedClass *object_body_infer(Typer *t, const Env *env, const AstObject *ast, Span span,
                              ClassInProgress *definition, bool is_immediate) {
    ObjectScope *s = object_scope_begin(t);
    s->typed = NEW(t->arena, TypedObject, 1);
    s->definition = definition;
    BodyChecker c = {.scope = s, .outside = env, .inside = env};
    WarningState warnings = diag_warning_state(t->diag);
    if (!is_immediate) VEC_PUSH(t->arena, &t->types.open_selves, s->self);
    bind_self(&c, ast->self, span);
    for (size_t i = 0; i < ast->members.len; i++) declare_member(&c, ast->members.at[i]);
    // The bodies may yet make a private method public.
    if (is_immediate && !has_private_methods(s)) close_self(s, env, span);
    for (size_t i = 0; i < c.bodies.len; i++) check_body(s, &c.bodies.at[i]);
    if (is_immediate)
        close_self(s, env, span);
    else
        t->types.open_selves.len--;
    diag_set_warning_state(t->diag, warnings);

    TypedClass *typed = NEW(t->arena, TypedClass, 1);
    *typed =
        (TypedClass){TCLASS_OBJECT, span, object_scope_finish(s, env, span), .object = s->typed};
    if (is_immediate) refuse_virtual_members(t, span, &typed->type, "object");
    s->self->is_pinned = !is_immediate;
    return typed;
}
