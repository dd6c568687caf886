// description.c: describes constructors and labels, with their tags, from their declarations.
#include "typing/env/entry.h"
#include "typing/types/decl_walk.h"
#include "typing/types/typer.h"

#include <string.h>

static Type *generic_tuple(Typer *t, TypeVec types) {
    return type_generic(type_new_tuple(t, types.at, types.len));
}

static void describe_labels(Typer *t, const Entry *entry, TypeFacts *facts) {
    const TypeDecl *decl = entry->item.type;
    uint32_t count = decl->labels.len;
    Type *record = generic_constr(t, entry->path, decl->params);
    LabelDesc *descs = NEW(t->arena, LabelDesc, count);
    facts->labels = (LabelDescVec){NEW(t->arena, const LabelDesc *, count), count, count};
    for (uint32_t i = 0; i < count; i++) {
        const LabelDecl *label = &decl->labels.at[i];
        descs[i] = (LabelDesc){.name = label->name,
                               .span = label->span,
                               .type_path = entry->path,
                               .record = record,
                               .type = label->type,
                               .index = i,
                               .repr = decl->record_repr,
                               .tag = decl->tag,
                               .address = entry->address,
                               .siblings = facts->labels,
                               .is_mutable = label->is_mutable,
                               .is_private = decl->is_private};
        facts->labels.at[i] = &descs[i];
        map_slot(t->arena, &facts->by_name, label->name.id)->number = i + 1;
    }
}

// An inline record is a type of its own, whose parameters are the variables of its fields.
static Entry *inline_record_new(Typer *t, const ConstructorDecl *constructor,
                                const ConstructorDesc *desc, Path *path) {
    TypeDecl *decl = NEW(t->arena, TypeDecl, 1);
    *decl = (TypeDecl){
        .kind = DECL_RECORD,
        .span = constructor->span,
        .params = type_free_vars(t, generic_tuple(t, constructor_arg_types(t, constructor))),
        .labels = constructor->labels,
        .record_repr = desc->repr == CONSTRUCTOR_EXTENSION ? RECORD_EXTENSION
                       : desc->repr == CONSTRUCTOR_UNBOXED ? RECORD_UNBOXED
                                                           : RECORD_INLINE,
        .tag = desc->tag,
        .is_inline_record = true,
        .is_private = desc->is_private,
        .is_unboxed = desc->repr == CONSTRUCTOR_UNBOXED};
    decl->variance = NEW(t->arena, Variance, decl->params.len + 1);
    memset(decl->variance, VARIANCE_FULL, decl->params.len);
    Entry *entry = NEW(t->arena, Entry, 1);
    *entry = (Entry){.item = {.kind = SIG_TYPE, .type = decl}, .path = path};
    entry->address = desc->address;
    return entry;
}

// Fills in the types of a description whose layout is known. Returns its inline record, if any.
static Entry *describe_types(Typer *t, const ConstructorDecl *constructor, Type *plain_result,
                             ConstructorDesc *desc) {
    desc->name = constructor->name;
    desc->span = constructor->span;
    desc->is_gadt = constructor->result != NULL;
    desc->result = desc->is_gadt ? constructor->result : plain_result;
    desc->args = constructor->args;
    if (desc->is_gadt) desc->existentials = constructor_existentials(t, constructor);
    if (constructor->labels.len == 0) return NULL;

    Path *path = desc->extension ? path_inline(t->arena, desc->path, (Symbol){0})
                                 : path_inline(t->arena, desc->type_path, desc->name);
    Entry *record = inline_record_new(t, constructor, desc, path);
    desc->inline_record = record->item.type;
    desc->args = (TypeVec){0};
    Type *argument = generic_constr(t, path, record->item.type->params);
    VEC_PUSH(t->arena, &desc->args, argument);
    return record;
}

static ConstructorDesc *reserve_constructors(Typer *t, TypeFacts *facts, uint32_t count) {
    ConstructorDesc *descs = NEW(t->arena, ConstructorDesc, count);
    facts->inline_records = NEW(t->arena, Entry *, count);
    for (uint32_t i = 0; i < count; i++) VEC_PUSH(t->arena, &facts->constructors, &descs[i]);
    return descs;
}

static void describe_constructors(Typer *t, const Entry *entry, TypeFacts *facts) {
    const TypeDecl *decl = entry->item.type;
    uint32_t count = decl->constructors.len;
    uint32_t constant_count = 0;
    for (uint32_t i = 0; i < count; i++)
        constant_count += constructor_is_constant(&decl->constructors.at[i]);

    Type *result = generic_constr(t, entry->path, decl->params);
    ConstructorDesc *descs = reserve_constructors(t, facts, count);
    uint32_t next_constant = 0;
    uint32_t next_block = 0;
    for (uint32_t i = 0; i < count; i++) {
        const ConstructorDecl *constructor = &decl->constructors.at[i];
        bool is_constant = constructor_is_constant(constructor);
        descs[i] = (ConstructorDesc){.type_path = entry->path,
                                     .repr = decl->is_unboxed ? CONSTRUCTOR_UNBOXED
                                             : is_constant    ? CONSTRUCTOR_CONSTANT
                                                              : CONSTRUCTOR_BLOCK,
                                     .tag = is_constant ? next_constant++ : next_block++,
                                     .index = i,
                                     .constant_count = constant_count,
                                     .block_count = count - constant_count,
                                     .siblings = facts->constructors,
                                     .is_private = decl->is_private};
        facts->inline_records[i] = describe_types(t, constructor, result, &descs[i]);
        map_slot(t->arena, &facts->by_name, constructor->name.id)->number = i + 1;
    }
}

static void describe_extension(Typer *t, const Entry *entry, TypeFacts *facts) {
    const ExtensionDecl *decl = entry->item.extension;
    ConstructorDesc *desc = reserve_constructors(t, facts, 1);
    *desc = (ConstructorDesc){.type_path = decl->type_path,
                              .repr = CONSTRUCTOR_EXTENSION,
                              .is_private = decl->is_private,
                              .path = entry->path,
                              .address = entry->address,
                              .extension = decl};
    Type *result = generic_constr(t, decl->type_path, decl->params);
    facts->inline_records[0] = describe_types(t, &decl->constructor, result, desc);
}

TypeFacts *entry_type_facts(Typer *t, Entry *entry) {
    if (entry->type_facts) return entry->type_facts;
    entry_force(t, entry);
    TypeFacts *facts = NEW(t->arena, TypeFacts, 1);
    if (entry->item.kind == SIG_EXTENSION)
        describe_extension(t, entry, facts);
    else if (entry->item.type->kind == DECL_VARIANT)
        describe_constructors(t, entry, facts);
    else if (entry->item.type->kind == DECL_RECORD)
        describe_labels(t, entry, facts);
    entry->type_facts = facts;
    return facts;
}
