// entry.c: from paths to entries, through the members of modules.
#include "typing/env/entry.h"

#include "typing/env/module_type.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"

static Binding *binding_new(Typer *t, Entry *entry, uint32_t index) {
    Binding *binding = NEW(t->arena, Binding, 1);
    *binding = (Binding){.entry = entry, .index = index};
    return binding;
}

void entry_each_name(Typer *t, Entry *entry, BindName *bind, void *context) {
    static const Namespace spaces[] = {
        [SIG_VALUE] = NAMESPACE_VALUE,
        [SIG_TYPE] = NAMESPACE_TYPE,
        [SIG_EXTENSION] = NAMESPACE_CONSTRUCTOR,
        [SIG_MODULE] = NAMESPACE_MODULE,
        [SIG_MODULE_TYPE] = NAMESPACE_MODULE_TYPE,
        [SIG_CLASS] = NAMESPACE_CLASS,
        [SIG_CLASS_TYPE] = NAMESPACE_CLASS_TYPE,
    };
    const SigItem *item = &entry->item;
    entry->binding.entry = entry;
    bind(context, name_key(spaces[item->kind], item->ident->name), &entry->binding);
    if (item->kind != SIG_TYPE) return;
    const TypeDecl *decl = item->type;
    for (uint32_t i = 0; i < decl->constructors.len; i++)
        bind(context, name_key(NAMESPACE_CONSTRUCTOR, decl->constructors.at[i].name),
             binding_new(t, entry, i));
    for (uint32_t i = 0; i < decl->labels.len; i++)
        bind(context, name_key(NAMESPACE_LABEL, decl->labels.at[i].name), binding_new(t, entry, i));
}

Entry *entry_force(Typer *t, Entry *entry) {
    const Members *owner = entry->owner;
    if (!owner) return entry;
    entry->owner = NULL;
    entry->path = path_dot(t->arena, owner->path, entry->item.ident->name);
    if (owner->address && sig_item_has_field(&entry->item)) {
        Address *address = NEW(t->arena, Address, 1);
        *address = (Address){owner->address->root, owner->address, entry->position};
        entry->address = address;
    }
    entry->item = subst_item(t, owner->prefix, &entry->item);
    if (entry->item.kind == SIG_VALUE) entry->item.value->address = entry->address;
    return entry;
}

// ---- Modules

Entry *entry_of_unit(Typer *t, Unit *unit) {
    if (!unit->entry) {
        unit->entry = NEW(t->arena, Entry, 1);
        *unit->entry = (Entry){.item = {.kind = SIG_MODULE, .ident = unit->ident},
                               .path = path_ident(unit->ident),
                               .address = &unit->ident->address};
    }
    return unit->entry;
}

ModuleType *entry_module_type(Typer *t, Entry *module) {
    if (!module->item.module)
        module->item.module =
            module_type_of_signature(t, t->seam->unit_signature(t, module->path->root->unit));
    return module->item.module;
}

static ModuleFacts *module_facts(Typer *t, Entry *module) {
    if (!module->module_facts) module->module_facts = NEW(t->arena, ModuleFacts, 1);
    return module->module_facts;
}

Entry *entry_follow_aliases(Typer *t, const Env *env, Entry *module) {
    if (!module || !module->item.module || module->item.module->kind != MTY_ALIAS) return module;
    ModuleFacts *facts = module_facts(t, module);
    if (facts->target) return facts->target;
    Entry *next = entry_find(t, env, NAMESPACE_MODULE, module->item.module->path);
    Entry *target = entry_follow_aliases(t, env, next);
    if (t->types.open_drafts == 0) facts->target = target;
    return target;
}

typedef struct {
    Arena *arena;
    Members *members;
} MemberBinder;

static void bind_member(void *context, uint64_t key, Binding *binding) {
    MemberBinder *binder = context;
    MapValue *slot = map_slot(binder->arena, &binder->members->names, key);
    binding->shadowed = slot->pointer;
    slot->pointer = binding;
}

