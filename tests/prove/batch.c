// batch.c: watches the pass managers, and finds the functions that each pass changed.
#include "tests/prove/batch.h"
#include "back/mips/isa.h"
#include "back/native/pipeline.h"
#include "back/x86_64/isa.h"
#include "compile/compilation.h"
#include "tests/prove/subject.h"

// Code whose fingerprint is the same is not run again. The last code always is, so a change that a
// fingerprint missed would only be laid to a later pass.
typedef struct {
    Session *session;
    Arena *arena;
    Terms terms;
    Refiner refiner;
    const Source *source;
    Subject *subjects;
    uint64_t *core_prints; // By subject.
    uint64_t proc_print;
    size_t subject_count;
    bool has_failed;
} Batch;

// The function on whose lines the span lies, or NULL.
static Subject *subject_at(const Batch *b, Span span) {
    if (span.start < b->source->base || span.start >= b->source->base + b->source->text.len)
        return NULL;
    uint32_t line = source_line_index(b->source, span.start);
    return line > 0 ? &b->subjects[(line - 1) / 2] : NULL;
}

static void check(Batch *b, Subject *s, Code code, const char *pass) {
    if (b->has_failed && b->session->stops_early) return;
    subject_check(s, &b->refiner, code, pass);
    b->has_failed |= s->worst == PROOF_REFUTED;
}

// Core

static uint64_t add_vars(uint64_t print, VarVec vars) {
    for (size_t i = 0; i < vars.len; i++) print = map_hash_mix(print, vars.at[i].id);
    return print;
}

static uint64_t add_node(uint64_t print, const Expr *e) {
    print = add_vars(add_vars(map_hash_mix(print, map_pair(e->kind, e->handler.id)), e->operands),
                     e->results);
    if (e->kind == EXPR_PRIM)
        return map_hash_mix(print,
                            map_pair(e->prim.op * 2 + e->prim.on_stack, (uint32_t)e->prim.index));
    if (e->kind == EXPR_JUMP) return map_hash_mix(print, e->target.id);
    for (size_t i = 0; e->kind == EXPR_SWITCH && i < e->branch.cases.len; i++)
        print = map_hash_mix(print + (uint64_t)e->branch.cases.at[i].low,
                             (uint64_t)e->branch.cases.at[i].high);
    return print;
}

static const Fun *fun_held_by(const Program *p, Var var) {
    const Const *closure = core_constant(p, var);
    return core_fun_of(p, closure && closure->kind == CONST_CLOSURE ? closure->fields.at[0] : var);
}

// Finds each subject's entry again, and gives the fingerprints.
static uint64_t *survey(Batch *b, Arena *scratch, const Program *p) {
    uint64_t *prints = NEW(scratch, uint64_t, b->subject_count);
    FunVec funs = core_funs(scratch, p);
    for (size_t f = 0; f < funs.len; f++) {
        Subject *owner = funs.at[f] == p->main ? NULL : subject_at(b, funs.at[f]->span);
        if (!owner && funs.at[f] != p->main) continue;
        ExprVec nodes = core_own_nodes(scratch, funs.at[f]->body);
        uint64_t print = add_vars(0, funs.at[f]->params);
        for (size_t n = 0; n < nodes.len; n++) {
            const Expr *e = nodes.at[n];
            print = add_node(print, e);
            if (e->kind != EXPR_PRIM) continue;
            if (owner) owner->writes |= (core_effects(e) & FX_WRITES) != 0;
            if (!owner && e->prim.op == PRIM_OPAQUE && subject_at(b, e->span))
                subject_at(b, e->span)->entry = fun_held_by(p, e->operands.at[0]);
        }
        if (owner) prints[owner - b->subjects] += print;
    }
    return prints;
}

static void check_core(Batch *b, const Program *p, const char *pass, bool is_last) {
    Arena scratch = {0};
    const uint64_t *prints = survey(b, &scratch, p);
    for (size_t i = 0; i < b->subject_count; i++) {
        if (is_last || prints[i] != b->core_prints[i])
            check(b, &b->subjects[i], (Code){p, NULL, NULL}, pass);
        b->core_prints[i] = prints[i];
        if (is_last) subject_keep_core(&b->subjects[i]);
    }
    arena_free(&scratch);
}

// Closure conversion is in no table, so it is seen with the pass that follows it.
static void after_core_pass(void *context, const Program *p, const char *pass) {
    Batch *b = context;
    check_core(b, p, p->is_closed ? arena_printf(b->arena, "closures or %s", pass) : pass, false);
}

