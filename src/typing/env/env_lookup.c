// env_lookup.c: resolves the names of the source text.
#include "typing/env/entry.h"
#include "typing/env/module_type.h"
#include "typing/types/releases.h"
#include "typing/types/typer.h"

// With OCaml 4.13, `open Seq` leaves `compare` as it was.
static void warn_if_newer(Typer *t, const Binding *binding, NameSearch rest, const AstPath *name) {
    if (!binding || binding_vintage(binding) != VINTAGE_LATER || unit_current_is_library(t)) return;
    const Opened *source = rest.source;
    const Binding *hidden = source ? search_next(&rest) : NULL;
    if (!binding->hides_older && (!hidden || binding_vintage(hidden) != VINTAGE_ORIGINAL)) return;
    Text path = {.arena = t->arena};
    if (source) text_printf(&path, "%s.", sym_text(source->members->path->name));
    text_puts(&path, sym_text(name->name));
    if (!diag_warning_is_on(t->diag, WARNING_NEWER_NAME_SHADOWS) ||
        map_slot(t->arena, &unit_current(t)->warned_names, map_address(binding))->number++ > 0)
        return;
    diag_warning(t->diag, name->span, WARNING_NEWER_NAME_SHADOWS,
                 "this is the library's %s, which OCaml 4.13 lacks.\nIt hides an earlier %s.",
                 text_string(&path), sym_text(name->name));
    diag_hint(t->diag, "Say which release the program is written for, as in --ocaml 4.13.");
}

// ---- Modules

static Unit *find_other_unit(Typer *t, Symbol name, bool in_library) {
    Unit *unit = unit_find(t, name, in_library);
    return unit == unit_current(t) ? NULL : unit;
}

// The library's own code sees its units of every release.
static Unit *find_library_unit(Typer *t, Symbol name) {
    if (sym_is(name, AST_STDLIB_NAME)) name = sym_of("Stdlib");
    Unit *unit = find_other_unit(t, name, true);
    return unit && (unit_current_is_library(t) || !releases_exclude_unit(t, unit)) ? unit : NULL;
}

// A user's unit comes before a module of Stdlib, and before any that was added to the library.
static Entry *find_unqualified_module(Typer *t, const Env *env, const AstPath *name) {
    NameSearch search = search_begin(env, name_key(NAMESPACE_MODULE, name->name));
    const Binding *binding = search_next(&search);
    bool gives_way = !binding || binding_vintage(binding) == VINTAGE_ADDED ||
                     (search.source && search.source->is_initial);
    Unit *unit =
        gives_way && !unit_current_is_library(t) ? find_other_unit(t, name->name, false) : NULL;
    if (!unit && binding) {
        warn_if_newer(t, binding, search, name);
        return entry_force(t, binding->entry);
    }
    if (!unit) unit = find_library_unit(t, name->name);
    return unit ? entry_of_unit(t, unit) : NULL;
}

static Entry *lookup_module(Typer *t, const Env *env, const AstPath *name);

static Entry *lookup_application(Typer *t, const Env *env, const AstPath *name) {
    Path *functor = lookup_module(t, env, name->prefix)->path;
    Path *argument = lookup_module(t, env, name->arg)->path;
    Path *path = path_apply(t->arena, functor, argument);
    t->has_applied_paths = true;
    t->seam->check_application(t, env, name->span, path);
    t->units.request = name->span;
    return entry_find(t, env, NAMESPACE_MODULE, path);
}

static Entry *lookup_module(Typer *t, const Env *env, const AstPath *name) {
    if (name->kind == AST_PATH_APPLY) return lookup_application(t, env, name);
    Entry *entry = NULL;
    if (name->kind == AST_PATH_NAME) {
        entry = find_unqualified_module(t, env, name);
        if (entry && entry->path->kind == PATH_IDENT && entry->path->root->unit)
            unit_note_mention(t, entry->path->root->unit);
    } else {
        const Members *members = env_lookup_members(t, env, name->prefix);
        const Binding *binding = members_find(members, NAMESPACE_MODULE, name->name);
        if (binding) entry = entry_force(t, binding->entry);
    }
    if (!entry) env_unbound(t, env, NAMESPACE_MODULE, name);
    t->units.request = name->span;
    return entry;
}

const Members *env_lookup_members(Typer *t, const Env *env, const AstPath *name) {
    Entry *module = lookup_module(t, env, name);
    const Members *members = entry_members(t, env, module);
    if (members) return members;
    const char *path = path_text(t->arena, module->path);
    ModuleType *type = module_type_scrape(t, env, entry_module_type(t, module));
    if (type->kind == MTY_FUNCTOR)
        typer_error(t, name->span, "The module %s is a functor, it cannot have any components",
                    path);
    module_type_refuse_unknown(t, name->span, type);
    typer_error(t, name->span, "The module %s is abstract, it cannot have any components", path);
}

Path *env_lookup_module(Typer *t, const Env *env, const AstPath *name) {
    return lookup_module(t, env, name)->path;
}

