#include "exec/gather.h"

#include "base/symbol.h"
#include "compile/file.h"
#include "exec/formats/md5.h"
#include "exec/include_path.h"
#include "exec/installed.h"
#include "toolchain/envelope.h"

#include <errno.h>
#include <string.h>

typedef struct {
    const ToolCall *call;
    Arena *arena;
    const LinkPlan *plan;
    Gathered *gathered;
    Obstacle *obstacle;
    Map records;  // By the Symbol of a full name: a UnitRecordVec.
    Map is_given; // Likewise.
    CmiIndex index;
    Text digests;
} Gatherer;

// ---- Saying what is missing

static Obstacle lack_of_source(const Gatherer *g, const LinkInput *input, const char *module,
                               const char *problem) {
    Arena *a = g->arena;
    if (!input || !input->is_library)
        return (Obstacle){
            arena_printf(a, "it has no source for the module %s: %s", module, problem),
            "Remove what an earlier build left, and build it all under `fecho exec`."};
    const char *library = file_without_extension(a, file_base_name(input->path));
    return (Obstacle){
        arena_printf(a, "it has no source for the module %s of the library %s (%s): %s", module,
                     library, input->path, problem),
        arena_printf(a,
                     "Build and install %s from its sources under `fecho exec`, as in `fecho exec "
                     "-- make install`, and put that copy first in OCAMLPATH.",
                     library)};
}

static bool give_up(const Gatherer *g, Obstacle obstacle) {
    *g->obstacle = obstacle;
    return false;
}

// ---- Records

static bool read_records(Gatherer *g, const LinkInput *input) {
    Arena *a = g->arena;
    Str file;
    UnitRecordVec records = {0};
    // A library with no units has no archive.
    if (!file_read(a, input->object_path, &file) && errno == ENOENT && input->is_library)
        return true;
    const char *problem =
        file_exists(input->object_path) ? records_read(a, file, &records) : strerror(errno);
    if (problem)
        return give_up(g, (Obstacle){arena_printf(a, "the record in %s cannot be read: %s",
                                                  input->object_path, problem),
                                     "Remove it, and build it again under `fecho exec`."});
    for (size_t i = 0; i < records.len; i++) {
        MapValue *slot = map_slot(a, &g->records, sym_of(record_full_name(a, &records.at[i])).id);
        if (!slot->pointer) slot->pointer = NEW(a, UnitRecordVec, 1);
        records.at[i].found_in = input->object_path;
        VEC_PUSH(a, (UnitRecordVec *)slot->pointer, records.at[i]);
        cmi_index_add(&g->index, records.at[i].folders);
    }
    return true;
}

// One with code if there is one. With an `input` it must be there. {0} is any digest.
static const UnitRecord *find_record(const Gatherer *g, const char *name, Str digest,
                                     const LinkInput *input) {
    const UnitRecordVec *records = map_get(&g->records, sym_of(name).id).pointer;
    const UnitRecord *found = NULL;
    for (size_t i = 0; records && i < records->len; i++) {
        const UnitRecord *record = &records->at[i];
        if (digest.at && !str_eq(record->interface_digest, digest)) continue;
        if (input && record->found_in != input->object_path) continue;
        if (!found || record_is_implemented(record)) found = record;
    }
    return found;
}

// From a .cmi that is the wanted one, or from the files beside it. NULL, or else what is wrong.
static const char *find_by_cmi(Gatherer *g, const char *name, Str digest, UnitRecord *record) {
    Arena *a = g->arena;
    const char *problem = "its .cmi cannot be found";
    StringVec paths = cmi_index_find(&g->index, name);
    for (size_t i = 0; i < paths.len && problem; i++) {
        Str cmi;
        ImportVec imports;
        if (!file_read(a, paths.at[i], &cmi) || cmi_read_imports(a, cmi, &imports) ||
            !str_eq(imports.at[0].digest, digest))
            continue;
        problem = record_read_from_cmi(a, cmi, record);
        if (problem)
            problem = arena_printf(a, "the record in %s cannot be read: %s", paths.at[i], problem);
        else if (!record->name)
            problem =
                installed_record(a, file_without_extension(a, paths.at[i]), digest, false, record);
    }
    return problem;
}

// ---- Giving units to the compiler

static GivenSource give_source(const Gatherer *g, const RecordedSource *source) {
    Language language = ocaml_language(g->arena, g->call->setup->release, source->flags);
    return (GivenSource){source->path, source->bytes, language, source->in_scope};
}

// A pack is a unit that names its members.
static RecordedSource source_of_pack(Arena *a, const UnitRecord *pack) {
    Text text = {.arena = a};
    for (size_t i = 0; i < pack->members.len; i++)
        text_printf(&text, "module %s = %s\n", pack->members.at[i], pack->members.at[i]);
    return (RecordedSource){.path = arena_printf(a, "the pack %s", pack->name),
                            .bytes = {text_string(&text), text.len},
                            .in_scope = pack->members};
}

static void give(Gatherer *g, UnitRecord record, bool is_linked) {
    Arena *a = g->arena;
    if (record.is_pack) record.implementation = source_of_pack(a, &record);
    if (!is_linked && record.has_interface) record.implementation = (RecordedSource){0};
    GivenUnit unit = {record_full_name(a, &record), give_source(g, &record.interface),
                      give_source(g, &record.implementation), is_linked};
    VEC_PUSH(a, &g->gathered->units, unit);
    map_slot(a, &g->is_given, sym_of(unit.name).id)->number = true;

    Arena scratch = {0};
    Text fields = {.arena = &scratch};
    record.folders = (StringVec){0};
    record_add_fields(&fields, &record);
    fields_add_number(&fields, is_linked);
    fields_add(&g->digests, md5_of(a, (Str){fields.at, fields.len}));
    arena_free(&scratch);
}

