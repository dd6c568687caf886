// devirtualise.c: replaces the lookup of a method by the functions that it can find.
//   let f = method[area](o) in                switch o.(0).(0) with
//   f(o)                              =>      | 1 -> circle_area(o)
//                                             | _ -> square_area(o)
// The types say that the object has the method, so the last candidate needs no test. Every table
// of the program is in sight, and a function in one is only ever given an object of that table.
#include "core/rewrite.h"
#include "opt/objects/methods.h"
#include "opt/objects/tables.h"
#include "opt/objects/top_scope.h"

enum { MOST_TARGETS = 4, MOST_TESTED_CLASSES = 12 };

typedef enum { SWITCH_NEVER, SWITCH_IF_DOUBLE, SWITCH_IF_FEW } SwitchPolicy;

// The functions that answer to one name. There are none if they are many or unknown.
typedef struct {
    bool is_found;
    VarVec functions;
    VarVec tables[MOST_TARGETS]; // Those of each function.
    size_t commonest;
} Targets;

typedef struct {
    Expr *call;
    TopPlace place;
} Site;

typedef struct {
    Program *p;
    Arena *arena;
    SwitchPolicy policy;
    Entries entries;
    const Expr **definitions; // By variable.
    Map made_by;              // By a function's variable: the table of its results, or its own id.
    Targets *targets;         // By name.
    TopScope *scope;
} Resolver;

// ---- Objects whose class is known

static Var table_of(Resolver *r, Var object);

static Var table_of_results(Resolver *r, const Fun *fun) {
    uint64_t known = map_get(&r->made_by, fun->var.id).number;
    if (known) return known == fun->var.id ? NO_VAR : (Var){(uint32_t)known};
    map_slot(r->arena, &r->made_by, fun->var.id)->number = fun->var.id;
    Var table = NO_VAR;
    ExprVec nodes = core_own_nodes(r->arena, fun->body);
    for (size_t i = 0; i < nodes.len; i++) {
        const Expr *e = nodes.at[i];
        if (e->kind != EXPR_RETURN && e->kind != EXPR_TAIL_CALL) continue;
        const Fun *callee = direct_callee(r->p, e);
        Var one = callee                                           ? table_of_results(r, callee)
                  : e->kind == EXPR_RETURN && e->operands.len == 1 ? table_of(r, e->operands.at[0])
                                                                   : NO_VAR;
        if (!one.id || (table.id && !var_eq(table, one))) return NO_VAR;
        table = one;
    }
    if (table.id) map_slot(r->arena, &r->made_by, fun->var.id)->number = table.id;
    return table;
}

// Only a static table: any other variable stands for many.
static Var table_of(Resolver *r, Var object) {
    const Expr *e = r->definitions[object.id];
    const Const *constant = core_constant(r->p, object);
    if (constant && constant->kind == CONST_BLOCK && constant->tag == TAG_OBJECT)
        return constant->fields.at[0];
    if (!e) return NO_VAR;
    if (direct_callee(r->p, e)) return table_of_results(r, direct_callee(r->p, e));
    bool allocates = (is_prim(e, PRIM_MAKE_BLOCK) || is_prim(e, PRIM_MAKE_MUTABLE)) &&
                     e->prim.index == TAG_OBJECT;
    Var table = allocates                   ? e->operands.at[0]
                : is_prim(e, PRIM_OF_CLASS) ? e->operands.at[1]
                                            : NO_VAR;
    return core_constant(r->p, table) ? table : NO_VAR;
}

// ---- The candidates for a name

static bool add_target(Resolver *r, Targets *targets, const Expr *entry) {
    Var function = entry_function(entry);
    if (!top_scope_is_function(r->scope, function)) return false;
    size_t i = 0;
    while (i < targets->functions.len &&
           !functions_are_alike(r->p, core_fun_of(r->p, targets->functions.at[i]),
                                core_fun_of(r->p, function)))
        i++;
    if (i == MOST_TARGETS) return false;
    if (i == targets->functions.len) VEC_PUSH(r->arena, &targets->functions, function);
    VEC_PUSH(r->arena, &targets->tables[i], entry_table(entry));
    if (targets->tables[i].len >= targets->tables[targets->commonest].len) targets->commonest = i;
    return true;
}

