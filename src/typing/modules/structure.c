// structure.c: types the items of structures, and the definitions that are local to an expression.
#include "typing/classes/classes.h"
#include "typing/decl/type_decl.h"
#include "typing/decl/type_expr.h"
#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/infer/expr.h"
#include "typing/modules/inclusion.h"
#include "typing/modules/modules.h"
#include "typing/modules/sig_builder.h"
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/weak.h"

enum { MOST_ERRORS = 20 }; // After these, the rest of a unit is left unchecked.

typedef struct {
    Typer *typer;
    const Env *env;
    ModuleSite site;
    SigBuilder builder;
    TypedStructure *typed;
} StructureScope;

static StructureScope scope_new(Typer *t, const Env *env, ModuleSite site) {
    return (StructureScope){.typer = t,
                            .env = env,
                            .site = site,
                            .builder = {.typer = t},
                            .typed = NEW(t->arena, TypedStructure, 1)};
}

static TypedItem *emit(StructureScope *s, TypedItem item) {
    TypedItem *typed = arena_copy(s->typer->arena, &item, 1, sizeof item);
    VEC_PUSH(s->typer->arena, &s->typed->items, typed);
    return typed;
}

static void define(StructureScope *s, SigItem item) {
    sig_builder_add(&s->builder, item, ORIGIN_DEFINED);
    if (s->site.anchor) item = rec_module_anchor_item(s->typer, s->env, s->site.anchor, item);
    s->env = env_add_item(s->typer, s->env, &item);
}

// ---- Values

static bool is_weak_var(const Type *node) {
    return node->kind == TYPE_VAR && node->level != LEVEL_GENERIC;
}

static void note_if_weak(Typer *t, Type *type) {
    if (type_has_weak_vars(t, t->predef.env, type)) VEC_PUSH(t->arena, &t->weak_types, type);
}

// Outside its module, a weak variable may come to stand only for a type older than the module.
static void lower_weak_vars(Typer *t, uint32_t first_weak, int32_t level) {
    uint32_t count = t->weak_types.len - first_weak;
    if (count == 0) return;
    TypeVec nodes = types_nodes(t, (TypeVec){t->weak_types.at + first_weak, count, count});
    for (size_t i = 0; i < nodes.len; i++)
        if (is_weak_var(nodes.at[i]) && nodes.at[i]->level > level)
            type_set_level(t, nodes.at[i], level);
}

static void export_values(StructureScope *s, IdentVec bound) {
    Typer *t = s->typer;
    for (size_t i = 0; i < bound.len; i++) {
        ValueDecl *value = env_find_value(t, s->env, path_ident(bound.at[i]));
        if (!value) continue;
        value->is_used = true;
        note_if_weak(t, value->type);
        SigItem item = {.kind = SIG_VALUE, .span = value->span, .ident = bound.at[i]};
        item.value = value;
        sig_builder_add(&s->builder, item, ORIGIN_DEFINED);
    }
}

static void define_values(StructureScope *s, const AstItem *ast) {
    Typer *t = s->typer;
    if (ast->kind == AST_ITEM_EVAL) {
        TypedExpr *expr = expr_type_toplevel(t, s->env, ast->expr);
        emit(s, (TypedItem){.kind = TITEM_EVAL, .span = ast->span, .expr = expr});
        return;
    }
    IdentVec bound = {0};
    const Env *env = s->env;
    TypedBindingVec bindings =
        expr_type_bindings(t, &env, ast->let.is_rec, ast->let.bindings, &bound);
    s->env = env;
    emit(s, (TypedItem){.kind = TITEM_LET, .span = ast->span, .let = {ast->let.is_rec, bindings}});
    export_values(s, bound);
}

static bool try_define_values(StructureScope *s, const AstItem *ast) {
    jmp_buf here;
    s->typer->on_error = &here;
    if (setjmp(here)) return false;
    define_values(s, ast);
    return true;
}

// The names of a wrong definition get the type 'a, so that what follows can still be checked.
static void define_values_or_skip(StructureScope *s, const AstItem *ast) {
    Typer *t = s->typer;
    jmp_buf *on_error = t->on_error;
    TypeState state = t->types;
    WarningState warnings = diag_warning_state(t->diag);
    bool is_right = try_define_values(s, ast);
    t->on_error = on_error;
    if (is_right) return;
    if (t->is_hopeless || diag_error_count(t->diag) >= MOST_ERRORS) typer_abort(t);
    unit_current(t)->has_skipped_items = true;
    typer_restore_types(t, &state);
    diag_set_warning_state(t->diag, warnings);
    IdentVec bound = {0};
    if (ast->kind == AST_ITEM_LET) expr_bind_failed(t, &s->env, ast->let.bindings, &bound);
    export_values(s, bound);
}

