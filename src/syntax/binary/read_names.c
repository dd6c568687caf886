// read_names.c: locations, names, constants and attributes.
#include "syntax/binary/tree_reader.h"

#include <string.h>

enum { POSITION_FILE, POSITION_LINE, POSITION_LINE_START, POSITION_OFFSET };

// A preprocessor may give -1 for what it does not know.
static uint32_t count_of(int64_t number) {
    return number < 0 || number > INT32_MAX ? 0 : (uint32_t)number;
}

static int64_t number_at(TreeReader *t, const Datum *position, size_t index) {
    return count_of(datum_int(t->r, part(t, position, index)));
}

// As in OCaml's own messages, the end's column counts from the start's line.
Span read_span(TreeReader *t, const Datum *location) {
    uint32_t known = (uint32_t)map_get(&t->spans, map_address(location)).number;
    if (known) return (Span){known, known + 1};
    const Datum *start = part(t, location, 0), *end = part(t, location, 1);
    int64_t line_start = number_at(t, start, POSITION_LINE_START);
    Position place = {sym_text(read_symbol(t, part(t, start, POSITION_FILE))),
                      (uint32_t)number_at(t, start, POSITION_LINE),
                      count_of(number_at(t, start, POSITION_OFFSET) - line_start)};
    uint32_t offset = sources_add_place(t->sources, t->source, place);
    place.column = MAX(place.column, count_of(number_at(t, end, POSITION_OFFSET) - line_start));
    sources_add_place(t->sources, t->source, place);
    map_slot(t->r->arena, &t->spans, map_address(location))->number = offset;
    return (Span){offset, offset + 1};
}

Str read_text(TreeReader *t, const Datum *string) {
    Str bytes = datum_bytes(t->r, string);
    return (Str){arena_string(t->sources->arena, bytes.at, bytes.len), bytes.len};
}

Symbol read_symbol(TreeReader *t, const Datum *string) {
    Str bytes = datum_bytes(t->r, string);
    return sym_intern(bytes.at, bytes.len);
}

static Symbol read_nonempty_symbol(TreeReader *t, const Datum *string) {
    Symbol name = read_symbol(t, string);
    if (name.id == 0) datum_refuse_damaged(t->r);
    return name;
}

AstName read_name(TreeReader *t, const Datum *located) {
    Symbol name = read_nonempty_symbol(t, part(t, located, 0));
    return (AstName){name, read_span(t, part(t, located, 1))};
}

AstName read_optional_name(TreeReader *t, const Datum *located) {
    const Datum *name = optional_part(t, located, 0);
    return (AstName){name ? read_symbol(t, name) : (Symbol){0}, read_span(t, part(t, located, 1))};
}

static AstPath *read_longident(TreeReader *t, const Datum *d, Span span) {
    datum_descend(t->r);
    AstPath *path = NEW(t->arena, AstPath, 1);
    path->span = span;
    unsigned tag = datum_tag(t->r, d);
    path->kind = tag == LIDENT ? AST_PATH_NAME : tag == LDOT ? AST_PATH_DOT : AST_PATH_APPLY;
    if (tag != LIDENT) path->prefix = read_longident(t, part(t, d, 0), span);
    if (path->kind == AST_PATH_APPLY)
        path->arg = read_longident(t, part(t, d, 1), span);
    else
        path->name = read_nonempty_symbol(t, part(t, d, tag == LDOT));
    datum_ascend(t->r);
    return path;
}

AstPath *read_path(TreeReader *t, const Datum *located) {
    return read_longident(t, part(t, located, 0), read_span(t, part(t, located, 1)));
}

bool names_constructor(TreeReader *t, const Datum *located, const char *name) {
    const Datum *path = part(t, located, 0);
    return datum_tag(t->r, path) == LIDENT && datum_is_string(t->r, part(t, path, 0), name);
}

AstLabel read_label(TreeReader *t, const Datum *d) {
    if (datum_is_int(d)) return (AstLabel){0};
    return (AstLabel){datum_tag(t->r, d) == PLABEL_NAMED ? AST_LABEL_NAMED : AST_LABEL_OPTIONAL,
                      read_nonempty_symbol(t, part(t, d, 0))};
}

static bool is_numeral(Str text) {
    const char *digits = text.at + (text.at[0] == '-');
    size_t len = strspn(text.at, "0123456789abcdefABCDEF_xXoOpP.+-");
    return len == text.len && *digits >= '0' && *digits <= '9';
}

AstConst read_constant(TreeReader *t, const Datum *d) {
    if (is_release_5(t->r)) d = part(t, d, NODE_DESC);
    unsigned tag = datum_tag(t->r, d);
    if (tag == PCONST_CHAR)
        return (AstConst){AST_CONST_CHAR, .byte = (unsigned char)datum_int(t->r, part(t, d, 0))};
    AstConst constant = {AST_CONST_STRING, .text = read_text(t, part(t, d, 0))};
    if (tag == PCONST_STRING) return constant;
    constant.kind = tag == PCONST_INTEGER ? AST_CONST_INT : AST_CONST_FLOAT;
    if (constant.text.at[0] == '+')
        constant.text = (Str){constant.text.at + 1, constant.text.len - 1};
    if (constant.kind == AST_CONST_INT && !is_numeral(constant.text)) datum_refuse_damaged(t->r);
    const Datum *suffix = optional_part(t, d, 1);
    if (suffix) constant.suffix = (char)datum_int(t->r, suffix);
    return constant;
}

// An attribute and an extension both start with a name and a payload.
AstAttr *read_extension(TreeReader *t, const Datum *d) {
    datum_descend(t->r);
    AstAttr *attr = NEW(t->arena, AstAttr, 1);
    attr->name = read_name(t, part(t, d, 0));
    attr->span = attr->name.span;
    const Datum *payload = part(t, d, 1), *first = part(t, payload, 0);
    switch (datum_tag(t->r, payload)) {
    case PPAYLOAD_STRUCTURE: attr->items = read_structure(t, first); break;
    case PPAYLOAD_SIGNATURE:
        attr->kind = AST_PAYLOAD_SIGNATURE;
        attr->items = read_signature(t, first);
        break;
    case PPAYLOAD_TYPE:
        attr->kind = AST_PAYLOAD_TYPE;
        attr->type = read_type(t, first);
        break;
    default:
        attr->kind = AST_PAYLOAD_PATTERN;
        attr->pat = read_pattern(t, first);
        attr->guard = read_expression(t, optional_part(t, payload, 1));
    }
    datum_ascend(t->r);
    return attr;
}

AstAttr *read_attribute(TreeReader *t, const Datum *d) {
    AstAttr *attr = read_extension(t, d);
    attr->span = read_span(t, part(t, d, 2));
    return attr;
}

// Each comment for ocamldoc is an attribute here, which the parser of text does not make.
AstAttrVec read_attributes(TreeReader *t, const Datum *list) {
    DatumVec items = datum_list(t->r, list);
    AstAttrVec attrs = {0};
    for (size_t i = 0; i < items.len; i++)
        if (!datum_is_string(t->r, part(t, part(t, items.at[i], 0), 0), "ocaml.doc"))
            VEC_PUSH(t->arena, &attrs, read_attribute(t, items.at[i]));
    return attrs;
}
