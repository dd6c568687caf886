// format_literal.c: parses a format string into the constructors that represent it.
//   "%5d\n"  =>  Format (Int (Int_d, Lit_padding (Right, 5), No_precision,
//                             Char_literal ('\n', End_of_format)), "%5d\n")
// As in OCaml, a flag that means nothing to its conversion is dropped. The library's
// CamlinternalFormatParser reads the same grammar at run time.
#include "typing/infer/format_literal.h"

#include "base/text.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_LINK_ARGS = 3, CHAR_SET_BYTES = 32, MAX_NESTING = 1000 };
static const int64_t max_number = 144115188075855863; // Sys.max_string_length.

// A constructor that still lacks its last argument, the rest of the chain.
typedef struct {
    const char *name;
    AstExpr *args[MAX_LINK_ARGS]; // Up to the first NULL.
} Link;
typedef VEC(Link) LinkVec;

// What a stretch of the text gives: a `fmt`, and the `fmtty` of its arguments.
typedef struct {
    LinkVec items, types;
} Format;

typedef struct {
    Arena *arena;
    Span span;
    AstPath *module;
    Str text;
    size_t at, end; // `end` is that of the sub-format being read.
    unsigned depth;
    const char *error; // The first one. Reading then stops.
} Parser;

typedef enum { AMOUNT_NONE, AMOUNT_LITERAL, AMOUNT_ARGUMENT } AmountKind;

// A width or a precision.
typedef struct {
    AmountKind kind;
    int64_t value;
} Amount;

// What stands between % and the letter of a conversion.
typedef struct {
    size_t start;
    bool is_ignored, zero, minus, plus, space, hash;
    const char *side; // A constructor of `padty`.
    Amount width, precision;
} Spec;

// Building the tree

static AstExpr *new_expr(Parser *p, AstExprKind kind) {
    AstExpr *e = NEW(p->arena, AstExpr, 1);
    e->kind = kind;
    e->span = p->span;
    return e;
}

static AstExpr *constant(Parser *p, AstConst value) {
    AstExpr *e = new_expr(p, AST_EXPR_CONST);
    e->constant = value;
    return e;
}

static AstExpr *integer(Parser *p, int64_t value) {
    const char *digits = arena_printf(p->arena, "%" PRId64, value);
    return constant(p, (AstConst){.kind = AST_CONST_INT, .text = {digits, strlen(digits)}});
}

static AstExpr *character(Parser *p, char c) {
    return constant(p, (AstConst){.kind = AST_CONST_CHAR, .byte = (unsigned char)c});
}

static AstExpr *string(Parser *p, const char *bytes, size_t len) {
    Str text = {arena_string(p->arena, bytes, len), len};
    return constant(p, (AstConst){.kind = AST_CONST_STRING, .text = text});
}

static AstExpr *text_since(Parser *p, size_t start) {
    return string(p, p->text.at + start, p->at - start);
}

static AstExpr *tuple(Parser *p, AstExpr *const *items, size_t count) {
    if (count < 2) return count == 0 ? NULL : items[0];
    AstExpr *e = new_expr(p, AST_EXPR_TUPLE);
    for (size_t i = 0; i < count; i++) VEC_PUSH(p->arena, &e->items, items[i]);
    return e;
}

static AstExpr *construct_in(Parser *p, AstPath *module, const char *name, AstExpr *arg) {
    AstPath *path = NEW(p->arena, AstPath, 1);
    *path = (AstPath){.kind = module ? AST_PATH_DOT : AST_PATH_NAME,
                      .name = sym_of(name),
                      .span = p->span,
                      .prefix = module};
    AstExpr *e = new_expr(p, AST_EXPR_CONSTRUCT);
    e->construct.path = path;
    e->construct.arg = arg;
    return e;
}

static AstExpr *construct(Parser *p, const char *name, AstExpr *arg) {
    return construct_in(p, p->module, name, arg);
}

