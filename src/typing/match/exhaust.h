// exhaust.h: missing and unused cases, by the usefulness algorithm (Maranget 2007).
#ifndef TYPING_MATCH_EXHAUST_H
#define TYPING_MATCH_EXHAUST_H

#include "typing/tree/typed.h"

// Closes the row of each polymorphic variant whose other tags the patterns would not match, as in
// `function `A -> 1 | `B -> 2`. Call it once the patterns are typed, before finalising their rows.
void exhaust_close_variants(Typer *t, const Env *env, TypedPatternVec patterns);

// Checks the cases of a `match` or `function` on a value of `type`, once their bodies are typed.
// `env` is the environment outside the cases. Warns of a missing case at `span` and of unused
// ones, and aborts on a refutation case that a value can reach. True if the match may fail.
bool exhaust_check_match(Typer *t, const Env *env, Span span, Type *type, TypedCaseVec cases);

// The same for the one pattern of a `let`.
bool exhaust_check_binding(Typer *t, const Env *env, Span span, TypedPattern *pattern);

// Warns of the unused cases of a `try`.
void exhaust_check_handlers(Typer *t, const Env *env, TypedCaseVec cases);

#endif