static bool can_tell_apart(const Resolver *r, const Targets *targets) {
    size_t tested = 0;
    for (size_t i = 0; i < targets->functions.len; i++)
        for (size_t k = 0; i != targets->commonest && k < targets->tables[i].len; k++)
            if (!core_constant(r->p, targets->tables[i].at[k]) || ++tested > MOST_TESTED_CLASSES)
                return false;
    return true;
}

// The candidates are compared before any call within them is rewritten.
static void find_targets(Resolver *r, int64_t name) {
    Targets *targets = &r->targets[name];
    if (targets->is_found) return;
    ExprVec entries = r->entries.by_name[name];
    bool are_few = true;
    for (size_t i = 0; are_few && i < entries.len; i++)
        are_few = add_target(r, targets, entries.at[i]);
    if (!are_few || !can_tell_apart(r, targets)) targets->functions.len = 0;
    targets->is_found = true;
}

// ---- Calls

static void call_in_arm(Builder *b, const Expr *call, Var function, Label after) {
    VarVec args = vars_copy(b->p, call_arguments(call));
    Expr *copy = (call->kind == EXPR_CALL ? build_call : build_tail_call)(b, function, args);
    copy->call.inline_hint = call->call.inline_hint;
    copy->call.inline_depth = call->call.inline_depth;
    if (call->kind == EXPR_CALL) build_jump(b, after, vars_copy(b->p, copy->results));
}

static void add_case(Program *p, CaseVec *cases, Case one) {
    VEC_PUSH(p->arena, cases, one);
    size_t i = cases->len - 1;
    for (; i > 0 && cases->at[i - 1].low > one.low; i--) cases->at[i] = cases->at[i - 1];
    cases->at[i] = one;
}

static void switch_on_class(Program *p, Expr *e, Var object, const Targets *targets) {
    Builder b;
    Expr *call = rewrite_detach(p, e, &b);
    Label after = call->kind == EXPR_CALL ? rewrite_continuation(&b, call) : NO_LABEL;
    CaseVec cases = {0};
    for (size_t i = 0; i < targets->functions.len; i++) {
        if (i == targets->commonest) continue;
        Join *arm = build_join(&b, NO_VARS, false);
        Builder body = build_at(&b, &arm->body);
        call_in_arm(&body, call, targets->functions.at[i], after);
        for (size_t k = 0; k < targets->tables[i].len; k++) {
            Var number = core_constant(p, targets->tables[i].at[k])->fields.at[TABLE_CLASS_FIELD];
            Case one = {core_constant(p, number)->number, core_constant(p, number)->number, NULL};
            Builder jump = build_at(&b, &one.body);
            build_jump(&jump, arm->label, NO_VARS);
            add_case(p, &cases, one);
        }
    }
    Var table = build_indexed(&b, PRIM_GET_FIELD, 0, VARS(p, object));
    Var class = build_indexed(&b, PRIM_GET_FIELD, TABLE_CLASS_FIELD, VARS(p, table));
    core_info(p, class)->shape = shape_of(SHAPE_INT);
    core_info(p, class)->name = sym_of("class_number");
    Builder otherwise = b;
    otherwise.hole = &build_switch(&b, class, cases)->branch.otherwise;
    call_in_arm(&otherwise, call, targets->functions.at[targets->commonest], after);
}

static bool passes_known_object(Resolver *r, const Expr *call) {
    for (size_t i = 2; i < call->operands.len; i++)
        if (table_of(r, call->operands.at[i]).id) return true;
    return false;
}

static Var method_of_table(const Resolver *r, Var table, int64_t name) {
    ExprVec by_table = r->entries.by_table[table.id], by_name = r->entries.by_name[name];
    ExprVec entries = by_table.len < by_name.len ? by_table : by_name;
    for (size_t i = 0; i < entries.len; i++)
        if (entries.at[i]->prim.index == name && var_eq(entry_table(entries.at[i]), table))
            return entry_function(entries.at[i]);
    return NO_VAR;
}

// What to do at a site: call `function`, or else switch among `targets`, or else nothing.
typedef struct {
    Var function, object;
    const Targets *targets;
} Decision;

