// attr.c: attributes and extension nodes.
#include "syntax/parse/parser_state.h"

// attr-name = word {"." word}, where a word is a name or a keyword
static AstName parse_attribute_name(Parser *p) {
    Text spelling = {.arena = p->scratch};
    Span start = p->next->span;
    do {
        if (spelling.len > 0) text_putc(&spelling, '.');
        Symbol word = token_is_keyword(p->next->kind) ? advance(p)->text : parse_ident(p).sym;
        text_puts(&spelling, sym_text(word));
    } while (accept(p, TOK_DOT));
    return (AstName){sym_intern(spelling.at, spelling.len), span_from(p, start)};
}

// payload = structure | ":" signature | ":" type | "?" pattern ["when" sequence]
static void parse_payload(Parser *p, AstAttr *attr) {
    if (accept(p, TOK_QUESTION)) {
        attr->kind = AST_PAYLOAD_PATTERN;
        attr->pat = parse_pattern(p);
        if (accept(p, TOK_WHEN)) attr->guard = parse_sequence(p);
    } else if (!accept(p, TOK_COLON)) {
        attr->kind = AST_PAYLOAD_STRUCTURE;
        attr->items = parse_structure(p);
    } else if (starts_signature_item(p) || at(p, TOK_RBRACKET)) {
        attr->kind = AST_PAYLOAD_SIGNATURE;
        attr->items = parse_signature(p);
    } else {
        attr->kind = AST_PAYLOAD_TYPE;
        attr->type = parse_type(p);
    }
}

// attribute = opener attr-name payload "]"
AstAttr *parse_attribute(Parser *p) {
    AstAttr *attr = NEW(p->arena, AstAttr, 1);
    Span start = parse_open(p, TOK_RBRACKET);
    attr->name = parse_attribute_name(p);
    p->in_payload++;
    parse_payload(p, attr);
    p->in_payload--;
    parse_close(p);
    attr->span = span_from(p, start);
    return attr;
}

static void parse_attribute_list(Parser *p, TokenKind opener, AstAttrVec *attrs) {
    while (at(p, opener)) {
        AstAttr *attr = parse_attribute(p);
        VEC_PUSH(p->arena, attrs, attr);
    }
}

void parse_attributes(Parser *p, AstAttrVec *attrs) {
    parse_attribute_list(p, TOK_ATTRIBUTE, attrs);
}

void parse_item_attributes(Parser *p, AstAttrVec *attrs) {
    parse_attribute_list(p, TOK_ITEM_ATTRIBUTE, attrs);
}

// Only a preprocessor could give `let%name` a meaning, so no node is kept for it.
AstAttrVec parse_keyword_attributes(Parser *p) {
    if (accept(p, TOK_PERCENT)) {
        AstName name = parse_attribute_name(p);
        if (!p->in_payload) {
            diag_error(p->diag, name.span, "Uninterpreted extension '%s'", sym_text(name.sym));
            diag_hint(p->diag, "It needs a preprocessor (ppx), and fecho runs none.");
            longjmp(p->on_error, 1);
        }
    }
    AstAttrVec attrs = {0};
    parse_attributes(p, &attrs);
    return attrs;
}

void add_attributes(Parser *p, AstAttrVec *attrs, AstAttrVec more) {
    for (size_t i = 0; i < more.len; i++) VEC_PUSH(p->arena, attrs, more.at[i]);
}
