// machine.c: loads, runs and lists a whole program.
#include "close/code_table.h"
#include "close/globals.h"
#include "vm/compiler.h"
#include "vm/print.h"
#include "vm/statics.h"

const Target machine_target = {.name = "machine", .word_bytes = 8, .int_bits = 63};

static Cell *make_global(Compiler *c, Global global) {
    Cell *cell = NEW(c->arena, Cell, 1);
    cell->name = global.name;
    if (global.rep == REP_VALUE) VEC_PUSH(c->scratch, &c->roots, ((VmRoots){&cell->contents, 1}));
    return cell;
}

// The first routine is `main`.
static void compile_program(Compiler *c) {
    Program *p = c->p;
    globals_assign(p);
    c->free = free_vars_find(c->scratch, p);
    c->vars = NEW(c->scratch, VarState, p->vars.len);
    c->joins = NEW(c->scratch, JoinState, p->label_count + 1);
    c->globals = NEW(c->scratch, Cell *, p->globals.len);
    for (size_t i = 0; i < p->globals.len; i++)
        c->globals[i] = i < c->options->imports.len ? c->options->imports.at[i]
                                                    : make_global(c, p->globals.at[i]);
    link_functions(c);
    FunVec funs = core_funs(c->scratch, p);
    for (size_t i = 0; i < funs.len; i++) compile_function(c, funs.at[i]);
}

uint64_t machine_load(Arena *a, Program *p, MachineOptions *options) {
    Arena scratch = {0};
    Compiler c = {.p = p, .arena = a, .scratch = &scratch, .options = options};
    compile_program(&c);
    static_code_table(a, code_table_digest(&scratch, p), c.routines);
    engine_set_fault(FAULT_OUT_OF_MEMORY, options->exceptions[EXN_OUT_OF_MEMORY]);
    engine_set_fault(FAULT_STACK_OVERFLOW, options->exceptions[EXN_STACK_OVERFLOW]);
    engine_set_fault(FAULT_DIVISION_BY_ZERO, options->exceptions[EXN_DIVISION_BY_ZERO]);
    engine_set_fault(FAULT_BOUNDS, link_static(&c, p->bounds_error));
    engine_set_failure(options->exceptions[EXN_FAILURE]);
    for (size_t i = 0; i < c.roots.len; i++) engine_add_roots(c.roots.at[i]);
    uint64_t entry = link_static(&c, p->main->var);
    arena_free(&scratch);
    return entry;
}

int machine_run(Program *p, bool trace, int argc, char **argv) {
    uint64_t entry = machine_load(p->arena, p, &(MachineOptions){.trace = trace});
    engine_start(argc, argv);
    // `main` reports exceptions itself, so only a failure of that gets this far.
    return engine_apply(entry, NULL, 0).end == RUN_RETURNED ? 0 : 2;
}

void machine_print(Text *out, Program *p, bool with_library) {
    Compiler c = {.p = p, .arena = p->arena, .scratch = p->arena, .options = &(MachineOptions){0}};
    compile_program(&c);
    for (size_t i = 1; i < c.routines.len; i++)
        if (with_library || !c.routines.at[i]->is_library)
            routine_print(out, c.routines.at[i], true);
    routine_print(out, c.routines.at[0], with_library);
}
