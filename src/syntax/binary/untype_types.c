// untype_types.c: names, type expressions and declarations of types.
#include "syntax/ast.h"
#include "syntax/binary/untyper.h"

#include <string.h>

const Datum *untype_each(DatumReader *r, const Datum *list, Untyper *untype) {
    DatumVec items = datum_list(r, list);
    for (size_t i = 0; i < items.len; i++) items.at[i] = untype(r, items.at[i]);
    return datum_of_list(r, items);
}

const Datum *untype_option(DatumReader *r, const Datum *option, Untyper *untype) {
    return datum_is_int(option) ? option : TUPLE(untype(r, AT(option, 0)));
}

const Datum *untype_node(DatumReader *r, const Datum *desc, const Datum *location,
                         const Datum *attributes) {
    return TUPLE(desc, location, NOTHING, attributes);
}

// ---- Names

enum { PATH_IDENT, PATH_DOT };
enum { IDENT_GLOBAL = 2 };

static bool is_stdlib(DatumReader *r, const Datum *path) {
    return datum_tag(r, path) == PATH_IDENT && datum_tag(r, AT(path, 0)) == IDENT_GLOBAL &&
           datum_is_string(r, AT(AT(path, 0), 0), "Stdlib");
}

// NULL unless `name` starts with a module that `path` shows to be a member of Stdlib.
static const Datum *within_stdlib(DatumReader *r, const Datum *path, const Datum *name) {
    if (datum_tag(r, path) != PATH_DOT || datum_tag(r, name) == LAPPLY) return NULL;
    if (datum_tag(r, name) == LIDENT) {
        Str text = datum_bytes(r, AT(name, 0));
        bool is_module = text.len > 0 && text.at[0] >= 'A' && text.at[0] <= 'Z';
        if (!is_module || !is_stdlib(r, AT(path, 0))) return NULL;
        return MAKE(LDOT, MAKE(LIDENT, datum_of_string(r, AST_STDLIB_NAME)), AT(path, 1));
    }
    datum_descend(r);
    const Datum *prefix = within_stdlib(r, AT(path, 0), AT(name, 0));
    datum_ascend(r);
    return prefix ? MAKE(LDOT, prefix, AT(name, 1)) : NULL;
}

// Which units were in the include path is not known, and one of them may have a name of Stdlib's.
const Datum *untype_name(DatumReader *r, const Datum *path, const Datum *located) {
    const Datum *qualified = within_stdlib(r, path, AT(located, 0));
    return qualified ? TUPLE(qualified, AT(located, 1)) : located;
}

// ---- Type expressions

// A row's field and an object's are alike, but that a tag has a flag and a list of types.
static const Datum *untype_field(DatumReader *r, const Datum *d) {
    const Datum *desc = AT(d, 0);
    if (datum_tag(r, desc) == PFIELD_INHERIT)
        desc = MAKE(PFIELD_INHERIT, untype_type(r, AT(desc, 0)));
    else if (datum_size(r, desc) == 2)
        desc = MAKE(PFIELD_TAG, AT(desc, 0), untype_type(r, AT(desc, 1)));
    else
        desc = MAKE(PFIELD_TAG, AT(desc, 0), AT(desc, 1), untype_each(r, AT(desc, 2), untype_type));
    return TUPLE(desc, AT(d, 1), AT(d, 2));
}

static const Datum *untype_package_constraint(DatumReader *r, const Datum *pair) {
    return TUPLE(AT(pair, 0), untype_type(r, AT(pair, 1)));
}

static const Datum *locate_each(DatumReader *r, const Datum *list, const Datum *location) {
    DatumVec names = datum_list(r, list);
    for (size_t i = 0; i < names.len; i++) names.at[i] = TUPLE(names.at[i], location);
    return datum_of_list(r, names);
}

// The constructors of the two trees have the same tags.
static const Datum *untype_type_desc(DatumReader *r, const Datum *d, const Datum *location) {
    enum { PACKAGE_PATH, PACKAGE_CONSTRAINTS, PACKAGE_TYPE, PACKAGE_NAME };
    if (datum_is_int(d)) return d;
    unsigned kind = datum_tag(r, d);
    const Datum *first = AT(d, 0);
    switch (kind) {
    case PTYP_VAR: return d;
    case PTYP_ARROW: return MAKE(kind, first, untype_type(r, AT(d, 1)), untype_type(r, AT(d, 2)));
    case PTYP_TUPLE: return MAKE(kind, untype_each(r, first, untype_type));
    case PTYP_CONSTR:
    case PTYP_CLASS:
        return MAKE(kind, untype_name(r, first, AT(d, 1)), untype_each(r, AT(d, 2), untype_type));
    case PTYP_OBJECT: return MAKE(kind, untype_each(r, first, untype_field), AT(d, 1));
    case PTYP_ALIAS: return MAKE(kind, untype_type(r, first), AT(d, 1));
    case PTYP_VARIANT: return MAKE(kind, untype_each(r, first, untype_field), AT(d, 1), AT(d, 2));
    case PTYP_POLY: return MAKE(kind, locate_each(r, first, location), untype_type(r, AT(d, 1)));
    case PTYP_PACKAGE:
        return MAKE(
            kind, TUPLE(AT(first, PACKAGE_NAME),
                        untype_each(r, AT(first, PACKAGE_CONSTRAINTS), untype_package_constraint)));
    case PTYP_OPEN: return MAKE(kind, untype_name(r, first, AT(d, 1)), untype_type(r, AT(d, 2)));
    default: datum_refuse_damaged(r);
    }
}

