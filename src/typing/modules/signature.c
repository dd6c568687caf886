// signature.c: translates module types and signatures.
#include "typing/classes/classes.h"
#include "typing/decl/type_decl.h"
#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/modules/modules.h"
#include "typing/modules/sig_builder.h"
#include "typing/types/decl_walk.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"

typedef struct {
    Typer *typer;
    const Env *env;
    bool is_approximate;
    SigBuilder builder;
} SignatureScope;

static ModuleType *translate(Typer *t, const Env *env, const AstModuleType *ast,
                             bool is_approximate);

static ModuleType *translate_within(const SignatureScope *s, const AstModuleType *ast) {
    return translate(s->typer, s->env, ast, s->is_approximate);
}

static void declare(SignatureScope *s, SigItem item, ItemOrigin origin) {
    sig_builder_add(&s->builder, item, origin);
    if (item.kind != SIG_VALUE) s->env = env_add_item(s->typer, s->env, &item);
}

static Subst *substitution(SignatureScope *s) {
    if (!s->builder.subst) s->builder.subst = subst_new(s->typer);
    return s->builder.subst;
}

// ---- Types

static void approximate_types(SignatureScope *s, AstTypeDeclVec decls) {
    Typer *t = s->typer;
    int32_t scope = type_new_scope(t);
    for (size_t i = 0; i < decls.len; i++) {
        const AstTypeDecl *ast = decls.at[i];
        SigItem item = {.kind = SIG_TYPE,
                        .span = ast->span,
                        .ident = typer_ident(t, ast->name.sym, scope),
                        .type = type_decl_abstract(t, ast->params.len, ast->span)};
        // As its definition will show, a datatype determines its parameters.
        for (size_t k = 0; k < ast->params.len; k++)
            if (ast->kind != AST_DECL_ABSTRACT || ast->params.at[k].is_injective)
                item.type->variance[k] |= VARIANCE_INJECTIVE;
        declare(s, item, ORIGIN_DEFINED);
    }
}

static void declare_types(SignatureScope *s, const AstItem *ast) {
    if (s->is_approximate) {
        approximate_types(s, ast->types.decls);
        return;
    }
    SigItemVec items = type_decl_group(s->typer, &s->env, ast->types.decls, !ast->types.is_nonrec);
    sig_builder_add_all(&s->builder, items, ORIGIN_DEFINED);
}

static void substitute_types(SignatureScope *s, const AstItem *ast) {
    Typer *t = s->typer;
    for (size_t i = 0; i < ast->types.decls.len; i++) {
        const AstTypeDecl *decl = ast->types.decls.at[i];
        if (!decl->manifest || decl->kind != AST_DECL_ABSTRACT || decl->is_private)
            typer_error(t, decl->span, "Only a type expression may stand on the right of :=");
    }
    SigItemVec items = type_decl_group(t, &s->env, ast->types.decls, false);
    Subst *subst = substitution(s);
    if (language_follows(typer_language(t), RELEASE_5_0)) // So that its packages are checked too.
        sig_builder_add_all(&s->builder, items, ORIGIN_SUBSTITUTED);
    for (size_t i = 0; i < items.len; i++)
        with_substitute_type(t, subst, path_ident(items.at[i].ident),
                             subst_type_decl(t, subst, items.at[i].type));
}

// Values and extensions, which an approximation leaves out.
static void declare_term(SignatureScope *s, const AstItem *ast) {
    Typer *t = s->typer;
    if (ast->kind == AST_ITEM_VALUE) {
        declare(s, value_decl_item(t, s->env, ast), ORIGIN_DEFINED);
        return;
    }
    SigItemVec items = {0};
    if (ast->kind == AST_ITEM_EXCEPTION)
        extension_exception(t, &s->env, ast->exception, NULL, &items);
    else
        extension_type(t, &s->env, ast->type_extension, ast->span, NULL, &items);
    sig_builder_add_all(&s->builder, items, ORIGIN_DEFINED);
}

// ---- Modules and module types

