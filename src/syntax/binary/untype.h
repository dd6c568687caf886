// untype.h: from OCaml's typed tree back to its parse tree, both as data of one release.
//
// The typed tree keeps names as they were written, and annotations beside each node. What the type
// checker added is taken out again where it would mean something else in a source.
#ifndef SYNTAX_BINARY_UNTYPE_H
#define SYNTAX_BINARY_UNTYPE_H

#include "syntax/binary/datum.h"

const Datum *untype_structure(DatumReader *r, const Datum *d);
const Datum *untype_signature(DatumReader *r, const Datum *d);

#endif
