// untype_classes.c: objects, classes and class types.
#include "syntax/binary/untyper.h"

enum { TCTY_CONSTR, TCTY_SIGNATURE, TCTY_ARROW, TCTY_OPEN };
enum { TCL_IDENT, TCL_STRUCTURE, TCL_FUN, TCL_APPLY, TCL_LET, TCL_CONSTRAINT, TCL_OPEN };

static Untyper untype_class, untype_class_type;

static const Datum *untype_pair_of_types(DatumReader *r, const Datum *pair) {
    return TUPLE(untype_type(r, AT(pair, 0)), untype_type(r, AT(pair, 1)));
}

// ---- Class types

// Members have the same tags and the same three fields in both trees.
static const Datum *untype_signature_member(DatumReader *r, const Datum *d) {
    const Datum *desc = AT(d, NODE_DESC), *location = AT(d, NODE_LOCATION), *first = AT(desc, 0);
    unsigned kind = datum_tag(r, desc);
    if (kind == PCTF_INHERIT)
        desc = MAKE(kind, untype_class_type(r, first));
    else if (kind == PCTF_VAL || kind == PCTF_METHOD)
        desc = MAKE(kind, TUPLE(TUPLE(AT(first, 0), location), AT(first, 1), AT(first, 2),
                                untype_type(r, AT(first, 3))));
    else if (kind == PCTF_CONSTRAINT)
        desc = MAKE(kind, untype_pair_of_types(r, first));
    return TUPLE(desc, location, AT(d, PLAIN_NODE_ATTRIBUTES));
}

static const Datum *untype_class_type_desc(DatumReader *r, const Datum *d) {
    const Datum *first = AT(d, 0);
    switch (datum_tag(r, d)) {
    case TCTY_CONSTR: return MAKE(PCTY_CONSTR, AT(d, 1), untype_each(r, AT(d, 2), untype_type));
    case TCTY_SIGNATURE:
        return MAKE(PCTY_SIGNATURE, TUPLE(untype_type(r, AT(first, 0)),
                                          untype_each(r, AT(first, 1), untype_signature_member)));
    case TCTY_ARROW:
        return MAKE(PCTY_ARROW, first, untype_type(r, AT(d, 1)), untype_class_type(r, AT(d, 2)));
    default:
        return MAKE(PCTY_OPEN, untype_open_description(r, first), untype_class_type(r, AT(d, 1)));
    }
}

static const Datum *untype_class_type(DatumReader *r, const Datum *d) {
    enum { DESC, TYPE, ENV, LOCATION, ATTRIBUTES };
    datum_descend(r);
    const Datum *desc = untype_class_type_desc(r, AT(d, DESC));
    datum_ascend(r);
    return TUPLE(desc, AT(d, LOCATION), AT(d, ATTRIBUTES));
}

// ---- Classes

static const Datum *untype_definition(DatumReader *r, const Datum *d, Untyper *untype_body) {
    if (datum_tag(r, d) == CFK_VIRTUAL) return MAKE(CFK_VIRTUAL, untype_type(r, AT(d, 0)));
    return MAKE(CFK_CONCRETE, AT(d, 0), untype_body(r, AT(d, 1)));
}

static const Datum *untype_member_desc(DatumReader *r, const Datum *d, const Datum *location) {
    unsigned kind = datum_tag(r, d);
    const Datum *first = AT(d, 0);
    switch (kind) {
    case PCF_INHERIT: {
        const Datum *name = datum_option(r, AT(d, 2));
        return MAKE(kind, first, untype_class(r, AT(d, 1)),
                    name ? TUPLE(TUPLE(name, location)) : NOTHING);
    }
    case PCF_VAL:
        return MAKE(kind,
                    TUPLE(first, AT(d, 1), untype_definition(r, AT(d, 3), untype_expression)));
    case PCF_METHOD:
        return MAKE(kind,
                    TUPLE(first, AT(d, 1), untype_definition(r, AT(d, 2), untype_member_body)));
    case PCF_CONSTRAINT: return MAKE(kind, untype_pair_of_types(r, d));
    case PCF_INITIALIZER: return MAKE(kind, untype_member_body(r, first));
    default: return d;
    }
}

static const Datum *untype_member(DatumReader *r, const Datum *d) {
    const Datum *location = AT(d, NODE_LOCATION);
    return TUPLE(untype_member_desc(r, AT(d, NODE_DESC), location), location,
                 AT(d, PLAIN_NODE_ATTRIBUTES));
}

const Datum *untype_object(DatumReader *r, const Datum *d) {
    return TUPLE(untype_self_pattern(r, AT(d, 0)), untype_each(r, AT(d, 1), untype_member));
}

static const Datum *untype_class_desc(DatumReader *r, const Datum *d) {
    const Datum *first = AT(d, 0);
    switch (datum_tag(r, d)) {
    case TCL_IDENT: return MAKE(PCL_CONSTR, AT(d, 1), untype_each(r, AT(d, 2), untype_type));
    case TCL_STRUCTURE: return MAKE(PCL_STRUCTURE, untype_object(r, first));
    case TCL_FUN:
        return MAKE(PCL_FUN, first, NOTHING, untype_pattern(r, AT(d, 1)),
                    untype_class(r, AT(d, 3)));
    case TCL_APPLY: return MAKE(PCL_APPLY, untype_class(r, first), untype_arguments(r, AT(d, 1)));
    case TCL_LET:
        return MAKE(PCL_LET, first, untype_each(r, AT(d, 1), untype_binding),
                    untype_class(r, AT(d, 3)));
    case TCL_CONSTRAINT:
        // The type checker adds a constraint with no type around each class that is named.
        if (datum_is_int(AT(d, 1))) return AT(untype_class(r, first), NODE_DESC);
        return MAKE(PCL_CONSTRAINT, untype_class(r, first), untype_class_type(r, AT(AT(d, 1), 0)));
    default: return MAKE(PCL_OPEN, untype_open_description(r, first), untype_class(r, AT(d, 1)));
    }
}

static const Datum *untype_class(DatumReader *r, const Datum *d) {
    enum { DESC, LOCATION, TYPE, ENV, ATTRIBUTES };
    datum_descend(r);
    const Datum *desc = untype_class_desc(r, AT(d, DESC));
    datum_ascend(r);
    return TUPLE(desc, AT(d, LOCATION), AT(d, ATTRIBUTES));
}

// Before the body come three idents, or in 4.13 four; after it, two declarations.
static const Datum *untype_class_infos(DatumReader *r, const Datum *d, Untyper *untype_body) {
    enum { VIRTUALITY, PARAMS, NAME };
    size_t body = is_release_5(r) ? 6 : 7;
    return TUPLE(AT(d, VIRTUALITY), untype_type_params(r, AT(d, PARAMS)), AT(d, NAME),
                 untype_body(r, AT(d, body)), AT(d, body + 3), AT(d, body + 4));
}

const Datum *untype_class_declaration(DatumReader *r, const Datum *d) {
    return untype_class_infos(r, d, untype_class);
}

const Datum *untype_class_description(DatumReader *r, const Datum *d) {
    return untype_class_infos(r, d, untype_class_type);
}
