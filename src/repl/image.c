#include "repl/image.h"

#include "compile/compilation.h"
#include "vm/machine.h"
#include "vm/statics.h"

typedef struct {
    Cell cell;
    StepState state;
} Definition;

struct Image {
    Compilation *c;
    MachineOptions options;
    Map definitions;              // By the stamp of an ident.
    VEC(MethodName) method_names; // Every phrase numbers them alike.
    int64_t program_count;
    uint64_t raised;
    char *argv[2];
};

// Exceptions are compared by number, so each program takes its own range of them.
#define EXCEPTIONS_PER_PROGRAM ((int64_t)1 << 32)

Image *image_new(Compilation *c, const char *executable) {
    Image *image = NEW(c->arena, Image, 1);
    *image = (Image){.c = c, .raised = static_int(0)};
    image->argv[0] = arena_printf(c->arena, "%s", executable);
    engine_start(1, image->argv);
    engine_add_roots((VmRoots){&image->raised, 1});
    return image;
}

static Definition *definition_of(Image *image, const Ident *ident) {
    Arena *a = image->c->arena;
    MapValue *slot = map_slot(a, &image->definitions, ident->stamp);
    if (slot->pointer) return slot->pointer;
    Definition *definition = slot->pointer = NEW(a, Definition, 1);
    definition->cell = (Cell){static_int(0), ident->name};
    engine_add_roots((VmRoots){&definition->cell.contents, 1});
    return definition;
}

static IdentVec keep_idents(Arena *a, IdentVec idents) {
    IdentVec kept = {0};
    for (size_t i = 0; i < idents.len; i++) VEC_PUSH(a, &kept, idents.at[i]);
    return kept;
}

// Polls slow the machine, so they start with the first phrase that could set a handler or a
// finaliser.
static bool needs_safe_points(const Piece *piece) {
    for (size_t i = 0; piece->phrase && i < piece->imports.len; i++) {
        const Unit *unit = piece->imports.at[i]->unit;
        if (unit && unit->is_library && (sym_is(unit->name, "Sys") || sym_is(unit->name, "Gc")))
            return true;
    }
    return engine_has_poll_action();
}

// Gives the closure of its `main`, or 0 after reporting an error.
static uint64_t compile_piece(Image *image, Piece *piece) {
    Compilation *c = image->c;
    Arena scratch = {0};
    Program *p = core_program(&scratch, &machine_target, c->project.sources);
    p->exception_count = image->program_count++ * EXCEPTIONS_PER_PROGRAM;
    LowerOptions lowering = {.is_unsafe = c->request.is_unsafe,
                             .match_naive = c->request.match_naive};
    for (size_t i = 0; i < image->method_names.len; i++)
        VEC_PUSH(p->arena, &p->method_names.list, image->method_names.at[i]);
    uint64_t entry = 0;
    size_t errors = diag_error_count(c->diag);
    if (lower_piece(p, c->typer, &lowering, piece) && diag_error_count(c->diag) == errors) {
        PassOptions passes = {.is_push_enter = true, .verify = c->passes.verify};
        for (size_t i = image->method_names.len; i < p->method_names.list.len; i++)
            VEC_PUSH(c->arena, &image->method_names, p->method_names.list.at[i]);
        p->is_piece = true;
        p->has_safe_points = needs_safe_points(piece);
        pipeline_optimise(p, &passes);
        pipeline_expand(p, &passes);
        image->options.imports.len = 0;
        for (size_t i = 0; i < piece->imports.len; i++) {
            Cell *cell = &definition_of(image, piece->imports.at[i])->cell;
            VEC_PUSH(c->arena, &image->options.imports, cell);
        }
        entry = machine_load(c->arena, p, &image->options);
        piece->imports = keep_idents(c->arena, piece->imports);
        piece->exports = keep_idents(c->arena, piece->exports);
    }
    arena_free(&scratch);
    compilation_flush(c);
    return entry;
}

static bool load_unit(Image *image, Unit *unit, Outcome *outcome);

static bool run_piece(Image *image, Piece piece, Outcome *outcome) {
    *outcome = (Outcome){.end = RUN_RETURNED};
    uint64_t entry = compile_piece(image, &piece);
    if (entry == 0) return false;
    for (size_t i = 0; i < piece.imports.len; i++) {
        Unit *unit = piece.imports.at[i]->unit;
        if (unit && !load_unit(image, unit, outcome)) return false;
        if (outcome->end != RUN_RETURNED) return true;
    }
    *outcome = engine_apply(entry, NULL, 0);
    if (outcome->end != RUN_RETURNED) return true;
    for (size_t i = 0; i < piece.exports.len; i++) {
        Definition *definition = definition_of(image, piece.exports.at[i]);
        engine_store(&definition->cell.contents, static_fields(outcome->result)[i]);
        definition->state = STEP_DONE;
    }
    return true;
}

static bool load_unit(Image *image, Unit *unit, Outcome *outcome) {
    Definition *definition = definition_of(image, unit->ident);
    if (definition->state != STEP_NOT_STARTED) return true;
    if (!unit_implement(image->c->typer, unit)) return false;
    if (!unit->structure) {
        diag_error(image->c->diag, (Span){0}, "Module %s has an interface but no implementation",
                   sym_text(unit->name));
        return false;
    }
    definition->state = STEP_RUNNING;
    bool is_compiled = run_piece(image, (Piece){.unit = unit}, outcome);
    if (definition->state == STEP_RUNNING) definition->state = STEP_NOT_STARTED;
    return is_compiled;
}

bool image_run_phrase(Image *image, const Unit *toplevel, const TypedStructure *phrase,
                      Outcome *outcome) {
    if (!run_piece(image, (Piece){.unit = toplevel, .phrase = phrase}, outcome)) return false;
    engine_store(&image->raised, outcome->end == RUN_RAISED ? outcome->result : static_int(0));
    image_flush_output(image);
    outcome->result = image->raised;
    return true;
}

uint64_t image_value(const Image *image, const Address *address) {
    if (address->parent) {
        uint64_t module = image_value(image, address->parent);
        return module != 0 ? static_fields(module)[address->position] : 0;
    }
    for (size_t i = 0; i < EXN_COUNT; i++)
        if (image->c->typer->predef.exceptions[i] == address->root)
            return image->options.exceptions[i];
    const Definition *definition = map_get(&image->definitions, address->root->stamp).pointer;
    return definition && definition->state == STEP_DONE ? definition->cell.contents : 0;
}

uint64_t image_library_value(Image *image, const char *module, const char *name, bool loads) {
    Unit *unit = unit_find(image->c->typer, sym_of(module), true);
    Outcome outcome;
    if (!unit || (loads && !load_unit(image, unit, &outcome))) return 0;
    if (definition_of(image, unit->ident)->state != STEP_DONE) return 0;
    const ValueDecl *decl = unit_library_value(image->c->typer, module, name);
    return decl && decl->address ? image_value(image, decl->address) : 0;
}

static void call_if_loaded(Image *image, const char *module, const char *name) {
    uint64_t function = image_library_value(image, module, name, false), unit = static_int(0);
    if (function != 0) engine_apply(function, &unit, 1);
}

void image_flush_output(Image *image) {
    call_if_loaded(image, "Format", "print_flush");
    call_if_loaded(image, "Stdlib", "flush_all");
}
