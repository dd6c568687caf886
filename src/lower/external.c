// external.c: values declared with `external`. A name means the first of these that has it: the
// table of primitives; CamlinternalPrimitives, which stands in for OCaml's runtime; a C function.
#include "base/warning.h"
#include "lower/primitive.h"

#include <ctype.h>
#include <string.h>

bool external_of(const TypedExpr *e, External *external) {
    if (e->kind != TEXP_VALUE || !e->value.decl->primitive) return false;
    *external = (External){e->value.decl, e->type, e->env, e->span};
    return true;
}

// Of a parameter, or past the last of them the result. NULL if it is not known.
static Type *external_type(Lowerer *l, const External *external, size_t index) {
    Type *type = external->type;
    for (size_t i = 0; i < external->decl->primitive->arity; i++) {
        type = typed_type_head(l->typed, external->env, type);
        if (type->kind != TYPE_ARROW) return NULL;
        if (i == index) return type->args[0];
        type = type->args[1];
    }
    return type;
}

const Shape *external_shape(Lowerer *l, const External *external, size_t index) {
    Type *type = external_type(l, external, index);
    return type ? lower_shape(l, external->env, type) : shape_of(SHAPE_ANY);
}

// ---- C functions

static char signature_letter(NativeRepr repr) {
    static const char letters[] = {
        [NATIVE_VALUE] = 'v', [NATIVE_UNTAGGED_INT] = 'i', [NATIVE_FLOAT] = 'f',
        [NATIVE_INT32] = 'l', [NATIVE_INT64] = 'w',        [NATIVE_NATIVEINT] = 'w',
    };
    return letters[repr];
}

static BoxKind box_kind(NativeRepr repr) {
    if (repr == NATIVE_INT32) return BOX_INT32;
    return repr == NATIVE_INT64 ? BOX_INT64 : BOX_NATIVEINT;
}

static unsigned c_effects(const Primitive *primitive, bool is_library) {
    unsigned allocates = primitive->is_noalloc ? 0 : FX_ALLOCATES;
    if (primitive->is_pure || primitive->is_fresh) return allocates;
    if (primitive->is_reads) return FX_READS | allocates;
    return is_library || primitive->is_noalloc ? FX_READS | FX_WRITES | allocates : FX_ALL;
}

Span external_wanted_at(const Lowerer *l, const Builder *b) {
    return core_is_library_span(l->p, b->span) ? l->place.wanted_at : b->span;
}

static bool takes_channel(Lowerer *l, const External *external, size_t index) {
    Type *type = external_type(l, external, index);
    if (type) type = typed_type_head(l->typed, external->env, type);
    if (!type || type->kind != TYPE_CONSTR) return false;
    const Unit *unit = type->path->root->unit;
    return unit && unit->is_library &&
           (sym_is(type->path->name, "in_channel") || sym_is(type->path->name, "out_channel"));
}

// OCaml's own Channel macro expects field 1 to point to a `struct channel`. Field 0 keeps it alive.
static Var channel_for_stub(Lowerer *l, Builder *b, Var channel) {
    Extern *find = NEW(l->p->arena, Extern, 1);
    *find = (Extern){sym_of("caml_channel_of_value"), "v>v", FX_READS | FX_WRITES,
                     external_wanted_at(l, b)};
    Var handle = build_extern(b, find, VARS(l->p, channel));
    return lower_block(l, b, 0, VARS(l->p, channel, handle), shape_of(SHAPE_BLOCK));
}

static Var call_c(Lowerer *l, Builder *b, const External *external, VarVec args, bool is_library) {
    const Primitive *primitive = external->decl->primitive;
    char *signature = NEW(l->p->arena, char, args.len + sizeof ">v");
    for (size_t i = 0; i < args.len; i++) {
        NativeRepr repr = primitive->params[i];
        signature[i] = signature_letter(repr);
        if (!is_library && l->options->stubs_use_ocamls_headers && takes_channel(l, external, i))
            args.at[i] = channel_for_stub(l, b, args.at[i]);
        Rep rep = core_rep_of_letter(signature[i]);
        if (rep == REP_FLOAT) args.at[i] = lower_unbox_float(b, args.at[i]);
        if (rep == REP_WORD) args.at[i] = lower_unbox_word(b, box_kind(repr), args.at[i]);
    }
    signature[args.len] = '>';
    signature[args.len + 1] = signature_letter(primitive->result);

    Extern *callee = NEW(l->p->arena, Extern, 1);
    Span wanted_at = external_wanted_at(l, b);
    *callee =
        (Extern){primitive->native_name, signature, c_effects(primitive, is_library), wanted_at};
    Var result = build_extern(b, callee, args);
    Rep rep = core_rep(l->p, result);
    if (rep == REP_FLOAT) return build_unary(b, PRIM_BOX_FLOAT, result);
    if (rep == REP_WORD) return lower_box_word(b, box_kind(primitive->result), result);
    return lower_shaped(l, result, external_shape(l, external, args.len));
}

