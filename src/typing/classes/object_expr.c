// object_expr.c: typing the expressions that make and use objects.
#include "typing/classes/class_checker.h"
#include "typing/infer/infer.h"
#include "typing/report/clash.h"
#include "typing/report/type_print.h"
#include "typing/unify/expand.h"

static TypedExpr *new_operation(Typer *t, const Env *env, Span span, Type *type, ObjectOp op) {
    TypedExpr *e = typed_expr_new(t, env, TEXP_OBJECT, span, type);
    e->object = arena_copy(t->arena, &op, 1, sizeof op);
    return e;
}

static const ValueDecl *find_value(Typer *t, const Env *env, Symbol name) {
    Path *path = env_probe(t, env, NAMESPACE_VALUE, name);
    return path ? env_find_value(t, env, path) : NULL;
}

// NULL unless an object binds the name.
static const ObjectName *meaning_of(Typer *t, const Env *env, Span span, Symbol name) {
    static const char *const nouns[] = {[NAME_SELF] = "self variable",
                                        [NAME_VARIABLE] = "instance variable",
                                        [NAME_ANCESTOR] = "ancestor"};
    const ValueDecl *decl = find_value(t, env, name);
    const ObjectName *meaning = decl ? decl->object_name : NULL;
    if (!meaning || !meaning->is_too_early) return meaning;
    diag_error(t->diag, span, "The %s %s cannot be used here, before the object exists",
               nouns[meaning->kind], sym_text(name));
    diag_hint(t->diag,
              "Use it in a method or an initializer, or bind it by a `let` before `object`.");
    typer_abort(t);
}

static _Noreturn void abort_with_spelling(Typer *t, Symbol name, const MemberTable *table) {
    SymbolVec names = {0};
    for (size_t i = 0; i < table->list.len; i++)
        VEC_PUSH(t->arena, &names, table->list.at[i]->member.name);
    env_hint_spelling(t, name, names);
    typer_abort(t);
}

// ---- Instance variables

static TypedExpr *infer_name(Typer *t, const Env *env, const AstExpr *ast) {
    Symbol name = ast->path->name;
    const ObjectName *meaning = meaning_of(t, env, ast->span, name);
    if (meaning->kind == NAME_SELF) return NULL;
    if (meaning->kind == NAME_ANCESTOR)
        typer_error(t, ast->span,
                    "The ancestor %s is no value: it can only be sent a method, as in %s#m",
                    sym_text(name), sym_text(name));
    return new_operation(t, env, ast->span,
                         member_find(&meaning->scope->variables, name)->member.type,
                         (ObjectOp){OBJECT_GET, name, .owner = meaning->scope->typed});
}

static TypedExpr *infer_assignment(Typer *t, const Env *env, const AstExpr *ast) {
    Symbol name = ast->member.name.sym;
    const ObjectName *meaning = meaning_of(t, env, ast->span, name);
    if (!meaning || meaning->kind != NAME_VARIABLE) {
        const ValueDecl *object = find_value(t, env, enclosing_object_name());
        if (object && !find_value(t, env, name)) {
            diag_error(t->diag, ast->member.name.span, "Unbound instance variable %s",
                       sym_text(name));
            abort_with_spelling(t, name, &object->object_name->scope->variables);
        }
        diag_error(t->diag, ast->span,
                   "The value %s is not a mutable field, so <- cannot change it", sym_text(name));
        diag_hint(t->diag, "To change a reference, use `:=` in place of `<-`.");
        typer_abort(t);
    }
    const ClassMember *variable = &member_find(&meaning->scope->variables, name)->member;
    if (!variable->is_mutable) {
        diag_error(t->diag, ast->span, "The instance variable %s is not mutable", sym_text(name));
        diag_hint(t->diag, "Declare it with `val mutable %s`.", sym_text(name));
        typer_abort(t);
    }
    TypedExpr *e = new_operation(t, env, ast->span, predef_type(t, PREDEF_UNIT),
                                 (ObjectOp){OBJECT_SET, name, .owner = meaning->scope->typed});
    expr_add_arg(t, e, expr_check(t, env, ast->member.expr, variable->type));
    return e;
}

