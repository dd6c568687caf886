// include_path.h: where OCaml finds compiled interfaces, and which of them are its own.
#ifndef EXEC_INCLUDE_PATH_H
#define EXEC_INCLUDE_PATH_H

#include "base/map.h"
#include "exec/formats/ocaml_command.h"
#include "exec/setup.h"

// The folders that the command searches, in order, from the current one to OCaml's library.
StringVec include_path_of(Arena *a, const Setup *setup, const OcamlCommand *command);

// `name` if it is a file, or else the first file of that name in a folder, or else NULL.
const char *include_path_find(Arena *a, StringVec folders, const char *name);

// Whether this .cmi or .cmxa is of a library that comes with OCaml, for which fecho has its own.
bool is_bundled_file(Arena *a, const Setup *setup, const char *path);

// {.arena = a} is empty.
typedef struct {
    Arena *arena;
    Map listed;  // By the Symbol of a folder.
    Map by_name; // By the Symbol of a module: a StringVec of paths.
} CmiIndex;

void cmi_index_add(CmiIndex *index, StringVec folders);
StringVec cmi_index_find(const CmiIndex *index, const char *module); // In the folders' order.

#endif