static void define_external(StructureScope *s, const AstItem *ast) {
    Typer *t = s->typer;
    if (ast->value.primitives.len == 0)
        typer_error(t, ast->span, "Value declarations are only allowed in signatures");
    SigItem item = value_decl_item(t, s->env, ast);
    const Primitive *primitive = item.value->primitive;
    if (t->is_primitive_arity && !unit_current_is_library(t) &&
        !t->is_primitive_arity(primitive->name, primitive->arity))
        typer_error(
            t, ast->span,
            "Wrong arity for the built-in primitive \"%s\": it does not take %u argument(s)",
            sym_text(primitive->name), primitive->arity);
    define(s, item);
}

// ---- Types, extensions and classes

static void define_types(StructureScope *s, const AstItem *ast) {
    const Env *env = s->env;
    SigItemVec items = type_decl_group(s->typer, &env, ast->types.decls, !ast->types.is_nonrec);
    if (s->site.anchor) {
        for (size_t i = 0; i < items.len; i++) define(s, items.at[i]);
        return;
    }
    sig_builder_add_all(&s->builder, items, ORIGIN_DEFINED);
    s->env = env;
}

static void define_extensions(StructureScope *s, const AstItem *ast) {
    Typer *t = s->typer;
    SigItemVec items = {0};
    const char *prefix = s->site.name;
    if (ast->kind != AST_ITEM_EXCEPTION) extension_check_allowed(t, s->env, ast->type_extension);
    emit(s, ast->kind == AST_ITEM_EXCEPTION
                ? *extension_exception(t, &s->env, ast->exception, prefix, &items)
                : *extension_type(t, &s->env, ast->type_extension, ast->span, prefix, &items));
    sig_builder_add_all(&s->builder, items, ORIGIN_DEFINED);
}

static void define_classes(StructureScope *s, const AstItem *ast) {
    SigItemVec items = {0};
    const TypedItem *typed = class_group_check(s->typer, &s->env, ast, &items);
    if (typed) emit(s, *typed);
    sig_builder_add_all(&s->builder, items, ORIGIN_DEFINED);
}

// ---- Modules

static void define_module(StructureScope *s, AstName name, const AstModule *ast, Span span) {
    Typer *t = s->typer;
    int32_t outer_level = t->types.level;
    int32_t scope = type_new_scope(t);
    Ident *ident = name.sym.id ? typer_ident(t, name.sym, scope) : NULL;
    Path *target =
        ast->kind == AST_MODULE_PATH ? env_lookup_alias_target(t, s->env, ast->path) : NULL;
    if (target && env_is_aliasable(t, s->env, target)) {
        if (ident) define(s, sig_item_module(ident, module_type_alias(t, target), span));
        return;
    }
    uint32_t first_weak = t->weak_types.len;
    TypedModule *module = module_infer(t, s->env, ast, module_site_within(t, s->site, ident));
    lower_weak_vars(t, first_weak, outer_level);
    emit(s, (TypedItem){.kind = TITEM_MODULE, .span = span, .module = {ident, module}});
    if (ident) define(s, sig_item_module(ident, module->type, span));
}

static void define_rec_modules(StructureScope *s, const AstItem *ast) {
    Typer *t = s->typer;
    SigItemVec declared = rec_module_declare(t, s->env, ast, false);
    emit(s, *rec_module_define(t, s->env, ast, declared, s->site));
    sig_builder_add_named(&s->builder, &s->env, declared);
}

static void define_module_type(StructureScope *s, const AstItem *ast) {
    Typer *t = s->typer;
    SigItem item = {.kind = SIG_MODULE_TYPE,
                    .span = ast->span,
                    .ident = typer_ident(t, ast->module_type.name.sym, type_new_scope(t))};
    if (ast->module_type.type) item.module = module_type_of_ast(t, s->env, ast->module_type.type);
    define(s, item);
}

static void include_module(StructureScope *s, const AstModule *ast, ItemOrigin origin) {
    Typer *t = s->typer;
    ModuleSite site = {.is_applicative = s->site.is_applicative};
    site.may_recover = s->site.may_recover;
    uint32_t first_weak = t->weak_types.len;
    int32_t outer_level = t->types.level;
    TypedModule *module = module_infer(t, s->env, ast, site);
    lower_weak_vars(t, first_weak, outer_level);
    TypedItem *typed = emit(s, (TypedItem){.kind = TITEM_INCLUDE, .span = ast->span});
    typed->include.module = module;
    SigItemVec items = sig_builder_include(&s->builder, &s->env, ast->span, module->type, origin);
    for (size_t i = 0; i < items.len; i++)
        if (sig_item_has_field(&items.at[i]))
            VEC_PUSH(t->arena, &typed->include.fields, items.at[i].ident);
}

