// clash.c: explains why two types could not be related.
#include "typing/report/clash.h"
#include "typing/report/type_print.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

#include <string.h>

enum {
    LINE_WIDTH = 80,
    INDENT = 7,         // The width of "Error: ".
    LONGEST_SHOWN = 240 // A longer type is cut down to the way to where the two differ.
};

typedef struct {
    Typer *typer;
    const Env *env;
    const Clash *clash;
    TypePrinter *printer;
    Text text;
} Report;

static void new_line(Report *r) { text_putc(&r->text, '\n'); }

static bool is_on_trace(const Clash *clash, const Type *type) {
    for (size_t i = 0; i < clash->trace.len; i++)
        if (type_repr(clash->trace.at[i].actual) == type ||
            type_repr(clash->trace.at[i].expected) == type)
            return true;
    return false;
}

// A copy with `_` for each compound part that has no share in the clash.
static Type *abridge(Report *r, Type *type) {
    Typer *t = r->typer;
    if (type->arity == 0 || type->kind == TYPE_POLY || type->kind == TYPE_OBJECT ||
        type_is_open_class(type))
        return type;
    Type *copy = type_new(t, type->kind, type->level, type->arity);
    Type **args = copy->args;
    type_replace(t, copy, type);
    copy->args = args;
    for (size_t i = 0; i < type->arity; i++) {
        Type *arg = type_arg(type, i);
        bool is_simple = arg->arity == 0 && arg->kind != TYPE_VARIANT;
        Path *blank = path_ident(typer_ident(t, sym_of("_"), SCOPE_GLOBAL));
        args[i] = is_simple || is_on_trace(r->clash, arg) ? abridge(r, arg)
                                                          : type_new_constr(t, blank, NULL, 0);
    }
    return copy;
}

static const char *short_text(Report *r, Type *type) {
    const char *text = type_printer_text(r->printer, type);
    if (strlen(text) <= LONGEST_SHOWN) return text;
    return type_printer_text(r->printer, abridge(r, type_repr(type)));
}

// With what it stands for, if it is an abbreviation.
static const char *expanded_text(Report *r, Type *type) {
    const char *written = short_text(r, type);
    Type *expansion = type_expand_head(r->typer, r->env, type);
    if (expansion == type_repr(type)) return written;
    const char *meaning = short_text(r, expansion);
    if (strcmp(written, meaning) == 0) return written;
    return arena_printf(r->typer->arena, "%s = %s", written, meaning);
}

static void explain_tag(Report *r) {
    const Clash *clash = r->clash;
    const char *side = clash->blames_actual ? "first" : "second";
    const char *tag = sym_text(clash->tag);
    if (clash->kind == CLASH_TAG_MISSING)
        text_printf(&r->text, "The %s variant type does not allow tag(s) `%s", side, tag);
    else if (clash->kind == CLASH_TAG_HASH)
        text_printf(&r->text, "Variant tags `%s and `%s have the same hash value", tag,
                    sym_text(clash->other_tag));
    else if (clash->kind == CLASH_FIXED_ROW)
        text_printf(&r->text, "The %s variant type is private or universal, so its tags are fixed",
                    side);
    else
        text_printf(&r->text, "Types for tag `%s are incompatible", tag);
}

// The innermost method on the way to the clash, whose types are the innermost polymorphic pair.
static void explain_method(Report *r) {
    const TypePair *pair = r->clash->trace.at;
    while (pair < &VEC_LAST(&r->clash->trace) && type_repr(pair->actual)->kind != TYPE_POLY) pair++;
    new_line(r);
    text_printf(&r->text, "The method %s has type %s", sym_text(r->clash->method),
                short_text(r, pair->actual));
    text_printf(&r->text, " but was expected to have type %s", short_text(r, pair->expected));
}

