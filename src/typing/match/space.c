// space.c: makes spaces from patterns, finds the heads that a column lacks, and prints examples.
#include "typing/match/space.h"

#include "typing/types/typer.h"
#include "typing/unify/expand.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { CHARACTER_COUNT = 256, MOST_ALTERNATIVES_SHOWN = 8 };

static Space *space_new(Checker *c, Space space) {
    for (size_t i = 0; i < space.args.len; i++) {
        space.has_variant |= space.args.at[i]->has_variant;
        space.has_or |= space.args.at[i]->has_or;
    }
    space.has_variant |= space.kind == TPAT_VARIANT;
    space.has_or |= space.source && space.source->kind == TPAT_OR;
    return arena_copy(&c->arena, &space, 1, sizeof space);
}

Space *space_with_args(Checker *c, const Space *head, SpaceVec args) {
    Space space = *head;
    space.args = args;
    return space_new(c, space);
}

static SpaceVec wildcards(Checker *c, size_t count) {
    SpaceVec args = {0};
    for (size_t i = 0; i < count; i++) VEC_PUSH(&c->arena, &args, &c->any);
    return args;
}

static uint64_t constructor_key(const ConstructorDesc *constructor) {
    return constructor->extension ? map_address(constructor->path) : constructor->index;
}

Space *space_of_constructor(Checker *c, const ConstructorDesc *constructor) {
    return space_new(c, (Space){.kind = TPAT_CONSTRUCT,
                                .key = constructor_key(constructor),
                                .args = wildcards(c, constructor->args.len),
                                .constructor = constructor});
}

// ---- From patterns

static uint64_t float_key(double real) {
    uint64_t bits = 0;
    if (real != 0) memcpy(&bits, &real, sizeof bits);
    return bits;
}

static uint64_t literal_key(Literal literal) {
    if (literal.kind == LITERAL_STRING) return sym_intern(literal.string.at, literal.string.len).id;
    return literal.kind == LITERAL_FLOAT ? float_key(literal.real) : (uint64_t)literal.integer;
}

static void add_alternatives(Checker *c, SpaceVec *alternatives, const TypedPattern *pattern) {
    if (pattern->kind == TPAT_OR) {
        for (size_t i = 0; i < pattern->args.len; i++)
            add_alternatives(c, alternatives, pattern->args.at[i]);
        return;
    }
    Space *space = space_of_pattern(c, pattern);
    VEC_PUSH(&c->arena, alternatives, space);
}

Space *space_of_pattern(Checker *c, const TypedPattern *pattern) {
    enum { FUEL_FOR_EACH_NODE = 100 };
    while (pattern->kind == TPAT_ALIAS) pattern = pattern->args.at[0];
    c->fuel += FUEL_FOR_EACH_NODE;
    Space space = {.kind = pattern->kind, .source = pattern, .is_invented = pattern->is_generated};
    if (pattern->kind == TPAT_VAR) space.kind = TPAT_ANY;
    if (pattern->kind == TPAT_LITERAL) space.key = literal_key(pattern->literal);
    if (pattern->kind == TPAT_VARIANT) space.key = pattern->tag.id;
    if (pattern->kind == TPAT_ARRAY) space.key = pattern->args.len;
    if (pattern->kind == TPAT_CONSTRUCT) {
        space.constructor = pattern->constructor;
        space.key = constructor_key(pattern->constructor);
    }
    if (pattern->kind == TPAT_RANGE) {
        space.kind = TPAT_OR;
        for (unsigned code = pattern->range.low; code <= pattern->range.high; code++) {
            Space one = {.kind = TPAT_LITERAL, .key = code, .source = pattern, .is_invented = true};
            VEC_PUSH(&c->arena, &space.args, space_new(c, one));
        }
    }
    for (size_t i = 0; i < pattern->args.len; i++) {
        if (pattern->kind == TPAT_OR) {
            add_alternatives(c, &space.args, pattern->args.at[i]);
        } else {
            Space *arg = space_of_pattern(c, pattern->args.at[i]);
            VEC_PUSH(&c->arena, &space.args, arg);
        }
    }
    return space_new(c, space);
}

