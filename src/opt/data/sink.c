// sink.c: a number is boxed afresh on each path that needs it. A block or a closure has an
// identity, so it moves whole, to the deepest arm that holds all its uses. Nothing moves into a
// loop or a function.
#include "opt/data/sink.h"

#include "core/rewrite.h"

// Of scopes, for each use. It keeps the pass linear on a generated chain of `else if`.
enum { MAX_CLIMB = 256 };

// Boxes

typedef struct {
    const Expr *node;
    uint32_t region;
    Var current; // A box that is at hand.
    bool is_pinned;
} Box;

typedef struct {
    Program *p;
    Arena *arena;
    size_t var_count;
    Box **boxes; // By variable.
    VEC(Box *) trail;
    uint32_t region, region_count;
} Boxer;

static bool is_box(const Expr *e) {
    return is_prim(e, PRIM_BOX_FLOAT) || is_prim(e, PRIM_BOX_WORD);
}

static bool starts_region(const Expr *e) {
    return e->kind == EXPR_FUNS || (e->kind == EXPR_JOINS && e->joins.is_recursive);
}

static void find_boxes(Boxer *x, Expr *e, uint32_t region) {
    for (; e; e = e->next) {
        for (size_t i = 0; i < e->operands.len; i++) {
            Box *box = x->boxes[e->operands.at[i].id];
            // Inside a loop, a return is the one use that is sure to happen only once.
            bool is_once = box && (box->region == region || e->kind == EXPR_RETURN) &&
                           box->region >= x->region;
            if (box && (!is_once || is_prim(e, PRIM_EQ) || is_prim(e, PRIM_NE)))
                box->is_pinned = true;
        }
        if (is_box(e)) {
            Box *box = x->boxes[e->results.at[0].id] = NEW(x->arena, Box, 1);
            *box = (Box){.node = arena_copy(x->arena, e, 1, sizeof *e), .region = region};
            box->is_pinned = core_info(x->p, e->results.at[0])->is_module_item ||
                             (is_prim(e, PRIM_BOX_WORD) && x->p->has_weak_pointers);
        }
        uint32_t function_region = x->region;
        for (size_t i = 0; core_nested(e, i); i++) {
            uint32_t inner = starts_region(e) ? ++x->region_count : region;
            if (e->kind == EXPR_FUNS) x->region = inner;
            find_boxes(x, *core_nested(e, i), inner);
        }
        x->region = function_region;
    }
}

// Gives the node that `e` has moved to.
static Expr *box_operands(Boxer *x, Expr *e) {
    Builder b = {0};
    for (size_t i = 0; i < e->operands.len; i++) {
        Var v = e->operands.at[i];
        Box *box = v.id < x->var_count ? x->boxes[v.id] : NULL;
        if (!box || box->is_pinned) continue;
        if (box->current.id == 0) {
            if (!b.p) e = rewrite_detach(x->p, e, &b);
            b.handler = box->node->handler;
            VarVec number = vars_copy(x->p, box->node->operands);
            box->current = build_indexed(&b, box->node->prim.op, box->node->prim.index, number);
            VEC_PUSH(x->arena, &x->trail, box);
        }
        e->operands.at[i] = box->current;
    }
    if (b.p) *b.hole = e;
    return e;
}

static void place_boxes(Boxer *x, Expr *e) {
    size_t mark = x->trail.len;
    for (; e; e = e->next) {
        if (is_box(e) && !x->boxes[e->results.at[0].id]->is_pinned) rewrite_erase(e);
        e = box_operands(x, e);
        for (size_t i = 0; core_nested(e, i); i++) place_boxes(x, *core_nested(e, i));
    }
    while (x->trail.len > mark) VEC_POP(&x->trail)->current = NO_VAR;
}

// Blocks and closures

// An arm, or the body of a loop or a function.
typedef struct Scope Scope;
struct Scope {
    Scope *parent;
    Expr **start;
    uint32_t depth;
    bool is_arm;
};

typedef struct {
    Expr *node;
    Scope *scope;
} Placed;

typedef struct {
    Program *p;
    Arena *arena;
    VEC(Placed) nodes;
    Scope **needed_in;  // By variable: the deepest scope around all its uses so far.
    bool *is_movable;   // By variable.
    uint32_t *bound_at; // By label.
} Sinker;

static bool can_sink(const Expr *e) {
    if (e->kind == EXPR_FUNS) return e->funs.list.len == 1 && !e->funs.is_recursive;
    return is_prim(e, PRIM_MAKE_BLOCK) || is_prim(e, PRIM_MAKE_FLOATS) ||
           is_prim(e, PRIM_MAKE_MUTABLE);
}

