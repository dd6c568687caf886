// specialise.c: calls that know the same things share a copy. A recursive call in the copy knows
// what its caller knew, so it finds the copy too. A copy is bound beside the innermost of the
// things that it knows, and takes the known values as free variables.
#include "opt/functions/specialise.h"

#include "core/clone.h"
#include "core/rewrite.h"
#include "opt/analysis/needs.h"

enum {
    MAX_SIZE = 1200,     // Admits the library's largest polymorphic functions, its sorts.
    BASE_BUDGET = 12000, // Ten of those; a large program may also grow by a quarter.
    MAX_DEPTH = 8,       // Of copies made for copies, which polymorphic recursion would never end.
    MAX_PARAMS = 24,     // Only generated code has more.
};

// Where a function or a block is bound.
typedef struct {
    Expr *node;
    Expr *copies; // The EXPR_FUNS that copies are added to, once there is one.
    uint32_t time;
    bool is_open; // Its functions' bodies are being surveyed.
} Site;

typedef struct {
    Site *site;
    const Site *param_of; // For a parameter of a function.
    Var cast_of;
    bool varies;    // A parameter for which recursion makes new values.
    bool is_module; // A block that holds functions.
    uint32_t size;  // Of a function, plus 1, once measured.
} VarState;

typedef struct {
    Var value;
    const Shape *shape;
} Known;

typedef struct {
    const Fun *original;
    Known *known; // For each parameter.
    Fun *fun;
    unsigned depth;
} Copy;

typedef struct {
    Program *p;
    Arena *arena;
    Cloner *cloner;
    const uint8_t *needs;
    size_t old_var_count;
    VEC(VarState) vars;
    uint32_t clock;
    Map cache;
    VEC(Copy *) copies;
    size_t budget;
} Specialiser;

static VarState *state_of(Specialiser *s, Var v) {
    VEC_GROW(s->arena, &s->vars, v.id + 1);
    return &s->vars.at[v.id];
}

static Site *new_site(Specialiser *s, Expr *node) {
    Site *site = NEW(s->arena, Site, 1);
    *site = (Site){.node = node, .copies = node->kind == EXPR_FUNS ? node : NULL};
    site->time = ++s->clock;
    return site;
}

static void survey_block_made(Specialiser *s, Expr *e) {
    for (size_t i = 0; i < e->operands.len; i++) {
        if (!core_fun_of(s->p, e->operands.at[i]) && !state_of(s, e->operands.at[i])->is_module)
            continue;
        Site *site = new_site(s, e);
        *state_of(s, e->results.at[0]) = (VarState){.site = site, .is_module = true};
        return;
    }
}

static void survey_call(Specialiser *s, const Expr *e, const Fun *callee) {
    const Site *group = state_of(s, callee->var)->site;
    if (!group->is_open) return;
    for (size_t i = 0; i < callee->params.len; i++) {
        Var arg = e->operands.at[i + 1];
        while (state_of(s, arg)->cast_of.id != 0) arg = state_of(s, arg)->cast_of;
        VarState state = *state_of(s, arg);
        bool is_stable = state.param_of == group || (state.site && state.site->time <= group->time);
        if (!is_stable) state_of(s, callee->params.at[i])->varies = true;
    }
}

static void survey(Specialiser *s, Expr *e);

static void survey_funs(Specialiser *s, Expr *e) {
    Site *site = new_site(s, e);
    FunVec funs = e->funs.list;
    for (size_t i = 0; i < funs.len; i++) {
        state_of(s, funs.at[i]->var)->site = site;
        for (size_t k = 0; k < funs.at[i]->params.len; k++)
            state_of(s, funs.at[i]->params.at[k])->param_of = site;
    }
    site->is_open = true;
    for (size_t i = 0; i < funs.len; i++) survey(s, funs.at[i]->body);
    site->is_open = false;
}

static void survey(Specialiser *s, Expr *e) {
    for (; e; e = e->next) {
        if (e->kind == EXPR_FUNS) {
            survey_funs(s, e);
            continue;
        }
        if (is_prim(e, PRIM_MAKE_BLOCK)) survey_block_made(s, e);
        if (is_prim(e, PRIM_CAST)) state_of(s, e->results.at[0])->cast_of = e->operands.at[0];
        if (direct_callee(s->p, e)) survey_call(s, e, direct_callee(s->p, e));
        for (size_t i = 0; core_nested(e, i); i++) survey(s, *core_nested(e, i));
    }
}

// As much of a shape as makes a difference, so that more calls share a copy.
static const Shape *useful_shape(Program *p, const Shape *shape, unsigned need) {
    if (shape->kind == SHAPE_ANY || shape->kind == SHAPE_INT || shape->kind == SHAPE_FLOAT)
        return shape;
    if (shape->kind == SHAPE_BIGARRAY && (need & NEED_FORM)) return shape;
    if (shape->kind == SHAPE_ARRAY && (need & NEED_ARRAY)) {
        const Shape *element = useful_shape(p, shape->items[0], need);
        return element->kind == SHAPE_ANY ? element : shape_array(&p->shapes, element);
    }
    bool is_opaque = shape->kind >= SHAPE_DATA && shape->kind <= SHAPE_ARRAY;
    if ((need & NEED_COMPARE) && !is_opaque) return shape;
    return shape_of(need & NEED_ARRAY ? SHAPE_DATA : SHAPE_ANY);
}

static Known what_is_known(Specialiser *s, Var param, Var arg) {
    Program *p = s->p;
    unsigned need = param.id < s->old_var_count ? s->needs[param.id] : 0;
    bool is_useful = ((need & NEED_FUNCTION) && core_fun_of(p, arg)) ||
                     ((need & NEED_FIELDS) && state_of(s, arg)->is_module);
    if (is_useful && !state_of(s, param)->varies) return (Known){.value = arg};
    if (!(need & NEED_SHAPE)) return (Known){0};
    const Shape *shape = core_shape(p, param);
    shape = shape_meet(&p->shapes, shape, useful_shape(p, core_shape(p, arg), need));
    return (Known){.shape = shape != core_shape(p, param) ? shape : NULL};
}

