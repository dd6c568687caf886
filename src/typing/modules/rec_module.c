// rec_module.c: `module rec`, after Leroy's "A proposal for recursive modules in Objective Caml".
#include "typing/decl/type_decl.h"
#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/modules/inclusion.h"
#include "typing/modules/modules.h"
#include "typing/types/decl_walk.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

#include <stdlib.h>

static const Env *bind_group(Typer *t, const Env *env, SigItemVec group) {
    for (size_t i = 0; i < group.len; i++)
        if (group.at[i].ident)
            env = env_add_parameter(t, env, group.at[i].ident, group.at[i].module);
    return env;
}

// ---- The declared types

static void collect_types(Typer *t, const Env *env, TypeGroup *types, Path *path,
                          ModuleType *type) {
    type = module_type_expand(t, env, type);
    if (type->kind != MTY_SIGNATURE) return;
    SigItemVec items = signature_items(t, type->signature);
    for (size_t i = 0; i < items.len; i++) {
        SigItemKind kind = items.at[i].kind;
        if (kind != SIG_TYPE && kind != SIG_MODULE) continue;
        Path *member = path_dot(t->arena, path, items.at[i].ident->name);
        if (kind == SIG_TYPE)
            type_group_add(t, types, member);
        else
            collect_types(t, env, types, member, env_find_module(t, env, member));
    }
}

static void check_types(Typer *t, const Env *env, Span span, SigItemVec group) {
    if (group.len == 0) return;
    TypeGroup types = {.span = span};
    for (size_t i = 0; i < group.len; i++) {
        Ident *ident = group.at[i].ident;
        if (!ident) continue;
        map_slot(t->arena, &types.owners, ident->stamp)->number = 1;
        collect_types(t, env, &types, path_ident(ident), group.at[i].module);
    }
    type_group_check_cycles(t, env, &types);
    type_group_check_regular(t, env, &types);
    type_group_check_constraints(t, env, &types);
    for (size_t i = 0; i < types.paths.len; i++) {
        TypeDecl decl = *env_find_type(t, env, types.paths.at[i]);
        decl.span = group.at[0].span;
        type_decl_check_reexport(t, env, types.paths.at[i], &decl);
    }
}

// Each round translates the types in the light of the round before. The first knows only the
// modules' names, the second the arities of their types, and the third their definitions.
SigItemVec rec_module_declare(Typer *t, const Env *env, const AstItem *ast, bool is_approximate) {
    int32_t scope = type_new_scope(t);
    ModuleType *unknown = module_type_ident(t, path_ident(typer_ident(t, (Symbol){0}, scope)));
    SigItemVec group = {0};
    t->has_recursive_modules = true;
    for (size_t i = 0; i < ast->modules.len; i++) {
        const AstModuleBinding *binding = ast->modules.at[i];
        Symbol name = binding->name.sym;
        SigItem item =
            sig_item_module(name.id ? typer_ident(t, name, scope) : NULL, unknown, binding->span);
        item.place = i == 0 ? GROUP_FIRST : GROUP_NEXT;
        VEC_PUSH(t->arena, &group, item);
    }
    const Env *known = bind_group(t, env, group);
    for (size_t round = 0; round < (is_approximate ? 1 : 3); round++) {
        for (size_t i = 0; i < group.len; i++) {
            const AstModuleBinding *binding = ast->modules.at[i];
            if (binding->module && binding->module->kind != AST_MODULE_CONSTRAINT)
                typer_error(t, binding->span, "Recursive modules require an explicit module type.");
            const AstModuleType *type =
                binding->module ? binding->module->constraint.type : binding->type;
            group.at[i].module = round == 0 ? module_type_approximate(t, known, type)
                                            : module_type_of_ast(t, known, type);
        }
        known = bind_group(t, env, group);
        if (round > 0) check_types(t, known, (Span){0}, group);
    }
    return group;
}

