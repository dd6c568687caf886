// decl_print.c: writes declarations of values, types and extensions.
#include "typing/report/decl_print.h"

#include "typing/env/env.h"
#include "typing/report/type_print.h"
#include "typing/types/decl_walk.h"
#include "typing/types/typer.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

typedef struct {
    const Layout *layout;
    Text *out;
    TypePrinter *types;
} DeclPrinter;

static DeclPrinter printer_for(const Layout *layout, TypeVec types) {
    DeclPrinter p = {layout, layout->out, type_printer_new(layout->typer, layout->env)};
    for (size_t i = 0; i < types.len; i++) type_printer_reserve(p.types, types.at[i]);
    return p;
}

void layout_break(const Layout *layout, size_t extra) {
    text_putc(layout->out, layout->is_flat ? ' ' : '\n');
    if (!layout->is_flat) text_spaces(layout->out, layout->indent + extra);
}

// The length of `text` up to and with its first `->` or `|` that no bracket encloses.
static size_t unbreakable_length(const char *text) {
    int depth = 0;
    size_t i = 0;
    for (; text[i]; i++) {
        depth += (text[i] == '(') - (text[i] == ')');
        if (depth > 0 || text[i] != ' ' || i < 2) continue;
        if (strncmp(text + i - 2, "->", 2) == 0 || text[i + 1] == '|') break;
    }
    return i;
}

// After a break: a type, which fills as many lines as it needs.
static void print_wrapped(const DeclPrinter *p, Type *type) {
    Text flat = {.arena = p->out->arena};
    type_print(p->types, &flat, type, PRECEDENCE_ANY);
    size_t column = PRINT_WIDTH;
    for (const char *rest = text_string(&flat); *rest; rest += *rest == ' ') {
        size_t len = unbreakable_length(rest);
        if (column + 1 + len > PRINT_WIDTH) {
            layout_break(p->layout, 2);
            column = p->layout->indent + 2 + len;
        } else {
            text_putc(p->out, ' ');
            column += 1 + len;
        }
        text_add(p->out, rest, len);
        rest += len;
    }
}

// ---- Values

