// body.c: the control flow of a function.
//
// No arm of a switch falls out of its end, so the largest is written after the others and not
// inside them. Blocks then nest only as deep as the logarithm of the function's size.
#include "back/c/emitter.h"

#include <inttypes.h>

enum { MOST_LABELS_IN_CASE = 256 };

typedef VEC(Landing *) LandingVec;

static void emit_block(Emitter *c, const Expr *e);

// Jumps

void body_emit_moves(Emitter *c, VarVec targets, VarVec sources, Live needed) {
    Map is_set = {0};
    VEC(size_t) moves = {0};
    bool overlaps = false;
    for (size_t i = 0; i < targets.len; i++) {
        if (!live_has(needed, targets.at[i])) continue;
        frame_load(c, sources.at[i]);
        if (var_eq(targets.at[i], sources.at[i])) continue;
        overlaps |= map_get(&is_set, sources.at[i].id).number;
        map_slot(c->arena, &is_set, targets.at[i].id)->number = true;
        VEC_PUSH(c->arena, &moves, i);
    }
    if (overlaps) emit_open(c, "%s", "");
    for (size_t m = 0; overlaps && m < moves.len; m++) {
        Var source = sources.at[moves.at[m]];
        emit_line(c, "%s new%zu = %s;", c_type(core_rep(c->program, source)), m,
                  c_operand(c, source));
    }
    for (size_t m = 0; m < moves.len; m++) {
        const char *target = c_operand(c, targets.at[moves.at[m]]);
        if (overlaps)
            emit_line(c, "%s = new%zu;", target, m);
        else
            emit_line(c, "%s = %s;", target, c_operand(c, sources.at[moves.at[m]]));
    }
    if (overlaps) emit_close(c);
}

static void emit_jump(Emitter *c, const Expr *e, const LandingVec *pending) {
    Landing *landing = frame_landing(c, e->target);
    frame_arrive(c, e->target);
    const Join *join = landing->join;
    body_emit_moves(c, join->params, e->operands, liveness_before(&c->liveness, join->body));
    if (pending->len && VEC_LAST(pending) == landing) return;
    landing->has_goto = true;
    emit_line(c, "goto %s;", frame_label_name(c, e->target));
}

// Switches

static size_t size_of(const Emitter *c, const Expr *e) {
    return (size_t)map_get(&c->sizes, map_address(e)).number;
}

static void emit_arm(Emitter *c, const Expr *arm) {
    Frame before = c->frame;
    c->frame = frame_copy(c, before);
    emit_block(c, arm);
    emit_close(c);
    c->frame = before;
}

static const char *case_test(Emitter *c, const Expr *e, const Case *arm) {
    const char *subject = c_operand(c, e->operands.at[0]);
    if (arm->low == arm->high)
        return arena_printf(c->arena, "is_equal(%s, INT(%" PRId64 "))", subject, arm->low);
    return arena_printf(c->arena, "is_within(%s, INT(%" PRId64 "), INT(%" PRId64 "))", subject,
                        arm->low, arm->high);
}

static size_t arm_count(const Expr *e) { return e->branch.cases.len + !!e->branch.otherwise; }

static const Expr *second_arm(const Expr *e) {
    return e->branch.otherwise ? e->branch.otherwise : e->branch.cases.at[1].body;
}

// Each of these gives the arm that is left to write.

static const Expr *emit_if(Emitter *c, const char *test, const Expr *yes, const Expr *no) {
    bool nests_yes = size_of(c, yes) <= size_of(c, no);
    emit_open(c, "if (%s%s)", nests_yes ? "" : "!", test);
    emit_arm(c, nests_yes ? yes : no);
    return nests_yes ? no : yes;
}

static const Expr *largest_arm(const Emitter *c, const Expr *e) {
    const Expr *largest = e->branch.otherwise;
    for (size_t i = 0; i < e->branch.cases.len; i++) {
        const Expr *arm = e->branch.cases.at[i].body;
        if (!largest || size_of(c, arm) > size_of(c, largest)) largest = arm;
    }
    return largest;
}

static bool is_wide(const Case *arm) {
    return (uint64_t)arm->high - (uint64_t)arm->low >= MOST_LABELS_IN_CASE;
}

static void emit_case(Emitter *c, const Case *arm, bool is_nested) {
    for (int64_t n = arm->low; n < arm->high; n++) emit_line(c, "case %" PRId64 ":", n);
    if (!is_nested) {
        emit_line(c, "case %" PRId64 ": break;", arm->high);
        return;
    }
    emit_open(c, "case %" PRId64 ":", arm->high);
    emit_arm(c, arm->body);
}

static const Expr *emit_many_ways(Emitter *c, const Expr *e) {
    const Expr *last = largest_arm(c, e);
    const Expr *otherwise = e->branch.otherwise;
    CaseVec cases = e->branch.cases;
    for (size_t i = 0; i < cases.len; i++)
        if (otherwise && cases.at[i].body == last && is_wide(&cases.at[i])) last = otherwise;
    for (size_t i = 0; i < cases.len; i++) {
        if (!is_wide(&cases.at[i]) || cases.at[i].body == last) continue;
        emit_open(c, "if (%s)", case_test(c, e, &cases.at[i]));
        emit_arm(c, cases.at[i].body);
    }
    emit_line(c, "switch (value_to_int(%s)) {", c_operand(c, e->operands.at[0]));
    for (size_t i = 0; i < cases.len; i++)
        if (!is_wide(&cases.at[i])) emit_case(c, &cases.at[i], cases.at[i].body != last);
    if (otherwise && otherwise != last) {
        emit_open(c, "default:");
        emit_arm(c, otherwise);
    }
    emit_line(c, "}");
    return last;
}

