// pipeline.c: the order of functions, and of the passes on each.
#include "back/native/pipeline.h"
#include "back/native/skip.h"
#include "back/ssa/passes/passes.h"
#include "back/ssa/translate/from_core.h"
#include "back/ssa/verify.h"

#include <time.h>

typedef struct {
    const char *name;
    bool (*run)(Proc *proc);
} Pass;

static const Pass passes[] = {
    {"number", ssa_number_values},
    {"cmov", ssa_convert_ifs}, // After number, which empties the arms.
    {"prove", ssa_prove_tests},
    {"rotate", ssa_rotate_loops},
    {"hoist", ssa_hoist_invariants}, // After rotate, so that a loop's body is sure to run.
    {"counters", ssa_step_counters},
    {"reduce", ssa_reduce_strength}, // After prove, which finds dividends that are not negative.
    {"tails", ssa_copy_tails},
    {"number", ssa_number_values},
    {"narrow", ssa_narrow_words}, // After number, which would assume the dropped bits.
    {"sink-values", ssa_sink_values},
    {"reserves", ssa_merge_reserves},
};

void ssa_list_skippable(Arena *a, StringVec *names) {
    for (size_t i = 0; i < COUNT_OF(passes); i++) {
        size_t first = 0;
        while (passes[first].run != passes[i].run) first++;
        if (first == i) VEC_PUSH(a, names, passes[i].name);
    }
}

// Passes

typedef struct {
    SsaProgram whole;
    ProcConsumer *consume;
    void *context;
    bool is_enabled[COUNT_OF(passes)];

    clock_t last_reading;
    clock_t pass_time[COUNT_OF(passes)];
    clock_t translation_time, consumer_time;
} Schedule;

static void charge(Schedule *c, clock_t *account) {
    if (!c->whole.options->timings) return;
    clock_t now = clock();
    *account += now - c->last_reading;
    c->last_reading = now;
}

void ssa_finish_pass(Proc *proc, const char *name) {
    ssa_tidy(proc);
    if (proc->whole->options->verify) ssa_verify(proc, name);
}

static void show(const Proc *proc, const char *pass) {
    const PassObserver *observer = proc->whole->options->observer;
    if (observer) observer->after_ssa_pass(observer->context, proc, pass);
}

static void compile_function(Schedule *c, const Fun *fun) {
    Arena arena = {0};
    Proc *proc = ssa_from_core(&arena, &c->whole, fun);
    ssa_finish_pass(proc, "translation");
    ssa_summarise(proc);
    show(proc, "translation");
    charge(c, &c->translation_time);
    for (size_t i = 0; i < COUNT_OF(passes); i++) {
        if (c->is_enabled[i] && passes[i].run(proc)) ssa_finish_pass(proc, passes[i].name);
        if (c->is_enabled[i]) show(proc, passes[i].name);
        charge(c, &c->pass_time[i]);
    }
    c->consume(c->context, proc);
    arena_free(&arena);
    charge(c, &c->consumer_time);
}

// The order of functions

typedef struct {
    const Fun *fun;
    bool has_pushed_callees;
} Visit;
typedef VEC(Visit) VisitVec;

static void push_callees(Arena *a, const Program *p, const Fun *fun, VisitVec *stack) {
    Arena scratch = {0};
    ExprVec nodes = core_own_nodes(&scratch, fun->body);
    for (size_t n = nodes.len; n-- > 0;) {
        if (!core_is_call(nodes.at[n]) || !nodes.at[n]->call.is_direct) continue;
        Visit visit = {core_fun_of(p, nodes.at[n]->call.code), false};
        VEC_PUSH(a, stack, visit);
    }
    arena_free(&scratch);
}

static void compile_callees_first(Schedule *c, Arena *a) {
    const Program *p = c->whole.program;
    bool *is_seen = NEW(a, bool, p->vars.len);
    VisitVec stack = {0};
    for (size_t i = p->funs.len; i-- > 0;) VEC_PUSH(a, &stack, ((Visit){p->funs.at[i], false}));
    while (stack.len > 0) {
        Visit visit = VEC_POP(&stack);
        if (visit.has_pushed_callees) {
            compile_function(c, visit.fun);
        } else if (!is_seen[visit.fun->var.id]) {
            is_seen[visit.fun->var.id] = visit.has_pushed_callees = true;
            VEC_PUSH(a, &stack, visit);
            push_callees(a, p, visit.fun, &stack);
        }
    }
}

void ssa_compile(const Program *p, const Isa *isa, const PassOptions *options,
                 ProcConsumer *consume, void *context) {
    Arena arena = {0};
    Schedule c = {.whole = {p, isa, options, NEW(&arena, Summary, p->vars.len)},
                  .consume = consume,
                  .context = context,
                  .last_reading = clock()};
    for (size_t i = 0; i < COUNT_OF(passes); i++) {
        c.is_enabled[i] = options->optimise;
        if (pipeline_skips(options, passes[i].name)) c.is_enabled[i] = false;
    }
    compile_callees_first(&c, &arena);
    arena_free(&arena);

    if (!options->timings) return;
    pipeline_report_time(options, "ssa", c.translation_time);
    for (size_t i = 0; i < COUNT_OF(passes); i++)
        pipeline_report_time(options, passes[i].name, c.pass_time[i]);
    pipeline_report_time(options, isa->target->name, c.consumer_time);
}