static AstExpr *pair(Parser *p, AstExpr *first, AstExpr *second) {
    return tuple(p, (AstExpr *[]){first, second}, 2);
}

static AstExpr *chain(Parser *p, LinkVec links, const char *terminator) {
    AstExpr *rest = construct(p, terminator, NULL);
    for (size_t i = links.len; i-- > 0;) {
        AstExpr *args[MAX_LINK_ARGS + 1];
        size_t count = 0;
        for (; count < MAX_LINK_ARGS && links.at[i].args[count]; count++)
            args[count] = links.at[i].args[count];
        args[count++] = rest;
        rest = construct(p, links.at[i].name, tuple(p, args, count));
    }
    return rest;
}

static void add_item(Parser *p, Format *f, Link item) { VEC_PUSH(p->arena, &f->items, item); }

static void add_type(Parser *p, Format *f, const char *name) {
    VEC_PUSH(p->arena, &f->types, ((Link){.name = name}));
}

static void add_types_of(Parser *p, Format *f, const Format *sub) {
    for (size_t i = 0; i < sub->types.len; i++) VEC_PUSH(p->arena, &f->types, sub->types.at[i]);
}

static void add_ignored(Parser *p, Format *f, const char *name, AstExpr *arg) {
    add_item(p, f, (Link){"Ignored_param", {construct(p, name, arg)}});
}

static void add_char(Parser *p, Format *f, char c) {
    add_item(p, f, (Link){"Char_literal", {character(p, c)}});
}

// Reading the text

static void fail(Parser *p, const char *reason) {
    if (!p->error) p->error = reason;
}

static void fail_at(Parser *p, size_t at, const char *reason) {
    fail(p, arena_printf(p->arena, "at character number %zu, %s", at, reason));
}

static const char *quoted(Parser *p, Str bytes) {
    Text text = {.arena = p->arena};
    text_quote(&text, bytes);
    return text_string(&text);
}

static void fail_incompatible(Parser *p, const Spec *spec, char flag, char letter) {
    const char *source = quoted(p, (Str){p->text.at + spec->start, p->at - spec->start});
    fail_at(p, spec->start,
            arena_printf(p->arena, "'%c' is incompatible with '%c' in sub-format %s", flag, letter,
                         source));
}

static bool has_more(const Parser *p) { return !p->error && p->at < p->end; }

static bool next_is_in(const Parser *p, const char *choices) {
    return has_more(p) && p->text.at[p->at] != '\0' && strchr(choices, p->text.at[p->at]);
}

static bool accept(Parser *p, char c) {
    if (!has_more(p) || p->text.at[p->at] != c) return false;
    p->at++;
    return true;
}

// NUL after an error.
static char next(Parser *p) {
    if (has_more(p)) return p->text.at[p->at++];
    fail_at(p, p->end, "unexpected end of format");
    return '\0';
}

static bool next_is_digit(const Parser *p) { return next_is_in(p, "0123456789"); }

static int64_t read_digits(Parser *p) {
    int64_t value = 0;
    while (next_is_digit(p)) {
        value = value * 10 + (next(p) - '0');
        if (value <= max_number) continue;
        fail(p, arena_printf(p->arena, "integer %" PRId64 " is greater than the limit %" PRId64,
                             value, max_number));
    }
    return value;
}

static void read_items(Parser *p, Format *f);

// Reads up to `end` as a format of its own.
static Format read_sub_format(Parser *p, size_t end) {
    Format sub = {0};
    size_t outer_end = p->end;
    p->end = end;
    if (++p->depth > MAX_NESTING) fail_at(p, p->at, "sub-formats are nested too deeply");
    read_items(p, &sub);
    p->depth--;
    p->end = outer_end;
    return sub;
}

// Widths and precisions

static bool read_flag(Parser *p, Spec *spec) {
    if (accept(p, '0'))
        spec->zero = true;
    else if (accept(p, '-'))
        spec->minus = true;
    else if (accept(p, '+'))
        spec->plus = true;
    else if (accept(p, ' '))
        spec->space = true;
    else if (accept(p, '#'))
        spec->hash = true;
    else
        return false;
    return true;
}

