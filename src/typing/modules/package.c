// package.c: packing modules as values.
#include "typing/env/env.h"
#include "typing/modules/inclusion.h"
#include "typing/modules/modules.h"
#include "typing/report/clash.h"
#include "typing/types/decl_walk.h"
#include "typing/types/typer.h"
#include "typing/unify/package_type.h"
#include "typing/unify/unify.h"

bool package_is_subtype(Typer *t, const Env *env, Type *sub, Type *super) {
    const Coercion *coercion;
    return include_try(t, env, module_type_of_package(t, env, sub),
                       module_type_of_package(t, env, super), &coercion) &&
           !coercion;
}

// A type that the module lacks is left for the inclusion check to report.
static void unify_constraints(Typer *t, const Env *env, const TypedModule *module, Type *package,
                              int32_t level) {
    Path *path = module->kind == TMOD_ADDRESS
                     ? module->path
                     : bind_anonymous(t, &env, module->type, type_new_scope(t));
    for (size_t i = 0; i < package->arity; i++) {
        Symbol name = package->package->names.at[i];
        Path *member = env_normalize_path(t, env, path_within(t, path, name));
        const TypeDecl *decl = env_find_type(t, env, member);
        if (!decl || decl->params.len > 0) continue;
        Type *actual = type_new_constr(t, member, NULL, 0);
        if (!type_lower_to(t, env, actual, level, NULL))
            typer_error(t, module->span,
                        "The type %s in this module cannot be exported: it depends on a type that "
                        "is local to the module",
                        sym_text(name));
        Clash clash = {0};
        if (type_unify(t, env, actual, package->args[i], &clash)) continue;
        clash_report(t, env, module->span, &clash,
                     arena_printf(t->arena, "The type %s of this module is", sym_text(name)),
                     "but it was expected to be");
        typer_abort(t);
    }
}

TypedModule *package_pack(Typer *t, const Env *env, const AstModule *module, Type *package) {
    int32_t level = t->types.level;
    type_enter_level(t);
    TypedModule *typed = module_infer(t, env, module, (ModuleSite){0});
    package = type_repr(package);
    if (package->arity > 0) unify_constraints(t, env, typed, package, level);
    typed = module_constrain(t, env, typed, module_type_of_package(t, env, package));
    t->types.level = level;
    return typed;
}
