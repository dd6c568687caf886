// module.c: structures, functors and coercions.
// A path into a structure that is known here goes straight to its variable. Such a structure gets a
// block only if it is passed, returned or packed.
#include "lower/primitive.h"

// Keeps a place for the block, so that every use gets the same one. Left empty, it is dead code.
Bound lower_bound_structure(Lowerer *l, Builder *b, const Bound *fields, size_t count) {
    Bound structure = {.kind = BOUND_STRUCTURE, .count = (uint32_t)count, .fields = fields};
    bool is_settled = count > 0;
    for (size_t i = 0; i < count; i++)
        is_settled &= fields[i].kind == BOUND_VAR || fields[i].block ||
                      (fields[i].kind == BOUND_STRUCTURE && fields[i].count == 0);
    if (!is_settled) return structure;
    Expr **place = b->hole;
    Var block = build_unary(b, PRIM_MAKE_BLOCK, core_unit(l->p));
    core_info(l->p, lower_shaped(l, block, shape_of(SHAPE_BLOCK)))->is_module_item = true;
    structure.block = *place;
    return structure;
}

static Var load_import(Builder *b, Bound bound) {
    Var v = build_indexed(b, PRIM_GET_GLOBAL, bound.count, NO_VARS);
    core_info(b->p, v)->name = b->p->globals.at[bound.count].name;
    return v;
}

Var lower_bound_value(Lowerer *l, Builder *b, Bound bound) {
    if (bound.kind == BOUND_VAR) return bound.var;
    if (bound.kind == BOUND_IMPORT) return load_import(b, bound);
    if (bound.kind == BOUND_CELL)
        return build_indexed(b, PRIM_GET_MUTABLE, 0, VARS(l->p, bound.var));
    if (bound.block && map_get(&l->is_filled, map_address(bound.block)).number)
        return bound.block->results.at[0];
    VarVec fields = lower_var_list(l, bound.count);
    for (size_t i = 0; i < bound.count; i++)
        fields.at[i] = lower_bound_value(l, b, bound.fields[i]);
    if (!bound.block) return lower_block(l, b, 0, fields, shape_of(SHAPE_BLOCK));

    bound.block->operands = fields;
    map_slot(l->arena, &l->is_filled, map_address(bound.block))->number = true;
    Expr *mention = core_expr(l->p, EXPR_RETURN, b->span, fields);
    VEC_PUSH(l->arena, &l->unscanned, mention);
    return bound.block->results.at[0];
}

Bound lower_module_field(Builder *b, Bound module, uint32_t position) {
    if (module.kind == BOUND_IMPORT) module = bound_var(load_import(b, module));
    if (module.kind != BOUND_STRUCTURE)
        return bound_var(build_indexed(b, PRIM_GET_FIELD, position, VARS(b->p, module.var)));
    if (position >= module.count) diag_bug("a module has no field %u", position);
    return module.fields[position];
}

Bound lower_resolve(Lowerer *l, Builder *b, const Address *address) {
    if (!address->parent) return lower_ident(l, b->span, address->root);
    return lower_module_field(b, lower_resolve(l, b, address->parent), address->position);
}

Var lower_address(Lowerer *l, Builder *b, const Address *address) {
    return lower_bound_value(l, b, lower_resolve(l, b, address));
}

// ---- Functors

static Var define_functor(Lowerer *l, Builder *b, InlineHint hint, BodyWriter *write,
                          const void *data) {
    Fun *fun = lower_new_fun(l, (Symbol){0}, b->span);
    fun->is_functor = true;
    fun->inline_hint = hint;
    lower_write_body(l, fun, write, data);
    build_fun(b, fun, false);
    return fun->var;
}

static Var functor_parameter(Lowerer *l, Fun *fun) {
    fun->params = lower_new_params(l, 1);
    return fun->params.at[0];
}

