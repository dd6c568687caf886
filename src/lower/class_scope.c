// class_scope.c: from the names of members to slots and functions. A fixed layout settles them
// here, and a linked class has CamlinternalClass do the same at run time.
#include "lower/class.h"

Var lower_class_library(Lowerer *l, Builder *b, const char *name, VarVec args) {
    Var function = lower_library_value(l, b, "CamlinternalClass", name);
    return lower_call(b, function, args, INLINE_DEFAULT, false);
}

int64_t lower_method_number(Lowerer *l, Symbol name) {
    MethodNames *names = &l->p->method_names;
    Map *numbers = &l->objects.method_numbers;
    // The toplevel's earlier phrases may have numbered some.
    for (size_t i = numbers->len; i < names->list.len; i++)
        map_slot(l->arena, numbers, names->list.at[i].name.id)->number = i + 1;
    MapValue *number = map_slot(l->arena, numbers, name.id);
    if (!number->number) {
        VEC_PUSH(l->p->arena, &names->list, ((MethodName){name, variant_hash(name)}));
        number->number = names->list.len;
    }
    l->p->has_objects = true;
    return (int64_t)number->number - 1;
}

Var lower_new_object_id(Lowerer *l, Builder *b) {
    Var function = lower_library_value(l, b, "CamlinternalOO", "new_id");
    Var id = lower_call(b, function, VARS(l->p, core_unit(l->p)), INLINE_DEFAULT, false);
    return lower_shaped(l, id, shape_of(SHAPE_INT));
}

static Var name_list(Lowerer *l, ClassMemberVec members) {
    Var list = core_data_int(l->p, 0);
    for (size_t i = members.len; i-- > 0;) {
        Var name = lower_string(l, sym_text(members.at[i].name));
        list = core_block(l->p, 0, VARS(l->p, name, list), shape_of(SHAPE_DATA));
    }
    return list;
}

MemberScope *scope_of_parent(Construction *k, MemberScope *heir, const ClassType *visible) {
    Lowerer *l = k->l;
    MemberScope *scope = NEW(l->arena, MemberScope, 1);
    *scope = (MemberScope){.heir = heir, .visible = visible};
    if (!k->is_linked) return scope;
    Var variables = name_list(l, visible->variables);
    VarVec args = VARS(l->p, heir->handle, variables, name_list(l, visible->methods));
    scope->handle = lower_class_library(l, &k->declarations, "of_parent", args);
    return scope;
}

static Var find(const Map *members, Symbol name) {
    return (Var){(uint32_t)map_get(members, name.id).number};
}

static Var remember(Construction *k, Map *members, Symbol name, Var v) {
    map_slot(k->l->arena, members, name.id)->number = v.id;
    return v;
}

static Var look_up(Construction *k, const char *function, const MemberScope *scope, Symbol name) {
    VarVec args = VARS(k->l->p, scope->handle, lower_string(k->l, sym_text(name)));
    Var found = lower_class_library(k->l, &k->declarations, function, args);
    core_info(k->l->p, found)->name = name;
    return found;
}

Var scope_slot(Construction *k, MemberScope *scope, Symbol name) {
    while (scope->heir && class_members_find(scope->visible->variables, name)) scope = scope->heir;
    Var slot = find(&scope->slots, name);
    if (slot.id) return slot;
    if (k->is_linked) {
        slot = lower_shaped(k->l, look_up(k, "variable", scope, name), shape_of(SHAPE_INT));
    } else {
        slot = core_int(k->l->p, k->fields.len);
        VEC_PUSH(k->l->p->arena, &k->fields, core_unit(k->l->p));
    }
    return remember(k, &scope->slots, name, slot);
}

Var scope_method(Construction *k, MemberScope *scope, Symbol name) {
    while (scope->heir && class_members_find(scope->visible->methods, name)) scope = scope->heir;
    Var method = find(&scope->methods, name);
    if (method.id) return method;
    method = k->is_linked ? look_up(k, "method_cell", scope, name) : core_temp(k->l->p, REP_VALUE);
    return remember(k, &scope->methods, name, method);
}

void scope_define_method(Construction *k, MemberScope *scope, Symbol name, Var function) {
    Var method = scope_method(k, scope, name);
    if (k->is_linked)
        build_indexed(&k->installations, PRIM_SET_FIELD, 0, VARS(k->l->p, method, function));
    else
        map_slot(k->l->arena, &k->definitions, method.id)->number = function.id;
}

MemberScope *scope_freeze(Construction *k, MemberScope *scope, const ClassType *visible) {
    Lowerer *l = k->l;
    MemberScope *frozen = NEW(l->arena, MemberScope, 1);
    if (k->is_linked) {
        frozen->handle =
            lower_class_library(l, &k->declarations, "create", VARS(l->p, core_unit(l->p)));
        lower_class_library(l, &k->installations, "freeze",
                            VARS(l->p, scope->handle, frozen->handle));
        return frozen;
    }
    for (size_t i = 0; i < visible->methods.len; i++) {
        Symbol name = visible->methods.at[i].name;
        uint64_t latest = map_get(&k->definitions, scope_method(k, scope, name).id).number;
        remember(k, &frozen->methods, name, (Var){(uint32_t)latest});
    }
    return frozen;
}
