// read_modules.c: modules, module types, and the items of structures and signatures.
#include "syntax/binary/tree_reader.h"

static AstModuleType *read_module_type(TreeReader *t, const Datum *d);

static AstFunctorParam read_functor_parameter(TreeReader *t, const Datum *d, Span span) {
    if (datum_is_int(d)) return (AstFunctorParam){.name.span = span};
    AstName name = read_optional_name(t, part(t, d, 0));
    return (AstFunctorParam){name, read_module_type(t, part(t, d, 1))};
}

static AstWith read_with(TreeReader *t, const Datum *d) {
    unsigned kind = datum_tag(t->r, d);
    AstWith with = {.is_destructive = kind >= PWITH_MODTYPESUBST,
                    .path = read_path(t, part(t, d, 0))};
    with.span = with.path->span;
    if (kind == PWITH_TYPE || kind == PWITH_TYPESUBST) {
        with.kind = AST_WITH_TYPE;
        with.decl = read_type_decl(t, part(t, d, 1));
        if (!with.decl->manifest) datum_refuse_damaged(t->r);
    } else if (kind == PWITH_MODULE || kind == PWITH_MODSUBST) {
        with.kind = AST_WITH_MODULE;
        with.module = read_path(t, part(t, d, 1));
    } else {
        with.kind = AST_WITH_MODULE_TYPE;
        with.module_type = read_module_type(t, part(t, d, 1));
    }
    return with;
}

static AstModuleType *read_module_type(TreeReader *t, const Datum *d) {
    if (!d) return NULL;
    datum_descend(t->r);
    AstModuleType *type = NEW(t->arena, AstModuleType, 1);
    type->span = read_span(t, part(t, d, NODE_LOCATION));
    type->attrs = read_attributes(t, part(t, d, PLAIN_NODE_ATTRIBUTES));
    const Datum *desc = part(t, d, NODE_DESC), *first = part(t, desc, 0);
    unsigned kind = datum_tag(t->r, desc);
    switch (kind) {
    case PMTY_IDENT:
    case PMTY_ALIAS:
        type->kind = kind == PMTY_IDENT ? AST_MODULE_TYPE_PATH : AST_MODULE_TYPE_ALIAS;
        type->path = read_path(t, first);
        break;
    case PMTY_SIGNATURE:
        type->kind = AST_MODULE_TYPE_SIGNATURE;
        type->items = read_signature(t, first);
        break;
    case PMTY_FUNCTOR:
        type->kind = AST_MODULE_TYPE_FUNCTOR;
        type->functor.param = read_functor_parameter(t, first, type->span);
        type->functor.result = read_module_type(t, part(t, desc, 1));
        break;
    case PMTY_WITH:
        type->kind = AST_MODULE_TYPE_WITH;
        type->with.base = read_module_type(t, first);
        READ_EACH(t, &type->with.constraints, part(t, desc, 1), read_with);
        break;
    case PMTY_TYPEOF:
        type->kind = AST_MODULE_TYPE_OF;
        type->module = read_module(t, first);
        break;
    default: type->kind = AST_MODULE_TYPE_EXTENSION; type->extension = read_extension(t, first);
    }
    datum_ascend(t->r);
    return type;
}

