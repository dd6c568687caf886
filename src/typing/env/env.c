// env.c: extending environments, and following paths in them.
#include "typing/env/entry.h"
#include "typing/env/module_type.h"
#include "typing/types/typer.h"

// ---- Adding

const Env *env_empty(Typer *t) { return NEW(t->arena, Env, 1); }

static uint32_t open_count(const Env *env) { return env->opened ? env->opened->depth : 0; }

static Env *env_copy(Typer *t, const Env *env) {
    Env *copy = NEW(t->arena, Env, 1);
    *copy = *env;
    return copy;
}

typedef struct {
    Typer *typer;
    Env *env;
} NameBinder;

static void bind_name(void *context, uint64_t key, Binding *binding) {
    NameBinder *binder = context;
    Env *env = binder->env;
    if (binding_vintage(binding) != VINTAGE_ORIGINAL && !unit_current_is_library(binder->typer)) {
        const Binding *older = env_find_key(env, key);
        if (older && binding_vintage(older) < binding_vintage(binding)) {
            if (binding_vintage(binding) == VINTAGE_ADDED) return;
            binding->hides_older = true;
        }
    }
    if (binding->entry->item.kind != SIG_VALUE) binding->shadowed = trie_find(env->names, key);
    binding->depth = open_count(env);
    env->names = trie_add(binder->typer->arena, env->names, key, binding);
}

static Entry *bind_path(Typer *t, Env *env, const SigItem *item) {
    Entry *entry = NEW(t->arena, Entry, 1);
    entry->item = *item;
    entry->path = path_ident(item->ident);
    if (sig_item_has_field(item)) entry->address = &item->ident->address;
    if (item->kind != SIG_VALUE)
        env->idents = trie_add(t->arena, env->idents, item->ident->stamp, entry);
    return entry;
}

static Entry *bind_item(Typer *t, Env *env, const SigItem *item) {
    Entry *entry = bind_path(t, env, item);
    if (item->kind == SIG_VALUE) item->value->address = entry->address;
    entry_each_name(t, entry, bind_name, &(NameBinder){t, env});
    return entry;
}

const Env *env_add_item(Typer *t, const Env *env, const SigItem *item) {
    Env *result = env_copy(t, env);
    bind_item(t, result, item);
    return result;
}

const Env *env_add_items(Typer *t, const Env *env, SigItemVec items) {
    Env *result = env_copy(t, env);
    for (size_t i = 0; i < items.len; i++) bind_item(t, result, &items.at[i]);
    return result;
}

const Env *env_add_unnamed_item(Typer *t, const Env *env, const SigItem *item) {
    if (!sig_item_binds_path(item)) return env;
    Env *result = env_copy(t, env);
    bind_path(t, result, item);
    return result;
}

const Env *env_add_unnamed_items(Typer *t, const Env *env, SigItemVec items) {
    for (size_t i = 0; i < items.len; i++) env = env_add_unnamed_item(t, env, &items.at[i]);
    return env;
}

const Env *env_add_value(Typer *t, const Env *env, Ident *ident, ValueDecl *decl) {
    return env_add_item(t, env, &(SigItem){.kind = SIG_VALUE, .ident = ident, .value = decl});
}

const Env *env_add_type(Typer *t, const Env *env, Ident *ident, const TypeDecl *decl) {
    return env_add_item(t, env, &(SigItem){.kind = SIG_TYPE, .ident = ident, .type = decl});
}

const Env *env_add_unnamed_type(Typer *t, const Env *env, Ident *ident, const TypeDecl *decl) {
    return env_add_unnamed_item(t, env, &(SigItem){.kind = SIG_TYPE, .ident = ident, .type = decl});
}

const Env *env_add_extension(Typer *t, const Env *env, Ident *ident, const ExtensionDecl *decl) {
    SigItem item = {.kind = SIG_EXTENSION, .ident = ident, .extension = decl};
    return env_add_item(t, env, &item);
}

const Env *env_add_module(Typer *t, const Env *env, Ident *ident, ModuleType *type) {
    SigItem item = sig_item_module(ident, type, (Span){0});
    return env_add_item(t, env, &item);
}

