// sig_builder.c: shadowing and hiding among the items of a signature.
#include "typing/modules/sig_builder.h"

#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/modules/module_nondep.h"
#include "typing/report/signature_print.h"
#include "typing/types/releases.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"

static void shadow(SigBuilder *b, size_t index, const SigItem *by) {
    Typer *t = b->typer;
    if (b->origins.at[index] == ORIGIN_INCLUDED || by->kind == SIG_VALUE) {
        // A class and its ghosts go together.
        while (b->items.at[index].is_ghost) index--;
        do {
            const SigItem *item = &b->items.at[index];
            b->origins.at[index] = ORIGIN_HIDDEN;
            MapValue *latest =
                map_slot(t->arena, &b->latest, map_pair(item->kind, item->ident->name.id));
            if (latest->number == index + 1) latest->number = 0;
        } while (++index < b->items.len && b->items.at[index].is_ghost &&
                 b->items.at[index].ident != by->ident);
        return;
    }
    diag_error(t->diag, by->span,
               "Multiple definition of the %s name %s.\n"
               "Names must be unique in a given structure or signature.",
               sig_item_noun(by->kind), sym_text(by->ident->name));
    diag_note(t->diag, b->items.at[index].span, "The first definition");
    typer_abort(t);
}

void sig_builder_add(SigBuilder *b, SigItem item, ItemOrigin origin) {
    Arena *a = b->typer->arena;
    VEC_PUSH(a, &b->items, item);
    VEC_PUSH(a, &b->origins, origin);
    if (origin == ORIGIN_HIDDEN || origin == ORIGIN_SUBSTITUTED) return;
    MapValue *latest = map_slot(a, &b->latest, map_pair(item.kind, item.ident->name.id));
    if (latest->number && item.vintage == VINTAGE_ADDED && !unit_current_is_library(b->typer)) {
        VEC_LAST(&b->origins) = ORIGIN_HIDDEN;
        return;
    }
    if (latest->number) shadow(b, latest->number - 1, &item);
    latest->number = b->items.len;
}

void sig_builder_add_all(SigBuilder *b, SigItemVec items, ItemOrigin origin) {
    for (size_t i = 0; i < items.len; i++) sig_builder_add(b, items.at[i], origin);
}

void sig_builder_add_named(SigBuilder *b, const Env **env, SigItemVec group) {
    for (size_t i = 0; i < group.len; i++) {
        if (!group.at[i].ident) {
            sig_items_hand_over(group, i);
            continue;
        }
        sig_builder_add(b, group.at[i], ORIGIN_DEFINED);
        *env = env_add_item(b->typer, *env, &group.at[i]);
    }
}

Signature *module_type_signature(Typer *t, const Env *env, Span span, ModuleType *type) {
    ModuleType *scraped = module_type_scrape(t, env, type);
    if (scraped->kind != MTY_SIGNATURE)
        typer_error(t, span, "A structure or signature is needed here, but this has type\n  %s",
                    module_type_text(t, env, type, 2));
    return scraped->signature;
}

SigItemVec sig_builder_include(SigBuilder *b, const Env **env, Span span, ModuleType *type,
                               ItemOrigin origin) {
    Typer *t = b->typer;
    Signature *signature = module_type_signature(t, *env, span, type);
    SigItemVec items = signature_fresh_items(t, signature, type_new_scope(t));
    for (size_t i = 0; i < items.len; i++) {
        SigItem item = items.at[i];
        item.span = span;
        sig_builder_add(b, item, origin);
    }
    *env = env_add_items(t, *env, items);
    return items;
}

void sig_builder_date(SigBuilder *b, const AstItem *ast, size_t first) {
    if (first < b->items.len)
        releases_date_items(b->typer, ast, &b->items.at[first], b->items.len - first);
}

void sig_items_hand_over(SigItemVec items, size_t index) {
    size_t next = index + 1;
    while (next < items.len && items.at[next].is_ghost) next++;
    if (!items.at[index].is_ghost && next < items.len && items.at[next].place == GROUP_NEXT)
        items.at[next].place = items.at[index].place;
}

static _Noreturn void report_dependency(const SigBuilder *b, const SigItem *user,
                                        const Ident *blocker) {
    Typer *t = b->typer;
    const SigItem *hidden = b->items.at;
    while (hidden->ident != blocker) hidden++;
    diag_error(t->diag, user->span,
               "The %s %s has no valid type outside this module: it depends on the %s %s, which "
               "is shadowed or was only opened",
               sig_item_noun(user->kind), sym_text(user->ident->name), sig_item_noun(hidden->kind),
               sym_text(blocker->name));
    diag_note(t->diag, hidden->span, "The hidden %s comes from here", sig_item_noun(hidden->kind));
    typer_abort(t);
}

SigItemVec sig_builder_finish(SigBuilder *b, const Env *env) {
    Typer *t = b->typer;
    Eliminator eliminator = {.typer = t};
    for (size_t i = 0; i < b->items.len; i++)
        if (b->origins.at[i] == ORIGIN_HIDDEN && sig_item_binds_path(&b->items.at[i]))
            VEC_PUSH(t->arena, &eliminator.idents, b->items.at[i].ident);

    SigItemVec exported = {NEW(t->arena, SigItem, b->items.len), 0, b->items.len};
    for (size_t i = 0; i < b->items.len; i++) {
        if (b->origins.at[i] == ORIGIN_HIDDEN || b->origins.at[i] == ORIGIN_SUBSTITUTED) {
            sig_items_hand_over(b->items, i);
            continue;
        }
        SigItem item = b->subst ? subst_item(t, b->subst, &b->items.at[i]) : b->items.at[i];
        eliminator.changed_layout = false;
        if (eliminator.idents.len > 0 && !eliminate_in_item(&eliminator, env, &item)) {
            if (item.vintage != VINTAGE_ADDED) report_dependency(b, &item, eliminator.blocker);
            // The program did not ask for it.
            if (sig_item_binds_path(&item)) VEC_PUSH(t->arena, &eliminator.idents, item.ident);
            continue;
        }
        if (eliminator.changed_layout && item.kind == SIG_MODULE)
            map_slot(t->arena, &b->reshaped, item.ident->stamp)->number = 1;
        exported.at[exported.len++] = item;
    }
    return exported;
}