static void explain_shape(Report *r) {
    TypePair inner = r->clash->trace.at[0];
    const char *actual = expanded_text(r, inner.actual);
    const char *expected = expanded_text(r, inner.expected);
    if (r->clash->method.id) {
        explain_method(r);
    } else if (r->clash->trace.len > 1) {
        new_line(r);
        text_printf(&r->text, "Type %s is not compatible with type %s", actual, expected);
    }
    if (r->clash->tag.id) {
        new_line(r);
        explain_tag(r);
    }
    const Type *a = type_expand_head(r->typer, r->env, inner.actual);
    const Type *b = type_expand_head(r->typer, r->env, inner.expected);
    if (a->kind == TYPE_TUPLE && b->kind == TYPE_TUPLE && a->arity != b->arity) {
        new_line(r);
        text_printf(&r->text, "One tuple has %u components and the other has %u", a->arity,
                    b->arity);
    } else if (a->kind == TYPE_CONSTR && strcmp(actual, expected) == 0) {
        new_line(r);
        text_printf(&r->text, "Two different types are named %s: %s", actual,
                    actual[0] == '$' ? "each pattern makes one of its own"
                                     : "one definition hides the other");
    }
}

static void explain(Report *r) {
    const Clash *clash = r->clash;
    if (clash->kind != CLASH_SHAPE) new_line(r);
    switch (clash->kind) {
    case CLASH_SHAPE: explain_shape(r); break;
    case CLASH_OCCURS:
        text_printf(&r->text, "The type variable %s", short_text(r, clash->culprit));
        text_printf(&r->text, " occurs inside %s", short_text(r, clash->within));
        break;
    case CLASH_ESCAPE:
        text_printf(&r->text, "The type constructor %s would escape its scope",
                    path_text(r->typer->arena, clash->path));
        break;
    case CLASH_AMBIGUOUS:
        text_printf(&r->text,
                    "This instance of %s is ambiguous: it would escape the scope of its equation",
                    short_text(r, clash->culprit));
        break;
    case CLASH_METHOD_MISSING:
        text_printf(&r->text, "The %s object type has no method %s",
                    clash->blames_actual ? "first" : "second", sym_text(clash->method));
        break;
    case CLASH_OBJECT_ENDS:
        text_puts(&r->text, "One object type is private or universal, so it may have more methods");
        break;
    case CLASH_SELF_CLOSED:
        text_puts(&r->text, "The type of self cannot be closed: a subclass may add methods");
        break;
    case CLASH_UNIVAR:
        text_printf(&r->text, "The universal variable %s would escape its scope",
                    short_text(r, clash->culprit));
        break;
    case CLASH_NO_TAGS: text_puts(&r->text, "These two variant types have no intersection"); break;
    case CLASH_TAG_MISSING:
    case CLASH_TAG_TYPES:
    case CLASH_TAG_HASH:
    case CLASH_FIXED_ROW: explain_tag(r); break;
    }
}

void clash_report(Typer *t, const Env *env, Span span, const Clash *clash, const char *actual_intro,
                  const char *expected_intro) {
    Report r = {t, env, clash, type_printer_new(t, env), {.arena = t->arena}};
    TypePair outer = VEC_LAST(&clash->trace);
    type_printer_reserve(r.printer, outer.actual);
    type_printer_reserve(r.printer, outer.expected);
    text_printf(&r.text, "%s %s", actual_intro, expanded_text(&r, outer.actual));
    if (expected_intro) {
        const char *expected = expanded_text(&r, outer.expected);
        if (INDENT + r.text.len + strlen(expected_intro) + strlen(expected) + 2 > LINE_WIDTH)
            new_line(&r);
        else
            text_putc(&r.text, ' ');
        text_printf(&r.text, "%s %s", expected_intro, expected);
    }
    explain(&r);
    diag_error(t->diag, span, "%s", text_string(&r.text));
}

void type_unify_or_abort(Typer *t, const Env *env, Span span, TypePair types,
                         const char *actual_intro, const char *expected_intro) {
    Clash clash = {0};
    if (type_unify(t, env, types.actual, types.expected, &clash)) return;
    clash_report(t, env, span, &clash, actual_intro, expected_intro);
    typer_abort(t);
}