static const Expr *emit_switch(Emitter *c, const Expr *e) {
    frame_load_all(c, e->operands);
    if (arm_count(e) > 2) return emit_many_ways(c, e);
    if (arm_count(e) == 2) {
        const Case *first = &e->branch.cases.at[0];
        return emit_if(c, case_test(c, e, first), first->body, second_arm(e));
    }
    emit_line(c, "(void)%s;", c_operand(c, e->operands.at[0]));
    if (!arm_count(e)) emit_line(c, "UNREACHABLE();");
    return largest_arm(c, e);
}

// Whether a comparison serves only the `if` that follows it.
static bool is_condition(const Emitter *c, const Expr *e) {
    const Expr *next = e->next;
    if (!prims_is_test(e) || next->kind != EXPR_SWITCH || arm_count(next) != 2) return false;
    const Case *first = &next->branch.cases.at[0];
    Var truth = e->results.at[0];
    return var_eq(next->operands.at[0], truth) && first->low == first->high &&
           (first->low == 0 || first->low == 1) &&
           !live_has(liveness_before(&c->liveness, first->body), truth) &&
           !live_has(liveness_before(&c->liveness, second_arm(next)), truth);
}

static const Expr *emit_condition(Emitter *c, const Expr *e) {
    const char *test = prims_test(c, e);
    const Case *first = &e->next->branch.cases.at[0];
    if (first->low) return emit_if(c, test, first->body, second_arm(e->next));
    return emit_if(c, test, second_arm(e->next), first->body);
}

// Blocks

// Gives the node that comes next in this block, if any.
static const Expr *emit_node(Emitter *c, const Expr *e, LandingVec *pending) {
    switch (e->kind) {
    case EXPR_PRIM:
        if (liveness_is_dead(&c->liveness, e)) break;
        if (is_condition(c, e)) return emit_condition(c, e);
        prims_emit(c, e);
        break;
    case EXPR_CALL: calls_emit_call(c, e); break;
    case EXPR_TAIL_CALL: calls_emit_tail_call(c, e); break;
    case EXPR_RETURN: calls_emit_return(c, e); break;
    case EXPR_JOINS:
        frame_define_joins(c, e);
        for (size_t i = e->joins.list.len; i-- > 0;) {
            Landing *landing = frame_landing(c, e->joins.list.at[i]->label);
            if (landing) VEC_PUSH(c->arena, pending, landing);
        }
        break;
    case EXPR_JUMP: emit_jump(c, e, pending); break;
    case EXPR_SWITCH: return emit_switch(c, e);
    case EXPR_RAISE:
        frame_load_all(c, e->operands);
        emit_line(c, "return raise_exception(%s);", c_operand(c, e->operands.at[0]));
        break;
    case EXPR_UNREACHABLE: emit_line(c, "UNREACHABLE();"); break;
    case EXPR_FUNS: diag_bug("a nested function in closed Core");
    }
    return e->next;
}

static const Expr *start_join(Emitter *c, const Landing *landing) {
    if (landing->has_goto || landing->is_loop)
        emit_label(c, frame_label_name(c, landing->join->label));
    c->frame = frame_copy(c, landing->frame);
    return landing->join->body;
}

static void emit_block(Emitter *c, const Expr *e) {
    LandingVec pending = {0};
    while (e) {
        e = emit_node(c, e, &pending);
        if (!e && pending.len) e = start_join(c, VEC_POP(&pending));
    }
}

static void note_call_in_loops(Emitter *c, const Expr *e) {
    bool is_call = e->kind == EXPR_CALL || (e->kind == EXPR_PRIM && e->prim.op == PRIM_EXTERN);
    if (!is_call || call_traits_reach(c->file->traits, e) < REACH_COLLECTS) return;
    LabelVec loops = liveness_before(&c->liveness, e).loops;
    for (size_t i = 0; i < loops.len; i++)
        map_slot(c->arena, &c->calls_in_loop, loops.at[i].id)->number = true;
}

// A handler may have lost all its edges: to calls that cannot raise, or to dead allocations.
static void find_reached_joins(Emitter *c) {
    ExprVec pending = {0};
    VEC_PUSH(c->arena, &pending, c->fun->body);
    while (pending.len) {
        Expr *e = VEC_POP(&pending);
        Expr **child;
        if (e->next) VEC_PUSH(c->arena, &pending, e->next);
        for (size_t i = 0; e->kind == EXPR_SWITCH && (child = core_child(e, i)); i++)
            VEC_PUSH(c->arena, &pending, *child);
        Label label = e->kind == EXPR_JUMP ? e->target : e->handler;
        if (!label.id || liveness_is_dead(&c->liveness, e)) continue;
        MapValue *is_reached = map_slot(c->arena, &c->is_reached, label.id);
        if (!is_reached->number)
            VEC_PUSH(c->arena, &pending, liveness_join(&c->liveness, label)->body);
        is_reached->number = true;
    }
}

void body_emit(Emitter *c) {
    find_reached_joins(c);
    for (size_t n = c->liveness.nodes.len; n-- > 0;) {
        Expr *e = c->liveness.nodes.at[n];
        Expr **child;
        size_t size = 1;
        for (size_t i = 0; (child = core_child(e, i)); i++) size += size_of(c, *child);
        map_slot(c->arena, &c->sizes, map_address(e))->number = size;
        note_call_in_loops(c, e);
    }
    emit_block(c, c->fun->body);
}
