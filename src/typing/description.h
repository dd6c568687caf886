// description.h: constructors and record fields, as patterns and expressions see them.
#ifndef TYPING_DESCRIPTION_H
#define TYPING_DESCRIPTION_H

#include "typing/types.h"

typedef enum {
    CONSTRUCTOR_CONSTANT,  // The integer `tag`.
    CONSTRUCTOR_BLOCK,     // A block of tag `tag`: the arguments, or the inline record's fields.
    CONSTRUCTOR_UNBOXED,   // Its only argument.
    CONSTRUCTOR_EXTENSION, // The value at `extension`, alone or in field 0 before the arguments.
} ConstructorRepr;

// All types are generic, and share their variables.
typedef struct ConstructorDesc ConstructorDesc;
struct ConstructorDesc {
    Symbol name;
    Span span;
    Type *result;
    TypeVec args;         // An inline record is one argument, of a record type of its own.
    TypeVec existentials; // The variables of `args` that `result` lacks.
    bool is_gadt, is_private, has_inline_record;
    ConstructorRepr repr;
    uint32_t tag;
    Path *extension;
    // The whole type, in order of declaration, where this is siblings[index]. None for extensions.
    const ConstructorDesc *siblings;
    uint32_t index, constant_count, block_count;
};

typedef enum {
    RECORD_BOXED,     // A block of tag `tag`, which is 0 unless it is an inline record.
    RECORD_FLOAT,     // Flat floats.
    RECORD_UNBOXED,   // Its only field.
    RECORD_EXTENSION, // The inline record of `extension`, which takes field 0.
} RecordRepr;

typedef struct LabelDesc LabelDesc;
struct LabelDesc {
    Symbol name;
    Span span;
    Type *record;
    Type *type; // A TYPE_POLY if the field is polymorphic.
    bool is_mutable, is_private;
    RecordRepr repr;
    uint32_t tag;
    Path *extension;
    const LabelDesc *siblings; // Every field, in order of declaration; this is siblings[index].
    uint32_t index, count;
};

#endif
