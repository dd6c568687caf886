// untype_expressions.c: patterns and expressions.
#include "syntax/binary/untyper.h"

#include <inttypes.h>
#include <string.h>

// The fields of a typed pattern or expression, and of each of its extras.
enum { TYPED_DESC, TYPED_LOCATION, TYPED_EXTRAS, TYPED_TYPE, TYPED_ENV, TYPED_ATTRIBUTES };
enum { EXTRA_DESC, EXTRA_LOCATION, EXTRA_ATTRIBUTES };

// clang-format off
enum { TCONST_INT, TCONST_CHAR, TCONST_STRING, TCONST_FLOAT, TCONST_INT32, TCONST_INT64 };
enum { TPAT_EXTRA_CONSTRAINT, TPAT_EXTRA_TYPE, TPAT_EXTRA_OPEN };
enum {
    TPAT_VAR, TPAT_ALIAS, TPAT_CONSTANT, TPAT_TUPLE, TPAT_CONSTRUCT, TPAT_VARIANT, TPAT_RECORD,
    TPAT_ARRAY, TPAT_LAZY, TPAT_VALUE, TPAT_EXCEPTION, TPAT_OR,
};
enum { TEXP_EXTRA_CONSTRAINT, TEXP_EXTRA_COERCE, TEXP_EXTRA_POLY, TEXP_EXTRA_NEWTYPE };
enum {
    TEXP_IDENT, TEXP_CONSTANT, TEXP_LET, TEXP_FUNCTION, TEXP_APPLY, TEXP_MATCH, TEXP_TRY,
    TEXP_TUPLE, TEXP_CONSTRUCT, TEXP_VARIANT, TEXP_RECORD, TEXP_FIELD, TEXP_SETFIELD, TEXP_ARRAY,
    TEXP_IF, TEXP_SEQUENCE, TEXP_WHILE, TEXP_FOR, TEXP_SEND, TEXP_NEW, TEXP_INSTVAR,
    TEXP_SETINSTVAR, TEXP_OVERRIDE, TEXP_LETMODULE, TEXP_LETEXCEPTION, TEXP_ASSERT, TEXP_LAZY,
    TEXP_OBJECT, TEXP_PACK, TEXP_LETOP, TEXP_EXTENSION_CONSTRUCTOR, TEXP_OPEN,
};
// clang-format on

#define PATTERN(kind, ...) MAKE(tag_of_kind(kind, lacking_pattern(r)), __VA_ARGS__)
#define EXPRESSION(kind, ...) MAKE(tag_of_kind(kind, lacking_expression(r)), __VA_ARGS__)

// The constructor of a typed node if it has this tag, or else NULL.
static const Datum *desc_with_tag(DatumReader *r, const Datum *node, unsigned tag) {
    const Datum *desc = AT(node, TYPED_DESC);
    return !datum_is_int(desc) && datum_tag(r, desc) == tag ? desc : NULL;
}

static const Datum *only_item(DatumReader *r, const Datum *list) {
    DatumVec items = datum_list(r, list);
    return items.len == 1 ? items.at[0] : NULL;
}

static const Datum *untype_constant(DatumReader *r, const Datum *d, const Datum *location) {
    unsigned kind = datum_tag(r, d);
    const Datum *first = AT(d, 0), *desc;
    if (kind == TCONST_CHAR) {
        desc = MAKE(PCONST_CHAR, first);
    } else if (kind == TCONST_STRING) {
        desc = MAKE(PCONST_STRING, first);
    } else if (kind == TCONST_FLOAT) {
        desc = MAKE(PCONST_FLOAT, first, NOTHING);
    } else {
        int64_t number = kind == TCONST_INT ? datum_int(r, first) : datum_boxed_int(r, first);
        int suffix = kind == TCONST_INT32 ? 'l' : kind == TCONST_INT64 ? 'L' : 'n';
        desc = MAKE(PCONST_INTEGER, datum_of_string(r, arena_printf(r->arena, "%" PRId64, number)),
                    kind == TCONST_INT ? NOTHING : TUPLE(datum_of_int(r, suffix)));
    }
    return is_release_5(r) ? TUPLE(desc, location) : desc;
}

