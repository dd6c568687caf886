// include_decl.h: whether one declaration will do for another. Each gives NULL if `actual` will do
// for `expected`, and otherwise a sentence that says why not, which may be empty.
#ifndef TYPING_DECL_INCLUDE_DECL_H
#define TYPING_DECL_INCLUDE_DECL_H

#include "typing/types/decl.h"

const char *include_value(Typer *t, const Env *env, const ValueDecl *actual,
                          const ValueDecl *expected);
// `path` is bound to `actual` in `env`.
const char *include_type(Typer *t, const Env *env, Path *path, const TypeDecl *actual,
                         const TypeDecl *expected);
const char *include_extension(Typer *t, const Env *env, const ExtensionDecl *actual,
                              const ExtensionDecl *expected);

#endif
