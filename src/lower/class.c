// class.c: definitions of classes, and immediate objects.
#include "lower/class.h"

#include "core/rewrite.h"

// How much inherited source text a program may have lowered again. Past that, classes are linked.
enum { COPY_BUDGET = 300000 };

#define UNKNOWN_SIZE SIZE_MAX

// ---- Which classes get a fixed layout

static Bound find_bound(Lowerer *l, const Address *address) {
    if (!address->parent) return lower_ident(l, (Span){0}, address->root);
    Bound module = find_bound(l, address->parent);
    return module.kind == BOUND_STRUCTURE ? module.fields[address->position] : (Bound){0};
}

const KnownClass *lower_known_class(Lowerer *l, const Address *address) {
    Bound bound = find_bound(l, address);
    if (bound.kind != BOUND_STRUCTURE || bound.fields[CLASS_LINK_FIELD].kind != BOUND_VAR)
        return NULL;
    return map_get(&l->objects.known_classes, bound.fields[CLASS_LINK_FIELD].var.id).pointer;
}

static size_t inherited_size(Lowerer *l, const TypedClass *c) {
    ClassParts parts = {0};
    typed_class_parts(l->arena, c, &parts);
    size_t size = 0;
    for (size_t i = 0; i < parts.classes.len; i++) {
        const KnownClass *parent = lower_known_class(l, parts.classes.at[i]);
        if (!parent || (size += parent->source_size) > COPY_BUDGET) return UNKNOWN_SIZE;
    }
    return size;
}

static bool may_copy(Lowerer *l, size_t size) {
    if (size > COPY_BUDGET - l->objects.copied_size) return false;
    l->objects.copied_size += size;
    return true;
}

// ---- Tables

static Var new_table(Lowerer *l, Builder *b) {
    Var table = build_prim(b, PRIM_MAKE_TABLE, NO_VARS);
    core_info(l->p, table)->name = sym_of("methods");
    core_info(l->p, table)->is_module_item = true;
    l->p->has_objects = true;
    return table;
}

// `functions` is parallel to the methods of `type`, with NO_VAR for the private ones.
static void fill_table(Lowerer *l, Builder *b, Var table, const ClassType *type, VarVec functions) {
    for (size_t i = 0; i < functions.len; i++)
        if (functions.at[i].id)
            build_indexed(b, PRIM_SET_METHOD, lower_method_number(l, type->methods.at[i].name),
                          VARS(l->p, table, functions.at[i]));
}

static VarVec public_methods(Construction *k, MemberScope *scope, const ClassType *type) {
    VarVec functions = lower_var_list(k->l, type->methods.len);
    for (size_t i = 0; i < functions.len; i++) {
        if (type->methods.at[i].is_private) continue;
        Var method = scope_method(k, scope, type->methods.at[i].name);
        functions.at[i] = k->is_linked
                              ? build_unary(&k->declarations, PRIM_GET_MUTABLE, method)
                              : (Var){(uint32_t)map_get(&k->definitions, method.id).number};
        if (!k->is_linked) core_info(k->l->p, functions.at[i])->is_module_item = true;
    }
    return functions;
}

static Construction begin_construction(Lowerer *l) {
    Construction k = {.l = l, .code = NEW(l->arena, ObjectCode, 1)};
    *k.code = (ObjectCode){.p = l->p, .arena = l->arena};
    return k;
}

// Writes the body of `fun`. Gives what the methods must capture of it.
static VarVec write_constructor(Construction *k, Fun *fun, const TypedClass *c,
                                MemberScope *scope) {
    Lowerer *l = k->l;
    fun->params = lower_new_params(l, 1);
    k->given = fun->params.at[0];
    k->constructor = fun;
    k->b = build_body(l->p, fun);
    Var self = lower_construction(k, c, scope);
    build_return(&k->b, VARS(l->p, self));

    Map is_local = {0};
    object_note_bound_in(l->arena, &is_local, fun);
    VarVec free = object_free_vars(k->code);
    VarVec captured = {0};
    for (size_t i = 0; i < free.len; i++)
        if (map_get(&is_local, free.at[i].id).number) VEC_PUSH(l->arena, &captured, free.at[i]);
    return captured;
}

// ---- Linked classes

static void store_captured(Construction *k, Var handle, VarVec captured) {
    if (captured.len == 0) return;
    Lowerer *l = k->l;
    VarVec slots = lower_var_list(l, captured.len);
    Expr *rest;
    Builder b = rewrite_insert(l->p, &k->complete->next, k->complete->span, &rest);
    for (size_t i = 0; i < captured.len; i++) {
        slots.at[i] = lower_class_library(l, &k->declarations, "new_slot", VARS(l->p, handle));
        lower_shaped(l, slots.at[i], shape_of(SHAPE_INT));
        object_store(k->code, &b, k->self, slots.at[i], captured.at[i]);
    }
    *b.hole = rest;
    object_load_captured(k->code, captured, slots);
}

