// extension.c: exceptions, and the constructors that are added to extensible types.
#include "typing/decl/type_decl.h"
#include "typing/decl/type_expr.h"
#include "typing/env/env.h"
#include "typing/report/clash.h"
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

// The type that is being extended, and where the results go.
typedef struct {
    Path *path;
    const TypeDecl *decl;
    AstTypeParamVec params;
    bool is_private;
    const char *prefix;
    TypedItem *typed;
    SigItemVec *items;
} Extended;

// ---- Rebinding: `exception E = F`

static Type *copy_type(void *copy, Type *type) { return type_copy(copy, type); }

// An instance of the constructor's declaration, and in `*result` of the type that it builds.
static ConstructorDecl instantiate(Typer *t, const ConstructorDesc *original, Type **result) {
    ConstructorDecl constructor = original->extension->constructor;
    TypeCopy copy = type_copy_begin(t);
    map_constructor(t, (TypeMapper){copy_type, &copy}, &constructor);
    *result = type_copy(&copy, original->result);
    type_copy_end(&copy);
    return constructor;
}

static const ConstructorDesc *find_original(Typer *t, const Env *env, const Extended *extended,
                                            const AstPath *name) {
    const ConstructorDesc *original = env_lookup_constructor(t, env, name);
    if (!original) env_unbound(t, env, NAMESPACE_CONSTRUCTOR, name);
    if (original->address) unit_note_use(t, original->address);
    TypeVec params = extended->decl->params;
    Type *wanted = generic_constr(t, extended->path, params);
    bool is_same_type = original->extension && original->extension->params.len == params.len;
    if (is_same_type) {
        Type *built = generic_constr(t, original->type_path, params);
        is_same_type = types_equal(t, env, false, &built, &wanted, 1);
    }
    if (!is_same_type)
        typer_error(t, name->span, "The constructor %s belongs to type %s, not to type %s",
                    env_name_text(t, name), path_text(t->arena, original->type_path),
                    path_text(t->arena, extended->path));
    if (original->is_private && !extended->is_private)
        typer_error(t, name->span, "The constructor %s is private", env_name_text(t, name));
    return original;
}

static ConstructorDecl rebind(Typer *t, const Env *env, const AstCtorDecl *ast,
                              const ConstructorDesc *original, ExtensionDecl *decl) {
    Type *result;
    ConstructorDecl constructor = instantiate(t, original, &result);
    constructor.name = ast->name.sym;
    constructor.span = ast->span;
    Type *wanted = type_new_constr(t, decl->type_path, decl->params.at, decl->params.len);
    if (constructor.result) {
        result = type_repr(result);
        constructor.result = type_new_constr(t, decl->type_path, result->args, result->arity);
        return constructor;
    }
    Clash clash = {0};
    if (!type_unify(t, env, result, wanted, &clash)) {
        clash_report(t, env, ast->rebind->span, &clash, "This constructor has type",
                     "but a constructor was expected of type");
        typer_abort(t);
    }
    return constructor;
}

// ---- One constructor

static ExtensionDecl *translate(Typer *t, const Env *env, const Extended *extended,
                                const AstCtorDecl *ast, const ConstructorDesc *original) {
    TypeVars *outer = type_vars_enter(t);
    type_enter_level(t);
    ExtensionDecl *decl = NEW(t->arena, ExtensionDecl, 1);
    decl->type_path = extended->path;
    decl->is_private = extended->is_private;
    decl->params = type_decl_params(t, extended->params);
    if (decl->params.len > 0) {
        TypeVec declared = type_decl_instance(t, extended->decl)->params;
        for (size_t i = 0; i < declared.len; i++)
            type_unify(t, env, declared.at[i], decl->params.at[i], NULL);
    }
    if (original && original->is_gadt)
        map_slot(t->arena, &t->gadt_names, ast->name.sym.id)->number = 1;
    decl->constructor = original ? rebind(t, env, ast, original, decl)
                                 : type_decl_constructor(t, env, ast, extended->path);
    type_leave_level(t);
    type_vars_leave(t, outer);

    TypeVec types = sig_item_types(t, &(SigItem){.kind = SIG_EXTENSION, .extension = decl});
    for (size_t i = 0; i < decl->params.len; i++) type_generalize(t, decl->params.at[i]);
    for (size_t i = 0; i < types.len; i++) type_generalize(t, types.at[i]);
    if (!decl->constructor.result)
        type_check_closed(t, env, ast->span, decl->params,
                          constructor_arg_types(t, &decl->constructor));
    variance_check_extension(t, env, extended->decl, decl, extended->params);
    return decl;
}

