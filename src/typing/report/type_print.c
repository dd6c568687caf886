// type_print.c: types, written as OCaml writes them.
#include "typing/report/type_print.h"

#include "typing/env/env.h"
#include "typing/types/object_type.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

#include <stdlib.h>

struct TypePrinter {
    Typer *typer;
    const Env *env;
    bool shows_weak;
    bool shares_aliases; // Among all the types that it prints.
    bool unfolds_next;   // The next type is shown even if a variable stands for it.
    Map names;           // Of variables and aliased types, by the id of their proxy.
    Map stand_ins;       // The variable to print for a type, by the id of its proxy.
    Map taken;           // The names that have been given,
    Map reserved;        // and those that the user wrote.
    size_t invented;     // How many of 'a, 'b ... have been tried.
    Map aliases;         // For the type being printed: an AliasState by the id of a proxy.
    size_t start;        // And where its text starts.
};

typedef enum { ALIAS_UNSEEN, ALIAS_OPEN, ALIAS_SEEN, ALIAS_NEEDED, ALIAS_PRINTED } AliasState;

TypePrinter *type_printer_new(Typer *t, const Env *env) {
    TypePrinter *p = NEW(t->arena, TypePrinter, 1);
    p->typer = t;
    p->env = env;
    return p;
}

void type_printer_show_weak(TypePrinter *p) { p->shows_weak = true; }

// ---- Names

static bool is_variable(const Type *type) {
    return type->kind == TYPE_VAR || type->kind == TYPE_UNIVAR;
}

static bool has_user_name(const Type *type) {
    return is_variable(type) && type->name.id && !sym_is(type->name, "_");
}

// Rows that end in the same variable are one type, for which that variable stands.
static Type *proxy_of(TypePrinter *p, Type *type) {
    if (type->kind == TYPE_OBJECT || type_is_open_class(type))
        return is_variable(type_row_end(type)) ? type_row_end(type) : type;
    if (type->kind != TYPE_VARIANT) return type;
    Row row = row_of(p->typer->arena, type);
    return row_is_static(&row) ? type : row.more;
}

void type_printer_abbreviate(TypePrinter *p, Type *type, Type *var) {
    map_slot(p->typer->arena, &p->stand_ins, proxy_of(p, type_repr(type))->id)->pointer = var;
}

static Type *visible_type(TypePrinter *p, Type *type) {
    Type *var = p->stand_ins.len ? map_get(&p->stand_ins, proxy_of(p, type)->id).pointer : NULL;
    if (var && !p->unfolds_next) return var;
    // `#c` says nothing of the methods that its row has gained.
    bool has_grown = type_is_open_class(type) && !is_variable(type_arg(type, type->arity - 1));
    Type *grown = has_grown ? type_expand_once(p->typer, p->env, type, false) : NULL;
    if (grown) return visible_type(p, grown);
    p->unfolds_next = false;
    return type;
}

static void reserve_names(TypePrinter *p, Type *type, uint32_t mark) {
    if (type->mark == mark) return;
    type->mark = mark;
    if (has_user_name(type)) map_slot(p->typer->arena, &p->reserved, type->name.id)->number = 1;
    for (TypeIter it = type_iter(p->typer, type); type_next(&it);) reserve_names(p, it.child, mark);
}

void type_printer_reserve(TypePrinter *p, Type *type) {
    reserve_names(p, type_repr(type), type_new_mark(p->typer));
}

static bool is_weak(const TypePrinter *p, const Type *type) {
    return p->shows_weak && type->kind == TYPE_VAR && type->level != LEVEL_GENERIC;
}

// A weak variable keeps its number in everything that is printed about the program.
static Symbol weak_name(Typer *t, const Type *var) {
    MapValue *number = map_slot(t->arena, &t->types.weak_numbers, var->id);
    if (!number->number) number->number = t->types.weak_numbers.len;
    return sym_of(arena_printf(t->arena, "weak%zu", (size_t)number->number));
}

