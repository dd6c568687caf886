// translate.c: from the typed tree to terms, refusing whatever is outside the functional core.
#include "teach/eval/translator.h"

#include <ctype.h>
#include <string.h>

_Noreturn void translate_refuse(TermBuilder *x, Span span, const char *what) {
    Diag *diag = x->typed->diag;
    if (x->mentioned) {
        diag_error(diag, x->mention, "`%s` is outside the functional core that eval covers",
                   x->mentioned);
        diag_hint(diag, "It uses %s.", what);
    } else {
        diag_error(diag, span, "%c%s is outside the functional core that eval covers",
                   toupper((unsigned char)what[0]), what + 1);
    }
    diag_hint(diag, "`fecho run --machine` runs the whole language.");
    typed_abort(x->typed);
}

Term *translate_new(TermBuilder *x, TermKind kind, Span span, size_t count) {
    Term *term = arena_alloc(x->arena, 1, sizeof(Term) + count * sizeof(Term *));
    term->kind = kind;
    term->is_library = x->unit->is_library;
    term->count = (uint32_t)count;
    term->offset = span.start;
    return term;
}

Term *translate_value(TermBuilder *x, Span span, Value value) {
    Term *term = translate_new(x, TERM_VALUE, span, 0);
    term->value = value;
    return term;
}

// ---- Data

static Term *translate_literal(TermBuilder *x, Span span, Literal literal) {
    switch (literal.kind) {
    case LITERAL_INT: return translate_value(x, span, make_int(literal.integer));
    case LITERAL_CHAR:
        return translate_value(x, span, (Value){VALUE_CHAR, .integer = literal.integer});
    case LITERAL_FLOAT: return translate_value(x, span, make_real(literal.real));
    case LITERAL_STRING: {
        String *string = arena_alloc(x->arena, 1, sizeof(String) + literal.string.len + 1);
        string->len = literal.string.len;
        if (string->len > 0) memcpy(string->bytes, literal.string.at, string->len);
        return translate_value(x, span, (Value){VALUE_STRING, .string = string});
    }
    default: translate_refuse(x, span, "a boxed integer");
    }
}

static Term *new_data(TermBuilder *x, Span span, const TermConstructor *constructor, size_t count) {
    Term *term = translate_new(x, TERM_DATA, span, count);
    term->constructor = constructor;
    return term;
}

static const TermConstructor *keep(TermBuilder *x, TermConstructor constructor) {
    return arena_copy(x->arena, &constructor, 1, sizeof constructor);
}

static const TermConstructor *tag_constructor(TermBuilder *x, Symbol tag) {
    const char *name = arena_printf(x->arena, "`%s", sym_text(tag));
    return keep(x, (TermConstructor){FORM_VARIANT, name, .tag = variant_hash(tag)});
}

static const TermConstructor *record_constructor(TermBuilder *x, LabelDescVec labels) {
    return keep(x, (TermConstructor){FORM_RECORD, "", .labels = labels});
}

// Data whose fields are all values is a value, made once, as it is in a compiled program.
static Term *fold_data(TermBuilder *x, Term *term) {
    for (size_t i = 0; i < term->count; i++)
        if (term->items[i]->kind != TERM_VALUE) return term;
    Data *data = arena_alloc(x->arena, 1, sizeof(Data) + term->count * sizeof(Value));
    data->constructor = term->constructor;
    data->count = term->count;
    for (size_t i = 0; i < term->count; i++) data->fields[i] = term->items[i]->value;
    return translate_value(x, (Span){term->offset, term->offset}, data_value(data));
}

// ---- Patterns

static Term *translate_pattern(TermBuilder *x, const TypedPattern *p);

static Term *with_patterns(TermBuilder *x, Term *term, const TypedPattern *p) {
    for (size_t i = 0; i < p->args.len; i++) term->items[i] = translate_pattern(x, p->args.at[i]);
    return term;
}

static Term *data_pattern(TermBuilder *x, const TypedPattern *p,
                          const TermConstructor *constructor) {
    return with_patterns(x, new_data(x, p->span, constructor, p->args.len), p);
}

