// class_body.c: class expressions. Arguments wait on a stack for the parameters that take them, so
// a known parent is applied here and now, and what remains becomes parameters of the constructor.
#include "core/rewrite.h"
#include "lower/class.h"

static Var construct(Construction *k, const TypedClass *c, MemberScope *scope, bool is_parent);

// ---- Arguments

static Var take_argument(Construction *k) {
    Lowerer *l = k->l;
    if (k->arguments.len > 0) return VEC_POP(&k->arguments);
    if (!k->constructor) diag_bug("an immediate object takes an argument");
    if (k->has_acted) {
        Fun *rest = lower_new_fun(l, (Symbol){0}, k->b.span);
        build_fun(&k->b, rest, false);
        build_return(&k->b, VARS(l->p, rest->var));
        k->b = build_body(l->p, rest);
        k->constructor = rest;
        k->has_acted = false;
    }
    Var param = core_temp(l->p, REP_VALUE);
    VEC_PUSH(l->p->arena, &k->constructor->params, param);
    return param;
}

static void bind_parameter(Construction *k, const TypedClass *c) {
    Lowerer *l = k->l;
    TypedPattern *pattern = c->fun.pattern;
    bool is_new = k->arguments.len == 0;
    Var argument = take_argument(k);
    if (c->fun.default_value)
        argument = lower_default(l, &k->b, argument, c->fun.default_value);
    else if (is_new)
        lower_shaped(l, argument, lower_shape(l, pattern->env, pattern->type));
    lower_pattern(l, &k->b, pattern, argument, c->fun.is_partial, c->span);
    k->has_acted |= c->fun.is_partial || !lower_is_inert(pattern);
}

static void push_arguments(Construction *k, TypedExprVec args) {
    VarVec values = lower_var_list(k->l, args.len);
    for (size_t i = args.len; i-- > 0;) {
        if (!args.at[i]) continue;
        values.at[i] = lower_value(k->l, &k->b, args.at[i]);
        k->has_acted |= args.at[i]->kind != TEXP_VALUE && args.at[i]->kind != TEXP_LITERAL;
    }
    for (size_t i = 0; i < args.len; i++)
        if (!args.at[i]) values.at[i] = take_argument(k);
    for (size_t i = args.len; i-- > 0;) VEC_PUSH(k->l->arena, &k->arguments, values.at[i]);
}

// ---- Members

static Var lower_method(Activation *a, const TypedObject *object, const TypedMember *member) {
    Construction *k = a->construction;
    Lowerer *l = k->l;
    Symbol name = member->kind == MEMBER_METHOD ? member->name : sym_of("initializer");
    Fun *fun = lower_new_fun(l, name, member->span);
    fun->is_method = member->kind == MEMBER_METHOD;
    a->self = core_var(l->p, sym_of("self"), shape_of(SHAPE_BLOCK));
    fun->params = VARS(l->p, a->self);
    Place outer = l->place;
    l->place.runs_once = false;
    lower_enter_name(l, name);
    Builder b = build_body(l->p, fun);
    if (object->self) {
        Var self = k->is_linked ? a->self : build_binary(&b, PRIM_OF_CLASS, a->self, k->table);
        lower_pattern(l, &b, object->self, self, false, object->self->span);
    }
    if (member->expr->kind == TEXP_FUNCTION) {
        fun->inline_hint = member->expr->function.inline_request;
        lower_function_body(l, &b, fun, member->expr);
    } else {
        lower_into(l, &b, member->expr, RETURN_DEST);
    }
    l->place = outer;
    VEC_PUSH(l->p->arena, &k->code->methods, fun);
    return fun->var;
}

static void inherit(Activation *a, const TypedMember *member) {
    Construction *k = a->construction;
    const ClassType *visible = &member->parent->type;
    construct(k, member->parent, scope_of_parent(k, a->scope, visible), true);
    if (!member->name.id) return;
    MemberScope *frozen = scope_freeze(k, a->scope, visible);
    map_slot(k->l->arena, &a->ancestors, map_address(member))->pointer = frozen;
}

static void define_variable(Activation *a, const TypedMember *member) {
    Construction *k = a->construction;
    Var value = lower_value(k->l, &k->b, member->expr);
    Var slot = scope_slot(k, a->scope, member->name);
    if (k->is_linked)
        object_store(k->code, &k->b, k->self, slot, value);
    else
        k->fields.at[core_constant(k->l->p, slot)->number] = value;
}

static void add_initializer(Activation *a, Var function) {
    Construction *k = a->construction;
    if (k->is_linked)
        lower_class_library(k->l, &k->installations, "add_initializer",
                            VARS(k->l->p, a->scope->handle, function));
    else
        VEC_PUSH(k->l->arena, &k->initializers, function);
}