// spec ::= "%" "_"? flag* (digits | "*")? ("." ([+-]? digits? | "*"))?
static Spec read_spec(Parser *p) {
    Spec spec = {.start = p->at - 1, .side = "Right"};
    spec.is_ignored = accept(p, '_');
    while (read_flag(p, &spec)) continue;
    if (next_is_digit(p))
        spec.width = (Amount){AMOUNT_LITERAL, read_digits(p)};
    else if (accept(p, '*'))
        spec.width.kind = AMOUNT_ARGUMENT;
    if (spec.minus)
        spec.side = "Left";
    else if (spec.zero && spec.width.kind == AMOUNT_NONE)
        spec.width.kind = AMOUNT_LITERAL;
    else if (spec.zero)
        spec.side = "Zeros";

    if (!accept(p, '.')) return spec;
    if (accept(p, '*')) {
        spec.precision.kind = AMOUNT_ARGUMENT;
        return spec;
    }
    if (accept(p, '-'))
        spec.minus = true;
    else
        accept(p, '+');
    spec.precision = (Amount){AMOUNT_LITERAL, read_digits(p)};
    return spec;
}

static void pad_with_spaces(Spec *spec) {
    if (strcmp(spec->side, "Zeros") == 0) spec->side = "Right";
}

static AstExpr *padding(Parser *p, Format *f, const Spec *spec) {
    if (spec->width.kind == AMOUNT_NONE) return construct(p, "No_padding", NULL);
    AstExpr *side = construct(p, spec->side, NULL);
    if (spec->width.kind == AMOUNT_LITERAL)
        return construct(p, "Lit_padding", pair(p, side, integer(p, spec->width.value)));
    add_type(p, f, "Int_ty");
    return construct(p, "Arg_padding", side);
}

static AstExpr *precision(Parser *p, Format *f, const Spec *spec) {
    if (spec->precision.kind == AMOUNT_NONE) return construct(p, "No_precision", NULL);
    if (spec->precision.kind == AMOUNT_LITERAL)
        return construct(p, "Lit_precision", integer(p, spec->precision.value));
    add_type(p, f, "Int_ty");
    return construct(p, "Arg_precision", NULL);
}

// An `int option`, for a conversion that cannot take the amount as an argument.
static AstExpr *fixed_amount(Parser *p, const Spec *spec, Amount amount, char letter) {
    if (amount.kind == AMOUNT_ARGUMENT) fail_incompatible(p, spec, '*', letter);
    if (amount.kind == AMOUNT_NONE) return construct_in(p, NULL, "None", NULL);
    return construct_in(p, NULL, "Some", integer(p, amount.value));
}

static AstExpr *ignored_width(Parser *p, const Spec *spec) {
    return fixed_amount(p, spec, spec->width, '_');
}

// Conversions

// The constructors for one kind of value.
typedef struct {
    const char *item, *ignored, *type;
} Names;

static void add_plain(Parser *p, Format *f, const Spec *spec, Names names) {
    if (spec->is_ignored) {
        add_ignored(p, f, names.ignored, NULL);
        return;
    }
    add_item(p, f, (Link){.name = names.item});
    add_type(p, f, names.type);
}

// Strings and booleans, for which a lone precision is a width.
static void add_padded(Parser *p, Format *f, Spec spec, Names names) {
    pad_with_spaces(&spec);
    if (spec.width.kind == AMOUNT_NONE) {
        spec.width = spec.precision;
        spec.side = spec.minus ? "Left" : "Right";
    }
    if (spec.is_ignored) {
        add_ignored(p, f, names.ignored, ignored_width(p, &spec));
        return;
    }
    add_item(p, f, (Link){names.item, {padding(p, f, &spec)}});
    add_type(p, f, names.type);
}

