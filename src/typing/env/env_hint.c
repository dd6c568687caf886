// env_hint.c: reports an unbound name, and what may have been meant.
#include "typing/env/entry.h"
#include "typing/types/releases.h"
#include "typing/types/typer.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_COMPARED_NAME = 100, MOST_SUGGESTIONS = 4 };

// The edits, counting a swap of neighbours as one, that turn `a` into `b` (Damerau 1964).
static size_t edit_distance(const char *a, size_t a_len, const char *b, size_t b_len) {
    size_t rows[3][LONGEST_COMPARED_NAME + 1] = {{0}};
    for (size_t j = 0; j <= b_len; j++) rows[0][j] = j;
    for (size_t i = 1; i <= a_len; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        const size_t *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b_len; j++) {
            size_t best = MIN(above[j], row[j - 1]) + 1;
            best = MIN(best, above[j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, two_above[j - 2] + 1);
            row[j] = best;
        }
    }
    return rows[a_len % 3][b_len];
}

static int compare_symbols(const void *a, const void *b) {
    return sym_compare(*(const Symbol *)a, *(const Symbol *)b);
}

static bool hint_alternatives(Typer *t, SymbolVec names) {
    if (names.len == 0) return false;
    qsort(names.at, names.len, sizeof *names.at, compare_symbols);
    size_t count = 1;
    for (size_t i = 1; i < names.len && count < MOST_SUGGESTIONS; i++)
        if (!sym_eq(names.at[i], names.at[count - 1])) names.at[count++] = names.at[i];
    Text list = {.arena = t->arena};
    for (size_t i = 0; i < count; i++) {
        if (i > 0) text_puts(&list, i + 1 == count ? " or " : ", ");
        text_puts(&list, sym_text(names.at[i]));
    }
    diag_hint(t->diag, "Did you mean %s?", text_string(&list));
    return true;
}

SymbolVec env_closest_names(Typer *t, Symbol name, SymbolVec candidates) {
    size_t len = sym_len(name);
    if (len <= 2 || len > LONGEST_COMPARED_NAME) return (SymbolVec){0};
    size_t limit = len <= 4 ? 1 : len <= 6 ? 2 : 3;
    SymbolVec closest = {0};
    for (size_t i = 0; i < candidates.len; i++) {
        Symbol candidate = candidates.at[i];
        size_t other_len = sym_len(candidate);
        if (sym_eq(candidate, name) || other_len > MIN(len + limit, LONGEST_COMPARED_NAME))
            continue;
        size_t distance = edit_distance(sym_text(name), len, sym_text(candidate), other_len);
        if (distance > limit) continue;
        if (distance < limit) closest.len = 0;
        limit = distance;
        VEC_PUSH(t->arena, &closest, candidate);
    }
    return closest;
}

bool env_hint_spelling(Typer *t, Symbol name, SymbolVec candidates) {
    return hint_alternatives(t, env_closest_names(t, name, candidates));
}

// ---- The names in scope

typedef struct {
    Typer *typer;
    Namespace space;
    SymbolVec names;
} NameList;

static void list_key(void *context, uint64_t key) {
    NameList *list = context;
    Symbol name = {(uint32_t)key};
    if (key == name_key(list->space, name)) VEC_PUSH(list->typer->arena, &list->names, name);
}

static void list_binding(void *context, uint64_t key, Binding *binding) {
    (void)binding;
    list_key(context, key);
}

static void list_members(NameList *list, const Members *members) {
    members_each_name(list->typer, members, list_binding, list);
}

static void list_scope(NameList *list, const Env *env, bool with_initial) {
    trie_each(env->names, list_key, list);
    for (const Opened *opened = env->opened; opened; opened = opened->below)
        if (with_initial || !opened->is_initial) list_members(list, opened->members);
}

static void list_user_units(NameList *list) {
    Typer *t = list->typer;
    const UnitLoader *loader = &t->units.loader;
    if (!loader->list) return;
    SymbolVec units = loader->list(loader->context, false);
    const Unit *current = unit_current(t);
    for (size_t i = 0; i < units.len; i++)
        if (!current || !sym_eq(units.at[i], current->name))
            VEC_PUSH(t->arena, &list->names, units.at[i]);
}