void rec_module_check_instance(Typer *t, const Env *env, Span span, ModuleType *type) {
    if (!t->has_recursive_modules || !t->has_applied_paths || type->kind != MTY_SIGNATURE) return;
    SigItemVec items = signature_items(t, type->signature);
    env = env_add_unnamed_items(t, env, items);
    SigItemVec recursive = {0};
    for (size_t i = 0; i < items.len; i++)
        if (items.at[i].kind == SIG_MODULE && items.at[i].place != GROUP_NONE)
            VEC_PUSH(t->arena, &recursive, items.at[i]);
    check_types(t, env, span, recursive);
    for (size_t i = 0; i < items.len; i++)
        if (items.at[i].kind == SIG_MODULE)
            rec_module_check_instance(t, env, span, items.at[i].module);
}

// ---- Anchoring

static const TypeDecl *anchor_type(Typer *t, const Env *env, Path *path, const SigItem *item) {
    const TypeDecl *decl = item->type;
    const TypeDecl *declared = decl->manifest ? NULL : env_find_type(t, env, path);
    if (!declared || declared->params.len != decl->params.len) return decl;
    // Were the two surely different, to equate them would hide the mismatch.
    TypeVec args = {0};
    for (size_t i = 0; i < decl->params.len; i++) {
        Ident *rigid = typer_ident(t, sym_of("a"), SCOPE_GLOBAL);
        env = env_add_unnamed_type(t, env, rigid, type_decl_abstract(t, 0, decl->span));
        VEC_PUSH(t->arena, &args, type_new_constr(t, path_ident(rigid), NULL, 0));
    }
    Type *own = type_new_constr(t, path_ident(item->ident), args.at, args.len);
    Type *seen = type_new_constr(t, path, args.at, args.len);
    if (!types_compatible(t, env_add_unnamed_item(t, env, item), seen, own)) return decl;
    TypeDecl *anchored = type_decl_copy(t, decl);
    anchored->manifest = generic_constr(t, path, decl->params);
    return anchored;
}

static ModuleType *anchor_module(Typer *t, const Env *env, Path *anchor, ModuleType *type) {
    if (type->kind != MTY_SIGNATURE) return type;
    SigItemVec items = signature_copy_items(t, type->signature);
    env = env_add_unnamed_items(t, env, items);
    for (size_t i = 0; i < items.len; i++)
        items.at[i] = rec_module_anchor_item(t, env, anchor, items.at[i]);
    return module_type_of_items(t, items);
}

SigItem rec_module_anchor_item(Typer *t, const Env *env, Path *anchor, SigItem item) {
    if (item.kind != SIG_TYPE && item.kind != SIG_MODULE) return item;
    Path *path = path_dot(t->arena, anchor, item.ident->name);
    if (item.kind == SIG_TYPE)
        item.type = anchor_type(t, env, path, &item);
    else
        item.module = anchor_module(t, env, path, item.module);
    return item;
}

// ---- Checking the bodies against the declared types

// The inferred type of a body, with the group's names replaced as `renaming` says.
static ModuleType *unrolled_type(Typer *t, const Env *env, const Subst *renaming,
                                 const TypedRecModule *member) {
    ModuleType *type = subst_module_type(t, renaming, member->module->type);
    if (!member->ident) return type;
    Path *self = subst_path(t, renaming, SIG_MODULE, path_ident(member->ident));
    return module_type_strengthen(t, env, type, self, false);
}

// Binds a new copy of each member, which refers to the copies that `renaming` gives, or else to
// the declared types. Returns the renaming to the new copies.
static const Subst *unroll(Typer *t, const Env **env, const TypedItem *typed,
                           const Subst *renaming) {
    Subst *next = subst_new(t);
    const Env *before = *env;
    for (size_t i = 0; i < typed->rec_modules.len; i++) {
        const TypedRecModule *member = &typed->rec_modules.at[i];
        if (!member->ident) continue;
        Ident *copy = typer_ident(t, member->ident->name, member->ident->scope);
        ModuleType *type =
            renaming ? unrolled_type(t, before, renaming, member) : member->module->type;
        *env = env_add_parameter(t, *env, copy, type);
        subst_add_path(t, next, SIG_MODULE, path_ident(member->ident), path_ident(copy));
    }
    return next;
}