bool space_may_overlap(const Space *a, const Space *b) {
    if (a->kind == TPAT_ANY || b->kind == TPAT_ANY || a->kind == TPAT_OR || b->kind == TPAT_OR)
        return true;
    if (a->kind != b->kind || a->key != b->key || a->args.len != b->args.len) return false;
    for (size_t i = 0; i < a->args.len; i++)
        if (!space_may_overlap(a->args.at[i], b->args.at[i])) return false;
    return true;
}

// ---- Missing heads

static bool is_present(const Map *present, uint64_t key) { return map_get(present, key).number; }

static LiteralKind literal_kind(const Space *head) {
    return head->source->kind == TPAT_RANGE ? LITERAL_CHAR : head->source->literal.kind;
}

static Space *sibling(Checker *c, const Space *head, uint64_t key, size_t arity) {
    return space_new(c, (Space){.kind = head->kind,
                                .key = key,
                                .args = wildcards(c, arity),
                                .source = head->source});
}

static Space *union_of(Checker *c, SpaceVec alternatives) {
    if (alternatives.len <= 1) return alternatives.len ? alternatives.at[0] : NULL;
    return space_new(c, (Space){.kind = TPAT_OR, .args = alternatives});
}

// The key of the nth literal to try as an example.
static uint64_t nth_literal(Checker *c, LiteralKind kind, uint64_t n) {
    if (kind == LITERAL_CHAR) return ('a' + n) % CHARACTER_COUNT;
    if (kind == LITERAL_FLOAT) return float_key((double)n);
    if (kind != LITERAL_STRING) return n;
    return sym_of(n == 0 ? "" : n == 1 ? "*" : arena_printf(&c->arena, "*%" PRIu64, n)).id;
}

static Space *missing_literal(Checker *c, const Space *head, const Map *present) {
    LiteralKind kind = literal_kind(head);
    if (kind == LITERAL_CHAR && present->len == CHARACTER_COUNT) return NULL;
    uint64_t n = 0;
    while (is_present(present, nth_literal(c, kind, n))) n++;
    return sibling(c, head, nth_literal(c, kind, n), 0);
}

static Space *missing_constructors(Checker *c, const Space *head, const Map *present) {
    if (head->constructor->extension) return &c->any;
    ConstructorDescVec all = head->constructor->siblings;
    SpaceVec missing = {0};
    c->fuel -= all.len;
    for (size_t i = 0; i < all.len; i++)
        if (!is_present(present, i))
            VEC_PUSH(&c->arena, &missing, space_of_constructor(c, all.at[i]));
    return union_of(c, missing);
}

Row space_row(Checker *c, const Space *head) {
    Type *variant = type_expand_head(c->typer, head->source->env, head->source->type);
    return variant->kind == TYPE_VARIANT ? row_of(c->typer->arena, variant) : (Row){0};
}

static Space *missing_tags(Checker *c, const Space *head, const Map *present, bool as_if_closed) {
    Row row = space_row(c, head);
    as_if_closed = as_if_closed && row.more && !row_is_fixed(&row);
    SpaceVec missing = {0};
    c->fuel -= row.entries.len;
    for (size_t i = 0; i < row.entries.len; i++) {
        const RowField *field = row_field_repr(row.entries.at[i].field);
        uint32_t key = row.entries.at[i].tag.id;
        bool may_be_dropped = as_if_closed && field->kind == FIELD_EITHER && !field->is_matched;
        if (field->kind != FIELD_ABSENT && !may_be_dropped && !is_present(present, key))
            VEC_PUSH(&c->arena, &missing, sibling(c, head, key, field->args.len > 0));
    }
    if (!row.is_closed && !as_if_closed)
        VEC_PUSH(&c->arena, &missing, sibling(c, head, sym_of("AnyOtherTag").id, 0));
    return union_of(c, missing);
}

Space *space_missing(Checker *c, const Space *head, const Map *present, bool as_if_closed) {
    if (head->kind == TPAT_LITERAL) return missing_literal(c, head, present);
    if (head->kind == TPAT_CONSTRUCT) return missing_constructors(c, head, present);
    if (head->kind == TPAT_VARIANT) return missing_tags(c, head, present, as_if_closed);
    if (head->kind != TPAT_ARRAY) return NULL;
    uint64_t length = 0;
    while (is_present(present, length)) length++;
    return sibling(c, head, length, length);
}

// ---- Printing

static void print(Text *out, const Space *space, bool is_argument);