static TypedExpr *infer_copy(Typer *t, const Env *env, const AstExpr *ast) {
    const ValueDecl *object = find_value(t, env, enclosing_object_name());
    if (!object || object->object_name->is_too_early)
        typer_error(t, ast->span, "{< >} copies self, so it can only be used within a method");
    const ObjectScope *s = object->object_name->scope;
    ObjectOp op = {.kind = OBJECT_COPY, .owner = s->typed};
    TypedExprVec values = {0};
    Map seen = {0};
    for (size_t i = 0; i < ast->record.fields.len; i++) {
        const AstPath *label = ast->record.fields.at[i].label;
        const MemberState *variable = member_find(&s->variables, label->name);
        if (!variable || label->kind != AST_PATH_NAME) {
            diag_error(t->diag, label->span, "Unbound instance variable %s",
                       env_name_text(t, label));
            abort_with_spelling(t, label->name, &s->variables);
        }
        if (map_slot(t->arena, &seen, label->name.id)->number++ > 0)
            typer_error(t, label->span, "The instance variable %s is overridden several times",
                        sym_text(label->name));
        TypedExpr *value = expr_check(t, env, ast->record.fields.at[i].expr, variable->member.type);
        VEC_PUSH(t->arena, &values, value);
        VEC_PUSH(t->arena, &op.names, label->name);
    }
    TypedExpr *e = new_operation(t, env, ast->span, s->self, op);
    e->args = values;
    return e;
}

// ---- Methods

static _Noreturn void refuse_method(Typer *t, const Env *env, const AstExpr *ast, Type *type) {
    Type *head = type_expand_head(t, env, type);
    Symbol name = ast->member.name.sym;
    diag_error(t->diag, ast->member.expr->span, "This expression has type %s\n%s%s",
               type_text(t, env, type),
               head->kind == TYPE_OBJECT ? "It has no method "
                                         : "It is no object, so it has no method ",
               sym_text(name));
    SymbolVec names = {0};
    MethodVec methods = object_row(t->arena, head).methods;
    for (size_t i = 0; i < methods.len; i++) VEC_PUSH(t->arena, &names, methods.at[i].name);
    env_hint_spelling(t, name, names);
    if (head->kind == TYPE_CONSTR && env_find_label(t, env, head->path, name))
        diag_hint(t->diag, "To read a field of a record, write `.%s`.", sym_text(name));
    typer_abort(t);
}

static Type *own_method(ObjectScope *s, const Env *env, const AstExpr *ast) {
    Typer *t = s->typer;
    Symbol name = ast->member.name.sym;
    if (!member_find(&s->methods, name) && !object_find(s->self, name)) {
        if (!type_is_var(object_rest(s->self))) refuse_method(t, env, ast, s->self);
        diag_warning(t->diag, ast->span, WARNING_UNDECLARED_VIRTUAL_METHOD,
                     "the virtual method %s is not declared.", sym_text(name));
    }
    ClassMember used = {name, .is_virtual = true, .is_private = true};
    used.is_private = member_find(&s->methods, name) || !object_find(s->self, name);
    return declare_method(s, env, ast->span, used)->member.type;
}

static Type *inherited_method(Typer *t, const AstExpr *ast, const TypedMember *ancestor) {
    Symbol name = ast->member.name.sym;
    ClassMemberVec methods = ancestor->parent->type.methods;
    const ClassMember *method = class_members_find(methods, name);
    if (method && !method->is_virtual) return method->type;
    diag_error(t->diag, ast->span, "The ancestor %s %s %s", sym_text(ancestor->name),
               method ? "does not define its virtual method" : "has no method", sym_text(name));
    SymbolVec names = {0};
    for (size_t i = 0; !method && i < methods.len; i++)
        VEC_PUSH(t->arena, &names, methods.at[i].name);
    env_hint_spelling(t, name, names);
    typer_abort(t);
}

