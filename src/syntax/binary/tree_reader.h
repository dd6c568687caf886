// tree_reader.h: what the files that turn OCaml's parse tree into an Ast share.
// Each function takes the datum of the like-named type of parsetree.mli.
#ifndef SYNTAX_BINARY_TREE_READER_H
#define SYNTAX_BINARY_TREE_READER_H

#include "base/map.h"
#include "syntax/ast_class.h"
#include "syntax/binary/parsetree.h"

typedef struct {
    DatumReader *r;
    Arena *arena; // For the Ast.
    Sources *sources;
    Source *source;
    Map spans; // By the address of a location.
} TreeReader;

static inline const Datum *part(TreeReader *t, const Datum *d, size_t index) {
    return datum_field(t->r, d, index);
}
static inline const Datum *optional_part(TreeReader *t, const Datum *d, size_t index) {
    return datum_option(t->r, part(t, d, index));
}
static inline DatumVec listed_part(TreeReader *t, const Datum *d, size_t index) {
    return datum_list(t->r, part(t, d, index));
}
static inline bool part_is(TreeReader *t, const Datum *d, size_t index, int64_t flag) {
    return datum_int(t->r, part(t, d, index)) == flag;
}

// Adds to the vector `v` what `read` makes of each item of an OCaml list.
#define READ_EACH(t, v, list, read)                          \
    do {                                                     \
        DatumVec items_ = datum_list((t)->r, list);          \
        for (size_t i_ = 0; i_ < items_.len; i_++)           \
            VEC_PUSH((t)->arena, v, read(t, items_.at[i_])); \
    } while (0)

// ---- read_names.c

Span read_span(TreeReader *t, const Datum *location);
Str read_text(TreeReader *t, const Datum *string);
Symbol read_symbol(TreeReader *t, const Datum *string);
AstName read_name(TreeReader *t, const Datum *located);
AstName read_optional_name(TreeReader *t, const Datum *located);
AstPath *read_path(TreeReader *t, const Datum *located);
AstLabel read_label(TreeReader *t, const Datum *d);
AstConst read_constant(TreeReader *t, const Datum *d);
AstAttr *read_attribute(TreeReader *t, const Datum *d);
AstAttr *read_extension(TreeReader *t, const Datum *d);
AstAttrVec read_attributes(TreeReader *t, const Datum *list);
bool names_constructor(TreeReader *t, const Datum *located, const char *name);

// ---- read_types.c

AstType *read_type(TreeReader *t, const Datum *d); // NULL for NULL.
AstTypeParam read_type_param(TreeReader *t, const Datum *d);
AstTypeDecl *read_type_decl(TreeReader *t, const Datum *d);
AstCtorDecl read_extension_constructor(TreeReader *t, const Datum *d);

// ---- read_patterns.c

AstPat *read_pattern(TreeReader *t, const Datum *d); // NULL for NULL.

// The items of `a :: b :: rest`, a pattern or an expression, and `rest` unless that is [].
typedef struct {
    DatumVec items;
    const Datum *rest, *cons; // The second is the located name of a `::`.
} ListSpine;
ListSpine read_spine(TreeReader *t, const Datum *node, bool is_pattern);

// ---- read_expressions.c

AstExpr *read_expression(TreeReader *t, const Datum *d); // NULL for NULL.
AstBinding read_binding(TreeReader *t, const Datum *d);
AstArg read_argument(TreeReader *t, const Datum *d);
// From a constructor whose first fields are a label, a default and a pattern.
AstParam read_parameter(TreeReader *t, const Datum *d);

// ---- read_classes.c

AstObject *read_object(TreeReader *t, const Datum *d);
AstClassDecl *read_class_declaration(TreeReader *t, const Datum *d);
AstClassDecl *read_class_description(TreeReader *t, const Datum *d);

// ---- read_modules.c

AstModule *read_module(TreeReader *t, const Datum *d);
AstItemVec read_structure(TreeReader *t, const Datum *list);
AstItemVec read_signature(TreeReader *t, const Datum *list);

#endif