// A body's types may depend on another's, through a chain as long as the group. So the inferred
// types are unrolled until each matches its declaration, up to that many times.
static void check_bodies(Typer *t, const Env *env, TypedItem *typed, SigItemVec declared) {
    const Subst *renaming = unroll(t, &env, typed, NULL);
    size_t rounds = 1;
    const Coercion **coercions = NEW(t->arena, const Coercion *, declared.len);
    for (size_t i = 0; i < declared.len;) {
        const TypedRecModule *member = &typed->rec_modules.at[i];
        ModuleType *actual = unrolled_type(t, env, renaming, member);
        ModuleType *expected = subst_module_type(t, renaming, declared.at[i].module);
        if (rounds == declared.len) {
            coercions[i++] = include_check(t, env, member->module->span,
                                           "Signature mismatch:", actual, expected);
        } else if (include_try(t, env, actual, expected, &coercions[i])) {
            i++;
        } else {
            for (size_t goal = MIN(2 * rounds, declared.len); rounds < goal; rounds++)
                renaming = unroll(t, &env, typed, renaming);
            i = 0;
        }
    }
    for (size_t i = 0; i < declared.len; i++) {
        TypedRecModule *member = &typed->rec_modules.at[i];
        member->module = module_coerce(t, member->module, coercions[i], declared.at[i].module);
    }
}

// ---- The order of evaluation

static const ModuleStub *stub_of_value(Typer *t, const Env *env, Type *type) {
    static const ModuleStub function = {.kind = STUB_FUNCTION};
    static const ModuleStub lazy = {.kind = STUB_LAZY};
    type = type_expand_head(t, env, type);
    if (type->kind == TYPE_ARROW) return &function;
    return type_is_constr(t, env, type, t->predef.paths[PREDEF_LAZY]) ? &lazy : NULL;
}

// NULL if some field can have no stand-in. `*obstacle` is then that item, if there is one.
static const ModuleStub *stub_of_module(Typer *t, const Env *env, ModuleType *type,
                                        const SigItem **obstacle) {
    static const ModuleStub class_stub = {.kind = STUB_CLASS};
    type = module_type_expand(t, env, type);
    if (type->kind != MTY_SIGNATURE) return NULL;
    SigItemVec items = signature_items(t, type->signature);
    env = env_add_unnamed_items(t, env, items);
    ModuleStub *stub = NEW(t->arena, ModuleStub, 1);
    stub->kind = STUB_MODULE;
    for (size_t i = 0; i < items.len; i++) {
        const SigItem *item = &items.at[i];
        if (!sig_item_has_field(item)) continue;
        *obstacle = item;
        const ModuleStub *field = NULL;
        if (item->kind == SIG_VALUE) field = stub_of_value(t, env, item->value->type);
        if (item->kind == SIG_CLASS) field = &class_stub;
        if (item->kind == SIG_MODULE) field = stub_of_module(t, env, item->module, obstacle);
        if (!field) return NULL;
        VEC_PUSH(t->arena, &stub->fields, field);
    }
    return stub;
}

typedef struct {
    TypedRecModule typed;
    VEC(uint32_t) needs; // The members that its body uses at run time.
    const SigItem *obstacle;
    StepState state;
} Member;

typedef struct {
    Typer *typer;
    Member *members;
    VEC(uint32_t) chain; // Those being scheduled, each needed by the one before.
    TypedItem *result;
} Schedule;