static void add_constructor(Typer *t, const Env *env, const Extended *extended,
                            const AstCtorDecl *ast, GroupPlace place) {
    const ConstructorDesc *original =
        ast->rebind ? find_original(t, env, extended, ast->rebind) : NULL;
    SigItem item = {.kind = SIG_EXTENSION,
                    .place = place,
                    .span = ast->span,
                    .ident = typer_ident(t, ast->name.sym, t->types.level),
                    .extension = translate(t, env, extended, ast, original)};
    VEC_PUSH(t->arena, extended->items, item);

    TypedExtension typed = {ast->span, item.ident, original ? original->address : NULL,
                            ast->name.sym};
    if (extended->prefix && *extended->prefix)
        typed.runtime_name =
            sym_of(arena_printf(t->arena, "%s.%s", extended->prefix, sym_text(ast->name.sym)));
    VEC_PUSH(t->arena, &extended->typed->extensions, typed);
}

static TypedItem *new_item(Typer *t, Span span) {
    TypedItem *item = NEW(t->arena, TypedItem, 1);
    item->kind = TITEM_EXTENSIONS;
    item->span = span;
    return item;
}

static void check_extensible(Typer *t, const AstTypeExtension *ast, const TypeDecl *decl) {
    const char *name = env_name_text(t, ast->path);
    if (decl->kind != DECL_OPEN)
        typer_error(t, ast->path->span, "Type definition %s is not extensible", name);
    if (decl->params.len != ast->params.len)
        typer_error(t, ast->path->span,
                    "The type %s has %u parameter(s), but this extension has %u", name,
                    decl->params.len, ast->params.len);
}

TypedItem *extension_type(Typer *t, const Env **env, const AstTypeExtension *ast, Span span,
                          const char *prefix, SigItemVec *items) {
    FoundType found = env_lookup_type(t, *env, ast->path);
    check_extensible(t, ast, found.decl);
    Extended extended = {found.path, found.decl,        ast->params, ast->is_private,
                         prefix,     new_item(t, span), items};
    size_t first = items->len;
    for (size_t i = 0; i < ast->ctors.len; i++)
        add_constructor(t, *env, &extended, &ast->ctors.at[i], i == 0 ? GROUP_FIRST : GROUP_NEXT);
    for (size_t i = first; i < items->len; i++) *env = env_add_item(t, *env, &items->at[i]);
    return extended.typed;
}

void extension_check_allowed(Typer *t, const Env *env, const AstTypeExtension *ast) {
    const TypeDecl *decl = env_lookup_type(t, env, ast->path).decl;
    for (size_t i = 0; decl->kind == DECL_OPEN && decl->is_private && i < ast->ctors.len; i++)
        if (!ast->ctors.at[i].rebind)
            typer_error(t, ast->ctors.at[i].span, "Cannot extend private type definition %s",
                        env_name_text(t, ast->path));
}

TypedItem *extension_exception(Typer *t, const Env **env, const AstCtorDecl *ast,
                               const char *prefix, SigItemVec *items) {
    Path *exn = t->predef.paths[PREDEF_EXN];
    Extended extended = {.path = exn,
                         .decl = env_find_type(t, *env, exn),
                         .prefix = prefix,
                         .typed = new_item(t, ast->span),
                         .items = items};
    add_constructor(t, *env, &extended, ast, GROUP_NONE);
    *env = env_add_item(t, *env, &VEC_LAST(items));
    return extended.typed;
}
