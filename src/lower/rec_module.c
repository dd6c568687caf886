// rec_module.c: recursive modules.
// Until a module is evaluated, each of its functions and lazy values lives in a cell. The cell
// starts with a stub, which passes on to whatever replaces it, since a functor may have copied it.
#include "lower/class.h"

// Reads the cell, and raises if it still holds the stub.
static Var read_defined(Lowerer *l, Builder *b, Var cell, Var stub) {
    Var current = build_indexed(b, PRIM_GET_MUTABLE, 0, VARS(l->p, cell));
    Builder undefined = build_if(b, build_binary(b, PRIM_EQ, current, stub));
    build_raise(&undefined, lower_located_error(l, EXN_UNDEFINED_RECURSIVE_MODULE, b->span));
    return current;
}

static Var new_reference(Lowerer *l, Builder *b, unsigned tag) {
    Var block = build_indexed(b, PRIM_MAKE_MUTABLE, tag, VARS(l->p, core_unit(l->p)));
    return lower_shaped(l, block, shape_of(SHAPE_BLOCK));
}

static void assign(Builder *b, Var reference, Var value) {
    build_indexed(b, PRIM_SET_FIELD, 0, VARS(b->p, reference, value));
}

static Var make_cell(Lowerer *l, Builder *b, StubKind kind) {
    Var cell = new_reference(l, b, 0);
    Fun *fun = lower_new_fun(l, sym_of("undefined"), b->span);
    fun->params = lower_new_params(l, 1);
    Var stub = kind == STUB_LAZY ? new_reference(l, b, TAG_LAZY) : fun->var;

    Builder body = build_body(l->p, fun);
    Var defined = read_defined(l, &body, cell, stub);
    if (kind == STUB_LAZY) {
        Var value = lower_force(l, &body, defined, shape_of(SHAPE_ANY));
        build_return(&body, VARS(l->p, value));
    } else {
        build_tail_call(&body, defined, fun->params);
    }
    build_fun(b, fun, kind == STUB_FUNCTION);
    if (kind == STUB_LAZY) assign(b, stub, fun->var);
    assign(b, cell, stub);
    return cell;
}

Bound lower_stub(Lowerer *l, Builder *b, const ModuleStub *stub) {
    static const ModuleStub function = {.kind = STUB_FUNCTION};
    if (stub->kind == STUB_FUNCTION || stub->kind == STUB_LAZY)
        return (Bound){.kind = BOUND_CELL, .var = make_cell(l, b, stub->kind)};
    bool is_class = stub->kind == STUB_CLASS;
    uint32_t count = is_class ? CLASS_FIELD_COUNT : stub->fields.len;
    Bound *fields = NEW(l->arena, Bound, count);
    for (size_t i = 0; i < count; i++)
        fields[i] = lower_stub(l, b, is_class ? &function : stub->fields.at[i]);
    return (Bound){.kind = BOUND_STRUCTURE, .count = count, .fields = fields};
}

void lower_patch(Lowerer *l, Builder *b, Bound stub, Bound module) {
    if (stub.kind == BOUND_CELL) assign(b, stub.var, lower_bound_value(l, b, module));
    for (uint32_t i = 0; i < stub.count; i++)
        lower_patch(l, b, stub.fields[i], lower_module_field(b, module, i));
}

void lower_rec_modules(Lowerer *l, Builder *b, const TypedItem *item) {
    const TypedRecModule *modules = item->rec_modules.at;
    size_t count = item->rec_modules.len;
    Bound *stubs = NEW(l->arena, Bound, count);
    l->objects.rebinding_depth++;
    for (size_t i = 0; i < count; i++) {
        if (!modules[i].stub) continue;
        b->span = modules[i].module->span;
        stubs[i] = lower_stub(l, b, modules[i].stub);
        if (modules[i].ident) lower_bind(l, modules[i].ident, stubs[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (modules[i].stub) continue;
        Bound module = lower_named_module(l, b, modules[i].ident, modules[i].module);
        if (modules[i].ident) lower_bind(l, modules[i].ident, module);
    }
    for (size_t i = 0; i < count; i++) {
        if (!modules[i].stub) continue;
        Bound module = lower_named_module(l, b, modules[i].ident, modules[i].module);
        lower_patch(l, b, stubs[i], module);
        // What comes later needs no cells.
        if (modules[i].ident) lower_bind(l, modules[i].ident, module);
    }
    l->objects.rebinding_depth--;
}