static Decision decide(Resolver *r, Site site) {
    const Expr *lookup = r->definitions[site.call->operands.at[0].id];
    Var object = lookup->operands.at[0];
    Var table = table_of(r, object);
    Var function = table.id ? method_of_table(r, table, lookup->prim.index) : NO_VAR;
    if (top_scope_is_function(r->scope, function) &&
        top_scope_reach(r->scope, site.place, (VarVec){&function, 1, 1}))
        return (Decision){.function = function};

    find_targets(r, lookup->prim.index);
    const Targets *targets = &r->targets[lookup->prim.index];
    bool may_switch = r->policy == SWITCH_IF_FEW ||
                      (r->policy == SWITCH_IF_DOUBLE && passes_known_object(r, site.call));
    size_t count = targets->functions.len;
    if (count == 0 || (count > 1 && !may_switch) ||
        !top_scope_reach(r->scope, site.place, targets->functions))
        return (Decision){0};
    return count == 1 ? (Decision){.function = targets->functions.at[0]}
                      : (Decision){.object = object, .targets = targets};
}

static void apply(Resolver *r, Expr *call, Decision decision) {
    if (!decision.function.id && !decision.targets) return;
    const char *name = core_name(r->p, call->operands.at[0]);
    if (r->p->keeps_remarks)
        core_remark(r->p, call->span,
                    decision.targets ? "switched on the class to call method %s"
                                     : "called method %s directly",
                    name);
    if (decision.targets)
        switch_on_class(r->p, call, decision.object, decision.targets);
    else
        call->operands.at[0] = decision.function;
}

// ---- The pass

typedef VEC(Site) SiteVec;

static void note_site(Resolver *r, SiteVec *sites, Expr *e, TopPlace place) {
    if (core_is_call(e) && is_prim(r->definitions[e->operands.at[0].id], PRIM_GET_METHOD))
        VEC_PUSH(r->arena, sites, ((Site){e, place}));
}

static SiteVec find_sites(Resolver *r) {
    SiteVec sites = {0};
    ExprVec own = core_own_nodes(r->arena, r->p->main->body);
    for (size_t n = 0; n < own.len; n++) {
        Expr *e = own.at[n];
        note_site(r, &sites, e, (TopPlace){.node = e});
        for (size_t i = 0; e->kind == EXPR_FUNS && i < e->funs.list.len; i++) {
            ExprVec nodes = core_nodes(r->arena, e->funs.list.at[i]->body);
            for (size_t k = 0; k < nodes.len; k++)
                note_site(r, &sites, nodes.at[k], (TopPlace){.function = e->funs.list.at[i]});
        }
    }
    return sites;
}

// Says whether any call was rewritten.
static bool resolve_calls(Program *p, SwitchPolicy policy) {
    Arena scratch = {0};
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    Resolver r = {.p = p,
                  .arena = &scratch,
                  .policy = policy,
                  .entries = tables_entries(&scratch, p, nodes),
                  .definitions = NEW(&scratch, const Expr *, p->vars.len),
                  .targets = NEW(&scratch, Targets, p->method_names.list.len),
                  .scope = top_scope_new(&scratch, p)};
    for (size_t i = 0; i < nodes.len; i++)
        if (nodes.at[i]->results.len == 1)
            r.definitions[nodes.at[i]->results.at[0].id] = nodes.at[i];
    // All is decided first, since rewriting moves nodes.
    SiteVec sites = find_sites(&r);
    Decision *decisions = NEW(&scratch, Decision, sites.len);
    bool has_changed = false;
    for (size_t i = 0; i < sites.len; i++) {
        decisions[i] = decide(&r, sites.at[i]);
        has_changed |= decisions[i].function.id || decisions[i].targets;
    }
    for (size_t i = 0; i < sites.len; i++) apply(&r, sites.at[i].call, decisions[i]);
    arena_free(&scratch);
    return has_changed;
}

static bool devirtualise(Program *p, Analyses *analyses, SwitchPolicy policy) {
    analyses_forget(analyses);
    tables_make_static(p);
    tables_drop_unused(p);
    if (!p->method_names.may_grow && resolve_calls(p, policy)) tables_drop_unused(p);
    return true;
}

bool methods_resolve(Program *p, Analyses *analyses) {
    return devirtualise(p, analyses, SWITCH_NEVER);
}

bool methods_switch_double(Program *p, Analyses *analyses) {
    return devirtualise(p, analyses, SWITCH_IF_DOUBLE);
}

bool methods_switch(Program *p, Analyses *analyses) {
    return devirtualise(p, analyses, SWITCH_IF_FEW);
}