static void declare_module(SignatureScope *s, const AstModuleBinding *ast) {
    Typer *t = s->typer;
    int32_t scope = type_new_scope(t);
    ModuleType *type = translate_within(s, ast->type);
    if (type->kind == MTY_ALIAS && !env_is_aliasable(t, s->env, type->path))
        typer_error(t, ast->type->span,
                    "%s is a functor's parameter or a recursive module, so it cannot be aliased",
                    path_text(t->arena, type->path));
    if (ast->name.sym.id)
        declare(s, sig_item_module(typer_ident(t, ast->name.sym, scope), type, ast->span),
                ORIGIN_DEFINED);
}

static void declare_rec_modules(SignatureScope *s, const AstItem *ast) {
    SigItemVec group = rec_module_declare(s->typer, s->env, ast, s->is_approximate);
    sig_builder_add_named(&s->builder, &s->env, group);
}

static void declare_module_type(SignatureScope *s, const AstItem *ast) {
    Typer *t = s->typer;
    SigItem item = {.kind = SIG_MODULE_TYPE,
                    .span = ast->span,
                    .ident = typer_ident(t, ast->module_type.name.sym, type_new_scope(t))};
    if (ast->module_type.type) item.module = translate_within(s, ast->module_type.type);
    if (ast->kind == AST_ITEM_MODULE_TYPE) {
        declare(s, item, ORIGIN_DEFINED);
        return;
    }
    declare(s, item, ORIGIN_SUBSTITUTED);
    Subst *subst = substitution(s);
    subst_add_module_type(t, subst, path_ident(item.ident),
                          subst_module_type(t, subst, item.module));
}

// ---- Signatures

static void declare_classes(SignatureScope *s, const AstItem *ast) {
    SigItemVec items = {0};
    if (s->is_approximate) {
        items = class_group_approximate(s->typer, ast);
        s->env = env_add_items(s->typer, s->env, items);
    } else {
        class_group_check(s->typer, &s->env, ast, &items);
    }
    sig_builder_add_all(&s->builder, items, ORIGIN_DEFINED);
}

static void declare_item(SignatureScope *s, const AstItem *ast) {
    Typer *t = s->typer;
    switch (ast->kind) {
    case AST_ITEM_VALUE:
    case AST_ITEM_TYPE_EXTENSION:
    case AST_ITEM_EXCEPTION:
        if (!s->is_approximate) declare_term(s, ast);
        break;
    case AST_ITEM_TYPE: declare_types(s, ast); break;
    case AST_ITEM_TYPE_SUBST:
        if (!s->is_approximate) substitute_types(s, ast);
        break;
    case AST_ITEM_MODULE: declare_module(s, ast->module); break;
    case AST_ITEM_REC_MODULES: declare_rec_modules(s, ast); break;
    case AST_ITEM_MODULE_SUBST:
        s->env = env_add_module_synonym(t, s->env, ast->module_subst.name.sym,
                                        env_lookup_module(t, s->env, ast->module_subst.path));
        break;
    case AST_ITEM_MODULE_TYPE:
    case AST_ITEM_MODULE_TYPE_SUBST: declare_module_type(s, ast); break;
    case AST_ITEM_OPEN:
        s->env = env_open(t, s->env, ast->open.module->span,
                          env_lookup_module(t, s->env, ast->open.module->path));
        break;
    case AST_ITEM_INCLUDE:
        sig_builder_include(&s->builder, &s->env, ast->span, translate_within(s, ast->include.type),
                            ORIGIN_INCLUDED);
        break;
    case AST_ITEM_CLASS:
    case AST_ITEM_CLASS_TYPE: declare_classes(s, ast); break;
    case AST_ITEM_ATTRIBUTE: typer_apply_attribute(t, ast->attribute); break;
    case AST_ITEM_EXTENSION: typer_refuse_extension(t, ast->attribute);
    case AST_ITEM_EVAL:
    case AST_ITEM_LET: diag_bug("a signature holds a definition");
    }
}

