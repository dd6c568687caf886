// stand_in.c: primitives that a target has as functions of the library; see Target.stand_ins.
#include "lower/lowerer.h"

static const char *module_with(Lowerer *l, const char *name) {
    for (const char *const *module = l->p->target->stand_ins; module && *module; module++)
        if (typed_library_value(l->typed, *module, name)) return *module;
    return NULL;
}

Var lower_stand_in(Lowerer *l, Builder *b, const char *primitive) {
    const char *name = primitive + (primitive[0] == '%');
    const char *module = module_with(l, name);
    return module ? lower_library_value(l, b, module, name) : NO_VAR;
}

void lower_offer_stand_ins(Lowerer *l, Builder *b) {
    static const char *const names[] = {"fecho_compare", "fecho_compare_partial", "fecho_equal",
                                        "fecho_string_compare", "fecho_string_equal"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Var function = lower_stand_in(l, b, names[i]);
        if (!function.id) continue;
        Extern *offer = NEW(l->p->arena, Extern, 1);
        Symbol name = sym_of(arena_printf(l->arena, STAND_IN_OFFER "%s", names[i]));
        *offer = (Extern){name, "v>v", FX_WRITES, {0}};
        build_extern(b, offer, VARS(l->p, function));
    }
}