// ---- A missing module prefix

static void suggest_member(NameList *found, const Env *env, Entry *module, Symbol name) {
    Typer *t = found->typer;
    const Members *members = entry_members(t, env, module);
    if (!members || !members_find(members, found->space, name)) return;
    Symbol qualified =
        sym_of(arena_printf(t->arena, "%s.%s", sym_text(module->path->name), sym_text(name)));
    VEC_PUSH(t->arena, &found->names, qualified);
}

// The program's own modules come first; failing those, the library's most used.
static bool hint_prefix(Typer *t, const Env *env, Namespace space, Symbol name) {
    static const char *const common[] = {"List",    "Array",  "String", "Printf",
                                         "Hashtbl", "Buffer", "Option", "Char"};
    NameList modules = {t, NAMESPACE_MODULE, {0}};
    NameList found = {t, space, {0}};
    list_scope(&modules, env, false);
    for (size_t i = 0; i < modules.names.len; i++) {
        const Binding *binding = env_find_name(env, NAMESPACE_MODULE, modules.names.at[i]);
        Entry *module = entry_force(t, binding->entry);
        if (module->item.module && module->item.module->kind != MTY_ALIAS)
            suggest_member(&found, env, module, name);
    }
    const Unit *current = unit_current(t);
    if (!current || current->is_library) return hint_alternatives(t, found.names);
    for (size_t i = 0; i < current->uses.len; i++)
        if (current->uses.at[i]->interface_state == STEP_DONE)
            suggest_member(&found, env, entry_of_unit(t, current->uses.at[i]), name);
    if (found.names.len == 0 && space == NAMESPACE_VALUE && sym_len(name) > 1)
        for (size_t i = 0; i < COUNT_OF(common); i++) {
            Unit *unit = unit_find(t, sym_of(common[i]), true);
            if (unit) suggest_member(&found, env, entry_of_unit(t, unit), name);
        }
    return hint_alternatives(t, found.names);
}

// ---- A definition that is out of reach

static bool types_define(AstTypeDeclVec decls, Namespace space, Symbol name) {
    for (size_t i = 0; i < decls.len; i++) {
        const AstTypeDecl *decl = decls.at[i];
        if (space == NAMESPACE_TYPE && sym_eq(decl->name.sym, name)) return true;
        for (size_t j = 0; space == NAMESPACE_CONSTRUCTOR && j < decl->ctors.len; j++)
            if (sym_eq(decl->ctors.at[j].name.sym, name)) return true;
        for (size_t j = 0; space == NAMESPACE_LABEL && j < decl->fields.len; j++)
            if (sym_eq(decl->fields.at[j].name.sym, name)) return true;
    }
    return false;
}

static bool item_defines(Typer *t, const AstItem *item, Namespace space, Symbol name) {
    if (item->kind == AST_ITEM_TYPE) return types_define(item->types.decls, space, name);
    if (item->kind == AST_ITEM_EXCEPTION)
        return space == NAMESPACE_CONSTRUCTOR && sym_eq(item->exception->name.sym, name);
    if (item->kind == AST_ITEM_MODULE)
        return space == NAMESPACE_MODULE && sym_eq(item->module->name.sym, name);
    if (item->kind == AST_ITEM_MODULE_TYPE)
        return space == NAMESPACE_MODULE_TYPE && sym_eq(item->module_type.name.sym, name);
    if (item->kind != AST_ITEM_LET || space != NAMESPACE_VALUE) return false;
    AstNameVec names = {0};
    for (size_t i = 0; i < item->let.bindings.len; i++)
        ast_pattern_names(t->arena, item->let.bindings.at[i].pat, &names);
    for (size_t i = 0; i < names.len; i++)
        if (sym_eq(names.at[i].sym, name)) return true;
    return false;
}

// The first item that defines `name` and starts after `offset`, or NULL.
static const AstItem *find_definition(Typer *t, AstItemVec items, uint32_t offset, Namespace space,
                                      Symbol name) {
    for (size_t i = 0; i < items.len; i++)
        if (items.at[i]->span.start > offset && item_defines(t, items.at[i], space, name))
            return items.at[i];
    return NULL;
}

