// value_decl.c: `val`, and `external` with the way in which it calls C.
#include "typing/decl/type_decl.h"
#include "typing/decl/type_expr.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

enum { MOST_BYTECODE_ARGUMENTS = 5 };

typedef enum { PASS_VALUE, PASS_UNBOXED, PASS_UNTAGGED } Passing;

static Passing passing_of(Typer *t, AstAttrVec attrs, Passing inherited) {
    const AstAttr *unboxed = ast_attr_find(attrs, "unboxed");
    const AstAttr *untagged = ast_attr_find(attrs, "untagged");
    const AstAttr *either = unboxed ? unboxed : untagged;
    if (!either) return inherited;
    if ((unboxed && untagged) || inherited != PASS_VALUE)
        typer_error(t, either->span, "Too many [@unboxed] or [@untagged] attributes");
    return unboxed ? PASS_UNBOXED : PASS_UNTAGGED;
}

static void refuse_inner_attributes(Typer *t, const AstType *ast, bool is_inner) {
    if (is_inner && passing_of(t, ast->attrs, PASS_VALUE) != PASS_VALUE)
        typer_error(t, ast->span,
                    "[@unboxed] and [@untagged] apply only to a whole argument or result");
    AstTypeVec parts = ast->kind == AST_TYPE_TUPLE    ? ast->tuple
                       : ast->kind == AST_TYPE_CONSTR ? ast->constr.args
                                                      : (AstTypeVec){0};
    for (size_t i = 0; i < parts.len; i++) refuse_inner_attributes(t, parts.at[i], true);
    if (ast->kind != AST_TYPE_ARROW) return;
    refuse_inner_attributes(t, ast->arrow.param, true);
    refuse_inner_attributes(t, ast->arrow.result, true);
}

static NativeRepr native_repr(Typer *t, const Env *env, const AstType *ast, Type *type,
                              Passing inherited) {
    static const struct {
        Passing passing;
        PredefType type;
        NativeRepr repr;
    } reprs[] = {
        {PASS_UNTAGGED, PREDEF_INT, NATIVE_UNTAGGED_INT},
        {PASS_UNBOXED, PREDEF_FLOAT, NATIVE_FLOAT},
        {PASS_UNBOXED, PREDEF_INT32, NATIVE_INT32},
        {PASS_UNBOXED, PREDEF_INT64, NATIVE_INT64},
        {PASS_UNBOXED, PREDEF_NATIVEINT, NATIVE_NATIVEINT},
    };
    refuse_inner_attributes(t, ast, false);
    Passing passing = passing_of(t, ast->attrs, inherited);
    if (passing == PASS_VALUE) return NATIVE_VALUE;
    if (passing == PASS_UNTAGGED && language_allows(typer_language(t), RELEASE_5_2) &&
        type_immediacy(t, env, type) == IMMEDIATE_ALWAYS)
        return NATIVE_UNTAGGED_INT;
    type = type_expand_head_private(t, env, type);
    for (size_t i = 0; type->kind == TYPE_CONSTR && i < COUNT_OF(reprs); i++)
        if (reprs[i].passing == passing && type->path == t->predef.paths[reprs[i].type])
            return reprs[i].repr;
    typer_error(t, ast->span, "%s",
                passing == PASS_UNTAGGED ? "Only int can be untagged"
                                         : "Only float, int32, int64 and nativeint can be unboxed");
}

// True if some argument or the result is not passed as a value.
static bool read_signature(Typer *t, const Env *env, const AstItem *item, Type *type,
                           Primitive *primitive) {
    Passing all = passing_of(t, item->attrs, PASS_VALUE);
    VEC(NativeRepr) params = {0};
    bool is_native = false;
    const AstType *ast = item->value.type;
    if (ast->kind == AST_TYPE_POLY) ast = ast->poly.body;
    for (type = type_repr(type); ast->kind == AST_TYPE_ARROW && type->kind == TYPE_ARROW;
         ast = ast->arrow.result, type = type_arg(type, 1)) {
        if (passing_of(t, ast->attrs, PASS_VALUE) != PASS_VALUE)
            typer_error(t, ast->span, "A function cannot be unboxed or untagged");
        NativeRepr repr = native_repr(t, env, ast->arrow.param, type_arg(type, 0), all);
        is_native |= repr != NATIVE_VALUE;
        VEC_PUSH(t->arena, &params, repr);
    }
    primitive->params = params.at;
    primitive->arity = params.len;
    primitive->result = native_repr(t, env, ast, type, all);
    return is_native || primitive->result != NATIVE_VALUE;
}

static Symbol symbol_of(Str text) { return sym_intern(text.at, text.len); }

// The strings are: name ["noalloc"] [native_name ["float"]]. The two flags are an older notation.
static bool read_names(const AstValueDecl *ast, Primitive *primitive) {
    size_t next = 0;
    primitive->name = primitive->native_name = symbol_of(ast->primitives.at[next++]);
    if (next < ast->primitives.len && sym_is(symbol_of(ast->primitives.at[next]), "noalloc")) {
        primitive->is_noalloc = true;
        next++;
    }
    if (next == ast->primitives.len) return false;
    primitive->native_name = symbol_of(ast->primitives.at[next++]);
    if (next < ast->primitives.len && sym_is(symbol_of(ast->primitives.at[next]), "float")) {
        primitive->is_noalloc = true;
        primitive->result = NATIVE_FLOAT;
        for (size_t i = 0; i < primitive->arity; i++) primitive->params[i] = NATIVE_FLOAT;
    }
    return true;
}

static const Primitive *translate_primitive(Typer *t, const Env *env, const AstItem *item,
                                            Type *type) {
    Primitive *primitive = NEW(t->arena, Primitive, 1);
    bool is_native = read_signature(t, env, item, type, primitive);
    bool has_native_name = read_names(&item->value, primitive);
    if (primitive->is_noalloc && (is_native || ast_attr_find(item->attrs, "noalloc")))
        typer_error(t, item->span,
                    "The strings \"noalloc\" and \"float\" cannot be used with the attributes that "
                    "replace them");
    primitive->is_noalloc |= ast_attr_find(item->attrs, "noalloc") != NULL;
    primitive->is_pure = ast_attr_find(item->attrs, "fecho.pure") != NULL;
    primitive->is_reads = ast_attr_find(item->attrs, "fecho.reads") != NULL;
    primitive->is_fresh = ast_attr_find(item->attrs, "fecho.fresh") != NULL;

    bool is_builtin = sym_text(primitive->name)[0] == '%';
    if (primitive->arity == 0 && !is_builtin)
        typer_error(t, item->value.type->span, "External identifiers must be functions");
    const Unit *unit = unit_current(t);
    if (has_native_name || is_builtin || (unit && unit->is_library)) return primitive;
    if (is_native || primitive->arity > MOST_BYTECODE_ARGUMENTS)
        typer_error(t, item->span,
                    "An external function with %s needs a second name, for native code",
                    is_native ? "unboxed or untagged types" : "more than 5 arguments");
    return primitive;
}

SigItem value_decl_item(Typer *t, const Env *env, const AstItem *ast) {
    ValueDecl *decl = NEW(t->arena, ValueDecl, 1);
    decl->span = ast->span;
    decl->type = type_scheme_of_ast(t, env, ast->value.type);
    if (ast->value.primitives.len > 0)
        decl->primitive = translate_primitive(t, env, ast, decl->type);
    return (SigItem){.kind = SIG_VALUE,
                     .span = ast->span,
                     .ident = typer_ident(t, ast->value.name.sym, t->types.level),
                     .value = decl};
}
