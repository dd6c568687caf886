#include "exec/recording.h"

#include "base/symbol.h"
#include "compile/file.h"
#include "exec/capture.h"
#include "exec/formats/ocaml_files.h"
#include "exec/formats/record.h"
#include "exec/include_path.h"
#include "toolchain/cache_folder.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// One source of the command, or the pack that it makes.
typedef struct {
    OcamlInput input;
    const char *cmi, *cmx, *object;
    bool has_interface;
    Str text;                            // Read before the compiler runs, and again afterwards.
    const char *cmi_before, *cmx_before; // Their identities.
} Product;

typedef struct {
    const ToolCall *call;
    Arena *arena;
    VEC(Product) products;
    StringVec folders;
    CmiIndex index;
} Recorder;

static const char *identity_of(Arena *a, const char *path) {
    Text identity = {.arena = a};
    cache_add_file_identity(&identity, path);
    return text_string(&identity);
}

static bool was_written(Arena *a, const char *path, const char *identity_before) {
    return file_exists(path) && strcmp(identity_of(a, path), identity_before) != 0;
}

static void add_product(Recorder *r, OcamlInput input, const char *output) {
    Arena *a = r->arena;
    const OcamlCommand *command = &r->call->command;
    const char *stem = file_without_extension(a, output);
    const char *interface =
        arena_printf(a, "%s%s", file_without_extension(a, input.text), command->interface_suffix);
    Product p = {.input = input,
                 .cmi = arena_printf(a, "%s.cmi", stem),
                 .cmx = arena_printf(a, "%s.cmx", stem),
                 .object = arena_printf(a, "%s.o", stem),
                 .has_interface = command->interface_file || file_exists(interface)};
    p.cmi_before = identity_of(a, p.cmi);
    p.cmx_before = identity_of(a, p.cmx);
    if (input.kind != INPUT_UNIT) file_read(a, input.text, &p.text);
    VEC_PUSH(a, &r->products, p);
}

// ---- What goes into a record

static const char *first_cmi(const Recorder *r, const char *module) {
    StringVec paths = cmi_index_find(&r->index, module);
    return paths.len > 0 ? paths.at[0] : NULL;
}

static StringVec imports_in_scope(const Recorder *r, ImportVec imports) {
    StringVec names = {0};
    for (size_t i = 0; i < imports.len; i++) {
        const char *cmi = first_cmi(r, imports.at[i].name);
        if (cmi && !is_bundled_file(r->arena, r->call->setup, cmi))
            VEC_PUSH(r->arena, &names, imports.at[i].name);
    }
    return names;
}

// OCAMLPARAM gives options that the command does not show.
static const char *hidden_option(Arena *a) {
    static const char *const names[] = {"open",     "pp",       "ppx",       "noassert",
                                        "nolabels", "rectypes", "trans-mod", "nopervasives",
                                        "I",        "linkall"};
    const char *settings = getenv("OCAMLPARAM");
    for (size_t i = 0; settings && i < COUNT_OF(names); i++)
        if (strstr(arena_printf(a, ",%s", settings), arena_printf(a, ",%s=", names[i])))
            return arena_printf(a, "%s in OCAMLPARAM", names[i]);
    return NULL;
}

// Gives NULL, or else an obstacle.
static const char *describe_source(const Recorder *r, size_t n, ImportVec imports,
                                   RecordedSource *source) {
    Arena *a = r->arena;
    const Product *p = &r->products.at[n];
    const OcamlCommand *command = &r->call->command;
    *source = (RecordedSource){p->input.text, p->text, command->language_flags,
                               imports_in_scope(r, imports)};
    const char *option =
        command->unsupported_in_source ? command->unsupported_in_source : hidden_option(a);
    if (option) return arena_printf(a, "it was compiled with %s", option);
    if (command->preprocesses)
        return capture_read(r->call, n, &source->bytes) ? NULL : "its preprocessed source was lost";
    Str now;
    bool is_same = p->text.at && file_read(a, p->input.text, &now) && str_eq(now, p->text);
    return is_same ? NULL : "its source changed while OCaml was compiling it";
}