// The type may be an object's only by an equation, which it must not outlive.
static void check_unambiguous(Typer *t, const TypedExpr *object, Method method) {
    Type *wanted = type_new_object(t, (MethodVec){&method, 1, 1}, type_new_var(t));
    type_unify_or_abort(t, object->env, object->span, (TypePair){object->type, wanted},
                        "This expression has type", "but an expression was expected of type");
}

static TypedExpr *infer_send(Typer *t, const Env *env, const AstExpr *ast) {
    const AstExpr *receiver = ast->member.expr;
    bool is_name = receiver->kind == AST_EXPR_IDENT && receiver->path->kind == AST_PATH_NAME;
    const ObjectName *meaning =
        is_name ? meaning_of(t, env, receiver->span, receiver->path->name) : NULL;
    ObjectOp op = {OBJECT_SEND, .name = ast->member.name.sym};
    TypedExpr *object = NULL;
    Type *poly;
    if (meaning && meaning->kind != NAME_VARIABLE) {
        op.kind = meaning->ancestor ? OBJECT_SEND_SUPER : OBJECT_SEND_SELF;
        op.owner = meaning->scope->typed;
        op.ancestor = meaning->ancestor;
        poly = op.ancestor ? inherited_method(t, ast, op.ancestor)
                           : own_method(meaning->scope, env, ast);
    } else {
        object = expr_infer(t, env, receiver);
        poly = object_method_type(t, env, object->type, op.name);
        if (!poly) refuse_method(t, env, ast, object->type);
        if (env_has_local_equations(env)) check_unambiguous(t, object, (Method){op.name, poly});
    }
    TypedExpr *e = new_operation(t, env, ast->span, type_instance_poly(t, poly, false, NULL), op);
    if (object) expr_add_arg(t, e, object);
    return e;
}

// ---- New objects

static TypedExpr *infer_new(Typer *t, const Env *env, const AstExpr *ast) {
    FoundClass found = env_lookup_class(t, env, NAMESPACE_CLASS, ast->path);
    if (found.decl->is_virtual)
        typer_error(t, ast->span, "Cannot instantiate the virtual class %s",
                    env_name_text(t, ast->path));
    return new_operation(t, env, ast->span, type_instance(t, found.decl->constructor),
                         (ObjectOp){OBJECT_NEW, .address = found.address});
}

static TypedExpr *infer_immediate(Typer *t, const Env *env, const AstExpr *ast) {
    const TypedClass *body = object_body_infer(t, env, ast->object, ast->span, NULL, true);
    return new_operation(t, env, ast->span, body->type.type,
                         (ObjectOp){OBJECT_IMMEDIATE, .body = body});
}

TypedExpr *object_expr_infer(Typer *t, const Env *env, const AstExpr *ast) {
    if (ast->kind == AST_EXPR_IDENT) return infer_name(t, env, ast);
    if (ast->kind == AST_EXPR_SEND) return infer_send(t, env, ast);
    if (ast->kind == AST_EXPR_SET_VARIABLE) return infer_assignment(t, env, ast);
    if (ast->kind == AST_EXPR_OVERRIDE) return infer_copy(t, env, ast);
    return ast->kind == AST_EXPR_NEW ? infer_new(t, env, ast) : infer_immediate(t, env, ast);
}

bool object_coerces_self(const TypedExpr *e, Type *target) {
    const ObjectName *meaning = e->kind == TEXP_VALUE ? e->value.decl->object_name : NULL;
    ClassInProgress *definition = meaning ? meaning->scope->definition : NULL;
    target = type_repr(target);
    if (!definition || target->kind != TYPE_CONSTR || target->path != definition->path)
        return false;
    definition->self_coercion = e->span;
    return true;
}
