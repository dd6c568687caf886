// match.h: from decision graphs to Core.
#ifndef LOWER_MATCH_H
#define LOWER_MATCH_H

#include "lower/lowerer.h"
#include "lower/match/decision.h"

// Ends the block, and sets the `body` of each arm.
void match_emit(Lowerer *l, Builder *b, Match *match, const DecisionGraph *graph, Arena *scratch);

// Where a switch goes on. It may name a node more than once.
typedef struct {
    Builder at;
    Decision *then;
} SwitchExit;
typedef VEC(SwitchExit) SwitchExitVec;

SwitchExitVec match_emit_switch(Lowerer *l, Builder *b, const Decision *d, Var value, Arena *a);

#endif
