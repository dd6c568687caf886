// ast_outline_item.c: outlines of attributes, declarations, modules, classes and items.
#include "syntax/print/ast_outline.h"

static Outline *outline_module_type(Arena *a, const AstModuleType *type);
static Outline *outline_class(Arena *a, const AstClass *c);
static Outline *outline_class_type(Arena *a, const AstClassType *type);

static Outline *item_series(Arena *a, const char *label, AstItemVec items) {
    Outline *node = outline_new(a, label);
    ADD_EACH(a, node, items, outline_item);
    return node;
}

Outline *outline_attribute(Arena *a, const char *mark, const AstAttr *attr) {
    if (!attr) return NULL;
    const char *label = arena_printf(a, "%s%s", mark, sym_text(attr->name.sym));
    Outline *node = item_series(a, label, attr->items);
    outline_add(a, node, outline_optional(a, ":", outline_type(a, attr->type)));
    outline_add(a, node, outline_optional(a, "?", outline_pattern(a, attr->pat)));
    return outline_add(a, node, outline_optional(a, "when", outline_expr(a, attr->guard)));
}

Outline *outline_attributed(Arena *a, Outline *node, AstAttrVec attrs) {
    if (attrs.len == 0) return node;
    node = BRANCH(a, "attributed", node);
    for (size_t i = 0; i < attrs.len; i++)
        outline_add(a, node, outline_attribute(a, "@", attrs.at[i]));
    return node;
}

// Declarations

static Outline *outline_field_decl(Arena *a, AstFieldDecl field) {
    Outline *node = BRANCH(a, field.is_mutable ? "mutable" : "field", outline_name(a, field.name),
                           outline_type(a, field.type));
    return outline_attributed(a, node, field.attrs);
}

Outline *outline_constructor(Arena *a, AstCtorDecl ctor) {
    Outline *node = outline_add(a, outline_name(a, ctor.name), outline_names(a, "vars", ctor.vars));
    ADD_EACH(a, node, ctor.args, outline_type);
    ADD_EACH(a, node, ctor.fields, outline_field_decl);
    outline_add(a, node, outline_optional(a, ":", outline_type(a, ctor.result)));
    outline_add(a, node, outline_optional(a, "=", outline_path(a, ctor.rebind)));
    return outline_attributed(a, node, ctor.attrs);
}

static Outline *outline_type_parameter(Arena *a, AstTypeParam param) {
    Outline *node = outline_type(a, param.type);
    if (param.is_injective) node = BRANCH(a, "!", node);
    if (param.variance == AST_VARIANCE_NONE) return node;
    return BRANCH(a, param.variance == AST_VARIANCE_PLUS ? "+" : "-", node);
}

static Outline *with_parameters(Arena *a, Outline *name, AstTypeParamVec params) {
    ADD_EACH(a, name, params, outline_type_parameter);
    return name;
}

static Outline *outline_constraint(Arena *a, AstTypeConstraint constraint) {
    return BRANCH(a, "constraint", outline_type(a, constraint.left),
                  outline_type(a, constraint.right));
}

static Outline *outline_type_decl(Arena *a, const AstTypeDecl *decl) {
    Outline *node =
        BRANCH(a, "=", with_parameters(a, outline_name(a, decl->name), decl->params),
               outline_flag(a, decl->is_private, "private"), outline_type(a, decl->manifest));
    if (decl->kind != AST_DECL_ABSTRACT) {
        Outline *kind = outline_new(a, decl->kind == AST_DECL_OPEN     ? ".."
                                       : decl->kind == AST_DECL_RECORD ? "record"
                                                                       : "|");
        ADD_EACH(a, kind, decl->ctors, outline_constructor);
        ADD_EACH(a, kind, decl->fields, outline_field_decl);
        outline_add(a, node, kind);
    }
    ADD_EACH(a, node, decl->constraints, outline_constraint);
    return outline_attributed(a, node, decl->attrs);
}

