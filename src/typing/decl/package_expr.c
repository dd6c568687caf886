// package_expr.c: package types as they are written, and as they are unpacked.
#include "typing/decl/type_decl.h"
#include "typing/decl/type_expr.h"
#include "typing/env/env.h"
#include "typing/report/type_print.h"
#include "typing/types/decl_walk.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/package_type.h"

static void check_constrainable(Typer *t, const Env *env, Path *module, const AstPath *name,
                                Type *type) {
    const char *text = env_name_text(t, name);
    const TypeDecl *decl = env_find_type(t, env, path_within(t, module, sym_of(text)));
    if (!decl)
        typer_error(t, name->span, "The signature constrained by `with` has no component named %s",
                    text);
    if (decl->params.len > 0 || decl->kind != DECL_ABSTRACT || decl->manifest)
        typer_error(t, name->span,
                    "A package type can constrain only abstract types without parameters, and %s "
                    "is not one",
                    text);
    if (language_follows(typer_language(t), RELEASE_5_2) && decl->immediacy != IMMEDIATE_UNKNOWN &&
        type_immediacy(t, env, type) < decl->immediacy)
        typer_error(t, name->span, "The type %s is marked as immediate, but %s is not immediate",
                    text, type_text(t, env, type));
}

Type *package_type_of_ast(Typer *t, const Env *env, const AstType *ast, TypeVec args) {
    Package *package = NEW(t->arena, Package, 1);
    package->path = env_lookup_module_type(t, env, ast->package.path);
    if (args.len == 0) return type_new_package(t, package, NULL);

    Path *module = bind_anonymous(t, &env, module_type_ident(t, package->path), t->types.level);
    Type **sorted = NEW(t->arena, Type *, args.len);
    for (size_t i = 0; i < args.len; i++) {
        const AstPath *written = ast->package.constraints.at[i].path;
        check_constrainable(t, env, module, written, args.at[i]);
        Symbol name = sym_of(env_name_text(t, written));
        VEC_PUSH(t->arena, &package->names, name);
        Symbol *names = package->names.at;
        size_t at = i;
        for (; at > 0 && sym_compare(names[at - 1], name) >= 0; at--) {
            if (sym_eq(names[at - 1], name))
                typer_error(t, written->span, "Multiple constraints for type %s", sym_text(name));
            names[at] = names[at - 1];
            sorted[at] = sorted[at - 1];
        }
        names[at] = name;
        sorted[at] = args.at[i];
    }
    return type_new_package(t, package, sorted);
}

ModuleType *package_unpack(Typer *t, const Env *env, Span span, Type *type) {
    Type *package = type_expand_head(t, env, type);
    if (package->kind == TYPE_VAR)
        typer_error(t, span, "The signature for this packaged module couldn't be inferred.");
    if (package->kind != TYPE_PACKAGE)
        typer_error(t, span, "This expression is not a packed module. It has type %s",
                    type_text(t, env, type));
    if (type_free_vars(t, package).len > 0)
        typer_error(t, span, "The type of this packed module contains variables: %s",
                    type_text(t, env, type));
    return module_type_of_package(t, env, package);
}
