// signature_print.c: writes signatures and module types.
// Whatever fits the rest of its line is written flat; anything else is broken at its own level.
#include "typing/report/signature_print.h"

#include "typing/env/env.h"
#include "typing/report/decl_print.h"
#include "typing/types/decl_walk.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"

static void print_items(Layout layout, SigItemVec items, size_t extra);
static void print_module_type(Layout layout, ModuleType *type);

// A flat attempt may stop as soon as it is too long.
static bool has_overflowed(const Layout *layout) {
    return layout->is_flat && layout->out->len > PRINT_WIDTH;
}

static Layout begin_attempt(Layout layout, Text *scratch) {
    *scratch = (Text){.arena = layout.typer->arena};
    layout.out = scratch;
    layout.is_flat = true;
    return layout;
}

static bool accept_attempt(const Layout *layout, const Text *scratch) {
    if (layout->indent + scratch->len > PRINT_WIDTH) return false;
    text_add(layout->out, scratch->at, scratch->len);
    return true;
}

static Layout indented(Layout layout) {
    layout.indent += 2;
    return layout;
}

// ---- Module types

static void print_parameter(Layout layout, const ModuleType *functor) {
    text_puts(layout.out, " (");
    if (functor->param_type) {
        text_printf(layout.out, "%s : ", functor->param ? sym_text(functor->param->name) : "_");
        print_module_type(indented(layout), functor->param_type);
    }
    text_putc(layout.out, ')');
}

// Whether this and all the later parameters can be written as in `A -> B -> C`.
static bool is_plain_arrow(const ModuleType *type) {
    for (; type->kind == MTY_FUNCTOR; type = type->result)
        if (type->param || !type->param_type) return false;
    return true;
}

static void print_functor(Layout layout, ModuleType *type) {
    if (is_plain_arrow(type)) {
        bool needs_parentheses = type->param_type->kind == MTY_FUNCTOR;
        if (needs_parentheses) text_putc(layout.out, '(');
        print_module_type(layout, type->param_type);
        if (needs_parentheses) text_putc(layout.out, ')');
        type = type->result;
    } else {
        text_puts(layout.out, "functor");
        for (; type->kind == MTY_FUNCTOR && !is_plain_arrow(type); type = type->result) {
            print_parameter(layout, type);
            if (type->param)
                layout.env =
                    env_add_parameter(layout.typer, layout.env, type->param, type->param_type);
        }
    }
    text_puts(layout.out, " ->");
    layout_break(&layout, 2);
    print_module_type(indented(layout), type);
}

static void print_module_type(Layout layout, ModuleType *type) {
    Typer *t = layout.typer;
    if (!layout.is_flat) {
        Text scratch;
        print_module_type(begin_attempt(layout, &scratch), type);
        if (accept_attempt(&layout, &scratch)) return;
    }
    switch (type->kind) {
    case MTY_IDENT:
        env_print_path(t, layout.env, layout.out, NAMESPACE_MODULE_TYPE, type->path);
        break;
    case MTY_ALIAS:
        text_puts(layout.out, "(module ");
        env_print_path(t, layout.env, layout.out, NAMESPACE_MODULE, type->path);
        text_putc(layout.out, ')');
        break;
    case MTY_FUNCTOR: print_functor(layout, type); break;
    case MTY_SIGNATURE:
        text_puts(layout.out, "sig");
        print_items(layout, signature_items(t, type->signature), 2);
        layout_break(&layout, 0);
        text_puts(layout.out, "end");
        break;
    }
}

// ---- Items

static void print_module(Layout layout, const SigItem *item) {
    static const char *const keywords[] = {
        [GROUP_NONE] = "module", [GROUP_FIRST] = "module rec", [GROUP_NEXT] = "and"};
    bool is_type = item->kind == SIG_MODULE_TYPE;
    text_printf(layout.out, "%s %s", is_type ? "module type" : keywords[item->place],
                sym_text(item->ident->name));
    if (!item->module) return;
    if (!is_type && item->module->kind == MTY_ALIAS) {
        text_puts(layout.out, " = ");
        env_print_path(layout.typer, layout.env, layout.out, NAMESPACE_MODULE, item->module->path);
        return;
    }
    text_puts(layout.out, is_type ? " =" : " :");
    layout_break(&layout, 2);
    print_module_type(indented(layout), item->module);
}

// `count` is 1, except for the constructors of one extension.
static void print_item(Layout layout, const SigItem *item, size_t count) {
    if (!layout.is_flat) {
        Text scratch;
        print_item(begin_attempt(layout, &scratch), item, count);
        if (accept_attempt(&layout, &scratch)) return;
    }
    switch (item->kind) {
    case SIG_VALUE: decl_print_value(&layout, item); break;
    case SIG_TYPE: decl_print_type(&layout, item); break;
    case SIG_EXTENSION: decl_print_extensions(&layout, item, count); break;
    case SIG_CLASS:
    case SIG_CLASS_TYPE: decl_print_class(&layout, item); break;
    case SIG_MODULE:
    case SIG_MODULE_TYPE: print_module(layout, item); break;
    }
}

// Each item follows a break. A name that an item binds hides Stdlib's from then on.
static void print_items(Layout layout, SigItemVec items, size_t extra) {
    Typer *t = layout.typer;
    layout.indent += extra;
    for (size_t i = 0, count; i < items.len && !has_overflowed(&layout); i += count) {
        const SigItem *item = &items.at[i];
        count = 1;
        while (item->kind == SIG_EXTENSION && i + count < items.len &&
               item[count].place == GROUP_NEXT)
            count++;
        if (item->kind == SIG_TYPE && is_row_type_name(item->ident->name)) continue;
        const Env *after =
            sig_item_binds_path(item) ? env_add_item(t, layout.env, item) : layout.env;
        if (item->place != GROUP_NONE || item->is_ghost) layout.env = after;
        if (item->is_ghost) continue;
        layout_break(&layout, 0);
        print_item(layout, item, count);
        layout.env = after;
    }
}

// ---- Entry points

void signature_print(Typer *t, const Env *env, Text *out, Signature *signature) {
    Text lines = {.arena = t->arena};
    print_items((Layout){.typer = t, .env = env, .out = &lines}, signature_items(t, signature), 0);
    if (lines.len > 0) text_printf(out, "%s\n", text_string(&lines) + 1);
}

const char *sig_item_text(Typer *t, const Env *env, const SigItem *item, size_t indent) {
    Text out = {.arena = t->arena};
    print_item((Layout){.typer = t, .env = env, .out = &out, .indent = indent}, item, 1);
    return text_string(&out);
}

const char *module_type_text(Typer *t, const Env *env, ModuleType *type, size_t indent) {
    Text out = {.arena = t->arena};
    print_module_type((Layout){.typer = t, .env = env, .out = &out, .indent = indent}, type);
    return text_string(&out);
}