const Datum *untype_type(DatumReader *r, const Datum *d) {
    enum { DESC, TYPE, ENV, LOCATION, ATTRIBUTES };
    datum_descend(r);
    const Datum *desc = untype_type_desc(r, AT(d, DESC), AT(d, LOCATION));
    datum_ascend(r);
    return untype_node(r, desc, AT(d, LOCATION), AT(d, ATTRIBUTES));
}

// ---- Declarations

static const Datum *untype_type_param(DatumReader *r, const Datum *pair) {
    return TUPLE(untype_type(r, AT(pair, 0)), AT(pair, 1));
}

const Datum *untype_type_params(DatumReader *r, const Datum *list) {
    return untype_each(r, list, untype_type_param);
}

// In 5.3 a label and a constructor have a unique id after their ident and name.
static const Datum *untype_label_decl(DatumReader *r, const Datum *d) {
    size_t at = is_release_5(r) ? 3 : 2;
    return TUPLE(AT(d, 1), AT(d, at), untype_type(r, AT(d, at + 1)), AT(d, at + 2), AT(d, at + 3));
}

static const Datum *untype_constructor_arguments(DatumReader *r, const Datum *d) {
    unsigned kind = datum_tag(r, d);
    return MAKE(kind,
                untype_each(r, AT(d, 0), kind == PCSTR_TUPLE ? untype_type : untype_label_decl));
}

static const Datum *untype_constructor_decl(DatumReader *r, const Datum *d) {
    enum { NAME = 1, VARIABLES = 3 };
    size_t at = is_release_5(r) ? 4 : 2;
    const Datum *arguments = untype_constructor_arguments(r, AT(d, at));
    const Datum *result = untype_option(r, AT(d, at + 1), untype_type);
    if (!is_release_5(r))
        return TUPLE(AT(d, NAME), arguments, result, AT(d, at + 2), AT(d, at + 3));
    return TUPLE(AT(d, NAME), AT(d, VARIABLES), arguments, result, AT(d, at + 2), AT(d, at + 3));
}

static const Datum *untype_extension_kind(DatumReader *r, const Datum *d) {
    if (datum_tag(r, d) == PEXT_REBIND) return MAKE(PEXT_REBIND, AT(d, 1));
    size_t at = is_release_5(r);
    const Datum *arguments = untype_constructor_arguments(r, AT(d, at));
    const Datum *result = untype_option(r, AT(d, at + 1), untype_type);
    return is_release_5(r) ? MAKE(PEXT_DECL, AT(d, 0), arguments, result)
                           : MAKE(PEXT_DECL, arguments, result);
}

const Datum *untype_extension_constructor(DatumReader *r, const Datum *d) {
    enum { IDENT, NAME, TYPE, KIND, LOCATION, ATTRIBUTES };
    return TUPLE(AT(d, NAME), untype_extension_kind(r, AT(d, KIND)), AT(d, LOCATION),
                 AT(d, ATTRIBUTES));
}

static const Datum *untype_type_constraint(DatumReader *r, const Datum *d) {
    return TUPLE(untype_type(r, AT(d, 0)), untype_type(r, AT(d, 1)), AT(d, 2));
}

enum { DECL_NAME = 1 };

const Datum *untype_type_decl(DatumReader *r, const Datum *d) {
    enum {
        PARAMS = DECL_NAME + 1,
        TYPE,
        CONSTRAINTS,
        KIND,
        PRIVACY,
        MANIFEST,
        LOCATION,
        ATTRIBUTES
    };
    const Datum *kind = AT(d, KIND);
    if (!datum_is_int(kind)) {
        unsigned tag = datum_tag(r, kind);
        kind = MAKE(
            tag, untype_each(r, AT(kind, 0),
                             tag == PTYPE_VARIANT ? untype_constructor_decl : untype_label_decl));
    }
    return TUPLE(AT(d, DECL_NAME), untype_type_params(r, AT(d, PARAMS)),
                 untype_each(r, AT(d, CONSTRAINTS), untype_type_constraint), kind, AT(d, PRIVACY),
                 untype_option(r, AT(d, MANIFEST), untype_type), AT(d, ATTRIBUTES),
                 AT(d, LOCATION));
}

// The type checker declares one more type, t#row, for each private row.
const Datum *untype_type_decls(DatumReader *r, const Datum *list) {
    DatumVec all = datum_list(r, list), written = {0};
    for (size_t i = 0; i < all.len; i++)
        if (!strchr(datum_string(r, AT(AT(all.at[i], DECL_NAME), 0)), '#'))
            VEC_PUSH(r->arena, &written, untype_type_decl(r, all.at[i]));
    return datum_of_list(r, written);
}