static void add_number(Parser *p, Format *f, const Spec *spec, AstExpr *conv, Names names) {
    AstExpr *width = padding(p, f, spec);
    add_item(p, f, (Link){names.item, {conv, width, precision(p, f, spec)}});
    add_type(p, f, names.type);
}

static const char *int_flag(const Spec *spec, char letter) {
    bool is_signed = letter == 'd' || letter == 'i';
    if (is_signed && spec->plus) return "p";
    if (is_signed && spec->space) return "s";
    if (letter == 'u' && (spec->plus || spec->space)) return "";
    return spec->hash ? "C" : "";
}

static void add_int(Parser *p, Format *f, Spec spec, char letter, Names names) {
    const char *name = arena_printf(p->arena, "Int_%s%c", int_flag(&spec, letter), letter);
    AstExpr *conv = construct(p, name, NULL);
    if (spec.precision.kind != AMOUNT_NONE) pad_with_spaces(&spec);
    if (spec.is_ignored)
        add_ignored(p, f, names.ignored, pair(p, conv, ignored_width(p, &spec)));
    else
        add_number(p, f, &spec, conv, names);
}

static void add_float(Parser *p, Format *f, const Spec *spec, char letter) {
    if (spec->is_ignored) {
        AstExpr *width = ignored_width(p, spec);
        AstExpr *digits = fixed_amount(p, spec, spec->precision, '_');
        add_ignored(p, f, "Ignored_float", pair(p, width, digits));
        return;
    }
    const char *flag = spec->space ? "Float_flag_s" : "Float_flag_";
    if (spec->plus) flag = "Float_flag_p";
    const char *kind =
        arena_printf(p->arena, "Float_%s%c", spec->hash && letter == 'F' ? "C" : "", letter);
    AstExpr *conv = pair(p, construct(p, flag, NULL), construct(p, kind, NULL));
    add_number(p, f, spec, conv, (Names){"Float", NULL, "Float_ty"});
}

static void add_counter(Parser *p, Format *f, const Spec *spec, const char *name) {
    AstExpr *counter = construct(p, name, NULL);
    if (spec->is_ignored) {
        add_ignored(p, f, "Ignored_scan_get_counter", counter);
        return;
    }
    add_item(p, f, (Link){"Scan_get_counter", {counter}});
    add_type(p, f, "Int_ty");
}

// l, n and L begin the conversion of a boxed integer, and otherwise name a counter.
static void read_sized(Parser *p, Format *f, const Spec *spec, const char *counter, Names names) {
    if (next_is_in(p, "diuxXo"))
        add_int(p, f, *spec, next(p), names);
    else
        add_counter(p, f, spec, counter);
}

static void add_char_conversion(Parser *p, Format *f, const Spec *spec) {
    if (spec->width.kind == AMOUNT_ARGUMENT) fail_incompatible(p, spec, '*', 'c');
    if (spec->width.kind == AMOUNT_LITERAL && spec->width.value == 0)
        add_plain(p, f, spec, (Names){"Scan_next_char", "Ignored_scan_next_char", "Char_ty"});
    else
        add_plain(p, f, spec, (Names){"Char", "Ignored_char", "Char_ty"});
}

static void add_printer(Parser *p, Format *f, const Spec *spec, char letter, Names names) {
    if (spec->is_ignored)
        fail_incompatible(p, spec, '_', letter);
    else
        add_plain(p, f, spec, names);
}

// Character sets

static void set_add_range(unsigned char *set, char low, char high) {
    for (unsigned c = (unsigned char)low; c <= (unsigned char)high; c++)
        set[c / 8] |= (unsigned char)(1U << c % 8);
}

static void fail_lone_percent(Parser *p, size_t at) {
    fail(p, arena_printf(p->arena,
                         "'%%' alone is not accepted in character sets, use %%%% instead at "
                         "position %zu.",
                         at));
}