// Adds the members of `c` to the scope `handle`, and gives its constructor.
static Var link(Lowerer *l, Builder *b, const TypedClass *c, Var handle) {
    Construction k = begin_construction(l);
    Expr *installations = core_expr(l->p, EXPR_JOINS, c->span, NO_VARS);
    k.is_linked = true;
    k.declarations = *b;
    k.installations = build_at(b, &installations->next);
    Fun *constructor = lower_new_fun(l, sym_of("new"), c->span);
    MemberScope scope = {.handle = handle};
    store_captured(&k, handle, write_constructor(&k, constructor, c, &scope));
    if (k.code->methods.len > 0) build_funs(&k.declarations, k.code->methods, false);
    *k.declarations.hole = installations;
    *b = k.installations;
    build_fun(b, constructor, false);
    return constructor->var;
}

static void write_link(Lowerer *l, Builder *b, Fun *fun, const void *data) {
    fun->params = lower_new_params(l, 1);
    Var constructor = link(l, b, data, fun->params.at[0]);
    build_return(b, VARS(l->p, constructor));
}

// Gives `new`. With no `linker`, the code of `c` is written here.
static Var link_alone(Lowerer *l, Builder *b, const TypedClass *c, Var linker) {
    Var handle = lower_class_library(l, b, "create", VARS(l->p, core_unit(l->p)));
    Var constructor = linker.id ? lower_call(b, linker, VARS(l->p, handle), INLINE_DEFAULT, false)
                                : link(l, b, c, handle);
    Construction k = {.l = l, .is_linked = true, .declarations = *b};
    VarVec functions = public_methods(&k, &(MemberScope){.handle = handle}, &c->type);
    *b = k.declarations;
    Var table = new_table(l, b);
    fill_table(l, b, table, &c->type, functions);
    lower_class_library(l, b, "set_table", VARS(l->p, handle, table));
    return constructor;
}

// ---- Immediate objects

Var lower_immediate_object(Lowerer *l, Builder *b, const TypedClass *c) {
    if (!may_copy(l, inherited_size(l, c))) {
        Var constructor = link_alone(l, b, c, NO_VAR);
        return lower_call(b, constructor, VARS(l->p, core_unit(l->p)), INLINE_DEFAULT, false);
    }
    Construction k = begin_construction(l);
    ObjectCode *code = k.code;
    Expr **place = b->hole;
    k.table = new_table(l, b);
    code->table = *place;
    k.b = *b;
    MemberScope scope = {0};
    Var self = lower_construction(&k, c, &scope);

    // The methods may use whatever was bound on the way to the allocation.
    Builder before;
    bool ends_there = k.b.hole == &code->allocation->next;
    Expr *allocation = code->allocation = rewrite_detach(l->p, code->allocation, &before);
    place = before.hole;
    build_funs(&before, code->methods, true);
    code->definitions = *place;
    fill_table(l, &before, k.table, &c->type, public_methods(&k, &scope, &c->type));
    *before.hole = allocation;
    b->hole = ends_there ? &allocation->next : k.b.hole;
    VEC_PUSH(l->arena, &l->objects.immediates, code);
    VEC_PUSH(l->arena, &l->objects.layouts, code);
    return self;
}

// ---- Definitions

typedef struct {
    const TypedClassBinding *binding;
    const TypedClass *body;
    Fun *linker;
    Fun *constructor; // NULL unless the layout is fixed.
    Bound *fields;
    Var table;
    VarVec methods;
} Definition;

static const TypedClass *lower_leading_lets(Lowerer *l, Builder *b, const TypedClass *c) {
    for (; c->kind == TCLASS_LET; c = c->body) {
        (c->let.is_recursive ? lower_let_rec : lower_let)(l, b, c->let.bindings);
        lower_mark_module_items(l, c->let.bindings);
    }
    return c;
}

// Only the outermost node is sure to list all the public methods.
static const TypedClass *with_type(Lowerer *l, const TypedClass *c, ClassType type) {
    TypedClass *typed = arena_copy(l->typed->arena, c, 1, sizeof *c);
    typed->type = type;
    return typed;
}

// Names the functions of a class, and binds it to them. None is written yet.
static Definition declare(Lowerer *l, Builder *b, const TypedClassBinding *binding) {
    Definition d = {.binding = binding,
                    .body =
                        with_type(l, lower_leading_lets(l, b, binding->body), binding->body->type)};
    Symbol name = binding->ident->name;
    Span span = binding->body->span;
    d.linker = lower_new_fun(l, sym_of(arena_printf(l->arena, "link_%s", sym_text(name))), span);
    size_t inherited = inherited_size(l, d.body);
    if (inherited != UNKNOWN_SIZE) {
        KnownClass *known = NEW(l->arena, KnownClass, 1);
        *known = (KnownClass){d.body, l->place, inherited + (span.end - span.start)};
        map_slot(l->arena, &l->objects.known_classes, d.linker->var.id)->pointer = known;
    }
    if (!binding->is_virtual && may_copy(l, inherited))
        d.constructor =
            lower_new_fun(l, sym_of(arena_printf(l->arena, "new_%s", sym_text(name))), span);
    d.fields = NEW(l->arena, Bound, CLASS_FIELD_COUNT);
    d.fields[CLASS_NEW_FIELD] = bound_var(d.constructor ? d.constructor->var : core_unit(l->p));
    d.fields[CLASS_LINK_FIELD] = bound_var(d.linker->var);
    return d;
}