// SSA

static uint64_t print_of_proc(const Proc *proc) {
    uint64_t print = 0;
    for (size_t b = 0; b < proc->blocks.len; b++) {
        const Block *block = proc->blocks.at[b];
        for (size_t i = 0; i < block->succs.len; i++)
            print = map_hash_mix(print, block->succs.at[i]->id);
        for (size_t i = 0; i < block->instrs.len; i++) {
            const Instr *instr = block->instrs.at[i];
            print = map_hash_mix(print + (uint64_t)instr->imm,
                                 map_pair(instr->op << 8 | instr->cond, instr->id));
            for (size_t k = 0; k < instr->args.len; k++)
                print = map_hash_mix(print, instr->args.at[k]->id);
        }
    }
    return print;
}

static Subject *owner_of(const Batch *b, const Proc *proc) {
    return proc->fun == proc->whole->program->main ? NULL : subject_at(b, proc->fun->span);
}

static void after_ssa_pass(void *context, const Proc *proc, const char *pass) {
    Batch *b = context;
    Subject *owner = owner_of(b, proc);
    if (!owner) return;
    uint64_t print = print_of_proc(proc);
    if (print != b->proc_print) check(b, owner, (Code){proc->whole->program, proc, NULL}, pass);
    b->proc_print = print;
}

static void finish_proc(void *context, Proc *proc) {
    Batch *b = context;
    if (proc->whole->isa == &x86_64_isa) {
        x86_64_select(proc);
        ssa_finish_pass(proc, "selection");
        after_ssa_pass(b, proc, "selection");
    }
    Allocation allocation = ssa_allocate_registers(proc);
    Subject *owner = owner_of(b, proc);
    if (!owner) return;
    check(b, owner, (Code){proc->whole->program, proc, &allocation}, "registers");
    subject_return_to_core(owner);
    b->proc_print = 0;
}

// The whole file

static void print_messages(void *context, Str lines) {
    (void)context;
    fwrite(lines.at, 1, lines.len, stderr);
}

static Compilation *start_compilation(Batch *b, const char *path) {
    Request request = {.home = b->session->home, .listener.messages = print_messages};
    VEC_PUSH(b->arena, &request.sources, path);
    VEC_PUSH(b->arena, &request.warnings, "-a");
    Compilation *c = compilation_new(b->arena, &request);
    if (!compilation_start(c)) diag_bug("cannot read %s", path);
    return c;
}

static void start_subjects(Batch *b, const Program *p) {
    for (size_t i = 0; !b->source; i++)
        if (!p->sources->files.at[i]->is_library) b->source = p->sources->files.at[i];
    b->subject_count = (b->source->line_starts.len - 1) / 2;
    b->subjects = NEW(b->arena, Subject, b->subject_count);
    b->core_prints = survey(b, b->arena, p);
    for (uint32_t i = 0; i < b->subject_count; i++) {
        Subject *s = &b->subjects[i];
        s->prelude = source_line(b->source, 0);
        s->text = source_line(b->source, 2 * i + 1);
        if (!s->entry) diag_bug("line %u defines no function", 2 * i + 2);
        subject_start(s, &b->refiner, (Code){p, NULL, NULL});
    }
}

static void run_passes(Batch *b, Compilation *c, Program *p) {
    PassObserver observer = {b, after_core_pass, after_ssa_pass};
    c->passes.observer = &observer;
    pipeline_optimise(p, &c->passes);
    compilation_close(c, p);
    check_core(b, p, "closures", true);
    const Isa *isa = p->target == x86_64_isa.target ? &x86_64_isa : &mips_isa;
    ssa_compile(p, isa, &c->passes, finish_proc, b);
    c->passes.observer = NULL;
}

void batch_check(Session *session, const char *path) {
    Arena arena = {0};
    Batch b = {.session = session, .arena = &arena, .terms.arena = &arena};
    b.refiner = (Refiner){.terms = &b.terms, .solver = session->solver};
    Compilation *c = start_compilation(&b, path);
    Program *p = compilation_lower(c, session->target, NULL);
    if (!p) diag_bug("%s does not compile", path);
    start_subjects(&b, p);
    if (!session->writes_witnesses) run_passes(&b, c, p);
    for (size_t i = 0; i < b.subject_count; i++) {
        if (session->writes_witnesses) subject_write_witnesses(&b.subjects[i], &b.terms, p->target);
        session->tally.of[b.subjects[i].worst]++;
    }
    compilation_finish(c);
    arena_free(&arena);
}