const Env *env_add_parameter(Typer *t, const Env *env, Ident *ident, ModuleType *type) {
    Env *result = env_copy(t, env);
    SigItem item = sig_item_module(ident, type, (Span){0});
    bind_item(t, result, &item)->is_parameter = true;
    return result;
}

const Env *env_add_module_type(Typer *t, const Env *env, Ident *ident, ModuleType *type) {
    SigItem item = {.kind = SIG_MODULE_TYPE, .ident = ident, .module = type};
    return env_add_item(t, env, &item);
}

const Env *env_add_module_synonym(Typer *t, const Env *env, Symbol name, Path *module) {
    Binding *binding = NEW(t->arena, Binding, 1);
    binding->entry = entry_find(t, env, NAMESPACE_MODULE, module);
    binding->depth = open_count(env);
    Env *result = env_copy(t, env);
    result->names = trie_add(t->arena, env->names, name_key(NAMESPACE_MODULE, name), binding);
    return result;
}

static const Env *open_members(Typer *t, const Env *env, const Members *members, bool is_initial) {
    Opened *opened = opened_new(t, env->opened, members);
    opened->is_initial = is_initial;
    opened->defers_additions = !unit_current_is_library(t);
    Env *result = env_copy(t, env);
    result->opened = opened;
    return result;
}

const Env *env_open(Typer *t, const Env *env, Span span, Path *module) {
    const Members *members = entry_members(t, env, entry_find(t, env, NAMESPACE_MODULE, module));
    if (!members)
        typer_error(t, span, "The module %s is not a structure, so it cannot be opened",
                    path_text(t->arena, module));
    return open_members(t, env, members, false);
}

const Env *env_open_initial(Typer *t, const Env *env, Path *module) {
    Entry *entry = entry_find(t, env, NAMESPACE_MODULE, module);
    return open_members(t, env, entry_members(t, env, entry), true);
}

const Env *env_with_names_of(Typer *t, const Env *env, const Env *other) {
    Env *result = env_copy(t, env);
    result->names = other->names;
    result->opened = other->opened;
    return result;
}

const Env *env_add_local_equation(Typer *t, const Env *env, Path *path, const TypeDecl *decl) {
    Env *result = env_copy(t, env);
    result->equations = trie_add(t->arena, env->equations, map_address(path), (void *)decl);
    return result;
}

bool env_has_local_equations(const Env *env) { return env->equations != NULL; }

// ---- Following paths

const TypeDecl *env_find_type(Typer *t, const Env *env, Path *path) {
    const TypeDecl *decl = env->equations ? trie_find(env->equations, map_address(path)) : NULL;
    if (decl) return decl;
    if (path->global_type) return path->global_type;
    Entry *entry = entry_find(t, env, NAMESPACE_TYPE, path);
    if (!entry) return NULL;
    decl = entry->item.type;
    if (entry->path != path) {
        // Reached through an alias, the type abbreviates the original.
        TypeFacts *facts = entry_type_facts(t, entry);
        if (!facts->as_alias) facts->as_alias = type_decl_strengthen(t, decl, entry->path);
        decl = facts->as_alias;
    }
    if (path->is_global) path->global_type = decl;
    return decl;
}

// The type that the entry is another name for, as far as is known, or NULL.
static Path *renamed_type(Typer *t, Entry *entry) {
    const TypeDecl *decl = entry->item.type;
    if (decl->kind != DECL_ABSTRACT || decl->is_private || !decl->manifest ||
        type_repr(decl->manifest)->level != LEVEL_GENERIC || !type_decl_is_renaming(decl) ||
        !params_are_free(decl->params))
        return NULL;
    const TypeDecl *shortcut = entry_type_facts(t, entry)->shortcut;
    return type_repr((shortcut ? shortcut : decl)->manifest)->path;
}

