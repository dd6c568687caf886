#include "back/native/listing.h"

#include "back/native/pipeline.h"
#include "back/ssa/print.h"

static void list_proc(void *context, Proc *proc) {
    const Emission *emission = context;
    if (!emission_shows(emission, proc->fun)) return;
    if (emission->listing == LISTING_SSA_GRAPH)
        ssa_print_dot(emission->out, proc);
    else
        ssa_print(emission->out, proc);
}

void ssa_list_program(const Program *p, const Isa *isa, Emission *emission) {
    bool is_graph = emission->listing == LISTING_SSA_GRAPH;
    if (is_graph)
        text_puts(emission->out, "digraph ssa {\n  node [shape=box, fontname=monospace];\n");
    ssa_compile(p, isa, emission->passes, list_proc, emission);
    if (is_graph) text_puts(emission->out, "}\n");
}
