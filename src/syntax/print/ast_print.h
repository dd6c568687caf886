// ast_print.h: the parse tree, for people to read.
#ifndef SYNTAX_PRINT_AST_PRINT_H
#define SYNTAX_PRINT_AST_PRINT_H

#include "base/text.h"
#include "syntax/ast.h"

// One parenthesised tree for each item: (let (= x (apply + 1 2))).
void ast_print(Text *out, AstItemVec items);

// The same tree for Graphviz.
void ast_print_dot(Text *out, AstItemVec items);

#endif