static void write_functor(Lowerer *l, Builder *b, Fun *fun, const void *data) {
    const TypedModule *functor = data;
    Var parameter = functor_parameter(l, fun);
    if (functor->param) lower_bind_var(l, functor->param, parameter);
    Var result = lower_bound_value(l, b, lower_module(l, b, functor->body));
    build_return(b, VARS(l->p, result));
}

static Bound apply_functor(Lowerer *l, Builder *b, Var functor, Var argument, InlineHint hint) {
    return bound_var(lower_call(b, functor, VARS(l->p, argument), hint, false));
}

// ---- Coercions

typedef struct {
    Var functor;
    const Coercion *coercion;
} CoercedFunctor;

static void write_coerced_functor(Lowerer *l, Builder *b, Fun *fun, const void *data) {
    const CoercedFunctor *coerced = data;
    const Coercion *coercion = coerced->coercion;
    Bound given = bound_var(functor_parameter(l, fun));
    Var argument = lower_bound_value(l, b, lower_coerce(l, b, given, coercion->argument));
    Bound applied = apply_functor(l, b, coerced->functor, argument, INLINE_DEFAULT);
    Var result = lower_bound_value(l, b, lower_coerce(l, b, applied, coercion->result));
    build_return(b, VARS(l->p, result));
}

static Bound field_source(Lowerer *l, Builder *b, Bound module, const CoercedField *field) {
    switch (field->kind) {
    case SOURCE_FIELD: return lower_module_field(b, module, field->position);
    case SOURCE_ALIAS: return lower_resolve(l, b, field->address);
    case SOURCE_PRIMITIVE: break;
    }
    External external = {field->primitive, field->type, field->env, field->primitive->span};
    return bound_var(external_value(l, b, &external));
}

Bound lower_coerce(Lowerer *l, Builder *b, Bound module, const Coercion *coercion) {
    if (!coercion) return module;
    if (coercion->kind == COERCE_FUNCTOR) {
        CoercedFunctor *coerced = NEW(l->arena, CoercedFunctor, 1);
        *coerced = (CoercedFunctor){lower_bound_value(l, b, module), coercion};
        return bound_var(define_functor(l, b, INLINE_DEFAULT, write_coerced_functor, coerced));
    }
    for (size_t i = 0; i < coercion->roots.len; i++) {
        AliasRoot root = coercion->roots.at[i];
        lower_bind(l, root.ident, lower_module_field(b, module, root.position));
    }
    Bound *fields = NEW(l->arena, Bound, coercion->fields.len);
    for (size_t i = 0; i < coercion->fields.len; i++) {
        const CoercedField *field = &coercion->fields.at[i];
        fields[i] = lower_coerce(l, b, field_source(l, b, module, field), field->coercion);
    }
    return lower_bound_structure(l, b, fields, coercion->fields.len);
}

// ---- Module expressions

Bound lower_module(Lowerer *l, Builder *b, const TypedModule *module) {
    b->span = module->span;
    switch (module->kind) {
    case TMOD_ADDRESS: return lower_resolve(l, b, module->address);
    case TMOD_STRUCTURE: return lower_structure(l, b, module->structure);
    case TMOD_FUNCTOR:
        return bound_var(define_functor(l, b, module->inline_request, write_functor, module));
    case TMOD_APPLY: {
        Var argument = module->argument
                           ? lower_bound_value(l, b, lower_module(l, b, module->argument))
                           : core_unit(l->p);
        Var functor = lower_bound_value(l, b, lower_module(l, b, module->body));
        b->span = module->span;
        return apply_functor(l, b, functor, argument, module->inline_request);
    }
    case TMOD_COERCE: return lower_coerce(l, b, lower_module(l, b, module->body), module->coercion);
    case TMOD_UNPACK: return bound_var(lower_value(l, b, module->expr));
    }
    diag_bug("corrupt TypedModule kind %d", (int)module->kind);
}