static Members *members_new(Typer *t, const Entry *module, SigItemVec items) {
    Subst *prefix = subst_new(t);
    Members *members = NEW(t->arena, Members, 1);
    *members = (Members){
        .path = module->path, .address = module->address, .prefix = prefix, .items = items};
    MemberBinder binder = {t->arena, members};
    Entry *entries = NEW(t->arena, Entry, items.len);
    uint32_t position = 0;
    for (size_t i = 0; i < items.len; i++) {
        const SigItem *item = &items.at[i];
        entries[i] = (Entry){.item = *item, .owner = members, .position = position};
        entry_each_name(t, &entries[i], bind_member, &binder);
        position += sig_item_has_field(item);
        if (sig_item_binds_path(item))
            subst_add_path(t, prefix, item->kind, path_ident(item->ident),
                           path_dot(t->arena, module->path, item->ident->name));
    }
    return members;
}

const Members *entry_members(Typer *t, const Env *env, Entry *module) {
    module = entry_follow_aliases(t, env, module);
    if (!module) return NULL;
    ModuleFacts *facts = module_facts(t, module);
    if (!facts->members) {
        ModuleType *type = module_type_expand(t, env, entry_module_type(t, module));
        if (type->kind != MTY_SIGNATURE) return NULL;
        facts->members = members_new(t, module, signature_items(t, type->signature));
    }
    return facts->members;
}

const Binding *members_find(const Members *members, Namespace space, Symbol name) {
    return map_get(&members->names, name_key(space, name)).pointer;
}

static Entry *find_application(Typer *t, const Env *env, Path *path) {
    Entry *functor =
        entry_follow_aliases(t, env, entry_find(t, env, NAMESPACE_MODULE, path->parent));
    if (!functor) return NULL;
    // Only normal paths are keys, and to normalise F(F(...)) again would take its depth.
    Map *applications = &module_facts(t, functor)->applications;
    Entry *result = map_get(applications, map_address(path->argument)).pointer;
    if (result) return result;
    Path *argument = env_normalize_module(t, env, path->argument);
    result = map_get(applications, map_address(argument)).pointer;
    if (result) return result;

    ModuleType *type = module_type_expand(t, env, entry_module_type(t, functor));
    if (type->kind != MTY_FUNCTOR || !type->param_type) return NULL;
    result = NEW(t->arena, Entry, 1);
    result->item = (SigItem){.kind = SIG_MODULE, .module = functor_result(t, type, argument)};
    result->path = path_apply(t->arena, functor->path, argument);
    map_slot(t->arena, applications, map_address(argument))->pointer = result;
    // If the check fails, the rest of the unit must not meet the entry again.
    t->is_hopeless = true;
    t->seam->check_instance(t, env, t->units.request, result->item.module);
    t->is_hopeless = false;
    return result;
}

// ---- Any path

static Entry *find_member(Typer *t, const Env *env, Namespace space, Path *path) {
    const Members *members =
        entry_members(t, env, entry_find(t, env, NAMESPACE_MODULE, path->parent));
    const Binding *binding = members ? members_find(members, space, path->name) : NULL;
    if (space == NAMESPACE_CONSTRUCTOR)
        while (binding && binding->entry->item.kind != SIG_EXTENSION) binding = binding->shadowed;
    return binding ? entry_force(t, binding->entry) : NULL;
}

static Entry *find_inline_record(Typer *t, const Env *env, Path *path) {
    bool of_variant = path->name.id != 0;
    Entry *owner =
        entry_find(t, env, of_variant ? NAMESPACE_TYPE : NAMESPACE_CONSTRUCTOR, path->parent);
    if (!owner) return NULL;
    const TypeFacts *facts = entry_type_facts(t, owner);
    uint64_t place = of_variant ? map_get(&facts->by_name, path->name.id).number : 1;
    return place && facts->inline_records ? facts->inline_records[place - 1] : NULL;
}

Entry *entry_find(Typer *t, const Env *env, Namespace space, Path *path) {
    switch (path->kind) {
    case PATH_IDENT:
        if (path->root->unit) return entry_of_unit(t, path->root->unit);
        return trie_find(env->idents, path->root->stamp);
    case PATH_DOT: return find_member(t, env, space, path);
    case PATH_APPLY: return find_application(t, env, path);
    case PATH_INLINE: return find_inline_record(t, env, path);
    }
    diag_bug("corrupt Path kind %d", (int)path->kind);
}