static bool hint_recursion(Typer *t, Symbol name) {
    for (size_t i = t->types.defining.len; i-- > 0;) {
        AstBindingVec group = t->types.defining.at[i];
        for (size_t k = 0; k < group.len; k++) {
            const AstPat *pat = group.at[k].pat;
            AstExprKind value = group.at[k].expr->kind;
            if (pat->kind != AST_PAT_VAR || !sym_eq(pat->name.sym, name)) continue;
            if (value != AST_EXPR_FUN && value != AST_EXPR_FUNCTION) continue;
            diag_hint(t->diag, "If %s is meant to be recursive, write `let rec` on line %u.",
                      sym_text(name),
                      sources_position(diag_sources(t->diag), group.at[0].span.start).line);
            return true;
        }
    }
    return false;
}

static bool hint_defined_later(Typer *t, Namespace space, const AstPath *name) {
    const Unit *unit = unit_current(t);
    const AstItem *later =
        unit ? find_definition(t, unit->items, name->span.start, space, name->name) : NULL;
    if (!later) return false;
    diag_hint(t->diag,
              "%s is defined further down, on line %u. Move that up or, if the two need each "
              "other, join them with `and`",
              sym_text(name->name),
              sources_position(diag_sources(t->diag), later->span.start).line);
    return true;
}

static bool hint_not_exported(Typer *t, const Env *env, Namespace space, const AstPath *name) {
    const Path *module = env_lookup_members(t, env, name->prefix)->path;
    const Unit *unit = module->kind == PATH_IDENT ? module->root->unit : NULL;
    if (!unit || unit->is_library || !unit->files.interface_path ||
        !unit->files.implementation_path)
        return false;
    const UnitLoader *loader = &t->units.loader;
    AstItemVec items = {0};
    if (!loader->parse(loader->context, unit->files.implementation_path, false, false, &items) ||
        !find_definition(t, items, 0, space, name->name))
        return false;
    diag_hint(t->diag, "%s defines %s, but %s does not export it", unit->files.implementation_path,
              sym_text(name->name), unit->files.interface_path);
    return true;
}

// ---- A name of another release

static const AstAttr *absence_in(const Members *members, Symbol name) {
    const Unit *unit = members->path->root->unit;
    return unit ? map_get(&unit->absences, name.id).pointer : NULL;
}

static bool hint_release(Typer *t, const Env *env, Namespace space, const AstPath *name) {
    const AstAttr *reason = NULL;
    if (name->kind == AST_PATH_DOT) {
        reason = absence_in(env_lookup_members(t, env, name->prefix), name->name);
    } else {
        for (const Opened *opened = env->opened; opened && !reason; opened = opened->below)
            reason = absence_in(opened->members, name->name);
        Unit *unit = !reason && space == NAMESPACE_MODULE ? unit_find(t, name->name, true) : NULL;
        if (unit) reason = releases_exclude_unit(t, unit);
    }
    if (reason) releases_hint(t, env_name_text(t, name), reason);
    return reason != NULL;
}

// ---- The report

static void hint_missing_file(Typer *t, Symbol module) {
    const Unit *current = unit_current(t);
    const char *name = sym_text(module);
    if (current && sym_eq(current->name, module))
        diag_hint(t->diag, "This file is the module %s, so leave out that prefix", name);
    else
        diag_hint(t->diag, "There is no %c%s.ml beside the sources or in a folder given with -I",
                  tolower((unsigned char)name[0]), name + 1);
}