static Var bound_by(const Expr *e) {
    return e->kind == EXPR_FUNS ? e->funs.list.at[0]->var : e->results.at[0];
}

static Scope *new_scope(Sinker *s, Scope *parent, Expr **start, bool is_arm) {
    Scope *scope = NEW(s->arena, Scope, 1);
    *scope = (Scope){parent, start, parent->depth + 1, is_arm};
    return scope;
}

static uint32_t list_nodes(Sinker *s, Expr *e, Scope *scope);

// A join's body counts as an arm if its scope can also go on somewhere else.
static uint32_t list_joins(Sinker *s, Expr *e, Scope *scope) {
    JoinVec joins = e->joins.list;
    uint32_t time = s->nodes.len;
    for (size_t i = 0; i < joins.len; i++) s->bound_at[joins.at[i]->label.id] = time;
    uint32_t exit = list_nodes(s, e->next, scope);
    bool is_loop = e->joins.is_recursive, is_arm = !is_loop && exit < time;
    for (size_t i = 0; i < joins.len; i++) {
        Expr **body = &joins.at[i]->body;
        Scope *inner = is_loop || is_arm ? new_scope(s, scope, body, is_arm) : scope;
        uint32_t body_exit = list_nodes(s, *body, inner);
        exit = MIN(exit, body_exit);
    }
    return exit;
}

// Gives when the oldest join that it can jump to was bound, or 0 if it can return.
static uint32_t list_nodes(Sinker *s, Expr *e, Scope *scope) {
    for (;; e = e->next) {
        VEC_PUSH(s->arena, &s->nodes, ((Placed){e, scope}));
        if (can_sink(e))
            s->is_movable[bound_by(e).id] = !core_info(s->p, bound_by(e))->is_module_item;
        if (e->kind == EXPR_JOINS && e->joins.list.len > 0) return list_joins(s, e, scope);
        if (e->kind == EXPR_JUMP) return s->bound_at[e->target.id];
        if (e->kind == EXPR_RETURN || e->kind == EXPR_TAIL_CALL) return 0;
        uint32_t exit = UINT32_MAX;
        for (size_t i = 0; core_nested(e, i); i++) {
            Scope *inner = new_scope(s, scope, core_nested(e, i), e->kind == EXPR_SWITCH);
            uint32_t child_exit = list_nodes(s, *core_nested(e, i), inner);
            exit = MIN(exit, child_exit);
        }
        if (!e->next) return exit;
    }
}

static void note_use(Sinker *s, Var v, Scope *scope) {
    if (!s->is_movable[v.id]) return;
    Scope *other = s->needed_in[v.id] ? s->needed_in[v.id] : scope;
    for (int steps = 0; other != scope; steps++) {
        if (steps == MAX_CLIMB) {
            s->is_movable[v.id] = false;
            return;
        }
        if (other->depth > scope->depth) {
            other = other->parent;
        } else {
            scope = scope->parent;
        }
    }
    s->needed_in[v.id] = scope;
}

static Scope *destination(const Sinker *s, Var v, Scope *home) {
    Scope *target = s->needed_in[v.id];
    if (!s->is_movable[v.id] || !target || target->depth > home->depth + MAX_CLIMB) return home;
    for (Scope *scope = target; scope != home; scope = scope->parent)
        if (!scope->is_arm) target = scope->parent;
    return target;
}

static void sink_blocks(Sinker *s) {
    for (size_t n = s->nodes.len; n-- > 0;) {
        Expr *e = s->nodes.at[n].node;
        Scope *scope = s->nodes.at[n].scope;
        Scope *target = can_sink(e) ? destination(s, bound_by(e), scope) : scope;
        for (size_t i = 0; i < e->operands.len; i++) note_use(s, e->operands.at[i], target);
        if (target == scope) continue;
        Expr *moved = arena_copy(s->p->arena, e, 1, sizeof *e);
        rewrite_erase(e);
        moved->next = *target->start;
        *target->start = moved;
    }
}

void sink_allocations(Program *p) {
    Arena scratch = {0};
    Boxer x = {.p = p, .arena = &scratch, .var_count = p->vars.len};
    x.boxes = NEW(&scratch, Box *, p->vars.len);
    find_boxes(&x, p->main->body, 0);
    place_boxes(&x, p->main->body);
    Sinker s = {.p = p, .arena = &scratch, .needed_in = NEW(&scratch, Scope *, p->vars.len)};
    s.is_movable = NEW(&scratch, bool, p->vars.len);
    s.bound_at = NEW(&scratch, uint32_t, p->label_count);
    list_nodes(&s, p->main->body, NEW(&scratch, Scope, 1));
    sink_blocks(&s);
    arena_free(&scratch);
}