// The type checker writes *predef*.None for a constructor that no source can hide. Its type is then
// known, which chooses it.
static const Datum *constructor_name(DatumReader *r, const Datum *located) {
    const Datum *name = AT(located, 0);
    bool is_predefined = datum_tag(r, name) == LDOT && datum_tag(r, AT(name, 0)) == LIDENT &&
                         datum_is_string(r, AT(AT(name, 0), 0), "*predef*");
    return is_predefined ? TUPLE(MAKE(LIDENT, AT(name, 1)), AT(located, 1)) : located;
}

// ---- Patterns

static const Datum *untype_field_pattern(DatumReader *r, const Datum *d) {
    return TUPLE(AT(d, 0), untype_pattern(r, AT(d, 2)));
}

static const Datum *untype_existential(DatumReader *r, const Datum *located_ident) {
    return TUPLE(AT(AT(located_ident, 0), 0), AT(located_ident, 1));
}

static const Datum *untype_construct_pattern(DatumReader *r, const Datum *d,
                                             const Datum *location) {
    const Datum *name = constructor_name(r, AT(d, 0));
    if (datum_is_int(AT(d, 2))) return PATTERN(PPAT_CONSTRUCT, name, NOTHING);
    const Datum *arguments = untype_each(r, AT(d, 2), untype_pattern),
                *argument = only_item(r, arguments);
    if (!argument) argument = untype_node(r, PATTERN(PPAT_TUPLE, arguments), location, NOTHING);
    const Datum *annotation = datum_option(r, AT(d, 3));
    if (!annotation) return PATTERN(PPAT_CONSTRUCT, name, TUPLE(TUPLE(NOTHING, argument)));
    argument = untype_node(r, PATTERN(PPAT_CONSTRAINT, argument, untype_type(r, AT(annotation, 1))),
                           location, NOTHING);
    return PATTERN(PPAT_CONSTRUCT, name,
                   TUPLE(TUPLE(untype_each(r, AT(annotation, 0), untype_existential), argument)));
}

static const Datum *untype_pattern_desc(DatumReader *r, const Datum *d, const Datum *location) {
    const Datum *first = AT(d, 0);
    switch (datum_tag(r, d)) {
    case TPAT_VAR: return PATTERN(PPAT_VAR, AT(d, 1));
    case TPAT_ALIAS: return PATTERN(PPAT_ALIAS, untype_pattern(r, first), AT(d, 2));
    case TPAT_CONSTANT: return PATTERN(PPAT_CONSTANT, untype_constant(r, first, location));
    case TPAT_TUPLE: return PATTERN(PPAT_TUPLE, untype_each(r, first, untype_pattern));
    case TPAT_CONSTRUCT: return untype_construct_pattern(r, d, location);
    case TPAT_VARIANT:
        return PATTERN(PPAT_VARIANT, first, untype_option(r, AT(d, 1), untype_pattern));
    case TPAT_RECORD:
        return PATTERN(PPAT_RECORD, untype_each(r, first, untype_field_pattern), AT(d, 1));
    case TPAT_ARRAY: return PATTERN(PPAT_ARRAY, untype_each(r, first, untype_pattern));
    case TPAT_LAZY: return PATTERN(PPAT_LAZY, untype_pattern(r, first));
    case TPAT_VALUE: return AT(untype_pattern(r, first), NODE_DESC);
    case TPAT_EXCEPTION: return PATTERN(PPAT_EXCEPTION, untype_pattern(r, first));
    case TPAT_OR: return PATTERN(PPAT_OR, untype_pattern(r, first), untype_pattern(r, AT(d, 1)));
    default: datum_refuse_damaged(r);
    }
}

// Before 5.1, (module M) is a variable called M, and each use of the pattern unpacks that.
static const Datum *unpacking(DatumReader *r, const Datum *pattern, const Datum *location) {
    const Datum *desc = AT(pattern, NODE_DESC);
    if (!is_release_5(r)) return desc;
    return PATTERN(PPAT_UNPACK,
                   TUPLE(datum_is_int(desc) ? NOTHING : TUPLE(AT(AT(desc, 0), 0)), location));
}