static Symbol choose_name(TypePrinter *p, const Type *proxy) {
    enum { LETTERS = 26 };
    Arena *a = p->typer->arena;
    if (has_user_name(proxy)) {
        Symbol name = proxy->name;
        for (size_t n = 0; map_get(&p->taken, name.id).number; n++)
            name = sym_of(arena_printf(a, "%s%zu", sym_text(proxy->name), n));
        return name;
    }
    if (is_weak(p, proxy)) return weak_name(p->typer, proxy);
    for (;;) {
        size_t n = p->invented++;
        char letter = (char)('a' + n % LETTERS);
        Symbol name = n < LETTERS ? sym_intern(&letter, 1)
                                  : sym_of(arena_printf(a, "%c%zu", letter, n / LETTERS));
        if (!map_get(&p->taken, name.id).number && !map_get(&p->reserved, name.id).number)
            return name;
    }
}

static Symbol name_of(TypePrinter *p, const Type *proxy) {
    Symbol name = {(uint32_t)map_get(&p->names, proxy->id).number};
    if (name.id) return name;
    name = choose_name(p, proxy);
    map_slot(p->typer->arena, &p->names, proxy->id)->number = name.id;
    map_slot(p->typer->arena, &p->taken, name.id)->number = 1;
    return name;
}

static void print_name(TypePrinter *p, Text *out, const Type *proxy) {
    text_printf(out, "'%s%s", is_weak(p, proxy) ? "_" : "", sym_text(name_of(p, proxy)));
}

// ---- Aliases: `as` names a type that holds itself, and an open row that occurs twice.

static AliasState alias_state(const TypePrinter *p, const Type *proxy) {
    return (AliasState)map_get(&p->aliases, proxy->id).number;
}

static void set_alias_state(TypePrinter *p, const Type *proxy, AliasState state) {
    map_slot(p->typer->arena, &p->aliases, proxy->id)->number = state;
}

// Whether the abbreviation says all that there is to say of the tags' arguments.
static bool is_named(const Row *row) {
    for (size_t i = 0; row->name && i < row->entries.len; i++) {
        const RowField *field = row_field_repr(row->entries.at[i].field);
        if (field->kind == FIELD_EITHER &&
            (!row->is_closed || field->args.len + field->is_constant != 1))
            return false;
    }
    return row->name != NULL;
}

// The nodes between an object and these cannot bear a name.
static TypeVec method_bodies(TypePrinter *p, Type *object) {
    MethodVec methods = object_row(p->typer->arena, object).methods;
    TypeVec bodies = {0};
    for (size_t i = 0; i < methods.len; i++)
        VEC_PUSH(p->typer->arena, &bodies, methods.at[i].type->args[0]);
    return bodies;
}

static void find_aliases(TypePrinter *p, Type *type) {
    type = visible_type(p, type);
    if (is_variable(type) || (type->arity == 0 && type->kind != TYPE_VARIANT)) return;
    Type *proxy = proxy_of(p, type);
    AliasState state = alias_state(p, proxy);
    if (state == ALIAS_OPEN || (state == ALIAS_SEEN && proxy != type))
        set_alias_state(p, proxy, ALIAS_NEEDED);
    // A shared type is printed each time, with the open rows within it; twice is enough to see
    // that.
    if (state == ALIAS_SEEN && proxy == type && type->kind != TYPE_POLY &&
        map_slot(p->typer->arena, &p->aliases, map_pair(1, type->id))->number++ == 0)
        state = ALIAS_UNSEEN;
    if (state != ALIAS_UNSEEN) return;

    set_alias_state(p, proxy, ALIAS_OPEN);
    Row row = type->kind == TYPE_VARIANT ? row_of(p->typer->arena, type) : (Row){0};
    if (proxy->kind == TYPE_UNIVAR) set_alias_state(p, proxy, ALIAS_NEEDED);
    TypeVec parts = type->kind == TYPE_OBJECT ? method_bodies(p, type) : row.name_args;
    TypeIter it = is_named(&row) || type->kind == TYPE_OBJECT
                      ? (TypeIter){.rest = parts.at, .remaining = parts.len}
                      : type_iter(p->typer, type);
    while (type_next(&it))
        if (it.child != row.more) find_aliases(p, it.child);
    if (alias_state(p, proxy) == ALIAS_OPEN) set_alias_state(p, proxy, ALIAS_SEEN);
}

// ---- Printing

static void print(TypePrinter *p, Text *out, Type *type, TypePrecedence precedence);

static void print_list(TypePrinter *p, Text *out, Type *const *types, size_t count,
                       const char *separator, TypePrecedence precedence) {
    for (size_t i = 0; i < count; i++) {
        if (i > 0) text_puts(out, separator);
        print(p, out, types[i], precedence);
    }
}

