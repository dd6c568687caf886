// constant.c: the values and types of literals.
#include "typing/infer/constant.h"

#include "syntax/literal.h"
#include "typing/types/typer.h"

static int64_t integer_of_ast(Typer *t, Span span, Str text, unsigned bits, const char *type) {
    int64_t value = 0;
    if (!literal_int(text, bits, &value))
        typer_error(t, span,
                    "Integer literal exceeds the range of representable integers of type %s", type);
    return value;
}

static unsigned word_bits(const Typer *t, Span span) {
    const Source *file = sources_find(diag_sources(t->diag), span.start);
    return t->has_narrow_words && file && !file->is_library ? 32 : 64;
}

Literal literal_of_ast(Typer *t, Span span, const AstConst *constant) {
    Str text = constant->text;
    if (constant->kind == AST_CONST_CHAR) return (Literal){LITERAL_CHAR, .integer = constant->byte};
    // The typed tree outlives the syntax.
    if (constant->kind == AST_CONST_STRING)
        return (Literal){LITERAL_STRING,
                         .string = {arena_string(t->arena, text.at, text.len), text.len}};
    if (constant->kind == AST_CONST_FLOAT && !constant->suffix)
        return (Literal){LITERAL_FLOAT, .real = literal_float(text)};
    switch (constant->kind == AST_CONST_INT ? constant->suffix : '.') {
    case 0:
        return (Literal){LITERAL_INT,
                         .integer = integer_of_ast(t, span, text, word_bits(t, span) - 1, "int")};
    case 'l':
        return (Literal){LITERAL_INT32, .integer = integer_of_ast(t, span, text, 32, "int32")};
    case 'L':
        return (Literal){LITERAL_INT64, .integer = integer_of_ast(t, span, text, 64, "int64")};
    case 'n':
        return (Literal){LITERAL_NATIVEINT,
                         .integer = integer_of_ast(t, span, text, word_bits(t, span), "nativeint")};
    default:
        typer_error(t, span, "Unknown modifier '%c' for literal %.*s%c", constant->suffix,
                    (int)text.len, text.at, constant->suffix);
    }
}

Type *literal_type(Typer *t, Literal literal) {
    static const PredefType types[] = {
        [LITERAL_INT] = PREDEF_INT,
        [LITERAL_CHAR] = PREDEF_CHAR,
        [LITERAL_INT32] = PREDEF_INT32,
        [LITERAL_INT64] = PREDEF_INT64,
        [LITERAL_NATIVEINT] = PREDEF_NATIVEINT,
        [LITERAL_FLOAT] = PREDEF_FLOAT,
        [LITERAL_STRING] = PREDEF_STRING,
    };
    return predef_type(t, types[literal.kind]);
}
