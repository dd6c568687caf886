// binary.h: sources that come as OCaml's own trees: the parse trees that preprocessors write, and
// the typed trees of .cmt and .cmti files. Either becomes the Ast that the parser would have made.
#ifndef SYNTAX_BINARY_BINARY_H
#define SYNTAX_BINARY_BINARY_H

#include "base/diag.h"
#include "syntax/ast.h"
#include "syntax/binary/datum.h"

bool binary_is_tree(Str file);

// `source` has no text, and gains a place for each location in the tree. It must be the latest of
// its Sources. False after reporting an error.
bool binary_parse(Arena *a, Diag *diag, Sources *sources, Source *source, Str file,
                  bool is_interface, AstItemVec *items);

// The record that a .cmt or .cmti holds, and its fields.
const Datum *binary_cmt_infos(DatumReader *r, Str file);
enum {
    CMT_NAME = 0,
    CMT_TREE = 1,
    CMT_ARGUMENTS = 4,
    CMT_SOURCE = 5,
    CMT_SOURCE_DIGEST = 8,
    CMT_IMPORTS = 10,
};
enum { CMT_PACKED, CMT_IMPLEMENTATION, CMT_INTERFACE }; // The tags of CMT_TREE.

#endif
