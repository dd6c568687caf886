// class_type.c: searching, listing and mapping the types of classes.
#include "typing/types/class_type.h"

#include "typing/types/typer.h"

#include <stdlib.h>

Type *class_type_self(const ClassType *type) {
    Type *result = type_repr(type->type);
    while (result->kind == TYPE_ARROW) result = type_arg(result, 1);
    return result;
}

size_t class_type_arity(const ClassType *type) {
    size_t arity = 0;
    for (Type *rest = type_repr(type->type); rest->kind == TYPE_ARROW; rest = type_arg(rest, 1))
        arity++;
    return arity;
}

static int compare_members(const void *left, const void *right) {
    return sym_compare(((const ClassMember *)left)->name, ((const ClassMember *)right)->name);
}

void class_members_sort(ClassMemberVec *members) {
    if (members->len > 1) qsort(members->at, members->len, sizeof *members->at, compare_members);
}

const ClassMember *class_members_find(ClassMemberVec members, Symbol name) {
    if (members.len == 0) return NULL;
    ClassMember key = {.name = name};
    return bsearch(&key, members.at, members.len, sizeof key, compare_members);
}

TypeVec class_decl_types(Typer *t, const ClassDecl *decl) {
    TypeVec types = {0};
    for (size_t i = 0; i < decl->params.len; i++) VEC_PUSH(t->arena, &types, decl->params.at[i]);
    VEC_PUSH(t->arena, &types, decl->type.type);
    for (size_t i = 0; i < decl->type.variables.len; i++)
        VEC_PUSH(t->arena, &types, decl->type.variables.at[i].type);
    for (size_t i = 0; i < decl->type.methods.len; i++)
        VEC_PUSH(t->arena, &types, decl->type.methods.at[i].type);
    VEC_PUSH(t->arena, &types, decl->objects);
    if (decl->constructor) VEC_PUSH(t->arena, &types, decl->constructor);
    return types;
}

static bool map_members(Typer *t, TypeMapper mapper, ClassMemberVec *members) {
    ClassMemberVec mapped = {0};
    for (size_t i = 0; i < members->len; i++) {
        ClassMember member = members->at[i];
        if (!map_type(mapper, &member.type)) return false;
        VEC_PUSH(t->arena, &mapped, member);
    }
    *members = mapped;
    return true;
}

bool map_class_decl(Typer *t, TypeMapper mapper, ClassDecl *decl) {
    ClassType *type = &decl->type;
    if (!map_type(mapper, &type->name) ||
        (type->name && type_repr(type->name)->kind != TYPE_CONSTR))
        type->name = NULL;
    return map_types(t, mapper, &decl->params) && map_type(mapper, &type->type) &&
           map_members(t, mapper, &type->variables) && map_members(t, mapper, &type->methods) &&
           map_type(mapper, &decl->objects) && map_type(mapper, &decl->constructor);
}
