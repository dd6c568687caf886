// class_print.c: writes declarations of classes and class types.
#include "typing/env/env.h"
#include "typing/report/decl_print.h"
#include "typing/report/type_print.h"
#include "typing/types/class_type.h"
#include "typing/types/object_type.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

#include <string.h>

typedef struct {
    Typer *typer;
    const Env *env;
    TypePrinter *types;
    const ClassDecl *decl;
    TypeVec shown_params; // Each is the parameter, or a variable that stands for it.
    Type *self, *self_var;
    VEC(const char *) lines; // The members.
} ClassPrinter;

static bool is_self(const ClassPrinter *p, Type *type) {
    Type *head = type_expand_head(p->typer, p->env, type);
    return head->kind == TYPE_OBJECT && object_rest(head) == object_rest(p->self);
}

static Type *stand_in_for(ClassPrinter *p, Type *type) {
    Type *var = type_generic(type_new_var(p->typer));
    if (type_row_end(type)->kind == TYPE_VAR) var->name = type_row_end(type)->name;
    type_printer_abbreviate(p->types, type, var);
    return var;
}

// The types of the class's parameters and members.
static TypeVec written_types(const ClassPrinter *p) {
    Arena *a = p->typer->arena;
    const ClassType *type = &p->decl->type;
    TypeVec types = {0};
    for (Type *at = type_repr(type->type); at->kind == TYPE_ARROW; at = type_arg(at, 1))
        VEC_PUSH(a, &types, at->args[0]);
    for (size_t i = 0; i < type->variables.len; i++)
        VEC_PUSH(a, &types, type->variables.at[i].type);
    for (size_t i = 0; i < type->methods.len; i++) VEC_PUSH(a, &types, type->methods.at[i].type);
    return types;
}

static bool mentions_self(const ClassPrinter *p, TypeVec types) {
    return type_contains(p->typer, type_new_tuple(p->typer, types.at, types.len),
                         object_rest(p->self));
}

static void name_params(ClassPrinter *p) {
    TypeVec params = p->decl->params;
    for (size_t i = 0; i < params.len; i++) {
        Type *shown = type_is_var(params.at[i]) ? params.at[i] : stand_in_for(p, params.at[i]);
        if (is_self(p, params.at[i])) p->self_var = shown;
        VEC_PUSH(p->typer->arena, &p->shown_params, shown);
    }
    TypeVec written = written_types(p);
    if (!p->self_var && (mentions_self(p, params) || mentions_self(p, written)))
        p->self_var = stand_in_for(p, p->self);
    for (size_t i = 0; i < params.len; i++)
        if (!is_self(p, params.at[i])) type_printer_share(p->types, params.at[i], true);
    for (size_t i = 0; i < written.len; i++) type_printer_share(p->types, written.at[i], false);
}

static void list_constraints(ClassPrinter *p) {
    Arena *a = p->typer->arena;
    for (size_t i = 0; i < p->shown_params.len; i++) {
        Type *param = p->decl->params.at[i];
        Type *shown = p->shown_params.at[i];
        if (shown == param || shown == p->self_var) continue;
        const char *name = type_printer_text(p->types, shown);
        const char *line =
            arena_printf(a, "constraint %s = %s", name, type_printer_definition(p->types, param));
        VEC_PUSH(a, &p->lines, line);
    }
}

static void list_members(ClassPrinter *p, const char *keyword, ClassMemberVec members) {
    Arena *a = p->typer->arena;
    for (size_t i = 0; i < members.len; i++) {
        const ClassMember *m = &members.at[i];
        const char *type = type_printer_text(p->types, m->type);
        // In a class type, a public method is quantified without saying so.
        const Type *poly = type_repr(m->type);
        if (poly->kind == TYPE_POLY && poly->arity > 1 && !m->is_private)
            type = strstr(type, ". ") + 2;
        const char *line =
            arena_printf(a, "%s%s%s%s %s : %s", keyword, m->is_mutable ? " mutable" : "",
                         m->is_private ? " private" : "", m->is_virtual ? " virtual" : "",
                         sym_text(m->name), type);
        VEC_PUSH(a, &p->lines, line);
    }
}