Path *env_lookup_alias_target(Typer *t, const Env *env, const AstPath *name) {
    if (name->kind != AST_PATH_NAME) return env_lookup_module(t, env, name);
    if (unit_current_is_library(t) && !env_find_name(env, NAMESPACE_MODULE, name->name))
        return path_ident(unit_reference(t, name->name, true)->ident);
    if (!typer_language(t)->has_weak_aliases) return env_lookup_module(t, env, name);
    const Entry *target = find_unqualified_module(t, env, name);
    if (target) return target->path;
    diag_warning(t->diag, name->span, WARNING_NO_CMI_FILE, "no source was found for the module %s",
                 sym_text(name->name));
    return path_ident(unit_reference(t, name->name, false)->ident);
}

// ---- Values, types and module types

static Entry *lookup(Typer *t, const Env *env, Namespace space, const AstPath *name) {
    const Binding *binding = NULL;
    if (name->kind == AST_PATH_NAME) {
        NameSearch search = search_begin(env, name_key(space, name->name));
        binding = search_next(&search);
        warn_if_newer(t, binding, search, name);
    } else if (name->kind == AST_PATH_DOT) {
        binding = members_find(env_lookup_members(t, env, name->prefix), space, name->name);
    }
    if (!binding) env_unbound(t, env, space, name);
    return entry_force(t, binding->entry);
}

FoundValue env_lookup_value(Typer *t, const Env *env, const AstPath *name) {
    const Entry *entry = lookup(t, env, NAMESPACE_VALUE, name);
    entry->item.value->is_used = true;
    t->units.request = name->span;
    if (entry->address) unit_note_use(t, entry->address);
    return (FoundValue){entry->path, entry->item.value};
}

FoundType env_lookup_type(Typer *t, const Env *env, const AstPath *name) {
    const Entry *entry = lookup(t, env, NAMESPACE_TYPE, name);
    return (FoundType){entry->path, entry->item.type};
}

FoundClass env_lookup_class(Typer *t, const Env *env, Namespace space, const AstPath *name) {
    const Entry *entry = lookup(t, env, space, name);
    t->units.request = name->span;
    if (entry->address) unit_note_use(t, entry->address);
    return (FoundClass){entry->item.class_decl, entry->address};
}

Path *env_lookup_module_type(Typer *t, const Env *env, const AstPath *name) {
    return lookup(t, env, NAMESPACE_MODULE_TYPE, name)->path;
}

Path *env_probe(Typer *t, const Env *env, Namespace space, Symbol name) {
    const Binding *binding = env_find_name(env, space, name);
    return binding ? entry_force(t, binding->entry)->path : NULL;
}

// ---- Constructors and labels

NameSearch env_search(Typer *t, const Env *env, Namespace space, const AstPath *name) {
    t->units.request = name->span;
    if (name->kind != AST_PATH_DOT) return search_begin(env, name_key(space, name->name));
    return (NameSearch){
        .member = members_find(env_lookup_members(t, env, name->prefix), space, name->name)};
}

const ConstructorDesc *search_next_constructor(Typer *t, NameSearch *search) {
    const Binding *binding = search_next(search);
    return binding ? entry_type_facts(t, binding->entry)->constructors.at[binding->index] : NULL;
}

const LabelDesc *search_next_label(Typer *t, NameSearch *search) {
    const Binding *binding = search_next(search);
    return binding ? entry_type_facts(t, binding->entry)->labels.at[binding->index] : NULL;
}

bool env_prefix_defines(Typer *t, const Env *env, const AstPath *name, Path *type) {
    type = env_normalize_path(t, env, type);
    return type->kind == PATH_DOT && type->parent == env_lookup_members(t, env, name->prefix)->path;
}

const ConstructorDesc *env_lookup_constructor(Typer *t, const Env *env, const AstPath *name) {
    NameSearch search = env_search(t, env, NAMESPACE_CONSTRUCTOR, name);
    return search_next_constructor(t, &search);
}

const LabelDesc *env_lookup_label(Typer *t, const Env *env, const AstPath *name) {
    NameSearch search = env_search(t, env, NAMESPACE_LABEL, name);
    return search_next_label(t, &search);
}

// ---- Printing

static bool is_stdlib(const Path *path) {
    return path->kind == PATH_IDENT && path->root->unit && path->root->unit->is_library &&
           sym_is(path->name, "Stdlib");
}

void env_print_path(Typer *t, const Env *env, Text *out, Namespace space, Path *path) {
    if (path->kind == PATH_IDENT) {
        path_print(out, path);
    } else if (path->kind == PATH_APPLY) {
        env_print_path(t, env, out, NAMESPACE_MODULE, path->parent);
        text_putc(out, '(');
        env_print_path(t, env, out, NAMESPACE_MODULE, path->argument);
        text_putc(out, ')');
    } else if (is_stdlib(path->parent) && env_probe(t, env, space, path->name) == path) {
        text_puts(out, sym_text(path->name));
    } else {
        env_print_path(t, env, out, path->kind == PATH_DOT ? NAMESPACE_MODULE : space,
                       path->parent);
        if (path->name.id) text_printf(out, ".%s", sym_text(path->name));
    }
}
