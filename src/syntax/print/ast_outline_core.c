// ast_outline_core.c: outlines of names, types, patterns and expressions.
#include "syntax/print/ast_outline.h"

Outline *outline_branch(Arena *a, const char *label, Outline *const *children, size_t count) {
    Outline *node = outline_new(a, label);
    for (size_t i = 0; i < count; i++) outline_add(a, node, children[i]);
    return node;
}

Outline *outline_flag(Arena *a, bool is_set, const char *label) {
    return is_set ? outline_new(a, label) : NULL;
}

Outline *outline_optional(Arena *a, const char *label, Outline *child) {
    return child ? BRANCH(a, label, child) : NULL;
}

Outline *outline_name(Arena *a, AstName name) {
    return outline_new(a, name.sym.id ? sym_text(name.sym) : "_");
}

Outline *outline_names(Arena *a, const char *label, AstNameVec names) {
    if (names.len == 0) return NULL;
    Outline *node = outline_new(a, label);
    ADD_EACH(a, node, names, outline_name);
    return node;
}

static Outline *marked(Arena *a, char mark, Symbol name) {
    return outline_new(a, arena_printf(a, "%c%s", mark, sym_text(name)));
}

static void write_path(Text *out, const AstPath *path) {
    if (path->prefix) write_path(out, path->prefix);
    if (path->kind == AST_PATH_APPLY) {
        text_putc(out, '(');
        write_path(out, path->arg);
        text_putc(out, ')');
    } else {
        text_printf(out, "%s%s", path->prefix ? "." : "", sym_text(path->name));
    }
}

Outline *outline_path(Arena *a, const AstPath *path) {
    if (!path) return NULL;
    Text text = {.arena = a};
    write_path(&text, path);
    return outline_new(a, text_string(&text));
}

Outline *outline_labelled(Arena *a, AstLabel label, Outline *child) {
    if (label.kind == AST_LABEL_NONE) return child;
    return outline_add(a, marked(a, label.kind == AST_LABEL_NAMED ? '~' : '?', label.name), child);
}

static Outline *outline_constant(Arena *a, AstConst constant) {
    Text text = {.arena = a};
    if (constant.kind == AST_CONST_STRING) {
        text_quote(&text, constant.text);
    } else if (constant.kind == AST_CONST_CHAR) {
        unsigned char c = constant.byte;
        bool is_plain = c >= ' ' && c <= '~' && c != '\'' && c != '\\';
        text_printf(&text, is_plain ? "'%c'" : "'\\%03d'", c);
    } else {
        text_add(&text, constant.text.at, constant.text.len);
        if (constant.suffix) text_putc(&text, constant.suffix);
    }
    return outline_new(a, text_string(&text));
}

// Types

static Outline *outline_row_field(Arena *a, AstRowField field) {
    if (field.inherit) return outline_type(a, field.inherit);
    Outline *node = marked(a, '`', field.tag.sym);
    outline_add(a, node, outline_flag(a, field.is_constant && field.args.len > 0, "&"));
    ADD_EACH(a, node, field.args, outline_type);
    return outline_attributed(a, node, field.attrs);
}

static Outline *outline_object_field(Arena *a, AstObjectField field) {
    Outline *type = outline_type(a, field.type);
    if (!field.name.sym.id) return type;
    return outline_attributed(a, outline_add(a, outline_name(a, field.name), type), field.attrs);
}

static Outline *outline_package_constraint(Arena *a, AstPackageConstraint constraint) {
    return BRANCH(a, "=", outline_path(a, constraint.path), outline_type(a, constraint.type));
}