static Term *translate_pattern(TermBuilder *x, const TypedPattern *p) {
    Term *term;
    switch (p->kind) {
    case TPAT_ANY: return translate_new(x, TERM_ANY, p->span, 0);
    case TPAT_VAR:
    case TPAT_ALIAS:
        term = with_patterns(x, translate_new(x, TERM_BINDER, p->span, p->args.len), p);
        term->ident = p->ident;
        return term;
    case TPAT_LITERAL: return translate_literal(x, p->span, p->literal);
    case TPAT_RANGE:
        term = translate_new(x, TERM_RANGE, p->span, 2);
        term->items[0] = translate_value(x, p->span, (Value){VALUE_CHAR, .integer = p->range.low});
        term->items[1] = translate_value(x, p->span, (Value){VALUE_CHAR, .integer = p->range.high});
        return term;
    case TPAT_TUPLE: return data_pattern(x, p, &tuple_constructor);
    case TPAT_CONSTRUCT:
        return data_pattern(x, p, translate_constructor(x, p->span, p->constructor));
    case TPAT_VARIANT: return data_pattern(x, p, tag_constructor(x, p->tag));
    case TPAT_RECORD: return data_pattern(x, p, record_constructor(x, p->labels));
    case TPAT_OR: return with_patterns(x, translate_new(x, TERM_OR, p->span, 2), p);
    case TPAT_ARRAY: translate_refuse(x, p->span, "an array");
    default: translate_refuse(x, p->span, "a lazy value");
    }
}

static Term *new_case(TermBuilder *x, TermKind kind, const TypedPattern *p, const Term *guard,
                      const Term *body) {
    Term *term = translate_new(x, kind, p->span, CASE_ITEMS);
    term->items[CASE_PATTERN] = translate_pattern(x, p);
    term->items[CASE_GUARD] = guard;
    term->items[CASE_BODY] = body;
    return term;
}

// A function, which has no subject, or a `match` or a `try`.
static Term *translate_cases(TermBuilder *x, TermKind kind, Span span, const Term *subject,
                             TypedCaseVec cases) {
    Term *term = translate_new(x, kind, span, 1 + 2 * (size_t)cases.len);
    term->count = 0;
    if (subject) term->items[term->count++] = subject;
    for (const TypedCase *c = cases.at; c < cases.at + cases.len; c++) {
        if (c->body->kind == TEXP_UNREACHABLE) continue;
        const Term *guard = c->guard ? translate_expr(x, c->guard) : NULL;
        const Term *body = translate_expr(x, c->body);
        TermKind first = kind == TERM_TRY ? TERM_HANDLER : TERM_CASE;
        if (c->pattern) term->items[term->count++] = new_case(x, first, c->pattern, guard, body);
        if (c->exception)
            term->items[term->count++] = new_case(x, TERM_HANDLER, c->exception, guard, body);
    }
    return term;
}

// ---- Expressions

static Term *with_args(TermBuilder *x, Term *term, size_t from, const TypedExpr *e) {
    for (size_t i = 0; i < e->args.len; i++) {
        if (!e->args.at[i]) translate_refuse(x, e->span, "an application that skips a label");
        term->items[from + i] = translate_expr(x, e->args.at[i]);
    }
    return term;
}

static Term *compound(TermBuilder *x, TermKind kind, const TypedExpr *e) {
    return with_args(x, translate_new(x, kind, e->span, e->args.len), 0, e);
}

static Term *data_expr(TermBuilder *x, const TypedExpr *e, const TermConstructor *constructor) {
    return fold_data(x, with_args(x, new_data(x, e->span, constructor, e->args.len), 0, e));
}

static Term *new_if(TermBuilder *x, Span span, const Term *test, const Term *yes, const Term *no) {
    Term *term = translate_new(x, TERM_IF, span, 3);
    term->items[0] = test;
    term->items[1] = yes;
    term->items[2] = no;
    return term;
}

static Term *translate_if(TermBuilder *x, const TypedExpr *e) {
    const Term *test = translate_expr(x, e->args.at[0]), *yes = translate_expr(x, e->args.at[1]);
    return new_if(x, e->span, test, yes,
                  e->args.len > 2 ? translate_expr(x, e->args.at[2])
                                  : translate_value(x, e->span, make_unit()));
}

