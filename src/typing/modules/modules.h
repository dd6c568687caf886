// modules.h: from the syntax of the module language to module types and typed modules.
// Each function aborts on an error, and may raise t->types.level.
#ifndef TYPING_MODULES_MODULES_H
#define TYPING_MODULES_MODULES_H

#include "typing/tree/typed_module.h"
#include "typing/types/unit.h"

// Where a module expression stands. {0} is right for one within an expression.
typedef struct {
    const char *name;    // What the names of its exceptions start with at run time, if anything.
    Path *anchor;        // Within a recursive module, the path by which the group knows it.
    bool is_applicative; // In the body of an applicative functor, which may create no fresh type.
    bool may_recover;    // After an error in one definition, the next can still be checked.
} ModuleSite;

// ---- Module types (signature.c)

ModuleType *module_type_of_ast(Typer *t, const Env *env, const AstModuleType *ast);
Signature *signature_of_ast(Typer *t, const Env *env, AstItemVec items);
// Only the modules, the module types and the arities of the types, all of which are abstract.
ModuleType *module_type_approximate(Typer *t, const Env *env, const AstModuleType *ast);

// Starts the type of a functor, whose parameter enters `*env`. Its result is still to be set.
ModuleType *functor_type_begin(Typer *t, const Env **env, AstFunctorParam param);

// ---- `with` (with_constraint.c)

ModuleType *with_constrain(Typer *t, const Env *env, const AstModuleType *ast);
// Makes `subst` replace the type at `path` by the manifest of `decl`.
void with_substitute_type(Typer *t, Subst *subst, Path *path, const TypeDecl *decl);
// A package type can name only a path, so `module type S := sig ... end` must find none of S.
void with_check_not_packed(Typer *t, const Env *env, Span span, SigItemVec items, Path *path);

// ---- Module expressions (module_expr.c)

TypedModule *module_infer(Typer *t, const Env *env, const AstModule *ast, ModuleSite site);
// `module` seen as `type`.
TypedModule *module_constrain(Typer *t, const Env *env, TypedModule *module, ModuleType *type);
TypedModule *module_coerce(Typer *t, TypedModule *module, const Coercion *coercion,
                           ModuleType *type);
// The module at `path`, with its strengthened type.
TypedModule *module_at(Typer *t, const Env *env, Span span, Path *path);
ModuleType *module_type_of_module(Typer *t, const Env *env, const AstModule *ast);

// The site of the submodule `ident`, which is NULL for `_`.
ModuleSite module_site_within(Typer *t, ModuleSite site, const Ident *ident);
// Refuses a module that has a value whose type still has variables that were not generalised.
void module_check_generalised(Typer *t, const Env *env, ModuleType *type);

// ---- Structures (structure.c)

// Extends `*env` with the items.
TypedStructure *structure_infer(Typer *t, const Env **env, AstItemVec items, ModuleSite site);

// ---- Recursive modules (rec_module.c)

// The declared types of a `module rec`: an item for each module, with no ident for `_`.
SigItemVec rec_module_declare(Typer *t, const Env *env, const AstItem *ast, bool is_approximate);
TypedItem *rec_module_define(Typer *t, const Env *env, const AstItem *ast, SigItemVec declared,
                             ModuleSite site);
// A type such as `t = F(M).t` in `module rec M` can become cyclic once F is known. This checks a
// module type that has come from applying a functor or from `with module`.
void rec_module_check_instance(Typer *t, const Env *env, Span span, ModuleType *type);
// The item as the rest of its recursive module sees it: its types equal those of `anchor`.
SigItem rec_module_anchor_item(Typer *t, const Env *env, Path *anchor, SigItem item);

// ---- Units (check_unit.c)

// Types the unit's interface if that has not been done.
Signature *unit_signature(Typer *t, Unit *unit);
// Reports that the units of `chain`, from `first` on, need each other.
void unit_report_cycle(Typer *t, Span span, UnitVec chain, const Unit *first);

// ---- What lower layers reach through the Seam, which says what each does

TypedItem *module_type_let(Typer *t, const Env **env, AstName name, const AstModule *module);
TypedItem *module_type_let_exception(Typer *t, const Env **env, const AstCtorDecl *constructor);
TypedItem *module_type_let_open(Typer *t, const Env **env, const AstModule *module);
TypedModule *package_pack(Typer *t, const Env *env, const AstModule *module, Type *package);
bool package_is_subtype(Typer *t, const Env *env, Type *sub, Type *super);

#endif
