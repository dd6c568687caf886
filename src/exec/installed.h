// installed.h: a record for a unit that was not compiled under fecho, from the files beside it.
// A .cmt or .cmti says how the unit was compiled. Its source is used if the digest shows that it is
// what OCaml checked, and otherwise its typed tree.
#ifndef EXEC_INSTALLED_H
#define EXEC_INSTALLED_H

#include "exec/formats/record.h"

// `stem` is the path of the unit's files, less their extensions, and `digest` that of its
// interface, or {0}. Without `needs_code`, an interface is enough. Gives NULL, or else what is
// wrong, which is no_typed_tree if there is nothing to go by.
const char *installed_record(Arena *a, const char *stem, Str digest, bool needs_code,
                             UnitRecord *record);
extern const char no_typed_tree[];

// The stem of a module's files in that folder, which may not exist.
const char *installed_stem(Arena *a, const char *folder, const char *module);

#endif
