// show.c: terms, values and judgements as text. Each is cut short where it would not fit a line.
#include "teach/eval/evaluator.h"

#include "base/literal_print.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { TERM_WIDTH = 56, VALUE_WIDTH = 32, ENV_WIDTH = 60, MOST_DOTS = 24, MOST_KEYWORDS = 3 };

// Where a term stands. One that binds more loosely needs parentheses there.
typedef enum { AT_OPEN, AT_SEQUENCE, AT_INFIX, AT_OPERAND, AT_ARGUMENT } Level;

typedef struct {
    Text *out;
    size_t limit; // The length of `out` at which to stop.
} Shower;

// A term, or with none a value.
typedef struct {
    const Term *term;
    Value value;
} Shown;

static void show(Shower *s, Shown x, Level at);

static void show_term(Shower *s, const Term *term, Level at) { show(s, (Shown){.term = term}, at); }
static void put(Shower *s, const char *text) { text_puts(s->out, text); }
static bool is_full(const Shower *s) { return s->out->len > s->limit; }

static void show_cut(Text *out, Shown x, size_t width) {
    Shower s = {out, out->len + width};
    show(&s, x, AT_OPEN);
    if (!is_full(&s)) return;
    out->len = s.limit - MIN(width, strlen(".."));
    while ((out->at[out->len] & 0xc0) == 0x80) out->len--; // Not within a character of UTF-8.
    text_puts(out, "..");
}

// ---- Data, whether it is a value, an expression or a pattern

static const TermConstructor *constructor_of(Shown x) {
    if (x.term) return x.term->kind == TERM_DATA ? x.term->constructor : NULL;
    return x.value.kind == VALUE_DATA ? x.value.data->constructor : NULL;
}

static size_t field_count(Shown x) { return x.term ? x.term->count : x.value.data->count; }

static Shown unwrap(Shown x) {
    return x.term && x.term->kind == TERM_VALUE ? (Shown){.value = x.term->value} : x;
}

static Shown field_of(Shown x, size_t i) {
    return unwrap(x.term ? (Shown){.term = x.term->items[i]}
                         : (Shown){.value = x.value.data->fields[i]});
}

static bool is_named(Shown x, const char *name) {
    return constructor_of(x) && !strcmp(constructor_of(x)->name, name);
}

// As far as it could be shown, it is a list that ends with [].
static bool is_whole_list(Shown x) {
    for (size_t i = 0; is_named(x, "::"); x = field_of(x, 1))
        if (++i > TERM_WIDTH) return true;
    return is_named(x, "[]");
}

static void show_list(Shower *s, Shown x) {
    put(s, "[");
    for (const char *separator = ""; is_named(x, "::") && !is_full(s); x = field_of(x, 1)) {
        put(s, separator);
        show(s, field_of(x, 0), AT_INFIX);
        separator = "; ";
    }
    put(s, "]");
}

static void show_fields(Shower *s, Shown x, LabelDescVec labels) {
    put(s, labels.len > 0 ? "{" : "(");
    for (size_t i = 0; i < field_count(x) && !is_full(s); i++) {
        if (i > 0) put(s, labels.len > 0 ? "; " : ", ");
        if (labels.len > 0) text_printf(s->out, "%s = ", sym_text(labels.at[i]->name));
        show(s, field_of(x, i), AT_INFIX);
    }
    put(s, labels.len > 0 ? "}" : ")");
}

static void show_data(Shower *s, Shown x) {
    const TermConstructor *c = constructor_of(x);
    if (is_whole_list(x)) {
        show_list(s, x);
    } else if (is_named(x, "::")) {
        show(s, field_of(x, 0), AT_OPERAND);
        put(s, " :: ");
        show(s, field_of(x, 1), AT_INFIX);
    } else if (c->form == FORM_TUPLE || c->form == FORM_RECORD) {
        show_fields(s, x, c->labels);
    } else {
        const char *dot = strrchr(c->name, '.');
        text_printf(s->out, "%s%s", dot ? dot + 1 : c->name, field_count(x) > 0 ? " " : "");
        if (field_count(x) == 1) show(s, field_of(x, 0), AT_ARGUMENT);
        if (field_count(x) > 1) show_fields(s, x, c->labels);
    }
}

// ---- Values