// The record after a .cmi, if that is the interface with this digest. Otherwise it has no name.
static UnitRecord record_in_cmi(const Recorder *r, const char *path, Str digest) {
    Str cmi;
    UnitRecord record;
    bool is_read =
        path && file_read(r->arena, path, &cmi) && !record_read_from_cmi(r->arena, cmi, &record);
    bool is_right =
        is_read && record.name && (!digest.at || str_eq(record.interface_digest, digest));
    return is_right ? record : (UnitRecord){0};
}

static void add_own_interface(const Recorder *r, const Product *p, UnitRecord *record) {
    const char *given = r->call->command.interface_file;
    UnitRecord found = record_in_cmi(r, given ? given : p->cmi, record->interface_digest);
    if (!found.name) found = record_in_cmi(r, first_cmi(r, record->name), record->interface_digest);
    // dune has ocamlopt reuse the .cmi that ocamlc inferred, by calling the .ml an interface.
    record->has_interface = !found.name || found.has_interface;
    record->interface = found.interface;
    if (!record->obstacle) record->obstacle = found.obstacle;
}

// An interface with no implementation is in no object file of its own, so its users carry it. A
// unit leaves that to the units that it is linked with, for all that they import too.
static void add_lone_interfaces(const Recorder *r, const NativeUnit *unit, UnitRecordVec *records) {
    Arena *a = r->arena;
    Map is_carried = {0};
    map_slot(a, &is_carried, sym_of(unit->name).id)->number = true;
    for (size_t i = 0; i < unit->implementations.len; i++) {
        const char *path = first_cmi(r, unit->implementations.at[i].name);
        Str cmi;
        ImportVec imports;
        if (!path || !file_read(a, path, &cmi) || cmi_read_imports(a, cmi, &imports)) continue;
        for (size_t k = 0; k < imports.len; k++)
            if (imports.at[k].digest.at)
                map_slot(a, &is_carried, sym_of(imports.at[k].name).id)->number = true;
    }
    for (size_t i = 0; i < unit->interfaces.len; i++) {
        Import import = unit->interfaces.at[i];
        if (!import.digest.at || map_get(&is_carried, sym_of(import.name).id).number) continue;
        UnitRecord found = record_in_cmi(r, first_cmi(r, import.name), import.digest);
        found.for_pack = NULL;
        if (found.has_interface && !found.obstacle) VEC_PUSH(a, records, found);
    }
}

// A member that has only an interface is a .cmi on the command line, with no .cmx after it.
static void add_members(const Recorder *r, UnitRecord *pack, UnitRecordVec *records) {
    Arena *a = r->arena;
    const OcamlCommand *command = &r->call->command;
    Map is_member = {0};
    for (size_t i = 0; i < command->inputs.len; i++) {
        OcamlInput input = command->inputs.at[i];
        if (input.kind != INPUT_UNIT) continue;
        const char *name = file_module_name(a, input.text);
        if (!map_slot(a, &is_member, sym_of(name).id)->number++) VEC_PUSH(a, &pack->members, name);
        if (strcmp(file_extension(input.text), ".cmi") != 0) continue;
        UnitRecord member =
            record_in_cmi(r, include_path_find(a, r->folders, input.text), (Str){0});
        member.for_pack = record_full_name(a, pack);
        if (member.has_interface) VEC_PUSH(a, records, member);
    }
}

// ---- Writing records

// A file without its record would look up to date.
static bool write_or_withdraw(const Recorder *r, const Product *p, const char *path, Str bytes) {
    if (bytes.at && file_write(path, bytes, false)) return true;
    diag_error(r->call->workspace->diag, (Span){0}, "Cannot add fecho's record to %s: %s", path,
               bytes.at ? strerror(errno) : "it is damaged");
    unlink(path);
    if (path == p->object) unlink(p->cmx);
    return false;
}

static bool record_interface(const Recorder *r, size_t n) {
    Arena *a = r->arena;
    const Product *p = &r->products.at[n];
    Str cmi;
    ImportVec imports;
    if (!file_read(a, p->cmi, &cmi) || cmi_read_imports(a, cmi, &imports))
        return write_or_withdraw(r, p, p->cmi, (Str){0});
    UnitRecord record = {.name = imports.at[0].name,
                         .interface_digest = imports.at[0].digest,
                         .has_interface = p->input.kind == INPUT_INTERFACE};
    RecordedSource *source = record.has_interface ? &record.interface : &record.implementation;
    record.obstacle = describe_source(r, n, imports, source);
    return write_or_withdraw(r, p, p->cmi, record_attach_to_cmi(a, cmi, &record));
}