// ---- Choosing

static bool starts_with(Symbol name, const char *prefix) {
    return strncmp(sym_text(name), prefix, strlen(prefix)) == 0;
}

// The name is written into assembly or C.
static bool is_c_identifier(Symbol name) {
    const char *text = sym_text(name);
    for (size_t i = 0; i < sym_len(name); i++)
        if (!isalnum((unsigned char)text[i]) && text[i] != '_') return false;
    return sym_len(name) > 0 && !isdigit((unsigned char)text[0]);
}

static bool can_be_linked(const Lowerer *l, Symbol name, bool is_library) {
    bool is_ocamls = starts_with(name, "caml_") || starts_with(name, "unix_");
    return is_c_identifier(name) && (!is_ocamls || (l->options->links_c_code && !is_library));
}

static Var fail_when_called(Lowerer *l, Builder *b, const External *external) {
    const char *name = sym_text(external->decl->primitive->name);
    diag_warning(l->typed->diag, external->span, WARNING_MISSING_PRIMITIVE,
                 "the primitive %s is not supported yet: calling it raises Failure.", name);
    const char *message = arena_printf(l->arena, "The primitive %s is not supported yet", name);
    return primitive_raise(b, core_error(l->p, EXN_FAILURE, message));
}

static Var call_instead(Lowerer *l, Builder *b, const External *external, Var function,
                        VarVec args) {
    Var result = lower_call(b, function, args, INLINE_DEFAULT, false);
    return lower_shaped(l, result, external_shape(l, external, args.len));
}

// Some are apart, so that the others load neither Bigarray nor Printexc.
static const char *module_of_stand_in(Symbol name) {
    if (starts_with(name, "caml_ba_")) return "CamlinternalBigarray";
    const char *text = sym_text(name);
    bool is_of_traces = strstr(text, "backtrace") || strstr(text, "callstack");
    return is_of_traces ? "CamlinternalPrintexc" : "CamlinternalPrimitives";
}

Var external_apply(Lowerer *l, Builder *b, const External *external, VarVec args) {
    const Primitive *primitive = external->decl->primitive;
    const char *stand_ins = module_of_stand_in(primitive->name);
    const char *name = sym_text(primitive->name);
    Var of_target = args.len > 0 ? lower_stand_in(l, b, name) : NO_VAR;
    if (of_target.id == 0 && args.len > 0 && primitive->is_noalloc)
        of_target = lower_stand_in(l, b, sym_text(primitive->native_name));
    if (of_target.id != 0) return call_instead(l, b, external, of_target, args);
    Var result = primitive_apply(l, b, external, args);
    if (result.id == 0 && name[0] == '%') result = primitive_bigarray(l, b, external, args);
    if (result.id != 0) return result;

    bool is_library = core_is_library_span(l->p, external->decl->span);
    bool names_libc = primitive->is_noalloc && !starts_with(primitive->native_name, "caml_");
    if (starts_with(primitive->name, "caml_") && !names_libc && args.len > 0 &&
        typed_library_value(l->typed, stand_ins, name))
        return call_instead(l, b, external, lower_library_value(l, b, stand_ins, name), args);
    if (can_be_linked(l, primitive->native_name, is_library))
        return call_c(l, b, external, args, is_library);
    return fail_when_called(l, b, external);
}

static void write_wrapper(Lowerer *l, Builder *b, Fun *fun, const void *data) {
    const External *external = data;
    fun->params = lower_new_params(l, external->decl->primitive->arity);
    for (size_t i = 0; i < fun->params.len; i++)
        lower_shaped(l, fun->params.at[i], external_shape(l, external, i));
    Var result = external_apply(l, b, external, core_vars(l->p, fun->params.at, fun->params.len));
    build_return(b, VARS(l->p, result));
}

Var external_value(Lowerer *l, Builder *b, const External *external) {
    const Primitive *primitive = external->decl->primitive;
    if (primitive->arity == 0) return external_apply(l, b, external, NO_VARS);
    const char *name = sym_text(primitive->name);
    Fun *fun = lower_new_fun(l, sym_of(name + (name[0] == '%')), external->span);
    lower_write_body_if_used(l, fun, write_wrapper,
                             arena_copy(l->arena, external, 1, sizeof *external));
    build_fun(b, fun, false);
    return fun->var;
}
