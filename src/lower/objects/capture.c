// capture.c: makes methods find in self the variables that differ from one object to the next.
//   let get self = x in block(table, id)   =>   let get self = self.(2) in block(table, id, x)
#include "core/rewrite.h"
#include "lower/objects/object_code.h"

static void note_all(Arena *a, Map *bound, VarVec vars) {
    for (size_t i = 0; i < vars.len; i++) map_slot(a, bound, vars.at[i].id)->number = true;
}

void object_note_bound_by(Arena *a, Map *bound, const Expr *node) {
    note_all(a, bound, node->results);
    for (size_t i = 0; node->kind == EXPR_FUNS && i < node->funs.list.len; i++) {
        map_slot(a, bound, node->funs.list.at[i]->var.id)->number = true;
        note_all(a, bound, node->funs.list.at[i]->params);
    }
    for (size_t i = 0; node->kind == EXPR_JOINS && i < node->joins.list.len; i++)
        note_all(a, bound, node->joins.list.at[i]->params);
}

void object_note_bound_in(Arena *a, Map *bound, const Fun *fun) {
    note_all(a, bound, fun->params);
    ExprVec nodes = core_nodes(a, fun->body);
    for (size_t i = 0; i < nodes.len; i++) object_note_bound_by(a, bound, nodes.at[i]);
}

VarVec object_free_vars(const ObjectCode *code) {
    Arena scratch = {0};
    Map seen = {0};
    VarVec free = {0};
    for (size_t i = 0; i < code->methods.len; i++) {
        map_slot(&scratch, &seen, code->methods.at[i]->var.id)->number = true;
        object_note_bound_in(&scratch, &seen, code->methods.at[i]);
    }
    for (size_t i = 0; i < code->methods.len; i++) {
        ExprVec nodes = core_nodes(&scratch, code->methods.at[i]->body);
        for (size_t n = 0; n < nodes.len; n++) {
            VarVec operands = nodes.at[n]->operands;
            for (size_t k = 0; k < operands.len; k++)
                if (!core_constant(code->p, operands.at[k]) &&
                    !map_slot(&scratch, &seen, operands.at[k].id)->number++)
                    VEC_PUSH(code->arena, &free, operands.at[k]);
        }
    }
    arena_free(&scratch);
    return free;
}

// Each use loads for itself, and the optimiser shares the loads. No node moves, since an ObjectCode
// may point to it.
static void load_in_method(ObjectCode *code, Fun *method, const Map *slot_of) {
    Program *p = code->p;
    VEC(Expr **) places = {0};
    VEC_PUSH(code->arena, &places, &method->body);
    while (places.len > 0) {
        Expr **place = VEC_POP(&places);
        Expr *e = *place;
        Builder b = {.p = p, .hole = place, .span = e->span};
        for (size_t i = 0; i < e->operands.len; i++) {
            Var captured = e->operands.at[i];
            Var slot = {(uint32_t)map_get(slot_of, captured.id).number};
            if (!slot.id) continue;
            Var loaded = e->operands.at[i] = object_load(code, &b, method->params.at[0], slot);
            core_info(p, loaded)->name = core_info(p, captured)->name;
            core_info(p, loaded)->naming = core_info(p, captured)->naming;
            core_info(p, loaded)->shape = core_shape(p, captured);
        }
        *b.hole = e;
        for (size_t i = 0; core_child(e, i); i++) VEC_PUSH(code->arena, &places, core_child(e, i));
    }
}

void object_load_captured(ObjectCode *code, VarVec vars, VarVec slots) {
    Map slot_of = {0};
    for (size_t i = 0; i < slots.len; i++)
        map_slot(code->arena, &slot_of, vars.at[i].id)->number = slots.at[i].id;
    for (size_t i = 0; vars.len > 0 && i < code->methods.len; i++)
        load_in_method(code, code->methods.at[i], &slot_of);
}

void object_capture(ObjectCode *code, VarVec vars) {
    VarVec *fields = &code->allocation->operands;
    VarVec slots = {0};
    for (size_t i = 0; i < vars.len; i++)
        VEC_PUSH(code->arena, &slots, core_int(code->p, (int64_t)(fields->len + i)));
    *fields = vars_append(code->p, *fields, vars);
    object_load_captured(code, vars, slots);
}