static bool is_operator(Symbol name) {
    static const char *const words[] = {"asr", "land", "lor", "lsl", "lsr", "lxor", "mod", "or"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (sym_is(name, words[i])) return true;
    unsigned char last = (unsigned char)sym_text(name)[sym_len(name) - 1];
    return !isalnum(last) && last != '_' && last != '\'' && last <= SCHAR_MAX;
}

void decl_print_value(const Layout *layout, const SigItem *item) {
    Type *type = item->value->type;
    const Primitive *primitive = item->value->primitive;
    DeclPrinter p = printer_for(layout, (TypeVec){&type, 1, 1});
    type_printer_show_weak(p.types);
    Symbol name = item->ident->name;
    text_printf(p.out,
                is_operator(name) ? "%s ( %s ) :" : "%s %s :", primitive ? "external" : "val",
                sym_text(name));
    print_wrapped(&p, type);
    if (!primitive) return;
    text_printf(p.out, " = \"%s\"", sym_text(primitive->name));
    if (!sym_eq(primitive->name, primitive->native_name))
        text_printf(p.out, " \"%s\"", sym_text(primitive->native_name));
    if (primitive->is_noalloc) text_puts(p.out, " [@@noalloc]");
}

// ---- Constructors and fields

static void print_labels(const DeclPrinter *p, const Layout *layout, LabelDeclVec labels) {
    text_putc(p->out, '{');
    for (size_t i = 0; i < labels.len; i++) {
        layout_break(layout, 2);
        text_printf(p->out, "%s%s : ", labels.at[i].is_mutable ? "mutable " : "",
                    sym_text(labels.at[i].name));
        type_print(p->types, p->out, labels.at[i].type, PRECEDENCE_ANY);
        text_putc(p->out, ';');
    }
    layout_break(layout, 0);
    text_putc(p->out, '}');
}

static void print_constructor(const DeclPrinter *outer, const ConstructorDecl *constructor) {
    DeclPrinter p = *outer;
    if (constructor->result) {
        TypeVec args = constructor_arg_types(p.layout->typer, constructor);
        p = printer_for(p.layout, args);
        type_printer_reserve(p.types, constructor->result);
    }
    text_puts(p.out, sym_is(constructor->name, "::") ? "(::)" : sym_text(constructor->name));
    bool has_args = !constructor_is_constant(constructor);
    text_puts(p.out, constructor->result ? " : " : has_args ? " of " : "");
    for (size_t i = 0; i < constructor->args.len; i++) {
        if (i > 0) text_puts(p.out, " * ");
        type_print(p.types, p.out, constructor->args.at[i], PRECEDENCE_SIMPLE);
    }
    if (constructor->labels.len > 0)
        print_labels(&p, &(Layout){.out = p.out, .is_flat = true}, constructor->labels);
    if (!constructor->result) return;
    if (has_args) text_puts(p.out, " -> ");
    type_print(p.types, p.out, constructor->result, PRECEDENCE_SIMPLE);
}

static void print_alternative(const DeclPrinter *p, const ConstructorDecl *constructor,
                              bool is_first) {
    layout_break(p->layout, is_first ? 4 : 2);
    if (!is_first) text_puts(p->out, "| ");
    print_constructor(p, constructor);
}

// ---- Types

// A variance is written only where the definition does not imply it.
static void print_variance(const DeclPrinter *p, const TypeDecl *decl, size_t i) {
    bool is_abstract = decl->kind == DECL_ABSTRACT && (!decl->manifest || decl->is_private);
    if (!is_abstract && decl->kind != DECL_OPEN && !decl->is_private) return;
    Variance variance = decl->variance[i];
    if (!(variance & VARIANCE_MAY_NEG))
        text_putc(p->out, '+');
    else if (!(variance & VARIANCE_MAY_POS))
        text_putc(p->out, '-');
    if (is_abstract && !decl->manifest && variance & VARIANCE_INJECTIVE) text_putc(p->out, '!');
}

static bool is_anonymous(const DeclPrinter *p, const Type *param, TypeVec body) {
    if (param->kind != TYPE_VAR || (param->name.id && !sym_is(param->name, "_"))) return false;
    for (size_t i = 0; i < body.len; i++)
        if (type_contains(p->layout->typer, body.at[i], (Type *)param)) return false;
    return true;
}

// `body` holds the types in which the parameters may occur. `decl` may be NULL.
static void print_params(const DeclPrinter *p, TypeVec params, TypeVec body, const TypeDecl *decl) {
    if (params.len > 1) text_putc(p->out, '(');
    for (size_t i = 0; i < params.len; i++) {
        if (i > 0) text_puts(p->out, ", ");
        if (decl) print_variance(p, decl, i);
        if (is_anonymous(p, type_repr(params.at[i]), body))
            text_putc(p->out, '_');
        else
            type_print(p->types, p->out, params.at[i], PRECEDENCE_SIMPLE);
    }
    if (params.len > 0) text_puts(p->out, params.len > 1 ? ") " : " ");
}

// A parameter that a constraint has made more than a variable is shown as a new variable.
static TypeVec visible_params(Typer *t, TypeVec params) {
    TypeVec visible = {0};
    for (size_t i = 0; i < params.len; i++) {
        VEC_PUSH(t->arena, &visible, params.at[i]);
        if (!params_are_free(visible)) VEC_LAST(&visible) = type_generic(type_new_var(t));
    }
    return visible;
}

static void print_definition(const DeclPrinter *p, const TypeDecl *decl) {
    if (decl->kind == DECL_ABSTRACT) return;
    text_puts(p->out, decl->is_private ? " = private" : " =");
    if (decl->kind == DECL_OPEN) {
        text_puts(p->out, " ..");
    } else if (decl->kind == DECL_RECORD) {
        text_putc(p->out, ' ');
        print_labels(p, p->layout, decl->labels);
    } else if (decl->constructors.len == 0) {
        text_puts(p->out, " |");
    }
    for (size_t i = 0; i < decl->constructors.len; i++)
        print_alternative(p, &decl->constructors.at[i], i == 0);
}

void decl_print_type(const Layout *layout, const SigItem *item) {
    static const char *const keywords[] = {
        [GROUP_NONE] = "type nonrec ", [GROUP_FIRST] = "type ", [GROUP_NEXT] = "and "};
    Typer *t = layout->typer;
    const TypeDecl *decl = item->type;
    TypeVec types = type_decl_types(t, decl);
    DeclPrinter p = printer_for(layout, types);
    TypeVec params = visible_params(t, decl->params);
    TypeVec body = {0};
    for (size_t i = params.len; i < types.len; i++) VEC_PUSH(t->arena, &body, types.at[i]);
    for (size_t i = 0; i < params.len; i++) {
        if (params.at[i] == decl->params.at[i]) continue;
        if (!type_is_var(decl->params.at[i]))
            type_printer_abbreviate(p.types, decl->params.at[i], params.at[i]);
        VEC_PUSH(t->arena, &body, params.at[i]);
        VEC_PUSH(t->arena, &body, decl->params.at[i]);
    }

    text_puts(p.out, keywords[item->place]);
    print_params(&p, params, body, decl);
    text_puts(p.out, sym_text(item->ident->name));
    if (decl->manifest) {
        text_puts(p.out, decl->is_private && decl->kind == DECL_ABSTRACT ? " = private" : " =");
        Layout flat = {.out = p.out, .is_flat = true};
        DeclPrinter manifest = {decl->kind == DECL_ABSTRACT ? layout : &flat, p.out, p.types};
        print_wrapped(&manifest, decl->manifest);
    }
    print_definition(&p, decl);
    for (size_t i = 0; i < params.len; i++) {
        if (params.at[i] == decl->params.at[i]) continue;
        layout_break(layout, 2);
        text_puts(p.out, "constraint ");
        type_print(p.types, p.out, params.at[i], PRECEDENCE_ANY);
        text_puts(p.out, " = ");
        type_printer_abbreviate(p.types, decl->params.at[i], NULL);
        type_print(p.types, p.out, decl->params.at[i], PRECEDENCE_ANY);
    }
    if (decl->kind == DECL_ABSTRACT && !decl->manifest && decl->immediacy != IMMEDIATE_UNKNOWN)
        text_puts(p.out,
                  decl->immediacy == IMMEDIATE_ALWAYS ? " [@@immediate]" : " [@@immediate64]");
    if (decl->is_unboxed) text_puts(p.out, " [@@unboxed]");
}

// ---- Extensions

void decl_print_extensions(const Layout *layout, const SigItem *items, size_t count) {
    Typer *t = layout->typer;
    const ExtensionDecl *first = items[0].extension;
    DeclPrinter p = printer_for(layout, sig_item_types(t, &items[0]));
    if (items[0].place == GROUP_NONE) {
        text_puts(p.out, "exception ");
        print_constructor(&p, &first->constructor);
        return;
    }
    text_puts(p.out, "type ");
    print_params(&p, first->params, constructor_arg_types(t, &first->constructor), NULL);
    env_print_path(t, layout->env, p.out, NAMESPACE_TYPE, first->type_path);
    text_puts(p.out, first->is_private ? " += private" : " +=");
    for (size_t i = 0; i < count; i++) {
        if (i > 0) p = printer_for(layout, sig_item_types(t, &items[i]));
        print_alternative(&p, &items[i].extension->constructor, i == 0);
    }
}
