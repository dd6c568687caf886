// unit_link.c: which of the user's units a program holds, and in what order they run.
// A unit runs after those whose values it uses. One that it only names, for its types or by an
// alias, runs before it as well, unless the command line or a cycle says otherwise.
#include "typing/modules/modules.h"
#include "typing/modules/unit.h"
#include "typing/types/typer.h"

// Where `user` first needs `used` at run time, or {0}.
static Span first_use(const Unit *user, const Unit *used) {
    return *(const Span *)map_get(&user->needs, used->ident->stamp).pointer;
}

// ---- Ordering

// Whether `unit` needs at run time one of those whose turn has begun but not ended.
static bool must_wait(Typer *t, Unit *unit, Map *visited) {
    if (unit->link_state != STEP_NOT_STARTED) return unit->link_state == STEP_RUNNING;
    if (map_slot(t->arena, visited, unit->ident->stamp)->number++ || !unit_implement(t, unit))
        return false;
    for (size_t i = 0; i < unit->uses.len; i++)
        if (first_use(unit, unit->uses.at[i]).start && must_wait(t, unit->uses.at[i], visited))
            return true;
    return false;
}

static bool link_unit(Typer *t, Unit *unit);

static bool link_used(Typer *t, const Unit *user, Unit *used) {
    Span use = first_use(user, used);
    if (!use.start) {
        if (used->is_declared || used->link_state == STEP_RUNNING) return true;
        if (!must_wait(t, used, &(Map){0})) return link_unit(t, used);
        VEC_PUSH(t->arena, &t->units.postponed, used);
        return true;
    }
    if (used->link_state == STEP_RUNNING) {
        unit_report_cycle(t, use, t->units.linking, used);
        return false;
    }
    if (used->files.implementation_path) return link_unit(t, used);
    diag_error(t->diag, use, "The module %s has an interface, %s, but no implementation",
               sym_text(used->name), used->files.interface_path);
    return false;
}

static bool link_unit(Typer *t, Unit *unit) {
    if (unit->link_state != STEP_NOT_STARTED) return unit->link_state == STEP_DONE;
    unit->link_state = STEP_RUNNING;
    VEC_PUSH(t->arena, &t->units.linking, unit);
    bool succeeded = unit_implement(t, unit);
    for (size_t i = 0; succeeded && i < unit->uses.len; i++)
        succeeded = link_used(t, unit, unit->uses.at[i]);
    t->units.linking.len--;
    unit->link_state = succeeded ? STEP_DONE : STEP_FAILED;
    if (succeeded) VEC_PUSH(t->arena, &t->units.linked, unit);
    return succeeded;
}

bool unit_link(Typer *t, Unit *unit) {
    bool succeeded = link_unit(t, unit);
    for (size_t i = 0; succeeded && i < t->units.postponed.len; i++)
        succeeded = link_unit(t, t->units.postponed.at[i]);
    t->units.postponed.len = 0;
    return succeeded;
}