AstModule *read_module(TreeReader *t, const Datum *d) {
    datum_descend(t->r);
    AstModule *module = NEW(t->arena, AstModule, 1);
    module->span = read_span(t, part(t, d, NODE_LOCATION));
    module->attrs = read_attributes(t, part(t, d, PLAIN_NODE_ATTRIBUTES));
    const Datum *desc = part(t, d, NODE_DESC), *first = part(t, desc, 0);
    unsigned kind = kind_of_tag(datum_tag(t->r, desc), lacking_module(t->r));
    switch (kind) {
    case PMOD_IDENT:
        module->kind = AST_MODULE_PATH;
        module->path = read_path(t, first);
        break;
    case PMOD_STRUCTURE:
        module->kind = AST_MODULE_STRUCTURE;
        module->items = read_structure(t, first);
        break;
    case PMOD_FUNCTOR:
        module->kind = AST_MODULE_FUNCTOR;
        module->functor.param = read_functor_parameter(t, first, module->span);
        module->functor.body = read_module(t, part(t, desc, 1));
        break;
    case PMOD_APPLY:
    case PMOD_APPLY_UNIT:
        module->kind = AST_MODULE_APPLY;
        module->apply.functor = read_module(t, first);
        if (kind == PMOD_APPLY) module->apply.arg = read_module(t, part(t, desc, 1));
        break;
    case PMOD_CONSTRAINT:
        module->kind = AST_MODULE_CONSTRAINT;
        module->constraint.module = read_module(t, first);
        module->constraint.type = read_module_type(t, part(t, desc, 1));
        break;
    case PMOD_UNPACK:
        module->kind = AST_MODULE_UNPACK;
        module->unpack = read_expression(t, first);
        break;
    default: module->kind = AST_MODULE_EXTENSION; module->extension = read_extension(t, first);
    }
    datum_ascend(t->r);
    return module;
}

// ---- What structures and signatures both have

// The records of a module's binding, declaration and substitution, and of a module type's.
enum { BINDING_NAME, BINDING_BODY, BINDING_ATTRIBUTES, BINDING_LOCATION };
enum { OPEN_MODULE, OPEN_OVERRIDE, OPEN_LOCATION, OPEN_ATTRIBUTES };
enum { INCLUDE_MODULE, INCLUDE_LOCATION, INCLUDE_ATTRIBUTES };

static AstModuleBinding *new_module_binding(TreeReader *t, const Datum *d) {
    AstModuleBinding *binding = NEW(t->arena, AstModuleBinding, 1);
    binding->name = read_optional_name(t, part(t, d, BINDING_NAME));
    binding->span = read_span(t, part(t, d, BINDING_LOCATION));
    binding->attrs = read_attributes(t, part(t, d, BINDING_ATTRIBUTES));
    return binding;
}

static AstModuleBinding *read_module_binding(TreeReader *t, const Datum *d) {
    AstModuleBinding *binding = new_module_binding(t, d);
    binding->module = read_module(t, part(t, d, BINDING_BODY));
    return binding;
}

static AstModuleBinding *read_module_declaration(TreeReader *t, const Datum *d) {
    AstModuleBinding *binding = new_module_binding(t, d);
    binding->type = read_module_type(t, part(t, d, BINDING_BODY));
    return binding;
}

static void read_value(TreeReader *t, const Datum *d, AstItem *item) {
    enum { NAME, TYPE, PRIMITIVES, ATTRIBUTES };
    item->kind = AST_ITEM_VALUE;
    item->value.name = read_name(t, part(t, d, NAME));
    item->value.type = read_type(t, part(t, d, TYPE));
    READ_EACH(t, &item->value.primitives, part(t, d, PRIMITIVES), read_text);
    item->attrs = read_attributes(t, part(t, d, ATTRIBUTES));
}

static void read_types(TreeReader *t, const Datum *desc, AstItem *item) {
    item->kind = AST_ITEM_TYPE;
    item->types.is_nonrec = !part_is(t, desc, 0, FLAG_RECURSIVE);
    READ_EACH(t, &item->types.decls, part(t, desc, 1), read_type_decl);
}

static void read_type_extension(TreeReader *t, const Datum *d, AstItem *item) {
    enum { PATH, PARAMS, CONSTRUCTORS, PRIVACY, LOCATION, ATTRIBUTES };
    item->kind = AST_ITEM_TYPE_EXTENSION;
    AstTypeExtension *extension = item->type_extension = NEW(t->arena, AstTypeExtension, 1);
    extension->path = read_path(t, part(t, d, PATH));
    READ_EACH(t, &extension->params, part(t, d, PARAMS), read_type_param);
    READ_EACH(t, &extension->ctors, part(t, d, CONSTRUCTORS), read_extension_constructor);
    extension->is_private = part_is(t, d, PRIVACY, FLAG_PRIVATE);
    item->attrs = read_attributes(t, part(t, d, ATTRIBUTES));
}

