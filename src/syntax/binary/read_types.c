// read_types.c: type expressions, and declarations of types and constructors.
#include "syntax/binary/tree_reader.h"

static AstRowField read_row_field(TreeReader *t, const Datum *d) {
    const Datum *desc = part(t, d, NODE_DESC);
    AstRowField field = {.attrs = read_attributes(t, part(t, d, PLAIN_NODE_ATTRIBUTES))};
    if (datum_tag(t->r, desc) == PFIELD_INHERIT) {
        field.inherit = read_type(t, part(t, desc, 0));
        return field;
    }
    field.tag = read_name(t, part(t, desc, 0));
    field.is_constant = part_is(t, desc, 1, true);
    READ_EACH(t, &field.args, part(t, desc, 2), read_type);
    if (!field.is_constant && field.args.len == 0) datum_refuse_damaged(t->r);
    return field;
}

static AstObjectField read_object_field(TreeReader *t, const Datum *d) {
    const Datum *desc = part(t, d, NODE_DESC);
    AstObjectField field = {.attrs = read_attributes(t, part(t, d, PLAIN_NODE_ATTRIBUTES))};
    bool is_named = datum_tag(t->r, desc) == PFIELD_TAG;
    if (is_named) field.name = read_name(t, part(t, desc, 0));
    field.type = read_type(t, part(t, desc, is_named));
    return field;
}

static AstPackageConstraint read_package_constraint(TreeReader *t, const Datum *pair) {
    AstPath *path = read_path(t, part(t, pair, 0));
    return (AstPackageConstraint){path, read_type(t, part(t, pair, 1))};
}

static void read_variant_type(TreeReader *t, const Datum *desc, AstType *type) {
    type->kind = AST_TYPE_VARIANT;
    READ_EACH(t, &type->variant.fields, part(t, desc, 0), read_row_field);
    type->variant.is_open = part_is(t, desc, 1, FLAG_OPEN);
    const Datum *present = optional_part(t, desc, 2);
    type->variant.is_upper = present && !type->variant.is_open;
    DatumVec tags = type->variant.is_upper ? datum_list(t->r, present) : (DatumVec){0};
    for (size_t i = 0; i < tags.len; i++)
        VEC_PUSH(t->arena, &type->variant.present,
                 ((AstName){read_symbol(t, tags.at[i]), type->span}));
}

static void read_type_desc(TreeReader *t, const Datum *desc, AstType *type) {
    unsigned kind = kind_of_tag(datum_tag(t->r, desc), lacking_type(t->r));
    const Datum *first = part(t, desc, 0);
    switch (kind) {
    case PTYP_VAR:
        type->kind = AST_TYPE_VAR;
        type->var = read_symbol(t, first);
        break;
    case PTYP_ARROW:
        type->kind = AST_TYPE_ARROW;
        type->arrow.label = read_label(t, first);
        type->arrow.param = read_type(t, part(t, desc, 1));
        type->arrow.result = read_type(t, part(t, desc, 2));
        break;
    case PTYP_TUPLE:
        type->kind = AST_TYPE_TUPLE;
        READ_EACH(t, &type->tuple, first, read_type);
        if (type->tuple.len < 2) datum_refuse_damaged(t->r);
        break;
    case PTYP_CONSTR:
    case PTYP_CLASS:
        type->kind = kind == PTYP_CONSTR ? AST_TYPE_CONSTR : AST_TYPE_CLASS;
        type->constr.path = read_path(t, first);
        READ_EACH(t, &type->constr.args, part(t, desc, 1), read_type);
        break;
    case PTYP_OBJECT:
        type->kind = AST_TYPE_OBJECT;
        READ_EACH(t, &type->object.fields, first, read_object_field);
        type->object.is_open = part_is(t, desc, 1, FLAG_OPEN);
        break;
    case PTYP_ALIAS:
        type->kind = AST_TYPE_ALIAS;
        type->alias.type = read_type(t, first);
        type->alias.name = is_release_5(t->r)
                               ? read_name(t, part(t, desc, 1))
                               : (AstName){read_symbol(t, part(t, desc, 1)), type->span};
        break;
    case PTYP_VARIANT: read_variant_type(t, desc, type); break;
    case PTYP_POLY:
        type->kind = AST_TYPE_POLY;
        READ_EACH(t, &type->poly.vars, first, read_name);
        type->poly.body = read_type(t, part(t, desc, 1));
        break;
    case PTYP_PACKAGE:
        type->kind = AST_TYPE_PACKAGE;
        type->package.path = read_path(t, part(t, first, 0));
        READ_EACH(t, &type->package.constraints, part(t, first, 1), read_package_constraint);
        break;
    case PTYP_OPEN:
        type->kind = AST_TYPE_OPEN;
        type->open.path = read_path(t, first);
        type->open.body = read_type(t, part(t, desc, 1));
        break;
    case PTYP_EXTENSION:
        type->kind = AST_TYPE_EXTENSION;
        type->extension = read_extension(t, first);
        break;
    default: datum_refuse_damaged(t->r);
    }
}

AstType *read_type(TreeReader *t, const Datum *d) {
    if (!d) return NULL;
    datum_descend(t->r);
    AstType *type = NEW(t->arena, AstType, 1);
    type->span = read_span(t, part(t, d, NODE_LOCATION));
    type->attrs = read_attributes(t, part(t, d, NODE_ATTRIBUTES));
    if (!datum_is_int(part(t, d, NODE_DESC))) read_type_desc(t, part(t, d, NODE_DESC), type);
    datum_ascend(t->r);
    return type->kind == AST_TYPE_POLY && type->poly.vars.len == 0 ? type->poly.body : type;
}