static Outline *bare_type(Arena *a, const AstType *type) {
    Outline *node = NULL;
    switch (type->kind) {
    case AST_TYPE_ANY: return outline_new(a, "_");
    case AST_TYPE_VAR: return marked(a, '\'', type->var);
    case AST_TYPE_ARROW:
        node = outline_labelled(a, type->arrow.label, outline_type(a, type->arrow.param));
        return BRANCH(a, "->", node, outline_type(a, type->arrow.result));
    case AST_TYPE_TUPLE:
        node = outline_new(a, "*");
        ADD_EACH(a, node, type->tuple, outline_type);
        return node;
    case AST_TYPE_CONSTR:
    case AST_TYPE_CLASS:
        node = outline_path(a, type->constr.path);
        ADD_EACH(a, node, type->constr.args, outline_type);
        return type->kind == AST_TYPE_CLASS ? BRANCH(a, "#", node) : node;
    case AST_TYPE_OBJECT:
        node = outline_new(a, "object");
        ADD_EACH(a, node, type->object.fields, outline_object_field);
        return outline_add(a, node, outline_flag(a, type->object.is_open, ".."));
    case AST_TYPE_ALIAS:
        return BRANCH(a, "as", outline_type(a, type->alias.type),
                      marked(a, '\'', type->alias.name.sym));
    case AST_TYPE_VARIANT:
        node = outline_new(a, type->variant.is_open    ? "variant>"
                              : type->variant.is_upper ? "variant<"
                                                       : "variant");
        ADD_EACH(a, node, type->variant.fields, outline_row_field);
        return outline_add(a, node, outline_names(a, ">", type->variant.present));
    case AST_TYPE_POLY:
        return BRANCH(a, "poly", outline_names(a, "vars", type->poly.vars),
                      outline_type(a, type->poly.body));
    case AST_TYPE_PACKAGE:
        node = BRANCH(a, "package", outline_path(a, type->package.path));
        ADD_EACH(a, node, type->package.constraints, outline_package_constraint);
        return node;
    case AST_TYPE_OPEN:
        return BRANCH(a, "open", outline_path(a, type->open.path),
                      outline_type(a, type->open.body));
    case AST_TYPE_EXTENSION: return outline_attribute(a, "%", type->extension);
    }
    diag_bug("corrupt AstType kind %d", (int)type->kind);
}

Outline *outline_type(Arena *a, const AstType *type) {
    return type ? outline_attributed(a, bare_type(a, type), type->attrs) : NULL;
}

// Patterns

static Outline *pattern_series(Arena *a, const char *label, AstPatVec items) {
    Outline *node = outline_new(a, label);
    ADD_EACH(a, node, items, outline_pattern);
    return node;
}

static Outline *outline_field_pattern(Arena *a, AstFieldPat field) {
    return BRANCH(a, "=", outline_path(a, field.label), outline_pattern(a, field.pat));
}

static Outline *bare_pattern(Arena *a, const AstPat *pat) {
    Outline *node = NULL;
    switch (pat->kind) {
    case AST_PAT_ANY: return outline_new(a, "_");
    case AST_PAT_VAR: return outline_name(a, pat->name);
    case AST_PAT_ALIAS:
        return BRANCH(a, "as", outline_pattern(a, pat->alias.pat),
                      outline_name(a, pat->alias.name));
    case AST_PAT_CONST: return outline_constant(a, pat->constant);
    case AST_PAT_RANGE:
        return BRANCH(a, "..", outline_constant(a, pat->range.low),
                      outline_constant(a, pat->range.high));
    case AST_PAT_TUPLE: return pattern_series(a, "tuple", pat->items);
    case AST_PAT_LIST: return pattern_series(a, "list", pat->items);
    case AST_PAT_ARRAY: return pattern_series(a, "array", pat->items);
    case AST_PAT_OR: return pattern_series(a, "|", pat->items);
    case AST_PAT_CONSTRUCT:
        node = outline_path(a, pat->construct.path);
        outline_add(a, node, outline_names(a, "type", pat->construct.existentials));
        return outline_add(a, node, outline_pattern(a, pat->construct.arg));
    case AST_PAT_VARIANT:
        return outline_add(a, marked(a, '`', pat->variant.tag),
                           outline_pattern(a, pat->variant.arg));
    case AST_PAT_RECORD:
        node = outline_new(a, "record");
        ADD_EACH(a, node, pat->record.fields, outline_field_pattern);
        return outline_add(a, node, outline_flag(a, pat->record.is_open, "_"));
    case AST_PAT_CONSTRAINT:
        return BRANCH(a, ":", outline_pattern(a, pat->constraint.pat),
                      outline_type(a, pat->constraint.type));
    case AST_PAT_TYPE: return BRANCH(a, "#", outline_path(a, pat->path));
    case AST_PAT_LAZY: return BRANCH(a, "lazy", outline_pattern(a, pat->inner));
    case AST_PAT_EXCEPTION: return BRANCH(a, "exception", outline_pattern(a, pat->inner));
    case AST_PAT_EFFECT:
        return BRANCH(a, "effect", outline_pattern(a, pat->items.at[0]),
                      outline_pattern(a, pat->items.at[1]));
    case AST_PAT_UNPACK: return BRANCH(a, "module", outline_name(a, pat->name));
    case AST_PAT_OPEN:
        return BRANCH(a, "open", outline_path(a, pat->open.path),
                      outline_pattern(a, pat->open.pat));
    case AST_PAT_EXTENSION: return outline_attribute(a, "%", pat->extension);
    }
    diag_bug("corrupt AstPat kind %d", (int)pat->kind);
}

