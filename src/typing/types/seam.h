// seam.h: the one way from a lower layer of the type checker to a higher one.
// The language is recursive: expressions hold modules and objects, and a module's name or a package
// type may stand in any type. Each entry aborts on an error, unless it says otherwise.
#ifndef TYPING_TYPES_SEAM_H
#define TYPING_TYPES_SEAM_H

#include "typing/types/decl.h"

typedef struct TypedExpr TypedExpr;
typedef struct TypedItem TypedItem;
typedef struct TypedModule TypedModule;

typedef struct {
    // ---- From expressions

    // The head of `let module`, `let exception` or `let open`. Each extends `*env`, and gives NULL
    // if there is nothing to run. They may raise t->types.level: the caller restores it after the
    // body, and lowers the body's type to it, so that no local type escapes.
    TypedItem *(*let_module)(Typer *t, const Env **env, AstName name, const AstModule *module);
    TypedItem *(*let_exception)(Typer *t, const Env **env, const AstCtorDecl *constructor);
    TypedItem *(*let_open)(Typer *t, const Env **env, const AstModule *module);

    // (module m), of the expanded type `package`, whose arguments are unified with m's types.
    TypedModule *(*pack)(Typer *t, const Env *env, const AstModule *module, Type *package);

    // An object, `new`, a method call, an assignment, {< >}, or a name that an object binds. For
    // the name of self it gives NULL, as that is an ordinary value.
    TypedExpr *(*object)(Typer *t, const Env *env, const AstExpr *ast);

    // Whether (e :> target) takes self to the class being defined, which checks that later.
    bool (*coerces_self)(const TypedExpr *e, Type *target);

    // ---- From types

    // Whether the package `sub` is included in `super`, with the same layout. Two packages of
    // different paths are equivalent if this holds both ways. It never aborts.
    bool (*package_is_subtype)(Typer *t, const Env *env, Type *sub, Type *super);

    // ---- From names

    // A unit's interface is typed when a name first leads into it.
    Signature *(*unit_signature)(Typer *t, Unit *unit);

    // That `path`, of the form F(X), applies a functor to a module that suits it, and that the
    // result, of type `type`, has no cyclic abbreviation.
    void (*check_application)(Typer *t, const Env *env, Span span, Path *path);
    void (*check_instance)(Typer *t, const Env *env, Span span, ModuleType *type);

    // ---- From the typed tree, whose library units are typed on demand: see modules/unit.h

    bool (*unit_implement)(Typer *t, Unit *unit);
    const ValueDecl *(*library_value)(Typer *t, const char *module, const char *name);
} Seam;

#endif
