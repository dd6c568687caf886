// record.h: a unit as OCaml saw it, kept in its object file; and an interface, kept after its .cmi.
// A reader gives NULL, or else what is wrong. What it reads points into the file.
#ifndef EXEC_FORMATS_RECORD_H
#define EXEC_FORMATS_RECORD_H

#include "base/text.h"
#include "base/vec.h"

#define RECORD_SECTION ".fecho.units"

typedef struct {
    const char *path; // As the compiler was given it. NULL if there is no such source.
    Str bytes;        // Text, or one of OCaml's trees.
    StringVec flags;  // As OcamlCommand.language_flags.
    StringVec
        in_scope; // The units that it imports from the include path, not from OCaml's library.
} RecordedSource;

typedef struct {
    const char *name;
    const char *for_pack; // May be NULL.
    const char *obstacle; // If set, why fecho cannot compile it.
    Str interface_digest; // OCaml's.
    bool has_interface;   // An .mli, even if `interface` is not known.
    RecordedSource interface, implementation;
    bool is_pack;
    StringVec members; // Of a pack, in order.
    StringVec folders; // Its include path, in which to look for interfaces that no record has.

    const char *found_in; // Not part of it: for the reader to note the file.
} UnitRecord;
typedef VEC(UnitRecord) UnitRecordVec;

// A record with no implementation, and that is no pack, only supplies an interface.
static inline bool record_is_implemented(const UnitRecord *record) {
    return record->implementation.path || record->is_pack || record->obstacle;
}

const char *record_full_name(Arena *a, const UnitRecord *record); // After its pack's, and a dot.

void record_add_fields(Text *fields, const UnitRecord *record);

// The object file with a section for these, or {0} if it is not one that fecho knows.
Str records_attach(Arena *a, Str object, UnitRecordVec records);
// Adds those of an object file, or of all the members of an archive.
const char *records_read(Arena *a, Str file, UnitRecordVec *records);

Str record_attach_to_cmi(Arena *a, Str cmi, const UnitRecord *record);
const char *record_read_from_cmi(Arena *a, Str cmi, UnitRecord *record); // No name if it has none.

#endif