static void read_exception(TreeReader *t, const Datum *d, AstItem *item) {
    enum { CONSTRUCTOR, LOCATION, ATTRIBUTES };
    item->kind = AST_ITEM_EXCEPTION;
    item->exception = NEW(t->arena, AstCtorDecl, 1);
    *item->exception = read_extension_constructor(t, part(t, d, CONSTRUCTOR));
    item->attrs = read_attributes(t, part(t, d, ATTRIBUTES));
}

static void read_module_type_item(TreeReader *t, const Datum *d, AstItemKind kind, AstItem *item) {
    item->kind = kind;
    item->module_type.name = read_name(t, part(t, d, BINDING_NAME));
    item->module_type.type = read_module_type(t, optional_part(t, d, BINDING_BODY));
    item->attrs = read_attributes(t, part(t, d, BINDING_ATTRIBUTES));
}

static void read_open(TreeReader *t, const Datum *d, AstModule *module, AstItem *item) {
    item->kind = AST_ITEM_OPEN;
    item->open.module = module;
    item->open.is_override = part_is(t, d, OPEN_OVERRIDE, FLAG_OVERRIDE);
    item->attrs = read_attributes(t, part(t, d, OPEN_ATTRIBUTES));
}

// What the parser could not have made, and the type checker does not expect.
static bool is_malformed(const AstItem *item) {
    if (item->kind == AST_ITEM_LET) return item->let.bindings.len == 0;
    if (item->kind == AST_ITEM_TYPE || item->kind == AST_ITEM_TYPE_SUBST)
        return item->types.decls.len == 0;
    if (item->kind == AST_ITEM_TYPE_EXTENSION) return item->type_extension->ctors.len == 0;
    if (item->kind == AST_ITEM_REC_MODULES) return item->modules.len == 0;
    if (item->kind == AST_ITEM_MODULE_TYPE_SUBST) return !item->module_type.type;
    return (item->kind == AST_ITEM_CLASS || item->kind == AST_ITEM_CLASS_TYPE) &&
           item->classes.len == 0;
}

// ---- Items

static void read_structure_desc(TreeReader *t, const Datum *desc, AstItem *item) {
    const Datum *first = part(t, desc, 0);
    unsigned kind = datum_tag(t->r, desc);
    switch (kind) {
    case PSTR_EVAL:
        item->kind = AST_ITEM_EVAL;
        item->expr = read_expression(t, first);
        item->attrs = read_attributes(t, part(t, desc, 1));
        break;
    case PSTR_VALUE:
        item->kind = AST_ITEM_LET;
        item->let.is_rec = datum_int(t->r, first) == FLAG_RECURSIVE;
        READ_EACH(t, &item->let.bindings, part(t, desc, 1), read_binding);
        break;
    case PSTR_PRIMITIVE: read_value(t, first, item); break;
    case PSTR_TYPE: read_types(t, desc, item); break;
    case PSTR_TYPEXT: read_type_extension(t, first, item); break;
    case PSTR_EXCEPTION: read_exception(t, first, item); break;
    case PSTR_MODULE:
        item->kind = AST_ITEM_MODULE;
        item->module = read_module_binding(t, first);
        break;
    case PSTR_RECMODULE:
        item->kind = AST_ITEM_REC_MODULES;
        READ_EACH(t, &item->modules, first, read_module_binding);
        break;
    case PSTR_MODTYPE: read_module_type_item(t, first, AST_ITEM_MODULE_TYPE, item); break;
    case PSTR_OPEN: read_open(t, first, read_module(t, part(t, first, OPEN_MODULE)), item); break;
    case PSTR_CLASS:
        item->kind = AST_ITEM_CLASS;
        READ_EACH(t, &item->classes, first, read_class_declaration);
        break;
    case PSTR_CLASS_TYPE:
        item->kind = AST_ITEM_CLASS_TYPE;
        READ_EACH(t, &item->classes, first, read_class_description);
        break;
    case PSTR_INCLUDE:
        item->kind = AST_ITEM_INCLUDE;
        item->include.module = read_module(t, part(t, first, INCLUDE_MODULE));
        item->attrs = read_attributes(t, part(t, first, INCLUDE_ATTRIBUTES));
        break;
    default:
        item->kind = kind == PSTR_ATTRIBUTE ? AST_ITEM_ATTRIBUTE : AST_ITEM_EXTENSION;
        item->attribute = read_extension(t, first);
    }
}

