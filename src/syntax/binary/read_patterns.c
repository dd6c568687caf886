// read_patterns.c: patterns, and the lists that patterns and expressions spell alike.
#include "syntax/binary/tree_reader.h"

// The constructor of a node that has no attributes and is of this kind, or else NULL.
static const Datum *plain_desc(TreeReader *t, const Datum *node, bool is_pattern, unsigned kind) {
    const Datum *desc = part(t, node, NODE_DESC);
    if (datum_is_int(desc) || !datum_is_int(part(t, node, NODE_ATTRIBUTES))) return NULL;
    unsigned lacking = is_pattern ? lacking_pattern(t->r) : lacking_expression(t->r);
    return kind_of_tag(datum_tag(t->r, desc), lacking) == kind ? desc : NULL;
}

ListSpine read_spine(TreeReader *t, const Datum *node, bool is_pattern) {
    ListSpine spine = {.rest = node};
    for (;;) {
        const Datum *desc =
            plain_desc(t, spine.rest, is_pattern, is_pattern ? PPAT_CONSTRUCT : PEXP_CONSTRUCT);
        if (!desc) return spine;
        const Datum *name = part(t, desc, 0), *argument = optional_part(t, desc, 1);
        if (!argument && spine.items.len > 0 && names_constructor(t, name, "[]")) spine.rest = NULL;
        if (!argument || !names_constructor(t, name, "::")) return spine;
        if (is_pattern && !datum_is_int(part(t, argument, 0))) return spine;
        const Datum *tuple = plain_desc(t, is_pattern ? part(t, argument, 1) : argument, is_pattern,
                                        is_pattern ? PPAT_TUPLE : PEXP_TUPLE);
        DatumVec pair = tuple ? listed_part(t, tuple, 0) : (DatumVec){0};
        if (pair.len != 2) return spine;
        VEC_PUSH(t->r->arena, &spine.items, pair.at[0]);
        spine.cons = name;
        spine.rest = pair.at[1];
    }
}

static AstPat *new_pattern(TreeReader *t, AstPatKind kind, Span span) {
    return arena_copy(t->arena, &(AstPat){.kind = kind, .span = span}, 1, sizeof(AstPat));
}

static AstPat *read_list_pattern(TreeReader *t, ListSpine spine, Span span) {
    AstPat *list = new_pattern(t, AST_PAT_LIST, span);
    for (size_t i = 0; i < spine.items.len; i++)
        VEC_PUSH(t->arena, &list->items, read_pattern(t, spine.items.at[i]));
    if (!spine.rest) return list;
    AstPat *rest = read_pattern(t, spine.rest);
    for (size_t i = list->items.len; i-- > 0;) {
        datum_descend(t->r);
        AstPat *pair = new_pattern(t, AST_PAT_TUPLE, span);
        VEC_PUSH(t->arena, &pair->items, list->items.at[i]);
        VEC_PUSH(t->arena, &pair->items, rest);
        rest = new_pattern(t, AST_PAT_CONSTRUCT, span);
        rest->construct.path = read_path(t, spine.cons);
        rest->construct.arg = pair;
    }
    t->r->depth -= list->items.len;
    return rest;
}

// `a | b | c` nests to the left.
static void read_alternatives(TreeReader *t, const Datum *desc, AstPat *pat) {
    DatumVec reversed = {0};
    const Datum *left = NULL;
    for (; desc; desc = plain_desc(t, left, true, PPAT_OR)) {
        VEC_PUSH(t->r->arena, &reversed, part(t, desc, 1));
        left = part(t, desc, 0);
    }
    pat->kind = AST_PAT_OR;
    VEC_PUSH(t->arena, &pat->items, read_pattern(t, left));
    while (reversed.len > 0) VEC_PUSH(t->arena, &pat->items, read_pattern(t, VEC_POP(&reversed)));
}

static AstFieldPat read_field_pattern(TreeReader *t, const Datum *pair) {
    AstPath *label = read_path(t, part(t, pair, 0));
    return (AstFieldPat){.label = label, .pat = read_pattern(t, part(t, pair, 1))};
}

static void read_construct_pattern(TreeReader *t, const Datum *desc, AstPat *pat) {
    pat->kind = AST_PAT_CONSTRUCT;
    pat->construct.path = read_path(t, part(t, desc, 0));
    const Datum *argument = optional_part(t, desc, 1);
    if (!argument) return;
    READ_EACH(t, &pat->construct.existentials, part(t, argument, 0), read_name);
    pat->construct.arg = read_pattern(t, part(t, argument, 1));
}