static void print_args(TypePrinter *p, Text *out, Type *const *args, size_t count) {
    if (count > 1) text_putc(out, '(');
    print_list(p, out, args, count, ", ", count > 1 ? PRECEDENCE_ANY : PRECEDENCE_SIMPLE);
    if (count > 0) text_puts(out, count > 1 ? ") " : " ");
}

static void print_constr(TypePrinter *p, Text *out, Path *path, Type *const *args, size_t count) {
    print_args(p, out, args, count);
    env_print_path(p->typer, p->env, out, NAMESPACE_TYPE, path);
}

static void print_open_class(TypePrinter *p, Text *out, const Type *type) {
    Text path = {.arena = p->typer->arena};
    print_args(p, out, type->args, type->arity - 1);
    env_print_path(p->typer, p->env, &path, NAMESPACE_TYPE, type->path);
    text_puts(out, is_weak(p, type_arg(type, type->arity - 1)) ? "_#" : "#");
    for (size_t i = 0; i < path.len; i++)
        if (path.at[i] != '#') text_putc(out, path.at[i]);
}

static void print_object(TypePrinter *p, Text *out, Type *type) {
    ObjectRow row = object_row(p->typer->arena, type);
    methods_sort_by_text(&row.methods);
    text_puts(out, "< ");
    for (size_t i = 0; i < row.methods.len; i++) {
        text_printf(out, "%s%s : ", i > 0 ? "; " : "", sym_text(row.methods.at[i].name));
        print(p, out, row.methods.at[i].type, PRECEDENCE_ANY);
    }
    if (row.rest->kind != TYPE_NIL)
        text_printf(out, "%s%s..", row.methods.len > 0 ? "; " : "",
                    is_weak(p, row.rest) ? "_" : "");
    text_puts(out, " >");
}

static int compare_tags(const void *left, const void *right) {
    return sym_compare(((const RowEntry *)left)->tag, ((const RowEntry *)right)->tag);
}

static void print_tags(TypePrinter *p, Text *out, RowEntryVec entries) {
    for (size_t i = 0; i < entries.len; i++) {
        const RowField *field = entries.at[i].field;
        text_printf(out, "%s`%s", i > 0 ? " | " : "", sym_text(entries.at[i].tag));
        if (field->args.len == 0) continue;
        text_puts(out, field->kind == FIELD_EITHER && field->is_constant ? " of & " : " of ");
        print_list(p, out, field->args.at, field->args.len, " & ", PRECEDENCE_ANY);
    }
}

static void print_variant(TypePrinter *p, Text *out, Type *type) {
    Row row = row_of(p->typer->arena, type);
    bool is_static = row_is_static(&row);
    if (is_static && is_named(&row)) {
        print_constr(p, out, row.name, row.name_args.at, row.name_args.len);
        return;
    }
    RowEntryVec entries = row_live_entries(p->typer, row.entries, false);
    if (entries.len > 1) qsort(entries.at, entries.len, sizeof *entries.at, compare_tags);
    if (!is_static && is_weak(p, row.more)) text_putc(out, '_');
    text_puts(out, is_static ? "[ " : row.is_closed ? "[< " : "[> ");
    if (is_named(&row))
        print_constr(p, out, row.name, row.name_args.at, row.name_args.len);
    else
        print_tags(p, out, entries);
    const char *separator = " > ";
    for (size_t i = 0; row.is_closed && !is_static && i < entries.len; i++) {
        if (entries.at[i].field->kind != FIELD_PRESENT) continue;
        text_printf(out, "%s`%s", separator, sym_text(entries.at[i].tag));
        separator = " ";
    }
    text_puts(out, " ]");
}

static void print_arrow(TypePrinter *p, Text *out, const Type *type) {
    Type *param = type->args[0];
    if (type->label.kind == AST_LABEL_OPTIONAL) {
        Type *contents = type_option_argument(p->typer, p->env, param);
        if (contents) param = contents;
        text_putc(out, '?');
    }
    if (type->label.kind != AST_LABEL_NONE) text_printf(out, "%s:", sym_text(type->label.name));
    print(p, out, param, PRECEDENCE_TUPLE);
    text_puts(out, " -> ");
    print(p, out, type->args[1], PRECEDENCE_ARROW);
}

