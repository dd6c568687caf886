// module_expr.h: what the core language needs of modules. Each function aborts on an error.
#ifndef TYPING_MODULES_MODULE_EXPR_H
#define TYPING_MODULES_MODULE_EXPR_H

#include "typing/tree/typed_module.h"

// The head of `let module`, `let exception` or `let open`. Each extends `*env`, and gives NULL if
// there is nothing to run. They may raise t->types.level: the caller restores it after the body,
// and lowers the body's type to it, so that no local type escapes.
TypedItem *module_type_let(Typer *t, const Env **env, AstName name, const AstModule *module);
TypedItem *module_type_let_exception(Typer *t, const Env **env, const AstCtorDecl *constructor);
TypedItem *module_type_let_open(Typer *t, const Env **env, const AstModule *module);

// Whether evaluation can create no mutable state that the result holds.
bool module_is_nonexpansive(const TypedModule *module);
bool module_item_is_nonexpansive(const TypedItem *item);

// ---- First-class modules. `package` is a TYPE_PACKAGE, already expanded.

// The type expression (module S with type t = ...). `args` are its constraints' types, in the
// order written, which the caller has translated.
Type *package_type_of_ast(Typer *t, const Env *env, const AstType *ast, TypeVec args);

// (module m), of type `package`, whose arguments are unified with the module's types.
TypedModule *package_pack(Typer *t, const Env *env, const AstModule *module, Type *package);

// The type of a module that is unpacked from a value of `type`, for env_add_module. It is an error
// if `type` does not expand to a package, or has variables that could still be generalised.
ModuleType *package_unpack(Typer *t, const Env *env, Span span, Type *type);

// Whether `sub` with its constraints is included in `super` with its own, with the same layout.
// Two packages of different paths are equivalent if this holds both ways. It never aborts.
bool package_is_subtype(Typer *t, const Env *env, Type *sub, Type *super);

// What type `name` ("t" or "M.t") is defined as within module type `path`, at the current level;
// NULL if it is abstract or depends on the module. It completes a constraint that one side lacks.
Type *package_manifest(Typer *t, const Env *env, Path *path, Symbol name);

#endif