// member ::= "%%" | "%@" | char | char "-" (char | "%%" | "%@"), whose first byte `low` was read.
static void read_set_member(Parser *p, unsigned char *set, char low) {
    char high = low;
    if (low == '%' && next_is_in(p, "%@")) {
        low = high = next(p);
    } else if (accept(p, '-')) {
        if (next_is_in(p, "]")) {
            set_add_range(set, '-', '-');
        } else if ((high = next(p)) == '%') {
            high = next(p);
            if (high != '%' && high != '@') fail_lone_percent(p, p->at - 2);
        }
    } else if (low == '%' && has_more(p) && !next_is_in(p, "]")) {
        fail_lone_percent(p, p->at);
    }
    set_add_range(set, low, high);
}

// set ::= "^"? member+ "]", where the first member may begin with "]".
static void read_char_set(Parser *p, Format *f, const Spec *spec) {
    unsigned char set[CHAR_SET_BYTES] = {0};
    size_t after_bracket = p->at;
    bool is_complement = accept(p, '^');
    read_set_member(p, set, next(p));
    while (!p->error && !accept(p, ']')) {
        if (accept(p, '-'))
            set_add_range(set, '-', '-');
        else
            read_set_member(p, set, next(p));
    }
    for (size_t i = 0; is_complement && i < CHAR_SET_BYTES; i++) set[i] = (unsigned char)~set[i];
    AstExpr *members = string(p, (const char *)set, CHAR_SET_BYTES);

    size_t after_set = p->at;
    p->at = after_bracket; // An error quotes the text up to here.
    AstExpr *width = fixed_amount(p, spec, spec->width, spec->is_ignored ? '_' : '[');
    p->at = after_set;
    if (spec->is_ignored) {
        add_ignored(p, f, "Ignored_scan_char_set", pair(p, width, members));
        return;
    }
    add_item(p, f, (Link){"Scan_char_set", {width, members}});
    add_type(p, f, "String_ty");
}

// Sub-formats

// Moves past the %} or %) that closes the sub-format that `opener` began.
static void skip_sub_format(Parser *p, char opener) {
    char closer = opener == '{' ? '}' : ')';
    if (++p->depth > MAX_NESTING) fail_at(p, p->at, "sub-formats are nested too deeply");
    while (!p->error) {
        if (!has_more(p))
            fail(p, arena_printf(p->arena,
                                 "unclosed sub-format, expected \"%%%c\" at character number %zu",
                                 closer, p->end));
        if (next(p) != '%') continue;
        char c = next(p);
        if (c == closer) break;
        if (c == '}' || c == ')')
            fail_at(p, p->at - 1,
                    arena_printf(p->arena, "character '%c' expected, read '%c'", closer, c));
        if (c == '_') c = next(p);
        if (c == '{' || c == '(') skip_sub_format(p, c);
    }
    p->depth--;
}

// "%{" format "%}" prints the type of a format; "%(" format "%)" puts one in its place.
static void read_format_conversion(Parser *p, Format *f, const Spec *spec, char opener) {
    size_t start = p->at;
    skip_sub_format(p, opener);
    if (p->error) return;
    size_t after = p->at;
    p->at = start;
    Format sub = read_sub_format(p, after - 2);
    p->at = start;
    AstExpr *width = fixed_amount(p, spec, spec->width, (char)(spec->is_ignored ? '_' : opener));
    p->at = after;

    AstExpr *type = chain(p, sub.types, "End_of_fmtty");
    bool is_subst = opener == '(';
    if (spec->is_ignored) {
        const char *name = is_subst ? "Ignored_format_subst" : "Ignored_format_arg";
        add_ignored(p, f, name, pair(p, width, type));
    } else if (is_subst) {
        add_item(p, f, (Link){"Format_subst", {width, type}});
        VEC_PUSH(p->arena, &f->types, ((Link){"Format_subst_ty", {type, type}}));
    } else {
        add_item(p, f, (Link){"Format_arg", {width, type}});
        VEC_PUSH(p->arena, &f->types, ((Link){"Format_arg_ty", {type}}));
    }
    if (spec->is_ignored && is_subst) add_types_of(p, f, &sub);
}