static void open_module(StructureScope *s, const AstModule *ast) {
    if (ast->kind == AST_MODULE_PATH)
        s->env =
            env_open(s->typer, s->env, ast->span, env_lookup_module(s->typer, s->env, ast->path));
    else
        include_module(s, ast, ORIGIN_HIDDEN);
}

// ---- Structures

static void define_item(StructureScope *s, const AstItem *ast) {
    Typer *t = s->typer;
    switch (ast->kind) {
    case AST_ITEM_EVAL:
    case AST_ITEM_LET:
        if (s->site.may_recover)
            define_values_or_skip(s, ast);
        else
            define_values(s, ast);
        break;
    case AST_ITEM_VALUE: define_external(s, ast); break;
    case AST_ITEM_TYPE: define_types(s, ast); break;
    case AST_ITEM_TYPE_EXTENSION:
    case AST_ITEM_EXCEPTION: define_extensions(s, ast); break;
    case AST_ITEM_MODULE:
        define_module(s, ast->module->name, ast->module->module, ast->module->span);
        break;
    case AST_ITEM_REC_MODULES: define_rec_modules(s, ast); break;
    case AST_ITEM_MODULE_TYPE: define_module_type(s, ast); break;
    case AST_ITEM_OPEN: open_module(s, ast->open.module); break;
    case AST_ITEM_INCLUDE: include_module(s, ast->include.module, ORIGIN_INCLUDED); break;
    case AST_ITEM_CLASS:
    case AST_ITEM_CLASS_TYPE: define_classes(s, ast); break;
    case AST_ITEM_ATTRIBUTE: typer_apply_attribute(t, ast->attribute); break;
    case AST_ITEM_EXTENSION: typer_refuse_extension(t, ast->attribute);
    case AST_ITEM_TYPE_SUBST:
    case AST_ITEM_MODULE_SUBST:
    case AST_ITEM_MODULE_TYPE_SUBST:
        typer_error(t, ast->span, "Substitutions are only allowed in signatures");
    }
}

// What holds an exported item. A module whose aliases were expanded needs a copy in its new layout.
static Ident *field_of(StructureScope *s, const SigItem *item) {
    Typer *t = s->typer;
    if (!map_get(&s->builder.reshaped, item->ident->stamp).number) return item->ident;
    TypedModule *original = module_at(t, s->env, item->span, path_ident(item->ident));
    TypedModule *copy = module_constrain(t, s->env, original, item->module);
    Ident *ident = typer_ident(t, item->ident->name, item->ident->scope);
    emit(s, (TypedItem){.kind = TITEM_MODULE, .span = item->span, .module = {ident, copy}});
    return ident;
}

TypedStructure *structure_infer(Typer *t, const Env **env, AstItemVec items, ModuleSite site) {
    StructureScope s = scope_new(t, *env, site);
    WarningState outer = diag_warning_state(t->diag);
    for (size_t i = 0; i < items.len; i++) {
        const AstItem *item = items.at[i];
        AstAttrVec attrs = item->kind == AST_ITEM_MODULE ? item->module->attrs : item->attrs;
        WarningState warnings = typer_enter_attributes(t, attrs);
        size_t first = s.builder.items.len;
        define_item(&s, item);
        sig_builder_date(&s.builder, item, first);
        if (attrs.len > 0) diag_set_warning_state(t->diag, warnings);
    }
    diag_set_warning_state(t->diag, outer);

    SigItemVec exported = sig_builder_finish(&s.builder, s.env);
    for (size_t i = 0; i < exported.len; i++) {
        if (!sig_item_has_field(&exported.at[i])) continue;
        Ident *field = field_of(&s, &exported.at[i]);
        VEC_PUSH(t->arena, &s.typed->fields, field);
    }
    s.typed->signature = module_type_of_items(t, exported)->signature;
    *env = s.env;
    return s.typed;
}

// ---- Within an expression

static TypedItem *finish_local(const StructureScope *s, const Env **env) {
    *env = s->env;
    return s->typed->items.len > 0 ? s->typed->items.at[0] : NULL;
}

TypedItem *module_type_let(Typer *t, const Env **env, AstName name, const AstModule *module) {
    StructureScope s = scope_new(t, *env, (ModuleSite){0});
    define_module(&s, name, module, module->span);
    return finish_local(&s, env);
}

TypedItem *module_type_let_open(Typer *t, const Env **env, const AstModule *module) {
    StructureScope s = scope_new(t, *env, (ModuleSite){0});
    open_module(&s, module);
    return finish_local(&s, env);
}

TypedItem *module_type_let_exception(Typer *t, const Env **env, const AstCtorDecl *constructor) {
    SigItemVec items = {0};
    return extension_exception(t, env, constructor, NULL, &items);
}