// The outermost is the first.
static const Datum *add_pattern_extras(DatumReader *r, const Datum *pattern, const Datum *list) {
    for (DatumVec extras = datum_list(r, list); extras.len > 0;) {
        const Datum *extra = VEC_POP(&extras), *d = AT(extra, EXTRA_DESC), *desc;
        if (datum_is_int(d))
            desc = unpacking(r, pattern, AT(extra, EXTRA_LOCATION));
        else if (datum_tag(r, d) == TPAT_EXTRA_CONSTRAINT)
            desc = PATTERN(PPAT_CONSTRAINT, pattern, untype_type(r, AT(d, 0)));
        else if (datum_tag(r, d) == TPAT_EXTRA_TYPE)
            desc = PATTERN(PPAT_TYPE, AT(d, 1));
        else
            desc = PATTERN(PPAT_OPEN, untype_name(r, AT(d, 0), AT(d, 1)), pattern);
        pattern = untype_node(r, desc, AT(extra, EXTRA_LOCATION), AT(extra, EXTRA_ATTRIBUTES));
    }
    return pattern;
}

const Datum *untype_pattern(DatumReader *r, const Datum *d) {
    datum_descend(r);
    const Datum *desc = AT(d, TYPED_DESC), *location = AT(d, TYPED_LOCATION), *pattern;
    const Datum *alias = desc_with_tag(r, d, TPAT_ALIAS);
    if (alias && datum_is_int(AT(AT(alias, 0), TYPED_DESC))) {
        // (x : t) is typed as (_ : t) as x.
        pattern =
            untype_node(r, PATTERN(PPAT_VAR, AT(alias, 2)), location, AT(d, TYPED_ATTRIBUTES));
        pattern = add_pattern_extras(r, pattern, AT(AT(alias, 0), TYPED_EXTRAS));
    } else {
        if (!datum_is_int(desc)) desc = untype_pattern_desc(r, desc, location);
        pattern = untype_node(r, desc, location, AT(d, TYPED_ATTRIBUTES));
    }
    datum_ascend(r);
    return add_pattern_extras(r, pattern, AT(d, TYPED_EXTRAS));
}

// The type checker gives the object more names, such as selfpat-1.
const Datum *untype_self_pattern(DatumReader *r, const Datum *d) {
    for (const Datum *alias; (alias = desc_with_tag(r, d, TPAT_ALIAS)); d = AT(alias, 0))
        if (!strchr(datum_string(r, AT(AT(alias, 2), 0)), '-')) break;
    return untype_pattern(r, d);
}

// ---- Cases and bindings

// In 5.3 a case has a continuation after its pattern.
static const Datum *case_guard(DatumReader *r, const Datum *d) {
    return AT(d, 1 + is_release_5(r));
}
static const Datum *case_body(DatumReader *r, const Datum *d) { return AT(d, 2 + is_release_5(r)); }

static const Datum *with_pattern(DatumReader *r, const Datum *d, const Datum *pattern) {
    return TUPLE(pattern, untype_option(r, case_guard(r, d), untype_expression),
                 untype_expression(r, case_body(r, d)));
}

static const Datum *untype_case(DatumReader *r, const Datum *d) {
    return with_pattern(r, d, untype_pattern(r, AT(d, 0)));
}

static const Datum *untype_effect_case(DatumReader *r, const Datum *d) {
    const Datum *location = AT(AT(d, 0), TYPED_LOCATION), *ident = datum_option(r, AT(d, 1));
    const Datum *name = ident ? PATTERN(PPAT_VAR, TUPLE(AT(ident, 0), location)) : NOTHING;
    const Datum *desc =
        PATTERN(PPAT_EFFECT, untype_pattern(r, AT(d, 0)), untype_node(r, name, location, NOTHING));
    return with_pattern(r, d, untype_node(r, desc, location, NOTHING));
}

static const Datum *untype_handling(DatumReader *r, const Datum *d, unsigned kind) {
    DatumVec cases = datum_list(r, untype_each(r, AT(d, 1), untype_case));
    DatumVec effects = is_release_5(r) ? datum_list(r, AT(d, 2)) : (DatumVec){0};
    for (size_t i = 0; i < effects.len; i++)
        VEC_PUSH(r->arena, &cases, untype_effect_case(r, effects.at[i]));
    return EXPRESSION(kind, untype_expression(r, AT(d, 0)), datum_of_list(r, cases));
}

