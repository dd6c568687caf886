// simplifier.h: what the files of the simplifier share.
//
// One walk rewrites the program in place, in the order of execution. A function's body is visited
// when the function is first mentioned, and a join's body after all the jumps to it. What is never
// mentioned is never visited, and is left to the dead-code removal that ends the pass.
#ifndef OPT_SIMPLIFY_SIMPLIFIER_H
#define OPT_SIMPLIFY_SIMPLIFIER_H

#include "core/clone.h"
#include "core/rewrite.h"
#include "opt/functions/dead_code.h"

typedef struct {
    int64_t low, high;
} IntRange;

typedef enum { FUN_UNVISITED, FUN_VISITING, FUN_DONE, FUN_MOVED } FunStage;

typedef struct {
    Var replacement;
    const Expr *definition; // The primitive that binds it.
    uint32_t bound_at;      // On the simplifier's clock.
    uint32_t uses;          // Before this pass; 0 if it is newer than that.
    bool changes;           // A loop's parameter that some jump within the loop changes.
    bool is_counted;
    bool has_escaped; // A block that may have been given a finaliser. See finalised.h.
    // What a test has shown, on the way here from the entry of the function that is `range_in`.
    const Fun *range_in;
    IntRange range;
    // Of a function.
    FunStage stage;
    bool is_loop_breaker;
    bool is_measured;
    uint32_t size;
} VarFacts;

typedef struct {
    Expr *jump;
    uint32_t loop_depth;
} JumpSite;

typedef struct {
    Join *join;
    uint32_t expected_uses; // Exact or too high; 0 if unknown.
    uint32_t loop_depth;
    bool is_loop, is_handler, is_visited, is_threaded;
    VEC(JumpSite) sites;
} LabelFacts;

// A join whose scope is being visited.
typedef struct {
    Expr *node;
    size_t fact_count;
    uint32_t bound_at, loop_depth;
} PendingJoins;

// Something known on the current path, and how to forget it.
typedef struct {
    const Expr *node; // A computation that is available,
    uint32_t bucket, shadowed;
    Var var; // or a variable, and the range that it had before.
    const Fun *old_range_in;
    IntRange old_range;
} PathFact;

// The function being visited.
typedef struct {
    Fun *fun;
    size_t first_fact;
    size_t size; // So far.
    uint32_t loop_depth;
    uint32_t run_start; // Whatever was bound since then is sure to reach the current node.
    bool has_effects, may_return;
} Context;

// Only the facts on one path are in the table at a time, so this is seldom crowded.
enum { FACT_BUCKETS = 1 << 14 };

typedef struct {
    Program *p;
    Arena *arena;
    bool copies_functions;
    size_t program_size, functor_budget;
    Map deep_copies; // How many, by the source positions of the call and of the callee.
    Cloner *cloner;
    Sweeper *sweeper;
    VEC(VarFacts) vars;
    VEC(LabelFacts) labels;
    VEC(PendingJoins) pending;
    VEC(PathFact) facts;
    uint32_t *buckets; // Each is an index of `facts` plus 1.
    uint32_t clock;
    Context at;
} Simplifier;

// These move when a variable or a label is made.
static inline VarFacts *facts_of(Simplifier *s, Var v) {
    VEC_GROW(s->arena, &s->vars, v.id + 1);
    return &s->vars.at[v.id];
}

static inline LabelFacts *label_facts(Simplifier *s, Label k) {
    VEC_GROW(s->arena, &s->labels, k.id + 1);
    return &s->labels.at[k.id];
}

static inline bool runs_once(const Simplifier *s) {
    return s->at.fun == s->p->main && s->at.loop_depth == 0;
}

// simplify.c
void simplify_line(Simplifier *s, Expr *e); // Leaves the joins that it binds pending.
void simplify_block(Simplifier *s, Expr *e);
void simplify_fun(Simplifier *s, Fun *fun); // Unless it has been visited.
void simplify_bind(Simplifier *s, VarVec vars);

// Makes `e` stand for `body` with `values` for `params`, as it will be visited next.
void simplify_enter(Simplifier *s, Expr *e, VarVec params, VarVec values, Expr *body);

// census.c
size_t simplify_count_uses(Simplifier *s, const Expr *e); // Adds to the counts. Gives the size.
void simplify_count_exits(Simplifier *s, Expr *e, Label label); // Just the jumps to `label`.

// facts.c
Var facts_resolve(Simplifier *s, Var v);
const Expr *facts_definition(Simplifier *s, Var v); // NULL if no primitive binds it.
bool facts_is_known(Simplifier *s, Var v);          // A constant, a function or a fresh block.
IntRange facts_range(Simplifier *s, Var v);
void facts_assume(Simplifier *s, Var v, IntRange range);
const Expr *facts_find_or_add(Simplifier *s, const Expr *e); // An equal node on the way here.
void facts_forget(Simplifier *s, size_t count);

// fold_numbers.c and fold_data.c. Each gives a variable that the primitive equals, or NO_VAR, in
// which case it may have made the node a simpler one.
Var fold_numbers(Simplifier *s, Expr *e);
Var fold_data(Simplifier *s, Expr *e);

// joins.c and calls.c. Those that give a bool say whether `e` has become
// something else, which must be visited in turn.
bool is_plain_exit(const Expr *e); // A jump, a return or the like: no larger than a jump to it.
void joins_open(Simplifier *s, Expr *e);
void joins_finish(Simplifier *s, PendingJoins pending);
bool joins_visit_jump(Simplifier *s, Expr *e);
bool calls_visit(Simplifier *s, Expr *e);

// threads.c. If the join starts with a test that some jumps decide, sends those jumps
// past it. The join, and new ones for the test's arms, are then pending.
bool threads_try(Simplifier *s, PendingJoins pending);

#endif