const TypeDecl *env_find_shortcut(Typer *t, const Env *env, Path *path) {
    VEC(Entry *) chain = {0};
    const Path *landmark = path; // A cycle is an error, but may not have been reported yet.
    for (Entry *entry; (entry = entry_find(t, env, NAMESPACE_TYPE, path));) {
        Path *next = renamed_type(t, entry);
        if (!next) break;
        if (next == landmark) return NULL;
        path = next;
        VEC_PUSH(t->arena, &chain, entry);
        if ((chain.len & (chain.len - 1)) == 0) landmark = path;
    }
    for (size_t i = 0; i < chain.len; i++) {
        TypeFacts *facts = chain.at[i]->type_facts;
        if (facts->shortcut && facts->shortcut->manifest->path == path) continue;
        TypeDecl *shortcut = type_decl_copy(t, chain.at[i]->item.type);
        shortcut->manifest = generic_constr(t, path, shortcut->params);
        facts->shortcut = shortcut;
    }
    return chain.len > 0 ? chain.at[0]->type_facts->shortcut : NULL;
}

static const TypeFacts *find_type_facts(Typer *t, const Env *env, Path *type) {
    static const TypeFacts none = {0};
    Entry *entry = entry_find(t, env, NAMESPACE_TYPE, type);
    return entry ? entry_type_facts(t, entry) : &none;
}

ConstructorDescVec env_find_constructors(Typer *t, const Env *env, Path *type) {
    return find_type_facts(t, env, type)->constructors;
}

LabelDescVec env_find_labels(Typer *t, const Env *env, Path *type) {
    return find_type_facts(t, env, type)->labels;
}

const ConstructorDesc *env_find_constructor(Typer *t, const Env *env, Path *type, Symbol name) {
    const TypeFacts *facts = find_type_facts(t, env, type);
    uint64_t place = map_get(&facts->by_name, name.id).number;
    return place && facts->constructors.len ? facts->constructors.at[place - 1] : NULL;
}

const LabelDesc *env_find_label(Typer *t, const Env *env, Path *type, Symbol name) {
    const TypeFacts *facts = find_type_facts(t, env, type);
    uint64_t place = map_get(&facts->by_name, name.id).number;
    return place && facts->labels.len ? facts->labels.at[place - 1] : NULL;
}

ModuleType *env_find_module(Typer *t, const Env *env, Path *path) {
    Entry *entry = entry_find(t, env, NAMESPACE_MODULE, path);
    return entry ? entry_module_type(t, entry) : NULL;
}

ModuleType *env_find_module_type(Typer *t, const Env *env, Path *path) {
    Entry *entry = entry_find(t, env, NAMESPACE_MODULE_TYPE, path);
    if (!entry) return NULL;
    return entry->path == path ? entry->item.module : module_type_ident(t, entry->path);
}

ValueDecl *env_find_value(Typer *t, const Env *env, Path *path) {
    if (path->kind != PATH_IDENT) {
        Entry *entry = entry_find(t, env, NAMESPACE_VALUE, path);
        return entry ? entry->item.value : NULL;
    }
    const Binding *binding = env_find_name(env, NAMESPACE_VALUE, path->name);
    return binding && binding->entry->path == path ? binding->entry->item.value : NULL;
}

const Address *env_module_address(Typer *t, const Env *env, Path *path) {
    Entry *entry = entry_follow_aliases(t, env, entry_find(t, env, NAMESPACE_MODULE, path));
    if (!entry || !entry->address) return NULL;
    unit_note_use(t, entry->address);
    return entry->address;
}

bool env_is_aliasable(Typer *t, const Env *env, Path *module) {
    if (path_has_apply(module)) return false;
    const Entry *root = entry_find(t, env, NAMESPACE_MODULE, path_ident(module->root));
    return !root || !root->is_parameter;
}

Path *env_normalize_module(Typer *t, const Env *env, Path *path) {
    Entry *entry = entry_follow_aliases(t, env, entry_find(t, env, NAMESPACE_MODULE, path));
    return entry ? entry->path : path;
}

Path *env_normalize_path(Typer *t, const Env *env, Path *path) {
    if (path->kind == PATH_INLINE)
        return path_inline(t->arena, env_normalize_path(t, env, path->parent), path->name);
    if (path->kind != PATH_DOT) return path;
    Path *module = env_normalize_module(t, env, path->parent);
    return module == path->parent ? path : path_dot(t->arena, module, path->name);
}

Path *env_normalize_module_type(Typer *t, const Env *env, Path *path) {
    for (;;) {
        const ModuleType *definition = env_find_module_type(t, env, path);
        if (!definition || definition->kind != MTY_IDENT || definition->path == path) return path;
        path = definition->path;
    }
}
