// front_end.c: a libFuzzer target that decodes, parses, prints and types its input as one module.
#include "base/encoding.h"
#include "driver/project.h"
#include "syntax/ast_print.h"
#include "syntax/parser.h"
#include "typing/signature_print.h"
#include "typing/typer.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// The project comes first, so that its own loader can take this as its context.
typedef struct {
    Project project;
    AstItemVec items;
} Input;

static bool supply_unit(void *context, const char *path, bool is_library, bool is_interface,
                        AstItemVec *items) {
    Input *input = context;
    if (is_library) return project_parse(&input->project, path, true, is_interface, items);
    *items = input->items;
    return true;
}

static void check_types(Input *input, Text *out) {
    UnitLoader loader = project_loader(&input->project);
    loader.parse = supply_unit;
    Typer *typer = typer_new(input->project.arena, input->project.diag, loader);
    Unit *unit = unit_declare(typer, sym_of("Input"), (UnitFiles){NULL, "input.ml"});
    if (unit_link(typer, unit))
        signature_print(typer, unit->env, out, unit->signature);
    else if (diag_error_count(input->project.diag) == 0)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *library = getenv("FECHO_FUZZ_LIBRARY");
    if (!library) abort();
    Arena arena = {0};
    Sources sources = {.arena = &arena};
    Diag *diag = diag_new(&arena, &sources);
    diag_apply_warning_spec(diag, (Str){"+a", 2});
    Input input = {
        .project = {.arena = &arena, .diag = diag, .sources = &sources, .library_folder = library}};
    Text out = {.arena = &arena};
    Str text;
    if (!encoding_normalise(&arena, (Str){(const char *)data, size}, &text)) {
        Source *source = sources_add(&sources, "input.ml", text, false);
        if (parse_implementation(&arena, diag, source, &input.items)) {
            ast_print(&out, input.items);
            check_types(&input, &out);
        }
    }
    diag_render(diag, &out);
    arena_free(&arena);
    return 0;
}