const Datum *untype_binding(DatumReader *r, const Datum *d) {
    const Datum *pattern = untype_pattern(r, AT(d, 0)), *value = untype_expression(r, AT(d, 1));
    if (is_release_5(r)) return TUPLE(pattern, value, NOTHING, AT(d, 3), AT(d, 4));
    return TUPLE(pattern, value, AT(d, 2), AT(d, 3));
}

static const Datum *untype_binding_op(DatumReader *r, const Datum *d, const Datum *pattern) {
    enum { PATH, NAME, VALUE, TYPE, BOUND, LOCATION };
    return TUPLE(AT(d, NAME), untype_pattern(r, pattern), untype_expression(r, AT(d, BOUND)),
                 AT(d, LOCATION));
}

// The patterns have been joined into pairs that nest to the left.
static const Datum *untype_let_operator(DatumReader *r, const Datum *d) {
    enum { LET, ANDS, PARAMETER, BODY };
    const Datum *pattern = AT(AT(d, BODY), 0);
    DatumVec ands = datum_list(r, AT(d, ANDS));
    for (size_t i = ands.len; i-- > 0;) {
        const Datum *tuple = desc_with_tag(r, pattern, TPAT_TUPLE);
        DatumVec pair = tuple ? datum_list(r, AT(tuple, 0)) : (DatumVec){0};
        if (pair.len != 2) datum_refuse_damaged(r);
        ands.at[i] = untype_binding_op(r, ands.at[i], pair.at[1]);
        pattern = pair.at[0];
    }
    return EXPRESSION(PEXP_LETOP,
                      TUPLE(untype_binding_op(r, AT(d, LET), pattern), datum_of_list(r, ands),
                            untype_expression(r, case_body(r, AT(d, BODY)))));
}

// ---- Functions

// fun ?(p = e) -> body  is typed as  fun *opt* -> let p = match *opt* with Some.. | None -> e in
// body
static const Datum *untype_defaulting_function(DatumReader *r, const Datum *label,
                                               const Datum *typed_body) {
    const Datum *let = desc_with_tag(r, typed_body, TEXP_LET);
    const Datum *binding = let ? only_item(r, AT(let, 1)) : NULL;
    const Datum *match = binding ? desc_with_tag(r, AT(binding, 1), TEXP_MATCH) : NULL;
    DatumVec cases = match ? datum_list(r, AT(match, 1)) : (DatumVec){0};
    if (cases.len != 2) datum_refuse_damaged(r);
    return EXPRESSION(PEXP_FUN, label, TUPLE(untype_expression(r, case_body(r, cases.at[1]))),
                      untype_pattern(r, AT(binding, 0)), untype_expression(r, AT(let, 2)));
}

static const Datum *untype_unary_function(DatumReader *r, const Datum *d) {
    enum { LABEL, PARAMETER, CASES };
    const Datum *only = only_item(r, AT(d, CASES));
    if (!only || !datum_is_int(case_guard(r, only)) ||
        datum_is_int(AT(case_body(r, only), TYPED_DESC)))
        return EXPRESSION(PEXP_FUNCTION, untype_each(r, AT(d, CASES), untype_case));
    const Datum *variable = desc_with_tag(r, AT(only, 0), TPAT_VAR);
    if (variable && datum_is_string(r, AT(AT(variable, 1), 0), "*opt*"))
        return untype_defaulting_function(r, AT(d, LABEL), case_body(r, only));
    return EXPRESSION(PEXP_FUN, AT(d, LABEL), NOTHING, untype_pattern(r, AT(only, 0)),
                      untype_expression(r, case_body(r, only)));
}

static void add_parameter(DatumReader *r, DatumVec *params, const Datum *d) {
    enum { LABEL, PARAMETER, PARTIALITY, KIND, NEWTYPES, LOCATION };
    const Datum *kind = AT(d, KIND);
    const Datum *fallback =
        datum_size(r, kind) > 1 ? TUPLE(untype_expression(r, AT(kind, 1))) : NOTHING;
    VEC_PUSH(r->arena, params,
             TUPLE(AT(d, LOCATION),
                   MAKE(PPARAM_VALUE, AT(d, LABEL), fallback, untype_pattern(r, AT(kind, 0)))));
    DatumVec newtypes = datum_list(r, AT(d, NEWTYPES));
    for (size_t i = 0; i < newtypes.len; i++)
        VEC_PUSH(r->arena, params, TUPLE(AT(d, LOCATION), MAKE(PPARAM_NEWTYPE, newtypes.at[i])));
}