static void fail_conversion(Parser *p, const Spec *spec, char c) {
    if (c != '\0' && strchr("-+# _", c))
        fail_at(p, spec->start,
                arena_printf(p->arena,
                             "flag '%c' is only allowed after the '%%', before padding and "
                             "precision",
                             c));
    else
        fail_at(p, p->at - 1, arena_printf(p->arena, "invalid conversion \"%%%c\"", c));
}

// conversion ::= spec letter
static void read_conversion(Parser *p, Format *f) {
    static const Names int_names = {"Int", "Ignored_int", "Int_ty"},
                       int32_names = {"Int32", "Ignored_int32", "Int32_ty"},
                       native_names = {"Nativeint", "Ignored_nativeint", "Nativeint_ty"},
                       int64_names = {"Int64", "Ignored_int64", "Int64_ty"};
    Spec spec = read_spec(p);
    char c = next(p);
    switch (c) {
    case ',': break;
    case '!': add_item(p, f, (Link){.name = "Flush"}); break;
    case '%':
    case '@': add_char(p, f, c); break;
    case 'c': add_char_conversion(p, f, &spec); break;
    case 'C': add_plain(p, f, &spec, (Names){"Caml_char", "Ignored_caml_char", "Char_ty"}); break;
    case 's': add_padded(p, f, spec, (Names){"String", "Ignored_string", "String_ty"}); break;
    case 'S':
        add_padded(p, f, spec, (Names){"Caml_string", "Ignored_caml_string", "String_ty"});
        break;
    case 'b':
    case 'B': add_padded(p, f, spec, (Names){"Bool", "Ignored_bool", "Bool_ty"}); break;
    case 'd':
    case 'i':
    case 'u':
    case 'x':
    case 'X':
    case 'o': add_int(p, f, spec, c, int_names); break;
    case 'l': read_sized(p, f, &spec, "Line_counter", int32_names); break;
    case 'n': read_sized(p, f, &spec, "Char_counter", native_names); break;
    case 'L': read_sized(p, f, &spec, "Token_counter", int64_names); break;
    case 'N': add_counter(p, f, &spec, "Token_counter"); break;
    case 'f':
    case 'F':
    case 'e':
    case 'E':
    case 'g':
    case 'G':
    case 'h':
    case 'H': add_float(p, f, &spec, c); break;
    case 'a': add_printer(p, f, &spec, c, (Names){"Alpha", NULL, "Alpha_ty"}); break;
    case 't': add_printer(p, f, &spec, c, (Names){"Theta", NULL, "Theta_ty"}); break;
    case 'r':
        add_plain(p, f, &spec, (Names){"Reader", "Ignored_reader", "Reader_ty"});
        if (spec.is_ignored) add_type(p, f, "Ignored_reader_ty");
        break;
    case '[': read_char_set(p, f, &spec); break;
    case '{':
    case '(': read_format_conversion(p, f, &spec, c); break;
    default: fail_conversion(p, &spec, c);
    }
}

// Indications for the pretty-printer

static void add_indication(Parser *p, Format *f, const char *name, AstExpr *arg) {
    add_item(p, f, (Link){"Formatting_lit", {construct(p, name, arg)}});
}

static void add_break(Parser *p, Format *f, size_t start, int64_t spaces, int64_t offset) {
    AstExpr *args[] = {text_since(p, start), integer(p, spaces), integer(p, offset)};
    add_indication(p, f, "Break", tuple(p, args, COUNT_OF(args)));
}

// amount ::= " "* "-"? digits " "*
static bool accept_amount(Parser *p, int64_t *value) {
    while (accept(p, ' ')) continue;
    size_t start = p->at;
    int sign = accept(p, '-') ? -1 : 1;
    if (!next_is_digit(p)) {
        p->at = start;
        return false;
    }
    *value = sign * read_digits(p);
    while (accept(p, ' ')) continue;
    return true;
}

