// class_group.c: `class ... and ...`, and the same for class types.
// While a group is checked, the types c and #c of each member are unknown objects, and its
// parameters are unknown types, so recursion is monomorphic. All are generalised together.
#include "typing/classes/class_checker.h"
#include "typing/decl/type_decl.h"
#include "typing/decl/type_expr.h"
#include "typing/infer/rec_check.h"
#include "typing/report/clash.h"
#include "typing/report/type_print.h"
#include "typing/unify/expand.h"
#include "typing/unify/weak.h"

typedef struct {
    const AstClassDecl *ast;
    Ident *class_ident; // NULL for a class type.
    Ident *type_ident, *closed_ident, *open_ident;
    ClassDecl *decl;
    TypeDecl *closed, *open; // c and #c.
    ClassInProgress progress;
    TypedClass *body;
} Member;
typedef VEC(Member) MemberVec;

static void add_items(Typer *t, SigItemVec *items, const Member *m, bool is_first) {
    SigItem item = {.place = is_first ? GROUP_FIRST : GROUP_NEXT, .span = m->ast->span};
    item.class_decl = m->decl;
    if (m->class_ident) {
        item.kind = SIG_CLASS;
        item.ident = m->class_ident;
        VEC_PUSH(t->arena, items, item);
        item.place = GROUP_NONE;
        item.is_ghost = true;
    }
    // A class type is a class without its parameters.
    ClassDecl *signature = m->class_ident ? NEW(t->arena, ClassDecl, 1) : m->decl;
    *signature = *m->decl;
    signature->constructor = NULL;
    if (signature->type.type) signature->type.type = class_type_self(&signature->type);
    item.kind = SIG_CLASS_TYPE;
    item.ident = m->type_ident;
    item.class_decl = signature;
    VEC_PUSH(t->arena, items, item);

    item = (SigItem){.kind = SIG_TYPE, .is_ghost = true, .span = m->ast->span};
    item.ident = m->closed_ident;
    item.type = m->closed;
    VEC_PUSH(t->arena, items, item);
    item.ident = m->open_ident;
    item.type = m->open;
    VEC_PUSH(t->arena, items, item);
}

static const Env *bind_member(Typer *t, const Env *env, const Member *m) {
    SigItemVec items = {0};
    add_items(t, &items, m, true);
    return env_add_items(t, env, items);
}

static MemberVec name_members(Typer *t, const AstItem *ast) {
    int32_t scope = type_new_scope(t);
    MemberVec members = {0};
    for (size_t i = 0; i < ast->classes.len; i++) {
        const AstClassDecl *written = ast->classes.at[i];
        Symbol name = written->name.sym;
        Member m = {.ast = written,
                    .type_ident = typer_ident(t, name, scope),
                    .closed_ident = typer_ident(t, name, scope),
                    .open_ident = typer_ident(t, open_class_name(t, name), scope),
                    .decl = NEW(t->arena, ClassDecl, 1),
                    .closed = type_decl_abstract(t, written->params.len, written->span),
                    .open = type_decl_abstract(t, written->params.len + 1, written->span)};
        if (ast->kind == AST_ITEM_CLASS) m.class_ident = typer_ident(t, name, scope);
        *m.decl = (ClassDecl){.span = written->span, .is_virtual = written->is_virtual};
        m.progress = (ClassInProgress){.path = path_ident(m.closed_ident), .outer_level = scope};
        VEC_PUSH(t->arena, &members, m);
    }
    return members;
}

SigItemVec class_group_approximate(Typer *t, const AstItem *ast) {
    MemberVec members = name_members(t, ast);
    SigItemVec items = {0};
    for (size_t i = 0; i < members.len; i++) {
        const Member *m = &members.at[i];
        m->decl->is_approximate = true;
        m->decl->params = m->closed->params;
        m->decl->objects = m->decl->constructor =
            generic_constr(t, m->progress.path, m->closed->params);
        m->decl->type.type =
            type_generic(type_new_object(t, (MethodVec){0}, type_generic(type_new_var(t))));
        add_items(t, &items, m, i == 0);
    }
    return items;
}