static const Datum *untype_result_constraint(DatumReader *r, const Datum *extra) {
    if (datum_tag(r, extra) == TEXP_EXTRA_CONSTRAINT)
        return MAKE(PCONSTRAINT_TYPE, untype_type(r, AT(extra, 0)));
    return MAKE(PCONSTRAINT_COERCE, untype_option(r, AT(extra, 0), untype_type),
                untype_type(r, AT(extra, 1)));
}

static const Datum *untype_function(DatumReader *r, const Datum *d) {
    enum { CASES, PARTIALITY, PARAMETER, LOCATION, EXTRA, ATTRIBUTES };
    if (!is_release_5(r)) return untype_unary_function(r, d);
    DatumVec typed = datum_list(r, AT(d, 0)), params = {0};
    for (size_t i = 0; i < typed.len; i++) add_parameter(r, &params, typed.at[i]);
    const Datum *body = AT(d, 1);
    if (datum_tag(r, body) == PFUNCTION_BODY)
        return EXPRESSION(PEXP_FUNCTION, datum_of_list(r, params), NOTHING,
                          MAKE(PFUNCTION_BODY, untype_expression(r, AT(body, 0))));
    return EXPRESSION(PEXP_FUNCTION, datum_of_list(r, params),
                      untype_option(r, AT(body, EXTRA), untype_result_constraint),
                      MAKE(PFUNCTION_CASES, untype_each(r, AT(body, CASES), untype_case),
                           AT(body, LOCATION), AT(body, ATTRIBUTES)));
}

const Datum *untype_member_body(DatumReader *r, const Datum *d) {
    const Datum *function = desc_with_tag(r, d, TEXP_FUNCTION);
    if (!function) datum_refuse_damaged(r);
    if (is_release_5(r)) return untype_expression(r, AT(AT(function, 1), 0));
    return untype_expression(r, case_body(r, AT(AT(function, 2), 0)));
}

// An argument that the application abstracts over has no expression.
const Datum *untype_arguments(DatumReader *r, const Datum *list) {
    DatumVec all = datum_list(r, list), given = {0};
    for (size_t i = 0; i < all.len; i++) {
        const Datum *argument = datum_option(r, AT(all.at[i], 1));
        if (argument)
            VEC_PUSH(r->arena, &given, TUPLE(AT(all.at[i], 0), untype_expression(r, argument)));
    }
    return datum_of_list(r, given);
}

// ---- Data

static const char format_module[] = "CamlinternalFormatBasics";

// A format's literal became constructors, with a location that is marked as made up.
static bool is_format_literal(DatumReader *r, const Datum *located, DatumVec arguments) {
    enum { IS_MADE_UP = 2 };
    const Datum *name = AT(located, 0);
    return arguments.len == 2 && datum_tag(r, name) == LDOT &&
           datum_is_string(r, AT(name, 1), "Format") && datum_tag(r, AT(name, 0)) == LIDENT &&
           datum_is_string(r, AT(AT(name, 0), 0), format_module) &&
           datum_int(r, AT(AT(located, 1), IS_MADE_UP)) &&
           desc_with_tag(r, arguments.at[1], TEXP_CONSTANT);
}

static const Datum *as_format(DatumReader *r, const Datum *literal, const Datum *location) {
    enum { FORMAT_PARAMETERS = 6 };
    const Datum *name =
        MAKE(LDOT, MAKE(LIDENT, datum_of_string(r, format_module)), datum_of_string(r, "format6"));
    const Datum *unknowns = NOTHING;
    for (size_t i = 0; i < FORMAT_PARAMETERS; i++)
        unknowns = TUPLE(untype_node(r, NOTHING, location, NOTHING), unknowns);
    const Datum *type =
        untype_node(r, MAKE(PTYP_CONSTR, TUPLE(name, location), unknowns), location, NOTHING);
    return EXPRESSION(PEXP_CONSTRAINT, untype_expression(r, literal), type);
}