static AstModule *module_of_path(TreeReader *t, AstPath *path) {
    AstModule module = {.kind = AST_MODULE_PATH, .span = path->span, .path = path};
    return arena_copy(t->arena, &module, 1, sizeof module);
}

static void read_signature_desc(TreeReader *t, const Datum *desc, AstItem *item) {
    const Datum *first = part(t, desc, 0);
    unsigned kind = datum_tag(t->r, desc);
    switch (kind) {
    case PSIG_VALUE: read_value(t, first, item); break;
    case PSIG_TYPE: read_types(t, desc, item); break;
    case PSIG_TYPESUBST:
        item->kind = AST_ITEM_TYPE_SUBST;
        READ_EACH(t, &item->types.decls, first, read_type_decl);
        for (size_t i = 0; i < item->types.decls.len; i++)
            if (!item->types.decls.at[i]->manifest) datum_refuse_damaged(t->r);
        break;
    case PSIG_TYPEXT: read_type_extension(t, first, item); break;
    case PSIG_EXCEPTION: read_exception(t, first, item); break;
    case PSIG_MODULE:
        item->kind = AST_ITEM_MODULE;
        item->module = read_module_declaration(t, first);
        break;
    case PSIG_MODSUBST:
        item->kind = AST_ITEM_MODULE_SUBST;
        item->module_subst.name = read_name(t, part(t, first, BINDING_NAME));
        item->module_subst.path = read_path(t, part(t, first, BINDING_BODY));
        break;
    case PSIG_RECMODULE:
        item->kind = AST_ITEM_REC_MODULES;
        READ_EACH(t, &item->modules, first, read_module_declaration);
        break;
    case PSIG_MODTYPE: read_module_type_item(t, first, AST_ITEM_MODULE_TYPE, item); break;
    case PSIG_MODTYPESUBST:
        read_module_type_item(t, first, AST_ITEM_MODULE_TYPE_SUBST, item);
        break;
    case PSIG_OPEN:
        read_open(t, first, module_of_path(t, read_path(t, part(t, first, OPEN_MODULE))), item);
        break;
    case PSIG_INCLUDE:
        item->kind = AST_ITEM_INCLUDE;
        item->include.type = read_module_type(t, part(t, first, INCLUDE_MODULE));
        item->attrs = read_attributes(t, part(t, first, INCLUDE_ATTRIBUTES));
        break;
    case PSIG_CLASS:
    case PSIG_CLASS_TYPE:
        item->kind = kind == PSIG_CLASS ? AST_ITEM_CLASS : AST_ITEM_CLASS_TYPE;
        READ_EACH(t, &item->classes, first, read_class_description);
        break;
    default:
        item->kind = kind == PSIG_ATTRIBUTE ? AST_ITEM_ATTRIBUTE : AST_ITEM_EXTENSION;
        item->attribute = read_extension(t, first);
    }
}

static AstItemVec read_items(TreeReader *t, const Datum *list,
                             void (*read_desc)(TreeReader *t, const Datum *desc, AstItem *item)) {
    DatumVec nodes = datum_list(t->r, list);
    AstItemVec items = {0};
    for (size_t i = 0; i < nodes.len; i++) {
        AstItem *item = NEW(t->arena, AstItem, 1);
        item->span = read_span(t, part(t, nodes.at[i], NODE_LOCATION));
        read_desc(t, part(t, nodes.at[i], NODE_DESC), item);
        if (is_malformed(item)) datum_refuse_damaged(t->r);
        VEC_PUSH(t->arena, &items, item);
    }
    return items;
}

AstItemVec read_structure(TreeReader *t, const Datum *list) {
    return read_items(t, list, read_structure_desc);
}

AstItemVec read_signature(TreeReader *t, const Datum *list) {
    return read_items(t, list, read_signature_desc);
}
