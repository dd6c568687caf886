// class_type_expr.c: from the syntax of class types to their meaning, and instances of classes.
#include "typing/classes/class_checker.h"
#include "typing/decl/type_expr.h"
#include "typing/report/clash.h"
#include "typing/unify/expand.h"

static Type *copy_type(void *copy, Type *type) { return type_copy(copy, type); }

ClassDecl class_decl_instance(Typer *t, const Env *env, const ClassDecl *decl) {
    Type *rest = object_rest(type_expand_head(t, env, class_type_self(&decl->type)));
    ClassDecl instance = *decl;
    TypeCopy copy = type_copy_begin(t);
    if (rest->level != LEVEL_GENERIC) {
        TypeVec types = class_decl_types(t, decl);
        type_copy_share_objects(&copy, type_new_tuple(t, types.at, types.len),
                                (TypeVec){&rest, 1, 1});
        type_copy_bind(&copy, rest, type_new_var(t));
        copy.unshare_below = LEVEL_GENERIC;
    }
    map_class_decl(t, (TypeMapper){copy_type, &copy}, &instance);
    type_copy_end(&copy);
    return instance;
}

ClassType class_type_apply(Typer *t, const Env *env, Span span, const AstPath *name,
                           const ClassDecl *decl, AstTypeVec args, bool keeps_self_open) {
    if (!decl->type.type)
        typer_error(t, span, "The class %s is not yet completely defined", env_name_text(t, name));
    if (args.len != decl->params.len)
        typer_error(t, span,
                    "The class %s expects %u type argument(s), but is here applied to %u type "
                    "argument(s)",
                    env_name_text(t, name), decl->params.len, args.len);
    if (decl->is_approximate && language_follows(typer_language(t), RELEASE_5_3))
        typer_error(t, span, "Illegal recursive module reference");
    ClassDecl instance = class_decl_instance(t, env, decl);
    Type *self = type_expand_head(t, env, class_type_self(&instance.type));
    if (keeps_self_open) {
        self->is_pinned = true;
        VEC_PUSH(t->arena, &t->types.open_selves, self);
    }
    for (size_t i = 0; i < args.len; i++) {
        TypePair types = {type_of_ast(t, env, args.at[i], VARS_OPEN), instance.params.at[i]};
        type_unify_or_abort(t, env, args.at[i]->span, types, "The type argument",
                            "does not meet its constraint: it should be");
    }
    const Type *objects = type_repr(instance.objects);
    instance.type.name = objects->kind == TYPE_CONSTR && objects->arity == args.len
                             ? type_new_constr(t, objects->path, instance.params.at, args.len)
                             : NULL;
    return instance.type;
}

// ---- Signatures

// Such a method is polymorphic in the variables that nothing else in the class type mentions.
static bool is_quantified_implicitly(const AstMember *ast) {
    return ast->kind == AST_MEMBER_METHOD && !ast->is_private && ast->type->kind != AST_TYPE_POLY;
}

static void declare_spec(ObjectScope *s, const Env *env, const AstMember *ast) {
    Typer *t = s->typer;
    ClassMember member = {ast->name.sym, NULL, ast->is_virtual, ast->is_mutable, ast->is_private};
    switch (ast->kind) {
    case AST_MEMBER_INHERIT: {
        ClassType parent = class_type_of_ast(t, env, ast->parent_type);
        declare_inherited(s, env, ast->span, &parent);
        break;
    }
    case AST_MEMBER_VALUE: {
        member.type = type_of_ast(t, env, ast->type, VARS_OPEN);
        MemberState *earlier = member_find(&s->variables, member.name);
        // In a signature, the later of two declarations replaces the other.
        if (earlier) member.is_virtual &= earlier->member.is_virtual;
        if (earlier) earlier->member = member;
        declare_variable(s, env, ast->span, member);
        break;
    }
    case AST_MEMBER_METHOD:
        member.type = (ast->is_private ? type_of_method : type_of_method_spec)(t, env, ast->type);
        declare_method(s, env, ast->span, member);
        break;
    case AST_MEMBER_CONSTRAINT: declare_constraint(s, env, ast); break;
    case AST_MEMBER_ATTRIBUTE: typer_apply_attribute(t, ast->attribute); break;
    case AST_MEMBER_EXTENSION: typer_refuse_extension(t, ast->attribute);
    case AST_MEMBER_INITIALIZER: diag_bug("a class signature holds an initialiser");
    }
}

static ClassType signature_of_members(Typer *t, const Env *env, const AstObject *ast, Span span) {
    ObjectScope *s = object_scope_begin(t);
    WarningState warnings = diag_warning_state(t->diag);
    VEC_PUSH(t->arena, &t->types.open_selves, s->self);
    if (ast->self_type)
        type_unify_or_abort(t, env, ast->self_type->span,
                            (TypePair){type_of_ast(t, env, ast->self_type, VARS_OPEN), s->self},
                            "This type is", "but self must have an open object type,");
    for (size_t i = 0; i < ast->members.len; i++)
        if (!is_quantified_implicitly(ast->members.at[i])) declare_spec(s, env, ast->members.at[i]);
    for (size_t i = 0; i < ast->members.len; i++)
        if (is_quantified_implicitly(ast->members.at[i])) declare_spec(s, env, ast->members.at[i]);
    t->types.open_selves.len--;
    diag_set_warning_state(t->diag, warnings);
    return object_scope_finish(s, env, span);
}

ClassType class_type_of_ast(Typer *t, const Env *env, const AstClassType *ast) {
    switch (ast->kind) {
    case AST_CLASS_TYPE_PATH: {
        FoundClass found = env_lookup_class(t, env, NAMESPACE_CLASS_TYPE, ast->path);
        return class_type_apply(t, env, ast->span, ast->path, found.decl, ast->args, false);
    }
    case AST_CLASS_TYPE_SIGNATURE: return signature_of_members(t, env, ast->object, ast->span);
    case AST_CLASS_TYPE_ARROW: {
        Type *param = type_of_ast(t, env, ast->param, VARS_OPEN);
        if (ast->label.kind == AST_LABEL_OPTIONAL) param = predef_apply(t, PREDEF_OPTION, param);
        ClassType type = class_type_of_ast(t, env, ast->body);
        type.type = type_new_arrow(t, ast->label, param, type.type);
        return type;
    }
    case AST_CLASS_TYPE_OPEN:
        env = env_open(t, env, ast->path->span, env_lookup_module(t, env, ast->path));
        return class_type_of_ast(t, env, ast->body);
    case AST_CLASS_TYPE_EXTENSION: typer_refuse_extension(t, ast->extension);
    }
    diag_bug("corrupt AstClassType kind %d", (int)ast->kind);
}