static bool is_copy_for(const Copy *copy, const Fun *callee, const Known *known) {
    if (copy->original != callee) return false;
    for (size_t i = 0; i < callee->params.len; i++)
        if (!var_eq(copy->known[i].value, known[i].value) || copy->known[i].shape != known[i].shape)
            return false;
    return true;
}

static MapValue *cache_slot(Specialiser *s, const Fun *callee, const Known *known) {
    uint64_t hash = callee->var.id;
    for (size_t i = 0; i < callee->params.len; i++)
        hash = map_hash_mix(hash,
                            map_pair(known[i].value.id, known[i].shape ? known[i].shape->id : 0));
    for (;; hash++) {
        MapValue *slot = map_slot(s->arena, &s->cache, hash);
        if (!slot->pointer || is_copy_for(slot->pointer, callee, known)) return slot;
    }
}

static void bind_copy(Specialiser *s, Site *site, Fun *fun) {
    if (!site->copies) {
        site->copies = core_expr(s->p, EXPR_FUNS, site->node->span, NO_VARS);
        site->copies->next = site->node->next;
        site->node->next = site->copies;
    }
    VEC_PUSH(s->p->arena, &site->copies->funs.list, fun);
    site->copies->funs.is_recursive = true;
    state_of(s, fun->var)->site = site;
}

static Fun *make_copy(Specialiser *s, const Fun *callee, const Known *known) {
    Program *p = s->p;
    Site *site = state_of(s, callee->var)->site;
    VarVec params = {0};
    cloner_reset(s->cloner, 0);
    for (size_t i = 0; i < callee->params.len; i++) {
        Var param = known[i].value;
        if (param.id == 0) {
            param = core_var_like(p, callee->params.at[i]);
            if (known[i].shape) core_info(p, param)->shape = known[i].shape;
            VEC_PUSH(p->arena, &params, param);
        } else if (state_of(s, param)->site->time > site->time) {
            site = state_of(s, param)->site;
        }
        clone_rename(s->cloner, callee->params.at[i], param);
    }
    Fun *fun = fun_like(p, callee, params);
    fun->body = clone_block(s->cloner, callee->body);
    // It lives as long as the original only if nothing that it knows is shorter-lived.
    for (size_t i = 0; i < callee->params.len; i++)
        if (known[i].value.id != 0 && !core_info(p, known[i].value)->is_module_item)
            core_info(p, fun->var)->is_module_item = false;
    bind_copy(s, site, fun);
    survey(s, fun->body);
    return fun;
}

static bool can_afford(Specialiser *s, const Fun *callee) {
    VarState *state = state_of(s, callee->var);
    if (state->size == 0) state->size = (uint32_t)code_size(callee->body, MAX_SIZE) + 1;
    if (state->size > MAX_SIZE || state->size > s->budget) return false;
    s->budget -= state->size;
    return true;
}

static void specialise_call(Specialiser *s, Expr *call, const Fun *callee, unsigned depth) {
    Known known[MAX_PARAMS];
    size_t count = callee->params.len;
    bool knows_something = false;
    for (size_t i = 0; i < count && count <= MAX_PARAMS; i++) {
        known[i] = what_is_known(s, callee->params.at[i], call->operands.at[i + 1]);
        knows_something |= known[i].value.id != 0 || known[i].shape;
    }
    if (!knows_something) return;
    Copy *copy = cache_slot(s, callee, known)->pointer;
    if (!copy) {
        if (depth >= MAX_DEPTH || !can_afford(s, callee)) return;
        copy = cache_slot(s, callee, known)->pointer = NEW(s->arena, Copy, 1);
        *copy = (Copy){callee, arena_copy(s->arena, known, count, sizeof *known),
                       make_copy(s, callee, known), depth + 1};
        VEC_PUSH(s->arena, &s->copies, copy);
    }
    core_remark(s->p, call->span, "specialised %s", core_name(s->p, callee->var));
    call->operands.at[0] = copy->fun->var;
    call->operands.len = 1;
    for (size_t i = 0; i < count; i++)
        if (known[i].value.id == 0)
            call->operands.at[call->operands.len++] = call->operands.at[i + 1];
}

static void specialise_calls(Specialiser *s, ExprVec nodes, unsigned depth) {
    for (size_t i = 0; i < nodes.len; i++) {
        const Fun *callee = direct_callee(s->p, nodes.at[i]);
        if (callee) specialise_call(s, nodes.at[i], callee, depth);
    }
}

bool specialise(Program *p, Analyses *analyses) {
    Arena scratch = {0};
    Specialiser s = {.p = p, .arena = &scratch, .old_var_count = p->vars.len};
    s.cloner = cloner_new(&scratch, p);
    ExprVec nodes = analyses_nodes(analyses);
    s.needs = needs_find(&scratch, p, nodes);
    size_t program_size = 0;
    for (size_t i = 0; i < nodes.len; i++) program_size += node_size(nodes.at[i]);
    s.budget = BASE_BUDGET + program_size / 4;
    VEC_GROW(&scratch, &s.vars, p->vars.len);
    survey(&s, p->main->body);
    specialise_calls(&s, nodes, 0);
    for (size_t i = 0; i < s.copies.len; i++)
        specialise_calls(&s, core_nodes(&scratch, s.copies.at[i]->fun->body),
                         s.copies.at[i]->depth);
    arena_free(&scratch);
    return s.copies.len > 0;
}