static Outline *outline_type_extension(Arena *a, const AstTypeExtension *extension) {
    Outline *node =
        BRANCH(a, "type+=", with_parameters(a, outline_path(a, extension->path), extension->params),
               outline_flag(a, extension->is_private, "private"));
    ADD_EACH(a, node, extension->ctors, outline_constructor);
    return node;
}

static Outline *outline_primitive(Arena *a, Str name) {
    Text text = {.arena = a};
    text_quote(&text, name);
    return outline_new(a, text_string(&text));
}

// Modules

static Outline *outline_functor(Arena *a, AstFunctorParam param, Outline *body) {
    Outline *head =
        param.type ? BRANCH(a, ":", outline_name(a, param.name), outline_module_type(a, param.type))
                   : outline_new(a, "()");
    return BRANCH(a, "functor", head, body);
}

static Outline *outline_with(Arena *a, AstWith with) {
    Outline *right = NULL;
    switch (with.kind) {
    case AST_WITH_TYPE: right = BRANCH(a, "type", outline_type_decl(a, with.decl)); break;
    case AST_WITH_MODULE: right = BRANCH(a, "module", outline_path(a, with.module)); break;
    case AST_WITH_MODULE_TYPE:
        right = BRANCH(a, "module-type", outline_module_type(a, with.module_type));
        break;
    }
    return BRANCH(a, with.is_destructive ? ":=" : "=", outline_path(a, with.path), right);
}

static Outline *bare_module_type(Arena *a, const AstModuleType *type) {
    Outline *node = NULL;
    switch (type->kind) {
    case AST_MODULE_TYPE_PATH: return outline_path(a, type->path);
    case AST_MODULE_TYPE_SIGNATURE: return item_series(a, "sig", type->items);
    case AST_MODULE_TYPE_FUNCTOR:
        return outline_functor(a, type->functor.param,
                               outline_module_type(a, type->functor.result));
    case AST_MODULE_TYPE_WITH:
        node = BRANCH(a, "with", outline_module_type(a, type->with.base));
        ADD_EACH(a, node, type->with.constraints, outline_with);
        return node;
    case AST_MODULE_TYPE_OF: return BRANCH(a, "type-of", outline_module(a, type->module));
    case AST_MODULE_TYPE_ALIAS: return BRANCH(a, "alias", outline_path(a, type->path));
    case AST_MODULE_TYPE_EXTENSION: return outline_attribute(a, "%", type->extension);
    }
    diag_bug("corrupt AstModuleType kind %d", (int)type->kind);
}

static Outline *outline_module_type(Arena *a, const AstModuleType *type) {
    return type ? outline_attributed(a, bare_module_type(a, type), type->attrs) : NULL;
}

static Outline *bare_module(Arena *a, const AstModule *module) {
    switch (module->kind) {
    case AST_MODULE_PATH: return outline_path(a, module->path);
    case AST_MODULE_STRUCTURE: return item_series(a, "struct", module->items);
    case AST_MODULE_FUNCTOR:
        return outline_functor(a, module->functor.param, outline_module(a, module->functor.body));
    case AST_MODULE_APPLY:
        return BRANCH(a, "apply", outline_module(a, module->apply.functor),
                      outline_module(a, module->apply.arg));
    case AST_MODULE_CONSTRAINT:
        return BRANCH(a, ":", outline_module(a, module->constraint.module),
                      outline_module_type(a, module->constraint.type));
    case AST_MODULE_UNPACK: return BRANCH(a, "val", outline_expr(a, module->unpack));
    case AST_MODULE_EXTENSION: return outline_attribute(a, "%", module->extension);
    }
    diag_bug("corrupt AstModule kind %d", (int)module->kind);
}

Outline *outline_module(Arena *a, const AstModule *module) {
    return module ? outline_attributed(a, bare_module(a, module), module->attrs) : NULL;
}

