// include_class.c: whether a class has a class type. The type may hide instance variables and
// private methods, unless they are virtual, and may call virtual what is concrete.
#include "typing/classes/class_checker.h"
#include "typing/report/clash.h"
#include "typing/report/type_print.h"

typedef struct {
    Typer *typer;
    bool may_publish; // A private method may become public.
    Text faults;      // One a line.
    // The members that both have.
    TypeVec actual, expected;
    VEC(const char *) names;
} Comparison;

static void add_fault(Comparison *c, const char *noun, Symbol name, const char *fault) {
    text_printf(&c->faults, "%sThe %s %s %s.", c->faults.len > 0 ? "\n" : "", noun, sym_text(name),
                fault);
}

static void add_pair(Comparison *c, const char *name, Type *actual, Type *expected) {
    VEC_PUSH(c->typer->arena, &c->names, name);
    VEC_PUSH(c->typer->arena, &c->actual, actual);
    VEC_PUSH(c->typer->arena, &c->expected, expected);
}

static const char *member_fault(const Comparison *c, const ClassMember *have,
                                const ClassMember *want) {
    if (!have) return "is required but not provided";
    if (have->is_virtual && !want->is_virtual) return "is virtual, and cannot become concrete";
    if (want->is_mutable && !have->is_mutable) return "is immutable, and cannot become mutable";
    if (want->is_private && !have->is_private) return "is public, and cannot become private";
    if (have->is_private && !want->is_private && !c->may_publish)
        return "is private, and cannot become public";
    return NULL;
}

static void compare_members(Comparison *c, ClassMemberVec actual, ClassMemberVec expected,
                            bool are_methods) {
    const char *noun = are_methods ? "method" : "instance variable";
    for (size_t i = 0; i < expected.len; i++) {
        const ClassMember *want = &expected.at[i];
        const ClassMember *have = class_members_find(actual, want->name);
        const char *fault = member_fault(c, have, want);
        if (fault)
            add_fault(c, noun, want->name, fault);
        else
            add_pair(c, arena_printf(c->typer->arena, "The %s %s", noun, sym_text(want->name)),
                     have->type, want->type);
    }
    for (size_t i = 0; i < actual.len; i++) {
        const ClassMember *have = &actual.at[i];
        if (class_members_find(expected, have->name)) continue;
        if (are_methods && !have->is_private)
            add_fault(c, noun, have->name, "is public, and cannot be hidden");
        else if (have->is_virtual)
            add_fault(c, noun, have->name, "is virtual, and cannot be hidden");
    }
}

static Comparison compare(Typer *t, const ClassType *actual, const ClassType *expected,
                          bool may_publish) {
    Comparison c = {.typer = t, .may_publish = may_publish, .faults = {.arena = t->arena}};
    compare_members(&c, actual->methods, expected->methods, true);
    compare_members(&c, actual->variables, expected->variables, false);
    add_pair(&c, "The class", actual->type, expected->type);
    return c;
}

void class_constrain(Typer *t, const Env *env, Span span, ClassType actual, ClassType expected) {
    class_type_settle(t, env, span, &actual);
    Comparison c = compare(t, &actual, &expected, true);
    if (c.faults.len > 0)
        typer_error(t, span, "This class does not match its class type:\n%s",
                    text_string(&c.faults));
    for (size_t i = 0; i < c.names.len; i++)
        type_unify_or_abort(t, env, span, (TypePair){c.actual.at[i], c.expected.at[i]},
                            arena_printf(t->arena, "%s has type", c.names.at[i]),
                            "but its class type gives it type");
}

static Type *first_types(Typer *t, TypeVec types, size_t count) {
    return type_generic(type_new_tuple(t, types.at, count));
}

static bool first_fit(const Comparison *c, const Env *env, size_t count) {
    Typer *t = c->typer;
    return type_more_general(t, env, first_types(t, c->actual, count),
                             first_types(t, c->expected, count), NULL);
}

const char *include_class(Typer *t, const Env *env, const ClassDecl *actual,
                          const ClassDecl *expected) {
    if (actual->params.len != expected->params.len)
        return "They have different numbers of type parameters.";
    if (actual->is_virtual && !expected->is_virtual)
        return "A virtual class cannot become concrete.";
    Comparison c = compare(t, &actual->type, &expected->type, false);
    if (c.faults.len > 0) return text_string(&c.faults);
    size_t own_count = c.names.len;
    for (size_t i = 0; i < actual->params.len; i++)
        add_pair(&c, NULL, actual->params.at[i], expected->params.at[i]);
    if (first_fit(&c, env, c.names.len)) return NULL;
    for (size_t i = 0; i < own_count; i++)
        if (!type_more_general(t, env, c.actual.at[i], c.expected.at[i], NULL))
            return arena_printf(t->arena, "%s has type %s but is expected to have type %s",
                                c.names.at[i], type_text(t, env, c.actual.at[i]),
                                type_text(t, env, c.expected.at[i]));
    return "Their type parameters differ.";
}
