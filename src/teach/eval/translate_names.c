// translate_names.c: names of values and constructors. A value of the library is a builtin, or else
// is translated from its source when it is first named.
#include "teach/eval/translator.h"

#include <string.h>

static Definition *add_definition(TermBuilder *x, const Unit *unit, const Ident *ident) {
    Definition *definition = NEW(x->arena, Definition, 1);
    definition->unit = unit;
    map_slot(x->arena, &x->definitions, ident->stamp)->pointer = definition;
    return definition;
}

static void index_item(TermBuilder *x, const Unit *unit, const TypedItem *item) {
    for (size_t i = 0; item->kind == TITEM_EXTENSIONS && i < item->extensions.len; i++)
        add_definition(x, unit, item->extensions.at[i].ident)->exception = &item->extensions.at[i];
    for (size_t i = 0; item->kind == TITEM_LET && unit->is_library && i < item->let.bindings.len;
         i++) {
        TypedBinding binding = item->let.bindings.at[i];
        TypedPatternVec binders = {0};
        typed_pattern_binders(x->arena, binding.pattern, &binders);
        for (size_t k = 0; k < binders.len; k++)
            add_definition(x, unit, binders.at[k]->ident)->value =
                binding.pattern->kind == TPAT_VAR ? binding.value : NULL;
    }
    for (size_t i = 0; item->kind == TITEM_INCLUDE && i < item->include.fields.len; i++)
        add_definition(x, unit, item->include.fields.at[i]);
}

void translate_index(TermBuilder *x, const Unit *unit) {
    if (map_slot(x->arena, &x->indexed, map_address(unit))->number++ > 0) return;
    for (size_t i = 0; i < unit->structure->items.len; i++)
        index_item(x, unit, unit->structure->items.at[i]);
}

// The ident that binds what is at `address`. NULL if that is within a module, or is an external
// that an interface shows as a value: then `*external` is its declaration.
static const Ident *binder_of(TermBuilder *x, const Address *address, const ValueDecl **external) {
    if (!address->parent) return address->root;
    Unit *unit = address->root->unit;
    if (address->parent->parent || !unit || !unit->is_library) return NULL;
    typed_require_unit(x->typed, unit);
    translate_index(x, unit);
    uint32_t position = address->position;
    if (unit->coercion) {
        const CoercedField *field = &unit->coercion->fields.at[position];
        if (field->kind == SOURCE_PRIMITIVE) *external = field->primitive;
        if (field->kind != SOURCE_FIELD) return NULL;
        position = field->position;
    }
    return unit->structure->fields.at[position];
}

static Definition *definition_of(const TermBuilder *x, const Ident *ident) {
    return ident ? map_get(&x->definitions, ident->stamp).pointer : NULL;
}

static Term *builtin_term(TermBuilder *x, Span span, const Builtin *builtin) {
    Partial *partial = NEW(x->arena, Partial, 1);
    partial->builtin = builtin;
    return translate_value(x, span, (Value){VALUE_BUILTIN, .partial = partial});
}

static const Builtin *find_external(const ValueDecl *decl) {
    const Builtin *builtin = builtin_find(sym_text(decl->primitive->name));
    return builtin ? builtin : builtin_find(sym_text(decl->primitive->native_name));
}

// As in "List.map", whatever it was called here.
static const char *full_name(const TermBuilder *x, const TypedExpr *e) {
    Path *path = typed_normal_path(x->typed, e->env, e->value.path);
    const char *module = path->parent ? path_text(x->arena, path->parent) : sym_text(x->unit->name);
    return arena_printf(x->arena, "%s.%s", module, sym_text(path->name));
}

static Term *library_term(TermBuilder *x, Span span, Definition *definition, const char *name) {
    if (!definition->term) {
        TermBuilder outer = *x;
        x->unit = definition->unit;
        if (!x->mentioned) {
            x->mentioned = name;
            x->mention = span;
        }
        // It is recorded first, since it may be recursive.
        definition->term = translate_new(x, TERM_LIBRARY, span, 0);
        definition->term->name = name;
        Term *term = translate_expr(x, definition->value);
        if (term->kind == TERM_FUNCTION) term->name = name;
        definition->term->definition = term;
        x->unit = outer.unit;
        x->mentioned = outer.mentioned;
    }
    return definition->term;
}

Term *translate_name(TermBuilder *x, const TypedExpr *e) {
    const ValueDecl *external = e->value.decl->primitive ? e->value.decl : NULL;
    const Ident *ident = external ? NULL : binder_of(x, e->value.decl->address, &external);
    Definition *definition = definition_of(x, ident);
    if (ident && !definition) {
        Term *variable = translate_new(x, TERM_VARIABLE, e->span, 0);
        variable->ident = ident;
        return variable;
    }

    const char *name = full_name(x, e);
    bool is_library =
        x->unit->is_library || (e->value.path->root->unit && e->value.path->root->unit->is_library);
    const Builtin *builtin = is_library ? builtin_find(name) : NULL;
    if (!builtin && external) builtin = find_external(external);
    if (builtin) return builtin_term(x, e->span, builtin);
    if (!strncmp(name, "Stdlib.", strlen("Stdlib."))) name += strlen("Stdlib.");
    if (!definition || !definition->value)
        translate_refuse(x, e->span, arena_printf(x->arena, "`%s`", name));
    return library_term(x, e->span, definition, name);
}

// An exception is known by the ident of its first declaration.
static TermConstructor exception_at(TermBuilder *x, Span span, const Address *address) {
    const ValueDecl *external = NULL;
    const Ident *ident = binder_of(x, address, &external);
    if (ident && ident->is_predefined)
        return (TermConstructor){FORM_EXCEPTION, sym_text(ident->name), .tag = ident->stamp};
    const Definition *definition = definition_of(x, ident);
    if (!ident || !definition || !definition->exception)
        translate_refuse(x, span, "an exception of another module");
    if (definition->exception->rebind) return exception_at(x, span, definition->exception->rebind);
    return (TermConstructor){FORM_EXCEPTION, sym_text(definition->exception->runtime_name),
                             .tag = ident->stamp};
}

const TermConstructor *translate_constructor(TermBuilder *x, Span span, const ConstructorDesc *c) {
    const Unit *unit = c->type_path->root->unit;
    if (unit && unit->is_library && sym_is(unit->name, "CamlinternalFormatBasics"))
        translate_refuse(x, span, "the representation of formats");
    TermConstructor *constructor = NEW(x->arena, TermConstructor, 1);
    *constructor = c->repr == CONSTRUCTOR_EXTENSION
                       ? exception_at(x, span, c->address)
                       : (TermConstructor){FORM_VARIANT, sym_text(c->name), .tag = c->tag};
    return constructor;
}
