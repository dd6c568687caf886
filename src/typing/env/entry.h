// entry.h: the inside of an environment, shared by the files that implement env.h.
// An entry is one declaration at one path. The members of a module are made when the module is
// first entered, and each is rewritten in terms of the module's path only when it is first used. An
// alias shares its target's members, so a name always resolves to a path without aliases in its
// prefix.
#ifndef TYPING_ENV_ENTRY_H
#define TYPING_ENV_ENTRY_H

#include "typing/env/env.h"
#include "typing/env/scope.h"
#include "typing/env/trie.h"

typedef struct Entry Entry;
typedef struct Members Members;

// What a name means. All but values remember those that they shadow.
struct Binding {
    Entry *entry;
    const Binding *shadowed;
    uint32_t index;   // Of the constructor or label within its type.
    uint32_t depth;   // Outside a module: how many opens came before it.
    bool hides_older; // It is of VINTAGE_LATER, and was included over a name that is not.
};

typedef struct {
    ConstructorDescVec constructors; // An extension has one.
    LabelDescVec labels;
    Entry **inline_records;   // Parallel to `constructors`.
    Map by_name;              // Gives a constructor's or a label's index, plus one.
    const TypeDecl *as_alias; // The declaration as it is seen through an alias of its module.
    const TypeDecl *shortcut; // See env_find_shortcut.
} TypeFacts;

typedef struct {
    Entry *target; // With aliases followed.
    Members *members;
    Map applications; // From an argument's path to the result's entry.
} ModuleFacts;

struct Entry {
    SigItem item;
    Path *path;
    const Address *address; // NULL if it takes no field.
    const Members *owner;   // If set, the three above are still to be made: see entry_force.
    uint32_t position;
    bool is_parameter;
    Binding binding;
    union {
        TypeFacts *type_facts;
        ModuleFacts *module_facts;
    };
};

struct Members {
    Path *path;
    const Address *address;
    const Subst *prefix; // Takes the signature's idents to paths.
    SigItemVec items;
    Map names; // From name_key to a Binding.
};

// An `open`. The first few are searched one by one, and the rest through an index: see scope.c.
struct Opened {
    const Members *members;
    bool is_initial;
    bool defers_additions; // In the user's code: see VINTAGE_ADDED.
    uint32_t depth;        // From 1.
    const Opened *below;
    const Opened *last_shallow; // Of those that are not in the index.
    const Trie *latest;         // From the Members of each that is, to its latest Opened.
    struct OpenIndex *index;
};

struct Env {
    const Trie *names; // From name_key to a Binding, for all that no `open` brought in.
    const Opened *opened;
    const Trie *idents;    // From a stamp to an Entry, for all but values.
    const Trie *equations; // From a path to a TypeDecl.
};

static inline uint64_t name_key(Namespace space, Symbol name) { return map_pair(space, name.id); }

static inline Vintage binding_vintage(const Binding *binding) {
    return binding->entry->item.vintage;
}

// Calls `bind` for each name that the entry brings into scope.
typedef void BindName(void *context, uint64_t key, Binding *binding);
void entry_each_name(Typer *t, Entry *entry, BindName *bind, void *context);

Entry *entry_force(Typer *t, Entry *entry);
Entry *entry_of_unit(Typer *t, Unit *unit);
ModuleType *entry_module_type(Typer *t, Entry *module);

// These give NULL if there is no such thing.
Entry *entry_find(Typer *t, const Env *env, Namespace space, Path *path);
Entry *entry_follow_aliases(Typer *t, const Env *env, Entry *module);
const Members *entry_members(Typer *t, const Env *env, Entry *module);
const Binding *members_find(const Members *members, Namespace space, Symbol name);

// The innermost meaning of an unqualified name. It does not look for units.
const Binding *env_find_name(const Env *env, Namespace space, Symbol name);
const Binding *env_find_key(const Env *env, uint64_t key);
Opened *opened_new(Typer *t, const Opened *below, const Members *members);
// Calls `bind` for each of a module's names, with no binding that lasts.
void members_each_name(Typer *t, const Members *members, BindName *bind, void *context);

NameSearch search_begin(const Env *env, uint64_t key);
const Binding *search_next(NameSearch *search); // NULL after the last.

// The members of the module `name`. It is an error if there are none.
const Members *env_lookup_members(Typer *t, const Env *env, const AstPath *name);

// Of a type or an extension constructor.
TypeFacts *entry_type_facts(Typer *t, Entry *entry);

#endif