static Outline *outline_module_binding(Arena *a, const AstModuleBinding *binding) {
    Outline *node =
        BRANCH(a, binding->module ? "=" : ":", outline_name(a, binding->name),
               outline_module(a, binding->module), outline_module_type(a, binding->type));
    return outline_attributed(a, node, binding->attrs);
}

// Classes. The parts that a node lacks are zero, so one layout serves all kinds.

static Outline *outline_member(Arena *a, const AstMember *member) {
    static const char *const labels[] = {
        [AST_MEMBER_INHERIT] = "inherit",
        [AST_MEMBER_VALUE] = "val",
        [AST_MEMBER_METHOD] = "method",
        [AST_MEMBER_CONSTRAINT] = "constraint",
        [AST_MEMBER_INITIALIZER] = "initializer",
        [AST_MEMBER_ATTRIBUTE] = "@@@",
        [AST_MEMBER_EXTENSION] = "%%",
    };
    Outline *node = BRANCH(
        a, labels[member->kind], outline_flag(a, member->is_override, "!"),
        outline_flag(a, member->is_mutable, "mutable"),
        outline_flag(a, member->is_private, "private"),
        outline_flag(a, member->is_virtual, "virtual"), outline_class(a, member->parent),
        outline_class_type(a, member->parent_type),
        outline_flag(a, member->name.sym.id != 0, sym_text(member->name.sym)),
        outline_names(a, "type", member->newtypes),
        outline_optional(a, ":", outline_type(a, member->type)), outline_type(a, member->other),
        outline_expr(a, member->expr), outline_attribute(a, "", member->attribute));
    return outline_attributed(a, node, member->attrs);
}

Outline *outline_object(Arena *a, const AstObject *object) {
    if (!object) return NULL;
    Outline *node =
        BRANCH(a, "object", outline_pattern(a, object->self), outline_type(a, object->self_type));
    ADD_EACH(a, node, object->members, outline_member);
    return node;
}

static Outline *class_path(Arena *a, const AstPath *path, AstTypeVec args) {
    Outline *node = outline_path(a, path);
    ADD_EACH(a, node, args, outline_type);
    return node;
}

static Outline *bare_class_type(Arena *a, const AstClassType *type) {
    Outline *body = outline_class_type(a, type->body);
    switch (type->kind) {
    case AST_CLASS_TYPE_PATH: return class_path(a, type->path, type->args);
    case AST_CLASS_TYPE_SIGNATURE: return outline_object(a, type->object);
    case AST_CLASS_TYPE_ARROW:
        return BRANCH(a, "->", outline_labelled(a, type->label, outline_type(a, type->param)),
                      body);
    case AST_CLASS_TYPE_OPEN: return BRANCH(a, "open", outline_path(a, type->path), body);
    case AST_CLASS_TYPE_EXTENSION: return outline_attribute(a, "%", type->extension);
    }
    diag_bug("corrupt AstClassType kind %d", (int)type->kind);
}

static Outline *outline_class_type(Arena *a, const AstClassType *type) {
    return type ? outline_attributed(a, bare_class_type(a, type), type->attrs) : NULL;
}

static Outline *bare_class(Arena *a, const AstClass *c) {
    Outline *body = outline_class(a, c->body), *node = NULL;
    switch (c->kind) {
    case AST_CLASS_PATH: return class_path(a, c->path, c->type_args);
    case AST_CLASS_STRUCTURE: return outline_object(a, c->object);
    case AST_CLASS_FUN:
        node = outline_new(a, "fun");
        ADD_EACH(a, node, c->params, outline_parameter);
        return outline_add(a, node, body);
    case AST_CLASS_APPLY:
        node = BRANCH(a, "apply", body);
        ADD_EACH(a, node, c->args, outline_argument);
        return node;
    case AST_CLASS_LET: return outline_add(a, outline_bindings(a, c->is_rec, c->bindings), body);
    case AST_CLASS_CONSTRAINT: return BRANCH(a, ":", body, outline_class_type(a, c->type));
    case AST_CLASS_OPEN: return BRANCH(a, "open", outline_path(a, c->path), body);
    case AST_CLASS_EXTENSION: return outline_attribute(a, "%", c->extension);
    }
    diag_bug("corrupt AstClass kind %d", (int)c->kind);
}