Outline *outline_pattern(Arena *a, const AstPat *pat) {
    return pat ? outline_attributed(a, bare_pattern(a, pat), pat->attrs) : NULL;
}

// Expressions

static Outline *add_coercion(Arena *a, Outline *node, const AstType *type, const AstType *coerce) {
    outline_add(a, node, outline_optional(a, ":", outline_type(a, type)));
    return outline_add(a, node, outline_optional(a, ":>", outline_type(a, coerce)));
}

static Outline *outline_binding(Arena *a, AstBinding binding) {
    Outline *node =
        BRANCH(a, "=", outline_pattern(a, binding.pat), outline_names(a, "type", binding.newtypes));
    add_coercion(a, node, binding.type, binding.coerce);
    return outline_attributed(a, outline_add(a, node, outline_expr(a, binding.expr)),
                              binding.attrs);
}

Outline *outline_bindings(Arena *a, bool is_rec, AstBindingVec bindings) {
    Outline *node = outline_new(a, is_rec ? "let-rec" : "let");
    ADD_EACH(a, node, bindings, outline_binding);
    return node;
}

Outline *outline_parameter(Arena *a, AstParam param) {
    if (!param.pat) return BRANCH(a, "type", outline_name(a, param.newtype));
    Outline *node = outline_labelled(a, param.label, outline_pattern(a, param.pat));
    return outline_add(a, node, outline_expr(a, param.default_value));
}

Outline *outline_argument(Arena *a, AstArg arg) {
    return outline_labelled(a, arg.label, outline_expr(a, arg.expr));
}

static Outline *outline_case(Arena *a, AstCase c) {
    return BRANCH(a, "->", outline_pattern(a, c.pat),
                  outline_optional(a, "when", outline_expr(a, c.guard)), outline_expr(a, c.body));
}

static Outline *outline_field(Arena *a, AstFieldExpr field) {
    return BRANCH(a, "=", outline_path(a, field.label), outline_expr(a, field.expr));
}

static Outline *outline_binding_op(Arena *a, AstBindingOp binding) {
    return BRANCH(a, sym_text(binding.op.sym), outline_pattern(a, binding.pat),
                  outline_expr(a, binding.expr));
}

static Outline *expr_series(Arena *a, const char *label, AstExprVec items) {
    Outline *node = outline_new(a, label);
    ADD_EACH(a, node, items, outline_expr);
    return node;
}

static Outline *match_outline(Arena *a, const char *label, const AstExpr *e) {
    Outline *node = BRANCH(a, label, outline_expr(a, e->match.subject));
    ADD_EACH(a, node, e->match.cases, outline_case);
    return node;
}

static Outline *record_outline(Arena *a, const char *label, const AstExpr *e) {
    Outline *node = BRANCH(a, label, outline_optional(a, "with", outline_expr(a, e->record.base)));
    ADD_EACH(a, node, e->record.fields, outline_field);
    return node;
}