static void print_arguments(ClassPrinter *p, Text *out, Type *const *types, size_t count) {
    for (size_t i = 0; i < count; i++) {
        text_puts(out, i == 0 ? "[" : ", ");
        type_print(p->types, out, types[i], PRECEDENCE_ANY);
    }
    if (count > 0) text_puts(out, "] ");
}

static const char *parameters_text(ClassPrinter *p) {
    Text out = {.arena = p->typer->arena};
    for (Type *at = type_repr(p->decl->type.type); at->kind == TYPE_ARROW; at = type_arg(at, 1)) {
        Type *param = at->args[0];
        if (out.len > 0) text_putc(&out, ' ');
        if (at->label.kind == AST_LABEL_OPTIONAL) {
            param = type_option_argument(p->typer, p->env, param);
            text_putc(&out, '?');
        }
        if (at->label.kind != AST_LABEL_NONE) text_printf(&out, "%s:", sym_text(at->label.name));
        type_print(p->types, &out, param, PRECEDENCE_TUPLE);
        text_puts(&out, " ->");
    }
    return text_string(&out);
}

// `object`, or all of a class type that has a name.
static const char *head_text(ClassPrinter *p, const Type *name) {
    Text out = {.arena = p->typer->arena};
    if (name) {
        print_arguments(p, &out, name->args, name->arity);
        env_print_path(p->typer, p->env, &out, NAMESPACE_TYPE, name->path);
    } else {
        text_puts(&out, "object");
        if (p->self_var) text_printf(&out, " (%s)", type_printer_text(p->types, p->self_var));
    }
    return text_string(&out);
}

static void print_body(ClassPrinter *p, Layout layout) {
    const ClassType *type = &p->decl->type;
    bool is_named = type->name && params_are_free(p->decl->params) &&
                    !type_contains(p->typer, type->name, object_rest(p->self));
    const char *parameters = parameters_text(p);
    const char *head = head_text(p, is_named ? type_repr(type->name) : NULL);
    if (!is_named) {
        list_constraints(p);
        list_members(p, "val", type->variables);
        list_members(p, "method", type->methods);
    }
    size_t width = layout.indent + 2 + strlen(head) + (is_named ? 0 : strlen(" end"));
    for (size_t i = 0; i < p->lines.len; i++) width += 1 + strlen(p->lines.at[i]);

    layout_break(&layout, 2);
    if (*parameters) {
        layout.is_flat |= width + strlen(parameters) < PRINT_WIDTH;
        text_puts(layout.out, parameters);
        layout_break(&layout, 2);
    }
    layout.is_flat |= width <= PRINT_WIDTH;
    text_puts(layout.out, head);
    if (is_named) return;
    for (size_t i = 0; i < p->lines.len; i++) {
        layout_break(&layout, 4);
        text_puts(layout.out, p->lines.at[i]);
    }
    layout_break(&layout, 2);
    text_puts(layout.out, "end");
}

void decl_print_class(const Layout *layout, const SigItem *item) {
    Typer *t = layout->typer;
    const ClassDecl *decl = item->class_decl;
    ClassPrinter p = {t, layout->env, type_printer_new(t, layout->env), .decl = decl};
    p.self = type_expand_head(t, p.env, class_type_self(&decl->type));
    TypeVec types = class_decl_types(t, decl);
    type_printer_reserve(p.types, type_new_tuple(t, types.at, types.len));
    name_params(&p);

    bool is_type = item->kind == SIG_CLASS_TYPE;
    text_puts(layout->out, item->place == GROUP_NEXT ? "and " : is_type ? "class type " : "class ");
    if (decl->is_virtual) text_puts(layout->out, "virtual ");
    print_arguments(&p, layout->out, p.shown_params.at, p.shown_params.len);
    text_printf(layout->out, "%s %s", sym_text(item->ident->name), is_type ? "=" : ":");
    print_body(&p, *layout);
}