// What is wanted of a unit. `pack` is the full name of its pack, or NULL.
typedef struct {
    const char *name, *pack;
    Str digest;
    const LinkInput *input; // That has its code, or NULL.
    bool is_linked;
} Wanted;

static const char *find_source(Gatherer *g, Wanted wanted, UnitRecord *record) {
    Arena *a = g->arena;
    const char *full_name =
        record_full_name(a, &(UnitRecord){.name = wanted.name, .for_pack = wanted.pack});
    const UnitRecord *found =
        find_record(g, full_name, wanted.digest, wanted.is_linked ? wanted.input : NULL);
    // Only a member of a pack can be linked and have no code.
    if (found && (!wanted.is_linked || wanted.pack || record_is_implemented(found))) {
        *record = *found;
        if (record->obstacle || !record->has_interface || record->interface.path)
            return record->obstacle;
        UnitRecord interface = {0};
        const char *problem = find_by_cmi(g, record->name, record->interface_digest, &interface);
        record->has_interface = interface.has_interface;
        record->interface = interface.interface;
        return problem ? arena_printf(a, "its interface was not compiled under fecho")
                       : interface.obstacle;
    }
    const char *problem = no_typed_tree;
    if (wanted.input) {
        const char *stem = installed_stem(a, file_folder(a, wanted.input->path), wanted.name);
        problem = installed_record(a, stem, wanted.digest, wanted.is_linked, record);
    }
    if (problem == no_typed_tree && !wanted.is_linked && wanted.digest.at)
        problem = find_by_cmi(g, wanted.name, wanted.digest, record);
    record->name = wanted.name;
    record->for_pack = wanted.pack;
    return problem ? problem : record->obstacle;
}

// A pack's members come before it.
static bool supply(Gatherer *g, Wanted wanted, size_t depth, Obstacle *obstacle) {
    enum { DEEPEST_PACK = 16 };
    UnitRecord record = {0};
    const char *problem =
        depth > DEEPEST_PACK ? "its packs are nested too deeply" : find_source(g, wanted, &record);
    if (problem) {
        *obstacle = lack_of_source(g, wanted.input, wanted.name, problem);
        return false;
    }
    for (size_t i = 0; i < record.members.len; i++) {
        Wanted member = {record.members.at[i],
                         record_full_name(g->arena, &record),
                         {0},
                         wanted.input,
                         wanted.is_linked};
        if (!supply(g, member, depth + 1, obstacle)) return false;
    }
    give(g, record, wanted.is_linked);
    return true;
}

static bool is_bundled_module(const Gatherer *g, const char *name) {
    StringVec paths = cmi_index_find(&g->index, name);
    return paths.len > 0 && is_bundled_file(g->arena, g->call->setup, paths.at[0]);
}

// A unit's imports include those of its imports.
static void supply_imports(Gatherer *g, const NativeUnit *unit, const Map *inputs_by_unit) {
    for (size_t i = 0; i < unit->interfaces.len; i++) {
        Import import = unit->interfaces.at[i];
        Symbol name = sym_of(import.name);
        if (!import.digest.at || map_slot(g->arena, &g->is_given, name.id)->number++) continue;
        const LinkInput *input = map_get(inputs_by_unit, name.id).pointer;
        if (!input && !map_get(&g->records, name.id).pointer && is_bundled_module(g, import.name))
            continue;
        Obstacle gap;
        if (!supply(g, (Wanted){import.name, NULL, import.digest, input, false}, 0, &gap) &&
            !g->gathered->gap.cause)
            g->gathered->gap = gap;
    }
}

static void index_folders(Gatherer *g) {
    Arena *a = g->arena;
    StringVec folders = {0};
    for (size_t i = 0; i < g->plan->inputs.len; i++) {
        const char *folder = file_folder(a, g->plan->inputs.at[i]->path);
        VEC_PUSH(a, &folders, file_join(a, folder, "."));
        VEC_PUSH(a, &folders, file_join(a, folder, ".private"));
    }
    cmi_index_add(&g->index, g->plan->folders);
    cmi_index_add(&g->index, folders);
}

bool gather_units(const ToolCall *call, const LinkPlan *plan, Gathered *gathered,
                  Obstacle *obstacle) {
    Arena *a = call->arena;
    *gathered = (Gathered){0};
    Gatherer g = {call, a, plan, gathered, obstacle, .index.arena = a, .digests.arena = a};
    index_folders(&g);
    for (size_t i = 0; i < plan->inputs.len; i++)
        if (!read_records(&g, plan->inputs.at[i])) return false;
    Map inputs_by_unit = {0};
    for (size_t i = 0; i < plan->units.len; i++) {
        const PlannedUnit *planned = &plan->units.at[i];
        const NativeUnit *unit = &planned->unit;
        map_slot(a, &inputs_by_unit, sym_of(unit->name).id)->pointer = (void *)planned->input;
        const Import *own = import_find(unit->interfaces, unit->name);
        Wanted wanted = {unit->name, NULL, own ? own->digest : (Str){0}, planned->input, true};
        if (planned->is_linked && !supply(&g, wanted, 0, obstacle)) return false;
    }
    for (size_t i = 0; i < plan->units.len; i++)
        if (plan->units.at[i].is_linked)
            supply_imports(&g, &plan->units.at[i].unit, &inputs_by_unit);
    gathered->digest = md5_of(a, (Str){text_string(&g.digests), g.digests.len});
    return true;
}