static ModuleType *translate_signature(Typer *t, const Env *env, AstItemVec items,
                                       bool is_approximate) {
    SignatureScope s = {t, env, is_approximate, {.typer = t}};
    WarningState warnings = diag_warning_state(t->diag);
    for (size_t i = 0; i < items.len; i++) {
        size_t first = s.builder.items.len;
        declare_item(&s, items.at[i]);
        sig_builder_date(&s.builder, items.at[i], first);
    }
    diag_set_warning_state(t->diag, warnings);
    for (size_t i = 0; i < s.builder.items.len; i++) {
        const SigItem *item = &s.builder.items.at[i];
        if (s.builder.origins.at[i] == ORIGIN_SUBSTITUTED && item->kind == SIG_MODULE_TYPE &&
            item->module->kind != MTY_IDENT)
            with_check_not_packed(t, s.env, item->span, s.builder.items, path_ident(item->ident));
    }
    return module_type_of_items(t, sig_builder_finish(&s.builder, s.env));
}

Signature *signature_of_ast(Typer *t, const Env *env, AstItemVec items) {
    return translate_signature(t, env, items, false)->signature;
}

// ---- Module types

static ModuleType *begin_functor(Typer *t, const Env **env, AstFunctorParam param,
                                 bool is_approximate) {
    ModuleType *functor = module_type_functor(t, NULL, NULL, NULL);
    if (!param.type) return functor;
    functor->param_type = translate(t, *env, param.type, is_approximate);
    if (!param.name.sym.id) return functor;
    functor->param = typer_ident(t, param.name.sym, type_new_scope(t));
    *env = env_add_parameter(t, *env, functor->param, functor->param_type);
    return functor;
}

ModuleType *functor_type_begin(Typer *t, const Env **env, AstFunctorParam param) {
    return begin_functor(t, env, param, false);
}

static void refuse_unknown_modules(Typer *t, const Env *env, const AstModuleType *ast) {
    for (size_t i = 0; i < ast->with.constraints.len; i++) {
        const AstWith *with = &ast->with.constraints.at[i];
        if (with->kind != AST_WITH_MODULE) continue;
        Path *module = env_lookup_module(t, env, with->module);
        module_type_refuse_unknown(t, with->module->span, env_find_module(t, env, module));
    }
}

static ModuleType *translate(Typer *t, const Env *env, const AstModuleType *ast,
                             bool is_approximate) {
    switch (ast->kind) {
    case AST_MODULE_TYPE_PATH:
        return module_type_ident(t, env_lookup_module_type(t, env, ast->path));
    case AST_MODULE_TYPE_ALIAS:
        return module_type_alias(t, env_lookup_alias_target(t, env, ast->path));
    case AST_MODULE_TYPE_SIGNATURE: return translate_signature(t, env, ast->items, is_approximate);
    case AST_MODULE_TYPE_FUNCTOR: {
        ModuleType *functor = begin_functor(t, &env, ast->functor.param, is_approximate);
        functor->result = translate(t, env, ast->functor.result, is_approximate);
        return functor;
    }
    case AST_MODULE_TYPE_WITH: {
        if (!is_approximate) return with_constrain(t, env, ast);
        ModuleType *base = translate(t, env, ast->with.base, true);
        refuse_unknown_modules(t, env, ast);
        return base;
    }
    case AST_MODULE_TYPE_OF: {
        ModuleType *type = module_type_of_module(t, env, ast->module);
        bool keeps_aliases = !ast_attr_find(ast->module->attrs, "remove_aliases");
        return keeps_aliases ? type : module_type_without_aliases(t, env, type);
    }
    case AST_MODULE_TYPE_EXTENSION: typer_refuse_extension(t, ast->extension);
    }
    diag_bug("corrupt AstModuleType kind %d", (int)ast->kind);
}

ModuleType *module_type_of_ast(Typer *t, const Env *env, const AstModuleType *ast) {
    return translate(t, env, ast, false);
}

ModuleType *module_type_approximate(Typer *t, const Env *env, const AstModuleType *ast) {
    return translate(t, env, ast, true);
}