static bool applies_external(const TypedExpr *e, const char *name) {
    const TypedExpr *f = e->apply.function;
    const Primitive *primitive = f->kind == TEXP_VALUE ? f->value.decl->primitive : NULL;
    return primitive && sym_is(primitive->name, name) && e->args.len == 2 && e->args.at[0] &&
           e->args.at[1];
}

// && and || are conditionals, and |> and @@ are applications.
static Term *translate_apply(TermBuilder *x, const TypedExpr *e) {
    bool is_and = applies_external(e, "%sequand"), is_pipe = applies_external(e, "%revapply");
    if (is_and || applies_external(e, "%sequor")) {
        const Term *left = translate_expr(x, e->args.at[0]);
        const Term *right = translate_expr(x, e->args.at[1]);
        const Term *settled = translate_value(x, e->span, make_bool(!is_and));
        return new_if(x, e->span, left, is_and ? right : settled, is_and ? settled : right);
    }
    if (is_pipe || applies_external(e, "%apply")) {
        Term *term = translate_new(x, TERM_APPLY, e->span, 2);
        term->items[is_pipe] = translate_expr(x, e->args.at[0]);
        term->items[!is_pipe] = translate_expr(x, e->args.at[1]);
        return term;
    }
    Term *term = translate_new(x, TERM_APPLY, e->span, 1 + (size_t)e->args.len);
    term->items[0] = translate_expr(x, e->apply.function);
    return with_args(x, term, 1, e);
}

// An item of the program has no body.
static Term *translate_let(TermBuilder *x, Span span, bool is_recursive, TypedBindingVec bindings,
                           const TypedExpr *body) {
    size_t count = 2 * (size_t)bindings.len + (body != NULL);
    Term *term = translate_new(x, is_recursive ? TERM_LET_REC : TERM_LET, span, count);
    for (size_t i = 0; i < bindings.len; i++) {
        TypedBinding binding = bindings.at[i];
        term->items[2 * i] = translate_pattern(x, binding.pattern);
        Term *value = translate_expr(x, binding.value);
        term->items[2 * i + 1] = value;
        if (value->kind == TERM_FUNCTION && binding.pattern->kind == TPAT_VAR)
            value->name = sym_text(binding.pattern->ident->name);
        if (is_recursive && value->kind != TERM_FUNCTION)
            translate_refuse(x, binding.value->span, "a `let rec` of anything but a function");
        if (binding.is_partial && !body) term->offset = binding.pattern->span.start;
    }
    if (body) term->items[count - 1] = translate_expr(x, body);
    return term;
}

static Term *new_field(TermBuilder *x, Span span, const Term *record, const LabelDesc *label) {
    Term *term = translate_new(x, TERM_FIELD, span, 1);
    term->items[0] = record;
    term->field = label->index;
    term->name = sym_text(label->name);
    return term;
}

// { e with ... } is `let r = e in { ... }`, with the other fields taken from r.
static Term *translate_record(TermBuilder *x, const TypedExpr *e) {
    Term *record = new_data(x, e->span, record_constructor(x, e->record.labels), e->args.len);
    Term *base = translate_new(x, TERM_VARIABLE, e->span, 0);
    base->ident = typed_new_ident(x->typed, sym_of("record"));
    for (size_t i = 0; i < e->args.len; i++)
        record->items[i] = e->args.at[i] ? translate_expr(x, e->args.at[i])
                                         : new_field(x, e->span, base, e->record.labels.at[i]);
    if (!e->record.base) return fold_data(x, record);
    Term *binder = translate_new(x, TERM_BINDER, e->span, 0);
    binder->ident = base->ident;
    Term *let = translate_new(x, TERM_LET, e->span, 3);
    let->items[0] = binder;
    let->items[1] = translate_expr(x, e->record.base);
    let->items[2] = record;
    return let;
}

// A format is its text, which the typer has left as the constructor's second argument.
static Term *translate_construct(TermBuilder *x, const TypedExpr *e) {
    const ConstructorDesc *c = e->constructor;
    bool is_format = sym_is(c->name, "Format") && c->type_path->root->unit && e->args.len == 2 &&
                     e->args.at[1]->kind == TEXP_LITERAL;
    if (!is_format) return data_expr(x, e, translate_constructor(x, e->span, c));
    Term *text = translate_literal(x, e->span, e->args.at[1]->literal);
    if (format_arity((Str){text->value.string->bytes, text->value.string->len}) < 0)
        translate_refuse(x, e->span, "a conversion other than %d %i %u %x %o %s %c %b %f %e %g");
    return text;
}

