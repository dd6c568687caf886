#include "syntax/print/ast_print.h"

#include "syntax/print/ast_outline.h"

void ast_print(Text *out, AstItemVec items) {
    for (size_t i = 0; i < items.len; i++) {
        Arena scratch = {0};
        outline_print(out, outline_item(&scratch, items.at[i]));
        arena_free(&scratch);
    }
}

void ast_print_dot(Text *out, AstItemVec items) {
    Arena scratch = {0};
    Outline *root = outline_new(&scratch, "program");
    ADD_EACH(&scratch, root, items, outline_item);
    outline_print_dot(out, root);
    arena_free(&scratch);
}