static const Datum *untype_construct(DatumReader *r, const Datum *d, const Datum *location) {
    DatumVec typed = datum_list(r, AT(d, 2));
    if (is_format_literal(r, AT(d, 0), typed)) return as_format(r, typed.at[1], location);
    const Datum *arguments = untype_each(r, AT(d, 2), untype_expression),
                *argument = only_item(r, arguments);
    if (typed.len > 1)
        argument = untype_node(r, EXPRESSION(PEXP_TUPLE, arguments), location, NOTHING);
    return EXPRESSION(PEXP_CONSTRUCT, constructor_name(r, AT(d, 0)), datum_of_option(r, argument));
}

static const Datum *untype_record(DatumReader *r, const Datum *d) {
    enum { FIELDS, REPRESENTATION, BASE, OVERRIDDEN = 1 };
    DatumVec all = datum_array(r, AT(d, FIELDS)), given = {0};
    for (size_t i = 0; i < all.len; i++) {
        const Datum *definition = AT(all.at[i], 1);
        if (datum_tag(r, definition) == OVERRIDDEN)
            VEC_PUSH(r->arena, &given,
                     TUPLE(AT(definition, 0), untype_expression(r, AT(definition, 1))));
    }
    return EXPRESSION(PEXP_RECORD, datum_of_list(r, given),
                      untype_option(r, AT(d, BASE), untype_expression));
}

static const Datum *untype_overridden(DatumReader *r, const Datum *d) {
    return TUPLE(AT(d, 1), untype_expression(r, AT(d, 2)));
}

// A method is a string, or an ident, whose first field is its name.
static const Datum *method_name(DatumReader *r, const Datum *method) {
    return datum_tag(r, method) == 0 ? AT(method, 0) : AT(AT(method, 0), 0);
}

static const Datum *quoted_constructor(DatumReader *r, const Datum *name, const Datum *location) {
    const Datum *constructor =
        untype_node(r, EXPRESSION(PEXP_CONSTRUCT, name, NOTHING), location, NOTHING);
    const Datum *items = TUPLE(TUPLE(MAKE(PSTR_EVAL, constructor, NOTHING), location), NOTHING);
    return EXPRESSION(PEXP_EXTENSION,
                      TUPLE(TUPLE(datum_of_string(r, "ocaml.extension_constructor"), location),
                            MAKE(PPAYLOAD_STRUCTURE, items)));
}

// ---- Expressions

