// package_type.h: the module type that a package type stands for.
#ifndef TYPING_UNIFY_PACKAGE_TYPE_H
#define TYPING_UNIFY_PACKAGE_TYPE_H

#include "typing/types/decl.h"

// `package` is a TYPE_PACKAGE, already expanded.
ModuleType *module_type_of_package(Typer *t, const Env *env, Type *package);

// What type `name` ("t" or "M.t") is defined as within module type `path`, at the current level;
// NULL if it is abstract or depends on the module. It completes a constraint that one side lacks.
Type *package_manifest(Typer *t, const Env *env, Path *path, Symbol name);

// Gives a path to a module of type `type`, so that its types can be looked up.
Path *bind_anonymous(Typer *t, const Env **env, ModuleType *type, int32_t scope);
// The type `dotted`, which is "t" or "M.t", of `module`.
Path *path_within(Typer *t, Path *module, Symbol dotted);

#endif