static Outline *bare_expr(Arena *a, const AstExpr *e) {
    Outline *node = NULL;
    switch (e->kind) {
    case AST_EXPR_IDENT: return outline_path(a, e->path);
    case AST_EXPR_CONST: return outline_constant(a, e->constant);
    case AST_EXPR_LET:
        node = outline_bindings(a, e->let.is_rec, e->let.bindings);
        return outline_add(a, node, outline_expr(a, e->let.body));
    case AST_EXPR_FUN:
        node = outline_new(a, "fun");
        ADD_EACH(a, node, e->fun.params, outline_parameter);
        add_coercion(a, node, e->fun.type, e->fun.coerce);
        return outline_add(a, node, outline_expr(a, e->fun.body));
    case AST_EXPR_APPLY:
        node = BRANCH(a, "apply", outline_expr(a, e->apply.fn));
        ADD_EACH(a, node, e->apply.args, outline_argument);
        return node;
    case AST_EXPR_FUNCTION: return match_outline(a, "function", e);
    case AST_EXPR_MATCH: return match_outline(a, "match", e);
    case AST_EXPR_TRY: return match_outline(a, "try", e);
    case AST_EXPR_TUPLE: return expr_series(a, "tuple", e->items);
    case AST_EXPR_LIST: return expr_series(a, "list", e->items);
    case AST_EXPR_ARRAY: return expr_series(a, "array", e->items);
    case AST_EXPR_SEQUENCE: return expr_series(a, "sequence", e->items);
    case AST_EXPR_CONSTRUCT:
        return outline_add(a, outline_path(a, e->construct.path),
                           outline_expr(a, e->construct.arg));
    case AST_EXPR_VARIANT:
        return outline_add(a, marked(a, '`', e->variant.tag), outline_expr(a, e->variant.arg));
    case AST_EXPR_RECORD: return record_outline(a, "record", e);
    case AST_EXPR_OVERRIDE: return record_outline(a, "override", e);
    case AST_EXPR_FIELD:
    case AST_EXPR_SET_FIELD:
        return BRANCH(a, e->field.value ? "set-field" : "field", outline_expr(a, e->field.record),
                      outline_path(a, e->field.label), outline_expr(a, e->field.value));
    case AST_EXPR_IF:
        return BRANCH(a, "if", outline_expr(a, e->branch.test), outline_expr(a, e->branch.yes),
                      outline_expr(a, e->branch.no));
    case AST_EXPR_WHILE:
        return BRANCH(a, "while", outline_expr(a, e->while_loop.test),
                      outline_expr(a, e->while_loop.body));
    case AST_EXPR_FOR:
        return BRANCH(a, e->for_loop.is_down ? "for-down" : "for",
                      outline_pattern(a, e->for_loop.var), outline_expr(a, e->for_loop.from),
                      outline_expr(a, e->for_loop.limit), outline_expr(a, e->for_loop.body));
    case AST_EXPR_CONSTRAINT:
    case AST_EXPR_COERCE:
        return BRANCH(a, e->constraint.coerce ? ":>" : ":", outline_expr(a, e->constraint.expr),
                      outline_type(a, e->constraint.type), outline_type(a, e->constraint.coerce));
    case AST_EXPR_LET_MODULE:
        return BRANCH(a, "let-module", outline_name(a, e->let_module.name),
                      outline_module(a, e->let_module.module), outline_expr(a, e->let_module.body));
    case AST_EXPR_LET_EXCEPTION:
        return BRANCH(a, "let-exception", outline_constructor(a, *e->let_exception.ctor),
                      outline_expr(a, e->let_exception.body));
    case AST_EXPR_OPEN:
        return BRANCH(a, e->open.is_override ? "open!" : "open", outline_module(a, e->open.module),
                      outline_expr(a, e->open.body));
    case AST_EXPR_LET_OP:
        node = outline_new(a, "let-op");
        ADD_EACH(a, node, e->let_op.bindings, outline_binding_op);
        return outline_add(a, node, outline_expr(a, e->let_op.body));
    case AST_EXPR_ASSERT: return BRANCH(a, "assert", outline_expr(a, e->inner));
    case AST_EXPR_LAZY: return BRANCH(a, "lazy", outline_expr(a, e->inner));
    case AST_EXPR_PACK: return BRANCH(a, "module", outline_module(a, e->pack));
    case AST_EXPR_UNREACHABLE: return outline_new(a, ".");
    case AST_EXPR_EXTENSION: return outline_attribute(a, "%", e->extension);
    case AST_EXPR_SEND:
        return BRANCH(a, "#", outline_expr(a, e->member.expr), outline_name(a, e->member.name));
    case AST_EXPR_SET_VARIABLE:
        return BRANCH(a, "<-", outline_name(a, e->member.name), outline_expr(a, e->member.expr));
    case AST_EXPR_NEW: return BRANCH(a, "new", outline_path(a, e->path));
    case AST_EXPR_OBJECT: return outline_object(a, e->object);
    }
    diag_bug("corrupt AstExpr kind %d", (int)e->kind);
}

Outline *outline_expr(Arena *a, const AstExpr *e) {
    return e ? outline_attributed(a, bare_expr(a, e), e->attrs) : NULL;
}
