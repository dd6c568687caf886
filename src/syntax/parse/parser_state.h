// parser_state.h: what the parts of the parser share.
// It is recursive descent over a vector of tokens, so it may look ahead as far as it likes.
#ifndef SYNTAX_PARSE_PARSER_STATE_H
#define SYNTAX_PARSE_PARSER_STATE_H

#include "syntax/ast_class.h"
#include "syntax/lex/lexer.h"

#include <setjmp.h>

// A bracket or keyword whose partner has not been seen yet.
typedef struct {
    const Token *token;
    TokenKind closer;
} Opener;

typedef struct {
    Arena *arena;   // For the tree.
    Arena *scratch; // For the parser.
    Diag *diag;
    const Language *language;
    TokenVec tokens;
    const Token *next;
    VEC(Opener) openers;
    uint32_t depth;        // Of the tree, at this point.
    uint32_t outer_params; // Of the functions whose whole body is the `fun` at this point.
    uint32_t in_payload; // Above 0 within an attribute or extension, where anything may be written.
    bool is_lost;        // After the latest error, the rest of the file cannot be trusted.
    jmp_buf on_error;
} Parser;

// Tokens

static inline bool at(const Parser *p, TokenKind kind) { return p->next->kind == kind; }

static inline TokenKind peek(const Parser *p, size_t ahead) {
    size_t index = (size_t)(p->next - p->tokens.at) + ahead;
    return index < p->tokens.len ? p->tokens.at[index].kind : TOK_EOF;
}

static inline const Token *advance(Parser *p) { return at(p, TOK_EOF) ? p->next : p->next++; }

static inline bool accept(Parser *p, TokenKind kind) { return at(p, kind) && advance(p); }

// From `start` to the end of the last token taken.
static inline Span span_from(const Parser *p, Span start) {
    return span_join(start, p->next[-1].span);
}

static inline AstName token_name(const Token *token) { return (AstName){token->text, token->span}; }

// The partner of (, [ or {, else TOK_EOF.
static inline TokenKind bracket_closer(TokenKind opener) {
    if (opener == TOK_LPAREN) return TOK_RPAREN;
    if (opener == TOK_LBRACKET) return TOK_RBRACKET;
    return opener == TOK_LBRACE ? TOK_RBRACE : TOK_EOF;
}

// parse_error.c

const Token *expect(Parser *p, TokenKind kind);
_Noreturn void parse_expected(Parser *p, const char *what);
_Noreturn void parse_fail(Parser *p, Span span, const char *message, const char *hint);
_Noreturn void parse_fail_stray_expression(Parser *p, const Token *start);
// Takes the next token as an opener, which parse_close pairs with `closer`.
Span parse_open(Parser *p, TokenKind closer);
void parse_close(Parser *p);
void parse_expect_in(Parser *p, Span keyword);
// After an error, moves to a later top-level definition that it cannot have affected, if any.
// `start` is where the failed attempt began.
bool parse_recover(Parser *p, const Token *start);
// Refuses `what`, which starts at `span`, if an earlier release was asked for.
void parse_require_release(Parser *p, Release release, Span span, const char *what);
// Refuses one more of `what` if there are `count` already.
void parse_limit_arity(Parser *p, size_t count, const char *what);
// Counts a level of the tree. Gives the depth before it, which the caller restores.
uint32_t parse_descend(Parser *p);

// parse_name.c

AstPath *path_extend(Parser *p, AstPath *prefix, AstName name); // The prefix may be NULL.
// The number of tokens in the parenthesised operator name `ahead` of here, or 0.
size_t operator_name_length(const Parser *p, size_t ahead);
// The same for a constructor's name: Name, true, false, (), [] or (::).
size_t constructor_name_length(const Parser *p, size_t ahead);
// How many tokens the `M.N.` at this point takes.
size_t module_prefix_length(const Parser *p);
AstPath *parse_module_prefix(Parser *p); // NULL if there is none.
AstName parse_lident(Parser *p);
AstName parse_ident(Parser *p); // Of either case.
AstNameVec parse_lidents(Parser *p);
AstName parse_value_name(Parser *p);
AstName parse_constructor_name(Parser *p);
AstName parse_module_name(Parser *p); // May be `_`.
AstName parse_tag(Parser *p);
AstPath *parse_module_path(Parser *p);
AstPath *parse_applied_module_path(Parser *p); // May hold F(X).
AstPath *parse_module_type_path(Parser *p);
AstPath *parse_type_path(Parser *p);
AstPath *parse_label_path(Parser *p);
AstPath *parse_constructor_path(Parser *p);

