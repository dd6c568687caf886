// warning.h: the set of warnings, by ocamlopt's numbers, names and letters.
#ifndef BASE_WARNING_H
#define BASE_WARNING_H

#include "base/base.h"

// The last column has the letters of the groups that hold the warning, besides `a`. Numbers from
// 100 are fecho's own.
// clang-format off
#define WARNINGS(X)                                                                  \
    X(COMMENT_START,                  1,   "comment-start",                  "c")    \
    X(COMMENT_NOT_END,                2,   "comment-not-end",                "c")    \
    X(DEPRECATED,                     3,   "deprecated",                     "d")    \
    X(FRAGILE_MATCH,                  4,   "fragile-match",                  "e")    \
    X(IGNORED_PARTIAL_APPLICATION,    5,   "ignored-partial-application",    "f")    \
    X(LABELS_OMITTED,                 6,   "labels-omitted",                 "l")    \
    X(METHOD_OVERRIDE,                7,   "method-override",                "m")    \
    X(PARTIAL_MATCH,                  8,   "partial-match",                  "p")    \
    X(MISSING_RECORD_FIELD_PATTERN,   9,   "missing-record-field-pattern",   "r")    \
    X(NON_UNIT_STATEMENT,             10,  "non-unit-statement",             "s")    \
    X(REDUNDANT_CASE,                 11,  "redundant-case",                 "u")    \
    X(REDUNDANT_SUBPAT,               12,  "redundant-subpat",               "u")    \
    X(INSTANCE_VARIABLE_OVERRIDE,     13,  "instance-variable-override",     "v")    \
    X(ILLEGAL_BACKSLASH,              14,  "illegal-backslash",              "x")    \
    X(IMPLICIT_PUBLIC_METHODS,        15,  "implicit-public-methods",        "x")    \
    X(UNERASABLE_OPTIONAL_ARGUMENT,   16,  "unerasable-optional-argument",   "x")    \
    X(UNDECLARED_VIRTUAL_METHOD,      17,  "undeclared-virtual-method",      "x")    \
    X(NOT_PRINCIPAL,                  18,  "not-principal",                  "x")    \
    X(NON_PRINCIPAL_LABELS,           19,  "non-principal-labels",           "x")    \
    X(IGNORED_EXTRA_ARGUMENT,         20,  "ignored-extra-argument",         "x")    \
    X(NONRETURNING_STATEMENT,         21,  "nonreturning-statement",         "x")    \
    X(PREPROCESSOR,                   22,  "preprocessor",                   "x")    \
    X(USELESS_RECORD_WITH,            23,  "useless-record-with",            "x")    \
    X(BAD_MODULE_NAME,                24,  "bad-module-name",                "x")    \
    X(UNUSED_VAR,                     26,  "unused-var",                     "y")    \
    X(UNUSED_VAR_STRICT,              27,  "unused-var-strict",              "z")    \
    X(WILDCARD_ARG_TO_CONSTANT_CONSTR,28,  "wildcard-arg-to-constant-constr","")     \
    X(EOL_IN_STRING,                  29,  "eol-in-string",                  "")     \
    X(DUPLICATE_DEFINITIONS,          30,  "duplicate-definitions",          "x")    \
    X(UNUSED_VALUE_DECLARATION,       32,  "unused-value-declaration",       "k")    \
    X(UNUSED_OPEN,                    33,  "unused-open",                    "k")    \
    X(UNUSED_TYPE_DECLARATION,        34,  "unused-type-declaration",        "k")    \
    X(UNUSED_FOR_INDEX,               35,  "unused-for-index",               "k")    \
    X(UNUSED_ANCESTOR,                36,  "unused-ancestor",                "k")    \
    X(UNUSED_CONSTRUCTOR,             37,  "unused-constructor",             "k")    \
    X(UNUSED_EXTENSION,               38,  "unused-extension",               "k")    \
    X(UNUSED_REC_FLAG,                39,  "unused-rec-flag",                "k")    \
    X(NAME_OUT_OF_SCOPE,              40,  "name-out-of-scope",              "")     \
    X(AMBIGUOUS_NAME,                 41,  "ambiguous-name",                 "")     \
    X(DISAMBIGUATED_NAME,             42,  "disambiguated-name",             "")     \
    X(NONOPTIONAL_LABEL,              43,  "nonoptional-label",              "")     \
    X(OPEN_SHADOW_IDENTIFIER,         44,  "open-shadow-identifier",         "")     \
    X(OPEN_SHADOW_LABEL_CONSTRUCTOR,  45,  "open-shadow-label-constructor",  "")     \
    X(ATTRIBUTE_PAYLOAD,              47,  "attribute-payload",              "")     \
    X(ELIMINATED_OPTIONAL_ARGUMENTS,  48,  "eliminated-optional-arguments",  "")     \
    X(NO_CMI_FILE,                    49,  "no-cmi-file",                    "")     \
    X(UNEXPECTED_DOCSTRING,           50,  "unexpected-docstring",           "")     \
    X(WRONG_TAILCALL_EXPECTATION,     51,  "wrong-tailcall-expectation",     "")     \
    X(FRAGILE_LITERAL_PATTERN,        52,  "fragile-literal-pattern",        "")     \
    X(MISPLACED_ATTRIBUTE,            53,  "misplaced-attribute",            "")     \
    X(UNREACHABLE_CASE,               56,  "unreachable-case",               "")     \
    X(AMBIGUOUS_VAR_IN_PATTERN_GUARD, 57,  "ambiguous-var-in-pattern-guard", "")     \
    X(UNUSED_MODULE,                  60,  "unused-module",                  "")     \
    X(UNUSED_FUNCTOR_PARAMETER,       67,  "unused-functor-parameter",       "")     \
    X(UNUSED_FIELD,                   69,  "unused-field",                   "")     \
    X(MISSING_MLI,                    70,  "missing-mli",                    "")     \
    X(PHYSICAL_COMPARISON,            100, "physical-comparison",            "")     \
    X(MISSING_PRIMITIVE,              101, "missing-primitive",              "")     \
    X(TOO_LARGE_FOR_SIMULATOR,        102, "too-large-for-spim",             "")     \
    X(NEWER_NAME_SHADOWS,             103, "newer-name-shadows",             "")

#define AS_WARNING(id, number, ...) WARNING_##id = (number),
enum { WARNINGS(AS_WARNING) WARNING_LAST = 127 };
#undef AS_WARNING
// clang-format on

// Which warnings are on, and which are errors.
typedef struct {
    uint64_t on[2], fatal[2];
} WarningState;

WarningState warning_defaults(void);
bool warning_is_on(const WarningState *state, int number);
bool warning_is_fatal(const WarningState *state, int number);
const char *warning_name(int number); // NULL if it has none.

// Applies a list such as "+a-4-32..39@8". If that is malformed, changes nothing and gives false.
bool warning_apply_spec(WarningState *state, Str spec);

#endif
