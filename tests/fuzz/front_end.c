// front_end.c: a libFuzzer target that decodes, parses, prints and types its input as one module.
#include "base/encoding.h"
#include "base/realm.h"
#include "compile/project.h"
#include "syntax/parse/parser.h"
#include "syntax/print/ast_print.h"
#include "typing/report/signature_print.h"
#include "typing/types/typer.h"

#include <stdio.h>
#include <stdlib.h>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Files of the library are parsed once, and shared by all inputs.
typedef struct {
    Arena arena;
    Sources sources;
    Request request;
    Project project;
    Map parsed; // By the Symbol of the path, an AstItemVec.
} Library;

// The project comes first, so that its own loader can take this as its context.
typedef struct {
    Project project;
    Library *library;
    AstItemVec items;
} Input;

static void parse_library_file(Library *library, const char *path, bool is_interface) {
    AstItemVec *items = NEW(&library->arena, AstItemVec, 1);
    if (!project_parse(&library->project, path, true, is_interface, items)) abort();
    map_slot(&library->arena, &library->parsed, sym_of(path).id)->pointer = items;
}

static void load_library(Library *library) {
    library->request.home = getenv("FECHO_FUZZ_HOME");
    if (!library->request.home) abort();
    Arena *a = &library->arena;
    library->sources.arena = a;
    library->project = (Project){.arena = a,
                                 .trees = a,
                                 .diag = diag_new(a, &library->sources),
                                 .sources = &library->sources,
                                 .request = &library->request};
    UnitLoader loader = project_loader(&library->project);
    SymbolVec names = loader.list(loader.context, true);
    for (size_t i = 0; i < names.len; i++) {
        UnitFiles files;
        if (!loader.find(loader.context, names.at[i], true, &files)) abort();
        if (files.interface_path)
            parse_library_file(library, files.interface_path, true);
        else
            parse_library_file(library, files.implementation_path, false);
    }
}

static bool supply_unit(void *context, const char *path, bool is_library, bool is_interface,
                        AstItemVec *items) {
    Input *input = context;
    const AstItemVec *parsed =
        is_library ? map_get(&input->library->parsed, sym_of(path).id).pointer : &input->items;
    if (!parsed) return project_parse(&input->project, path, is_library, is_interface, items);
    *items = *parsed;
    return true;
}

static void check_types(Input *input, Text *out) {
    UnitLoader loader = project_loader(&input->project);
    loader.parse = supply_unit;
    Typer *typer = typer_new(input->project.arena, input->project.diag, loader);
    Unit *unit =
        unit_declare(typer, sym_of("Input"), (UnitFiles){.implementation_path = "input.ml"});
    if (unit_link(typer, unit))
        signature_print(typer, unit->env, out, unit->signature);
    else if (diag_error_count(input->project.diag) == 0)
        abort();
}

static void check_input(void *bytes) {
    static Library library;
    if (library.parsed.len == 0) load_library(&library);
    Arena arena = {0};
    Sources sources = {.arena = &arena};
    for (size_t i = 0; i < library.sources.files.len; i++)
        VEC_PUSH(&arena, &sources.files, library.sources.files.at[i]);
    Diag *diag = diag_new(&arena, &sources);
    diag_apply_warning_spec(diag, (Str){"+a", 2});
    Input input = {.project = {.arena = &arena,
                               .trees = &arena,
                               .diag = diag,
                               .sources = &sources,
                               .request = &library.request},
                   .library = &library};
    Text out = {.arena = &arena};
    Str text;
    if (!encoding_normalise(&arena, *(const Str *)bytes, &text)) {
        Source *source = sources_add(&sources, "input.ml", text, false);
        if (parse_implementation(&arena, diag, source, &input.items)) {
            ast_print(&out, input.items);
            check_types(&input, &out);
        }
    }
    diag_render(diag, &out);
    arena_free(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    // One for all inputs, since they share the library's trees.
    static Realm *realm; // NOLINT(*-avoid-non-const-global-variables)
    if (!realm) realm = realm_new();
    if (realm_run(realm, check_input, &(Str){(const char *)data, size}) == REALM_NO_FAULT) return 0;
    fputs(realm_fault_message(realm), stderr);
    abort();
}
