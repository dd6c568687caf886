#include "compile/project.h"

#include "base/encoding.h"
#include "compile/file.h"
#include "syntax/binary/binary.h"
#include "syntax/parse/parser.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

// Spans are 32-bit offsets into all of the sources together.
enum { MAX_TOTAL_BYTES = 1 << 30 };

// NULL if the request has no text for that path.
static const NamedText *given_text(const Project *project, const char *path) {
    for (size_t i = 0; i < project->request->texts.len; i++)
        if (!strcmp(project->request->texts.at[i].path, path))
            return &project->request->texts.at[i];
    return NULL;
}

static bool read_bytes(Project *project, const char *path, Str *bytes) {
    const NamedText *given = given_text(project, path);
    if (!given) return file_read(project->arena, path, bytes);
    *bytes = (Str){arena_string(project->arena, given->text.at, given->text.len), given->text.len};
    return true;
}

static bool probe(Project *project, const char *path) {
    Dependency dependency = {.path = path,
                             .exists = given_text(project, path) || file_exists(path)};
    VEC_PUSH(project->arena, &project->dependencies, dependency);
    return dependency.exists;
}

size_t project_source_bytes(const Project *project) {
    const Sources *sources = project->sources;
    const Source *last = sources->files.len ? VEC_LAST(&sources->files) : NULL;
    return last ? last->base + last->text.len : 0;
}

static Source *refuse_source(Project *project, const char *path, const char *problem) {
    diag_error(project->diag, (Span){0}, "Cannot read %s: %s", path, problem);
    return NULL;
}

static Source *add_text(Project *project, const char *path, Str text, bool is_library) {
    if (project_source_bytes(project) + text.len > MAX_TOTAL_BYTES)
        return refuse_source(project, path, "the program would have more than 1 GB of source");
    // Assert_failure and the like name a library file the same way wherever it is installed.
    return sources_add(project->sources, is_library ? file_base_name(path) : path, text,
                       is_library);
}

static bool read_dependency(Project *project, const char *path, Str *bytes) {
    if (!read_bytes(project, path, bytes)) return refuse_source(project, path, strerror(errno));
    VEC_PUSH(project->arena, &project->dependencies, ((Dependency){path, true, *bytes}));
    return true;
}

static Source *add_decoded(Project *project, const char *path, Str bytes, bool is_library) {
    Str text = {0};
    const char *problem = encoding_normalise(project->arena, bytes, &text);
    return problem ? refuse_source(project, path, problem)
                   : add_text(project, path, text, is_library);
}

Source *project_read(Project *project, const char *path, bool is_library) {
    Str bytes;
    return read_dependency(project, path, &bytes) ? add_decoded(project, path, bytes, is_library)
                                                  : NULL;
}

static bool parse_source(Project *project, Source *source, Str bytes, bool is_interface,
                         AstItemVec *items) {
    Arena *trees =
        !source->is_library && project->user_trees ? project->user_trees : project->trees;
    if (binary_is_tree(bytes))
        return binary_parse(trees, project->diag, project->sources, source, bytes, is_interface,
                            items);
    return is_interface ? parse_interface(trees, project->diag, source, items)
                        : parse_implementation(trees, project->diag, source, items);
}

static const Str no_text = {"", 0};

bool project_parse(Project *project, const char *path, bool is_library, bool is_interface,
                   AstItemVec *items) {
    Str bytes;
    if (!read_dependency(project, path, &bytes)) return false;
    Source *source =
        add_decoded(project, path, binary_is_tree(bytes) ? no_text : bytes, is_library);
    return source && parse_source(project, source, bytes, is_interface, items);
}

bool project_parse_given(Project *project, const GivenSource *given, bool is_interface,
                         AstItemVec *items) {
    Source *source = add_text(project, given->path,
                              binary_is_tree(given->bytes) ? no_text : given->bytes, false);
    if (source) source->language = given->language;
    return source && parse_source(project, source, given->bytes, is_interface, items);
}

static Symbol module_name(Arena *a, const char *path) {
    const char *name = file_module_name(a, path);
    return sym_of(*name ? name : "Main");
}

// The loader

// `stem` and `extension`, if that file exists.
static const char *existing(Project *project, const char *stem, const char *extension) {
    const char *path = arena_printf(project->arena, "%s%s", stem, extension);
    return probe(project, path) ? path : NULL;
}

static bool find_in(Project *project, const char *folder, Symbol name, UnitFiles *files) {
    char *lowered = arena_string(project->arena, sym_text(name), sym_len(name));
    lowered[0] = (char)tolower((unsigned char)lowered[0]);
    const char *spellings[] = {lowered, sym_text(name)};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const char *stem = file_join(project->arena, folder, spellings[i]);
        files->interface_path = existing(project, stem, ".mli");
        files->implementation_path = existing(project, stem, ".ml");
        if (files->interface_path || files->implementation_path) return true;
    }
    return false;
}

// The parts of the library, within the compiler's home.
static const char *const library_parts[] = {"stdlib", "stdlib/internal", "stdlib/unix",
                                            "stdlib/str"};

static const char *library_part(Project *project, size_t index) {
    return file_join(project->arena, project->request->home, library_parts[index]);
}

static bool find_unit(void *context, Symbol name, bool in_library, UnitFiles *files) {
    Project *project = context;
    for (size_t i = 0; in_library && i < COUNT_OF(library_parts); i++)
        if (find_in(project, library_part(project, i), name, files)) return true;
    for (size_t i = 0; !in_library && i < project->folders.len; i++)
        if (find_in(project, project->folders.at[i], name, files)) return true;
    return false;
}