static Term *translate_match(TermBuilder *x, const TypedExpr *e) {
    Term *subject = translate_expr(x, e->match.subject);
    bool is_plain = e->kind == TEXP_MATCH;
    for (size_t i = 0; i < e->match.cases.len; i++) is_plain &= !e->match.cases.at[i].exception;
    if (is_plain && e->match.subject->kind == TEXP_TUPLE) subject->is_left_to_right = true;
    return translate_cases(x, e->kind == TEXP_MATCH ? TERM_MATCH : TERM_TRY, e->span, subject,
                           e->match.cases);
}

Term *translate_expr(TermBuilder *x, const TypedExpr *e) {
    switch (e->kind) {
    case TEXP_VALUE: return translate_name(x, e);
    case TEXP_LITERAL: return translate_literal(x, e->span, e->literal);
    case TEXP_LET:
        return translate_let(x, e->span, e->let.is_recursive, e->let.bindings, e->let.body);
    case TEXP_FUNCTION:
        if (e->function.default_value) translate_refuse(x, e->span, "a default argument");
        return translate_cases(x, TERM_FUNCTION, e->span, NULL, e->function.cases);
    case TEXP_APPLY: return translate_apply(x, e);
    case TEXP_MATCH:
    case TEXP_TRY: return translate_match(x, e);
    case TEXP_TUPLE: return data_expr(x, e, &tuple_constructor);
    case TEXP_CONSTRUCT: return translate_construct(x, e);
    case TEXP_VARIANT: return data_expr(x, e, tag_constructor(x, e->tag));
    case TEXP_RECORD: return translate_record(x, e);
    case TEXP_FIELD: return new_field(x, e->span, translate_expr(x, e->args.at[0]), e->label);
    case TEXP_IF: return translate_if(x, e);
    case TEXP_SEQUENCE: return compound(x, TERM_SEQUENCE, e);
    case TEXP_ASSERT: return compound(x, TERM_ASSERT, e);
    case TEXP_SET_FIELD: translate_refuse(x, e->span, "an assignment");
    case TEXP_ARRAY: translate_refuse(x, e->span, "an array");
    case TEXP_WHILE: translate_refuse(x, e->span, "a `while` loop");
    case TEXP_FOR: translate_refuse(x, e->span, "a `for` loop");
    case TEXP_LAZY: translate_refuse(x, e->span, "a lazy value");
    case TEXP_LET_ITEM: translate_refuse(x, e->span, "a local module or exception");
    case TEXP_OBJECT: translate_refuse(x, e->span, "an object");
    case TEXP_PACK: translate_refuse(x, e->span, "a module");
    default: translate_refuse(x, e->span, "this kind of expression");
    }
}

// ---- Programs

static const Term *translate_item(TermBuilder *x, const TypedItem *item) {
    if (item->kind == TITEM_LET)
        return translate_let(x, item->span, item->let.is_recursive, item->let.bindings, NULL);
    if (item->kind == TITEM_CLASSES) translate_refuse(x, item->span, "a class");
    if (item->kind != TITEM_EVAL) translate_refuse(x, item->span, "a module");
    Term *let = translate_new(x, TERM_LET, item->span, 2);
    let->items[0] = translate_new(x, TERM_ANY, item->span, 0);
    let->items[1] = translate_expr(x, item->expr);
    return let;
}

typedef struct {
    TermBuilder builder;
    TermVec *items;
} Translation;

static void translate_items(void *context) {
    Translation *translation = context;
    TermBuilder *x = &translation->builder;
    const TypedStructure *structure = x->unit->structure;
    translate_index(x, x->unit);
    for (size_t i = 0; i < structure->items.len; i++) {
        if (structure->items.at[i]->kind == TITEM_EXTENSIONS) continue;
        const Term *item = translate_item(x, structure->items.at[i]);
        VEC_PUSH(x->arena, translation->items, item);
    }
}

bool translate_unit(const TypedProgram *typed, const Unit *unit, TermVec *items) {
    Translation translation = {{.typed = typed, .arena = typed->arena, .unit = unit}, items};
    return !unit->structure || typed_consume(typed, translate_items, &translation);
}