Bound lower_named_module(Lowerer *l, Builder *b, const Ident *name, const TypedModule *module) {
    if (!name) return lower_module(l, b, module);
    Place outer = l->place;
    l->place.module =
        sym_of(arena_printf(l->arena, "%s.%s", sym_text(outer.module), sym_text(name->name)));
    lower_enter_name(l, name->name);
    Bound bound = lower_module(l, b, module);
    l->place = outer;
    return bound;
}

// ---- Structures

static void bind_module(Lowerer *l, const Ident *ident, Bound bound) {
    if (bound.kind == BOUND_VAR) {
        lower_bind_var(l, ident, bound.var);
    } else {
        lower_bind(l, ident, bound);
    }
}

static Var lower_extension(Lowerer *l, Builder *b, const TypedExtension *extension) {
    if (extension->rebind) return lower_address(l, b, extension->rebind);
    Str name = {sym_text(extension->runtime_name), sym_len(extension->runtime_name)};
    if (l->place.runs_once) return core_exception(l->p, name);
    return build_unary(b, PRIM_MAKE_EXCEPTION, core_string(l->p, name));
}

void lower_item(Lowerer *l, Builder *b, const TypedItem *item) {
    b->span = item->span;
    switch (item->kind) {
    case TITEM_EVAL: lower_effect(l, b, item->expr); break;
    case TITEM_LET:
        (item->let.is_recursive ? lower_let_rec : lower_let)(l, b, item->let.bindings);
        break;
    case TITEM_EXTENSIONS:
        for (size_t i = 0; i < item->extensions.len; i++) {
            const TypedExtension *extension = &item->extensions.at[i];
            lower_bind_var(l, extension->ident, lower_extension(l, b, extension));
        }
        break;
    case TITEM_MODULE: {
        Bound module = lower_named_module(l, b, item->module.ident, item->module.module);
        if (item->module.ident) bind_module(l, item->module.ident, module);
        break;
    }
    case TITEM_REC_MODULES: lower_rec_modules(l, b, item); break;
    case TITEM_CLASSES: lower_classes(l, b, item); break;
    case TITEM_INCLUDE: {
        Bound module = lower_module(l, b, item->include.module);
        for (uint32_t i = 0; i < item->include.fields.len; i++)
            bind_module(l, item->include.fields.at[i], lower_module_field(b, module, i));
        break;
    }
    }
}

static void mark_module_item(Lowerer *l, Bound bound) {
    if (bound.kind == BOUND_IMPORT) return;
    if (bound.kind != BOUND_STRUCTURE && !core_constant(l->p, bound.var))
        core_info(l->p, bound.var)->is_module_item = true;
    for (size_t i = 0; i < bound.count; i++)
        if (bound.fields[i].kind != BOUND_STRUCTURE) mark_module_item(l, bound.fields[i]);
}

// A value that a later one shadows is no field, but functions may still use it.
void lower_mark_module_items(Lowerer *l, TypedBindingVec bindings) {
    TypedPatternVec binders = {0};
    for (size_t i = 0; i < bindings.len; i++)
        typed_pattern_binders(l->arena, bindings.at[i].pattern, &binders);
    for (size_t i = 0; i < binders.len; i++)
        mark_module_item(l, lower_ident(l, binders.at[i]->span, binders.at[i]->ident));
}

Bound lower_structure(Lowerer *l, Builder *b, const TypedStructure *structure) {
    for (size_t i = 0; i < structure->items.len; i++) {
        const TypedItem *item = structure->items.at[i];
        lower_item(l, b, item);
        if (item->kind == TITEM_LET) lower_mark_module_items(l, item->let.bindings);
    }
    Bound *fields = NEW(l->arena, Bound, structure->fields.len);
    for (size_t i = 0; i < structure->fields.len; i++) {
        fields[i] = lower_ident(l, b->span, structure->fields.at[i]);
        mark_module_item(l, fields[i]);
    }
    return lower_bound_structure(l, b, fields, structure->fields.len);
}