static void print_literal(Text *out, const Space *space) {
    static const char *const suffixes[] = {[LITERAL_INT] = "",
                                           [LITERAL_INT32] = "l",
                                           [LITERAL_INT64] = "L",
                                           [LITERAL_NATIVEINT] = "n"};
    LiteralKind kind = literal_kind(space);
    if (kind == LITERAL_STRING) {
        Symbol string = {(uint32_t)space->key};
        text_quote(out, (Str){sym_text(string), sym_len(string)});
    } else if (kind == LITERAL_FLOAT) {
        double real;
        memcpy(&real, &space->key, sizeof real);
        size_t start = out->len;
        text_printf(out, "%.12g", real);
        if (!strpbrk(text_string(out) + start, ".en")) text_putc(out, '.');
    } else if (kind == LITERAL_CHAR) {
        int code = (int)space->key;
        bool is_plain = isprint(code) && code != '\'' && code != '\\';
        text_printf(out, is_plain ? "'%c'" : "'\\%03d'", code);
    } else {
        text_printf(out, "%" PRId64 "%s", (int64_t)space->key, suffixes[kind]);
    }
}

static void print_list(Text *out, const char *open, SpaceVec items, const char *separator,
                       const char *close) {
    text_puts(out, open);
    for (size_t i = 0; i < items.len; i++) {
        if (i > 0) text_puts(out, separator);
        print(out, items.at[i], false);
    }
    text_puts(out, close);
}

static void print_record(Text *out, const Space *space) {
    size_t shown = 0;
    for (size_t i = 0; i < space->args.len; i++) {
        if (space->args.at[i]->kind == TPAT_ANY) continue;
        text_printf(out, "%s%s=", shown++ ? "; " : "{",
                    sym_text(space->source->labels.at[i]->name));
        print(out, space->args.at[i], false);
    }
    text_puts(out, shown == 0 ? "_" : shown < space->args.len ? "; _}" : "}");
}

static bool is_cons(const Space *space) {
    return space->constructor && space->args.len == 2 && sym_is(space->constructor->name, "::");
}

static void print_application(Text *out, const Space *space) {
    if (is_cons(space)) {
        for (; is_cons(space); space = space->args.at[1]) {
            print(out, space->args.at[0], true);
            text_puts(out, "::");
        }
        print(out, space, false);
        return;
    }
    if (space->kind == TPAT_VARIANT)
        text_printf(out, "`%s", sym_text((Symbol){(uint32_t)space->key}));
    else
        text_puts(out, space->kind == TPAT_LAZY ? "lazy" : sym_text(space->constructor->name));
    if (space->args.len > 1) print_list(out, " (", space->args, ", ", ")");
    if (space->args.len != 1) return;
    text_putc(out, ' ');
    print(out, space->args.at[0], true);
}

// Of a GADT's constructors, only one is known to be possible.
static void print_alternatives(Text *out, const Space *space, bool is_argument) {
    SpaceVec shown = space->args;
    for (size_t i = 0; space->chosen && i < shown.len; i++) {
        if (!shown.at[i]->constructor || !shown.at[i]->constructor->is_gadt) continue;
        print(out, space->chosen, is_argument);
        return;
    }
    shown.len = MIN(shown.len, MOST_ALTERNATIVES_SHOWN);
    print_list(out, "(", shown, "|", shown.len < space->args.len ? "|...)" : ")");
}

static void print(Text *out, const Space *space, bool is_argument) {
    if (space->kind == TPAT_ANY) {
        text_putc(out, '_');
    } else if (space->kind == TPAT_OR) {
        print_alternatives(out, space, is_argument);
    } else if (space->kind == TPAT_LITERAL) {
        print_literal(out, space);
    } else if (space->kind == TPAT_TUPLE) {
        print_list(out, "(", space->args, ", ", ")");
    } else if (space->kind == TPAT_ARRAY) {
        print_list(out, "[|", space->args, "; ", "|]");
    } else if (space->kind == TPAT_RECORD) {
        print_record(out, space);
    } else {
        bool needs_parentheses = is_argument && space->args.len > 0;
        if (needs_parentheses) text_putc(out, '(');
        print_application(out, space);
        if (needs_parentheses) text_putc(out, ')');
    }
}

const char *space_text(Checker *c, const Space *space) {
    Text out = {.arena = c->typer->arena};
    print(&out, space, false);
    return text_string(&out);
}
