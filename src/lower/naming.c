// naming.c: notes the source's names for constructors and fields, if Core is going to be printed.
#include "lower/lowerer.h"

static const Naming *constructors_of(Lowerer *l, ConstructorDescVec siblings) {
    Arena *a = l->p->arena;
    MapValue *known = map_slot(l->arena, &l->namings, map_address(siblings.at));
    if (known->pointer) return known->pointer;
    Naming *naming = NEW(a, Naming, 1);
    for (size_t i = 0; i < siblings.len; i++) {
        const ConstructorDesc *one = siblings.at[i];
        Constructor shown = {one->name,
                             one->inline_record ? one->inline_record->labels.len : one->args.len};
        if (one->repr == CONSTRUCTOR_CONSTANT) VEC_PUSH(a, &naming->constants, shown);
        if (one->repr == CONSTRUCTOR_BLOCK) VEC_PUSH(a, &naming->blocks, shown);
    }
    return known->pointer = naming;
}

void lower_name_constructors(Lowerer *l, Var value, const ConstructorDesc *constructor) {
    if (l->p->keeps_names)
        core_info(l->p, value)->naming = constructors_of(l, constructor->siblings);
}

Var lower_name_fields(Program *p, Var record, const LabelDesc *label) {
    bool is_plain = label->repr != RECORD_INLINE && label->repr != RECORD_EXTENSION;
    if (!p->keeps_names || !is_plain || core_info(p, record)->naming) return record;
    Naming *naming = NEW(p->arena, Naming, 1);
    for (size_t i = 0; i < label->siblings.len; i++)
        VEC_PUSH(p->arena, &naming->fields, label->siblings.at[i]->name);
    core_info(p, record)->naming = naming;
    return record;
}

void lower_name_integers(Program *p, Var number) {
    static const Naming integers = {0};
    if (p->keeps_names && !core_info(p, number)->naming) core_info(p, number)->naming = &integers;
}
