// read_classes.c: objects, classes and class types.
#include "syntax/binary/tree_reader.h"

static AstClass *read_class(TreeReader *t, const Datum *d);
static AstClassType *read_class_type(TreeReader *t, const Datum *d);

static AstMember *new_member(TreeReader *t, const Datum *d) {
    AstMember *member = NEW(t->arena, AstMember, 1);
    member->span = read_span(t, part(t, d, NODE_LOCATION));
    member->attrs = read_attributes(t, part(t, d, PLAIN_NODE_ATTRIBUTES));
    return member;
}

static void read_constraint(TreeReader *t, const Datum *pair, AstMember *member) {
    member->kind = AST_MEMBER_CONSTRAINT;
    member->type = read_type(t, part(t, pair, 0));
    member->other = read_type(t, part(t, pair, 1));
}

// The tuple of a value or a method starts with its name, and its mutability or privacy.
static void read_member_name(TreeReader *t, const Datum *tuple, bool is_method, AstMember *member) {
    member->kind = is_method ? AST_MEMBER_METHOD : AST_MEMBER_VALUE;
    member->name = read_name(t, part(t, tuple, 0));
    member->is_private = is_method && part_is(t, tuple, 1, FLAG_PRIVATE);
    member->is_mutable = !is_method && part_is(t, tuple, 1, FLAG_MUTABLE);
}

// ---- Class types

static AstMember *read_signature_member(TreeReader *t, const Datum *d) {
    AstMember *member = new_member(t, d);
    const Datum *desc = part(t, d, NODE_DESC), *first = part(t, desc, 0);
    unsigned kind = datum_tag(t->r, desc);
    switch (kind) {
    case PCTF_INHERIT: member->parent_type = read_class_type(t, first); break;
    case PCTF_VAL:
    case PCTF_METHOD:
        read_member_name(t, first, kind == PCTF_METHOD, member);
        member->is_virtual = part_is(t, first, 2, FLAG_VIRTUAL);
        member->type = read_type(t, part(t, first, 3));
        break;
    case PCTF_CONSTRAINT: read_constraint(t, first, member); break;
    default:
        member->kind = kind == PCTF_ATTRIBUTE ? AST_MEMBER_ATTRIBUTE : AST_MEMBER_EXTENSION;
        member->attribute = read_extension(t, first);
    }
    return member;
}

static AstObject *read_class_signature(TreeReader *t, const Datum *d) {
    AstObject *object = NEW(t->arena, AstObject, 1);
    AstType *self = read_type(t, part(t, d, 0));
    if (self->kind != AST_TYPE_ANY) object->self_type = self;
    READ_EACH(t, &object->members, part(t, d, 1), read_signature_member);
    return object;
}

static AstClassType *read_class_type(TreeReader *t, const Datum *d) {
    datum_descend(t->r);
    AstClassType *type = NEW(t->arena, AstClassType, 1);
    type->span = read_span(t, part(t, d, NODE_LOCATION));
    type->attrs = read_attributes(t, part(t, d, PLAIN_NODE_ATTRIBUTES));
    const Datum *desc = part(t, d, NODE_DESC), *first = part(t, desc, 0);
    switch (datum_tag(t->r, desc)) {
    case PCTY_CONSTR:
        type->kind = AST_CLASS_TYPE_PATH;
        type->path = read_path(t, first);
        READ_EACH(t, &type->args, part(t, desc, 1), read_type);
        break;
    case PCTY_SIGNATURE:
        type->kind = AST_CLASS_TYPE_SIGNATURE;
        type->object = read_class_signature(t, first);
        break;
    case PCTY_ARROW:
        type->kind = AST_CLASS_TYPE_ARROW;
        type->label = read_label(t, first);
        type->param = read_type(t, part(t, desc, 1));
        type->body = read_class_type(t, part(t, desc, 2));
        break;
    case PCTY_OPEN:
        type->kind = AST_CLASS_TYPE_OPEN;
        type->path = read_path(t, part(t, first, 0));
        type->body = read_class_type(t, part(t, desc, 1));
        break;
    default: type->kind = AST_CLASS_TYPE_EXTENSION; type->extension = read_extension(t, first);
    }
    datum_ascend(t->r);
    return type;
}

// ---- Classes

// A method's body is in a node that holds its annotation.
static void read_definition(TreeReader *t, const Datum *kind, AstMember *member) {
    if (datum_tag(t->r, kind) == CFK_VIRTUAL) {
        member->is_virtual = true;
        member->type = read_type(t, part(t, kind, 0));
        return;
    }
    member->is_override = part_is(t, kind, 0, FLAG_OVERRIDE);
    const Datum *body = part(t, kind, 1), *desc = part(t, body, NODE_DESC);
    if (member->kind == AST_MEMBER_METHOD && !datum_is_int(desc) &&
        kind_of_tag(datum_tag(t->r, desc), lacking_expression(t->r)) == PEXP_POLY) {
        member->type = read_type(t, optional_part(t, desc, 1));
        body = part(t, desc, 0);
    }
    member->expr = read_expression(t, body);
}

