// sig_builder.h: collects the items of a structure or a signature, and settles which of those that
// share a name it exports.
#ifndef TYPING_MODULES_SIG_BUILDER_H
#define TYPING_MODULES_SIG_BUILDER_H

#include "typing/types/decl.h"

typedef enum {
    ORIGIN_DEFINED,     // Only a value may be defined again.
    ORIGIN_INCLUDED,    // A later item may shadow it.
    ORIGIN_HIDDEN,      // In scope but not exported: shadowed, or from `open struct ... end`.
    ORIGIN_SUBSTITUTED, // As after `type t := ...`: the builder's `subst` replaces it.
} ItemOrigin;

// {.typer = t} is empty.
typedef struct {
    Typer *typer;
    SigItemVec items;
    VEC(ItemOrigin) origins; // Parallel to `items`.
    Map latest;              // From a kind and a name to an item's index, plus one.
    Subst *subst;            // May be NULL.

    // Set by sig_builder_finish: the modules that it gave another layout, because an alias within
    // them led to a hidden module.
    Map reshaped;
} SigBuilder;

void sig_builder_add(SigBuilder *b, SigItem item, ItemOrigin origin);
void sig_builder_add_all(SigBuilder *b, SigItemVec items, ItemOrigin origin);
// Adds a group of recursive modules, but for those without a name, to the builder and to `*env`.
void sig_builder_add_named(SigBuilder *b, const Env **env, SigItemVec group);

// The signature that module_type_scrape gives. It is an error if it gives something else.
Signature *module_type_signature(Typer *t, const Env *env, Span span, ModuleType *type);

// Adds the items of `type`, with fresh idents, to the builder and to `*env`, and returns them.
SigItemVec sig_builder_include(SigBuilder *b, const Env **env, Span span, ModuleType *type,
                               ItemOrigin origin);

// Gives their vintage to the items from `first` on, which `ast` declared.
void sig_builder_date(SigBuilder *b, const AstItem *ast, size_t first);

// The exported items, which no longer mention the hidden ones. `env` binds them all.
SigItemVec sig_builder_finish(SigBuilder *b, const Env *env);

// To call before dropping item `index`: if it opens a group, the next member takes its place.
void sig_items_hand_over(SigItemVec items, size_t index);

#endif
