#include "exec/installed.h"

#include "compile/file.h"
#include "exec/formats/md5.h"
#include "exec/formats/ocaml_command.h"
#include "exec/formats/ocaml_files.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

const char no_typed_tree[] = "it has neither a record nor a .cmt";

const char *installed_stem(Arena *a, const char *folder, const char *module) {
    char *lowered = arena_printf(a, "%s", module);
    lowered[0] = (char)tolower((unsigned char)lowered[0]);
    // dune installs the interfaces of private modules out of the include path.
    const char *folders[] = {folder, file_join(a, folder, ".private")},
               *names[] = {lowered, module};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        for (size_t k = 0; k < COUNT_OF(names); k++) {
            const char *stem = file_join(a, folders[i], names[k]);
            if (file_exists(arena_printf(a, "%s.cmt", stem)) ||
                file_exists(arena_printf(a, "%s.cmti", stem)))
                return stem;
        }
    }
    return file_join(a, folder, lowered);
}

typedef struct {
    const char *path;
    Str bytes;
    TreeOrigin origin;
    OcamlCommand command;
} TypedFile;

static const char *read_typed_file(Arena *a, const char *path, Str digest, TypedFile *file) {
    *file = (TypedFile){.path = path};
    const char *problem = file_read(a, path, &file->bytes)
                              ? cmt_read_origin(a, file->bytes, &file->origin)
                              : strerror(errno);
    if (problem) return arena_printf(a, "%s cannot be read: %s", path, problem);
    const Import *own = import_find(file->origin.interfaces, file->origin.name);
    if (digest.at && own && own->digest.at && !str_eq(own->digest, digest))
        return arena_printf(a, "%s is from another compilation of it", path);
    file->command = ocaml_command_read(a, file->origin.arguments);
    if (file->command.unsupported_in_source)
        return arena_printf(a, "it was compiled with %s", file->command.unsupported_in_source);
    return NULL;
}

// With a library that has its own Result, only the typed tree tells which one a source means.
static bool imports_a_name_twice(Arena *a, ImportVec imports) {
    for (size_t i = 0; i < imports.len; i++)
        if (import_find(imports, arena_printf(a, "Stdlib__%s", imports.at[i].name))) return true;
    return false;
}

static const char *choose_source(Arena *a, const TypedFile *file, RecordedSource *source) {
    const TreeOrigin *origin = &file->origin;
    *source = (RecordedSource){file->path, file->bytes, file->command.language_flags, {0}};
    for (size_t i = 0; i < origin->interfaces.len; i++)
        VEC_PUSH(a, &source->in_scope, origin->interfaces.at[i].name);
    if (!origin->source_path || !origin->source_digest.at) return NULL;
    const char *path =
        file_join(a, file_folder(a, file->path), file_base_name(origin->source_path));
    Str text;
    if (!file_read(a, path, &text)) return NULL;
    // A later compilation without -bin-annot leaves the old tree in place.
    if (!str_eq(md5_of(a, text), origin->source_digest))
        return arena_printf(a, "%s is not of the source %s", file->path, path);
    if (file->command.preprocesses || imports_a_name_twice(a, origin->interfaces)) return NULL;
    source->path = origin->source_path;
    source->bytes = text;
    return NULL;
}

// An .mli with no .cmti has no digest to show, and is taken to be compiled like its .ml.
static const char *add_plain_interface(Arena *a, const char *stem, const TypedFile *code,
                                       UnitRecord *record) {
    record->interface = record->implementation;
    record->interface.path = arena_printf(a, "%s.mli", stem);
    if (!code->command.preprocesses &&
        file_read(a, record->interface.path, &record->interface.bytes))
        return NULL;
    return arena_printf(a, "%s has no .cmti beside it", code->path);
}

static const char *add_implementation(Arena *a, const char *stem, Str digest, UnitRecord *record) {
    const char *path = arena_printf(a, "%s.cmt", stem);
    if (!file_exists(path)) return no_typed_tree;
    TypedFile code;
    const char *problem = read_typed_file(a, path, digest, &code);
    if (problem) return problem;
    record->name = code.origin.name;
    record->is_pack = code.origin.is_pack;
    StringVec packed = code.origin.packed_files;
    for (size_t i = 0; i < packed.len; i++)
        VEC_PUSH(a, &record->members, file_module_name(a, packed.at[i]));
    if (record->is_pack) return NULL;
    problem = choose_source(a, &code, &record->implementation);
    record->has_interface = !code.origin.defines_interface;
    if (!record->has_interface) record->interface = (RecordedSource){0};
    if (problem || !record->has_interface || record->interface.path) return problem;
    return add_plain_interface(a, stem, &code, record);
}

const char *installed_record(Arena *a, const char *stem, Str digest, bool needs_code,
                             UnitRecord *record) {
    *record = (UnitRecord){.interface_digest = digest};
    const char *path = arena_printf(a, "%s.cmti", stem);
    if (file_exists(path)) {
        TypedFile interface;
        const char *problem = read_typed_file(a, path, digest, &interface);
        if (!problem) problem = choose_source(a, &interface, &record->interface);
        if (problem) return problem;
        record->name = interface.origin.name;
        record->has_interface = true;
        if (!needs_code) return NULL;
    }
    return add_implementation(a, stem, digest, record);
}