static const Datum *untype_desc(DatumReader *r, const Datum *d, const Datum *location) {
    const Datum *first = AT(d, 0);
#define INNER(index) untype_expression(r, AT(d, index))
    switch (datum_tag(r, d)) {
    case TEXP_IDENT: return EXPRESSION(PEXP_IDENT, untype_name(r, first, AT(d, 1)));
    case TEXP_CONSTANT: return EXPRESSION(PEXP_CONSTANT, untype_constant(r, first, location));
    case TEXP_LET:
        return EXPRESSION(PEXP_LET, first, untype_each(r, AT(d, 1), untype_binding), INNER(2));
    case TEXP_FUNCTION: return untype_function(r, d);
    case TEXP_APPLY: return EXPRESSION(PEXP_APPLY, INNER(0), untype_arguments(r, AT(d, 1)));
    case TEXP_MATCH: return untype_handling(r, d, PEXP_MATCH);
    case TEXP_TRY: return untype_handling(r, d, PEXP_TRY);
    case TEXP_TUPLE: return EXPRESSION(PEXP_TUPLE, untype_each(r, first, untype_expression));
    case TEXP_CONSTRUCT: return untype_construct(r, d, location);
    case TEXP_VARIANT:
        return EXPRESSION(PEXP_VARIANT, first, untype_option(r, AT(d, 1), untype_expression));
    case TEXP_RECORD: return untype_record(r, d);
    case TEXP_FIELD: return EXPRESSION(PEXP_FIELD, INNER(0), AT(d, 1));
    case TEXP_SETFIELD: return EXPRESSION(PEXP_SETFIELD, INNER(0), AT(d, 1), INNER(3));
    case TEXP_ARRAY: return EXPRESSION(PEXP_ARRAY, untype_each(r, first, untype_expression));
    case TEXP_IF:
        return EXPRESSION(PEXP_IF, INNER(0), INNER(1),
                          untype_option(r, AT(d, 2), untype_expression));
    case TEXP_SEQUENCE: return EXPRESSION(PEXP_SEQUENCE, INNER(0), INNER(1));
    case TEXP_WHILE: return EXPRESSION(PEXP_WHILE, INNER(0), INNER(1));
    case TEXP_FOR: return EXPRESSION(PEXP_FOR, AT(d, 1), INNER(2), INNER(3), AT(d, 4), INNER(5));
    case TEXP_SEND:
        return EXPRESSION(PEXP_SEND, INNER(0), TUPLE(method_name(r, AT(d, 1)), location));
    case TEXP_NEW: return EXPRESSION(PEXP_NEW, AT(d, 1));
    case TEXP_INSTVAR:
        return EXPRESSION(PEXP_IDENT, TUPLE(MAKE(LIDENT, AT(AT(d, 2), 0)), location));
    case TEXP_SETINSTVAR: return EXPRESSION(PEXP_SETINSTVAR, AT(d, 2), INNER(3));
    case TEXP_OVERRIDE:
        return EXPRESSION(PEXP_OVERRIDE, untype_each(r, AT(d, 1), untype_overridden));
    case TEXP_LETMODULE:
        return EXPRESSION(PEXP_LETMODULE, AT(d, 1), untype_module(r, AT(d, 3)), INNER(4));
    case TEXP_LETEXCEPTION:
        return EXPRESSION(PEXP_LETEXCEPTION, untype_extension_constructor(r, first), INNER(1));
    case TEXP_ASSERT: return EXPRESSION(PEXP_ASSERT, INNER(0));
    case TEXP_LAZY: return EXPRESSION(PEXP_LAZY, INNER(0));
    case TEXP_OBJECT: return EXPRESSION(PEXP_OBJECT, untype_object(r, first));
    case TEXP_PACK: return EXPRESSION(PEXP_PACK, untype_module(r, first));
    case TEXP_LETOP: return untype_let_operator(r, d);
    case TEXP_EXTENSION_CONSTRUCTOR: return quoted_constructor(r, first, location);
    case TEXP_OPEN: return EXPRESSION(PEXP_OPEN, untype_open_declaration(r, first), INNER(1));
    default: datum_refuse_damaged(r);
    }
#undef INNER
}

static const Datum *untype_extra(DatumReader *r, const Datum *d, const Datum *e,
                                 const Datum *location) {
    switch (datum_tag(r, d)) {
    case TEXP_EXTRA_CONSTRAINT: return EXPRESSION(PEXP_CONSTRAINT, e, untype_type(r, AT(d, 0)));
    case TEXP_EXTRA_COERCE:
        return EXPRESSION(PEXP_COERCE, e, untype_option(r, AT(d, 0), untype_type),
                          untype_type(r, AT(d, 1)));
    case TEXP_EXTRA_POLY: return EXPRESSION(PEXP_POLY, e, untype_option(r, AT(d, 0), untype_type));
    default: return EXPRESSION(PEXP_NEWTYPE, TUPLE(AT(d, 0), location), e);
    }
}

const Datum *untype_expression(DatumReader *r, const Datum *d) {
    datum_descend(r);
    const Datum *desc = AT(d, TYPED_DESC), *location = AT(d, TYPED_LOCATION);
    const Datum *assertion = is_release_5(r) ? desc_with_tag(r, d, TEXP_ASSERT) : NULL;
    if (assertion) location = AT(assertion, 1);
    if (!datum_is_int(desc)) desc = untype_desc(r, desc, location);
    const Datum *e = untype_node(r, desc, location, AT(d, TYPED_ATTRIBUTES));
    // The outermost is the first.
    for (DatumVec extras = datum_list(r, AT(d, TYPED_EXTRAS)); extras.len > 0;) {
        const Datum *extra = VEC_POP(&extras);
        location = AT(extra, EXTRA_LOCATION);
        e = untype_node(r, untype_extra(r, AT(extra, EXTRA_DESC), e, location), location,
                        AT(extra, EXTRA_ATTRIBUTES));
    }
    datum_ascend(r);
    return e;
}