static bool is_linked(const Definition *d) { return !d->binding->is_virtual && !d->constructor; }

static void write_functions(Lowerer *l, Builder *b, Definition *d, FunVec *funs) {
    Place outer = l->place;
    Symbol name = d->binding->ident->name;
    l->place.module =
        sym_of(arena_printf(l->arena, "%s.%s", sym_text(outer.module), sym_text(name)));
    lower_enter_name(l, name);
    // Few classes are ever linked. But later, the idents that they use may stand for something
    // else.
    bool may_wait = l->place.runs_once && l->objects.rebinding_depth == 0;
    (may_wait ? lower_write_body_if_used : lower_write_body)(l, d->linker, write_link, d->body);
    VEC_PUSH(l->p->arena, funs, d->linker);
    if (d->constructor) {
        Construction k = begin_construction(l);
        MemberScope scope = {0};
        k.table = d->table = new_table(l, b);
        core_info(l->p, k.table)->name =
            sym_of(arena_printf(l->arena, "%s_methods", sym_text(name)));
        object_capture(k.code, write_constructor(&k, d->constructor, d->body, &scope));
        d->methods = public_methods(&k, &scope, &d->body->type);
        VEC_PUSH(l->arena, &l->objects.layouts, k.code);
        VEC_PUSH(l->p->arena, funs, d->constructor);
        for (size_t i = 0; i < k.code->methods.len; i++)
            VEC_PUSH(l->p->arena, funs, k.code->methods.at[i]);
    }
    l->place = outer;
}

// Classes that may name each other's functions directly.
static void define_together(Lowerer *l, Builder *b, Definition *group, size_t count) {
    FunVec funs = {0};
    for (size_t i = 0; i < count; i++) write_functions(l, b, &group[i], &funs);
    build_funs(b, funs, true);
    for (Definition *d = group; d < group + count; d++) {
        fill_table(l, b, d->table, &d->body->type, d->methods);
        if (is_linked(d))
            d->fields[CLASS_NEW_FIELD].var = link_alone(l, b, d->body, d->linker->var);
        lower_bind(l, d->binding->ident, lower_bound_structure(l, b, d->fields, CLASS_FIELD_COUNT));
    }
}

// True if nothing runs before all the functions are bound, and then it has defined the classes.
static bool try_define_at_once(Lowerer *l, Builder *b, const TypedItem *item) {
    size_t count = item->classes.bindings.len;
    size_t copied_size = l->objects.copied_size;
    Definition *group = NEW(l->arena, Definition, count);
    for (size_t i = 0; i < count; i++) {
        const TypedClassBinding *binding = &item->classes.bindings.at[i];
        if (binding->body->kind != TCLASS_LET) group[i] = declare(l, b, binding);
        if (!group[i].binding || is_linked(&group[i])) {
            l->objects.copied_size = copied_size;
            return false;
        }
        lower_bind(l, binding->ident,
                   (Bound){BOUND_STRUCTURE, .count = CLASS_FIELD_COUNT, .fields = group[i].fields});
    }
    define_together(l, b, group, count);
    return true;
}

void lower_classes(Lowerer *l, Builder *b, const TypedItem *item) {
    bool is_recursive = item->classes.is_recursive;
    if (is_recursive && try_define_at_once(l, b, item)) return;

    // Until it is defined, a class of a recursive group is reached as a recursive module is.
    size_t count = item->classes.bindings.len;
    Bound *stubs = NEW(l->arena, Bound, count);
    for (size_t i = 0; is_recursive && i < count; i++) {
        stubs[i] = lower_stub(l, b, &(ModuleStub){.kind = STUB_CLASS});
        lower_bind(l, item->classes.bindings.at[i].ident, stubs[i]);
    }
    l->objects.rebinding_depth += is_recursive;
    for (size_t i = 0; i < count; i++) {
        Definition d = declare(l, b, &item->classes.bindings.at[i]);
        define_together(l, b, &d, 1);
        if (is_recursive) lower_patch(l, b, stubs[i], lower_ident(l, item->span, d.binding->ident));
    }
    l->objects.rebinding_depth -= is_recursive;
}

void lower_finish_objects(Lowerer *l) {
    objects_hoist(l->p, l->arena, l->objects.immediates);
    for (size_t i = 0; i < l->objects.layouts.len; i++) object_fix_layout(l->objects.layouts.at[i]);
}