// "@;" ("<" amount amount? ">")?, where anything malformed is plain text.
static void read_break(Parser *p, Format *f, size_t start) {
    Parser ahead = *p;
    int64_t spaces = 0, offset = 0;
    if (accept(&ahead, '<') && accept_amount(&ahead, &spaces)) {
        accept_amount(&ahead, &offset);
        if (accept(&ahead, '>')) {
            p->at = ahead.at;
            add_break(p, f, start, spaces, offset);
            return;
        }
    }
    add_break(p, f, start, 1, 0);
}

// "@<" amount ">"
static void read_size(Parser *p, Format *f, size_t start) {
    Parser ahead = *p;
    int64_t size = 0;
    if (accept_amount(&ahead, &size) && accept(&ahead, '>')) {
        p->at = ahead.at;
        add_indication(p, f, "Magic_size", pair(p, text_since(p, start), integer(p, size)));
    } else {
        add_indication(p, f, "Scan_indic", character(p, '<'));
    }
}

static AstExpr *format_value(Parser *p, const Format *f, size_t start) {
    return construct(p, "Format",
                     pair(p, chain(p, f->items, "End_of_format"), text_since(p, start)));
}

// ("@[" | "@{") ("<" format ">")?
static void read_opening(Parser *p, Format *f, const char *name) {
    size_t start = p->at;
    const char *closer =
        next_is_in(p, "<") ? memchr(p->text.at + start, '>', p->end - start) : NULL;
    Format sub = read_sub_format(p, closer ? (size_t)(closer - p->text.at) + 1 : start);
    add_item(p, f, (Link){"Formatting_gen", {construct(p, name, format_value(p, &sub, start))}});
    add_types_of(p, f, &sub);
}

static void read_indication(Parser *p, Format *f) {
    size_t start = p->at - 1;
    bool is_escaped_percent = p->end - p->at >= 2 && memcmp(p->text.at + p->at, "%%", 2) == 0;
    if (!has_more(p) || (next_is_in(p, "%") && !is_escaped_percent)) {
        add_char(p, f, '@');
        return;
    }
    char c = next(p);
    switch (c) {
    case '[': read_opening(p, f, "Open_box"); break;
    case '{': read_opening(p, f, "Open_tag"); break;
    case ']': add_indication(p, f, "Close_box", NULL); break;
    case '}': add_indication(p, f, "Close_tag", NULL); break;
    case ',': add_break(p, f, start, 0, 0); break;
    case ' ': add_break(p, f, start, 1, 0); break;
    case ';': read_break(p, f, start); break;
    case '<': read_size(p, f, start); break;
    case '?': add_indication(p, f, "FFlush", NULL); break;
    case '\n': add_indication(p, f, "Force_newline", NULL); break;
    case '.': add_indication(p, f, "Flush_newline", NULL); break;
    case '@': add_indication(p, f, "Escaped_at", NULL); break;
    case '%':
        p->at++;
        add_indication(p, f, "Escaped_percent", NULL);
        break;
    default: add_indication(p, f, "Scan_indic", character(p, c));
    }
}

static void read_text(Parser *p, Format *f) {
    size_t start = p->at;
    while (has_more(p) && !next_is_in(p, "%@")) p->at++;
    if (p->at == start + 1)
        add_char(p, f, p->text.at[start]);
    else
        add_item(p, f, (Link){"String_literal", {text_since(p, start)}});
}

// format ::= (conversion | indication | text)*
static void read_items(Parser *p, Format *f) {
    while (has_more(p)) {
        if (accept(p, '%'))
            read_conversion(p, f);
        else if (accept(p, '@'))
            read_indication(p, f);
        else
            read_text(p, f);
    }
}

AstExpr *format_literal_expand(Arena *a, Diag *diag, Span span, Str text, AstPath *module) {
    Parser p = {.arena = a, .span = span, .module = module, .text = text, .end = text.len};
    Format format = {0};
    read_items(&p, &format);
    if (!p.error) return format_value(&p, &format, 0);
    diag_error(diag, span, "invalid format %s: %s", quoted(&p, text), p.error);
    return NULL;
}
