// ocaml_files.c: the layouts are those of cmx_format.mli, cmi_format.mli and cmt_format.mli.
// Most of each file is of no interest, so it is decoded in an arena that is freed at once.
#include "exec/formats/ocaml_files.h"

#include "syntax/binary/binary.h"
#include "syntax/binary/datum.h"

#include <string.h>

enum { UNIT_NAME = 0, UNIT_INTERFACES = 3, UNIT_IMPLEMENTATIONS = 4, UNIT_FORCES_LINK = 9 };
enum { LIBRARY_UNITS, LIBRARY_C_OBJECTS, LIBRARY_C_OPTIONS };

typedef struct {
    Arena *arena; // For the result.
    Str file;
    void *result;
} Reading;

const Import *import_find(ImportVec imports, const char *name) {
    for (size_t i = 0; i < imports.len; i++)
        if (strcmp(imports.at[i].name, name) == 0) return &imports.at[i];
    return NULL;
}

static Str keep_bytes(DatumReader *r, Arena *a, const Datum *d) {
    if (!d) return (Str){0};
    Str bytes = datum_bytes(r, d);
    return (Str){arena_string(a, bytes.at, bytes.len), bytes.len};
}

static StringVec keep_strings(DatumReader *r, Arena *a, DatumVec items, bool reverses) {
    StringVec strings = {0};
    for (size_t i = 0; i < items.len; i++)
        VEC_PUSH(a, &strings, keep_bytes(r, a, items.at[reverses ? items.len - 1 - i : i]).at);
    return strings;
}

static ImportVec keep_imports(DatumReader *r, Arena *a, const Datum *list) {
    DatumVec pairs = datum_list(r, list);
    ImportVec imports = {0};
    for (size_t i = 0; i < pairs.len; i++) {
        Import import = {keep_bytes(r, a, datum_field(r, pairs.at[i], 0)).at,
                         keep_bytes(r, a, datum_option(r, datum_field(r, pairs.at[i], 1)))};
        VEC_PUSH(a, &imports, import);
    }
    return imports;
}

static NativeUnit keep_unit(DatumReader *r, Arena *a, const Datum *d) {
    NativeUnit unit = {.name = keep_bytes(r, a, datum_field(r, d, UNIT_NAME)).at};
    unit.interfaces = keep_imports(r, a, datum_field(r, d, UNIT_INTERFACES));
    unit.implementations = keep_imports(r, a, datum_field(r, d, UNIT_IMPLEMENTATIONS));
    unit.is_always_linked = datum_int(r, datum_field(r, d, UNIT_FORCES_LINK)) != 0;
    return unit;
}

static void read_cmx(DatumReader *r, void *context) {
    Reading *reading = context;
    datum_take_magic(r, &reading->file, 'Y');
    *(NativeUnit *)reading->result = keep_unit(r, reading->arena, datum_take(r, &reading->file));
}

static void read_cmxa(DatumReader *r, void *context) {
    Reading *reading = context;
    Arena *a = reading->arena;
    NativeLibrary *library = reading->result;
    datum_take_magic(r, &reading->file, 'Z');
    const Datum *d = datum_take(r, &reading->file);
    *library = (NativeLibrary){0};
    DatumVec units = datum_list(r, datum_field(r, d, LIBRARY_UNITS));
    for (size_t i = 0; i < units.len; i++)
        VEC_PUSH(a, &library->units, keep_unit(r, a, datum_field(r, units.at[i], 0)));
    library->c_objects =
        keep_strings(r, a, datum_list(r, datum_field(r, d, LIBRARY_C_OBJECTS)), true);
    library->c_options =
        keep_strings(r, a, datum_list(r, datum_field(r, d, LIBRARY_C_OPTIONS)), true);
}

static void read_cmi(DatumReader *r, void *context) {
    Reading *reading = context;
    datum_take_magic(r, &reading->file, 'I');
    datum_skip(r, &reading->file); // Its name and signature.
    ImportVec imports = keep_imports(r, reading->arena, datum_take(r, &reading->file));
    if (imports.len == 0) datum_refuse_damaged(r);
    *(ImportVec *)reading->result = imports;
}

static void read_cmt(DatumReader *r, void *context) {
    Reading *reading = context;
    Arena *a = reading->arena;
    TreeOrigin *origin = reading->result;
    *origin = (TreeOrigin){.defines_interface = datum_magic_letter(reading->file) == 'I'};
    const Datum *d = binary_cmt_infos(r, reading->file);
    origin->name = keep_bytes(r, a, datum_field(r, d, CMT_NAME)).at;
    DatumVec words = datum_array(r, datum_field(r, d, CMT_ARGUMENTS));
    if (words.len > 0)
        origin->arguments = keep_strings(r, a, (DatumVec){words.at + 1, words.len - 1, 0}, false);
    origin->source_path = keep_bytes(r, a, datum_option(r, datum_field(r, d, CMT_SOURCE))).at;
    origin->source_digest = keep_bytes(r, a, datum_option(r, datum_field(r, d, CMT_SOURCE_DIGEST)));
    origin->interfaces = keep_imports(r, a, datum_field(r, d, CMT_IMPORTS));
    const Datum *tree = datum_field(r, d, CMT_TREE);
    origin->is_pack = datum_tag(r, tree) == CMT_PACKED;
    if (origin->is_pack)
        origin->packed_files = keep_strings(r, a, datum_list(r, datum_field(r, tree, 1)), false);
}

static const char *read_with(void (*read)(DatumReader *r, void *context), Reading reading) {
    Arena scratch = {0};
    DatumReader r = {.arena = &scratch};
    datum_try(&r, read, &reading);
    arena_free(&scratch);
    return r.problem;
}

const char *cmx_read(Arena *a, Str file, NativeUnit *unit) {
    return read_with(read_cmx, (Reading){a, file, unit});
}

const char *cmxa_read(Arena *a, Str file, NativeLibrary *library) {
    return read_with(read_cmxa, (Reading){a, file, library});
}

const char *cmi_read_imports(Arena *a, Str file, ImportVec *imports) {
    return read_with(read_cmi, (Reading){a, file, imports});
}

const char *cmt_read_origin(Arena *a, Str file, TreeOrigin *origin) {
    return read_with(read_cmt, (Reading){a, file, origin});
}
