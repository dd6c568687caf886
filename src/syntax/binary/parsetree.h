// parsetree.h: the tags of the constructors of OCaml's parse tree, in the order of parsetree.mli.
// Constant constructors are left out. Where releases differ, an enumeration has what either has.
#ifndef SYNTAX_BINARY_PARSETREE_H
#define SYNTAX_BINARY_PARSETREE_H

#include "syntax/binary/datum.h"

// clang-format off
enum { LIDENT, LDOT, LAPPLY };
enum { PLABEL_NAMED, PLABEL_OPTIONAL };
enum { PCONST_INTEGER, PCONST_CHAR, PCONST_STRING, PCONST_FLOAT };
enum { PPAYLOAD_STRUCTURE, PPAYLOAD_SIGNATURE, PPAYLOAD_TYPE, PPAYLOAD_PATTERN };
enum {
    PTYP_VAR, PTYP_ARROW, PTYP_TUPLE, PTYP_CONSTR, PTYP_OBJECT, PTYP_CLASS, PTYP_ALIAS,
    PTYP_VARIANT, PTYP_POLY, PTYP_PACKAGE, PTYP_OPEN, PTYP_EXTENSION,
};
enum { PFIELD_TAG, PFIELD_INHERIT };
enum {
    PPAT_VAR, PPAT_ALIAS, PPAT_CONSTANT, PPAT_INTERVAL, PPAT_TUPLE, PPAT_CONSTRUCT, PPAT_VARIANT,
    PPAT_RECORD, PPAT_ARRAY, PPAT_OR, PPAT_CONSTRAINT, PPAT_TYPE, PPAT_LAZY, PPAT_UNPACK,
    PPAT_EXCEPTION, PPAT_EFFECT, PPAT_EXTENSION, PPAT_OPEN,
};
enum {
    PEXP_IDENT, PEXP_CONSTANT, PEXP_LET, PEXP_FUNCTION, PEXP_FUN, PEXP_APPLY, PEXP_MATCH, PEXP_TRY,
    PEXP_TUPLE, PEXP_CONSTRUCT, PEXP_VARIANT, PEXP_RECORD, PEXP_FIELD, PEXP_SETFIELD, PEXP_ARRAY,
    PEXP_IF, PEXP_SEQUENCE, PEXP_WHILE, PEXP_FOR, PEXP_CONSTRAINT, PEXP_COERCE, PEXP_SEND, PEXP_NEW,
    PEXP_SETINSTVAR, PEXP_OVERRIDE, PEXP_LETMODULE, PEXP_LETEXCEPTION, PEXP_ASSERT, PEXP_LAZY,
    PEXP_POLY, PEXP_OBJECT, PEXP_NEWTYPE, PEXP_PACK, PEXP_OPEN, PEXP_LETOP, PEXP_EXTENSION,
};
enum { PPARAM_VALUE, PPARAM_NEWTYPE };
enum { PFUNCTION_BODY, PFUNCTION_CASES };
enum { PCONSTRAINT_TYPE, PCONSTRAINT_COERCE }; // Of a function's result, and of a binding.
enum { PTYPE_VARIANT, PTYPE_RECORD };
enum { PCSTR_TUPLE, PCSTR_RECORD };
enum { PEXT_DECL, PEXT_REBIND };
enum { PCTY_CONSTR, PCTY_SIGNATURE, PCTY_ARROW, PCTY_EXTENSION, PCTY_OPEN };
enum { PCTF_INHERIT, PCTF_VAL, PCTF_METHOD, PCTF_CONSTRAINT, PCTF_ATTRIBUTE, PCTF_EXTENSION };
enum {
    PCL_CONSTR, PCL_STRUCTURE, PCL_FUN, PCL_APPLY, PCL_LET, PCL_CONSTRAINT, PCL_EXTENSION, PCL_OPEN,
};
enum {
    PCF_INHERIT, PCF_VAL, PCF_METHOD, PCF_CONSTRAINT, PCF_INITIALIZER, PCF_ATTRIBUTE, PCF_EXTENSION,
};
enum { CFK_VIRTUAL, CFK_CONCRETE };
enum {
    PMTY_IDENT, PMTY_SIGNATURE, PMTY_FUNCTOR, PMTY_WITH, PMTY_TYPEOF, PMTY_EXTENSION, PMTY_ALIAS,
};
enum {
    PWITH_TYPE, PWITH_MODULE, PWITH_MODTYPE, PWITH_MODTYPESUBST, PWITH_TYPESUBST, PWITH_MODSUBST,
};
enum {
    PMOD_IDENT, PMOD_STRUCTURE, PMOD_FUNCTOR, PMOD_APPLY, PMOD_APPLY_UNIT, PMOD_CONSTRAINT,
    PMOD_UNPACK, PMOD_EXTENSION,
};
enum {
    PSIG_VALUE, PSIG_TYPE, PSIG_TYPESUBST, PSIG_TYPEXT, PSIG_EXCEPTION, PSIG_MODULE, PSIG_MODSUBST,
    PSIG_RECMODULE, PSIG_MODTYPE, PSIG_MODTYPESUBST, PSIG_OPEN, PSIG_INCLUDE, PSIG_CLASS,
    PSIG_CLASS_TYPE, PSIG_ATTRIBUTE, PSIG_EXTENSION,
};
enum {
    PSTR_EVAL, PSTR_VALUE, PSTR_PRIMITIVE, PSTR_TYPE, PSTR_TYPEXT, PSTR_EXCEPTION, PSTR_MODULE,
    PSTR_RECMODULE, PSTR_MODTYPE, PSTR_OPEN, PSTR_CLASS, PSTR_CLASS_TYPE, PSTR_INCLUDE,
    PSTR_ATTRIBUTE, PSTR_EXTENSION,
};

// The flags of asttypes.mli: the number of the constructor that each is named for.
enum {
    FLAG_RECURSIVE = 1, FLAG_DOWNTO = 1, FLAG_PRIVATE = 0, FLAG_MUTABLE = 1, FLAG_VIRTUAL = 0,
    FLAG_OVERRIDE = 0, FLAG_OPEN = 1, FLAG_INJECTIVE = 0, FLAG_COVARIANT = 0, FLAG_CONTRAVARIANT = 1,
};
// clang-format on

// Types, patterns and expressions have these fields. Other nodes have no stack of locations.
enum { NODE_DESC, NODE_LOCATION, NODE_LOCATION_STACK, NODE_ATTRIBUTES };
enum { PLAIN_NODE_ATTRIBUTES = NODE_LOCATION_STACK };

static inline bool is_release_5(const DatumReader *r) { return r->release >= RELEASE_5_0; }

// The constructor of an enumeration above that the release lacks, so that later tags are one less.
enum { LACKS_NONE = 255 };
static inline unsigned lacking_type(const DatumReader *r) {
    return is_release_5(r) ? LACKS_NONE : PTYP_OPEN;
}
static inline unsigned lacking_pattern(const DatumReader *r) {
    return is_release_5(r) ? LACKS_NONE : PPAT_EFFECT;
}
static inline unsigned lacking_expression(const DatumReader *r) {
    return is_release_5(r) ? PEXP_FUN : LACKS_NONE;
}
static inline unsigned lacking_module(const DatumReader *r) {
    return is_release_5(r) ? LACKS_NONE : PMOD_APPLY_UNIT;
}

static inline unsigned kind_of_tag(unsigned tag, unsigned lacking) {
    return tag + (tag >= lacking);
}
static inline unsigned tag_of_kind(unsigned kind, unsigned lacking) {
    return kind - (kind > lacking);
}

#endif