static AstMember *read_member(TreeReader *t, const Datum *d) {
    AstMember *member = new_member(t, d);
    const Datum *desc = part(t, d, NODE_DESC), *first = part(t, desc, 0);
    unsigned kind = datum_tag(t->r, desc);
    switch (kind) {
    case PCF_INHERIT:
        member->is_override = datum_int(t->r, first) == FLAG_OVERRIDE;
        member->parent = read_class(t, part(t, desc, 1));
        if (optional_part(t, desc, 2)) member->name = read_name(t, optional_part(t, desc, 2));
        break;
    case PCF_VAL:
    case PCF_METHOD:
        read_member_name(t, first, kind == PCF_METHOD, member);
        read_definition(t, part(t, first, 2), member);
        break;
    case PCF_CONSTRAINT: read_constraint(t, first, member); break;
    case PCF_INITIALIZER:
        member->kind = AST_MEMBER_INITIALIZER;
        member->expr = read_expression(t, first);
        break;
    default:
        member->kind = kind == PCF_ATTRIBUTE ? AST_MEMBER_ATTRIBUTE : AST_MEMBER_EXTENSION;
        member->attribute = read_extension(t, first);
    }
    return member;
}

AstObject *read_object(TreeReader *t, const Datum *d) {
    AstObject *object = NEW(t->arena, AstObject, 1);
    AstPat *self = read_pattern(t, part(t, d, 0));
    if (self->kind != AST_PAT_ANY) object->self = self;
    READ_EACH(t, &object->members, part(t, d, 1), read_member);
    return object;
}

static void read_class_desc(TreeReader *t, const Datum *desc, AstClass *class) {
    const Datum *first = part(t, desc, 0);
    switch (datum_tag(t->r, desc)) {
    case PCL_CONSTR:
        class->kind = AST_CLASS_PATH;
        class->path = read_path(t, first);
        READ_EACH(t, &class->type_args, part(t, desc, 1), read_type);
        break;
    case PCL_STRUCTURE:
        class->kind = AST_CLASS_STRUCTURE;
        class->object = read_object(t, first);
        break;
    case PCL_FUN:
        class->kind = AST_CLASS_FUN;
        VEC_PUSH(t->arena, &class->params, read_parameter(t, desc));
        class->body = read_class(t, part(t, desc, 3));
        break;
    case PCL_APPLY:
        class->kind = AST_CLASS_APPLY;
        class->body = read_class(t, first);
        READ_EACH(t, &class->args, part(t, desc, 1), read_argument);
        if (class->args.len == 0) datum_refuse_damaged(t->r);
        break;
    case PCL_LET:
        class->kind = AST_CLASS_LET;
        class->is_rec = datum_int(t->r, first) == FLAG_RECURSIVE;
        READ_EACH(t, &class->bindings, part(t, desc, 1), read_binding);
        class->body = read_class(t, part(t, desc, 2));
        if (class->bindings.len == 0) datum_refuse_damaged(t->r);
        break;
    case PCL_CONSTRAINT:
        class->kind = AST_CLASS_CONSTRAINT;
        class->body = read_class(t, first);
        class->type = read_class_type(t, part(t, desc, 1));
        break;
    case PCL_OPEN:
        class->kind = AST_CLASS_OPEN;
        class->path = read_path(t, part(t, first, 0));
        class->body = read_class(t, part(t, desc, 1));
        break;
    default: class->kind = AST_CLASS_EXTENSION; class->extension = read_extension(t, first);
    }
}

static AstClass *read_class(TreeReader *t, const Datum *d) {
    datum_descend(t->r);
    AstClass *class = NEW(t->arena, AstClass, 1);
    class->span = read_span(t, part(t, d, NODE_LOCATION));
    class->attrs = read_attributes(t, part(t, d, PLAIN_NODE_ATTRIBUTES));
    read_class_desc(t, part(t, d, NODE_DESC), class);
    datum_ascend(t->r);
    return class;
}

enum { INFO_VIRTUALITY, INFO_PARAMS, INFO_NAME, INFO_BODY, INFO_LOCATION, INFO_ATTRIBUTES };

static AstClassDecl *read_class_heading(TreeReader *t, const Datum *d) {
    AstClassDecl *decl = NEW(t->arena, AstClassDecl, 1);
    decl->name = read_name(t, part(t, d, INFO_NAME));
    decl->span = read_span(t, part(t, d, INFO_LOCATION));
    decl->is_virtual = part_is(t, d, INFO_VIRTUALITY, FLAG_VIRTUAL);
    READ_EACH(t, &decl->params, part(t, d, INFO_PARAMS), read_type_param);
    decl->attrs = read_attributes(t, part(t, d, INFO_ATTRIBUTES));
    return decl;
}

AstClassDecl *read_class_declaration(TreeReader *t, const Datum *d) {
    AstClassDecl *decl = read_class_heading(t, d);
    decl->body = read_class(t, part(t, d, INFO_BODY));
    return decl;
}

AstClassDecl *read_class_description(TreeReader *t, const Datum *d) {
    AstClassDecl *decl = read_class_heading(t, d);
    decl->type = read_class_type(t, part(t, d, INFO_BODY));
    return decl;
}
