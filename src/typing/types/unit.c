// unit.c: finds compilation units, and records which of them each uses.
#include "typing/types/unit.h"
#include "typing/types/releases.h"
#include "typing/types/typer.h"

// ---- Finding

Unit *unit_reference(Typer *t, Symbol name, bool in_library) {
    const UnitLoader *loader = &t->units.loader;
    if (!in_library && loader->resolve && unit_current(t))
        name = loader->resolve(loader->context, unit_current(t), name);
    MapValue *slot = map_slot(t->arena, &t->units.by_name, map_pair(in_library, name.id));
    if (slot->pointer) return slot->pointer;
    Unit *unit = NEW(t->arena, Unit, 1);
    *unit = (Unit){.name = name, .is_library = in_library};
    unit->ident = typer_ident(t, name, SCOPE_GLOBAL);
    unit->ident->unit = unit;
    unit->ident->path.is_global = true;
    slot->pointer = unit;
    return unit;
}

bool unit_has_files(Typer *t, Unit *unit) {
    const UnitLoader *loader = &t->units.loader;
    if (!unit->was_sought &&
        !loader->find(loader->context, unit->name, unit->is_library, &unit->files))
        unit->files = (UnitFiles){0};
    unit->was_sought = true;
    return unit->files.interface_path || unit->files.implementation_path;
}

Unit *unit_declare(Typer *t, Symbol name, UnitFiles files) {
    Unit *unit = unit_reference(t, name, false);
    unit->files = files;
    unit->is_declared = unit->was_sought = true;
    return unit;
}

Unit *unit_find(Typer *t, Symbol name, bool in_library) {
    Unit *unit = unit_reference(t, name, in_library);
    return unit_has_files(t, unit) ? unit : NULL;
}

Unit *unit_current(const Typer *t) {
    return t->units.active.len > 0 ? VEC_LAST(&t->units.active) : NULL;
}

bool unit_current_is_library(const Typer *t) {
    return t->units.active.len > 0 && VEC_LAST(&t->units.active)->is_library;
}

AstItemVec unit_items(Typer *t, Unit *unit, bool is_interface) {
    if (unit->parsed[is_interface].len > 0) return unit->parsed[is_interface];
    const UnitLoader *loader = &t->units.loader;
    const char *path = is_interface ? unit->files.interface_path : unit->files.implementation_path;
    AstItemVec items = {0};
    if (!loader->parse(loader->context, path, unit->is_library, is_interface, &items))
        typer_abort(t);
    if (unit->is_library) releases_select(t, unit, &items);
    return unit->parsed[is_interface] = items;
}

Path *unit_library_path(Typer *t, Span span, const char *module) {
    t->units.request = span;
    return path_ident(unit_reference(t, sym_of(module), true)->ident);
}

// ---- Recording

static MapValue *need_of(Typer *t, Unit *used) {
    Unit *user = unit_current(t);
    if (!user || used->is_library || used == user) return NULL;
    MapValue *need = map_slot(t->arena, &user->needs, used->ident->stamp);
    if (!need->pointer) {
        need->pointer = NEW(t->arena, Span, 1);
        VEC_PUSH(t->arena, &user->uses, used);
    }
    return need;
}

void unit_note_mention(Typer *t, Unit *unit) { need_of(t, unit); }

void unit_note_use(Typer *t, const Address *address) {
    address->root->uses++;
    if (address->root->is_recursive_module)
        VEC_PUSH(t->arena, &t->units.recursive_uses, address->root);
    MapValue *need = address->root->unit ? need_of(t, address->root->unit) : NULL;
    if (!need) return;
    const Unit *user = unit_current(t);
    if (unit_is_in_interface(user)) return;
    Span *first_use = need->pointer;
    if (!first_use->start) *first_use = t->units.request;
}
