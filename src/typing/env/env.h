// env.h: what is in scope. An environment is immutable: each addition returns a new one.
// `env_lookup_*` resolve the names of the source text, and `env_find_*` follow resolved paths.
#ifndef TYPING_ENV_ENV_H
#define TYPING_ENV_ENV_H

#include "syntax/ast.h"
#include "typing/types/decl.h"

typedef struct Typer Typer;
typedef struct Env Env;

// Adding.

const Env *env_empty(Typer *t);
void env_define_predefined(Typer *t); // Fills in `t->predef`.
const Env *env_predefined(Typer *t);  // With the names that the language has.
const Env *env_add_value(Typer *t, const Env *env, Ident *ident, ValueDecl *decl);
// Also brings its constructors or labels into scope.
const Env *env_add_type(Typer *t, const Env *env, Ident *ident, const TypeDecl *decl);
// Binds the path but not the name, as for an existential.
const Env *env_add_unnamed_type(Typer *t, const Env *env, Ident *ident, const TypeDecl *decl);
const Env *env_add_extension(Typer *t, const Env *env, Ident *ident, const ExtensionDecl *decl);
const Env *env_add_module(Typer *t, const Env *env, Ident *ident, ModuleType *type);
// The same for a functor's parameter or a recursive module, neither of which may be aliased.
const Env *env_add_parameter(Typer *t, const Env *env, Ident *ident, ModuleType *type);
const Env *env_add_module_type(Typer *t, const Env *env, Ident *ident, ModuleType *type);
const Env *env_add_item(Typer *t, const Env *env, const SigItem *item);
const Env *env_add_items(Typer *t, const Env *env, SigItemVec items);

// Binds only the paths of the types, modules and module types, which is enough to compare them.
const Env *env_add_unnamed_item(Typer *t, const Env *env, const SigItem *item);
const Env *env_add_unnamed_items(Typer *t, const Env *env, SigItemVec items);
// `name` becomes another way to write `module`, as after `module M := P`.
const Env *env_add_module_synonym(Typer *t, const Env *env, Symbol name, Path *module);

// In constant time. Reports an error if the module is not a structure.
const Env *env_open(Typer *t, const Env *env, Span span, Path *module);

// The same for Stdlib, whose modules give way to the user's units.
const Env *env_open_initial(Typer *t, const Env *env, Path *module);

// The paths and equations of `env`, with only the names that `other` has in scope.
const Env *env_with_names_of(Typer *t, const Env *env, const Env *other);

// From here on env_find_type gives `decl` for `path`: what a GADT match has learnt.
const Env *env_add_local_equation(Typer *t, const Env *env, Path *path, const TypeDecl *decl);
bool env_has_local_equations(const Env *env);

// Following paths. Each gives NULL, or nothing, if the path is not bound in `env`.

const TypeDecl *env_find_type(Typer *t, const Env *env, Path *path);
// For a type that merely renames another: a declaration of it as the last of that chain of names.
const TypeDecl *env_find_shortcut(Typer *t, const Env *env, Path *path);
ConstructorDescVec env_find_constructors(Typer *t, const Env *env, Path *type);
LabelDescVec env_find_labels(Typer *t, const Env *env, Path *type);
// Of one name, in constant time. For an extensible type there is none.
const ConstructorDesc *env_find_constructor(Typer *t, const Env *env, Path *type, Symbol name);
const LabelDesc *env_find_label(Typer *t, const Env *env, Path *type, Symbol name);
ModuleType *env_find_module(Typer *t, const Env *env, Path *path);
ModuleType *env_find_module_type(Typer *t, const Env *env, Path *path); // NULL if abstract, too.
// Of an ident, only while no other value has taken its name.
ValueDecl *env_find_value(Typer *t, const Env *env, Path *path);
const Address *env_module_address(Typer *t, const Env *env, Path *path);
bool env_is_aliasable(Typer *t, const Env *env, Path *module);

// These follow module aliases: in the whole path of a module, and in the prefix of any other.
Path *env_normalize_module(Typer *t, const Env *env, Path *path);
Path *env_normalize_path(Typer *t, const Env *env, Path *path);
// Also follows `module type S = T`, so that equal package types have equal paths.
Path *env_normalize_module_type(Typer *t, const Env *env, Path *path);

// Resolving names. An unbound name is an error, with hints, and these do not return from it.

typedef struct {
    Path *path;
    ValueDecl *decl;
} FoundValue;
typedef struct {
    Path *path;
    const TypeDecl *decl;
} FoundType;

FoundValue env_lookup_value(Typer *t, const Env *env, const AstPath *name);
FoundType env_lookup_type(Typer *t, const Env *env, const AstPath *name);
Path *env_lookup_module(Typer *t, const Env *env, const AstPath *name);
// The same for the target of an alias: in the library, that unit's files are not even looked for.
Path *env_lookup_alias_target(Typer *t, const Env *env, const AstPath *name);
Path *env_lookup_module_type(Typer *t, const Env *env, const AstPath *name);

// The innermost, or NULL, as from env_search.
const ConstructorDesc *env_lookup_constructor(Typer *t, const Env *env, const AstPath *name);
const LabelDesc *env_lookup_label(Typer *t, const Env *env, const AstPath *name);

typedef enum {
    NAMESPACE_VALUE,
    NAMESPACE_TYPE,
    NAMESPACE_CONSTRUCTOR,
    NAMESPACE_LABEL,
    NAMESPACE_MODULE,
    NAMESPACE_MODULE_TYPE,
    NAMESPACE_CLASS,
    NAMESPACE_CLASS_TYPE,
} Namespace;

// Of a class or a class type.
typedef struct {
    const ClassDecl *decl;
    const Address *address;
} FoundClass;
FoundClass env_lookup_class(Typer *t, const Env *env, Namespace space, const AstPath *name);

// Reports "Unbound constructor ..." or the like, with hints.
_Noreturn void env_unbound(Typer *t, const Env *env, Namespace space, const AstPath *name);
// The name as it was written.
const char *env_name_text(Typer *t, const AstPath *name);
// Adds "Did you mean ...?" to the latest error if some candidate is close. True if it did.
bool env_hint_spelling(Typer *t, Symbol name, SymbolVec candidates);
// The candidates that are closest in spelling to `name`, if any is close.
SymbolVec env_closest_names(Typer *t, Symbol name, SymbolVec candidates);

// What an unqualified value, type, module or module type means here, or NULL. It loads no unit.
Path *env_probe(Typer *t, const Env *env, Namespace space, Symbol name);

// Prints the shortest suffix of `path` that is usual: without `Stdlib.`, for one.
void env_print_path(Typer *t, const Env *env, Text *out, Namespace space, Path *path);

#endif