// ---- What is assumed of a member until it is checked

static void assume_object(Typer *t, TypeDecl *decl) {
    for (size_t i = 0; i < decl->params.len; i++) decl->params.at[i] = type_new_var(t);
    decl->manifest = type_new_object(t, (MethodVec){0}, type_new_var(t));
    decl->manifest->is_pinned = true;
}

static Type *approximate_constructor(Typer *t, const AstClass *ast) {
    if (!ast || !ast->body || ast->kind == AST_CLASS_APPLY) return type_new_var(t);
    Type *type = approximate_constructor(t, ast->body);
    for (size_t i = ast->params.len; i-- > 0;)
        type = type_new_open_arrow(t, ast->params.at[i].label, type);
    return type;
}

static void assume(Typer *t, const Member *m) {
    assume_object(t, m->closed);
    assume_object(t, m->open);
    TypeVec params = m->closed->params;
    m->decl->objects = type_new_constr(t, m->progress.path, params.at, params.len);
    if (m->class_ident) m->decl->constructor = approximate_constructor(t, m->ast->body);
}

// ---- One member

static void confirm(Typer *t, const Env *env, const Member *m, const char *what, Type *defined,
                    Type *assumed) {
    const char *intro = arena_printf(t->arena, what, sym_text(m->ast->name.sym));
    type_unify_or_abort(t, env, m->ast->span, (TypePair){defined, assumed}, intro,
                        "but is used with type");
}

static Type *with_result(Typer *t, Type *arrows, Type *result) {
    arrows = type_repr(arrows);
    if (arrows->kind != TYPE_ARROW) return result;
    return type_new_arrow(t, arrows->label, arrows->args[0],
                          with_result(t, arrows->args[1], result));
}

// Makes `abbreviation` stand for the type of self, ended by `end`. Gives the class's type likewise.
static Type *define_abbreviation(Typer *t, const Env *env, const Member *m,
                                 const TypeDecl *abbreviation, Type *end) {
    ClassDecl instance = class_decl_instance(t, env, m->decl);
    Type *self = type_expand_head(t, env, class_type_self(&instance.type));
    type_link(t, object_rest(self), end);
    for (size_t i = 0; i < instance.params.len; i++)
        confirm(t, env, m, "A parameter of %s has type", instance.params.at[i],
                abbreviation->params.at[i]);
    confirm(t, env, m, "The abbreviation %s expands to type", self, abbreviation->manifest);
    return instance.type.type;
}

// A tag whose argument must have several types could never be made present by a later use.
static void collapse_conjunctions(Typer *t, const Env *env, Span span, TypeVec params) {
    TypeVec nodes = types_nodes(t, params);
    for (size_t n = 0; n < nodes.len; n++) {
        if (type_repr(nodes.at[n])->kind != TYPE_VARIANT) continue;
        RowEntryVec tags = row_of(t->arena, nodes.at[n]).entries;
        for (size_t i = 0; i < tags.len; i++) {
            TypeVec args = row_field_repr(tags.at[i].field)->args;
            for (size_t k = 1; k < args.len; k++)
                type_unify_or_abort(t, env, span, (TypePair){args.at[0], args.at[k]},
                                    "In the constraints of this class, a tag has type",
                                    "and also type");
        }
    }
}

