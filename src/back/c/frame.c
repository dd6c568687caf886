// frame.c: keeps track of which variables are on the value stack.
//
// A variable is saved at the first call that it outlives, keeps its slot for as long as it lives,
// and is loaded again only where it is used. A join inherits the slots that were in use where it
// was bound; all else reaches it in C variables.
#include "back/c/emitter.h"

Frame frame_copy(Emitter *c, Frame frame) {
    return (Frame){arena_copy(c->arena, frame.at, frame.len, sizeof(FrameSlot)), frame.len,
                   frame.len};
}

static FrameSlot *slot_of(Frame frame, Var v) {
    for (size_t i = 0; i < frame.len; i++)
        if (var_eq(frame.at[i].var, v)) return &frame.at[i];
    return NULL;
}

void frame_load(Emitter *c, Var v) {
    FrameSlot *slot = slot_of(c->frame, v);
    if (!slot || !slot->is_stale) return;
    emit_line(c, "%s = sp[%td];", c_operand(c, v), slot - c->frame.at);
    slot->is_stale = false;
}

void frame_load_all(Emitter *c, VarVec vars) {
    for (size_t i = 0; i < vars.len; i++) frame_load(c, vars.at[i]);
}

// A pause loses the C frame, so then integers are saved too.
static bool needs_saving(const Emitter *c, Var v, Reach reach) {
    if (core_rep(c->program, v) != REP_VALUE) return false;
    return reach == REACH_PAUSES || core_shape(c->program, v)->kind != SHAPE_INT;
}

static void free_dead_slots(Frame *frame, Live live) {
    for (size_t i = 0; i < frame->len; i++)
        if (!live_has(live, frame->at[i].var)) frame->at[i] = (FrameSlot){0};
    while (frame->len && !VEC_LAST(frame).var.id) frame->len--;
}

static void store_unsaved(Emitter *c, Live live, Reach reach) {
    Map is_saved = {0};
    for (size_t i = 0; i < c->frame.len; i++)
        if (c->frame.at[i].var.id)
            map_slot(c->arena, &is_saved, c->frame.at[i].var.id)->number = true;
    size_t next = 0;
    for (size_t i = 0; i < live.vars.len; i++) {
        Var v = live.vars.at[i];
        if (!needs_saving(c, v, reach) || map_get(&is_saved, v.id).number) continue;
        while (next < c->frame.len && c->frame.at[next].var.id) next++;
        if (next == c->frame.len) VEC_PUSH(c->arena, &c->frame, (FrameSlot){0});
        c->frame.at[next].var = v;
        emit_line(c, "sp[%zu] = %s;", next, c_operand(c, v));
        c->uses_sp = true;
    }
    c->most_slots = MAX(c->most_slots, c->frame.len);
}

// What a free slot last held must not be kept alive, and may no longer be a value.
static void clear_free_slots(Emitter *c) {
    for (size_t first = 0, end; first < c->frame.len; first = end + 1) {
        for (end = first; end < c->frame.len && !c->frame.at[end].var.id;) end++;
        if (end == first + 1) emit_line(c, "sp[%zu] = VALUE_UNIT;", first);
        if (end > first + 1) emit_line(c, "stack_clear(sp + %zu, %zu);", first, end - first);
    }
}

const char *frame_save(Emitter *c, Live live, Reach reach) {
    free_dead_slots(&c->frame, live);
    store_unsaved(c, live, reach);
    // The top measures the depth of calls, so it must rise.
    if (reach == REACH_PAUSES && !c->frame.len) VEC_PUSH(c->arena, &c->frame, (FrameSlot){0});
    clear_free_slots(c);
    for (size_t i = 0; i < c->frame.len; i++) {
        FrameSlot *slot = &c->frame.at[i];
        if (slot->var.id && needs_saving(c, slot->var, reach)) slot->is_stale = true;
    }
    c->uses_sp = true;
    c->most_slots = MAX(c->most_slots, c->frame.len);
    return c->frame.len ? arena_printf(c->arena, "sp + %u", c->frame.len) : "sp";
}

