// storage.c: sorts the variables of a closed function by where they live.
#include "core/print/printer.h"

typedef struct {
    VEC(const char *) names;
    Map is_listed; // By symbol.
} NameList;

static void add_name(Printer *pr, NameList *list, const char *name) {
    if (!name || sym_is(sym_of(name), "_")) return;
    if (map_slot(pr->arena, &list->is_listed, sym_of(name).id)->number++ == 0)
        VEC_PUSH(pr->arena, &list->names, name);
}

static void put_names(Printer *pr, const char *heading, const NameList *list) {
    for (size_t i = 0; i < list->names.len; i++) {
        if (i == 0) text_printf(pr->out, "; %s:", heading);
        text_printf(pr->out, " %s", list->names.at[i]);
    }
}

static void sort_node(Printer *pr, const Fun *fun, const Expr *e, NameList *locals,
                      NameList *globals) {
    for (size_t i = 0; i < e->operands.len; i++) {
        const VarInfo *info = core_info(pr->p, e->operands.at[i]);
        if (info->constant && info->constant->is_mutable && info->name.id != 0)
            add_name(pr, globals, print_name(pr, e->operands.at[i]));
    }
    if (e->kind == EXPR_PRIM && e->prim.op == PRIM_GET_GLOBAL)
        add_name(pr, globals, print_global_name(pr, e->prim.index));
    if (e->kind == EXPR_PRIM && e->prim.op >= PRIM_GET_FIELD && e->prim.op <= PRIM_GET_FLOAT &&
        var_eq(e->operands.at[0], fun->self))
        return;
    for (size_t i = 0; i < e->results.len; i++)
        add_name(pr, locals, pr->vars[e->results.at[i].id].name);
    for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++) {
        VarVec params = e->joins.list.at[i]->params;
        for (size_t k = 0; k < params.len; k++)
            add_name(pr, locals, pr->vars[params.at[k].id].name);
    }
}

static void put_free(Printer *pr, const Fun *fun) {
    bool is_lifted = fun->self.id == 0;
    if (fun->free.len == 0) put(pr, "no free variables");
    if (fun->free.len > 0)
        put(pr, is_lifted ? "free, passed as arguments:" : "free, in its closure:");
    for (size_t i = 0; i < fun->free.len; i++) {
        Var v = fun->free.at[i];
        Symbol name = core_info(pr->p, v)->name;
        text_printf(pr->out, " %s",
                    is_lifted      ? print_name(pr, v)
                    : name.id != 0 ? sym_text(name)
                                   : "t");
    }
}

void print_storage(Printer *pr, const Fun *fun) {
    NameList arguments = {0}, locals = {0}, globals = {0};
    size_t own_params = fun->params.len - (fun->self.id == 0 ? fun->free.len : 0);
    for (size_t i = 0; i < own_params; i++)
        add_name(pr, &arguments, print_name(pr, fun->params.at[i]));
    ExprVec nodes = core_own_nodes(pr->arena, fun->body);
    for (size_t n = 0; n < nodes.len; n++) sort_node(pr, fun, nodes.at[n], &locals, &globals);
    put(pr, "(* ");
    put_free(pr, fun);
    put_names(pr, "arguments", &arguments);
    put_names(pr, "locals", &locals);
    put_names(pr, "globals", &globals);
    put(pr, " *)");
}