static void check_member(Typer *t, const Env *env, Member *m) {
    const AstClassDecl *ast = m->ast;
    WarningState warnings = typer_enter_attributes(t, ast->attrs);
    type_leave_level(t);
    TypeVars *outer = type_vars_enter(t);
    type_enter_level(t);
    TypeVec params = type_decl_params(t, ast->params);
    if (ast->body) m->body = class_infer(t, env, ast->body, &m->progress, false);
    ClassType type = ast->body ? m->body->type : class_type_of_ast(t, env, ast->type);
    type_vars_leave(t, outer);
    class_type_settle(t, env, ast->span, &type);
    diag_set_warning_state(t->diag, warnings);
    if (!ast->is_virtual)
        refuse_virtual_members(t, ast->span, &type, m->class_ident ? "class" : "class type");
    collapse_conjunctions(t, env, ast->span, params);
    if (m->body) m->body->type = type;
    m->decl->params = params;
    m->decl->type = type;

    Type *self = type_expand_head(t, env, class_type_self(&type));
    if (!type_is_var(object_rest(self)))
        typer_error(t, ast->span, "The type of self cannot be closed, but in this class it is %s",
                    type_text(t, env, self));
    self->is_pinned = true;
    VEC_PUSH(t->arena, &t->types.open_selves, self);
    define_abbreviation(t, env, m, m->open, VEC_LAST(&m->open->params));
    Type *closed =
        define_abbreviation(t, env, m, m->closed, type_new(t, TYPE_NIL, t->types.level, 0));
    if (m->class_ident)
        confirm(t, env, m, "The expression `new %s` has type",
                with_result(t, closed, m->decl->objects), m->decl->constructor);
}

// ---- The finished group

static TypeDecl *generalize_abbreviation(Typer *t, const TypeDecl *assumed) {
    TypeDecl *decl = type_decl_copy(t, assumed);
    decl->variance = NEW(t->arena, Variance, decl->params.len);
    type_decl_generalize(t, decl);
    return decl;
}

static void generalize(Typer *t, Member *m) {
    TypeVec types = class_decl_types(t, m->decl);
    for (size_t i = 0; i < types.len; i++) type_generalize(t, types.at[i]);
    if (m->decl->type.name) type_generalize(t, m->decl->type.name);
    m->closed = generalize_abbreviation(t, m->closed);
    m->open = generalize_abbreviation(t, m->open);
}

static Type *generic_tuple(Typer *t, TypeVec types) {
    return type_generic(type_new_tuple(t, types.at, types.len));
}

static _Noreturn void refuse_unbound(Typer *t, const Env *env, const Member *m, Type *self,
                                     Type *var) {
    TypePrinter *printer = type_printer_new(t, env);
    MethodVec methods = object_row(t->arena, self).methods;
    methods_sort_by_text(&methods);
    // Through self, any method may lead to the variable: prefer one that holds it directly.
    const Method *culprit = methods.at;
    for (size_t i = methods.len; i-- > 0;) {
        Type *type = methods.at[i].type;
        if (type_contains(t, type, var) &&
            (!type_contains(t, type, self) || !type_contains(t, culprit->type, var)))
            culprit = &methods.at[i];
    }
    const char *type = type_printer_text(printer, culprit->type);
    const char *name = type_printer_text(printer, var);
    diag_error(t->diag, m->ast->span,
               "Some type variables are unbound in this class:\n"
               "The method %s has type %s where %s is unbound",
               sym_text(culprit->name), type, name);
    diag_hint(t->diag, "Annotate the method, with a quantifier such as `'a.` if it is polymorphic, "
                       "or give the class a type parameter.");
    typer_abort(t);
}

static void check_closed(Typer *t, const Env *env, const Member *m) {
    Type *self = type_expand_head(t, env, class_type_self(&m->decl->type));
    TypeVec bound = type_free_vars(t, generic_tuple(t, m->decl->params));
    VEC_PUSH(t->arena, &bound, object_rest(self));
    Map is_bound = {0};
    for (size_t i = 0; i < bound.len; i++)
        map_slot(t->arena, &is_bound, bound.at[i]->id)->number = 1;
    TypeVec vars = type_free_vars(t, self);
    for (size_t i = 0; i < vars.len; i++)
        if (!map_get(&is_bound, vars.at[i]->id).number) refuse_unbound(t, env, m, self, vars.at[i]);

    Type *whole = generic_tuple(t, class_decl_types(t, m->decl));
    if (type_has_weak_vars(t, env, whole))
        typer_error(t, m->ast->span,
                    "The type of the class %s contains type variables that cannot be generalized",
                    sym_text(m->ast->name.sym));
}