// The rare path leaves the frame as it found it, so the common one pays nothing.
void frame_emit_collection(Emitter *c, const Expr *e, size_t words) {
    Live live = liveness_before(&c->liveness, e);
    Frame before = c->frame;
    c->frame = frame_copy(c, before);
    emit_open(c, "if (nursery_lacks(%zu))", words);
    const char *top = frame_save(c, live, REACH_COLLECTS);
    const char *fails = arena_printf(c->arena, "!fecho_collect_below(%s, %zu)", top, words);
    Var exception = c->program->exceptions[EXN_OUT_OF_MEMORY];
    frame_emit_raise_if(c, fails, e->handler, c_operand(c, exception));
    for (size_t i = 0; i < c->frame.len; i++) {
        Var v = c->frame.at[i].var;
        bool was_stale = i < before.len && var_eq(before.at[i].var, v) && before.at[i].is_stale;
        if (!was_stale) frame_load(c, v);
    }
    emit_close(c);
    c->frame = before;
}

// Joins

Landing *frame_landing(Emitter *c, Label label) { return map_get(&c->landings, label.id).pointer; }

const char *frame_label_name(Emitter *c, Label label) {
    const char *kind = frame_landing(c, label)->is_loop ? "loop" : "join";
    return arena_printf(c->arena, "%s_%u", kind, label.id);
}

static bool loop_has_calls(const Emitter *c, Label label) {
    return map_get(&c->calls_in_loop, label.id).number;
}

static void define_join(Emitter *c, const Join *join, bool is_loop) {
    Landing *landing = NEW(c->arena, Landing, 1);
    *landing = (Landing){.join = join, .frame = frame_copy(c, c->frame), .is_loop = is_loop};
    free_dead_slots(&landing->frame, liveness_into(&c->liveness, join->label));
    for (size_t i = 0; i < landing->frame.len; i++)
        landing->frame.at[i].is_stale =
            landing->frame.at[i].var.id && loop_has_calls(c, join->label);
    map_slot(c->arena, &c->landings, join->label.id)->pointer = landing;

    Live in_body = liveness_before(&c->liveness, join->body);
    for (size_t i = 0; i < join->params.len; i++) {
        Var param = join->params.at[i];
        if (live_has(in_body, param))
            emit_line(c, "%s %s;", c_type(core_rep(c->program, param)), c_operand(c, param));
    }
}

void frame_define_joins(Emitter *c, const Expr *e) {
    JoinVec joins = {0};
    for (size_t i = 0; i < e->joins.list.len; i++)
        if (map_get(&c->is_reached, e->joins.list.at[i]->label.id).number)
            VEC_PUSH(c->arena, &joins, e->joins.list.at[i]);
    for (size_t i = 0; i < joins.len; i++) {
        if (!loop_has_calls(c, joins.at[i]->label)) continue;
        // What a loop does not change is saved once, before it starts.
        free_dead_slots(&c->frame, liveness_before(&c->liveness, e));
        store_unsaved(c, liveness_into(&c->liveness, joins.at[i]->label), REACH_PAUSES);
    }
    for (size_t i = 0; i < joins.len; i++) define_join(c, joins.at[i], e->joins.is_recursive);
}

void frame_arrive(Emitter *c, Label label) {
    Landing *landing = frame_landing(c, label);
    Live live = liveness_into(&c->liveness, label);
    for (size_t i = 0; i < c->frame.len; i++) {
        FrameSlot here = c->frame.at[i];
        if (!here.is_stale || !live_has(live, here.var)) continue;
        FrameSlot *there = i < landing->frame.len ? &landing->frame.at[i] : NULL;
        bool stays_saved = there && var_eq(there->var, here.var);
        if (stays_saved && (there->is_stale || !landing->is_loop))
            there->is_stale = true;
        else
            frame_load(c, here.var);
    }
}

void frame_emit_raise_if(Emitter *c, const char *condition, Label handler, const char *exception) {
    if (!handler.id) {
        if (exception)
            emit_line(c, "if (UNLIKELY(%s)) return raise_exception(%s);", condition, exception);
        else
            emit_line(c, "if (UNLIKELY(%s)) return ESCAPED;", condition);
        return;
    }
    Frame before = c->frame;
    c->frame = frame_copy(c, before);
    emit_open(c, "if (UNLIKELY(%s))", condition);
    frame_arrive(c, handler);
    Landing *landing = frame_landing(c, handler);
    Var param = landing->join->params.at[0];
    if (live_has(liveness_before(&c->liveness, landing->join->body), param))
        emit_line(c, "%s = %s;", c_operand(c, param),
                  exception ? exception : "fecho_stack.exception");
    landing->has_goto = true;
    emit_line(c, "goto %s;", frame_label_name(c, handler));
    emit_close(c);
    c->frame = before;
}