static Outline *outline_class(Arena *a, const AstClass *c) {
    return c ? outline_attributed(a, bare_class(a, c), c->attrs) : NULL;
}

static Outline *outline_class_decl(Arena *a, const AstClassDecl *decl) {
    Outline *node = BRANCH(a, "=", with_parameters(a, outline_name(a, decl->name), decl->params),
                           outline_flag(a, decl->is_virtual, "virtual"),
                           outline_class(a, decl->body), outline_class_type(a, decl->type));
    return outline_attributed(a, node, decl->attrs);
}

// Items

static Outline *bare_item(Arena *a, const AstItem *item) {
    Outline *node = NULL;
    switch (item->kind) {
    case AST_ITEM_EVAL: return outline_expr(a, item->expr);
    case AST_ITEM_LET: return outline_bindings(a, item->let.is_rec, item->let.bindings);
    case AST_ITEM_VALUE:
        node = BRANCH(a, item->value.primitives.len ? "external" : "val",
                      outline_name(a, item->value.name), outline_type(a, item->value.type));
        ADD_EACH(a, node, item->value.primitives, outline_primitive);
        return node;
    case AST_ITEM_TYPE:
    case AST_ITEM_TYPE_SUBST:
        node = outline_new(a, item->kind == AST_ITEM_TYPE_SUBST ? "type:="
                              : item->types.is_nonrec           ? "type-nonrec"
                                                                : "type");
        ADD_EACH(a, node, item->types.decls, outline_type_decl);
        return node;
    case AST_ITEM_TYPE_EXTENSION: return outline_type_extension(a, item->type_extension);
    case AST_ITEM_EXCEPTION:
        return BRANCH(a, "exception", outline_constructor(a, *item->exception));
    case AST_ITEM_MODULE: return BRANCH(a, "module", outline_module_binding(a, item->module));
    case AST_ITEM_REC_MODULES:
        node = outline_new(a, "module-rec");
        ADD_EACH(a, node, item->modules, outline_module_binding);
        return node;
    case AST_ITEM_MODULE_SUBST:
        return BRANCH(a, "module:=", outline_name(a, item->module_subst.name),
                      outline_path(a, item->module_subst.path));
    case AST_ITEM_MODULE_TYPE:
    case AST_ITEM_MODULE_TYPE_SUBST:
        return BRANCH(a, item->kind == AST_ITEM_MODULE_TYPE ? "module-type" : "module-type:=",
                      outline_name(a, item->module_type.name),
                      outline_module_type(a, item->module_type.type));
    case AST_ITEM_OPEN:
        return BRANCH(a, item->open.is_override ? "open!" : "open",
                      outline_module(a, item->open.module));
    case AST_ITEM_INCLUDE:
        return BRANCH(a, "include", outline_module(a, item->include.module),
                      outline_module_type(a, item->include.type));
    case AST_ITEM_CLASS:
    case AST_ITEM_CLASS_TYPE:
        node = outline_new(a, item->kind == AST_ITEM_CLASS ? "class" : "class-type");
        ADD_EACH(a, node, item->classes, outline_class_decl);
        return node;
    case AST_ITEM_ATTRIBUTE: return outline_attribute(a, "@@@", item->attribute);
    case AST_ITEM_EXTENSION: return outline_attribute(a, "%%", item->attribute);
    }
    diag_bug("corrupt AstItem kind %d", (int)item->kind);
}

Outline *outline_item(Arena *a, const AstItem *item) {
    return outline_attributed(a, bare_item(a, item), item->attrs);
}