static void print_poly(TypePrinter *p, Text *out, const Type *type) {
    for (size_t i = 1; i < type->arity; i++) {
        print_name(p, out, type_arg(type, i));
        text_puts(out, i + 1 < type->arity ? " " : ". ");
    }
    print(p, out, type->args[0], PRECEDENCE_ANY);
    for (size_t i = 1; i < type->arity; i++) { // The next field may use the same names.
        const Type *univar = type_arg(type, i);
        map_slot(p->typer->arena, &p->taken, name_of(p, univar).id)->number = 0;
        map_slot(p->typer->arena, &p->names, univar->id)->number = 0;
    }
}

static void print_package(TypePrinter *p, Text *out, const Type *type) {
    text_puts(out, "(module ");
    env_print_path(p->typer, p->env, out, NAMESPACE_MODULE_TYPE, type->package->path);
    for (size_t i = 0; i < type->arity; i++) {
        text_printf(out, " %s type %s = ", i > 0 ? "and" : "with",
                    sym_text(type->package->names.at[i]));
        print(p, out, type->args[i], PRECEDENCE_ANY);
    }
    text_putc(out, ')');
}

static void print_node(TypePrinter *p, Text *out, Type *type) {
    switch (type->kind) {
    case TYPE_VAR:
    case TYPE_UNIVAR: print_name(p, out, type); break;
    case TYPE_ARROW: print_arrow(p, out, type); break;
    case TYPE_TUPLE: print_list(p, out, type->args, type->arity, " * ", PRECEDENCE_SIMPLE); break;
    case TYPE_CONSTR:
        if (type_is_open_class(type))
            print_open_class(p, out, type);
        else
            print_constr(p, out, type->path, type->args, type->arity);
        break;
    case TYPE_OBJECT:
    case TYPE_METHOD: print_object(p, out, type); break;
    case TYPE_VARIANT: print_variant(p, out, type); break;
    case TYPE_POLY: print_poly(p, out, type); break;
    case TYPE_PACKAGE: print_package(p, out, type); break;
    case TYPE_NIL: text_puts(out, "[ ]"); break;
    case TYPE_LINK: diag_bug("printing a link");
    }
}

static void print(TypePrinter *p, Text *out, Type *type, TypePrecedence precedence) {
    // Sharing lets a short program have a type whose text would fill any disk.
    enum { LONGEST_TYPE = 1 << 20 };
    if (out->len - p->start > LONGEST_TYPE) {
        text_puts(out, "...");
        return;
    }
    type = visible_type(p, type_repr(type));
    Type *proxy = proxy_of(p, type);
    AliasState state = is_variable(type) ? ALIAS_UNSEEN : alias_state(p, proxy);
    if (state == ALIAS_PRINTED) {
        print_name(p, out, proxy);
        return;
    }
    TypePrecedence own = state == ALIAS_NEEDED      ? PRECEDENCE_ANY
                         : type->kind == TYPE_ARROW ? PRECEDENCE_ARROW
                         : type->kind == TYPE_TUPLE ? PRECEDENCE_TUPLE
                                                    : PRECEDENCE_SIMPLE;
    if (own < precedence) text_putc(out, '(');
    if (state == ALIAS_NEEDED) {
        set_alias_state(p, proxy, ALIAS_PRINTED);
        name_of(p, proxy);
    }
    print_node(p, out, type);
    if (state == ALIAS_NEEDED) {
        text_puts(out, " as ");
        print_name(p, out, proxy);
    }
    if (own < precedence) text_putc(out, ')');
}

void type_print(TypePrinter *p, Text *out, Type *type, TypePrecedence precedence) {
    type_printer_reserve(p, type);
    p->start = out->len;
    if (!p->shares_aliases) {
        p->aliases = (Map){0};
        find_aliases(p, type_repr(type));
    }
    print(p, out, type, precedence);
}

const char *type_printer_text(TypePrinter *p, Type *type) {
    Text text = {.arena = p->typer->arena};
    type_print(p, &text, type, PRECEDENCE_ANY);
    return text_string(&text);
}

void type_printer_share(TypePrinter *p, Type *type, bool is_definition) {
    p->shares_aliases = true;
    p->unfolds_next = is_definition;
    find_aliases(p, type_repr(type));
}

const char *type_printer_definition(TypePrinter *p, Type *type) {
    p->unfolds_next = true;
    return type_printer_text(p, type);
}

const char *type_text(Typer *t, const Env *env, Type *type) {
    return type_printer_text(type_printer_new(t, env), type);
}
