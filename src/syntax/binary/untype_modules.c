// untype_modules.c: modules, module types, structures and signatures.
// Modules and items have the same tags in both trees.
#include "syntax/binary/untyper.h"

enum { TMTY_ALIAS = PMTY_TYPEOF + 1 };
enum {
    TWITH_TYPE,
    TWITH_MODULE,
    TWITH_MODTYPE,
    TWITH_TYPESUBST,
    TWITH_MODSUBST,
    TWITH_MODTYPESUBST
};

static Untyper untype_module_type;

static const Datum *untype_functor_parameter(DatumReader *r, const Datum *d) {
    return datum_is_int(d) ? d : TUPLE(AT(d, 1), untype_module_type(r, AT(d, 2)));
}

static const Datum *untype_with(DatumReader *r, const Datum *triple) {
    const Datum *name = AT(triple, 1), *d = AT(triple, 2), *first = AT(d, 0);
    switch (datum_tag(r, d)) {
    case TWITH_TYPE: return MAKE(PWITH_TYPE, name, untype_type_decl(r, first));
    case TWITH_TYPESUBST: return MAKE(PWITH_TYPESUBST, name, untype_type_decl(r, first));
    case TWITH_MODULE: return MAKE(PWITH_MODULE, name, untype_name(r, first, AT(d, 1)));
    case TWITH_MODSUBST: return MAKE(PWITH_MODSUBST, name, untype_name(r, first, AT(d, 1)));
    case TWITH_MODTYPE: return MAKE(PWITH_MODTYPE, name, untype_module_type(r, first));
    default: return MAKE(PWITH_MODTYPESUBST, name, untype_module_type(r, first));
    }
}

static const Datum *untype_module_type_desc(DatumReader *r, const Datum *d) {
    unsigned kind = datum_tag(r, d);
    const Datum *first = AT(d, 0);
    switch (kind) {
    case PMTY_IDENT: return MAKE(kind, untype_name(r, first, AT(d, 1)));
    case PMTY_SIGNATURE: return MAKE(kind, untype_signature(r, first));
    case PMTY_FUNCTOR:
        return MAKE(kind, untype_functor_parameter(r, first), untype_module_type(r, AT(d, 1)));
    case PMTY_WITH:
        return MAKE(kind, untype_module_type(r, first), untype_each(r, AT(d, 1), untype_with));
    case PMTY_TYPEOF: return MAKE(kind, untype_module(r, first));
    case TMTY_ALIAS: return MAKE(PMTY_ALIAS, untype_name(r, first, AT(d, 1)));
    default: datum_refuse_damaged(r);
    }
}

static const Datum *untype_module_type(DatumReader *r, const Datum *d) {
    enum { DESC, TYPE, ENV, LOCATION, ATTRIBUTES };
    datum_descend(r);
    const Datum *desc = untype_module_type_desc(r, AT(d, DESC));
    datum_ascend(r);
    return TUPLE(desc, AT(d, LOCATION), AT(d, ATTRIBUTES));
}

static const Datum *untype_module_desc(DatumReader *r, const Datum *d) {
    unsigned tag = datum_tag(r, d);
    const Datum *first = AT(d, 0);
    switch (kind_of_tag(tag, lacking_module(r))) {
    case PMOD_IDENT: return MAKE(tag, untype_name(r, first, AT(d, 1)));
    case PMOD_STRUCTURE: return MAKE(tag, untype_structure(r, first));
    case PMOD_FUNCTOR:
        return MAKE(tag, untype_functor_parameter(r, first), untype_module(r, AT(d, 1)));
    case PMOD_APPLY: return MAKE(tag, untype_module(r, first), untype_module(r, AT(d, 1)));
    case PMOD_APPLY_UNIT: return MAKE(tag, untype_module(r, first));
    case PMOD_CONSTRAINT:
        // One with no written type is the type checker's own.
        if (datum_is_int(AT(d, 2))) return AT(untype_module(r, first), NODE_DESC);
        return MAKE(tag, untype_module(r, first), untype_module_type(r, AT(AT(d, 2), 0)));
    case PMOD_UNPACK: return MAKE(tag, untype_expression(r, first));
    default: datum_refuse_damaged(r);
    }
}

const Datum *untype_module(DatumReader *r, const Datum *d) {
    enum { DESC, LOCATION, TYPE, ENV, ATTRIBUTES };
    datum_descend(r);
    const Datum *desc = untype_module_desc(r, AT(d, DESC));
    datum_ascend(r);
    return TUPLE(desc, AT(d, LOCATION), AT(d, ATTRIBUTES));
}

// ---- The parts of items

// Each of these records has its name second, and ends with a body, attributes and a location.
static const Datum *untype_named(DatumReader *r, const Datum *d, Untyper *untype_body) {
    size_t size = datum_size(r, d);
    return TUPLE(AT(d, 1), untype_body(r, AT(d, size - 3)), AT(d, size - 2), AT(d, size - 1));
}

static const Datum *untype_module_binding(DatumReader *r, const Datum *d) {
    return untype_named(r, d, untype_module);
}

static const Datum *untype_module_declaration(DatumReader *r, const Datum *d) {
    return untype_named(r, d, untype_module_type);
}

static const Datum *untype_optional_module_type(DatumReader *r, const Datum *d) {
    return untype_option(r, d, untype_module_type);
}

static const Datum *as_written(DatumReader *r, const Datum *d) {
    (void)r;
    return d;
}

static const Datum *untype_value(DatumReader *r, const Datum *d) {
    enum { IDENT, NAME, TYPE, DESCRIPTION, PRIMITIVES, LOCATION, ATTRIBUTES };
    return TUPLE(AT(d, NAME), untype_type(r, AT(d, TYPE)), AT(d, PRIMITIVES), AT(d, ATTRIBUTES),
                 AT(d, LOCATION));
}