// parse_attr.c. The lists are added to `attrs`.

AstAttr *parse_attribute(Parser *p); // Or extension, with any of the five openers.
void parse_attributes(Parser *p, AstAttrVec *attrs);
void parse_item_attributes(Parser *p, AstAttrVec *attrs);
AstAttrVec parse_keyword_attributes(Parser *p); // What may follow a keyword: %name [@attr]
void add_attributes(Parser *p, AstAttrVec *attrs, AstAttrVec more);

// parse_type.c

AstType *ast_type_new(Parser *p, AstTypeKind kind, Span span);
AstType *parse_type(Parser *p);
AstType *parse_type_without_attributes(Parser *p);
AstType *parse_tuple_type(Parser *p);
AstType *parse_atomic_type(Parser *p);
AstType *parse_poly_type(Parser *p); // Leaves any attributes that follow.
AstType *parse_package_type(Parser *p);
AstNameVec parse_type_binders(Parser *p); // 'a 'b . if that is next.
AstLabel parse_arrow_label(Parser *p);

// parse_pattern.c

AstPat *pattern_variable(Parser *p, AstName name);
AstPat *pattern_constrain(Parser *p, AstPat *pat, AstType *type);
bool starts_simple_pattern(const Parser *p);
AstConst parse_constant(Parser *p);
AstConst constant_negate(Parser *p, AstConst number);
AstPat *parse_pattern(Parser *p);
AstPat *parse_case_pattern(Parser *p);
AstPat *parse_simple_pattern(Parser *p);

// parse_expr.c

AstExpr *expr_new(Parser *p, AstExprKind kind, Span span);
AstExpr *expr_ident(Parser *p, AstPath *path);
AstExpr *expr_call(Parser *p, AstPath *fn, AstApplyForm form, Span span);
void expr_add_argument(Parser *p, AstExpr *call, AstExpr *argument);
bool starts_expr(const Parser *p);
AstExpr *parse_sequence(Parser *p);
AstExpr *parse_expr(Parser *p); // Stops at a semicolon.
AstArgVec parse_arguments(Parser *p);

// parse_atom.c

bool starts_simple_expr(const Parser *p);
// With `may_assign`, a final field or index may be followed by `<- expr`.
AstExpr *parse_simple_expr(Parser *p, bool may_assign);
// Reads `: type` and `:> type`, each if it is there.
void parse_coercion(Parser *p, AstType **type, AstType **coerce);
AstExpr *parse_constrained(Parser *p, AstExpr *e); // `e` under whatever parse_coercion finds.

// parse_binding.c

bool starts_parameter(const Parser *p);
AstParamVec parse_parameters(Parser *p);
AstExpr *parse_fun(Parser *p);
AstExpr *parse_function_definition(Parser *p); // params : type = body
// What follows `let` and its attributes.
AstBindingVec parse_bindings(Parser *p, Span let, AstAttrVec attrs, bool *is_rec);
AstExpr *parse_let(Parser *p);
AstExpr *parse_let_body(Parser *p, Span let, bool is_rec, AstBindingVec bindings);
AstExpr *parse_let_operator(Parser *p);

// parse_decl.c

AstTypeParam parse_type_parameter(Parser *p);
AstCtorDecl parse_constructor_declaration(Parser *p);
void parse_type_item(Parser *p, AstItem *item, bool in_signature);
void parse_type_equation(Parser *p, AstWith *with); // What follows `with type`.

// parse_module.c

AstModule *module_new(Parser *p, AstModuleKind kind, Span span);
AstModule *module_of_path(Parser *p, AstPath *path);
AstModuleType *module_type_new(Parser *p, AstModuleTypeKind kind, Span span);
AstModule *parse_module(Parser *p);
AstModuleType *parse_module_type(Parser *p);
AstModule *parse_module_definition(Parser *p);      // params : type = module
AstModuleType *parse_module_declaration(Parser *p); // params : type

// parse_class.c

AstObject *parse_object(Parser *p, AstAttrVec *attrs);
void parse_class_item(Parser *p, AstItem *item, bool in_signature);

// parse_item.c. Each stops at the first token that cannot start an item.

AstItemVec parse_structure(Parser *p);
AstItemVec parse_signature(Parser *p);
bool starts_signature_item(const Parser *p);

#endif