static _Noreturn void report_cycle(const Schedule *s, uint32_t first) {
    Typer *t = s->typer;
    size_t start = 0;
    while (start < s->chain.len && s->chain.at[start] != first) start++;
    Text cycle = {.arena = t->arena};
    for (size_t i = start; i < s->chain.len; i++)
        text_printf(&cycle, "%s -> ", sym_text(s->members[s->chain.at[i]].typed.ident->name));
    const Member *member = &s->members[first];
    diag_error(t->diag, member->typed.module->span,
               "Cannot safely evaluate the definition of this cycle of recursive modules: %s%s",
               text_string(&cycle), sym_text(member->typed.ident->name));
    diag_hint(t->diag, "One module of a cycle must hold only functions and lazy values");
    if (member->obstacle)
        diag_note(t->diag, member->obstacle->span, "The %s %s is neither",
                  sig_item_noun(member->obstacle->kind), sym_text(member->obstacle->ident->name));
    typer_abort(t);
}

// A module without a stub comes after those that it uses.
static void schedule(Schedule *s, uint32_t index) {
    Member *member = &s->members[index];
    if (member->state == STEP_DONE) return;
    if (member->state == STEP_RUNNING) report_cycle(s, index);
    member->state = STEP_RUNNING;
    VEC_PUSH(s->typer->arena, &s->chain, index);
    for (size_t i = 0; !member->typed.stub && i < member->needs.len; i++)
        schedule(s, member->needs.at[i]);
    s->chain.len--;
    member->state = STEP_DONE;
    VEC_PUSH(s->typer->arena, &s->result->rec_modules, member->typed);
}

// ---- The bodies

static int compare_indices(const void *a, const void *b) {
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

// `places` numbers the group's idents from 1. The body's uses are those noted from `first` on.
static void note_needs(Typer *t, Member *member, const Map *places, size_t first) {
    IdentVec uses = t->units.recursive_uses;
    for (size_t i = first; i < uses.len; i++) {
        uint32_t place = (uint32_t)map_get(places, uses.at[i]->stamp).number;
        if (place) VEC_PUSH(t->arena, &member->needs, place - 1);
    }
    if (member->needs.len > 1)
        qsort(member->needs.at, member->needs.len, sizeof *member->needs.at, compare_indices);
}

static TypedModule *infer_body(Typer *t, const Env *env, const AstModuleBinding *ast, Ident *ident,
                               ModuleSite site) {
    site = module_site_within(t, site, ident);
    site.anchor = ident ? path_ident(ident) : NULL;
    WarningState warnings = typer_enter_attributes(t, ast->attrs);
    TypedModule *body = module_infer(t, env, ast->module->constraint.module, site);
    diag_set_warning_state(t->diag, warnings);
    if (ident) body->type = anchor_module(t, env, site.anchor, body->type);
    return body;
}

TypedItem *rec_module_define(Typer *t, const Env *env, const AstItem *ast, SigItemVec declared,
                             ModuleSite site) {
    env = bind_group(t, env, declared);
    TypedItem *typed = NEW(t->arena, TypedItem, 1);
    *typed = (TypedItem){.kind = TITEM_REC_MODULES, .span = ast->span};
    Member *members = NEW(t->arena, Member, declared.len);
    Map places = {0};
    for (size_t i = 0; i < declared.len; i++) {
        Ident *ident = declared.at[i].ident;
        if (!ident) continue;
        ident->is_recursive_module = true;
        map_slot(t->arena, &places, ident->stamp)->number = i + 1;
    }
    for (size_t i = 0; i < declared.len; i++) {
        const SigItem *item = &declared.at[i];
        TypedRecModule member = {.span = item->span, .ident = item->ident};
        size_t first_use = t->units.recursive_uses.len;
        member.module = infer_body(t, env, ast->modules.at[i], item->ident, site);
        if (item->ident) member.stub = stub_of_module(t, env, item->module, &members[i].obstacle);
        note_needs(t, &members[i], &places, first_use);
        VEC_PUSH(t->arena, &typed->rec_modules, member);
    }
    check_bodies(t, env, typed, declared);

    for (size_t i = 0; i < declared.len; i++) members[i].typed = typed->rec_modules.at[i];
    typed->rec_modules.len = 0;
    Schedule order = {.typer = t, .members = members, .result = typed};
    for (uint32_t i = 0; i < declared.len; i++) schedule(&order, i);
    return typed;
}