// Neither to what was defined before the group, nor to another of its members.
static void check_selves_stay(Typer *t, const Env *env, MemberVec members) {
    Map owners = {0};
    for (size_t i = 0; i < members.len; i++) {
        Type *self = type_expand_head(t, env, class_type_self(&members.at[i].decl->type));
        map_slot(t->arena, &owners, object_rest(self)->id)->pointer = &members.at[i];
    }
    for (const Member *m = members.at; m < members.at + members.len; m++) {
        TypeVec vars = type_free_vars(t, generic_tuple(t, class_decl_types(t, m->decl)));
        for (size_t i = 0; i < vars.len; i++) {
            const Member *owner = map_get(&owners, vars.at[i]->id).pointer;
            if (!owner || (owner == m && vars.at[i]->level == LEVEL_GENERIC)) continue;
            const char *name = sym_text(owner->ast->name.sym);
            diag_error(t->diag, owner->ast->span, "The type of self cannot escape the class %s",
                       name);
            diag_hint(t->diag,
                      "A subclass may add methods. To store or pass self, write (self :> %s).",
                      name);
            typer_abort(t);
        }
    }
}

static void infer_variance(Typer *t, const Env *env, MemberVec members) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < members.len; i++) {
            const Member *m = &members.at[i];
            AstTypeParamVec with_row = m->ast->params;
            with_row.cap = with_row.len; // The push moves them.
            VEC_PUSH(t->arena, &with_row, (AstTypeParam){0});
            changed |= variance_update(t, env, m->closed, m->ast->params);
            changed |= variance_update(t, env, m->open, with_row);
        }
    }
    for (size_t i = 0; i < members.len; i++)
        variance_check(t, env, members.at[i].closed, members.at[i].ast->params);
}

static void check_self_coercion(Typer *t, const Env *env, const Member *m) {
    if (!m->progress.self_coercion.start) return;
    ClassDecl instance = class_decl_instance(t, env, m->decl);
    Clash clash = {0};
    if (type_subtype(t, env, class_type_self(&instance.type), instance.objects, &clash)) return;
    clash_report(t, env, m->progress.self_coercion, &clash, "The type of self,",
                 "cannot be coerced to that of its class,");
    diag_hint(t->diag, "Some method takes an argument of the type of self.");
    typer_abort(t);
}

TypedItem *class_group_check(Typer *t, const Env **env, const AstItem *ast, SigItemVec *items) {
    MemberVec members = name_members(t, ast);
    uint32_t outer_selves = t->types.open_selves.len;
    const Env *inside = *env;
    type_enter_level(t);
    for (size_t i = 0; i < members.len; i++) {
        assume(t, &members.at[i]);
        inside = bind_member(t, inside, &members.at[i]);
    }
    for (size_t i = 0; i < members.len; i++) {
        check_member(t, inside, &members.at[i]);
        inside = bind_member(t, inside, &members.at[i]);
    }
    type_leave_level(t);
    t->types.open_selves.len = outer_selves;

    TypedItem *typed = NEW(t->arena, TypedItem, 1);
    *typed = (TypedItem){.kind = TITEM_CLASSES, .span = ast->span};
    for (size_t i = 0; i < members.len; i++) {
        Member *m = &members.at[i];
        generalize(t, m);
        add_items(t, items, m, i == 0);
        if (!m->body) continue;
        typed->classes.is_recursive |= m->class_ident->uses > 0;
        VEC_PUSH(t->arena, &typed->classes.bindings,
                 ((TypedClassBinding){m->class_ident, m->body, m->ast->is_virtual}));
    }
    *env = env_add_items(t, *env, *items);
    check_selves_stay(t, *env, members);
    for (size_t i = 0; i < members.len; i++) check_closed(t, *env, &members.at[i]);
    infer_variance(t, *env, members);
    for (size_t i = 0; i < members.len; i++) check_self_coercion(t, *env, &members.at[i]);
    if (typed->classes.is_recursive) rec_check_classes(t, typed);
    return typed->classes.bindings.len > 0 ? typed : NULL;
}
