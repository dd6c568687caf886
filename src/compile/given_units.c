#include "compile/given_units.h"

#include "typing/modules/unit.h"

#include <string.h>

enum { IS_BUNDLED = 1, IS_NOT_BUNDLED };

typedef struct {
    Project *project;
    UnitLoader files;
    Map units;   // By the Symbol of a full name.
    Map sources; // By the address of a path, since two sources may have equal ones.
    Map bundled; // By the Symbol of a name, once it is known: whether the library has it too.
    bool has_packs;
} GivenLoader;

static bool find_unit(void *context, Symbol name, bool in_library, UnitFiles *files) {
    const GivenLoader *loader = context;
    return in_library && loader->files.find(loader->files.context, name, true, files);
}

static bool parse_unit(void *context, const char *path, bool is_library, bool is_interface,
                       AstItemVec *items) {
    const GivenLoader *loader = context;
    if (is_library) return project_parse(loader->project, path, true, is_interface, items);
    const GivenSource *source = map_get(&loader->sources, map_address(path)).pointer;
    return project_parse_given(loader->project, source, is_interface, items);
}

static bool is_in_scope(const GivenUnit *unit, bool is_interface, Symbol name) {
    StringVec names = (is_interface ? &unit->interface : &unit->implementation)->in_scope;
    for (size_t i = 0; i < names.len; i++)
        if (sym_is(name, names.at[i])) return true;
    return false;
}

// A name means a member of the innermost pack that has one, or else a unit that is in none. If the
// library has the name too, that unit must have been in the include path.
static Symbol resolve_name(void *context, const Unit *user, Symbol name) {
    GivenLoader *loader = context;
    const GivenUnit *from = map_get(&loader->units, user->name.id).pointer;
    if (!from) return name;
    Symbol meant = name;
    for (size_t len = strlen(from->name); len > 0; len--) {
        if (!loader->has_packs || (from->name[len] != '.' && from->name[len] != '\0')) continue;
        Symbol member = sym_of(
            arena_printf(loader->project->trees, "%.*s.%s", (int)len, from->name, sym_text(name)));
        if (member.id == user->name.id || !map_get(&loader->units, member.id).pointer) continue;
        meant = member;
        break;
    }
    if (!map_get(&loader->units, meant.id).pointer) return meant;
    MapValue *is_also_bundled = map_slot(loader->project->trees, &loader->bundled, name.id);
    if (!is_also_bundled->number)
        is_also_bundled->number =
            find_unit(loader, name, true, &(UnitFiles){0}) ? IS_BUNDLED : IS_NOT_BUNDLED;
    bool is_hidden = is_also_bundled->number == IS_BUNDLED &&
                     !is_in_scope(from, unit_is_in_interface(user), name);
    return is_hidden ? (Symbol){0} : meant;
}

UnitLoader given_units_loader(Project *project) {
    Arena *a = project->arena;
    GivenLoader *loader = NEW(a, GivenLoader, 1);
    *loader = (GivenLoader){.project = project, .files = project_loader(project)};
    GivenUnitVec units = project->request->units;
    for (size_t n = 0; n < units.len; n++) {
        GivenUnit *unit = &units.at[n];
        map_slot(a, &loader->units, sym_of(unit->name).id)->pointer = unit;
        loader->has_packs |= strchr(unit->name, '.') != NULL;
        GivenSource *sources[] = {&unit->interface, &unit->implementation};
        for (size_t i = 0; i < COUNT_OF(sources); i++)
            map_slot(a, &loader->sources, map_address(sources[i]->path))->pointer = sources[i];
    }
    return (UnitLoader){
        .context = loader, .find = find_unit, .parse = parse_unit, .resolve = resolve_name};
}

static bool check_nothing_else_is_linked(Project *project, const Typer *typer,
                                         const Map *is_wanted) {
    for (size_t i = 0; i < typer->units.linked.len; i++) {
        const Unit *unit = typer->units.linked.at[i];
        if (map_get(is_wanted, map_address(unit)).number) continue;
        diag_error(project->diag, (Span){0},
                   "The module %s is needed, but is not among those to be linked",
                   sym_text(unit->name));
        return false;
    }
    return true;
}

bool given_units_link(Project *project, Typer *typer) {
    GivenUnitVec given = project->request->units;
    UnitVec linked = {0};
    Map is_wanted = {0};
    for (size_t i = 0; i < given.len; i++) {
        const GivenUnit *from = &given.at[i];
        UnitFiles files = {from->interface.path, from->implementation.path,
                           &from->interface.language, &from->implementation.language};
        Unit *unit = unit_declare(typer, sym_of(from->name), files);
        if (!from->is_linked) continue;
        VEC_PUSH(project->trees, &linked, unit);
        map_slot(project->trees, &is_wanted, map_address(unit))->number = true;
    }
    for (size_t i = 0; i < linked.len; i++)
        if (!unit_link(typer, linked.at[i])) return false;
    return check_nothing_else_is_linked(project, typer, &is_wanted);
}
