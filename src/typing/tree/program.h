// program.h: a typed program, and all that its consumers may ask about it.
// They run no inference of their own. The library's units are typed when first asked for.
#ifndef TYPING_TREE_PROGRAM_H
#define TYPING_TREE_PROGRAM_H

#include "base/diag.h"
#include "typing/tree/typed_module.h"
#include "typing/types/predef.h"
#include "typing/types/unit.h"

// `checker` is for program.c alone.
typedef struct {
    Arena *arena; // That of the tree.
    Diag *diag;
    const Predef *predef;
    const Language *language; // Of the user's units.
    Typer *checker;
} TypedProgram;

TypedProgram typed_program_of(Typer *checker);

// Calls `consume`, within which the functions below may be used. False if it was aborted.
bool typed_consume(const TypedProgram *program, void (*consume)(void *context), void *context);
_Noreturn void typed_abort(const TypedProgram *program); // After an error has been reported.

// ---- Units

// The user's, each after those that it needs.
UnitVec typed_units(const TypedProgram *program);
// Sets the unit's `structure` and `coercion` if that has not been done.
void typed_require_unit(const TypedProgram *program, Unit *unit);
// A value of the library, for code that the compiler generates. NULL if there is none.
const ValueDecl *typed_library_value(const TypedProgram *program, const char *module,
                                     const char *name);

// ---- Types and names, as they are seen from a node whose environment is `env`

// With the abbreviations at its head expanded: the public ones, or the private ones too.
Type *typed_type_head(const TypedProgram *program, const Env *env, Type *type);
Type *typed_type_head_private(const TypedProgram *program, const Env *env, Type *type);
const TypeDecl *typed_type_decl(const TypedProgram *program, const Env *env, Path *type);

// The number of fields in a module's block, or -1 for a functor.
int64_t typed_module_size(const TypedProgram *program, const Env *env, ModuleType *type);

// Whether a GADT match has equated types there that are not equal elsewhere.
bool typed_has_equations(const Env *env);

// With the module aliases in its prefix followed.
Path *typed_normal_path(const TypedProgram *program, const Env *env, Path *path);
Ident *typed_new_ident(const TypedProgram *program, Symbol name);

#endif
