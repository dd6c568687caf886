// names.c: a variable has its source name, with a number if that is in scope already.
#include "core/print/printer.h"

#include <ctype.h>
#include <string.h>

static bool is_word(const char *name) { return isalpha((unsigned char)*name) || *name == '_'; }

static Symbol with_suffix(Printer *pr, const char *stem, uint64_t suffix) {
    if (suffix == 0) return sym_of(stem);
    const char *gap = isdigit((unsigned char)stem[strlen(stem) - 1]) ? "_" : "";
    return sym_of(arena_printf(pr->arena, "%s%s%u", stem, gap, (unsigned)suffix));
}

const char *print_fresh_name(Printer *pr, const char *stem) {
    TakenName taken = {.stem = sym_of(stem)};
    taken.next_suffix = map_get(&pr->next_suffixes, taken.stem.id).number;
    uint64_t suffix = MAX(taken.next_suffix, (uint64_t)sym_is(taken.stem, "fun"));
    do {
        taken.name = with_suffix(pr, stem, suffix++);
    } while (map_get(&pr->is_taken, taken.name.id).number);
    map_slot(pr->arena, &pr->next_suffixes, taken.stem.id)->number = suffix;
    map_slot(pr->arena, &pr->is_taken, taken.name.id)->number = true;
    VEC_PUSH(pr->arena, &pr->scope, taken);
    return sym_text(taken.name);
}

void print_leave_scope(Printer *pr, size_t mark) {
    while (pr->scope.len > mark) {
        TakenName taken = VEC_POP(&pr->scope);
        map_slot(pr->arena, &pr->next_suffixes, taken.stem.id)->number = taken.next_suffix;
        map_slot(pr->arena, &pr->is_taken, taken.name.id)->number = false;
    }
}

static const char *as_identifier(Printer *pr, const char *name) {
    return is_word(name) ? name : arena_printf(pr->arena, "( %s )", name);
}

const char *print_bind(Printer *pr, Var v, const char *default_stem) {
    ShownVar *shown = &pr->vars[v.id];
    const VarInfo *info = core_info(pr->p, v);
    if (shown->name) return shown->name;
    if (info->name.id != 0) {
        shown->name = print_fresh_name(pr, as_identifier(pr, sym_text(info->name)));
    } else {
        shown->name = shown->uses == 0 && !info->fun ? "_" : print_fresh_name(pr, default_stem);
    }
    return shown->name;
}

// A function of the library is not shown, so it has the name that the user would write.
static const char *library_name(Printer *pr, Var v) {
    const VarInfo *info = core_info(pr->p, v);
    const char *name = as_identifier(pr, core_name(pr->p, v));
    if (info->constant && strrchr(name, '.') && is_word(name))
        return strrchr(name, '.') + 1; // An exception.
    const char *module = info->fun && info->is_module_item ? sym_text(info->fun->module) : "";
    if (strncmp(module, "Stdlib", strlen("Stdlib")) == 0) module += strlen("Stdlib");
    if (*module == '.') module++;
    return *module ? arena_printf(pr->arena, "%s.%s", module, name) : name;
}

const char *print_name(Printer *pr, Var v) {
    ShownVar *shown = &pr->vars[v.id];
    if (!shown->name) shown->name = library_name(pr, v);
    return shown->name;
}

const char *print_global_name(Printer *pr, int64_t global) {
    if (pr->globals[global]) return pr->globals[global];
    Symbol name = pr->p->globals.at[global].name;
    return as_identifier(pr, name.id != 0 ? sym_text(name) : "global");
}
