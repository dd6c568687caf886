// moves.c: a move can be made once nothing still reads its destination; what is left are cycles.
#include "back/regalloc/moves.h"

static MoveTraffic *traffic_at(ParallelMove *moves, Location location) {
    uint32_t index = location.index + (location.kind == AT_SLOT ? MAX_REGISTERS : 0);
    VEC_GROW(moves->arena, &moves->traffic, index + 1);
    return &moves->traffic.at[index];
}

void moves_add(ParallelMove *moves, Location to, Location from, const Instr *value) {
    if (location_eq(to, from)) return;
    Move move = {to, from, value};
    VEC_PUSH(moves->arena, &moves->pending, move);
    if (from.kind == AT_CONSTANT) return;
    traffic_at(moves, from)->readers++;
    traffic_at(moves, to)->writer = moves->pending.len;
}

static void add_step(ParallelMove *moves, StepVec *steps, Move move) {
    Location *from = arena_copy(moves->arena, &move.from, 1, sizeof *from);
    Step step = {.moved = move.value, .result = move.to, .args = from};
    VEC_PUSH(moves->arena, steps, step);
}

static Location scratch_for(const ParallelMove *moves, const Instr *value) {
    return at_register(moves->isa->files[bank_of(value->kind)].scratch);
}

static void make_move(ParallelMove *moves, StepVec *steps, Move move) {
    Location scratch = scratch_for(moves, move.value);
    if (move.from.kind == AT_SLOT && move.to.kind == AT_SLOT &&
        traffic_at(moves, scratch)->readers == 0) {
        add_step(moves, steps, (Move){scratch, move.from, move.value});
        move.from = scratch;
    }
    add_step(moves, steps, move);
}

// Makes the move into `location` if it can, then the one that this unblocks, and so on.
static void fill(ParallelMove *moves, StepVec *steps, Location location) {
    for (;;) {
        MoveTraffic *traffic = traffic_at(moves, location);
        if (!traffic->writer || traffic->readers > 0) return;
        Move move = moves->pending.at[traffic->writer - 1];
        traffic->writer = 0;
        make_move(moves, steps, move);
        traffic_at(moves, move.from)->readers--;
        location = move.from;
    }
}

static void break_cycle(ParallelMove *moves, StepVec *steps, Move *move) {
    Location freed = move->from;
    move->from = scratch_for(moves, move->value);
    add_step(moves, steps, (Move){move->from, freed, move->value});
    traffic_at(moves, move->from)->readers++;
    traffic_at(moves, freed)->readers--;
    fill(moves, steps, freed);
}

void moves_flush(ParallelMove *moves, StepVec *steps) {
    Move *pending = moves->pending.at;
    size_t count = moves->pending.len;
    for (size_t i = 0; i < count; i++) fill(moves, steps, pending[i].to);
    for (size_t i = 0; i < count; i++)
        if (traffic_at(moves, pending[i].to)->writer) break_cycle(moves, steps, &pending[i]);
    for (size_t i = 0; i < count; i++)
        if (pending[i].from.kind == AT_CONSTANT) add_step(moves, steps, pending[i]);
    moves->pending.len = 0;
}
