// inclusion.h: whether what a module provides is enough for what a module type asks.
#ifndef TYPING_MODULES_INCLUSION_H
#define TYPING_MODULES_INCLUSION_H

#include "typing/tree/typed_module.h"

// False if `actual` is not included in `expected`. It reports nothing.
bool include_try(Typer *t, const Env *env, ModuleType *actual, ModuleType *expected,
                 const Coercion **coercion);

// On a mismatch these abort, with an error that starts with `headline`. If `span` is {0}, the
// error is placed at the declaration that is at fault.
const Coercion *include_check(Typer *t, const Env *env, Span span, const char *headline,
                              ModuleType *actual, ModuleType *expected);
// Two items of one kind, where `env` binds the ident of `actual` to it.
void include_check_item(Typer *t, const Env *env, Span span, const char *headline,
                        const SigItem *actual, const SigItem *expected);

// That `path`, of the form F(X), applies a functor to a module that suits it.
void include_check_application(Typer *t, const Env *env, Span span, Path *path);

#endif
