// untyper.h: what the files that untype share. Each function takes the datum of a type of
// typedtree.mli, and gives that of the like-named type of parsetree.mli.
#ifndef SYNTAX_BINARY_UNTYPER_H
#define SYNTAX_BINARY_UNTYPER_H

#include "syntax/binary/parsetree.h"
#include "syntax/binary/untype.h"

typedef const Datum *Untyper(DatumReader *r, const Datum *d);

// These name the reader `r`.
#define AT(d, index) datum_field(r, d, index)
#define MAKE(tag, ...) DATUM_BLOCK_OF(r, tag, __VA_ARGS__)
#define TUPLE(...) MAKE(0, __VA_ARGS__)
#define NOTHING datum_of_int(r, 0) // None, [], or the first constant constructor.

// ---- untype_types.c

const Datum *untype_each(DatumReader *r, const Datum *list, Untyper *untype);
const Datum *untype_option(DatumReader *r, const Datum *option, Untyper *untype);
const Datum *untype_node(DatumReader *r, const Datum *desc, const Datum *location,
                         const Datum *attributes);

// The located name that was written for `path`.
const Datum *untype_name(DatumReader *r, const Datum *path, const Datum *located);

Untyper untype_type, untype_type_params, untype_type_decls, untype_type_decl;
Untyper untype_extension_constructor;

// ---- untype_expressions.c

Untyper untype_pattern, untype_expression, untype_binding, untype_arguments;

// A method's body, or an initialiser's, less the function of the object that is around it.
const Datum *untype_member_body(DatumReader *r, const Datum *d);
const Datum *untype_self_pattern(DatumReader *r, const Datum *d);

// ---- untype_classes.c

Untyper untype_object, untype_class_declaration, untype_class_description;

// ---- untype_modules.c

Untyper untype_module, untype_open_declaration, untype_open_description;

#endif