static const Datum *untype_type_extension(DatumReader *r, const Datum *d) {
    enum { PATH, NAME, PARAMS, CONSTRUCTORS, PRIVACY, LOCATION, ATTRIBUTES };
    return TUPLE(AT(d, NAME), untype_type_params(r, AT(d, PARAMS)),
                 untype_each(r, AT(d, CONSTRUCTORS), untype_extension_constructor), AT(d, PRIVACY),
                 AT(d, LOCATION), AT(d, ATTRIBUTES));
}

static const Datum *untype_exception(DatumReader *r, const Datum *d) {
    return TUPLE(untype_extension_constructor(r, AT(d, 0)), AT(d, 1), AT(d, 2));
}

static const Datum *untype_open(DatumReader *r, const Datum *d, const Datum *opened) {
    enum { OPENED, ITEMS, OVERRIDE, ENV, LOCATION, ATTRIBUTES };
    return TUPLE(opened, AT(d, OVERRIDE), AT(d, LOCATION), AT(d, ATTRIBUTES));
}

const Datum *untype_open_declaration(DatumReader *r, const Datum *d) {
    return untype_open(r, d, untype_module(r, AT(d, 0)));
}

const Datum *untype_open_description(DatumReader *r, const Datum *d) {
    return untype_open(r, d, untype_name(r, AT(AT(d, 0), 0), AT(AT(d, 0), 1)));
}

static const Datum *untype_include(DatumReader *r, const Datum *d, Untyper *untype_included) {
    enum { INCLUDED, TYPE, LOCATION, ATTRIBUTES };
    return TUPLE(untype_included(r, AT(d, INCLUDED)), AT(d, LOCATION), AT(d, ATTRIBUTES));
}

static const Datum *untype_listed_class(DatumReader *r, const Datum *pair) {
    return untype_class_declaration(r, AT(pair, 0));
}

static const Datum *untype_listed_class_type(DatumReader *r, const Datum *triple) {
    return untype_class_description(r, AT(triple, 2));
}

// ---- Items

static const Datum *untype_structure_desc(DatumReader *r, const Datum *d) {
    unsigned kind = datum_tag(r, d);
    const Datum *first = AT(d, 0);
    switch (kind) {
    case PSTR_EVAL: return MAKE(kind, untype_expression(r, first), AT(d, 1));
    case PSTR_VALUE: return MAKE(kind, first, untype_each(r, AT(d, 1), untype_binding));
    case PSTR_PRIMITIVE: return MAKE(kind, untype_value(r, first));
    case PSTR_TYPE: return MAKE(kind, first, untype_type_decls(r, AT(d, 1)));
    case PSTR_TYPEXT: return MAKE(kind, untype_type_extension(r, first));
    case PSTR_EXCEPTION: return MAKE(kind, untype_exception(r, first));
    case PSTR_MODULE: return MAKE(kind, untype_module_binding(r, first));
    case PSTR_RECMODULE: return MAKE(kind, untype_each(r, first, untype_module_binding));
    case PSTR_MODTYPE: return MAKE(kind, untype_named(r, first, untype_optional_module_type));
    case PSTR_OPEN: return MAKE(kind, untype_open_declaration(r, first));
    case PSTR_CLASS: return MAKE(kind, untype_each(r, first, untype_listed_class));
    case PSTR_CLASS_TYPE: return MAKE(kind, untype_each(r, first, untype_listed_class_type));
    case PSTR_INCLUDE: return MAKE(kind, untype_include(r, first, untype_module));
    default: return d;
    }
}

static const Datum *untype_signature_desc(DatumReader *r, const Datum *d) {
    unsigned kind = datum_tag(r, d);
    const Datum *first = AT(d, 0);
    switch (kind) {
    case PSIG_VALUE: return MAKE(kind, untype_value(r, first));
    case PSIG_TYPE: return MAKE(kind, first, untype_type_decls(r, AT(d, 1)));
    case PSIG_TYPESUBST: return MAKE(kind, untype_type_decls(r, first));
    case PSIG_TYPEXT: return MAKE(kind, untype_type_extension(r, first));
    case PSIG_EXCEPTION: return MAKE(kind, untype_exception(r, first));
    case PSIG_MODULE: return MAKE(kind, untype_module_declaration(r, first));
    case PSIG_MODSUBST: return MAKE(kind, untype_named(r, first, as_written));
    case PSIG_RECMODULE: return MAKE(kind, untype_each(r, first, untype_module_declaration));
    case PSIG_MODTYPE:
    case PSIG_MODTYPESUBST: return MAKE(kind, untype_named(r, first, untype_optional_module_type));
    case PSIG_OPEN: return MAKE(kind, untype_open_description(r, first));
    case PSIG_INCLUDE: return MAKE(kind, untype_include(r, first, untype_module_type));
    case PSIG_CLASS:
    case PSIG_CLASS_TYPE: return MAKE(kind, untype_each(r, first, untype_class_description));
    default: return d;
    }
}

static const Datum *untype_structure_item(DatumReader *r, const Datum *d) {
    enum { DESC, LOCATION };
    return TUPLE(untype_structure_desc(r, AT(d, DESC)), AT(d, LOCATION));
}

static const Datum *untype_signature_item(DatumReader *r, const Datum *d) {
    enum { DESC, ENV, LOCATION };
    return TUPLE(untype_signature_desc(r, AT(d, DESC)), AT(d, LOCATION));
}

const Datum *untype_structure(DatumReader *r, const Datum *d) {
    return untype_each(r, AT(d, 0), untype_structure_item);
}

const Datum *untype_signature(DatumReader *r, const Datum *d) {
    return untype_each(r, AT(d, 0), untype_signature_item);
}