static void define_members(Construction *k, const TypedObject *object, MemberScope *scope) {
    Lowerer *l = k->l;
    Activation *a = NEW(l->arena, Activation, 1);
    *a = (Activation){.construction = k, .scope = scope};
    map_slot(l->arena, &l->objects.activations, map_address(object))->pointer = a;
    for (size_t i = 0; i < object->members.len; i++) {
        const TypedMember *member = object->members.at[i];
        k->b.span = member->span;
        switch (member->kind) {
        case MEMBER_INHERIT: inherit(a, member); break;
        case MEMBER_VARIABLE: define_variable(a, member); break;
        case MEMBER_METHOD:
            scope_define_method(k, scope, member->name, lower_method(a, object, member));
            break;
        case MEMBER_INITIALIZER: add_initializer(a, lower_method(a, object, member)); break;
        }
    }
}

// ---- Whole objects

// The object is allocated last, with its fields, so that those can be immutable.
static Var make_fixed(Construction *k, const TypedClass *c, MemberScope *scope) {
    Lowerer *l = k->l;
    k->fields = VARS(l->p, k->table, lower_new_object_id(l, &k->b));
    define_members(k, c->object, scope);
    k->b.span = c->span;
    Expr **place = k->b.hole;
    Var self = build_indexed(&k->b, PRIM_MAKE_MUTABLE, TAG_OBJECT, k->fields);
    k->code->allocation = *place;
    lower_shaped(l, self, shape_of(SHAPE_BLOCK));
    for (size_t i = 0; i < k->initializers.len; i++)
        build_call(&k->b, k->initializers.at[i], VARS(l->p, self));
    return self;
}

static Var make_linked(Construction *k, const TypedClass *c, MemberScope *scope) {
    Lowerer *l = k->l;
    k->self = lower_class_library(l, &k->b, "start_object", VARS(l->p, scope->handle, k->given));
    define_members(k, c->object, scope);
    k->complete = core_expr(l->p, EXPR_JOINS, c->span, NO_VARS);
    build_node(&k->b, k->complete);
    lower_class_library(l, &k->b, "finish_object", VARS(l->p, scope->handle, k->given, k->self));
    return k->self;
}

static Var construct_named(Construction *k, const TypedClass *c, MemberScope *scope,
                           bool is_parent) {
    Lowerer *l = k->l;
    if (!k->is_linked) {
        const KnownClass *known = lower_known_class(l, c->address);
        Place outer = l->place;
        l->place.unit = known->place.unit;
        l->place.names = known->place.names;
        Var self = construct(k, known->body, scope, is_parent);
        l->place = outer;
        return self;
    }
    Builder *once = &k->installations;
    Bound link = lower_module_field(once, lower_resolve(l, once, c->address), CLASS_LINK_FIELD);
    Var make = lower_call(once, lower_bound_value(l, once, link), VARS(l->p, scope->handle),
                          INLINE_DEFAULT, false);
    VarVec args = VARS(l->p, is_parent ? k->self : k->given);
    while (k->arguments.len > 0) VEC_PUSH(l->p->arena, &args, VEC_POP(&k->arguments));
    return lower_call(&k->b, make, args, INLINE_DEFAULT, false);
}

static Var construct(Construction *k, const TypedClass *c, MemberScope *scope, bool is_parent) {
    for (;; c = c->body) {
        k->b.span = c->span;
        switch (c->kind) {
        case TCLASS_CONSTRAINT: break;
        case TCLASS_FUN: bind_parameter(k, c); break;
        case TCLASS_APPLY: push_arguments(k, c->args); break;
        case TCLASS_LET:
            (c->let.is_recursive ? lower_let_rec : lower_let)(k->l, &k->b, c->let.bindings);
            k->has_acted = true;
            break;
        case TCLASS_ADDRESS: return construct_named(k, c, scope, is_parent);
        case TCLASS_OBJECT:
            if (!is_parent) return (k->is_linked ? make_linked : make_fixed)(k, c, scope);
            define_members(k, c->object, scope);
            return NO_VAR;
        }
    }
}

// Calls on self were written before it was known which definition would be the last.
static void resolve_stand_ins(Construction *k) {
    Arena scratch = {0};
    for (size_t i = 0; i < k->code->methods.len; i++) {
        ExprVec nodes = core_nodes(&scratch, k->code->methods.at[i]->body);
        for (size_t n = 0; n < nodes.len; n++) {
            if (!core_is_call(nodes.at[n])) continue;
            Var *callee = &nodes.at[n]->operands.at[0];
            uint64_t definition = map_get(&k->definitions, callee->id).number;
            if (definition) callee->id = (uint32_t)definition;
        }
    }
    arena_free(&scratch);
}

Var lower_construction(Construction *k, const TypedClass *c, MemberScope *scope) {
    Lowerer *l = k->l;
    Place outer = l->place;
    if (k->constructor) l->place.runs_once = false;
    l->objects.rebinding_depth++;
    Var self = construct(k, c, scope, false);
    l->objects.rebinding_depth--;
    l->place = outer;
    if (!k->is_linked) resolve_stand_ins(k);
    return self;
}