static bool record_unit(const Recorder *r, size_t n) {
    Arena *a = r->arena;
    const Product *p = &r->products.at[n];
    Str cmx, object;
    NativeUnit unit;
    if (!file_read(a, p->cmx, &cmx) || cmx_read(a, cmx, &unit) || !file_read(a, p->object, &object))
        return write_or_withdraw(r, p, p->object, (Str){0});
    const Import *own = import_find(unit.interfaces, unit.name);
    UnitRecord record = {.name = unit.name,
                         .for_pack = r->call->command.for_pack,
                         .interface_digest = own ? own->digest : (Str){"", 0},
                         .is_pack = p->input.kind == INPUT_UNIT,
                         .folders = r->folders};
    UnitRecordVec records = {0};
    if (record.is_pack) {
        add_members(r, &record, &records);
    } else {
        record.obstacle = describe_source(r, n, unit.interfaces, &record.implementation);
    }
    if (p->has_interface) add_own_interface(r, p, &record);
    add_lone_interfaces(r, &unit, &records);
    VEC_PUSH(a, &records, record);
    return write_or_withdraw(r, p, p->object, records_attach(a, object, records));
}

// Some sources may have been compiled even if the command failed.
static bool record_products(Recorder *r) {
    r->folders = include_path_of(r->arena, r->call->setup, &r->call->command);
    cmi_index_add(&r->index, r->folders);
    bool ok = true;
    for (size_t n = 0; n < r->products.len; n++) {
        const Product *p = &r->products.at[n];
        bool writes_cmi = p->input.kind == INPUT_INTERFACE ||
                          (p->input.kind == INPUT_IMPLEMENTATION && !p->has_interface);
        if (writes_cmi && was_written(r->arena, p->cmi, p->cmi_before))
            ok &= record_interface(r, n);
        bool writes_cmx = r->call->is_native && p->input.kind != INPUT_INTERFACE;
        if (writes_cmx && was_written(r->arena, p->cmx, p->cmx_before) && file_exists(p->object))
            ok &= record_unit(r, n);
    }
    return ok;
}

// An interrupt still stops the compiler, but stops this process only when the records are written.
static int run_and_record(Recorder *r, StringVec arguments) {
    Workspace *w = r->call->workspace;
    workspace_hold_signals(w);
    int status = real_tool_run(r->call, arguments);
    if (!record_products(r) && status == 0) status = STATUS_REFUSED;
    workspace_release_signals(w);
    return status;
}

int recording_compile(const ToolCall *call, StringVec arguments) {
    Recorder r = {.call = call, .arena = call->arena, .index.arena = call->arena};
    const OcamlCommand *command = &call->command;
    bool has_work = false;
    for (size_t i = 0; i < command->inputs.len && !call->setup->obstacle; i++) {
        OcamlInput input = command->inputs.at[i];
        if (input.kind != INPUT_IMPLEMENTATION && input.kind != INPUT_INTERFACE) continue;
        bool is_named = command->mode == OCAML_COMPILE && command->output;
        add_product(&r, input, is_named ? command->output : input.text);
        has_work |= call->is_native || input.kind == INPUT_INTERFACE ||
                    !VEC_LAST(&r.products).has_interface;
    }
    if (!has_work) return real_tool_run(call, arguments);
    if (command->preprocesses && !capture_prepare(call, &arguments)) return STATUS_REFUSED;
    return run_and_record(&r, arguments);
}

int recording_pack(const ToolCall *call, StringVec arguments) {
    const char *output = call->command.output;
    if (!output || call->setup->obstacle) return real_tool_run(call, arguments);
    Recorder r = {.call = call, .arena = call->arena, .index.arena = call->arena};
    add_product(&r, (OcamlInput){INPUT_UNIT, output}, output);
    return run_and_record(&r, arguments);
}