static bool is_operator(const char *name) {
    static const char *const words[] = {"mod", "land", "lor", "lxor", "lsl", "lsr", "asr"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (!strcmp(name, words[i])) return true;
    return !isalpha((unsigned char)name[0]) && name[0] != '_';
}

static void show_name(Shower *s, const char *name) {
    text_printf(s->out, is_operator(name) ? "( %s )" : "%s", name);
}

static void show_environment(Shower *s, const Bindings *env, const Term *term);

static void show_closure(Shower *s, const Closure *closure) {
    const Term *function = closure->function;
    if (function->name) {
        show_name(s, function->name);
    } else if (function->is_library) {
        put(s, "<fun>");
    } else if (!closure->env) {
        show_term(s, function, AT_OPEN);
    } else {
        put(s, "<");
        show_term(s, function, AT_OPEN);
        size_t before = s->out->len;
        put(s, " | ");
        if (!is_full(s)) show_environment(s, closure->env, function);
        if (s->out->len == before + strlen(" | ")) s->out->len = before;
        put(s, ">");
    }
}

static void show_value(Shower *s, Value v) {
    switch (v.kind) {
    case VALUE_INT: text_int(s->out, v.integer); break;
    case VALUE_CHAR: literal_print_char(s->out, (unsigned char)v.integer); break;
    case VALUE_FLOAT: literal_print_float(s->out, v.real); break;
    case VALUE_STRING:
        literal_print_string(s->out, (Str){v.string->bytes, MIN(v.string->len, TERM_WIDTH)});
        break;
    case VALUE_DATA: show_data(s, (Shown){.value = v}); break;
    case VALUE_CLOSURE: show_closure(s, v.closure); break;
    case VALUE_BUILTIN:
        show_name(s, builtin_name(v.partial->builtin));
        for (size_t i = 0; i < v.partial->count; i++) {
            put(s, " ");
            show(s, (Shown){.value = v.partial->args[i]}, AT_ARGUMENT);
        }
        break;
    }
}

// ---- Terms

// The operator, if the term applies one to two operands.
static const char *infix_of(const Term *term) {
    if (term->kind != TERM_APPLY || term->count != 3) return NULL;
    const Term *f = term->items[0];
    const char *name = f->kind == TERM_VARIABLE ? sym_text(f->ident->name) : NULL;
    if (f->kind == TERM_LIBRARY) name = f->name;
    if (f->kind == TERM_VALUE && f->value.kind == VALUE_BUILTIN && f->value.partial->count == 0)
        name = builtin_name(f->value.partial->builtin);
    return name && is_operator(name) ? name : NULL;
}

static void show_items(Shower *s, const Term *term, size_t from, const char *separator, Level at) {
    for (size_t i = from; i < term->count && !is_full(s); i++) {
        if (i > from) put(s, separator);
        show_term(s, term->items[i], at);
    }
}

static void show_apply(Shower *s, const Term *term) {
    const char *infix = infix_of(term);
    if (infix) {
        show_items(s, term, 1, arena_printf(s->out->arena, " %s ", infix), AT_OPERAND);
    } else {
        show_items(s, term, 0, " ", AT_ARGUMENT);
    }
}

static void show_let(Shower *s, const Term *term) {
    put(s, term->kind == TERM_LET ? "let " : "let rec ");
    for (size_t i = 0; i + 1 < term->count; i += 2) {
        if (i > 0) put(s, " and ");
        show_term(s, term->items[i], AT_OPEN);
        put(s, " = ");
        show_term(s, term->items[i + 1], AT_OPEN);
    }
    put(s, " in ");
    show_term(s, term->items[term->count - 1], AT_OPEN);
}

// Each item follows the keyword of the same index.
static void show_between(Shower *s, const Term *term, const char *const *keywords, Level at) {
    for (size_t i = 0; i < term->count && i < MOST_KEYWORDS; i++) {
        if (!term->items[i]) continue;
        put(s, keywords[i]);
        show_term(s, term->items[i], at);
    }
}

static void show_match(Shower *s, const Term *term) {
    put(s, term->kind == TERM_MATCH ? "match " : "try ");
    show_term(s, term->items[0], AT_OPEN);
    put(s, " with ");
    for (size_t i = 1; i < term->count && !is_full(s); i++) {
        if (i > 1) put(s, " | ");
        if (term->kind == TERM_MATCH && term->items[i]->kind == TERM_HANDLER) put(s, "exception ");
        show_term(s, term->items[i], AT_OPEN);
    }
}

static void show_compound(Shower *s, const Term *term) {
    static const char *const if_keywords[] = {"if ", " then ", " else "};
    static const char *const case_keywords[] = {"", " when ", " -> "};
    static const char *const assert_keywords[MOST_KEYWORDS] = {"assert "};
    switch (term->kind) {
    case TERM_VALUE: show_value(s, term->value); break;
    case TERM_VARIABLE: show_name(s, sym_text(term->ident->name)); break;
    case TERM_LIBRARY: show_name(s, term->name); break;
    case TERM_FUNCTION:
        put(s, term->count == 1 ? "fun " : "function ");
        show_items(s, term, 0, " | ", AT_OPEN);
        break;
    case TERM_APPLY: show_apply(s, term); break;
    case TERM_LET:
    case TERM_LET_REC: show_let(s, term); break;
    case TERM_DATA: show_data(s, (Shown){.term = term}); break;
    case TERM_FIELD:
        show_term(s, term->items[0], AT_ARGUMENT);
        text_printf(s->out, ".%s", term->name);
        break;
    case TERM_MATCH:
    case TERM_TRY: show_match(s, term); break;
    case TERM_IF: show_between(s, term, if_keywords, AT_INFIX); break;
    case TERM_SEQUENCE: show_items(s, term, 0, "; ", AT_INFIX); break;
    case TERM_ASSERT: show_between(s, term, assert_keywords, AT_ARGUMENT); break;
    case TERM_CASE:
    case TERM_HANDLER: show_between(s, term, case_keywords, AT_OPEN); break;
    case TERM_ANY: put(s, "_"); break;
    case TERM_BINDER:
        show_items(s, term, 0, "", AT_INFIX);
        put(s, term->count > 0 ? " as " : "");
        show_name(s, sym_text(term->ident->name));
        break;
    case TERM_RANGE: show_items(s, term, 0, " .. ", AT_OPERAND); break;
    case TERM_OR: show_items(s, term, 0, " | ", AT_SEQUENCE); break;
    }
}

static Level level_of_value(Value v) {
    switch (v.kind) {
    case VALUE_INT: return v.integer < 0 ? AT_INFIX : AT_ARGUMENT;
    case VALUE_FLOAT: return v.real < 0 ? AT_INFIX : AT_ARGUMENT;
    case VALUE_BUILTIN: return v.partial->count > 0 ? AT_OPERAND : AT_ARGUMENT;
    case VALUE_CLOSURE: {
        const Term *function = v.closure->function;
        return function->name || function->is_library || v.closure->env ? AT_ARGUMENT : AT_OPEN;
    }
    default: return AT_ARGUMENT;
    }
}

static Level level_of(Shown x) {
    const TermConstructor *c = constructor_of(x);
    if (c) {
        bool is_bracketed = c->form == FORM_TUPLE || c->form == FORM_RECORD || is_whole_list(x);
        if (is_bracketed || field_count(x) == 0) return AT_ARGUMENT;
        return is_named(x, "::") ? AT_INFIX : AT_OPERAND;
    }
    if (!x.term) return level_of_value(x.value);
    switch (x.term->kind) {
    case TERM_VARIABLE:
    case TERM_LIBRARY:
    case TERM_FIELD:
    case TERM_ANY: return AT_ARGUMENT;
    case TERM_BINDER: return x.term->count > 0 ? AT_OPEN : AT_ARGUMENT;
    case TERM_APPLY: return infix_of(x.term) ? AT_INFIX : AT_OPERAND;
    case TERM_ASSERT: return AT_OPERAND;
    case TERM_RANGE: return AT_INFIX;
    case TERM_OR: return AT_SEQUENCE;
    default: return AT_OPEN;
    }
}

static void show(Shower *s, Shown x, Level at) {
    if (is_full(s)) return;
    x = unwrap(x);
    bool needs_parentheses = level_of(x) < at;
    if (needs_parentheses) put(s, "(");
    if (x.term) {
        show_compound(s, x.term);
    } else {
        show_value(s, x.value);
    }
    if (needs_parentheses) put(s, ")");
}

// ---- Judgements

static bool mentions(const Term *term, const Ident *ident) {
    if (term->kind == TERM_VARIABLE) return term->ident == ident;
    for (size_t i = 0; i < term->count; i++)
        if (term->items[i] && mentions(term->items[i], ident)) return true;
    return false;
}

// A function that is shown by its own name would say only `f = f`.
static bool names_itself(const Bindings *binding) {
    const char *name =
        binding->value.kind == VALUE_CLOSURE ? binding->value.closure->function->name : NULL;
    return name && sym_is(binding->ident->name, name);
}

// Only the part that the term uses, the latest binding first.
static void show_environment(Shower *s, const Bindings *env, const Term *term) {
    Text *out = s->out;
    for (size_t start = out->len; env; env = env->rest) {
        if (names_itself(env) || !mentions(term, env->ident)) continue;
        if (out->len > start) text_puts(out, ", ");
        if (is_full(s)) {
            text_puts(out, "..");
            return;
        }
        text_printf(out, "%s = ", sym_text(env->ident->name));
        if (is_full(s)) continue;
        size_t room = s->limit - out->len;
        show_cut(out, (Shown){.value = env->value}, MIN(room, VALUE_WIDTH));
    }
}

static const char *rule_name(const Term *term) {
    static const char *const names[] = {
        [TERM_VARIABLE] = "var", [TERM_FUNCTION] = "fun",    [TERM_APPLY] = "app",
        [TERM_LET] = "let",      [TERM_LET_REC] = "let rec", [TERM_DATA] = "data",
        [TERM_FIELD] = "field",  [TERM_MATCH] = "match",     [TERM_TRY] = "try",
        [TERM_IF] = "if",        [TERM_SEQUENCE] = "seq",    [TERM_ASSERT] = "assert"};
    const Term *f = term->kind == TERM_APPLY ? term->items[0] : NULL;
    return f && f->kind == TERM_VALUE && f->value.kind == VALUE_BUILTIN ? "prim"
                                                                        : names[term->kind];
}

// The program's own output keeps its place among these lines.
static void write_line(Text *line) {
    text_putc(line, '\n');
    fflush(stdout);
    fwrite(line->at, 1, line->len, stderr);
    arena_free(line->arena);
}

void show_judgement(const Evaluator *ev, const Bindings *env, const Term *term, Value value) {
    Text line = {.arena = &(Arena){0}};
    for (size_t i = 0; i < MIN(ev->depth, MOST_DOTS); i++) text_puts(&line, ". ");
    if (ev->depth > MOST_DOTS) text_printf(&line, "(%zu) ", ev->depth);
    if (!ev->options.substitutes) {
        size_t start = line.len;
        show_environment(&(Shower){&line, start + ENV_WIDTH}, env, term);
        text_puts(&line, line.len > start ? " |- " : "|- ");
    }
    show_cut(&line, (Shown){.term = term}, TERM_WIDTH);
    text_puts(&line, value.is_raised ? "  =>  raises " : "  =>  ");
    show_cut(&line, (Shown){.value = value}, VALUE_WIDTH);
    text_printf(&line, "  [%s]", rule_name(term));
    write_line(&line);
}

void show_definitions(const Bindings *bindings, const Bindings *end) {
    if (bindings == end) return;
    show_definitions(bindings->rest, end);
    Text line = {.arena = &(Arena){0}};
    text_printf(&line, "val %s = ", sym_text(bindings->ident->name));
    const Term *function = names_itself(bindings) ? bindings->value.closure->function : NULL;
    show_cut(&line, (Shown){function, bindings->value}, TERM_WIDTH);
    write_line(&line);
}

// As a compiled program reports it, which knows no types.
void show_uncaught(Value exception) {
    Text line = {.arena = &(Arena){0}};
    const Data *data = exception.data;
    text_printf(&line, "Fatal error: exception %s", data->constructor->name);
    bool is_located = !strcmp(data->constructor->name, "Match_failure") ||
                      !strcmp(data->constructor->name, "Assert_failure");
    if (is_located) data = data->fields[0].data;
    for (size_t i = 0; i < data->count; i++) {
        Value v = data->fields[i];
        text_puts(&line, i == 0 ? "(" : ", ");
        if (v.kind == VALUE_STRING) {
            text_quote(&line, (Str){v.string->bytes, v.string->len});
        } else if (v.kind == VALUE_INT || v.kind == VALUE_CHAR) {
            text_int(&line, v.integer);
        } else if (v.kind == VALUE_DATA && v.data->count == 0) {
            text_int(&line, v.data->constructor->tag);
        } else {
            text_putc(&line, '_');
        }
    }
    if (data->count > 0) text_putc(&line, ')');
    write_line(&line);
}