// Words and operators of other languages.
static bool hint_foreign(Typer *t, Symbol name) {
    static const struct {
        const char *name, *hint;
    } habits[] = {
        {"%", "The remainder of a division is written a mod b."},
        {"//", "A comment is written (* like this *), and the division of integers a / b."},
        {"+=", "To add to a reference, write r := !r + n."},
        {"-=", "To subtract from a reference, write r := !r - n."},
        {"++", "Lists are joined with @, strings with ^, and `incr r` adds one to a reference."},
        {"===", "Values are compared with =."},
        {"/=", "\"Not equal\" is written <>."},
        {"return", "OCaml has no `return`: a function gives the value of its last expression."},
        {"break", "OCaml has no `break`: raise Exit, and catch it around the loop."},
        {"null", "OCaml has no null: use an option, which is None or Some x."},
        {"print", "Use print_endline, print_int or Printf.printf."},
        {"True", "The booleans are `true` and `false`."},
        {"False", "The booleans are `true` and `false`."},
    };
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        if (!sym_is(name, habits[i].name)) continue;
        diag_hint(t->diag, "%s", habits[i].hint);
        return true;
    }
    return false;
}

static void hint_unqualified(Typer *t, const Env *env, Namespace space, const AstPath *name,
                             SymbolVec visible) {
    const char *text = sym_text(name->name);
    if (space == NAMESPACE_VALUE && hint_recursion(t, name->name)) return;
    if (hint_defined_later(t, space, name)) return;
    if ((space == NAMESPACE_VALUE || space == NAMESPACE_CONSTRUCTOR) && hint_foreign(t, name->name))
        return;
    if (space == NAMESPACE_MODULE && env_find_name(env, NAMESPACE_MODULE_TYPE, name->name)) {
        diag_hint(t->diag, "There is a module type named %s, but module types are not modules",
                  text);
    } else if (space == NAMESPACE_MODULE_TYPE && env_find_name(env, NAMESPACE_MODULE, name->name)) {
        diag_hint(t->diag, "There is a module named %s; its type is `module type of %s`", text,
                  text);
    } else {
        bool is_explained = env_hint_spelling(t, name->name, visible);
        is_explained |= hint_prefix(t, env, space, name->name);
        if (!is_explained && space == NAMESPACE_MODULE) hint_missing_file(t, name->name);
    }
}

// One missing definition is one mistake, however often it is used.
static bool is_first_report(Typer *t, Namespace space, const AstPath *name) {
    Unit *unit = unit_current(t);
    uint64_t key = name_key(space, sym_of(env_name_text(t, name)));
    return !unit || map_slot(t->arena, &unit->unbound_names, key)->number++ == 0;
}

static void print_name(Text *out, const AstPath *name) {
    if (name->prefix) print_name(out, name->prefix);
    if (name->kind == AST_PATH_APPLY) {
        text_putc(out, '(');
        print_name(out, name->arg);
        text_putc(out, ')');
    } else {
        text_printf(out, name->prefix ? ".%s" : "%s", sym_text(name->name));
    }
}

const char *env_name_text(Typer *t, const AstPath *name) {
    Text out = {.arena = t->arena};
    print_name(&out, name);
    return text_string(&out);
}

_Noreturn void env_unbound(Typer *t, const Env *env, Namespace space, const AstPath *name) {
    static const char *const nouns[] = {
        [NAMESPACE_VALUE] = "value",
        [NAMESPACE_TYPE] = "type constructor",
        [NAMESPACE_CONSTRUCTOR] = "constructor",
        [NAMESPACE_LABEL] = "record field",
        [NAMESPACE_MODULE] = "module",
        [NAMESPACE_MODULE_TYPE] = "module type",
        [NAMESPACE_CLASS] = "class",
        [NAMESPACE_CLASS_TYPE] = "class type",
    };
    if (!is_first_report(t, space, name)) typer_abort(t);
    NameList visible = {t, space, {0}};
    if (name->kind == AST_PATH_DOT) {
        list_members(&visible, env_lookup_members(t, env, name->prefix));
    } else {
        list_scope(&visible, env, true);
        if (space == NAMESPACE_MODULE) list_user_units(&visible);
    }
    diag_error(t->diag, name->span, "Unbound %s %s", nouns[space], env_name_text(t, name));
    if (hint_release(t, env, space, name)) typer_abort(t);
    if (name->kind == AST_PATH_NAME)
        hint_unqualified(t, env, space, name, visible.names);
    else if (!hint_not_exported(t, env, space, name))
        env_hint_spelling(t, name->name, visible.names);
    typer_abort(t);
}