static bool parse_unit(void *context, const char *path, bool is_library, bool is_interface,
                       AstItemVec *items) {
    return project_parse(context, path, is_library, is_interface, items);
}

static void list_folder(Project *project, const char *path, SymbolVec *names) {
    Arena *a = project->arena;
    StringVec files = {0};
    file_list_folder(a, path, &files);
    for (size_t i = 0; i < project->request->texts.len; i++) {
        const char *given = project->request->texts.at[i].path;
        const char *name = file_base_name(given);
        if (!strcmp(file_join(a, path, name), given) && !file_exists(given))
            VEC_PUSH(a, &files, name);
    }
    for (size_t i = 0; i < files.len; i++)
        if (!strcmp(file_extension(files.at[i]), ".ml"))
            VEC_PUSH(a, names, module_name(a, files.at[i]));
}

static int compare_names(const void *a, const void *b) {
    return sym_compare(*(const Symbol *)a, *(const Symbol *)b);
}

static SymbolVec list_units(void *context, bool in_library) {
    Project *project = context;
    SymbolVec names = {0};
    for (size_t i = 0; in_library && i < COUNT_OF(library_parts); i++)
        list_folder(project, library_part(project, i), &names);
    for (size_t i = 0; !in_library && i < project->folders.len; i++)
        list_folder(project, project->folders.at[i], &names);
    if (names.len > 0) qsort(names.at, names.len, sizeof *names.at, compare_names);
    return names;
}

UnitLoader project_loader(Project *project) {
    return (UnitLoader){
        .context = project, .find = find_unit, .parse = parse_unit, .list = list_units};
}

// The files that the request names

static void add_folder(Project *project, const char *folder) {
    for (size_t i = 0; i < project->folders.len; i++)
        if (strcmp(project->folders.at[i], folder) == 0) return;
    VEC_PUSH(project->arena, &project->folders, folder);
}

bool project_require_file(Arena *a, Diag *diag, const char *path) {
    if (file_is_folder(path)) {
        diag_error(diag, (Span){0}, "%s is a folder", path);
        diag_hint(diag, "Name the main file; the modules that it uses are found beside it.");
        return false;
    }
    if (file_exists(path)) return true;
    diag_error(diag, (Span){0}, "Cannot read %s: %s", path, strerror(errno));
    if (file_exists(arena_printf(a, "%s.ml", path)))
        diag_hint(diag, "Did you mean %s.ml?", path);
    else if (!*file_extension(path))
        diag_hint(diag, "A program's arguments go after --");
    return false;
}

// `indices` maps a module's name to one more than its index in `named`.
static bool add_source(Project *project, Map *indices, const char *path) {
    if (!given_text(project, path) && !project_require_file(project->arena, project->diag, path))
        return false;
    Symbol name = module_name(project->arena, path);
    MapValue *index = map_slot(project->arena, indices, name.id);
    if (index->number == 0) {
        VEC_PUSH(project->arena, &project->named, (NamedUnit){.name = name});
        index->number = project->named.len;
    }
    NamedUnit *unit = &project->named.at[index->number - 1];
    bool is_interface = strcmp(file_extension(path), ".mli") == 0;
    const char *earlier =
        is_interface ? unit->files.interface_path : unit->files.implementation_path;
    if (earlier) {
        if (!strcmp(earlier, path) || file_is_same(earlier, path)) return true;
        diag_error(project->diag, (Span){0}, "Both %s and %s define the module %s", earlier, path,
                   sym_text(name));
        return false;
    }
    if (is_interface) {
        unit->files.interface_path = path;
    } else if (unit->files.interface_path && index->number < project->named.len) {
        // A module is linked where its implementation is named, so its earlier place is emptied.
        NamedUnit moved = {name, unit->files};
        moved.files.implementation_path = path;
        *unit = (NamedUnit){0};
        VEC_PUSH(project->arena, &project->named, moved);
        index->number = project->named.len;
    } else {
        unit->files.implementation_path = path;
    }
    add_folder(project, file_folder(project->arena, path));
    return true;
}

// Adds the file that was not named, if it lies beside the one that was.
static void complete_unit(Project *project, UnitFiles *files, bool wants_implementation) {
    const char *named = files->interface_path ? files->interface_path : files->implementation_path;
    const char *stem = file_without_extension(project->arena, named);
    if (!files->interface_path) files->interface_path = existing(project, stem, ".mli");
    if (!files->implementation_path && wants_implementation)
        files->implementation_path = existing(project, stem, ".ml");
}

bool project_add_sources(Project *project) {
    const Request *request = project->request;
    Map indices = {0};
    for (size_t i = 0; i < request->sources.len; i++)
        if (!add_source(project, &indices, request->sources.at[i])) return false;
    bool only_checks = request->goal == GOAL_CHECK || request->goal == GOAL_SIGNATURES;
    bool checks_one_file = only_checks && request->sources.len == 1;
    uint32_t count = 0;
    for (size_t i = 0; i < project->named.len; i++) {
        NamedUnit unit = project->named.at[i];
        if (unit.name.id == 0) continue;
        complete_unit(project, &unit.files, !checks_one_file);
        project->named.at[count++] = unit;
    }
    project->named.len = count;

    if (count == 0) add_folder(project, "");
    for (size_t i = 0; i < request->include_dirs.len; i++) {
        const char *folder = request->include_dirs.at[i];
        // As for ocamlopt, +NAME is a folder of the library, which is always searched.
        if (folder[0] == '+') continue;
        if (!file_is_folder(folder)) {
            diag_error(project->diag, (Span){0}, "-I %s: there is no such folder", folder);
            return false;
        }
        add_folder(project, folder);
    }
    return true;
}