static void read_pattern_desc(TreeReader *t, const Datum *desc, AstPat *pat) {
    unsigned kind = kind_of_tag(datum_tag(t->r, desc), lacking_pattern(t->r));
    const Datum *first = part(t, desc, 0);
    switch (kind) {
    case PPAT_VAR:
        pat->kind = AST_PAT_VAR;
        pat->name = read_name(t, first);
        break;
    case PPAT_ALIAS:
        pat->kind = AST_PAT_ALIAS;
        pat->alias.pat = read_pattern(t, first);
        pat->alias.name = read_name(t, part(t, desc, 1));
        break;
    case PPAT_CONSTANT:
        pat->kind = AST_PAT_CONST;
        pat->constant = read_constant(t, first);
        break;
    case PPAT_INTERVAL:
        pat->kind = AST_PAT_RANGE;
        pat->range.low = read_constant(t, first);
        pat->range.high = read_constant(t, part(t, desc, 1));
        break;
    case PPAT_TUPLE:
    case PPAT_ARRAY:
        pat->kind = kind == PPAT_TUPLE ? AST_PAT_TUPLE : AST_PAT_ARRAY;
        READ_EACH(t, &pat->items, first, read_pattern);
        if (kind == PPAT_TUPLE && pat->items.len == 0) datum_refuse_damaged(t->r);
        // Camlp5 puts a constructor's arguments in a tuple even if there is only one.
        if (kind == PPAT_TUPLE && pat->items.len == 1) *pat = *pat->items.at[0];
        break;
    case PPAT_CONSTRUCT: read_construct_pattern(t, desc, pat); break;
    case PPAT_VARIANT:
        pat->kind = AST_PAT_VARIANT;
        pat->variant.tag = read_symbol(t, first);
        pat->variant.arg = read_pattern(t, optional_part(t, desc, 1));
        break;
    case PPAT_RECORD:
        pat->kind = AST_PAT_RECORD;
        READ_EACH(t, &pat->record.fields, first, read_field_pattern);
        pat->record.is_open = part_is(t, desc, 1, FLAG_OPEN);
        if (pat->record.fields.len == 0) datum_refuse_damaged(t->r);
        break;
    case PPAT_OR: read_alternatives(t, desc, pat); break;
    case PPAT_CONSTRAINT:
        pat->kind = AST_PAT_CONSTRAINT;
        pat->constraint.pat = read_pattern(t, first);
        pat->constraint.type = read_type(t, part(t, desc, 1));
        break;
    case PPAT_TYPE:
        pat->kind = AST_PAT_TYPE;
        pat->path = read_path(t, first);
        break;
    case PPAT_LAZY:
    case PPAT_EXCEPTION:
        pat->kind = kind == PPAT_LAZY ? AST_PAT_LAZY : AST_PAT_EXCEPTION;
        pat->inner = read_pattern(t, first);
        break;
    case PPAT_UNPACK:
        pat->kind = AST_PAT_UNPACK;
        pat->name = read_optional_name(t, first);
        break;
    case PPAT_EFFECT:
        pat->kind = AST_PAT_EFFECT;
        VEC_PUSH(t->arena, &pat->items, read_pattern(t, first));
        VEC_PUSH(t->arena, &pat->items, read_pattern(t, part(t, desc, 1)));
        break;
    case PPAT_EXTENSION:
        pat->kind = AST_PAT_EXTENSION;
        pat->extension = read_extension(t, first);
        break;
    case PPAT_OPEN:
        pat->kind = AST_PAT_OPEN;
        pat->open.path = read_path(t, first);
        pat->open.pat = read_pattern(t, part(t, desc, 1));
        break;
    default: datum_refuse_damaged(t->r);
    }
}

AstPat *read_pattern(TreeReader *t, const Datum *d) {
    if (!d) return NULL;
    datum_descend(t->r);
    Span span = read_span(t, part(t, d, NODE_LOCATION));
    ListSpine spine = read_spine(t, d, true);
    AstPat *pat =
        spine.items.len > 0 ? read_list_pattern(t, spine, span) : new_pattern(t, AST_PAT_ANY, span);
    pat->attrs = read_attributes(t, part(t, d, NODE_ATTRIBUTES));
    const Datum *desc = part(t, d, NODE_DESC);
    if (spine.items.len == 0 && !datum_is_int(desc)) read_pattern_desc(t, desc, pat);
    datum_ascend(t->r);
    return pat;
}
