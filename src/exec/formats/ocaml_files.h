// ocaml_files.h: what OCaml's compiled files say of the units in them.
// Each reader gives NULL, or else what is wrong with the file.
#ifndef EXEC_FORMATS_OCAML_FILES_H
#define EXEC_FORMATS_OCAML_FILES_H

#include "base/vec.h"

// A unit, and the digest of its interface or implementation, which may be {0}.
typedef struct {
    const char *name;
    Str digest;
} Import;
typedef VEC(Import) ImportVec;

const Import *import_find(ImportVec imports, const char *name); // NULL if it is not there.

typedef struct {
    const char *name;
    ImportVec interfaces;      // Its own, and all that it was checked against.
    ImportVec implementations; // Those that must be linked before it.
    bool is_always_linked;
} NativeUnit;

typedef struct {
    VEC(NativeUnit) units;
    StringVec c_objects, c_options; // In the order of a command line.
} NativeLibrary;

// How the typed tree in a .cmt or .cmti came to be.
typedef struct {
    const char *name;
    StringVec arguments;     // The compiler's command line, less its own name.
    const char *source_path; // May be NULL.
    Str source_digest;       // May be {0}.
    ImportVec interfaces;
    bool defines_interface; // It is of an .mli, or of an .ml that had none.
    bool is_pack;
    StringVec packed_files;
} TreeOrigin;

const char *cmx_read(Arena *a, Str file, NativeUnit *unit);
const char *cmxa_read(Arena *a, Str file, NativeLibrary *library);
const char *cmi_read_imports(Arena *a, Str file, ImportVec *imports); // Its own comes first.
const char *cmt_read_origin(Arena *a, Str file, TreeOrigin *origin);

#endif