// ---- Declarations

AstTypeParam read_type_param(TreeReader *t, const Datum *d) {
    const Datum *marks = part(t, d, 1);
    AstTypeParam param = {.type = read_type(t, part(t, d, 0))};
    if (param.type->kind != AST_TYPE_VAR && param.type->kind != AST_TYPE_ANY)
        datum_refuse_damaged(t->r);
    if (part_is(t, marks, 0, FLAG_COVARIANT)) param.variance = AST_VARIANCE_PLUS;
    if (part_is(t, marks, 0, FLAG_CONTRAVARIANT)) param.variance = AST_VARIANCE_MINUS;
    param.is_injective = part_is(t, marks, 1, FLAG_INJECTIVE);
    return param;
}

static AstFieldDecl read_field_decl(TreeReader *t, const Datum *d) {
    enum { NAME, MUTABILITY, TYPE, LOCATION, ATTRIBUTES };
    AstFieldDecl field = {.name = read_name(t, part(t, d, NAME))};
    field.span = read_span(t, part(t, d, LOCATION));
    field.is_mutable = part_is(t, d, MUTABILITY, FLAG_MUTABLE);
    field.type = read_type(t, part(t, d, TYPE));
    field.attrs = read_attributes(t, part(t, d, ATTRIBUTES));
    return field;
}

static AstFieldDeclVec read_field_decls(TreeReader *t, const Datum *list) {
    AstFieldDeclVec fields = {0};
    READ_EACH(t, &fields, list, read_field_decl);
    if (fields.len == 0) datum_refuse_damaged(t->r);
    return fields;
}

// From field `index` on: since 4.14 its variables, and then its arguments and result.
// Gives the index of the next field.
static size_t read_constructor_type(TreeReader *t, const Datum *d, size_t index,
                                    AstCtorDecl *ctor) {
    if (is_release_5(t->r)) READ_EACH(t, &ctor->vars, part(t, d, index++), read_name);
    const Datum *arguments = part(t, d, index);
    if (datum_tag(t->r, arguments) == PCSTR_TUPLE)
        READ_EACH(t, &ctor->args, part(t, arguments, 0), read_type);
    else
        ctor->fields = read_field_decls(t, part(t, arguments, 0));
    ctor->result = read_type(t, optional_part(t, d, index + 1));
    return index + 2;
}

static AstCtorDecl read_constructor_decl(TreeReader *t, const Datum *d) {
    AstCtorDecl ctor = {.name = read_name(t, part(t, d, 0))};
    size_t next = read_constructor_type(t, d, 1, &ctor);
    ctor.span = read_span(t, part(t, d, next));
    ctor.attrs = read_attributes(t, part(t, d, next + 1));
    return ctor;
}

AstCtorDecl read_extension_constructor(TreeReader *t, const Datum *d) {
    enum { NAME, KIND, LOCATION, ATTRIBUTES };
    AstCtorDecl ctor = {.name = read_name(t, part(t, d, NAME))};
    ctor.span = read_span(t, part(t, d, LOCATION));
    ctor.attrs = read_attributes(t, part(t, d, ATTRIBUTES));
    const Datum *kind = part(t, d, KIND);
    if (datum_tag(t->r, kind) == PEXT_DECL)
        read_constructor_type(t, kind, 0, &ctor);
    else
        ctor.rebind = read_path(t, part(t, kind, 0));
    return ctor;
}

static AstTypeConstraint read_type_constraint(TreeReader *t, const Datum *d) {
    AstTypeConstraint constraint = {.span = read_span(t, part(t, d, 2))};
    constraint.left = read_type(t, part(t, d, 0));
    constraint.right = read_type(t, part(t, d, 1));
    return constraint;
}

AstTypeDecl *read_type_decl(TreeReader *t, const Datum *d) {
    enum { NAME, PARAMS, CONSTRAINTS, KIND, PRIVACY, MANIFEST, ATTRIBUTES, LOCATION };
    AstTypeDecl *decl = NEW(t->arena, AstTypeDecl, 1);
    decl->name = read_name(t, part(t, d, NAME));
    decl->span = read_span(t, part(t, d, LOCATION));
    READ_EACH(t, &decl->params, part(t, d, PARAMS), read_type_param);
    READ_EACH(t, &decl->constraints, part(t, d, CONSTRAINTS), read_type_constraint);
    decl->is_private = part_is(t, d, PRIVACY, FLAG_PRIVATE);
    decl->manifest = read_type(t, optional_part(t, d, MANIFEST));
    decl->attrs = read_attributes(t, part(t, d, ATTRIBUTES));
    const Datum *kind = part(t, d, KIND);
    if (datum_is_int(kind)) {
        decl->kind = datum_int(t->r, kind) == 0 ? AST_DECL_ABSTRACT : AST_DECL_OPEN;
    } else if (datum_tag(t->r, kind) == PTYPE_VARIANT) {
        decl->kind = AST_DECL_VARIANT;
        READ_EACH(t, &decl->ctors, part(t, kind, 0), read_constructor_decl);
    } else {
        decl->kind = AST_DECL_RECORD;
        decl->fields = read_field_decls(t, part(t, kind, 0));
    }
    return decl;
}
